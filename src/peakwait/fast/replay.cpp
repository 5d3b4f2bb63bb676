#include "peakwait/fast/replay.hpp"

#include <set>

namespace peakwait {

Draw draw_for(const Auction& auction, Coins coins, const PolicyMaker& make_policy) {
  if (auction.has_budgets()) return draw_for(auction.without_budgets(), coins, make_policy);
  const Split split = random_split(auction, coins.split);
  const auto waits_on = [&](Side side, Chance& chance) {
    return make_policy(profile_of(bids_on(side, split, auction)))->draw(chance);
  };
  return {split, waits_on(Side::s, coins.s), waits_on(Side::t, coins.t)};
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

Outcome replay(const Auction& auction, const Draw& draw, const PolicyMaker& make_policy) {
  if (auction.has_budgets()) return replay(auction.without_budgets(), draw, make_policy);
  const auto following = [&](const Waits& waits, const std::string& half) {
    return [&make_policy, &waits, half](const BidProfile& bids, Chance& /*unused*/) {
      try {
        return make_policy(bids)->follow(waits);
      } catch (const InputError& error) {
        throw InputError("in " + half + ", " + error.what());
      }
    };
  };
  ReplayedChance no_coins({});
  Half s(bids_on(Side::s, draw.split, auction), following(draw.waits_s, "S"), no_coins);
  Half t(bids_on(Side::t, draw.split, auction), following(draw.waits_t, "T"), no_coins);
  offer_copies(auction, s, t);
  return charge_vcg(auction, s, t);
}

}  // namespace peakwait
