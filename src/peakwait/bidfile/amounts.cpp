#include "peakwait/bidfile/amounts.hpp"

#include <fmt/format.h>

#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/bidfile/currency.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {

void Amounts::note_currency(std::string_view currency, std::string_view cell) {
  if (currency_.empty()) currency_ = currency;
  if (!currency.empty() && currency != currency_)
    throw InputError(
        fmt::format("{} is in {}, but earlier amounts are in {}", in_quotes(cell), currency, currency_));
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
  if (word != shared.value_or(word)) {
    if (shared->empty()) return std::nullopt;
    throw InputError(
        fmt::format("the {} {} lacks the {} that earlier amounts have, so that "
                    "is no currency or unit and they are not numbers",
                    role, in_quotes(cell), in_quotes(*shared)));
  }
  shared = word;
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

Count Amounts::copies(Count row, const Rational& in_file_units, const char* role) {
  const Rational lots = in_file_units / lot_;
  if (lots > max_units) throw TooLarge(fmt::format("the {} is more than 10^15 units", role));
  const bool adds_up = role == std::string_view("quantity");
  if (lots.is_integer()) {
    if (adds_up) whole_copies_ = std::min(whole_copies_ + lots.to_count(), max_units);
    return lots.to_count();
  }
  if (!first_fraction_) first_fraction_ = {row, fmt::format("the {} {}", role, exact_text(in_file_units))};
  if (finest_ < power(10, 15) * max_units) {
    finest_ *= (in_file_units * finest_).denominator();
    if (adds_up) other_copies_ += lots;
  }
  return 0;
}

void Amounts::require_whole_copies() const {
  if (!first_fraction_) return;
  Rational lot = 1 / finest_;
  if (const std::string decimal = exact_text(lot); decimal.find('.') != std::string::npos)
    lot = power(10, 2 - std::ssize(decimal));
  if ((other_copies_ + whole_copies_) * lot_ > lot * max_units || finest_ >= power(10, 15) * max_units) {
    throw table_->fault(first_fraction_->first,
                        first_fraction_->second +
                            " is not a whole number of copies, and a lot that suits every row "
                            "would make more than 10^15 units; round the quantities");
  }
  const bool is_doubtful =
      may_group_thousands_ && style_.mark == DecimalMark::point && !style_.settled_at_line && lot_ == 1;
  throw table_->fault(first_fraction_->first,
                      fmt::format("{} is not a whole number of copies; try --lot {}, which suits every row{}",
                                  first_fraction_->second, exact_text(lot),
                                  is_doubtful ? ", or --decimal comma if its point groups thousands" : ""));
}

}  // namespace peakwait
