#include "peakwait/oracle/cases.hpp"

#include <algorithm>
#include <array>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/profiles.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/oracle/messages.hpp"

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
          {parse_bidders(bidders).bidders(supply), supply, parse_amount(gamma)}};
}

TestCase sent_reversed(TestCase test) {
  test.reversed = true;
  return test;
}

TestCase sent_with_zeros(TestCase test) {
  test.with_zeros = true;
  return test;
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

const char* name_of(Operation operation) { return operation == Operation::allocate ? "allocate" : "auction"; }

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
      {"zero-bid", "A bid of zero is treated as a bid."},
      {"rounding", "The quota c·x is rounded down or to nearest, or is met with ≤ for <."},
      {"parity", "Odd copies go to T, or a half's quota comes from the wrong number of copies."},
      {"gamma", "The discount is not 1 − 6γ for the γ given."},
      {"tied-bidders", "A tie goes by position or by number, and not to the smaller id as bytes."},
      {"lopsided-split", "A half that is empty or out of bids changes what the other half gets."},
      {"payment", "A winner pays her own losing bids, one price for all copies, or the other half's bids."},
      {"halves", "A half's quota comes from its own run, or the two runs swap their waits."},
      {"split", "The split is not a fair, independent coin for each bidder."},
      {"shared-coins", "The two fictitious runs make the same draws."},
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

Json TestCase::request() const {
  const auto present = [&](Json& bids) {
    if (with_zeros) bids.insert(bids.end(), 2, "0");
  };
  Json request =
      operation == Operation::allocate ? allocate_request(bids(), auction.supply) : auction_request(auction);
  Json& list = request[operation == Operation::allocate ? "bids" : "bidders"];
  if (operation == Operation::allocate) {
    present(list);
  } else {
    for (Json& bidder : list) present(bidder["bids"]);
  }
  if (reversed) std::reverse(list.begin(), list.end());
  return request;
}

std::vector<Json> TestCase::replays(Count most) const {
  const Json plain = request();
  const auto drawn_with = [&](Chance& chance) {
    if (operation == Operation::auction)
      return with_draw(plain, auction, draw_for(auction, {chance, chance, chance}));
    return with_member(plain, "waits", draw_waits(CriticalPoints(bids()), chance));
  };
  std::vector<Json> requests;
  OutcomeWalk every;
  do {
    requests.push_back(drawn_with(every));
  } while (every.advance() && std::ssize(requests) <= most);
  if (std::ssize(requests) <= most) return requests;
  requests.pop_back();
  SeededChance chance(0);
  for (Json& request : requests) request = drawn_with(chance);
  return requests;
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
      sent_reversed(allocation_case("ascending", {"unsorted"}, "12,5,5", 5)),
      allocation_case("no-bids", {"empty"}, "", 2),
      allocation_case("no-copies", {"empty"}, "12,5,5", 0),
      sent_with_zeros(allocation_case("only-zeros", {"zero-bid"}, "", 2)),
      sent_with_zeros(allocation_case("some-zeros", {"zero-bid"}, "2,2", 4)),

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
      sent_reversed(auction_case("tied-cases", {"tied-bidders"}, "B=2,2;a=2,2;c=2,2", 4)),
      auction_case("out-of-bids", {"lopsided-split"}, "A=2;B=1x5;C=1x2", 9),
      auction_case("two-valleys", {"halves"}, "A=3,1x3;B=4,1x4", 8, "0"),
      auction_case("lone-bidder", {"lopsided-split", "empty"}, "A=3,2", 4),
      auction_case("no-bidders", {"empty"}, "", 2),
      sent_with_zeros(auction_case("zero-bids", {"zero-bid", "empty"}, "A=2;B=0;C=2x3", 6)),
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
  const auto add_profile = [&](const BidProfile& bids) {
    cases.push_back(allocation_case("generated", {}, bids, CriticalPoints(bids).horizon() + 2));
  };
  for (const BidProfile& bids : every_profile({1, 2, 3, 6, 12}, 6)) add_profile(bids);
  SeededChance chance(seed);
  for (int round = 0; round < 150; ++round) {
    add_profile(with_whole_prices(random_peaks(chance, 3, 6)));
    cases.back().reversed = round % 2 == 1;
  }
  for (int round = 0; round < 400; ++round) {
    cases.push_back({"generated", {}, Operation::auction, random_auction(chance), round % 2 == 1});
  }
  return cases;
}

}  // namespace peakwait
