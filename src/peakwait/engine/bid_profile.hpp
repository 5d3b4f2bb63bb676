#pragma once

#include <string>
#include <vector>

#include "peakwait/paper/revenue.hpp"

namespace peakwait {

/// `quantity` bids of one price.
struct Level {
  Rational price;
  Count quantity = 1;
  friend bool operator==(const Level&, const Level&) = default;
};

/// Up to this many bids, the claims about the paper run the code of `paper/`.
inline constexpr Count few_bids = 1000;

/// The bids u_1 ≥ u_2 ≥ … ≥ u_n > 0, kept as levels: a quantity is never expanded.
class BidProfile {
 public:
  /// A level in its place: u_l is `price` for `before` < l ≤ `end`.
  struct Tier {
    Rational price;
    Count before;
    Count end;
    [[nodiscard]] Count quantity() const { return end - before; }
    friend bool operator==(const Tier&, const Tier&) = default;
  };

  BidProfile() = default;
  /// Takes levels in any order. A bid of zero is no bid.
  explicit BidProfile(std::vector<Level> levels);
  /// One bid for each price.
  static BidProfile of(const std::vector<Rational>& prices);

  /// From tiers that are in order already.
  static BidProfile of_tiers(std::vector<Tier> tiers);

  /// From the highest price down; no two have the same price.
  [[nodiscard]] const std::vector<Tier>& tiers() const { return tiers_; }
  /// The first tier that ends at or after `l`.
  [[nodiscard]] std::vector<Tier>::const_iterator tier_of(Count l) const;
  [[nodiscard]] std::vector<Level> levels() const;
  /// u_1 … u_n, or only as far as u_`last`, one entry a bid. For small profiles.
  [[nodiscard]] std::vector<Rational> prices(Count last = max_units) const;
  /// Those, as `paper/` takes them.
  [[nodiscard]] paper::Bids one_by_one(Count last = max_units) const { return paper::Bids(prices(last)); }
  [[nodiscard]] bool are_few() const { return units() <= few_bids; }

  /// n, the number of bids.
  [[nodiscard]] Count units() const { return tiers_.empty() ? 0 : tiers_.back().end; }
  /// u_l, or zero past the last bid.
  [[nodiscard]] Rational price(Count l) const;
  /// f(l) = l·u_l: the revenue from selling `l` copies at one price.
  [[nodiscard]] Rational revenue(Count l) const { return l == 0 ? 0 : l * price(l); }
  /// u_1 + … + u_l.
  [[nodiscard]] Rational value(Count l) const;
  /// n(·, p): the number of bids of at least `p`.
  [[nodiscard]] Count count_at_least(const Rational& p) const;

  /// As `--bids` takes it: "10,1x99".
  [[nodiscard]] std::string str() const;
  friend bool operator==(const BidProfile&, const BidProfile&) = default;

 private:
  std::vector<Tier> tiers_;
};

}  // namespace peakwait
