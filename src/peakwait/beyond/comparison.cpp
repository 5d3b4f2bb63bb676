#include "peakwait/beyond/comparison.hpp"

#include "peakwait/beyond/two_thirds.hpp"

namespace peakwait {
namespace {

/// Whether our policies are quick to work out: they go through every peak, and every price up to the last.
bool is_small_book(const BidProfile& bids, const CriticalPoints& points) {
  constexpr Count most_peaks = 300;
  constexpr Count most_prices = 5000;
  return points.peaks() < 2 || (points.peaks() <= most_peaks &&
                                bids.tier_of(points.b(points.peaks())) - bids.tiers().begin() < most_prices);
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
  const auto& at = analysis.at_supply;
  const auto entry = [&](decltype(&paper_policy) make, bool is_quick) -> Comparison::Entry {
    if (analysis.is_of(make))
      return {analysis.worst, at ? std::optional(at->expected_revenue) : std::nullopt};
    if (!is_quick) return {};
    const auto policy = make(analysis.bids);
    const WorstRatio worst = policy->worst_up_to(analysis.last_supply(), Model::whole);
    if (!at) return {worst, {}};
    return {worst, expected_revenue(analysis.bids, policy->law(at->supply, Model::whole))};
  };
  const bool is_small = is_small_book(analysis.bids, analysis.points);
  return {entry(paper_policy, true), entry(two_thirds_policy, is_small), entry(long_tail_policy, is_small),
          never_waiting_entry(analysis, is_small)};
}

}  // namespace peakwait
