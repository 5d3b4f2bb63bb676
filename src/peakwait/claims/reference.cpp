#include "peakwait/claims/reference.hpp"

#include "peakwait/fast/mechanism.hpp"

namespace peakwait::claims {

std::vector<paper::Bidder> literal_bidders(const Auction& auction) {
  std::vector<paper::Bidder> bidders;
  bidders.reserve(auction.bidders.size());
  for (const auto& [id, bids, budget] : auction.bidders) bidders.push_back({id, bids.prices(), budget});
  return bidders;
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

}  // namespace peakwait::claims
