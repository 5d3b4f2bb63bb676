#pragma once

#include "peakwait/claims/claim.hpp"
#include "peakwait/fast/market.hpp"
#include "peakwait/fast/mechanism.hpp"

// The proof of spec/last-offers.md. Each check takes the auction that it is about, with its subroutine.

namespace peakwait::claims {

/// One half of the bidders and its offers, by Rule 1.
struct OfferedHalf {
  OfferedHalf(Side side, const Split& split, const Auction& auction, const Algorithm& algorithm, Coins coins);

  struct Offer {
    Count copy;
    Rational price;
  };
  std::vector<Count> line;  ///< Positions in the auction, in the order of the ids.
  BidProfile bids;
  BidProfile other_bids;
  Count copies_due;  ///< Those that the other half's run sees.
  std::vector<Offer> offers;
  Count most_of_one = 1;  ///< D
  Count shortage = 0;     ///< Δ
};

/// Under one fall of the coins, at every supply up to the auction's: that it is online, what each bidder
/// holds and pays, and the lemma on unsold copies.
Steps last_offers_run(const Mechanism& mechanism, const Algorithm& algorithm, const Auction& auction,
                      Chance& source);

/// Under one fall of the coins, `fast` and a replay give the outcome of the literal form.
Steps last_offers_forms_agree(const Mechanism& fast, const Algorithm& algorithm, const Auction& auction,
                              Chance& source);

/// The revenue steps with α = 1/2, if the auction meets the hypothesis at its γ. Its bidders must be alike.
Steps last_offers_revenue_proof(const Mechanism& mechanism, const Algorithm& algorithm,
                                const Auction& auction, Seed seed);

}  // namespace peakwait::claims
