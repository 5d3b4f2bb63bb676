#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "peakwait/claims/instance.hpp"
#include "peakwait/claims/steps.hpp"
#include "peakwait/engine/bidder.hpp"
#include "peakwait/engine/state_machine.hpp"

namespace peakwait {

enum class Depth { quick, full };

/// How widely to check, and which algorithm. Tests hand in wrong ones to see the checks fail.
struct Scope {
  Depth depth = Depth::quick;
  Seed seed = 1;
  Algorithm algorithm = literal_algorithm;
};

/// Names an instance. Of two witnesses, the one with the lower `size` is shown.
struct Label {
  std::string bids;  ///< As `--bids` takes them, or empty where `detail` says it all.
  std::optional<Count> supply = {};
  std::string detail = {};
  std::vector<Rational> size = {};
};

/// Orders instances by number of bids, then supply, then the sum of the bids.
Label label_of(const BidProfile& bids, std::optional<Count> supply, std::string detail = {});

/// A check on an instance that the claim brings itself.
struct Trial {
  Label label;
  std::function<Check()> check;
};

/// The user's own bids. They must outlive any trials made from them.
struct Given {
  BidProfile bids;
  std::optional<Count> supply = {};
  std::vector<Bidder> bidders = {};  ///< Empty if there are too many for the auction's claims.
  Depth depth = Depth::quick;
  Seed seed = 1;
};

/// A statement of the paper, as data. It sets whichever of the ways to check it apply.
struct Claim {
  std::string id;
  std::optional<Model> model = {};
  std::function<Check(const Subject&)> on_profile = {};
  std::function<Check(const Instance&)> at_supply = {};
  std::function<std::vector<Trial>(const Scope&)> trials = {};
  std::string trials_are = {};  ///< What the trials range over, and whether they are sampled.
  std::function<std::vector<Trial>(const Given&)> on_given = {};  ///< Trials on the user's bids.
  [[nodiscard]] bool is_about_bidders() const { return id == "thm-4.2-truthful" || id == "quota"; }
};

/// Every claim, in the paper's order. One that depends on the model is listed once for each.
const std::vector<Claim>& all_claims();

}  // namespace peakwait
