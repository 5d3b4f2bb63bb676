#include <unordered_set>

#include "peakwait/bidfile/reading.hpp"

namespace peakwait {
namespace {

constexpr std::string_view remark_words = "note notes remark remarks comment comments memo description";
constexpr std::string_view yes_words = "1 true yes y x";
constexpr std::string_view no_words = "0 false no n";
/// A bid that lost was a bid all the same.
constexpr std::string_view standing_words =
    "valid active open live new ok confirmed submitted received accepted filled partial won win winner "
    "winning lost lose loser losing";

bool means_not_standing(std::string_view text) {
  return text.size() <= 20 && text.find(' ') == std::string_view::npos &&
         has_stem(text, {"cancel", "delete", "remove", "withdraw", "retract", "reject", "expire", "void",
                         "invalid", "inactive", "disqualif", "storn", "annul"});
}

/// "2024-05-01", "1.5.2024", "9:30", "20240501", or the seconds since 1970 or their thousandths.
bool looks_like_a_time(std::string_view cell) {
  const std::size_t digits = std::min(cell.find_first_not_of("0123456789"), cell.size());
  const std::size_t colon = cell.find(':');
  if (colon != std::string_view::npos) return colon > 0 && as_position(cell.substr(colon - 1, 1));
  if (digits == 8) return cell.starts_with("20") && cell.substr(4, 2) <= "12" && cell.substr(6, 2) != "00";
  if (digits >= 10) return digits % 3 == 1 && cell >= "13" && cell < "2";
  return digits > 0 && cell.find_first_of("-/.") == digits && digits + 1 < cell.size() && !is_number(cell);
}

bool names_a_time(std::string_view name) {
  const auto is_time = [](auto& word) { return word.ends_with("time") || word.ends_with("stamp"); };
  return !has_word(name, "per") &&
         (std::ranges::any_of(words_of(name), is_time) ||
          has_word(name, "date datum zeit fecha ts epoch unix millis created updated when elapsed") ||
          is_listed(last_word(name), "at ms seconds day week month year placed submitted"));
}

bool marks_a_seller(std::string_view name, std::string_view value) {
  if (is_listed(folded(name), "isbuy isbid")) return is_one_of(value, no_words);
  if (is_listed(folded(name), "isask issell")) return is_one_of(value, yes_words);
  return is_one_of(value, selling_words) || is_one_of(value, "s o v");
}

/// An id, a remark or the like, whose numbers are no amounts. "Number" alone may be how many.
bool names_a_label(std::string_view name) {
  const std::string word = last_word(name);
  const std::vector<std::string> words = words_of(name);
  return (word.ends_with("id") && !word.ends_with("bid") && word != "paid") || name.ends_with('#') ||
         (words.size() > 1 && (words.front() == "id" || is_listed(word, "num number"))) ||
         is_listed(word, remark_words) ||
         is_listed(word,
                   "no nr code key ref reference serial seq sequence index idx row line rank hour period "
                   "round session group auction paddle zip postcode phone unnamed");
}

/// One unused column, in the rows that gave a bid.
class ColumnSurvey {
 public:
  ColumnSurvey(const Reading& reading, Count column, const std::vector<Count>& rows, bool has_short_rows)
      : reading_(reading),
        it_{.column = column, .name = reading.columns.name(column), .has_gaps = has_short_rows} {
    // A column of ids may have millions of values, so only a telling name has it read to the end.
    const bool is_read_whole = is_listed(it_.subject, bidder_words) || is_listed(it_.subject, auction_words);
    std::unordered_set<std::string_view> seen;
    std::set<std::pair<std::string_view, std::string_view>> seen_in_book;
    std::map<std::string_view, std::string_view> first_in_book;
    for (const Count row : rows) {
      if (seen.size() == 2000 && !is_read_whole) break;
      const std::string_view value = cell(row);
      it_.has_gaps = it_.has_gaps || value.empty();
      if (value.empty()) continue;
      const std::string_view book = reading.auction_of(row);
      const bool is_new = seen.insert(value).second;
      if (is_new) it_.values.push_back(value);
      it_.repeats = it_.repeats || (book.empty() ? !is_new : !seen_in_book.emplace(book, value).second);
      it_.varies = it_.varies || first_in_book.try_emplace(book, value).first->second != value;
      runs_ += rows_.empty() || value != cell(rows_.back()) ? 1U : 0U;
      rows_.push_back(row);
    }
  }

  UnusedColumn result() && {
    it_.is_time = names_a_time(it_.name) || std::ranges::all_of(it_.values, looks_like_a_time);
    it_.holds = what_it_holds();
    return std::move(it_);
  }

 private:
  /// The first that fits.
  [[nodiscard]] Holds what_it_holds() const {
    if (it_.values.empty()) return Holds::nothing;
    if (is_listed(it_.subject, bidder_words) && !is_truths() && !has("seller")) return Holds::bidders;
    if (is_sides()) return Holds::sides;
    if (is_statuses()) return Holds::statuses;
    if (parts_rows() && is_truths()) return Holds::truths;
    if (it_.varies && (is_listed(it_.subject, "currency ccy") ||
                       (is_listed(it_.subject, "unit uom") && has("g kg t lb kw mw kwh mwh"))))
      return Holds::units;
    // A value that stands only on the first row of its group leaves gaps, and does not repeat.
    if (it_.varies && (it_.repeats || it_.has_gaps) && is_listed(it_.subject, auction_words))
      return Holds::auctions;
    if (it_.varies && restarts_the_bidding()) return Holds::auctions;
    if (it_.is_time) return Holds::times;
    return is_amounts() ? Holds::amounts : Holds::nothing;
  }

  [[nodiscard]] std::string_view cell(Count row) const { return reading_.source.table.cell(row, it_.column); }
  [[nodiscard]] bool parts_rows() const { return it_.values.size() > 1 || it_.has_gaps; }
  [[nodiscard]] bool has(std::string_view list) const {
    return std::ranges::any_of(it_.values, [&](auto value) { return is_one_of(value, list); });
  }
  [[nodiscard]] bool has_only(std::string_view list) const {
    return std::ranges::all_of(it_.values, [&](auto value) { return is_one_of(value, list); });
  }

  [[nodiscard]] bool is_sides() const {
    if (it_.values.size() > 6 || has_only(buying_words)) return false;
    const char* const names = "direction buysell bidask bidoffer isbuy isbid isask issell bs buyorsell";
    const bool is_named = last_word(it_.name) == "side" || is_listed(folded(it_.name), names);
    const bool by_letters = (has("b") && has("s o")) || (has("c k") && has("v"));
    if (it_.values.size() == 2 && (by_letters || is_named)) return true;
    if (is_named)
      return std::ranges::any_of(it_.values, [&](auto value) { return marks_a_seller(it_.name, value); });
    // With no buyer beside it, an "offer" or a "sale" may be a bid.
    return has(selling_words) && (has(buying_words) || has_only("ask asks sell sells seller selling"));
  }

  [[nodiscard]] bool is_statuses() const {
    if (is_listed(it_.subject, "status action") && parts_rows() &&
        !reading_.columns.used().contains(it_.column))
      return !has_only(standing_words);
    if (means_not_standing(it_.subject) && it_.is_time) return it_.has_gaps;
    return it_.values.size() <= 12 &&
           std::ranges::any_of(it_.values, [&](auto value) { return it_.rules_out(value); });
  }

  /// A record may leave out what is false.
  [[nodiscard]] bool is_truths() const {
    const auto fits = [](auto value) { return is_one_of(value, "true false") || is_missing(value); };
    return std::ranges::all_of(it_.values, fits) && has("true") && !is_listed(it_.subject, standing_words);
  }

  /// Each value has a block of rows, and with each block bidders come again, or the prices start again.
  [[nodiscard]] bool restarts_the_bidding() const {
    if (runs_ != it_.values.size() || rows_.size() < 3 * runs_ ||
        is_listed(last_word(it_.name), remark_words) || (is_listed(it_.subject, "bid order") && !it_.is_time))
      return false;
    const std::optional<Count> bidder = reading_.columns.likely_bidder;
    std::map<std::string_view, std::string_view> block_of_bidder;
    Count returns = 0;
    Count newcomers = 0;
    std::set<bool> rises_within;
    std::set<bool> rises;
    std::optional<Rational> before;
    for (std::size_t k = 0; k < std::min<std::size_t>(rows_.size(), 100'000); ++k) {
      const std::string_view block = cell(rows_[k]);
      const auto [last, is_new] =
          block_of_bidder.emplace(bidder ? reading_.source.table.cell(rows_[k], *bidder) : "", block);
      newcomers += is_new && block != it_.values.front() ? 1 : 0;
      returns += std::exchange(last->second, block) != block ? 1 : 0;
      const auto price = reading_.amounts.glance(rows_[k], reading_.columns.price());
      if (before && price && before != price) {
        rises.insert(before < price);
        if (block == cell(rows_[k - 1])) rises_within.insert(before < price);
      }
      before = price;
    }
    // One auction may take bids on several days, and some bidders then come again.
    return rises.size() == 2 &&
           (bidder ? returns > (it_.is_time ? 2 * newcomers + 1 : 1) : rises_within.size() == 1);
  }

  /// By its first rows: mostly numbers, and not ids or the number of each row.
  [[nodiscard]] bool is_amounts() const {
    Count lead = 0;  // Of numbers over text.
    bool counts_up = true;
    bool is_serial = !it_.repeats && rows_.size() > 2;  // Long numbers that start alike.
    bool are_round = true;
    const std::string_view first = it_.values.front();
    for (const Count row : rows_ | std::views::take(200)) {
      const std::string_view text = cell(row);
      if (is_missing(text)) continue;
      const std::size_t digits = text.find_first_not_of("0123456789");
      const bool has_unit = digits > 0 && text.find(' ') != std::string_view::npos;
      lead += stands_for_a_number(text) || (has_unit && reading_.amounts.glance(row, it_.column)) ? 1 : -1;
      counts_up =
          counts_up && as_position(text) == as_position(first).value_or(-forever) + row - rows_.front();
      is_serial = is_serial && text.size() == first.size() && text.size() >= 5 && digits > text.size() &&
                  text.starts_with(first.substr(0, 2));
      are_round = are_round && text.ends_with('0');
    }
    const bool is_index = counts_up && (lead >= 8 || (it_.column == 0 && (lead > 2 || it_.name.empty())));
    return lead > 0 && !is_index && (!is_serial || are_round) && !names_a_label(it_.name);
  }

  const Reading& reading_;
  UnusedColumn it_;
  std::vector<Count> rows_;  // Those with a value, as far as they were looked at.
  std::size_t runs_ = 0;     // Of equal values.
};

}  // namespace

bool UnusedColumn::rules_out(std::string_view value) const {
  if (holds == Holds::sides) return marks_a_seller(name, value);
  if (means_not_standing(subject)) return is_one_of(value, yes_words) || looks_like_a_time(value);
  return means_not_standing(value) || (is_listed(subject, "valid active") && is_one_of(value, no_words));
}

std::vector<UnusedColumn> unused_columns(const Reading& reading) {
  // Dropping some rows does not vouch for those that are left.
  const std::set<Count> used = reading.columns.used(/*to_drop_rows=*/false);
  std::vector<UnusedColumn> all;
  if (std::ssize(used) == reading.columns.width) return all;
  std::vector<Count> rows;
  std::ranges::copy(reading.rows_of_bids(), std::back_inserter(rows));
  const std::size_t bids = rows.size();
  for (Count column = 0; column < reading.columns.width; ++column) {
    if (used.contains(column)) continue;
    // So the work follows the number of cells, however wide the header is.
    std::erase_if(rows, [&](Count row) { return reading.source.table.width(row) <= column; });
    all.push_back(ColumnSurvey(reading, column, rows, rows.size() < bids).result());
  }
  return all;
}

}  // namespace peakwait
