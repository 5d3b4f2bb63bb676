#pragma once

#include "peakwait/program/messages.hpp"
#include "peakwait/program/program.hpp"
#include "peakwait/program/sale.hpp"

// Seeded auctions, as `audit` and `auction` ask them of a program.

namespace peakwait {

/// Throws `TooLarge` unless a user's auction can be sent. With `compact`, bids go as "5x1200".
void require_sendable(const Auction& auction, bool compact);

/// Throws `TooLarge` likewise, but lists far more bids, as a generated auction or a lie may have.
Json seeded_request(const Auction& auction, Seed seed, bool compact);

/// What an answer to it says. Throws `ProgramError` for an error or a malformed one.
Sale read_sale(OutsideProgram& program, const Auction& auction, const Json& request, const Json& reply,
               bool divisible = false);

/// Whether an amount is a decimal with as many digits as floating point prints.
bool is_long_decimal(const Json& amount);

}  // namespace peakwait
