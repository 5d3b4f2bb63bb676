#include "peakwait/fast/mechanism.hpp"

namespace peakwait {

Split random_split(const Auction& auction, Chance& chance) {
  Split split(auction.bidders.size());
  for (Side& side : split) side = chance.uniform(0, 1) == 0 ? Side::s : Side::t;
  return split;
}

Ranking bids_on(Side side, const Split& split, const Auction& auction) {
  if (auction.has_budgets()) return bids_on(side, split, half_as_bids(side, split, auction));
  Ranking bids;
  for (Count k = 0; k < std::ssize(split); ++k) {
    if (at(split, k) != side) continue;
    for (const auto& tier : at(auction.bidders, k).bids.tiers())
      bids.push_back({tier.price, tier.quantity(), k});
  }
  rank(bids, auction);
  return bids;
}

Half::Half(Ranking bids, const Algorithm& algorithm, Chance& chance)
    : bids_(std::move(bids)), profile_(profile_of(bids_)), run_(algorithm(profile_, chance)) {}

Count Half::advance() {
  run_->next_copy();
  return run_->counters().allocated;
}

bool Half::receive() {
  if (!has_bids_left()) return false;
  ++received_;
  return true;
}

bool offer_copy(Count j, Half& s, Half& t, const Rational& discount) {
  // Only the other half's bids say how many copies a half may have. That is why lying does not pay.
  Half& receiver = j % 2 == 1 ? s : t;
  Half& other = j % 2 == 1 ? t : s;
  return receiver.received() < discount * other.advance() && receiver.receive();
}

void offer_copies(const Auction& auction, Half& s, Half& t) {
  require_copy_by_copy(auction.supply);
  const Rational discount = auction.discount();
  expects(0 < discount && discount <= 1, "0 ≤ γ < 1/6");
  for (Count j = 1; j <= auction.supply; ++j) offer_copy(j, s, t, discount);
}

Outcome charge_vcg(const Auction& auction, const Half& s, const Half& t) {
  Outcome outcome = Outcome::nothing_for(auction);
  sell_by_vcg(s.bids(), s.received(), outcome);
  sell_by_vcg(t.bids(), t.received(), outcome);
  return outcome;
}

Mechanism with_budgets_as_bids(Mechanism mechanism) {
  return [mechanism = std::move(mechanism)](const Auction& auction, Coins coins) {
    return auction.has_budgets() ? mechanism(auction.without_budgets(), coins) : mechanism(auction, coins);
  };
}

Mechanism paper_mechanism(const Algorithm& algorithm) {
  return [algorithm](const Auction& auction, Coins coins) {
    const Split split = random_split(auction, coins.split);
    Half s(bids_on(Side::s, split, auction), algorithm, coins.s);
    Half t(bids_on(Side::t, split, auction), algorithm, coins.t);
    offer_copies(auction, s, t);
    return charge_vcg(auction, s, t);
  };
}

}  // namespace peakwait
