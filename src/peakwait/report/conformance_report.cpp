#include "peakwait/report/conformance_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {
namespace {

const char* conformance_verdict(const Conformance& result) {
  if (result.difference) return "differs";
  return result.passes() ? "conforms" : "nothing-tested";
}

/// Each possible reply, with its probability and how often it came.
std::string law_beside_frequencies(const Difference& difference) {
  const bool counted_too = difference.kind == Difference::Kind::wrong_frequencies;
  std::vector<TextRow> rows = {{"possible reply", "expected", counted_too ? "actual" : ""}};
  for (Json reply : difference.expected) {
    const Rational probability = as_rational(reply["probability"], "probability");
    reply.erase("probability");
    Rational frequency;
    for (Json seen : counted_too ? difference.actual : Json::array()) {
      const Rational share = as_rational(seen["frequency"], "frequency");
      seen.erase("frequency");
      if (seen == reply) frequency = share;
    }
    rows.push_back({one_line(reply), readable_text(probability), counted_too ? rounded_text(frequency) : ""});
  }
  return aligned(rows, "  ");
}

std::string difference_text(const Difference& difference, const std::vector<std::string>& flags) {
  std::string text = "\nThe smallest failing request found:\n  " + one_line(difference.request) + '\n';
  switch (difference.kind) {
    case Difference::Kind::wrong_answer:
      text += aligned({{"expected", one_line(difference.expected)}, {"actual", one_line(difference.actual)}},
                      "  ");
      break;
    case Difference::Kind::impossible_outcome:
      text += "Its reply has probability 0:\n  " + one_line(difference.actual) + '\n' +
              law_beside_frequencies(difference);
      break;
    default:
      text +=
          "Over many seeds, its replies have the wrong frequencies:\n" + law_beside_frequencies(difference);
  }
  if (difference.first_copy) text += fmt::format("They part at copy {}.\n", *difference.first_copy);
  text += fmt::format("At stake [{}]: {}\n", difference.claim, difference.reading);
  for (const Mistake& mistake : known_mistakes()) {
    if (std::ranges::count(flags, mistake.flag) > 0)
      text += fmt::format("The case looks for this mistake: {}\n", mistake.description);
  }
  return text;
}

}  // namespace

Json to_json(const Conformance& result) {
  Json forms = Json::object();
  for (const auto& [form, requests] : result.forms)
    forms[form] = {{"run", requests.run}, {"skipped", requests.skipped}};
  Json json = {{"verdict", conformance_verdict(result)},    {"run", result.total().run},
               {"skipped", result.total().skipped},         {"forms", forms},
               {"frequency_tests", result.frequency_tests}, {"request", nullptr}};
  if (const auto& difference = result.difference) {
    json.update({{"request", difference->request},
                 {"kind", name_of(difference->kind)},
                 {"expected", difference->expected},
                 {"actual", difference->actual},
                 {"first_copy", or_null(difference->first_copy)},
                 {"claim", difference->claim},
                 {"reading", difference->reading},
                 {"flags", result.flags}});
  }
  return json;
}

std::string to_text(const Conformance& result) {
  std::vector<TextRow> rows = {{"form", "run", "skipped"}};
  for (const auto& [form, requests] : result.forms)
    rows.push_back({form, std::to_string(requests.run), std::to_string(requests.skipped)});
  const std::string text = conformance_verdict(result) + ('\n' + aligned(rows, "  "));
  if (result.difference) return text + difference_text(*result.difference, result.flags);
  if (!result.passes()) return text + "The program declined every request.\n";
  return text + fmt::format("No difference was found{}, and {} passed. That is evidence, not proof.\n",
                            result.total().skipped > 0 ? " in the requests that it did not decline" : "",
                            counted(result.frequency_tests, "frequency test"));
}

}  // namespace peakwait
