#include "peakwait/oracle/paced_program.hpp"

#include "peakwait/oracle/consistency.hpp"

namespace peakwait {

std::vector<Json> PacedProgram::ask(const std::vector<Json>& requests, const Deadline& deadline) {
  if (is_stuck_) restart();
  const bool may_give_up = options_->restart && !is_small_request(requests.front());
  const Micros start = deadline.now();
  while_waiting([&] {
    if (may_give_up && deadline.passed() && deadline.now() - start > std::chrono::seconds(1))
      throw GivenUp(requests.front(), false);
  });
  try {
    is_stuck_ = true;
    std::vector<Json> replies = (*program_)(requests);
    is_stuck_ = false;
    while_waiting({});
    reply_time_ = (deadline.now() - start) / std::ssize(requests);
    if (!small_request_ && !may_give_up) small_request_ = requests.front();
    return replies;
  } catch (const NoReply&) {
    while_waiting({});
    if (!may_give_up) throw;
    throw GivenUp(requests.front(), true);
  } catch (...) {
    while_waiting({});
    throw;
  }
}

void PacedProgram::restart() {
  recover(options_->restart, [&] {
    if (is_stuck_ && small_request_) (*program_)({*small_request_});
  });
  is_stuck_ = false;
}

void PacedProgram::while_waiting(const std::function<void()>& meanwhile) const {
  if (options_->while_waiting) options_->while_waiting(meanwhile);
}

}  // namespace peakwait
