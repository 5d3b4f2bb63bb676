#include "peakwait/bidfile/book.hpp"

#include <algorithm>

#include "peakwait/fast/by_levels.hpp"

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
    if (owners[k].budget && !owners[k].gave_quantity && levels[k].size() == 1) {
      if (!up_to) throw InputError("a bidder with a budget bids for every copy, so these bids need --supply");
      levels[k].front().quantity = *up_to;
    }
    bidders.push_back({owners[k].id, BidProfile(std::move(levels[k])), owners[k].budget});
  }
  return bidders;
}

BidProfile Book::profile(std::optional<Count> up_to) && {
  if (std::ranges::none_of(owners, [](const Owner& owner) { return owner.budget.has_value(); })) {
    return profile_of_many(std::move(rows));
  }
  return all_bids(bidders(up_to), up_to.value_or(max_units));
}

}  // namespace peakwait
