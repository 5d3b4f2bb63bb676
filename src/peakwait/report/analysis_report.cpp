#include "peakwait/report/analysis_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

std::string peaks_table(const BidProfile& bids, const CriticalPoints& points) {
  constexpr Count shown_at_each_end = 5;
  std::vector<TextRow> rows = {{"i", "a_i", "b_i", "D_i", "f(b_i)"}};
  for (Count i = 1; i <= points.peaks(); ++i) {
    if (const Count hidden = points.peaks() - 2 * shown_at_each_end;
        i == shown_at_each_end + 1 && hidden > 1) {
      rows.push_back({"…", "", "", "", fmt::format("({} more; --json has them all)", hidden)});
      i += hidden;
    }
    rows.push_back({readable_text(i), readable_text(points.a(i)), readable_text(points.b(i)),
                    i < points.peaks() ? readable_text(points.d(i)) : "–",
                    readable_text(bids.revenue(points.b(i)))});
  }
  return aligned(rows, "  ");
}

using Figures = std::vector<std::pair<std::string, Rational>>;

/// The revenue at the supply, or else the worst ratio, of each policy for which it was worked out.
Figures ranking(const Comparison& all, bool at_supply) {
  Figures figures;
  for (const auto& [name, entry] :
       {std::pair("paper", all.paper), {"two-thirds", all.two_thirds}, {"long-tail", all.long_tail}}) {
    if (at_supply && entry.expected_revenue) figures.emplace_back(name, *entry.expected_revenue);
    if (!at_supply && entry.worst) figures.emplace_back(name, entry.worst->ratio);
  }
  return figures;
}

std::string best_of(const Figures& figures) {
  const auto [least, most] = std::ranges::minmax(figures, {}, &Figures::value_type::second);
  if (least.second == most.second) return "neither";
  return std::ranges::find(figures, most.second, &Figures::value_type::second)->first;
}

std::string baseline_sentence(const Comparison& all) {
  const auto& [worst, revenue] = all.never_waiting;
  std::vector<std::string> figures;
  if (revenue) {
    const Figures others = ranking(all, true);
    const bool beats_all = std::ranges::all_of(
        others, [&](const auto& each) { return all.never_waiting.expected_revenue > each.second; });
    figures.push_back(fmt::format("earns {} at this supply{}", grouped_text(*revenue),
                                  beats_all && others.size() == 3 ? ", which beats all three" : ""));
  }
  if (worst) figures.push_back("has the worst ratio " + grouped_text(worst->ratio));
  return figures.empty()
             ? ""
             : fmt::format("Never waiting, which guarantees nothing, {}.\n", fmt::join(figures, ", and "));
}

Json entry_json(const Comparison::Entry& entry) {
  return {
      {"worst", entry.worst ? Json{{"ratio", entry.worst->ratio}, {"supply", entry.worst->supply}} : Json()},
      {"expected_revenue", or_null(entry.expected_revenue)}};
}

}  // namespace

std::string supplies_text(Count last_supply) {
  return last_supply == forever ? "all supplies" : "the supplies up to " + readable_text(last_supply);
}

std::string leading_sentence(const BidProfile& bids, std::optional<Count> decide_up_to) {
  if (!decide_up_to) return "";
  return fmt::format("The budgets make more bids than the first {}, but no later one matters at {}.",
                     readable_text(bids.units()),
                     decide_up_to == forever ? "any supply" : supplies_text(*decide_up_to));
}

std::string to_text(const Analysis& analysis) {
  std::string text = fmt::format("{} at {}, with {} ({} model{})\n", counted(analysis.bids.units(), "bid"),
                                 counted(std::ssize(analysis.bids.tiers()), "price"),
                                 counted(analysis.points.peaks(), "peak"), name_of(analysis.model),
                                 analysis.is_of(paper_policy) ? "" : ", " + analysis.policy + " policy");
  if (analysis.decide_up_to) text += leading_sentence(analysis.bids, analysis.decide_up_to) + '\n';
  if (analysis.points.peaks() > 0) text += peaks_table(analysis.bids, analysis.points);
  text += fmt::format("Worst ratio over {}: {}, first at supply {}\n", supplies_text(analysis.last_supply()),
                      readable_text(analysis.worst.ratio), readable_text(analysis.worst.supply));
  if (const auto& at = analysis.at_supply) {
    text += fmt::format("At supply {} (case {}):\n", readable_text(at->supply), name_of(at->proof_case));
    text += aligned({{"OPT", readable_text(at->opt)},
                     {"expected revenue", readable_text(at->expected_revenue)},
                     {"ratio", readable_text(at->ratio)}},
                    "  ");
  }
  return text;
}

Json to_json(const Comparison& comparison) {
  Json json = {{"paper", entry_json(comparison.paper)},
               {"two-thirds", entry_json(comparison.two_thirds)},
               {"never-wait", entry_json(comparison.never_waiting)},
               {"long-tail", entry_json(comparison.long_tail)}};
  for (const bool at_supply : {false, true}) {
    const auto ranked = ranking(comparison, at_supply);
    json[at_supply ? "best_at_supply" : "best_in_worst_case"] =
        ranked.size() == 3 ? Json(best_of(ranked)) : Json();
  }
  return json;
}

std::string to_text(const Comparison& comparison) {
  std::vector<TextRow> rows;
  for (const bool at_supply : {false, true}) {
    const auto ranked = ranking(comparison, at_supply);
    const auto figures =
        mapped(ranked, [](auto& each) { return each.first + ' ' + grouped_text(each.second); });
    if (ranked.size() > 1)
      rows.push_back({at_supply ? "at this supply" : "in the worst case", best_of(ranked),
                      fmt::format("({})", fmt::join(figures, ", "))});
  }
  return (rows.empty()
              ? "Which policy is best is not worked out for so many bids; --policy gives each one's ratio.\n"
              : "The best policy on these bids, of three that wait:\n" + aligned(rows, "  ")) +
         baseline_sentence(comparison);
}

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
  const bool partial =
      std::ranges::any_of(auctions, [](const auto& each) { return each.analysis.last_supply() != forever; });
  csv += partial ? ",worst_up_to\n" : "\n";
  for (const auto& [name, analysis] : auctions) {
    csv += fmt::format("{},{},{},{},{},", as_csv_cell(name), analysis.bids.units(), analysis.points.peaks(),
                       analysis.worst.supply, csv_cells(analysis.worst.ratio));
    const auto& at = analysis.at_supply;
    csv += at ? fmt::format("{},{},{},{},{}", at->supply, name_of(at->proof_case), csv_cells(at->opt),
                            csv_cells(at->expected_revenue), csv_cells(at->ratio))
              : ",,,,,,,";
    if (partial)
      csv += ',' + (analysis.last_supply() == forever ? "" : std::to_string(analysis.last_supply()));
    csv += '\n';
  }
  return csv;
}

}  // namespace peakwait
