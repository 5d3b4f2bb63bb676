#include "peakwait/audit/built_in.hpp"

#include <fmt/format.h>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/beyond/two_thirds.hpp"
#include "peakwait/beyond/unit_demand.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/optimal/optimum.hpp"

namespace peakwait {
namespace {

SubroutineLaw law_of_sales(const PolicyMaker& make) {
  return [=](const BidProfile& bids, Count supply) { return make(bids)->law(supply, Model::whole); };
}

std::string guarantee_sentence(const Rational& share, const Market& market) {
  return fmt::format("So on all but δ of the splits the expected revenue is at least {}.\n",
                     readable_text(std::max<Rational>(share * market.opt(), 0)));
}

std::string revenue_theorem_sentences(const Market& market, const Rational& delta) {
  if (market.gamma == 0 || market.opt() == 0)
    return "The revenue theorem needs γ > 0 and OPT > 0, so it says nothing here.\n";
  const bool applies = revenue_theorem_applies(market, delta);
  const std::string inverse_eta = rounded_text(1 / market.eta());
  const std::vector<Bidder> uncut = market.crowd.uncut_bidders();
  // Counting the prices of long lists takes seconds, and would only say by how much it fails.
  const bool counts = applies || (std::ranges::none_of(uncut, is_endless) &&
                                  levels_made_by_budgets(uncut, max_units) <= 100'000);
  const std::string why =
      counts ? fmt::format("at δ = {} it needs 1/η ≥ {}, and 1/η is {}", delta.str(),
                           rounded_text(least_inverse_eta(market, delta).high), inverse_eta)
             : "1/η is " + inverse_eta + ", which is too little for all the prices that the budgets make";
  if (applies)
    return "The revenue theorem's hypothesis holds: " + why + ".\n" +
           guarantee_sentence((1 - 8 * market.gamma) / 2, market);
  return "The revenue theorem's hypothesis does not hold: " + why +
         ".\nThe discount serves only that theorem, and the auction is truthful at any γ. What the auction "
         "buys is that\nguarantee; without it, plain VCG may well earn more. To compare, give --mechanism "
         "paper,vcg --gamma 0,1/16.\n";
}

NamedMechanism paper_row(const Subroutine& policy, const Algorithm& algorithm) {
  NamedMechanism row{"paper", "the paper's mechanism", paper_mechanism(algorithm)};
  row.draw = [=](const Auction& auction, Coins coins) { return draw_for(auction, coins, policy.make); };
  row.replay = [=](const Auction& auction, const Draw& draw) { return replay(auction, draw, policy.make); };
  row.exact_revenue = [=](const Auction& /*unused*/, const Market& market) {
    return exact_revenue(market, law_of_sales(policy.make));
  };
  row.theorem_applies = [=](const Market& market, const Rational& delta) {
    return policy.is_papers && revenue_theorem_applies(market, delta);
  };
  row.promise = [=](const Auction& /*unused*/, const Market& market, const Rational& delta) {
    return policy.is_papers
               ? revenue_theorem_sentences(market, delta)
               : "The revenue theorem is for the paper's policy, and this is the " + policy.name + " one.\n";
  };
  return row;
}

NamedMechanism vcg_row() {
  return {.name = "vcg",
          .description = "plain VCG on all bidders: each copy to the highest remaining bid",
          .mechanism = [](const Auction& auction, Coins /*unused*/) { return plain_vcg(auction); },
          .uses_coins = false,
          .uses_gamma = false,
          .uses_policy = false,
          .promise =
              [](const auto&... /*unused*/) {
                return "It is online too, but promises no revenue: once every bid wins, nobody pays.\n";
              }};
}

NamedMechanism unit_demand_row(const Subroutine& policy, const Algorithm& algorithm) {
  NamedMechanism row{"unit-demand",
                     "our auction that earns a twentieth of OPT₂ from bidders who want one copy",
                     unit_demand_mechanism(algorithm)};
  row.uses_gamma = false;
  row.draw = [](const Auction& auction, Coins coins) {
    return Draw{unit_demand_sides(auction, coins.split).value_or(Split()), {}, {}};
  };
  row.exact_revenue = [=](const Auction& /*unused*/, const Market& market) {
    return unit_demand_revenue(market, law_of_sales(policy.make));
  };
  row.benchmark = unit_demand_benchmark;
  row.promise = [alpha = policy.proved_ratio](const Auction& auction,
                                              const auto&... /*unused*/) -> std::string {
    if (std::ranges::any_of(auction.bidders, [](const Bidder& each) { return each.bids.units() > 1; }))
      return auction.has_budgets()
                 ? "Some bidders want several copies, so it promises no revenue.\n"
                 : "Some bidders want several copies. It is still truthful, but promises no revenue.\n";
    return fmt::format("{} expects at least {}.\n", auction.has_budgets() ? "It" : "It is truthful, and",
                       alpha ? "OPT₂/" + (10 / std::min(*alpha, ratio(2, 3))).str()
                             : "α/10 of OPT₂, with a policy of ratio α ≤ 2/3");
  };
  return row;
}

NamedMechanism last_offers_row(const Subroutine& policy, const Algorithm& algorithm) {
  NamedMechanism row{"last-offers", "our auction that is truthful for budgets",
                     last_offers_mechanism(algorithm)};
  row.uses_gamma = false;
  row.takes_budgets = true;
  row.draw = [=](const Auction& auction, Coins coins) { return draw_for(auction, coins, policy.make); };
  row.replay = [=](const Auction& auction, const Draw& draw) {
    return replay_last_offers(auction, draw, policy.make);
  };
  row.exact_revenue = [=](const Auction& auction, const Market& /*unused*/) {
    return last_offers_revenue(auction, law_of_sales(policy.make));
  };
  // An endless list is the limit of large caps, whose runs are proved to agree only for the paper's policy.
  row.theorem_applies = [=](const Market& market, const Rational& delta) {
    const bool is_proved = policy.is_papers || std::ranges::none_of(market.crowd.uncut_bidders(), is_endless);
    return policy.proved_ratio && is_proved && last_offers_theorem_applies(market, delta);
  };
  row.promise = [=](const Auction& auction, const Market& market, const Rational& delta) {
    const std::string start = "It is truthful about values and budgets. Its revenue theorem";
    const std::string where = fmt::format("at γ = {} and δ = {}", market.gamma.str(), delta.str());
    const bool has_endless = std::ranges::any_of(auction.bidders, is_endless);
    if (!policy.proved_ratio) return start + " needs a policy with a proved ratio.\n";
    if (has_endless && !policy.is_papers) return start + " needs the paper's policy, or capped lists.\n";
    if (last_offers_theorem_applies(market, delta))
      return start + "'s hypothesis holds " + where + ".\n" +
             guarantee_sentence(*policy.proved_ratio - 8 * market.gamma, market) +
             (has_endless ? "Coq proves that for every large cap on the endless lists.\n" : "");
    return start + " needs 1/η ≥ ln(8|Q|/δ)/(2γ²), which does not hold\n" + where +
           ". γ is only in that theorem.\n";
  };
  return row;
}

}  // namespace

std::vector<Subroutine> built_in_policies() {
  return {
      {"paper", paper_policy, ratio(1, 2), true},
      {"long-tail", long_tail_policy, ratio(17, 25), false},
      {"mixture", mixture_policy, {}, false},
      {.name = "optimal", .make = optimal_policy, .proved_ratio = {}, .is_papers = false, .is_solved = true},
      {"two-thirds", two_thirds_policy, ratio(2, 3), false}};
}

Auction NamedMechanism::as_read(const Auction& auction) const {
  if (reads_whole_lists && !takes_budgets) return auction.without_budgets();
  if (reads_whole_lists && !are_short_lists(auction.bidders, auction.supply))
    throw TooLarge(std::string("the optimal policy reads whole lists of bids; ") + how_to_cap_demand);
  return auction;
}

std::vector<NamedMechanism> built_in_mechanisms(const Subroutine& policy) {
  // The paper's is the state machine itself, which draws each wait when it needs it.
  const Algorithm algorithm = policy.is_papers ? paper_algorithm : algorithm_of(policy.make);
  std::vector<NamedMechanism> all = flawed_mechanisms(algorithm);
  all.insert(all.begin(), paper_row(policy, algorithm));
  all.insert(all.end(), {vcg_row(), unit_demand_row(policy, algorithm), last_offers_row(policy, algorithm)});
  std::ranges::move(near_misses_of_last_offers(algorithm), std::back_inserter(all));
  for (NamedMechanism& row : all) {
    row.reads_whole_lists = policy.is_solved && row.uses_policy;
    if (row.reads_whole_lists)
      row.mechanism = [row](const Auction& auction, Coins coins) {
        return row.mechanism(row.as_read(auction), coins);
      };
  }
  return all;
}

}  // namespace peakwait
