#pragma once

#include "peakwait/audit/domain.hpp"
#include "peakwait/fast/by_levels.hpp"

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
Auction with_silent_names(Auction auction, const Play& play, const Domain& domain = {});

/// Each bid times `factor`.
BidProfile scaled(const BidProfile& bids, const Rational& factor);

/// What one deviator ends with. The seller wins no copies, and her payment is minus her revenue.
struct Share {
  Count copies = 0;
  Rational payment;
  Rational part = 0;          ///< Of one more copy.
  bool at_one_value = false;  ///< As in `Sale`.

  [[nodiscard]] Rational amount() const { return copies + part; }
  void add(const Share& more);
};

/// An outcome, in a domain where copies may be divided.
struct Sale : Outcome {
  Sale(Outcome whole = {}) : Outcome(std::move(whole)) {}

  std::vector<Rational> parts;  ///< Each bidder's part of one more copy. Empty if copies are whole.
  bool at_one_value = false;    ///< Set by `with_linear_values` alone: the bidders are linear.

  [[nodiscard]] Share share_of(Count bidder) const {
    return {at(copies, bidder), at(payments, bidder), parts.empty() ? 0 : at(parts, bidder), at_one_value};
  }
  [[nodiscard]] Rational amount_sold() const;

  template <std::same_as<Sale> Both>
  friend bool operator==(const Both& x, const Both& y) {
    return x.copies == y.copies && x.payments == y.payments && x.parts == y.parts;
  }
};

/// What a bidder is: what she may report, and what an outcome is worth to her.
struct BidderKind {
  Domain::Shape shape;
  const char* name;
  bool one_bid;          ///< A report is exactly one bid, and not any list.
  Count copies_per_bid;  ///< How many copies a bid is her value for.
  const char* gloss;     ///< What a story says after her bids.

  /// Part of a copy is worth that part of its value.
  [[nodiscard]] Rational worth(const Bidder& truth, const Share& share) const;
  /// That less her payment, or nothing if she cannot pay it.
  [[nodiscard]] std::optional<Rational> utility(const Bidder& truth, const Share& share) const;
  /// What she pays beyond her share's worth, or beyond her budget.
  [[nodiscard]] Rational overcharge(const Bidder& truth, const Share& share) const;
  /// The same auction with a bid for each copy, as the paper writes it.
  [[nodiscard]] Auction spelled_out(Auction auction) const;
};

inline constexpr std::initializer_list<BidderKind> every_bidder_kind = {
    {Domain::Shape::multi, "multi", false, 1, ""},
    {Domain::Shape::unit, "unit", true, 1, ""},
    {Domain::Shape::linear, "linear", true, max_units, " for every copy"}};

inline const BidderKind& kind_of(Domain::Shape shape) {
  return *(every_bidder_kind.begin() + static_cast<int>(shape));
}

inline Rational worth(const Bidder& truth, const Share& share) { return kind_of({}).worth(truth, share); }
inline std::optional<Rational> utility(const Bidder& truth, const Share& share) {
  return kind_of({}).utility(truth, share);
}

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

  /// What the k-th of them gains from one outcome to the other, if she can pay in both.
  [[nodiscard]] std::optional<Rational> gain(Count k, const Auction& truth, const Sale& before,
                                             const Sale& after) const;
  /// The same for each of them.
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

Rational sum_of(const std::vector<Rational>& amounts);

}  // namespace peakwait
