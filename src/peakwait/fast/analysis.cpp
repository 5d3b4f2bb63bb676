#include "peakwait/fast/analysis.hpp"

namespace peakwait {

Analysis analyze(BidProfile bids, std::optional<Count> supply, Model model, const PolicyMaker& make_policy) {
  return analyze_leading({std::move(bids)}, supply, model, make_policy);
}

Analysis analyze_leading(LeadingBids leading, std::optional<Count> supply, Model model,
                         const PolicyMaker& make_policy) {
  BidProfile& bids = leading.bids;
  const Count last_supply = leading.decide_up_to.value_or(forever);
  expects(supply <= last_supply, "a supply that these bids decide");
  const auto policy = make_policy(bids);
  CriticalPoints points = policy->points();
  const WorstRatio worst = policy->worst_up_to(last_supply, model);
  std::optional<AtSupply> at_supply;
  if (supply) {
    const Law law = policy->law(*supply, model);
    const Rational optimum = opt(bids, *supply);
    const Rational revenue = expected_revenue(bids, law);
    at_supply = {
        *supply, law, optimum, revenue, competitive_ratio(revenue, optimum), case_of(points, *supply)};
  }
  return {std::move(bids),      std::move(points),   model, make_policy, policy->name(), worst,
          std::move(at_supply), leading.decide_up_to};
}

}  // namespace peakwait
