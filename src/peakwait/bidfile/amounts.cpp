#include "peakwait/bidfile/reading.hpp"
#include "peakwait/exact/numerals.hpp"

namespace peakwait {
namespace {

/// No lot can be this many times finer than the file's unit, and still leave few enough units.
bool is_too_fine(const Rational& denominator) {
  static const Rational limit = power(10, 15) * max_units;
  return denominator >= limit;
}

}  // namespace

Amounts::Amounts(const Columns& columns, std::optional<DecimalMark> given, char delimiter)
    : mark(given.value_or(DecimalMark::point)), settled_by(given ? "--decimal" : ""), columns_(columns) {
  if (given) return;
  const Table& table = columns.table;
  const std::vector<Count> of_numbers = columns.of_numbers();
  std::optional<std::pair<Count, std::string_view>> doubtful;
  for (const Count row : columns.rows()) {
    for (const Count column : of_numbers) {
      const std::string_view cell = table.cell(row, column);
      if (cell.find_first_of(".,") == std::string_view::npos || table.holds_number(row, column)) continue;
      const auto point = value_under(DecimalMark::point, cell);
      const auto comma = value_under(DecimalMark::comma, cell);
      if (point.has_value() != comma.has_value()) {
        mark = point ? DecimalMark::point : DecimalMark::comma;
        settled_by = table.place(row);
        return;
      }
      // A bare 1.234 in a plain list or CSV is the clean form. Elsewhere a spreadsheet may have grouped it.
      const bool is_plain = (delimiter == ',' || delimiter == no_delimiter) &&
                            cell.find_first_not_of("0123456789.") == std::string_view::npos;
      if (point != comma && !is_plain && !doubtful) doubtful = {row, cell};
    }
  }
  if (!doubtful) return;
  throw table.fault(doubtful->first,
                    in_quotes(doubtful->second) +
                        " could have decimals or thousands; pass --decimal point or --decimal comma");
}

bool Amounts::is_on_every_amount(const std::string& word, Count column) {
  const auto has_it = [&](Count row) {
    if (!columns_.matches_where(row) || columns_.repeats_the_header(row)) return true;
    const auto amount = read_cell_number(columns_.table.cell(row, column), mark_in(row, column));
    return !amount || amount->currency == word;
  };
  if (!has_one_word_.contains(column)) has_one_word_[column] = std::ranges::all_of(columns_.rows(), has_it);
  return has_one_word_[column];
}

std::optional<Rational> Amounts::read(Count row, Count column, std::string_view role) {
  const std::string_view cell = columns_.table.cell(row, column);
  auto found = read_cell_number(cell, mark_in(row, column));
  if (found && found->currency.empty()) return std::move(found->value);
  if (!found && !is_number(cell)) return std::nullopt;
  if (!found) {
    refuse("the {} {} does not fit the decimal {} set by {}", role, in_quotes(cell),
           mark == DecimalMark::point ? "point" : "comma", settled_by);
  }
  // A word that we do not know is harmless only if every amount has it.
  const std::string& word = found->currency;
  const bool is_unit = !found->is_known && (role == "quantity" || role == "supply");
  if (!found->is_known && ((is_unit && cell.starts_with(word)) || !is_on_every_amount(word, column)))
    return std::nullopt;
  std::string& shared = is_unit ? unit_word : currency_;
  if (!shared.empty() && word != shared)
    refuse("{} is in {}, but earlier amounts are in {}", in_quotes(cell), word, shared);
  shared = word;
  if (!found->is_known && !is_unit) currency_word = word;
  return std::move(found->value);
}

Count Lots::copies(Count row, const Rational& amount, std::string_view role) {
  const Rational lots = amount / options_.lot;
  if (lots > max_units)
    throw TooLarge(fmt::format("the {} is more than 10^15 units; a larger --lot makes fewer", role));
  const Count whole = lots.is_integer() ? lots.to_count() : lots.floor().to_count();
  const bool is_supply = role == "supply";
  if (!is_supply) copies_ = std::min(copies_ + whole, max_units);
  if (lots.is_integer()) return whole;
  if (!first_fraction_) first_fraction_ = {row, fmt::format("the {} {}", role, exact_text(amount))};
  if (!is_too_fine(finest_)) finest_ *= (amount * finest_).denominator();
  rounded_a_supply_ = rounded_a_supply_ || is_supply;
  if (is_supply) return whole;
  ++rounded_;
  if (whole == 0) ++emptied_;
  // A sum over ever more denominators would take too long.
  if (!is_too_fine(finest_)) dropped_ += amount - options_.lot * whole;
  return whole;
}

std::optional<std::string> Lots::finish(bool may_group_thousands) const {
  if (!first_fraction_) return std::nullopt;
  const auto& [row, amount] = *first_fraction_;
  if (!options_.round_down) {
    Rational lot = 1 / finest_;
    if (const std::string decimal = exact_text(lot); decimal.find('.') != std::string::npos)
      lot = power(10, 2 - std::ssize(decimal));
    std::string remedy = fmt::format("; try --lot {}, which suits every row", exact_text(lot));
    if (may_group_thousands && options_.lot == 1 && amount.find('.') != std::string::npos)
      remedy += ", or --decimal comma if its point groups thousands";
    if (is_too_fine(finest_) || options_.lot * copies_ + dropped_ > lot * max_units)
      remedy = ", and a lot that suits every row would make more than 10^15 units";
    throw table_.fault(row, amount + " is not a whole number of copies" + remedy +
                                "; --round-down drops each part of a lot");
  }
  std::string note =
      "--round-down dropped a part of a lot, first from " + amount + " on " + table_.place(row) + '.';
  // The parts of cumulative quantities overlap, and those of outbid rows were not lost by rounding.
  const bool adds_up = !options_.cumulative && !options_.keep_highest && !is_too_fine(finest_);
  if (rounded_ > 0) {
    note +=
        fmt::format(" It cut {} bid(s), {} of them to nothing{}.", rounded_, emptied_,
                    adds_up ? ", and dropped " + exact_text(dropped_) + " of the file's unit in all" : "");
  }
  return rounded_a_supply_ ? note + " A supply was rounded down." : note;
}

}  // namespace peakwait
