#include "peakwait/claims/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "peakwait/text/escape.hpp"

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

/// A name spelt as the ids are: "Equation (3)" is "eq-3", and "Thm. 4.2" is "thm-4.2".
std::string spelt_as_id(std::string_view name) {
  static const std::map<std::string, std::string> short_forms = {
      {"theorem", "thm"}, {"corollary", "cor"}, {"equation", "eq"}, {"eqn", "eq"},
      {"lem", "lemma"},   {"sec", "section"},   {"§", "section"},   {"the", ""}};
  std::string id;
  std::string word;
  const auto end_word = [&] {
    if (word.ends_with('.')) word.pop_back();
    if (short_forms.contains(word)) word = short_forms.at(word);
    if (!word.empty()) id += (id.empty() ? "" : "-") + word;
    word.clear();
  };
  for (const char letter : lower_case(name)) {
    const bool separates = std::string_view(" -_,()~").find(letter) != std::string_view::npos;
    const bool starts_number = letter >= '0' && letter <= '9' && word.size() > 1 &&
                               word.find_first_of(".0123456789") == std::string::npos;
    if (separates || starts_number) end_word();
    if (!separates) word += letter;
  }
  end_word();
  return id;
}

/// "Section 3.1, Case 1a" is also called by each of its halves, and by the section that it lies in.
std::vector<std::string> names_in_the_paper(const Claim& claim) {
  const Documented entry = documented(claim);
  if (!entry.is_the_papers()) return {};
  const std::size_t comma = entry.place.find(", ");
  if (comma == std::string::npos) return {entry.place, entry.part};
  return {entry.place, entry.part, entry.place.substr(0, comma), entry.place.substr(comma + 2)};
}

std::vector<Claim> claims_where(const std::function<bool(const Claim&)>& chosen) {
  std::vector<Claim> found;
  std::ranges::copy_if(all_claims(), std::back_inserter(found), chosen);
  return found;
}

std::vector<Claim> claims_called(const std::string& id) {
  auto found = claims_where([&](const Claim& claim) { return claim.id == id; });
  if (found.empty()) found = claims_where([&](const Claim& claim) { return claim.id.starts_with(id + '-'); });
  if (!found.empty()) return found;
  return claims_where(
      [&](const Claim& claim) { return std::ranges::count(names_in_the_paper(claim), id, spelt_as_id) > 0; });
}

}  // namespace

const char* name_of(Basis basis) {
  constexpr std::array names = {"tested", "computed", "proved"};
  return names.at(static_cast<std::size_t>(basis));
}

Documented documented(const Claim& claim) {
  const std::string_view page = claims_page();
  const std::string start = "\n| `" + claim.id + "` | ";
  const std::size_t found = page.find(start);
  ensures(found != std::string_view::npos, "spec/claims.md has a row for every claim");
  std::string_view row = page.substr(found + start.size());
  std::string_view verdict = take_cell(row);
  Documented entry{.place = std::string(take_cell(row)),
                   .part = between(page.substr(page.rfind("\n## ", found)), "## ", "\n").value(),
                   .position = found};
  const std::string_view statement = take_cell(row);
  entry.statement = statement.substr(0, statement.find(" Repair: "));
  entry.repair = between(statement, " Repair: ", "\n");
  std::string_view evidence = take_cell(row);
  entry.files = {
      between(evidence, "[check](../", ")").value(), between(evidence, "[test](../", ")").value(), {}};

  if (claim.model == Model::whole) {
    ensures(page.rfind(start) != found, "spec/claims.md has a second row for whole copies");
    row = page.substr(page.rfind(start) + start.size());
    verdict = take_cell(row);
    if (const std::string_view repair = take_cell(row); repair != "–") entry.repair = repair;
    evidence = take_cell(row);
  }
  entry.proof = between(evidence, "[`", "`]");
  entry.files.proof = between(evidence, "`](../", ")");
  if (!evidence.ends_with("tested")) entry.basis = entry.proof ? Basis::proved : Basis::computed;
  ensures(entry.proof.has_value() != evidence.ends_with(name_of(entry.basis)),
          "spec/claims.md gives a basis");
  entry.fault = between(verdict, "(", ")");
  for (const Verdict known : {Verdict::repaired, Verdict::refuted}) {
    if (verdict.starts_with(name_of(known))) entry.verdict = known;
  }
  ensures(entry.verdict == Verdict::holds ? verdict == "holds" : entry.fault.has_value(),
          "spec/claims.md gives a known verdict, and says why a row fails");
  return entry;
}

std::vector<Claim> claims_named(const std::string& id) {
  // A number alone is an equation's if it is in brackets, as in the paper.
  const std::vector<std::string> kinds =
      trimmed(id).starts_with('(')
          ? std::vector<std::string>{"eq-"}
          : std::vector<std::string>{"", "thm-", "lemma-", "cor-", "case-", "section-"};
  for (const std::string& kind : kinds) {
    if (auto found = claims_called(kind + spelt_as_id(id)); !found.empty()) return found;
  }
  std::vector<std::string> names;
  for (const Claim& claim : all_claims()) {
    std::ranges::copy(names_in_the_paper(claim), std::back_inserter(names));
    names.push_back(claim.id);
  }
  const auto nearest = nearest_choice(names, id);
  throw InputError(fmt::format("there is no claim {}{}; spec/claims.md lists them", in_quotes(id),
                               nearest ? "; the nearest is " + in_quotes(*nearest) : ""));
}

}  // namespace peakwait
