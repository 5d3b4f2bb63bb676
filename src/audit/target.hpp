#pragma once

#include "auction/auction.hpp"

namespace peakwait {

/// The mechanism under audit, as a black box.
struct Target {
  std::function<Outcome(const Auction&, Seed)> seeded;
  /// Set if its coins can be walked. Those of an outside program can only be sampled, through its seed.
  Mechanism walkable = {};

  static Target of(const Mechanism& mechanism);
};

/// What the audit asks of a mechanism.
enum class Property { truthful, no_loss, no_negative_payment, within_supply, nothing_taken_back };

const char* name_of(Property property);

/// An auction and coins on which a property may fail.
struct Suspect {
  Property property;
  Auction auction;  ///< With everyone's true values.
  Seed seed;
  std::optional<Bidder> report = {};  ///< The lie, under the liar's id.
};

/// A property that fails, and what happened.
struct Violation {
  Suspect suspect;
  std::optional<Count> bidder;  ///< Who gains or suffers, if one does.
  Outcome truthful;
  Outcome changed;  ///< Under the lie, or with one more copy.
  Rational gain;    ///< The liar's, for these coins.
};

/// Her value for the copies less her payment, or nothing if she cannot pay it.
std::optional<Rational> utility(const Auction& truth, Count bidder, const Outcome& outcome);

/// What the lie adds to her utility, if she can pay in both runs.
std::optional<Rational> gain_of(const Auction& truth, Count bidder, const Outcome& truthful,
                                const Outcome& lying);

Auction with_report(Auction auction, const Bidder& report);
Auction with_one_more_copy(Auction auction);

/// Checks a property other than truthfulness on a truthful run, and on that run with one more copy.
std::optional<Violation> check_soundness(const Suspect& suspect, const Outcome& truthful,
                                         const Outcome& longer);

inline constexpr std::initializer_list<Property> soundness_properties = {
    Property::within_supply, Property::no_negative_payment, Property::no_loss, Property::nothing_taken_back};

/// Runs the target to see whether the suspect's property really fails.
std::optional<Violation> examine(const Target& target, const Suspect& suspect);

/// Roughly the copies' worth of work in one run, by which budgets are scaled.
Count cost_of_run(const Auction& auction);

}  // namespace peakwait
