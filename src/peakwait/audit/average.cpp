#include "peakwait/audit/average.hpp"

#include <algorithm>
#include <bit>

#include "peakwait/audit/betting.hpp"
#include "peakwait/audit/every_coin.hpp"

namespace peakwait {
namespace {

Rational shortfall_in(const Violation& violation, const Sale& outcome) {
  const Count k = violation.bidder.value();
  const Suspect& suspect = violation.suspect;
  return shortfall(suspect.property, at(suspect.auction.bidders, k), outcome.share_of(k), suspect.kind());
}

Rational stake_in(const Violation& violation) {
  const Suspect& suspect = violation.suspect;
  const Rational stake = suspect.report ? suspect.party().stake(suspect.auction, suspect.play())
                                        : suspect.kind().worth(at(suspect.auction.bidders, *violation.bidder),
                                                               {suspect.auction.supply, 0});
  return stake > 0 ? stake : 1;
}

/// The violation's two runs, again and again on fresh seeds.
class SeedSample {
 public:
  SeedSample(const Target& target, const Violation& violation, const Rules& rules)
      : target_(&target),
        violation_(&violation),
        changed_(violation.suspect.changed()),
        allowance_(violation.suspect.allowance(rules)),
        test_(stake_in(violation) + allowance_),
        fresh_(violation.suspect.seed, 1000) {
    if (violation.suspect.report) party_ = violation.suspect.party();
  }

  void draw() {
    const Seed seed = portable_seed(fresh_);
    const Auction& truth = violation_->suspect.auction;
    const Sale before = target_->run(truth, seed);
    const Sale after = party_ ? target_->run(changed_, seed) : violation_->changed;
    const auto gains =
        party_ ? party_->gains(truth, before, after) : std::vector{shortfall_in(*violation_, before)};
    ++seeds_;
    constant_ = constant_ && before == violation_->truthful && after == violation_->changed;
    affordable_ = gains.has_value();
    if (!gains) return;
    sums_.resize(gains->size());
    for (std::size_t k = 0; k < sums_.size(); ++k) sums_[k] += (*gains)[k];
    test_.add(sum_of(*gains) - allowance_);
  }

  [[nodiscard]] Count seeds() const { return seeds_; }
  [[nodiscard]] bool affordable() const { return affordable_; }
  [[nodiscard]] bool constant() const { return constant_; }
  [[nodiscard]] const BettingTest& test() const { return test_; }

  [[nodiscard]] ExpectedGain mean(AverageShown shown) const {
    if (!affordable_) return {{}, seeds_};
    std::vector<Rational> means = sums_;
    for (Rational& each : means) each /= seeds_;
    return {sum_of(means), seeds_, shown, means, test_.worst_loss(), !constant_};
  }

 private:
  const Target* target_;
  const Violation* violation_;
  std::optional<Party> party_;
  Auction changed_;
  Rational allowance_;
  BettingTest test_;
  SeededChance fresh_;
  Count seeds_ = 0;
  bool affordable_ = true;
  bool constant_ = true;
  std::vector<Rational> sums_;
};

ExpectedGain sampled_average(const Target& target, const Violation& violation, const Rules& rules) {
  const bool decides = rules.averages(violation.suspect.property);
  const Auction& auction = violation.suspect.auction;
  // The test cannot allow for a loss that it has not seen, so rare coins get many chances to show one.
  const Count enough =
      affordable_runs(auction, decides ? 10'000 : std::max<Count>(5000 / cost_to_a_program(auction), 1000));
  const Count fewest = affordable_runs(auction, decides ? 32 : 1000);
  const Count most = 4 * enough;
  SeedSample sample(target, violation, rules);
  bool seedless = false;
  const auto shown = [&] {
    if (seedless && sample.constant()) return AverageShown::every_seed;
    return sample.test().passes() ? AverageShown::by_test : AverageShown::no;
  };
  const bool finished = in_time([&] {
    // Coins that were never seen to matter still may, so no verdict rests on that.
    seedless = !decides && ignores_seed(target, violation.suspect, rules.domain);
    while (sample.affordable() && sample.seeds() < most) {
      sample.draw();
      const Count seeds = sample.seeds();
      if (seeds % enough == 0 && shown() != AverageShown::no) break;
      const bool looks = seeds == fewest || (seeds > fewest && std::has_single_bit(static_cast<Seed>(seeds)));
      if (looks && shown() == AverageShown::no && !sample.test().would_pass_after(most)) break;
    }
  });
  if (!finished && (decides || sample.seeds() == 0)) throw Stopped();
  return sample.mean(finished || sample.seeds() >= 200 ? shown() : AverageShown::no);
}

}  // namespace

std::optional<ExpectedGain> exact_average(const Target& target, const Violation& violation,
                                          const Rules& rules) {
  if (!target.walkable) return std::nullopt;
  const Suspect& suspect = violation.suspect;
  // The lie's own coins multiply the truthful runs, so both must be few.
  const Count most = affordable_runs(suspect.auction, 1000);
  if (!EveryCoin::walk(target.walkable, suspect.changed(), most)) return std::nullopt;
  const auto coins = EveryCoin::walk(target.walkable, suspect.auction, most);
  if (!coins) return std::nullopt;
  ExpectedGain exact;
  if (suspect.report) {
    const Prospect prospect = coins->weigh(suspect.party(), suspect.play());
    exact.value = prospect.expected_gain;
    exact.member_gains = prospect.member_gains;
  } else {
    exact.value = coins->mean([&](const Outcome& outcome) { return shortfall_in(violation, outcome); });
  }
  if (exact.value > suspect.allowance(rules)) exact.shown = AverageShown::exactly;
  return exact;
}

ExpectedGain average_of(const Target& target, const Violation& violation, const Rules& rules) {
  const auto exact = exact_average(target, violation, rules);
  return exact ? *exact : sampled_average(target, violation, rules);
}

ExpectedGain rough_average(const Target& target, const Violation& violation, const Rules& rules,
                           Count seeds) {
  SeedSample sample(target, violation, rules);
  while (sample.affordable() && sample.seeds() < seeds) sample.draw();
  return sample.mean(AverageShown::no);
}

ExpectedGain expected_gain(const Target& target, const Auction& auction, const Bidder& report) {
  const Suspect suspect{Property::truthful, auction, 0, report};
  const Sale lying = target.run(with_report(auction, report), 0);
  return average_of(target, {suspect, auction.find(report.id), target.run(auction, 0), lying, 0}, {});
}

bool ignores_seed(const Target& target, const Suspect& suspect, const Domain& domain) {
  // A tiny change of a bid may matter only for rare coins, and a large one then shows that coins are used.
  std::vector<Auction> nearby = {suspect.auction, suspect.report ? suspect.changed() : suspect.auction};
  for (const Bidder& bidder : suspect.report ? suspect.play() : Play{suspect.auction.bidders.at(0)}) {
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
