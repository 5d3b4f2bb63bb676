#include "peakwait/oracle/conformance.hpp"

#include <algorithm>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/oracle/frequencies.hpp"
#include "peakwait/oracle/laws.hpp"
#include "peakwait/oracle/messages.hpp"
#include "peakwait/oracle/server.hpp"

namespace peakwait {
namespace {

using Kind = Difference::Kind;

/// A reply in one spelling, without its id, so that equal answers are equal.
Json plain_reply(const TestCase& test, const Json& request, const Json& reply) {
  if (is_error(reply)) return {{"error", reply["error"]}};
  try {
    if (test.operation == Operation::auction)
      return outcome_json(test.auction, read_outcome(reply, test.auction));
    const std::string& decisions = as_text(member(reply, "decisions"), "decisions");
    if (decisions.find_first_not_of("AD") != std::string::npos)
      throw InputError("decisions has a letter other than A and D");
    return {{"decisions", decisions}};
  } catch (const InputError& error) {
    throw bad_reply(request, reply, std::string("its reply is malformed: ") + error.what());
  }
}

/// The law of the plain replies, as text.
Distribution<std::string> law_of_replies(const TestCase& test) {
  Distribution<std::string> law;
  if (test.operation == Operation::auction) {
    for (const auto& [outcome, p] : law_of_outcomes(test.auction))
      law[one_line(outcome_json(test.auction, outcome))] = p;
  } else {
    for (const auto& [decisions, p] : law_of_decisions(test.bids(), test.auction.supply))
      law[one_line({{"decisions", decisions}})] = p;
  }
  return law;
}

Json listed(const Distribution<std::string>& replies, const std::string& measure) {
  Json list = Json::array();
  for (const auto& [reply, share] : replies) list.push_back(with_member(parse_json(reply), measure, share));
  return list;
}

void blame_error(Difference& difference) {
  difference.claim = "protocol";
  difference.reading = "This request is valid, and should not get an error.";
}

void blame_coins(Difference& difference, Operation operation) {
  difference.claim = operation == Operation::allocate ? "wait-uniform" : "thm-4.2-truthful";
  difference.reading =
      operation == Operation::allocate
          ? "When D grows, T is kept with probability D_{i−1}/D_i, and otherwise uniform on D_{i−1}+1…D_i."
          : "Each bidder gets a fair coin, and each half's run draws its waits with coins of its own. "
            "If the replay form was skipped, the quota or the payments may be at fault instead.";
}

class Examiner {
 public:
  Examiner(const Responder& program, Seed seed) : program_(program), chance_(seed, 1) {}

  /// Given the coins, there is one right answer.
  std::optional<Difference> replayed(const TestCase& test) {
    const std::vector<Json> requests = test.replays(24);
    const std::vector<Json> replies = program_(requests);
    for (std::size_t k = 0; k < requests.size(); ++k) {
      if (!tallied(test, "replayed", replies[k])) continue;
      const Json actual = plain_reply(test, requests[k], replies[k]);
      const Json expected = plain_reply(test, requests[k], answer(requests[k]));
      if (actual != expected) return explained(test, {Kind::wrong_answer, requests[k], expected, actual});
    }
    return std::nullopt;
  }

  /// With its own coins, a few runs can still show an outcome that is impossible.
  std::optional<Difference> possible(const TestCase& test, Count runs) {
    std::map<std::string, Count> counts;
    return sample(test, law_of_replies(test), runs, counts);
  }

  std::optional<Difference> well_distributed(const TestCase& test, const Rational& threshold) {
    const Distribution<std::string> law = law_of_replies(test);
    const Rational false_alarm = ratio(1, 2'000'000) / std::ssize(frequency_cases());
    const Count runs = law.size() == 1 ? 1 : runs_needed(std::ssize(law), threshold, false_alarm);
    std::map<std::string, Count> counts;
    if (auto impossible = sample(test, law, runs, counts)) return impossible;
    if (counts.empty()) return std::nullopt;
    ++result.frequency_tests;
    last_distance = observed_distance(law, counts);
    if (last_distance < threshold) return std::nullopt;
    Distribution<std::string> frequencies;
    for (const auto& [reply, count] : counts) frequencies[reply] = ratio(count, runs);
    Difference difference{Kind::wrong_frequencies, test.request(), listed(law, "probability"),
                          listed(frequencies, "frequency")};
    blame_coins(difference, test.operation);
    return difference;
  }

  Conformance result;
  Rational last_distance;

 private:
  /// Counts a reply as run or skipped, and says whether it was run.
  bool tallied(const TestCase& test, const char* form, const Json& reply) {
    auto& requests = result.forms[std::string(name_of(test.operation)) + ", " + form];
    ++(is_declined(reply) ? requests.skipped : requests.run);
    return !is_declined(reply);
  }

  /// Leaves `counts` empty if the program declines any seed, since the rest would be a biased sample.
  std::optional<Difference> sample(const TestCase& test, const Distribution<std::string>& law, Count runs,
                                   std::map<std::string, Count>& counts) {
    const Json plain = test.request();
    for (Count done = 0, batch = 8; done < runs; done += batch, batch = 256) {
      std::vector<Json> requests(static_cast<std::size_t>(std::min(batch, runs - done)), plain);
      for (Json& request : requests) request["seed"] = portable_seed(chance_);
      const std::vector<Json> replies = program_(requests);
      bool declined = false;
      for (std::size_t k = 0; k < requests.size(); ++k) {
        if (!tallied(test, "seeded", replies[k])) {
          declined = true;
          continue;
        }
        const Json actual = plain_reply(test, requests[k], replies[k]);
        const std::string text = one_line(actual);
        if (!law.contains(text))
          return explained(test, {Kind::impossible_outcome, requests[k], listed(law, "probability"), actual});
        ++counts[text];
      }
      if (declined) {
        counts.clear();
        break;
      }
    }
    return std::nullopt;
  }

  Difference explained(const TestCase& test, Difference difference) {
    const bool replay = difference.kind == Kind::wrong_answer;
    if (is_error(difference.actual)) {
      blame_error(difference);
    } else if (test.operation == Operation::allocate) {
      // Of the possible runs, the one that it follows for longest.
      const std::string actual = difference.actual["decisions"];
      const Json candidates = replay ? Json::array({difference.expected}) : difference.expected;
      const Json& nearest = *std::ranges::max_element(candidates, {}, [&](const Json& run) {
        const auto& decisions = run["decisions"].get_ref<const std::string&>();
        return std::ranges::mismatch(decisions, actual).in2 - actual.begin();
      });
      diagnose(difference, test.bids(), nearest["decisions"].get<std::string>(), actual);
    } else if (replay) {
      diagnose(difference, test.auction, read_outcome(difference.expected, test.auction),
               read_outcome(difference.actual, test.auction));
      difference.first_copy = first_supply_that_differs(test, difference.request);
    } else {
      blame_coins(difference, test.operation);
    }
    return difference;
  }

  Count first_supply_that_differs(const TestCase& test, Json request) {
    for (Count supply = 1; supply < test.auction.supply; ++supply) {
      request["supply"] = supply;
      const Json reply = program_({request}).front();
      if (!is_declined(reply) &&
          plain_reply(test, request, reply) != plain_reply(test, request, answer(request)))
        return supply;
    }
    return test.auction.supply;
  }

  const Responder& program_;
  SeededChance chance_;
};

Difference smallest_like(Examiner& examiner, TestCase test, Difference difference) {
  // A gross fault in the coins shows in far fewer runs than a subtle one.
  const Rational threshold = std::max(distance_threshold(), examiner.last_distance * ratio(2, 3));
  const Kind kind = difference.kind;
  const auto still_fails = [&](const Auction& simpler) {
    test.auction = simpler;
    auto found = kind == Kind::wrong_answer ? examiner.replayed(test) : examiner.possible(test, 100);
    if (!found && kind == Kind::wrong_frequencies) found = examiner.well_distributed(test, threshold);
    if (found) difference = *found;
    return found.has_value();
  };
  const Count attempts = kind == Kind::wrong_frequencies ? 40 : 1000;
  const Auction smaller = shrink(test.auction, still_fails, attempts);
  // Without a discount c·x is whole from the first copy on, so a fault of the quota needs fewer copies.
  const Auction undiscounted = {smaller.bidders, smaller.supply, 0};
  if (test.operation == Operation::auction && smaller.gamma != 0 && still_fails(undiscounted))
    shrink(undiscounted, still_fails, attempts);
  return difference;
}

}  // namespace

Conformance::Requests Conformance::total() const {
  Requests sum;
  for (const auto& [form, requests] : forms) sum = {sum.run + requests.run, sum.skipped + requests.skipped};
  return sum;
}

Conformance conform(const Responder& program, std::optional<Operation> only, Seed seed,
                    const std::function<void(Count, Count)>& progress) {
  Examiner examiner(program, seed);
  std::vector<TestCase> cases = chosen_cases();
  std::ranges::move(generated_cases(seed), std::back_inserter(cases));
  using Stage = std::pair<std::vector<TestCase>, std::function<std::optional<Difference>(const TestCase&)>>;
  const std::vector<Stage> stages = {
      {cases, [&](const TestCase& test) { return examiner.replayed(test); }},
      {cases, [&](const TestCase& test) { return examiner.possible(test, test.flags.empty() ? 8 : 64); }},
      {frequency_cases(),
       [&](const TestCase& test) { return examiner.well_distributed(test, distance_threshold()); }}};
  Count percent = 0;
  for (const auto& [tests, examine] : stages) {
    for (std::size_t k = 0; k < tests.size(); ++k) {
      if (progress) progress(percent + 33 * static_cast<Count>(k) / std::ssize(tests), 99);
      const auto difference =
          only.value_or(tests[k].operation) == tests[k].operation ? examine(tests[k]) : std::nullopt;
      if (!difference) continue;
      Conformance result = examiner.result;  // The requests spent on shrinking are not counted.
      result.flags = tests[k].flags;
      result.difference = smallest_like(examiner, tests[k], *difference);
      return result;
    }
    percent += 33;
  }
  return examiner.result;
}

}  // namespace peakwait
