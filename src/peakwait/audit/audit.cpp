#include "peakwait/audit/audit.hpp"

#include <fmt/format.h>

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
  if (plan.stored)
    require_plan(rules.asks(plan.stored->property), std::string("this witness is about ") +
                                                        name_of(plan.stored->property) +
                                                        ", which --check or --skip leaves out");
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

/// Budgets that lie on the bids, where mistakes gather: her own first few, or a few copies at anyone's price.
Auction with_budgets_at_bids(Auction auction, Chance& chance) {
  if (cost_to_a_program(auction) > 5) return auction;
  for (Bidder& her : auction.bidders) {
    const Count copies = chance.uniform(1, std::clamp<Count>(her.bids.units(), 1, 4));
    const Rational price = pick(auction.bidders, chance).bids.price(1);
    if (chance.uniform(0, 2) > 0)
      her.budget = pick(std::array{her.bids.value(copies), copies * price}, chance);
  }
  return auction;
}

AuctionGenerator sometimes_with_budgets(const AuctionGenerator& plain) {
  return [plain](Chance& chance) {
    switch (chance.uniform(0, 5)) {
      case 0: return random_budget_auction(chance);
      case 1: return random_auction_with_budgets(chance);
      case 2: return with_budgets_at_bids(plain(chance), chance);
      default: return plain(chance);
    }
  };
}

}  // namespace

AuditPlan settled(AuditPlan plan) {
  Rules& rules = plan.rules;
  plan.wants_regret = !plan.stored && (plan.wants_regret || !plan.study.empty());
  if (plan.stored && plan.stored->shape != Domain::Shape::multi) rules.domain.shape = plan.stored->shape;
  if (plan.stored && !rules.only) rules.only = {plan.stored->property};
  rules.offline = rules.offline || !plan.study.empty();
  // An endless list is her one value, for a kind of bidder who has only one.
  const auto cap_demand = [&](Auction& auction) {
    if (!rules.domain.kind().one_bid) return;
    for (Bidder& bidder : auction.bidders) bidder = wanting_at_most(bidder, 1);
  };
  if (plan.given) cap_demand(*plan.given);
  for (StudyRow& row : plan.study) cap_demand(row.auction);
  check_plan(plan);
  // A replay asks for no supply but the witness's, unless that is what the witness is about.
  const auto is_online = [&](const SideProperty& row) { return row.is_online() && rules.asks(row.property); };
  if (plan.stored && plan.pace == Pace::program && std::ranges::none_of(side_properties(), is_online))
    rules.domain.supply = plan.stored->auction.supply;
  if (!plan.time && !plan.reports && plan.study.empty()) plan.time = std::chrono::seconds(45);
  if (!plan.generate) plan.generate = rules.domain.only_short_reports ? random_auction : auction_of_any_size;
  if (plan.wants_budgets) plan.generate = sometimes_with_budgets(plan.generate);
  return plan;
}

std::vector<std::string> AuditReport::untested() const {
  std::vector<std::string> gaps;
  if (!witnesses.empty() || tested_nothing()) return gaps;
  const Coverage& covered = findings.coverage;
  const bool seeks_lies = kind != Kind::replay && rules.asks(Property::truthful);
  if (seeks_lies && findings.reports_tried == 0) {
    gaps.emplace_back(covered.declined > 0
                          ? "No lie was tried, since each was declined."
                          : "No lie was tried: the domain leaves a bidder nothing else to report.");
  } else if (seeks_lies && rules.deviation != Deviation::shill && covered.bidders_tried < bidders) {
    gaps.push_back(fmt::format("No lie was tried for {} of the {} bidders.", *bidders - covered.bidders_tried,
                               *bidders));
  }
  if (std::ssize(rows) < auctions_to_study)
    gaps.push_back(fmt::format("{} of the {} auctions were declined or not finished.",
                               auctions_to_study - std::ssize(rows), auctions_to_study));
  if (covered.copies_sold == 0 && (strict || kind == Kind::generated))
    gaps.emplace_back("Nothing was ever sold.");
  if (findings.undecided && !rules.averages(findings.undecided->property))
    gaps.emplace_back("A failure was seen, and there was no time to confirm it.");
  if (strict && covered.declined > 0)
    gaps.emplace_back("With --strict, every request must be answered in time.");
  if (strict && cut_short) gaps.emplace_back("With --strict, the whole plan must be finished.");
  return gaps;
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
  if (named.takes_budgets && !plan.generate) plan.wants_budgets = true;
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
