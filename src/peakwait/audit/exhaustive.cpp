#include "peakwait/audit/exhaustive.hpp"

#include <algorithm>

#include "peakwait/audit/reports.hpp"

namespace peakwait {
namespace {

std::vector<Party> every_party(const Auction& auction, const Rules& rules) {
  const Count bidders = std::ssize(auction.bidders);
  std::vector<Party> parties;
  const auto add = [&](std::vector<Count> members) {
    parties.emplace_back(auction, rules.deviation, std::move(members), rules.domain.kind());
  };
  if (rules.deviation == Deviation::shill) add({});
  for (Count first = 0; first < bidders && rules.deviation != Deviation::shill; ++first) {
    if (rules.deviation != Deviation::coalition || bidders == 1) add({first});
    for (Count second = first + 1; rules.deviation == Deviation::coalition && second < bidders; ++second)
      add({first, second});
  }
  return parties;
}

std::vector<Play> plays_from(const std::vector<Reports>& grids, const Play& honest) {
  std::vector<Play> plays = {honest};
  for (std::size_t name = 0; name < honest.size(); ++name) {
    const std::size_t earlier = plays.size();
    for (const Bidder& report : grids[name].all()) {
      for (std::size_t k = 0; k < earlier; ++k) {
        Play play = plays[k];
        play[name] = report;
        plays.push_back(std::move(play));
      }
    }
  }
  plays.erase(plays.begin());
  return plays;
}

struct Weighing {
  const Party* party;
  const Play* play;
  std::optional<Prospect> prospect = {};
};

/// Notes what the weighings showed, and returns the most telling one that pays by the rules.
const Weighing* best_of(const std::vector<Weighing>& weighings, const Auction& auction, Inquiry& inquiry) {
  Findings& found = inquiry.found;
  const Rational usual_allowance = inquiry.rules.allowance(auction.bidders);
  const Weighing* best = nullptr;
  std::pair<bool, Rational> best_merit;
  for (const Weighing& each : weighings) {
    if (!each.prospect) continue;
    const Prospect& prospect = *each.prospect;
    found.reports_tried += prospect.runs;
    found.coverage.note(*each.play);
    found.coverage.note_sold(prospect.copies_sold);
    found.coverage.reached.insert(each.party->members().begin(), each.party->members().end());
    const Rational allowance = std::max(usual_allowance, inquiry.rules.allowance(*each.play)) +
                               inquiry.rules.steps_in(auction, each.party->deviation(), *each.play);
    Rational& largest = prospect.best_gain > allowance ? found.largest_gain : found.rounding_gain;
    largest = std::max(largest, prospect.best_gain);
    if (prospect.best_gain <= allowance) continue;
    const Rational expected = std::max<Rational>(prospect.expected_gain.value_or(0), 0);
    found.largest_expected_gain = std::max(found.largest_expected_gain, expected);
    if (inquiry.rules.notion == Notion::expectation && expected <= allowance) {
      ++found.unconfirmed;
      continue;
    }
    const std::pair merit(expected > 0 && std::ranges::min(prospect.member_gains) > allowance, expected);
    if (best != nullptr && merit <= best_merit) continue;
    best = &each;
    best_merit = merit;
  }
  return best;
}

}  // namespace

std::optional<std::vector<PlayGrid>> every_play(const Auction& auction, const Rules& rules, Count most_runs) {
  Rational room = std::min<Count>(most_runs >> std::min<Count>(std::ssize(auction.bidders), 62), 1'000'000);
  if (room < std::ssize(auction.bidders)) return std::nullopt;
  const std::vector<Party> parties = every_party(auction, rules);
  std::vector<std::vector<Reports>> reports;
  for (const Party& party : parties) {
    Rational plays = 1;
    reports.emplace_back();
    for (const Bidder& name : party.honest_play(auction))
      plays *= reports.back().emplace_back(auction, name, rules.domain).size();
    room -= plays;
    if (room < 0) return std::nullopt;
  }
  std::vector<PlayGrid> grids;
  const Domain& domain = rules.domain;
  const Count zero_bids = domain.zero_bids(auction);
  for (std::size_t k = 0; k < parties.size(); ++k) {
    grids.push_back({parties[k], plays_from(reports[k], parties[k].honest_play(auction))});
    if (domain.kind().one_bid || domain.prices.decimals || domain.prices.highest)
      std::erase_if(grids.back().plays,
                    [&](const Play& play) { return !domain.contains(with_play(auction, play), zero_bids); });
  }
  return grids;
}

bool search_exhaustively(Inquiry& inquiry, const Auction& auction, const std::vector<PlayGrid>& grids,
                         Count most_runs, const Workers& workers) {
  if (!inquiry.target.walkable) return false;
  std::vector<Weighing> weighings;
  for (const PlayGrid& grid : grids) {
    for (const Play& play : grid.plays) weighings.push_back({&grid.party, &play});
  }
  const Count most_coins = most_runs / std::max<Count>(std::ssize(weighings), 1);
  const auto coins = EveryCoin::walk(inquiry.target.walkable, auction, most_coins);
  if (!coins) return false;
  inquiry.found.coverage.note(auction);
  const bool finished = in_time([&] {
    workers.run(std::ssize(weighings), [&](Count k) {
      Weighing& each = at(weighings, k);
      each.prospect = coins->weigh(*each.party, *each.play);
    });
  });
  const Weighing* best = best_of(weighings, auction, inquiry);
  if (!finished) throw Stopped();
  // The walk has shown that some coins break a property. A seed names such coins for a replay.
  constexpr Count most_seeds = 100'000'000;
  if (best != nullptr &&
      inquiry.confirm_for_some_seed({Property::truthful, auction, 0, *best->play, inquiry.rules.deviation},
                                    most_seeds)) {
    AuditWitness witness = inquiry.found.witnesses.at(Property::truthful);
    if (!witness.average) witness.average = exact_average(inquiry.target, witness, inquiry.rules);
    inquiry.found.record(witness, inquiry.rules);
  }
  for (const Property property : coins->unsound_properties(inquiry.rules))
    inquiry.confirm_for_some_seed({property, auction, 0}, most_seeds);
  ++inquiry.found.exhaustive_auctions;
  return true;
}

std::optional<EveryCoin> EveryCoin::walk(const Mechanism& mechanism, const Auction& auction,
                                         Count most_runs) {
  constexpr Count most_bidders = 20;
  if (std::ssize(auction.bidders) > most_bidders) return std::nullopt;
  EveryCoin all(mechanism, auction);
  OutcomeWalk every;
  do {
    if (all.runs() >= most_runs) return std::nullopt;
    CoinTape tape;
    Outcome outcome = with_coins(tape, every, [&](Coins coins) { return mechanism(auction, coins); });
    all.runs_.push_back({std::move(tape), every.weight(), std::move(outcome)});
  } while (every.advance());
  return all;
}

/// Calls `visit(truthful outcome, changed outcome, probability)` for all coins, the same in both runs.
template <class Visit>
void EveryCoin::rerun(const Auction& changed, const Visit& visit) const {
  CoinTape tape;
  for (const Run& run : runs_) {
    for_each_outcome([&](OutcomeWalk& every) {
      tape = run.tape;
      const Sale outcome = with_coins(tape, every, [&](Coins coins) { return mechanism_(changed, coins); });
      visit(run.outcome, outcome, run.probability * every.weight());
    });
  }
}

Prospect EveryCoin::weigh(const Party& party, const Play& play) const {
  Prospect prospect{.best_gain = 0, .expected_gain = {}};
  prospect.member_gains.resize(static_cast<std::size_t>(party.size()));
  bool always_affordable = true;
  rerun(with_play(auction_, play), [&](const Sale& before, const Sale& after, const Rational& chance) {
    ++prospect.runs;
    prospect.copies_sold += after.sold();
    const auto gains = party.gains(auction_, before, after);
    always_affordable = always_affordable && gains;
    if (!gains) return;
    for (Count k = 0; k < party.size(); ++k) {
      if (at(*gains, k) != 0) at(prospect.member_gains, k) += chance * at(*gains, k);
    }
    prospect.best_gain = std::max(prospect.best_gain, sum_of(*gains));
  });
  if (always_affordable) prospect.expected_gain = sum_of(prospect.member_gains);
  return prospect;
}

Rational EveryCoin::mean(const std::function<Rational(const Outcome&)>& of) const {
  Rational mean;
  for (const Run& run : runs_) mean += run.probability * of(run.outcome);
  return mean;
}

std::set<Property> EveryCoin::unsound_properties(const Rules& rules) const {
  std::set<Property> unsound;
  const Auction longer{auction_.bidders, auction_.supply + (rules.domain.supply ? 0 : 1), auction_.gamma};
  rerun(longer, [&](const Sale& before, const Sale& after, const Rational& /*probability*/) {
    for (const SideProperty& row : side_properties()) {
      if (row.fails({auction_, rules.domain.kind(), before, after}, rules)) unsound.insert(row.property);
    }
  });
  return unsound;
}

}  // namespace peakwait
