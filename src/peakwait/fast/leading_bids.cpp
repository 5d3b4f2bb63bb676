#include "peakwait/fast/leading_bids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <queue>

namespace peakwait {
namespace {

/// Everyone's bids within her budget, worked out one price at a time from the highest down.
class BidMerge {
 public:
  explicit BidMerge(const std::vector<Bidder>& bidders) {
    std::vector<Level> unbound;
    for (const Bidder& bidder : bidders) {
      if (bidder.budget == 0) continue;
      if (budget_binds(bidder)) {
        sources_.push_back(bidder);
      } else {
        std::ranges::move(bidder.bids.levels(), std::back_inserter(unbound));
      }
    }
    sources_.push_back({"", profile_of_many(std::move(unbound))});
    for (Count source = 0; source < std::ssize(sources_); ++source) add_head(source, 0);
  }

  /// Whether there is a further price, and a profile has room for it.
  [[nodiscard]] bool can_advance() const { return !heads_.empty() && !is_full_; }
  [[nodiscard]] bool has_ended() const { return heads_.empty() && !is_full_; }

  void advance() {
    expects(can_advance(), "a further price");
    BidProfile::Tier tier{heads_.top().level.price, units(), units()};
    while (!heads_.empty() && heads_.top().level.price == tier.price) {
      const auto [level, source, taken] = heads_.top();
      heads_.pop();
      ensures(level.quantity > 0, "each step takes a bid, so that the merge ends");
      tier.end = std::min(tier.end + level.quantity, max_units);
      budget_levels_ += at(sources_, source).budget ? 1 : 0;
      add_head(source, taken + level.quantity);
    }
    is_full_ = tier.end == max_units;
    tiers_.push_back(std::move(tier));
  }

  /// The bids so far. They are the start of the whole list.
  [[nodiscard]] const std::vector<BidProfile::Tier>& tiers() const { return tiers_; }
  [[nodiscard]] Count units() const { return tiers_.empty() ? 0 : tiers_.back().end; }
  /// How many of the levels so far came from bidders with budgets.
  [[nodiscard]] Count budget_levels() const { return budget_levels_; }
  /// Whether f is sure to stay below `height` on all the bids still to come.
  /// At a price p, f is at most p·n(p), which is what all the bidders would pay there.
  [[nodiscard]] bool stays_below(const Rational& height) const {
    if (!can_advance()) return has_ended();
    Rational bound;
    for (const Bidder& source : sources_) bound += most_spent(source, heads_.top().level.price);
    return bound < height;
  }

 private:
  /// The next level of one source, after her first `taken` bids.
  struct Head {
    Level level;
    Count source;
    Count taken;
    bool operator<(const Head& other) const { return level.price < other.level.price; }
  };

  void add_head(Count source, Count taken) {
    const Bidder& bidder = at(sources_, source);
    if (taken == bidder.bids.units()) return;
    const Rational& value = bidder.bids.tier_of(taken + 1)->price;
    if (Rational share = bidder.budget.value_or(0) / (taken + 1); bidder.budget && share < value) {
      heads_.push({{std::move(share), 1}, source, taken});
    } else {
      heads_.push({{value, demand_at(bidder, value) - taken}, source, taken});
    }
  }

  std::vector<Bidder> sources_;  // Those whose budget binds, and then all the others as one.
  std::priority_queue<Head> heads_;
  std::vector<BidProfile::Tier> tiers_;
  Count budget_levels_ = 0;
  bool is_full_ = false;
};

/// How far a list is worked out past what is needed, so that a result can be of the whole list.
struct Slack {
  Count spare_levels;
  Count most_levels;
};
constexpr Slack of_report = {100'000, max_budget_levels};
constexpr Slack of_run = {1'000, 100'000};

bool fit_whole(const std::vector<Bidder>& bidders, Count supply, Slack slack) {
  return std::ranges::none_of(bidders, is_endless) &&
         levels_made_by_budgets(bidders, max_units) <=
             std::min(levels_made_by_budgets(bidders, supply) + slack.spare_levels, slack.most_levels);
}

/// Then f never passes the sum of the budgets, and reaches it at each price that divides them all.
bool peaks_never_end(const std::vector<Bidder>& bidders) {
  return std::ranges::any_of(bidders, is_endless) && std::ranges::all_of(bidders, [](const Bidder& bidder) {
           return is_endless(bidder) || bidder.budget == 0 || bidder.bids.units() == 0;
         });
}

BidProfile first_bids(const BidProfile& bids, Count copies) {
  if (copies >= bids.units()) return bids;
  std::vector<BidProfile::Tier> tiers(bids.tiers().begin(), bids.tier_of(copies) + 1);
  tiers.back().end = copies;
  return BidProfile::of_tiers(std::move(tiers));
}

/// The first peak from `supply` on that has `waits` before it, or else the last peak.
struct Need {
  Count supply;
  Count waits = 0;
  /// Under one budget alone f is flat, and may never fall. After this many prices its peak is not waited for.
  Count flat_levels = of_report.spare_levels;
};

/// The bids up to that peak, or nothing if those so far do not show where it is.
std::optional<LeadingBids> cut_at_peak(const BidMerge& merge, const Need& need) {
  BidProfile bids = BidProfile::of_tiers(merge.tiers());
  const CriticalPoints points(bids);
  const Count i = std::max(points.phase(need.supply), need.waits) + 1;
  const Count last_peak = points.b(points.peaks());
  if (i >= points.peaks() && merge.has_ended()) return LeadingBids{std::move(bids)};
  if (i >= points.peaks() && merge.stays_below(bids.revenue(last_peak)))
    return LeadingBids{first_bids(bids, last_peak), forever};
  if (i > points.peaks()) return std::nullopt;
  Count end = points.b(i);
  if (end == bids.units() && merge.can_advance()) {
    const auto last_needed = bids.tier_of(std::max(need.supply, points.a(i)));
    if (bids.revenue(end) != bids.revenue(end - 1) || bids.tiers().end() - last_needed <= need.flat_levels)
      return std::nullopt;
    end = last_needed->end;
  }
  return LeadingBids{first_bids(bids, end), end};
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

/// Only a budget makes a list long. Her first bid always stays, since she is still a bidder.
void cut_short(Bidder& her, Count copies) {
  if (her.budget) her.bids = first_bids(her.bids, std::max<Count>(copies, 1));
}

// To sell M copies, VCG reads the M highest bids, and the M highest without each winner. Once each bidder is
// cut to M bids, those are all among the 2M highest.
std::vector<Bidder> as_far_as_vcg_reads(std::vector<Bidder> bidders, Count copies) {
  for (Bidder& bidder : bidders) cut_short(bidder, copies);
  if (levels_made_by_budgets(bidders, copies) <= 4 * copies) return bidders;
  std::vector<Bidder> capped = bidders;
  for (Bidder& bidder : capped) bidder.bids = first_bids(bidder.bids, copies);
  BidMerge merge(capped);
  while (merge.units() < 2 * copies && merge.can_advance() && merge.budget_levels() <= max_budget_levels)
    merge.advance();
  if (merge.units() < 2 * copies) return bidders;
  for (Bidder& bidder : bidders) cut_short(bidder, demand_at(bidder, merge.tiers().back().price));
  return bidders;
}

}  // namespace

bool budget_binds(const Bidder& bidder) {
  return is_endless(bidder) || (bidder.budget && *bidder.budget < opt(bidder.bids, max_units));
}

Rational most_spent(const Bidder& bidder, const Rational& highest) {
  if (is_endless(bidder)) return *bidder.budget;
  Rational most;
  for (const auto& tier : bidder.bids.tiers())
    most = std::max(most, std::min(tier.price, highest) * tier.end);
  return std::min(most, bidder.budget.value_or(most));
}

Auction with_bids_for_vcg(Auction auction) {
  auction.bidders = as_far_as_vcg_reads(std::move(auction.bidders), auction.supply);
  return auction.without_budgets();
}

bool are_short_lists(const std::vector<Bidder>& bidders, Count supply) {
  return fit_whole(bidders, supply, of_run);
}

LeadingBids leading_bids(const std::vector<Bidder>& bidders, std::optional<Count> supply) {
  if (fit_whole(bidders, supply.value_or(max_units), of_report)) return {all_bids(bidders, max_units)};
  if (peaks_never_end(bidders)) {
    if (supply) return up_to_peak(bidders, {*supply});
    throw TooLarge(
        fmt::format("every bidder has a budget and no quantity, so the revenue has no last peak; {}, or "
                    "give --supply, which is enough for all but the optimal policy",
                    how_to_cap_demand));
  }
  if (!supply) return up_to_peak(bidders, {forever});
  auto to_last_peak = search_for_peak(bidders, {forever}, of_report.spare_levels);
  return to_last_peak ? *std::move(to_last_peak) : up_to_peak(bidders, {*supply});
}

LeadingBids leading_bids_for_waits(const std::vector<Bidder>& bidders, Count supply, Count waits) {
  if (fit_whole(bidders, supply, of_report)) return {all_bids(bidders, max_units)};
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
  if (are_short_lists(half, auction.supply)) return all_bids(half, max_units);
  if (!waits && !peaks_never_end(half)) {
    if (auto to_last_peak = search_for_peak(half, {forever}, of_run.spare_levels)) return to_last_peak->bids;
  }
  return up_to_peak(half, {copies, waits.value_or(0), 0}).bids;
}

// The run needs every bid up to a recovery point. Past it, to leave out those that VCG does not read only
// lowers f, and so makes no recovery that the whole list lacks.
Auction half_as_bids(Side side, const Split& split, const Auction& auction) {
  Auction half{bidders_on(side, split, auction), auction.supply, auction.gamma};
  const Count supply = half.supply;
  if (are_short_lists(half.bidders, supply)) return half.without_budgets();
  const BidProfile leading = fewest_leading_bids(half.bidders, supply);
  const CriticalPoints points(leading);
  const Count needed = std::min(std::max(points.a(points.peaks()), supply), leading.units());
  const std::vector<Bidder> read = as_far_as_vcg_reads(half.bidders, supply);
  for (std::size_t k = 0; k < read.size(); ++k) {
    Bidder& her = half.bidders[k];
    const Count for_run = needed == 0 ? 0 : std::min(demand_at(her, leading.price(needed)), needed);
    cut_short(her, std::max(for_run, read[k].bids.units()));
  }
  return half.without_budgets();
}

}  // namespace peakwait
