#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/examples/profiles.hpp"

namespace peakwait {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

inline Rational q(std::string_view text) { return parse_rational(text).value(); }
inline BidProfile bids(std::string_view text) { return BidProfile(parse_levels(text)); }

inline std::ostream& operator<<(std::ostream& out, const BidProfile& profile) { return out << profile.str(); }

/// The message of the `InputError` that `action` throws.
template <class Action>
std::string complaint(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no complaint)";
}

/// `low`…`high` inclusive, whatever RapidCheck's current size.
inline rc::Gen<Count> between(Count low, Count high) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

template <class Value>
rc::Gen<std::vector<Value>> up_to(Count most, rc::Gen<Value> element) {
  return rc::gen::resize(static_cast<int>(most), rc::gen::container<std::vector<Value>>(std::move(element)));
}

/// Built from chosen valleys, or from arbitrary levels. Both shrink.
inline rc::Gen<BidProfile> profiles(Count widest_gap = 7, Count most_valleys = 4) {
  const auto valley = rc::gen::construct<Valley>(between(2, widest_gap),
                                                 rc::gen::oneOf(between(0, 0), between(0, widest_gap)),
                                                 rc::gen::element(false, true));
  const auto level = rc::gen::construct<Level>(rc::gen::construct<Rational>(between(0, 12)), between(1, 4));
  return rc::gen::weightedOneOf<BidProfile>(
      {{3, rc::gen::apply(bids_with_valleys, between(1, 4), up_to(most_valleys, valley))},
       {1, rc::gen::construct<BidProfile>(up_to(5, level))}});
}

}  // namespace peakwait
