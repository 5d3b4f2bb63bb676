#pragma once

#include "peakwait/audit/rules.hpp"

namespace peakwait {

/// The mechanism under audit, as a black box.
struct Target {
  std::function<Outcome(const Auction&, Seed)> seeded;
  /// Set if its coins can be walked. Those of an outside program can only be sampled, through its seed.
  Mechanism walkable = {};

  /// Set if its outcomes say more than `seeded` can.
  std::function<Sale(const Auction&, Seed)> sells = {};

  [[nodiscard]] Sale run(const Auction& auction, Seed seed) const {
    return sells ? sells(auction, seed) : Sale(seeded(auction, seed));
  }

  static Target of(const Mechanism& mechanism);
  static Target selling(const std::function<Sale(const Auction&, Seed)>& sells) { return {sells, {}, sells}; }
};

/// A target whose bidders are linear whatever the rules say. With `repeats_bids` it gets them spelled out.
Target with_linear_values(const Target& target, bool repeats_bids);

/// A target throws this to end the audit. What has been found so far stands.
struct Stopped : std::exception {};

/// A target throws this for an auction that it will not run. The audit goes on to another.
struct Declined : std::exception {};

/// One auction and seed gave two different outcomes, so no gain can be trusted.
struct NotRepeatable : std::exception {};

/// Does the work, and returns false if a request in it was declined or past one of our limits.
bool answered(const std::function<void()>& work);
/// Does the work, and returns false if the target stopped it.
bool in_time(const std::function<void()>& work);

/// An auction and coins on which a property may fail.
struct Suspect {
  Property property;
  Auction auction;  ///< With everyone's true values.
  Seed seed;
  std::optional<Bidder> report = {};  ///< The lie, under the liar's id, or the shill's bids.
  Deviation deviation = Deviation::lie;
  std::vector<Bidder> more_reports = {};  ///< Those of her partners, or of her false names.
  Domain::Shape shape = Domain::Shape::multi;

  static Suspect playing(Auction auction, Seed seed, Deviation deviation, const Play& play);
  [[nodiscard]] Play play() const;
  [[nodiscard]] const BidderKind& kind() const { return kind_of(shape); }
  /// The same, with bidders of the rules' kind unless it has a kind of its own.
  [[nodiscard]] Suspect within(const Rules& rules) const;
  [[nodiscard]] Party party() const { return Party::making(auction, deviation, play(), kind()); }
  /// The auction whose outcome is compared with the truthful one.
  [[nodiscard]] Auction changed() const;
  /// The most that rounding may explain in the two runs.
  [[nodiscard]] Rational allowance(const Rules& rules) const;
};

/// A property that fails, and what happened.
struct Violation {
  Suspect suspect;
  std::optional<Count> bidder;  ///< Who gains or suffers, if a bidder does.
  Sale truthful;
  Sale changed;   ///< Under the lie, or with one more copy.
  Rational gain;  ///< That of all who deviate, for these coins.
};

/// Her value for the copies less her payment, or nothing if she cannot pay it.
std::optional<Rational> utility(const Auction& truth, Count bidder, const Sale& outcome);

/// What the lie adds to her utility, if she can pay in both runs.
[[deprecated("use Party::gain")]] std::optional<Rational> gain_of(const Auction& truth, Count bidder,
                                                                  const Sale& truthful, const Sale& lying);

Auction with_report(Auction auction, const Bidder& report);
Auction with_one_more_copy(Auction auction);

/// By how much a truthful run breaks `no_loss` or `no_negative_payment` for a bidder, if that is positive.
Rational shortfall(Property property, const Bidder& bidder, const Share& share,
                   const BidderKind& kind = kind_of({}));

/// Checks a property other than truthfulness on a truthful run, and on that run with one more copy.
std::optional<Violation> check_soundness(const Suspect& suspect, const Sale& truthful, const Sale& longer,
                                         const Rules& rules = {});

/// Runs the target twice, to see whether the suspect's property fails for its coins by more than rounding.
std::optional<Violation> examine(const Target& target, const Suspect& unseen, const Rules& rules = {});

/// Throws `TooLarge` if all the bids together pass 10^15 units, which only some coins would bring to light.
void require_within_units(const Auction& auction);

/// Roughly the copies' worth of work in one run, by which a search is scaled.
Count cost_of_run(const Auction& auction);

/// Roughly the work of one run to an outside program, which reads every bid. A small auction is 1.
Count cost_to_a_program(const Auction& auction);

/// How many runs of this auction take a second or so when built in, from 2 up to `most`.
Count affordable_runs(const Auction& auction, Count most);

}  // namespace peakwait
