#pragma once

#include <functional>

#include "peakwait/audit/target.hpp"
#include "peakwait/program/sales.hpp"
#include "peakwait/text/json.hpp"

// TEMPORARY: this file, program.cpp and memory.* go once the audit and `auction` use OutsideProgram.
namespace peakwait {

struct BadEnding : ProgramError {
  using ProgramError::ProgramError;
};
struct NoReply : ProgramError {
  using ProgramError::ProgramError;
};
void recover(const std::function<void()>& restart, const std::function<void()>& ask_small);

/// Answers requests, which have no ids, in order. Tests stand a function in for a program.
using Responder = std::function<std::vector<Json>(const std::vector<Json>& requests)>;

/// An outside program that speaks the protocol. Every failure is a `ProgramError`.
class Program {
 public:
  Program(const std::vector<std::string>& command, Child::Duration patience)
      : command_(command), child_(std::in_place, command), patience_(patience) {}

  /// What reports call it: its command, unless `PEAKWAIT_PROGRAM_NAME` is set.
  [[nodiscard]] std::string name() const;

  /// Runs `use(responder)` and checks that the program then falls silent and ends well. If it fails at any
  /// point, the message gains the request in hand and its last error output.
  void converse(const std::function<void(const Responder&)>& use);
  /// Within `converse`: ends the process, and starts one that has seen no request. The first one's ending
  /// counts. After a `NoReply`, this is the way to go on.
  void restart();

  /// Sets what is called while a reply is awaited. If that throws `Stopped`, so does every later request.
  void while_waiting(std::function<void()> meanwhile) { meanwhile_ = std::move(meanwhile); }
  /// Whether a payment has come as a JSON number, which most languages make from floating point.
  [[nodiscard]] bool pays_in_numbers() const { return members_with_numbers_.contains("payments"); }
  [[nodiscard]] bool sells_in_numbers() const { return members_with_numbers_.contains("copies"); }

  /// After `converse`: a sentence if it was still running, and had to be killed.
  [[nodiscard]] const std::optional<std::string>& warning() const { return warning_; }

 private:
  std::vector<Json> ask(const std::vector<Json>& requests);
  Json next_reply(Count id);
  void see_how_it_ends();
  [[nodiscard]] std::string with_context(const ProgramError& error);

  std::vector<std::string> command_;
  std::optional<Child> child_;
  Child::Duration patience_;
  Count asked_ = 0;
  bool ending_seen_ = false;
  std::optional<std::string> bad_ending_;
  std::string unanswered_;
  std::optional<std::string> warning_;
  std::function<void()> meanwhile_;
  std::set<std::string> members_with_numbers_;
};

inline bool is_declined(const Json& reply) {
  return reply.contains("unsupported") && reply["unsupported"] == true;
}

/// The `ProgramError` for a reply that cannot be used.
ProgramError bad_reply(const Json& request, const Json& reply, const std::string& cause);

/// Throws `TooLarge` if a request that lists every bid would have more than `most` of them.
void require_listable(const Auction& auction, Count most);

/// Throws `TooLarge` if even a compact request would plainly be longer than a line may be.
void require_one_line(const Auction& auction);

/// The responder's seeded auctions, to be audited. With `compact`, bids are sent as "5x1200". It may
/// decline any one, for which the target throws `Declined`, but not all.
Target target_of(const Responder& responder, bool compact = false, bool divisible = false);

/// Throws `ProgramError` unless the target gives the same answer again for each of some seeds.
void require_repeatable(const Target& target, const std::function<Auction(Chance&)>& generate);

}  // namespace peakwait
