#include "peakwait/report/auction_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/beyond/last_offers.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/oracle/messages.hpp"
#include "peakwait/report/estimate_report.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

/// An empty split means that there are no halves.
std::string winners_table(const Auction& auction, const Split& split, const Outcome& outcome) {
  std::vector<TextRow> rows = {{"bidder", "half", "copies", "pays"}};
  Count left_out = 0;
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
    if (outcome.copies[k] == 0 && auction.bidders.size() > 20) {
      ++left_out;
      continue;
    }
    rows.push_back({printable(auction.bidders[k].id), !split.empty() && split[k] == Side::s ? "S" : "T",
                    readable_text(outcome.copies[k]), readable_text(outcome.payments[k])});
  }
  if (split.empty()) {
    for (TextRow& row : rows) row.erase(row.begin() + 1);
  }
  return aligned(rows, "  ") + (left_out > 0 ? fmt::format("  and {} who won nothing\n", left_out) : "");
}

constexpr const char* discount_sentence =
    "The discount serves only that theorem, and the auction is truthful at any γ. What the auction buys is "
    "that\n"
    "guarantee; without it, plain VCG may well earn more. To compare, give --mechanism paper,vcg --gamma "
    "0,1/16.\n";

/// The ratio α that is proved of a policy.
std::optional<Rational> ratio_of_policy(const std::string& policy) {
  const std::map<std::string, Rational> proved = {
      {"paper", ratio(1, 2)}, {"two-thirds", ratio(2, 3)}, {"long-tail", ratio(17, 25)}};
  return proved.contains(policy) ? std::optional(proved.at(policy)) : std::nullopt;
}

std::string unit_demand_promise(const AuctionReport& report) {
  const auto wants_several = [](const Bidder& each) { return each.bids.units() > 1; };
  const std::string truthful = report.auction.has_budgets() ? "It" : "It is truthful, and";
  if (std::ranges::any_of(report.auction.bidders, wants_several))
    return report.auction.has_budgets()
               ? "Some bidders want several copies, so it promises no revenue."
               : "Some bidders want several copies. It is still truthful, but promises no revenue.";
  const auto alpha = ratio_of_policy(report.policy);
  if (!alpha) return truthful + " expects at least α/10 of OPT₂, with a policy of ratio α ≤ 2/3.";
  return fmt::format("{} expects at least OPT₂/{}.", truthful, (10 / std::min(*alpha, ratio(2, 3))).str());
}

std::string last_offers_promise(const AuctionReport& report) {
  const Market& market = report.market;
  const std::string truthful = "It is truthful about values and budgets. ";
  if (!ratio_of_policy(report.policy))
    return truthful + "Its revenue theorem needs a policy with a proved ratio.\n";
  const std::string where = fmt::format("at γ = {} and δ = {}", market.gamma.str(), report.delta.str());
  if (!report.has_guarantee())
    return truthful + "Its revenue theorem needs 1/η ≥ ln(8|Q|/δ)/(2γ²), which does not hold\n" + where +
           ". γ is only in that theorem.\n";
  const Rational promise =
      std::max<Rational>((*ratio_of_policy(report.policy) - 8 * market.gamma) * market.opt(), 0);
  return fmt::format(
      "{}Its revenue theorem's hypothesis holds {}.\nSo on all but δ of the splits the expected revenue is "
      "at least {}.\n",
      truthful, where, readable_text(promise));
}

std::string theorem_sentence(const Market& market, const Rational& delta) {
  if (market.gamma == 0 || market.opt() == 0)
    return "The revenue theorem needs γ > 0 and OPT > 0, so it says nothing here.\n";
  const bool applies = revenue_theorem_applies(market, delta);
  // Counting the prices of long lists takes seconds, and would only say by how much it fails.
  if (!applies && (std::ranges::any_of(market.crowd.uncut_bidders(), is_endless) ||
                   levels_made_by_budgets(market.crowd.uncut_bidders(), max_units) > 100'000)) {
    return fmt::format(
               "The revenue theorem's hypothesis does not hold: 1/η is {}, which is too little for all the "
               "prices that the budgets make.\n",
               rounded_text(1 / market.eta())) +
           discount_sentence;
  }
  const std::string text =
      fmt::format("The revenue theorem's hypothesis {}: at δ = {} it needs 1/η ≥ {}, and 1/η is {}.\n",
                  applies ? "holds" : "does not hold", delta.str(),
                  rounded_text(least_inverse_eta(market, delta).high), rounded_text(1 / market.eta()));
  return applies ? text + fmt::format(
                              "So on all but δ of the splits the expected revenue is at least {}.\n",
                              readable_text(std::max<Rational>((1 - 8 * market.gamma) * market.opt() / 2, 0)))
                 : text + discount_sentence;
}

std::string promise_of(const AuctionReport& report) {
  if (report.benchmark) return unit_demand_promise(report) + '\n';
  if (report.is("last-offers")) return last_offers_promise(report);
  if (report.is("vcg"))
    return "It is online too, but promises no revenue: once every bid wins, nobody pays.\n";
  if (!report.is("paper")) return "";
  return report.policy == "paper"
             ? theorem_sentence(report.market, report.delta)
             : "The revenue theorem is for the paper's policy, and this is the " + report.policy + " one.\n";
}

std::string title_of(const AuctionReport& report) {
  if (report.is("paper")) return "γ = " + report.market.gamma.str();
  return report.is("vcg") ? "plain VCG" : "the auction " + printable(report.mechanism);
}

AuctionReport plain_vcg_report(const Auction& auction, const Outcome& outcome) {
  return {.auction = auction,
          .market = {Crowd::of(auction), auction.supply, auction.gamma},
          .delta = 1,
          .policy = "",
          .run = {{{}, outcome}},
          .mechanism = "vcg",
          .uses_gamma = false};
}

}  // namespace

Rational AuctionReport::revenue() const {
  if (exact) return *exact;
  return estimate ? estimate->mean : run.value().second.revenue();
}

std::optional<Rational> AuctionReport::welfare() const {
  if (estimate) return sampled_welfare;
  return run && (!exact || is("vcg")) ? std::optional(welfare_of(auction, run->second)) : std::nullopt;
}

bool AuctionReport::has_guarantee() const {
  if (is("last-offers")) return ratio_of_policy(policy) && last_offers_theorem_applies(market, delta);
  return is("paper") && !benchmark && policy == "paper" && revenue_theorem_applies(market, delta);
}

std::string budget_sentence(const AuctionReport& report) {
  if (!report.auction.has_budgets() || report.is_outside || report.is("last-offers")) return "";
  return "Budgets were turned into bids. For such bidders the auction is not truthful, and --mechanism "
         "last-offers is.\n";
}

Json to_json(const AuctionReport& report) {
  const Market& market = report.market;
  Json json = Json::object();
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    json = outcome_json(report.auction, outcome);
    json.update({{"revenue", outcome.revenue()}, {"welfare", welfare_of(report.auction, outcome)}});
    if (report.benchmark) {
      json.update(
          {{"single_sale", draw.split.empty()}, {"sample", ids_on(Side::s, draw.split, report.auction)}});
    } else if (report.has_halves()) {
      json.update({{"side_s", ids_on(Side::s, draw.split, report.auction)},
                   {"waits_s", waits_json(draw.waits_s)},
                   {"waits_t", waits_json(draw.waits_t)}});
    }
  }
  if (report.exact || report.is("vcg")) json["expected_revenue"] = report.revenue();
  if (report.estimate) {
    json.update({{"revenue", report.estimate->mean},
                 {"welfare", report.sampled_welfare},
                 {"estimate", estimate_json({*report.estimate, report.standard_error})}});
  }
  json.update({{"opt", market.opt()}, {"mechanism", report.benchmark ? "unit-demand" : report.mechanism}});
  if (report.is("vcg")) return json;
  if (report.benchmark) {
    json.update({{"benchmark", *report.benchmark}, {"note", unit_demand_promise(report)}});
  } else if (report.has_halves()) {
    json["eta"] = market.opt() > 0 ? Json(market.eta()) : Json();
    json["revenue_theorem"] = {{"hypothesis_holds", report.has_guarantee()}, {"delta", report.delta}};
  }
  if (!report.benchmark && (report.uses_gamma || report.has_halves())) json["gamma"] = market.gamma;
  if (!report.is_outside) json["policy"] = report.policy;
  if (report.is_outside) json["impossible"] = or_null(report.impossible);
  json["seed"] = or_null(report.seed);
  return json;
}

std::string to_text(const AuctionReport& report) {
  const Market& market = report.market;
  std::string text = fmt::format("{}, {}, {}\n", counted(std::ssize(report.auction.bidders), "bidder"),
                                 counted(market.supply, "copy"),
                                 report.benchmark ? "the auction unit-demand" : title_of(report));
  std::vector<TextRow> rows;
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    if (report.benchmark)
      text +=
          draw.split.empty() ? "Its coin chose the single sale.\n" : "S is the sample, and T the market.\n";
    text += winners_table(report.auction, draw.split, outcome);
    rows = {{"sold", readable_text(outcome.sold())},
            {"revenue", readable_text(outcome.revenue())},
            {"welfare", readable_text(welfare_of(report.auction, outcome))}};
  }
  if (report.exact)
    rows.push_back({"expected revenue", readable_text(*report.exact) + ", exact over every split and coin"});
  if (report.estimate) {
    std::ranges::move(estimate_rows({*report.estimate, report.standard_error}), std::back_inserter(rows));
    rows.push_back({"estimated welfare", rounded_text(report.sampled_welfare)});
  }
  rows.push_back({"OPT", readable_text(market.opt())});
  if (report.benchmark)
    rows.push_back(
        {"OPT₂", readable_text(*report.benchmark) + ", with the highest bid lowered to the second"});
  if (market.opt() > 0 && report.has_halves() && !report.benchmark)
    rows.push_back({"η", readable_text(market.eta())});
  if (report.seed && !report.is("vcg")) rows.push_back({"seed", std::to_string(*report.seed)});
  return text + aligned(rows) + promise_of(report) + budget_sentence(report);
}

Json plain_vcg_json(const Auction& auction, const Outcome& outcome) {
  return to_json(plain_vcg_report(auction, outcome));
}

std::string plain_vcg_text(const Auction& auction, const Outcome& outcome) {
  return to_text(plain_vcg_report(auction, outcome));
}

}  // namespace peakwait
