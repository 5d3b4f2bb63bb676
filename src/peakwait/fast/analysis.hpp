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

/// All that `analyze` reports.
struct Analysis {
  BidProfile bids;
  CriticalPoints points;
  Model model;
  std::string policy;
  WorstRatio worst;
  std::optional<AtSupply> at_supply;
};

Analysis analyze(BidProfile bids, std::optional<Count> supply = {}, Model model = Model::whole,
                 const PolicyMaker& make_policy = paper_policy);

}  // namespace peakwait
