#pragma once

#include "peakwait/audit/regret.hpp"
#include "peakwait/audit/search.hpp"
#include "peakwait/oracle/witness_file.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

/// All that `audit` reports.
struct AuditReport {
  std::string mechanism;
  /// What follows `audit --replay WITNESS` to reach the same mechanism.
  std::vector<std::string> arguments;
  enum class Kind { given_bids, generated, replay } kind;
  std::optional<Seed> seed = {};
  Findings findings = {};
  std::vector<AuditWitness> witnesses = {};  ///< The lie first, if there is one.
  std::string invoked_as = "peakwait";
  Rules rules = {};
  Rational tolerance = 0;
  bool exact_by_default = false;      ///< The tolerance is 0 only because the program pays in strings.
  std::optional<Count> bidders = {};  ///< How many there are in the given bids.
  bool has_budgets = false;
  bool cut_short = false;
  bool interrupted = false;
  std::vector<std::string> warnings = {};  ///< Besides those that follow from the findings.
  bool is_outside = false;                 ///< It is a program, which may round.
  bool uses_coins = true;                  ///< False if no seed was seen to change an outcome.
  bool uses_gamma = true;
  std::vector<Bidder> regret_of = {};  ///< The bidders, if their regret was asked for.
  std::vector<Regret> regrets = {};

  [[nodiscard]] bool tested_nothing() const {
    return cut_short && witnesses.empty() && findings.reports_tried == 0;
  }
};

Json to_json(const AuditReport& report);
std::string to_text(const AuditReport& report);

}  // namespace peakwait
