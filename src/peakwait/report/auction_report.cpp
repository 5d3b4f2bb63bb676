#include "peakwait/report/auction_report.hpp"

#include <fmt/format.h>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/oracle/messages.hpp"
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

std::string theorem_sentence(const Market& market, const Rational& delta) {
  if (market.gamma == 0 || market.opt() == 0)
    return "The revenue theorem needs γ > 0 and OPT > 0, so it says nothing here.\n";
  const bool applies = revenue_theorem_applies(market, delta);
  const std::string text =
      fmt::format("The revenue theorem's hypothesis {}: at δ = {} it needs 1/η ≥ {}, and 1/η is {}.\n",
                  applies ? "holds" : "does not hold", delta.str(),
                  rounded_text(least_inverse_eta(market, delta).high), rounded_text(1 / market.eta()));
  return applies ? text + fmt::format(
                              "So on all but δ of the splits the expected revenue is at least {}.\n",
                              readable_text(std::max<Rational>((1 - 8 * market.gamma) * market.opt() / 2, 0)))
                 : text;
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
    json["side_s"] = ids_on(Side::s, draw.split, report.auction);
    json["waits_s"] = waits_json(draw.waits_s);
    json["waits_t"] = waits_json(draw.waits_t);
  }
  if (report.exact) json["expected_revenue"] = *report.exact;
  if (const auto& estimate = report.estimate) {
    json["estimate"] = {{"mean", estimate->mean},
                        {"low", estimate->low},
                        {"high", estimate->high},
                        {"confidence", ratio(19, 20)},
                        {"samples", estimate->samples}};
  }
  json["opt"] = market.opt();
  json["eta"] = market.opt() > 0 ? Json(market.eta()) : Json();
  json["gamma"] = market.gamma;
  json["policy"] = report.policy;
  json["revenue_theorem"] = {
      {"hypothesis_holds", report.policy == "paper" && revenue_theorem_applies(market, report.delta)},
      {"delta", report.delta}};
  json["seed"] = or_null(report.seed);
  return json;
}

std::string to_text(const AuctionReport& report) {
  const Market& market = report.market;
  std::string text = fmt::format("{}, {}, γ = {}\n", counted(std::ssize(report.auction.bidders), "bidder"),
                                 counted(market.supply, "copy"), market.gamma.str());
  std::vector<TextRow> rows;
  if (report.run) {
    const auto& [draw, outcome] = *report.run;
    text += winners_table(report.auction, draw.split, outcome);
    rows = {{"sold", readable_text(outcome.sold())}, {"revenue", readable_text(outcome.revenue())}};
  }
  if (report.exact)
    rows.push_back({"expected revenue", readable_text(*report.exact) + ", exact over every split and coin"});
  if (const auto& estimate = report.estimate) {
    rows.push_back({"estimated revenue", fmt::format("{}, the mean of {} samples",
                                                     rounded_text(estimate->mean), estimate->samples)});
    rows.push_back(
        {"95% confidence interval", rounded_text(estimate->low) + " to " + rounded_text(estimate->high)});
  }
  rows.push_back({"OPT", readable_text(market.opt())});
  if (market.opt() > 0) rows.push_back({"η", readable_text(market.eta())});
  if (report.seed) rows.push_back({"seed", std::to_string(*report.seed)});
  text += aligned(rows);
  text += report.policy == "paper"
              ? theorem_sentence(market, report.delta)
              : "The revenue theorem is for the paper's policy, and this is the " + report.policy + " one.\n";
  return text + budget_sentence(report.auction);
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
