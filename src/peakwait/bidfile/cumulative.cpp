#include "peakwait/bidfile/cumulative.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace peakwait {
namespace {

/// Calls `step` with each bid and the next on its curve, from the lowest price up. A curve that is
/// drawn as a staircase has two points at a price, and the larger is the demand there.
template <class Step>
void walk_curves(const Book& book, bool by_bidder, const Step& step) {
  const auto curve = [&](std::size_t bid) { return by_bidder ? book.owner_of_row[bid] : 0; };
  const auto place = [&](std::size_t bid) {
    return std::tuple<Count, const Rational&, Count>(curve(bid), book.rows[bid].price,
                                                     -book.rows[bid].quantity);
  };
  std::vector<std::size_t> order(book.rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order,
                           [&](std::size_t one, std::size_t other) { return place(one) < place(other); });
  for (std::size_t k = 1; k < order.size(); ++k) {
    if (curve(order[k - 1]) == curve(order[k])) step(order[k - 1], order[k]);
  }
}

}  // namespace

void take_differences(Book& book, bool by_bidder, const Table& table, const std::vector<Count>& row_of_bid) {
  walk_curves(book, by_bidder, [&](std::size_t lower, std::size_t higher) {
    book.rows[lower].quantity -= book.rows[higher].quantity;
    if (book.rows[lower].quantity >= 0) return;
    throw table.fault(
        row_of_bid[lower],
        fmt::format(
            "the quantity is less than at the higher price on {}, so it is no cumulative demand; if the "
            "file has several curves, part them with --where or --each",
            table.place(table.line(row_of_bid[higher]))));
  });
}

std::optional<std::string> doubt_about_whose_curve(const std::vector<Book>& books) {
  const auto has_several_bidders = [](const Book& book) { return book.owners.size() > 1; };
  if (std::ranges::none_of(books, has_several_bidders) ||
      !std::ranges::all_of(books, [](const Book& book) { return is_cumulative(book, false); }))
    return std::nullopt;
  return "Each bidder's rows were read as her own cumulative demand, but all the rows also fit one curve. If "
         "they are the whole market's, give --bidder-column none.";
}

bool is_cumulative(const Book& book, bool by_bidder) {
  bool holds = true;
  walk_curves(book, by_bidder, [&](std::size_t lower, std::size_t higher) {
    holds = holds && book.rows[lower].quantity >= book.rows[higher].quantity;
  });
  return holds;
}

bool has_several_bids_of_one_bidder(const Book& book) {
  return !book.owners.empty() && book.owners.size() < book.rows.size();
}

bool looks_cumulative(const std::vector<Book>& books) {
  Count steps = 0;
  Count along = 0;
  Count against = 0;
  Count rises = 0;
  for (const Book& book : books) {
    const bool by_bidder = has_several_bids_of_one_bidder(book);
    for (std::size_t k = 1; k < book.rows.size() && steps < 5000; ++k) {
      const Level& last = book.rows[k - 1];
      const Level& next = book.rows[k];
      if (last.price == next.price || (by_bidder && book.owner_of_row[k - 1] != book.owner_of_row[k]))
        continue;
      ++steps;
      rises += last.price < next.price ? 1 : 0;
      if (last.quantity != next.quantity)
        ++((last.price < next.price) == (last.quantity > next.quantity) ? along : against);
    }
  }
  // Eight rows in order of price do so by chance once in 8! = 40,320 files. Rows in no order need to be more.
  const Count enough = rises == 0 || rises == steps ? 7 : 16;
  // A step from one curve to the next may go against it.
  return along >= enough && 3 * along > steps && 50 * against <= along;
}

}  // namespace peakwait
