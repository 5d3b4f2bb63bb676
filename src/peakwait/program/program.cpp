#include "peakwait/program/program.hpp"

#include <fmt/ranges.h>

#include <cstdlib>
#include <numeric>
#include <sstream>

#include "peakwait/program/messages.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

using namespace std::chrono_literals;

std::string quoted_message(const char* which, const Json& message) {
  constexpr std::size_t longest = 600;
  if (message.is_null()) return "";
  const std::string line = one_line(message);
  return fmt::format("\nThe {} was:\n  {}{}", which, line.substr(0, longest),
                     line.size() > longest ? "…" : "");
}

/// Nothing is gained by giving up on a program that cannot be stopped, such as a Python function. The
/// patience then still says which replies are slow.
Child::Duration silence_allowed(Child::Duration patience, const std::string& line) {
  static const bool waits = std::getenv("PEAKWAIT_AWAIT_REPLIES") != nullptr;
  return waits ? std::chrono::years(1) : patience * (1 + std::ssize(line) / 100'000);
}

}  // namespace

OutsideProgram::OutsideProgram(const std::vector<std::string>& command, Child::Duration patience)
    : command_(command), child_(std::in_place, command), patience_(patience) {}

OutsideProgram::OutsideProgram(StandIn stand_in, ReadClock its_clock)
    : stand_in_(std::move(stand_in)), clock_(std::move(its_clock)) {}

std::string OutsideProgram::name() const {
  const char* given = std::getenv("PEAKWAIT_PROGRAM_NAME");
  return given != nullptr ? given : fmt::format("{}", fmt::join(command_, " "));
}

Reply OutsideProgram::ask(const Json& request, const Load& load) {
  return std::move(ask_all({&request, 1}, load).front());
}

std::vector<Reply> OutsideProgram::ask_all(std::span<const Json> requests, const Load& load) {
  recover(load.deadline);
  if (is_stuck_ || is_over_()) return std::vector<Reply>(requests.size());
  const Micros asked_at = deadline_in({}).now();
  std::vector<Reply> replies = exchange(requests, load);
  if (!is_stuck_) reply_time_ = (deadline_in({}).now() - asked_at) / std::ssize(requests);
  if (!is_stuck_ && !load.is_large && !small_request_) small_request_ = requests.front();
  if (load.ladder != nullptr && !is_stuck_) load.ladder->note(load.size, reply_time_);
  if (load.ladder != nullptr && replies.back().timed_out) load.ladder->note_too_slow(load.size);
  return replies;
}

Reply OutsideProgram::climb(Ladder& ladder, const std::function<Rung(Count steps_down)>& rung) {
  const auto [request, size, is_large] = rung(0);
  if (!ladder.is_barred(size) && !ladder.is_within(150, size) && rung(1).size != size)
    climb(ladder, [&](Count steps_down) { return rung(steps_down + 1); });
  if (ladder.is_barred(size)) return {};
  // Time in proportion to the request is no fault. Nor is one slow reply, which may be the machine's doing.
  const Micros patience = std::max<Micros>(patience_, 10s);
  const Count items = std::min<Count>(std::reduce(size.begin(), size.end()), 1'000'000);
  const Micros allowed = std::min<Micros>(patience / 40 + 50us * items, patience / 4);
  const bool is_on_floor = ladder.is_on_floor(size);
  for (Count attempt = 0; attempt < 2; ++attempt) {
    Reply reply = ask(request, {is_large && !is_on_floor});
    if (reply.timed_out) break;
    if (!reply.is_answered()) return reply;
    fastest_ = std::min(fastest_, reply_time_);
    if (is_on_floor || reply_time_ <= allowed + 3 * fastest_) {
      if (!ladder.is_within(100, size)) ladder.note(size, reply_time_);
      return reply;
    }
    if (reply_time_ > patience) break;  // Too dear to try again.
  }
  ladder.note_too_slow(size, 3);
  return {};
}

/// A Python function outlives its process and is silent until it has finished the request that was given up,
/// and the next must not be charged for that wait.
void OutsideProgram::recover(const Deadline& deadline) {
  for (Count timeouts_left = 30; is_stuck_ && !is_over_(); --timeouts_left) {
    start();
    if (!small_request_ || !exchange({&*small_request_, 1}, {timeouts_left > 1, deadline}).front().timed_out)
      return;
  }
}

void OutsideProgram::restart() {
  recover();
  finish();
  if (!is_stuck_) start();
}

void OutsideProgram::start() {
  if (child_) child_.emplace(command_);
  answered_ = 0;
  is_stuck_ = false;
}

std::vector<Reply> OutsideProgram::exchange(std::span<const Json> requests, const Load& load) {
  std::vector<Child::Duration> silences;
  for (const Json& request : requests) {
    if (!child_) break;
    const std::string line =
        fmt::format(R"({{"id":{},{})", answered_ + std::ssize(silences) + 1, one_line(request).substr(1));
    require_short_line(std::ssize(line));
    child_->send(line + '\n');
    silences.push_back(silence_allowed(patience_, line));
  }
  const Deadline soon = deadline_in(1s);
  bool gave_up = false;
  const std::function<bool()> gives_up = [&] {
    return gave_up = is_over_() || (load.is_large && load.deadline.passed() && soon.passed());
  };
  std::vector<Reply> replies;
  for (const Json& request : requests) {
    const Child::Duration silence = child_ ? silences[replies.size()] : patience_;
    std::optional<Json> body = child_ ? next_reply(request, silence, gives_up) : stand_in_(request);
    if (!body && !gave_up && !load.is_large)
      throw failure(child_ ? child_->why_silent(silence) : "it hung", request);
    is_stuck_ = !body;
    if (is_stuck_) break;
    const bool is_declined = body->contains("unsupported") && (*body)["unsupported"] == true;
    replies.push_back({is_declined ? Reply::Kind::declined : Reply::Kind::answered, std::move(*body)});
  }
  replies.resize(requests.size(), {.timed_out = !gave_up});
  return replies;
}

std::optional<Json> OutsideProgram::next_reply(const Json& request, Child::Duration silence,
                                               const std::function<bool()>& gives_up) {
  std::optional<std::string> line;
  Json reply;
  try {
    line = child_->read_line(silence, gives_up);
    if (!line) return std::nullopt;
    reply = parse_json(*line, with_numbers_);
    if (as_rational(member(reply, "id"), "the id") == ++answered_) return reply;
  } catch (const InputError& error) {
    throw failure(fmt::format("it printed junk, {}: {}; other output belongs on standard error",
                              in_quotes(line.value_or("")), error.what()),
                  request);
  } catch (const ProgramError& error) {
    throw failure(error.what(), request);
  }
  throw failure(fmt::format("it replied with id {} where {} was due; each request gets exactly one line",
                            one_line(reply["id"]), answered_),
                request);
}

ProgramError OutsideProgram::failure(const std::string& cause, const Json& request, const Json& reply) {
  std::string message = cause + quoted_message("request", request) + quoted_message("reply", reply);
  std::istringstream errors(child_ ? std::string(trimmed(child_->last_errors())) : "");
  message += errors.str().empty() ? "\nIt wrote nothing to standard error." : "\nIts last error output:";
  for (std::string line; std::getline(errors, line);) message += "\n  " + printable(trimmed(line));
  return ProgramError(message);
}

OutsideProgram::Ending OutsideProgram::finish() {
  if (ending_ || is_stuck_ || !child_) return ending_.value_or(Ending());
  Ending ending;
  const std::optional<std::string> how = child_->await_exit(1s + patience_ / 2, is_over_);
  if (how && *how != Child::clean_exit) {
    ending.fault = failure("it answered, but " + *how + " once its input was closed").what();
  } else if (!how && is_over_()) {
    ending.warning = "There was no time left to see how the program ends.";
  } else if (const std::string rest = child_->rest_of_output(); !trimmed(rest).empty()) {
    ending.fault = failure("it printed more than one line for a request: " + in_quotes(rest)).what();
  } else if (!how) {
    ending.warning =
        "The program did not exit when its input was closed, and was killed; how it would have ended is not "
        "known.";
  }
  return ending_.emplace(ending);
}

}  // namespace peakwait
