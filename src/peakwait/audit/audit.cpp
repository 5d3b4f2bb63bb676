#include "peakwait/audit/audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/audit/session.hpp"
#include "peakwait/examples/auctions.hpp"

namespace peakwait {
namespace {

Rounding rounding_in(const AuditSession& session) {
  const AuditPlan& plan = session.plan;
  Count supply = plan.stored ? plan.stored->auction.supply : plan.rules.domain.supply.value_or(64);
  if (plan.given || !plan.study.empty())
    supply = (plan.given ? *plan.given : plan.study.front().auction).supply;
  return {plan.tolerance.value_or(session.has_rounded && session.has_rounded() ? usual_tolerance() : 0),
          plan.is_generated(), plan.rules.domain.kind().is_linear ? std::max<Count>(supply, 1) : 1};
}

}  // namespace

bool AuditReport::tested_nothing() const {
  return cut_short && findings.witnesses.empty() && rows.empty() &&
         (plan.rules.asks(Property::truthful) ? findings.reports_tried : findings.truthful_runs) == 0;
}

std::vector<std::string> AuditReport::untested() const {
  std::vector<std::string> gaps;
  if (!findings.witnesses.empty() || tested_nothing()) return gaps;
  const Coverage& covered = findings.coverage;
  if (covered.declined > 0 && plan.stored) return {"It declined the witness."};
  if (covered.is_all_declined()) return {"It declined every auction, and an audit sends only seeded ones."};
  if (covered.declined > 0 && plan.wants_budgets && !covered.has_budgets)
    gaps.emplace_back("It declined every auction with a budget.");
  const Count bidders =
      plan.given && plan.rules.deviation != Deviation::shill ? std::ssize(plan.given->bidders) : 0;
  if (plan.seeks_lies() && findings.reports_tried == 0) {
    gaps.emplace_back(covered.declined > 0
                          ? "No lie was tried, since each was declined."
                          : "No lie was tried: the domain leaves a bidder nothing else to report.");
  } else if (plan.seeks_lies() && covered.bidders_tried < bidders) {
    gaps.push_back(
        fmt::format("No lie was tried for {} of the {} bidders.", bidders - covered.bidders_tried, bidders));
  }
  if (rows.size() < plan.study.size())
    gaps.push_back(fmt::format("{} of the {} auctions were declined or not finished.",
                               plan.study.size() - rows.size(), plan.study.size()));
  if (covered.copies_sold == 0 && (plan.strict || plan.is_generated()))
    gaps.emplace_back("Nothing was ever sold.");
  if (findings.undecided && !plan.rules.averages(findings.undecided->property))
    gaps.emplace_back("A failure was seen, and there was no time to confirm it.");
  if (plan.strict && covered.declined > 0)
    gaps.emplace_back("With --strict, every request must be answered in time.");
  if (plan.strict && cut_short) gaps.emplace_back("With --strict, the whole plan must be finished.");
  return gaps;
}

AuditReport AuditSession::run(const Target& unwatched) {
  const auto watched = [this](const auto& run) {
    return [this, &run](const Auction& auction, auto coins) {
      clock.tick();
      return run(auction, coins);
    };
  };
  target = {watched(unwatched.run), unwatched.walkable ? watched(unwatched.walkable) : Mechanism()};
  const bool sets_rounding = !plan.rules.rounding && (plan.tolerance || has_rounded);
  if (sets_rounding)
    report.plan.rules.rounding = [this](const auto& bidders) { return rounding_in(*this)(bidders); };
  go_through_stages(*this);
  // Payments in strings may show only late that they are rounded, and so undo what had ended the search.
  const auto is_rounding = [&](const auto& each) {
    return each.second.amount <= each.second.allowance(plan.rules);
  };
  if (std::ranges::any_of(found.witnesses, is_rounding)) {
    found = {};
    report.rows = {};
    smallest = {};
    go_through_stages(*this);
  }
  for (const auto& [property, witness] : found.witnesses)
    report.uses_coins = report.uses_coins || (witness.average && witness.average->varies);
  if (found.has_lie())
    found.largest_gain = std::max(found.largest_gain, found.witnesses.at(Property::truthful).amount);
  report.interrupted = clock.is_interrupted();
  report.tolerance = rounding_in(*this).tolerance;
  if (sets_rounding) report.plan.rules.rounding = rounding_in(*this);
  return report;
}

AuditReport run_audit(const Target& target, AuditPlan plan) {
  return AuditSession(std::move(plan)).run(target);
}

AuditReport run_audit(const NamedMechanism& named, AuditPlan plan, bool sample_coins) {
  if (named.for_budgets && plan.given && !plan.given->has_budgets())
    throw InputError("this mechanism is for bidders with budgets");
  if (named.for_budgets && !plan.generate) plan.generate = random_budget_auction;
  if (named.takes_budgets && !plan.generate) plan.wants_budgets = true;
  if (sample_coins) plan.pace = Pace::slow_built_in;
  AuditSession session(std::move(plan));
  session.is_known = true;
  session.report.mechanism = named.name;
  session.report.uses_coins = named.uses_coins;
  session.report.uses_gamma = named.uses_gamma;
  const BidderKind& kind = session.report.plan.rules.domain.kind();
  const Target target =
      Target::of(!kind.is_linear ? named.mechanism : [&](const Auction& auction, Coins coins) {
        return named.mechanism(kind.spelled_out(auction), coins);
      });
  AuditReport report = session.run(sample_coins ? Target{target.run} : target);
  if (!named.takes_budgets && report.findings.has_lie() &&
      report.findings.witnesses.at(Property::truthful).auction.has_budgets())
    report.warnings.emplace_back(
        "This auction is not meant to be truthful for budgets. --mechanism last-offers is.");
  return report;
}

}  // namespace peakwait
