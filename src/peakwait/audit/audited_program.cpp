#include "peakwait/audit/audited_program.hpp"

namespace peakwait {

AuditedProgram::AuditedProgram(const std::vector<std::string>& command, Child::Duration patience,
                               AuditClock& clock)
    : OutsideProgram(command, patience), clock_(&clock) {
  give_up_when([&clock] { return clock.is_past_waiting(); });
}

Json AuditedProgram::answer_in(Reply reply, const Json& request) {
  if (!reply.is_answered()) {
    clock_->tick();
    throw Declined();
  }
  if (is_error(reply.body)) throw failure("it answered a valid request with an error", request, reply.body);
  return std::move(reply.body);
}

void AuditedProgram::ask_fresh_processes(const std::vector<Exchange>& of_witnesses, const IsAlike& is_alike,
                                         bool is_timed) {
  is_confirming_ = !of_witnesses.empty();
  for (const Exchange& each : of_witnesses) require_no_memory(each, is_alike);
  is_confirming_ = false;
  restart();
  const Load briefly{.deadline =
                         deadline_in(is_timed ? std::optional(std::chrono::seconds(2)) : std::nullopt)};
  if (const auto changed = ask_again(*this, transcript.sample(), is_alike, briefly)) {
    require_no_memory(changed->earlier, is_alike);
    require_no_memory({changed->earlier.request, changed->reply}, is_alike);
  }
}

void AuditedProgram::require_no_memory(const Exchange& earlier, const IsAlike& is_alike) {
  clock_->tick();
  const auto alone = varies_by_process_ ? std::nullopt : ask_alone(*this, earlier, is_alike);
  if (!alone) return;
  varies_by_process_ = alone->varies_by_process;
  if (varies_by_process_) return;
  throw failure(
      "it does not repeat itself: its answers depend on earlier requests, so neither a gain nor the lack "
      "of one could be trusted",
      earlier.request,
      {{"as the first request of a process", alone->reply}, {"after others", earlier.reply}});
}

void AuditedProgram::conclude(AuditReport& report, bool has_witness) {
  const auto [fault, warning] = finish();
  if (fault && !has_witness) throw ProgramError(*fault);
  report.bad_ending = fault;
  if (varies_by_process_) {
    report.warnings.emplace_back(
        "Its answer to one request changes from process to process, so a witness may not replay.");
  } else if (is_confirming_) {
    report.warnings.emplace_back("There was no time to confirm the witness in a fresh process.");
  }
  if (warning) report.warnings.push_back(*warning);
  report.mechanism = name();
}

}  // namespace peakwait
