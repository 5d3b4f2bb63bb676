#include "peakwait/beyond/unit_demand.hpp"

#include "peakwait/fast/auction_revenue.hpp"

namespace peakwait {

std::optional<Split> unit_demand_sides(const Auction& auction, Chance& chance) {
  if (chance.with_probability(ratio(1, 5))) return std::nullopt;
  Split sides(auction.bidders.size());
  for (Side& side : sides) side = chance.with_probability(ratio(1, 4)) ? Side::s : Side::t;
  return sides;
}

Mechanism unit_demand_mechanism(const Algorithm& algorithm) {
  return [algorithm](const Auction& auction, Coins coins) {
    require_copy_by_copy(auction.supply);
    const std::optional<Split> drawn = unit_demand_sides(auction, coins.split);
    if (!drawn) return plain_vcg({auction.bidders, std::min<Count>(auction.supply, 1)});
    const Split& sides = *drawn;
    // The sample gets nothing, and it alone says how many copies the market gets. That is why lying does not
    // pay.
    Half sample(bids_on(Side::s, sides, auction), algorithm, coins.s);
    Count sold = 0;
    for (Count copy = 1; copy <= auction.supply; ++copy) sold = sample.advance();
    Outcome outcome = Outcome::nothing_for(auction);
    sell_by_vcg(bids_on(Side::t, sides, auction), sold, outcome);
    return outcome;
  };
}

Rational unit_demand_benchmark(const Market& market) {
  Count bidders = 0;
  for (const BidderType& type : market.crowd.types()) bidders += type.bids.units() > 0 ? type.count : 0;
  if (bidders < 2) return 0;
  const BidProfile& bids = market.crowd.bids();
  std::vector<Level> lowered = bids.levels();
  --lowered.front().quantity;
  lowered.push_back({bids.price(2), 1});
  return opt(BidProfile(std::move(lowered)), market.supply);
}

Rational unit_demand_revenue(const Market& market, const SubroutineLaw& law) {
  require_few_splits(market);
  const Rational by_sampling = mean_over_splits(market.crowd, [&](const Crowd& sample, const Crowd& rest) {
    Rational mean;
    for (const auto& [sold, probability] : sample.sold_by(law, market.supply).cells())
      mean += probability * rest.vcg_revenue(sold.first);
    // That mean is over fair coins, and these fall 1/4 to 3/4.
    return mean * power(ratio(1, 2), sample.bidders()) * power(ratio(3, 2), rest.bidders());
  });
  return (market.crowd.vcg_revenue(std::min<Count>(market.supply, 1)) + 4 * by_sampling) / 5;
}

}  // namespace peakwait
