#include "peakwait/audit/target.hpp"

#include <algorithm>

namespace peakwait {

Target Target::of(const Mechanism& mechanism) {
  return {[mechanism](const Auction& auction, Seed seed) { return run_seeded(mechanism, auction, seed); },
          mechanism};
}

Target with_linear_values(const Target& target, bool repeats_bids) {
  return Target::selling([=](const Auction& auction, Seed seed) {
    Sale sale =
        target.run(repeats_bids ? kind_of(Domain::Shape::linear).spelled_out(auction) : auction, seed);
    sale.at_one_value = true;
    return sale;
  });
}

bool answered(const std::function<void()>& work) try {
  work();
  return true;
} catch (const Declined&) {
  return false;
} catch (const TooLarge&) {
  return false;
}

bool in_time(const std::function<void()>& work) try {
  work();
  return true;
} catch (const Stopped&) {
  return false;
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

Suspect Suspect::within(const Rules& rules) const {
  Suspect same = *this;
  if (shape == Domain::Shape::multi) same.shape = rules.domain.shape;
  return same;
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

std::optional<Violation> examine(const Target& target, const Suspect& unseen, const Rules& rules) {
  Suspect suspect = unseen.within(rules);
  const Sale truthful = target.run(suspect.auction, suspect.seed);
  if (truthful.at_one_value) suspect.shape = Domain::Shape::linear;
  if (suspect.property != Property::truthful) {
    const Sale longer = rules.domain.supply ? truthful : target.run(suspect.changed(), suspect.seed);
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
