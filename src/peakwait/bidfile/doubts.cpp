#include "peakwait/bidfile/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <unordered_map>

#include "peakwait/bidfile/cumulative.hpp"
#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/bidfile/header_row.hpp"
#include "peakwait/bidfile/unused_column.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// "4.000" or "12.500": with a decimal comma these would be thousands.
bool could_be_thousands(std::string_view cell) {
  const std::size_t point = cell.find('.');
  return point >= 1 && point <= 3 && cell.size() == point + 4 && cell.front() != '0' &&
         cell.find_first_not_of("0123456789.") == std::string_view::npos;
}

/// The numbers in a time, from the year down. Under `day_first`, 1/2/2024 is in February.
std::vector<Rational> parts_of_time(std::string_view cell, bool day_first) {
  const std::string text = lower_case(cell);
  std::vector<Rational> parts;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_of("0123456789", end)) != std::string::npos;) {
    end = text.find_first_not_of("0123456789", start);
    Count part = as_position(text.substr(start, std::min<std::size_t>(end - start, 9))).value_or(0);
    const bool is_hour = end < text.size() && text[end] == ':' && text.find(':') == end;
    if (is_hour && (text.ends_with("am") || text.ends_with("pm")))
      part = part % 12 + (text.ends_with("pm") ? 12 : 0);
    parts.emplace_back(part);
  }
  if (parts.size() < 3 || parts[0] > 31 || text.find(':') < 3) return parts;
  if (day_first) std::swap(parts[0], parts[1]);
  if (parts[2] > 31) std::rotate(parts.begin(), parts.begin() + 2, parts.begin() + 3);
  return parts;
}

/// Each member adds a sentence if its doubt arises.
class Doubts {
 public:
  explicit Doubts(const TableReading& reading)
      : reading_(reading),
        table_(reading.table),
        columns_(reading.columns),
        options_(reading.options),
        unused_(unused_columns(reading)) {}

  std::vector<std::string> all(NumberStyle style) {
    rows_that_are_no_bids();
    headings_among_the_bids();
    several_auctions(raised_bids());
    if (!further_bids()) quantities_left_out();
    rival_quantities();
    running_totals();
    if (!options_.decimal && !style.settled_at_line) thousands_or_decimals();
    prices_that_may_be_ids();
    yields_as_prices();
    if (columns_.each) two_spellings(*columns_.each, "auctions");
    rows_lost_to_a_spelling();
    if (asks_who_bids()) {
      bidders_left_out();
      budgets_without_bidders();
      names_that_are_no_names();
      if (columns_.bidder) two_spellings(*columns_.bidder, "bidders");
    }
    return std::move(doubts_);
  }

 private:
  template <class... Parts>
  void say(fmt::format_string<Parts...> sentence, Parts&&... parts) {
    doubts_.push_back(fmt::format(sentence, std::forward<Parts>(parts)...));
  }

  /// The first few, since a message about thousands of columns helps no one.
  [[nodiscard]] std::vector<const UnusedColumn*> holding(Holds what, std::size_t most = 8) const {
    std::vector<const UnusedColumn*> found;
    for (const UnusedColumn& each : unused_) {
      if (each.holds == what && found.size() < most) found.push_back(&each);
    }
    return found;
  }

  template <class Predicate>
  [[nodiscard]] bool all_bids(const Predicate& holds) const {
    for (Count row = columns_.first_row; row < table_.rows(); ++row) {
      if (at(reading_.read.is_kept, row) && !holds(row)) return false;
    }
    return true;
  }

  [[nodiscard]] std::string title(Count column) const { return reading_.title(column); }
  [[nodiscard]] std::string spec(Count column) const {
    return shell_word(column_for_flag(table_, columns_, column));
  }
  [[nodiscard]] bool lacks_bidders() const { return !columns_.bidder && options_.bidder_column.empty(); }
  [[nodiscard]] bool asks_who_bids() const {
    return options_.asks_who_bids || options_.keep_highest ||
           (options_.cumulative && columns_.more_bids.empty()) ||
           std::ranges::any_of(reading_.read.file.books, &Book::has_budgets);
  }

  /// The flags that keep just the bids, or a choice of them where the values do not tell which those are.
  [[nodiscard]] std::string flags_to_keep(const UnusedColumn& it) const {
    std::vector<std::string> kept;
    std::vector<std::string> dropped;
    for (const std::string_view value :
         std::span(it.values).first(std::min<std::size_t>(it.values.size(), 12))) {
      (it.rules_out(value) ? dropped : kept)
          .push_back(where_flag(table_, columns_, it.column, value, !it.rules_out(value)));
    }
    if (it.has_gaps) kept.push_back(where_flag(table_, columns_, it.column, ""));
    if (dropped.empty()) return fmt::format("{}", fmt::join(kept, " or "));
    return kept.size() == 1 ? kept.front() : fmt::format("{}", fmt::join(dropped, " "));
  }

  void rows_that_are_no_bids() {
    for (const UnusedColumn* it : holding(Holds::sides))
      say("{} seems to part buyers from sellers. Keep the buyers with {}.", title(it->column),
          flags_to_keep(*it));
    for (const UnusedColumn* it : holding(Holds::statuses)) {
      say("{} seems to say which bids stand. Keep those with {}; a row that cancels another does not remove "
          "it.",
          title(it->column), flags_to_keep(*it));
    }
    for (const UnusedColumn* it : holding(Holds::truths))
      say("{} is true on only some rows. If one kind counts, give {}.", title(it->column),
          flags_to_keep(*it));
  }

  /// Skipping "Asks" or "Lot 2" would join what follows to the bids above.
  void headings_among_the_bids() {
    const auto parts_the_rows = [](const std::string& word) {
      return means_selling(word) || means_an_auction(word);
    };
    std::optional<Count> heading;
    for (Count row = columns_.first_row; options_.skip_invalid && row < table_.rows(); ++row) {
      if (at(reading_.read.is_kept, row) && heading) {
        return say(
            "{} on {} looks like the heading of other rows than these bids. Put each part in a file of its "
            "own.",
            in_quotes(table_.cell(*heading, 0)), table_.place(table_.line(*heading)));
      }
      if (at(reading_.read.is_kept, row) || table_.width(row) > 1 ||
          repeats_the_header(table_, columns_, row))
        continue;
      const std::vector<std::string> words = words_of(table_.cell(row, 0));
      if (!words.empty() && words.size() <= 2 && parts_the_rows(words.front())) heading = row;
    }
  }

  /// Whether the prices of each bidder who repeats rise with time. A long log may have a few exceptions.
  [[nodiscard]] bool rise_with_time(Count bidder, Count time, bool day_first) const {
    const auto auctions = holding(Holds::auctions);
    const bool is_pooled = !auctions.empty() && auctions.front()->column != time;
    std::map<std::array<std::string_view, 3>, std::vector<Count>> rows_of;
    for (const Count row : reading_.kept_rows()) {
      const std::string_view pooled = is_pooled ? table_.cell(row, auctions.front()->column) : "";
      if (!is_missing(table_.cell(row, time)))
        rows_of[{table_.cell(row, bidder), reading_.auction_of(row), pooled}].push_back(row);
    }
    Count rises = 0;
    Count falls = 0;
    for (const auto& [who, rows] : rows_of) {
      if (rows.size() == 1) continue;
      std::vector<std::pair<std::vector<Rational>, Rational>> log;
      for (const Count row : rows) {
        const auto number = reading_.number(row, time);
        log.emplace_back(number ? std::vector{*number} : parts_of_time(table_.cell(row, time), day_first),
                         reading_.number(row, columns_.price).value_or(0));
      }
      std::ranges::sort(log);
      for (std::size_t k = 1; k < log.size(); ++k) {
        if (log[k - 1].first != log[k].first && log[k - 1].second != log[k].second)
          ++(log[k - 1].second < log[k].second ? rises : falls);
      }
    }
    return rises > 10 * falls;
  }

  bool raised_bids() {
    if (columns_.quantity || !columns_.more_bids.empty() || options_.keep_highest || options_.keep_all)
      return false;
    if (!reading_.likely_bidder) return false;
    const Count bidder = *reading_.likely_bidder;
    for (const UnusedColumn& it : unused_) {
      if (!it.varies || (it.holds != Holds::times && !is_days(it))) continue;
      if (!rise_with_time(bidder, it.column, false) &&
          (is_number(it.values.front()) || !rise_with_time(bidder, it.column, true)))
        continue;
      say("Each bidder's prices rise with {}, as in a log of raised bids. Give {}--keep highest to count "
          "only her last, "
          "or --keep all if each row is one more copy.",
          title(it.column), columns_.bidder ? "" : "--bidder-column " + spec(bidder) + " and ");
      return true;
    }
    return false;
  }

  /// Times that come in blocks, so that each may be an auction.
  [[nodiscard]] static bool is_days(const UnusedColumn& it) {
    return it.holds == Holds::auctions && !means_an_auction(it.subject) && names_a_time(it.name);
  }

  void several_auctions(bool is_a_log) {
    std::vector<const UnusedColumn*> found = holding(Holds::auctions);
    // Bidders who raise their bids come again from day to day, in one auction.
    if (is_a_log || options_.keep_highest || options_.keep_all)
      std::erase_if(found, [](const auto* it) { return is_days(*it); });
    // A column with a name explains the blocks better.
    const auto is_named = [](const UnusedColumn* it) { return means_an_auction(it->subject); };
    if (std::ranges::any_of(found, is_named)) std::erase_if(found, std::not_fn(is_named));
    for (const UnusedColumn* it : found) {
      say("{} seems to part the rows into several auctions. {} {}{} for one of them{}.", title(it->column),
          it->has_gaps ? "Fill its empty cells and give" : "Give",
          columns_.each ? "" : "--each " + spec(it->column) + " for a result for each, or ",
          where_flag(table_, columns_, it->column, it->values.front()),
          lacks_bidders() && !is_named(it)
              ? "; if it names the bidders, give --bidder-column " + spec(it->column)
              : "");
    }
  }

  /// "price2" beside "price1". The flags list the whole family, each price with the quantity of its number.
  bool further_bids() {
    const Numbered first = as_numbered(reading_.name(columns_.price));
    std::string of_quantities =
        columns_.quantity ? as_numbered(reading_.name(*columns_.quantity)).family : "";
    std::vector<Columns::Bid> bids = columns_.bids();
    std::map<std::string, Count> quantity_numbered;
    for (const UnusedColumn* it : holding(Holds::amounts, unused_.size())) {
      const auto [family, number] = as_numbered(it->name);
      if (family.empty()) continue;
      if (family == first.family && number != first.number) bids.push_back({it->column, {}});
      if (of_quantities.empty() && options_.quantity_column.empty() && number == first.number &&
          (is_usual(family, Role::quantity) || is_usual(family, Role::likely_quantity)))
        of_quantities = family;
      if (family == of_quantities) quantity_numbered.emplace(number, it->column);
    }
    if (bids.size() == columns_.bids().size()) return false;
    std::vector<Count> prices;
    std::vector<Count> quantities;
    for (auto [price, quantity] : bids) {
      const auto partner = quantity_numbered.find(as_numbered(reading_.name(price)).number);
      if (!quantity && partner != quantity_numbered.end()) quantity = partner->second;
      prices.push_back(price + 1);
      if (quantity) quantities.push_back(*quantity + 1);
    }
    std::string more = columns_.quantity ? ", with a quantity column for each or --quantity-column none" : "";
    if (quantities.size() == prices.size())
      more = fmt::format(" --quantity-column {}", fmt::join(quantities, ","));
    say("{} is not used. If it holds further bids, list every such column, as in --price-column {}{}.",
        title(bids[columns_.bids().size()].price), fmt::join(prices, ","), more);
    return true;
  }

  void quantities_left_out() {
    if (columns_.quantity || !options_.quantity_column.empty()) return;
    std::vector<std::string> flags;
    for (const UnusedColumn* it : holding(Holds::amounts, unused_.size())) {
      const bool is_named = std::ranges::any_of(words_of(it->name), [](const auto& word) {
        return is_one_of(word, {"qty", "quantity"});
      });
      const bool has_one_value = !it->varies && (it->repeats || it->has_gaps);
      if ((is_named || !has_one_value) && flags.size() < 8)
        flags.push_back("--quantity-column " + spec(it->column));
    }
    if (flags.empty()) return;
    say("A column of numbers is unused, and may be the quantity. Give {}, or --quantity-column none if each "
        "row is one copy; if it is "
        "the real price, give --price-column too.",
        fmt::join(flags, " or "));
  }

  /// Whether, in the first rows and to within 1%, one column is the price times another.
  [[nodiscard]] bool is_worth_of(Count worth, Count quantity) const {
    Count rows_left = 20;
    return all_bids([&](Count row) {
      if (--rows_left < 0) return true;
      const Rational stated = reading_.number(row, worth).value_or(0);
      const Rational product =
          reading_.number(row, columns_.price).value_or(0) * reading_.number(row, quantity).value_or(0);
      return 99 * stated <= 100 * product && 99 * product <= 100 * stated;
    });
  }

  /// A usual name can mislead: a "count" may be of orders, and a "volume" of money.
  void rival_quantities() {
    if (!columns_.quantity || !options_.quantity_column.empty()) return;
    const Count quantity = *columns_.quantity;
    for (const UnusedColumn* it : holding(Holds::amounts, unused_.size())) {
      if ((!is_usual(it->name, Role::likely_quantity) && it->subject != "amount") ||
          is_worth_of(it->column, quantity))
        continue;
      if (folded(reading_.name(quantity)) != "count" && !is_worth_of(quantity, it->column)) continue;
      return say(
          "Both {} and {} could be the quantity. Choose with --quantity-column {} or --quantity-column {}.",
          title(it->column), title(quantity), spec(it->column), spec(quantity));
    }
  }

  void running_totals() {
    if (!columns_.quantity || options_.cumulative || options_.price_is_total) return;
    const auto means_running = [](const std::string& word) {
      return std::ranges::any_of(Words{"cum", "kum", "accum", "acum", "running"},
                                 [&](std::string_view stem) { return word.starts_with(stem); });
    };
    const RowsRead& read = reading_.read;
    if (std::ranges::none_of(words_of(reading_.name(*columns_.quantity)), means_running) &&
        !looks_cumulative(read))
      return;
    say("{} looks cumulative. If each is the total demand at its price or higher, {}give --cumulative.",
        title(*columns_.quantity),
        is_cumulative(read, read.curves) ? "" : "pick one buyers' curve with --where or --each, and ");
  }

  void thousands_or_decimals() {
    for (const Count column : columns_.of_numbers()) {
      std::string_view pointed;
      std::string_view bare;
      bool has_idle_zero = false;
      const bool all_could_be = all_bids([&](Count row) {
        const std::string_view cell = table_.cell(row, column);
        if (table_.holds_number(row, column) || is_missing(cell) || cell == "0") return true;
        if (cell.find('.') == std::string_view::npos) {
          if (cell.size() > bare.size()) bare = cell;
          return cell.size() <= 4;  // A longer number would have been grouped too.
        }
        if (cell.size() > pointed.size()) pointed = cell;
        has_idle_zero = has_idle_zero || cell.ends_with('0');
        return could_be_thousands(cell);
      });
      // Whatever writes 4.000 for four would write 650.000 too, and 1.125 is seldom beside 650.
      if (!all_could_be || pointed.empty() || bare.empty() || (!has_idle_zero && bare.size() < 3)) continue;
      return say(
          "Beside {}, the point of {} may group thousands. If so give --decimal comma, and if not --decimal "
          "point.",
          in_quotes(bare), in_quotes(pointed));
    }
  }

  /// "R100" may be a hundred rand, or a reference.
  void prices_that_may_be_ids() {
    const std::string& word = reading_.read.currency_word;
    std::string_view example;
    const auto is_like_an_id = [&](Count row) {
      example = table_.cell(row, columns_.price);
      return example.starts_with(word) && as_position(example.substr(word.size()));
    };
    if (word.empty() || !options_.price_column.empty() ||
        is_usual(reading_.name(columns_.price), Role::price) || !all_bids(is_like_an_id))
      return;
    say("{} may be an id. If it is a price in {}, give --price-column {}.", in_quotes(example),
        in_quotes(word), spec(columns_.price));
  }

  void yields_as_prices() {
    const auto is_yield = [](const std::string& word) {
      return is_one_of(word, {"yield", "yields", "yld", "ytm", "discount", "spread", "rendite", "rendement",
                              "rendimiento"});
    };
    const std::vector<std::string> words = words_of(reading_.name(columns_.price));
    if (std::ranges::none_of(words, is_yield) || std::ranges::count(words, "price") > 0) return;
    say("The highest value of {} would win, but a lower yield is usually the better bid. If so, turn it into "
        "a "
        "price first, and name that with --price-column.",
        title(columns_.price));
  }

  void two_spellings(Count column, const char* things) {
    // A budget may come from any row of its bidder.
    const bool spans_auctions = column == columns_.bidder && columns_.budget;
    std::unordered_map<std::string, std::string_view> spelled;
    for (Count row = columns_.first_row; row < table_.rows(); ++row) {
      if (!spans_auctions && !at(reading_.read.is_kept, row)) continue;
      const std::string_view name = table_.cell(row, column);
      const std::string_view book = spans_auctions || column == columns_.each ? "" : reading_.auction_of(row);
      const std::string_view earlier =
          spelled.emplace(loose_key(name).append("\n").append(book), name).first->second;
      if (earlier != name && name_key(earlier) != name_key(name))
        return say("{} and {} would count as two {}. If they are one, spell them alike.", in_quotes(earlier),
                   in_quotes(name), things);
    }
  }

  void rows_lost_to_a_spelling() {
    for (const auto& [column, wanted] : columns_.where) {
      const std::string loose = loose_key(wanted);
      for (Count row = columns_.first_row; row < table_.rows() && !loose.empty(); ++row) {
        const std::string_view value = table_.cell(row, column);
        if (value == wanted || loose_key(value) != loose || name_key(value) == name_key(wanted)) continue;
        return say("--where keeps {} and drops {}. If they are one, spell them alike.", in_quotes(wanted),
                   in_quotes(value));
      }
    }
  }

  /// A "player" may be who bids or what is sold, so a name only raises the doubt, and does not settle it.
  void bidders_left_out() {
    std::vector<std::string> flags;
    for (const UnusedColumn* it : holding(Holds::bidders)) {
      if (it->values.size() > 1 && (it->repeats || (columns_.budget && columns_.each)))
        flags.push_back("--bidder-column " + spec(it->column));
    }
    if (!lacks_bidders() || flags.empty()) return;
    say("Values repeat in a column that may name the bidders. Give {}, or --bidder-column none if each row "
        "is a "
        "bidder of its own. For a column that names what is sold, see --each and --where.",
        fmt::join(flags, " or "));
  }

  void budgets_without_bidders() {
    const auto has_budget = [&](Count row) { return !is_missing(table_.cell(row, *columns_.budget)); };
    if (!columns_.budget || !lacks_bidders() || all_bids(has_budget)) return;
    for (Count row = columns_.first_row; row < table_.rows(); ++row) {
      if (has_budget(row))
        return say(
            "Only some rows have a budget. If rows share one, say whose they are with --bidder-column; if "
            "not, give --bidder-column none.");
    }
  }

  void names_that_are_no_names() {
    for (const Book& book : reading_.read.file.books) {
      std::vector<Count> rows_of(book.owners.size());
      for (const Count owner : book.owner_of_row) ++at(rows_of, owner);
      for (std::size_t k = 0; k < rows_of.size(); ++k) {
        const std::string& name = book.owners[k].id;
        const bool is_placeholder = (is_missing(name) && name != "Na" && name != "Nan") ||
                                    is_one_of(name, {"?", "--", "n.a.", "<na>", "nil", "unknown", "anonymous",
                                                     "private", "missing", "undefined"});
        if (is_placeholder && (rows_of[k] > 1 || reading_.read.outbid > 0))
          return say(
              "All rows named {} would count as one bidder, but that may mean that the name is missing. "
              "--bidder-column none makes each row a bidder.",
              in_quotes(name));
      }
    }
  }

  const TableReading& reading_;
  const Table& table_;
  const Columns& columns_;
  const ReadOptions& options_;
  std::vector<UnusedColumn> unused_;
  std::vector<std::string> doubts_;
};

}  // namespace

std::optional<Count> column_behind_budgets(const Table& table, const Columns& columns) {
  std::vector<Count> found;
  for (Count column = 0; columns.budget && column < columns.width; ++column) {
    std::unordered_map<std::string_view, Count> budgets_of;
    bool fits = !columns.uses(column);
    for (Count row = columns.first_row; fits && row < table.rows(); ++row) {
      const std::string_view value = table.cell(row, column);
      fits =
          !value.empty() && (budgets_of[value] += is_missing(table.cell(row, *columns.budget)) ? 0 : 1) < 2;
    }
    if (fits && budgets_of.size() > 1 && std::ssize(budgets_of) < table.rows() - columns.first_row &&
        std::ranges::all_of(budgets_of, [](const auto& each) { return each.second == 1; }))
      found.push_back(column);
  }
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::vector<std::string> doubts_about(const TableReading& reading, NumberStyle style) {
  return Doubts(reading).all(style);
}

}  // namespace peakwait
