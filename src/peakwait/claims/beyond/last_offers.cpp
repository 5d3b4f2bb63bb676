#include "peakwait/claims/beyond/proofs.hpp"
#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// Whole prices and budgets, so that sums of offers often tie with a budget. In half of the auctions some
/// amounts are then moved by less than a double can tell.
Auction auction_of_close_calls(Chance& chance, Count most_of_a_price) {
  const Rational hair = chance.uniform(0, 1) * power(10, -30);
  const auto amount = [&](Count most) {
    const Count whole = chance.uniform(1, most);
    return whole + hair * chance.uniform(-1, 1);
  };
  Auction auction{{}, chance.uniform(0, 9 * most_of_a_price)};
  for (Count k = chance.uniform(2, 4); k > 0; --k) {
    std::vector<Level> levels;
    for (Count left = chance.uniform(1, 2); left > 0; --left)
      levels.push_back({amount(4), chance.uniform(1, most_of_a_price)});
    Bidder her{bidder_name(3 * k % 5), BidProfile(levels)};  // The ids are out of order.
    if (chance.uniform(0, 2) > 0) her.budget = amount(3 * most_of_a_price);
    auction.bidders.push_back(her);
  }
  return auction;
}

/// Long enough to be cut, and short enough for the literal form to spell out.
Auction auction_of_long_budgets(Chance& chance) {
  Auction auction{{}, chance.uniform(0, 40)};
  for (Count k = chance.uniform(3, 4); k > 0; --k) {
    auction.bidders.push_back(
        {bidder_name(k), BidProfile({{ratio(chance.uniform(1, 6), 2), 1100}}), chance.uniform(3, 20)});
  }
  auction.bidders.push_back({bidder_name(0), BidProfile::of({chance.uniform(1, 30)})});
  return auction;
}

Check offers_under_every_coin(const Auction& auction, const Algorithm& algorithm) {
  const Mechanism literal = last_offers_by_definition(algorithm);
  Check check{.instances = 0};
  for_each_outcome([&](Chance& every) {
    check.printed.keep_tightest(last_offers_run(literal, algorithm, auction, every));
    ++check.instances;
  });
  for_each_outcome([&](Chance& every) {
    check.printed.keep_tightest(
        last_offers_forms_agree(last_offers_mechanism(algorithm), algorithm, auction, every));
  });
  check.printed.that("the revenue summed over the splits", last_offers_revenue(auction))
      .equals("the literal form's, over every coin", revenue_over_every_coin(literal, auction));
  return check;
}

/// At γ = 1/20 the promise is OPT/10, and two prices need 1/η ≥ 1,015.03. One past M bids is not in Q.
std::vector<Auction> markets_for_offers() {
  const auto alike = [](Count bidders, Bidder each, Count supply) {
    Auction auction{{}, supply, ratio(1, 20)};
    for (Count k = 0; k < bidders; ++k) {
      each.id = bidder_name(k);
      auction.bidders.push_back(each);
    }
    return auction;
  };
  const Bidder budgeted{"", BidProfile({{3, 3}}), 6};
  return {alike(1015, budgeted, 3049),  // One bidder short of the hypothesis.
          alike(1016, budgeted, 3049),
          alike(1300, {"", BidProfile::of({2, 1})}, 1020),  // At each price, demand is above the supply.
          alike(1300, {"", BidProfile({{2, 1}, {ratio(1, 510), 1019}, {ratio(1, 999), 1}})}, 1020),
          alike(1360, {"", BidProfile({{3, 1}, {1, 3}})}, 2040)};  // The runs end in a valley.
}

}  // namespace

Steps last_offers_forms_agree(const Mechanism& fast, const Algorithm& algorithm, const Auction& auction,
                              Chance& source) {
  CoinTape tape;
  const auto outcome_of = [&](const Mechanism& mechanism) {
    return with_coins(tape, source, [&](Coins coins) { return mechanism(auction, coins); });
  };
  const auto replayed = [](const Auction& same, Coins coins) {
    return replay_last_offers(same, draw_for(same, coins));
  };
  const Outcome literal = outcome_of(last_offers_by_definition(algorithm));
  Steps steps;
  steps.confirm("the fast form gives the literal outcome", outcome_of(fast) == literal);
  return steps.confirm("a replay gives the literal outcome", outcome_of(replayed) == literal);
}

/// Section 5 asks for an online auction for budgets. Ours is truthful, and expects (α − 8γ)·OPT.
/// @claim last-offers
std::vector<Trial> last_offers(const Scope& scope) {
  const Count scale = scope.quick_or_full(1, 20);
  const Algorithm& algorithm = scope.algorithm;
  const Mechanism fast = last_offers_mechanism(algorithm);

  // Two halves with a valley each, so that both waits matter; and no copies at all.
  const BidProfile valley({{4, 1}, {1, 4}});
  std::vector<Auction> small = {{{{"A", valley}, {"B", valley, 6}}, 9},
                                {{{"A", valley}, {"B", valley, 6}}, 0}};
  for (SeededChance chance(scope.seed, 1); std::ssize(small) < 200 * scale;)
    small.push_back(small.size() % 2 == 0 ? random_auction_with_budgets(chance)
                                          : auction_of_close_calls(chance, 2));
  std::vector<Trial> trials =
      trials_on(small, [=](const Auction& auction) { return offers_under_every_coin(auction, algorithm); });

  for (Count k = 0; k < 600 * scale; ++k) {
    trials.push_back(sampled("stretches of equal offers", k, scope, [=](Chance& chance) {
      const Auction auction = auction_of_close_calls(chance, 8);
      Steps steps = last_offers_forms_agree(fast, algorithm, auction, chance);
      if (k % 5 == 0) steps.keep_tightest(last_offers_run(fast, algorithm, auction, chance));
      return Check{steps};
    }));
  }
  for (Count k = 0; k < 20 * scale; ++k) {
    trials.push_back(sampled("long lists of budgets", k, scope, [=](Chance& chance) {
      return Check{last_offers_forms_agree(fast, algorithm, auction_of_long_budgets(chance), chance)};
    }));
  }
  const std::array generators = {random_auction, random_auction_with_budgets, random_budget_auction};
  for (Count k = 0; k < 9 * scale; ++k) {
    trials.push_back(sampled("the search for lies", k, scope, [=](Chance& chance) {
      return no_lie_pays(fast, at(generators, k % 3), 8000, portable_seed(chance));
    }));
  }
  for (const Auction& auction : markets_for_offers()) {
    trials.push_back(
        {label_of(Market{Crowd::of(auction), auction.supply, auction.gamma}), [=, seed = scope.seed] {
           return Check{last_offers_revenue_proof(fast, algorithm, auction, seed)};
         }});
  }
  return trials;
}

}  // namespace peakwait::claims
