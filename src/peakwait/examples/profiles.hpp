#pragma once

#include <vector>

#include "peakwait/engine/bid_profile.hpp"
#include "peakwait/exact/chance.hpp"

// Profiles to test on.

namespace peakwait {

/// A valley of `gap` ≥ 2 after a peak, and then `rise` more bids up to the next peak.
struct Valley {
  Count gap = 2;
  Count rise = 0;
  bool overshoots = false;  ///< Whether f recovers to above the peak, or to an exact tie.
};

/// Bids with b_1 = `first_peak` and these valleys. Random prices would seldom have several peaks.
BidProfile bids_with_valleys(Count first_peak, const std::vector<Valley>& valleys);

/// Up to `most_valleys` valleys of at most `widest_gap`, and sometimes a tail that never recovers.
BidProfile random_peaks(Chance& chance, Count most_valleys, Count widest_gap);

/// Every profile of at most `most_bids` bids at these prices, the shorter ones first.
std::vector<BidProfile> every_profile(const std::vector<Rational>& prices, Count most_bids);

}  // namespace peakwait
