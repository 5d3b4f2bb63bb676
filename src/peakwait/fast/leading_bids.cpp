#include "peakwait/fast/leading_bids.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/fast/bid_merge.hpp"

namespace peakwait {
namespace {

// How many more prices than it needs a result may work out, to be of the whole list.
constexpr Count spare_levels_of_report = 100'000;
constexpr Count spare_levels_of_run = 1'000;

bool fit_whole(const std::vector<Bidder>& bidders, Count supply, Count spare_levels) {
  return std::ranges::none_of(bidders, is_endless) &&
         levels_made_by_budgets(bidders, max_units) <=
             std::min(levels_made_by_budgets(bidders, supply) + spare_levels, max_budget_levels);
}

/// Then f never passes the sum of the budgets, and reaches it at each price that divides them all.
bool peaks_never_end(const std::vector<Bidder>& bidders) {
  return std::ranges::any_of(bidders, is_endless) && std::ranges::all_of(bidders, [](const Bidder& bidder) {
           return is_endless(bidder) || bidder.budget == 0 || bidder.bids.units() == 0;
         });
}

BidProfile as_far_as(const BidProfile& bids, Count l) {
  return BidProfile::of_tiers({bids.tiers().begin(), bids.tier_of(l) + 1});
}

/// The first peak from `supply` on that has `waits` before it, or else the last peak.
struct Need {
  Count supply;
  Count waits = 0;
  /// Under one budget alone f is flat, and may never fall. After this many prices its peak is not waited for.
  Count flat_levels = spare_levels_of_report;
};

/// The bids up to that peak, or nothing if those so far do not show where it is.
std::optional<LeadingBids> cut_at_peak(const BidMerge& merge, const Need& need) {
  BidProfile bids = BidProfile::of_tiers(merge.tiers());
  const CriticalPoints points(bids);
  const Count i = std::max(points.phase(need.supply), need.waits) + 1;
  const Count last_peak = points.b(points.peaks());
  if (i >= points.peaks() && merge.has_ended()) return LeadingBids{std::move(bids)};
  if (i >= points.peaks() && merge.stays_below(bids.revenue(last_peak)))
    return LeadingBids{as_far_as(bids, last_peak), forever};
  if (i > points.peaks()) return std::nullopt;
  Count end = points.b(i);
  if (end == bids.units() && merge.can_advance()) {
    const auto last_needed = bids.tier_of(std::max(need.supply, points.a(i)));
    if (bids.revenue(end) != bids.revenue(end - 1) || bids.tiers().end() - last_needed <= need.flat_levels)
      return std::nullopt;
    end = last_needed->end;
  }
  return LeadingBids{as_far_as(bids, end), end};
}

std::optional<LeadingBids> search_for_peak(const std::vector<Bidder>& bidders, const Need& need,
                                           Count most_levels) {
  BidMerge merge(bidders);
  const auto may_advance = [&] { return merge.can_advance() && merge.budget_levels() < most_levels; };
  // Once a valley is known to be the last, the supply no longer matters. So the looks begin early.
  for (Count stride = 8;; stride *= 2) {
    for (Count left = stride; left > 0 && may_advance(); --left) {
      const bool was_short = merge.units() < need.supply;
      merge.advance();
      if (was_short && merge.units() >= need.supply) left = stride = 8 + std::ssize(merge.tiers()) / 16;
    }
    auto found = cut_at_peak(merge, need);
    if (found || !may_advance()) return found;
  }
}

LeadingBids up_to_peak(const std::vector<Bidder>& bidders, const Need& need) {
  auto found = search_for_peak(bidders, need, max_budget_levels);
  if (!found) {
    throw TooLarge(fmt::format(
        "the budgets make more than {} prices, or 10^15 bids, before it is known whether the revenue peaks "
        "again; {}",
        max_budget_levels, how_to_cap_demand));
  }
  return *std::move(found);
}

std::vector<Bidder> bidders_on(Side side, const Split& split, const Auction& auction) {
  std::vector<Bidder> half(split.size());  // Each keeps her position, and the others bid nothing.
  for (std::size_t k = 0; k < split.size(); ++k) {
    if (split[k] == side) half[k] = auction.bidders.at(k);
  }
  return half;
}

}  // namespace

bool are_short_lists(const std::vector<Bidder>& bidders, Count supply) {
  return fit_whole(bidders, supply, spare_levels_of_run);
}

LeadingBids leading_bids(const std::vector<Bidder>& bidders, std::optional<Count> supply) {
  if (fit_whole(bidders, supply.value_or(max_units), spare_levels_of_report))
    return {all_bids(bidders, max_units)};
  if (peaks_never_end(bidders)) {
    if (supply) return up_to_peak(bidders, {*supply});
    throw TooLarge(
        fmt::format("every bidder has a budget and no quantity, so the revenue has no last peak; {}, or "
                    "give --supply, which is enough for all but the optimal policy",
                    how_to_cap_demand));
  }
  if (!supply) return up_to_peak(bidders, {forever});
  auto to_last_peak = search_for_peak(bidders, {forever}, spare_levels_of_report);
  return to_last_peak ? *std::move(to_last_peak) : up_to_peak(bidders, {*supply});
}

LeadingBids leading_bids_for_waits(const std::vector<Bidder>& bidders, Count supply, Count waits) {
  if (fit_whole(bidders, supply, spare_levels_of_report)) return {all_bids(bidders, max_units)};
  return up_to_peak(bidders, {supply, waits});
}

BidProfile fewest_leading_bids(const std::vector<Bidder>& bidders, Count supply) {
  return up_to_peak(bidders, {.supply = supply, .flat_levels = 0}).bids;
}

Count copies_seen_by(Side side, const Auction& auction) {
  return (auction.supply + (side == Side::t ? 1 : 0)) / 2;
}

BidProfile bids_of_run(Side side, const Split& split, const Auction& auction, std::optional<Count> waits) {
  if (!auction.has_budgets()) return profile_of(bids_on(side, split, auction));
  const std::vector<Bidder> half = bidders_on(side, split, auction);
  const Count copies = copies_seen_by(side, auction);
  return (waits ? leading_bids_for_waits(half, copies, *waits) : leading_bids(half, copies)).bids;
}

// Past the recovery point that the run needs, VCG reads each bidder's first M bids. To leave out the others
// only lowers f there, and so makes no recovery that the whole list lacks.
Auction half_as_bids(Side side, const Split& split, const Auction& auction) {
  Auction half{bidders_on(side, split, auction), auction.supply, auction.gamma};
  const Count supply = half.supply;
  const bool whole = are_short_lists(half.bidders, supply);
  if (!whole) require_small_expansion(half.bidders, supply);
  const BidProfile leading = whole ? BidProfile() : fewest_leading_bids(half.bidders, supply);
  const CriticalPoints points(leading);
  const Count needed = whole ? 0 : std::min(std::max(points.a(points.peaks()), supply), leading.units());
  for (Bidder& bidder : half.bidders) {
    if (!bidder.budget) continue;
    const Count hers = whole ? max_units : std::min(demand_at(bidder, leading.price(needed)), needed);
    bidder.bids = bids_within_budget(bidder, std::max(hers, supply));
    bidder.budget.reset();
  }
  return half;
}

}  // namespace peakwait
