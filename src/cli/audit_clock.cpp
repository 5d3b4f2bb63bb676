#include "cli/audit_clock.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/interruption.hpp"

namespace peakwait::cli {

using namespace std::chrono_literals;

AuditClock::AuditClock(std::optional<Duration> limit, const Console& console, bool logs_progress)
    : limit_(limit),
      console_(&console),
      logs_progress_(logs_progress),
      next_show_(start_ + (console.shows_progress ? 300ms : 5000ms)) {}

AuditClock::~AuditClock() { show_progress(*console_, ""); }

void AuditClock::begin(const char* stage, Count percent, Duration longest) {
  stage_ = stage;
  ended_stage_ = false;
  stage_end_ =
      limit_ ? std::min(start_ + *limit_ * percent / 100, Clock::now() + longest) : Clock::time_point::max();
  if (limit_ && percent == no_percent)
    stage_end_ = Clock::now() + std::min<Duration>(longest, std::max<Duration>(*limit_ / 5, 1s));
  // After Ctrl-C, what was found still gets a moment to be confirmed.
  is_last_chance_ = Interruption::requested;
  if (is_last_chance_) stage_end_ = std::min(stage_end_, Clock::now() + 100ms);
}

Target AuditClock::watching(const Target& target) {
  Target watched = Target::selling([this, &target](const Auction& auction, Seed seed) {
    before_run();
    return target.run(auction, seed);
  });
  if (!target.walkable) return watched;
  watched.walkable = [this, &target](const Auction& auction, Coins coins) {
    before_run();
    return target.walkable(auction, coins);
  };
  return watched;
}

void AuditClock::before_run() {
  const auto now = Clock::now();
  if (now >= stage_end_ || (Interruption::requested && !is_last_chance_)) {
    ended_stage_ = true;
    throw Stopped();
  }
  show(now);
}

void AuditClock::keep_waiting() {
  const auto now = Clock::now();
  if (Interruption::requested && !interrupted_at_) interrupted_at_ = now;
  if ((interrupted_at_ && now > *interrupted_at_ + 1s) ||
      (limit_ && now > std::max(start_ + *limit_ * 6 / 5, stage_end_) + 1s)) {
    ended_stage_ = true;
    throw Stopped();
  }
  show(now);
}

void AuditClock::show(Clock::time_point now) {
  if (now < next_show_.load()) return;
  const std::scoped_lock lock(showing_);
  next_show_ = now + (console_->shows_progress ? 300ms : 5000ms);
  const std::string line =
      fmt::format("audit: {}; {}% of the plan after {} s", stage_, percent_done_.load(),
                  std::chrono::duration_cast<std::chrono::seconds>(now - start_).count());
  show_progress(*console_, line);
  if (logs_progress_ && !console_->shows_progress) console_->err << line << '\n' << std::flush;
}

}  // namespace peakwait::cli
