#pragma once

#include <set>

#include "peakwait/audit/audited_program.hpp"
#include "peakwait/general/general.hpp"

namespace peakwait {

/// The audit of a mechanism with types, under way.
struct GeneralInquiry {
  GeneralReport& report;
  AuditedProgram& program;
  AuditClock& clock;
  const Types& types = report.types;
  const AuditPlan& plan = report.common.plan;
  Findings& found = report.common.findings;
  std::set<std::string> reached = {};      ///< Those for whom a lie was answered.
  std::optional<Scenario> undecided = {};  ///< A lie that paid, and is not yet confirmed.
  std::map<std::string, std::pair<Rational, Rational>> extremes = {};  ///< Of each agent's utility.
  Count regions = 0;                                                   ///< Those that the proof has traced.
  bool has_invariant = false;
  bool writes_long_decimals = false;

  /// Throws as a `Target` does.
  Json ask(const Json& request);
  /// The run on the scenario's reports, or on its truth.
  Payoff run(const Scenario& scenario, bool is_truthful);
  [[nodiscard]] Rational tolerance() const;
  /// The least that the tolerance is a share of, so that it does not vanish where all is near 0.
  [[nodiscard]] Rational least_scale() const;
  [[nodiscard]] Rational allowance(const GeneralWitness& runs) const;
  /// Numbers need not be in the unit of utility, and a large one, such as a date, must not let rounding
  /// explain a gain that is large beside what is at stake. Returns whether the search may have missed one so.
  bool limit_rounding();
  /// Both runs, if the lie gains more than rounding for these coins, or the invariant fails.
  std::optional<GeneralWitness> examine(const Scenario& scenario);
  /// Records it, if plain runs show that it fails by the rules.
  bool confirm(const Scenario& scenario);
  /// Shrinks a witness, and averages it if the mechanism has coins.
  void polish(GeneralWitness& witness);
};

/// Draws types and moves their numbers, until a lie pays or so many reports have been tried in all.
void search_types(GeneralInquiry& inquiry, Count reports);
/// Ends with a proof for all types, a confirmed witness, or the reason for neither.
void prove_for_all_types(GeneralInquiry& inquiry);

}  // namespace peakwait
