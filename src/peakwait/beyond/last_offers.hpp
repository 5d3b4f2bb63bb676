#pragma once

#include "peakwait/fast/market.hpp"
#include "peakwait/fast/mechanism.hpp"
#include "peakwait/fast/replay.hpp"

// A truthful online auction for bidders with budgets. spec/last-offers.md has its rules and its proof.

namespace peakwait {

/// The auction by its rules, one copy at a time. It reads whole lists of bids, so none may be endless.
/// @claim last-offers
Mechanism last_offers_by_definition(const Algorithm& algorithm = paper_algorithm);

/// The same auction at any size. Where budgets make long lists, the algorithm is shown them only as far as
/// the first peak past its copies.
Mechanism last_offers_mechanism(const Algorithm& algorithm = paper_algorithm);

/// The auction under a draw. Throws `InputError` for waits that it could not have drawn.
Outcome replay_last_offers(const Auction& auction, const Draw& draw,
                           const PolicyMaker& make_policy = paper_policy);

/// The expected revenue over every split and coin. Throws `TooLarge` at once if that is too much work.
Rational last_offers_revenue(const Auction& auction, const SubroutineLaw& law = paper_law);

/// Whether 1/η ≥ ln(8|Q|/δ)/(2γ²). If so, then on all but δ of the splits an algorithm of ratio α expects
/// at least (α − 8γ)·OPT.
bool last_offers_theorem_applies(const Market& market, const Rational& delta);

// What last-offers shares with the flawed auctions that are near it.

inline Side opposite(Side side) { return side == Side::s ? Side::t : Side::s; }

/// The positions of one half's bidders, in the order of their ids.
std::vector<Count> line_of(Side side, const Split& split, const Auction& auction);

/// Sells to one line of bidders. The offers that it gets are the highest of `prices`, in their order.
using SaleToLine = std::function<void(const Auction&, const std::vector<Count>& line,
                                      const BidProfile& prices, Count offers, Outcome&)>;

/// Rule 1 of last-offers, with `sell` in place of the others.
Mechanism making_offers(const Algorithm& algorithm, const SaleToLine& sell);

/// Rules 2 and 3, for a stretch of equal offers at a time.
void sell_by_last_offers(const Auction& auction, const std::vector<Count>& line, const BidProfile& prices,
                         Count offers, Outcome& outcome);

}  // namespace peakwait
