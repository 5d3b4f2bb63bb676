#include "peakwait/claims/checks.hpp"

namespace peakwait::claims {
namespace {

class PrintedPseudocode final : public Allocator {
 public:
  PrintedPseudocode(const BidProfile& bids, Chance& chance, Mends mends)
      : points_(bids), chance_(&chance), mends_(mends), waiting_(points_.peaks() == 0) {}

  Decision next_copy() override {
    const bool allocating = !waiting_;
    if (allocating && ++now_.allocated == points_.b(i_)) reach_peak();       // lines 3 to 6
    if (waiting_ && !(allocating && mends_.else_at_line_12)) {               // line 12
      const Count y = ++now_.discarded;                                      // lines 13 and 14
      if (mends_.at_least_at_line_15 ? y >= t_ : y == t_) waiting_ = false;  // lines 15 and 16
    }
    return allocating ? Decision::allocate : Decision::discard;
  }

 private:
  void reach_peak() {
    if (i_ == points_.peaks()) {  // The paper is silent on the last peak.
      t_ = now_.wait = forever;
      waiting_ = true;
      return;
    }
    const Count previous_gap = points_.d(i_ - 1);
    const Count gap = points_.d(i_);
    if (gap > previous_gap && chance_->with_probability(1 - ratio(previous_gap, gap))) {  // lines 7 and 8
      now_.wait = chance_->uniform(previous_gap + 1, gap);
      t_ = now_.wait - ratio(1, 2);  // line 9
      waiting_ = true;               // line 10
    }
    waits_.push_back(now_.wait);
    ++i_;  // line 11
  }

  CriticalPoints points_;
  Chance* chance_;
  Mends mends_;
  bool waiting_;
  Count i_ = 1;
  Rational t_ = forever;  // Not read before line 9 sets it, unless there are no bids.
};

}  // namespace

Algorithm printed_pseudocode(Mends mends) {
  return [mends](const BidProfile& bids, Chance& chance) {
    return std::make_unique<PrintedPseudocode>(bids, chance, mends);
  };
}

/// The pseudocode is the algorithm that the prose describes. Each of its two slips is shown alone;
/// with both mended it has the same law as the algorithm under test.
/// @claim pseudocode
Check pseudocode(const Instance& s) {
  if (!s.between_peaks()) return {};
  const auto copies_used = [&](const std::vector<Trace>& traces) {
    Count most = 0;
    for (const Trace& trace : traces)
      most = std::max(most, at(trace.after, s.m).allocated + at(trace.after, s.m).discarded);
    return most;
  };
  const auto& runs = s.subject.traces(s.m);
  const auto runs_with = [&](Mends mends) { return walk(printed_pseudocode(mends), s.subject.bids(), s.m); };
  const auto law_of = [&](const auto& traces) { return allocation_law(traces, s.m, Model::whole); };

  const auto no_else = runs_with({.else_at_line_12 = false, .at_least_at_line_15 = true});
  const auto equality = runs_with({.else_at_line_12 = true, .at_least_at_line_15 = false});
  const auto mended = runs_with({.else_at_line_12 = true, .at_least_at_line_15 = true});
  Check check;
  check.printed.that("X + Y, with line 12 as printed,", copies_used(no_else)).equals("M", s.m);
  check.printed
      .that("ALG/OPT, with line 15 as printed,", expected_revenue(s.subject.bids(), law_of(equality)) / s.opt)
      .at_least("1/2", ratio(1, 2));
  check.repaired.that("X + Y", copies_used(runs)).equals("M", s.m);
  check.repaired.that("the distance of X from the mended pseudocode's", distance(s.x, law_of(mended)))
      .equals("0", 0);
  return check;
}

}  // namespace peakwait::claims
