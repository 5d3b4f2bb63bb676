#pragma once

#include <span>

#include "peakwait/audit/rules.hpp"

namespace peakwait {

/// A truthful run, on which a side property is judged.
struct TruthfulRun {
  const Auction& auction;
  const BidderKind& kind;
  const Sale& sale;
  const Sale& longer;  ///< With one more copy. Only the properties of an online auction read it.
};

/// By how much a run breaks a property, if that is positive, and who suffers most.
struct Breach {
  Rational amount = 0;
  std::optional<Count> bidder = {};
};

/// All that is particular to one property besides truthfulness.
struct SideProperty {
  Property property;
  const char* name;
  enum class Asked { always, if_online, if_named } asked;
  /// What a breach is measured in, and so what rounding may explain. Only payments can be averaged.
  enum class Unit { copies, payment, value } unit;
  Breach (*check)(const TruthfulRun&);
  const char* sentence;  ///< It ends the story of a breach.

  [[nodiscard]] bool is_online() const { return asked == Asked::if_online; }
  [[nodiscard]] Rational allowance(const Auction& auction, const Rules& rules) const;
};

std::span<const SideProperty> side_properties();
const SideProperty& side_property(Property property);

}  // namespace peakwait
