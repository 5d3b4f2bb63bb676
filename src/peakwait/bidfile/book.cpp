#include "peakwait/bidfile/book.hpp"

#include <algorithm>

#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {

std::vector<Bidder> Book::bidders(std::optional<Count> up_to) const {
  std::vector<Bidder> bidders;
  if (owners.empty()) {
    for (const Level& row : rows) bidders.push_back({std::to_string(bidders.size() + 1), BidProfile({row})});
    return bidders;
  }
  std::vector<std::vector<Level>> levels(owners.size());
  for (std::size_t row = 0; row < rows.size(); ++row) at(levels, owner_of_row[row]).push_back(rows[row]);
  for (std::size_t k = 0; k < owners.size(); ++k) {
    if (owners[k].budget && !owners[k].gave_quantity && levels[k].size() == 1)
      levels[k].front().quantity = up_to.value_or(max_units);
    bidders.push_back({owners[k].id, BidProfile(std::move(levels[k])), owners[k].budget});
  }
  return bidders;
}

bool Book::has_budgets() const {
  return std::ranges::any_of(owners, [](const Owner& owner) { return owner.budget.has_value(); });
}

LeadingBids Book::leading_bids(std::optional<Count> up_to) && {
  return has_budgets() ? peakwait::leading_bids(bidders(), up_to)
                       : LeadingBids{profile_of_many(std::move(rows))};
}

BidProfile Book::profile(std::optional<Count> up_to) && { return std::move(*this).leading_bids(up_to).bids; }

}  // namespace peakwait
