#pragma once

#include <chrono>

#include "peakwait/audit/built_in.hpp"
#include "peakwait/audit/regret.hpp"
#include "peakwait/audit/search.hpp"
#include "peakwait/text/json.hpp"

// The whole audit, in one call. spec/audit.md describes it under the names of the command's flags.

namespace peakwait {

/// Auctions with up to so many bidders, bids of each, and copies.
struct ProofSize {
  Count bidders = 0;  ///< 0 asks for the usual size.
  Count bids = 0;
  Count supply = 0;
};

/// That no lie pays at any real prices, in exact arithmetic, and what was held fixed for that.
struct Proof {
  ProofSize size;
  Count regions = 0;
  std::vector<Seed> seeds = {};  ///< Empty if it has no coins.
  std::optional<Rational> gamma = {};
  bool leaves_out_budgets = false;

  [[nodiscard]] bool takes(Seed seed) const { return seed == 0 || seed < seeds.size(); }
};

/// What an audit is to do: replay a witness, study many auctions, search given bids, or else search generated
/// ones.
struct AuditPlan {
  Rules rules = {};
  std::optional<Suspect> stored = {};
  std::vector<StudyRow> study = {};  ///< Each with only its name and its auction.
  std::optional<Auction> given = {};
  AuctionGenerator generate = {};  ///< By default, auctions of every size.
  std::optional<Rational> gamma = {};
  std::optional<Rational> tolerance = {};
  std::optional<Count> reports = {};
  std::optional<std::chrono::milliseconds> time = {};  ///< By default 45 s, unless `reports` is set.
  Seed seed = 1;
  Count threads = 1;
  Pace pace = Pace::built_in;
  std::optional<ProofSize> proof = {};  ///< Only a Python function can be traced for one.
  bool wants_budgets = false;           ///< Whether some generated bidders have one.
  bool wants_regret = false;
  bool shrinks = true;
  bool strict = false;
  std::function<void(const std::string&)> progress = {};  ///< Gets a line, a few times a second.
  std::function<bool()> is_interrupted = {};

  [[nodiscard]] bool is_generated() const { return !stored && !given && study.empty(); }
  [[nodiscard]] bool seeks_lies() const { return !stored && rules.asks(Property::truthful); }
};

/// All that an audit reports.
struct AuditReport {
  AuditPlan plan;          ///< With all that follows from it filled in.
  Findings findings = {};  ///< Its witnesses are shrunk.
  std::vector<Regret> regrets = {};
  std::vector<StudyRow> rows = {};  ///< Those of the study that were finished.
  std::optional<Proof> proof = {};
  std::optional<std::string> why_no_proof = {};
  Rational tolerance = 0;
  bool cut_short = false;
  bool interrupted = false;
  bool uses_coins = true;  ///< False if no seed was seen to change an outcome.
  bool uses_gamma = true;

  std::string mechanism = {};
  std::string invoked_as = "peakwait";
  /// What follows `audit --replay WITNESS` to reach the same mechanism.
  std::vector<std::string> arguments = {};
  std::vector<std::string> warnings = {};  ///< Besides those that follow from the findings.
  /// The bidders, bids and copies of each request on which a program got slow.
  std::vector<std::vector<Count>> too_slow = {};
  Count payment_decimals =
      forever;  ///< The most that a program was seen to pay with. Past 12 it is not counted.
  std::optional<std::string> bad_ending = {};  ///< How a program failed after it had given a witness.

  [[nodiscard]] bool tested_nothing() const;
  /// If nothing failed, what was left out that a pass needs. The audit is then incomplete.
  [[nodiscard]] std::vector<std::string> untested() const;
  [[nodiscard]] bool passes() const {
    return findings.witnesses.empty() && !tested_nothing() && untested().empty();
  }
};

/// Throws `InputError` for a plan that contradicts itself, and `NotRepeatable` for a target that does.
AuditReport run_audit(const Target& target, AuditPlan plan);
/// The same for a mechanism that takes a bid for each copy. With `sample_coins` they are never walked.
AuditReport run_audit(const NamedMechanism& named, AuditPlan plan, bool sample_coins = false);

/// Only what a replay needs, at the lowest version that can hold it. spec/audit.md lists the versions.
Json suspect_json(const Suspect& suspect);
/// Reads a witness, or the one in a whole report. Throws `InputError`.
Suspect read_witness(const Json& stored);

/// As a reply would give it. An amount of copies that may be divided is a string, as a payment is.
Json sale_json(const Auction& auction, const Sale& sale);

}  // namespace peakwait
