#include "peakwait/optimal/hardest_bids.hpp"

#include <algorithm>
#include <array>
#include <mutex>

#include "peakwait/examples/profiles.hpp"
#include "peakwait/examples/skyline.hpp"

namespace peakwait {
namespace {

/// A book with one high bid, whose other levels can be drawn at any scale.
struct Ridge {
  struct Valley {
    Count after;  // The peak before it.
    Count width;
  };
  Count first_width;
  std::vector<Valley> valleys;
};

/// The units on which a `Ridge` is measured. A book of this size is solved in a few hundredths of a second.
constexpr Count miniature_units = 400;

BidProfile bids_on_ridge(Ridge ridge, Count units) {
  const auto magnified = [&](Count count) { return count * units / miniature_units; };
  std::ranges::stable_sort(ridge.valleys, {}, &Ridge::Valley::after);
  Rational price = 1000;
  std::vector<Level> levels = {{price * magnified(ridge.first_width), 1}};
  Count before = 1;
  for (const auto& [after, width] : ridge.valleys) {
    levels.push_back({price, magnified(after) - std::exchange(before, magnified(after))});
    price = (price * after / (after + width)).ceil();
  }
  levels.push_back({price, units - before});
  return BidProfile(std::move(levels));
}

Ridge::Valley random_valley(Count first_width, Chance& chance) {
  return {chance.uniform(first_width, miniature_units * 3 / 4), chance.uniform(1, 2 * first_width)};
}

/// The first width stays: a wider one is always a little harder, but only by rounding, which magnifying
/// undoes.
Ridge changed_ridge(Ridge ridge, Chance& chance) {
  const Count which = chance.uniform(0, std::ssize(ridge.valleys) - 1);
  const Count reach = pick(std::array{2, 6, 20}, chance);
  const auto nudged = [&](Count value) {
    return std::clamp<Count>(value + chance.uniform(-reach, reach), 1, miniature_units - 1);
  };
  const Count move = chance.uniform(0, 9);
  if (move == 0 && ridge.valleys.size() > 1) {
    ridge.valleys.erase(ridge.valleys.begin() + which);
  } else if (move == 1 && ridge.valleys.size() < 3) {
    ridge.valleys.push_back(random_valley(ridge.first_width, chance));
  } else {
    Ridge::Valley& valley = at(ridge.valleys, which);
    valley = {nudged(valley.after), nudged(valley.width)};
  }
  return ridge;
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
    in_shard(scope_.restarts, workers, [&](Count restart) {
      scope_.units > 2 * miniature_units ? descend_in_miniature(restart) : descend(restart);
    });
    found_.interrupted = cancelled();
    return found_;
  }

 private:
  using Place = std::pair<Count, Count>;  // Breaks ties, so that threads do not decide them.

  [[nodiscard]] bool cancelled() const { return scope_.effort.cancelled && scope_.effort.cancelled(); }

  void in_shard(Count total, const Workers& workers, const std::function<void(Count)>& task) const {
    const Count first = scope_.shard % scope_.shards;
    struct Cancelled : std::exception {};  // Only an exception keeps the workers from the remaining tasks.
    try {
      workers.run((total - first + scope_.shards - 1) / scope_.shards, [&](Count k) {
        if (cancelled()) throw Cancelled();
        task(first + k * scope_.shards);
      });
    } catch (const Cancelled&) {
      return;
    }
  }

  Rational attempt(const BidProfile& bids, Place place, Count& tried, std::optional<double> gap = {}) {
    Effort effort = scope_.effort;
    if (!effort.gap) effort.gap = gap;
    const Certificate certificate = best_online_ratio(bids, effort).certificate;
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
    Skyline here = random_skyline(scope_.units, chance);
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

  /// Large books are slow to solve, so all steps but the last are on a small copy. The first third are
  /// random.
  void descend_in_miniature(Count restart) {
    SeededChance chance(scope_.seed, restart);
    const Count first_width = chance.uniform(miniature_units / 10, miniature_units / 5);
    const auto random_ridge = [&] { return Ridge{first_width, {random_valley(first_width, chance)}}; };
    Ridge here = random_ridge();
    Rational bound = 2;
    for (Count step = 0; step < scope_.steps - 1 && !cancelled(); ++step) {
      const Ridge next = step < scope_.steps / 3 ? random_ridge() : changed_ridge(here, chance);
      if (const Rational upper =
              attempt(bids_on_ridge(next, miniature_units), {restart + 1, step}, found_.local_profiles, 1e-5);
          upper <= bound) {
        here = next;
        bound = upper;
      }
    }
    if (!cancelled())
      attempt(bids_on_ridge(here, scope_.units), {restart + 1, scope_.steps}, found_.local_profiles, 2e-5);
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
