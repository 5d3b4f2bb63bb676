#pragma once

#include "peakwait/audit/inquiry.hpp"
#include "peakwait/support/workers.hpp"

namespace peakwait {

/// What one play does to the deviators' utility, over all coins.
struct Prospect {
  Rational best_gain;
  std::optional<Rational> expected_gain;  ///< Nothing if the lie can cost her more than her budget.
  Count runs = 0;
  std::vector<Rational> member_gains = {};  ///< The expected gain of each.
  Count copies_sold = 0;                    ///< In all the runs.
};

/// A mechanism's truthful runs under every split and coin, against which any report can be weighed exactly.
class EveryCoin {
 public:
  /// Nothing if there are more than `most_runs` truthful runs.
  static std::optional<EveryCoin> walk(const Mechanism& mechanism, const Auction& auction, Count most_runs);

  [[nodiscard]] Count runs() const { return std::ssize(runs_); }
  [[nodiscard]] Prospect weigh(const Party& party, const Play& play) const;
  /// The mean of something about the truthful outcome.
  [[nodiscard]] Rational mean(const std::function<Rational(const Outcome&)>& of) const;
  /// The properties other than truthfulness that fail for some coins.
  [[nodiscard]] std::set<Property> unsound_properties(const Rules& rules) const;

 private:
  struct Run {
    CoinTape tape;
    Rational probability;
    Sale outcome;
  };
  EveryCoin(Mechanism mechanism, Auction auction)
      : mechanism_(std::move(mechanism)), auction_(std::move(auction)) {}
  template <class Visit>
  void rerun(const Auction& changed, const Visit& visit) const;

  Mechanism mechanism_;
  Auction auction_;
  std::vector<Run> runs_;
};

/// A party, and every play in the domain but the honest one in which each of its names reports from the grid
/// of `Reports`.
struct PlayGrid {
  Party party;
  std::vector<Play> plays;
};

/// The grid of each bidder, of each pair for a coalition, or of the seller; each has at most one new name.
/// Nothing if they are too many for each play to meet each split within `most_runs` runs.
std::optional<std::vector<PlayGrid>> every_play(const Auction& auction, const Rules& rules, Count most_runs);

/// Weighs each play against every split and coin. False if the coins cannot be walked within `most_runs`
/// runs.
bool search_exhaustively(Inquiry& inquiry, const Auction& auction, const std::vector<PlayGrid>& grids,
                         Count most_runs, const Workers& workers);

}  // namespace peakwait
