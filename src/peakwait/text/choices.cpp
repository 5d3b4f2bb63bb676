#include "peakwait/text/choices.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// The fewest edits that make `wanted` a part of `name`.
std::size_t edits_to_fit(std::string_view wanted, std::string_view name) {
  std::vector<std::size_t> edits(name.size() + 1, 0);
  for (std::size_t k = 0; k < wanted.size(); ++k) {
    std::size_t diagonal = std::exchange(edits[0], k + 1);
    for (std::size_t j = 1; j <= name.size(); ++j) {
      const std::size_t replacing = diagonal + (wanted[k] == name[j - 1] ? 0 : 1);
      diagonal = std::exchange(edits[j], std::min({replacing, edits[j] + 1, edits[j - 1] + 1}));
    }
  }
  return std::ranges::min(edits);
}

}  // namespace

std::optional<std::string> nearest_choice(const std::vector<std::string>& names, std::string_view wanted) {
  constexpr std::size_t longest = 100;
  const std::string sought = lower_case(wanted.substr(0, longest));
  std::optional<std::string> best;
  std::tuple<std::size_t, bool, std::size_t> least{(sought.size() + 1) / 2, false, 0};
  for (const std::string& name : names) {
    const std::string folded = lower_case(std::string_view(name).substr(0, longest));
    const std::tuple distance{edits_to_fit(sought, folded), !folded.ends_with(sought), name.size()};
    if (distance >= least) continue;
    least = distance;
    best = name;
  }
  return best;
}

std::string list_of_choices(const std::vector<std::string>& names, std::string_view wanted) {
  constexpr std::size_t most_shown = 30;
  std::vector<std::string> shown;
  for (std::size_t k = 0; k < std::min(names.size(), most_shown); ++k)
    shown.push_back(names[k].empty() ? fmt::format("column {}", k + 1) : in_quotes(names[k]));
  std::string text = fmt::format("{}", fmt::join(shown, ", "));
  if (names.size() > most_shown) text += fmt::format(" and {} more, not shown", names.size() - most_shown);
  if (const auto like = nearest_choice(names, wanted)) text += "; the nearest is " + in_quotes(*like);
  return text;
}

}  // namespace peakwait
