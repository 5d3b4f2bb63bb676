#pragma once

#include <array>

#include "peakwait/engine/auction.hpp"
#include "peakwait/examples/profiles.hpp"

// Bids at every scale, for verify, conform and audit alike. Each case is large in one dimension, so that it
// stays cheap, and passes a boundary at which programs break. All prices are decimals.

namespace peakwait {

enum class Dimension { prices, decimals, peaks, gaps, bidders, bids, copies, supply };
inline constexpr std::array every_dimension = {Dimension::prices, Dimension::decimals, Dimension::peaks,
                                               Dimension::gaps,   Dimension::bidders,  Dimension::bids,
                                               Dimension::copies, Dimension::supply};
/// "large-prices", "many-peaks" and so on.
const char* name_of(Dimension dimension);

/// Sizes from small to large, up to `most`. Each is past a power of two or of ten, by a little or by enough
/// that the part beyond it matters. For prices and decimals a size is a number of digits.
std::vector<Count> sizes_in(Dimension dimension, Count most = forever);

/// An auction of about this size in this dimension. With `peaks` and `gaps`, each half is likely to have
/// them.
Auction large_auction(Dimension dimension, Count size, Chance& chance);

/// Bids for the algorithm alone, with a supply that takes it past their last peak.
std::pair<BidProfile, Count> large_profile(Dimension dimension, Count size, Chance& chance);

/// Bids with a peak at 1, and then valleys of just these widths.
BidProfile bids_with_gaps(const std::vector<Count>& gaps);

/// The largest bids on which every run can still be walked: the families on which the ratio 1/2 is tight,
/// with gaps of up to 300, and sampled bids with up to 150 peaks.
std::vector<BidProfile> walkable_profiles(Chance& chance);

}  // namespace peakwait
