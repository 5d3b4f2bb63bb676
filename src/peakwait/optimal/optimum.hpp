#pragma once

#include <chrono>

#include "peakwait/exact/bounds.hpp"
#include "peakwait/fast/policy.hpp"
#include "peakwait/optimal/certificate.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

struct Effort {
  /// The solver stops after this long, and the bounds found so far are certified.
  std::chrono::duration<double> time{45};
  /// Or after about this many steps of work, which unlike the clock gives the same result every time.
  Count steps = forever;
  /// The most waits on the grid. By default from 2,000 to 100,000: the fewer stops, the more.
  std::optional<Count> waits = {};
  /// Stops the solver as running out of time does.
  std::function<bool()> cancelled = {};
  /// Called after each round with the solver's own, unproved, gap.
  std::function<void(double gap)> progress = {};
  /// The gap at which to stop. By default the larger the book, the wider.
  std::optional<double> gap = {};
};

struct Optimum {
  Certificate certificate;
  bool coarse = false;
  bool out_of_time = false;
};

/// Encloses the best ratio that any online algorithm has on these bids. A linear program proposes a
/// policy and a law of supplies in floating point, and both bounds are then computed from them exactly.
Optimum best_online_ratio(const BidProfile& bids, const Effort& effort = {});

/// The policy behind the lower bound, for whole copies only. Its solver is limited in steps and not in
/// time, so that a seed always means the same run.
std::unique_ptr<Policy> optimal_policy(const BidProfile& bids);

/// e/(e+1), the ratio that the paper cites as out of reach in general.
inline Enclosure cited_upper_bound() {
  const Enclosure e = exp_of(1);
  return {e.low / (e.low + 1), e.high / (e.high + 1)};
}

Json to_json(const Certificate& certificate);

/// Throws `InputError` if it is not in the format. Whether it is true is for `fault_in` to say.
Certificate read_certificate(const Json& stored);

}  // namespace peakwait
