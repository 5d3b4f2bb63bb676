#include "peakwait/fast/replay.hpp"

#include <set>

#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {

Draw draw_for(const Auction& auction, Coins coins, const PolicyMaker& make_policy) {
  const Split split = random_split(auction, coins.split);
  const auto waits_on = [&](Side side, Chance& chance) {
    return make_policy(bids_of_run(side, split, auction))->draw(chance);
  };
  return {split, waits_on(Side::s, coins.s), waits_on(Side::t, coins.t)};
}

Split split_with(const std::vector<std::string>& side_s, const Auction& auction) {
  std::set<std::string> unmatched(side_s.begin(), side_s.end());
  Split split =
      mapped(auction.bidders, [&](auto& her) { return unmatched.erase(her.id) > 0 ? Side::s : Side::t; });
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

Outcome replay(const Auction& auction, const Draw& draw, const PolicyMaker& make_policy) {
  const auto following = [&](const Waits& waits, Side side) -> Algorithm {
    return [&, side, bids = bids_of_run(side, draw.split, auction, std::ssize(waits))](
               const BidProfile& /*those_that_pay*/, Chance& /*unused*/) {
      try {
        return make_policy(bids)->follow(waits);
      } catch (const InputError& error) {
        throw InputError(std::string(side == Side::s ? "in S, " : "in T, ") + error.what());
      }
    };
  };
  ReplayedChance no_coins({});
  const Algorithm on_s = following(draw.waits_s, Side::s);  // Each holds the bids that its run refers to.
  const Algorithm on_t = following(draw.waits_t, Side::t);
  Half s(bids_on(Side::s, draw.split, auction), on_s, no_coins);
  Half t(bids_on(Side::t, draw.split, auction), on_t, no_coins);
  offer_copies(auction, s, t);
  return charge_vcg(auction, s, t);
}

}  // namespace peakwait
