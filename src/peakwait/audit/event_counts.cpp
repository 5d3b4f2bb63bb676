#include "peakwait/audit/event_counts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "peakwait/exact/bounds.hpp"

namespace peakwait {
namespace {

/// A lower bound on x·ln(x/y), which is 0 at x = 0.
Rational divergence_term(const Rational& x, const Rational& y) {
  if (x == 0) return 0;
  const Rational quotient = round_down(x / y, power(10, 12));
  return x * (quotient >= 1 ? ln_of(quotient).low : -ln_of(1 / std::max(quotient, power(10, -12) / 2)).high);
}

/// Calls `count(description, probability, happened)` for events on a value that is uniform on 1…`values`.
template <class Counter>
void count_uniform(Count value, Count values, const Counter& count) {
  for (Count eighths = 1; eighths < 8; ++eighths) {
    const Count limit = values * eighths / 8;
    count(fmt::format("is in the lowest {}/8 of its range", eighths), ratio(limit, values),
          value >= 1 && value <= limit);
  }
  count("is at the bottom of its range", ratio(1, values), value == 1);
  count("is at the top of its range", ratio(1, values), value == values);
  for (const Count modulus : {2, 3, 16})
    count(fmt::format("is a multiple of {} into its range", modulus), ratio(values / modulus, values),
          value >= 1 && value % modulus == 0);
}

/// A program that runs out of coins and uses them again draws alike at peaks that are far apart.
void count_distant_redraws(EventCounts& counts, const CriticalPoints& points, const Waits& waits,
                           const std::string& prefix) {
  const auto chance_of_redraw = [&](Count i) { return 1 - ratio(points.d(i - 1), points.d(i)); };
  const auto is_redrawn = [&](Count i) { return at(waits, i - 1) > points.d(i - 1); };
  for (const Count distance : {2, 3, 4, 8, 10, 16}) {
    const std::string event =
        fmt::format("{}two waits {} peaks apart are both drawn again", prefix, distance);
    for (Count i = distance + 1; i < points.peaks(); ++i) {
      const bool ends_a_pair = (i - 1) / distance % 2 == 1;  // No peak is in two, so they are independent.
      if (ends_a_pair && points.d(i) > points.d(i - 1))
        counts.add(event, chance_of_redraw(i) * chance_of_redraw(i - distance),
                   is_redrawn(i) && is_redrawn(i - distance));
    }
  }
}

}  // namespace

void EventCounts::add(const std::string& event, const Rational& probability, bool happened) {
  if (probability == 0 || probability == 1) return;
  Tally& tally = events_[event];
  tally = {tally.trials + 1, tally.hits + (happened ? 1 : 0), tally.expected_hits + probability};
}

// By Hoeffding, n independent trials with the mean probability p reach the frequency q, on either side of p,
// with probability at most exp(−n·KL(q‖p)).
std::optional<std::pair<std::string, EventCounts::Tally>> EventCounts::outlier(
    const Rational& false_alarm) const {
  if (events_.empty()) return std::nullopt;
  Rational largest = ln_of(2 * std::ssize(events_) / false_alarm).high.ceil();
  std::optional<std::pair<std::string, Tally>> found;
  for (const auto& [event, tally] : events_) {
    const auto& [n, hits, expected] = tally;
    const bool may_be = power(hits - expected, 2) * n >= largest * expected * (n - expected);  // χ² ≥ n·KL
    if (!may_be) continue;
    const Rational divergence = divergence_term(hits, expected) + divergence_term(n - hits, n - expected);
    if (divergence < largest) continue;
    largest = divergence;
    found = {event, tally};
  }
  return found;
}

// Whether T is drawn again at a peak, and to what, is independent of all else. So those events may also be
// pooled over neighbouring peaks, which shows a fault that is too faint at any one.
void count_waits(EventCounts& counts, const CriticalPoints& points, const Waits& waits,
                 const std::string& prefix) {
  for (Count i = 1; i < points.peaks(); ++i) {
    const Count before = points.d(i - 1);
    const Count range = points.d(i) - before;
    if (range == 0) continue;
    const Count wait = at(waits, i - 1);
    const Rational redrawn = ratio(range, points.d(i));
    const auto first = static_cast<Count>(std::bit_floor(static_cast<std::uint64_t>(i)));
    const std::string own = fmt::format("{}T_{} ", prefix, i);
    const std::string pooled = fmt::format("{}a wait among T_{}…T_{} ", prefix, first, 2 * first - 1);
    const auto count = [&](const std::string& what, const Rational& probability, bool happened) {
      counts.add(own + what, probability, happened);
      if (i > 1) counts.add(pooled + what, probability, happened);
    };
    count("is drawn again", redrawn, wait > before);
    count_uniform(wait - before, range,
                  [&](const std::string& what, const Rational& probability, bool happened) {
                    count((i > 1 ? "is drawn again and " : "") + what, redrawn * probability, happened);
                  });
    if (i == 1) continue;
    for (const bool after_short : {false, true}) {
      const Rational share = ratio(after_short ? before / 2 : before - before / 2, before);
      const bool follows = (at(waits, i - 2) <= before / 2) == after_short;
      const std::string after =
          own + (after_short ? "follows a short wait and is " : "follows a long wait and is ");
      counts.add(after + "kept", share * (1 - redrawn), follows && wait <= before);
      counts.add(after + "drawn again, low", share * ratio(range / 2, points.d(i)),
                 follows && wait > before && wait <= before + range / 2);
    }
  }
  count_distant_redraws(counts, points, waits, prefix);
}

Waits nearest_possible_waits(const CriticalPoints& points, const std::string& decisions) {
  Waits waits;
  Count seen = 0;
  Count sold = 0;
  for (Count i = 1; i < points.peaks(); ++i) {
    while (sold <= points.b(i) && seen < std::ssize(decisions))
      sold += Decision{at(decisions, seen++)} == Decision::allocate ? 1 : 0;
    const Count shown = seen - sold;
    const bool kept = i > 1 && (shown <= points.d(i - 1) || points.d(i) == points.d(i - 1));
    waits.push_back(kept ? waits.back() : std::clamp(shown, points.d(i - 1) + 1, points.d(i)));
  }
  return waits;
}

}  // namespace peakwait
