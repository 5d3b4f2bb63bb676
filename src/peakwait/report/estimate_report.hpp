#pragma once

#include "peakwait/oracle/sampled_algorithm.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

Json estimate_json(const SampledRevenue& estimate);
std::vector<TextRow> estimate_rows(const SampledRevenue& estimate);

/// `supply`, `opt`, the `estimate` of the revenue, and its `ratio`, `ratio_low` and `ratio_high`.
Json to_json(const SampledAtSupply& sampled);
std::string to_text(const SampledAtSupply& sampled);

/// Every supply up to `last`, or if those are too many, some spread out over them, with those of `wanted`.
std::vector<Count> curve_supplies(Count last, const std::vector<Count>& wanted);

std::string curve_csv(const BidProfile& bids, const std::vector<Count>& supplies,
                      const std::vector<Rational>& revenues);

}  // namespace peakwait
