#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "peakwait/bidfile/doubts.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// What a column's values are of: "user" for "User", "user_id", "userid" and "User name".
std::string subject_of(std::string_view name) {
  std::vector<std::string> words = words_of(name.substr(0, name.find_first_of("([")));
  while (words.size() > 1 &&
         is_one_of(words.back(), {"id", "no", "nr", "num", "number", "code", "key", "ref", "name", "date"}))
    words.pop_back();
  std::string word = words.empty() ? "" : words.back();
  for (const std::string_view ending : {"id", "name"}) {
    if (word.ends_with(ending) && word.size() > ending.size() + 2 && !word.ends_with("valid"))
      word.resize(word.size() - ending.size());
  }
  return word;
}

bool means_not_standing(std::string_view text) {
  const std::string word = lower_case(text.substr(0, 10));
  return text.size() <= 20 &&
         std::ranges::any_of(Words{"cancel", "delete", "remove", "withdraw", "retract", "reject", "expire",
                                   "void", "invalid", "disqualif", "storn", "annul"},
                             [&](std::string_view stem) { return word.starts_with(stem); }) &&
         text.find(' ') == std::string_view::npos;
}

/// How one unused column divides the rows that gave a bid.
class Grouping {
 public:
  Grouping(const TableReading& reading, Count column, std::span<const Count> rows)
      : reading_(&reading), column_(column), subject_(subject_of(reading.name(column))) {
    std::unordered_set<std::string_view> seen;
    std::unordered_map<std::string_view, std::string_view> value_in_book;
    std::size_t taken = 0;
    for (; taken < rows.size() && values_.size() < 2000; ++taken) {
      const std::string_view value = cell(rows[taken], column);
      if (const auto each = reading.columns.each; each && !varies_in_a_book_)
        varies_in_a_book_ = value_in_book.try_emplace(cell(rows[taken], *each), value).first->second != value;
      has_gaps_ = has_gaps_ || value.empty();
      if (value.empty()) continue;
      ++filled_;
      if (taken > 0 && value == cell(rows[taken - 1], column)) continue;
      ++runs_;
      if (seen.insert(value).second) values_.push_back(value);
    }
    rows_ = rows.first(taken);
  }

  [[nodiscard]] std::optional<std::string> sides() const {
    if (values_.size() > 6) return std::nullopt;
    const bool is_named = names_a_side(reading_->name(column_));
    const bool by_letters = (has({"b"}) && has({"s", "o"})) || (has({"c", "k"}) && has({"v"}));
    const bool by_words = std::ranges::any_of(values_, means_selling) &&
                          (std::ranges::any_of(values_, means_buying) || values_.size() == 1 || is_named);
    const bool by_pair = values_.size() == 2 && (by_letters || is_named);
    if (!by_words && !by_pair) return std::nullopt;
    return fmt::format(
        "{} seems to part buyers from sellers, and every row was read as a bid. Keep one side, as with {}.",
        title(), keep([](auto value) {
          return means_buying(value) || is_one_of(value, {"b", "c", "k"});
        }));
  }

  [[nodiscard]] std::optional<std::string> statuses() const {
    if (values_.empty() || values_.size() > 12) return std::nullopt;
    const Words yes = {"1", "true", "yes", "y", "x"};
    const Words no = {"0", "false", "no", "n"};
    const bool marks_the_fallen = means_not_standing(subject_) && has(yes);
    const bool marks_the_standing = is_one_of(subject_, {"valid", "active"}) && has(no);
    const bool by_name = values_.size() > 1 && is_one_of(subject_, {"status", "action"});
    if (!marks_the_fallen && !marks_the_standing && !by_name &&
        std::ranges::none_of(values_, means_not_standing))
      return std::nullopt;
    const auto stands = [&](std::string_view value) {
      return !means_not_standing(value) && !(marks_the_fallen && is_one_of(value, yes)) &&
             !(marks_the_standing && is_one_of(value, no));
    };
    return fmt::format(
        "{} seems to give each row's status, and every row was read as a bid that stands. Keep one "
        "status, as with {}; a row that cancels another does not remove it.",
        title(),
        std::ranges::any_of(values_, stands) ? keep(stands)
                                             : where_flag(reading_->table, reading_->columns, column_, ""));
  }

  /// Whether it is true on some rows and not on others. A record may leave out what is false.
  [[nodiscard]] bool is_true_or_false() const {
    const auto is_truth = [](std::string_view value) { return is_one_of(value, {"true", "false"}); };
    const auto fits = [&](std::string_view value) { return is_truth(value) || is_missing(value); };
    return std::ranges::any_of(values_, is_truth) && std::ranges::all_of(values_, fits) &&
           (values_.size() > 1 || filled_ < std::ssize(reading_->kept_rows()));
  }

  /// Its values repeat, and are names or ids.
  [[nodiscard]] bool could_name_bidders() const {
    return lacks_bidders() && repeats() &&
           (!is_number(values_.front()) || names_a_label(reading_->name(column_)));
  }

  [[nodiscard]] bool names_bidders() const {
    return lacks_bidders() && repeats() &&
           is_one_of(subject_, {"bidder",  "buyer",  "advertiser", "user",     "name",   "participant",
                                "trader",  "dealer", "account",    "customer", "client", "firm",
                                "company", "bank",   "investor",   "agent",    "player", "subject",
                                "member",  "owner",  "team",       "wallet",   "email"});
  }

  [[nodiscard]] bool names_auctions() const {
    if (!parts_a_book()) return false;
    // One auction may also take bids on several days.
    if (is_one_of(subject_, {"date", "day", "week", "month", "year"})) return is_in_blocks();
    return is_one_of(
        subject_, {"auction", "tender",  "sale",   "lot",        "item",     "product", "listing", "keyword",
                   "market",  "symbol",  "ticker", "instrument", "security", "isin",    "cusip",   "round",
                   "period",  "session", "hour",   "slot",       "interval", "delivery"});
  }

  /// Whatever its name: each value has a block of rows, and the bidding starts afresh with each block. Either
  /// the same bidders come again, or else the prices are in order within the blocks and not across them.
  [[nodiscard]] bool restarts_the_bidding() const {
    if (!parts_a_book() || !is_in_blocks()) return false;
    const Columns& columns = reading_->columns;
    std::unordered_map<std::string_view, std::string_view> block_of_bidder;
    Count returns = 0;
    std::map<std::pair<bool, bool>, Count>
        steps;  // By whether it is within a block, and whether the price rises.
    std::optional<Rational> last;
    for (std::size_t k = 0; k < std::min<std::size_t>(rows_.size(), 100'000); ++k) {
      const std::string_view block = cell(rows_[k], column_);
      if (columns.bidder &&
          std::exchange(block_of_bidder.try_emplace(cell(rows_[k], *columns.bidder), block).first->second,
                        block) != block)
        ++returns;
      const auto price = reading_->number(rows_[k], columns.price);
      if (price && last && price != last) ++steps[{block == cell(rows_[k - 1], column_), *last < *price}];
      last = price;
    }
    const auto went = [&](bool within, bool rises) { return steps.contains({within, rises}); };
    const bool is_one_ladder =
        !(went(true, true) || went(false, true)) || !(went(true, false) || went(false, false));
    return !is_one_ladder && (columns.bidder ? returns > 1 : went(true, true) != went(true, false));
  }

  [[nodiscard]] std::string either_value() const {
    const auto with = [&](std::string_view value) {
      return where_flag(reading_->table, reading_->columns, column_, value);
    };
    return with(values_.front()) + " or " + with(values_.size() > 1 ? values_[1] : "");
  }

  [[nodiscard]] std::string auctions_note(bool may_be_bidders) const {
    return fmt::format(
        "{} seems to part the rows into several auctions, and they were read as one. {} {}{} for one of "
        "them{}.",
        title(), give(), reading_->columns.each ? "" : "--each " + spec() + " for a result for each, or ",
        keep([](auto) { return true; }),
        may_be_bidders && lacks_bidders() ? "; if it names the bidders, give --bidder-column " + spec() : "");
  }

 private:
  [[nodiscard]] std::string_view cell(Count row, Count column) const {
    return reading_->table.cell(row, column);
  }
  [[nodiscard]] std::string title() const { return reading_->title(column_); }
  [[nodiscard]] std::string spec() const {
    return shell_word(column_for_flag(reading_->table, reading_->columns, column_));
  }
  [[nodiscard]] bool has(Words words) const {
    return std::ranges::any_of(values_, [&](std::string_view value) { return is_one_of(value, words); });
  }
  [[nodiscard]] bool lacks_bidders() const {
    return !reading_->columns.bidder && reading_->options.bidder_column.empty();
  }
  [[nodiscard]] bool repeats() const { return values_.size() > 1 && filled_ > std::ssize(values_); }
  [[nodiscard]] bool parts_a_book() const {
    // A value that stands only on the first row of its group leaves gaps, and does not repeat.
    return values_.size() > 1 && (filled_ > std::ssize(values_) || has_gaps_) &&
           (varies_in_a_book_ || !reading_->columns.each);
  }
  [[nodiscard]] bool is_in_blocks() const { return runs_ == std::ssize(values_) && filled_ >= 3 * runs_; }
  /// The flags refuse or drop a row whose cell is empty.
  [[nodiscard]] const char* give() const {
    const bool is_complete =
        std::ranges::none_of(reading_->kept_rows(), [&](Count row) { return cell(row, column_).empty(); });
    return is_complete ? "Give" : "Fill its empty cells and give";
  }

  /// The `--where` for the first value that is wanted, or else for the first.
  template <class Predicate>
  [[nodiscard]] std::string keep(const Predicate& is_wanted) const {
    const auto found = std::ranges::find_if(values_, is_wanted);
    return where_flag(reading_->table, reading_->columns, column_,
                      found == values_.end() ? values_.front() : *found);
  }

  const TableReading* reading_;
  Count column_;
  std::string subject_;
  std::span<const Count> rows_;           // As far as they were looked at.
  std::vector<std::string_view> values_;  // In order of appearance.
  Count filled_ = 0;
  Count runs_ = 0;
  bool has_gaps_ = false;
  bool varies_in_a_book_ = false;
};

/// A "player" may be who bids or what is sold, so a name only raises the doubt, and does not settle it.
std::string bidders_note(const TableReading& reading, const std::vector<Count>& columns) {
  std::vector<std::string> titles;
  std::vector<std::string> flags;
  for (const Count column : columns) {
    titles.push_back(reading.title(column));
    flags.push_back("--bidder-column " + shell_word(column_for_flag(reading.table, reading.columns, column)));
  }
  return fmt::format(
      "Each row was read as a bidder of its own, but values repeat in {}. For a column that names the "
      "bidders give {}, "
      "and otherwise --bidder-column none. For one that names what is sold, see --each and --where.",
      fmt::join(titles, " and "), fmt::join(flags, " or "));
}

}  // namespace

std::vector<std::string> doubts_about_groups(const TableReading& reading) {
  enum class Kind { sides, statuses, auctions, bidders, unnamed };
  std::map<Kind, std::string> first_of;
  std::vector<std::string> truths;
  std::vector<Count> repeating;
  Count said = 0;
  reading.for_each_unused([&](Count column, const std::vector<Count>& rows) {
    if (said == 20) return;  // Wording a note takes a pass over the header.
    const Grouping grouping(reading, column, rows);
    ++said;
    if (const auto sides = grouping.sides()) {
      first_of.emplace(Kind::sides, *sides);
    } else if (const auto statuses = grouping.statuses()) {
      first_of.emplace(Kind::statuses, *statuses);
    } else if (grouping.is_true_or_false()) {
      truths.push_back(grouping.either_value());
    } else if (grouping.names_bidders()) {
      first_of.emplace(Kind::bidders, "");
      repeating.push_back(column);
    } else if (grouping.names_auctions()) {
      first_of.emplace(Kind::auctions, grouping.auctions_note(false));
    } else {
      --said;
      if (repeating.size() < 8 && grouping.could_name_bidders()) repeating.push_back(column);
      if (first_of.empty() && grouping.restarts_the_bidding())
        first_of.emplace(Kind::unnamed, grouping.auctions_note(true));
    }
  });
  if (first_of.contains(Kind::bidders)) first_of[Kind::bidders] = bidders_note(reading, repeating);
  if (first_of.size() > 1) first_of.erase(Kind::unnamed);  // A column with a name explains the blocks better.
  std::vector<std::string> notes(first_of.size());
  std::ranges::transform(first_of, notes.begin(), [](const auto& each) { return each.second; });
  if (!truths.empty())
    notes.push_back(fmt::format(
        "A true-or-false column parts the rows, and all were read as bids. If only one kind counts, give {}.",
        fmt::join(truths, "; or ")));
  return notes;
}

}  // namespace peakwait
