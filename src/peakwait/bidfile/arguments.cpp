#include "peakwait/bidfile/arguments.hpp"

#include <charconv>
#include <map>
#include <set>

#include "peakwait/bidfile/table.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {

Rational parse_amount(std::string_view text) {
  const auto number = parse_rational(trimmed(text));
  if (!number) throw InputError(in_quotes(text) + " is not a number");
  if (*number < 0) throw InputError(in_quotes(text) + " is negative");
  return *number;
}

Count parse_count(std::string_view text, Count least, Count most) {
  const Rational number = parse_amount(text);
  if (!number.is_integer() || number < least || number > most)
    refuse("{} is not a whole number from {} to {}", in_quotes(text), least, most);
  return number.to_count();
}

Seed parse_seed(std::string_view text) {
  Seed seed = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), seed);
  if (error != std::errc{} || end != text.end())
    refuse("{} is not a whole number below 2^64", in_quotes(text));
  return seed;
}

std::chrono::milliseconds parse_seconds(std::string_view text) {
  const Rational seconds = parse_amount(text);
  if (seconds == 0 || seconds > 604'800) refuse("it must be above 0 and at most a week");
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
  if (first_invalid_byte(text)) refuse("it is not valid UTF-8");
  std::set<std::string> ids;
  for (const std::string_view entry : split(text, ';')) {
    const std::size_t equals = entry.find('=');
    const std::string_view id = trimmed(entry.substr(0, equals));
    if (equals == std::string_view::npos || id.empty()) refuse("{} is not like A=3,1", in_quotes(entry));
    if (!ids.insert(name_key(id)).second) refuse("bidder {} is given twice", in_quotes(id));
    const std::string_view bids = entry.substr(equals + 1);
    const std::size_t budget = bids.find('@');
    std::optional<Rational> last;
    for (const Level& level : parse_levels(bids.substr(0, budget))) {
      if (level.quantity > 0 && std::exchange(last, level.price).value_or(level.price) < level.price)
        refuse(
            "the values of {} rise, but no copy may be worth more to her than the last; audit --types takes "
            "other kinds of bidder",
            in_quotes(id));
      book.rows.push_back(level);
      book.owner_of_row.push_back(std::ssize(book.owners));
    }
    book.owners.push_back({std::string(id), {}, bids.find_first_of("xX") != std::string_view::npos});
    if (budget != std::string_view::npos) book.owners.back().budget = parse_amount(bids.substr(budget + 1));
  }
  return book;
}

std::vector<std::string> parse_ids(std::string_view text, const std::vector<Bidder>& bidders) {
  std::map<std::string, std::string> id_of;
  for (const Bidder& bidder : bidders) id_of.emplace(name_key(bidder.id), bidder.id);
  const std::vector<std::string_view> pieces = split(text, ',');
  // By piece: the shortest id that starts there and has only ids after it, and the piece after that id.
  std::map<std::size_t, std::pair<std::string, std::size_t>> id_at = {{pieces.size(), {}}};
  for (std::size_t first = pieces.size(); first-- > 0;) {
    for (std::size_t end = first + 1; end <= std::min(pieces.size(), first + 8); ++end) {
      std::string id = name_key({pieces[first].begin(), pieces[end - 1].end()});
      if (!id_of.contains(id) && id.starts_with('"') && id.ends_with('"'))
        id = name_key(id.substr(1, id.size() - 2));
      if (id_of.contains(id) && id_at.contains(end)) id_at.try_emplace(first, id_of[id], end);
    }
  }
  if (!id_at.contains(0)) {
    const std::string_view name = pieces[id_at.begin()->first - 1];
    const auto known = std::views::values(id_of);
    refuse("{} is not a bidder; they are {}", in_quotes(name),
           list_of_choices({known.begin(), known.end()}, name));
  }
  std::vector<std::string> ids;
  for (std::size_t first = 0; first < pieces.size(); first = id_at[first].second)
    ids.push_back(id_at[first].first);
  return ids;
}

Waits parse_waits(std::string_view text) {
  return mapped(split(text, ','), [](auto wait) { return wait == "never" ? forever : parse_count(wait); });
}

}  // namespace peakwait
