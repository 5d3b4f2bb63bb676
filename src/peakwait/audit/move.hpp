#pragma once

#include "peakwait/audit/domain.hpp"

// The ways to leave the truth, and what each is worth to those who take it.

namespace peakwait {

enum class Deviation {
  lie,         ///< One bidder changes her bids.
  false_name,  ///< She also bids under new names, and keeps all that they win.
  coalition,   ///< Several bidders change their bids, and add up their gains.
  shill        ///< The seller bids under a new name, to raise what the real bidders pay.
};

inline constexpr std::initializer_list<Deviation> every_deviation = {Deviation::lie, Deviation::false_name,
                                                                     Deviation::coalition, Deviation::shill};

const char* name_of(Deviation deviation);

/// What is bid in place of the truth: first under the deviators' own ids, and then under any new ones.
using Play = std::vector<Bidder>;

/// The auction under a play. A new name goes last, and one that bids nothing is left out.
Auction with_play(Auction auction, const Play& play);

/// The auction with the play's new names present, but bidding as little as the domain lets them.
Auction with_silent_names(Auction auction, const Play& play, const Domain& domain);

/// Each bid times `factor`.
BidProfile scaled(const BidProfile& bids, const Rational& factor);

/// Those who deviate together.
class Party {
 public:
  /// `members` are positions in `truth`. With a shill there are none, since the seller is no bidder.
  Party(const Auction& truth, Deviation deviation, std::vector<Count> members,
        const BidderKind& kind = kind_of({}));
  /// Those who make this play. Throws `InputError` if it is not a deviation of that kind.
  static Party making(const Auction& truth, Deviation deviation, const Play& play,
                      const BidderKind& kind = kind_of({}));

  [[nodiscard]] Deviation deviation() const { return deviation_; }
  [[nodiscard]] const std::vector<Count>& members() const { return members_; }
  /// How many have a share: the members, or else the seller.
  [[nodiscard]] Count size() const { return std::max<Count>(std::ssize(members_), 1); }
  [[nodiscard]] Share share(Count k, const Sale& outcome) const;
  /// The true values of the k-th of them. The seller has none.
  [[nodiscard]] const Bidder& values(Count k, const Auction& truth) const;
  /// The play that changes nothing: the members' true bids, and up to `new_names` names that bid nothing.
  [[nodiscard]] Play honest_play(const Auction& truth, Count new_names = 1) const;

  /// What each of them gains from one outcome to the other, if all can pay in both.
  [[nodiscard]] std::optional<std::vector<Rational>> gains(const Auction& truth, const Sale& before,
                                                           const Sale& after) const;
  /// The most that a play can cost them, if nobody pays more than she bids or less than nothing.
  [[nodiscard]] Rational stake(const Auction& truth, const Play& play) const;

 private:
  Deviation deviation_;
  std::vector<Count> members_;
  Count real_bidders_;
  const BidderKind* kind_;
};

}  // namespace peakwait
