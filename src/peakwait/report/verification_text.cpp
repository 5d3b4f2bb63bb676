#include <fmt/format.h>

#include <sstream>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/claims_report.hpp"
#include "peakwait/report/statements.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

constexpr std::size_t terminal_columns = 100;

/// How many bytes of a line fit: up to a space, or within a word that is longer than a line.
std::size_t bytes_that_fit(std::string_view line) {
  std::size_t end = 0;
  for (std::size_t width = 0; end < line.size();) {
    const std::size_t bytes = first_character(line.substr(end)).bytes;
    width += display_width(line.substr(end, bytes));
    if (width > terminal_columns) {
      const std::size_t numbers = line.rfind(":  ", end - 1);  // Those of a step stay together.
      const std::size_t space = numbers != std::string_view::npos ? numbers + 1 : line.rfind(' ', end);
      return space != std::string_view::npos && space > line.find_first_not_of(' ') ? space : end;
    }
    end += bytes;
  }
  return end;
}

/// Breaks each long line. What is left of an indented one is indented further.
std::string within_the_terminal(const std::string& text) {
  std::istringstream lines(text);
  std::string broken;
  for (std::string line; std::getline(lines, line);) {
    const std::string indent = line.starts_with(' ') || line.starts_with("- ") ? "      " : "";
    for (std::size_t end = bytes_that_fit(line); end < line.size(); end = bytes_that_fit(line)) {
      broken.append(line, 0, line.find_last_not_of(' ', end - 1) + 1) += '\n';
      line.replace(0, line.find_first_not_of(' ', end), indent);
    }
    broken += line + '\n';
  }
  return broken;
}

/// Under the heading "Section 1", the place "Section 1, the worked example" needs only its second half.
std::string place_within_part(const Documented& entry) {
  return entry.place.starts_with(entry.part + ", ") ? entry.place.substr(entry.part.size() + 2) : entry.place;
}

std::string table_of_statements(const std::vector<Statement>& statements) {
  std::vector<TextRow> rows = {{"in the paper", "claim", "finding", "basis", "instances"}};
  std::string part;
  for (const Statement& each : statements) {
    if (part != each.entry().part) {
      part = each.entry().part;
      rows.insert(rows.end(), {TextRow{""}, TextRow{part}});
    }
    const bool has_basis = each.standing != Standing::unexpected && each.standing != Standing::unchecked;
    rows.push_back(
        {"  " + place_within_part(each.entry()), each.id(), name_of(each.standing),
         has_basis ? name_of(each.standing == Standing::held ? Basis::tested : each.entry().basis) : "",
         readable_text(each.lead->tally.checked())});
  }
  return aligned(rows);
}

std::string details_of(const Statement& statement) {
  std::string text = fmt::format("\n{} ({}): {}\n  {}\n", statement.entry().place, statement.id(),
                                 name_of(statement.standing), statement.text());
  for (const auto& [label, note] : statement.notes()) text += fmt::format("  {}: {}\n", label, note);
  for (const Finding* finding : statement.findings()) {
    for (const Witness& witness : finding->tally.witnesses()) {
      const bool ours = finding == statement.whole && statement.changes_for_whole_copies();
      text += fmt::format("  {}:\n    {}\n", setting_of(witness, *finding),
                          step_text(witness.step, ours ? "differs" : "fails"));
    }
  }
  return text + aligned(whereabouts_of(statement.entry()), "  ");
}

}  // namespace

std::string to_text(const Verification& verification, bool in_detail) {
  const std::vector<Statement> statements = statements_of(verification);
  std::string text;
  for (const std::string& paragraph : conclusion_of(verification)) text += paragraph + "\n\n";
  text += table_of_statements(statements);
  for (const Statement& each : statements) {
    if (in_detail || each.standing == Standing::unexpected) text += details_of(each);
  }
  text += fmt::format("\n{}\n", evidence_is_not_proof);
  if (in_detail || verification.on_given_bids) {
    for (const std::string& sentence : verification.evidence) text += fmt::format("- {}\n", sentence);
  }
  if (!in_detail)
    text += "--claim NAME shows a statement, its counterexample and repair, and what was checked.\n";
  if (verification.incomplete)
    return within_the_terminal(text + "\nThis run is incomplete, and is no pass.\n");
  text += verification.as_documented() ? "\nNo verdict contradicts spec/claims.md.\n"
                                       : "\nThe verdicts marked (!) differ from spec/claims.md.\n";
  return within_the_terminal(text);
}

}  // namespace peakwait
