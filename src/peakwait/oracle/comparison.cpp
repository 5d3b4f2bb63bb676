#include "peakwait/oracle/comparison.hpp"

#include <algorithm>

#include "peakwait/exact/bounds.hpp"
#include "peakwait/oracle/consistency.hpp"
#include "peakwait/oracle/server.hpp"

namespace peakwait {
namespace {

using Kind = Difference::Kind;

/// The law of the plain replies, as text.
Distribution<std::string> law_of_replies(const TestCase& test) {
  Distribution<std::string> law;
  Json exact = answer(test.law_request());
  for (Json& reply : exact["law"]) {
    const Rational probability = as_rational(reply["probability"], "probability");
    reply.erase("probability");
    law[one_line(reply)] = probability;
  }
  return law;
}

Json listed(const Distribution<std::string>& replies, const std::string& measure) {
  return mapped(replies,
                [&](auto& each) { return with_member(parse_json(each.first), measure, each.second); });
}

/// The small cases and the large ones each get half of one chance in a million. A twenty-first of that is for
/// samples that the clock ends, and is shared among all the lengths at which it might have.
Rational false_alarm_among(Count cases, std::optional<Count> cut_short_of = {}) {
  return ratio(1, 2'100'000) / cases / (cut_short_of ? 20 * *cut_short_of : 1);
}

/// A reply that is not ours may be right by the program's conventions. Those are noted, and blamed if strict.
MaybeDifference unless_excused(Examiner& examiner, const TestCase& test, Difference difference) {
  const auto conventions = conventions_behind(test, difference);
  if (!conventions) return diagnosed(test, std::move(difference));
  examiner.result.conventions.insert(conventions->begin(), conventions->end());
  if (!examiner.is_strict) return std::nullopt;
  difference.blame("convention",
                   "The paper allows it, but --strict gives a tie to the smaller id, and drops zeros.");
  return difference;
}

MaybeDifference sample_outcomes(Examiner& examiner, const TestCase& test, Count runs,
                                const Distribution<std::string>& law, std::map<std::string, Count>& counts) {
  return examiner.sample(test, runs, [&](const Json& request, const Json& actual) -> MaybeDifference {
    const std::string reply = one_line(actual);
    if (!law.contains(reply))
      return unless_excused(examiner, test,
                            {Kind::impossible_outcome, request, listed(law, "probability"), actual});
    ++counts[reply];
    return std::nullopt;
  });
}

MaybeDifference sample_coins(Examiner& examiner, const TestCase& test, Count runs, EventCounts& counts) {
  return examiner.sample(test, runs, [&](const Json& request, const Json& actual) -> MaybeDifference {
    const auto [nearest, probability] = read_coins(test, actual, counts);
    if (nearest == actual) return std::nullopt;
    const Json expected = Json::array({with_member(nearest, "probability", probability)});
    return unless_excused(examiner, test, {Kind::impossible_outcome, request, expected, actual});
  });
}

}  // namespace

MaybeDifference compare_replays(Examiner& examiner, const TestCase& test) {
  std::optional<Json> not_ours;
  const auto judge = [&](const Json& request, const Json& actual) -> MaybeDifference {
    const Json expected = answer(request);
    if (actual == expected) return std::nullopt;
    not_ours = request;
    return unless_excused(examiner, test, {Kind::wrong_answer, request, expected, actual});
  };
  MaybeDifference wrong = examiner.ask(test, is_small(test) ? test.replays(24) : test.large_replays(), judge);
  if (!not_ours || !is_small(test) || !examiner.was_thorough()) return wrong;
  if (!wrong) {
    // No rule for ties may look at the supply. It may toss coins, which a replay does not give.
    const MaybeDifference changed = compare_supplies(examiner, test, *not_ours);
    return changed && changed->kind != Kind::not_repeatable ? changed : std::nullopt;
  }
  if (test.operation == Operation::allocate || test.auction.supply > 100) return wrong;
  // An auction's reply shows no single copy, so it is asked again with fewer.
  Count supply = std::min<Count>(1, test.auction.supply);
  while (supply < test.auction.supply && examiner.has_time() &&
         !examiner.ask(test, {with_member(wrong->request, "supply", supply)}, judge))
    ++supply;
  if (supply == test.auction.supply || examiner.has_time()) wrong->first_copy = supply;
  return wrong;
}

MaybeDifference compare_outcomes(Examiner& examiner, const TestCase& test, Count runs) {
  runs = std::clamp<Count>(runs * 200 / weight_of(test), 1, runs);
  std::map<std::string, Count> outcomes;
  if (is_listable(test)) return sample_outcomes(examiner, test, runs, law_of_replies(test), outcomes);
  EventCounts events;
  return test.shows_waits() ? sample_coins(examiner, test, runs, events) : std::nullopt;
}

MaybeDifference compare_frequencies(Examiner& examiner, const TestCase& test) {
  const Distribution<std::string> law = law_of_replies(test);
  static const Count cases = std::ssize(frequency_cases());
  const Count planned =
      law.size() == 1 ? 1 : runs_needed(std::ssize(law), distance_threshold(), false_alarm_among(cases));
  std::map<std::string, Count> counts;
  MaybeDifference impossible = sample_outcomes(examiner, test, planned, law, counts);
  if (impossible || examiner.sitting.declined || examiner.sitting.gave_up) return impossible;
  ++examiner.result.frequency_tests;
  Count runs = 0;
  for (const auto& [reply, count] : counts) runs += count;
  Distribution<std::string> frequencies;
  for (const auto& [reply, count] : counts) frequencies[reply] = ratio(count, runs);
  const Rational distance = observed_distance(law, frequencies);
  if (distance < distance_threshold() ||
      (runs < planned && runs < runs_needed(std::ssize(law), distance, false_alarm_among(cases, planned))))
    return std::nullopt;
  return diagnosed(test, {Kind::wrong_frequencies, test.request(), listed(law, "probability"),
                          listed(frequencies, "frequency")});
}

MaybeDifference compare_coins(Examiner& examiner, const TestCase& test) {
  // A large split is thousands of coins in each run, but a gap is one.
  const Count runs = std::clamp<Count>(200'000 / weight_of(test) / (test.id == "split" ? 4 : 1),
                                       test.id == "split" ? 6 : 24, 4000);
  EventCounts counts;
  MaybeDifference impossible = sample_coins(examiner, test, runs, counts);
  if (impossible || examiner.sitting.declined || examiner.sitting.gave_up) return impossible;
  ++examiner.result.frequency_tests;
  static const Count cases = std::ssize(revealing_cases());
  const auto outlier = counts.outlier(
      false_alarm_among(cases, examiner.sitting.cut_short ? std::optional(runs) : std::nullopt));
  if (!outlier) return std::nullopt;
  const auto& [event, tally] = *outlier;
  return diagnosed(test,
                   {Kind::wrong_frequencies, test.request(),
                    Json::array({{{"event", event}, {"probability", tally.expected_hits / tally.trials}}}),
                    Json::array({{{"event", event}, {"frequency", ratio(tally.hits, tally.trials)}}})});
}

// The distance is the largest excess of any set of outcomes. By Hoeffding, each of the 2^k sets has an
// excess of t with probability at most exp(−2nt²).
Count runs_needed(Count outcomes, const Rational& threshold, const Rational& false_alarm) {
  return (ln_of(power(2, outcomes) / false_alarm).high / (2 * threshold * threshold)).ceil().to_count();
}

Rational observed_distance(const Distribution<std::string>& law,
                           const Distribution<std::string>& frequencies) {
  Rational excess;
  for (const auto& [outcome, share] : frequencies) excess += std::max<Rational>(share - law.at(outcome), 0);
  return excess;
}

}  // namespace peakwait
