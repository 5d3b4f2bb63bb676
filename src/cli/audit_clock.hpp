#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>

#include "cli/command_line.hpp"
#include "peakwait/audit/target.hpp"

namespace peakwait::cli {

/// Ends each stage of an audit on time or on Ctrl-C, and shows progress meanwhile.
class AuditClock {
 public:
  using Duration = std::chrono::milliseconds;

  /// The search may take `limit`, and the work on its witnesses a fifth more.
  AuditClock(std::optional<Duration> limit, const Console& console, bool logs_progress);
  AuditClock(const AuditClock&) = delete;
  AuditClock& operator=(const AuditClock&) = delete;
  ~AuditClock();

  /// For a stage that comes after the limit, and only has its own.
  static constexpr Count no_percent = 0;

  /// Begins a stage that ends by `percent` of the limit, counted from the start, and within `longest`.
  void begin(const char* stage, Count percent, Duration longest = std::chrono::hours(24 * 8));
  /// The same target, which throws `Stopped` once the stage is over. The first must outlive it.
  Target watching(const Target& target);
  /// For while a reply is awaited. It throws `Stopped` only when no stage is left to use that reply.
  void keep_waiting();

  /// The audit is over, and the program still gets its time to exit.
  void lift_limit() { limit_.reset(); }

  void set_percent_done(Count percent) { percent_done_ = percent; }
  [[nodiscard]] bool ended_stage() const { return ended_stage_; }

 private:
  using Clock = std::chrono::steady_clock;
  void before_run();
  void show(Clock::time_point now);

  std::optional<Duration> limit_;
  const Console* console_;
  bool logs_progress_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point stage_end_ = Clock::time_point::max();
  const char* stage_ = "";
  bool is_last_chance_ = false;
  std::optional<Clock::time_point> interrupted_at_;
  std::atomic<Clock::time_point> next_show_;
  std::atomic<Count> percent_done_ = 0;
  std::atomic<bool> ended_stage_ = false;
  std::mutex showing_;
};

}  // namespace peakwait::cli
