#include "peakwait/report/auction_report.hpp"

#include <fmt/format.h>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/program/messages.hpp"
#include "peakwait/report/analysis_report.hpp"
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

std::string promise_of(const AuctionReport& report) {
  const auto& promise = report.mechanism->promise;
  return promise ? promise(report.auction, report.market, report.delta) : "";
}

std::string title_of(const AuctionReport& report) {
  if (report.has_discount()) return "γ = " + report.market.gamma.str();
  return report.mechanism->uses_coins ? "the auction " + printable(report.mechanism->name) : "plain VCG";
}

}  // namespace

Rational AuctionReport::revenue() const {
  if (exact) return *exact;
  return estimate ? estimate->mean : run.value().second.revenue();
}

std::optional<Rational> AuctionReport::welfare() const {
  if (estimate) return estimate->welfare;
  return run && (!exact || !mechanism->uses_coins) ? std::optional(welfare_of(auction, run->second))
                                                   : std::nullopt;
}

std::string budget_sentence(const AuctionReport& report) {
  if (!report.auction.has_budgets() || report.is_outside() ||
      (report.mechanism->takes_budgets && report.mechanism->promise))
    return "";
  return "Budgets were turned into bids. For such bidders the auction is not truthful, and --mechanism "
         "last-offers is.\n";
}

Json to_json(const AuctionReport& report) {
  const Market& market = report.market;
  const NamedMechanism& mechanism = *report.mechanism;
  Json json = Json::object();
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    json = outcome_json(report.auction, outcome);
    json.update({{"revenue", outcome.revenue()}, {"welfare", welfare_of(report.auction, outcome)}});
    if (mechanism.benchmark) {
      json.update(
          {{"single_sale", draw.split.empty()}, {"sample", ids_on(Side::s, draw.split, report.auction)}});
    } else if (mechanism.replay) {
      json.update({{"side_s", ids_on(Side::s, draw.split, report.auction)},
                   {"waits_s", waits_json(draw.waits_s)},
                   {"waits_t", waits_json(draw.waits_t)}});
    }
  }
  if (report.exact || !mechanism.uses_coins) json["expected_revenue"] = report.revenue();
  if (report.estimate) {
    json.update({{"revenue", report.estimate->mean},
                 {"welfare", report.estimate->welfare},
                 {"estimate", estimate_json(*report.estimate)}});
  }
  json.update({{"opt", market.opt()}, {"mechanism", mechanism.name}});
  if (!mechanism.uses_coins) return json;
  if (mechanism.benchmark)
    json.update({{"benchmark", mechanism.benchmark(market)}, {"note", trimmed(promise_of(report))}});
  if (mechanism.theorem_applies) {
    json["eta"] = market.opt() > 0 ? Json(market.eta()) : Json();
    json["revenue_theorem"] = {{"hypothesis_holds", report.has_guarantee()}, {"delta", report.delta}};
  }
  if (mechanism.uses_gamma || mechanism.theorem_applies) json["gamma"] = market.gamma;
  json[report.policy ? "policy" : "impossible"] = or_null(report.policy ? report.policy : report.impossible);
  json["seed"] = or_null(report.seed);
  return json;
}

std::string to_text(const AuctionReport& report) {
  const Market& market = report.market;
  const NamedMechanism& mechanism = *report.mechanism;
  std::string text = fmt::format("{}, {}, {}\n", counted(std::ssize(report.auction.bidders), "bidder"),
                                 counted(market.supply, "copy"), title_of(report));
  std::vector<TextRow> rows;
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    if (mechanism.benchmark)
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
    std::ranges::move(estimate_rows(*report.estimate), std::back_inserter(rows));
    rows.push_back({"estimated welfare", rounded_text(report.estimate->welfare)});
  }
  rows.push_back({"OPT", readable_text(market.opt())});
  if (mechanism.benchmark)
    rows.push_back({"OPT₂", readable_text(mechanism.benchmark(market)) +
                                ", with the highest bid lowered to the second"});
  if (market.opt() > 0 && mechanism.theorem_applies) rows.push_back({"η", readable_text(market.eta())});
  if (report.seed && mechanism.uses_coins) rows.push_back({"seed", std::to_string(*report.seed)});
  return text + aligned(rows) + promise_of(report) + budget_sentence(report);
}

}  // namespace peakwait
