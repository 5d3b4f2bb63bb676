#include <algorithm>

#include "peakwait/audit/reports.hpp"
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
  require_plan(is_asked(Property::truthful) ||
                   std::ranges::any_of(side_properties(), is_asked, &SideProperty::property),
               "no property is left to ask");
  require_plan(!plan.wants_regret || ((plan.given || !plan.study.empty()) &&
                                      rules.deviation == Deviation::lie && is_asked(Property::truthful)),
               "--regret is for single lies on bids of your own, so give BIDS and --supply, and no "
               "--deviation; truthful must be asked");
  require_plan(
      !rules.domain.bidders || rules.deviation == Deviation::lie || rules.deviation == Deviation::coalition,
      "a false name or a shill is one more bidder, so neither goes with --bidder-count");
  require_plan(!plan.proof || plan.is_generated(),
               "a proof is for all prices, so it takes no bids and no witness");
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
  if (plan.stored) rules.deviation = plan.stored->deviation;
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

}  // namespace peakwait
