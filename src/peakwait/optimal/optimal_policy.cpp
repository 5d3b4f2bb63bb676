#include "peakwait/fast/schedule.hpp"
#include "peakwait/optimal/optimum.hpp"
#include "peakwait/optimal/solver/proposal.hpp"

namespace peakwait {
namespace {

/// An audit meets the same bids again and again.
std::shared_ptr<const Plan> remembered_plan(const BidProfile& bids) {
  thread_local std::map<std::string, std::shared_ptr<const Plan>> plans;
  if (plans.size() * bids.tiers().size() > 10'000) plans.clear();
  auto& plan = plans[bids.str()];
  if (!plan)
    plan = std::make_shared<const Plan>(
        solver::propose(bids, {.time = std::chrono::days(1), .steps = 50'000}).plan);
  return plan;
}

class OptimalPolicy final : public Policy {
 public:
  explicit OptimalPolicy(const BidProfile& bids) : Policy(bids), plan_(remembered_plan(bids)) {}
  [[nodiscard]] const char* name() const override { return "optimal"; }
  [[nodiscard]] Waits draw(Chance& chance) const override { return plan_->draw(chance); }
  [[nodiscard]] std::unique_ptr<Allocator> follow(const Waits& waits) const override {
    return std::make_unique<Schedule>(plan_->stops, waits, plan_->deadline());
  }
  [[nodiscard]] Law law(Count supply, Model model) const override {
    require_whole(model);
    return plan_->law(supply);
  }
  [[nodiscard]] WorstRatio worst(Model model) const override {
    require_whole(model);
    return worst_ratio(bids_, *plan_);
  }

 private:
  static void require_whole(Model model) {
    if (model != Model::whole) throw InputError("the optimal policy is for whole copies only");
  }
  std::shared_ptr<const Plan> plan_;
};

}  // namespace

std::unique_ptr<Policy> optimal_policy(const BidProfile& bids) {
  return std::make_unique<OptimalPolicy>(bids);
}

}  // namespace peakwait
