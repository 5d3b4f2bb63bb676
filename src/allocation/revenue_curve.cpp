#include "allocation/revenue_curve.hpp"

#include <algorithm>

namespace peakwait {

Rational opt_by_cases(const BidProfile& bids, const CriticalPoints& points, Count supply) {
  const Count i = points.phase(supply);
  const bool in_valley = i == points.peaks() || (i > 0 && supply < points.a(i + 1));
  return bids.revenue(in_valley ? points.b(i) : supply);
}

RevenueCurve::RevenueCurve(const BidProfile& bids, const CriticalPoints& points, Model model)
    : bids_(&bids), points_(&points), model_(model) {
  for (Count i = 1; i < points.peaks(); ++i) {
    if (points.d(i) > points.d(i - 1)) stages_.push_back({points.b(i), 0, points.d(i)});
    stages_.back().high = points.b(i + 1);
  }
}

Rational RevenueCurve::operator()(Count supply) {
  const std::vector<Stage> open = open_stages(supply);
  if (open.empty()) return opt_by_cases(*bids_, *points_, supply);  // It has never had to wait.
  Rational revenue = bids_->revenue(open.front().low);
  for (const Stage& stage : open) revenue += gain(stage, supply);
  return revenue;
}

std::vector<RevenueCurve::Stage> RevenueCurve::open_stages(Count supply) const {
  const auto end = std::ranges::lower_bound(stages_, supply, {}, &Stage::low);
  return {end - std::min<Count>(2, end - stages_.begin()), end};
}

Rational RevenueCurve::gain(const Stage& stage, Count supply) {
  // M − T ranges over the integers in (start, end] for whole copies, and over the interval otherwise.
  const Count end = model_ == Model::whole ? supply - 1 : supply;
  const Count start = end - stage.gap;
  const Count from = std::clamp(start, stage.low, stage.high);
  const Count to = std::clamp(end, stage.low, stage.high);
  const Count past = std::clamp<Count>(end - stage.high, 0, stage.gap);
  const Rational floor = bids_->revenue(stage.low);
  return (area(to) - area(from) - (to - from) * floor + past * (bids_->revenue(stage.high) - floor)) /
         stage.gap;
}

/// f(1) + … + f(x) for whole copies, and otherwise the integral of X·u_⌈X⌉ up to x.
Rational RevenueCurve::area(Count x) {
  const auto tier = bids_->tier_of(x);
  const Count index = tier - bids_->tiers().begin();
  while (std::ssize(area_before_tier_) <= index) {
    const auto& passed = at(bids_->tiers(), std::ssize(area_before_tier_) - 1);
    area_before_tier_.push_back(area_before_tier_.back() + area_within(passed, passed.end));
  }
  return at(area_before_tier_, index) + area_within(*tier, x);
}

Rational RevenueCurve::area_within(const BidProfile::Tier& tier, Count x) const {
  return tier.price * (x - tier.before) * ratio(x + tier.before + (model_ == Model::whole ? 1 : 0), 2);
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
