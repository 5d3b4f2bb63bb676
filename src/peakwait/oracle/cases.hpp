#pragma once

#include <algorithm>
#include <span>

#include "peakwait/audit/event_counts.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/examples/price_range.hpp"
#include "peakwait/program/messages.hpp"

// The cases of `conform` and `vectors`, chosen by the mistakes that implementers make.

namespace peakwait {

enum class Operation { allocate, auction };

inline const char* name_of(Operation operation) {
  return operation == Operation::allocate ? "allocate" : "auction";
}
/// Such as "allocate, seeded".
inline std::string form_name(const Json& request) {
  return request["op"].get<std::string>() + (request.contains("seed") ? ", seeded" : ", replayed");
}

Count bids_in(const Json& request);
/// Whether it has at most 100 bids and 1,000 copies, on which no right program is slow.
bool is_small_request(const Json& request);
/// Either operation's request as an auction, as in a `TestCase`.
Auction auction_in(const Json& request);

struct Mistake {
  const char* flag;
  const char* description;
};

std::span<const Mistake> known_mistakes();

struct TestCase {
  std::string id;
  std::vector<std::string> flags;  ///< The mistakes that it is there to catch.
  Operation operation;
  /// For `allocate` the bids are those of all its bidders, so that one shrinker serves both operations.
  Auction auction;
  bool reversed = false;    ///< Bids, or bidders, are sent last first.
  bool with_zeros = false;  ///< Bids of zero are sent too.
  bool shuffled = false;    ///< Bids, or bidders, are sent in no order.
  bool respelled = false;   ///< Every second amount has a needless last zero.
  bool with_unknown_fields = false;
  bool omits_empty_waits = false;
  bool waits_briefly = false;              ///< Its replays have the shortest waits.
  Count size = 0;                          ///< In its dimension, if it is a large case.
  std::optional<Seed> seed = {};           ///< The first seed to send.
  std::optional<Count> other_supply = {};  ///< One at which the run must be compared.
  std::optional<Json> stored = {};         ///< The request of a report, to be sent as it stands.

  [[nodiscard]] bool is_for(const char* flag) const { return std::ranges::count(flags, flag) > 0; }
  /// Whether it is sent in any but the plainest way.
  [[nodiscard]] bool has_quirks() const {
    return reversed || with_zeros || shuffled || respelled || with_unknown_fields || omits_empty_waits;
  }
  [[nodiscard]] BidProfile bids() const { return all_bids(auction.bidders, auction.supply); }
  /// The most decimals in any amount of the request.
  [[nodiscard]] Count decimals() const;
  [[nodiscard]] TestCase within(const PriceRange& prices) const;
  /// Whether two bidders may tie for a copy. It takes a third for a half with two to win anything.
  [[nodiscard]] bool may_tie() const;
  /// Whether it is of the algorithm, with copies enough for every run to pass the last peak.
  [[nodiscard]] bool shows_waits() const;

  /// The request, without its coins.
  [[nodiscard]] Json request() const;
  /// Requests that replay each possible draw of the coins, or `most` seeded draws if there are more.
  [[nodiscard]] std::vector<Json> replays(Count most) const;
  /// Requests that replay a sampled draw, and one with the longest waits.
  [[nodiscard]] std::vector<Json> large_replays() const;
  [[nodiscard]] Json law_request() const {
    return with_member(request(), "op", name_of(operation) + std::string("-law"));
  }
};

/// About the work of one request to a program, in bids.
Count weight_of(const TestCase& test);
bool is_small(const TestCase& test);
/// Whether the case has so few runs that all can be listed in a moment.
bool is_listable(const TestCase& test);

/// Cases written for one mistake each.
std::vector<TestCase> chosen_cases();
/// Small cases on which wrong coins shift the law of a whole run the most.
std::vector<TestCase> frequency_cases();
/// A grid of small profiles, and seeded profiles and auctions, for the mistakes that nobody foresaw.
std::vector<TestCase> generated_cases(Seed seed);

// Cases with too many runs to list. In each seeded one, a reply shows the coins that made it.

/// Each dimension at each size, for the algorithm and for the auction, with up to `most` of anything.
std::vector<TestCase> large_cases(Seed seed, Count most = forever);

/// The dimension in which a case is large, if it is.
std::optional<Dimension> dimension_of(const TestCase& test);

/// Cases for the distribution of the waits and of the split.
std::vector<TestCase> revealing_cases();

/// The possible reply that is nearest to a program's, and the probability of the coins that give it.
struct NearestRun {
  Json reply;
  Rational probability;
};

/// The split behind an outcome of the revealing case "split".
Split split_shown(const Outcome& outcome);

/// Reads the coins off a seeded reply, and counts their events. The case must show its waits, or be one of
/// `revealing_cases`.
NearestRun read_coins(const TestCase& test, const Json& reply, EventCounts& counts);

/// The text of `vectors.json`: always the same bytes, with one vector on each line.
std::string vectors_file();

/// The text of `large-vectors.json`, in the same format.
std::string large_vectors_file();

/// The text of `spec/vectors/schema.json`, which the build compiles in.
std::string_view vectors_schema();

}  // namespace peakwait
