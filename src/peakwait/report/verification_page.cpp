#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <regex>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/claims_report.hpp"
#include "peakwait/report/html.hpp"
#include "peakwait/report/pages.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

constexpr const char* the_paper_html =
    "<p>By Sourav Chakraborty and Nikhil R. Devanur, arXiv:0901.1427. We read the LaTeX source of the arXiv "
    "text, which bears no version number or date. The WINE 2009 text may differ.</p>\n";

constexpr const char* our_notation =
    "The statements are in our words and the paper's symbols. We add f(l) = l·u_l, c = 1 − 6γ and #Q = |Q|, "
    "and b_K is the last peak. Bids \"more than\" p are read as \"at least\" p. \"Bids 5,2x3\" are one bid "
    "of 5 and three of 2, and \"20 × (10)\" is twenty bidders who each bid 10. The paper's wait is a real "
    "number, and the algorithm that we run rounds it up to whole copies. Theorem 1.5 and Section 3 are "
    "checked in both models, and nothing counts against the paper that fails only in ours.";

/// The manual's notation, with its `code` set as such.
std::string prose_html(std::string_view text) {
  static const std::regex code("`([^`]*)`");
  return std::regex_replace(formula_html(text), code, "<code>$1</code>");
}

std::string labelled_html(const std::string& label, const std::string& text) {
  return fmt::format("<p><b>{}:</b> {}</p>\n", label, prose_html(text));
}

const char* colour_class(Standing standing) {
  using enum Standing;
  if (standing == error || standing == unexpected) return "fails";
  if (standing == typo || standing == loose) return "slip";
  return standing == unchecked ? "" : "holds";
}

/// Steps that fail on the same instance share its description.
std::string counterexamples_html(const Finding& finding) {
  std::string html;
  std::string last;
  for (const Witness& witness : finding.tally.witnesses()) {
    const std::string setting = setting_of(witness, finding);
    if (setting != last) html += labelled_html("Counterexample", setting + '.');
    html += steps_html({witness.step});
    last = setting;
  }
  return html;
}

std::string basis_sentence(const Statement& statement) {
  const Documented& entry = statement.entry();
  if (entry.basis == Basis::tested) return "Tested, and not proved.";
  if (entry.basis == Basis::computed) return "A finite statement, computed exactly.";
  const char* what = entry.verdict == Verdict::repaired ? "The repair is proved" : "Proved";
  if (entry.verdict == Verdict::refuted) what = "Its failure is proved";
  return fmt::format("{} in Coq; see <code>{}</code> in {}.", what, as_html(*entry.proof),
                     as_html(entry.files.proof.value_or("")));
}

std::string evidence_html(const Statement& statement, bool on_given_bids) {
  if (statement.lead()->verdict == Verdict::not_applicable) return "It applied to no instance of this run.";
  const Claim& claim = statement.lead()->claim;
  std::string run = "This run checked " + counted(statement.lead()->tally.checked(), "instance");
  if (statement.whole() != nullptr)
    run += fmt::format(", and {} for whole copies", readable_text(statement.whole()->tally.checked()));
  if (on_given_bids) return run + '.';
  const bool on_profiles = claim.on_profile || claim.at_supply;
  run += on_profiles ? ": exhaustive on small bids, sampled on larger ones" : "";
  run += (claim.trials ? (on_profiles ? "; " : ": ") + formula_html(claim.trials_are) : "") + '.';
  return statement.standing == Standing::unexpected ? run : basis_sentence(statement) + ' ' + run;
}

std::string statement_html(const Statement& statement, bool on_given_bids) {
  std::string html =
      fmt::format(R"(<article id="{0}"><p><b class="finding {1}">{2}</b> <code class="note">{0}</code></p>)"
                  "\n<p>{3}</p>\n",
                  as_html(statement.id()), colour_class(statement.standing), name_of(statement.standing),
                  prose_html(statement.entry().statement));
  for (const Finding* finding : statement.findings) {
    // One in our model is shown only if it is news.
    const bool matters = finding == statement.lead() || statement.standing == Standing::unexpected ||
                         (statement.fails() && statement.lead()->verdict == Verdict::holds);
    if (matters) html += counterexamples_html(*finding);
  }
  for (const auto& [label, note] : statement.notes()) html += labelled_html(label, note);
  return html + fmt::format("<p class=\"note\"><b>Evidence:</b> {} The check is {}.</p></article>\n",
                            evidence_html(statement, on_given_bids), as_html(statement.entry().files.check));
}

/// Neighbours with one name, such as the parts of Theorem 4.2, share a heading.
std::string statements_html(const std::vector<Statement>& statements, bool on_given_bids) {
  std::string html;
  const Documented* last = nullptr;
  for (const Statement& each : statements) {
    const Documented& entry = each.entry();
    if (last == nullptr || last->part != entry.part) html += "<h2>" + as_html(entry.part) + "</h2>\n";
    if (last == nullptr || last->place != entry.place) html += "<h3>" + as_html(entry.place) + "</h3>\n";
    html += statement_html(each, on_given_bids);
    last = &entry;
  }
  return html;
}

/// Links to each statement that needs attention.
std::string corrections_html(const std::vector<Statement>& statements) {
  std::string html;
  for (const auto& [standing, label] : {std::pair{Standing::unexpected, "Unexpected"},
                                        {Standing::error, "Wrong as printed"},
                                        {Standing::typo, "Typos, where what is meant is right"},
                                        {Standing::loose, "Loosely put, in a sketch"}}) {
    std::vector<std::string> links;
    for (const Statement& each : statements) {
      if (each.standing != standing) continue;
      const bool is_a_part = std::ranges::any_of(statements, [&](const Statement& other) {
        return other.entry().place == each.entry().place && other.standing != standing;
      });
      links.push_back(fmt::format(R"(<a href="#{}">{}{}</a>)", as_html(each.id()),
                                  is_a_part ? "one part of " : "", as_html(each.entry().place)));
    }
    if (!links.empty()) html += fmt::format("<li><b>{}:</b> {}.</li>\n", label, fmt::join(links, "; "));
  }
  return html.empty() ? "" : "<ul>" + html + "</ul>\n";
}

std::string method_html(const Verification& verification, const Provenance& provenance) {
  std::string html = fmt::format(
      "<h2>How to repeat this run</h2>\n<p>This page was made by {}, in exact arithmetic. In its source "
      "folder, the first command repeats the run, and the second checks the proofs in Coq.</p>\n"
      "<pre>./run {}\n./run test</pre>\n<p>{}</p>\n<ul class=\"note\">",
      as_html(provenance.program), as_html(provenance.arguments), as_html(evidence_is_not_proof));
  for (const std::string& sentence : verification.evidence) {
    // What one claim was checked on stands beside that claim.
    const auto is_its_own = [&](const Finding& each) { return sentence.starts_with(each.claim.id + ": "); };
    if (verification.on_given_bids || std::ranges::none_of(verification.findings, is_its_own))
      html += "<li>" + formula_html(sentence) + "</li>\n";
  }
  return html + "</ul>\n" + labelled_html("Notation", our_notation);
}

}  // namespace

std::string verification_page(const Verification& verification, const std::string& source,
                              const Provenance& provenance) {
  const std::vector<Statement> statements = statements_of(verification);
  std::string body = std::string(the_paper_html) + "<h2>Conclusion</h2>\n";
  for (const std::string& paragraph : conclusion_of(verification))
    body += "<p>" + as_html(paragraph) + "</p>\n";
  body += corrections_html(statements) + method_html(verification, provenance) +
          statements_html(statements, verification.on_given_bids);
  return html_page("A report on “An Online Multi-unit Auction with Improved Competitive Ratio”", source,
                   "<main class=\"prose\">" + body + "</main>");
}

}  // namespace peakwait
