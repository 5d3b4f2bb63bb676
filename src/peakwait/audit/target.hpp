#pragma once

#include "peakwait/audit/rules.hpp"

// The mechanism under audit, and what its runs can show.

namespace peakwait {

/// A black box. It may throw the first two exceptions below.
struct Target {
  std::function<Sale(const Auction&, Seed)> run;
  /// Set if its coins can be walked. Those of an outside program can only be sampled, through its seed.
  Mechanism walkable = {};

  static Target of(const Mechanism& mechanism) { return {std::bind_front(run_seeded, mechanism), mechanism}; }
};

/// Ends a stage of the audit. What has been found so far stands.
struct Stopped : std::exception {};
/// The target will not run this auction. The audit goes on to another.
struct Declined : std::exception {};
/// One auction and seed gave two different outcomes, so no gain can be trusted.
struct NotRepeatable : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Does the work, and returns false if a request in it was declined or past one of our limits.
bool answered(const std::function<void()>& work);
/// Does the work, and returns false if the target stopped it.
bool in_time(const std::function<void()>& work);

/// Roughly the copies' worth of work in one run, by which a search is scaled.
Count cost_of_run(const Auction& auction);
/// Roughly the work of one run to an outside program, which reads every bid. A small auction is 1.
Count cost_to_a_program(const Auction& auction);
/// How many runs of this auction take a second or so when built in, from 2 up to `most`.
Count affordable_runs(const Auction& auction, Count most);
/// Throws `TooLarge` if all the bids together pass 10^15 units, which only some coins would bring to light.
void require_within_units(const Auction& auction);

/// An auction and coins on which a property may fail.
struct Suspect {
  Property property;
  Auction auction;  ///< With everyone's true values.
  Seed seed;
  Play play = {};  ///< Empty unless the property is truthfulness.
  Deviation deviation = Deviation::lie;
  Domain::Shape shape = Domain::Shape::multi;

  [[nodiscard]] bool is_lie() const { return property == Property::truthful; }
  [[nodiscard]] const BidderKind& kind() const { return kind_of(shape); }
  [[nodiscard]] Party party() const { return Party::making(auction, deviation, play, kind()); }
  /// The auction whose outcome is compared with the truthful one: under the play, or with one more copy.
  [[nodiscard]] Auction changed() const;
  /// The most that rounding may explain in the two runs.
  [[nodiscard]] Rational allowance(const Rules& rules) const;
};

/// Why an average is taken to be more than rounding.
enum class AverageShown {
  no,          ///< It is not, or the seeds do not settle it.
  exactly,     ///< Every split and coin was walked.
  by_test,     ///< `BettingTest` passed, on seeds that the search had not used.
  every_seed,  ///< No seed changed any outcome, here or on bids nearby.
};

/// What a lie gains on average over the split and the coins. For another property, what it is broken by.
struct ExpectedGain {
  std::optional<Rational> value;  ///< Nothing if the lie can cost her more than her budget.
  std::optional<Count> seeds;     ///< Set if the value is a mean over this many seeds, and not exact.
  AverageShown shown = AverageShown::no;
  std::vector<Rational> member_gains = {};
  Rational assumed_worst_loss = 0;  ///< What the test takes to be the worst that any coins can do.
  bool varies = false;              ///< Whether a sampled seed changed an outcome.
};

/// A property that fails, and what happened.
struct AuditWitness : Suspect {
  Sale truthful = {};
  Sale other = {};      ///< The outcome of `changed()`.
  Rational amount = 0;  ///< For these coins: the gain of all who deviate, or the breach of a side property.
  std::optional<Count> bidder = {};          ///< Who gains or suffers, if a bidder does.
  std::optional<ExpectedGain> average = {};  ///< For a lie, or a property that is asked on average.

  [[nodiscard]] bool holds_on_average() const { return average && average->shown != AverageShown::no; }
  /// What each deviator gains: on average if the play pays on average, and otherwise for these coins.
  [[nodiscard]] std::vector<Rational> member_gains() const;
  /// Whether it is a coalition with a member who gains nothing unless the others pay her.
  [[nodiscard]] bool needs_side_payments(const Rules& rules) const;
  /// Whether it is so small beside the bids that floating point would explain it.
  [[nodiscard]] bool is_tiny() const;
  /// Whether a gain is past the allowance, but by so little that coarser rounding would explain it: by under
  /// ten times, or by what single precision loses on the sum of all the bids.
  [[nodiscard]] bool is_near_rounding(const Rules& rules) const;
};

/// Runs the target twice, to see whether the property fails for the suspect's coins by more than rounding.
std::optional<AuditWitness> examine(const Target& target, const Suspect& suspect, const Rules& rules = {});
/// The same for a failure that was seen before. Throws `NotRepeatable` unless it comes again, or those runs
/// show that it was rounding.
std::optional<AuditWitness> examine_again(const Target& target, const Suspect& suspect, const Rules& rules);
/// Whether what `examine` found counts by the rules, which may take its average.
bool counts(const Target& target, AuditWitness& witness, const Rules& rules);
/// Both of those, and the average of a lie even where no verdict rests on it.
std::optional<AuditWitness> witness_for(const Target& target, const Suspect& suspect,
                                        const Rules& rules = {});
/// The same failure on an auction as small as can be found, or as was found when the target stopped. A lie
/// that is known to pay in expectation still does, and a coalition that needs no side payments still does
/// not.
Suspect shrunk(const Target& target, Suspect suspect, const Rules& rules = {});

/// The exact expected gain, if the coins are few enough to walk.
std::optional<ExpectedGain> exact_average(const Target& target, const AuditWitness& witness,
                                          const Rules& rules);
/// That, or else a mean over fresh seeds. Where a verdict rests on it, it gives up early on a hopeless
/// case. Where none does, it makes do with the seeds that it has if the target stops.
ExpectedGain average_of(const Target& target, const AuditWitness& witness, const Rules& rules);
/// A mean over this many fresh seeds. It is a guide, and shows nothing.
ExpectedGain rough_average(const Target& target, const AuditWitness& witness, const Rules& rules,
                           Count seeds);
/// Whether a few seeds all give one outcome, for the suspect's bids and for larger and smaller ones.
bool ignores_seed(const Target& target, const Suspect& suspect, const Domain& domain);

}  // namespace peakwait
