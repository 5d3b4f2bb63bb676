#include "peakwait/beyond/wait_law.hpp"

#include <fmt/format.h>
#include <algorithm>
#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/exact/chance.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/revenue_sweep.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait {
namespace {

/// The largest τ that a polygon may reach, so that every wait is a `Count`.
constexpr Count longest_tau = 1000;

/// The closed form. G is a sum of hinges, and averaging over a unit interval spreads each over three waits.
WaitSteps steps_of_wait(const Polygon& g, const Rational& scale) {
  WaitSteps steps = {{0, g(0)}, {1, -g(0)}};
  Rational slope;
  for (const Polygon::Corner& corner : g.corners()) {
    const Rational hinge = (2 * corner.square - slope) / scale;
    slope = 2 * corner.square;
    const Rational position = corner.x * scale;
    const Count t = position.floor().to_count();
    const Rational past = position - t;
    const Rational first = hinge * (1 - past) * (1 - past) / 2;
    const Rational last = hinge * past * past / 2;
    steps[t] += first;
    steps[t + 1] += hinge - first - last;
    if (last != 0) steps[t + 2] += last;
  }
  return steps;
}

Law law_with(const WaitSteps& steps) {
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

/// A_i = f(b_i)/u_{a_{i+1}}: where f would be back at f(b_i) if copies could be divided.
Rational real_recovery_point(const BidProfile& bids, const CriticalPoints& points, Count i) {
  return bids.revenue(points.b(i)) / bids.price(points.a(i + 1));
}

class WaitLawPolicy final : public Policy {
 public:
  WaitLawPolicy(const BidProfile& bids, std::shared_ptr<const WaitLaw> law)
      : Policy(bids), law_(std::move(law)), scales_(law_->scales(bids_, points_)) {}

  [[nodiscard]] const char* name() const override { return law_->name.c_str(); }
  [[nodiscard]] Waits draw(Chance& chance) const override { return law_->draw(scales_, chance); }

  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    auto schedule = std::make_unique<Schedule>(points_.every_b(), waits);
    Rational low = 0;  // The quantiles that give every wait so far lie between these.
    Rational high = 1;
    for (Count i = 1; i < points_.peaks(); ++i) {
      const Count wait = std::min(at(waits, i - 1), 2 * longest_tau * max_units);
      low = std::max(low, law_->at_most(at(scales_, i - 1), wait - 1));
      high = std::min(high, law_->at_most(at(scales_, i - 1), wait));
      if (low >= high)
        throw InputError(
            fmt::format("the policy {} never draws that T_{} after the waits before it", name(), i));
    }
    return schedule;
  }

  [[nodiscard]] Law law(Count supply, Model model) const override {
    require_whole_copies(model);
    return allocation_law(points_.every_b(), supply, model, [&](Count i) { return law_with(steps()(i)); });
  }

  [[nodiscard]] std::vector<double> plotted_revenues(const std::vector<Count>& supplies,
                                                     Model model) const override {
    require_whole_copies(model);
    return swept_revenues(bids_, points_, steps(), supplies);
  }

  [[nodiscard]] WorstRatio worst_up_to(Count last_supply, Model model) const override {
    require_whole_copies(model);
    return swept_worst_ratio(
        bids_, points_, steps(),
        [&](Count supply) { return expected_revenue(bids_, law(supply, Model::whole)); }, last_supply);
  }

 private:
  [[nodiscard]] StepsOfWait steps() const {
    return [this](Count i) { return steps_of_wait(law_->g, at(scales_, i - 1)); };
  }

  void require_whole_copies(Model model) const {
    if (model != Model::whole)
      throw InputError(fmt::format("the policy {} is for whole copies only", name()));
  }

  std::shared_ptr<const WaitLaw> law_;
  std::vector<Rational> scales_;
};

}  // namespace

Polygon::Polygon(const std::vector<std::pair<Rational, Rational>>& points) {
  expects(!points.empty() && points.front().first == 0, "a first corner at 0");
  for (std::size_t k = 0; k < points.size(); ++k) {
    const auto& [x, y] = points[k];
    const bool is_last = k + 1 == points.size();
    expects(is_last || x < points[k + 1].first, "corners from left to right");
    const Rational slope = is_last ? 0 : (points[k + 1].second - y) / (points[k + 1].first - x);
    const Rational so_far = k == 0 ? 0 : integral(x);
    corners_.push_back({x, so_far - y * x + slope * x * x / 2, y - slope * x, slope / 2});
  }
}

const Polygon::Corner& Polygon::corner_before(const Rational& x) const {
  expects(x >= 0, "a point of the domain");
  return *std::prev(std::ranges::upper_bound(corners_, x, {}, &Corner::x));
}

Rational Polygon::operator()(const Rational& x) const {
  const Corner& piece = corner_before(x);
  return piece.linear + 2 * piece.square * x;
}

Rational Polygon::integral(const Rational& x) const {
  const Corner& piece = corner_before(x);
  return piece.constant + (piece.linear + piece.square * x) * x;
}

WaitLaw WaitLaw::through(std::vector<std::pair<Rational, Rational>> points, WaitScale scale) {
  const auto refuse = [](const std::string& why) {
    throw InputError("that polygon is no distribution function: " + why);
  };
  if (points.empty()) refuse("it has no point");
  if (points.front().first > 0 && points.front().second == 0) points.insert(points.begin(), {0, 0});
  if (points.front().first != 0 || points.front().second < 0) refuse("it must start at s = 0, or with G = 0");
  for (std::size_t k = 1; k < points.size(); ++k) {
    const std::string where = exact_text(points[k].first);
    if (points[k].first <= points[k - 1].first) refuse("s must increase, and does not at " + where);
    if (points[k].second < points[k - 1].second) refuse("G falls at s = " + where);
  }
  if (points.back().second != 1) refuse("G must end at 1, not at " + exact_text(points.back().second));
  if (points.size() > 1000 || points.back().first > longest_tau)
    throw TooLarge("a polygon may have 1,000 points, up to s = 1,000");
  return {"wait-law", Polygon(points), scale};
}

std::vector<Rational> WaitLaw::scales(const BidProfile& bids, const CriticalPoints& points) const {
  std::vector<Rational> all;
  for (Count i = 1; i < points.peaks(); ++i) {
    const Rational own = real_recovery_point(bids, points, i) - (scale == WaitScale::gap ? points.b(i) : 0);
    all.push_back(all.empty() ? own : std::max(all.back(), own));
  }
  return all;
}

Rational WaitLaw::at_most(const Rational& s, Count t) const {
  return t < 0 ? 0 : s * (g.integral((t + 1) / s) - g.integral(t / s));
}

Waits WaitLaw::draw(const std::vector<Rational>& scales, Chance& chance) const {
  CoinTape quantile;  // A uniform real, of which only as much is drawn as the questions need.
  Waits waits;
  for (const Rational& s : scales) {
    const auto is_long_enough = [&](Count t) {
      return CoinTape::Reader(quantile, 0, chance).with_probability(at_most(s, t));
    };
    // T_i is the least t that is long enough. It is seldom far beyond T_{i−1}.
    Count too_short = (waits.empty() ? 0 : waits.back()) - 1;
    Count enough = too_short + 1;
    for (Count stride = 1; !is_long_enough(enough); stride *= 2)
      too_short = std::exchange(enough, enough + stride);
    waits.push_back(first_where(too_short + 1, enough, is_long_enough));
  }
  return waits;
}

PolicyMaker policy_with(WaitLaw law) {
  return [shared = std::make_shared<const WaitLaw>(std::move(law))](const BidProfile& bids) {
    return std::make_unique<WaitLawPolicy>(bids, shared);
  };
}

const WaitLaw& two_thirds_law() {
  static const WaitLaw law{"two-thirds",
                           Polygon({{0, 0},
                                    {ratio(1, 5), ratio(73, 200)},
                                    {ratio(3, 5), ratio(106, 200)},
                                    {1, ratio(161, 200)},
                                    {2, ratio(187, 200)},
                                    {5, 1}}),
                           WaitScale::recovery};
  return law;
}

std::unique_ptr<Policy> two_thirds_policy(const BidProfile& bids) {
  static const PolicyMaker make = policy_with(two_thirds_law());
  return make(bids);
}

const WaitLaw& long_tail_law() {
  static const WaitLaw law{"long-tail",
                           Polygon({{0, 0},
                                    {ratio(1, 50), ratio(10, 200)},
                                    {ratio(1, 4), ratio(56, 200)},
                                    {1, ratio(143, 200)},
                                    {2, ratio(150, 200)},
                                    {3, ratio(163, 200)},
                                    {8, 1}}),
                           WaitScale::gap};
  return law;
}

std::unique_ptr<Policy> long_tail_policy(const BidProfile& bids) {
  static const PolicyMaker make = policy_with(long_tail_law());
  return make(bids);
}

}  // namespace peakwait
