#pragma once

#include <span>

#include "peakwait/program/child.hpp"
#include "peakwait/program/pace.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

// NOLINTNEXTLINE(bugprone-exception-escape): a null Json is made without throwing.
struct Reply {
  enum class Kind { answered, declined, too_slow } kind = Kind::too_slow;
  Json body = {};          ///< The answer, which may be an `error`.
  bool timed_out = false;  ///< If one that is too slow did not, it was not sent or not waited for.

  [[nodiscard]] bool is_answered() const { return kind == Kind::answered; }
};

/// What a request asks of a program.
struct Load {
  bool is_large = false;           ///< Silence on any other is a hang.
  Deadline deadline = Deadline();  ///< A large one is given up soon after this.
  Ladder* ladder = nullptr;        ///< It notes how the program did at this size.
  RequestSize size = {};
};

/// A request on the way up to a large one.
struct Rung {
  Json request;
  RequestSize size;
  bool is_large = true;  ///< As in `Load`. None on the ladder's floor is.
};

/// Starts, restarts and paces a program that speaks the protocol. Requests are given without ids. If the
/// program crashes, prints junk, or hangs on a request that is not large, that is a `ProgramError`.
class OutsideProgram {
 public:
  /// Tests stand a function in for a program. It gives nothing where that would be silent.
  using StandIn = std::function<std::optional<Json>(const Json& request)>;

  OutsideProgram(const std::vector<std::string>& command, Child::Duration patience);
  explicit OutsideProgram(StandIn stand_in, ReadClock its_clock = {});

  /// What reports call it: its command, unless `PEAKWAIT_PROGRAM_NAME` is set.
  [[nodiscard]] std::string name() const;
  [[nodiscard]] Deadline deadline_in(std::optional<Micros> span) const { return Deadline(clock_, span); }
  /// This is asked ten times a second during a wait. While it holds, every request is too slow.
  void give_up_when(std::function<bool()> is_over) { is_over_ = std::move(is_over); }

  Reply ask(const Json& request, const Load& load = {});
  /// All are sent before any is awaited. If one is too slow, so are those after it.
  std::vector<Reply> ask_all(std::span<const Json> requests, const Load& load = {});
  /// Asks `rung(0)`, for a caller who has many more like it. If that is far above all that the ladder has
  /// seen, `rung(1)` comes first, which is about two thirds as large, and so on. A slow reply bars all that
  /// are near its size.
  Reply climb(Ladder& ladder, const std::function<Rung(Count steps_down)>& rung);
  /// The next request is the first of a process.
  void restart();

  /// How long the latest replies took, each.
  [[nodiscard]] Micros reply_time() const { return reply_time_; }
  /// Whether this member of a reply has held a JSON number, which most languages make from floating point.
  [[nodiscard]] bool wrote_a_number_in(const std::string& member) const {
    return with_numbers_.contains(member);
  }

  /// The error to throw for a reply that cannot be used. It quotes the program's last error output.
  [[nodiscard]] ProgramError failure(const std::string& cause, const Json& request = {},
                                     const Json& reply = {});

  struct Ending {
    std::optional<std::string> fault;    ///< It crashed, printed more, or had a status other than 0.
    std::optional<std::string> warning;  ///< It was killed, so that is not known.
  };
  /// Closes its input. Only the first process that had answered everything is judged, here or at a restart.
  Ending finish();

 private:
  void start();
  void recover(const Deadline& deadline = Deadline());
  std::vector<Reply> exchange(std::span<const Json> requests, const Load& load);
  std::optional<Json> next_reply(const Json& request, Child::Duration silence,
                                 const std::function<bool()>& gives_up);

  std::vector<std::string> command_;
  std::optional<Child> child_;
  StandIn stand_in_;
  ReadClock clock_;
  Child::Duration patience_{};
  std::function<bool()> is_over_ = [] { return false; };
  Count answered_ = 0;     // By this process.
  bool is_stuck_ = false;  // It still owes a reply.
  std::optional<Json> small_request_;
  Micros reply_time_ = std::chrono::milliseconds(100);
  Micros fastest_ = std::chrono::hours(1);
  std::set<std::string> with_numbers_;
  std::optional<Ending> ending_;
};

inline bool is_error(const Json& reply) { return reply.contains("error") && !reply["error"].is_null(); }

}  // namespace peakwait
