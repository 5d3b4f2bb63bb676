#include "peakwait/audit/reports.hpp"

#include <algorithm>

#include "peakwait/examples/profiles.hpp"

namespace peakwait {
namespace {

/// Every position among `marks`, ties included.
std::vector<Rational> grid_around(const std::vector<Rational>& amounts, Count supply) {
  std::vector<Rational> grid;
  BidProfile marks = BidProfile::of(amounts);  // Sorted, each once, and without 0.
  if (marks.units() == 0) marks = BidProfile::of({1});
  for (Count k = std::ssize(marks.tiers()) - 1; k >= 0; --k) {
    const Rational& mark = at(marks.tiers(), k).price;
    grid.push_back((mark + (grid.empty() ? 0 : grid.back())) / 2);
    grid.push_back(mark);
  }
  grid.push_back(marks.price(1) + 1);
  grid.push_back(grid.back() * (supply + 2));
  return grid;
}

Motion bounding(const Bidder& her, Count copies, bool from_above) {
  return [=](const Rational& price) {
    std::vector<Level> levels = stretch_of(her.bids, 0, copies);
    for (Level& level : levels)
      level.price = from_above ? std::min(level.price, price) : std::max(level.price, price);
    return Bidder{her.id, BidProfile(std::move(levels)), her.budget};
  };
}

}  // namespace

Reports::Reports(const Auction& auction, Bidder truth, const Domain& domain)
    : truth_(std::move(truth)), most_bids_(domain.kind().one_bid ? 1 : truth_.bids.units() + 2) {
  std::vector<Rational> prices;
  std::vector<Rational> budgets;
  for (const Bidder& each : auction.bidders) {
    if (each.budget) budgets.push_back(*each.budget);
    // Each copy makes a price of a budget, and in a large auction the first few must stand for the rest.
    const Count copies = std::min(auction.supply, 1 + 20'000 / std::ssize(auction.bidders));
    const BidProfile bids = bids_within_budget(each, copies);
    for (const auto& tier : bids.tiers()) prices.push_back(tier.price);
    if (each.budget && each.bids.units() > 0) prices.push_back(each.bids.price(1));
  }
  prices_ = grid_around(prices, auction.supply);
  if (!truth_.budget) return;
  for (const Rational& price : prices) budgets.insert(budgets.end(), {price, 2 * price});
  budgets_ = grid_around(budgets, auction.supply);
}

Count Reports::size() const {
  if (truth_.budget) return std::ssize(prices_) * std::ssize(budgets_);
  if (most_bids_ > 1000) return forever;
  return std::min<Rational>(Rational::choose(std::ssize(prices_) + most_bids_, most_bids_), forever)
      .to_count();
}

Bidder Reports::with_budget(const Rational& value, const Rational& budget) const {
  return {truth_.id, BidProfile({{value, truth_.bids.units()}}), budget};
}

std::vector<Bidder> Reports::all() const {
  std::vector<Bidder> reports;
  for (const Rational& budget : budgets_) {
    for (const Rational& value : prices_) reports.push_back(with_budget(value, budget));
  }
  if (!truth_.budget) {
    for (BidProfile& bids : every_profile(prices_, most_bids_))
      reports.push_back({truth_.id, std::move(bids)});
  }
  std::erase(reports, truth_);
  return reports;
}

void Reports::change_once(std::vector<Level>& levels, Chance& chance) const {
  const Count choice = levels.empty() ? 0 : chance.uniform(0, 2);
  Count moved = chance.uniform(1, 1 + truth_.bids.units() / 4);
  if (choice > 0) {  // Takes some bids out, to drop them or to move them.
    Level& level = at(levels, chance.uniform(0, std::ssize(levels) - 1));
    moved = chance.uniform(std::min<Count>(1, level.quantity), level.quantity);
    level.quantity -= moved;
  }
  if (choice < 2) levels.push_back({pick(prices_, chance), moved});
}

Bidder Reports::random(Chance& chance) const {
  if (truth_.budget) {
    const Rational value = pick(prices_, chance);
    return with_budget(value, pick(budgets_, chance));
  }
  std::vector<Level> levels = chance.uniform(0, 3) == 0 ? std::vector<Level>{} : truth_.bids.levels();
  for (Count changes = chance.uniform(1, 4); changes > 0; --changes) change_once(levels, chance);
  return {truth_.id, BidProfile(std::move(levels))};
}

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
