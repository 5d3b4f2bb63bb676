#include <fmt/format.h>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/claims_report.hpp"
#include "peakwait/report/html.hpp"
#include "peakwait/report/pages.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

std::string witnesses_html(const std::vector<Witness>& witnesses) {
  if (witnesses.empty()) return "";
  std::string html =
      "<details><summary>Witness: " + as_html(to_text(witnesses.front().instance)) + "</summary>";
  for (const Witness& witness : witnesses) {
    html +=
        fmt::format("<p class=\"note\">{}, on {}:</p>{}", witness.of_repair ? "As repaired" : "As printed",
                    as_html(to_text(witness.instance)), steps_html({witness.step}));
  }
  return html + "</details>";
}

}  // namespace

std::string verification_page(const Verification& verification, const std::string& source) {
  std::string body;
  for (const std::string& line : summary_of(verification)) body += "<p>" + as_html(line) + "</p>\n";
  body += fmt::format("<p>{} {}</p>\n", as_html(evidence_is_not_proof),
                      verification.as_documented()
                          ? "No verdict contradicts the manual."
                          : "<b class=\"fails\">Some verdicts differ from the manual.</b>");
  body +=
      "<table><tr><th>Claim</th><th>Model</th><th>Verdict</th><th>Basis</th><th>Instances</th><th>Coq "
      "theorem</th><th>Statement</th></tr>\n";
  for (const Finding& finding : verification.findings) {
    std::string statement = finding.documented.statement;
    std::erase(statement, '`');
    std::string whereabouts;
    for (const TextRow& row : whereabouts_of(finding.documented))
      whereabouts += as_html(row[0] + ' ' + row[1]) + "<br>";
    body += fmt::format(
        R"(<tr><td><code>{0}</code></td><td>{1}</td><td class="verdict {2}">{2}{3}</td><td>{8}</td><td>{4}</td><td><code>{5}</code></td><td>{6}{7}</td></tr>)"
        "\n",
        finding.claim.id, finding.claim.model ? name_of(*finding.claim.model) : "", name_of(finding.verdict),
        finding.as_documented ? "" : " (!)", readable_text(finding.tally.checked()),
        finding.documented.proof.value_or(""), formula_html(statement),
        "<p class=\"note\">" + whereabouts + "</p>" + witnesses_html(finding.tally.witnesses()) +
            (finding.tally.error() ? "<p class=\"fails\">" + as_html(*finding.tally.error()) + "</p>" : ""),
        name_of(finding.documented.basis));
  }
  body += "</table>\n<h2>What was checked</h2><ul>";
  for (const std::string& sentence : verification.evidence)
    body += "<li>" + formula_html(sentence) + "</li>\n";
  return html_page("The paper's claims", source, body + "</ul>");
}

}  // namespace peakwait
