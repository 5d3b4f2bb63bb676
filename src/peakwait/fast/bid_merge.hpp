#pragma once

#include <queue>

#include "peakwait/engine/bidder.hpp"

namespace peakwait {

/// Whether she has a budget that lowers some bid of hers.
bool budget_binds(const Bidder& bidder);

/// The most that she would pay at any one price up to `highest`.
Rational most_spent(const Bidder& bidder, const Rational& highest);

/// Everyone's bids within her budget, worked out one price at a time from the highest down.
class BidMerge {
 public:
  explicit BidMerge(const std::vector<Bidder>& bidders);

  /// Whether there is a further price, and a profile has room for it.
  [[nodiscard]] bool can_advance() const { return !heads_.empty() && !is_full_; }
  [[nodiscard]] bool has_ended() const { return heads_.empty() && !is_full_; }
  void advance();
  /// Goes to the end, keeping no bids, and returns how many prices it passed, or `forever` if there is no
  /// room.
  [[nodiscard]] Count count_prices() &&;

  /// The bids so far. They are the start of the whole list.
  [[nodiscard]] const std::vector<BidProfile::Tier>& tiers() const { return tiers_; }
  [[nodiscard]] Count units() const { return tiers_.empty() ? 0 : tiers_.back().end; }
  /// How many of the levels so far came from bidders with budgets.
  [[nodiscard]] Count budget_levels() const { return budget_levels_; }
  /// Whether f is sure to stay below `height` on all the bids still to come.
  [[nodiscard]] bool stays_below(const Rational& height) const;

 private:
  /// The next level of one source, after her first `taken` bids.
  struct Head {
    Level level;
    Count source;
    Count taken;
    bool operator<(const Head& other) const { return level.price < other.level.price; }
  };
  void add_head(Count source, Count taken);

  std::vector<Bidder> sources_;  // Those whose budget binds, and then all the others as one.
  std::priority_queue<Head> heads_;
  std::vector<BidProfile::Tier> tiers_;
  Count budget_levels_ = 0;
  bool is_full_ = false;
};

}  // namespace peakwait
