#include "peakwait/optimal/worst_bids.hpp"

#include <algorithm>
#include <atomic>

#include "peakwait/examples/skyline.hpp"

namespace peakwait {
namespace {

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

}  // namespace

WorstBids search_worst_bids(const std::function<WorstRatio(const BidProfile&)>& judge,
                            const SearchScope& scope, const Workers& workers) {
  constexpr Count listed_parts = 5;
  const auto goes_on = [&] { return !scope.effort.cancelled || !scope.effort.cancelled(); };
  std::vector<std::optional<JudgedBids>> best(
      static_cast<std::size_t>(listed_parts + std::min<Count>(scope.restarts, 1'000'000)));
  std::atomic<Count> tried = 0;
  workers.run(std::ssize(best), [&](Count part) {
    if (part % scope.shards != scope.shard % scope.shards) return;
    std::optional<JudgedBids>& lowest = at(best, part);
    const auto is_lowest = [&](const BidProfile& bids) {
      const WorstRatio worst = judge(bids);
      ++tried;
      if (lowest && worst.ratio >= lowest->worst.ratio) return false;
      lowest = {bids, worst};
      return true;
    };
    if (part < listed_parts) {
      for (const BidProfile& bids : listed_bids(part, scope)) {
        if (bids.units() > 0 && goes_on()) is_lowest(bids);
      }
      return;
    }
    SeededChance chance(scope.seed, part);
    Skyline here = random_skyline(scope.units, chance);
    for (Count step = 0; step < scope.steps && goes_on(); ++step) {
      const Skyline next = step == 0 ? here : changed(here, scope.units, chance);
      if (is_lowest(bids_of(next))) here = next;
    }
  });
  WorstBids found{{}, tried};
  for (const auto& each : best) {
    if (each) found.lowest.push_back(*each);
  }
  std::ranges::stable_sort(found.lowest, {}, [](const JudgedBids& each) { return each.worst.ratio; });
  return found;
}

}  // namespace peakwait
