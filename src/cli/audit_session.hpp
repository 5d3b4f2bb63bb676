#pragma once

#include "cli/audit_clock.hpp"
#include "peakwait/oracle/program.hpp"
#include "peakwait/report/audit_report.hpp"

namespace peakwait::cli {

/// What an audit is to do: replay a witness, search given bids, or else search generated ones.
struct AuditPlan {
  std::optional<Suspect> stored = {};
  std::optional<Auction> given = {};
  AuctionGenerator generate = {};
  AuctionGenerator generate_small = {};  ///< Auctions that any program should be able to run.
  Count reports = 0;
  Seed seed = 1;
  Count threads = 1;
  bool wants_regret = false;
  bool shrinks = true;
  bool may_vary_gamma = true;
  std::function<void()> restart = {};  ///< For a program: gives it a fresh process.

  [[nodiscard]] AuditReport::Kind kind() const;
};

/// Takes an audit through its stages, as far as the clock allows, and fills in the report.
void run_audit(const Target& target, const Rules& rules, const AuditPlan& plan, AuditClock& clock,
               AuditReport& report);

}  // namespace peakwait::cli
