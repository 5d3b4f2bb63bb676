#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "peakwait/claims/steps.hpp"
#include "peakwait/engine/bidder.hpp"
#include "peakwait/engine/critical_points.hpp"
#include "peakwait/engine/state_machine.hpp"
#include "peakwait/engine/walk.hpp"
#include "peakwait/fast/by_levels.hpp"

namespace peakwait {

/// An algorithm on one bid profile: what the claims of Sections 1 to 3 are about.
class Subject {
 public:
  /// Walks every run of `algorithm`, so that the laws are those of the code that really runs.
  Subject(BidProfile bids, const Algorithm& algorithm);
  /// The paper's algorithm with its laws in closed form, for bids with too many runs to walk.
  explicit Subject(BidProfile bids);
  /// The paper's algorithm, walked if that is quick.
  static Subject walked_if_small(BidProfile bids);

  [[nodiscard]] const BidProfile& bids() const { return bids_; }
  [[nodiscard]] const CriticalPoints& points() const { return points_; }
  /// One past the supply at which every run has reached the last peak and sold all that it will.
  [[nodiscard]] Count last_supply() const { return points_.horizon() + 1; }

  [[nodiscard]] bool walked_to(Count supply) const { return traces_ && supply <= last_supply(); }
  /// Throws `TooLarge` if the runs were not walked that far.
  [[nodiscard]] const std::vector<Trace>& traces(Count supply = 0) const;
  [[nodiscard]] Law allocation_law(Count supply, Model model) const;
  [[nodiscard]] Law wait_law(Count i, Model model) const;

 private:
  BidProfile bids_;
  CriticalPoints points_;
  std::optional<std::vector<Trace>> traces_;
};

/// A subject at one supply, with Section 3's symbols. The subject must outlive it.
struct Instance {
  Instance(const Subject& of, Count supply, Model in);

  /// Whether b_i < M ≤ b_{i+1} for some 1 ≤ i < K, as Section 3 assumes.
  [[nodiscard]] bool between_peaks() const { return proof_case != Case::first && proof_case != Case::last; }
  [[nodiscard]] Rational alg_over_opt() const { return competitive_ratio(alg, opt); }
  [[nodiscard]] Rational u(Count l) const { return subject.bids().price(l); }

  const Subject& subject;
  Model model;
  Case proof_case;
  Count m;           ///< M
  Count i;           ///< b_i < M ≤ b_{i+1}
  Count b;           ///< b_i
  Count m_prime;     ///< M′ = M − b_i
  Count d_before;    ///< D_{i−1}
  Count a;           ///< a_{i+1}, between peaks
  Count d;           ///< D_i, between peaks
  Law x;             ///< The law of X
  Law below;         ///< Its part with X < b_i
  Law above;         ///< Its part with X > b_i
  Rational at_peak;  ///< Pr[X = b_i]
  Rational opt;
  Rational alg;
};

enum class Depth { quick, full };

/// How widely to check, and which algorithm. Tests hand in wrong ones to see the checks fail.
struct Scope {
  Depth depth = Depth::quick;
  Seed seed = 1;
  Algorithm algorithm = literal_algorithm;

  [[nodiscard]] Count quick_or_full(Count quick, Count full) const {
    return depth == Depth::full ? full : quick;
  }
};

/// Names an instance. Of two witnesses, the one with the lower `size` is shown.
struct Label {
  std::string bids;  ///< As `--bids` takes them, or empty where `detail` says it all.
  std::optional<Count> supply = {};
  std::string detail = {};
  std::vector<Rational> size = {};
};

/// Orders instances by number of bids, then supply, then the sum of the bids.
Label label_of(const BidProfile& bids, std::optional<Count> supply = {});

inline Label described(std::string detail, std::vector<Rational> size = {}) {
  return {"", {}, std::move(detail), std::move(size)};
}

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
  Scope scope = {};                  ///< Its algorithm is not used.
};

// The ways to check a claim. Trials are on instances of its own, or on the user's bids.
using ProfileCheck = Check(const Subject&);
using SupplyCheck = Check(const Instance&);
using OwnTrials = std::vector<Trial>(const Scope&);
using GivenTrials = std::vector<Trial>(const Given&);

/// A statement of the paper, as data. It sets whichever of the ways to check it apply.
struct Claim {
  std::string id;
  std::optional<Model> model = {};
  std::function<ProfileCheck> on_profile = {};
  std::function<SupplyCheck> at_supply = {};
  std::function<OwnTrials> trials = {};
  std::string trials_are = {};  ///< What the trials range over, and whether they are sampled.
  std::function<GivenTrials> on_given = {};
  [[nodiscard]] bool is_about_bidders() const { return id == "thm-4.2-truthful" || id == "quota"; }
};

/// Every claim, in the paper's order. One that depends on the model is listed once for each.
const std::vector<Claim>& all_claims();

}  // namespace peakwait
