#include "peakwait/bidfile/bid_file.hpp"

#include "peakwait/bidfile/reading.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

std::string describe_columns(const Source& source, const Columns& columns) {
  const Table& table = source.table;
  std::string text = columns.header_row ? "header on " + table.place(*columns.header_row) : "no header";
  if (table.has_own_header()) text = source.is_of_pairs ? "columns by position" : "columns by key";
  if (!columns.header_row && columns.first_row > 0) text += ", bids from " + table.place(columns.first_row);
  for (std::size_t k = 0; k < columns.prices.size(); ++k) {
    const auto quantity = columns.quantity(k);
    text += "; price " + columns.title(columns.prices[k]);
    text += quantity ? ", quantity " + columns.title(*quantity) : ", no quantity column";
  }
  text += columns.bidder ? ", bidder " + columns.title(*columns.bidder) : ", no bidder column";
  if (columns.budget) text += ", budget " + columns.title(*columns.budget);
  return text;
}

std::string describe_changes(const Reading& read) {
  const ReadOptions& options = read.options;
  std::string text;
  if (!read.amounts.currency_word.empty()) text += "; amounts in " + in_quotes(read.amounts.currency_word);
  if (!read.amounts.unit_word.empty()) text += "; quantities in " + in_quotes(read.amounts.unit_word);
  if (options.price_is_total) text += "; prices are totals";
  if (options.cumulative) text += "; cumulative";
  if (options.cumulative && read.curves != Curves::one)
    text += read.curves == Curves::by_row ? " along each row" : " for each bidder";
  if (options.lot != 1) text += "; lot " + exact_text(options.lot);
  if (options.skip_invalid)
    text += fmt::format("; skipped {} without a valid price or quantity", read.file.skipped);
  if (read.totals_skipped > 0) text += fmt::format("; skipped {} totals row(s)", read.totals_skipped);
  if (read.headers_skipped > 0)
    text += fmt::format("; skipped {} repeat(s) of the header or title", read.headers_skipped);
  if (options.keep_highest) text += fmt::format("; left out {} below a bidder's highest", read.outbid);
  if (options.as_is) text += "; as it is";
  return text;
}

void list_unused(const std::vector<UnusedColumn>& unused, const Columns& columns, BidFile& file) {
  constexpr std::size_t most_shown = 12;
  for (const UnusedColumn& it : unused) {
    if (columns.used().contains(it.column) || (it.name.empty() && it.values.empty())) continue;
    if (file.unused.size() < most_shown)
      file.how_read += (file.unused.empty() ? "; unused " : ", ") + columns.title(it.column);
    file.unused.emplace_back(it.name.empty() ? columns.title(it.column) : it.name);
  }
  if (file.unused.size() > most_shown)
    file.how_read += fmt::format(" and {} more", file.unused.size() - most_shown);
}

}  // namespace

std::vector<Bidder> Book::bidders() const {
  std::vector<Bidder> bidders;
  if (owners.empty()) {
    for (const Level& row : rows) bidders.push_back({std::to_string(bidders.size() + 1), BidProfile({row})});
    return bidders;
  }
  std::vector<std::vector<Level>> levels(owners.size());
  for (std::size_t row = 0; row < rows.size(); ++row) at(levels, owner_of_row[row]).push_back(rows[row]);
  for (std::size_t k = 0; k < owners.size(); ++k) {
    if (owners[k].budget && !owners[k].gave_quantity && levels[k].size() == 1)
      levels[k].front().quantity = max_units;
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

BidFile read_bid_file(std::string bytes, const ReadOptions& options) {
  expects(options.lot > 0, "a positive lot");
  const PlainLocale locale;
  ReadOptions chosen = options;
  Source source = open_source(std::move(bytes), chosen);
  if (source.table.rows() == 0) refuse("it has no bids");
  Reading reading{source, chosen};
  read_rows(reading);
  const std::vector<UnusedColumn> unused = unused_columns(reading);
  if (!options.as_is) require_no_doubt(reading, unused);

  reading.file.how_read = fmt::format("{} of {} rows; {}, decimal {}, {}{}",
                                      std::ranges::distance(reading.rows_of_bids()) - reading.outbid,
                                      std::ssize(reading.columns.rows()), source.how,
                                      reading.amounts.mark == DecimalMark::point ? "point" : "comma",
                                      describe_columns(source, reading.columns), describe_changes(reading));
  list_unused(unused, reading.columns, reading.file);
  reading.file.notes = std::move(source.notes);
  return std::move(reading.file);
}

}  // namespace peakwait
