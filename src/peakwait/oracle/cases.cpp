#include "peakwait/oracle/cases.hpp"

#include <algorithm>
#include <array>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/profiles.hpp"

namespace peakwait {
namespace {

using Flags = std::vector<std::string>;

TestCase allocation_case(std::string id, Flags flags, BidProfile bids, Count supply) {
  return {std::move(id), std::move(flags), Operation::allocate, {{{"A", std::move(bids)}}, supply}};
}

TestCase allocation_case(std::string id, Flags flags, const char* bids, Count supply) {
  return allocation_case(std::move(id), std::move(flags), BidProfile(parse_levels(bids)), supply);
}

TestCase auction_case(std::string id, Flags flags, const char* bidders, Count supply,
                      const char* gamma = "0.0625") {
  return {std::move(id),
          std::move(flags),
          Operation::auction,
          {parse_bidders(bidders).bidders(), supply, parse_amount(gamma)}};
}

TestCase with_quirk(bool TestCase::*quirk, TestCase test) {
  test.*quirk = true;
  return test;
}

/// Two bidders tie for the one copy that a third lets their half have.
TestCase tie_between(const std::string& name, const std::string& smaller, const std::string& larger) {
  const BidProfile bid = BidProfile::of({1});
  return {"ids-" + name, {"ids"}, Operation::auction, {{{larger, bid}, {smaller, bid}, {"M", bid}}, 1, 0}};
}

/// A wide valley after a short peak, which a short wait leaves long before the copies would fill it.
Auction scarce_auction(Chance& chance) {
  Auction auction = random_auction(chance);
  auction.bidders.resize(std::min<std::size_t>(auction.bidders.size(), 2));
  const Count peak = chance.uniform(1, 2);
  const Count recovery = chance.uniform(8, 30);
  auction.bidders.push_back({"C", BidProfile({{5 * recovery, peak}, {5 * peak, recovery}})});
  auction.supply = chance.uniform(2 * peak + 3, recovery + 3);
  return auction;
}

/// The same critical points with whole prices, since the protocol sends decimals.
BidProfile with_whole_prices(const BidProfile& bids) {
  std::vector<Level> levels = bids.levels();
  Rational scale = 1;
  for (const Level& level : levels) scale *= (level.price * scale).denominator();
  for (Level& level : levels) level.price *= scale;
  return BidProfile(std::move(levels));
}

}  // namespace

std::span<const Mistake> known_mistakes() {
  static constexpr auto mistakes = std::to_array<Mistake>({
      {"off-by-one", "A peak, a gap or a wait is one copy too long or too short."},
      {"plateau", "A level stretch of revenue is taken for a fall; a peak is the last point of it."},
      {"tied-peaks", "Revenue that only equals the last peak is not counted as having recovered."},
      {"decimals", "Binary floating point misjudges an exact tie, or rounds a payment."},
      {"cumulative-wait", "T is read as the wait at one peak, and not as the total of all discards."},
      {"shrinking-gap", "D_i is the latest gap, and not the widest so far."},
      {"growing-gap", "T is drawn afresh, or kept with the wrong probability, when the gap grows."},
      {"last-peak", "Copies are sold past the last peak."},
      {"unsorted", "The bids are assumed to be sorted, or are sorted as text."},
      {"empty", "No bids, no copies or no bidders are mishandled."},
      {"zero-bid", "Bids of zero change the outcome."},
      {"rounding", "The quota c·x is rounded down or to nearest, or is met with ≤ for <."},
      {"parity", "Odd copies go to T, or a half's quota comes from the wrong number of copies."},
      {"gamma", "The discount is not 1 − 6γ for the γ given."},
      {"tied-bidders", "A tie goes by position or by number, and not to the smaller id as bytes."},
      {"lopsided-split", "A half that is empty or out of bids changes what the other half gets."},
      {"payment", "A winner pays her own losing bids, one price for all copies, or the other half's bids."},
      {"halves", "A half's quota comes from its own run, or the two runs swap their waits."},
      {"split", "The split is not a fair, independent coin for each bidder."},
      {"shared-coins", "The two fictitious runs make the same draws."},
      {"cut-lists", "A list of bids is cut at the supply, which hides a recovery point."},
      {"ids", "An id is not kept as it is, or ids are not compared as UTF-8 bytes."},
      {"bidder-order", "The order in which the bidders are sent changes the outcome."},
      {"spelling", "One amount in two spellings, such as 2.5 and 2.50, is taken for two, or is misread."},
      {"unknown-fields", "A field that the program does not know is not ignored."},
      {"omitted-waits", "An empty list of waits may be left out, and the request is then still a replay."},
      {"seed-zero", "The seed 0 is taken for no seed."},
      {"large-prices", "A price, a revenue or a payment overflows, or loses its last digits."},
      {"fine-prices", "A price loses its last decimals."},
      {"many-peaks", "Only so many peaks, gaps or waits are kept."},
      {"wide-gaps", "A long gap or wait overflows, is capped, or is drawn from too few random bits."},
      {"many-bidders", "Only so many bidders are kept, or get a coin of their own."},
      {"long-lists", "Only so many bids, or losing bids, are kept."},
      {"many-copies", "A count of bids or of copies won overflows."},
      {"large-supply", "A count of copies that arrive overflows, or is capped."},
  });
  return mistakes;
}

std::vector<TestCase> chosen_cases() {
  return {
      allocation_case("one-peak", {"last-peak"}, "3,2", 4),
      allocation_case("one-valley", {"off-by-one"}, "12,5,5", 6),
      allocation_case("wide-valley", {"off-by-one"}, "5,1x7", 12),
      allocation_case("tail-never-recovers", {"last-peak"}, "12,5,5,1,1", 9),
      allocation_case("plateau", {"plateau"}, "6,3,2,1x4", 11),
      allocation_case("tied-peaks", {"tied-peaks"}, "3,1,1", 6),
      allocation_case("equal-gaps", {"cumulative-wait"}, "12,5,5,3,3", 8),
      allocation_case("shrinking-gap", {"shrinking-gap", "cumulative-wait"}, "20,5x3,3.5x4", 12),
      allocation_case("growing-gap", {"growing-gap", "cumulative-wait"}, "12,5,5,2x5", 14),
      allocation_case("three-valleys", {"growing-gap", "shrinking-gap"}, "12,5,3,3,2x3,1x8", 23),
      allocation_case("decimal-tie", {"decimals", "tied-peaks"}, "2.1,0.7,0.7", 6),
      allocation_case("decimal-plateau", {"decimals", "plateau"}, "2.1,1.05,0.7,0.7", 6),
      allocation_case("decimal-near-tie", {"decimals"}, "1.00000000000000000001,0.5", 3),
      with_quirk(&TestCase::reversed, allocation_case("ascending", {"unsorted"}, "12,5,5", 5)),
      allocation_case("no-bids", {"empty"}, "", 2),
      allocation_case("no-copies", {"empty"}, "12,5,5", 0),
      with_quirk(&TestCase::with_zeros, allocation_case("only-zeros", {"zero-bid"}, "", 2)),
      with_quirk(&TestCase::with_zeros, allocation_case("some-zeros", {"zero-bid"}, "2,2", 4)),
      with_quirk(&TestCase::shuffled, allocation_case("no-order", {"unsorted"}, "12,5,5,3,3", 8)),
      with_quirk(&TestCase::respelled, allocation_case("two-spellings", {"spelling"}, "10,2.5x4", 7)),
      with_quirk(&TestCase::respelled,
                 with_quirk(&TestCase::with_zeros,
                            allocation_case("spelled-zeros", {"spelling", "zero-bid"}, "", 2))),
      with_quirk(&TestCase::with_unknown_fields,
                 allocation_case("unknown-fields", {"unknown-fields"}, "3,1,1", 4)),
      with_quirk(&TestCase::omits_empty_waits, allocation_case("no-waits", {"omitted-waits"}, "3,2", 3)),
      allocation_case("scarce-supply", {"cut-lists"}, "6,1x5", 4),
      allocation_case("unreached-waits", {"cumulative-wait"}, "12,5,5,2x5", 3),

      auction_case("one-copy", {"parity"}, "A=1;B=1", 1),
      auction_case("odd-supply", {"parity", "rounding"}, "A=1x4;B=1x4", 3),
      auction_case("even-supply", {"parity", "rounding"}, "A=1x4;B=1x4", 8),
      auction_case("whole-quota", {"rounding"}, "A=1x8;B=1x8", 16),
      auction_case("no-discount", {"gamma", "rounding"}, "A=1x4;B=1x4", 7, "0"),
      auction_case("steep-discount", {"gamma"}, "A=1x6;B=1x6", 12, "0.125"),
      auction_case("decimal-quota", {"decimals", "gamma", "rounding"}, "A=1x10;B=1x10", 20, "0.12"),
      auction_case("decimal-discount", {"decimals", "gamma", "rounding"}, "A=1x25;B=1x25", 50, "0.12"),
      auction_case("decimal-payment", {"decimals", "payment"}, "A=1x2;B=0.2,0.1;C=1x3", 6),
      auction_case("own-losing-bids", {"payment"}, "A=5,4,3;B=2,1;C=3x3", 6),
      auction_case("tied-numbers", {"tied-bidders"}, "9=1;10=1;8=1", 2),
      with_quirk(&TestCase::reversed, auction_case("tied-cases", {"tied-bidders"}, "B=2,2;a=2,2;c=2,2", 4)),
      auction_case("out-of-bids", {"lopsided-split"}, "A=2;B=1x5;C=1x2", 9),
      auction_case("two-valleys", {"halves"}, "A=3,1x3;B=4,1x4", 8, "0"),
      auction_case("tied-peaks", {"tied-peaks"}, "A=3,1,1;B=1x3", 6, "0"),
      auction_case("last-peak", {"last-peak"}, "A=3,1;B=1,1", 4, "0"),
      auction_case("lone-bidder", {"lopsided-split", "empty"}, "A=3,2", 4),
      auction_case("no-bidders", {"empty"}, "", 2),
      with_quirk(&TestCase::with_zeros, auction_case("zero-bids", {"zero-bid", "empty"}, "A=2;B=0;C=2x3", 6)),
      with_quirk(&TestCase::with_zeros, auction_case("zero-would-win", {"zero-bid"}, "A=2;B=2x4", 8)),
      auction_case("no-copies", {"empty"}, "A=2;B=1", 0),
      auction_case("steepest-discount", {"gamma"}, "A=1x3;B=1x3", 6, "0.16"),
      with_quirk(&TestCase::waits_briefly,
                 auction_case("scarce-supply", {"cut-lists"}, "A=20,1x19;B=1x4", 8, "0")),
      with_quirk(&TestCase::respelled,
                 auction_case("two-spellings", {"spelling"}, "A=2.5;B=2.5;C=2.5", 1, "0")),
      with_quirk(&TestCase::respelled, auction_case("spelled-payment", {"spelling"}, "A=3;B=2.5;C=1", 1)),
      with_quirk(&TestCase::with_unknown_fields,
                 auction_case("unknown-fields", {"unknown-fields"}, "A=2;B=1", 2)),
      with_quirk(&TestCase::shuffled, auction_case("no-order", {"tied-bidders"}, "A=1;B=1;C=1", 1)),
      tie_between("utf-16", "\uFF21", "\U0001F600"),
      tie_between("signed-bytes", "z", "\u00E9"),
      tie_between("accents", "e\u0301", "\u00E9"),
      tie_between("cases", "A", "a"),
      tie_between("alphabet", "Z", "a"),
      tie_between("lengths", "AA", "B"),
      tie_between("spaces", "A", "A "),
      tie_between("numerals", "01", "1"),
      tie_between("numbered", "B10", "B9"),
      tie_between("punctuation", "A\"", "A\\,:"),
      tie_between("reserved", "__proto__", "constructor"),
      tie_between("empty", "", "0"),
      tie_between("long", std::string(70, 'A') + 'a', std::string(70, 'A') + 'b'),
  };
}

std::vector<TestCase> frequency_cases() {
  return {
      allocation_case("two-waits", {"off-by-one"}, "3,1,1", 5),
      allocation_case("five-waits", {"off-by-one"}, "6,1x5", 7),
      allocation_case("gap-2-then-3", {"growing-gap"}, "6,2,2,1x3", 9),
      allocation_case("gap-2-then-6", {"growing-gap"}, "9,3,3,1x6", 11),
      allocation_case("gap-3-then-2-then-4", {"shrinking-gap", "growing-gap"}, "60,15x3,10x2,6x4", 12),
      auction_case("two-bidders", {"split"}, "A=1;B=1", 1),
      auction_case("three-bidders", {"split"}, "A=3;B=2,2;C=1", 3),
      auction_case("twin-valleys", {"shared-coins", "halves"}, "A=3,1x3;B=3,1x3", 6, "0"),
      auction_case("growing-gap-in-a-half", {"growing-gap"}, "A=9,3,3,1x6;B=1x9", 16, "0"),
  };
}

std::vector<TestCase> generated_cases(Seed seed) {
  std::vector<TestCase> cases;
  SeededChance chance(seed);
  const auto add = [&](TestCase test) {
    for (const auto quirk :
         {&TestCase::reversed, &TestCase::shuffled, &TestCase::respelled, &TestCase::with_zeros})
      test.*quirk = chance.uniform(0, 3) == 0;
    cases.push_back(std::move(test));
  };
  // With copies to spare, and with too few to reach every peak.
  const auto add_profile = [&](const BidProfile& bids) {
    const Count horizon = CriticalPoints(bids).horizon();
    add(allocation_case("generated", {}, bids, horizon + 2));
    if (horizon > 2) add(allocation_case("generated", {}, bids, chance.uniform(1, horizon)));
  };
  // The kinds take turns, so that a run with little time has some of each.
  const std::vector<BidProfile> grid = every_profile({1, 2, 3, 6, 12}, 6);
  for (Count round = 0; round < std::ssize(grid); ++round) {
    add_profile(at(grid, round));
    if (round % 3 == 0) add_profile(with_whole_prices(random_peaks(chance, 3, 6)));
    add({"generated",
         {},
         Operation::auction,
         round % 8 == 0 ? scarce_auction(chance) : random_auction(chance)});
    cases.back().waits_briefly = round % 16 == 0;
  }
  return cases;
}

}  // namespace peakwait
