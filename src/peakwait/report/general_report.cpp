#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/report/audit_parts.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

const char* verdict_of(const GeneralReport& report) {
  if (report.lie) return "manipulable";
  if (report.breach) return "unsound";
  return report.untested.empty() ? "no-gain-found" : "incomplete";
}

std::vector<std::string> warnings_of(const GeneralReport& report) {
  std::vector<std::string> warnings = report.common.warnings;
  if (report.common.cut_short) warnings.push_back(cut_short_warning(report.common));
  if (const Count declined = report.common.findings.coverage.declined; declined > 0)
    warnings.push_back(counted(declined, "request") + " went untested: declined by the mechanism.");
  return warnings;
}

/// Only what a replay needs.
Json scenario_json(const Scenario& scenario, const GeneralReport& report) {
  const Types& types = report.types;
  Json json = {{"version", 5},
               {"property", scenario.who ? "truthful" : "invariant"},
               {"types", types.filled(scenario.truth)},
               {"who", or_null(scenario.who)},
               {"report", scenario.who ? types.filled(scenario.reports)[*scenario.who] : Json()},
               {"seed", scenario.seed}};
  if (report.most_rounding) json["most_rounding"] = *report.most_rounding;
  return json;
}

Json witness_json(const GeneralWitness& witness, const GeneralReport& report) {
  const auto payoff_json = [&](const Payoff& payoff) -> Json {
    return {{"utility", witness.who ? Json(payoff.utility) : Json()}, {"outcome", payoff.outcome}};
  };
  const ExpectedGain average = witness.average.value_or(ExpectedGain());
  const Json stored = scenario_json(witness, report);
  Json json = stored;
  json.update({{"gain", witness.who ? Json(witness.gain()) : Json()},
               {"truthful", payoff_json(witness.truthful)},
               {"lying", witness.who ? payoff_json(witness.lying) : Json()},
               {"expected_gain", or_null(average.value)},
               {"expected_gain_seeds", or_null(average.seeds)},
               {"replay", replay_command(stored, report.common)}});
  return json;
}

std::string shown(const Json& value) {
  return printable(value.is_string() ? value.get<std::string>() : one_line(value));
}

/// Those that are not as in `before`.
std::string fields_text(const Json& type, const Json& before = Json::object()) {
  std::vector<std::string> each;
  for (const auto& [field, value] : type.items()) {
    if (!before.contains(field) || before[field] != value)
      each.push_back(printable(field) + " = " + shown(value));
  }
  return each.empty() ? "no fields" : fmt::format("{}", fmt::join(each, ", "));
}

std::string story_of(const GeneralWitness& witness, const GeneralReport& report) {
  const Json stored = scenario_json(witness, report);
  const auto outcome_of = [](const Payoff& payoff) {
    return payoff.outcome.is_null() ? "" : " The outcome is " + shown(payoff.outcome) + '.';
  };
  std::string text = witness.average ? fmt::format("\nWith the coins of seed {}:\n", witness.seed)
                                     : "\nWith these true types:\n";
  for (const auto& [agent, type] : stored["types"].items())
    text += fmt::format("  {} has {}.\n", printable(agent), fields_text(type));
  if (!witness.who) {
    text += fmt::format("All tell the truth, and the invariant fails.{}\n", outcome_of(witness.truthful));
  } else {
    text += fmt::format(
        "Telling the truth, {} has utility {}.{}\nReporting {}, she has utility {}.{}\n{} the lie gains "
        "{}.{}\n",
        printable(*witness.who), amount_text(witness.truthful.utility), outcome_of(witness.truthful),
        fields_text(stored["report"], stored["types"][*witness.who]), amount_text(witness.lying.utility),
        outcome_of(witness.lying), witness.average ? "For these coins" : "So", amount_text(witness.gain()),
        witness.average ? ' ' + average_sentence(*witness.average, "gain") : "");
  }
  return text + "Replay it with:\n  " + replay_command(stored, report.common) + '\n';
}

}  // namespace

Json to_json(const GeneralReport& report) {
  const AuditReport& common = report.common;
  const Findings& found = common.findings;
  Json witnesses = Json::array();
  for (const auto& witness : {report.lie, report.breach}) {
    if (witness) witnesses.push_back(witness_json(*witness, report));
  }
  Json proof;
  if (common.proof)
    proof = {{"types", report.types.given},
             {"seeds", common.proof->seeds.empty() ? Json() : Json(common.proof->seeds)},
             {"regions", common.proof->regions}};
  const char* unless_found = found.reports_tried > 0 ? "no-gain-found" : "not-checked";
  return with_shared_members({{"verdict", verdict_of(report)},
                              {"truthfulness", report.lie ? "manipulable" : unless_found},
                              {"profiles", found.auctions},
                              {"untested", report.untested},
                              {"warnings", warnings_of(report)},
                              {"seed", report.is_replay ? Json() : Json(common.plan.seed)},
                              {"proof", proof}},
                             common, witnesses);
}

std::string to_text(const GeneralReport& report) {
  const AuditReport& common = report.common;
  const Findings& found = common.findings;
  std::string text = printable(common.mechanism) + ": " + verdict_of(report);
  if (report.lie && report.lie->average)
    text += report.lie->average->shown == AverageShown::no ? " for fixed coins; no gain on average was shown"
                                                           : ", on average";
  text += report.is_replay
              ? "\nReplayed one witness.\n"
              : fmt::format("\nMade {} with a misreport, from {} of true types sampled from seed {}.\n",
                            counted(found.reports_tried, "run"), counted(found.auctions, "profile"),
                            common.plan.seed);
  if (found.unconfirmed > 0 && !report.lie)
    text +=
        counted(found.unconfirmed, "lie") + " paid for fixed coins, and none was shown to pay on average.\n";
  text += caveats_text(common, warnings_of(report), report.untested);
  if (common.proof) {
    text += fmt::format("Proved for all types in their ranges, with these {}, in exact arithmetic: {}{}.\n",
                        counted(std::ssize(report.types.given), "agent"), what_is_proved(common),
                        what_is_fixed(*common.proof));
  } else if (!report.is_replay && std::string_view(verdict_of(report)) == "no-gain-found") {
    text += "That is evidence, not proof.\n";
  }
  if (common.why_no_proof && !report.lie) text += "No proof: " + printable(*common.why_no_proof) + '\n';
  for (const auto& witness : {report.lie, report.breach}) text += witness ? story_of(*witness, report) : "";
  return text;
}

}  // namespace peakwait
