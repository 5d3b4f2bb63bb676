#include "peakwait/fast/policy.hpp"

#include <algorithm>

#include "peakwait/engine/state_machine.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/revenue_curve.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait {
namespace {

/// The state machine, together with the chance that makes it draw given waits.
struct OwnChance {
  ReplayedChance chance;
};
struct ReplayedRun final : OwnChance, StateMachine {
  ReplayedRun(const CriticalPoints& points, const Waits& waits)
      : OwnChance{chance_for(points, waits)}, StateMachine(points, chance) {}
};

/// With probability `stays` it stays at the first peak, and otherwise it runs Section 2's algorithm.
class PaperPolicy final : public Policy {
 public:
  PaperPolicy(const BidProfile& bids, Rational stays) : Policy(bids), stays_(std::move(stays)) {}
  [[nodiscard]] const char* name() const override { return stays_ == 0 ? "paper" : "mixture"; }

  [[nodiscard]] Waits draw(Chance& chance) const override {
    return points_.peaks() > 1 && chance.with_probability(stays_) ? endless_waits()
                                                                  : draw_waits(points_, chance);
  }

  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    if (stays_ > 0 && waits == endless_waits()) return std::make_unique<Schedule>(points_.every_b(), waits);
    return std::make_unique<ReplayedRun>(points_, waits);
  }

  [[nodiscard]] Law law(Count supply, Model model) const override {
    Law both(model, {{held(supply), held(supply), stays_}});
    both.add(allocation_law(points_, supply, model), 1 - stays_);
    return both;
  }

  [[nodiscard]] std::vector<Rational> expected_revenues(const std::vector<Count>& supplies,
                                                        Model model) const override {
    RevenueCurve curve(bids_, points_, model);
    return mapped(supplies, [&](Count supply) { return mixed(supply, curve(supply)); });
  }

  [[nodiscard]] std::vector<double> plotted_revenues(const std::vector<Count>& supplies,
                                                     Model model) const override {
    RevenueCurve curve(bids_, points_, model);
    const auto of_running = [&](Count supply) {
      const double best = opt_by_cases(bids_, points_, supply).to_double();
      if (points_.phase(supply) == 0) return best;
      const RevenueCurve::Estimate estimate = curve.estimate(supply);
      return estimate.error < 1e-6 ? best * estimate.share : curve(supply).to_double();
    };
    return mapped(supplies, [&](Count supply) {
      return mixed(supply, 0).to_double() + (1 - stays_).to_double() * of_running(supply);
    });
  }

  [[nodiscard]] WorstRatio worst_up_to(Count last_supply, Model model) const override {
    return worst_ratio(bids_, points_, model, last_supply, stays_);
  }

 private:
  /// What a run that stays has sold.
  [[nodiscard]] Count held(Count supply) const {
    return std::min(supply, points_.b(std::min<Count>(points_.peaks(), 1)));
  }
  [[nodiscard]] Rational mixed(Count supply, const Rational& alg) const {
    return stays_ * bids_.revenue(held(supply)) + (1 - stays_) * alg;
  }
  [[nodiscard]] Waits endless_waits() const {
    return Waits(static_cast<std::size_t>(std::max<Count>(points_.peaks() - 1, 0)), forever);
  }
  Rational stays_;
};

}  // namespace

std::vector<Rational> Policy::expected_revenues(const std::vector<Count>& supplies, Model model) const {
  return mapped(supplies, [&](Count supply) { return expected_revenue(bids_, law(supply, model)); });
}

std::vector<double> Policy::plotted_revenues(const std::vector<Count>& supplies, Model model) const {
  return mapped(expected_revenues(supplies, model), &Rational::to_double);
}

std::unique_ptr<Policy> paper_policy(const BidProfile& bids) {
  return std::make_unique<PaperPolicy>(bids, 0);
}

std::unique_ptr<Policy> mixture_policy(const BidProfile& bids) {
  return std::make_unique<PaperPolicy>(bids, ratio(1, 3));
}

Algorithm algorithm_of(const PolicyMaker& make_policy) {
  return [make_policy](const BidProfile& bids, Chance& chance) {
    const auto policy = make_policy(bids);
    return policy->follow(policy->draw(chance));
  };
}

}  // namespace peakwait
