#pragma once

#include "peakwait/engine/auction.hpp"
#include "peakwait/fast/by_levels.hpp"

// Bidders grouped by type. Revenue does not depend on which of two equal bidders is where, nor on how
// ties are broken, so the 2ⁿ splits collapse into a binomial sum for each type.

namespace peakwait {

/// `count` bidders with the same bids.
struct BidderType {
  BidProfile bids;
  Count count;
  /// One of them, if her budget makes a long list. `bids` is then only as much of it as VCG reads.
  std::optional<Bidder> cut_from = {};
};

/// The number of different prices among the first `copies` bids of each. The lists are not spelled out, but
/// budgets with very many digits or denominators throw `TooLarge`.
Rational count_prices(std::span<const BidderType> types, Count copies);

/// The law of a subroutine's X on some bids after some copies.
using SubroutineLaw = std::function<Law(const BidProfile&, Count supply)>;

/// Some bidders, as one half of a split or as the whole market.
class Crowd {
 public:
  explicit Crowd(std::vector<BidderType> types);
  /// One that is never split keeps far fewer of its budgets' bids: those that VCG reads of it as a whole.
  static Crowd of(const Auction& auction, bool may_be_split = true);

  [[nodiscard]] const std::vector<BidderType>& types() const { return types_; }
  [[nodiscard]] const BidProfile& bids() const { return bids_; }
  [[nodiscard]] Count bidders() const;
  /// The largest n(i, p) of any one bidder.
  [[nodiscard]] Count most_bids_of_one(const Rational& p) const;
  /// All VCG payments when `copies` are sold to this crowd.
  [[nodiscard]] Rational vcg_revenue(Count copies) const;
  /// The law of X when the subroutine runs on their whole lists.
  [[nodiscard]] Law sold_by(const SubroutineLaw& law, Count copies) const;
  /// Each bidder with her whole list, if any list was cut. Otherwise nobody.
  [[nodiscard]] std::vector<Bidder> uncut_bidders() const;

 private:
  std::vector<BidderType> types_;
  BidProfile bids_;
};

struct Market {
  Crowd crowd;
  Count supply;
  Rational gamma;

  [[nodiscard]] Rational opt() const { return peakwait::opt(crowd.bids(), supply); }
  /// The dominance parameter η = max p·n(i, p)/OPT. It needs OPT > 0.
  [[nodiscard]] Rational eta() const;
  /// |Q|, the number of different prices in the whole lists.
  [[nodiscard]] Rational prices() const;
  /// ⌈(1 − 6γ)·x⌉: the copies that a half may have when the other's run has sold x.
  [[nodiscard]] Count quota(Count x) const;
};

Law paper_law(const BidProfile& bids, Count supply);

/// The expected revenue over the coins, on one split.
Rational revenue_on_split(const Market& market, const Crowd& s, const Crowd& t,
                          const SubroutineLaw& law = paper_law);

/// The mean of `value(S, T)` over the random split, exactly.
Rational mean_over_splits(const Crowd& crowd,
                          const std::function<Rational(const Crowd&, const Crowd&)>& value);

}  // namespace peakwait
