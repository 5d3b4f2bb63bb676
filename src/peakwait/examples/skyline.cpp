#include "peakwait/examples/skyline.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace peakwait {
namespace {

/// Each doubling is equally likely, so that peaks come at widely spaced scales.
Summit random_summit(Count units, Chance& chance) {
  const Count scale =
      units >> chance.uniform(0, static_cast<Count>(std::bit_width(static_cast<std::uint64_t>(units))) - 1);
  const Count end = chance.uniform(scale / 2 + 1, scale);
  return {end, chance.uniform(700, 1000 + 2000 * end / units)};
}

}  // namespace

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

Skyline random_skyline(Count units, Chance& chance) {
  Skyline skyline = {{1, 1000}, {units, chance.uniform(1000, 3000)}};
  for (Count more = chance.uniform(1, 8); more > 0; --more) skyline.push_back(random_summit(units, chance));
  return skyline;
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

}  // namespace peakwait
