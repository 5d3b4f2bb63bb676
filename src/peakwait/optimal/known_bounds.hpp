#pragma once

#include "peakwait/exact/enclosure.hpp"

namespace peakwait {

/// The ratio that the paper conjectures can be reached on all bids.
inline Rational conjectured_ratio() { return ratio(2, 3); }

/// The ratio that the policy long-tail is proved to reach on all bids.
inline Rational proved_ratio() { return ratio(17, 25); }

/// e/(e+1), the ratio that the paper cites as out of reach in general.
inline Enclosure cited_upper_bound() {
  const Enclosure e = exp_of(1);
  return {e.low / (e.low + 1), e.high / (e.high + 1)};
}

}  // namespace peakwait
