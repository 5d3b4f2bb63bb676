#include "peakwait/optimal/optimum.hpp"

#include <algorithm>

#include "peakwait/exact/chance.hpp"
#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/optimal/solver/solver.hpp"

namespace peakwait {
namespace {

/// An audit or a search meets the same bids again and again, at least up to the last peak, where a plan ends.
std::shared_ptr<const Plan> remembered_plan(const BidProfile& all, Count last_peak) {
  const auto& tiers = all.tiers();
  const BidProfile bids = BidProfile::of_tiers({tiers.begin(), all.tier_of(last_peak + 1)});
  thread_local std::map<std::string, std::shared_ptr<const Plan>> plans;
  if (plans.size() * bids.tiers().size() > 10'000) plans.clear();
  auto& plan = plans[bids.str()];
  const Effort effort{.time = std::chrono::days(1), .steps = 50'000};
  if (!plan) plan = std::make_shared<const Plan>(solver::propose(bids, effort).certificate.plan);
  return plan;
}

class OptimalPolicy final : public Policy {
 public:
  explicit OptimalPolicy(const BidProfile& bids)
      : Policy(bids), plan_(remembered_plan(bids, points().b(points().peaks()))) {}
  [[nodiscard]] const char* name() const override { return "optimal"; }
  [[nodiscard]] Waits draw(Chance& chance) const override {
    // The same quantile of every law, so that the waits never decrease. Only as much of it is drawn as is
    // needed.
    CoinTape quantile;
    Waits drawn;
    for (const Distribution<Count>& law : plan_->waits) {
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
  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    return std::make_unique<Schedule>(plan_->stops, waits, plan_->deadline());
  }
  [[nodiscard]] Law law(Count supply, Model model) const override {
    require_whole(model);
    return allocation_law(plan_->stops, std::min(supply, plan_->deadline()), model, [&](Count j) {
      Law finite(model);
      for (const auto& [wait, probability] : at(plan_->waits, j - 1)) {
        if (wait != forever) finite.add({wait, wait, probability});
      }
      return finite;
    });
  }
  [[nodiscard]] WorstRatio worst_up_to(Count last_supply, Model model) const override {
    require_whole(model);
    WorstRatio over_all = worst_ratio(bids_, *plan_);
    if (over_all.supply > last_supply)
      throw InputError("the optimal policy has a worst ratio only over all supplies");
    return over_all;
  }

 private:
  static void require_whole(Model model) {
    if (model != Model::whole) throw InputError("the optimal policy is for whole copies only");
  }
  std::shared_ptr<const Plan> plan_;
};

}  // namespace

Optimum best_online_ratio(const BidProfile& bids, const Effort& effort) {
  Optimum found = solver::propose(bids, effort);
  auto& [own_bids, plan, supplies, lower, upper] = found.certificate;
  lower = worst_ratio(bids, plan).ratio;
  upper = best_response_ratio(bids, supplies);
  ensures(!fault_in_form(bids, plan, supplies) && lower <= upper, "a certificate that checks");
  return found;
}

std::unique_ptr<Policy> optimal_policy(const BidProfile& bids) {
  return std::make_unique<OptimalPolicy>(bids);
}

}  // namespace peakwait
