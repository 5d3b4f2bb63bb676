#include <fmt/format.h>

#include <cmath>
#include <set>

#include "peakwait/claims/verify.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/analysis_report.hpp"
#include "peakwait/report/html.hpp"

namespace peakwait {
namespace {

using enum Series::Shape;
constexpr const char* blue = "#1f63b8";
constexpr const char* orange = "#d9730d";
constexpr const char* green = "#1a7f4b";
constexpr const char* grey = "#566070";

Point point_at(Count x, const Rational& y) { return {static_cast<double>(x), y.to_double()}; }

Chart revenue_chart(const BidProfile& bids, const CriticalPoints& points) {
  Series curve{"f(l) = l × the l-th bid", blue, line, {{0, 0}}};
  for (const auto& [price, before, end] : bids.tiers()) {
    if (before + 1 < end) curve.points.push_back(point_at(before + 1, (before + 1) * price));
    curve.points.push_back(point_at(end, end * price));
  }
  const bool crowded = points.peaks() > 15;  // Markers on the curve would hide it.
  Series peaks{"peaks", orange, crowded ? ticks : dots, {}};
  Series recoveries{"recovery points", green, rings, {}};
  for (Count i = 1; i <= points.peaks(); ++i) {
    peaks.points.push_back(point_at(points.b(i), bids.revenue(points.b(i))));
    if (i > 1 && !crowded) recoveries.points.push_back(point_at(points.a(i), bids.revenue(points.a(i))));
  }
  return {"The revenue from selling l copies",
          "copies sold, l",
          "revenue",
          {std::move(recoveries), std::move(peaks), std::move(curve)}};
}

/// Every supply if they are few. Otherwise the worst, an even and a logarithmic spread, and many peaks.
std::vector<Count> supplies_to_draw(const Analysis& analysis, Count chosen) {
  constexpr Count spread = 2000;
  const CriticalPoints& points = analysis.points;
  const Count last = std::min(std::max(points.horizon() + 1, std::min(chosen, 2 * points.horizon())),
                              analysis.last_supply());
  std::set<Count> supplies = {analysis.worst.supply, std::clamp<Count>(chosen, 1, last), last};
  for (Count k = 0; k < spread; ++k) {
    supplies.insert({1 + k * last / spread, std::llround(std::pow(last, static_cast<double>(k) / spread))});
  }
  for (Count i = 1; i <= points.peaks(); i += 1 + points.peaks() / spread)
    supplies.insert({points.a(i), points.b(i)});
  return {supplies.begin(), supplies.end()};
}

std::string supply_charts(const Analysis& analysis, const Policy& policy, Count chosen) {
  const std::vector<Count> supplies = supplies_to_draw(analysis, chosen);
  const std::vector<double> revenues = policy.plotted_revenues(supplies, analysis.model);
  Series optimum{"OPT", orange, line, {}};
  Series expected{"expected revenue", blue, line, {}};
  Series ratios{"expected revenue / OPT", blue, line, {}};
  for (std::size_t k = 0; k < supplies.size(); ++k) {
    const Rational best = opt_by_cases(analysis.bids, analysis.points, supplies[k]);
    optimum.points.push_back(point_at(supplies[k], best));
    expected.points.push_back({static_cast<double>(supplies[k]), revenues[k]});
    ratios.points.push_back(
        {static_cast<double>(supplies[k]), best == 0 ? 1 : revenues[k] / best.to_double()});
  }
  const auto& [worst, worst_supply] = analysis.worst;
  const Series half{"1/2", grey, dashes, {{1, 0.5}, {static_cast<double>(supplies.back()), 0.5}}};
  const Series lowest{fmt::format("worst: {} at {}", rounded_text(worst), readable_text(worst_supply)),
                      orange,
                      dots,
                      {point_at(worst_supply, worst)}};
  const bool worst_is_early = worst < 1 && supplies.back() > 100 * worst_supply;
  return to_html({"Expected revenue against OPT", "supply, M", "revenue", {optimum, expected}}) +
         to_html(
             {"The competitive ratio", "supply, M", "ratio", {half, ratios, lowest}, worst_is_early, false});
}

Chart law_chart(const Law& law, Count supply) {
  const bool whole = law.model() == Model::whole;
  std::vector<Stretch> stretches = law.stretches();
  std::ranges::stable_sort(stretches, {}, &Stretch::from);
  Series cumulative{"Pr[X ≤ x]", blue, line, {}};
  std::map<Count, Rational> masses;
  Rational below;
  for (const auto& [from, to, mass] : stretches) {
    const Count pieces = whole && to - from < 100 ? to - from + 1 : 1;  // Few enough to show one by one.
    for (Count k = 0; k < pieces; ++k) {
      cumulative.points.push_back(point_at(from + k, below));
      below += mass / pieces;
      cumulative.points.push_back(point_at(pieces > 1 ? from + k : to, below));
      if (pieces > 1 || from == to) masses[from + k] += mass / pieces;
    }
  }
  std::ranges::stable_sort(cumulative.points, {}, &Point::x);
  cumulative.points.insert(cumulative.points.begin(), {std::max(cumulative.points.front().x - 1, 0.0), 0});
  cumulative.points.push_back({cumulative.points.back().x + 1, 1});
  Series singles{"Pr[X = x], except within a long even stretch", orange, stems, {}};
  for (const auto& [x, mass] : masses) singles.points.push_back(point_at(x, mass));
  return {fmt::format("The number sold, X, at supply {}", readable_text(supply)),
          "copies sold, x",
          "probability",
          {singles, cumulative}};
}

std::string proof_html(const Analysis& analysis, Count supply) {
  const Subject subject(analysis.bids);
  std::string html =
      fmt::format("<h2>Why the ratio is at least 1/2 at supply {}</h2>\n", readable_text(supply));
  for (const Passage& passage : explain(Instance(subject, supply, analysis.model))) {
    html += fmt::format("<h3><code>{}</code></h3><p>{}", passage.claim, formula_html(passage.text));
    for (const Term& term : passage.where) {
      html +=
          fmt::format("{} {} = {}{}", &term == &passage.where.front() ? " Here" : "", formula_html(term.text),
                      readable_text(term.value), &term == &passage.where.back() ? '.' : ',');
    }
    html += "</p>" + steps_html(passage.steps);
    if (passage.as_printed.empty()) continue;
    html += passage.right_in_papers_model ? "<p class=\"note\">That is the form for whole copies. The "
                                            "paper's own is right as printed, for its real-valued wait.</p>"
                                          : "<p class=\"note\">That is the repaired form. As printed:</p>" +
                                                steps_html(passage.as_printed);
  }
  return html;
}

}  // namespace

std::string analysis_page(const Analysis& analysis, const std::string& source) {
  const auto policy = analysis.make_policy(analysis.bids);
  const Count supply = analysis.at_supply ? analysis.at_supply->supply : analysis.worst.supply;
  std::string body = fmt::format(
      "<p>{} with {}; the {} policy, in the {} model. The worst ratio over {} is <b>{}</b>, first "
      "at supply {}.",
      counted(analysis.bids.units(), "bid"), counted(analysis.points.peaks(), "peak"), analysis.policy,
      name_of(analysis.model), supplies_text(analysis.last_supply()), readable_text(analysis.worst.ratio),
      readable_text(analysis.worst.supply));
  if (const auto& at = analysis.at_supply) {
    body += fmt::format(" At supply {} the expected revenue is <b>{}</b>, and OPT is {}.",
                        readable_text(supply), readable_text(at->expected_revenue), readable_text(at->opt));
  }
  if (analysis.decide_up_to) body += ' ' + leading_sentence(analysis.bids, analysis.decide_up_to);
  body += "</p>\n<div class=\"charts\">" + to_html(revenue_chart(analysis.bids, analysis.points)) +
          supply_charts(analysis, *policy, supply) +
          to_html(law_chart(policy->law(supply, analysis.model), supply)) + "</div>\n";
  if (analysis.points.horizon() >= 2000) {
    body +=
        "<p class=\"note\">The two curves by supply are drawn through a sample of supplies. It includes the "
        "worst, which is exact.</p>\n";
  }
  if (analysis.is_of(paper_policy)) body += proof_html(analysis, supply);
  return html_page("Online allocation of these bids", source, body);
}

}  // namespace peakwait
