#include "peakwait/bidfile/amounts.hpp"

#include <fmt/format.h>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/currency.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {

void Amounts::refuse(std::string_view cell, const char* role) const {
  if (!is_number(cell)) throw InputError(fmt::format("the {} {} is not a number", role, in_quotes(cell)));
  throw InputError(
      fmt::format("the {} {} does not fit the decimal {} set by {}", role, in_quotes(cell),
                  style_.mark == DecimalMark::point ? "point" : "comma",
                  style_.settled_at_line ? table_->place(*style_.settled_at_line) : "--decimal"));
}

void Amounts::note_currency(std::string_view currency, std::string_view cell) {
  if (currency_.empty()) currency_ = currency;
  if (!currency.empty() && currency != currency_)
    throw InputError(
        fmt::format("{} is in {}, but earlier amounts are in {}", in_quotes(cell), currency, currency_));
}

Rational Amounts::money(Count row, Count column, const char* role) {
  const std::string_view cell = table_->cell(row, column);
  auto read = read_cell_with_word(cell, table_->holds_number(row, column) ? DecimalMark::point : style_.mark);
  if (!read) refuse(cell, role);
  // A word that we do not know is harmless only if every amount has it.
  const std::string_view word =
      read->currency.empty() || known_currency(read->currency) ? "" : read->currency;
  if (word != word_.value_or(word)) {
    throw InputError(word_->empty() ? fmt::format("the {} {} is not a number", role, in_quotes(cell))
                                    : fmt::format("the {} {} lacks the {} that earlier amounts have, so that "
                                                  "is no currency and they are not numbers",
                                                  role, in_quotes(cell), in_quotes(*word_)));
  }
  word_ = word;
  note_currency(read->currency, cell);
  return std::move(read->value);
}

Rational Amounts::number(Count row, Count column, const char* role) {
  const std::string_view cell = table_->cell(row, column);
  auto read = read_cell_number(cell, table_->holds_number(row, column) ? DecimalMark::point : style_.mark);
  if (!read) refuse(cell, role);
  note_currency(read->currency, cell);
  if (!read->value.is_integer() && (table_->holds_number(row, column) || cell.find('.') + 4 != cell.size()))
    may_group_thousands_ = false;
  return std::move(read->value);
}

Count Amounts::copies(Count row, const Rational& in_file_units, const char* role) {
  const Rational lots = in_file_units / lot_;
  if (lots > max_units) throw TooLarge(fmt::format("the {} is more than 10^15 units", role));
  if (lots.is_integer()) return lots.to_count();
  if (!first_fraction_) first_fraction_ = {row, fmt::format("the {} {}", role, exact_text(in_file_units))};
  if (finest_ < power(10, 15) * max_units) finest_ *= (in_file_units * finest_).denominator();
  return 0;
}

void Amounts::require_whole_copies() const {
  if (!first_fraction_) return;
  Rational lot = 1 / finest_;
  if (const std::string decimal = exact_text(lot); decimal.find('.') != std::string::npos)
    lot = power(10, 2 - std::ssize(decimal));
  const bool is_doubtful =
      may_group_thousands_ && style_.mark == DecimalMark::point && !style_.settled_at_line && lot_ == 1;
  throw table_->fault(first_fraction_->first,
                      fmt::format("{} is not a whole number of copies; try --lot {}, which suits every row{}",
                                  first_fraction_->second, exact_text(lot),
                                  is_doubtful ? ", or --decimal comma if its point groups thousands" : ""));
}

}  // namespace peakwait
