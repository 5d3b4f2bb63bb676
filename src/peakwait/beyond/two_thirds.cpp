#include "peakwait/beyond/two_thirds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/coin_tape.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/revenue_sweep.hpp"
#include "peakwait/fast/schedule.hpp"

namespace peakwait {
namespace {

/// The closed form. G is a sum of hinges, and averaging over a unit interval spreads each over three waits.
Law law_of_wait(const BidProfile& bids, const CriticalPoints& points, Count i) {
  const Rational recovery = real_recovery_point(bids, points, i);
  std::map<Count, Rational> steps;  // Pr[T = t] − Pr[T = t − 1]
  Rational slope;
  for (const Polygon::Corner& corner : two_thirds_polygon().corners()) {
    const Rational hinge = (2 * corner.square - slope) / recovery;
    slope = 2 * corner.square;
    const Rational position = corner.x * recovery;
    const Count t = position.floor().to_count();
    const Rational past = position - t;
    const Rational first = hinge * (1 - past) * (1 - past) / 2;
    const Rational last = hinge * past * past / 2;
    steps[t] += first;
    steps[t + 1] += hinge - first - last;
    if (last != 0) steps[t + 2] += last;
  }
  Law law(Model::whole);
  Rational each;
  Count from = 0;
  for (const auto& [t, step] : steps) {
    law.add({from, t - 1, each * (t - from)});
    each += step;
    from = t;
  }
  return law;
}

Law two_thirds_law(const BidProfile& bids, const CriticalPoints& points, Count supply) {
  return allocation_law(points.every_b(), supply, Model::whole,
                        [&](Count i) { return law_of_wait(bids, points, i); });
}

RevenueSweep two_thirds_sweep(const BidProfile& bids, const CriticalPoints& points) {
  return {bids, points, [&](Count i) { return law_of_wait(bids, points, i); }};
}

class TwoThirdsPolicy final : public Policy {
 public:
  using Policy::Policy;
  [[nodiscard]] const char* name() const override { return "two-thirds"; }
  [[nodiscard]] Waits draw(Chance& chance) const override {
    return draw_two_thirds_waits(bids_, points_, chance);
  }

  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    auto schedule = std::make_unique<Schedule>(points_.every_b(), waits);
    Rational low = 0;  // The quantiles that give every wait so far lie between these.
    Rational high = 1;
    for (Count i = 1; i < points_.peaks(); ++i) {
      const Rational recovery = real_recovery_point(bids_, points_, i);
      const Count wait = std::min(at(waits, i - 1), 6 * max_units);
      low = std::max(low, two_thirds_wait_at_most(recovery, wait - 1));
      high = std::min(high, two_thirds_wait_at_most(recovery, wait));
      if (low >= high)
        throw InputError(
            fmt::format("the policy two-thirds never draws that T_{} after the waits before it", i));
    }
    return schedule;
  }

  [[nodiscard]] Law law(Count supply, Model model) const override {
    require_whole_copies(model);
    return two_thirds_law(bids_, points_, supply);
  }
  [[nodiscard]] std::vector<double> plotted_revenues(const std::vector<Count>& supplies,
                                                     Model model) const override {
    require_whole_copies(model);
    return two_thirds_sweep(bids_, points_).approximate_revenues(supplies);
  }
  [[nodiscard]] WorstRatio worst(Model model) const override {
    require_whole_copies(model);
    return two_thirds_worst_ratio(bids_, points_);
  }

 private:
  static void require_whole_copies(Model model) {
    if (model != Model::whole) throw InputError("the policy two-thirds is for whole copies only");
  }
};

}  // namespace

const Polygon& two_thirds_polygon() {
  static const Polygon g({{0, 0},
                          {ratio(1, 5), ratio(73, 200)},
                          {ratio(3, 5), ratio(106, 200)},
                          {1, ratio(161, 200)},
                          {2, ratio(187, 200)},
                          {5, 1}});
  return g;
}

Rational real_recovery_point(const BidProfile& bids, const CriticalPoints& points, Count i) {
  return bids.revenue(points.b(i)) / bids.price(points.a(i + 1));
}

Rational two_thirds_wait_at_most(const Rational& recovery, Count t) {
  if (t < 0) return 0;
  const Polygon& g = two_thirds_polygon();
  return recovery * (g.integral((t + 1) / recovery) - g.integral(t / recovery));
}

Waits draw_two_thirds_waits(const BidProfile& bids, const CriticalPoints& points, Chance& chance) {
  CoinTape quantile;  // A uniform real, of which only as much is drawn as the questions need.
  Waits waits;
  for (Count i = 1; i < points.peaks(); ++i) {
    const Rational recovery = real_recovery_point(bids, points, i);
    const auto is_long_enough = [&](Count t) {
      return CoinTape::Reader(quantile, 0, chance).with_probability(two_thirds_wait_at_most(recovery, t));
    };
    // T_i is the least t that is long enough. It is seldom far beyond T_{i−1}.
    Count too_short = (waits.empty() ? 0 : waits.back()) - 1;
    Count enough = too_short + 1;
    for (Count stride = 1; !is_long_enough(enough); stride *= 2)
      too_short = std::exchange(enough, enough + stride);
    while (enough - too_short > 1) {
      const Count middle = too_short + (enough - too_short) / 2;
      (is_long_enough(middle) ? enough : too_short) = middle;
    }
    waits.push_back(enough);
  }
  return waits;
}

std::unique_ptr<Policy> two_thirds_policy(const BidProfile& bids) {
  return std::make_unique<TwoThirdsPolicy>(bids);
}

WorstRatio two_thirds_worst_ratio(const BidProfile& bids, const CriticalPoints& points, Count last_supply) {
  return two_thirds_sweep(bids, points)
      .worst_ratio([&](Count supply) { return expected_revenue(bids, two_thirds_law(bids, points, supply)); },
                   last_supply);
}

}  // namespace peakwait
