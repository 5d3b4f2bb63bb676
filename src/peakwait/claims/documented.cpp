#include "peakwait/claims/documented.hpp"

#include <fmt/format.h>

#include <array>

namespace peakwait {
namespace {

/// Removes the row's first cell and returns it.
std::string_view take_cell(std::string_view& row) {
  const std::string_view cell = row.substr(0, row.find(" |"));
  row.remove_prefix(std::min(row.size(), cell.size() + 3));
  return cell;
}

/// The part of `text` after `open` and before the next `close`.
std::optional<std::string> between(std::string_view text, std::string_view open, std::string_view close) {
  const std::size_t start = text.find(open);
  if (start == std::string_view::npos) return std::nullopt;
  text.remove_prefix(start + open.size());
  return std::string(text.substr(0, text.find(close)));
}

}  // namespace

const char* name_of(Basis basis) {
  constexpr std::array names = {"tested", "computed", "proved"};
  return names.at(static_cast<std::size_t>(basis));
}

Documented documented(const Claim& claim) {
  const std::string start =
      fmt::format("\n| `{}` | {} | ", claim.id, claim.model ? name_of(*claim.model) : "–");
  const std::size_t found = claims_page().find(start);
  ensures(found != std::string_view::npos, "spec/claims.md has a row for every claim");
  std::string_view row = claims_page().substr(found + start.size());
  const std::string_view verdict = take_cell(row);
  const std::string_view basis = take_cell(row);
  const std::string_view place = take_cell(row);
  const std::string_view statement = take_cell(row);

  const std::string_view links = take_cell(row);
  Documented entry{Verdict::not_applicable, between(links, "[`", "`]"), std::string(statement)};
  entry.place = place;
  entry.part = between(claims_page().substr(claims_page().rfind("\n## ", found)), "## ", "\n").value();
  entry.position = found;
  entry.fault = between(verdict, "(", ")");
  entry.files = {between(links, "[check](../", ")"), between(links, "[test](../", ")"),
                 between(links, "`](../", ")")};
  for (const Verdict known : {Verdict::holds, Verdict::repaired, Verdict::refuted}) {
    if (verdict.starts_with(name_of(known))) entry.verdict = known;
  }
  ensures(entry.verdict != Verdict::not_applicable, "spec/claims.md gives a known verdict");
  ensures(entry.fault.has_value() == (entry.verdict != Verdict::holds),
          "spec/claims.md says why each row fails");
  for (const Basis known : {Basis::computed, Basis::proved}) {
    if (basis == name_of(known)) entry.basis = known;
  }
  ensures(basis == name_of(entry.basis) && (entry.basis == Basis::proved) == entry.proof.has_value(),
          "spec/claims.md gives a known basis, and a theorem for just the rows that are proved");
  return entry;
}

}  // namespace peakwait
