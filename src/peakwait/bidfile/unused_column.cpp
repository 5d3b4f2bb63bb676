#include "peakwait/bidfile/unused_column.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <unordered_set>

#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

bool means_yes(std::string_view value) { return is_one_of(value, {"1", "true", "yes", "y", "x"}); }
bool means_no(std::string_view value) { return is_one_of(value, {"0", "false", "no", "n"}); }

bool means_not_standing(std::string_view text) {
  const std::string word = lower_case(text.substr(0, 10));
  return text.size() <= 20 && text.find(' ') == std::string_view::npos &&
         std::ranges::any_of(Words{"cancel", "delete", "remove", "withdraw", "retract", "reject", "expire",
                                   "void", "invalid", "inactive", "disqualif", "storn", "annul"},
                             [&](std::string_view stem) { return word.starts_with(stem); });
}

/// A bid that lost was a bid all the same.
bool means_standing(std::string_view word) {
  return is_one_of(word, {"valid",     "active",   "open",     "live",   "new",     "ok",    "confirmed",
                          "submitted", "received", "accepted", "filled", "partial", "won",   "win",
                          "winner",    "winning",  "lost",     "lose",   "loser",   "losing"});
}

/// "2024-05-01", "1.5.2024", "9:30", "20240501", or the seconds since 1970 or their thousandths.
bool looks_like_a_time(std::string_view cell) {
  const std::size_t digits = std::min(cell.find_first_not_of("0123456789"), cell.size());
  const std::size_t colon = cell.find(':');
  if (colon != std::string_view::npos) return colon > 0 && as_position(cell.substr(colon - 1, 1));
  if (digits == 8) return cell.starts_with("20") && cell.substr(4, 2) <= "12" && cell.substr(6, 2) != "00";
  if (digits >= 10) return digits % 3 == 1 && cell >= "13" && cell < "2";
  return digits > 0 && digits + 1 < cell.size() && !is_number(cell) &&
         std::string_view("-/.").find(cell[digits]) != std::string_view::npos;
}

/// One unused column, in the rows that gave a bid.
class ColumnSurvey {
 public:
  ColumnSurvey(const TableReading& reading, Count column, std::span<const Count> rows, bool has_short_rows)
      : reading_(reading),
        it_{.column = column, .name = reading.name(column), .subject = subject_of(reading.name(column))} {
    // A column of ids may have millions of values, so only a telling name has it read to the end.
    const bool is_read_whole = means_a_bidder(it_.subject) || means_an_auction(it_.subject);
    std::unordered_set<std::string_view> seen;
    std::set<std::pair<std::string_view, std::string_view>> seen_in_book;
    std::map<std::string_view, std::string_view> first_in_book;
    Count runs = 0;
    it_.has_gaps = has_short_rows;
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
      runs += rows_.empty() || value != cell(rows_.back()) ? 1 : 0;
      rows_.push_back(row);
    }
    it_.is_in_blocks = runs == std::ssize(seen) && std::ssize(rows_) >= 3 * runs;
  }

  UnusedColumn result() && {
    it_.holds = what_it_holds();
    return std::move(it_);
  }

 private:
  /// The first that fits. A column with one value parts no rows.
  [[nodiscard]] Holds what_it_holds() const {
    if (it_.values.empty()) return Holds::nothing;
    if (means_a_bidder(it_.subject) && !is_truths() && !has({"seller"})) return Holds::bidders;
    if (it_.values.size() > 1 || it_.has_gaps) {
      if (is_sides()) return Holds::sides;
      if (is_statuses()) return Holds::statuses;
      if (is_truths()) return Holds::truths;
    }
    // A value that stands only on the first row of its group leaves gaps, and does not repeat.
    if (it_.varies && (it_.repeats || it_.has_gaps) && means_an_auction(it_.subject)) return Holds::auctions;
    if (it_.varies && it_.is_in_blocks && restarts_the_bidding()) return Holds::auctions;
    if (is_times()) return Holds::times;
    return is_amounts() ? Holds::amounts : Holds::nothing;
  }

  [[nodiscard]] std::string_view cell(Count row) const { return reading_.table.cell(row, it_.column); }
  [[nodiscard]] bool has(Words words) const {
    return std::ranges::any_of(it_.values, [&](std::string_view value) { return is_one_of(value, words); });
  }

  [[nodiscard]] bool is_sides() const {
    if (it_.values.size() > 6 || std::ranges::all_of(it_.values, means_buying)) return false;
    const bool is_named = names_a_side(it_.name);
    const bool by_letters = (has({"b"}) && has({"s", "o"})) || (has({"c", "k"}) && has({"v"}));
    return (it_.values.size() == 2 && (by_letters || is_named)) ||
           (std::ranges::any_of(it_.values, means_selling) &&
            (is_named || std::ranges::any_of(it_.values, means_buying)));
  }

  [[nodiscard]] bool is_statuses() const {
    if (is_one_of(it_.subject, {"status", "action"})) return !std::ranges::all_of(it_.values, means_standing);
    if (means_not_standing(it_.subject) && is_times()) return it_.has_gaps;
    return it_.values.size() <= 12 &&
           std::ranges::any_of(it_.values, [&](std::string_view value) { return it_.rules_out(value); });
  }

  /// A record may leave out what is false.
  [[nodiscard]] bool is_truths() const {
    const auto fits = [](std::string_view value) {
      return is_one_of(value, {"true", "false"}) || is_missing(value);
    };
    return has({"true"}) && std::ranges::all_of(it_.values, fits) && !means_standing(it_.subject);
  }

  [[nodiscard]] bool is_times() const {
    return names_a_time(it_.name) || std::ranges::all_of(it_.values, looks_like_a_time);
  }

  /// With each block, either most bidders come again, or else the prices start again in the same order.
  [[nodiscard]] bool restarts_the_bidding() const {
    if (names_a_remark(it_.name) || (is_one_of(it_.subject, {"bid", "order"}) && !is_times())) return false;
    const Columns& columns = reading_.columns;
    const std::optional<Count> bidder = reading_.likely_bidder;
    std::map<std::string_view, std::string_view> block_of_bidder;
    Count returns = 0;
    Count newcomers = 0;
    std::set<bool> rises_within;
    std::set<bool> rises;
    for (std::size_t k = 0; k < std::min<std::size_t>(rows_.size(), 100'000); ++k) {
      const std::string_view block = cell(rows_[k]);
      if (bidder) {
        const auto [last, is_new] = block_of_bidder.emplace(reading_.table.cell(rows_[k], *bidder), block);
        newcomers += is_new && block != it_.values.front() ? 1 : 0;
        returns += std::exchange(last->second, block) != block ? 1 : 0;
      }
      const auto before = reading_.number(rows_[k - (k > 0 ? 1 : 0)], columns.price);
      const auto price = reading_.number(rows_[k], columns.price);
      if (!before || !price || before == price) continue;
      rises.insert(*before < *price);
      if (block == cell(rows_[k - 1])) rises_within.insert(*before < *price);
    }
    // One auction may take bids on several days, and some bidders then come again.
    if (bidder) return rises.size() == 2 && returns > (is_times() ? 2 * newcomers + 1 : 1);
    return rises.size() == 2 && rises_within.size() == 1;
  }

  /// By its first rows: mostly numbers, and not ids or the number of each row.
  [[nodiscard]] bool is_amounts() const {
    Count numbers = 0;
    Count others = 0;
    bool counts_up = true;
    bool is_serial = !it_.repeats && rows_.size() > 2;  // Long numbers of one length, not all of them round.
    bool are_round = true;
    const std::string_view first = it_.values.front();
    for (const Count row : std::span(rows_).first(std::min<std::size_t>(rows_.size(), 200))) {
      const std::string_view text = cell(row);
      if (is_missing(text)) continue;
      const bool has_unit = text.find_first_of("0123456789") == 0 && text.find(' ') != std::string_view::npos;
      ++(stands_for_a_number(text) || (has_unit && reading_.number(row, it_.column)) ? numbers : others);
      counts_up =
          counts_up && as_position(text) == as_position(first).value_or(-forever) + row - rows_.front();
      is_serial = is_serial && text.size() == first.size() && text.size() >= 5 &&
                  text.starts_with(first.substr(0, 2)) &&
                  text.find_first_not_of("0123456789") == std::string_view::npos;
      are_round = are_round && text.ends_with('0');
    }
    const bool is_index =
        counts_up && (numbers >= 8 || (it_.column == 0 && (numbers > 2 || it_.name.empty())));
    return numbers > others && !is_index && (!is_serial || are_round) && !names_a_label(it_.name);
  }

  const TableReading& reading_;
  UnusedColumn it_;
  std::vector<Count> rows_;  // Those with a value, as far as they were looked at.
};

}  // namespace

bool UnusedColumn::rules_out(std::string_view value) const {
  if (holds == Holds::sides) return means_selling(value) || is_one_of(value, {"s", "o", "v"});
  if (means_not_standing(subject)) return means_yes(value) || looks_like_a_time(value);
  return means_not_standing(value) || (is_one_of(subject, {"valid", "active"}) && means_no(value));
}

std::vector<UnusedColumn> unused_columns(const TableReading& reading) {
  std::vector<UnusedColumn> all;
  const auto bids = std::count(reading.read.is_kept.begin(), reading.read.is_kept.end(), true);
  reading.for_each_unused([&](Count column, const std::vector<Count>& rows) {
    all.push_back(ColumnSurvey(reading, column, rows, std::ssize(rows) < bids).result());
  });
  return all;
}

}  // namespace peakwait
