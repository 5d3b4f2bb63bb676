#include "allocation/analysis.hpp"

#include "allocation/closed_form.hpp"

namespace peakwait {

Analysis analyze(BidProfile bids, std::optional<Count> supply, Model model) {
  CriticalPoints points(bids);
  const WorstRatio worst = worst_ratio(bids, points, model);
  std::optional<AtSupply> at_supply;
  if (supply) {
    const Law law = allocation_law(points, *supply, model);
    const Rational optimum = opt(bids, *supply);
    const Rational revenue = expected_revenue(bids, law);
    at_supply = {
        *supply, law, optimum, revenue, competitive_ratio(revenue, optimum), case_of(points, *supply)};
  }
  return {std::move(bids), std::move(points), model, worst, std::move(at_supply)};
}

}  // namespace peakwait
