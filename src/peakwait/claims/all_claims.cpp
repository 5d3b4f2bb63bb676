#include "peakwait/claims/checks.hpp"

namespace peakwait {
namespace {

void add(std::vector<Claim>& list, const std::string& id, ProfileCheck* check) {
  list.push_back({.id = id, .on_profile = check});
}

void add(std::vector<Claim>& list, const std::string& id, SupplyCheck* check) {
  list.push_back({.id = id, .at_supply = check});
}

void add(std::vector<Claim>& list, const std::string& id, OwnTrials* trials, const std::string& what_they_are,
         GivenTrials* on_given = nullptr) {
  list.push_back({.id = id, .trials = trials, .trials_are = what_they_are, .on_given = on_given});
}

void add_in_both_models(std::vector<Claim>& list, const std::string& id, SupplyCheck* check) {
  for (const Model model : {Model::whole, Model::fractional})
    list.push_back({.id = id, .model = model, .at_supply = check});
}

std::vector<Claim> in_the_papers_order() {
  using namespace claims;
  std::vector<Claim> list;
  add_in_both_models(list, "thm-1.5", theorem_1_5);
  add(list, "intro-deterministic", intro_deterministic, "every wait up to K², for K = 3, 10 and 40");
  add(list, "intro-sublinear", intro_sublinear,
      "every sub-linear f from 1…5 to the whole numbers with 1 ≤ f(1) ≤ 6");
  add(list, "intro-wait", intro_wait, "one counterexample at two scales, over every wait");
  add(list, "intro-example", intro_example, "every K in 3…20 and m ≤ 3K");

  add(list, "critical-points", critical_points);
  add(list, "wait-uniform", wait_uniform);
  add(list, "wait-monotone", wait_monotone);
  add(list, "discards-bounded", discards_bounded);
  add(list, "pseudocode", pseudocode);

  add(list, "opt-cases", opt_cases);
  add_in_both_models(list, "eq-1", equation_1);
  add_in_both_models(list, "eq-2", equation_2);
  add_in_both_models(list, "sold-in-each-run", sold_in_each_run);
  add_in_both_models(list, "lemma-3.2", lemma_3_2);
  add_in_both_models(list, "lemma-3.3", lemma_3_3);
  add_in_both_models(list, "table-1", table_1);
  add(list, "gap-below-peak", gap_below_peak);
  add_in_both_models(list, "observations-3.1", observations);
  add_in_both_models(list, "case-1a", case_1a);
  add_in_both_models(list, "case-1b", case_1b);
  add_in_both_models(list, "case-1c", case_1c);
  add_in_both_models(list, "case-2a", case_2a);
  add_in_both_models(list, "case-2b", case_2b);
  add_in_both_models(list, "case-2c", case_2c);
  add_in_both_models(list, "case-first", case_first);
  add_in_both_models(list, "case-last", case_last);
  add_in_both_models(list, "smoothness", smoothness);

  const std::string large =
      "chosen markets of 1,080 bidders or more, summed exactly over the splits and coins";
  add(list, "thm-4.2-truthful", truthfulness,
      "sampled; each instance is one misreport under one fall of the coins, in seeded auctions with three "
      "subroutines",
      truthfulness_on);
  add(list, "quota", quota, "sampled auctions, each under every split and coin", quota_on);
  add(list, "half-optimum", half_optimum, "chosen markets; each instance is an even split of one");
  add(list, "per-run-ratio", per_run_ratio);
  add(list, "eq-3", equation_3, "chosen markets of 1 to 215 bidders, over every split");
  add(list, "lemma-a.2", lemma_a_2, "chosen markets of 100 bidders or more, over every split");
  add(list, "cor-a.3", corollary_a_3, "one counterexample, by exact bounds");
  add(list, "eq-4", equation_4,
      "every run on the even split of chosen markets, and one counterexample by exact bounds");
  add(list, "winner-pays", winner_pays, "sampled runs of sampled auctions of about 80 bidders");
  add(list, "lemma-l", lemma_l);
  add(list, "thm-4.2-revenue", revenue_theorem, large);
  add(list, "thm-4.2-any-subroutine", any_subroutine,
      "one market of the family of thm-4.2-printed, on chosen splits; and the repair on chosen markets of "
      "7,300 bidders or more");
  add(list, "thm-4.2-printed", printed_revenue,
      "one market of 2,592 bidders, summed exactly over the splits near the even one; and the argument on "
      "chosen splits of three markets, of which Coq has the whole family");
  add(list, "thm-4.2-mean", mean_revenue, large);
  add(list, "cor-1.6", corollary_1_6,
      "one counterexample; each step of the proof on every small list of bids, over every sample and coin; "
      "three large markets; and a sampled search for lies");
  add(list, "intro-factor-2", factor_of_two,
      "our reduction with subroutines of ratio 1/4 and 1/2, on every small list of bids and on nine equal "
      "ones, over every coin");
  add(list, "intro-auction-limit", auction_limit, "three markets of one family, by exact bounds");
  add(list, "intro-price-offers", price_offers, "one lie that pays");

  add(list, "upper-bound", claims::upper_bound,
      "certified optima for chosen K from 3 up; the limit itself is left to Coq");
  add(list, "mixture", mixture, "every K in 3…40, at every supply and over every outcome of the coins");
  add(list, "conjecture", conjecture_on_wide_valleys,
      "besides the profiles, sampled ones with valleys of up to 10,000 copies");
  list.back().on_profile = conjecture;
  add(list, "budget-allocation", budget_allocation, "sampled bidders with budgets");
  add(list, "budget-untruthful", budget_untruthful, "one lie that pays, over every split and coin");

  add(list, "two-thirds", two_thirds,
      "the three inequalities, proved on their whole domains; and each step of the proof on every small "
      "profile and on sampled ones, at every supply and over every outcome of the coins",
      two_thirds_on);
  add(list, "long-tail", long_tail,
      "Climb and Valley, proved on their whole domains; and each step of the proof on every small profile "
      "and on sampled ones, at every supply and over every outcome of the coins",
      long_tail_on);
  add(list, "below-e", below_e, "the exact best response to a stored law of supplies");
  add(list, "last-offers", last_offers,
      "sampled small auctions, each under every split and coin; sampled runs of larger ones; a sampled "
      "search for lies, with budgets and without; and the revenue on four markets of over 1,000 bidders, "
      "where the splits are summed exactly and the runs are sampled");
  add(list, "no-constant-ratio", no_constant_ratio,
      "our four truthful auctions: both lemmas on every pair of small reports, with sampled rivals and "
      "coins; and the bound over every coin for (m, n) = (3, 2), (4, 2) and (3, 3), at M = 4n·m^(m^n), where "
      "every run is taken to its last peak in one step");

  add(list, "closed-forms", closed_forms,
      "every small profile and sampled larger ones, at every supply and over every outcome of the coins",
      closed_forms_on);
  add(list, "large-runs", large_runs,
      "sampled runs on sampled bids, with up to 5,000 peaks, gaps of 70,000, a million copies and prices of "
      "21 digits");
  add(list, "mechanism-box", mechanism_box,
      "sampled small auctions, some with budgets, each under every split and coin; and sampled runs of large "
      "ones, with up to 5,000 bidders or 70,000 bids of one");
  add(list, "market-sums", market_sums, "sampled auctions, each under every split and coin");
  return list;
}

}  // namespace

const std::vector<Claim>& all_claims() {
  static const std::vector<Claim> all = in_the_papers_order();
  return all;
}

}  // namespace peakwait
