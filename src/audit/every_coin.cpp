#include "audit/every_coin.hpp"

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
      const Outcome outcome =
          with_coins(tape, every, [&](Coins coins) { return mechanism_(changed, coins); });
      visit(run.outcome, outcome, run.probability * every.weight());
    });
  }
}

Prospect EveryCoin::weigh(const Bidder& report) const {
  const Auction lying = with_report(auction_, report);
  const Count liar = *auction_.find(report.id);
  Prospect prospect{0, 0};
  rerun(lying, [&](const Outcome& before, const Outcome& after, const Rational& probability) {
    ++prospect.runs;
    const auto gain = gain_of(auction_, liar, before, after);
    if (!gain) prospect.expected_gain.reset();
    if (!gain || *gain == 0) return;
    prospect.best_gain = std::max(prospect.best_gain, *gain);
    if (prospect.expected_gain) *prospect.expected_gain += probability * *gain;
  });
  return prospect;
}

std::optional<Property> EveryCoin::unsound_property() const {
  std::optional<Property> unsound;
  Suspect suspect{Property::truthful, auction_, 0};
  rerun(with_one_more_copy(auction_), [&](const Outcome& truthful, const Outcome& longer, const Rational&) {
    for (const Property property : soundness_properties) {
      suspect.property = property;
      if (!unsound && check_soundness(suspect, truthful, longer)) unsound = property;
    }
  });
  return unsound;
}

}  // namespace peakwait
