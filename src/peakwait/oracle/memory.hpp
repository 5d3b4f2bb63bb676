#pragma once

#include "peakwait/oracle/program.hpp"

namespace peakwait {

/// Looks for answers that depend on earlier requests. A remembered price makes a program look truthful, since
/// her lie seems to change nothing; and it makes witnesses that do not replay.
class MemoryCheck {
 public:
  /// `restart` gives the target a process that has seen no request. The rules must outlive this.
  MemoryCheck(std::function<void()> restart, const Rules& rules)
      : restart_(std::move(restart)), rules_(&rules) {}

  /// The same target, with a sample of its runs kept here.
  Target recording(const Target& target);

  /// Asks a fresh process for those runs, the latest first. Throws `ProgramError` if it has a memory.
  void ask_again(const Target& target);
  /// Asks a fresh process for each of the violation's two runs, and throws likewise.
  void confirm(const Target& target, const Violation& violation);

  [[nodiscard]] bool saw_an_answer() const { return answers_ > 0; }
  /// Whether one request got different answers from fresh processes, so that none of this could be settled.
  [[nodiscard]] bool varies_by_process() const { return varies_by_process_; }

 private:
  struct Run {
    Auction auction;
    Seed seed;
    Sale outcome;
  };
  [[nodiscard]] bool is_alike(const Run& run, const Sale& other) const;
  /// Throws unless the request, as the first of a process, gets its kept answer and `also_seen`.
  void require_alone(const Target& target, const Run& run, const Sale& also_seen);

  std::function<void()> restart_;
  const Rules* rules_;
  std::vector<Run> kept_;
  Count answers_ = 0;
  Count stride_ = 1;
  bool varies_by_process_ = false;
};

}  // namespace peakwait
