#include "optimal/solver/proposal.hpp"

#include <algorithm>
#include <cmath>

#include "optimal/solver/network.hpp"
#include "optimal/solver/responses.hpp"
#include "optimal/solver/rounding.hpp"

namespace peakwait::solver {
namespace {

/// Column generation: solve on the legs so far, let the best responses to the dual bring more, and repeat.
class Solver {
 public:
  Solver(const BidProfile& bids, const Effort& effort, Count waits)
      : effort_(effort), terrain_(bids, waits), network_(terrain_) {}

  Proposal run() {
    if (terrain_.deadline() * terrain_.last_stop() > 3000) warm_up();
    network_.add(Waits(static_cast<std::size_t>(terrain_.last_stop())));
    bool in_time = true;
    do {
      in_time = network_.solve([this] { return seconds_left(); });
      if (in_time && network_.ratio() > lower_)
        std::tie(lower_, flow_) = std::pair{network_.ratio(), network_.flow()};
      if (effort_.progress) effort_.progress(upper_ - lower_);
    } while (in_time && upper_ - lower_ > terrain_.tolerance() && add_legs());
    return {plan_from(flow_, terrain_), supplies_from(terrain_.normalised(weights_), terrain_),
            terrain_.coarse(), !in_time};
  }

 private:
  [[nodiscard]] double seconds_left() const {
    if (network_.steps() > effort_.steps || (effort_.cancelled && effort_.cancelled())) return 0;
    return (effort_.time - (std::chrono::steady_clock::now() - start_)).count();
  }

  Responses respond_to(const Weights& weights) {
    Responses responses(terrain_, weights);
    if (responses.value() < upper_) std::tie(upper_, weights_) = std::pair{responses.value(), weights};
    return responses;
  }

  /// The dual jumps about from round to round, so it is first tried mixed with the best weights so far.
  bool add_legs() {
    const Weights dual = network_.weights();
    for (const double steadiness : {0.8, 0.0}) {
      Weights mixed;
      for (const auto& [supply, weight] : dual) mixed[supply] += (1 - steadiness) * weight;
      for (const auto& [supply, weight] : weights_) mixed[supply] += steadiness * weight;
      bool added = false;
      for (const Waits& schedule : respond_to(terrain_.normalised(mixed)).better_than(lower_ + 1e-9, 300)) {
        added = network_.add(schedule) || added;
      }
      if (added) return true;
    }
    return false;
  }

  /// Multiplicative weights get within about 0.003 cheaply, which spares the simplex method its worst rounds.
  void warm_up() {
    constexpr int rounds = 500;
    constexpr int rounds_kept = 60;
    std::map<Count, double> earned;  // By supply, the sum of the responses' ratios.
    for (const Count supply : terrain_.waits()) earned[std::max<Count>(supply, 1)] = 0;
    Weights average;
    for (int round = 1; round <= rounds && seconds_left() > 0; ++round) {
      const double least = std::ranges::min_element(earned, {}, &Weights::value_type::second)->second;
      Weights weights = earned;
      for (auto& [supply, weight] : weights)
        weight = std::exp(60 * (least - weight) / std::sqrt(round)) / terrain_.opt(supply);
      weights = terrain_.normalised(weights);
      for (const auto& [supply, weight] : weights) average[supply] += round * weight;
      const Waits schedule = Responses(terrain_, weights).best();
      const std::vector<Leg> legs = legs_of(schedule, {}, terrain_);
      for (auto& [supply, sum] : earned) {
        double revenue = terrain_.start(supply);
        for (const Leg& leg : legs) revenue += terrain_.gain(leg, supply);
        sum += revenue / terrain_.opt(supply);
      }
      for (const Leg& leg : legs) flow_[leg] += 1.0 / rounds;
      if (round > rounds - rounds_kept) network_.add(schedule);
    }
    respond_to(terrain_.normalised(average));
  }

  const Effort& effort_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Terrain terrain_;
  Network network_;
  double lower_ = 0;
  double upper_ = 2;
  Flow flow_;
  Weights weights_;
};

}  // namespace

Proposal propose(const BidProfile& bids, const Effort& effort) {
  const std::vector<Count> stops = stops_of(bids);
  if (stops.size() <= 1)
    return {{stops, {}}, {{1, 1}}};  // Selling up to the only peak is best at every supply.
  if (bids.tier_of(stops.back()) - bids.tiers().begin() >= 5000) {
    throw TooLarge("the best policy is computed for at most 5,000 prices up to the last peak");
  }
  const bool can_be_fine = stops.back() <= finest_grid_units || stops.size() <= 3;
  return Solver(bids, effort, effort.waits.value_or(can_be_fine ? finest_grid_units : 500)).run();
}

}  // namespace peakwait::solver
