#include "peakwait/audit/search.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <mutex>

#include "peakwait/audit/exhaustive.hpp"
#include "peakwait/audit/menu.hpp"
#include "peakwait/audit/reports.hpp"

namespace peakwait {
namespace {

/// Merges the findings of tasks 0, 1, 2, … until they settle the matter or use up the runs. Later tasks may
/// have run, but do not count, so the result is the same on any number of threads.
Findings in_order(Count most_runs, const Workers& workers, const std::function<Findings(Count)>& task) {
  Findings all;
  std::mutex mutex;
  std::map<Count, Findings> waiting;
  Count merged = 0;
  std::atomic<Count> next = 0;
  std::atomic<bool> done = false;
  const auto hand_in = [&](Count number, Findings found) {
    const std::scoped_lock lock(mutex);
    waiting.emplace(number, std::move(found));
    while (!done && waiting.contains(merged)) {
      all.merge(waiting.extract(merged++).mapped());
      const Count spent = all.reports_tried + all.coverage.declined;
      // The domain may leave no lie to try, or the target decline everything.
      done = all.is_settled() || std::max(spent, merged) >= most_runs ||
             (all.reports_tried == 0 && merged >= (spent > 0 ? 2000 : 200));
      if (workers.progress)
        workers.progress(done && !all.stopped ? most_runs : std::min(spent, most_runs), most_runs);
    }
  };
  Workers{workers.threads}.run(workers.threads, [&](Count /*thread*/) {
    try {
      while (!done) {
        const Count number = next++;
        Findings found = task(number);
        const bool last = found.is_settled();
        hand_in(number, std::move(found));
        if (last) return;
      }
    } catch (...) {
      done = true;
      throw;
    }
  });
  return all;
}

/// A menu for each bidder in turn. The first round is short, so that a slow target still meets them all.
Findings search_by_rounds(const Target& target, const Auction& auction, const std::vector<PlayGrid>& grids,
                          Count most_runs, Seed seed, const Workers& workers, const Rules& rules) {
  const Count turns = rules.deviation == Deviation::shill ? 1 : std::ssize(auction.bidders);
  const Count cycle = grids.empty() ? turns : std::max(turns, std::ssize(grids));
  Findings found = in_order(most_runs, workers, [&](Count task) {
    return inquire(target, rules, [&](Inquiry& inquiry) {
      SeededChance chance(seed, task);
      const Count round = task / cycle;
      const Count leader = task % turns;
      const Count runs = round == 0 ? 1 : pick(std::array{10, 10, 20, 20, 40, 40, 200}, chance);
      // The grid comes up ever less often, so that it does not crowd out the sweeps.
      if (!grids.empty() && round > 2 && std::has_single_bit(static_cast<Seed>(round))) {
        const PlayGrid& grid = at(grids, task % std::ssize(grids));
        explore(inquiry, auction, grid.party, Truths::given, runs, grid.plays, chance);
      } else if (round == 0 && rules.deviation == Deviation::lie &&
                 at(auction.bidders, leader).bids.units() > 0) {
        const Party alone(auction, Deviation::lie, {leader}, rules.domain.kind());
        explore(inquiry, auction, alone, Truths::given, 0, plain_lies(at(auction.bidders, leader)), chance);
      } else {
        const Party party = random_party(auction, rules, leader, chance);
        explore(inquiry, auction, party, Truths::given, runs, {}, chance);
      }
      inquiry.found.auctions = 1;
    });
  });
  const Count menus_finished = found.auctions;
  found.whole_grid =
      !grids.empty() && !found.has_lie() && found.coverage.declined == 0 && menus_finished >= 5 * cycle;
  return found;
}

/// Many auctions get a glance and a few a long look, the cheap ones more often.
Count runs_for(const Auction& auction, Chance& chance) {
  const Count runs = pick(std::array{8, 8, 8, 12, 12, 20, 20, 20, 40, 200}, chance);
  return std::min(runs, std::max<Count>(8, 200 / (2 * cost_to_a_program(auction) - 1)));
}

/// Bids of the user's own that pass one of our limits are bad input, where a lie that does is only skipped.
void require_runnable(const Target& target, const Auction& auction) try {
  in_time([&] { (void)target.run(auction, 0); });
} catch (const Declined&) {
  return;
}

/// Copies come one by one up to the user's own supply, so an online auction must be one on the way there too.
/// The first tasks count down from it.
Count earlier_supply(Count own, Count task, const Rules& rules, Chance& chance) {
  if (rules.offline || rules.domain.supply || own < 2) return own;
  return task + 1 < own && task < 100 ? own - 1 - task : chance.uniform(1, own - 1);
}

/// Its own supply, and those that exactly meet the demand: at any price, and at the price of some bid.
std::set<Count> supplies_for(const Auction& auction, const Domain& domain, Chance& chance) {
  if (domain.supply || cost_to_a_program(auction) > 30) return {auction.supply};
  const Count most = std::max<Count>(auction.supply, 1000);
  const BidProfile bids = all_bids(auction.bidders, auction.supply);
  const Count all = std::clamp<Count>(bids.units(), 1, most);
  return {auction.supply, all,
          std::clamp<Count>(bids.count_at_least(bids.price(chance.uniform(1, all))), 1, most)};
}

}  // namespace

Count usual_reports(const std::optional<Auction>& given, Pace pace, Notion notion) {
  const Count if_slow = notion == Notion::expectation ? 200'000 : 100'000;
  if (!given) return pace == Pace::built_in ? 1'000'000 : if_slow;
  const Count usual = pace == Pace::built_in ? 2'000'000 : if_slow;
  const Count for_each_bidder = pace == Pace::program ? 100 : 40;
  return std::max(std::min(usual * 200 / cost_of_run(*given), usual),
                  for_each_bidder * std::ssize(given->bidders));
}

Findings search(const Target& target, const Auction& auction, Count most_runs, Seed seed,
                const Workers& workers, const Rules& rules) {
  expects(!auction.bidders.empty(), "an auction with a bidder");
  require_runnable(target, auction);
  auto grids = every_play(auction, rules, most_runs).value_or(std::vector<PlayGrid>());
  Findings found = inquire(target, rules, [&](Inquiry& inquiry) {
    if (!grids.empty() && search_exhaustively(inquiry, auction, grids, most_runs, workers)) grids.clear();
  });
  if (!found.stopped && !found.has_lie()) {
    // After an exhaustive search, only thresholds off the grid are left to find.
    const Count left = found.exhaustive_auctions > 0 ? 1 + most_runs / 20 : most_runs;
    const Findings swept = search_by_rounds(target, auction, grids, left, seed, workers, rules);
    found.merge(swept);
    found.whole_grid = swept.whole_grid;
  }
  found.auctions = 1;
  found.coverage.bidders_tried = std::ssize(found.coverage.reached);
  return found;
}

Findings search_generated(const Target& target, const AuctionGenerator& generate, Count most_runs, Seed seed,
                          const Workers& workers, const Rules& rules) {
  const Count exhaustive_runs = target.walkable ? std::min<Count>(most_runs, 2000) : 0;
  return in_order(most_runs, workers, [&](Count task) {
    return inquire(target, rules, [&](Inquiry& inquiry) {
      SeededChance chance(seed, task);
      const Auction auction = rules.domain.fitted(generate(chance));
      expects(!auction.bidders.empty(), "generated auctions with a bidder");
      Findings& found = inquiry.found;
      const auto grids = every_play(auction, rules, exhaustive_runs);
      if (grids) search_exhaustively(inquiry, auction, *grids, exhaustive_runs, {});
      // In a large auction a flaw may touch only the first or the last.
      const Count last = std::ssize(auction.bidders) - 1;
      const Count anyone = chance.uniform(0, last);
      const Count leader = last < 64 ? anyone : pick(std::array{anyone, anyone, Count{0}, last}, chance);
      const Party party = random_party(auction, rules, leader, chance);
      const Count runs = runs_for(auction, chance);
      if (!found.has_lie()) explore(inquiry, auction, party, Truths::any, runs, {}, chance);
      found.auctions = 1;
      found.coverage.bidders_tried = std::ssize(found.coverage.reached);
    });
  });
}

Findings search_side_properties(const Target& target, const std::optional<Auction>& given,
                                const AuctionGenerator& generate, Count most_runs, Seed seed, Rules rules) {
  rules.skipped.insert(Property::truthful);
  const auto look = [&](Inquiry& inquiry, Count task) {
    SeededChance chance(seed, -2 - task);
    Auction auction = given ? *given : rules.domain.fitted(generate(chance));
    const Seed coins = portable_seed(chance);
    const Count own = auction.supply;
    for (const Count supply : given ? std::set{own, earlier_supply(own, task, rules, chance)}
                                    : supplies_for(auction, rules.domain, chance)) {
      auction.supply = supply;
      const Sale sale = target.run(auction, coins);
      ++inquiry.found.truthful_runs;
      inquiry.found.coverage.note(auction);
      inquiry.found.coverage.note_sold(sale.amount_sold());
      if (!given || supply == own) inquiry.check_run(auction, coins, sale);
      inquiry.check_longer_run(auction, coins, sale);
    }
    // A sweep puts a bid exactly on a threshold, where mistakes gather.
    if (given || task % 8 > 0) return;
    const Party alone =
        random_party(auction, {.domain = rules.domain}, task / 8 % std::ssize(auction.bidders), chance);
    explore(inquiry, auction, alone, Truths::any, 12, {}, chance);
    inquiry.found.truthful_runs += std::exchange(inquiry.found.reports_tried, 0);
  };
  return inquire(target, rules, [&](Inquiry& inquiry) {
    const Findings& found = inquiry.found;
    const auto is_open = [&](const SideProperty& row) {
      return rules.asks(row.property) && !found.witnesses.contains(row.property);
    };
    for (Count task = 0; found.truthful_runs + found.coverage.declined < most_runs &&
                         std::ranges::any_of(side_properties(), is_open);
         ++task)
      inquiry.attempt([&] { look(inquiry, task); });
  });
}

}  // namespace peakwait
