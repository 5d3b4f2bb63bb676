#include "peakwait/report/each_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

bool any_worst_is_partial(const std::vector<NamedAnalysis>& auctions) {
  return std::ranges::any_of(
      auctions, [](const NamedAnalysis& each) { return each.analysis.last_supply() != forever; });
}

}  // namespace

Json to_json(const std::vector<NamedAnalysis>& auctions) {
  Json list = Json::array();
  for (const auto& [name, analysis] : auctions) {
    list.push_back({{"auction", name}});
    list.back().update(to_json(analysis));
  }
  return {{"auctions", std::move(list)}};
}

std::string to_text(const std::vector<NamedAnalysis>& auctions) {
  std::vector<TextRow> rows = {{"auction", "units", "peaks", "worst ratio", "at"}};
  std::string notes;
  for (const auto& [name, analysis] : auctions) {
    rows.push_back({printable(name), readable_text(analysis.bids.units()),
                    readable_text(analysis.points.peaks()), readable_text(analysis.worst.ratio),
                    readable_text(analysis.worst.supply)});
    if (analysis.decide_up_to) {
      notes += fmt::format("{}: {} Its worst ratio is over {}.\n", printable(name),
                           leading_sentence(analysis.bids, analysis.decide_up_to),
                           supplies_text(analysis.last_supply()));
    }
    if (const auto& at = analysis.at_supply) {
      if (rows.front().size() == rows.back().size())
        rows.front().insert(rows.front().end(), {"supply", "OPT", "expected revenue", "ratio"});
      rows.back().insert(rows.back().end(), {readable_text(at->supply), grouped_text(at->opt),
                                             grouped_text(at->expected_revenue), rounded_text(at->ratio)});
    }
  }
  return aligned(rows) + notes;
}

std::string to_csv(const std::vector<NamedAnalysis>& auctions) {
  std::string csv =
      "auction,units,peaks,worst_supply,worst_ratio,worst_ratio_decimal,supply,case,opt,opt_decimal,"
      "expected_revenue,expected_revenue_decimal,ratio,ratio_decimal";
  const bool partial = any_worst_is_partial(auctions);
  csv += partial ? ",worst_up_to\n" : "\n";
  const auto both = [](const Rational& x) { return x.str() + ',' + rounded_text(x); };
  for (const auto& [name, analysis] : auctions) {
    csv += fmt::format("{},{},{},{},{},", as_csv_cell(name), analysis.bids.units(), analysis.points.peaks(),
                       analysis.worst.supply, both(analysis.worst.ratio));
    const auto& at = analysis.at_supply;
    csv += at ? fmt::format("{},{},{},{},{}", at->supply, name_of(at->proof_case), both(at->opt),
                            both(at->expected_revenue), both(at->ratio))
              : ",,,,,,,";
    if (partial)
      csv += ',' + (analysis.last_supply() == forever ? "" : std::to_string(analysis.last_supply()));
    csv += '\n';
  }
  return csv;
}

}  // namespace peakwait
