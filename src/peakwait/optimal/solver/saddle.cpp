#include "peakwait/optimal/solver/saddle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "peakwait/optimal/solver/projections.hpp"

namespace peakwait::solver {
namespace {

/// For each of `finer`, the position of the last of `coarser` that is not above it.
std::vector<std::size_t> places_in(const std::vector<Count>& coarser, const std::vector<Count>& finer) {
  std::vector<std::size_t> places;
  places.reserve(finer.size());
  for (const Count value : finer)
    places.push_back(
        static_cast<std::size_t>(std::ranges::upper_bound(coarser, value) - coarser.begin() - 1));
  return places;
}

/// Reflects `here` in `next`, and then moves it a share of the way to `anchor`.
void reflect(Numbers& here, const Numbers& next, const Numbers& anchor, double share) {
  for (std::size_t k = 0; k < here.size(); ++k)
    here[k] = (1 - share) * (2 * next[k] - here[k]) + share * anchor[k];
}

template <class Visit>
void for_each_cell(const Table& table, const Visit& visit) {
  for (std::size_t s = 0; s < table.size(); ++s) {
    for (std::size_t k = 0; k < table[s].size(); ++k) visit(s, k);
  }
}

double squared(double x) { return x * x; }

}  // namespace

Saddle::Saddle(const Terrain& terrain, Grid grid)
    : terrain_(terrain),
      payoffs_(terrain, std::move(grid)),
      point_{payoffs_.filled(1), {}, payoffs_.filled(0)},
      unrest_(payoffs_.filled(1)) {
  point_.weights.assign(payoffs_.start().size(), 1 / static_cast<double>(payoffs_.start().size()));
}

void Saddle::move_to(Grid finer) {
  const Grid old = grid();
  payoffs_ = Payoffs(terrain_, std::move(finer));
  unrest_ = payoffs_.filled(1);
  const Point was =
      std::exchange(point_, {payoffs_.filled(0), Numbers(grid().supplies.size()), payoffs_.filled(0)});
  const auto supply_places = places_in(grid().supplies, old.supplies);
  for (std::size_t i = 0; i < supply_places.size(); ++i) point_.weights[supply_places[i]] = was.weights[i];
  const auto stage_places = places_in(old.stops, grid().stops);
  const auto wait_places = places_in(old.waits, grid().waits);
  const Table slopes = payoffs_.slopes(point_.weights);
  for (std::size_t s = slopes.size(); s-- > 0;) {
    const std::size_t stage = stage_places[s];
    const bool is_new = old.stops[stage] != grid().stops[s];
    for (std::size_t k = 0; k < slopes[s].size(); ++k) {
      point_.departed[s][k] = was.departed[stage][wait_places[k]];
      if (is_new) {  // The toll that keeps it level with the stage that it was part of.
        const bool has_next = s + 1 < slopes.size() && k < slopes[s + 1].size();
        point_.tolls[s][k] = std::max(0.0, slopes[s][k] + (has_next ? point_.tolls[s + 1][k] : 0));
      } else {
        const auto sharing = std::ranges::equal_range(wait_places, wait_places[k]).size();
        point_.tolls[s][k] = was.tolls[stage][wait_places[k]] / static_cast<double>(sharing);
      }
    }
  }
}

// Pock and Chambolle's diagonal step sizes, which converge however the rows and columns are scaled. A row is
// scaled by about its present weight, and a column by how far it has lately moved.
void Saddle::choose_step_sizes() {
  const Numbers& weights = point_.weights;
  const std::size_t last = weights.size() - 1;
  Numbers scale(weights.size());
  for (std::size_t i = 0; i <= last; ++i) {
    const double around = weights[i == 0 ? 0 : i - 1] + weights[i] + weights[std::min(i + 1, last)];
    scale[i] = balance_ * (around / 3 + 0.03 / static_cast<double>(weights.size()));
  }
  weight_steps_ = payoffs_.shares(unrest_, Steps::absolute);
  for (std::size_t i = 0; i <= last; ++i) weight_steps_[i] = scale[i] / std::max(weight_steps_[i], 1e-2);
  Table own = payoffs_.slopes(scale, Steps::absolute);
  for_each_cell(own, [&](auto s, auto k) { own[s][k] = std::max(own[s][k], 1e-10 * balance_); });
  stiffness_ = own;
  toll_steps_ = payoffs_.filled(0);
  for_each_cell(own, [&](auto s, auto k) {
    if (s == 0) return;
    const double row_scale = (own[s - 1][k] + own[s][k]) / 20 + balance_ * point_.tolls[s][k] / 10;
    stiffness_[s - 1][k] += row_scale;
    stiffness_[s][k] += row_scale;
    toll_steps_[s][k] = row_scale / (unrest_[s - 1][k] + unrest_[s][k]);
  });
  for_each_cell(own, [&](auto s, auto k) { stiffness_[s][k] /= unrest_[s][k]; });
}

void Saddle::learn_scales(const Point& before) {
  const auto moved = [&](auto s, auto k) { return std::abs(point_.departed[s][k] - before.departed[s][k]); };
  double total = 0;
  double total_stiffness = 0;
  for_each_cell(unrest_, [&](auto s, auto k) {
    total += moved(s, k) * stiffness_[s][k];
    total_stiffness += stiffness_[s][k];
  });
  const auto [policy, adversary] = distances(before, point_);
  if (total <= 0 || policy <= 0 || adversary <= 0) return;
  for_each_cell(unrest_, [&](auto s, auto k) {
    const double against_mean = std::min(moved(s, k) * total_stiffness / total, 30.0);
    unrest_[s][k] = std::lerp(unrest_[s][k], 0.1 + 0.9 * against_mean, 0.3);
  });
  // The two sides do best when they have about equally far to go.
  balance_ = std::clamp(balance_ * std::sqrt(std::sqrt(0.6 * adversary / policy)), 1e-2, 1e4);
}

void Saddle::step(const Point& from, Point& to) const {
  Table ahead = payoffs_.slopes(from.weights);
  for (std::size_t s = 0; s < ahead.size(); ++s) {
    const Numbers& was = from.departed[s];
    Numbers& now = to.departed[s];
    for (std::size_t k = 0; s + 1 < ahead.size() && k < ahead[s + 1].size(); ++k)
      ahead[s][k] += from.tolls[s + 1][k];
    for (std::size_t k = 0; k < now.size(); ++k)
      now[k] = was[k] + (ahead[s][k] - from.tolls[s][k]) / stiffness_[s][k];
    project_on_distribution_functions(now, stiffness_[s]);
    for (std::size_t k = 0; k < now.size(); ++k) ahead[s][k] = 2 * now[k] - was[k];
    for (std::size_t k = 0; s > 0 && k < now.size(); ++k)
      to.tolls[s][k] = std::max(0.0, from.tolls[s][k] + toll_steps_[s][k] * (ahead[s][k] - ahead[s - 1][k]));
  }
  const Numbers shares = payoffs_.shares(ahead);
  for (std::size_t i = 0; i < shares.size(); ++i)
    to.weights[i] = from.weights[i] + weight_steps_[i] * (ratio_ - payoffs_.start()[i] - shares[i]);
  project_on_probabilities(to.weights, weight_steps_);
}

std::pair<double, double> Saddle::distances(const Point& a, const Point& b) const {
  double policy = 0;
  double adversary = 0;
  for_each_cell(stiffness_, [&](auto s, auto k) {
    policy += squared(a.departed[s][k] - b.departed[s][k]) * stiffness_[s][k];
    if (s > 0) adversary += squared(a.tolls[s][k] - b.tolls[s][k]) / toll_steps_[s][k];
  });
  for (std::size_t i = 0; i < weight_steps_.size(); ++i)
    adversary += squared(a.weights[i] - b.weights[i]) / weight_steps_[i];
  return {policy, adversary};
}

void Saddle::advance(Count most, const std::function<bool()>& must_stop) {
  choose_step_sizes();
  ratio_ = upper();
  const Point anchor = point_;
  Point here = point_;
  double first_move = 0;
  for (Count taken = 0; taken < most && !must_stop(); ++taken, ++steps_) {
    step(here, point_);
    work_ += payoffs_.work();
    if (taken % 16 == 0) {
      const auto [policy, adversary] = distances(here, point_);
      if (taken == 0) first_move = policy + adversary;
      if (taken >= 32 && policy + adversary < first_move / 25) break;
    }
    const double share = 1 / static_cast<double>(taken + 2);
    reflect(here.weights, point_.weights, anchor.weights, share);
    for (std::size_t s = 0; s < here.departed.size(); ++s) {
      reflect(here.departed[s], point_.departed[s], anchor.departed[s], share);
      reflect(here.tolls[s], point_.tolls[s], anchor.tolls[s], share);
    }
  }
  learn_scales(anchor);
}

Table Saddle::policy() const {
  Table departed = point_.departed;
  for (std::size_t s = 1; s < departed.size(); ++s) {
    for (std::size_t k = 0; k < departed[s].size(); ++k)
      departed[s][k] = std::min(departed[s][k], departed[s - 1][k]);
  }
  return departed;
}

double Saddle::lower() const {
  Numbers shares = payoffs_.shares(policy());
  for (std::size_t i = 0; i < shares.size(); ++i) shares[i] += payoffs_.start()[i];
  return std::ranges::min(shares);
}

double Saddle::upper() const {
  const Table slopes = payoffs_.slopes(point_.weights);
  Numbers onward(slopes.front().size());  // The most to gain from a stage on, after at least this wait.
  for (std::size_t s = slopes.size(); s-- > 0;) {
    double gain = 0;
    double best = 0;
    for (std::size_t k = slopes[s].size(); k-- > 0;) {
      gain += slopes[s][k];
      onward[k] = best = std::max(best, gain + onward[k]);
    }
  }
  return std::inner_product(point_.weights.begin(), point_.weights.end(), payoffs_.start().begin(),
                            onward[0]);
}

}  // namespace peakwait::solver
