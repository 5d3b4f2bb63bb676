#include <fmt/format.h>

#include <algorithm>

#include "peakwait/claims/verify.hpp"

namespace peakwait {
namespace {

Passage passage(const Instance& s, const std::string& id, std::string text, std::vector<Term> where = {}) {
  const Claim claim = claims_named(id).front();
  const Check check = claim.at_supply(s);
  Passage result{id,
                 std::move(text),
                 std::move(where),
                 (check.repaired.empty() ? check.printed : check.repaired).all(),
                 {}};
  std::ranges::copy_if(check.printed.all(), std::back_inserter(result.as_printed),
                       [](const Step& step) { return !step.holds(); });
  result.right_in_papers_model = s.model == Model::whole && documented(claim).fault == "model";
  return result;
}

/// The row that carries the proof: the instance's own, unless f overshoots the peak at M = a_{i+1}.
Case row_for_proof(const Instance& s) {
  if (s.opt == s.b * s.u(s.b)) return s.proof_case;
  return *std::find_if(std::rbegin(table_rows), std::rend(table_rows),
                       [&](Case row) { return row_fits(row, s.subject.points(), s.m); });
}

std::vector<Term> symbols_of_case(const Instance& s, Case row) {
  if (row == Case::c1a) return {{"x = M′/D_i", ratio(s.m_prime, s.d)}, {"y = D_i/a_{i+1}", ratio(s.d, s.a)}};
  if (row == Case::c1b) return {{"x = M′/D_{i−1}", ratio(s.m_prime, s.d_before)}};
  return {};
}

std::vector<Passage> between_peaks(const Instance& s) {
  const Case row = row_for_proof(s);
  const bool case_1 = row < Case::c2a;
  const char* where_opt_is =
      case_1 ? "f has not risen above that peak, so this is Case 1." : "f has recovered, so this is Case 2.";
  if (row != s.proof_case) {
    where_opt_is =
        "Table 1 has M = a_{i+1} under both cases, and f is already above the peak: Case 2 applies.";
  }
  return {
      passage(s, "opt-cases",
              fmt::format("The supply is past peak {} and no further than the next. {}", s.i, where_opt_is),
              {{"i", s.i},
               {"b_i", s.b},
               {"a_{i+1}", s.a},
               {"D_{i−1}", s.d_before},
               {"D_i", s.d},
               {"J_i = b_i + D_{i−1}", s.b + s.d_before},
               {"M′ = M − b_i", s.m_prime}}),
      case_1
          ? passage(s, "eq-1",
                    "Up to the peak a copy sells for at least u_{b_i}, and past it for at least u_{a_{i+1}}. "
                    "Dividing by OPT gives the bound (1).")
          : passage(s, "eq-2", "Every copy sells for at least u_M, so it is enough to show E[X] ≥ M/2."),
      passage(s, "lemma-3.3", "The waits give the mean of X on each side of the peak that it can be on."),
      passage(
          s, std::string("case-") + name_of(row),
          fmt::format(
              "The order of J_i, a_{{i+1}} and M picks row {0} of Table 1, and Case {0} finishes the bound.",
              name_of(row)),
          symbols_of_case(s, row))};
}

}  // namespace

std::vector<Passage> explain(const Instance& s) {
  if (s.opt == 0)
    return {passage(s, "thm-1.5", "With no bids or no copies, OPT is 0 and there is nothing to lose.")};
  std::vector<Passage> proof;
  if (s.proof_case == Case::first) {
    proof = {passage(s, "case-first", "The supply ends by the first peak, so the algorithm never waits.",
                     {{"b_1", s.subject.points().b(1)}})};
  } else if (s.proof_case == Case::last) {
    proof = {passage(s, "case-last", "The supply is past the last peak, where the algorithm stays for good.",
                     {{"K", s.i}, {"b_K", s.b}, {"D_{K−1}", s.d_before}})};
  } else {
    proof = between_peaks(s);
  }
  proof.push_back(passage(s, "thm-1.5", "So the algorithm earns at least half of OPT.",
                          {{"ALG", s.alg}, {"OPT", s.opt}}));
  return proof;
}

}  // namespace peakwait
