#include "peakwait/report/auction_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>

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
    "The discount serves only that theorem, and the auction is truthful at any γ. To see what it costs, give "
    "--gamma 0,1/16.\n";

std::string unit_demand_promise(const AuctionReport& report) {
  if (std::ranges::any_of(report.auction.bidders, [](const Bidder& each) { return each.bids.units() > 1; }))
    return report.auction.has_budgets()
               ? "Some bidders want several copies, so it promises no revenue."
               : "Some bidders want several copies. It is still truthful, but promises no revenue.";
  const std::map<std::string, Count> parts = {{"paper", 20}, {"two-thirds", 15}, {"long-tail", 15}};
  if (!parts.contains(report.policy))
    return "It is truthful. With a policy of ratio α ≤ 2/3 it expects at least α/10 of OPT₂.";
  return fmt::format("It is truthful, and expects at least OPT₂/{}.", parts.at(report.policy));
}

bool hypothesis_holds(const AuctionReport& report) {
  return !report.benchmark && report.policy == "paper" &&
         revenue_theorem_applies(report.market, report.delta);
}

/// A row's cells, exact for CSV and otherwise rounded.
TextRow cells_of(const AuctionReport& report, bool exact) {
  const auto number = [&](const Rational& x) {
    return exact ? x.str() + ',' + rounded_text(x) : grouped_text(x);
  };
  const Rational best = report.market.opt();
  return {
      exact ? as_csv_cell(report.name) : printable(report.name),  std::to_string(report.market.supply),
      report.benchmark ? "" : report.market.gamma.str(),          number(report.revenue()),
      report.estimate ? rounded_text(report.standard_error) : "", number(best),
      number(competitive_ratio(report.revenue(), best)),          hypothesis_holds(report) ? "yes" : "no"};
}

std::string theorem_sentence(const Market& market, const Rational& delta) {
  if (market.gamma == 0 || market.opt() == 0)
    return "The revenue theorem needs γ > 0 and OPT > 0, so it says nothing here.\n";
  const bool applies = revenue_theorem_applies(market, delta);
  if (market.prices() == forever) {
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

const char* budget_sentence(const Auction& auction) {
  return auction.has_budgets()
             ? "Budgets were turned into bids. For such bidders the auction is not truthful.\n"
             : "";
}

}  // namespace

Json to_json(const AuctionReport& report) {
  const Market& market = report.market;
  Json json = Json::object();
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    json = with_member(outcome_json(report.auction, outcome), "revenue", outcome.revenue());
    if (report.benchmark) {
      json.update(
          {{"single_sale", draw.split.empty()}, {"sample", ids_on(Side::s, draw.split, report.auction)}});
    } else {
      json.update({{"side_s", ids_on(Side::s, draw.split, report.auction)},
                   {"waits_s", waits_json(draw.waits_s)},
                   {"waits_t", waits_json(draw.waits_t)}});
    }
  }
  if (report.exact) json["expected_revenue"] = *report.exact;
  if (report.estimate) json["estimate"] = estimate_json({*report.estimate, report.standard_error});
  json["opt"] = market.opt();
  if (report.benchmark) {
    json.update({{"benchmark", *report.benchmark},
                 {"mechanism", "unit-demand"},
                 {"policy", report.policy},
                 {"seed", or_null(report.seed)},
                 {"note", unit_demand_promise(report)}});
    return json;
  }
  json["eta"] = market.opt() > 0 ? Json(market.eta()) : Json();
  json["gamma"] = market.gamma;
  json["policy"] = report.policy;
  json["revenue_theorem"] = {{"hypothesis_holds", hypothesis_holds(report)}, {"delta", report.delta}};
  json["seed"] = or_null(report.seed);
  return json;
}

std::string to_text(const AuctionReport& report) {
  const Market& market = report.market;
  std::string text = fmt::format("{}, {}, {}\n", counted(std::ssize(report.auction.bidders), "bidder"),
                                 counted(market.supply, "copy"),
                                 report.benchmark ? "the auction unit-demand" : "γ = " + market.gamma.str());
  std::vector<TextRow> rows;
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    if (report.benchmark)
      text +=
          draw.split.empty() ? "Its coin chose the single sale.\n" : "S is the sample, and T the market.\n";
    text += winners_table(report.auction, draw.split, outcome);
    rows = {{"sold", readable_text(outcome.sold())}, {"revenue", readable_text(outcome.revenue())}};
  }
  if (report.exact)
    rows.push_back({"expected revenue", readable_text(*report.exact) + ", exact over every split and coin"});
  if (report.estimate)
    std::ranges::move(estimate_rows({*report.estimate, report.standard_error}), std::back_inserter(rows));
  rows.push_back({"OPT", readable_text(market.opt())});
  if (report.benchmark)
    rows.push_back(
        {"OPT₂", readable_text(*report.benchmark) + ", with the highest bid lowered to the second"});
  if (market.opt() > 0 && !report.benchmark) rows.push_back({"η", readable_text(market.eta())});
  if (report.seed) rows.push_back({"seed", std::to_string(*report.seed)});
  text += aligned(rows);
  if (report.benchmark) return text + unit_demand_promise(report) + '\n' + budget_sentence(report.auction);
  text += report.policy == "paper"
              ? theorem_sentence(market, report.delta)
              : "The revenue theorem is for the paper's policy, and this is the " + report.policy + " one.\n";
  return text + budget_sentence(report.auction);
}

Rational AuctionReport::revenue() const {
  if (exact) return *exact;
  return estimate ? estimate->mean : run.value().second.revenue();
}

Json to_json(const std::vector<AuctionReport>& reports) {
  Json list = Json::array();
  for (const AuctionReport& report : reports) {
    list.push_back({{"auction", report.name},
                    {"supply", report.market.supply},
                    {"ratio", competitive_ratio(report.revenue(), report.market.opt())}});
    list.back().update(to_json(report));
  }
  return {{"auctions", std::move(list)}, {"seed", or_null(reports.front().seed)}};
}

std::string to_text(const std::vector<AuctionReport>& reports) {
  const AuctionReport& first = reports.front();
  std::vector<TextRow> rows = {
      {"auction", "supply", "γ", "revenue", "standard error", "OPT", "share of OPT", "theorem applies"}};
  for (const AuctionReport& report : reports) rows.push_back(cells_of(report, false));
  for (const Count column : {4, 2, 0}) {
    if (!at(rows[1], column).empty()) continue;
    for (TextRow& row : rows) row.erase(row.begin() + column);
  }
  std::string kind =
      first.estimate ? fmt::format("the mean of {} runs", first.estimate->samples) : "that of one run";
  if (first.exact) kind = "the exact mean over every split and coin";
  std::string text = aligned(rows) + "Each revenue is " + kind;
  text += first.seed ? fmt::format(", on the same coins, from seed {}.\n", *first.seed) : ".\n";
  if (!first.benchmark && std::ranges::none_of(reports, hypothesis_holds))
    text +=
        "The revenue theorem's hypothesis holds in none of these. The discount serves only that theorem, and "
        "the auction is truthful at any γ.\n";
  return text + budget_sentence(first.auction);
}

std::string to_csv(const std::vector<AuctionReport>& reports) {
  std::string csv =
      "auction,supply,gamma,revenue,revenue_decimal,standard_error,opt,opt_decimal,ratio,ratio_decimal,"
      "hypothesis_holds\n";
  for (const AuctionReport& report : reports)
    csv += fmt::format("{}\n", fmt::join(cells_of(report, true), ","));
  return csv;
}

Json plain_vcg_json(const Auction& auction, const Outcome& outcome) {
  Json json = with_member(outcome_json(auction, outcome), "revenue", outcome.revenue());
  json["expected_revenue"] = outcome.revenue();
  json["opt"] = opt(all_bids(auction.bidders, auction.supply), auction.supply);
  json["mechanism"] = "vcg";
  return json;
}

std::string plain_vcg_text(const Auction& auction, const Outcome& outcome) {
  return fmt::format("{}, {}, plain VCG\n", counted(std::ssize(auction.bidders), "bidder"),
                     counted(auction.supply, "copy")) +
         winners_table(auction, {}, outcome) +
         aligned({{"sold", readable_text(outcome.sold())},
                  {"revenue", readable_text(outcome.revenue())},
                  {"OPT", readable_text(opt(all_bids(auction.bidders, auction.supply), auction.supply))}}) +
         budget_sentence(auction);
}

}  // namespace peakwait
