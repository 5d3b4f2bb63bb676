#pragma once

#include <chrono>
#include <string_view>

#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/engine/allocator.hpp"

// Values typed on the command line. Each function throws `InputError` with the cause.

namespace peakwait {

/// A number that is not negative.
Rational parse_amount(std::string_view text);

/// A whole number in `least`…`most`.
Count parse_count(std::string_view text, Count least = 0, Count most = max_units);

Seed parse_seed(std::string_view text);

/// A number of seconds, above 0 and at most a week.
std::chrono::milliseconds parse_seconds(std::string_view text);

/// The trimmed pieces between the separators. An empty text has none.
std::vector<std::string_view> split(std::string_view text, char separator);

/// "10,1x99": one bid of 10 and 99 bids of 1.
std::vector<Level> parse_levels(std::string_view text);

/// "A=3,1;B=2x4@5": bidders with their bids, which must not rise, and after "@" a budget.
Book parse_bidders(std::string_view text);

/// "A,Smith, J": the ids of some of these bidders. One needs quotes if its parts are ids too.
std::vector<std::string> parse_ids(std::string_view text, const std::vector<Bidder>& bidders);

/// "2,2,5", where "never" is a wait that does not end.
Waits parse_waits(std::string_view text);

}  // namespace peakwait
