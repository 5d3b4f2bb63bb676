#include "peakwait/report/audit_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "peakwait/audit/betting.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/audit_parts.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

const AuditWitness* lie_in(const AuditReport& report) {
  return report.findings.has_lie() ? &report.findings.witnesses.at(Property::truthful) : nullptr;
}

const char* truthfulness_of(const AuditReport& report) {
  if (report.tested_nothing()) return "nothing-tested";
  if (report.findings.has_lie()) return "manipulable";
  const bool is_replayed = report.plan.stored && report.findings.auctions > 0;
  return is_replayed || report.findings.reports_tried > 0 ? "no-gain-found" : "not-checked";
}

std::string verdict_of(const AuditReport& report) {
  std::string truthfulness = truthfulness_of(report);
  if (truthfulness == "nothing-tested" || truthfulness == "manipulable") return truthfulness;
  if (!report.findings.witnesses.empty()) return "unsound";
  if (!report.untested().empty()) return "incomplete";
  return truthfulness == "not-checked" ? "no-failure-found" : truthfulness;
}

std::string status_of(Property property, const AuditReport& report) {
  if (report.findings.witnesses.contains(property)) return "failed";
  return report.findings.checked.contains(property) && !report.tested_nothing() ? "no-failure-found"
                                                                                : "not-checked";
}

bool is_exhaustive(const AuditReport& report) {
  return report.plan.given && report.findings.exhaustive_auctions == 1;
}

std::string headline(const AuditReport& report) {
  const AuditWitness* lie = lie_in(report);
  const auto is_about_being_online = [](const auto& each) { return side_property(each.first).is_online(); };
  if (lie == nullptr && verdict_of(report) == "unsound" && report.findings.reports_tried > 0 &&
      std::ranges::all_of(report.findings.witnesses, is_about_being_online))
    return printable(report.mechanism) + ": no lie was found, but it is not online";
  std::string text = printable(report.mechanism) + ": " + verdict_of(report);
  if (lie == nullptr) return text;
  const Deviation deviation = lie->deviation;
  if (deviation != Deviation::lie)
    text +=
        deviation == Deviation::false_name ? " by a false name" : std::string(" by a ") + name_of(deviation);
  if (!report.uses_coins) return text;
  if (lie->holds_on_average()) return text + ", on average";
  const bool known = lie->average && !lie->average->seeds;
  return text + (known ? "; this move pays only for fixed coins, not on average"
                       : " for fixed coins; no gain on average was shown");
}

std::string effort_sentence(const AuditReport& report) {
  const Findings& found = report.findings;
  const std::string tried = "Made " + counted(found.reports_tried, "run") + " with a misreport";
  if (!report.plan.rules.asks(Property::truthful))
    return fmt::format("Made {}, sampled from seed {}.\n", counted(found.truthful_runs, "truthful run"),
                       report.plan.seed);
  if (!report.plan.study.empty())
    return fmt::format("{} in {}, sampled from seed {}.\n", tried, counted(found.auctions, "auction"),
                       report.plan.seed);
  if (is_exhaustive(report)) {
    constexpr std::array parties = {"every bidder", "every bidder with one false name",
                                    "every pair of bidders", "one shill, and every"};
    const auto deviation = static_cast<std::size_t>(report.plan.rules.deviation);
    if (!report.uses_coins) return tried + ": exhaustive over the grid of reports.\n";
    return fmt::format("{}: exhaustive over the grid of reports, for {}{} split and coin.\n", tried,
                       parties.at(deviation), report.plan.rules.deviation == Deviation::shill ? "" : ",");
  }
  if (report.plan.given) {
    return fmt::format(
        "{}: {}sampled from seed {}, not exhaustive.\n", tried,
        found.whole_grid && report.uses_coins ? "the whole grid of reports, but with coins " : "",
        report.plan.seed);
  }
  return fmt::format("{} in {} sampled from seed {}; {} of them exhaustively over the grid of reports.\n",
                     tried, counted(found.auctions, "auction"), report.plan.seed, found.exhaustive_auctions);
}

std::string coverage_sentence(const AuditReport& report) {
  const Coverage& covered = report.findings.coverage;
  if (!covered.lowest_price) return "";
  std::string tried = "Tried " + counted(covered.bidders_tried, "bidder");
  if (const auto& given = report.plan.given) {
    const Count bidders = std::ssize(given->bidders);
    tried = covered.bidders_tried == bidders ? fmt::format("Tried every bidder ({0} of {0})", bidders)
                                             : fmt::format("{} of {}", tried, bidders);
  }
  if (report.plan.rules.deviation == Deviation::shill) tried = "Tried the seller";
  if (!report.plan.rules.asks(Property::truthful)) tried = "Tried no lie";
  if (!report.plan.given)
    tried += fmt::format(", in auctions of up to {} and {}", counted(covered.most_bidders, "bidder"),
                         counted(covered.largest_supply, "copy"));
  return fmt::format("{}, with up to {} each at prices from {} to {}.\n", tried,
                     covered.longest_bids == max_units ? "10^15 bids" : counted(covered.longest_bids, "bid"),
                     exact_text(*covered.lowest_price), exact_text(*covered.highest_price));
}

std::vector<std::string> warnings_of(const AuditReport& report) {
  const Findings& found = report.findings;
  std::vector<std::string> warnings = report.warnings;
  if (report.cut_short) warnings.push_back(cut_short_warning(report));
  if (found.undecided)
    warnings.emplace_back(
        "A suspicion was being tested at that moment, and is not settled. Give more --seconds, here or to:\n "
        " " +
        replay_command(suspect_json(*found.undecided), report));
  if (found.coverage.copies_sold == 0 && report.passes())
    warnings.emplace_back("Nothing was sold on these bids, whatever was reported.");
  if (const Rational share = found.tolerance_used * report.tolerance;
      share > 10 * usual_tolerance() && report.tolerance > usual_tolerance()) {
    warnings.push_back(fmt::format(
        "What was set aside as rounding is large: gains of up to {}, and up to {}% of a bidder's bids. "
        "--tolerance is a share of the bids; for payments in cents give --round-to 0.01 instead.",
        grouped_text(found.rounding_gain), rounded_text(100 * share)));
  }
  if (const AuditWitness* lie = lie_in(report); lie != nullptr && lie->is_near_rounding(report.plan.rules))
    warnings.emplace_back(
        "This gain is near the tolerance, and no larger one was found. Rounding, as in single precision, "
        "could explain it; if so, give a larger --tolerance.");
  for (const auto& size : report.too_slow) {
    warnings.push_back(
        fmt::format("It got slow at {}, {} and {}, so the audit kept to a third of that size. A longer "
                    "--timeout goes further.",
                    counted(size[0], "bidder"), counted(size[1], "bid"), counted(size[2], "copy")));
  }
  if (found.coverage.declined > 0)
    warnings.push_back(
        fmt::format("{} went untested: declined by the mechanism{}, or past one of our limits.",
                    counted(found.coverage.declined, "auction"),
                    report.too_slow.empty() ? "" : ", too large for its speed"));
  return warnings;
}

std::string results_text(const AuditReport& report) {
  const Findings& found = report.findings;
  std::string text = "Truthfulness: ";
  if (report.findings.has_lie()) {
    text += found.needs_side_payments && !found.stopped
                ? "a gain was found, but no coalition in which every member gains.\n"
                : "a gain was found.\n";
  } else if (!report.plan.rules.asks(Property::truthful)) {
    text += "not asked.\n";
  } else if (found.reports_tried == 0) {
    text += "not tested.\n";
  } else if (found.undecided && found.undecided->is_lie()) {
    text += "a move paid for fixed coins, and there was no time to settle whether it counts.\n";
  } else if (found.unconfirmed > 0) {
    text += fmt::format(
        "{} paid for fixed coins, and none was shown to pay on average.\n"
        "A sampled average is judged with an error probability of {} of accusing, and a small gain can be "
        "missed.\n",
        counted(found.unconfirmed, "move"), rounded_text(BettingTest::error_probability()));
  } else {
    text += report.uses_coins ? "no move that was tried gains, for any coins that were tried.\n"
                              : "no move that was tried gains.\n";
  }
  std::map<std::string, std::vector<const char*>> by_status;
  for (const SideProperty& row : side_properties())
    by_status[status_of(row.property, report)].push_back(row.name);
  const auto groups = mapped(
      by_status, [](auto& each) { return fmt::format("{} ({})", each.first, fmt::join(each.second, ", ")); });
  return text + fmt::format("Side properties: {}.\n", fmt::join(groups, "; "));
}

/// Every mention of a proof gives its size, and what it held fixed.
std::string proof_text(const AuditReport& report) {
  const Proof& proof = *report.proof;
  const Domain& domain = report.plan.rules.domain;
  return fmt::format(
      "Proved for all prices{}: {}, with {}{} of {}{} and {}{}{}.\nThat is in exact arithmetic, "
      "for bidders named A, B, … in that order. For all else it is evidence, not proof.\n",
      domain.prices.highest || domain.prices.decimals ? " in the domain" : "", what_is_proved(report),
      domain.bidders ? "" : "up to ", counted(proof.size.bidders, "bidder"),
      domain.kind().one_bid ? "" : "up to ", counted(proof.size.bids, "bid"), domain.supply ? "" : "up to ",
      counted(proof.size.supply, "copy"), what_is_fixed(proof));
}

Json proof_json(const std::optional<Proof>& proof) {
  if (!proof) return {};
  return {{"bidders", proof->size.bidders}, {"bids", proof->size.bids},
          {"supply", proof->size.supply},   {"seeds", proof->seeds.empty() ? Json() : Json(proof->seeds)},
          {"gamma", or_null(proof->gamma)}, {"regions", proof->regions}};
}

Json coverage_json(const AuditReport& report) {
  const Coverage& covered = report.findings.coverage;
  Json too_slow = Json::array();
  for (const auto& size : report.too_slow)
    too_slow.push_back({{"bidders", size[0]}, {"bids", size[1]}, {"supply", size[2]}});
  return {{"most_bidders", covered.most_bidders},
          {"largest_supply", covered.largest_supply},
          {"longest_bids", covered.longest_bids},
          {"lowest_price", or_null(covered.lowest_price)},
          {"highest_price", or_null(covered.highest_price)},
          {"bidders_tried", covered.bidders_tried},
          {"copies_sold", covered.copies_sold},
          {"declined", covered.declined},
          {"truthful_runs", report.findings.truthful_runs},
          {"too_slow", too_slow}};
}

std::string rounding_sentence(const AuditReport& report) {
  const Findings& found = report.findings;
  std::vector<std::string> kinds;
  if (found.rounding_gain > 0) kinds.push_back("gains up to " + rounded_text(found.rounding_gain));
  if (found.rounding_loss > 0) kinds.push_back("losses up to " + rounded_text(found.rounding_loss));
  if (kinds.empty()) return "";
  return fmt::format(
      "Set aside as rounding, at a tolerance of {}{}: {}.\n", rounded_text(report.tolerance),
      report.plan.rules.round_to > 0 ? " and steps of " + exact_text(report.plan.rules.round_to) : "",
      fmt::join(kinds, " and "));
}

}  // namespace

std::string caveats_text(const AuditReport& report, const std::vector<std::string>& warnings,
                         const std::vector<std::string>& untested) {
  std::string text = rounding_sentence(report);
  for (const std::string& warning : warnings) text += "Warning: " + warning + '\n';
  if (!untested.empty())
    text += fmt::format("Too little was tested for a pass. {}\n", fmt::join(untested, " "));
  return text;
}

std::string what_is_proved(const AuditReport& report) {
  return report.tolerance > 0 || report.plan.rules.round_to > 0 ? "no lie gains more than rounding"
                                                                : "no lie gains";
}

std::string what_is_fixed(const Proof& proof) {
  std::string fixed;
  if (!proof.seeds.empty()) fixed += fmt::format(", for the seeds {} only", fmt::join(proof.seeds, ", "));
  if (proof.gamma) fixed += ", at γ = " + proof.gamma->str();
  return proof.leaves_out_budgets ? fixed + ", without budgets" : fixed;
}

Json with_shared_members(Json json, const AuditReport& report, const Json& witnesses) {
  const Findings& found = report.findings;
  json.update({{"mechanism", report.mechanism},
               {"notion", report.plan.rules.notion == Notion::universal ? "universal" : "expectation"},
               {"reports_tried", found.reports_tried},
               {"tolerance", report.tolerance},
               {"round_to", report.plan.rules.round_to},
               {"rounding", found.rounding_gain > 0 ? Json(found.rounding_gain) : Json()},
               {"out_of_time", report.cut_short && !report.interrupted},
               {"interrupted", report.cut_short && report.interrupted},
               {"why_no_proof", or_null(report.why_no_proof)},
               {"witness", witnesses.empty() ? Json() : witnesses.front()},
               {"witnesses", witnesses}});
  return json;
}

std::string cut_short_warning(const AuditReport& report) {
  return fmt::format("{} cut this audit short, so the same seed may give another report.",
                     report.interrupted ? "Ctrl-C" : "The clock (--seconds)");
}

Json to_json(const AuditReport& report) {
  const Findings& found = report.findings;
  const Json witnesses =
      mapped(found.witnesses, [&](auto& each) { return witness_json(each.second, report); });
  Json properties = Json::object();
  for (const SideProperty& row : side_properties()) properties[row.name] = status_of(row.property, report);
  Json json = {
      {"verdict", verdict_of(report)},
      {"deviation", name_of(report.plan.rules.deviation)},
      {"truthfulness", truthfulness_of(report)},
      {"properties", properties},
      {"exhaustive", is_exhaustive(report)},
      {"auctions", found.auctions},
      {"exhaustive_auctions", found.exhaustive_auctions},
      {"largest_gain", found.largest_gain},
      {"largest_expected_gain", found.exhaustive_auctions > 0 ? Json(found.largest_expected_gain) : Json()},
      {"coverage", coverage_json(report)},
      {"untested", report.untested()},
      {"proof", proof_json(report.proof)},
      {"warnings", warnings_of(report)},
      {"seed", report.plan.stored ? Json() : Json(report.plan.seed)}};
  json.update(regret_json(report));
  return with_shared_members(json, report, witnesses);
}

std::string to_text(const AuditReport& report) {
  const bool searched = !report.plan.stored;
  std::string text = headline(report) + '\n';
  if (!report.tested_nothing())
    text += searched ? effort_sentence(report) + coverage_sentence(report) + results_text(report)
                     : "Replayed one witness.\n";
  text += caveats_text(report, warnings_of(report), report.untested());
  if (searched && report.passes() && !report.proof) text += "That is evidence, not proof.\n";
  if (report.proof) text += proof_text(report);
  if (report.why_no_proof) text += "No proof: " + printable(*report.why_no_proof) + '\n';
  text += regret_text(report);
  for (const auto& [property, witness] : report.findings.witnesses) text += story_of(witness, report);
  return text;
}

}  // namespace peakwait
