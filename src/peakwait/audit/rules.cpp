#include "peakwait/audit/rules.hpp"

#include <algorithm>
#include <array>

namespace peakwait {
namespace {

template <class Amount>
Breach worst_for_a_bidder(const TruthfulRun& run, const Amount& amount_for) {
  Breach worst;
  for (Count k = 0; k < std::ssize(run.auction.bidders); ++k) {
    if (Rational amount = amount_for(k); amount > worst.amount) worst = {std::move(amount), k};
  }
  return worst;
}

Breach oversale(const TruthfulRun& run) { return {run.sale.amount_sold() - run.auction.supply}; }

template <Property property>
Breach worst_shortfall(const TruthfulRun& run) {
  // Most bidders pay nothing, and so break neither property.
  return worst_for_a_bidder(
      run, [&](Count k) { return at(run.sale.payments, k) == 0 ? 0 : shortfall(property, run, k); });
}

Breach taken_back(const TruthfulRun& run) {
  return worst_for_a_bidder(
      run, [&](Count k) { return run.sale.share_of(k).copies - run.longer.share_of(k).copies; });
}

Breach stored_up(const TruthfulRun& run) { return {run.longer.amount_sold() - run.sale.amount_sold() - 1}; }

Breach forgone_bids(const TruthfulRun& run) {
  const auto& [bidders, supply, gamma] = run.kind.spelled_out(run.auction);
  Rational forgone = all_bids(bidders, supply).value(supply);
  for (Count k = 0; k < std::ssize(bidders); ++k)
    forgone -=
        kind_of({}).worth({"", bids_within_budget(at(bidders, k), supply)}, run.sale.share_of(k).copies);
  return {forgone};
}

using enum SideProperty::Asked;
using enum SideProperty::Unit;

constexpr std::array<SideProperty, 6> side_rows = {{
    {Property::within_supply, "within-supply", always, copies, oversale, "which is more than the supply"},
    {Property::no_negative_payment, "no-negative-payment", always, payment,
     worst_shortfall<Property::no_negative_payment>, "A payment should never be negative"},
    {Property::no_loss, "no-loss", always, payment, worst_shortfall<Property::no_loss>,
     "A truthful bidder should never lose money"},
    {Property::nothing_taken_back, "nothing-taken-back", if_online, copies, taken_back,
     "A copy was taken back"},
    {Property::one_at_a_time, "one-at-a-time", if_online, copies, stored_up,
     "so it has stored a copy that was to be sold or thrown away at once"},
    {Property::efficient, "efficient", if_named, value, forgone_bids,
     "so a bid loses while a copy is unsold or goes to a lower bid"},
}};

}  // namespace

Rational Rules::steps_in(const Auction& truth, Deviation kind, const Play& play) const {
  if (kind == Deviation::shill) return round_to * 2 * std::ssize(truth.bidders);
  return round_to * (std::ssize(play) + (kind == Deviation::coalition ? std::ssize(play) : 1));
}

Rational Rules::slack_in_copies(const Auction& auction) const {
  // A copy is what a bid of 1 is worth, so the allowance for such bids is one for copies.
  if (!domain.divisible) return 0;
  return allowance({{"", BidProfile({{1, domain.kind().is_linear ? 1 : 1 + auction.supply}})}});
}

Rational largest_total(const std::vector<Bidder>& bidders, const Rational& least_price) {
  Rational largest;
  for (const Bidder& bidder : bidders) {
    Rational total;
    for (const auto& tier : bidder.bids.tiers()) total += std::max(tier.price, least_price) * tier.quantity();
    largest = std::max(largest, is_endless(bidder) ? std::max(*bidder.budget, bidder.bids.price(1)) : total);
  }
  return largest;
}

Rational Rounding::operator()(const std::vector<Bidder>& bidders) const {
  if (tolerance == 0) return 0;
  Rational allowance = tolerance * largest_total(bidders, of_generated_bids ? 2 : 0);
  for (const Bidder& bidder : bidders) {
    const Count terms = bidder.bids.units();
    if (of_generated_bids && terms > 16)
      allowance =
          std::max(allowance, std::min(tolerance, usual_tolerance()) * bidder.bids.value(terms) * terms / 16);
  }
  return allowance * copies_per_bid;
}

std::span<const SideProperty> side_properties() { return side_rows; }

const SideProperty& side_property(Property property) {
  expects(property != Property::truthful, "a side property");
  return *std::ranges::find(side_rows, property, &SideProperty::property);
}

Rational SideProperty::allowance(const Auction& auction, const Rules& rules) const {
  if (unit == copies) return rules.slack_in_copies(auction);
  return rules.allowance(auction.bidders) + (unit == payment ? rules.round_to : 0);
}

bool SideProperty::fails(const TruthfulRun& run, const Rules& rules) const {
  const Rational amount = rules.asks(property) ? check(run).amount : 0;
  return amount > 0 && amount > allowance(run.auction, rules);
}

const char* name_of(Property property) {
  return property == Property::truthful ? "truthful" : side_property(property).name;
}

bool Rules::asks(Property property) const {
  if (skipped.contains(property) || (only && !only->contains(property))) return false;
  const auto asked = property == Property::truthful ? always : side_property(property).asked;
  return asked == if_online ? !offline && !domain.supply : asked == always || only;
}

bool Rules::averages(Property property) const {
  return notion == Notion::expectation &&
         (property == Property::truthful || side_property(property).unit == payment);
}

Rational shortfall(Property property, const TruthfulRun& run, Count bidder) {
  const auto [copies, payment] = run.sale.share_of(bidder);
  if (property == Property::no_negative_payment) return -payment;
  const Bidder& her = at(run.auction.bidders, bidder);
  const Rational value = run.kind.worth(her, copies);
  return payment - std::min(value, her.budget.value_or(value));
}

}  // namespace peakwait
