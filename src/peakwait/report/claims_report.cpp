#include "peakwait/report/claims_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/statements.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

Json step_json(const Step& step) {
  return {{"name", step.name()},
          {"left", step.left.value},
          {"relation", symbol_of(step.relation)},
          {"right", step.right.value},
          {"holds", step.holds()}};
}

Json steps_json(const std::vector<Step>& steps) {
  Json list = Json::array();
  for (const Step& step : steps) list.push_back(step_json(step));
  return list;
}

Json witness_json(const Witness& witness) {
  return {{"bids", witness.instance.bids.empty() ? Json() : Json(witness.instance.bids)},
          {"supply", or_null(witness.instance.supply)},
          {"instance", to_text(witness.instance)},
          {"form", witness.of_repair ? "repaired" : "printed"},
          {"step", step_json(witness.step)}};
}

}  // namespace

std::vector<TextRow> whereabouts_of(const Documented& claim) {
  const auto& [check, test, proof] = claim.files;
  return {{"In the paper:", claim.place},
          {"Check:", check.value_or("none")},
          {"Test:", test.value_or("none")},
          {"Coq:", proof ? fmt::format("{} in {}", claim.proof.value_or(""), *proof) : "none"}};
}

std::string step_text(const Step& step, std::string_view if_false) {
  return fmt::format("{}:  {} {} {}{}", step.name(), readable_text(step.left.value), symbol_of(step.relation),
                     readable_text(step.right.value), step.holds() ? "" : fmt::format("  {}", if_false));
}

std::string to_text(const Step& step) { return step_text(step, "fails"); }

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
    Json witnesses = Json::array();
    for (const Witness& witness : finding.tally.witnesses()) witnesses.push_back(witness_json(witness));
    const auto& [check, test, proof] = finding.documented.files;
    claims.push_back(
        {{"id", finding.claim.id},
         {"model", finding.claim.model ? Json(name_of(*finding.claim.model)) : Json()},
         {"verdict", name_of(finding.verdict)},
         {"documented", name_of(finding.documented.verdict)},
         {"basis", name_of(finding.documented.basis)},
         {"error", or_null(finding.tally.error())},
         {"checked", finding.tally.checked()},
         {"too_large", finding.tally.too_large()},
         {"witness", witnesses.empty() ? Json() : witnesses.front()},
         {"witnesses", witnesses},
         {"proof", or_null(finding.documented.proof)},
         {"fault", or_null(finding.documented.fault)},
         {"place", finding.documented.place},
         {"statement", finding.documented.statement},
         {"files", {{"check", or_null(check)}, {"test", or_null(test)}, {"proof", or_null(proof)}}}});
  }
  return {{"version", 1},
          {"as_documented", verification.as_documented()},
          {"incomplete", verification.incomplete},
          {"summary", summary_of(verification)},
          {"note", evidence_is_not_proof},
          {"evidence", verification.evidence},
          {"claims", claims}};
}

Json to_json(const std::vector<Passage>& proof) {
  Json passages = Json::array();
  for (const Passage& passage : proof) {
    Json symbols = Json::object();
    for (const Term& term : passage.where) symbols[term.text] = term.value;
    passages.push_back({{"claim", passage.claim},
                        {"text", passage.text},
                        {"where", symbols},
                        {"steps", steps_json(passage.steps)},
                        {"fails_as_printed", steps_json(passage.as_printed)}});
  }
  return passages;
}

std::string to_text(const std::vector<Passage>& proof) {
  std::string text;
  for (const Passage& passage : proof) {
    text += fmt::format("\n[{}] {}\n", passage.claim, passage.text);
    std::vector<std::string> symbols;
    symbols.reserve(passage.where.size());
    for (const Term& term : passage.where) symbols.push_back(term.text + " = " + readable_text(term.value));
    if (!symbols.empty()) text += fmt::format("  Here {}.\n", fmt::join(symbols, ", "));
    for (const Step& step : passage.steps) text += fmt::format("    {}\n", to_text(step));
    if (passage.as_printed.empty()) continue;
    text += passage.right_in_papers_model
                ? "  That is for whole copies. As printed, it is right for the paper's real-valued wait:\n"
                : "  That is the repaired form. As printed (see spec/errata.md):\n";
    for (const Step& step : passage.as_printed)
      text += fmt::format("    {}\n", step_text(step, passage.right_in_papers_model ? "differs" : "fails"));
  }
  return text;
}

}  // namespace peakwait
