#include "peakwait/optimal/plan.hpp"

#include <algorithm>

#include "peakwait/exact/coin_tape.hpp"
#include "peakwait/fast/closed_form.hpp"

namespace peakwait {

std::vector<Count> stops_of(const BidProfile& bids) {
  const CriticalPoints points(bids);
  std::vector<Count> stops;
  for (const auto& tier : bids.tiers()) {  // Within a tier f rises, so it can only turn at an end.
    const Count l = tier.end;
    if (l > points.b(points.peaks())) break;
    if (bids.revenue(l - 1) <= bids.revenue(l) && bids.revenue(l + 1) < bids.revenue(l)) stops.push_back(l);
  }
  return stops;
}

Waits Plan::draw(Chance& chance) const {
  // The quantile is a uniform real, of which only as much is drawn as the laws ask about.
  CoinTape quantile;
  Waits drawn;
  for (const Distribution<Count>& law : waits) {
    Rational cumulative;
    const auto chosen = std::ranges::find_if(law, [&](const auto& wait) {
      cumulative += wait.second;
      return CoinTape::Reader(quantile, 0, chance).with_probability(cumulative);
    });
    ensures(chosen != law.end(), "a law sums to 1");
    drawn.push_back(chosen->first);
  }
  return drawn;
}

Law Plan::law(Count supply) const {
  return allocation_law(stops, std::min(supply, deadline()), Model::whole, [&](Count j) {
    Law finite(Model::whole);
    for (const auto& [wait, probability] : at(waits, j - 1)) {
      if (wait != forever) finite.add({wait, wait, probability});
    }
    return finite;
  });
}

}  // namespace peakwait
