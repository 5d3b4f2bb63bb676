#pragma once

#include "peakwait/audit/audit.hpp"
#include "peakwait/general/types.hpp"
#include "peakwait/program/child.hpp"

namespace peakwait {

/// What one run gives, judged by the true types.
struct Payoff {
  Rational utility = 0;  ///< Of the agent who may lie.
  Json outcome = {};
  bool keeps_invariant = true;
};

/// A lie that pays, or a truthful run that breaks the invariant.
struct GeneralWitness : Scenario {
  Payoff truthful = {};
  Payoff lying = {};
  std::optional<ExpectedGain> average = {};  ///< Set if the mechanism has coins.

  [[nodiscard]] Rational gain() const { return lying.utility - truthful.utility; }
};

struct GeneralReport {
  /// All that any audit reports. Of its plan, only the notion, the rounding and the limits apply.
  AuditReport common;
  Types types;
  bool is_replay = false;
  std::optional<Rational> most_rounding = {};  ///< Set if the usual tolerance would explain too much.
  std::optional<GeneralWitness> lie = {};
  std::optional<GeneralWitness> breach = {};
  std::vector<std::string> untested = {};  ///< What a pass needs, and was left out.
};

/// Audits a program that answers `mechanism` requests, or replays a stored scenario on it. Throws
/// `ProgramError` if it crashes, hangs, or does not repeat itself.
GeneralReport audit_mechanism(const std::vector<std::string>& command, Types types, AuditPlan plan,
                              const std::optional<Scenario>& stored = {},
                              Child::Duration patience = std::chrono::seconds(10));

}  // namespace peakwait
