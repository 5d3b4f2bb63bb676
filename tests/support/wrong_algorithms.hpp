#pragma once

#include "peakwait/engine/state_machine.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait {

/// Draws every wait up front by `rule(points, i, chance)`, and follows them blindly.
template <class Rule>
Algorithm with_waits(Rule rule) {
  class Run final : public Allocator {
   public:
    Run(const BidProfile& profile, Chance& chance, Rule each) : points_(profile) {
      for (Count i = 1; i < points_.peaks(); ++i) waits_.push_back(each(points_, i, chance));
    }
    Decision next_copy() override {
      const Count i = points_.phase(now_.allocated + 1);
      now_.wait = i == points_.peaks() ? forever : 0;
      if (i > 0 && i < points_.peaks()) now_.wait = at(waits_, i - 1);
      const bool waiting = now_.discarded < now_.wait;
      ++(waiting ? now_.discarded : now_.allocated);
      return waiting ? Decision::discard : Decision::allocate;
    }

   private:
    CriticalPoints points_;
  };
  return [rule](const BidProfile& profile, Chance& chance) {
    return std::make_unique<Run>(profile, chance, rule);
  };
}

/// Each T_i is uniform, but is drawn without regard to the one before.
inline Algorithm fresh_waits() {
  return with_waits([](const CriticalPoints& p, Count i, Chance& c) { return c.uniform(1, p.d(i)); });
}

inline Algorithm waits_on_the_latest_gap() {
  return with_waits(
      [](const CriticalPoints& p, Count i, Chance& c) { return c.uniform(1, p.a(i + 1) - p.b(i)); });
}

/// One quantile of 1…⌈`share`·D_i⌉ for every i, so that the waits never decrease.
inline Algorithm shortened_waits(const Rational& share) {
  return [share](const BidProfile& profile, Chance& chance) {
    const CriticalPoints points(profile);
    const auto longest = [&](Count i) { return (share * points.d(i)).ceil().to_count(); };
    Waits waits;
    for (Count i = 1; i < points.peaks(); ++i)
      waits.push_back(next_wait(i > 1 ? waits.back() : 0, longest(i - 1), longest(i), chance));
    return std::make_unique<Schedule>(points.every_b(), waits);
  };
}

}  // namespace peakwait
