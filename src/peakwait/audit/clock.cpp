#include "peakwait/audit/clock.hpp"

#include <fmt/format.h>

namespace peakwait {

using namespace std::chrono_literals;

bool AuditClock::stage(const char* name, Count percent, Duration longest, const std::function<void()>& work) {
  stage_ = name;
  ended_stage_ = false;
  stage_end_ =
      limit_ ? std::min(start_ + *limit_ * percent / 100, Clock::now() + longest) : Clock::time_point::max();
  if (limit_ && percent == no_percent)
    stage_end_ = Clock::now() + std::min<Duration>(longest, std::max<Duration>(*limit_ / 5, 1s));
  // After Ctrl-C, what was found still gets a moment to be confirmed.
  is_last_chance_ = is_interrupted();
  if (is_last_chance_) stage_end_ = std::min(stage_end_, Clock::now() + 100ms);
  return in_time(work) && !ended_stage_;
}

Target AuditClock::watching(const Target& target) {
  const auto watched = [this](auto run) {
    return [this, run](const Auction& auction, auto coins) {
      const auto now = Clock::now();
      stop_if(now >= stage_end_ || (!is_last_chance_ && is_interrupted()), now);
      return run(auction, coins);
    };
  };
  Target same = Target::selling(
      watched([target](const Auction& auction, Seed seed) { return target.run(auction, seed); }));
  if (target.walkable) same.walkable = watched(target.walkable);
  return same;
}

void AuditClock::keep_waiting() {
  const auto now = Clock::now();
  if (is_interrupted() && !interrupted_at_) interrupted_at_ = now;
  stop_if((interrupted_at_ && now > *interrupted_at_ + 1s) ||
              (limit_ && now > std::max(start_ + *limit_ * 6 / 5, stage_end_) + 1s),
          now);
}

void AuditClock::stop_if(bool is_over, Clock::time_point now) {
  if (is_over) {
    ended_stage_ = true;
    throw Stopped();
  }
  if (!plan_->progress || now < last_shown_.load() + 300ms) return;
  const std::scoped_lock lock(showing_);
  last_shown_ = now;
  plan_->progress(fmt::format("audit: {}; {}% of the plan after {} s", stage_, percent_done_.load(),
                              (now - start_) / 1s));
}

}  // namespace peakwait
