#include "peakwait/bidfile/lots.hpp"

#include <fmt/format.h>

#include "peakwait/exact/numerals.hpp"

namespace peakwait {
namespace {

/// No lot can be this many times finer than the file's unit, and still leave few enough units.
bool is_too_fine(const Rational& denominator) {
  static const Rational limit = power(10, 15) * max_units;
  return denominator >= limit;
}

}  // namespace

Count Lots::copies(Count row, const Rational& amount, const char* role) {
  const Rational lots = amount / options_->lot;
  if (lots > max_units)
    throw TooLarge(fmt::format("the {} is more than 10^15 units; a larger --lot makes fewer", role));
  if (lots.is_integer()) return lots.to_count();
  if (!first_fraction_) first_fraction_ = {row, fmt::format("the {} {}", role, exact_text(amount))};
  if (!is_too_fine(finest_)) finest_ *= (amount * finest_).denominator();
  return lots.floor().to_count();
}

Count Lots::of_quantity(Count row, const Rational& amount, const char* role) {
  const Count whole = copies(row, amount, role);
  copies_ = std::min(copies_ + whole, max_units);
  if (!first_fraction_ || options_->lot * whole == amount) return whole;
  ++rounded_;
  if (whole == 0) ++emptied_;
  // A sum over ever more denominators would take too long.
  if (!is_too_fine(finest_)) dropped_ += amount - options_->lot * whole;
  return whole;
}

Count Lots::of_supply(Count row, const Rational& amount) {
  const Count whole = copies(row, amount, "supply");
  rounded_a_supply_ = rounded_a_supply_ || options_->lot * whole != amount;
  return whole;
}

void Lots::require_whole(bool may_group_thousands) const {
  if (!first_fraction_ || options_->round_down) return;
  Rational lot = 1 / finest_;
  if (const std::string decimal = exact_text(lot); decimal.find('.') != std::string::npos)
    lot = power(10, 2 - std::ssize(decimal));
  std::string remedy = fmt::format("; try --lot {}, which suits every row", exact_text(lot));
  if (may_group_thousands && options_->lot == 1)
    remedy += ", or --decimal comma if its point groups thousands";
  if (is_too_fine(finest_) || options_->lot * copies_ + dropped_ > lot * max_units)
    remedy = ", and a lot that suits every row would make more than 10^15 units";
  throw table_->fault(
      first_fraction_->first,
      fmt::format("{} is not a whole number of copies{}; --round-down drops each part of a lot",
                  first_fraction_->second, remedy));
}

std::optional<std::string> Lots::note() const {
  if (!first_fraction_) return std::nullopt;
  std::string text =
      fmt::format("--round-down dropped a part of a lot, first from {} on {}.", first_fraction_->second,
                  table_->place(table_->line(first_fraction_->first)));
  if (rounded_ > 0) {
    text += fmt::format(" It cut {} bid(s), {} of them to nothing", rounded_, emptied_);
    // The parts of cumulative quantities overlap, and those of outbid rows were not lost by rounding.
    const bool adds_up = !options_->cumulative && !options_->keep_highest && !is_too_fine(finest_);
    text += adds_up ? fmt::format(", and dropped {} of the file's unit in all.", exact_text(dropped_)) : ".";
  }
  return rounded_a_supply_ ? text + " A supply was rounded down." : text;
}

}  // namespace peakwait
