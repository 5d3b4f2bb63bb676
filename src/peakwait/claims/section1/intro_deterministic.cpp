#include <fmt/format.h>

#include "peakwait/claims/section1/claims.hpp"
#include "peakwait/engine/adversary.hpp"
#include "peakwait/fast/schedule.hpp"

namespace peakwait::claims {

/// No deterministic policy has a constant ratio. Against the adversary's bids a policy that sells its
/// first copy is known by how long it then waits, so each wait up to the adversary's last copy is tried.
/// @claim intro-deterministic
std::vector<Trial> intro_deterministic(const Scope& /*scope*/) {
  std::vector<Trial> trials;
  for (const Count k : {3, 10, 40}) {
    for (Count wait = 0; wait <= k * k; ++wait) {
      const auto check = [=] {
        const Defeat found = defeat(fixed_wait_policy(ratio(wait, k - 1)), k);
        return Check{Steps().that("revenue/OPT", found.ratio).at_most("2/K", ratio(2, k))};
      };
      trials.push_back({{.bids = "", .detail = fmt::format("K = {}, waiting {}", k, wait)}, check});
    }
  }
  return trials;
}

}  // namespace peakwait::claims
