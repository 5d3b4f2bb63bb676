#include <algorithm>
#include <numeric>

#include "peakwait/fast/vcg.hpp"
#include "peakwait/fast/waits.hpp"
#include "peakwait/oracle/difference.hpp"

// Other ways to write the algorithm and the auction: those that the paper allows, and common mistakes.

namespace peakwait {
namespace {

enum class Charge { vcg, own_bids_too, best_rival_bid_for_each, best_losing_bid_for_each };

/// By default it is ours.
struct Variant {
  const char* flag = "";  ///< Of a mistake.
  bool runs_on_zeros = false;
  bool zeros_win = false;
  bool plateau_falls = false;
  bool tie_is_no_recovery = false;
  bool wait_starts_again = false;
  Count extra_wait = 0;
  bool sells_past_last_peak = false;
  bool cuts_lists = false;
  Rational (*rounded)(const Rational& quota) = [](const Rational& x) { return x.ceil(); };
  Count odd_copy_of_s = 1;
  Count odd_copy_of_t = 0;
  bool follows_own_run = false;
  bool discounts = true;
  Charge charge = Charge::vcg;
};

std::vector<Variant> ways_with_zeros() {
  return {{.runs_on_zeros = true}, {.zeros_win = true}, {.runs_on_zeros = true, .zeros_win = true}};
}

std::vector<Variant> common_mistakes() {
  return {{.flag = "plateau", .plateau_falls = true, .tie_is_no_recovery = true},
          {.flag = "tied-peaks", .tie_is_no_recovery = true},
          {.flag = "cumulative-wait", .wait_starts_again = true},
          {.flag = "off-by-one", .extra_wait = 1},
          {.flag = "off-by-one", .extra_wait = -1},
          {.flag = "last-peak", .sells_past_last_peak = true},
          {.flag = "cut-lists", .cuts_lists = true},
          {.flag = "rounding", .rounded = [](const Rational& x) { return x.floor(); }},
          {.flag = "rounding", .rounded = [](const Rational& x) { return (x + ratio(1, 2)).floor(); }},
          {.flag = "rounding", .rounded = [](const Rational& x) { return x.floor() + 1; }},
          {.flag = "rounding", .rounded = [](const Rational& x) { return x.floor() + (x > 0 ? 1 : 0); }},
          {.flag = "parity", .odd_copy_of_t = 1},
          {.flag = "parity", .odd_copy_of_s = 0},
          {.flag = "parity", .odd_copy_of_s = 0, .odd_copy_of_t = 1},
          {.flag = "halves", .follows_own_run = true},
          {.flag = "halves", .odd_copy_of_s = 0, .odd_copy_of_t = 1, .follows_own_run = true},
          {.flag = "gamma", .discounts = false},
          {.flag = "payment", .charge = Charge::own_bids_too},
          {.flag = "payment", .charge = Charge::best_rival_bid_for_each},
          {.flag = "payment", .charge = Charge::best_losing_bid_for_each}};
}

/// What a variant replies to one request.
class VariantReply {
 public:
  /// A tie goes to the winners of `favoured`, which is a reply or null, and else to the smaller id.
  VariantReply(const Variant& variant, const Json& request, const Json& favoured)
      : variant_(variant),
        is_auction_(request["op"] == "auction"),
        auction_(auction_in(request)),
        favoured_(favoured.contains("copies") ? read_outcome(favoured, auction_)
                                              : Outcome::nothing_for(auction_)) {
    for (const Json& holder : is_auction_ ? request["bidders"] : Json::array({request}))
      zeros_.push_back(std::ranges::count(read_levels(holder["bids"]), Rational(0), &Level::price));
    for (Bidder& bidder : auction_.bidders) {
      if (!variant.cuts_lists || bidder.bids.units() <= auction_.supply) continue;
      const std::vector<Rational> prices = bidder.bids.prices();
      bidder.bids = BidProfile::of({prices.begin(), prices.begin() + auction_.supply});
    }
  }

  Json under(const Draw& draw) {
    has_its_waits = true;
    const Ranking s = ranking_of(Side::s, draw.split);
    if (!is_auction_) return {{"decisions", run(s, auction_.supply, draw.waits_s)}};
    const Ranking t = ranking_of(Side::t, draw.split);
    const bool own = variant_.follows_own_run;
    Outcome outcome = Outcome::nothing_for(auction_);
    sell(s, quota_from(own ? s : t, own ? draw.waits_s : draw.waits_t, variant_.odd_copy_of_s), outcome);
    sell(t, quota_from(own ? t : s, own ? draw.waits_t : draw.waits_s, variant_.odd_copy_of_t), outcome);
    return outcome_json(auction_, outcome);
  }

  bool has_its_waits = true;  ///< Whether the last draw had a wait for each peak that it found but the last.

 private:
  [[nodiscard]] Ranking ranking_of(Side side, const Split& split) const {
    Ranking bids = bids_on(side, split, auction_);
    for (Count k = 0; k < std::ssize(split); ++k) {
      if (at(split, k) == side && at(zeros_, k) > 0) bids.push_back({0, at(zeros_, k), k});
    }
    rank(bids, auction_);
    // At each price, the bids that won in the favoured reply go first.
    std::vector<Count> due = favoured_.copies;
    Ranking won = bids;
    for (std::size_t k = 0; k < bids.size(); ++k) {
      won[k].quantity = std::min(bids[k].quantity, at(due, bids[k].bidder));
      at(due, bids[k].bidder) -= won[k].quantity;
      bids[k].quantity -= won[k].quantity;
    }
    Ranking merged;
    std::ranges::merge(won, bids, std::back_inserter(merged), std::greater(), &RankedBid::price,
                       &RankedBid::price);
    return merged;
  }

  [[nodiscard]] std::vector<Count> peaks_of(const BidProfile& bids) const {
    if (!variant_.tie_is_no_recovery) return CriticalPoints(bids).every_b();
    std::vector<Count> peaks;
    for (Count l = 1; l <= bids.units(); ++l) {
      const Rational rise = bids.revenue(l) - bids.revenue(peaks.empty() ? 0 : peaks.back());
      const bool continues = !peaks.empty() && peaks.back() == l - 1;
      if (rise < 0 || (rise == 0 && (variant_.plateau_falls || !continues))) continue;
      if (continues) peaks.pop_back();
      peaks.push_back(l);
    }
    return peaks;
  }

  std::string run(const Ranking& ranking, Count supply, Waits waits) {
    const BidProfile bids = profile_of(ranking);
    std::vector<Count> peaks = peaks_of(bids);
    if (variant_.sells_past_last_peak && !peaks.empty()) peaks.back() = bids.units();
    // Past a higher bid, zeros never recover. Alone they are level, and the last is the peak.
    if (variant_.runs_on_zeros && peaks.empty() && !ranking.empty()) {
      peaks = {0};
      for (const RankedBid& zero : ranking) peaks.back() += zero.quantity;
    }
    const std::size_t needed = std::max<std::size_t>(peaks.size(), 1) - 1;
    has_its_waits = has_its_waits && waits.size() == needed;
    waits.resize(needed, waits.empty() ? 1 : waits.back());
    if (variant_.wait_starts_again) std::partial_sum(waits.begin(), waits.end(), waits.begin());
    for (Count& wait : waits) wait += variant_.extra_wait;
    Schedule schedule(peaks, waits);
    return decide(schedule, supply);
  }

  Count quota_from(const Ranking& ranking, const Waits& waits, Count odd_copy) {
    const Count offered = (auction_.supply + odd_copy) / 2;
    const Rational discount = variant_.discounts ? auction_.discount() : 1;
    return std::min(
        offered,
        variant_.rounded(discount * std::ranges::count(run(ranking, offered, waits), 'A')).to_count());
  }

  void sell(const Ranking& ranking, Count quota, Outcome& outcome) const {
    const Count copies = variant_.zeros_win ? quota : std::min(quota, profile_of(ranking).units());
    if (variant_.charge == Charge::vcg) return sell_by_vcg(ranking, copies, outcome);
    const Ranking losing = award(ranking, copies, outcome);
    for (const RankedBid& bid : ranking) {
      const Count won = at(outcome.copies, bid.bidder);
      const Count exempt = variant_.charge == Charge::best_rival_bid_for_each ? bid.bidder : -1;
      at(outcome.payments, bid.bidder) = variant_.charge == Charge::own_bids_too
                                             ? highest_bids_of_others(losing, exempt, won)
                                             : won * highest_bids_of_others(losing, exempt, 1);
    }
  }

  Variant variant_;
  bool is_auction_;
  Auction auction_;
  Outcome favoured_;
  std::vector<Count> zeros_;  // Of each bidder.
};

/// The algorithm alone is a run on the half S.
Draw draw_in(const Json& request) {
  if (request["op"] == "auction") return read_draw(request, read_auction(request));
  return {{Side::s}, read_waits(request, "waits"), {}};
}

/// The coins that may have given a reply.
std::vector<Draw> draws_behind(const TestCase& test, const Json& request, const Json& reply) {
  if (!request.contains("seed") || test.operation == Operation::allocate) return {draw_in(request)};
  const Auction auction = read_auction(request);
  if (test.id == "split") return {{split_shown(read_outcome(reply, auction)), {}, {}}};
  std::vector<Draw> draws;
  if (is_listable(test))
    for_each_outcome([&](Chance& every) { draws.push_back(draw_for(auction, {every, every, every})); });
  return draws;
}

}  // namespace

std::optional<std::set<std::string>> conventions_behind(const TestCase& test, Difference& difference) {
  const Json& actual = difference.actual;
  const std::vector<Draw> draws = draws_behind(test, difference.request, actual);
  Json nearest = difference.expected;
  const auto one_gives_it = [&](const std::vector<Variant>& variants, const Json& favoured) {
    for (const Variant& variant : variants) {
      VariantReply reply(variant, difference.request, favoured);
      for (const Draw& draw : draws) {
        const Json its = reply.under(draw);
        if (its == actual && reply.has_its_waits) return true;
        if (nearest.contains("copies") && its["copies"] == actual["copies"]) nearest = its;
      }
    }
    return false;
  };
  const auto with_zeros =
      bids_in(difference.request) > test.bids().units() ? ways_with_zeros() : std::vector<Variant>();
  const bool by_ties = one_gives_it({{}}, actual);
  const bool by_zeros = one_gives_it(with_zeros, {});
  if (!by_ties && !by_zeros && !one_gives_it(with_zeros, actual)) {
    difference.expected = nearest;
    return std::nullopt;
  }
  std::set<std::string> needed;
  if (!by_zeros) needed.insert("ties");
  if (!by_ties) needed.insert("zero-bids");
  return needed;
}

std::vector<std::string> mistakes_that_fit(const std::vector<Exchange>& replays) {
  std::set<std::string> flags;
  for (const Variant& mistake : common_mistakes()) {
    // Where it finds other peaks than the waits are for, a real program may do anything. Such an answer tells
    // nothing against the mistake, and tells for it only if none is missed.
    bool missed = false;
    bool explains = false;
    bool guesses = false;
    const auto agrees = [&](const Exchange& seen) {
      const Draw draw = draw_in(seen.request);
      VariantReply reply(mistake, seen.request, seen.reply);
      if (reply.under(draw) != seen.reply) return missed = !reply.has_its_waits;
      if (VariantReply({}, seen.request, seen.reply).under(draw) != seen.reply)
        (reply.has_its_waits ? explains : guesses) = true;
      return true;
    };
    if (std::ranges::all_of(replays, agrees) && (explains || (guesses && !missed)))
      flags.insert(mistake.flag);
  }
  return {flags.begin(), flags.end()};
}

}  // namespace peakwait
