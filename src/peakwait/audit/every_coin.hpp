#pragma once

#include "peakwait/audit/target.hpp"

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
  [[nodiscard, deprecated("name the party too")]] Prospect weigh(const Bidder& report) const;
  [[nodiscard]] Prospect weigh(const Party& party, const Play& play) const;
  /// The mean of something about the truthful outcome.
  [[nodiscard]] Rational mean(const std::function<Rational(const Outcome&)>& of) const;
  /// The properties other than truthfulness that fail for some coins, and the first of them.
  [[nodiscard]] std::vector<Property> unsound_properties(const Rules& rules) const;
  [[nodiscard, deprecated("use unsound_properties")]] std::optional<Property> unsound_property() const;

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

}  // namespace peakwait
