#include "peakwait/bidfile/cumulative.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <tuple>

namespace peakwait {
namespace {

/// The curve that each bid of a book is on. Empty if there is only one.
std::span<const Count> curve_of_bid(const RowsRead& read, std::size_t book, Curves curves) {
  if (curves == Curves::one) return {};
  return curves == Curves::by_row ? read.row_of_bid[book] : read.file.books[book].owner_of_row;
}

/// Calls `step` with each bid and the next on its curve, from the lowest price up. A curve that is
/// drawn as a staircase has two points at a price, and the larger is the demand there.
template <class Step>
void walk_curves(const Book& book, std::span<const Count> curves, const Step& step) {
  const auto curve = [&](std::size_t bid) { return curves.empty() ? 0 : curves[bid]; };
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

Curves curves_of(const Columns& columns, const std::vector<Book>& books) {
  if (!columns.more_bids.empty()) return Curves::by_row;
  const auto has_a_bidder_twice = [](const Book& book) { return book.owners.size() < book.rows.size(); };
  return columns.bidder && std::ranges::any_of(books, has_a_bidder_twice) ? Curves::by_bidder : Curves::one;
}

void take_differences(RowsRead& read, const Table& table) {
  std::vector<Book>& books = read.file.books;
  for (std::size_t k = 0; k < books.size(); ++k) {
    walk_curves(books[k], curve_of_bid(read, k, read.curves), [&](std::size_t lower, std::size_t higher) {
      books[k].rows[lower].quantity -= books[k].rows[higher].quantity;
      if (books[k].rows[lower].quantity >= 0) return;
      throw table.fault(
          read.row_of_bid[k][lower],
          fmt::format("the quantity is less than at the higher price on {}, so it is no cumulative demand{}",
                      table.place(table.line(read.row_of_bid[k][higher])),
                      read.curves == Curves::by_row
                          ? ""
                          : "; if the file has several curves, part them with --where or --each"));
    });
  }
}

bool is_cumulative(const RowsRead& read, Curves curves) {
  bool holds = true;
  for (std::size_t k = 0; holds && k < read.file.books.size(); ++k) {
    const Book& book = read.file.books[k];
    walk_curves(book, curve_of_bid(read, k, curves), [&](std::size_t lower, std::size_t higher) {
      holds = holds && book.rows[lower].quantity >= book.rows[higher].quantity;
    });
  }
  return holds;
}

bool looks_cumulative(const RowsRead& read) {
  // Eight rows do so by chance once in 8! = 40,320 files.
  Count bids = 0;
  Count grows = 0;
  bool shrinks = false;
  for (std::size_t k = 0; k < read.file.books.size() && !shrinks; ++k) {
    const Book& book = read.file.books[k];
    if (book.rows.size() > 5000) continue;
    walk_curves(book, curve_of_bid(read, k, read.curves), [&](std::size_t lower, std::size_t higher) {
      ++bids;
      shrinks = shrinks || book.rows[lower].quantity < book.rows[higher].quantity;
      grows += book.rows[lower].price < book.rows[higher].price &&
                       book.rows[lower].quantity > book.rows[higher].quantity
                   ? 1
                   : 0;
    });
  }
  if (!shrinks && grows >= 7 && 3 * grows > bids) return true;
  // Several curves, one after another, show only in the order of the rows.
  Count steps = 0;
  Count along = 0;
  Count against = 0;
  Count rises = 0;
  for (std::size_t number = 0; number < read.file.books.size(); ++number) {
    const Book& book = read.file.books[number];
    const auto curves = curve_of_bid(read, number, read.curves);
    for (std::size_t k = 1; k < book.rows.size() && steps < 5000; ++k) {
      const Level& last = book.rows[k - 1];
      const Level& next = book.rows[k];
      if (last.price == next.price || (!curves.empty() && curves[k - 1] != curves[k])) continue;
      ++steps;
      rises += last.price < next.price ? 1 : 0;
      if (last.quantity != next.quantity)
        ++((last.price < next.price) == (last.quantity > next.quantity) ? along : against);
    }
  }
  // Rows in no order of price need to be more.
  const Count enough = rises == 0 || rises == steps ? 7 : 16;
  // A step from one curve to the next may go against it.
  return along >= enough && 3 * along > steps && 50 * against <= along;
}

}  // namespace peakwait
