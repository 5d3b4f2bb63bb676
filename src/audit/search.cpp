#include "audit/search.hpp"

#include <algorithm>
#include <atomic>

#include "audit/every_coin.hpp"
#include "audit/reports.hpp"

namespace peakwait {
namespace {

/// Merges the tasks' findings up to the first that has a lie. Later tasks may have run, but do not count,
/// so the result is the same on any number of threads.
Findings until_found(Count tasks, const Workers& workers, const std::function<Findings(Count)>& task) {
  std::vector<Findings> results(static_cast<std::size_t>(tasks));
  std::atomic<Count> found_at = tasks;
  workers.run(tasks, [&](Count k) {
    if (k > found_at) return;
    at(results, k) = task(k);
    if (at(results, k).lie) found_at = k;
  });
  Findings all;
  for (auto result = results.begin(); result != results.end() && !all.lie; ++result) all.merge(*result);
  return all;
}

/// The walk has shown that some coins break the property. A seed names such coins for a replay.
Suspect with_telling_seed(const Target& target, Suspect suspect) {
  for (suspect.seed = 0; !examine(target, suspect); ++suspect.seed) {
    ensures(suspect.seed < 100'000'000, "some seed reaches coins of positive probability");
  }
  return suspect;
}

/// Every bidder's whole grid, unless that is more than `most` reports.
std::optional<std::vector<Bidder>> every_report(const Auction& auction, Count most) {
  std::vector<Reports> grids;
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    const Count size = grids.emplace_back(auction, k).size();
    if (size > most) return std::nullopt;
    most -= size;
  }
  std::vector<Bidder> reports;
  for (const Reports& grid : grids) std::ranges::move(grid.all(), std::back_inserter(reports));
  return reports;
}

std::optional<Findings> search_exhaustively(const Target& target, const Auction& auction,
                                            const std::vector<Bidder>& reports, Count budget,
                                            const Workers& workers) {
  if (!target.walkable) return std::nullopt;
  const auto coins =
      EveryCoin::walk(target.walkable, auction, budget / std::max<Count>(std::ssize(reports), 1));
  if (!coins) return std::nullopt;
  std::vector<Prospect> prospects(reports.size());
  workers.run(std::ssize(reports), [&](Count k) { at(prospects, k) = coins->weigh(at(reports, k)); });
  Findings all;
  for (std::size_t k = 0; k < reports.size(); ++k) {
    Findings one;
    one.reports_tried = prospects[k].runs;
    one.largest_gain = prospects[k].best_gain;
    one.largest_expected_gain = prospects[k].expected_gain.value_or(0);
    if (one.largest_gain > 0) one.lie = {Property::truthful, auction, 0, reports[k]};
    all.merge(one);
  }
  all.exhaustive_auctions = 1;
  if (all.lie) all.lie = with_telling_seed(target, *all.lie);
  if (const auto property = coins->unsound_property())
    all.unsound = with_telling_seed(target, {*property, auction, 0});
  return all;
}

/// One draw of the coins, against `attempts` reports from `next_report`.
Findings try_one_seed(const Target& target, const Auction& auction, Seed seed, Count attempts,
                      const std::function<Bidder(Count)>& next_report) {
  Findings found;
  Suspect suspect{Property::truthful, auction, seed};
  const Outcome truthful = target.seeded(auction, suspect.seed);
  const Outcome longer = target.seeded(with_one_more_copy(auction), suspect.seed);
  for (const Property property : soundness_properties) {
    suspect.property = property;
    if (!found.unsound && check_soundness(suspect, truthful, longer)) found.unsound = suspect;
  }
  for (Count attempt = 0; attempt < attempts && !found.lie; ++attempt) {
    const Bidder report = next_report(attempt);
    const Count liar = *auction.find(report.id);
    if (report == at(auction.bidders, liar)) continue;
    ++found.reports_tried;
    const Rational gain =
        gain_of(auction, liar, truthful, target.seeded(with_report(auction, report), seed)).value_or(0);
    if (gain <= 0) continue;
    found.largest_gain = gain;
    found.lie = {Property::truthful, auction, suspect.seed, report};
  }
  return found;
}

Findings search_grid_by_seeds(const Target& target, const Auction& auction, const std::vector<Bidder>& grid,
                              Count budget, Seed seed, const Workers& workers) {
  const Count seeds = std::min<Count>(budget / std::max<Count>(std::ssize(grid), 1), 100'000);
  Findings found = until_found(seeds, workers, [&](Count task) {
    SeededChance chance(seed, task);
    return try_one_seed(target, auction, portable_seed(chance), std::ssize(grid),
                        [&](Count k) { return at(grid, k); });
  });
  found.whole_grid = !found.lie;
  return found;
}

Findings search_at_random(const Target& target, const Auction& auction, Count budget, Seed seed,
                          const Workers& workers) {
  const Count for_each_seed = std::max<Count>(20, budget / 10'000);
  return until_found(1 + (budget - 1) / for_each_seed, workers, [&](Count task) {
    SeededChance chance(seed, task);
    const Reports reports(auction, chance.uniform(0, std::ssize(auction.bidders) - 1));
    return try_one_seed(target, auction, portable_seed(chance), for_each_seed,
                        [&](Count /*attempt*/) { return reports.random(chance); });
  });
}

}  // namespace

void Findings::merge(const Findings& later) {
  reports_tried += later.reports_tried;
  auctions += later.auctions;
  exhaustive_auctions += later.exhaustive_auctions;
  if (later.lie && (!lie || later.largest_expected_gain > largest_expected_gain)) lie = later.lie;
  if (!unsound) unsound = later.unsound;
  largest_gain = std::max(largest_gain, later.largest_gain);
  largest_expected_gain = std::max(largest_expected_gain, later.largest_expected_gain);
}

Findings search(const Target& target, const Auction& auction, Count budget, Seed seed,
                const Workers& workers) {
  // The whole grid is worth trying only if the budget lets it meet every split at least once.
  const Count splits = Count{1} << std::min<Count>(std::ssize(auction.bidders), 40);
  const auto grid = every_report(auction, std::min<Count>(budget / splits, 1'000'000));
  std::optional<Findings> found =
      grid ? search_exhaustively(target, auction, *grid, budget, workers) : std::nullopt;
  if (!found && grid) found = search_grid_by_seeds(target, auction, *grid, budget, seed, workers);
  if (!found) found = search_at_random(target, auction, budget, seed, workers);
  found->auctions = 1;
  return *found;
}

Findings search_generated(const Target& target, const AuctionGenerator& generate, Count budget, Seed seed,
                          const Workers& workers) {
  // An outside program is slow, so it gets a short look at each of many auctions.
  const Count for_each_auction = std::min<Count>(budget, target.walkable ? 2000 : 200);
  const Count for_each_task = std::max(for_each_auction, budget / 10'000);
  return until_found(1 + (budget - 1) / for_each_task, workers, [&](Count task) {
    SeededChance chance(seed, task);
    Findings found;
    while (found.reports_tried < for_each_task && !found.lie) {
      const Auction auction = generate(chance);
      expects(!auction.bidders.empty(), "generated auctions with a bidder");
      found.merge(search(target, auction, for_each_auction, portable_seed(chance)));
    }
    return found;
  });
}

}  // namespace peakwait
