#pragma once

#include "peakwait/audit/session.hpp"
#include "peakwait/program/repeats.hpp"

namespace peakwait {

/// A program as any audit asks it: on the audit's clock, and held to its earlier answers.
class AuditedProgram : public OutsideProgram {
 public:
  AuditedProgram(const std::vector<std::string>& command, Child::Duration patience, AuditClock& clock);

  /// The body of a reply. Throws as a `Target` does if it is no answer, and `ProgramError` if it is an error.
  Json answer_in(Reply reply, const Json& request);
  /// Asks these again, each as the first request of a process, and then a sample of the transcript. Throws
  /// `ProgramError` if an answer depends on earlier requests.
  void ask_fresh_processes(const std::vector<Exchange>& of_witnesses, const IsAlike& is_alike, bool is_timed);
  /// Ends it, and tells the report how. A bad ending is thrown, unless there is a witness to give.
  void conclude(AuditReport& report, bool has_witness);

  Transcript transcript;

 private:
  void require_no_memory(const Exchange& earlier, const IsAlike& is_alike);

  AuditClock* clock_;
  bool is_confirming_ = false;
  bool varies_by_process_ = false;
};

}  // namespace peakwait
