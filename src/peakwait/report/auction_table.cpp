#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/auction_report.hpp"
#include "peakwait/text/escape.hpp"

// Several auctions, mechanisms or γ, a row for each.

namespace peakwait {
namespace {

Rational share_of_opt(const AuctionReport& report) {
  return competitive_ratio(report.revenue(), report.market.opt());
}

std::string gamma_cell(const AuctionReport& report) {
  return report.shows_gamma ? report.market.gamma.str() : "";
}

/// The means over the auctions, of one mechanism at one γ.
struct MeanRow {
  const AuctionReport* first;
  Rational revenue = 0;
  std::optional<Rational> welfare = {};
  Rational share = 0;
};

/// The reports are in the order of their auctions, each of which has the same rows.
std::vector<MeanRow> mean_rows(const std::vector<AuctionReport>& reports) {
  const auto each =
      static_cast<std::size_t>(std::ranges::count(reports, reports.front().name, &AuctionReport::name));
  expects(each > 0, "a table has an auction");
  const auto auctions = reports.size() / each;
  std::vector<MeanRow> means;
  for (std::size_t k = 0; k < reports.size(); ++k) {
    if (k < each) means.push_back({&reports[k]});
    MeanRow& mean = means[k % each];
    mean.revenue += reports[k].revenue() / auctions;
    mean.share += share_of_opt(reports[k]) / auctions;
    if (const auto welfare = reports[k].welfare())
      mean.welfare = mean.welfare.value_or(0) + *welfare / auctions;
  }
  return means;
}

std::string closing_sentences(const std::vector<AuctionReport>& reports) {
  const AuctionReport& first = reports.front();
  std::string kind =
      first.estimate ? fmt::format("the mean of {} runs", first.estimate->samples) : "that of one run";
  if (first.exact) kind = "the exact mean over every split and coin";
  const auto any = [&](const auto& holds) { return std::ranges::any_of(reports, holds); };
  std::string text = "Each revenue is " + kind;
  if (first.seed && !first.exact)
    text += fmt::format("{}, from seed {}", any(&AuctionReport::is_outside) ? "" : ", on the same coins",
                        *first.seed);
  text += ".\n";
  if (any(&AuctionReport::has_discount) && !any(&AuctionReport::has_guarantee)) {
    text +=
        "The revenue theorem's hypothesis holds in none of these. The discount serves only that theorem, and "
        "the auction is truthful at any γ.\n";
  }
  const auto warned =
      std::ranges::find_if(reports, [](const auto& each) { return !budget_sentence(each).empty(); });
  return warned == reports.end() ? text : text + budget_sentence(*warned);
}

}  // namespace

Json to_json(const std::vector<AuctionReport>& reports) {
  Json list = Json::array();
  for (const AuctionReport& report : reports) {
    list.push_back(
        {{"auction", report.name}, {"supply", report.market.supply}, {"ratio", share_of_opt(report)}});
    list.back().update(to_json(report));
  }
  Json means = Json::array();
  for (const auto& [first, revenue, welfare, share] : mean_rows(reports)) {
    means.push_back({{"mechanism", first->mechanism->name},
                     {"gamma", first->shows_gamma ? Json(first->market.gamma) : Json()},
                     {"revenue", revenue},
                     {"welfare", or_null(welfare)},
                     {"ratio", share}});
  }
  return {
      {"auctions", std::move(list)}, {"means", std::move(means)}, {"seed", or_null(reports.front().seed)}};
}

std::string to_text(const std::vector<AuctionReport>& reports) {
  const auto cell = [](const std::optional<Rational>& amount) { return amount ? grouped_text(*amount) : ""; };
  const auto name_of = [&](const AuctionReport& report) {
    const std::string& name = report.mechanism->name;
    const auto has_taken_it = [&](const auto& other) {
      return !other.is_outside() && other.mechanism->name == name;
    };
    return printable(name) +
           (report.is_outside() && std::ranges::any_of(reports, has_taken_it) ? " (yours)" : "");
  };
  const bool compares = std::ranges::any_of(
      reports, [&](const AuctionReport& each) { return name_of(each) != name_of(reports.front()); });
  std::vector<TextRow> rows = {{"auction", "supply", "mechanism", "γ", "revenue", "standard error", "welfare",
                                "OPT", "share of OPT", "theorem applies"}};
  for (const AuctionReport& each : reports) {
    const char* applies = each.has_guarantee() ? "yes" : "no";
    rows.push_back({printable(each.name), std::to_string(each.market.supply), compares ? name_of(each) : "",
                    gamma_cell(each), cell(each.revenue()),
                    each.estimate ? rounded_text(each.estimate->standard_error) : "", cell(each.welfare()),
                    cell(each.market.opt()), cell(share_of_opt(each)),
                    each.mechanism->theorem_applies ? applies : ""});
  }
  if (const auto means = mean_rows(reports); means.size() < reports.size()) {
    for (const auto& [first, revenue, welfare, share] : means)
      rows.push_back({"(mean)", "", compares ? name_of(*first) : "", gamma_cell(*first), cell(revenue), "",
                      cell(welfare), "", cell(share), ""});
  }
  for (Count column = std::ssize(rows.front()) - 1; column >= 0; --column) {
    if (std::any_of(rows.begin() + 1, rows.end(),
                    [&](const TextRow& row) { return !at(row, column).empty(); }))
      continue;
    for (TextRow& row : rows) row.erase(row.begin() + column);
  }
  return aligned(rows) + closing_sentences(reports);
}

std::string to_csv(const std::vector<AuctionReport>& reports) {
  std::string csv =
      "auction,supply,gamma,revenue,revenue_decimal,standard_error,opt,opt_decimal,ratio,ratio_decimal,"
      "hypothesis_holds,mechanism,welfare,welfare_decimal\n";
  for (const AuctionReport& each : reports) {
    csv += fmt::format(
        "{},{},{},{},{},{},{},{},{},{}\n", as_csv_cell(each.name), each.market.supply, gamma_cell(each),
        csv_cells(each.revenue()), each.estimate ? rounded_text(each.estimate->standard_error) : "",
        csv_cells(each.market.opt()), csv_cells(share_of_opt(each)), each.has_guarantee() ? "yes" : "no",
        as_csv_cell(each.mechanism->name), csv_cells(each.welfare()));
  }
  return csv;
}

}  // namespace peakwait
