#include "io/read/arguments.hpp"

#include <fmt/core.h>

#include <charconv>
#include <set>

#include "exact/numerals.hpp"
#include "io/escape.hpp"

namespace peakwait {

Rational parse_amount(std::string_view text) {
  const auto number = parse_rational(trimmed(text));
  if (!number) throw InputError(in_quotes(text) + " is not a number");
  if (*number < 0) throw InputError(in_quotes(text) + " is negative");
  return *number;
}

Count parse_count(std::string_view text, Count least, Count most) {
  const Rational number = parse_amount(text);
  if (!number.is_integer() || number < least || number > most) {
    throw InputError(fmt::format("{} is not a whole number from {} to {}", in_quotes(text), least, most));
  }
  return number.to_count();
}

Seed parse_seed(std::string_view text) {
  Seed seed = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), seed);
  if (error != std::errc{} || end != text.end())
    throw InputError(in_quotes(text) + " is not a whole number below 2^64");
  return seed;
}

std::chrono::milliseconds parse_seconds(std::string_view text) {
  const Rational seconds = parse_amount(text);
  if (seconds == 0 || seconds > 604'800) throw InputError("it must be above 0 and at most a week");
  return std::chrono::milliseconds((1000 * seconds).ceil().to_count());
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  if (trimmed(text).empty()) return pieces;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    pieces.push_back(trimmed(text.substr(0, end)));
  }
  return pieces;
}

std::vector<Level> parse_levels(std::string_view text) {
  std::vector<Level> levels;
  for (const std::string_view term : split(text, ',')) {
    const std::size_t times = term.find_first_of("xX");
    levels.push_back({parse_amount(term.substr(0, times)),
                      times == std::string_view::npos ? 1 : parse_count(term.substr(times + 1))});
  }
  return levels;
}

Book parse_bidders(std::string_view text) {
  Book book;
  std::set<std::string_view> ids;
  for (const std::string_view entry : split(text, ';')) {
    const std::size_t equals = entry.find('=');
    const std::string_view id = trimmed(entry.substr(0, equals));
    if (equals == std::string_view::npos || id.empty())
      throw InputError(in_quotes(entry) + " is not like A=3,1");
    if (!ids.insert(id).second) throw InputError(fmt::format("bidder {} is given twice", in_quotes(id)));
    const std::string_view bids = entry.substr(equals + 1);
    const std::size_t budget = bids.find('@');
    for (const Level& level : parse_levels(bids.substr(0, budget))) {
      book.rows.push_back(level);
      book.owner_of_row.push_back(std::ssize(book.owners));
    }
    book.owners.push_back(
        {.id = std::string(id), .gave_quantity = bids.find_first_of("xX") != std::string_view::npos});
    if (budget != std::string_view::npos) book.owners.back().budget = parse_amount(bids.substr(budget + 1));
  }
  return book;
}

Waits parse_waits(std::string_view text) {
  Waits waits;
  for (const std::string_view wait : split(text, ','))
    waits.push_back(wait == "never" ? forever : parse_count(wait));
  return waits;
}

}  // namespace peakwait
