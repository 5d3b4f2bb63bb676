#include "peakwait/paper/algorithm.hpp"

namespace peakwait::paper {

Count next_wait(Count t_before, Count d_before, Count d, Chance& chance) {
  expects(t_before <= d_before && d_before <= d, "T_{i−1} ≤ D_{i−1} ≤ D_i");
  Count t = t_before;
  if (d > d_before) {                                       // line 7
    if (chance.with_probability(1 - ratio(d_before, d))) {  // line 8
      t = chance.uniform(d_before + 1, d);                  // line 9
    }
  }
  ensures(t == t_before || (d_before < t && t <= d), "T_i = T_{i−1}, or D_{i−1} < T_i ≤ D_i");
  return t;
}

StateMachine::StateMachine(CriticalPoints points, Chance& chance)
    : points_(std::move(points)), chance_(&chance) {
  if (points_.peaks() == 0) {  // The paper assumes a bid. With none, we discard every copy.
    now_.wait = forever;
    state_ = State::wait;
  }
}

Decision StateMachine::next_copy() {  // line 2
  const Count wait_before = now_.wait;
  const bool allocating = state_ == State::allocate;
  if (allocating) {  // line 3
    allocate();
  } else {  // line 12, with the "else" that the paper omits
    discard();
  }
  ++copies_seen_;
  ensures(now_.allocated + now_.discarded == copies_seen_, "X + Y = copies seen");
  ensures(now_.discarded <= now_.wait, "Y ≤ T");
  ensures((state_ == State::wait) == (now_.discarded < now_.wait), "it waits exactly while Y < T");
  ensures(now_.wait >= wait_before, "T never decreases");
  return allocating ? Decision::allocate : Decision::discard;  // line 17
}

void StateMachine::allocate() {
  expects(now_.discarded == now_.wait && now_.allocated < points_.b(i_), "Y = T and X < b_i");
  ++now_.allocated;                             // lines 4 and 5: the X-th copy goes to the bid u_X
  if (now_.allocated != points_.b(i_)) return;  // line 6
  if (i_ == points_.peaks()) {
    now_.wait = forever;  // The paper has no D_K. f never recovers, so we stay.
  } else {
    now_.wait = next_wait(now_.wait, points_.d(i_ - 1), points_.d(i_), *chance_);  // lines 7 to 9
    waits_.push_back(now_.wait);
  }
  if (now_.wait > now_.discarded) state_ = State::wait;  // line 10: T > Y only if T has just changed
  ++i_;                                                  // line 11
}

void StateMachine::discard() {
  expects(now_.allocated == points_.b(i_ - 1), "X = b_{i−1}: it waits only on a peak");
  ++now_.discarded;                                           // lines 13 and 14
  if (now_.discarded == now_.wait) state_ = State::allocate;  // lines 15 and 16
}

}  // namespace peakwait::paper
