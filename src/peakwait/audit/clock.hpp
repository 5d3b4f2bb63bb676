#pragma once

#include <atomic>
#include <mutex>

#include "peakwait/audit/audit.hpp"

namespace peakwait {

/// Ends each stage of an audit on time or on an interruption, and tells of progress meanwhile.
class AuditClock {
 public:
  using Duration = std::chrono::milliseconds;

  /// The search may take the plan's time, and the work on its witnesses a fifth more.
  explicit AuditClock(const AuditPlan& plan) : plan_(&plan), limit_(plan.time) {}

  /// For a stage that comes after the limit, and only has its own.
  static constexpr Count no_percent = 0;
  static constexpr Duration unlimited = std::chrono::hours(24 * 8);

  /// Does a stage that ends by `percent` of the limit, counted from the start, and within `longest`. Returns
  /// whether it was finished.
  bool stage(const char* name, Count percent, Duration longest, const std::function<void()>& work);
  /// The same target, which throws `Stopped` once the stage is over.
  Target watching(const Target& target);
  /// For while a reply is awaited. It throws `Stopped` only when no stage is left to use that reply.
  void keep_waiting();
  /// The audit is over, and a program still gets its time to exit.
  void lift_limit() { limit_.reset(); }

  void set_progress(Count done, Count total) { percent_done_ = 100 * done / total; }
  [[nodiscard]] bool is_interrupted() const { return plan_->is_interrupted && plan_->is_interrupted(); }

 private:
  using Clock = std::chrono::steady_clock;
  void stop_if(bool is_over, Clock::time_point now);

  const AuditPlan* plan_;
  std::optional<Duration> limit_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point stage_end_ = Clock::time_point::max();
  const char* stage_ = "";
  bool is_last_chance_ = false;
  std::optional<Clock::time_point> interrupted_at_;
  std::atomic<Clock::time_point> last_shown_ = start_;
  std::atomic<Count> percent_done_ = 0;
  std::atomic<bool> ended_stage_ = false;
  std::mutex showing_;
};

}  // namespace peakwait
