#pragma once

#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/oracle/program.hpp"

namespace peakwait {

/// What a program's own allocation algorithm earns at one supply.
struct SampledAtSupply {
  Count supply;
  Rational opt;
  SampledRevenue revenue;
};

/// A program's own allocation algorithm, reached by seeded `allocate` requests. Every call uses fresh seeds,
/// so an estimate is not biased by the search that chose its bids or its supply.
class SampledAlgorithm {
 public:
  SampledAlgorithm(const Responder& program, Seed seed) : program_(&program), chance_(seed, 2) {}

  /// As many runs as a Python program makes in some seconds.
  static Count usual_samples(const BidProfile& bids, Count supply);
  /// How far to look for the worst supply.
  static Count last_supply(const BidProfile& bids) { return 2 * bids.units() + 1; }

  SampledAtSupply at_supply(const BidProfile& bids, Count supply, Count samples);
  /// The mean revenue after 1, 2, … `last` copies, each run giving all of them.
  std::vector<Rational> curve(const BidProfile& bids, Count last, Count samples);
  /// The lowest point of such a curve, which tends to be too low.
  static WorstRatio lowest_on(const std::vector<Rational>& curve, const BidProfile& bids);

 private:
  void for_each_run(const BidProfile& bids, Count supply, Count samples,
                    const std::function<void(const std::string&)>& use);

  const Responder* program_;
  SeededChance chance_;
};

}  // namespace peakwait
