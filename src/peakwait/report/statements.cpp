#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "peakwait/report/claims_report.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// Statements that hold in a form that is not quite the printed one, and so are not called right as printed.
const std::map<std::string, std::string> our_readings = {
    {"intro-factor-2",
     "The paper's factor rests on a reduction that it cites, which we have not checked. We test the "
     "guarantee of our own; the revenue itself need not double."},
    {"intro-sublinear", "We add that f is not negative, and that the algorithm may look ahead in it."},
    {"intro-price-offers", "The paper only outlines that auction, so the details are ours."},
    {"discards-bounded", "We round T up, since Y counts whole copies and passes a T that is not whole."},
    {"budget-allocation", "The paper does not say what such a bidder bids. We take min(v, B/k) for copy k."},
    {"budget-untruthful", "We give the auction the bids of `budget-allocation`."},
    {"thm-4.2-revenue", "We take the subroutine to be Section 2's algorithm. The proof is ours."},
    {"half-optimum", "The sketch says \"above\". Equality needs a split at the very edge of what it allows."},
    {"upper-bound", "The paper cites this bound. We check it on the instance that the paper names."},
    {"conjecture", "The paper leaves the algorithm open. The policy and its proof are ours (`two-thirds`)."},
    {"winner-pays", "We state as hypotheses what the Appendix takes from its earlier steps."}};

constexpr const char* not_their_subroutine =
    "The counterexample's subroutine is ours, and not the paper's algorithm. It gambles: it either stops "
    "after the high bids or sells all that it can.";

/// What a verdict alone would make look better or worse than it is.
const std::map<std::string, std::string> fair_remarks = {
    {"cor-1.6",
     "The paper cites a reduction, and we use our own. The instance defeats only ours; Coq defeats every "
     "constant, and every truthful auction that charges nobody above her bid."},
    {"eq-4", "Only the link from η·OPT/p is shown to fail, and not the conclusion that n(i,p) < γ·x."},
    {"opt-cases", "Table 1 and Cases 2a and 2b print a_{i+1} ≤ M, so the paper's proof covers that supply."},
    {"eq-1", "This is the ≤ of `opt-cases` again. The paper's Case 2 covers that supply."},
    {"thm-4.2-printed", not_their_subroutine},
    {"thm-4.2-any-subroutine", not_their_subroutine},
    {"lemma-a.2", "Its printed proof has two slips, which do not affect the lemma (spec/errata.md)."}};

/// Without `conclusive`, nothing is said beyond the instances checked.
Standing standing_of(const Statement& statement, bool conclusive) {
  using enum Standing;
  if (!std::ranges::all_of(statement.findings, &Finding::as_documented)) return unexpected;
  for (const Finding* finding : statement.findings) {
    const std::optional<std::string>& fault = finding->documented.fault;
    if (finding->verdict != finding->documented.verdict || !fault || fault == "model") continue;
    if (fault == "typo") return typo;
    return fault == "loose" ? loose : error;
  }
  const Documented& entry = statement.entry();
  if (statement.lead()->verdict != Verdict::holds || entry.fault == "model") return unchecked;
  if (!conclusive || entry.basis == Basis::tested) return held;
  if (!entry.is_the_papers()) return holds;
  return our_readings.contains(statement.id()) ? as_read : right;
}

/// A sentence that is said only if the run reached this verdict on each of these claims.
struct Headline {
  std::vector<std::string> ids;
  const char* sentence;
  Verdict verdict = Verdict::holds;
};

const std::vector<Headline> on_the_allocation = {
    {{"thm-1.5", "thm-4.2-truthful", "thm-4.2-revenue"}, "The paper's main results stand."},
    {{"thm-1.5"},
     "Theorem 1.5 holds: the algorithm expects at least half of the best single-price revenue, OPT."},
    {{"cor-1.6"},
     "Corollary 1.6 holds for unit demand, by our own reduction, once OPT's highest bid is lowered to the "
     "second.",
     Verdict::repaired}};

const std::vector<Headline> on_the_auction = {
    {{"thm-4.2-revenue"}, "Theorem 4.2 holds for Section 2's algorithm, by a proof of our own."},
    {{"thm-4.2-truthful"}, "The auction is truthful with any subroutine."},
    {{"thm-4.2-printed"},
     "Theorem 4.2's revenue bound is printed for any subroutine, and fails for one that we built, which is "
     "not the paper's algorithm.",
     Verdict::refuted},
    {{"per-run-ratio"},
     "The Appendix takes the competitive ratio to hold in every run, but it holds only in expectation.",
     Verdict::refuted}};

const std::vector<Headline> on_our_results = {
    {{"long-tail"}, "Our policy long-tail has the ratio 0.68, which passes the conjectured 2/3."},
    {{"below-e"}, "On some bids no online algorithm reaches 0.731, which is below e/(e+1)."},
    {{"last-offers"},
     "Budgets have a truthful online auction, our last-offers, with a revenue guarantee in large markets."},
    {{"no-constant-ratio"},
     "With multiple demand, no online auction has a constant ratio if, for all coins, it is truthful and "
     "charges nobody above her bids."}};

std::string headlines_earned(const std::vector<Headline>& headlines,
                             const std::vector<Statement>& statements) {
  std::vector<std::string> sentences;
  for (const Headline& headline : headlines) {
    const auto reached = [&](const std::string& id) {
      const auto found = std::ranges::find(statements, id, &Statement::id);
      return found != statements.end() && found->lead()->verdict == headline.verdict;
    };
    if (std::ranges::all_of(headline.ids, reached)) sentences.emplace_back(headline.sentence);
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

/// "This run covers 3 statements of the paper: 2 right as printed, 1 typo."
std::string count_of_standings(const std::vector<Statement>& statements) {
  std::map<Standing, Count> counts;
  for (const Statement& each : statements) {
    if (each.entry().is_the_papers()) ++counts[each.standing];
  }
  Count total = 0;
  std::string text;
  for (const auto& [standing, count] : counts) {
    text += (total == 0 ? ": " : ", ") + (standing == Standing::typo
                                              ? counted(count, "typo")
                                              : fmt::format("{} {}", count, name_of(standing)));
    total += count;
  }
  if (total == 0) return "";
  text = fmt::format("This run covers {} of the paper{}.", counted(total, "statement"), text);
  if (const auto changed = std::ranges::count_if(statements, &Statement::changes_for_whole_copies)) {
    text += fmt::format(
        " We restate {} for whole copies, which is no fault of the paper: its wait is a real number.",
        changed);
  }
  return text;
}

std::string count_of_bases(const std::vector<Statement>& statements) {
  const auto with_basis = [&](Basis basis) {
    return std::ranges::count(statements, basis, [](const Statement& each) { return each.entry().basis; });
  };
  return fmt::format(
      "With our own results and self-checks there are {} verdicts: {} rest on proofs in Coq, {} are computed "
      "exactly here, and {} are only tested.",
      statements.size(), with_basis(Basis::proved), with_basis(Basis::computed), with_basis(Basis::tested));
}

}  // namespace

const char* name_of(Standing standing) {
  constexpr std::array names = {"right as printed",   "right as we read it", "holds",
                                "held where checked", "wrong as printed",    "has a typo",
                                "loosely put",        "not checked",         "unexpected (!)"};
  return names.at(static_cast<std::size_t>(standing));
}

bool Statement::fails() const {
  return standing == Standing::error || standing == Standing::typo || standing == Standing::loose;
}

bool Statement::changes_for_whole_copies() const {
  return standing != Standing::unexpected && whole() != nullptr && whole()->documented.fault == "model" &&
         whole()->verdict == Verdict::repaired;
}

std::vector<std::pair<std::string, std::string>> Statement::notes() const {
  std::vector<std::pair<std::string, std::string>> notes;
  for (const Finding* finding : findings) {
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
    notes.emplace_back("Repair", entry().repair.value_or("none is known."));
  } else if (entry().fault && entry().fault != "model") {
    notes.emplace_back("Elsewhere", "It fails as printed on other instances than these (spec/errata.md).");
  }
  if (changes_for_whole_copies())
    notes.emplace_back("For whole copies, which are our model and not the paper's",
                       *whole()->documented.repair);
  return notes;
}

std::vector<Statement> statements_of(const Verification& verification) {
  std::vector<Statement> statements;
  for (const Finding& finding : verification.findings) {
    auto known = std::ranges::find(statements, finding.claim.id, &Statement::id);
    if (known == statements.end()) known = statements.emplace(known);
    known->findings.insert(
        finding.claim.model == Model::whole ? known->findings.end() : known->findings.begin(), &finding);
  }
  const bool conclusive = !verification.on_given_bids && verification.as_documented();
  for (Statement& each : statements) each.standing = standing_of(each, conclusive);
  std::ranges::sort(statements, {}, [](const Statement& each) { return each.entry().position; });
  return statements;
}

std::vector<std::string> conclusion_on_the_paper(const Verification& verification) {
  const std::vector<Statement> statements = statements_of(verification);
  if (verification.incomplete)
    return {"Incomplete: these bids leave a chosen claim unchecked. Give others, or none to use our own."};
  if (!verification.as_documented()) {
    return {fmt::format(
        "Something is broken: for {}, marked (!), the verdict is not the one that spec/claims.md documents. "
        "The fault may be peakwait's, so this run supports no conclusion about the paper.",
        counted(std::ranges::count(statements, Standing::unexpected, &Statement::standing), "statement"))};
  }
  std::vector<std::string> paragraphs = {
      verification.is_of_everything()
          ? ""
          : "This run checks only the claims chosen, and is no verdict on the whole paper.",
      headlines_earned(on_the_allocation, statements), headlines_earned(on_the_auction, statements),
      count_of_standings(statements)};
  if (verification.on_given_bids)
    paragraphs = {"This run checks the bids given. A statement that held on them may fail on others.",
                  count_of_standings(statements)};
  std::erase(paragraphs, "");
  return paragraphs;
}

std::vector<std::string> conclusion_on_our_results(const Verification& verification) {
  if (!verification.as_documented() || verification.on_given_bids) return {};
  const std::vector<Statement> statements = statements_of(verification);
  std::vector<std::string> paragraphs = {headlines_earned(on_our_results, statements),
                                         verification.is_of_everything() ? count_of_bases(statements) : ""};
  std::erase(paragraphs, "");
  return paragraphs;
}

std::vector<std::string> conclusion_of(const Verification& verification) {
  std::vector<std::string> paragraphs = conclusion_on_the_paper(verification);
  std::ranges::copy(conclusion_on_our_results(verification), std::back_inserter(paragraphs));
  return paragraphs;
}

}  // namespace peakwait
