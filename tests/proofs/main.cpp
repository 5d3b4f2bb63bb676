// Writes cases, with the C++'s answers, for Coq's model to answer too. spec/proofs.md has the format.

#include <fmt/format.h>

#include "allocation/analysis.hpp"
#include "allocation/examples.hpp"
#include "allocation/waits.hpp"
#include "auction/examples.hpp"
#include "auction/replay.hpp"

namespace peakwait {
namespace {

template <class Numbers>
std::string spaced(const Numbers& numbers) {
  std::string text;
  for (const auto& number : numbers) text += (text.empty() ? "" : " ") + Rational(number).str();
  return text;
}

void write_allocation_cases(Chance& chance) {
  static const std::vector<BidProfile> grid = every_profile({1, 2, 3, 5, 7, 12}, 8);
  const BidProfile bids = chance.uniform(0, 1) == 0 ? pick(grid, chance) : random_peaks(chance, 3, 5);
  const CriticalPoints points(bids);
  const Count supply = chance.uniform(0, points.horizon() + 2);
  const Waits waits = draw_waits(points, chance);
  ReplayedChance replayed = chance_for(points, waits);
  StateMachine machine(bids, replayed);
  fmt::print("allocate | {} | {} | {} | {}\n", spaced(bids.prices()), supply, spaced(waits),
             decide(machine, supply));
  fmt::print("revenue | {} | {} | {}\n", spaced(bids.prices()), supply,
             analyze(bids, supply).at_supply->expected_revenue.str());
}

void write_auction_case(Chance& chance) {
  const Auction auction = random_auction(chance);  // Its ids are in the order of their positions.
  const Draw draw = draw_for(auction, {chance, chance, chance});
  const Outcome outcome = replay(auction, draw);
  std::vector<std::string> bids;
  std::vector<Count> side_s;
  for (const Bidder& bidder : auction.bidders) {
    if (draw.split[bids.size()] == Side::s) side_s.push_back(std::ssize(bids));
    bids.push_back(spaced(bidder.bids.prices()));
  }
  fmt::print("auction | {} | {} | {} | {} | {} | {} | {} | {}\n", fmt::join(bids, "; "), spaced(side_s),
             auction.gamma.str(), auction.supply, spaced(draw.waits_s), spaced(draw.waits_t),
             spaced(outcome.copies), spaced(outcome.payments));
}

}  // namespace
}  // namespace peakwait

int main() try {
  peakwait::SeededChance chance(1);
  for (int round = 0; round < 500; ++round) {
    peakwait::write_allocation_cases(chance);
    peakwait::write_auction_case(chance);
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
