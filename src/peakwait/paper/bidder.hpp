#pragma once

#include <optional>
#include <string>

#include "peakwait/paper/bid_profile.hpp"

namespace peakwait {

/// A bidder with decreasing marginal values: her k-th copy is worth `bids.price(k)` to her.
struct Bidder {
  std::string id;
  BidProfile bids;
  std::optional<Rational> budget = {};  ///< The most that she can pay in all (Section 5).
  friend bool operator==(const Bidder&, const Bidder&) = default;
};

/// The most price levels that budgets may expand into, since each B/k is a level of its own.
inline constexpr Count max_budget_levels = 5'000'000;

/// How many they would expand into, or a number past the limit.
Count levels_made_by_budgets(const std::vector<Bidder>& bidders, Count supply);

/// Throws `TooLarge` if the budgets would expand into more than that.
void require_small_expansion(const std::vector<Bidder>& bidders, Count supply);

/// The bids min(v_k, B/k) for k up to `supply`, or her own bids if she has no budget.
/// @claim budget-allocation
BidProfile bids_within_budget(const Bidder& bidder, Count supply);

/// Everyone's bids in one profile, each within her budget.
BidProfile all_bids(const std::vector<Bidder>& bidders, Count supply);

/// As `--bidders` takes them: "A=3,1;B=2x4@5".
std::string to_text(const std::vector<Bidder>& bidders);

}  // namespace peakwait
