#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {

std::vector<paper::Bidder> literal_bidders(const Auction& auction) {
  return mapped(auction.bidders, [](auto& her) {
    return paper::Bidder{her.id, her.bids.prices(), her.budget};
  });
}

Outcome literal_box(const Auction& auction, const Algorithm& algorithm, Coins coins) {
  const auto subroutine = [&](const paper::Bids& bids, Chance& chance) -> paper::Run {
    std::vector<Rational> prices;
    for (Count l = 1; l <= bids.n(); ++l) prices.push_back(bids.u(l));
    const auto profile = std::make_shared<BidProfile>(BidProfile::of(prices));  // The run may refer to it.
    return [profile, run = std::shared_ptr(algorithm(*profile, chance))] { return run->next_copy(); };
  };
  const auto* function = algorithm.target<decltype(&literal_algorithm)>();
  const bool is_section_2 = function != nullptr && *function == literal_algorithm;
  auto [copies, payments] = paper::mechanism(literal_bidders(auction), auction.supply, auction.gamma, coins,
                                             is_section_2 ? paper::section_2 : paper::Subroutine(subroutine));
  return {std::move(copies), std::move(payments)};
}

Mechanism literal_mechanism(const Algorithm& algorithm) {
  return [algorithm, fast = paper_mechanism(algorithm)](const Auction& auction, Coins coins) {
    Count bids = 0;
    for (const Bidder& bidder : auction.bidders) bids = std::min(bids + bidder.bids.units(), max_units);
    return bids <= few_bids ? literal_box(auction, algorithm, coins) : fast(auction, coins);
  };
}

Rational revenue_over_every_coin(const Mechanism& mechanism, const Auction& auction) {
  return expectation_of([&](Chance& every) { return mechanism(auction, {every, every, every}).revenue(); });
}

bool strays(const Market& market, const Crowd& s, const Rational& p) {
  const Count in_all = market.crowd.bids().count_at_least(p);
  return abs(ratio(in_all, 2) - s.bids().count_at_least(p)) > market.gamma * in_all;
}

Rational probability_of_split(const Market& market,
                              const std::function<bool(const Crowd&, const Crowd&)>& event) {
  return mean_over_splits(market.crowd, [&](const Crowd& s, const Crowd& t) { return event(s, t) ? 1 : 0; });
}

Crowd unit_bidders(Count high, const Rational& price, Count low) {
  return Crowd({{BidProfile::of({price}), high}, {BidProfile::of({1}), low}});
}

std::vector<Market> theorem_markets(const Scope& scope) {
  const Rational gamma = ratio(1, 16);
  const BidProfile two_then_one = BidProfile::of({2, 1});
  const BidProfile valley({{3, 1}, {1, 3}});
  std::vector<Market> markets = {
      {Crowd({{two_then_one, 1080}}), 1080, gamma},
      {Crowd({{two_then_one, 1101}}), 2999, gamma},
      {Crowd({{two_then_one, 1080}, {BidProfile::of({1}), 20}}), 1081, gamma},
      {Crowd({{valley, 1440}}), 2160, gamma},  // The runs end in the valley, where the coins matter.
      {Crowd({{valley, 1200}}), 4601, gamma},  // They end past it.
  };
  if (scope.depth == Depth::full) {
    const BidProfile three_peaks({{7, 1}, {3, 2}, {2, 3}});
    for (const Count supply : {4000, 7001, 9000, 13000})
      markets.push_back({Crowd({{three_peaks, 2100}}), supply, gamma});
    markets.push_back({Crowd({{valley, 5400}}), 9000, ratio(1, 32)});
    markets.push_back({unit_bidders(1200, 2, 400), 1700, gamma});
  }
  return markets;
}

Label label_of(const Market& market) {
  std::string types;
  for (const auto& [bids, count, cut_from] : market.crowd.types())
    types += fmt::format("{} × ({}), ", count, bids.str());
  return {
      "", market.supply, types + "γ = " + market.gamma.str(), {market.crowd.bids().units(), market.supply}};
}

Label label_of(const Auction& auction) {
  const BidProfile bids = all_bids(auction.bidders, auction.supply);
  return {"",
          auction.supply,
          fmt::format("bidders {}, γ = {}", to_text(auction.bidders), auction.gamma.str()),
          {bids.units(), auction.supply, bids.value(bids.units())}};
}

Trial sampled(const std::string& what, Count number, const Scope& scope,
              const std::function<Check(Chance&)>& check) {
  return {described(fmt::format("{}, number {} from seed {}", what, number, scope.seed), {max_units, number}),
          [check, number, seed = scope.seed] {
            SeededChance chance(seed, number);
            return check(chance);
          }};
}

std::vector<Trial> trials_on_bidders(const Given& given, const std::function<Check(const Auction&)>& check) {
  if (given.bids.units() == 0) return {};
  const CriticalPoints points(given.bids);
  const Count last_peak = points.b(points.peaks());
  std::vector<Trial> trials;
  for (const Count supply :
       given.supply ? std::vector{*given.supply} : std::vector{last_peak, 2 * last_peak + 1}) {
    trials.push_back({{"", supply, "the bidders given, γ = 1/16", {supply}}, [&given, supply, check] {
                        if (given.bidders.empty() || supply > 5'000'000)
                          throw TooLarge("too long to run again and again");
                        return check({given.bidders, supply});
                      }});
  }
  return trials;
}

}  // namespace peakwait::claims
