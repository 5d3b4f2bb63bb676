#include "peakwait/bidfile/amounts.hpp"

#include <fmt/format.h>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/currency.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {

void Amounts::note_currency(std::string_view currency, std::string_view cell) {
  if (currency_.empty()) currency_ = currency;
  if (!currency.empty() && currency != currency_)
    throw InputError(
        fmt::format("{} is in {}, but earlier amounts are in {}", in_quotes(cell), currency, currency_));
}

bool Amounts::is_on_every_amount(std::string_view word, Count column) {
  const auto [known, is_new] = has_one_word_.try_emplace(column, true);
  for (Count row = columns_->first_row; is_new && known->second && row < table_->rows(); ++row) {
    if (!matches_where(*table_, *columns_, row) || repeats_the_header(*table_, *columns_, row)) continue;
    const auto amount = read_cell_with_word(table_->cell(row, column), style_.mark);
    known->second = !amount || amount->currency == word;
  }
  return known->second;
}

std::optional<Rational> Amounts::read(Count row, Count column, const char* role,
                                      std::optional<std::string_view>& shared) {
  const std::string_view cell = table_->cell(row, column);
  auto found =
      read_cell_with_word(cell, table_->holds_number(row, column) ? DecimalMark::point : style_.mark);
  if (!found && !is_number(cell)) return std::nullopt;
  if (!found) {
    throw InputError(
        fmt::format("the {} {} does not fit the decimal {} set by {}", role, in_quotes(cell),
                    style_.mark == DecimalMark::point ? "point" : "comma",
                    style_.settled_at_line ? table_->place(*style_.settled_at_line) : "--decimal"));
  }
  // A word that we do not know is harmless only if every amount has it.
  const std::string_view word =
      found->currency.empty() || known_currency(found->currency) ? "" : found->currency;
  const bool is_unit = &shared == &unit_ && !word.empty();
  if (is_unit && cell.starts_with(word)) return std::nullopt;
  if (!word.empty()) {
    if (!is_on_every_amount(word, column)) return std::nullopt;
    if (word != shared.value_or(word))
      throw InputError(
          fmt::format("{} is in {}, but earlier amounts are in {}", in_quotes(cell), word, *shared));
    shared = word;
  }
  if (!is_unit) note_currency(found->currency, cell);
  return std::move(found->value);
}

std::optional<Rational> Amounts::money(Count row, Count column, const char* role) {
  return read(row, column, role, word_);
}

std::optional<Rational> Amounts::number(Count row, Count column, const char* role) {
  auto value = read(row, column, role, unit_);
  const std::string_view cell = table_->cell(row, column);
  if (value && !value->is_integer() &&
      (table_->holds_number(row, column) || cell.find('.') + 4 != cell.size()))
    may_group_thousands_ = false;
  return value;
}

}  // namespace peakwait
