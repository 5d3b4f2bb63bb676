#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "peakwait/report/claims_report.hpp"
#include "peakwait/report/statements.hpp"

namespace peakwait {
namespace {

/// A sentence that is said only if the run reached this verdict on each of these claims.
struct Headline {
  std::vector<std::string> ids;
  const char* sentence;
  Verdict verdict = Verdict::holds;
};

const std::vector<Headline> on_the_allocation = {
    {{"thm-1.5", "cor-1.6", "thm-4.2-truthful", "thm-4.2-revenue"}, "The paper's main results stand."},
    {{"thm-1.5"},
     "Theorem 1.5 holds: the algorithm expects at least half of the best single-price revenue, OPT."},
    {{"cor-1.6"},
     "Corollary 1.6 holds by a reduction of our own, against OPT with the highest bid lowered to the "
     "second."}};

const std::vector<Headline> on_the_auction = {
    {{"thm-4.2-revenue"}, "Theorem 4.2 holds for Section 2's algorithm, by a proof of our own."},
    {{"thm-4.2-truthful"}, "The auction is truthful with any subroutine."},
    {{"thm-4.2-printed"},
     "Theorem 4.2's revenue bound is printed for any subroutine, and fails for one that we built, which is "
     "not the paper's algorithm.",
     Verdict::refuted}};

const std::vector<Headline> on_the_errors = {
    {{"opt-cases"},
     "Section 3 files one supply under the wrong case, and the other case's argument covers it.",
     Verdict::repaired},
    {{"per-run-ratio"},
     "The Appendix takes the competitive ratio to hold in every run, but it holds only in expectation.",
     Verdict::refuted}};

const std::vector<Headline> on_our_results = {
    {{"long-tail"}, "Our policy long-tail has the ratio 0.68, which passes the conjectured 2/3."},
    {{"below-e"}, "On some bids no online algorithm reaches 0.731, which is below e/(e+1)."},
    {{"last-offers"},
     "Budgets have a truthful online auction, our last-offers, with a revenue guarantee in large markets."},
    {{"no-constant-ratio"},
     "With multiple demand, no online auction that is truthful for all coins has a constant ratio."}};

std::string headlines_earned(const std::vector<Headline>& headlines,
                             const std::vector<Statement>& statements) {
  std::vector<std::string> sentences;
  for (const Headline& headline : headlines) {
    const auto reached = [&](const std::string& id) {
      const auto found = std::ranges::find(statements, id, &Statement::id);
      return found != statements.end() && found->lead->verdict == headline.verdict;
    };
    if (std::ranges::all_of(headline.ids, reached)) sentences.emplace_back(headline.sentence);
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

/// "This run covers 3 statements of the paper: 2 right as printed, 1 typo."
std::string count_of_standings(const std::vector<Statement>& statements) {
  std::map<Standing, Count> counts;
  Count total = 0;
  for (const Statement& each : statements) {
    if (!each.entry().is_the_papers()) continue;
    ++counts[each.standing];
    ++total;
  }
  if (total == 0) return "";
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [standing, count] : counts) {
    parts.push_back(standing == Standing::typo ? counted(count, "typo")
                                               : fmt::format("{} {}", count, name_of(standing)));
  }
  std::string text = fmt::format("This run covers {} of the paper: {}.", counted(total, "statement"),
                                 fmt::join(parts, ", "));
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

bool checks_everything(const Verification& verification) {
  return !verification.on_given_bids && verification.findings.size() >= all_claims().size();
}

}  // namespace

std::vector<std::string> conclusion_of(const Verification& verification) {
  const std::vector<Statement> statements = statements_of(verification);
  if (verification.incomplete)
    return {"Incomplete: these bids leave a chosen claim unchecked. Give others, or none to use our own."};
  if (!verification.as_documented()) {
    return {fmt::format(
        "Something is broken: for {}, marked (!), the verdict is not the one that spec/claims.md documents. "
        "The fault may be peakwait's, so this run supports no conclusion about the paper.",
        counted(std::ranges::count(statements, Standing::unexpected, &Statement::standing), "statement"))};
  }
  std::vector<std::string> paragraphs;
  if (verification.on_given_bids) {
    paragraphs = {"This run checks the bids given. A statement that held on them may fail on others.",
                  count_of_standings(statements)};
  } else {
    const bool all = checks_everything(verification);
    paragraphs = {all ? "" : "This run checks only the claims chosen, and is no verdict on the whole paper.",
                  headlines_earned(on_the_allocation, statements),
                  headlines_earned(on_the_auction, statements),
                  count_of_standings(statements),
                  headlines_earned(on_the_errors, statements),
                  headlines_earned(on_our_results, statements),
                  all ? count_of_bases(statements) : ""};
  }
  std::erase(paragraphs, "");
  return paragraphs;
}

std::vector<std::string> summary_of(const Verification& verification) {
  return checks_everything(verification) ? conclusion_of(verification) : std::vector<std::string>{};
}

}  // namespace peakwait
