#include "peakwait/audit/lies.hpp"

#include <algorithm>

namespace peakwait {
namespace {

Motion bounding(const Bidder& her, Count copies, bool from_above) {
  return [=](const Rational& price) {
    std::vector<Level> levels = stretch_of(her.bids, 0, copies);
    for (Level& level : levels)
      level.price = from_above ? std::min(level.price, price) : std::max(level.price, price);
    return Bidder{her.id, BidProfile(std::move(levels)), her.budget};
  };
}

}  // namespace

std::vector<Level> stretch_of(const BidProfile& bids, Count from, Count to) {
  std::vector<Level> levels;
  for (const auto& tier : bids.tiers()) {
    const Count quantity = std::min(tier.end, to) - std::max(tier.before, from);
    if (quantity > 0) levels.push_back({tier.price, quantity});
  }
  return levels;
}

Bidder wanting_at_most(Bidder her, Count copies) {
  if (her.budget && her.bids.units() == max_units) her.bids = BidProfile(stretch_of(her.bids, 0, copies));
  return her;
}

Motion replacing(const Bidder& her, Count from, Count to, Count quantity) {
  std::vector<Level> kept = stretch_of(her.bids, 0, from);
  std::ranges::move(stretch_of(her.bids, to, forever), std::back_inserter(kept));
  return [=, id = her.id, budget = her.budget](const Rational& price) {
    std::vector<Level> levels = kept;
    levels.push_back({price, quantity});
    return Bidder{id, BidProfile(std::move(levels)), budget};
  };
}

Motion capping(const Bidder& her, Count copies) { return bounding(her, copies, true); }

Motion flooring(const Bidder& her) { return bounding(her, forever, false); }

Motion budgeting(const Bidder& her, Count copies) {
  return [=](const Rational& price) { return Bidder{her.id, her.bids, price * copies}; };
}

std::vector<Play> plain_lies(const Bidder& truth) {
  std::vector<Play> lies;
  for (const Rational& factor : {ratio(999, 1000), ratio(4, 5), ratio(5, 4)})
    lies.push_back({{truth.id, scaled(truth.bids, factor), truth.budget}});
  lies.push_back({is_endless(truth) ? budgeting(truth, 1)(*truth.budget / 2)
                                    : replacing(truth, truth.bids.units() / 2, forever, 0)(0)});
  return lies;
}

}  // namespace peakwait
