#include "peakwait/report/conformance_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/program/messages.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {
namespace {

const char* conformance_verdict(const Conformance& result) {
  if (!result.differences.empty()) return "differs";
  if (result.tested_nothing()) return "nothing-tested";
  return result.passes() ? "conforms" : "incomplete";
}

std::string shortened(const Json& message) {
  constexpr std::size_t longest = 700;
  const std::string line = one_line(message);
  return line.size() <= longest ? line : line.substr(0, longest) + "… (--json has it whole)";
}

/// Each possible reply, with its probability and how often it came.
std::string law_beside_frequencies(const Difference& difference) {
  const bool counted_too = difference.kind == Difference::Kind::wrong_frequencies;
  std::vector<TextRow> rows = {
      {counted_too ? "what is counted" : "possible reply", "expected", counted_too ? "actual" : ""}};
  for (Json reply : difference.expected) {
    const Rational probability = as_rational(reply["probability"], "probability");
    reply.erase("probability");
    Rational frequency;
    for (Json seen : counted_too ? difference.actual : Json::array()) {
      const Rational share = as_rational(seen["frequency"], "frequency");
      seen.erase("frequency");
      if (seen == reply) frequency = share;
    }
    rows.push_back(
        {shortened(reply), readable_text(probability), counted_too ? rounded_text(frequency) : ""});
  }
  return aligned(rows, "  ");
}

/// Equal bids are counted, where listing them would hide the rest.
std::string request_text(Json request) {
  if (one_line(request).size() <= 700) return one_line(request);
  if (request.contains("bids")) request["bids"] = bids_json(BidProfile(read_levels(request["bids"])), 20);
  if (request.contains("bidders")) request["bidders"] = bidders_json(read_bidders(request["bidders"]), 20);
  return shortened(request);
}

std::string difference_text(const Difference& difference, const char* heading) {
  std::string text = fmt::format("\n{}:\n", heading);
  if (difference.runs.empty()) text += "  " + request_text(difference.request) + '\n';
  switch (difference.kind) {
    case Difference::Kind::wrong_answer:
      text += aligned(
          {{"expected", shortened(difference.expected)}, {"actual", shortened(difference.actual)}}, "  ");
      break;
    case Difference::Kind::impossible_outcome:
      text += "Its reply has probability 0:\n  " + shortened(difference.actual) + '\n' +
              law_beside_frequencies(difference);
      break;
    case Difference::Kind::declined: text += "It declined.\n"; break;
    case Difference::Kind::too_slow: text += "It gave no reply in time.\n"; break;
    case Difference::Kind::not_online:
    case Difference::Kind::not_repeatable: text += runs_text(difference); break;
    default:
      text +=
          "Over many seeds, its replies have the wrong frequencies:\n" + law_beside_frequencies(difference);
  }
  if (difference.first_copy) text += fmt::format("They part at copy {}.\n", *difference.first_copy);
  if (difference.is_of_prices)
    return text + "It is right on a case like this with fewer decimals or lower prices.\n";
  text += fmt::format("At stake [{}]: {}\n", difference.claim, difference.reading);
  for (const Mistake& mistake : known_mistakes()) {
    if (std::ranges::count(difference.flags, mistake.flag) > 0)
      text += fmt::format("A mistake that fits: {}\n", mistake.description);
  }
  return text;
}

Json difference_json(const Difference& difference) {
  return {{"request", difference.request},
          {"kind", name_of(difference.kind)},
          {"expected", difference.expected},
          {"actual", difference.actual},
          {"first_copy", or_null(difference.first_copy)},
          {"claim", difference.claim},
          {"reading", difference.reading},
          {"flags", difference.flags},
          {"runs", difference.runs}};
}

std::optional<std::string> hint_of(const Conformance& result) {
  if (!result.prices_that_helped) return std::nullopt;
  const auto& [decimals, highest] = *result.prices_that_helped;
  return fmt::format("If it limits its prices on purpose, give{}{}.",
                     decimals ? fmt::format(" --decimals {}", *decimals) : "",
                     highest ? " --max-price " + exact_text(*highest) : "");
}

/// The forms that were declined wholly, or else those that were declined in part.
std::vector<std::string> forms_declined(const Conformance& result, bool wholly) {
  std::vector<std::string> forms;
  for (const auto& [form, requests] : result.forms) {
    if (requests.skipped > 0 && (requests.run == 0) == wholly) forms.push_back(form);
  }
  return forms;
}

void add_warnings_of_time(std::vector<std::string>& warnings, const Conformance& result,
                          Operation operation) {
  std::vector<std::string> sizes;
  for (const auto& slow : result.too_slow) {
    if (slow.operation != operation) continue;
    sizes.push_back(slow.dimension + ' ' + grouped_text(slow.reached));
    if (slow.timed_out)
      warnings.push_back(
          fmt::format("On {}, it gave no reply to {} {}, so it is too slow for that or hangs; with --strict "
                      "that is a failure.",
                      name_of(operation), slow.dimension, grouped_text(slow.stopped_at)));
  }
  if (!sizes.empty())
    warnings.push_back(
        fmt::format("On {}, it got slow, and so was tested only up to these sizes: {}. A longer --timeout, "
                    "with --seconds, goes further.",
                    name_of(operation), fmt::join(sizes, "; ")));
  std::vector<std::string> tests;
  for (const auto& left : result.left_out) {
    if (left.operation == operation)
      tests.push_back(fmt::format("{}, {} of {}", left.test, left.skipped + left.cut_short, left.of));
  }
  if (!tests.empty())
    warnings.push_back(
        fmt::format("On {}, these were left out or cut short for lack of time: {}. --seconds allows more.",
                    name_of(operation), fmt::join(tests, "; ")));
}

std::vector<std::string> conformance_warnings(const Conformance& result) {
  std::vector<std::string> warnings;
  for (const std::string& form : forms_declined(result, true))
    warnings.push_back(
        fmt::format("It declined every request of the form \"{}\", so that is not tested at all.", form));
  for (const std::string& form : forms_declined(result, false))
    warnings.push_back(fmt::format("It declined {} of the form \"{}\"; with --strict that is a failure.",
                                   counted(result.forms.at(form).skipped, "request"), form));
  for (const Operation operation : {Operation::allocate, Operation::auction})
    add_warnings_of_time(warnings, result, operation);
  if (result.broke_off)
    warnings.push_back("The test then broke off, since " +
                       result.broke_off->substr(0, result.broke_off->find('\n')) + '.');
  if (result.differences.empty() && result.tested_nothing() && result.total().run > 0)
    warnings.emplace_back("It answered no request in which the algorithm has to wait.");
  return warnings;
}

std::string conformance_headline(const Conformance& result) {
  std::string verdict = conformance_verdict(result);
  if (!result.passes()) return verdict;
  if (result.stored_failures) verdict += " on what the report had failed; nothing else was tested";
  if (result.total().skipped == 0) {
    if (!result.too_slow.empty()) return verdict + ", but was too slow for the largest cases";
    return result.left_out.empty() ? verdict : verdict + ", as far as there was time to test";
  }
  const std::vector<std::string> forms = forms_declined(result, true);
  if (forms.empty()) return verdict + ", but declined some requests";
  return fmt::format("{}, but declined every request of these forms: {}", verdict, fmt::join(forms, "; "));
}

}  // namespace

std::string runs_text(const Difference& difference) {
  std::vector<TextRow> rows;
  for (const Json& run : difference.runs) {
    rows.push_back({"request", request_text(run["request"])});
    rows.push_back({"reply", shortened(run["reply"])});
  }
  return aligned(rows, "  ");
}

Json to_json(const Conformance& result) {
  Json forms = Json::object();
  for (const auto& [form, requests] : result.forms)
    forms[form] = {{"run", requests.run}, {"skipped", requests.skipped}};
  Json json = {{"verdict", conformance_verdict(result)},    {"run", result.total().run},
               {"skipped", result.total().skipped},         {"forms", forms},
               {"frequency_tests", result.frequency_tests}, {"request", nullptr}};
  const Conformance::Coverage& covered = result.coverage;
  json["coverage"] = {{"most_bidders", covered.most_bidders},
                      {"most_peaks", covered.most_peaks},
                      {"widest_gap", covered.widest_gap},
                      {"largest_supply", covered.largest_supply},
                      {"highest_price", covered.highest_price}};
  json["too_slow"] = json["left_out"] = Json::array();
  for (const auto& [operation, dimension, reached, stopped_at, timed_out] : result.too_slow) {
    json["too_slow"].push_back({{"op", name_of(operation)},
                                {"dimension", dimension},
                                {"reached", reached},
                                {"stopped_at", stopped_at},
                                {"timed_out", timed_out}});
  }
  for (const auto& [test, operation, of, skipped, cut_short] : result.left_out) {
    json["left_out"].push_back({{"op", name_of(operation)},
                                {"test", test},
                                {"cases", of},
                                {"skipped", skipped},
                                {"cut_short", cut_short}});
  }
  json["conventions"] = result.conventions;
  json["untested"] = result.untested;
  json["replayed"] = or_null(result.stored_failures);
  json["warnings"] = conformance_warnings(result);
  json["hint"] = or_null(hint_of(result));
  json["differences"] = mapped(result.differences, difference_json);
  if (!result.differences.empty()) json.update(difference_json(result.differences.front()));
  return json;
}

std::string to_text(const Conformance& result) {
  std::vector<TextRow> rows = {{"form", "run", "skipped"}};
  for (const auto& [form, requests] : result.forms)
    rows.push_back({form, std::to_string(requests.run), std::to_string(requests.skipped)});
  std::string text = conformance_headline(result) + '\n' + aligned(rows, "  ");
  if (result.stored_failures == 0)
    return conformance_headline(result) + "\nThe report has no failure to replay; leave out --replay.\n";
  if (result.total().run == 0 && result.differences.empty())
    return text + (result.total().skipped > 0 ? "The program declined every request.\n"
                                              : "No request was answered in time.\n");
  const Conformance::Coverage& covered = result.coverage;
  text += fmt::format("It answered on up to {}{}, gaps of {}, {} and prices of {}.\n",
                      covered.most_bidders > 0 ? counted(covered.most_bidders, "bidder") + ", " : "",
                      counted(covered.most_peaks, "peak"), grouped_text(covered.widest_gap),
                      counted(covered.largest_supply, "copy"), grouped_text(covered.highest_price));
  if (!result.conventions.empty())
    text += fmt::format("It has conventions that the paper allows, and --strict does not: {}.\n",
                        fmt::join(result.conventions, ", "));
  for (const std::string& warning : conformance_warnings(result)) text += "Warning: " + warning + '\n';
  const char* heading = "The smallest failing request found";
  for (const Difference& each : result.differences)
    text += difference_text(each, std::exchange(heading, "A failure of another kind"));
  if (const auto hint = hint_of(result)) text += '\n' + *hint + '\n';
  if (!result.differences.empty()) return text;
  for (const std::string& reason : result.untested) text += "Too little was tested. " + reason + '\n';
  if (!result.passes()) return text;
  return text + fmt::format("No difference was found{}, and {} passed. That is evidence, not proof.\n",
                            result.total().skipped > 0 ? " in the requests that it did not decline" : "",
                            counted(result.frequency_tests, "frequency test"));
}

}  // namespace peakwait
