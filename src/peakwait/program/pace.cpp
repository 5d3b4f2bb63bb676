#include "peakwait/program/pace.hpp"

#include <algorithm>

namespace peakwait {
namespace {

Micros real_time() {
  return std::chrono::duration_cast<Micros>(std::chrono::steady_clock::now().time_since_epoch());
}

bool is_at_most(const RequestSize& size, const RequestSize& other, Count percent = 100) {
  return std::ranges::equal(size, other,
                            [&](Count part, Count most) { return 100 * part <= percent * most; });
}

}  // namespace

Deadline::Deadline(const ReadClock& clock, std::optional<Micros> span)
    : clock_(clock ? clock : real_time), end_(now() + span.value_or(std::chrono::years(1000))) {}

RequestSize Ladder::raised(RequestSize size) const {
  std::ranges::transform(size, floor_, size.begin(), std::ranges::max);
  return size;
}

void Ladder::note(const RequestSize& size, Micros reply_time) {
  Micros& longest = times_[raised(size)];
  longest = std::max(longest, reply_time);
  fastest_ = std::min(fastest_, reply_time);
}

void Ladder::note_too_slow(const RequestSize& size, Count margin) {
  too_slow_.push_back(size);
  for (Count& part : barriers_.emplace_back(size)) part /= margin;
}

bool Ladder::is_barred(const RequestSize& size) const {
  return !is_on_floor(size) &&
         std::ranges::any_of(barriers_, [whole = raised(size)](const RequestSize& barrier) {
           return is_at_most(barrier, whole);
         });
}

bool Ladder::is_within(Count percent, const RequestSize& size) const {
  return is_at_most(size, floor_, percent) || std::ranges::any_of(times_, [&](const auto& known) {
           return is_at_most(size, known.first, percent);
         });
}

bool Ladder::allows(const RequestSize& size, Micros limit) const {
  if (is_barred(size)) return false;
  const auto below = std::find_if(times_.rbegin(), times_.rend(),
                                  [&](const auto& known) { return is_at_most(known.first, size); });
  if (below == times_.rend()) return true;
  const Rational added = (below->second - fastest_).count();
  return std::ranges::equal(size, below->first, [&](Count part, Count known) {
    return added * power(ratio(part, known), 2) <= limit.count();
  });
}

}  // namespace peakwait
