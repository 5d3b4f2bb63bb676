#pragma once

#include "peakwait/audit/betting.hpp"
#include "peakwait/audit/target.hpp"

namespace peakwait {

/// What a move gains each who makes it, for one seed.
struct SeedGains {
  std::optional<std::vector<Rational>> each;  ///< Nothing if one of them cannot pay.
  bool is_as_before = true;                   ///< Whether the runs ended as they did for the first seed.
};

/// A move's two runs, again and again on fresh seeds. It does not know what the move is.
struct SeedSample {
  std::function<SeedGains(Seed)> run;
  Seed first_seed;
  Rational stake;  ///< The most that the move is taken to lose.
  Rational allowance;
  BettingTest test{stake + allowance};
  SeededChance fresh{first_seed, 1000};
  Count seeds = 0;
  bool affordable = true;
  bool constant = true;
  std::vector<Rational> sums = {};

  void draw();
  [[nodiscard]] ExpectedGain mean(AverageShown shown) const;
  /// Draws until the test passes after a multiple of `enough` seeds, or is hopeless after `fewest` or more.
  /// If no verdict rests on it, `is_seedless` is asked too, and it makes do with what it has when it is
  /// stopped.
  ExpectedGain settle(Count fewest, Count enough, const std::function<bool()>& is_seedless = {});
};

}  // namespace peakwait
