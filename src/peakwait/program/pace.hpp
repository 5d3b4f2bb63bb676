#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <vector>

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

/// How large a request is in each of its dimensions, whatever those are.
using RequestSize = std::vector<Count>;

/// What a program has managed of one family of requests, whose sizes can be compared.
class Ladder {
 public:
  /// No request up to `floor` is too large.
  explicit Ladder(RequestSize floor = {1}) : floor_(std::move(floor)) {}

  void note(const RequestSize& size, Micros reply_time);
  /// Bars every size from 1/`margin` of this one up.
  void note_too_slow(const RequestSize& size, Count margin = 1);

  [[nodiscard]] bool is_on_floor(const RequestSize& size) const { return raised(size) == floor_; }
  [[nodiscard]] bool is_barred(const RequestSize& size) const;
  /// Whether it is at most `percent` of the floor, or of a size that was answered.
  [[nodiscard]] bool is_within(Count percent, const RequestSize& size) const;
  /// Whether its size is likely to add at most `limit` to a reply, if the time grows as the square. That must
  /// be foreseen, since a Python function cannot be interrupted.
  [[nodiscard]] bool allows(const RequestSize& size, Micros limit) const;
  /// In the first dimension, or 0.
  [[nodiscard]] Count largest_answered() const { return times_.empty() ? 0 : times_.rbegin()->first.front(); }
  [[nodiscard]] const std::vector<RequestSize>& too_slow() const { return too_slow_; }

 private:
  [[nodiscard]] RequestSize raised(RequestSize size) const;

  RequestSize floor_;
  std::map<RequestSize, Micros> times_;
  Micros fastest_ = Micros::max();
  std::vector<RequestSize> too_slow_;
  std::vector<RequestSize> barriers_;
};

}  // namespace peakwait
