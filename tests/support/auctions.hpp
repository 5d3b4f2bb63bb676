#pragma once

#include "peakwait/audit/built_in.hpp"
#include "peakwait/audit/domain.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/fast/mechanism.hpp"
#include "support/common.hpp"

namespace peakwait {

inline Auction auction_of(std::string_view bidders, Count supply) {
  return {parse_bidders(bidders).bidders(), supply};
}

inline Mechanism mechanism_named(const std::string& name) {
  const auto known = built_in_mechanisms();
  return std::ranges::find(known, name, &NamedMechanism::name)->mechanism;
}

inline std::ostream& operator<<(std::ostream& out, const Auction& auction) {
  return out << to_text(auction.bidders) << ", M = " << auction.supply << ", γ = " << auction.gamma;
}

inline rc::Gen<BidProfile> marginal_values() {
  const auto price = rc::gen::construct<Rational>(rc::gen::element<Count>(1, 1, 2, 3, 4, 7));
  return rc::gen::construct<BidProfile>(up_to(3, rc::gen::construct<Level>(price, between(1, 2))));
}

inline rc::Gen<Auction> auctions() {
  const auto assemble = [](const std::vector<BidProfile>& values, Count supply, Count gamma) {
    Auction auction{{}, supply, ratio(gamma, 32)};
    for (const BidProfile& each : values)
      auction.bidders.push_back({bidder_name(std::ssize(auction.bidders)), each});
    return auction;
  };
  return rc::gen::apply(assemble, up_to(5, marginal_values()), between(0, 16), between(0, 5));
}

inline std::optional<Rational> utility_in(const Sale& outcome, const Auction& truth, Count bidder) {
  return kind_of(Domain::Shape::multi).utility(at(truth.bidders, bidder), outcome.share_of(bidder));
}

}  // namespace peakwait
