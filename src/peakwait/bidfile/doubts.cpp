#include <unordered_map>

#include "peakwait/bidfile/reading.hpp"
#include "peakwait/text/unicode.hpp"

// No list of names is ever complete, so these look at what a reading leaves out.

namespace peakwait {
namespace {

/// The numbers in a time, from the year down. Under `day_first`, 1/2/2024 is in February.
std::vector<Rational> parts_of_time(std::string_view cell, bool day_first) {
  const std::string text = lower_case(cell);
  std::vector<Rational> parts;
  for (std::size_t end = 0, start = 0; (start = text.find_first_of("0123456789", end)) < text.size();) {
    end = std::min(text.find_first_not_of("0123456789", start), text.size());
    const Count part = as_position(text.substr(start, std::min<std::size_t>(end - start, 9))).value_or(0);
    const bool is_of_twelve = text.find(':') == end && (text.ends_with("am") || text.ends_with("pm"));
    parts.emplace_back(is_of_twelve ? part % 12 + (text.ends_with("pm") ? 12 : 0) : part);
  }
  if (parts.size() < 3 || parts[0] > 31 || text.find(':') < 3) return parts;
  if (day_first) std::swap(parts[0], parts[1]);
  if (parts[2] > 31) std::rotate(parts.begin(), parts.begin() + 2, parts.begin() + 3);
  return parts;
}

bool names_auctions(const UnusedColumn& it) { return is_listed(it.subject, auction_words); }

/// "Price 2" is of the family "price". Signs count, so "MW" and "$/MW" are two families.
std::string family_of(std::string_view name) {
  std::string family = lower_case(name_key(name));
  std::erase_if(family, [](char c) {
    return std::string_view("0123456789 _.-[]()").find(c) != std::string_view::npos;
  });
  return family;
}

class Doubts {
 public:
  Doubts(const Reading& reading, const std::vector<UnusedColumn>& unused)
      : reading_(reading), unused_(unused) {}

  /// The table of doubts. Each adds a sentence if it arises.
  std::vector<std::string> all() && {
    rows_that_are_no_bids();
    headings_among_the_bids();
    several_auctions(raised_bids());
    if (!further_bids()) quantities_left_out();
    rival_quantities();
    running_totals();
    merged_quantities();
    thousands_or_decimals();
    prices_that_are_no_prices();
    rows_lost_to_a_spelling();
    if (columns_.each) two_spellings(*columns_.each, "auctions");
    if (asks_who_bids()) {
      bidders_left_out();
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
  [[nodiscard]] auto holding(Holds what, Count most = 8) const {
    return unused_ | std::views::filter([what](const UnusedColumn& it) { return it.holds == what; }) |
           std::views::take(most);
  }
  [[nodiscard]] std::string title(Count column) const { return columns_.title(column); }
  [[nodiscard]] std::string flag(Count column) const { return columns_.in_a_flag(column); }
  [[nodiscard]] std::string where(Count column, std::string_view value, bool keeps = true) const {
    return "--where " + columns_.in_a_flag(column, (keeps ? "=" : "!=") + std::string(value));
  }
  [[nodiscard]] Rational number(Count row, Count column) const {
    return reading_.amounts.glance(row, column).value_or(0);
  }
  [[nodiscard]] bool asks_who_bids() const {
    return options_.asks_who_bids || options_.keep_highest || has_budgets_ ||
           (options_.cumulative && columns_.prices.size() == 1);
  }
  [[nodiscard]] bool has_budget(Count row) const {
    return columns_.budget && !is_missing(table_.cell(row, *columns_.budget));
  }

  void rows_that_are_no_bids() {
    for (const auto& [what, sign] :
         {std::pair{Holds::sides, "seems to part buyers from sellers"},
          {Holds::statuses, "seems to say which bids stand, and no row removes another"},
          {Holds::truths, "is true on only some rows"},
          {Holds::units, "seems to give several currencies or units"}}) {
      for (const UnusedColumn& it : holding(what)) {
        std::vector<std::string> kept;
        std::vector<std::string> dropped;
        for (const std::string_view value : it.values | std::views::take(12))
          (it.rules_out(value) ? dropped : kept).push_back(where(it.column, value, !it.rules_out(value)));
        if (it.has_gaps) kept.push_back(where(it.column, ""));
        if (kept.empty()) {
          say("By {}, no row is a standing bid to buy. To read such rows, give {}.", title(it.column),
              where(it.column, it.values.front()));
          continue;
        }
        // Where the values do not tell which rows are the bids, the user chooses.
        say("{} {}. Keep the bids with {}.", title(it.column), sign,
            dropped.empty() || kept.size() == 1 ? fmt::join(kept, " or ") : fmt::join(dropped, " "));
      }
    }
  }

  /// Skipping "Asks" or "Lot 2" would join what follows to the bids above.
  void headings_among_the_bids() {
    std::optional<Count> heading;
    for (Count row = columns_.first_row; options_.skip_invalid && row < table_.rows(); ++row) {
      if (at(reading_.gave_a_bid, row) && heading)
        return say("{} on {} looks like a heading. Put each part in a file of its own.",
                   in_quotes(table_.cell(*heading, 0)), table_.place(*heading));
      if (at(reading_.gave_a_bid, row) || table_.width(row) > 1 || columns_.repeats_the_header(row)) continue;
      const std::vector<std::string> words = words_of(table_.cell(row, 0));
      if (!words.empty() && words.size() <= 2 &&
          (is_listed(words[0], selling_words) || is_listed(words[0], auction_words)))
        heading = row;
    }
  }

  /// Whether the prices of each bidder who repeats rise with time. A long log may have a few exceptions.
  [[nodiscard]] bool rise_with_time(Count bidder, Count time, bool day_first) const {
    const auto pooled = std::ranges::find(unused_, Holds::auctions, &UnusedColumn::holds);
    const Count auction = pooled != unused_.end() && pooled->column != time ? pooled->column : bidder;
    std::map<std::array<std::string_view, 3>, std::vector<std::pair<std::vector<Rational>, Rational>>> logs;
    for (const Count row : reading_.rows_of_bids() | std::views::take(100'000)) {
      if (is_missing(table_.cell(row, time))) continue;
      const auto moment = reading_.amounts.glance(row, time);
      logs[{table_.cell(row, bidder), reading_.auction_of(row), table_.cell(row, auction)}].emplace_back(
          moment ? std::vector{*moment} : parts_of_time(table_.cell(row, time), day_first),
          number(row, price_));
    }
    Count rises = 0;
    Count falls = 0;
    for (auto& [who, log] : logs) {
      std::ranges::sort(log);
      for (std::size_t k = 1; k < log.size(); ++k) {
        if (log[k - 1].first != log[k].first && log[k - 1].second != log[k].second)
          ++(log[k - 1].second < log[k].second ? rises : falls);
      }
    }
    return rises > 10 * falls;
  }

  /// Whether the file is a log of raised bids, or was said to be one.
  bool raised_bids() {
    if (options_.keep_highest || options_.keep_all) return true;
    const std::optional<Count> bidder = columns_.likely_bidder;
    if (!bidder || quantity_ || columns_.prices.size() > 1) return false;
    const auto times = std::ranges::find_if(unused_, [&](const UnusedColumn& it) {
      return it.varies &&
             (it.holds == Holds::times ||
              (it.holds == Holds::auctions && it.is_time && !names_auctions(it))) &&
             (rise_with_time(*bidder, it.column, false) || rise_with_time(*bidder, it.column, true));
    });
    if (times == unused_.end()) return false;
    say("Each bidder's prices rise with {}, as in a log of raised bids. Give {}--keep highest or --keep all.",
        title(times->column), columns_.bidder ? "" : "--bidder-column " + flag(*bidder) + " and ");
    return true;
  }

  void several_auctions(bool is_a_log) {
    const bool is_one_named = std::ranges::any_of(holding(Holds::auctions), names_auctions);
    for (const UnusedColumn& it : holding(Holds::auctions)) {
      // Raised bids, or a column with a name, explain the blocks better.
      if (!names_auctions(it) && (is_one_named || (is_a_log && it.is_time))) continue;
      say("{} seems to part the rows into several auctions. {} {}{} for one of them{}.", title(it.column),
          it.has_gaps ? "Fill its empty cells and give" : "Give",
          columns_.each ? "" : "--each " + flag(it.column) + " for a result for each, or ",
          where(it.column, it.values.front()),
          lacks_bidders_ && !names_auctions(it) ? ", or --bidder-column " + flag(it.column) : "");
    }
  }

  /// "price2" beside "price1". The flags list the whole family, and that of the quantities if it is as large.
  bool further_bids() {
    std::set<Count> prices(columns_.prices.begin(), columns_.prices.end());
    std::set<Count> quantities(columns_.quantities.begin(), columns_.quantities.end());
    const std::string_view first = columns_.name(price_);
    std::optional<Count> further;
    for (const UnusedColumn& it : holding(Holds::amounts, forever)) {
      const std::string family = family_of(it.name);
      if (!family.empty() && family == family_of(first) && folded(it.name) != folded(first)) {
        prices.insert(it.column);
        further = further.value_or(it.column);
      }
      const bool is_usual_one = is_usual(family, Role::quantity) || is_usual(family, Role::likely_quantity);
      if (quantity_ ? family == family_of(columns_.name(*quantity_)) : is_usual_one)
        quantities.insert(it.column);
    }
    if (!further) return false;
    const auto listed = [](const std::set<Count>& columns) {
      return fmt::to_string(fmt::join(columns | std::views::transform([](Count k) { return k + 1; }), ","));
    };
    say("{} may hold further bids. If so, give --price-column {} --quantity-column {}.", title(*further),
        listed(prices), quantities.size() == prices.size() ? listed(quantities) : "none, or one for each");
    return true;
  }

  void quantities_left_out() {
    std::vector<std::string> flags;
    for (const UnusedColumn& it : holding(Holds::amounts, forever)) {
      const bool has_one_value = !it.varies && (it.repeats || it.has_gaps);
      if (flags.size() < 8 && (!has_one_value || has_word(it.name, "qty quantity")))
        flags.push_back("--quantity-column " + flag(it.column));
    }
    if (quantity_ || !options_.quantity_column.empty() || flags.empty()) return;
    say("A column of numbers is unused. Give {}, or --quantity-column none if each row is one copy; if it is "
        "the real price, give --price-column too.",
        fmt::join(flags, " or "));
  }

  /// A usual name can mislead: a "count" may be of orders, and a "volume" of money.
  void rival_quantities() {
    if (!quantity_ || !options_.quantity_column.empty()) return;
    const auto is_worth_of = [&](Count worth, Count quantity) {
      return std::ranges::all_of(reading_.rows_of_bids() | std::views::take(20), [&](Count row) {
        const Rational product = number(row, price_) * number(row, quantity);
        return 99 * number(row, worth) <= 100 * product && 99 * product <= 100 * number(row, worth);
      });
    };
    const Count quantity = *quantity_;
    for (const UnusedColumn& it : holding(Holds::amounts, forever)) {
      if ((is_usual(it.name, Role::likely_quantity) || it.subject == "amount") &&
          !is_worth_of(it.column, quantity) &&
          (folded(columns_.name(quantity)) == "count" || is_worth_of(quantity, it.column)))
        return say("Both {} and {} could be the quantity; give --quantity-column.", title(it.column),
                   title(quantity));
    }
  }

  void running_totals() {
    if (!quantity_ || options_.cumulative || options_.price_is_total) return;
    const auto runs = [](auto& word) { return has_stem(word, {"cum", "kum", "accum", "acum", "running"}); };
    const bool is_named = std::ranges::any_of(words_of(columns_.name(*quantity_)), runs);
    if (is_named || looks_cumulative(reading_))
      say("{} looks like the total demand at each price or higher. If so, give --cumulative.",
          title(*quantity_));
  }

  /// A price may well be shared by several bids, but a quantity that spans rows may be their sum.
  void merged_quantities() {
    for (const auto& [column, row] : reading_.source.merged_numbers) {
      if (std::ranges::count(quantity_ ? columns_.quantities : columns_.prices, column) > 0)
        say("A cell of {} is merged down into {}. If it should count once, unmerge it.", title(column),
            table_.place(row));
    }
  }

  /// Whatever writes 4.000 for four would write 650.000 too, and 1.125 is seldom beside 650.
  void thousands_or_decimals() {
    if (!reading_.amounts.settled_by.empty()) return;
    for (const Count column : columns_.of_numbers()) {
      std::string_view pointed;
      std::string_view bare;
      bool has_idle_zero = false;
      const auto could_be_grouped = [&](Count row) {
        const std::string_view cell = table_.cell(row, column);
        if (table_.holds_number(row, column) || cell == "0" || is_missing(cell)) return true;
        const bool is_bare = cell.find('.') == std::string_view::npos;
        if (std::string_view& longest = is_bare ? bare : pointed; cell.size() > longest.size())
          longest = cell;
        has_idle_zero = has_idle_zero || (!is_bare && cell.ends_with('0'));
        // Any number with a point that reads in only one way would have settled the mark.
        return is_bare ? cell.size() <= 4 : cell.find_first_not_of("0123456789.") == std::string_view::npos;
      };
      if (std::ranges::all_of(reading_.rows_of_bids(), could_be_grouped) && !pointed.empty() &&
          bare.size() >= (has_idle_zero ? 1 : 3))
        return say(
            "Beside {}, {} may have thousands. If so give --decimal comma, and if not --decimal point.",
            in_quotes(bare), in_quotes(pointed));
    }
  }

  void prices_that_are_no_prices() {
    const std::string_view name = columns_.name(price_);
    if (has_word(name, "yield yields yld ytm discount spread rendite rendement rendimiento") &&
        !has_word(name, "price"))
      say("A lower yield is usually the better bid. If so, turn {} into a price.", title(price_));
    if (options_.price_column.empty() && has_word(name, "ask asks sell") && !is_usual(name, Role::price))
      say("{} seems to hold sellers' prices. If they are bids, give --price-column {}.", title(price_),
          flag(price_));
    // "R100" may be a hundred rand, or a reference.
    const std::string& word = reading_.amounts.currency_word;
    const auto is_like_an_id = [&](Count row) {
      return table_.cell(row, price_).starts_with(word) &&
             as_position(table_.cell(row, price_).substr(word.size()));
    };
    if (!word.empty() && options_.price_column.empty() && !is_usual(name, Role::price) &&
        std::ranges::all_of(reading_.rows_of_bids(), is_like_an_id))
      say("{} may hold ids. If they are prices, give --price-column {}.", title(price_), flag(price_));
  }

  void rows_lost_to_a_spelling() {
    for (const Columns::Test& test : columns_.where) {
      const std::string loose = loose_key(test.value);
      for (Count row = columns_.first_row; !loose.empty() && row < table_.rows(); ++row) {
        const std::string_view value = table_.cell(row, test.column);
        if (value != test.value && loose_key(value) == loose && name_key(value) != name_key(test.value))
          return say("--where keeps {} and drops {}. If they are one, spell them alike.",
                     in_quotes(test.keeps ? test.value : value), in_quotes(test.keeps ? value : test.value));
      }
    }
  }

  void two_spellings(Count column, const char* things) {
    const bool spans_auctions = column == columns_.bidder && columns_.budget;  // Any row may have her budget.
    std::unordered_map<std::string, std::string_view> spelled;
    for (const Count row : columns_.rows()) {
      if (!spans_auctions && !at(reading_.gave_a_bid, row)) continue;
      const std::string_view name = table_.cell(row, column);
      const std::string_view book = spans_auctions || column == columns_.each ? "" : reading_.auction_of(row);
      const std::string_view earlier =
          spelled.emplace(loose_key(name).append("\n").append(book), name).first->second;
      if (earlier != name && name_key(earlier) != name_key(name))
        return say("{} and {} would count as two {}. If they are one, spell them alike.", in_quotes(earlier),
                   in_quotes(name), things);
    }
  }

  /// A "player" may be who bids or what is sold, so a name only raises the doubt, and does not settle it.
  void bidders_left_out() {
    if (!lacks_bidders_) return;
    const bool lacks_budgets = has_budgets_ && !std::ranges::all_of(reading_.rows_of_bids(), [&](Count row) {
                                 return has_budget(row);
                               });
    std::string flags;
    for (const UnusedColumn& it : holding(Holds::bidders)) {
      if (it.values.size() > 1 && (it.repeats || lacks_budgets || (columns_.budget && columns_.each)))
        flags += "--bidder-column " + flag(it.column) + " or ";
    }
    if (!flags.empty()) return say("A column may name the bidders. Give {}--bidder-column none.", flags);
    if (lacks_budgets)
      say("Only some rows have a budget. Say whose they are with --bidder-column, which may be none.");
  }

  void names_that_are_no_names() {
    for (const Book& book : reading_.file.books) {
      for (Count owner = 0; owner < std::ssize(book.owners); ++owner) {
        const std::string& name = at(book.owners, owner).id;
        const bool is_placeholder =
            (is_missing(name) && name != "Na" && name != "Nan") ||
            is_one_of(name, "? -- n.a. <na> nil unknown anonymous private missing undefined");
        if (is_placeholder && (reading_.outbid > 0 || std::ranges::count(book.owner_of_row, owner) > 1))
          return say("All rows named {} would be one bidder. --bidder-column none makes each row a bidder.",
                     in_quotes(name));
      }
    }
  }

  const Reading& reading_;
  const std::vector<UnusedColumn>& unused_;
  const Table& table_ = reading_.source.table;
  const Columns& columns_ = reading_.columns;
  const ReadOptions& options_ = reading_.options;
  Count price_ = columns_.price();
  std::optional<Count> quantity_ = columns_.quantity();
  bool lacks_bidders_ = !columns_.bidder && options_.bidder_column.empty();
  bool has_budgets_ =
      columns_.budget && std::ranges::any_of(columns_.rows(), [&](Count row) { return has_budget(row); });
  std::vector<std::string> doubts_ = reading_.source.doubts;
};

}  // namespace

void require_no_doubt(const Reading& reading, const std::vector<UnusedColumn>& unused) {
  std::string listed;
  Count number = 0;
  for (const std::string& doubt : Doubts(reading, unused).all())
    listed += fmt::format(" ({}) {}", ++number, doubt);
  if (number == 0) return;
  refuse("it could be misread.{} Settle each doubt, or give --as-is to read the file as it stands.", listed);
}

}  // namespace peakwait
