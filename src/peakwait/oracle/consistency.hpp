#pragma once

#include "peakwait/oracle/examiner.hpp"

// These tests hold a program to its own answers, be it the paper's or not: one request has one answer, and
// with the same coins a larger supply only continues the run. Each exchange here has a plain reply.

namespace peakwait {

/// Sends the request more than once, and with other supplies. The replies must be those of one run.
MaybeDifference compare_supplies(Examiner& examiner, const TestCase& test, const Json& request);
/// The same, for each of some seeds.
MaybeDifference compare_seeded_supplies(Examiner& examiner, const TestCase& test, Count seeds);

/// Asks these again until the deadline, and gives the `not_repeatable` difference if one gets another answer.
MaybeDifference unrepeated(OutsideProgram& program, const std::vector<Exchange>& earlier,
                           const Deadline& deadline = Deadline());

/// For two requests that differ at most in the supply: `not_repeatable` or `not_online`, if the replies are
/// not those of one run. It then asks both again, since coins that are not from the seed look like a glance
/// at the supply.
MaybeDifference contradiction(OutsideProgram& program, const Exchange& one, const Exchange& other);

/// A supply in 1…`most`. Half are at the end of a valley, where knowing the supply pays best.
Count telling_supply(const CriticalPoints& points, Count most, Chance& chance);

}  // namespace peakwait
