#include "peakwait/optimal/worst_bids.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <mutex>

#include "peakwait/examples/profiles.hpp"

namespace peakwait {
namespace {

bool is_cancelled(const SearchScope& scope) { return scope.effort.cancelled && scope.effort.cancelled(); }

/// Does this shard's share of `total` numbered tasks, until it is cancelled.
void in_shard(const SearchScope& scope, Count total, const Workers& workers,
              const std::function<void(Count)>& task) {
  const Count first = scope.shard % scope.shards;
  struct Cancelled : std::exception {};  // Only an exception keeps the workers from the remaining tasks.
  try {
    workers.run((total - first + scope.shards - 1) / scope.shards, [&](Count k) {
      if (is_cancelled(scope)) throw Cancelled();
      task(first + k * scope.shards);
    });
  } catch (const Cancelled&) {
    return;
  }
}

/// A level, by where it ends and how high f is there. Small changes to these keep the shape of the curve.
struct Summit {
  Count end;
  Count height;  // in thousandths
};
using Skyline = std::vector<Summit>;

/// Each doubling is equally likely, so that peaks come at widely spaced scales.
Summit random_summit(Count units, Chance& chance) {
  const Count scale =
      units >> chance.uniform(0, static_cast<Count>(std::bit_width(static_cast<std::uint64_t>(units))) - 1);
  const Count end = chance.uniform(scale / 2 + 1, scale);
  return {end, chance.uniform(700, 1000 + 2000 * end / units)};
}

BidProfile bids_of(Skyline skyline) {
  std::ranges::stable_sort(skyline, {}, &Summit::end);
  std::vector<Level> levels;
  Count before = 0;
  for (const auto& [end, height] : skyline) {
    levels.push_back({round_up(ratio(height, end), power(10, std::ssize(std::to_string(end)) + 1)),
                      end - std::exchange(before, end)});
  }
  return BidProfile(std::move(levels));
}

/// Of `units` bids, with a peak at the first.
Skyline random_skyline(Count units, Chance& chance) {
  Skyline skyline = {{1, 1000}, {units, chance.uniform(1000, 3000)}};
  for (Count more = chance.uniform(1, 8); more > 0; --more) skyline.push_back(random_summit(units, chance));
  return skyline;
}

Skyline neighbour_of(Skyline skyline, Count units, Chance& chance) {
  const Count which = chance.uniform(0, std::ssize(skyline) - 1);
  const Count reach = pick(std::array{3, 15, 60}, chance);
  const auto nudged = [&](Count value, Count most) {
    const Count step = 1 + value * reach / 100;
    return std::clamp<Count>(value + chance.uniform(-step, step), 1, most);
  };
  const Count move = chance.uniform(0, 9);
  if (move == 0 && skyline.size() > 3) {
    skyline.erase(skyline.begin() + which);
  } else if (move == 1 && skyline.size() < 12) {
    skyline.push_back(random_summit(units, chance));
  } else if (move < 6) {
    at(skyline, which).end = nudged(at(skyline, which).end, units);
  } else {
    at(skyline, which).height = nudged(at(skyline, which).height, 1'000'000);
  }
  return skyline;
}

/// The local search: it moves to a random neighbour whenever that has a lower score.
Skyline descend(Skyline here, const SearchScope& scope, Chance& chance,
                const std::function<Rational(const BidProfile&)>& score) {
  std::optional<Rational> lowest;
  for (Count step = 0; step < scope.steps && !is_cancelled(scope); ++step) {
    const Skyline next = step == 0 ? here : neighbour_of(here, scope.units, chance);
    if (const Rational found = score(bids_of(next)); !lowest || found < *lowest)
      std::tie(here, lowest) = std::pair{next, found};
  }
  return here;
}

/// Part 0 is the small bids, and the next few have a single valley after a first peak at 1, 4, 16 and 64.
std::vector<BidProfile> listed_bids(Count part, const SearchScope& scope) {
  if (part == 0) return every_profile({1, 2, 3, 4, 6, 12}, scope.small_bids);
  const Count peak = Count{1} << (2 * part - 2);
  std::vector<BidProfile> all;
  for (Count recovery = scope.units - 1; recovery > peak + 1; recovery = recovery * 2 / 3) {
    all.push_back(BidProfile({{recovery, peak}, {peak, scope.units - peak}}));
    if (peak == 1)
      all.push_back(BidProfile({{recovery, 1}, {1, recovery}, {ratio(1, 100), scope.units - recovery - 1}}));
  }
  return all;
}

/// Large books are slow to solve, so they are searched at this size, which takes hundredths of a second.
constexpr Count miniature_units = 400;

/// A miniature at the size of `units`, behind one high bid. That bid's valley is a fixed share of the book:
/// a wider one is always a little harder, but only by rounding, which magnifying undoes.
BidProfile magnified(const BidProfile& miniature, Count units) {
  std::vector<Level> levels = {{miniature.price(1) * (units / 7), 1}};
  Count before = 1;
  for (const auto& tier : miniature.tiers()) {
    const Count end = tier.end == miniature.units() ? units : tier.end * units / miniature_units;
    levels.push_back({tier.price, end - std::exchange(before, end)});
  }
  return BidProfile(std::move(levels));
}

}  // namespace

WorstBids search_worst_bids(const std::function<WorstRatio(const BidProfile&)>& judge,
                            const SearchScope& scope, const Workers& workers) {
  constexpr Count listed_parts = 5;
  std::vector<std::optional<JudgedBids>> best(
      static_cast<std::size_t>(listed_parts + std::min<Count>(scope.restarts, 1'000'000)));
  std::atomic<Count> tried = 0;
  in_shard(scope, std::ssize(best), workers, [&](Count part) {
    const auto score = [&, &lowest = at(best, part)](const BidProfile& bids) {
      const WorstRatio worst = judge(bids);
      ++tried;
      if (!lowest || worst.ratio < lowest->worst.ratio) lowest = {bids, worst};
      return worst.ratio;
    };
    if (part < listed_parts) {
      for (const BidProfile& bids : listed_bids(part, scope)) {
        if (bids.units() > 0 && !is_cancelled(scope)) score(bids);
      }
      return;
    }
    SeededChance chance(scope.seed, part);
    descend(random_skyline(scope.units, chance), scope, chance, score);
  });
  WorstBids found{{}, tried};
  for (const auto& each : best) {
    if (each) found.lowest.push_back(*each);
  }
  std::ranges::stable_sort(found.lowest, {}, [](const JudgedBids& each) { return each.worst.ratio; });
  return found;
}

HardestBids search_hardest_bids(const SearchScope& scope, const Workers& workers,
                                const std::function<void(const Certificate&)>& on_record) {
  expects(scope.shards >= 1 && scope.shard >= 0 && scope.units >= 2, "a shard, and room for a peak");
  const std::vector<BidProfile> small = listed_bids(0, scope);
  HardestBids found;
  Count task_of_lowest = 0;  // It breaks ties, so that threads do not decide them.
  std::mutex mutex;
  const auto attempt = [&](const BidProfile& bids, Count task, std::optional<double> gap = {}) -> Rational {
    Effort effort = scope.effort;
    if (!effort.gap) effort.gap = gap;
    const Certificate certificate = best_online_ratio(bids, effort).certificate;
    if (is_cancelled(scope)) return 1;  // The solver may have been cut short.
    const std::scoped_lock lock(mutex);
    ++(task < std::ssize(small) ? found.small_profiles : found.local_profiles);
    found.least_lower_bound = std::min(found.least_lower_bound, certificate.lower);
    if (!found.lowest || std::tie(certificate.upper, task) < std::tie(found.lowest->upper, task_of_lowest)) {
      std::tie(found.lowest, task_of_lowest) = std::pair{certificate, task};
      if (on_record) on_record(certificate);
    }
    return certificate.upper;
  };
  in_shard(scope, std::ssize(small), workers, [&](Count task) { attempt(at(small, task), task); });
  in_shard(scope, scope.restarts, workers, [&](Count restart) {
    const Count task = std::ssize(small) + restart;
    SeededChance chance(scope.seed, restart);
    if (scope.units <= 2 * miniature_units) {
      descend(random_skyline(scope.units, chance), scope, chance,
              [&](const BidProfile& bids) { return attempt(bids, task); });
      return;
    }
    const Skyline two_levels = {{chance.uniform(100, 200), 1000},
                                {miniature_units, chance.uniform(1500, 2000)}};
    const Skyline best = descend(
        two_levels, {.steps = scope.steps - 1, .units = miniature_units, .effort = scope.effort}, chance,
        [&](const BidProfile& bids) { return attempt(magnified(bids, miniature_units), task, 1e-5); });
    if (!is_cancelled(scope)) attempt(magnified(bids_of(best), scope.units), task, 2e-5);
  });
  return found;
}

}  // namespace peakwait
