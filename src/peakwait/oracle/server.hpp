#pragma once

#include <iosfwd>
#include <optional>

#include "peakwait/audit/built_in.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/program/messages.hpp"

namespace peakwait {

/// The request's seed, if it has one. It may not also replay.
std::optional<Seed> read_seed(const Json& request);

/// All that `analyze` reports, of which a reply has a part.
Json to_json(const Analysis& analysis);

/// The right reply to a request, without its id. Throws `InputError` for a bad one.
/// With `other`, that mechanism answers the forms of an auction that it has, and the rest are declined.
Json answer(const Json& request, const NamedMechanism* other = nullptr);

/// The reply to one line, which is an error reply if the line is bad.
std::string answer_line(std::string_view line, const NamedMechanism* other = nullptr);

/// Answers each line of `in` at once, until it ends.
void serve(std::istream& in, std::ostream& out, const NamedMechanism* other = nullptr);

}  // namespace peakwait
