#include <algorithm>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/audit/target.hpp"

namespace peakwait {
namespace {

Auction packed(const Suspect& suspect) {
  Auction auction = suspect.auction;
  for (Bidder report : suspect.play) {
    report.id.insert(0, report_mark);
    auction.bidders.push_back(std::move(report));
  }
  return auction;
}

/// A deviator whose report is gone tells the truth. Nothing if a deviator herself is gone.
std::optional<Suspect> unpacked(const Auction& simpler, const Suspect& like) {
  Suspect suspect = like;
  suspect.auction = simpler;
  std::erase_if(suspect.auction.bidders, [](const Bidder& each) { return each.id.starts_with(report_mark); });
  if (suspect.auction.bidders.empty()) return std::nullopt;
  if (!like.is_lie()) return suspect;
  Play play;
  Count members = 0;
  for (const Bidder& report : like.play) {
    const auto truth = simpler.find(report.id);
    const auto changed = simpler.find(std::string(report_mark) + report.id);
    if (!truth && (!changed || like.auction.find(report.id))) continue;
    const Bidder& source = at(simpler.bidders, changed ? *changed : *truth);
    play.push_back({report.id, source.bids, source.budget});
    members += truth ? 1 : 0;
  }
  if (play.empty() || members < std::min<Count>(std::ssize(like.party().members()), 2)) return std::nullopt;
  suspect.play = std::move(play);
  return suspect;
}

/// What makes a witness telling, and must survive its shrinking.
struct Merits {
  Rational gain;
  bool sizeable = false;
  bool exactly_on_average = false;
  bool all_gain = false;
  bool near_rounding = false;
  bool has_no_copies = false;
  std::set<Property> broken = {};  ///< A run that breaks more is outside what the mechanism was made for.
  Rational mean_share = 0;         ///< A rough mean gain over the stake, if a sampled average decides.

  [[nodiscard]] bool keep(const Merits& first) const {
    // A tiny gain must not come to look large only because the bids have become tiny too.
    return (sizeable == first.sizeable || (sizeable && gain > 10 * first.gain)) &&
           (exactly_on_average || !first.exactly_on_average) && (all_gain || !first.all_gain) &&
           (first.near_rounding || !near_rounding) && (first.has_no_copies || !has_no_copies) &&
           std::ranges::includes(first.broken, broken) && 4 * mean_share >= 3 * first.mean_share;
  }
};

class WitnessShrinker {
 public:
  WitnessShrinker(const Target& target, const Rules& rules) : target_(target), rules_(&rules) {
    target_.run = [this, &target](const Auction& auction, Seed seed) {
      if (!target.walkable) work_left_ -= std::min<Count>(cost_to_a_program(auction), 50);
      if (work_left_ < 0) throw Stopped();
      return target.run(auction, seed);
    };
  }

  void shrink_in_place(Suspect& suspect) {
    const auto witness = examine(target_, suspect, *rules_);
    if (!witness) return;
    seedless_ = !target_.walkable && ignores_seed(target_, suspect, rules_->domain);
    Merits first = merits_of(*witness, true);
    const auto still_fails = [&](const Auction& simpler) {
      const auto candidate = unpacked(simpler, suspect);
      const Domain& domain = rules_->domain;
      const Count zero_bids = domain.zero_bids(suspect.auction);
      if (!candidate || !domain.contains(candidate->auction, zero_bids) ||
          (candidate->is_lie() && !domain.contains(candidate->changed(), zero_bids)))
        return false;
      bool fails = false;
      answered([&] {
        const auto found = for_some_seed(*candidate);
        if (!found) return;
        const Merits merits = merits_of(*found, first.exactly_on_average);
        fails = merits.keep(first);
        if (!fails) return;
        suspect = *found;
        first.sizeable = merits.sizeable;
        first.near_rounding = merits.near_rounding;
      });
      return fails;
    };
    shrink(packed(suspect), still_fails, affordable_runs(suspect.auction, 2000));
  }

 private:
  /// A seed means other coins once the auction has changed, so several are tried.
  [[nodiscard]] std::optional<AuditWitness> for_some_seed(Suspect candidate) const {
    const Count affordable = affordable_runs(candidate.auction, target_.walkable ? 64'000 : 12'000) / 1000;
    const Count other_seeds = seedless_ ? 0 : affordable;
    for (Count next = 0; next <= other_seeds; candidate.seed = static_cast<Seed>(next++)) {
      auto witness = examine(target_, candidate, *rules_);
      if (witness && (rules_->averages(candidate.property) || counts(target_, *witness, *rules_)))
        return witness;
    }
    return std::nullopt;
  }

  [[nodiscard]] Merits merits_of(AuditWitness witness, bool wants_exact) const {
    const bool averaged = rules_->averages(witness.property);
    if (wants_exact && (witness.is_lie() || averaged))
      witness.average = exact_average(target_, witness, *rules_);
    Merits merits{.gain = witness.is_lie() ? witness.amount : 0,
                  .sizeable = !witness.is_tiny(),
                  .exactly_on_average = witness.holds_on_average(),
                  .near_rounding = witness.is_near_rounding(*rules_),
                  .has_no_copies = witness.auction.supply == 0};
    if (!witness.is_lie()) return merits;
    for (const SideProperty& row : side_properties()) {
      const auto breaks = [&](const Auction& auction, const Sale& sale) {
        return row.fails({auction, witness.kind(), sale, sale}, *rules_);
      };
      if (!rules_->averages(row.property) &&
          (breaks(witness.auction, witness.truthful) || breaks(witness.changed(), witness.other)))
        merits.broken.insert(row.property);
    }
    if (averaged && !merits.exactly_on_average) {
      ExpectedGain& rough =
          witness.average.emplace(rough_average(target_, witness, *rules_, seedless_ ? 1 : 200));
      if (rough.value) rough.shown = AverageShown::by_test;  // Only a guide: it is tested afterwards.
      const Rational stake = witness.party().stake(witness.auction, witness.play);
      merits.mean_share = stake > 0 ? rough.value.value_or(0) / stake : 0;
    }
    merits.all_gain = !witness.needs_side_payments(*rules_);
    return merits;
  }

  Target target_;
  const Rules* rules_;
  Count work_left_ = 30'000;
  bool seedless_ = false;
};

}  // namespace

Suspect shrunk(const Target& target, Suspect suspect, const Rules& rules) {
  in_time([&] { WitnessShrinker(target, rules).shrink_in_place(suspect); });
  return suspect;
}

}  // namespace peakwait
