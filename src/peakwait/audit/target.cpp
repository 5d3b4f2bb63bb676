#include "peakwait/audit/target.hpp"

#include <algorithm>

namespace peakwait {

Target Target::of(const Mechanism& mechanism) {
  return {[mechanism](const Auction& auction, Seed seed) { return run_seeded(mechanism, auction, seed); },
          mechanism};
}

Target with_linear_values(const Target& target, bool repeats_bids) {
  return Target::selling([=](Auction auction, Seed seed) {
    for (Bidder& bidder : auction.bidders) {
      if (repeats_bids) bidder.bids = BidProfile({{bidder.bids.price(1), auction.supply}});
    }
    Sale sale = target.run(auction, seed);
    sale.at_one_value = true;
    return sale;
  });
}

Suspect Suspect::playing(Auction auction, Seed seed, Deviation deviation, const Play& play) {
  expects(!play.empty(), "a report");
  return {Property::truthful, std::move(auction), seed,
          play.front(),       deviation,          {play.begin() + 1, play.end()}};
}

Play Suspect::play() const {
  Play play = more_reports;
  if (report) play.insert(play.begin(), *report);
  return play;
}

Auction Suspect::changed() const { return report ? with_play(auction, play()) : with_one_more_copy(auction); }

Rational Suspect::allowance(const Rules& rules) const {
  const Rational steps = report ? rules.steps_in(auction, deviation, play()) : rules.round_to;
  return std::max(rules.allowance(auction.bidders), rules.allowance(play())) + steps;
}

std::optional<Rational> utility(const Auction& truth, Count bidder, const Sale& outcome) {
  return utility(at(truth.bidders, bidder), outcome.share_of(bidder));
}

std::optional<Rational> gain_of(const Auction& truth, Count bidder, const Sale& truthful, const Sale& lying) {
  return Party(truth, Deviation::lie, {bidder}).gain(0, truth, truthful, lying);
}

Auction with_report(Auction auction, const Bidder& report) {
  const auto liar = auction.find(report.id);
  if (!liar) throw InputError("the report is not from one of the bidders");
  at(auction.bidders, *liar) = report;
  return auction;
}

Auction with_one_more_copy(Auction auction) {
  ++auction.supply;
  return auction;
}

Rational shortfall(Property property, const Bidder& bidder, const Share& share) {
  if (property == Property::no_negative_payment) return -share.payment;
  const Rational value = worth(bidder, share);
  return share.payment - std::min(value, bidder.budget.value_or(value));
}

std::optional<Violation> check_soundness(const Suspect& suspect, const Sale& truthful, const Sale& longer,
                                         const Rules& rules) {
  const Auction& auction = suspect.auction;
  if (suspect.property == Property::truthful || !rules.asks(suspect.property, auction)) return std::nullopt;
  if (suspect.property == Property::within_supply) {
    if (truthful.amount_sold() <= auction.supply + rules.slack_in_copies(auction)) return std::nullopt;
    return Violation{suspect, {}, truthful, truthful, 0};
  }
  const Rational allowance = suspect.allowance(rules);
  const Rational slack = rules.slack_in_copies(auction);
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    const Share share = truthful.share_of(k);
    const bool fails = suspect.property == Property::nothing_taken_back
                           ? longer.share_of(k).amount() + slack < share.amount()
                           : shortfall(suspect.property, at(auction.bidders, k), share) > allowance;
    if (fails) return Violation{suspect, k, truthful, longer, 0};
  }
  return std::nullopt;
}

std::optional<Violation> examine(const Target& target, const Suspect& suspect, const Rules& rules) {
  const Sale truthful = target.run(suspect.auction, suspect.seed);
  if (suspect.property != Property::truthful) {
    const Sale longer =
        rules.domain.supply ? truthful : target.run(with_one_more_copy(suspect.auction), suspect.seed);
    return check_soundness(suspect, truthful, longer, rules);
  }
  expects(suspect.report.has_value(), "a report to examine");
  const Party party = suspect.party();
  const Sale lying = target.run(suspect.changed(), suspect.seed);
  const auto gains = party.gains(suspect.auction, truthful, lying);
  if (!gains || sum_of(*gains) <= suspect.allowance(rules)) return std::nullopt;
  const auto first = party.members().empty() ? std::nullopt : std::optional(party.members().front());
  return Violation{suspect, first, truthful, lying, sum_of(*gains)};
}

void require_within_units(const Auction& auction) {
  Count units = 0;
  for (const Bidder& bidder : auction.bidders) {
    units += bidder.budget ? std::min(bidder.bids.units(), auction.supply) : bidder.bids.units();
    if (units > max_units) throw TooLarge("the bids come to more than 10^15 units");
  }
}

Count cost_of_run(const Auction& auction) {
  Count cost = 50 + auction.supply;
  for (const Bidder& bidder : auction.bidders) {
    cost += 10 * (std::ssize(bidder.bids.tiers()) +
                  (bidder.budget ? std::min(bidder.bids.units(), auction.supply) : 1));
  }
  return cost;
}

Count cost_to_a_program(const Auction& auction) {
  Count items = 0;
  for (const Bidder& bidder : auction.bidders) items += 1 + std::min<Count>(bidder.bids.units(), 1000);
  return 1 + items / 30;
}

Count affordable_runs(const Auction& auction, Count most) {
  return std::clamp<Count>(200'000'000 / cost_of_run(auction), 2, most);
}

}  // namespace peakwait
