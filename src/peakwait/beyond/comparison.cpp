#include "peakwait/beyond/comparison.hpp"

#include "peakwait/beyond/two_thirds.hpp"

namespace peakwait {
namespace {

Comparison::Entry entry_of(const Analysis& analysis) {
  const auto& at_supply = analysis.at_supply;
  return {analysis.worst, at_supply ? std::optional(at_supply->expected_revenue) : std::nullopt};
}

Comparison::Entry entry_for(const PolicyMaker& make_policy, const Analysis& like) {
  const auto policy = make_policy(like.bids);
  const WorstRatio worst = policy->worst_up_to(like.last_supply(), Model::whole);
  if (!like.at_supply) return {worst, {}};
  return {worst, expected_revenue(like.bids, policy->law(like.at_supply->supply, Model::whole))};
}

/// The last supply up to which two-thirds is quick to work out, or `forever` if it is quick throughout.
Count quick_supplies(const BidProfile& bids, const CriticalPoints& points) {
  constexpr Count most_peaks = 300;
  constexpr Count most_prices = 5000;
  const Count by_peaks = points.peaks() > most_peaks ? points.b(most_peaks) : forever;
  const Count by_prices =
      std::ssize(bids.tiers()) > most_prices ? at(bids.tiers(), most_prices).before : forever;
  const Count last = std::min(by_peaks, by_prices);
  return points.peaks() < 2 || last >= points.b(points.peaks()) ? forever : last;
}

/// No bid past the first peak at or after this supply changes what happens up to it.
BidProfile bids_that_matter(const Analysis& analysis, Count supply) {
  const Count peak = analysis.points.b(analysis.points.phase(supply) + 1);
  return BidProfile::of_tiers({analysis.bids.tiers().begin(), analysis.bids.tier_of(peak) + 1});
}

Comparison::Entry never_waiting_entry(const Analysis& analysis, bool is_quick) {
  const BidProfile& bids = analysis.bids;
  const Count last_peak = analysis.points.b(analysis.points.peaks());
  Comparison::Entry entry;
  if (analysis.at_supply)
    entry.expected_revenue = bids.revenue(std::min(analysis.at_supply->supply, last_peak));
  if (!is_quick) return entry;
  // f rises within a price, so the ratio is lowest at the first bid of one.
  entry.worst = WorstRatio();
  Rational best;
  for (const auto& [price, before, end] : bids.tiers()) {
    if (before >= std::min(last_peak, analysis.last_supply())) break;
    if (best > 0) entry.worst->consider(before + 1, (before + 1) * price / best);
    best = std::max(best, end * price);
  }
  return entry;
}

}  // namespace

Comparison compare_policies(const Analysis& analysis) {
  expects(analysis.model == Model::whole, "whole copies");
  Comparison both;
  both.paper = analysis.policy == "paper" ? entry_of(analysis) : entry_for(paper_policy, analysis);
  const Rational& to_beat = both.paper.worst->ratio;
  const Count quick = quick_supplies(analysis.bids, analysis.points);
  both.never_waiting = never_waiting_entry(analysis, quick == forever);
  if (analysis.policy == "two-thirds" || quick == forever) {
    both.two_thirds =
        analysis.policy == "two-thirds" ? entry_of(analysis) : entry_for(two_thirds_policy, analysis);
    both.in_worst_case = both.two_thirds.worst->ratio <=> to_beat;
  } else if (to_beat < ratio(2, 3)) {
    both.in_worst_case = std::strong_ordering::greater;  // By the theorem.
  } else if (two_thirds_law().worst(bids_that_matter(analysis, quick), quick).ratio < to_beat) {
    both.in_worst_case = std::strong_ordering::less;
  }
  return both;
}

Comparison::Entry long_tail_entry(const Analysis& analysis) {
  if (analysis.policy == "long-tail") return entry_of(analysis);
  return quick_supplies(analysis.bids, analysis.points) == forever ? entry_for(long_tail_policy, analysis)
                                                                   : Comparison::Entry();
}

}  // namespace peakwait
