#include "peakwait/audit/every_coin.hpp"

#include <algorithm>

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

Prospect EveryCoin::weigh(const Bidder& report) const {
  return weigh(Party::making(auction_, Deviation::lie, {report}), {report});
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

std::vector<Property> EveryCoin::unsound_properties(const Rules& rules) const {
  std::vector<Property> unsound;
  Suspect suspect{Property::truthful, auction_, 0};
  rerun(
      rules.domain.supply ? auction_ : with_one_more_copy(auction_),
      [&](const Sale& truthful, const Sale& longer, const Rational&) {
        for (const Property property : soundness_properties) {
          suspect.property = property;
          if (std::ranges::count(unsound, property) == 0 && check_soundness(suspect, truthful, longer, rules))
            unsound.push_back(property);
        }
      });
  return unsound;
}

std::optional<Property> EveryCoin::unsound_property() const {
  const std::vector<Property> unsound = unsound_properties({});
  return unsound.empty() ? std::nullopt : std::optional(unsound.front());
}

}  // namespace peakwait
