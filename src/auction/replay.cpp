#include "auction/replay.hpp"

#include <set>

#include "allocation/waits.hpp"

namespace peakwait {

CriticalPoints points_on(Side side, const Split& split, const Auction& auction) {
  if (auction.has_budgets()) return points_on(side, split, auction.without_budgets());
  return CriticalPoints(profile_of(bids_on(side, split, auction)));
}

Draw draw_for(const Auction& auction, Coins coins) {
  const Split split = random_split(auction, coins.split);
  return {split, draw_waits(points_on(Side::s, split, auction), coins.s),
          draw_waits(points_on(Side::t, split, auction), coins.t)};
}

Split split_with(const std::vector<std::string>& side_s, const Auction& auction) {
  std::set<std::string> unmatched(side_s.begin(), side_s.end());
  Split split;
  for (const Bidder& bidder : auction.bidders)
    split.push_back(unmatched.erase(bidder.id) > 0 ? Side::s : Side::t);
  if (!unmatched.empty())
    throw InputError("side S names \"" + *unmatched.begin() + "\", who is not a bidder");
  return split;
}

std::vector<std::string> ids_on(Side side, const Split& split, const Auction& auction) {
  std::vector<std::string> ids;
  for (std::size_t k = 0; k < split.size(); ++k) {
    if (split[k] == side) ids.push_back(auction.bidders[k].id);
  }
  return ids;
}

Outcome replay(const Auction& auction, const Draw& draw) {
  const auto chance_on = [&](Side side, const Waits& waits) {
    try {
      return chance_for(points_on(side, draw.split, auction), waits);
    } catch (const InputError& error) {
      throw InputError(std::string(side == Side::s ? "in S, " : "in T, ") + error.what());
    }
  };
  ReplayedChance for_s = chance_on(Side::s, draw.waits_s);
  ReplayedChance for_t = chance_on(Side::t, draw.waits_t);
  return run_on_split(auction, draw.split, paper_algorithm, for_s, for_t);
}

}  // namespace peakwait
