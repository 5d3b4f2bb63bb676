#include <numeric>
#include <tuple>

#include "peakwait/bidfile/reading.hpp"

namespace peakwait {
namespace {

enum class BidOrder { by_price, of_the_file };

/// Calls `step` with a book's number, each of its bids, and the next on the same curve. A curve that is drawn
/// as a staircase has two points at a price, and the larger is the demand there.
template <class Step>
void walk_curves(const Reading& reading, Curves curves, BidOrder order, const Step& step,
                 std::size_t longest = max_units) {
  for (std::size_t number = 0; number < reading.file.books.size(); ++number) {
    const Book& book = reading.file.books[number];
    if (book.rows.size() > longest && order == BidOrder::by_price) continue;
    const auto& curve_of = curves == Curves::by_row ? reading.row_of_bid[number] : book.owner_of_row;
    const auto curve = [&](std::size_t bid) { return curves == Curves::one ? 0 : curve_of[bid]; };
    const auto place = [&](std::size_t bid) {
      return std::tuple<Count, const Rational&, Count>(curve(bid), book.rows[bid].price,
                                                       -book.rows[bid].quantity);
    };
    std::vector<std::size_t> bids(std::min(book.rows.size(), longest));
    std::iota(bids.begin(), bids.end(), 0);
    if (order == BidOrder::by_price) std::ranges::stable_sort(bids, std::less(), place);
    for (std::size_t k = 1; k < bids.size(); ++k) {
      if (curve(bids[k - 1]) == curve(bids[k])) step(number, bids[k - 1], bids[k]);
    }
  }
}

bool fits_one_curve(const Reading& reading) {
  bool fits = true;
  const auto check = [&](std::size_t book, std::size_t lower, std::size_t higher) {
    const std::vector<Level>& bids = reading.file.books[book].rows;
    fits = fits && bids[lower].quantity >= bids[higher].quantity;
  };
  walk_curves(reading, Curves::one, BidOrder::by_price, check);
  return fits;
}

}  // namespace

void take_differences(Reading& reading) {
  const Table& table = reading.source.table;
  std::vector<Book>& books = reading.file.books;
  const auto has_several_bidders = [](const Book& book) { return book.owners.size() > 1; };
  if (reading.curves == Curves::by_bidder && reading.options.bidder_column.empty() &&
      std::ranges::any_of(books, has_several_bidders) && fits_one_curve(reading)) {
    reading.source.doubts.push_back(
        "Each bidder may have her own curve, but the rows also fit one curve. Give --bidder-column " +
        reading.columns.in_a_flag(*reading.columns.bidder) + " for the first, or --bidder-column none.");
  }
  const auto subtract = [&](std::size_t book, std::size_t lower, std::size_t higher) {
    books[book].rows[lower].quantity -= books[book].rows[higher].quantity;
    if (books[book].rows[lower].quantity >= 0) return;
    throw table.fault(reading.row_of_bid[book][lower],
                      "the quantity is less than at the higher price on " +
                          table.place(reading.row_of_bid[book][higher]) +
                          ", so it is no cumulative demand; --where or --each can part several curves");
  };
  walk_curves(reading, reading.curves, BidOrder::by_price, subtract);
}

bool looks_cumulative(const Reading& reading) {
  // Several curves, one after another, show only in the order of the file.
  return std::ranges::any_of(std::array{BidOrder::by_price, BidOrder::of_the_file}, [&](BidOrder order) {
    Count steps = 0;
    Count along = 0;
    Count against = 0;
    Count rises = 0;
    const auto tally = [&](std::size_t book, std::size_t earlier, std::size_t later) {
      const Level& last = reading.file.books[book].rows[earlier];
      const Level& next = reading.file.books[book].rows[later];
      if (last.price == next.price) return;
      ++steps;
      rises += last.price < next.price ? 1 : 0;
      if (last.quantity != next.quantity)
        ++((last.price < next.price) == (last.quantity > next.quantity) ? along : against);
    };
    walk_curves(reading, reading.curves, order, tally, 5000);
    // Eight rows in order of price do so by chance once in 8! = 40,320 files. Rows in no order must be more.
    const Count enough = rises == 0 || rises == steps ? 7 : 16;
    // A step from one curve to the next may go against it.
    return along >= enough && 3 * along > steps && 50 * against <= (order == BidOrder::by_price ? 0 : along);
  });
}

}  // namespace peakwait
