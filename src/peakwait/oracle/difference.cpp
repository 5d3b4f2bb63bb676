#include "peakwait/oracle/difference.hpp"

#include <algorithm>
#include <array>

#include "peakwait/oracle/examiner.hpp"

namespace peakwait {
namespace {

Count zeros_in(const Json& holder) {
  return std::ranges::count(read_levels(holder["bids"]), Rational(0), &Level::price);
}

/// The auction with each zero raised to a bid, so low that all together round down to 0 at `scale`.
Auction with_zeros_raised(Auction auction, const Json& request, const Rational& scale) {
  const Rational trace = 1 / (scale * (bids_in(request) + 1));
  std::map<std::string, Count> zeros;
  for (const Json& bidder : request["bidders"]) zeros[bidder["id"].get<std::string>()] = zeros_in(bidder);
  for (Bidder& bidder : auction.bidders) {
    std::vector<Level> levels = bidder.bids.levels();
    levels.push_back({trace, zeros[bidder.id]});
    bidder.bids = BidProfile(std::move(levels));
  }
  return auction;
}

/// Gives a half their copies, if those only move among its bids of one price. A tie changes nobody's utility
/// under VCG, so that price moves with each copy. Returns whether any moved.
bool follow_ties(const Auction& auction, const Split& split, Side side, const Outcome& theirs,
                 Outcome& ours) {
  std::set<Rational> prices;
  std::map<std::size_t, Count> gains;
  Count surplus = 0;
  for (std::size_t k = 0; k < split.size(); ++k) {
    if (split[k] != side || ours.copies[k] == theirs.copies[k]) continue;
    const auto [fewer, more] = std::minmax(ours.copies[k], theirs.copies[k]);
    prices.insert({auction.bidders[k].bids.price(fewer + 1), auction.bidders[k].bids.price(more)});
    surplus += gains[k] = theirs.copies[k] - ours.copies[k];
  }
  if (surplus != 0 || prices.size() != 1) return false;
  for (const auto& [k, gain] : gains) {
    ours.copies[k] += gain;
    ours.payments[k] += gain * *prices.begin();
  }
  return true;
}

/// The coins that may have given this outcome.
std::vector<Draw> draws_behind(const TestCase& test, const Json& request, const Outcome& outcome) {
  if (!request.contains("seed")) return {read_draw(request, test.auction)};
  if (test.id == "split") return {{split_shown(outcome), {}, {}}};
  std::vector<Draw> draws;
  OutcomeWalk every;
  for (bool more = is_listable(test); more; more = every.advance())
    draws.push_back(draw_for(test.auction, {every, every, every}));
  return draws;
}

}  // namespace

const char* name_of(Difference::Kind kind) {
  constexpr std::array names = {"wrong-answer", "impossible-outcome", "wrong-frequencies", "declined",
                                "not-online",   "not-repeatable",     "too-slow"};
  return names.at(static_cast<std::size_t>(kind));
}

void diagnose(Difference& difference, const BidProfile& bids, const std::string& expected,
              const std::string& actual) {
  const auto [ours, theirs] = std::ranges::mismatch(expected, actual);
  difference.first_copy = ours - expected.begin() + 1;
  const Count sold = std::count(expected.begin(), ours, static_cast<char>(Decision::allocate));
  const CriticalPoints points(bids);
  const auto blame = [&](const char* claim, const char* reading) {
    difference.claim = claim;
    difference.reading = reading;
  };
  if (ours == expected.end() || theirs == actual.end()) {
    blame("pseudocode", "Each copy gets exactly one decision (line 12 needs \"else\").");
  } else if (sold == points.b(points.peaks())) {
    blame("case-last", "The last peak has no recovery point, so the algorithm stays there for good.");
  } else if (sold > 0 && sold == points.b(points.phase(sold + 1))) {
    blame(difference.kind == Difference::Kind::wrong_answer ? "pseudocode" : "wait-uniform",
          "At the peak b_i it discards until the total of all discards is T_i, which is in 1…D_i and never "
          "falls. Check too that it finds this peak, and the next, in exact arithmetic on sorted bids.");
  } else {
    blame("critical-points",
          "This is no peak. In exact arithmetic on sorted bids, b_i is the last point before revenue falls, "
          "and a_{i+1} the first at which it is at least as high again.");
  }
}

void diagnose(Difference& difference, const Auction& auction, const Outcome& expected,
              const Outcome& actual) {
  const Split split = read_draw(difference.request, auction).split;
  Count surplus_in_s = 0;
  for (std::size_t k = 0; k < split.size(); ++k)
    surplus_in_s += split[k] == Side::s ? actual.copies[k] - expected.copies[k] : 0;
  difference.claim = "thm-4.2-truthful";
  if (surplus_in_s != 0 || actual.sold() != expected.sold()) {
    difference.claim = "quota";
    difference.reading =
        "S gets ⌈(1 − 6γ)·x(T, ⌈M/2⌉)⌉ copies and T gets ⌈(1 − 6γ)·x(S, ⌊M/2⌋)⌉, or fewer if it has fewer "
        "bids.";
  } else if (actual.copies != expected.copies) {
    difference.reading = "A copy goes to its half's highest remaining bid.";
  } else {
    difference.reading =
        "A winner of k copies pays exactly the k highest losing bids of the other bidders in her half.";
  }
}

std::optional<std::set<std::string>> conventions_behind(const TestCase& test, Difference& difference) {
  if (is_error(difference.actual)) return std::nullopt;
  if (test.operation == Operation::allocate) {
    // After any higher bid, zeros lie past the last peak. Alone they are level, and the last is the peak.
    std::string decisions(static_cast<std::size_t>(zeros_in(difference.request)), 'A');
    decisions.resize(static_cast<std::size_t>(test.auction.supply), 'D');
    if (test.bids().units() > 0 || difference.actual["decisions"] != decisions) return std::nullopt;
    return std::set<std::string>{"zero-bids"};
  }
  Rational scale = 1;
  for (const Level& level : test.bids().levels()) scale *= (level.price * scale).denominator();
  const Auction raised = with_zeros_raised(test.auction, difference.request, scale);
  const Outcome theirs = read_outcome(difference.actual, test.auction);
  std::optional<std::set<std::string>> needed;
  for (const Draw& draw : draws_behind(test, difference.request, theirs)) {
    for (const Auction* auction : {&test.auction, &raised}) {
      Outcome ours = replay(*auction, draw);
      std::set<std::string> used;
      if (auction == &raised) used.insert("zero-bids");
      const bool moved_in_s = follow_ties(*auction, draw.split, Side::s, theirs, ours);
      if (follow_ties(*auction, draw.split, Side::t, theirs, ours) || moved_in_s) used.insert("ties");
      if (ours.copies != theirs.copies) continue;
      for (Rational& payment : ours.payments) payment = round_down(payment, scale);
      if (ours.payments == theirs.payments) {
        needed = needed.value_or(used);
        std::erase_if(*needed, [&](const std::string& name) { return !used.contains(name); });
      } else if (difference.kind == Difference::Kind::wrong_answer) {
        difference.expected = outcome_json(test.auction, ours);
      }
    }
  }
  return needed;
}

}  // namespace peakwait
