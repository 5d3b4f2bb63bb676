#include <algorithm>

#include "peakwait/audit/exhaustive.hpp"

namespace peakwait {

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
    Rational total;
    for (Count k = 0; k < party.size(); ++k) {
      const auto gain = party.gain(k, auction_, before, after);
      always_affordable = always_affordable && gain;
      if (!gain) return;
      if (*gain == 0) continue;
      total += *gain;
      at(prospect.member_gains, k) += chance * *gain;
    }
    prospect.best_gain = std::max(prospect.best_gain, total);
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
