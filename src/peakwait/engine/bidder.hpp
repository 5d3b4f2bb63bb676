#pragma once

#include <optional>
#include <span>
#include <string>

#include "peakwait/engine/bid_profile.hpp"

namespace peakwait {

/// A bidder with decreasing marginal values: her k-th copy is worth `bids.price(k)` to her.
struct Bidder {
  std::string id;
  BidProfile bids;
  std::optional<Rational> budget = {};  ///< The most that she can pay in all (Section 5).
  friend bool operator==(const Bidder&, const Bidder&) = default;
};

/// With a budget, `max_units` values stand for an endless list: she wants any number of copies.
inline bool is_endless(const Bidder& bidder) { return bidder.budget > 0 && bidder.bids.units() == max_units; }

/// n(i, p): the copies that she wants and can pay for at a price above 0. They are her bids of at least that.
Count demand_at(const Bidder& bidder, const Rational& price);

inline constexpr const char* how_to_cap_demand =
    "cap the demand of each bidder who has a budget, as in B=1x500@100 or with a quantity column";

/// The most price levels that budgets may expand into, since each B/k is a level of its own.
inline constexpr Count max_budget_levels = 5'000'000;

/// How many they would expand into, or a number past the limit.
Count levels_made_by_budgets(std::span<const Bidder> bidders, Count supply);

/// Throws `TooLarge` if the budgets would expand into more than that.
void require_small_expansion(std::span<const Bidder> bidders, Count supply);

/// The bids min(v_k, B/k) for k up to `supply`, or her own bids if she has no budget. With `max_units` it
/// is her whole list. An algorithm must not be run on less, since the cut would tell it the supply.
BidProfile bids_within_budget(const Bidder& bidder, Count supply);

/// Everyone's bids in one profile, each as `bids_within_budget` gives them.
BidProfile all_bids(const std::vector<Bidder>& bidders, Count supply);

/// As `--bidders` takes them: "A=3,1;B=2x4@5".
std::string to_text(const std::vector<Bidder>& bidders);

}  // namespace peakwait
