#include "peakwait/audit/built_in.hpp"

#include <queue>
#include <set>

#include "peakwait/beyond/last_offers.hpp"

namespace peakwait {
namespace {

/// The paper's mechanism up to the point where the halves are ready; `finish` does the rest.
template <class Finish>
Mechanism on_halves(const Algorithm& algorithm, Finish finish) {
  return [=](const Auction& auction, Coins coins) {
    const Split split = random_split(auction, coins.split);
    Half s(bids_on(Side::s, split, auction), algorithm, coins.s);
    Half t(bids_on(Side::t, split, auction), algorithm, coins.t);
    return finish(auction, s, t);
  };
}

void charge_each_copy(const Ranking& bids, const Rational& price, Outcome& outcome) {
  for (const RankedBid& bid : bids) at(outcome.payments, bid.bidder) = price * at(outcome.copies, bid.bidder);
}

Outcome one_price(const Auction& auction, Half& s, Half& t) {
  offer_copies(auction, s, t);
  Outcome outcome = Outcome::nothing_for(auction);
  for (const Half* half : {&s, &t}) {
    const Ranking losing = award(half->bids(), half->received(), outcome);
    charge_each_copy(half->bids(), losing.empty() ? 0 : losing.front().price, outcome);
  }
  return outcome;
}

Outcome pooled_losers(const Auction& auction, Half& s, Half& t) {
  offer_copies(auction, s, t);
  Outcome outcome = Outcome::nothing_for(auction);
  Ranking losing = award(s.bids(), s.received(), outcome);
  std::ranges::move(award(t.bids(), t.received(), outcome), std::back_inserter(losing));
  rank(losing, auction);
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    at(outcome.payments, k) = highest_bids_of_others(losing, k, at(outcome.copies, k));
  }
  return outcome;
}

Outcome pass_refused_copy(const Auction& auction, Half& s, Half& t) {
  for (Count j = 1; j <= auction.supply; ++j) {
    if (!offer_copy(j, s, t, auction.discount())) (j % 2 == 1 ? t : s).receive();
  }
  return charge_vcg(auction, s, t);
}

Outcome stop_early(const Auction& auction, Half& s, Half& t) {
  for (Count j = 1; j <= auction.supply && s.has_bids_left() && t.has_bids_left(); ++j) {
    offer_copy(j, s, t, auction.discount());
  }
  return charge_vcg(auction, s, t);
}

/// A run that is worked out at the start, as far as its last peak, and so takes its coins at once.
class RunAhead final : public Allocator {
 public:
  RunAhead(const Algorithm& algorithm, const BidProfile& bids, Chance& chance)
      : run_(algorithm(bids, chance)),
        ahead_(decide(*run_, std::min<Count>(CriticalPoints(bids).horizon(), 1'000'000))) {}

  Decision next_copy() override {
    const Count seen = now_.allocated + now_.discarded;
    const Decision decision = seen < std::ssize(ahead_) ? Decision{at(ahead_, seen)} : run_->next_copy();
    ++(decision == Decision::allocate ? now_.allocated : now_.discarded);
    return decision;
  }

 private:
  std::unique_ptr<Allocator> run_;
  std::string ahead_;
};

/// The run on S draws first, so how many coins it uses decides which ones the run on T gets.
Mechanism one_stream(const Algorithm& algorithm) {
  const auto ahead = [algorithm](const BidProfile& bids, Chance& chance) {
    return std::make_unique<RunAhead>(algorithm, bids, chance);
  };
  return [sound = paper_mechanism(ahead)](const Auction& auction, Coins coins) {
    return sound(auction, {coins.split, coins.s, coins.s});
  };
}

Mechanism split_bids(const Algorithm& algorithm) {
  return [=](const Auction& auction, Coins coins) {
    if (all_bids(auction.bidders, auction.supply).units() > 100'000) {
      throw TooLarge("split-bids tosses a coin for every bid, and takes at most 100,000");
    }
    Ranking in_s;
    Ranking in_t;
    for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
      for (const Rational& price : at(auction.bidders, k).bids.prices()) {
        (coins.split.uniform(0, 1) == 0 ? in_s : in_t).push_back({price, 1, k});
      }
    }
    rank(in_s, auction);
    rank(in_t, auction);
    Half s(in_s, algorithm, coins.s);
    Half t(in_t, algorithm, coins.t);
    offer_copies(auction, s, t);
    // A bidder can be in both halves, so each is settled apart and the two are added.
    Outcome outcome = Outcome::nothing_for(auction);
    Outcome from_t = outcome;
    sell_by_vcg(in_s, s.received(), outcome);
    sell_by_vcg(in_t, t.received(), from_t);
    for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
      outcome.copies[k] += from_t.copies[k];
      outcome.payments[k] += from_t.payments[k];
    }
    return outcome;
  };
}

/// Each offer goes to the first who can pay it. She pays the offers that she took, or else only the last that
/// she saw, for each copy.
SaleToLine to_the_first_willing(bool pays_as_taken) {
  return [=](const Auction& auction, const std::vector<Count>& line, const BidProfile& prices, Count offers,
             Outcome& outcome) {
    for (Count j = 1; j <= offers; ++j) {
      const Rational price = prices.price(j);
      for (const Count k : line) {
        const Bidder& her = at(auction.bidders, k);
        Rational& paid = at(outcome.payments, k);
        if (!pays_as_taken) paid = price * at(outcome.copies, k);
        if (price > her.bids.price(at(outcome.copies, k) + 1) || (her.budget && paid + price > *her.budget))
          continue;
        ++at(outcome.copies, k);
        paid += price;
        break;
      }
    }
  };
}

}  // namespace

Outcome price_offer_auction(const Auction& auction, const Split& split) {
  Outcome outcome = Outcome::nothing_for(auction);
  for (const Side side : {Side::s, Side::t}) {
    const BidProfile other = profile_of(bids_on(side == Side::s ? Side::t : Side::s, split, auction));
    if (other.units() == 0) continue;  // There is no price to offer.
    std::priority_queue<std::pair<Rational, std::size_t>> next_bids;
    for (std::size_t k = 0; k < split.size(); ++k) {
      if (split[k] == side) next_bids.emplace(auction.bidders[k].bids.price(1), k);
    }
    std::set<std::size_t> willing;  // The price only falls, so they stay willing until they buy.
    Rational price;
    Rational best;
    for (Count k = 1; k <= (auction.supply + (side == Side::s ? 1 : 0)) / 2; ++k) {
      if (other.revenue(k) > best) std::tie(best, price) = std::pair{other.revenue(k), other.price(k)};
      for (; !next_bids.empty() && next_bids.top().first >= price; next_bids.pop())
        willing.insert(next_bids.top().second);
      if (willing.empty()) continue;
      const std::size_t taker = willing.extract(willing.begin()).value();
      next_bids.emplace(auction.bidders[taker].bids.price(++outcome.copies[taker] + 1), taker);
    }
    charge_each_copy(bids_on(side, split, auction), price, outcome);
  }
  return outcome;
}

std::vector<NamedMechanism> flawed_mechanisms(const Algorithm& algorithm) {
  const auto price_offers = [](const Auction& auction, Coins coins) {
    return price_offer_auction(auction.with_first_bids(auction.supply), random_split(auction, coins.split));
  };
  return {
      {"one-price", "every winner in a half pays its highest losing bid", on_halves(algorithm, one_price)},
      {"pooled-losers", "losing bids are pooled over both halves", on_halves(algorithm, pooled_losers)},
      {"pass-copy", "a refused copy goes to the other half", on_halves(algorithm, pass_refused_copy)},
      {"stop-early", "it stops when one half runs out of bids", on_halves(algorithm, stop_early)},
      {"one-stream", "both runs draw from one random stream", with_budgets_as_bids(one_stream(algorithm))},
      {"split-bids", "bids are split, not bidders", with_budgets_as_bids(split_bids(algorithm))},
      {"price-offers", "each half is offered the other's best price", price_offers, false, true, false,
       false},
      {"budget", "the paper's mechanism on bidders with budgets", paper_mechanism(algorithm), true},
  };
}

std::vector<NamedMechanism> near_misses_of_last_offers(const Algorithm& algorithm) {
  const auto row = [&](const char* name, const char* description, bool pays_as_taken) {
    return NamedMechanism{.name = name,
                          .description = description,
                          .mechanism = making_offers(algorithm, to_the_first_willing(pays_as_taken)),
                          .uses_gamma = false,
                          .takes_budgets = true};
  };
  return {row("offers-taken", "last-offers, but she pays the offers that she took", true),
          row("last-offer-only", "last-offers, but every copy costs the last offer that she saw", false)};
}

}  // namespace peakwait
