#pragma once

#include "audit/search.hpp"
#include "audit/witness.hpp"
#include "io/write/report.hpp"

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
};

Json to_json(const AuditReport& report);
std::string to_text(const AuditReport& report);

/// Reads a witness, or the one in a whole report. Throws `InputError`.
Suspect read_witness(const Json& stored);

}  // namespace peakwait
