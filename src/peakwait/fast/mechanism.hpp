#pragma once

#include "peakwait/engine/state_machine.hpp"
#include "peakwait/fast/vcg.hpp"

// The mechanism of `paper/box.hpp`, on bids that are kept as levels.

namespace peakwait {

enum class Side { s, t };

/// Each bidder's half.
using Split = std::vector<Side>;

/// A fair coin for each bidder.
Split random_split(const Auction& auction, Chance& chance);

/// The bids of one half. Budgets are first turned into bids.
Ranking bids_on(Side side, const Split& split, const Auction& auction);

/// `without_budgets` for one half, but a long or endless list stops where it can no longer change the
/// outcome. `fast/leading_bids.cpp` finds that place, and the claim mechanism-box holds it to whole lists.
Auction half_as_bids(Side side, const Split& split, const Auction& auction);

/// A half of the bidders, with the fictitious run on its bids.
class Half {
 public:
  Half(Ranking bids, const Algorithm& algorithm, Chance& chance);
  Half(const Half&) = delete;  // The run refers to the profile.
  Half& operator=(const Half&) = delete;

  /// Shows the fictitious run one more copy, its k-th, and returns x(·, k).
  Count advance();
  /// Takes a real copy, unless every bid has one already.
  bool receive();

  [[nodiscard]] const Ranking& bids() const { return bids_; }
  [[nodiscard]] Count received() const { return received_; }
  [[nodiscard]] bool has_bids_left() const { return received_ < profile_.units(); }

 private:
  Ranking bids_;
  BidProfile profile_;
  std::unique_ptr<Allocator> run_;
  Count received_ = 0;
};

/// The j-th copy: if j is odd it is offered to S, and if even to T. Returns whether it was taken.
bool offer_copy(Count j, Half& s, Half& t, const Rational& discount);

/// Offers every copy in turn.
void offer_copies(const Auction& auction, Half& s, Half& t);

/// A VCG auction in each half, for the copies that it has received.
Outcome charge_vcg(const Auction& auction, const Half& s, const Half& t);

/// Lets any mechanism take bidders with budgets, by Section 5's reduction. It is given their whole lists,
/// so an endless one throws `TooLarge`.
Mechanism with_budgets_as_bids(Mechanism mechanism);

/// The whole mechanism, with `algorithm` as its subroutine. If that looks further ahead than the next
/// recovery point, and budgets make long lists, wrap the result in `with_budgets_as_bids`.
Mechanism paper_mechanism(const Algorithm& algorithm = paper_algorithm);

}  // namespace peakwait
