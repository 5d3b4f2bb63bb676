#include <algorithm>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/audit/witness.hpp"

namespace peakwait {
namespace {

// The reports shrink along with the rest, as further bidders whose ids have a mark that sets them apart.
constexpr std::string_view report_mark{"\0report ", 8};

Auction packed(const Suspect& suspect) {
  Auction auction = suspect.auction;
  for (Bidder report : suspect.play()) {
    report.id.insert(0, report_mark);
    auction.bidders.push_back(std::move(report));
  }
  return auction;
}

/// A deviator whose report is gone tells the truth. Nothing if a deviator herself is gone.
std::optional<Suspect> unpacked(const Auction& simpler, const Suspect& like) {
  Suspect suspect{like.property, simpler, like.seed};
  std::erase_if(suspect.auction.bidders, [](const Bidder& each) { return each.id.starts_with(report_mark); });
  if (suspect.auction.bidders.empty()) return std::nullopt;
  if (!like.report) return suspect;
  Play play;
  Count members = 0;
  for (const Bidder& report : like.play()) {
    const auto truth = simpler.find(report.id);
    const auto changed = simpler.find(std::string(report_mark) + report.id);
    if (!truth && (!changed || like.auction.find(report.id))) continue;
    const Bidder& source = at(simpler.bidders, changed ? *changed : *truth);
    play.push_back({report.id, source.bids, source.budget});
    members += truth ? 1 : 0;
  }
  if (play.empty() || members < std::min<Count>(std::ssize(like.party().members()), 2)) return std::nullopt;
  return Suspect::playing(std::move(suspect.auction), like.seed, like.deviation, play);
}

/// What makes a witness telling, and must survive its shrinking.
struct Merits {
  bool sizeable = false;
  bool exactly_on_average = false;
  bool all_gain = false;
  bool near_rounding = false;
  bool oversold = false;  ///< A run that sells more than there is is outside what the mechanism was made for.
  bool has_no_copies = false;
  bool unsound = false;  ///< Someone loses money, or is paid.
  Rational mean_share =
      0;  ///< A rough mean gain over the stake, where the verdict rests on a sampled average.

  [[nodiscard]] bool keep(const Merits& first) const {
    return sizeable == first.sizeable && (exactly_on_average || !first.exactly_on_average) &&
           (all_gain || !first.all_gain) && (first.near_rounding || !near_rounding) &&
           (first.oversold || !oversold) && (first.has_no_copies || !has_no_copies) &&
           (first.unsound || !unsound) && 4 * mean_share >= 3 * first.mean_share;
  }
};

class WitnessShrinker {
 public:
  WitnessShrinker(const Target& target, const Rules& rules) : target_(target), rules_(&rules) {
    target_.sells = [this, &target](const Auction& auction, Seed seed) {
      if (!target.walkable) work_left_ -= std::min<Count>(cost_to_a_program(auction), 50);
      if (work_left_ < 0) throw Stopped();
      return target.run(auction, seed);
    };
  }

  void shrink_in_place(Suspect& suspect) {
    const auto violation = examine(target_, suspect, *rules_);
    if (!violation) return;
    seedless_ = !target_.walkable && ignores_seed(target_, suspect, rules_->domain);
    const Merits first = merits_of(*violation, true);
    const auto still_fails = [&](const Auction& simpler) {
      try {
        if (!rules_->domain.contains(simpler)) return false;
        const auto candidate = unpacked(simpler, suspect);
        const auto found = candidate ? for_some_seed(*candidate) : std::nullopt;
        if (!found || !merits_of(*found, first.exactly_on_average).keep(first)) return false;
        suspect = found->suspect;
        return true;
      } catch (const Declined&) {
        return false;
      }
    };
    shrink(packed(suspect), still_fails, affordable_runs(suspect.auction, 2000));
  }

 private:
  /// A seed means other coins once the auction has changed, so several are tried.
  [[nodiscard]] std::optional<Violation> for_some_seed(Suspect candidate) const {
    const Count affordable = affordable_runs(candidate.auction, target_.walkable ? 64'000 : 12'000) / 1000;
    const Count other_seeds = seedless_ ? 0 : affordable;
    for (Count next = 0; next <= other_seeds; candidate.seed = static_cast<Seed>(next++)) {
      auto violation = examine(target_, candidate, *rules_);
      if (violation &&
          (rules_->averages(candidate.property) || pays_for_the_same_coins(target_, *violation, *rules_)))
        return violation;
    }
    return std::nullopt;
  }

  [[nodiscard]] Merits merits_of(const Violation& violation, bool wants_exact) const {
    const Suspect& suspect = violation.suspect;
    const bool averaged = rules_->averages(suspect.property);
    AuditWitness witness{violation, {}};
    if (wants_exact && (suspect.report || averaged))
      witness.expected_gain = exact_average(target_, violation, *rules_);
    Merits merits{!is_tiny(violation), witness.holds_on_average()};
    merits.near_rounding = is_near_rounding(violation, *rules_);
    merits.has_no_copies = suspect.auction.supply == 0;
    const auto fails = [&](Property property) {
      return suspect.report && (check_soundness({property, suspect.auction, 0}, violation.truthful,
                                                violation.truthful, *rules_) ||
                                check_soundness({property, suspect.changed(), 0}, violation.changed,
                                                violation.changed, *rules_));
    };
    merits.oversold = fails(Property::within_supply);
    merits.unsound = !averaged && (fails(Property::no_loss) || fails(Property::no_negative_payment));
    if (averaged && !merits.exactly_on_average && suspect.report) {
      const std::vector<Rational> means = rough_means(suspect);
      const Rational stake = suspect.party().stake(suspect.auction, suspect.play());
      merits.mean_share = stake > 0 ? sum_of(means) / stake : 0;
      witness.expected_gain = {sum_of(means), {}, AverageShown::by_test, means};
    }
    merits.all_gain = !witness.needs_side_payments(*rules_);
    return merits;
  }

  /// Only a guide: the shrunk witness is tested again, on fresh seeds.
  [[nodiscard]] std::vector<Rational> rough_means(const Suspect& suspect) const {
    const Seed seeds = seedless_ ? 1 : 200;
    const Party party = suspect.party();
    const Auction changed = suspect.changed();
    std::vector<Rational> means(static_cast<std::size_t>(party.size()));
    for (Seed seed = 0; seed < seeds; ++seed) {
      const Sale before = target_.run(suspect.auction, seed);
      const Sale after = target_.run(changed, seed);
      for (Count k = 0; k < party.size(); ++k)
        at(means, k) += party.gain(k, suspect.auction, before, after).value_or(0) / seeds;
    }
    return means;
  }

  Target target_;
  const Rules* rules_;
  Count work_left_ = 30'000;
  bool seedless_ = false;
};

}  // namespace

Suspect shrunk(const Target& target, Suspect suspect, const Rules& rules) {
  try {
    WitnessShrinker(target, rules).shrink_in_place(suspect);
  } catch (const Stopped&) {
    // It is as small as there was time for.
  }
  return suspect;
}

}  // namespace peakwait
