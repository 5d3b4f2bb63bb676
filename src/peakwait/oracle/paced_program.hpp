#pragma once

#include "peakwait/oracle/conformance.hpp"
#include "peakwait/oracle/pace.hpp"

namespace peakwait {

/// A large request was given up.
struct GivenUp : std::exception {
  GivenUp(Json unanswered, bool by_timeout) : request(std::move(unanswered)), timed_out(by_timeout) {}
  Json request;
  bool timed_out;  ///< If not, the test had no more time for it.
};

/// A program that may be too slow for a large request. That throws `GivenUp`, and the program is started
/// again before the next. Silence on a small request is a hang, and stays a `NoReply`.
class PacedProgram {
 public:
  PacedProgram(const Responder& program, const ConformOptions& options)
      : program_(&program), options_(&options) {}

  /// The first request must be the largest.
  std::vector<Json> ask(const std::vector<Json>& requests, const Deadline& deadline);
  /// Starts a process that has seen no request.
  void restart();
  /// How long the latest replies took, each.
  [[nodiscard]] Micros reply_time() const { return reply_time_; }

 private:
  void while_waiting(const std::function<void()>& meanwhile) const;

  const Responder* program_;
  const ConformOptions* options_;
  std::optional<Json> small_request_;
  bool is_stuck_ = false;
  Micros reply_time_ = std::chrono::milliseconds(100);
};

}  // namespace peakwait
