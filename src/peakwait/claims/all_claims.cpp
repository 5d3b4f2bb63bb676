#include "peakwait/claims/beyond/claims.hpp"
#include "peakwait/claims/claim.hpp"
#include "peakwait/claims/product/claims.hpp"
#include "peakwait/claims/section1/claims.hpp"
#include "peakwait/claims/section2/claims.hpp"
#include "peakwait/claims/section3/claims.hpp"
#include "peakwait/claims/section4/claims.hpp"
#include "peakwait/claims/section4/printed_revenue.hpp"
#include "peakwait/claims/section5/claims.hpp"

namespace peakwait {
namespace {

void add_in_both_models(std::vector<Claim>& list, const std::string& id, Check (*check)(const Instance&)) {
  for (const Model model : {Model::whole, Model::fractional}) {
    list.push_back({.id = id, .model = model, .at_supply = check});
  }
}

void add_sections_1_to_3(std::vector<Claim>& list) {
  using namespace claims;
  add_in_both_models(list, "thm-1.5", theorem_1_5);
  list.push_back({.id = "intro-deterministic",
                  .trials = intro_deterministic,
                  .trials_are = "every wait up to K², for K = 3, 10 and 40"});
  list.push_back({.id = "intro-sublinear",
                  .trials = intro_sublinear,
                  .trials_are = "every sub-linear f from 1…5 to the whole numbers with 1 ≤ f(1) ≤ 6"});
  list.push_back(
      {.id = "intro-example", .trials = intro_example, .trials_are = "every K in 3…20 and m ≤ 3K"});

  list.push_back({.id = "critical-points", .on_profile = critical_points});
  list.push_back({.id = "wait-uniform", .on_profile = wait_uniform});
  list.push_back({.id = "wait-monotone", .on_profile = wait_monotone});
  list.push_back({.id = "discards-bounded", .on_profile = discards_bounded});
  list.push_back({.id = "pseudocode", .at_supply = pseudocode});

  list.push_back({.id = "opt-cases", .at_supply = opt_cases});
  add_in_both_models(list, "eq-1", equation_1);
  add_in_both_models(list, "eq-2", equation_2);
  add_in_both_models(list, "sold-in-each-run", sold_in_each_run);
  add_in_both_models(list, "lemma-3.2", lemma_3_2);
  add_in_both_models(list, "lemma-3.3", lemma_3_3);
  add_in_both_models(list, "table-1", table_1);
  list.push_back({.id = "gap-below-peak", .on_profile = gap_below_peak});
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
}

void add_section_4(std::vector<Claim>& list) {
  using namespace claims;
  const std::string large =
      "chosen markets of 1,080 bidders or more, summed exactly over the splits and coins";
  list.push_back({.id = "thm-4.2-truthful",
                  .trials = truthfulness,
                  .trials_are = "sampled; each instance is one misreport under one fall of the coins, in "
                                "seeded auctions with three subroutines",
                  .on_given = truthfulness_on});
  list.push_back({.id = "quota",
                  .trials = quota,
                  .trials_are = "sampled auctions, each under every split and coin",
                  .on_given = quota_on});
  list.push_back({.id = "half-optimum",
                  .trials = half_optimum,
                  .trials_are = "chosen markets; each instance is an even split of one"});
  list.push_back({.id = "per-run-ratio", .at_supply = per_run_ratio});
  list.push_back({.id = "eq-3",
                  .trials = equation_3,
                  .trials_are = "chosen markets of 1 to 215 bidders, over every split"});
  list.push_back({.id = "lemma-a.2",
                  .trials = lemma_a_2,
                  .trials_are = "chosen markets of 100 bidders or more, over every split"});
  list.push_back(
      {.id = "cor-a.3", .trials = corollary_a_3, .trials_are = "one counterexample, by exact bounds"});
  list.push_back(
      {.id = "eq-4",
       .trials = equation_4,
       .trials_are =
           "every run on the even split of chosen markets, and one counterexample by exact bounds"});
  list.push_back({.id = "winner-pays",
                  .trials = winner_pays,
                  .trials_are = "sampled runs of sampled auctions of about 80 bidders"});
  list.push_back({.id = "lemma-l", .at_supply = lemma_l});
  list.push_back({.id = "thm-4.2-revenue", .trials = revenue_theorem, .trials_are = large});
  list.push_back({.id = "thm-4.2-any-subroutine",
                  .trials = any_subroutine,
                  .trials_are = "one counterexample, by a bound over its whole range, and the repair on "
                                "chosen markets of 7,300 bidders or more"});
  list.push_back({.id = "thm-4.2-printed",
                  .trials = printed_revenue,
                  .trials_are =
                      "one market of 2,592 bidders, summed exactly over the splits near the even one; and "
                      "the argument on chosen splits of three markets, of which Coq has the whole family"});
  list.push_back({.id = "thm-4.2-mean", .trials = mean_revenue, .trials_are = large});
  list.push_back({.id = "cor-1.6",
                  .trials = corollary_1_6,
                  .trials_are = "each step of the proof on every small list of bids, over every sample and "
                                "coin; three large markets; and a sampled search for lies"});
  list.push_back({.id = "intro-auction-limit",
                  .trials = auction_limit,
                  .trials_are = "three markets of one family, by exact bounds"});
  list.push_back({.id = "intro-price-offers", .trials = price_offers, .trials_are = "one lie that pays"});
}

void add_section_5(std::vector<Claim>& list) {
  using namespace claims;
  list.push_back({.id = "upper-bound",
                  .trials = claims::upper_bound,
                  .trials_are = "certified optima for chosen K from 3 up; the limit itself is left to Coq"});
  list.push_back({.id = "mixture",
                  .trials = mixture,
                  .trials_are = "every K in 3…40, at every supply and over every outcome of the coins"});
  list.push_back({.id = "conjecture",
                  .on_profile = conjecture,
                  .trials = conjecture_on_wide_valleys,
                  .trials_are = "besides the profiles, sampled ones with valleys of up to 10,000 copies"});
  list.push_back(
      {.id = "budget-allocation", .trials = budget_allocation, .trials_are = "sampled bidders with budgets"});
  list.push_back({.id = "budget-untruthful",
                  .trials = budget_untruthful,
                  .trials_are = "one lie that pays, over every split and coin"});
}

void add_beyond_the_paper(std::vector<Claim>& list) {
  using namespace claims;
  list.push_back(
      {.id = "two-thirds",
       .trials = two_thirds,
       .trials_are =
           "the three inequalities, proved on their whole domains; and each step of the proof on every small "
           "profile and on sampled ones, at every supply and over every outcome of the coins",
       .on_given = two_thirds_on});
  list.push_back(
      {.id = "long-tail",
       .trials = long_tail,
       .trials_are = "Climb and Valley, proved on their whole domains; and each step of the proof on every "
                     "small profile and on sampled ones, at every supply and over every outcome of the coins",
       .on_given = long_tail_on});
  list.push_back({.id = "below-e",
                  .trials = below_e,
                  .trials_are = "the exact best response to a stored law of supplies"});
  list.push_back(
      {.id = "last-offers",
       .trials = last_offers,
       .trials_are =
           "sampled small auctions, each under every split and coin; sampled runs of larger ones; "
           "a sampled search for lies, with budgets and without; and the revenue on three markets of "
           "over 1,000 bidders, where the splits are summed exactly and the runs are sampled"});
  list.push_back(
      {.id = "no-constant-ratio",
       .trials = no_constant_ratio,
       .trials_are =
           "our four truthful auctions: both lemmas on every pair of small reports, with sampled "
           "rivals and coins; and the bound over every coin for (m, n) = (3, 2), (4, 2) and (3, 3), "
           "at M = 4n·m^(m^n), where every run is taken to its last peak in one step"});
}

void add_the_product(std::vector<Claim>& list) {
  using namespace claims;
  list.push_back(
      {.id = "closed-forms",
       .trials = closed_forms,
       .trials_are =
           "every small profile and sampled larger ones, at every supply and over every outcome of the coins",
       .on_given = closed_forms_on});
  list.push_back({.id = "large-runs",
                  .trials = large_runs,
                  .trials_are = "sampled runs on sampled bids, with up to 5,000 peaks, gaps of 70,000, a "
                                "million copies and prices of 21 digits"});
  list.push_back({.id = "mechanism-box",
                  .trials = mechanism_box,
                  .trials_are =
                      "sampled small auctions, some with budgets, each under every split and coin; and "
                      "sampled runs of large ones, with up to 5,000 bidders or 70,000 bids of one"});
  list.push_back({.id = "market-sums",
                  .trials = market_sums,
                  .trials_are = "sampled auctions, each under every split and coin"});
}

}  // namespace

const std::vector<Claim>& all_claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> list;
    add_sections_1_to_3(list);
    add_section_4(list);
    add_section_5(list);
    add_beyond_the_paper(list);
    add_the_product(list);
    return list;
  }();
  return all;
}

Label label_of(const BidProfile& bids, std::optional<Count> supply, std::string detail) {
  // Only small witnesses are ever compared, and with budgets the sum of many bids is a very long fraction.
  const Rational sum = bids.tiers().size() <= 1000 ? bids.value(bids.units()) : 0;
  return {bids.str(), supply, std::move(detail), {bids.units(), supply.value_or(0), sum}};
}

}  // namespace peakwait
