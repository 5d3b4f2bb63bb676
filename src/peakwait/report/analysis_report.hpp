#pragma once

#include "peakwait/beyond/comparison.hpp"
#include "peakwait/oracle/sampled_algorithm.hpp"
#include "peakwait/oracle/server.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

std::string to_text(const Analysis& analysis);
/// Its charts and its proof. `source` says where the bids came from.
std::string analysis_page(const Analysis& analysis, const std::string& source);

/// "all supplies", or "the supplies up to 12".
std::string supplies_text(Count last_supply);
/// Says that these are only the first of the bids, and what they decide. Empty if they are the whole list.
std::string leading_sentence(const BidProfile& bids, std::optional<Count> decide_up_to);

Json to_json(const Comparison& comparison);
std::string to_text(const Comparison& comparison);

inline constexpr const char* not_the_auction =
    "This is the allocation algorithm alone, which takes the bids as true. For the truthful auction's "
    "revenue, use auction.";

/// One auction of a file, and so one row of `analyze --each`.
struct NamedAnalysis {
  std::string name;
  Analysis analysis;
};

Json to_json(const std::vector<NamedAnalysis>& auctions);
std::string to_text(const std::vector<NamedAnalysis>& auctions);
std::string to_csv(const std::vector<NamedAnalysis>& auctions);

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
