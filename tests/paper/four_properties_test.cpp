// The paper's four central properties, on the code of paper/. Each is shown to
// hold, and to fail for a wrong variant.

#include "peakwait/audit/built_in.hpp"
#include "peakwait/audit/search.hpp"
#include "peakwait/claims/section4/markets.hpp"
#include "support/auctions.hpp"
#include "support/wrong_algorithms.hpp"

namespace peakwait {
namespace {

std::vector<Trace> every_run(const Algorithm& algorithm, const BidProfile& profile) {
  return walk(algorithm, profile, CriticalPoints::by_scan(profile).horizon() + 1);
}

void each_wait_is_uniform(const Algorithm& algorithm) {
  const BidProfile profile = *profiles();
  const CriticalPoints points = CriticalPoints::by_scan(profile);
  const std::vector<Trace> runs = every_run(algorithm, profile);
  for (Count i = 1; i < points.peaks(); ++i) {
    Distribution<Count> seen;
    for (const Trace& each : runs) seen[at(each.waits, i - 1)] += each.probability;
    for (Count t = 1; t <= points.d(i); ++t) RC_ASSERT(seen[t] == ratio(1, points.d(i)));
  }
}

void the_wait_never_decreases(const Algorithm& algorithm) {
  for (const Trace& each : every_run(algorithm, *profiles())) {
    RC_ASSERT(std::ranges::is_sorted(each.after, {}, &Counters::wait));
    for (const Counters& now : each.after) RC_ASSERT(now.discarded <= now.wait);
  }
}

void it_earns_half_of_opt(const Algorithm& algorithm) {
  const BidProfile profile = *rc::gen::oneOf(profiles(), profiles(60, 1));
  RC_ASSERT(worst_ratio_of(algorithm, profile).ratio >= ratio(1, 2));
}

void no_misreport_pays(const Mechanism& mechanism) {
  const Auction truth = *auctions();
  RC_PRE(!truth.bidders.empty());
  const Findings found = search(Target::of(mechanism), truth, 2000, 1);
  RC_ASSERT(found.reports_tried > 0);
  RC_ASSERT(found.witnesses.empty());
}

/// @claim wait-uniform
TEST(FourProperties, EachWaitIsUniform) {
  EXPECT_TRUE(rc::check([] { each_wait_is_uniform(literal_algorithm); }));
  EXPECT_FALSE(rc::check([] { each_wait_is_uniform(waits_on_the_latest_gap()); }));
}

/// @claim wait-monotone, discards-bounded
TEST(FourProperties, TheWaitNeverDecreases) {
  EXPECT_TRUE(rc::check([] { the_wait_never_decreases(literal_algorithm); }));
  EXPECT_FALSE(rc::check([] { the_wait_never_decreases(fresh_waits()); }));
}

/// @claim thm-1.5
TEST(FourProperties, TheRatioIsAtLeastAHalf) {
  EXPECT_TRUE(rc::check([] { it_earns_half_of_opt(literal_algorithm); }));
  EXPECT_FALSE(rc::check([] { it_earns_half_of_opt(shortened_waits(ratio(3, 4))); }));
}

/// @claim thm-4.2-truthful
TEST(FourProperties, NoMisreportPays) {
  EXPECT_TRUE(rc::check([] { no_misreport_pays(claims::literal_mechanism()); }));
  EXPECT_TRUE(
      rc::check([] { no_misreport_pays(claims::literal_mechanism(fixed_wait_policy(ratio(1, 2)))); }));
  for (const NamedMechanism& flawed : flawed_mechanisms()) {
    if (flawed.name != "price-offers" && flawed.name != "one-price" && flawed.name != "pass-copy") continue;
    EXPECT_FALSE(rc::check([&] { no_misreport_pays(flawed.mechanism); })) << flawed.name;
  }
}

}  // namespace
}  // namespace peakwait
