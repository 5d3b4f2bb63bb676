#include <algorithm>
#include <bit>

#include "peakwait/audit/exhaustive.hpp"
#include "peakwait/audit/seed_sample.hpp"

namespace peakwait {
namespace {

Rational shortfall_in(const AuditWitness& witness, const Sale& outcome) {
  return shortfall(witness.property, {witness.auction, witness.kind(), outcome, outcome},
                   witness.bidder.value());
}

Rational stake_in(const AuditWitness& witness) {
  const Auction& auction = witness.auction;
  const Rational stake = witness.is_lie()
                             ? witness.party().stake(auction, witness.play)
                             : witness.kind().worth(at(auction.bidders, *witness.bidder), auction.supply);
  return stake > 0 ? stake : 1;
}

SeedSample sample_of(const Target& target, const AuditWitness& witness, const Rules& rules) {
  const auto run = [&target, &witness, changed = witness.changed()](Seed seed) -> SeedGains {
    const Sale before = target.run(witness.auction, seed);
    if (!witness.is_lie()) return {std::vector{shortfall_in(witness, before)}, before == witness.truthful};
    const Sale after = target.run(changed, seed);
    return {witness.party().gains(witness.auction, before, after),
            before == witness.truthful && after == witness.other};
  };
  return {run, witness.seed, stake_in(witness), witness.allowance(rules)};
}

}  // namespace

void SeedSample::draw() {
  const auto [gains, is_as_before] = run(portable_seed(fresh));
  ++seeds;
  constant = constant && is_as_before;
  affordable = gains.has_value();
  if (!gains) return;
  sums.resize(gains->size());
  for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += (*gains)[k];
  test.add(sum_of(*gains) - allowance);
}

ExpectedGain SeedSample::mean(AverageShown shown) const {
  if (!affordable) return {{}, seeds};
  std::vector<Rational> means = sums;
  for (Rational& each : means) each /= seeds;
  return {sum_of(means), seeds, shown, means, test.worst_loss(), !constant};
}

ExpectedGain SeedSample::settle(Count fewest, Count enough, const std::function<bool()>& is_seedless) {
  const Count most = 4 * enough;
  bool seedless = false;
  const auto shown = [&] {
    if (seedless && constant) return AverageShown::every_seed;
    return test.passes() ? AverageShown::by_test : AverageShown::no;
  };
  const bool finished = in_time([&] {
    seedless = is_seedless && is_seedless();
    while (affordable && seeds < most) {
      draw();
      if (seeds % enough == 0 && shown() != AverageShown::no) break;
      const bool looks = seeds == fewest || (seeds > fewest && std::has_single_bit(static_cast<Seed>(seeds)));
      if (looks && shown() == AverageShown::no && !test.would_pass_after(most)) break;
    }
  });
  if (!finished && (!is_seedless || seeds == 0)) throw Stopped();
  return mean(finished || seeds >= 200 ? shown() : AverageShown::no);
}

std::optional<ExpectedGain> exact_average(const Target& target, const AuditWitness& witness,
                                          const Rules& rules) {
  if (!target.walkable) return std::nullopt;
  // The lie's own coins multiply the truthful runs, so both must be few.
  const Count most = affordable_runs(witness.auction, 1000);
  if (!EveryCoin::walk(target.walkable, witness.changed(), most)) return std::nullopt;
  const auto coins = EveryCoin::walk(target.walkable, witness.auction, most);
  if (!coins) return std::nullopt;
  ExpectedGain exact;
  if (witness.is_lie()) {
    const Prospect prospect = coins->weigh(witness.party(), witness.play);
    exact.value = prospect.expected_gain;
    exact.member_gains = prospect.member_gains;
  } else {
    exact.value = coins->mean([&](const Outcome& outcome) { return shortfall_in(witness, outcome); });
  }
  if (exact.value > witness.allowance(rules)) exact.shown = AverageShown::exactly;
  return exact;
}

ExpectedGain average_of(const Target& target, const AuditWitness& witness, const Rules& rules) {
  if (const auto exact = exact_average(target, witness, rules)) return *exact;
  const auto runs = [&](Count most) { return affordable_runs(witness.auction, most); };
  SeedSample sample = sample_of(target, witness, rules);
  // The test cannot allow for a loss that it has not seen, so rare coins get many chances to show one. And
  // coins that were never seen to matter still may, so no verdict rests on that.
  if (rules.averages(witness.property)) return sample.settle(runs(32), runs(10'000));
  return sample.settle(runs(1000), runs(std::max<Count>(5000 / cost_to_a_program(witness.auction), 1000)),
                       [&] { return ignores_seed(target, witness, rules.domain); });
}

ExpectedGain rough_average(const Target& target, const AuditWitness& witness, const Rules& rules,
                           Count seeds) {
  SeedSample sample = sample_of(target, witness, rules);
  while (sample.affordable && sample.seeds < seeds) sample.draw();
  return sample.mean(AverageShown::no);
}

bool ignores_seed(const Target& target, const Suspect& suspect, const Domain& domain) {
  // A tiny change of a bid may matter only for rare coins, and a large one then shows that coins are used.
  std::vector<Auction> nearby = {suspect.auction, with_play(suspect.auction, suspect.play)};
  for (const Bidder& bidder : suspect.play.empty() ? Play{suspect.auction.bidders.at(0)} : suspect.play) {
    for (const Rational& factor : {ratio(1, 10), ratio(1, 2), ratio(9, 10), Rational(2)})
      nearby.push_back(with_play(
          nearby[1], {domain.fitted(Bidder{bidder.id, scaled(bidder.bids, factor), bidder.budget})}));
  }
  // Where copies are plentiful prices are tiny, and so may be the chance of being charged.
  nearby.push_back({suspect.auction.bidders,
                    domain.supply.value_or(std::min<Count>(suspect.auction.supply, 1)),
                    suspect.auction.gamma});
  const auto is_constant = [&](const Auction& auction) {
    const Sale first = target.run(auction, suspect.seed);
    for (Seed seed = 0; seed < 16; ++seed) {
      if (target.run(auction, seed) != first) return false;
    }
    return true;
  };
  return std::ranges::all_of(nearby, [&](const Auction& auction) {
    bool constant = true;  // An auction that is declined shows no coins.
    answered([&] { constant = is_constant(auction); });
    return constant;
  });
}

}  // namespace peakwait
