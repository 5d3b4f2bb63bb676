#pragma once

#include "peakwait/oracle/difference.hpp"
#include "peakwait/oracle/program.hpp"

// What every online program keeps to, be it the paper's or not: one request has one answer, and with the same
// coins a larger supply only continues the run.

namespace peakwait {

/// A request and its reply, which is `decisions`, or `copies` and `payments` for every bidder.
struct Exchange {
  Json request;
  Json reply;
};

/// Whether it has at most 100 bids and 1,000 copies, on which no right program is slow.
bool is_small_request(const Json& request);

/// For two requests that differ at most in the supply: whether the replies are not those of one run.
bool contradict(const Exchange& one, const Exchange& other);

/// The `not_repeatable` or `not_online` difference that two such exchanges show.
Difference difference_between(const Exchange& one, const Exchange& other);

/// The same, but it first asks both again, since coins that are not from the seed look like a glance at the
/// supply. `plain_reply` gives nothing for a request that is not answered.
Difference confirmed_difference(const Exchange& one, const Exchange& other,
                                const std::function<std::optional<Json>(const Json& request)>& plain_reply);

/// A supply in 1…`most`. Half are at the end of a valley, where knowing the supply pays best.
Count telling_supply(const CriticalPoints& points, Count most, Chance& chance);

}  // namespace peakwait
