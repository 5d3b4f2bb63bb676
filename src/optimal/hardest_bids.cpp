#include "optimal/hardest_bids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <mutex>

#include "allocation/examples.hpp"

namespace peakwait {
namespace {

/// A level, by where it ends and how high f is there. Small changes to these keep the shape of the curve.
struct Summit {
  Count end;
  Count height;  // in thousandths
};
using Skyline = std::vector<Summit>;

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

/// Each doubling is equally likely, so that peaks come at widely spaced scales.
Summit random_summit(Count units, Chance& chance) {
  const Count scale =
      units >> chance.uniform(0, static_cast<Count>(std::bit_width(static_cast<std::uint64_t>(units))) - 1);
  const Count end = chance.uniform(scale / 2 + 1, scale);
  return {end, chance.uniform(700, 1000 + 2000 * end / units)};
}

Skyline changed(Skyline skyline, Count units, Chance& chance) {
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

class HardestSearch {
 public:
  HardestSearch(const SearchScope& scope, const std::function<void(const Certificate&)>& on_record)
      : scope_(scope), on_record_(on_record) {}

  HardestBids run(const Workers& workers) {
    const std::vector<BidProfile> small = every_profile({1, 2, 3, 4, 6, 12}, scope_.small_bids);
    in_shard(std::ssize(small), workers, [&](Count k) {
      attempt(at(small, k), {0, k}, found_.small_profiles);
    });
    in_shard(scope_.restarts, workers, [&](Count restart) { descend(restart); });
    found_.interrupted = cancelled();
    return found_;
  }

 private:
  using Place = std::pair<Count, Count>;  // Breaks ties, so that threads do not decide them.

  [[nodiscard]] bool cancelled() const { return scope_.effort.cancelled && scope_.effort.cancelled(); }

  void in_shard(Count total, const Workers& workers, const std::function<void(Count)>& task) const {
    const Count first = scope_.shard % scope_.shards;
    workers.run((total - first + scope_.shards - 1) / scope_.shards, [&](Count k) {
      if (!cancelled()) task(first + k * scope_.shards);
    });
  }

  Rational attempt(const BidProfile& bids, Place place, Count& tried) {
    const Certificate certificate = best_online_ratio(bids, scope_.effort).certificate;
    if (cancelled()) return 1;  // The solver may have been cut short.
    const std::scoped_lock lock(mutex_);
    ++tried;
    found_.least_lower_bound = std::min(found_.least_lower_bound, certificate.lower);
    if (!found_.lowest ||
        std::tie(certificate.upper, place) < std::tie(found_.lowest->upper, place_of_lowest_)) {
      found_.lowest = certificate;
      place_of_lowest_ = place;
      if (on_record_) on_record_(certificate);
    }
    return certificate.upper;
  }

  void descend(Count restart) {
    SeededChance chance(scope_.seed, restart);
    Skyline here = {{1, 1000}, {scope_.units, chance.uniform(1000, 3000)}};
    for (Count more = chance.uniform(1, 8); more > 0; --more)
      here.push_back(random_summit(scope_.units, chance));
    Rational bound = 2;
    for (Count step = 0; step < scope_.steps && !cancelled(); ++step) {
      const Skyline next = step == 0 ? here : changed(here, scope_.units, chance);
      if (const Rational upper = attempt(bids_of(next), {restart + 1, step}, found_.local_profiles);
          upper <= bound) {
        here = next;
        bound = upper;
      }
    }
  }

  const SearchScope& scope_;
  const std::function<void(const Certificate&)>& on_record_;
  std::mutex mutex_;
  HardestBids found_;
  Place place_of_lowest_;
};

}  // namespace

HardestBids search_hardest_bids(const SearchScope& scope, const Workers& workers,
                                const std::function<void(const Certificate&)>& on_record) {
  expects(scope.shards >= 1 && scope.shard >= 0 && scope.units >= 2, "a shard, and room for a peak");
  return HardestSearch(scope, on_record).run(workers);
}

}  // namespace peakwait
