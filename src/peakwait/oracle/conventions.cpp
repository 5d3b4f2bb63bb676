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

bool Examiner::leaves_open(const TestCase& test) const {
  std::size_t levels = 0;
  for (const Bidder& bidder : test.auction.bidders) levels += bidder.bids.tiers().size();
  return !strict_ && test.auction.bidders.size() > 2 && levels > test.bids().tiers().size();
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
      for (const Side side : {Side::s, Side::t}) {
        if (follow_ties(*auction, draw.split, side, theirs, ours)) used.insert("ties");
      }
      if (ours.copies != theirs.copies) continue;
      for (Rational& payment : ours.payments) payment = round_down(payment, scale);
      if (ours.payments == theirs.payments) {
        if (!needed) needed = used;
        std::erase_if(*needed, [&](const std::string& name) { return !used.contains(name); });
      } else if (difference.kind == Difference::Kind::wrong_answer) {
        difference.expected = outcome_json(test.auction, ours);
      }
    }
  }
  return needed;
}

}  // namespace peakwait
