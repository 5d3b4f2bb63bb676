#include "io/write/analysis_report.hpp"

#include <fmt/core.h>

#include "exact/numerals.hpp"

namespace peakwait {
namespace {

Json points_json(const CriticalPoints& points) {
  Json a = Json::array();
  Json b = Json::array();
  Json d = Json::array();
  for (Count i = 1; i <= points.peaks(); ++i) {
    a.push_back(points.a(i));
    b.push_back(points.b(i));
    if (i < points.peaks()) d.push_back(points.d(i));
  }
  return {{"a", std::move(a)}, {"b", std::move(b)}, {"d", std::move(d)}};
}

Json at_supply_json(const AtSupply& at) {
  Json law = Json::array();
  for (const auto& [from, to, mass] : at.allocated.stretches()) {
    law.push_back({{"from", from}, {"to", to}, {"probability", mass}});
  }
  return {{"supply", at.supply},
          {"opt", at.opt},
          {"expected_revenue", at.expected_revenue},
          {"ratio", at.ratio},
          {"case", name_of(at.proof_case)},
          {"law", std::move(law)}};
}

std::string peaks_table(const BidProfile& bids, const CriticalPoints& points) {
  constexpr Count shown_at_each_end = 5;
  std::vector<TextRow> rows = {{"i", "a_i", "b_i", "D_i", "f(b_i)"}};
  for (Count i = 1; i <= points.peaks(); ++i) {
    if (const Count hidden = points.peaks() - 2 * shown_at_each_end;
        i == shown_at_each_end + 1 && hidden > 1) {
      rows.push_back({"…", "", "", "", fmt::format("({} more; --json has them all)", hidden)});
      i += hidden;
    }
    rows.push_back({std::to_string(i), std::to_string(points.a(i)), std::to_string(points.b(i)),
                    i < points.peaks() ? std::to_string(points.d(i)) : "–",
                    readable_text(bids.revenue(points.b(i)))});
  }
  return aligned(rows, "  ");
}

}  // namespace

Json to_json(const Analysis& analysis) {
  return {{"model", name_of(analysis.model)},
          {"policy", analysis.policy},
          {"units", analysis.bids.units()},
          {"levels", analysis.bids.tiers().size()},
          {"peaks", analysis.points.peaks()},
          {"critical_points", points_json(analysis.points)},
          {"worst", {{"ratio", analysis.worst.ratio}, {"supply", analysis.worst.supply}}},
          {"at_supply", analysis.at_supply ? at_supply_json(*analysis.at_supply) : Json()}};
}

std::string to_text(const Analysis& analysis) {
  std::string text = fmt::format("{} at {}, with {} ({} model{})\n", counted(analysis.bids.units(), "bid"),
                                 counted(std::ssize(analysis.bids.tiers()), "price"),
                                 counted(analysis.points.peaks(), "peak"), name_of(analysis.model),
                                 analysis.policy == "paper" ? "" : ", " + analysis.policy + " policy");
  if (analysis.points.peaks() > 0) text += peaks_table(analysis.bids, analysis.points);
  text += fmt::format("Worst ratio over all supplies: {}, first at supply {}\n",
                      readable_text(analysis.worst.ratio), analysis.worst.supply);
  if (const auto& at = analysis.at_supply) {
    text += fmt::format("At supply {} (case {}):\n", at->supply, name_of(at->proof_case));
    text += aligned({{"OPT", readable_text(at->opt)},
                     {"expected revenue", readable_text(at->expected_revenue)},
                     {"ratio", readable_text(at->ratio)}},
                    "  ");
  }
  return text;
}

}  // namespace peakwait
