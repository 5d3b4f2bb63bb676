#pragma once

#include <functional>
#include <vector>

#include "peakwait/engine/bidder.hpp"
#include "peakwait/exact/chance.hpp"
#include "peakwait/paper/box.hpp"

namespace peakwait {

struct Auction {
  std::vector<Bidder> bidders;
  Count supply = 0;
  Rational gamma = ratio(1, 16);

  /// Throws `InputError` unless 0 ≤ γ < 1/6 and the ids are distinct.
  void validate() const;
  [[nodiscard]] bool has_budgets() const;
  /// The position of the bidder with this id, if there is one.
  [[nodiscard]] std::optional<Count> find(const std::string& id) const;
  /// Section 5's reduction: each budget turned into bids. Throws `TooLarge` if a list is endless or too long.
  [[nodiscard]] Auction without_budgets() const;
  /// The same for each bidder's first `copies` only, which is all that VCG reads to sell that many.
  [[nodiscard]] Auction with_first_bids(Count copies) const;
  /// c = 1 − 6γ.
  [[nodiscard]] Rational discount() const;
};

/// What each bidder wins and pays, in the order of `Auction::bidders`.
struct Outcome {
  std::vector<Count> copies;
  std::vector<Rational> payments;

  static Outcome nothing_for(const Auction& auction);
  [[nodiscard]] Rational revenue() const;
  [[nodiscard]] Count sold() const;
  friend bool operator==(const Outcome&, const Outcome&) = default;
  friend auto operator<=>(const Outcome&, const Outcome&) = default;
};

using paper::Coins;

using Mechanism = std::function<Outcome(const Auction&, Coins)>;

/// The three streams of a seed.
struct SeededCoins {
  explicit SeededCoins(Seed seed);
  SeededChance split;
  SeededChance s;
  SeededChance t;
};

/// Calls `use(coins)` with the coins that a seed stands for.
template <class Use>
auto with_coins(Seed seed, const Use& use) {
  SeededCoins coins(seed);
  return use(Coins{coins.split, coins.s, coins.t});
}

/// Calls `use(coins)` with a tape's coins, from their start.
template <class Use>
auto with_coins(CoinTape& tape, Chance& source, const Use& use) {
  CoinTape::Reader split(tape, 0, source);
  CoinTape::Reader s(tape, 1, source);
  CoinTape::Reader t(tape, 2, source);
  return use(Coins{split, s, t});
}

inline Outcome run_seeded(const Mechanism& mechanism, const Auction& auction, Seed seed) {
  return with_coins(seed, [&](Coins coins) { return mechanism(auction, coins); });
}

}  // namespace peakwait
