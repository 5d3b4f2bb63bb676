#include "peakwait/fast/revenue_curve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace peakwait {
namespace {

struct Supplies {
  Count first;
  Count last;
  double least_ratio;  // None of them has a lower one.
};

/// Exact ratios are slow, and with budgets very long. Enclosures rule out all but a few pieces of the curve.
class SuspectPieces {
 public:
  SuspectPieces(const CriticalPoints& points, RevenueCurve& revenue, double stays, double first_peak)
      : points_(&points), revenue_(&revenue), stays_(stays), first_peak_(first_peak) {}

  /// In order. One of them has the worst ratio, and no earlier supply outside them does.
  std::vector<Supplies> find(Count last_supply) {
    // The ratio tends to be low where f recovers, and a low start rules out more.
    for (Count i = 1; i < points_->peaks(); ++i) {
      if (points_->a(i + 1) <= last_supply && may_be_worst(i)) enclose(points_->a(i + 1));
    }
    for (Count i = 1; i <= points_->phase(last_supply); ++i) {
      const Count end_of_phase = i < points_->peaks() ? points_->b(i + 1) : points_->horizon() + 1;
      if (may_be_worst(i)) search(points_->b(i) + 1, std::min(end_of_phase, last_supply));
    }
    std::erase_if(suspects_, [&](const Supplies& piece) { return piece.least_ratio > ceiling_; });
    return std::move(suspects_);
  }

 private:
  static constexpr double slack = 0x1p-48;

  [[nodiscard]] bool may_be_worst(Count i) const {
    return (1 - stays_) * (1 - roughness(*points_, i).to_double()) - slack <= ceiling_;
  }

  struct Enclosed {
    double low;
    double high;
    double steepest_fall;
  };
  Enclosed enclose(Count supply) {
    const auto [share, error, steepest_fall, opt] = revenue_->estimate(supply);
    const double mixed = stays_ * first_peak_ / opt + (1 - stays_) * share;
    ceiling_ = std::min(ceiling_, mixed + error + slack);
    return {mixed - error - slack, mixed + error + slack, steepest_fall};
  }

  /// Halves the range until each part is ruled out by how fast the ratio can fall, or has only a few pieces.
  void search(Count first, Count last) {
    const Enclosed start = enclose(first);
    const double greatest_fall = static_cast<double>(last - first) * start.steepest_fall;
    if (start.low - greatest_fall > ceiling_) return;
    if (revenue_->prices_passed(first, last) > 8) {
      search(first, first + (last - first) / 2);
      return search(first + (last - first) / 2 + 1, last);
    }
    Count previous = first;
    for (const Count cut : revenue_->breakpoints(first, last)) examine(std::exchange(previous, cut), cut);
  }

  void examine(Count first, Count last) {
    const Enclosed end = enclose(last);
    if (last - first > 1) {
      // A concave piece is lowest at an end. A convex one cannot dip further than its chords lead.
      const Enclosed start = enclose(first);
      const Enclosed middle = enclose(first + (last - first) / 2);
      const double dip = middle.low - 2 * std::max(std::max(start.high, end.high) - middle.low, 0.0);
      const double least = std::min({start.low, end.low, dip});
      if (least <= ceiling_) suspects_.push_back({first + 1, last, least});
    } else if (end.low <= ceiling_) {
      suspects_.push_back({last, last, end.low});
    }
  }

  const CriticalPoints* points_;
  RevenueCurve* revenue_;
  double stays_;
  double first_peak_;   // f(b_1), in units of the highest bid.
  double ceiling_ = 1;  // The worst ratio is no higher.
  std::vector<Supplies> suspects_;
};

}  // namespace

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

void lower_to_minimum(WorstRatio& worst, Count first, Count last,
                      const std::function<Rational(Count supply)>& ratio_at) {
  const auto stops_falling = [&](Count supply) { return ratio_at(supply + 1) >= ratio_at(supply); };
  worst.consider(first, ratio_at(first));
  // Only a piece that starts by falling and ends by not falling has its minimum inside.
  if (last - first > 1 && !stops_falling(first) && stops_falling(last - 1)) {
    const Count bottom = first_where(first + 1, last - 1, stops_falling);
    worst.consider(bottom, ratio_at(bottom));
  }
  worst.consider(last, ratio_at(last));
}

// On a piece the ratio is a quadratic, or a quadratic over M. Either is convex or concave throughout.
WorstRatio worst_ratio(const BidProfile& bids, const CriticalPoints& points, Model model, Count last_supply,
                       const Rational& stays) {
  if (points.peaks() < 2) return {};
  const Rational first_peak = bids.revenue(points.b(1));
  RevenueCurve revenue(bids, points, model);
  WorstRatio worst;
  for (const Supplies& piece :
       SuspectPieces(points, revenue, stays.to_double(), (first_peak / bids.price(1)).to_double())
           .find(last_supply)) {
    lower_to_minimum(worst, piece.first, piece.last, [&](Count supply) {
      return (stays * first_peak + (1 - stays) * revenue(supply)) / opt_by_cases(bids, points, supply);
    });
  }
  return worst;
}

}  // namespace peakwait
