#include "peakwait/report/statements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "peakwait/report/report.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// Statements that hold in a form that is not quite the printed one, and so are not called right as printed.
const std::map<std::string, std::string> our_readings = {
    {"cor-1.6", "The paper cites a reduction. We use our own, and measure against OPT₂ in place of OPT."},
    {"intro-sublinear", "We add that f is not negative, and that the algorithm may look ahead in it."},
    {"intro-price-offers", "The paper only outlines that auction, so the details are ours."},
    {"thm-4.2-revenue", "We take the subroutine to be Section 2's algorithm. The proof is ours."},
    {"half-optimum", "The sketch says \"above\". Equality needs a split at the very edge of what it allows."},
    {"upper-bound", "The paper cites this bound. We check it on the instance that the paper names."},
    {"conjecture", "The paper leaves the algorithm open. The policy and its proof are ours (`two-thirds`)."},
    {"winner-pays", "We state as hypotheses what the Appendix takes from its earlier steps."}};

/// A refuted statement has no repaired form of its own. These say what takes its place.
const std::map<std::string, std::string> replacements = {
    {"per-run-ratio", "claim the ratio only in expectation. For Section 2's algorithm, use `lemma-l`."},
    {"cor-a.3", "for Section 2's algorithm, `lemma-l` takes its place in the proof of Theorem 4.2."},
    {"thm-4.2-printed",
     "state it for Section 2's algorithm (`thm-4.2-revenue`), or take γ = ε/10 and 1/η of order 1/ε³ "
     "(`thm-4.2-any-subroutine`)."}};

constexpr const char* not_their_subroutine =
    "The counterexample's subroutine is ours, and not the paper's algorithm. It gambles: it either stops "
    "after the high bids or sells all that it can.";

/// What a verdict alone would make look better or worse than it is.
const std::map<std::string, std::string> fair_remarks = {
    {"thm-4.2-printed", not_their_subroutine},
    {"thm-4.2-any-subroutine", not_their_subroutine},
    {"lemma-a.2", "Its printed proof has two slips, which do not affect the lemma (spec/errata.md)."}};

constexpr std::string_view repair_mark = " Repair: ";

std::string repair_for(const Finding& finding) {
  const std::string& statement = finding.documented.statement;
  const std::size_t mark = statement.find(repair_mark);
  if (mark != std::string::npos) return statement.substr(mark + repair_mark.size());
  return replacements.contains(finding.claim.id) ? replacements.at(finding.claim.id) : "none is known.";
}

/// Without `conclusive`, nothing is said beyond the instances checked.
Standing standing_of(const Statement& statement, bool conclusive) {
  using enum Standing;
  if (!std::ranges::all_of(statement.findings(), &Finding::as_documented)) return unexpected;
  for (const Finding* finding : statement.findings()) {
    const std::optional<std::string>& fault = finding->documented.fault;
    if (finding->verdict != finding->documented.verdict || !fault || fault == "model") continue;
    if (fault == "typo") return typo;
    return fault == "loose" ? loose : error;
  }
  const Documented& entry = statement.entry();
  if (statement.lead->verdict != Verdict::holds || entry.fault == "model") return unchecked;
  if (!conclusive || entry.basis == Basis::tested) return held;
  if (!entry.is_the_papers()) return holds;
  return our_readings.contains(statement.id()) ? as_read : right;
}

}  // namespace

const char* name_of(Standing standing) {
  constexpr std::array names = {"right as printed",   "right as we read it", "holds",
                                "held where checked", "wrong as printed",    "has a typo",
                                "loosely put",        "not checked",         "unexpected (!)"};
  return names.at(static_cast<std::size_t>(standing));
}

std::vector<const Finding*> Statement::findings() const {
  if (whole == nullptr) return {lead};
  return {lead, whole};
}

bool Statement::fails() const {
  return standing == Standing::error || standing == Standing::typo || standing == Standing::loose;
}

bool Statement::changes_for_whole_copies() const {
  return standing != Standing::unexpected && whole != nullptr && whole->documented.fault == "model" &&
         whole->verdict == Verdict::repaired;
}

std::string Statement::text() const {
  return entry().statement.substr(0, entry().statement.find(repair_mark));
}

std::vector<std::pair<std::string, std::string>> Statement::notes() const {
  std::vector<std::pair<std::string, std::string>> notes;
  for (const Finding* finding : findings()) {
    const std::string model =
        finding->claim.model ? fmt::format(" in the {} model", name_of(*finding->claim.model)) : "";
    if (!finding->as_documented) {
      notes.emplace_back("Unexpected",
                         fmt::format(R"(The verdict{} is "{}", but spec/claims.md documents "{}".)", model,
                                     name_of(finding->verdict), name_of(finding->documented.verdict)));
    }
    if (finding->tally.error()) notes.emplace_back("A check broke off", printable(*finding->tally.error()));
    if (finding->tally.too_large() > 0)
      notes.emplace_back("Too large to check", counted(finding->tally.too_large(), "instance") + model + '.');
  }
  if (standing == Standing::unexpected || standing == Standing::unchecked) return notes;
  if (fair_remarks.contains(id())) notes.emplace_back("Note", fair_remarks.at(id()));
  if (our_readings.contains(id())) notes.emplace_back("Our reading", our_readings.at(id()));
  if (fails()) {
    notes.emplace_back("Repair", repair_for(*lead));
  } else if (entry().fault && entry().fault != "model") {
    notes.emplace_back("Elsewhere", "It fails as printed on other instances than these (spec/errata.md).");
  }
  if (changes_for_whole_copies())
    notes.emplace_back("For whole copies, which are our model and not the paper's", repair_for(*whole));
  return notes;
}

std::vector<Statement> statements_of(const Verification& verification) {
  std::vector<Statement> statements;
  for (const Finding& finding : verification.findings) {
    const auto known = std::ranges::find(statements, finding.claim.id, &Statement::id);
    if (known == statements.end()) {
      statements.push_back({&finding});
    } else {
      known->whole = &finding;
      if (finding.claim.model == Model::fractional) std::swap(known->lead, known->whole);
    }
  }
  const bool conclusive = !verification.on_given_bids && verification.as_documented();
  for (Statement& each : statements) each.standing = standing_of(each, conclusive);
  std::ranges::sort(statements, {}, [](const Statement& each) { return each.entry().position; });
  return statements;
}

}  // namespace peakwait
