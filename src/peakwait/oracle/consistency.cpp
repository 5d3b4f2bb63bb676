#include "peakwait/oracle/consistency.hpp"

#include <algorithm>

namespace peakwait {
namespace {

Count supply_of(const Exchange& exchange) { return exchange.request["supply"].get<Count>(); }

std::optional<Count> first_changed_decision(const Exchange& one, const Exchange& other) {
  const auto& these = one.reply["decisions"].get_ref<const std::string&>();
  const auto& those = other.reply["decisions"].get_ref<const std::string&>();
  const auto [here, there] = std::ranges::mismatch(these, those);
  if (here == these.end() || there == those.end()) return std::nullopt;
  return here - these.begin() + 1;
}

bool continues(const Exchange& shorter, const Exchange& longer) {
  if (supply_of(shorter) == supply_of(longer)) return shorter.reply == longer.reply;
  if (shorter.reply.contains("decisions")) return !first_changed_decision(shorter, longer);
  const Json& before = shorter.reply["copies"];
  return std::equal(before.begin(), before.end(), longer.reply["copies"].begin(), std::less_equal{});
}

std::string reading_of_changed_run(const Json& request) {
  const bool is_auction = request["op"] == "auction";
  const std::string change = is_auction ? "A bidder lost a copy" : "A decision changed";
  if (!request.contains("seed")) return change + " when more copies arrived, so it looks at the supply.";
  return change + " when more copies arrived. It either looks at the supply or mixes it into its coins" +
         (is_auction ? ", as it does if one half's run draws where the other's stopped." : ".");
}

Difference difference_between(const Exchange& shorter, const Exchange& longer) {
  Difference difference =
      supply_of(shorter) == supply_of(longer)
          ? breach(Difference::Kind::not_repeatable, shorter.request, shorter.reply,
                   "One request got two answers. They depend on its id, on earlier requests, on the "
                   "process, or on coins that are not from the seed.")
          : breach(Difference::Kind::not_online, shorter.request, shorter.reply,
                   reading_of_changed_run(shorter.request));
  if (shorter.reply.contains("decisions") && longer.reply.contains("decisions"))
    difference.first_copy = first_changed_decision(shorter, longer);
  for (const Exchange* run : {&shorter, &longer})
    difference.runs.push_back({{"request", run->request}, {"reply", run->reply}});
  return difference;
}

/// The largest comes first and last, and with a small case also twice in a row.
std::vector<Count> supplies_to_compare(const TestCase& test, const Json& request, Chance& chance) {
  const CriticalPoints points(test.bids());
  // A wrong replay has been shrunk to too few copies to show what more would change.
  const Count most =
      request.contains("seed") ? test.auction.supply : std::max(test.auction.supply, points.horizon() + 1);
  std::vector<Count> supplies = {most};
  if (is_small_request(request)) {
    supplies.push_back(most);
    for (Count fewer = std::min<Count>(most - 1, 24); fewer > 0; --fewer) supplies.push_back(fewer);
  }
  if (most > 1 && std::ssize(supplies) <= most) supplies.push_back(telling_supply(points, most - 1, chance));
  if (most != test.auction.supply) supplies.push_back(test.auction.supply);
  if (test.other_supply) supplies.push_back(*test.other_supply);
  if (weight_of(test) < 2000 || test.stored) supplies.push_back(most);
  return supplies;
}

}  // namespace

MaybeDifference compare_supplies(Examiner& examiner, const TestCase& test, const Json& request) {
  const auto requests = mapped(supplies_to_compare(test, request, examiner.chance),
                               [&](Count supply) { return with_member(request, "supply", supply); });
  std::vector<Exchange> runs;
  MaybeDifference difference = examiner.ask(test, requests, [&](const Json& sent, const Json& actual) {
    runs.push_back({sent, actual});
    return std::nullopt;
  });
  if (difference || runs.empty()) return difference;
  if (auto& kept = examiner.remembered[test.operation];
      kept.size() < 200 && (is_small(test) || test.stored) && !request.contains("side_s"))
    kept.push_back(runs.front());
  // If each run continues the one with the next smaller supply, it continues all.
  std::ranges::stable_sort(runs, {}, supply_of);
  for (std::size_t k = 1; k < runs.size() && !difference; ++k)
    difference = contradiction(*examiner.program, runs[k - 1], runs[k]);
  return difference;
}

MaybeDifference compare_seeded_supplies(Examiner& examiner, const TestCase& test, Count seeds) {
  // Repeating the very largest auctions would double the time of the whole test.
  if (test.operation == Operation::auction && test.size > 1200 && dimension_of(test) != Dimension::supply)
    return std::nullopt;
  const Json plain = test.request();
  for (Count k = 0; k < seeds; ++k) {
    const Seed seed = k == 0 && test.seed ? *test.seed : portable_seed(examiner.chance);
    auto difference = compare_supplies(examiner, test, with_member(plain, "seed", seed));
    if (difference || !examiner.was_thorough() || !examiner.has_time()) return difference;
  }
  return std::nullopt;
}

MaybeDifference unrepeated(OutsideProgram& program, const std::vector<Exchange>& earlier,
                           const Deadline& deadline) {
  const auto is_alike = [&](const Exchange& first, const Json& reply) {
    return plain_reply(program, first.request, reply) == first.reply;
  };
  const bool is_large = !std::ranges::all_of(earlier, is_small_request, &Exchange::request);
  const auto found = ask_again(program, earlier, is_alike, {is_large, deadline});
  if (!found) return std::nullopt;
  const Json& request = found->earlier.request;
  return difference_between(found->earlier, {request, plain_reply(program, request, found->reply)});
}

MaybeDifference contradiction(OutsideProgram& program, const Exchange& one, const Exchange& other) {
  if (supply_of(one) > supply_of(other)) return contradiction(program, other, one);
  if (continues(one, other)) return std::nullopt;
  if (supply_of(one) == supply_of(other)) return difference_between(one, other);
  // A small request has few outcomes, and so may repeat by luck.
  const std::size_t repeats = is_small_request(other.request) ? 16 : 3;
  for (const Exchange& first : {one, other}) {
    // Another seed comes between, for a program that draws afresh only when the seed changes.
    if (first.request.contains("seed"))
      program.ask(with_member(first.request, "seed", first.request["seed"].get<Seed>() ^ 1U),
                  {.is_large = true});
    if (auto difference = unrepeated(program, std::vector(repeats, first))) return difference;
  }
  return difference_between(one, other);
}

Count telling_supply(const CriticalPoints& points, Count most, Chance& chance) {
  if (points.peaks() > 1 && chance.uniform(0, 1) == 0) {
    const Count supply = points.a(chance.uniform(2, points.peaks())) - chance.uniform(0, 1);
    if (supply <= most) return supply;
  }
  return chance.uniform(1, most);
}

}  // namespace peakwait
