#include <fmt/format.h>

#include <algorithm>
#include <regex>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/claims_report.hpp"
#include "peakwait/report/html.hpp"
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
    "checked in both models, and nothing counts against the paper that fails only in ours. Section 3's rows "
    "assume b_i < M ≤ b_{i+1}, and the auction's OPT > 0 and γ < 1/6.";

/// For each claim that fails: the formula as printed, and what to print instead.
const std::map<std::string, std::pair<const char*, const char*>> changes_to_print = {
    {"thm-4.2-printed",
     {"1/η of order 1/ε², for any subroutine", "Section 2's algorithm; or 1/ε³, γ = ε/10"}},
    {"per-run-ratio", {"ALG(S,j) ≥ α·OPT(S,j) in a run", "Only in expectation"}},
    {"cor-a.3", {"A run earns over α(1/2 − γ)·OPT, w.h.p.", "Our Lemma L, in expectation"}},
    {"eq-4", {"η·OPT/p < η·x/((1/2 − γ)α)", "n(i,q) ≤ γ·n(S,q), at Lemma L's price q"}},
    {"thm-4.2-any-subroutine", {"γ = ε/8, for any subroutine", "γ = ε/10, 1/η ≥ 500·ln(2|Q|/δ)/(αε³)"}},
    {"critical-points", {"a_i < b_i", "a_i ≤ b_i"}},
    {"pseudocode", {"Line 12: If. Line 15: Y = T", "Else if. Y ≥ T"}},
    {"opt-cases", {"Case 1: M ≤ a_{i+1}", "M < a_{i+1}; Case 2 has the rest"}},
    {"eq-1", {"For M ≤ a_{i+1}", "For M < a_{i+1}"}},
    {"eq-3", {"Pr < exp(…)", "Pr ≤ 2·exp(…)"}},
    {"quota", {"T's quota from ⌈M/2⌉, S's from ⌊M/2⌋", "Swap them"}},
    {"cor-1.6", {"A constant share of OPT", "Of OPT with its top bid cut to the second"}},
    {"intro-wait", {"Up to the distance between peaks", "Up to D_i, from a peak to its recovery"}},
    {"intro-example", {"Wait 1…1/ε; ALG = 1 − x + x²/2", "Wait 1…1/ε − 1; ALG ≥ 1 − x + x²/2"}},
    {"intro-auction-limit", {"The ratio tends to 1", "The guarantee tends to α"}}};

/// Slips of wording, which no claim checks.
constexpr const char* slips_found_by_reading =
    "<tr><td>Section 2, the last peak</td><td>D<sub>K</sub> is not defined</td><td>Stay there for "
    "good</td></tr>\n"
    "<tr><td>Section 4, after the box</td><td>“odd-indexed” copies to T</td><td>“even-indexed”</td></tr>\n"
    "<tr><td>Appendix, from Lemma A.2</td><td colspan=\"2\">Five more slips, listed in "
    "spec/errata.md</td></tr>\n";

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
  const char* what = entry.verdict == Verdict::repaired
                         ? "The counterexample is computed exactly, and the repair is proved"
                         : "Proved";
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

std::string statement_html(const Statement& statement, bool on_given_bids, bool may_fold) {
  const bool folded = may_fold && !statement.fails() && statement.standing != Standing::unexpected;
  std::string html = fmt::format(
      R"(<details id="{0}"{1}><summary><b class="finding {2}">{3}</b> {4} <code class="note">{0}</code>)"
      "</summary>\n<article><p>{5}</p>\n",
      as_html(statement.id()), folded ? "" : R"( open="")", colour_class(statement.standing),
      name_of(statement.standing), as_html(statement.entry().place), prose_html(statement.entry().statement));
  for (const Finding* finding : statement.findings) {
    // One in our model is shown only if it is news.
    const bool matters = finding == statement.lead() || statement.standing == Standing::unexpected ||
                         (statement.fails() && statement.lead()->verdict == Verdict::holds);
    if (matters) html += counterexamples_html(*finding);
  }
  for (const auto& [label, note] : statement.notes()) html += labelled_html(label, note);
  return html +
         fmt::format("<p class=\"note\"><b>Evidence:</b> {} The check is {}.</p></article></details>\n",
                     evidence_html(statement, on_given_bids), as_html(statement.entry().files.check));
}

/// Only a report on every claim is long enough to need folding.
std::string statements_html(const std::vector<Statement>& statements, const Verification& verification) {
  std::string html;
  std::string part;
  for (const Statement& each : statements) {
    if (part != each.entry().part) html += "<h2>" + as_html(each.entry().part) + "</h2>\n";
    part = each.entry().part;
    html +=
        statement_html(each, verification.on_given_bids, verification.findings.size() >= all_claims().size());
  }
  return html;
}

/// One row for each statement that needs attention, the gravest first.
std::string changes_html(const std::vector<Statement>& statements, bool of_everything) {
  std::string html;
  for (const auto& [standing, label] : {std::pair{Standing::unexpected, "Unexpected"},
                                        {Standing::error, "Wrong as printed"},
                                        {Standing::loose, "Loosely put"},
                                        {Standing::typo, "Typos"}}) {
    std::string rows;
    for (const Statement& each : statements) {
      if (each.standing != standing) continue;
      const auto [printed, repair] = each.fails() ? changes_to_print.at(each.id()) : std::pair{"–", "–"};
      rows +=
          fmt::format("<tr><td><a href=\"#{}\">{}</a></td><td>{}</td><td>{}</td></tr>\n", as_html(each.id()),
                      as_html(each.entry().place), formula_html(printed), formula_html(repair));
    }
    if (standing == Standing::typo && of_everything) rows += slips_found_by_reading;
    if (!rows.empty())
      html += fmt::format(R"(<tr><th class="{}">{}</th><th>As printed</th><th>Repair</th></tr>{})",
                          colour_class(standing), label, rows);
  }
  return html.empty() ? "" : "<h2>What to change</h2>\n<table class=\"changes\">" + html + "</table>\n";
}

std::string paragraphs_html(const std::string& heading, const std::vector<std::string>& paragraphs) {
  std::string html = paragraphs.empty() ? "" : "<h2>" + heading + "</h2>\n";
  for (const std::string& paragraph : paragraphs) html += "<p>" + as_html(paragraph) + "</p>\n";
  return html;
}

std::string method_html(const Verification& verification, const std::string& program,
                        const std::string& arguments) {
  std::string html = fmt::format(
      "<h2>How to repeat this run</h2>\n<p>This page was made by {}, in exact arithmetic. In its source "
      "folder, the first command repeats the run, and the second checks the proofs in Coq.</p>\n"
      "<pre>./run {}\n./run test</pre>\n<p>{}</p>\n<ul class=\"note\">",
      as_html(program), as_html(arguments), as_html(evidence_is_not_proof));
  for (const std::string& sentence : verification.evidence) {
    // What one claim was checked on stands beside that claim.
    const auto is_its_own = [&](const Finding& each) { return sentence.starts_with(each.claim.id + ": "); };
    if (verification.on_given_bids || std::ranges::none_of(verification.findings, is_its_own))
      html += "<li>" + formula_html(sentence) + "</li>\n";
  }
  return html + "</ul>\n";
}

}  // namespace

std::string verification_page(const Verification& verification, const std::string& source,
                              const std::string& program, const std::string& arguments) {
  const std::vector<Statement> statements = statements_of(verification);
  const std::string body =
      the_paper_html + paragraphs_html("Verdict", conclusion_on_the_paper(verification)) +
      changes_html(statements, verification.is_of_everything()) + labelled_html("Notation", our_notation) +
      statements_html(statements, verification) +
      paragraphs_html("Beyond the paper", conclusion_on_our_results(verification)) +
      method_html(verification, program, arguments);
  return html_page("A report on “An Online Multi-unit Auction with Improved Competitive Ratio”", source,
                   "<main class=\"prose\">" + body + "</main>");
}

}  // namespace peakwait
