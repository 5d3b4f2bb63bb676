#include "peakwait/oracle/server.hpp"

#include <istream>
#include <ostream>

#include "peakwait/audit/target.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/fast/mechanism.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

void require_few_runs(const Rational& runs, Count cost_of_each) {
  if (runs > 100'000 || runs * cost_of_each > 50'000'000)
    throw TooLarge("this law has too many runs to list");
}

Json points_json(const CriticalPoints& points) {
  std::vector<Count> a;
  std::vector<Count> d;
  for (Count i = 1; i <= points.peaks(); ++i) {
    a.push_back(points.a(i));
    if (i < points.peaks()) d.push_back(points.d(i));
  }
  return {{"a", a}, {"b", points.every_b()}, {"d", d}};
}

Json at_supply_json(const AtSupply& at) {
  Json law = mapped(at.allocated.stretches(), [](const Stretch& each) {
    return Json{{"from", each.from}, {"to", each.to}, {"probability", each.mass}};
  });
  return {{"supply", at.supply},
          {"opt", at.opt},
          {"expected_revenue", at.expected_revenue},
          {"ratio", at.ratio},
          {"case", name_of(at.proof_case)},
          {"law", std::move(law)}};
}

Json answer_allocate(const Json& request, const BidProfile& bids, Count supply) {
  if (const auto seed = read_seed(request)) {
    SeededChance chance(*seed);
    return {{"decisions", decide(*paper_algorithm(bids, chance), supply)}};
  }
  ReplayedChance chance = chance_for(CriticalPoints(bids), read_waits(request, "waits"));
  return {{"decisions", decide(*paper_algorithm(bids, chance), supply)}};
}

Json answer_allocate_law(const BidProfile& bids, Count supply) {
  require_few_runs(number_of_wait_lists(CriticalPoints(bids)), supply + std::ssize(bids.tiers()));
  Json law = Json::array();
  for (const auto& [decisions, probability] :
       distribution_of([&](Chance& every) { return decide(*paper_algorithm(bids, every), supply); }))
    law.push_back({{"decisions", decisions}, {"probability", probability}});
  return {{"law", std::move(law)}};
}

Json answer_analyze(const Json& request, const BidProfile& bids, Count supply) {
  const std::string model = request.contains("model") ? as_text(request["model"], "model") : "whole";
  if (model != "whole" && model != "fractional")
    throw InputError(R"(model should be "whole" or "fractional")");
  const Json analysis = to_json(analyze(bids, supply, model == "whole" ? Model::whole : Model::fractional));
  Json reply = {{"critical_points", analysis["critical_points"]}, {"worst", analysis["worst"]}};
  for (const char* field : {"opt", "expected_revenue", "ratio", "case"})
    reply[field] = analysis["at_supply"][field];
  return reply;
}

Distribution<Outcome> law_of_outcomes(const Auction& auction) {
  const Count cost = cost_of_run(auction);
  require_few_runs(power(2, std::ssize(auction.bidders)), cost);
  const Mechanism mechanism = paper_mechanism();
  Count runs = 0;
  return distribution_of([&](Chance& every) {
    require_few_runs(++runs, cost);
    return mechanism(auction, {every, every, every});
  });
}

Json answer_auction_law(const Auction& auction, const Distribution<Outcome>& outcomes) {
  Json law = Json::array();
  Rational revenue;
  for (const auto& [outcome, probability] : outcomes) {
    law.push_back(with_member(outcome_json(auction, outcome), "probability", probability));
    revenue += probability * outcome.revenue();
  }
  return {{"law", std::move(law)}, {"expected_revenue", revenue}};
}

Json answer_auction(const Json& request, bool wants_law, const NamedMechanism* other) {
  const Auction auction = read_auction(request);
  const auto seed = read_seed(request);
  const bool needs_no_coins = other != nullptr && !other->uses_coins && !request.contains("side_s");
  if (wants_law && other == nullptr) return answer_auction_law(auction, law_of_outcomes(auction));
  if (wants_law && needs_no_coins)
    return answer_auction_law(auction, {{run_seeded(other->mechanism, auction, 0), 1}});
  if (wants_law) return {{"unsupported", true}};
  if (seed || needs_no_coins)
    return outcome_json(auction, run_seeded(other != nullptr ? other->mechanism : paper_mechanism(), auction,
                                            seed.value_or(0)));
  if (other == nullptr) return outcome_json(auction, replay(auction, read_draw(request, auction)));
  if (!other->replay) return {{"unsupported", true}};
  return outcome_json(auction, other->replay(auction, read_draw(request, auction)));
}

/// A value on one line, with each number as it came.
std::string as_written(const Json& value) {
  if (const auto number = number_text(value)) return *number;
  if (!value.is_structured()) return one_line(value);
  std::string items;
  for (auto item = value.begin(); item != value.end(); ++item)
    items += (items.empty() ? "" : ",") + (value.is_object() ? one_line(item.key()) + ':' : "") +
             as_written(*item);
  return value.is_object() ? '{' + items + '}' : '[' + items + ']';
}

/// Reads a line, keeping one byte more than the limit of one that is too long. False at the end.
bool read_limited_line(std::istream& in, std::string& line) try {
  line.clear();
  for (std::istreambuf_iterator<char> next(in), end; next != end;) {
    const char c = *next++;
    if (c == '\n') return true;
    if (std::ssize(line) <= max_message_bytes) line += c;
  }
  return !line.empty();
} catch (const std::ios::failure&) {
  throw InputError("the requests could not be read");
}

}  // namespace

std::optional<Seed> read_seed(const Json& request) {
  if (!request.contains("seed")) return std::nullopt;
  for (const char* replayed : {"waits", "side_s", "waits_s", "waits_t"}) {
    if (request.contains(replayed))
      throw InputError("give \"seed\" or " + in_quotes(replayed) + ", not both");
  }
  return parse_seed(as_rational(request["seed"], "seed").str());
}

Json to_json(const Analysis& analysis) {
  return {{"model", name_of(analysis.model)},
          {"policy", analysis.policy},
          {"units", analysis.bids.units()},
          {"levels", analysis.bids.tiers().size()},
          {"peaks", analysis.points.peaks()},
          {"whole_list", !analysis.decide_up_to},
          {"worst_up_to", analysis.last_supply() == forever ? Json() : Json(analysis.last_supply())},
          {"critical_points", points_json(analysis.points)},
          {"worst", {{"ratio", analysis.worst.ratio}, {"supply", analysis.worst.supply}}},
          {"at_supply", analysis.at_supply ? at_supply_json(*analysis.at_supply) : Json()}};
}

Json answer(const Json& request, const NamedMechanism* other) {
  const std::string& op = as_text(member(request, "op"), "op");
  if (op == "auction" || op == "auction-law") return answer_auction(request, op == "auction-law", other);
  if (op != "allocate" && op != "allocate-law" && op != "analyze")
    throw InputError("there is no op " + in_quotes(op));
  const BidProfile bids(read_levels(member(request, "bids")));
  const Count supply = as_count(member(request, "supply"), "supply");
  if (op == "analyze") return answer_analyze(request, bids, supply);
  return op == "allocate" ? answer_allocate(request, bids, supply) : answer_allocate_law(bids, supply);
}

std::string answer_line(std::string_view line, const NamedMechanism* other) {
  std::string id = "null";
  Json reply = Json::object();
  try {
    if (std::ssize(line) > max_message_bytes) throw TooLarge("the line is longer than 16 MiB");
    std::set<std::string> members_with_numbers;
    const Json request = parse_json(line, members_with_numbers);
    if (!request.is_object()) throw InputError("a request should be an object");
    const Json given = request.value("id", Json());
    const bool may_have_decimals = members_with_numbers.contains("id") && !given.is_number();
    id = may_have_decimals ? as_written(parse_json_keeping_numbers(line)["id"]) : one_line(given);
    reply = answer(request, other);
  } catch (const InputError& error) {
    reply["error"] = error.what();
  }
  return "{\"id\":" + id + ',' + one_line(reply).substr(1);
}

void serve(std::istream& in, std::ostream& out, const NamedMechanism* other) {
  for (std::string line; out && read_limited_line(in, line);) {
    const bool blank = trimmed(line).empty() && std::ssize(line) <= max_message_bytes;
    if (!blank) out << answer_line(line, other) << '\n' << std::flush;
  }
}

}  // namespace peakwait
