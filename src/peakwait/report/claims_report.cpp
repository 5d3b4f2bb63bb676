#include "peakwait/report/claims_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

constexpr std::size_t terminal_columns = 100;

/// How many bytes of a line fit: up to a space, or within a word that is longer than a line.
std::size_t bytes_that_fit(std::string_view line) {
  std::size_t end = 0;
  while (end < line.size()) {
    const std::size_t next = end + first_character(line.substr(end)).bytes;
    if (display_width(line.substr(0, next)) > terminal_columns) break;
    end = next;
  }
  if (end == line.size()) return end;
  const std::size_t numbers = line.rfind(":  ", end - 1);  // Those of a step stay together.
  const std::size_t space = numbers != std::string_view::npos ? numbers + 1 : line.rfind(' ', end);
  return space != std::string_view::npos && space > line.find_first_not_of(' ') ? space : end;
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

/// What a row's basis is the basis of.
const char* subject_of_basis(const Documented& entry) {
  if (entry.verdict == Verdict::holds) return "statement";
  return entry.verdict == Verdict::repaired ? "repair" : "failure";
}

std::string basis_cell(const Statement& statement) {
  if (statement.standing == Standing::unexpected || statement.standing == Standing::unchecked) return "";
  const Documented& entry = statement.entry();
  if (statement.fails()) return fmt::format("{} {}", subject_of_basis(entry), name_of(entry.basis));
  return name_of(statement.standing == Standing::held ? Basis::tested : entry.basis);
}

std::string table_of_statements(const std::vector<Statement>& statements) {
  std::vector<TextRow> rows = {{"in the paper", "claim", "finding", "basis", "instances"}};
  std::string part;
  for (const Statement& each : statements) {
    if (part != each.entry().part) rows.insert(rows.end(), {TextRow{""}, TextRow{each.entry().part}});
    part = each.entry().part;
    rows.push_back({"  " + place_within_part(each.entry()), each.id(), name_of(each.standing),
                    basis_cell(each), readable_text(each.lead()->tally.checked())});
  }
  return aligned(rows);
}

std::string details_of(const Statement& statement) {
  const Documented& entry = statement.entry();
  std::string text = fmt::format("\n{} ({}): {}\n  {}\n", entry.place, statement.id(),
                                 name_of(statement.standing), entry.statement);
  for (const auto& [label, note] : statement.notes()) text += fmt::format("  {}: {}\n", label, note);
  for (const Finding* finding : statement.findings) {
    for (const Witness& witness : finding->tally.witnesses()) {
      const bool ours = finding == statement.whole() && statement.changes_for_whole_copies();
      text += fmt::format("  {}:\n    {}\n", setting_of(witness, *finding),
                          to_text(witness.step, ours ? "differs" : "fails"));
    }
  }
  const auto& [check, test, proof] = entry.files;
  const std::string theorem = proof ? fmt::format("{} in {}", entry.proof.value_or(""), *proof) : "none";
  return text +
         aligned({{"In the paper:", entry.place}, {"Check:", check}, {"Test:", test}, {"Coq:", theorem}},
                 "  ");
}

}  // namespace

void to_json(Json& json, const Step& step) {
  json = {{"name", step.name()},
          {"left", step.left.value},
          {"relation", symbol_of(step.relation)},
          {"right", step.right.value},
          {"holds", step.holds()}};
}

void to_json(Json& json, const Witness& witness) {
  json = {{"bids", witness.instance.bids.empty() ? Json() : Json(witness.instance.bids)},
          {"supply", or_null(witness.instance.supply)},
          {"instance", to_text(witness.instance)},
          {"form", witness.of_repair ? "repaired" : "printed"},
          {"step", witness.step}};
}

std::string to_text(const Step& step, std::string_view if_false) {
  return fmt::format("{}:  {} {} {}{}", step.name(), readable_text(step.left.value), symbol_of(step.relation),
                     readable_text(step.right.value), step.holds() ? "" : fmt::format("  {}", if_false));
}

std::string setting_of(const Witness& witness, const Finding& finding) {
  return fmt::format("As {}{}, on {}", witness.of_repair ? "repaired" : "printed",
                     finding.claim.model == Model::whole ? " but for whole copies" : "",
                     to_text(witness.instance));
}

std::string to_text(const Label& label) {
  constexpr std::size_t longest_bids = 200;  // Longer ones are the user's own.
  std::vector<std::string> parts;
  if (!label.bids.empty())
    parts.push_back(label.bids.size() > longest_bids ? "the bids given" : "bids " + label.bids);
  if (!label.detail.empty()) parts.push_back(printable(label.detail));
  if (label.supply) parts.push_back(fmt::format("M = {}", *label.supply));
  return fmt::format("{}", fmt::join(parts, ", "));
}

Json to_json(const Verification& verification) {
  Json claims = Json::array();
  for (const Finding& finding : verification.findings) {
    const Json witnesses = finding.tally.witnesses();
    const Documented& entry = finding.documented;
    const auto& [check, test, proof] = entry.files;
    claims.push_back({{"id", finding.claim.id},
                      {"model", finding.claim.model ? Json(name_of(*finding.claim.model)) : Json()},
                      {"verdict", name_of(finding.verdict)},
                      {"documented", name_of(entry.verdict)},
                      {"basis", name_of(entry.basis)},
                      {"error", or_null(finding.tally.error())},
                      {"checked", finding.tally.checked()},
                      {"too_large", finding.tally.too_large()},
                      {"witness", witnesses.empty() ? Json() : witnesses.front()},
                      {"witnesses", witnesses},
                      {"proof", or_null(entry.proof)},
                      {"fault", or_null(entry.fault)},
                      {"place", entry.place},
                      {"statement", entry.statement + (entry.repair ? " Repair: " + *entry.repair : "")},
                      {"files", {{"check", check}, {"test", test}, {"proof", or_null(proof)}}}});
  }
  return {{"version", 1},
          {"as_documented", verification.as_documented()},
          {"incomplete", verification.incomplete},
          {"summary", verification.is_of_everything() ? Json(conclusion_of(verification)) : Json::array()},
          {"note", evidence_is_not_proof},
          {"evidence", verification.evidence},
          {"claims", claims}};
}

void to_json(Json& json, const Passage& passage) {
  Json symbols = Json::object();
  for (const Term& term : passage.where) symbols[term.text] = term.value;
  json = {{"claim", passage.claim},
          {"text", passage.text},
          {"where", symbols},
          {"steps", passage.steps},
          {"fails_as_printed", passage.as_printed}};
}

std::string to_text(const std::vector<Passage>& proof) {
  std::string text;
  for (const Passage& passage : proof) {
    text += fmt::format("\n[{}] {}\n", passage.claim, passage.text);
    std::string symbols;
    for (const Term& term : passage.where)
      symbols += (symbols.empty() ? "" : ", ") + term.text + " = " + readable_text(term.value);
    if (!symbols.empty()) text += "  Here " + symbols + ".\n";
    for (const Step& step : passage.steps) text += fmt::format("    {}\n", to_text(step));
    if (passage.as_printed.empty()) continue;
    text += passage.right_in_papers_model
                ? "  That is for whole copies. As printed, it is right for the paper's real-valued wait:\n"
                : "  That is the repaired form. As printed (see spec/errata.md):\n";
    for (const Step& step : passage.as_printed)
      text += fmt::format("    {}\n", to_text(step, passage.right_in_papers_model ? "differs" : "fails"));
  }
  return text;
}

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
  const char* outcome = verification.as_documented() ? "No verdict contradicts spec/claims.md."
                                                     : "The verdicts marked (!) differ from spec/claims.md.";
  return within_the_terminal(text + '\n' +
                             (verification.incomplete ? "This run is incomplete, and is no pass." : outcome));
}

}  // namespace peakwait
