#include "peakwait/engine/auction.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace peakwait {

void Auction::validate() const {
  if (gamma < 0 || discount() <= 0) throw InputError("gamma must be at least 0 and below 1/6");
  std::set<std::string_view> ids;
  for (const Bidder& bidder : bidders) {
    if (!ids.insert(bidder.id).second) throw InputError("two bidders have the same id");
  }
}

bool Auction::has_budgets() const {
  return std::ranges::any_of(bidders, [](const Bidder& bidder) { return bidder.budget.has_value(); });
}

std::optional<Count> Auction::find(const std::string& id) const {
  const auto found = std::ranges::find(bidders, id, &Bidder::id);
  return found == bidders.end() ? std::nullopt : std::optional(found - bidders.begin());
}

Auction Auction::without_budgets() const { return with_first_bids(max_units); }

Auction Auction::with_first_bids(Count copies) const {
  require_small_expansion(bidders, copies);
  Auction reduced{{}, supply, gamma};
  for (const Bidder& bidder : bidders)
    reduced.bidders.push_back({bidder.id, bids_within_budget(bidder, copies)});
  return reduced;
}

Rational Auction::discount() const { return 1 - 6 * gamma; }

SeededCoins::SeededCoins(Seed seed) : split(seed, 0), s(seed, 1), t(seed, 2) {}

Outcome Outcome::nothing_for(const Auction& auction) {
  return {std::vector<Count>(auction.bidders.size()), std::vector<Rational>(auction.bidders.size())};
}

Rational Outcome::revenue() const { return std::accumulate(payments.begin(), payments.end(), Rational()); }

Count Outcome::sold() const { return std::accumulate(copies.begin(), copies.end(), Count{0}); }

}  // namespace peakwait
