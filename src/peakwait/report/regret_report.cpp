#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/program/messages.hpp"
#include "peakwait/report/audit_parts.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

bool has_regrets(const AuditReport& report) { return report.plan.wants_regret && report.plan.given; }

bool is_sampled_mean(const Regret& regret, const AuditReport& report) {
  return report.plan.rules.notion == Notion::expectation && regret.witness &&
         regret.witness->average.value().seeds;
}

Json regrets_json(const std::vector<Bidder>& bidders, std::vector<Regret> regrets,
                  const AuditReport& report) {
  regrets.resize(bidders.size());
  Json list = Json::array();
  for (std::size_t k = 0; k < bidders.size(); ++k) {
    const Regret& regret = regrets[k];
    const Suspect* lie = regret.witness ? &*regret.witness : nullptr;
    list.push_back({{"bidder", bidders[k].id},
                    {"gain", regret.gain},
                    {"report", lie != nullptr ? bids_json(lie->play.front().bids, 1000) : Json()},
                    {"seed", lie != nullptr ? Json(lie->seed) : Json()},
                    {"tried", regret.tried},
                    {"estimated", is_sampled_mean(regret, report)}});
    if (lie != nullptr && lie->play.front().budget)
      list.back()["reported_budget"] = exact_text(*lie->play.front().budget);
  }
  return list;
}

constexpr std::array study_measures = {"regret", "revenue", "welfare"};

/// The mean of each measure over the auctions, which count alike. With one auction there is no standard
/// error.
std::array<SampledRevenue, 3> study_means(const std::vector<StudyRow>& rows) {
  std::array<std::vector<Rational>, 3> values;
  for (const StudyRow& row : rows) {
    Rational total;
    for (const Regret& regret : row.regrets) total += regret.gain;
    values[0].push_back(total / std::ssize(row.regrets));
    values[1].push_back(row.revenue);
    values[2].push_back(row.welfare);
  }
  std::array<SampledRevenue, 3> means;
  std::ranges::transform(values, means.begin(), [](const std::vector<Rational>& each) -> SampledRevenue {
    return summarise(each, std::max(std::ranges::max(each), -std::ranges::min(each)));
  });
  return means;
}

std::string over_coins(const AuditReport& report) {
  if (!report.uses_coins) return "";
  return report.plan.rules.notion == Notion::expectation ? ", on average"
                                                         : ", for the coins that suit her best";
}

std::string standing_of(const std::vector<Regret>& regrets, const AuditReport& report) {
  const bool sampled =
      std::ranges::any_of(regrets, [&](const Regret& each) { return is_sampled_mean(each, report); });
  return sampled ? "A gain that is a mean over sampled coins is an estimate, and may be too high"
                 : "Its gain is a lower bound on her regret";
}

std::string study_text(const AuditReport& report) {
  const auto means = study_means(report.rows);
  std::vector<TextRow> table = {{"", "mean", "standard error"}};
  for (std::size_t k = 0; k < means.size(); ++k) {
    table.push_back({k == 0 ? "regret of one bidder" : study_measures.at(k), grouped_text(means.at(k).mean),
                     report.rows.size() > 1 ? grouped_text(means.at(k).standard_error) : "–"});
  }
  std::vector<Regret> all;
  for (const StudyRow& row : report.rows) all.insert(all.end(), row.regrets.begin(), row.regrets.end());
  return fmt::format(
      "\nOver {}:\n{}Each bidder's regret is taken from the best lie found for her{}.\n{}.\n{}",
      counted(std::ssize(report.rows), "auction"), aligned(table, "  "), over_coins(report),
      standing_of(all, report),
      std::ranges::any_of(report.rows, &StudyRow::is_sampled)
          ? "Revenue and welfare are means over sampled coins.\n"
          : "");
}

}  // namespace

Json regret_json(const AuditReport& report) {
  Json json = {{"regret", !has_regrets(report)
                              ? Json()
                              : regrets_json(report.plan.given->bidders, report.regrets, report)}};
  if (report.plan.study.empty()) return json;
  json.update({{"rows", Json::array()}, {"mean", nullptr}, {"standard_error", nullptr}});
  for (const StudyRow& row : report.rows) {
    json["rows"].push_back({{"auction", row.name},
                            {"supply", row.auction.supply},
                            {"regret", regrets_json(row.auction.bidders, row.regrets, report)},
                            {"revenue", row.revenue},
                            {"welfare", row.welfare},
                            {"estimated", row.is_sampled}});
  }
  if (report.rows.empty()) return json;
  const auto means = study_means(report.rows);
  for (std::size_t k = 0; k < means.size(); ++k) {
    json["mean"][study_measures.at(k)] = means.at(k).mean;
    json["standard_error"][study_measures.at(k)] =
        report.rows.size() > 1 ? Json(means.at(k).standard_error) : Json();
  }
  return json;
}

std::string regret_text(const AuditReport& report) {
  if (!report.rows.empty()) return study_text(report);
  if (!has_regrets(report)) return "";
  std::vector<TextRow> rows = {{"bidder", "true values", "gain", "by reporting"}};
  for (std::size_t k = 0; k < report.plan.given->bidders.size(); ++k) {
    const Regret regret = k < report.regrets.size() ? report.regrets[k] : Regret();
    TextRow found = {(is_sampled_mean(regret, report) ? "about " : "") + grouped_text(regret.gain),
                     regret.witness ? type_of(regret.witness->play.front()) : "(no lie was found to pay)"};
    if (!regret.tried) found = {"–", "(no lie was tried)"};
    rows.push_back({printable(report.plan.given->bidders[k].id), type_of(report.plan.given->bidders[k]),
                    found[0], found[1]});
  }
  return fmt::format("\nThe best lie found for each bidder{}. {}:\n{}", over_coins(report),
                     standing_of(report.regrets, report), aligned(rows, "  "));
}

}  // namespace peakwait
