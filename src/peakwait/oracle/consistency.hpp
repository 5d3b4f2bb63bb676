#pragma once

#include "peakwait/oracle/difference.hpp"
#include "peakwait/program/repeats.hpp"

// What every online program keeps to, be it the paper's or not: one request has one answer, and with the same
// coins a larger supply only continues the run. A reply here has only `decisions`, or `copies` and `payments`
// for every bidder.

namespace peakwait {

Count bids_in(const Json& request);

/// Whether it has at most 100 bids and 1,000 copies, on which no right program is slow.
bool is_small_request(const Json& request);

/// For two requests that differ at most in the supply: whether the replies are not those of one run.
bool contradict(const Exchange& one, const Exchange& other);

Difference difference_in(const Unrepeated& unrepeated);

/// The `not_repeatable` or `not_online` difference that two such exchanges show. It first has both asked
/// again, since coins that are not from the seed look like a glance at the supply.
Difference confirmed_difference(
    const Exchange& one, const Exchange& other,
    const std::function<std::optional<Unrepeated>(const std::vector<Exchange>&)>& ask_again);

/// A supply in 1…`most`. Half are at the end of a valley, where knowing the supply pays best.
Count telling_supply(const CriticalPoints& points, Count most, Chance& chance);

}  // namespace peakwait
