#pragma once

#include <iosfwd>
#include <optional>

#include "peakwait/fast/by_levels.hpp"
#include "peakwait/fast/replay.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// Runs another mechanism with the split and the waits written out.
using Replayer = std::function<Outcome(const Auction&, const Draw&)>;

inline constexpr Count max_message_bytes = Count{16} << 20U;

/// The right reply to a request, without its id. Throws `InputError` for a bad one.
/// With `other`, that mechanism answers seeded auctions, and the other auction forms are declined. If it
/// is `coinless` it needs no seed, and has a law.
Json answer(const Json& request, const Mechanism& other = {}, bool coinless = false,
            const Replayer& replayer = {});

/// The reply to one line, which is an error reply if the line is bad.
std::string answer_line(std::string_view line, const Mechanism& other = {}, bool coinless = false,
                        const Replayer& replayer = {});

/// Answers each line of `in` at once, until it ends.
void serve(std::istream& in, std::ostream& out, const Mechanism& other = {}, bool coinless = false,
           const Replayer& replayer = {});

}  // namespace peakwait
