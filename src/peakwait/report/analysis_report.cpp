#include "peakwait/report/analysis_report.hpp"

#include <fmt/format.h>

#include "peakwait/exact/numerals.hpp"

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

const char* winner(std::strong_ordering two_thirds_against_paper) {
  if (std::is_eq(two_thirds_against_paper)) return "neither";
  return std::is_gt(two_thirds_against_paper) ? "two-thirds" : "paper";
}

std::optional<std::strong_ordering> at_the_supply(const Comparison& both) {
  if (!both.two_thirds.expected_revenue) return std::nullopt;
  return *both.two_thirds.expected_revenue <=> *both.paper.expected_revenue;
}

Json entry_json(const Comparison::Entry& entry) {
  return {
      {"worst", entry.worst ? Json{{"ratio", entry.worst->ratio}, {"supply", entry.worst->supply}} : Json()},
      {"expected_revenue", or_null(entry.expected_revenue)}};
}

}  // namespace

std::string to_text(const Analysis& analysis) {
  std::string text = fmt::format("{} at {}, with {} ({} model{})\n", counted(analysis.bids.units(), "bid"),
                                 counted(std::ssize(analysis.bids.tiers()), "price"),
                                 counted(analysis.points.peaks(), "peak"), name_of(analysis.model),
                                 analysis.policy == "paper" ? "" : ", " + analysis.policy + " policy");
  if (analysis.points.peaks() > 0) text += peaks_table(analysis.bids, analysis.points);
  text += fmt::format("Worst ratio over all supplies: {}, first at supply {}\n",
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
  const auto name = [](auto order) { return order ? Json(winner(*order)) : Json(); };
  return {{"paper", entry_json(comparison.paper)},
          {"two-thirds", entry_json(comparison.two_thirds)},
          {"better_in_worst_case", name(comparison.in_worst_case)},
          {"better_at_supply", name(at_the_supply(comparison))}};
}

std::string to_text(const Comparison& comparison) {
  const auto& [paper, two_thirds, in_worst_case] = comparison;
  if (!in_worst_case)
    return "Which policy is better is not worked out for so large a book; --policy two-thirds does that.\n";
  std::vector<TextRow> rows = {{"in the worst case", winner(*in_worst_case)}};
  const auto add_figures = [&](const Rational& of_paper, const Rational& of_two_thirds) {
    rows.back().push_back(
        fmt::format("(paper {}, two-thirds {})", grouped_text(of_paper), grouped_text(of_two_thirds)));
  };
  if (two_thirds.worst) add_figures(paper.worst->ratio, two_thirds.worst->ratio);
  if (const auto order = at_the_supply(comparison)) {
    rows.push_back({"at this supply", winner(*order)});
    add_figures(*paper.expected_revenue, *two_thirds.expected_revenue);
  }
  return "The better policy on these bids (two-thirds promises more only in the worst case over all "
         "bids):\n" +
         aligned(rows, "  ");
}

}  // namespace peakwait
