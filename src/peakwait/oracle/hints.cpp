#include <algorithm>

#include "peakwait/oracle/consistency.hpp"
#include "peakwait/oracle/failures.hpp"

namespace peakwait {
namespace {

/// The mistakes that give this wrong answer, and the program's answers to the chosen cases without quirks
/// too.
std::vector<std::string> misreadings(Examiner& examiner, Operation operation, const Difference& failure,
                                     const PriceRange& prices) {
  if (!is_small_request(failure.request)) return {};
  std::vector<Exchange> replays = {{failure.request, failure.actual}};
  for (const TestCase& chosen : chosen_cases()) {
    if (chosen.operation != operation || chosen.has_quirks()) continue;
    const TestCase test = chosen.within(prices);
    const auto refusal = examiner.ask(test, test.replays(8), [&](const Json& request, const Json& reply) {
      replays.push_back({request, reply});
      return std::nullopt;
    });
    if (refusal && is_error(refusal->actual)) replays.push_back({refusal->request, refusal->actual});
    if (!examiner.has_time()) return {};
  }
  return mistakes_that_fit(replays);
}

/// Whether shrinking has left the case large in its own dimension, and in a way that no other explains.
bool is_still_large(const TestCase& test) {
  const BidProfile bids = test.bids();
  const auto dimension = dimension_of(test);
  if (bids.units() > 100) return false;  // Their sheer number may be what matters.
  return (dimension == Dimension::bidders && test.auction.bidders.size() > 8) ||
         (dimension == Dimension::peaks && CriticalPoints(bids).peaks() > 6) ||
         (dimension == Dimension::supply && test.auction.supply > 4 * bids.units() + 100);
}

/// After a gap of 5, a run on A's bids sells 7 − T of 7 copies. In an auction B wins those, or none.
void look_for_waits_of_zero(Examiner& examiner, const TestCase& test, Difference& failure) {
  const auto has_valley = [](const BidProfile& bids) { return CriticalPoints(bids).peaks() > 1; };
  if (!has_valley(test.bids()) && std::ranges::none_of(test.auction.bidders, has_valley, &Bidder::bids))
    return;
  const bool is_auction = test.operation == Operation::auction;
  Auction probe{{{"A", BidProfile({{6, 1}, {1, 9}})}}, is_auction ? 14 : 7, 0};
  if (is_auction) probe.bidders.push_back({"B", BidProfile({{1, 9}})});
  std::set<Count> waits;
  const auto refusal =
      examiner.sample({"waits", {}, test.operation, probe}, 200, [&](const Json&, const Json& reply) {
        const Count sold = is_auction ? reply["copies"]["B"].get<Count>()
                                      : std::ranges::count(reply["decisions"].get<std::string>(), 'A');
        if (sold > 0) waits.insert(7 - sold);
        return std::nullopt;
      });
  if (refusal || !examiner.was_thorough()) return;
  if (waits == std::set<Count>{0, 1, 2, 3, 4})
    failure.blame("wait-uniform", "Its wait is rounded down, to 0…D − 1. It should be rounded up, to 1…D.");
  if (waits == std::set<Count>{0, 1, 2, 3, 4, 5})
    failure.blame("wait-uniform", "Its wait is drawn from 0…D. It should be rounded up, to 1…D.");
}

}  // namespace

void add_hints(Examiner& examiner, const TestCase& test, const PriceRange& prices, Difference& failure) {
  const bool is_replay = failure.kind == Difference::Kind::wrong_answer;
  std::vector<std::string> flags = failure.flags;
  if (!flags.empty() && failure.runs.empty() && failure.claim != "convention")
    failure.blame("protocol", "It is right on the same case when that is sent more plainly.");
  if (flags.empty() && is_replay) flags = misreadings(examiner, test.operation, failure, prices);
  const std::vector<Bidder>& bidders = test.auction.bidders;
  if (flags.empty() && (!prices.contains(bidders) || test.decimals() > prices.decimals.value_or(forever))) {
    failure.is_of_prices = true;
    if (!prices.contains(bidders))
      failure.flags = {
          name_of(PriceRange{prices.decimals}.contains(bidders) ? Dimension::prices : Dimension::decimals)};
    return;
  }
  if (flags.empty() && is_still_large(test)) flags = {name_of(*dimension_of(test))};
  if (flags.empty() && failure.kind == Difference::Kind::impossible_outcome)
    look_for_waits_of_zero(examiner, test, failure);
  if (is_replay && test.operation == Operation::allocate && examiner.has_time()) {
    // That it looks at the supply says more than that one answer is wrong.
    const MaybeDifference changed = compare_supplies(examiner, test, failure.request);
    if (changed && changed->kind == Difference::Kind::not_online) failure = *changed;
  }
  failure.flags = flags;
}

}  // namespace peakwait
