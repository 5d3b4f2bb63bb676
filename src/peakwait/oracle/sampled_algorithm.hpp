#pragma once

#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/oracle/consistency.hpp"

namespace peakwait {

/// What a program's own allocation algorithm earns at one supply.
struct SampledAtSupply {
  Count supply;
  Rational opt;
  SampledRevenue revenue;
};

/// Its mean revenue at some supplies, from the lowest up.
struct SampledCurve {
  std::vector<Count> supplies;
  std::vector<Rational> revenues;
  bool is_cut_short = false;  ///< It has fewer runs than were asked for.

  /// The lowest point, which tends to be too low.
  [[nodiscard]] WorstRatio lowest(const BidProfile& bids) const;
  /// Its points at these supplies, which are in order.
  [[nodiscard]] SampledCurve at_only(const std::vector<Count>& wanted) const;
};

/// Its runs at two supplies differ, or could not be compared, so it has no ratio as an online algorithm.
struct NotOnline : std::exception {};

/// A program's own allocation algorithm, reached by seeded `allocate` requests. Every call uses fresh seeds,
/// so an estimate is not biased by the search that chose its bids or its supply. Runs are repeated at other
/// supplies, and one that changes throws `NotOnline`.
class SampledAlgorithm {
 public:
  /// With `offline`, nothing throws `NotOnline`.
  SampledAlgorithm(OutsideProgram& program, Seed seed, bool offline)
      : program_(&program), offline_(offline), seeds_(seed, 2), checks_(seed, 3) {}

  /// As many runs as a Python program makes in some seconds.
  static Count usual_samples(const BidProfile& bids, Count supply);
  /// How far to look for the worst supply.
  static Count last_supply(const BidProfile& bids) { return 2 * bids.units() + 1; }

  /// Doubles the supply up to `last`, until the next would add more than `slow_reply`. Returns how far it
  /// got.
  Count reach(const BidProfile& bids, Count last, Micros slow_reply);
  /// Each run is compared with one at another supply, up to `last`. By default there are the usual samples,
  /// or fewer if those would take more than a minute.
  SampledAtSupply at_supply(const BidProfile& bids, Count supply, Count last, std::optional<Count> samples);
  /// At every supply up to `last`, each run giving all of them. If it is not online, at some, one by one.
  SampledCurve curve(const BidProfile& bids, Count last, Count samples, const Deadline& deadline);

  /// The two runs that contradict each other, if any did.
  [[nodiscard]] const std::optional<Difference>& flaw() const { return flaw_; }
  /// Nothing if it does not repeat itself, or declined every other supply.
  [[nodiscard]] std::optional<bool> online() const;

 private:
  struct Runs {
    Count supply;
    Count samples;
    Count last;            ///< The largest supply to compare with.
    Count compare_one_in;  ///< Of the runs.
    Chance* seeds;
    Deadline deadline = Deadline();
  };
  /// Returns how many runs there was time for, which is at least one.
  Count for_each_run(const BidProfile& bids, const Runs& runs,
                     const std::function<void(const std::string&)>& use);
  Count other_supply(const CriticalPoints& points, const Runs& runs);
  /// Its decisions alone, unless it did not answer.
  std::optional<Json> run_in(const Json& request, const Reply& reply);
  void compare(const Exchange& run, const Json& request, const Reply& reply);
  SampledCurve curve_one_by_one(const BidProfile& bids, Count last, Count samples, const Deadline& deadline);

  OutsideProgram* program_;
  bool offline_;
  SeededChance seeds_;
  SeededChance checks_;  // Apart, so that checking does not change an estimate.
  Count compared_ = 0;
  std::optional<Difference> flaw_;
};

}  // namespace peakwait
