#include "peakwait/fast/policy.hpp"

#include <algorithm>

#include "peakwait/engine/state_machine.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/revenue_curve.hpp"
#include "peakwait/fast/schedule.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait {
namespace {

/// The state machine, together with the chance that makes it draw given waits.
class ReplayedRun final : public Allocator {
 public:
  ReplayedRun(const BidProfile& bids, ReplayedChance chance)
      : chance_(std::move(chance)), machine_(bids, chance_) {}
  Decision next_copy() override {
    const Decision decision = machine_.next_copy();
    now_ = machine_.counters();
    if (waits_.size() < machine_.waits().size()) waits_.push_back(now_.wait);
    return decision;
  }

 private:
  ReplayedChance chance_;
  StateMachine machine_;
};

class PaperPolicy : public Policy {
 public:
  using Policy::Policy;
  [[nodiscard]] const char* name() const override { return "paper"; }
  [[nodiscard]] Waits draw(Chance& chance) const override { return draw_waits(points_, chance); }
  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    return std::make_unique<ReplayedRun>(bids_, chance_for(points_, waits));
  }
  [[nodiscard]] Law law(Count supply, Model model) const override {
    return allocation_law(points_, supply, model);
  }
  [[nodiscard]] std::vector<Rational> expected_revenues(const std::vector<Count>& supplies,
                                                        Model model) const override {
    std::vector<Rational> revenues(supplies.size());
    std::ranges::transform(supplies, revenues.begin(), RevenueCurve(bids_, points_, model));
    return revenues;
  }
  [[nodiscard]] std::vector<double> plotted_revenues(const std::vector<Count>& supplies,
                                                     Model model) const override {
    RevenueCurve curve(bids_, points_, model);
    std::vector<double> revenues(supplies.size());
    std::ranges::transform(supplies, revenues.begin(), [&](Count supply) {
      const double best = opt_by_cases(bids_, points_, supply).to_double();
      if (points_.phase(supply) == 0) return best;
      const RevenueCurve::Estimate estimate = curve.estimate(supply);
      return estimate.error < 1e-6 ? best * estimate.share : curve(supply).to_double();
    });
    return revenues;
  }
  [[nodiscard]] WorstRatio worst(Model model) const override { return worst_up_to(forever, model); }
  [[nodiscard]] WorstRatio worst_up_to(Count last_supply, Model model) const override {
    return worst_ratio_up_to(last_supply, bids_, points_, model, 0);
  }
};

class MixturePolicy final : public PaperPolicy {
 public:
  using PaperPolicy::PaperPolicy;
  [[nodiscard]] const char* name() const override { return "mixture"; }

  [[nodiscard]] Waits draw(Chance& chance) const override {
    return points_.peaks() > 1 && chance.with_probability(stays_) ? endless_waits()
                                                                  : PaperPolicy::draw(chance);
  }

  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    return waits == endless_waits() ? std::make_unique<Schedule>(points_.every_b(), waits)
                                    : PaperPolicy::follow(waits);
  }

  [[nodiscard]] Law law(Count supply, Model model) const override {
    Law both(model, {{held(supply), held(supply), stays_}});
    both.add(PaperPolicy::law(supply, model), 1 - stays_);
    return both;
  }

  [[nodiscard]] std::vector<Rational> expected_revenues(const std::vector<Count>& supplies,
                                                        Model model) const override {
    std::vector<Rational> revenues = PaperPolicy::expected_revenues(supplies, model);
    std::ranges::transform(supplies, revenues, revenues.begin(),
                           [&](Count supply, const Rational& alg) { return mixed(supply, alg); });
    return revenues;
  }

  [[nodiscard]] std::vector<double> plotted_revenues(const std::vector<Count>& supplies,
                                                     Model model) const override {
    std::vector<double> revenues = PaperPolicy::plotted_revenues(supplies, model);
    std::ranges::transform(supplies, revenues, revenues.begin(), [&](Count supply, double alg) {
      return mixed(supply, 0).to_double() + (1 - stays_).to_double() * alg;
    });
    return revenues;
  }

  [[nodiscard]] WorstRatio worst_up_to(Count last_supply, Model model) const override {
    return worst_ratio_up_to(last_supply, bids_, points_, model, stays_);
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
  Rational stays_ = ratio(1, 3);
};

}  // namespace

std::vector<Rational> Policy::expected_revenues(const std::vector<Count>& supplies, Model model) const {
  std::vector<Rational> revenues(supplies.size());
  std::ranges::transform(supplies, revenues.begin(),
                         [&](Count supply) { return expected_revenue(bids_, law(supply, model)); });
  return revenues;
}

std::vector<double> Policy::plotted_revenues(const std::vector<Count>& supplies, Model model) const {
  std::vector<double> revenues(supplies.size());
  std::ranges::transform(expected_revenues(supplies, model), revenues.begin(), &Rational::to_double);
  return revenues;
}

WorstRatio Policy::worst_up_to(Count last_supply, Model model) const {
  WorstRatio over_all = worst(model);
  if (over_all.supply > last_supply)
    throw InputError(std::string("the policy ") + name() + " has a worst ratio only over all supplies");
  return over_all;
}

std::unique_ptr<Policy> paper_policy(const BidProfile& bids) { return std::make_unique<PaperPolicy>(bids); }

std::unique_ptr<Policy> mixture_policy(const BidProfile& bids) {
  return std::make_unique<MixturePolicy>(bids);
}

Algorithm algorithm_of(const PolicyMaker& make_policy) {
  return [make_policy](const BidProfile& bids, Chance& chance) {
    const auto policy = make_policy(bids);
    return policy->follow(policy->draw(chance));
  };
}

}  // namespace peakwait
