#include "peakwait/report/analysis_report.hpp"

#include <fmt/format.h>

#include <set>

#include "peakwait/exact/numerals.hpp"

namespace peakwait {

Json estimate_json(const SampledRevenue& estimate) {
  return {{"mean", estimate.mean},       {"low", estimate.low},
          {"high", estimate.high},       {"confidence", ratio(19, 20)},
          {"samples", estimate.samples}, {"standard_error", estimate.standard_error}};
}

std::vector<TextRow> estimate_rows(const SampledRevenue& estimate) {
  return {{"estimated revenue",
           fmt::format("{}, the mean of {} samples", rounded_text(estimate.mean), estimate.samples)},
          {"standard error", rounded_text(estimate.standard_error)},
          {"95% confidence interval", rounded_text(estimate.low) + " to " + rounded_text(estimate.high) +
                                          ", whatever the distribution"}};
}

Json to_json(const SampledAtSupply& sampled) {
  const auto& [supply, best, revenue] = sampled;
  return {{"supply", supply},
          {"opt", best},
          {"estimate", estimate_json(revenue)},
          {"ratio", competitive_ratio(revenue.mean, best)},
          {"ratio_low", competitive_ratio(revenue.low, best)},
          {"ratio_high", competitive_ratio(revenue.high, best)}};
}

std::string to_text(const SampledAtSupply& sampled) {
  const auto share = [&](const Rational& revenue) {
    return rounded_text(competitive_ratio(revenue, sampled.opt));
  };
  std::vector<TextRow> rows = estimate_rows(sampled.revenue);
  rows.push_back({"OPT", readable_text(sampled.opt)});
  rows.push_back({"estimated ratio", fmt::format("{} ({} to {})", share(sampled.revenue.mean),
                                                 share(sampled.revenue.low), share(sampled.revenue.high))});
  return fmt::format("At supply {}:\n{}", readable_text(sampled.supply), aligned(rows, "  "));
}

std::vector<Count> curve_supplies(Count last, const std::vector<Count>& wanted) {
  const Count rows = last <= 10'000 ? last : 1000;
  std::set<Count> supplies(wanted.begin(), wanted.end());
  for (Count k = 1; k <= rows; ++k) supplies.insert((ratio(k, rows) * last).ceil().to_count());
  for (Count small = 1; small < last; small += 1 + small / 8) supplies.insert(small);
  return {supplies.upper_bound(0), supplies.upper_bound(last)};
}

std::string curve_csv(const BidProfile& bids, const std::vector<Count>& supplies,
                      const std::vector<Rational>& revenues) {
  const CriticalPoints points(bids);
  std::string csv = "supply,opt,expected_revenue,ratio\n";
  for (std::size_t k = 0; k < supplies.size(); ++k) {
    const Rational best = opt_by_cases(bids, points, supplies[k]);
    csv += fmt::format("{},{},{},{}\n", supplies[k], exact_text(best), exact_text(revenues[k]),
                       exact_text(competitive_ratio(revenues[k], best)));
  }
  return csv;
}

}  // namespace peakwait
