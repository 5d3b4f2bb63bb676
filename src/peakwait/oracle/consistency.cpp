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

std::string reading_of_changed_run(const Json& request) {
  return std::string(request.contains("bids") ? "A decision changed" : "A bidder lost a copy") +
         " when more copies arrived. It either looks at the supply or mixes it into its coins" +
         (request.contains("bids") ? "." : ", as it does if one half's run draws where the other's stopped.");
}

Difference difference_between(const Exchange& one, const Exchange& other) {
  if (supply_of(one) > supply_of(other)) return difference_between(other, one);
  const bool is_same_request = supply_of(one) == supply_of(other);
  Difference difference{is_same_request ? Difference::Kind::not_repeatable : Difference::Kind::not_online,
                        one.request, Json(), one.reply};
  if (one.reply.contains("decisions") && other.reply.contains("decisions"))
    difference.first_copy = first_changed_decision(one, other);
  difference.claim = "protocol";
  difference.reading =
      is_same_request ? "One request got two answers. They depend on its id, on earlier requests, on the "
                        "process, or on coins that are not from the seed."
                      : reading_of_changed_run(one.request);
  for (const Exchange* run : {&one, &other})
    difference.runs.push_back({{"request", run->request}, {"reply", run->reply}});
  return difference;
}

}  // namespace

Json plain_reply(OutsideProgram& program, const Auction& auction, const Json& request,
                 const Json& reply) try {
  if (is_error(reply)) return {{"error", reply["error"]}};
  if (request["op"] == "auction") return outcome_json(auction, read_outcome(reply, auction));
  const std::string& decisions = as_text(member(reply, "decisions"), "decisions");
  if (decisions.find_first_not_of("AD") != std::string::npos)
    throw InputError("decisions has a letter other than A and D");
  return {{"decisions", decisions}};
} catch (const InputError& error) {
  throw program.failure(std::string("its reply is malformed: ") + error.what(), request, reply);
}

Count bids_in(const Json& request) {
  if (request.contains("bids")) return std::ssize(request["bids"]);
  Count bids = 0;
  for (const Json& bidder : request["bidders"]) bids += std::ssize(bidder["bids"]);
  return bids;
}

bool is_small_request(const Json& request) { return bids_in(request) <= 100 && request["supply"] <= 1000; }

bool contradict(const Exchange& one, const Exchange& other) {
  if (supply_of(one) > supply_of(other)) return contradict(other, one);
  if (supply_of(one) == supply_of(other)) return one.reply != other.reply;
  if (one.reply.contains("decisions")) return first_changed_decision(one, other).has_value();
  const Json& before = one.reply["copies"];
  return !std::equal(before.begin(), before.end(), other.reply["copies"].begin(), std::less_equal{});
}

std::optional<Difference> unrepeated(OutsideProgram& program, const std::vector<Exchange>& earlier,
                                     const Deadline& deadline) {
  const auto plainly = [&](const Exchange& first, const Json& reply) {
    Auction order{};
    const Json copies = first.reply.value("copies", Json::object());
    for (const auto& each : copies.items()) order.bidders.push_back({each.key(), {}});
    return plain_reply(program, order, first.request, reply);
  };
  const auto is_alike = [&](const Exchange& first, const Json& reply) {
    return plainly(first, reply) == first.reply;
  };
  const bool is_large = !std::ranges::all_of(earlier, is_small_request, &Exchange::request);
  const auto found = ask_again(program, earlier, is_alike, {is_large, deadline});
  if (!found) return std::nullopt;
  return difference_between(found->earlier, {found->earlier.request, plainly(found->earlier, found->reply)});
}

Difference confirmed_difference(OutsideProgram& program, const Exchange& one, const Exchange& other) {
  if (supply_of(one) == supply_of(other)) return difference_between(one, other);
  // A small request has few outcomes, and so may repeat by luck.
  const std::size_t repeats = is_small_request(one.request) && is_small_request(other.request) ? 16 : 3;
  for (const Exchange& first : {one, other}) {
    // Another seed comes between, for a program that draws afresh only when the seed changes.
    if (first.request.contains("seed"))
      program.ask(with_member(first.request, "seed", first.request["seed"].get<Seed>() ^ 1U),
                  {.is_large = true});
    if (auto difference = unrepeated(program, std::vector(repeats, first))) return *difference;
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
