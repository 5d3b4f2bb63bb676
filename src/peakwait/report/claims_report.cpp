#include "peakwait/report/claims_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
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

std::string title_of(const Claim& claim) {
  return claim.model ? fmt::format("{} ({})", claim.id, name_of(*claim.model)) : claim.id;
}

TextRow table_row_for(const Finding& finding) {
  const auto witnesses = finding.tally.witnesses();
  std::string checked = readable_text(finding.tally.checked());
  if (finding.tally.too_large() > 0 && finding.tally.checked() > 0) {
    checked += fmt::format(" (+{} too large)", finding.tally.too_large());
  }
  return {finding.claim.id,
          finding.claim.model ? name_of(*finding.claim.model) : "",
          std::string(name_of(finding.verdict)) + (finding.as_documented ? "" : " (!)"),
          name_of(finding.documented.basis),
          checked,
          finding.documented.fault.value_or(""),
          finding.documented.proof.value_or(""),
          witnesses.empty() ? "" : to_text(witnesses.front().instance)};
}

std::string details_of(const Finding& finding) {
  std::string text = fmt::format("\n{}: {}\n", title_of(finding.claim), finding.documented.statement);
  text += aligned(whereabouts_of(finding.documented), "  ");
  if (!finding.as_documented) {
    text += fmt::format("  The verdict is \"{}\", but spec/claims.md documents \"{}\".\n",
                        name_of(finding.verdict), name_of(finding.documented.verdict));
  }
  if (finding.tally.error()) text += "  A check broke off: " + printable(*finding.tally.error()) + '\n';
  for (const Witness& witness : finding.tally.witnesses()) {
    text += fmt::format("  {}, on {}:\n    {}\n", witness.of_repair ? "As repaired" : "As printed",
                        to_text(witness.instance), to_text(witness.step));
  }
  return text;
}

}  // namespace

std::vector<TextRow> whereabouts_of(const Documented& claim) {
  const auto& [check, test, proof] = claim.files;
  return {{"In the paper:", claim.place},
          {"Check:", check.value_or("none")},
          {"Test:", test.value_or("none")},
          {"Coq:", proof ? fmt::format("{} in {}", claim.proof.value_or(""), *proof) : "none"}};
}

std::vector<std::string> summary_of(const Verification& verification) {
  const std::vector<Finding>& findings = verification.findings;
  if (verification.on_given_bids || findings.size() < all_claims().size()) return {};
  if (!verification.as_documented())
    return {
        fmt::format("Something is broken: {} of these rows, marked (!), are not as spec/claims.md documents.",
                    std::ranges::count(findings, false, &Finding::as_documented))};
  const auto statements_with = [&](const char* fault) {
    std::set<std::string> ids;
    for (const Finding& each : findings) {
      if (each.documented.fault == fault) ids.insert(each.claim.id);
    }
    return ids.size();
  };
  const auto with_basis = [&](Basis basis) {
    return std::ranges::count(findings, basis, [](const Finding& each) { return each.documented.basis; });
  };
  return {
      std::string(
          "What stands: the ratio 1/2 (thm-1.5); truthfulness and the revenue with Section 2's algorithm "
          "(thm-4.2); and for unit demand a constant share of OPT₂, which is OPT with the highest bid "
          "lowered to the second (cor-1.6)."),
      fmt::format(
          "What is wrong: Theorem 4.2 holds for Section 2's algorithm, but not for every subroutine "
          "(thm-4.2-printed). "
          "In all, {} statements have an error, {} a typo, and {} are only loosely put (spec/errata.md).",
          statements_with("error"), statements_with("typo"), statements_with("loose")),
      fmt::format(
          "What we changed: {} more hold as printed, and need a repair only in our model of whole copies.",
          statements_with("model")),
      std::string(
          "What is new: the conjectured ratio 2/3 can be passed (long-tail, 0.68), and e/(e+1) "
          "cannot be reached (below-e). Budgets have a truthful online auction (last-offers). With multiple "
          "demand, "
          "no online auction that is truthful for all coins has a constant ratio (no-constant-ratio)."),
      fmt::format("Basis: {} rows are proved in Coq, {} are computed exactly here, and {} are only tested.",
                  with_basis(Basis::proved), with_basis(Basis::computed), with_basis(Basis::tested))};
}

std::string to_text(const Step& step) {
  return fmt::format("{}:  {} {} {}{}", step.name(), readable_text(step.left.value), symbol_of(step.relation),
                     readable_text(step.right.value), step.holds() ? "" : "  fails");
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
          {"summary", summary_of(verification)},
          {"note", evidence_is_not_proof},
          {"evidence", verification.evidence},
          {"claims", claims}};
}

std::string to_text(const Verification& verification, bool in_detail) {
  std::vector<TextRow> rows = {
      {"claim", "model", "verdict", "basis", "instances", "fault", "Coq theorem", "smallest witness"}};
  std::ranges::transform(verification.findings, std::back_inserter(rows), table_row_for);
  std::string text;
  for (const std::string& line : summary_of(verification)) text += line + '\n';
  text += (text.empty() ? "" : "\n") + aligned(rows);
  for (const Finding& finding : verification.findings) {
    if (in_detail || !finding.as_documented) text += details_of(finding);
  }
  text += fmt::format("\n{}\n", evidence_is_not_proof);
  if (in_detail || verification.on_given_bids) {
    for (const std::string& sentence : verification.evidence) text += fmt::format("- {}\n", sentence);
  } else {
    text += "--claim ID shows a row's statement, its witnesses and what it was checked on.\n";
  }
  return text + (verification.as_documented() ? "\nNo verdict contradicts spec/claims.md.\n"
                                              : "\nThe verdicts marked (!) differ from spec/claims.md.\n");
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
    if (!passage.as_printed.empty())
      text += "  That is the repaired form. As printed (see spec/errata.md):\n";
    for (const Step& step : passage.as_printed) text += fmt::format("    {}\n", to_text(step));
  }
  return text;
}

}  // namespace peakwait
