#include <algorithm>

#include "peakwait/oracle/examiner.hpp"
#include "peakwait/oracle/large_cases.hpp"
#include "peakwait/program/messages.hpp"

// The examiner's tests that hold a program to its own answers, and not to ours.

namespace peakwait {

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
  if (auto& kept = remembered_[test.operation]; kept.size() < 200 && (is_small(test) || test.stored))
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
