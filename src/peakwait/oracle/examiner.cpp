#include "peakwait/oracle/examiner.hpp"

#include <algorithm>

#include "peakwait/exact/bounds.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/oracle/server.hpp"

namespace peakwait {
namespace {

using Kind = Difference::Kind;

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

std::optional<Difference> unless_in(const Distribution<std::string>& law, const Json& request,
                                    const Json& actual) {
  if (law.contains(one_line(actual))) return std::nullopt;
  return Difference{Kind::impossible_outcome, request, listed(law, "probability"), actual};
}

/// The small cases and the large ones each get half of one chance in a million. A twenty-first of that is for
/// samples that the clock ends, and is shared among all the lengths at which it might have.
Rational false_alarm_among(Count cases, std::optional<Count> cut_short_of = {}) {
  return ratio(1, 2'100'000) / cases / (cut_short_of ? 20 * *cut_short_of : 1);
}

void blame_coins(Difference& difference, Operation operation) {
  difference.claim = operation == Operation::allocate ? "wait-uniform" : "thm-4.2-truthful";
  difference.reading =
      operation == Operation::allocate
          ? "When D grows, T is kept with probability D_{i−1}/D_i, and otherwise uniform on D_{i−1}+1…D_i."
          : "Each bidder gets a fair coin, and each half's run draws its waits with coins of its own. "
            "If the replay form was skipped, the quota or the payments may be at fault instead.";
}

bool may_wait(const TestCase& test) {
  const CriticalPoints points(test.bids());
  return points.peaks() > 1 && test.auction.supply > points.b(1);
}

void note_answered(Conformance::Coverage& covered, const TestCase& test) {
  const Auction& auction = test.auction;
  const bool is_auction = test.operation == Operation::auction;
  if (is_auction) covered.most_bidders = std::max(covered.most_bidders, std::ssize(auction.bidders));
  covered.largest_supply = std::max(covered.largest_supply, auction.supply);
  // In an auction, a bidder's own peaks are those of her half when she is alone in it.
  const bool runs_alone = !is_auction || auction.bidders.size() == 2;
  for (const Bidder& bidder : auction.bidders) {
    covered.highest_price = std::max(covered.highest_price, bidder.bids.price(1));
    const CriticalPoints points(runs_alone ? bidder.bids : BidProfile());
    covered.most_peaks = std::max(covered.most_peaks, points.peaks());
    if (points.peaks() < 2) continue;
    covered.widest_gap = std::max(covered.widest_gap, points.d(points.peaks() - 1));
    covered.faced_a_wait = covered.faced_a_wait || auction.supply / (is_auction ? 2 : 1) > points.b(1);
  }
}

}  // namespace

// The distance is the largest excess of any set of outcomes. By Hoeffding, each of the 2^k sets has an
// excess of t with probability at most exp(−2nt²).
Count runs_needed(Count outcomes, const Rational& threshold, const Rational& false_alarm) {
  return (ln_of(power(2, outcomes) / false_alarm).high / (2 * threshold * threshold)).ceil().to_count();
}

Rational observed_distance(const Distribution<std::string>& law, const std::map<std::string, Count>& counts) {
  Count runs = 0;
  for (const auto& [outcome, count] : counts) runs += count;
  Rational excess;
  for (const auto& [outcome, count] : counts)
    excess += std::max<Rational>(ratio(count, runs) - law.at(outcome), 0);
  return excess;
}

Count weight_of(const TestCase& test) {
  return 10 + test.bids().units() + 3 * std::ssize(test.auction.bidders) + test.auction.supply / 16;
}

bool is_small(const TestCase& test) { return weight_of(test) <= 100; }

bool is_listable(const TestCase& test) {
  const Count most = std::min<Count>(200'000 / weight_of(test), 5000);
  if (test.operation == Operation::allocate) return number_of_wait_lists(CriticalPoints(test.bids())) <= most;
  if (power(2, std::ssize(test.auction.bidders)) > most) return false;
  for (const Bidder& alone : test.auction.bidders) {
    if (number_of_wait_lists(CriticalPoints(alone.bids)) > most) return false;
  }
  Count runs = 0;
  OutcomeWalk every;
  do {
    draw_for(test.auction, {every, every, every});
    if (++runs > most) return false;
  } while (every.advance());
  return true;
}

std::optional<Difference> Examiner::ask(const TestCase& test, const std::vector<Json>& requests,
                                        const Judge& judge) {
  work += std::ssize(requests) * weight_of(test);
  const std::string form = form_name(requests.front());
  const bool is_basic = std::exchange(sitting.is_new, false) && is_small(test) && may_wait(test);
  sitting.declined = false;
  sitting.cut_short = sitting.gave_up;
  for (auto next = requests.begin(); next != requests.end() && !sitting.cut_short;) {
    // A slow program gets few at a time, so that the deadline is kept.
    const Count at_once = std::chrono::milliseconds(100) / std::max(program_->reply_time(), Micros(1));
    const auto end = next + std::clamp<Count>(at_once, 1, requests.end() - next);
    const std::vector<Reply> replies = program_->ask_all(
        {next, end}, {!is_small_request(*next), sitting.deadline, sitting.ladder, {test.size}});
    if (std::ranges::any_of(replies, &Reply::is_answered)) note_answered(result.coverage, test);
    for (const Reply& reply : replies) {
      const Json& request = *next++;
      if (reply.kind == Reply::Kind::too_slow) {
        sitting.gave_up = sitting.cut_short = true;
        if (reply.timed_out) sitting.timed_out = request;
        return std::nullopt;
      }
      const auto tally = reply.is_answered() ? &Conformance::Requests::run : &Conformance::Requests::skipped;
      ++(result.forms[form].*tally);
      if (is_basic) ++(result.basics[form].*tally);
      if (!reply.is_answered()) {
        sitting.declined = true;
        if (strict_)
          return breach(Kind::declined, request, {{"unsupported", true}},
                        "With --strict, every request must be answered.");
      } else if (auto difference = judge(request, plain_reply(*program_, test.auction, request, reply.body));
                 difference && !excuses(test, *difference)) {
        return explained(test, *difference);
      }
    }
    sitting.cut_short = next != requests.end() && !has_time();
  }
  return std::nullopt;
}

std::vector<Exchange> Examiner::answered(const TestCase& test, const std::vector<Json>& requests) {
  std::vector<Exchange> exchanges;
  ask(test, requests, [&](const Json& request, const Json& actual) {
    exchanges.push_back({request, actual});
    return std::nullopt;
  });
  return exchanges;
}

std::optional<Difference> Examiner::sample(const TestCase& test, Count runs, const Judge& judge) {
  const Json plain = test.request();
  const Count largest_batch = std::clamp<Count>(50'000 / weight_of(test), 1, 256);
  for (Count done = 0, batch = std::min<Count>(8, largest_batch); done < runs;
       done += batch, batch = largest_batch) {
    std::vector<Json> requests(static_cast<std::size_t>(std::min(batch, runs - done)), plain);
    for (Json& request : requests) request["seed"] = portable_seed(chance_);
    if (done == 0 && test.seed) requests.front()["seed"] = *test.seed;
    auto difference = ask(test, requests, judge);
    if (done + batch < runs && !has_time()) sitting.cut_short = true;
    if (difference || !was_thorough()) return difference;
  }
  return std::nullopt;
}

std::optional<Difference> Examiner::sample_coins(const TestCase& test, Count runs, EventCounts& counts) {
  return sample(test, runs, [&](const Json& request, const Json& actual) -> std::optional<Difference> {
    if (is_error(actual)) return Difference{Kind::impossible_outcome, request, Json::array(), actual};
    const auto [nearest, probability] = read_coins(test, actual, counts);
    if (nearest == actual) return std::nullopt;
    return Difference{Kind::impossible_outcome, request,
                      Json::array({with_member(nearest, "probability", probability)}), actual};
  });
}

std::optional<Difference> Examiner::replayed(const TestCase& test) {
  const auto judge = [&](const Json& request, const Json& actual) -> std::optional<Difference> {
    const Json expected = plain_reply(*program_, test.auction, request, answer(request));
    if (actual == expected) return std::nullopt;
    return Difference{Kind::wrong_answer, request, expected, actual};
  };
  sitting.excused.reset();
  auto wrong = ask(test, is_small(test) ? test.replays(24) : large_replays(test), judge);
  if (wrong || !sitting.excused || !is_small(test) || !was_thorough()) return wrong;
  // No rule for ties may look at the supply. It may toss coins, which a replay does not give.
  const auto changed = online(test, Json(*sitting.excused));
  return changed && changed->kind != Kind::not_repeatable ? changed : std::nullopt;
}

std::optional<Difference> Examiner::possible(const TestCase& test, Count runs) {
  runs = std::clamp<Count>(runs * 200 / weight_of(test), 1, runs);
  if (is_listable(test)) {
    const Distribution<std::string> law = law_of_replies(test);
    return sample(test, runs,
                  [&](const Json& request, const Json& actual) { return unless_in(law, request, actual); });
  }
  const bool shows_waits =
      test.operation == Operation::allocate && test.auction.supply >= CriticalPoints(test.bids()).horizon();
  EventCounts unused;
  return shows_waits ? sample_coins(test, runs, unused) : std::nullopt;
}

std::optional<Difference> Examiner::well_distributed(const TestCase& test, const Rational& threshold) {
  if (leaves_open(test)) return std::nullopt;
  const Distribution<std::string> law = law_of_replies(test);
  static const Count cases = std::ssize(frequency_cases());
  const Count planned =
      law.size() == 1 ? 1 : runs_needed(std::ssize(law), threshold, false_alarm_among(cases));
  std::map<std::string, Count> counts;
  Count runs = 0;
  auto impossible = sample(test, planned, [&](const Json& request, const Json& actual) {
    ++counts[one_line(actual)];
    ++runs;
    return unless_in(law, request, actual);
  });
  if (impossible || sitting.declined || sitting.gave_up || sitting.excused) return impossible;
  ++result.frequency_tests;
  last_distance = observed_distance(law, counts);
  if (last_distance < threshold) return std::nullopt;
  if (sitting.cut_short &&
      runs < runs_needed(std::ssize(law), last_distance, false_alarm_among(cases, planned)))
    return std::nullopt;
  Distribution<std::string> frequencies;
  for (const auto& [reply, count] : counts) frequencies[reply] = ratio(count, runs);
  Difference difference{Kind::wrong_frequencies, test.request(), listed(law, "probability"),
                        listed(frequencies, "frequency")};
  blame_coins(difference, test.operation);
  return difference;
}

std::optional<Difference> Examiner::draws_fairly(const TestCase& test) {
  // A large split is thousands of coins in each run, but a gap is one.
  const Count runs = std::clamp<Count>(200'000 / weight_of(test) / (test.id == "split" ? 4 : 1),
                                       test.id == "split" ? 6 : 24, 4000);
  EventCounts counts;
  auto impossible = sample_coins(test, runs, counts);
  if (impossible || sitting.declined || sitting.gave_up) return impossible;
  ++result.frequency_tests;
  static const Count cases = std::ssize(revealing_cases());
  const auto outlier =
      counts.outlier(false_alarm_among(cases, sitting.cut_short ? std::optional(runs) : std::nullopt));
  if (!outlier) return std::nullopt;
  const auto& [event, tally] = *outlier;
  Difference difference{
      Kind::wrong_frequencies, test.request(),
      Json::array({{{"event", event}, {"probability", tally.expected_hits / tally.trials}}}),
      Json::array({{{"event", event}, {"frequency", ratio(tally.hits, tally.trials)}}})};
  blame_coins(difference, test.operation);
  return difference;
}

bool Examiner::leaves_open(const TestCase& test) const {
  std::size_t levels = 0;
  for (const Bidder& bidder : test.auction.bidders) levels += bidder.bids.tiers().size();
  return !strict_ && test.auction.bidders.size() > 2 && levels > test.bids().tiers().size();
}

bool Examiner::excuses(const TestCase& test, Difference& difference) {
  const auto conventions = conventions_behind(test, difference);
  if (!conventions) return false;
  result.conventions.insert(conventions->begin(), conventions->end());
  sitting.excused = difference.request;
  difference.claim = "convention";
  difference.reading = "The paper allows it, but --strict gives a tie to the smaller id, and drops zeros.";
  return !strict_;
}

Difference Examiner::explained(const TestCase& test, Difference difference) {
  if (difference.claim == "convention") return difference;
  const bool replay = difference.kind == Kind::wrong_answer;
  if (is_error(difference.actual)) {
    difference.claim = "protocol";
    difference.reading = "This request is valid, and should not get an error.";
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
    if (is_small(test) && test.auction.supply <= 100)
      difference.first_copy = first_supply_that_differs(test, difference.request);
  } else {
    blame_coins(difference, test.operation);
  }
  return difference;
}

std::optional<Count> Examiner::first_supply_that_differs(TestCase test, Json request) {
  const Count most = test.auction.supply;
  for (Count supply = 1; supply < most; ++supply) {
    if (!has_time()) return std::nullopt;
    request["supply"] = test.auction.supply = supply;
    const Reply reply = program_->ask(request);
    if (!reply.is_answered()) continue;
    Difference early{Kind::wrong_answer, request,
                     plain_reply(*program_, test.auction, request, answer(request)),
                     plain_reply(*program_, test.auction, request, reply.body)};
    if (early.actual != early.expected && !conventions_behind(test, early)) return supply;
  }
  return most;
}

// These tests hold a program to its own answers, and not to ours.

/// The largest comes first and last, and with a small case also twice in a row.
std::vector<Count> Examiner::supplies_to_compare(const TestCase& test, const Json& request) {
  const CriticalPoints points(test.bids());
  // A wrong replay has been shrunk to too few copies to show what more would change.
  const Count most =
      request.contains("seed") ? test.auction.supply : std::max(test.auction.supply, points.horizon() + 1);
  std::vector<Count> supplies = {most};
  if (is_small_request(request)) {
    supplies.push_back(most);
    for (Count fewer = std::min<Count>(most - 1, 24); fewer > 0; --fewer) supplies.push_back(fewer);
  }
  if (most > 1 && std::ssize(supplies) <= most) supplies.push_back(telling_supply(points, most - 1, chance_));
  if (most != test.auction.supply) supplies.push_back(test.auction.supply);
  if (test.other_supply) supplies.push_back(*test.other_supply);
  if (weight_of(test) < 2000 || test.stored) supplies.push_back(most);
  return supplies;
}

std::optional<Difference> Examiner::online(const TestCase& test, const Json& request) {
  std::vector<Json> requests;
  for (const Count supply : supplies_to_compare(test, request))
    requests.push_back(with_member(request, "supply", supply));
  std::vector<Exchange> runs;
  auto declined = ask(test, requests, [&](const Json& sent, const Json& actual) -> std::optional<Difference> {
    if (is_error(actual))
      return Difference{Difference::Kind::impossible_outcome, sent, Json::array(), actual};
    runs.push_back({sent, actual});
    return std::nullopt;
  });
  if (declined || runs.empty()) return declined;
  if (auto& kept = remembered_[test.operation];
      kept.size() < 200 && (is_small(test) || test.stored) && !request.contains("side_s"))
    kept.push_back(runs.front());
  // If each run continues the one with the next smaller supply, it continues all.
  std::ranges::stable_sort(runs, {}, [](const Exchange& run) { return run.request["supply"].get<Count>(); });
  const auto first = std::ranges::adjacent_find(runs, contradict);
  if (first == runs.end()) return std::nullopt;
  return confirmed_difference(*program_, first[0], first[1]);
}

std::optional<Difference> Examiner::consistent(const TestCase& test, Count seeds) {
  // Repeating the very largest auctions would double the time of the whole test.
  if (test.operation == Operation::auction && test.size > 1200 && dimension_of(test) != Dimension::supply)
    return std::nullopt;
  const Json plain = test.request();
  for (Count k = 0; k < seeds; ++k) {
    const Seed seed = k == 0 && test.seed ? *test.seed : portable_seed(chance_);
    auto difference = online(test, with_member(plain, "seed", seed));
    if (difference || !was_thorough() || !has_time()) return difference;
  }
  return std::nullopt;
}

std::optional<Difference> Examiner::repeats_itself(Operation operation) {
  const std::vector<Exchange>& earlier = remembered_[operation];
  auto difference = unrepeated(*program_, earlier, sitting.deadline);
  if (!difference && !earlier.empty() && has_time())
    result.forms[form_name(earlier.front().request)].run += std::ssize(earlier);
  return difference;
}

}  // namespace peakwait
