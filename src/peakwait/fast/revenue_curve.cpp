#include "peakwait/fast/revenue_curve.hpp"

#include <algorithm>
#include <cmath>

namespace peakwait {

RevenueCurve::RevenueCurve(const BidProfile& bids, const CriticalPoints& points, Model model)
    : bids_(&bids), points_(&points), model_(model), highest_bid_(bids.price(1).to_double()) {
  for (Count i = 1; i < points.peaks(); ++i) {
    if (points.d(i) > points.d(i - 1)) stages_.push_back({points.b(i), 0, points.d(i)});
    stages_.back().high = points.b(i + 1);
  }
}

Rational RevenueCurve::operator()(Count supply) {
  const std::span<const Stage> open = open_stages(supply);
  if (open.empty()) return opt_by_cases(*bids_, *points_, supply);  // It has never had to wait.
  const auto area = [&](Count from, Count to) { return area_under_revenue(*bids_, from, to, model_); };
  Rational revenue = bids_->revenue(open.front().low);
  for (const Stage& stage : open) {
    const Window now = window_of(stage, supply);
    auto& [before, sum] = at(last_areas_, (&stage - stages_.data()) % 2);
    const bool slides = std::abs(now.from - before.from) + std::abs(now.to - before.to) < now.to - now.from;
    sum = slides ? sum + (area(before.to, now.to) - area(before.from, now.from)) : area(now.from, now.to);
    before = now;
    const Rational floor = bids_->revenue(stage.low);
    revenue +=
        (sum + (now.past * (bids_->revenue(stage.high) - floor) - (now.to - now.from) * floor)) / stage.gap;
  }
  return revenue;
}

RevenueCurve::Estimate RevenueCurve::estimate(Count supply) {
  const auto f = [&](Count l) { return rough_price(*bids_->tier_of(l)) * static_cast<long double>(l); };
  const Count i = points_->phase(supply);
  const long double opt = f(i == points_->peaks() || supply < points_->a(i + 1) ? points_->b(i) : supply);
  const std::span<const Stage> open = open_stages(supply);
  long double revenue = open.empty() ? opt : f(open.front().low);
  long double error = 0x1p-48L * opt;  // Each price is within 2⁻⁵⁰ of itself, and so is the mean of f.
  long double fall = 1.0L / static_cast<long double>(supply);  // OPT grows no faster than the supply.
  for (const Stage& stage : open) {
    const auto [from, to, past] = window_of(stage, supply);
    const auto gap = static_cast<long double>(stage.gap);
    revenue += (static_cast<long double>(past) * (f(stage.high) - f(stage.low)) -
                static_cast<long double>(to - from) * f(stage.low)) /
               gap;
    if (past == stage.gap) continue;
    revenue += (rough_area(to) - rough_area(from)) / gap;
    error += 32 * std::numeric_limits<long double>::epsilon() * rough_area(to) / gap;
    fall += 1 / gap;  // One value of f leaves the window, and it is at most OPT.
  }
  return {static_cast<double>(revenue / opt), static_cast<double>(error / opt),
          static_cast<double>(fall * 1.001L), static_cast<double>(opt)};
}

std::span<const RevenueCurve::Stage> RevenueCurve::open_stages(Count supply) const {
  const auto end = std::ranges::lower_bound(stages_, supply, {}, &Stage::low);
  return {end - std::min<Count>(2, end - stages_.begin()), end};
}

RevenueCurve::Window RevenueCurve::window_of(const Stage& stage, Count supply) const {
  // M − T ranges over the integers in (start, end] for whole copies, and over the interval otherwise.
  const Count end = model_ == Model::whole ? supply - 1 : supply;
  return {std::clamp(end - stage.gap, stage.low, stage.high), std::clamp(end, stage.low, stage.high),
          std::clamp<Count>(end - stage.high, 0, stage.gap)};
}

/// In units of the highest bid. Up to the last peak, that leaves every price within the range of a double.
long double RevenueCurve::rough_price(const BidProfile::Tier& tier) const {
  if (highest_bid_ < 1e-200 || highest_bid_ > 1e200) return (tier.price / bids_->price(1)).to_double();
  return static_cast<long double>(tier.price.to_double()) / highest_bid_;
}

/// The area under f from 0 to x, by Kahan's summation, so that its error does not grow with the number of
/// prices.
long double RevenueCurve::rough_area(Count x) {
  const auto within = [&](const BidProfile::Tier& tier, Count end) {
    return rough_price(tier) * static_cast<long double>(end - tier.before) *
           static_cast<long double>(end + tier.before + (model_ == Model::whole ? 1 : 0)) / 2;
  };
  const auto tier = bids_->tier_of(x);
  const Count index = tier - bids_->tiers().begin();
  while (std::ssize(rough_area_before_tier_) <= index) {
    const auto& passed = at(bids_->tiers(), std::ssize(rough_area_before_tier_) - 1);
    const long double so_far = rough_area_before_tier_.back();
    const long double term = within(passed, passed.end) - rough_area_lost_;
    rough_area_lost_ = (rough_area_before_tier_.emplace_back(so_far + term) - so_far) - term;
  }
  return at(rough_area_before_tier_, index) + within(*tier, x);
}

Count RevenueCurve::prices_passed(Count first, Count last) const {
  Count passed = bids_->tier_of(last) - bids_->tier_of(first);
  for (const Stage& stage : open_stages(first))
    passed += bids_->tier_of(last - stage.gap) - bids_->tier_of(first - stage.gap);
  return passed;
}

std::vector<Count> RevenueCurve::breakpoints(Count first, Count last) const {
  std::vector<Count> cuts = {first, last};
  const auto cut_around = [&](Count supply) {
    cuts.push_back(std::clamp(supply, first, last));
    cuts.push_back(std::clamp(supply + 1, first, last));
  };
  // The formula changes where an end of the range of M − T meets the end of a tier.
  const auto cut_at_tiers = [&](Count shift) {
    for (auto tier = bids_->tier_of(first - shift); tier != bids_->tiers().end() && tier->end + shift < last;
         ++tier) {
      cut_around(tier->end + shift);
    }
  };
  cut_at_tiers(0);
  for (const Stage& stage : open_stages(first)) cut_at_tiers(stage.gap);
  if (const Count i = points_->phase(first); i < points_->peaks()) cut_around(points_->a(i + 1) - 1);
  std::ranges::sort(cuts);
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  return cuts;
}

}  // namespace peakwait
