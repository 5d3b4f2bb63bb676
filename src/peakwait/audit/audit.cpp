#include "peakwait/audit/audit.hpp"

#include <algorithm>

#include "peakwait/audit/lies.hpp"
#include "peakwait/audit/properties.hpp"
#include "peakwait/audit/session.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/varied_auction.hpp"

namespace peakwait {
namespace {

void require_plan(bool holds, const std::string& otherwise) {
  if (!holds) throw InputError(otherwise);
}

void check_plan(const AuditPlan& plan) {
  const Rules& rules = plan.rules;
  for (const Property named : rules.only.value_or(std::set<Property>())) {
    require_plan(rules.asks(named) || rules.skipped.contains(named),
                 std::string(name_of(named)) +
                     " compares two supplies, so it cannot be asked with --offline or at one fixed --supply");
  }
  const auto is_asked = [&](Property each) { return rules.asks(each); };
  require_plan(is_asked(Property::truthful) || std::ranges::any_of(soundness_properties, is_asked),
               "no property is left to ask");
  require_plan(!plan.wants_regret || ((plan.given || !plan.study.empty()) &&
                                      rules.deviation == Deviation::lie && is_asked(Property::truthful)),
               "--regret is for single lies on bids of your own, so give BIDS and --supply, and no "
               "--deviation; truthful must be asked");
  const Deviation deviation = plan.stored ? plan.stored->deviation : rules.deviation;
  require_plan(!rules.domain.bidders || deviation == Deviation::lie || deviation == Deviation::coalition,
               "a false name or a shill is one more bidder, so neither goes with --bidder-count");
  const auto check_bids = [&](const Auction& auction, const std::string& whose) {
    require_plan(!auction.bidders.empty(), "there is no bidder to audit");
    auction.validate();
    require_copy_by_copy(auction.supply + 1);
    require_within_units(auction);
    const Domain& domain = rules.domain;
    require_plan(Domain{.shape = domain.shape}.contains(auction, forever),
                 whose + " are outside --domain " + domain.kind().name + ", where each bidder has one bid");
    require_plan(domain.prices.contains(auction.bidders), whose + " are outside --decimals or --max-price");
    require_plan(domain.contains(auction, forever), whose + " do not fit --bidder-count or --supply");
  };
  if (plan.given) check_bids(*plan.given, "these bids");
  for (const StudyRow& row : plan.study) check_bids(row.auction, "the bids of auction " + row.name);
}

}  // namespace

AuditPlan settled(AuditPlan plan) {
  Rules& rules = plan.rules;
  plan.wants_regret = !plan.stored && (plan.wants_regret || !plan.study.empty());
  if (plan.stored && plan.stored->shape != Domain::Shape::multi) rules.domain.shape = plan.stored->shape;
  if (plan.stored && !rules.only) rules.only = {plan.stored->property};
  if (plan.stored && !rules.asks(plan.stored->property)) rules.only.reset();
  rules.offline = rules.offline || !plan.study.empty();
  // The protocol lists a bidder's bids, and some kinds of bidder have only one.
  const auto cap_demand = [&](Auction& auction) {
    const bool one_bid = rules.domain.kind().one_bid;
    for (Bidder& bidder : auction.bidders) {
      if (one_bid || plan.pace == Pace::program)
        bidder = wanting_at_most(bidder, one_bid ? 1 : std::max<Count>(auction.supply, 1));
    }
  };
  if (plan.given) cap_demand(*plan.given);
  for (StudyRow& row : plan.study) cap_demand(row.auction);
  check_plan(plan);
  // A replay asks for no supply but the witness's, unless that is what the witness is about.
  if (plan.stored && plan.pace == Pace::program &&
      (plan.stored->report || !side_property(plan.stored->property).is_online()))
    rules.domain.supply = plan.stored->auction.supply;
  if (!plan.time && !plan.reports && plan.study.empty()) plan.time = std::chrono::seconds(45);
  if (!plan.generate) plan.generate = rules.domain.only_short_reports ? random_auction : auction_of_any_size;
  return plan;
}

AuditReport run_audit(const Target& target, AuditPlan plan) {
  AuditSession session(std::move(plan));
  session.run(target);
  return session.report;
}

AuditReport run_audit(const NamedMechanism& named, AuditPlan plan, bool sample_coins) {
  require_plan(!named.for_budgets || !plan.given || plan.given->has_budgets(),
               "this mechanism is for bidders with budgets");
  if (named.for_budgets && !plan.generate) plan.generate = random_budget_auction;
  if (named.takes_budgets && !plan.generate) {
    const auto plain = plan.rules.domain.only_short_reports ? random_auction : auction_of_any_size;
    plan.generate = [plain](Chance& chance) {
      return pick(std::array{plain, plain, random_budget_auction, random_auction_with_budgets},
                  chance)(chance);
    };
  }
  if (sample_coins) plan.pace = Pace::slow_built_in;
  AuditSession session(std::move(plan));
  session.report.mechanism = named.name;
  session.report.uses_coins = named.uses_coins;
  session.report.uses_gamma = named.uses_gamma;
  const BidderKind& kind = session.report.rules.domain.kind();
  const Target target =
      Target::of(kind.copies_per_bid == 1 ? named.mechanism : [&](const Auction& auction, Coins coins) {
        return named.mechanism(kind.spelled_out(auction), coins);
      });
  session.run(sample_coins ? Target{target.seeded} : target, /*is_known=*/true);
  AuditReport report = std::move(session.report);
  if (!named.takes_budgets && report.findings.lie && report.findings.lie->auction.has_budgets())
    report.warnings.emplace_back(
        "This auction is not meant to be truthful for budgets. --mechanism last-offers is.");
  return report;
}

}  // namespace peakwait
