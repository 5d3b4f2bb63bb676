#include "peakwait/audit/properties.hpp"

#include <algorithm>
#include <array>

#include "peakwait/audit/target.hpp"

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

Breach refund(const TruthfulRun& run) {
  return worst_for_a_bidder(run, [&](Count k) { return -at(run.sale.payments, k); });
}

Breach loss(const TruthfulRun& run) {
  return worst_for_a_bidder(run, [&](Count k) -> Rational {
    if (at(run.sale.payments, k) <= 0) return 0;
    return run.kind.overcharge(at(run.auction.bidders, k), run.sale.share_of(k));
  });
}

Breach taken_back(const TruthfulRun& run) {
  return worst_for_a_bidder(
      run, [&](Count k) { return run.sale.share_of(k).amount() - run.longer.share_of(k).amount(); });
}

Breach stored_up(const TruthfulRun& run) { return {run.longer.amount_sold() - run.sale.amount_sold() - 1}; }

Breach forgone_bids(const TruthfulRun& run) {
  const auto& [bidders, supply, gamma] = run.kind.spelled_out(run.auction);
  Rational forgone = all_bids(bidders, supply).value(supply);
  for (Count k = 0; k < std::ssize(bidders); ++k)
    forgone -= kind_of({}).worth({"", bids_within_budget(at(bidders, k), supply)}, run.sale.share_of(k));
  return {forgone};
}

using enum SideProperty::Asked;
using enum SideProperty::Unit;

constexpr std::array<SideProperty, soundness_properties.size()> side_rows = {{
    {Property::within_supply, "within-supply", always, copies, oversale, "which is more than the supply"},
    {Property::no_negative_payment, "no-negative-payment", always, payment, refund,
     "A payment should never be negative"},
    {Property::no_loss, "no-loss", always, payment, loss, "A truthful bidder should never lose money"},
    {Property::nothing_taken_back, "nothing-taken-back", if_online, copies, taken_back,
     "A copy was taken back"},
    {Property::one_at_a_time, "one-at-a-time", if_online, copies, stored_up,
     "so it has stored a copy that was to be sold or thrown away at once"},
    {Property::efficient, "efficient", if_named, value, forgone_bids,
     "so a bid loses while a copy is unsold or goes to a lower bid"},
}};

}  // namespace

std::span<const SideProperty> side_properties() { return side_rows; }

const SideProperty& side_property(Property property) {
  expects(property != Property::truthful, "a side property");
  return *std::ranges::find(side_rows, property, &SideProperty::property);
}

Rational SideProperty::allowance(const Auction& auction, const Rules& rules) const {
  if (unit == copies) return rules.slack_in_copies(auction);
  return rules.allowance(auction.bidders) + (unit == payment ? rules.round_to : 0);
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

std::optional<Violation> check_soundness(const Suspect& suspect, const Sale& truthful, const Sale& longer,
                                         const Rules& rules) {
  if (suspect.property == Property::truthful || !rules.asks(suspect.property)) return std::nullopt;
  const SideProperty& row = side_property(suspect.property);
  const Breach breach = row.check({suspect.auction, suspect.within(rules).kind(), truthful, longer});
  if (breach.amount <= 0 || breach.amount <= row.allowance(suspect.auction, rules)) return std::nullopt;
  return Violation{suspect.within(rules), breach.bidder, truthful, longer, 0};
}

Rational shortfall(Property property, const Bidder& bidder, const Share& share, const BidderKind& kind) {
  return property == Property::no_loss ? kind.overcharge(bidder, share) : -share.payment;
}

}  // namespace peakwait
