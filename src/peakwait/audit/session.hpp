#pragma once

#include <atomic>
#include <mutex>

#include "peakwait/audit/audit.hpp"
#include "peakwait/program/pace.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// The time that a stage of an audit may take, if the audit has a limit at all.
struct TimeShare {
  /// The search ends at the limit, and the work on its witnesses a fifth later. An extra has a fifth to
  /// itself, and a proof as long as the search.
  enum class Period { search, witnesses, extra, proof } period;
  Count percent;  ///< Of what is left of that period.
  std::chrono::seconds at_most = std::chrono::years(1);
};

/// Ends each stage of an audit on time or on an interruption, and tells of progress meanwhile.
class AuditClock {
 public:
  explicit AuditClock(const AuditPlan& plan);

  /// Returns whether the work was finished.
  bool stage(const char* name, const TimeShare& share, const std::function<void()>& work);
  /// Called before each run. Throws `Stopped` once the stage is over.
  void tick();
  /// Called while a reply is awaited. It holds from the moment that no stage is left to use that reply.
  bool is_past_waiting();

  void set_progress(Count done, Count total) { percent_done_ = 100 * done / total; }
  [[nodiscard]] bool is_interrupted() const { return plan_->is_interrupted && plan_->is_interrupted(); }

 private:
  void show_progress();

  const AuditPlan* plan_;
  Deadline search_;
  Deadline witnesses_;
  Deadline stage_;
  Deadline grace_;  ///< For a reply that is awaited when the time is up.
  const char* stage_name_ = nullptr;
  bool is_last_chance_ = false;
  std::optional<Deadline> after_interruption_;
  Micros start_ = search_.now();
  std::atomic<Micros> last_shown_ = start_;
  std::atomic<Count> percent_done_ = 0;
  std::atomic<bool> ended_stage_ = false;
  bool gave_up_ = false;
  std::mutex showing_;
};

/// Checks a plan, and fills in what follows from it.
AuditPlan settled(AuditPlan plan);

/// An audit under way.
struct AuditSession {
  explicit AuditSession(AuditPlan unsettled) : clock(report.plan = settled(std::move(unsettled))) {}
  AuditReport run(const Target& unwatched);

  AuditReport report;
  const AuditPlan& plan = report.plan;
  Findings& found = report.findings;
  AuditClock clock;
  Target target;  ///< It stops when the clock says so.
  std::map<Property, Suspect> smallest;
  bool is_known = false;              ///< Whether the report says already if the target uses coins and γ.
  bool is_disproved = false;          ///< Whether the proof has found a lie that the search had missed.
  bool is_exploring = false;          ///< Whether the requests are new ones, and not those of a witness.
  std::function<bool()> has_rounded;  ///< A program shows that it pays in floating point only by answering.
  std::function<void()> ask_fresh_processes;
  std::function<Json(const Json&)> trace;  ///< Throws as a target does.
};

/// Does each stage that the plan has, as far as the clock allows.
void go_through_stages(AuditSession& session);

}  // namespace peakwait
