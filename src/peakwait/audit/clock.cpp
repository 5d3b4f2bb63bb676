#include <fmt/format.h>

#include "peakwait/audit/session.hpp"

namespace peakwait {

using namespace std::chrono_literals;

AuditClock::AuditClock(const AuditPlan& plan) : plan_(&plan), search_({}, plan.time) {
  if (plan.time) witnesses_ = Deadline({}, *plan.time * 6 / 5);
}

bool AuditClock::stage(const char* name, const TimeShare& share, const std::function<void()>& work) {
  std::optional<Micros> span;
  if (plan_->time) {
    const std::array<Micros, 4> left = {search_.left(), witnesses_.left(),
                                        std::max<Micros>(*plan_->time / 5, 1s),
                                        std::max<Micros>(*plan_->time, 30s)};
    span = std::min<Micros>(at(left, static_cast<Count>(share.period)) * share.percent / 100, share.at_most);
  }
  // After Ctrl-C, what was found still gets a moment to be confirmed.
  is_last_chance_ = is_interrupted();
  if (is_last_chance_) span = std::min<Micros>(span.value_or(1s), 100ms);
  stage_ = Deadline({}, span);
  stage_name_ = name;
  ended_stage_ = false;
  const bool finished = in_time(work) && !ended_stage_ && !gave_up_;
  stage_name_ = nullptr;
  return finished;
}

void AuditClock::tick() {
  if (gave_up_ || stage_.passed() || (!is_last_chance_ && is_interrupted())) {
    ended_stage_ = true;
    throw Stopped();
  }
  show_progress();
}

bool AuditClock::is_past_waiting() {
  if (is_interrupted() && !after_interruption_) after_interruption_ = Deadline({}, 1s);
  if (after_interruption_ && after_interruption_->passed()) gave_up_ = true;
  // Outside the stages, a program gets its time to exit.
  if (stage_name_ == nullptr) return gave_up_;
  if (!stage_.passed() || !witnesses_.passed()) grace_ = Deadline({}, 1s);
  show_progress();
  return gave_up_ = gave_up_ || grace_.passed();
}

void AuditClock::show_progress() {
  if (!plan_->progress || stage_.now() < last_shown_.load() + 300ms) return;
  const std::scoped_lock lock(showing_);
  last_shown_ = stage_.now();
  plan_->progress(fmt::format("audit: {}; {}% of the plan after {} s", stage_name_, percent_done_.load(),
                              (stage_.now() - start_) / 1s));
}

}  // namespace peakwait
