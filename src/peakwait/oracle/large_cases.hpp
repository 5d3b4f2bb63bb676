#pragma once

#include "peakwait/audit/event_counts.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/oracle/cases.hpp"

// Cases with too many runs to list. In each seeded one, a reply shows the coins that made it.

namespace peakwait {

/// Each dimension at each size, for the algorithm and for the auction, with up to `most` of anything.
std::vector<TestCase> large_cases(Seed seed, Count most = forever);

/// The dimension in which a case is large, if it is.
std::optional<Dimension> dimension_of(const TestCase& test);

/// Requests that replay a sampled draw, and one with the longest waits.
std::vector<Json> large_replays(const TestCase& test);

/// Cases for the distribution of the waits and of the split.
std::vector<TestCase> revealing_cases();

/// The possible reply that is nearest to a program's, and the probability of the coins that give it.
struct NearestRun {
  Json reply;
  Rational probability;
};

/// Reads the coins off a seeded reply, and counts their events. An auction must be one of `revealing_cases`,
/// and the algorithm must have copies enough to pass its last peak.
NearestRun read_coins(const TestCase& test, const Json& reply, EventCounts& counts);

}  // namespace peakwait
