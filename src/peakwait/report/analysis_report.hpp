#pragma once

#include "peakwait/beyond/comparison.hpp"
#include "peakwait/oracle/messages.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

std::string to_text(const Analysis& analysis);

Json to_json(const Comparison& comparison);
std::string to_text(const Comparison& comparison);

/// With long-tail as well.
Json to_json(const Comparison& comparison, const Comparison::Entry& long_tail);
std::string to_text(const Comparison& comparison, const Comparison::Entry& long_tail);

inline constexpr const char* not_the_auction =
    "This is the allocation algorithm alone, which takes the bids as true. For the truthful auction's "
    "revenue, use auction.";

}  // namespace peakwait
