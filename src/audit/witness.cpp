#include "audit/witness.hpp"

#include <algorithm>

#include "audit/every_coin.hpp"
#include "audit/shrink.hpp"

namespace peakwait {
namespace {

Count affordable_runs(const Auction& auction, Count most) {
  return std::clamp<Count>(200'000'000 / cost_of_run(auction), 2, most);
}

std::optional<ExpectedGain> exact_expected_gain(const Target& target, const Auction& auction,
                                                const Bidder& report) {
  if (!target.walkable) return std::nullopt;
  // The lie's own coins multiply the truthful runs, so both must be few.
  const Count most = affordable_runs(auction, 1000);
  if (!EveryCoin::walk(target.walkable, with_report(auction, report), most)) return std::nullopt;
  const auto coins = EveryCoin::walk(target.walkable, auction, most);
  return coins ? std::optional(ExpectedGain{coins->weigh(report).expected_gain, {}}) : std::nullopt;
}

bool pays_in_expectation(const Target& target, const Suspect& suspect) {
  const auto exact =
      suspect.report ? exact_expected_gain(target, suspect.auction, *suspect.report) : std::nullopt;
  return exact && exact->value > 0;
}

}  // namespace

ExpectedGain expected_gain(const Target& target, const Auction& auction, const Bidder& report) {
  if (const auto exact = exact_expected_gain(target, auction, report)) return *exact;
  const Count seeds = affordable_runs(auction, 1000);
  const Auction lying = with_report(auction, report);
  Rational total;
  for (Seed seed = 0; seed < static_cast<Seed>(seeds); ++seed) {
    const Outcome truthful = target.seeded(auction, seed);
    const auto gain = gain_of(auction, *auction.find(report.id), truthful, target.seeded(lying, seed));
    if (!gain) return {{}, seeds};
    total += *gain;
  }
  return {total / seeds, seeds};
}

std::optional<AuditWitness> witness_for(const Target& target, const Suspect& suspect) {
  const auto violation = examine(target, suspect);
  if (!violation) return std::nullopt;
  if (!suspect.report) return AuditWitness{*violation, {}};
  return AuditWitness{*violation, expected_gain(target, suspect.auction, *suspect.report)};
}

Suspect shrunk(const Target& target, Suspect suspect) {
  const bool must_pay_in_expectation = pays_in_expectation(target, suspect);
  // The report shrinks along with the rest, as a last bidder with the liar's id.
  Auction packed = suspect.auction;
  if (suspect.report) packed.bidders.push_back(*suspect.report);
  const auto still_fails = [&](const Auction& simpler) {
    Suspect candidate{suspect.property, simpler, suspect.seed};
    if (suspect.report) {
      if (std::ranges::count(simpler.bidders, suspect.report->id, &Bidder::id) != 2) return false;
      candidate.report = simpler.bidders.back();
      candidate.auction.bidders.pop_back();
    }
    // A seed means other coins once the auction has changed, so several are tried.
    const Count other_seeds = affordable_runs(simpler, 64'000) / 1000;
    for (Count next = 0; !examine(target, candidate); candidate.seed = static_cast<Seed>(next++)) {
      if (next >= other_seeds) return false;
    }
    if (must_pay_in_expectation && !pays_in_expectation(target, candidate)) return false;
    suspect = candidate;
    return true;
  };
  shrink(packed, still_fails, affordable_runs(packed, 2000));
  return suspect;
}

}  // namespace peakwait
