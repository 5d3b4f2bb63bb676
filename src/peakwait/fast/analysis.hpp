#pragma once

#include <optional>

#include "peakwait/fast/policy.hpp"

namespace peakwait {

/// What an algorithm earns at one supply.
struct AtSupply {
  Count supply;
  Law allocated;
  Rational opt;
  Rational expected_revenue;
  Rational ratio;
  Case proof_case;
};

/// The start of a list of bids that budgets make long or endless, or else the whole list.
struct LeadingBids {
  BidProfile bids;
  /// Unless they are the whole list: the last supply at which they give its results, which is `forever`
  /// if they reach its last peak.
  std::optional<Count> decide_up_to = {};
};

/// All that `analyze` reports.
struct Analysis {
  BidProfile bids;
  CriticalPoints points;
  Model model;
  PolicyMaker make_policy;
  std::string policy;  ///< Its name, which is only for show.
  WorstRatio worst;
  std::optional<AtSupply> at_supply;
  std::optional<Count> decide_up_to = {};  ///< As in `LeadingBids`.

  /// Whether it is of the policy that this function makes, such as `paper_policy`.
  [[nodiscard]] bool is_of(decltype(&paper_policy) maker) const {
    const auto* own = make_policy.target<decltype(maker)>();
    return own != nullptr && *own == maker;
  }
  /// The last supply that `worst` covers, or `forever`.
  [[nodiscard]] Count last_supply() const { return decide_up_to.value_or(forever); }
};

Analysis analyze(BidProfile bids, std::optional<Count> supply = {}, Model model = Model::whole,
                 const PolicyMaker& make_policy = paper_policy);

/// The same, over the supplies that these bids decide.
Analysis analyze_leading(LeadingBids leading, std::optional<Count> supply = {}, Model model = Model::whole,
                         const PolicyMaker& make_policy = paper_policy);

}  // namespace peakwait
