#pragma once

#include <string>
#include <vector>

#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// `quantity` bids of one price.
struct Level {
  Rational price;
  Count quantity = 1;
  friend bool operator==(const Level&, const Level&) = default;
};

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

  /// From the highest price down; no two have the same price.
  [[nodiscard]] const std::vector<Tier>& tiers() const { return tiers_; }
  /// The first tier that ends at or after `l`.
  [[nodiscard]] std::vector<Tier>::const_iterator tier_of(Count l) const;
  [[nodiscard]] std::vector<Level> levels() const;
  /// u_1 … u_n, one entry a bid. For small profiles.
  [[nodiscard]] std::vector<Rational> prices() const;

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

/// The best sale at one price, chosen with the supply known.
struct SinglePriceSale {
  Count copies = 0;
  Rational price;
  Rational revenue;
};

/// The fewest copies l ≤ `supply` that maximise f(l).
SinglePriceSale best_sale(const BidProfile& bids, Count supply);

/// OPT: the largest f(l) with l ≤ `supply`.
inline Rational opt(const BidProfile& bids, Count supply) { return best_sale(bids, supply).revenue; }

/// Revenue as a share of OPT. Where nothing could be earned nothing is lost, and the ratio is 1.
inline Rational competitive_ratio(const Rational& revenue, const Rational& optimum) {
  return optimum == 0 ? 1 : revenue / optimum;
}

}  // namespace peakwait
