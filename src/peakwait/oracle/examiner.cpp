#include "peakwait/oracle/examiner.hpp"

#include <algorithm>

#include "peakwait/oracle/server.hpp"

namespace peakwait {
namespace {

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

Json plain_reply(OutsideProgram& program, const Json& request, const Json& reply) try {
  if (is_error(reply)) return {{"error", reply["error"]}};
  if (request["op"] == "auction") {
    Auction ids{};
    for (const Json& bidder : request["bidders"])
      ids.bidders.push_back({bidder["id"].get<std::string>(), {}});
    return outcome_json(ids, read_outcome(reply, ids));
  }
  const std::string& decisions = as_text(member(reply, "decisions"), "decisions");
  if (decisions.find_first_not_of("AD") != std::string::npos)
    throw InputError("decisions has a letter other than A and D");
  return {{"decisions", decisions}};
} catch (const InputError& error) {
  throw program.failure(std::string("its reply is malformed: ") + error.what(), request, reply);
}

MaybeDifference Examiner::ask(const TestCase& test, const std::vector<Json>& requests, const Judge& judge) {
  work += std::ssize(requests) * weight_of(test);
  const std::string form = form_name(requests.front());
  const bool is_basic = std::exchange(sitting.is_new, false) && is_small(test) && may_wait(test);
  sitting.declined = false;
  sitting.cut_short = sitting.gave_up;
  for (auto next = requests.begin(); next != requests.end() && !sitting.cut_short;) {
    // A slow program gets few at a time, so that the deadline is kept.
    const Count at_once = std::chrono::milliseconds(100) / std::max(program->reply_time(), Micros(1));
    const auto end = next + std::clamp<Count>(at_once, 1, requests.end() - next);
    const std::vector<Reply> replies = program->ask_all(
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
      if (auto difference = verdict_on(request, reply, judge)) return difference;
    }
    sitting.cut_short = next != requests.end() && !has_time();
  }
  return std::nullopt;
}

MaybeDifference Examiner::verdict_on(const Json& request, const Reply& reply, const Judge& judge) {
  if (!reply.is_answered()) {
    sitting.declined = true;
    if (!is_strict) return std::nullopt;
    return breach(Difference::Kind::declined, request, {{"unsupported", true}},
                  "With --strict, every request must be answered.");
  }
  const Json actual = plain_reply(*program, request, reply.body);
  if (!is_error(actual)) return judge(request, actual);
  const bool is_seeded = request.contains("seed");
  return breach(is_seeded ? Difference::Kind::impossible_outcome : Difference::Kind::wrong_answer, request,
                actual, "This request is valid, and should not get an error.",
                is_seeded ? Json::array() : answer(request));
}

MaybeDifference Examiner::sample(const TestCase& test, Count runs, const Judge& judge) {
  const Json plain = test.request();
  const Count largest_batch = std::clamp<Count>(50'000 / weight_of(test), 1, 256);
  for (Count done = 0, batch = std::min<Count>(8, largest_batch); done < runs;
       done += batch, batch = largest_batch) {
    std::vector<Json> requests(static_cast<std::size_t>(std::min(batch, runs - done)), plain);
    for (Json& request : requests) request["seed"] = portable_seed(chance);
    if (done == 0 && test.seed) requests.front()["seed"] = *test.seed;
    auto difference = ask(test, requests, judge);
    if (done + batch < runs && !has_time()) sitting.cut_short = true;
    if (difference || !was_thorough()) return difference;
  }
  return std::nullopt;
}

}  // namespace peakwait
