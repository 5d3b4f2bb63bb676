#pragma once

#include "peakwait/oracle/difference.hpp"

// What every online program keeps to, be it the paper's or not: one request has one answer, and with the same
// coins a larger supply only continues the run. Each exchange here has a plain reply.

namespace peakwait {

/// A reply in one spelling, without its id, so that equal answers are equal. The auction gives the bidders'
/// order.
Json plain_reply(OutsideProgram& program, const Auction& auction, const Json& request, const Json& reply);

Count bids_in(const Json& request);

/// Whether it has at most 100 bids and 1,000 copies, on which no right program is slow.
bool is_small_request(const Json& request);

/// For two requests that differ at most in the supply: whether the replies are not those of one run.
bool contradict(const Exchange& one, const Exchange& other);

/// Asks these again until the deadline, and gives the `not_repeatable` difference if one gets another answer.
std::optional<Difference> unrepeated(OutsideProgram& program, const std::vector<Exchange>& earlier,
                                     const Deadline& deadline = Deadline());

/// The `not_repeatable` or `not_online` difference that two exchanges show by contradicting each other. It
/// first asks both again, since coins that are not from the seed look like a glance at the supply.
Difference confirmed_difference(OutsideProgram& program, const Exchange& one, const Exchange& other);

/// A supply in 1…`most`. Half are at the end of a valley, where knowing the supply pays best.
Count telling_supply(const CriticalPoints& points, Count most, Chance& chance);

}  // namespace peakwait
