#include "peakwait/examples/profiles.hpp"

namespace peakwait {

BidProfile bids_with_valleys(Count first_peak, const std::vector<Valley>& valleys) {
  Count peak = first_peak;
  std::vector<Level> levels = {{120, peak}};
  for (const auto& [gap, rise, overshoots] : valleys) {
    expects(gap >= 2 && rise >= 0, "a valley with at least one point in it");
    const Rational crossing = peak + gap - ratio(overshoots ? 1 : 0, 2);
    levels.push_back({peak * levels.back().price / crossing, gap + rise});
    peak += gap + rise;
  }
  return BidProfile(levels);
}

BidProfile random_peaks(Chance& chance, Count most_valleys, Count widest_gap) {
  std::vector<Valley> valleys(static_cast<std::size_t>(chance.uniform(1, most_valleys)));
  for (Valley& valley : valleys) {
    valley = {chance.uniform(2, widest_gap), chance.uniform(0, 1) * chance.uniform(0, widest_gap),
              chance.with_probability(ratio(1, 2))};
  }
  std::vector<Level> levels = bids_with_valleys(chance.uniform(1, 4), valleys).levels();
  if (chance.with_probability(ratio(1, 3))) levels.push_back({levels.back().price / 4, chance.uniform(1, 3)});
  return BidProfile(levels);
}

std::vector<BidProfile> every_profile(const std::vector<Rational>& prices, Count most_bids) {
  std::vector<BidProfile> profiles;
  for (Count bids = 0; bids <= most_bids; ++bids) {
    for_each_outcome([&](Chance& every) {
      std::vector<Level> levels;
      Count left = bids;
      for (const Rational& price : prices) {
        levels.push_back({price, &price == &prices.back() ? left : every.uniform(0, left)});
        left -= levels.back().quantity;
      }
      profiles.emplace_back(std::move(levels));
    });
  }
  return profiles;
}

}  // namespace peakwait
