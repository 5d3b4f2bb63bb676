#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <optional>

#include "peakwait/exact/rational.hpp"

// How much of a test a program has time for. The clock decides what is asked, and never whether it is right.

namespace peakwait {

using Micros = std::chrono::microseconds;
/// The time since some fixed moment. Tests give one of their own; an empty one is the real time.
using ReadClock = std::function<Micros()>;

class Deadline {
 public:
  /// `span` from now, or never.
  explicit Deadline(const ReadClock& clock = {}, std::optional<Micros> span = {});

  [[nodiscard]] Micros now() const { return clock_(); }
  [[nodiscard]] Micros left() const { return std::max(end_ - now(), Micros(0)); }
  [[nodiscard]] bool passed() const { return left() == Micros(0); }
  /// An earlier deadline, after this part of the time that is left.
  [[nodiscard]] Deadline share(Count part, Count whole) const {
    return Deadline(clock_, left() / whole * part);
  }

 private:
  ReadClock clock_;
  Micros end_;
};

/// Starts a program again after a request was given up, until it answers `ask_small`. A Python function
/// outlives its process and is silent until it has finished that request, and the next must not be charged
/// for the wait.
void recover(const std::function<void()>& restart, const std::function<void()>& ask_small);

/// How long a program took for one reply, at each size in one dimension.
class Growth {
 public:
  void note(Count size, Micros reply) { times_[size] = std::max(times_[size], reply); }
  void note_no_reply(Count size) { unanswered_ = std::min(unanswered_, size); }

  /// Whether a reply at this size is likely within `limit`, if the time grows as the square of the size.
  /// It must be foreseen, since a Python function cannot be interrupted.
  [[nodiscard]] bool allows(Count size, Micros limit) const;
  [[nodiscard]] Count largest_answered() const { return times_.empty() ? 0 : times_.rbegin()->first; }

 private:
  std::map<Count, Micros> times_;
  Count unanswered_ = forever;
};

}  // namespace peakwait
