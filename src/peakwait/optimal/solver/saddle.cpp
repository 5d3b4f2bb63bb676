#include <numeric>

#include "peakwait/optimal/solver/solver.hpp"

namespace peakwait::solver {
namespace {

/// Halpern's step: reflects `here` in `next`, and then moves it a share of the way back to `anchor`.
void reflect(Point& here, const Point& next, const Point& anchor, double share) {
  const auto in_row = [share](Numbers& row, const Numbers& mirror, const Numbers& home) {
    for (std::size_t k = 0; k < row.size(); ++k)
      row[k] = (1 - share) * (2 * mirror[k] - row[k]) + share * home[k];
  };
  in_row(here.weights, next.weights, anchor.weights);
  for (std::size_t s = 0; s < here.departed.size(); ++s) {
    in_row(here.departed[s], next.departed[s], anchor.departed[s]);
    in_row(here.tolls[s], next.tolls[s], anchor.tolls[s]);
  }
}

/// What stage `s` is paid for having begun by wait `k`, since that lets the next one begin.
double refund(const Table& tolls, std::size_t s, std::size_t k) {
  return s + 1 < tolls.size() && k < tolls[s + 1].size() ? tolls[s + 1][k] : 0;
}

/// For each of `values`, the position of the last of `marks` that is not above it.
std::vector<std::size_t> places_in(const std::vector<Count>& marks, const std::vector<Count>& values) {
  return mapped(values, [&](Count value) {
    return static_cast<std::size_t>(std::ranges::upper_bound(marks, value) - marks.begin() - 1);
  });
}

}  // namespace

Saddle::Saddle(const Terrain& terrain, Grid grid) : terrain_(terrain), payoffs_(terrain, std::move(grid)) {
  const std::size_t supplies = payoffs_.start().size();
  point_ = {payoffs_.filled(1), Numbers(supplies, 1 / static_cast<double>(supplies)), payoffs_.filled(0)};
  metric_.use_grid(terrain, payoffs_.grid());
}

Count Saddle::advance(Count most, const std::function<bool(Count work)>& must_stop) {
  constexpr Count steps_between_looks = 16;
  constexpr double settled = 1.0 / 25;  // The square of a step, against that of the first.
  metric_.fit(point_);
  const double ratio = upper();
  const Point anchor = point_;
  Point here = point_;
  double first_move = 0;
  Count taken = 0;
  for (; taken < most && !must_stop(payoffs_.work()); ++taken) {
    move_adversary(here, move_policy(here), ratio);
    if (taken % steps_between_looks == 0) {
      const auto [policy, adversary] = metric_.distances(here, point_);
      if (taken == 0) first_move = policy + adversary;
      if (taken > steps_between_looks && policy + adversary < first_move * settled) break;
    }
    reflect(here, point_, anchor, 1 / static_cast<double>(taken + 2));
  }
  metric_.learn(anchor, point_);
  return taken;
}

// The policy climbs its gradient. Returns where it would be after going twice as far.
Table Saddle::move_policy(const Point& from) {
  Table table = payoffs_.slopes(from.weights);
  for (std::size_t s = 0; s < table.size(); ++s) {
    const Numbers& was = from.departed[s];
    Numbers& now = point_.departed[s];
    for (std::size_t k = 0; k < now.size(); ++k)
      now[k] = was[k] + (table[s][k] + refund(from.tolls, s, k) - from.tolls[s][k]) / metric_.stiffness[s][k];
    project_on_distribution_functions(now, metric_.stiffness[s]);
    for (std::size_t k = 0; k < now.size(); ++k) table[s][k] = 2 * now[k] - was[k];
  }
  return table;
}

// A toll rises where a stage is ahead of the one before, and a weight where the share is below `ratio`. Any
// `ratio` gives the same result, but one near the optimum leaves little for the projection to do.
void Saddle::move_adversary(const Point& from, const Table& foreseen, double ratio) {
  for (std::size_t s = 1; s < foreseen.size(); ++s) {
    for (std::size_t k = 0; k < foreseen[s].size(); ++k) {
      const double lead = foreseen[s][k] - foreseen[s - 1][k];
      point_.tolls[s][k] = std::max(0.0, from.tolls[s][k] + metric_.toll_steps[s][k] * lead);
    }
  }
  const Numbers shares = payoffs_.shares(foreseen);
  for (std::size_t i = 0; i < shares.size(); ++i)
    point_.weights[i] = from.weights[i] + metric_.weight_steps[i] * (ratio - payoffs_.start()[i] - shares[i]);
  project_on_probabilities(point_.weights, metric_.weight_steps);
}

void Saddle::move_to(Grid finer) {
  const Grid old = grid();
  const Point was = point_;
  payoffs_ = Payoffs(terrain_, std::move(finer));
  metric_.use_grid(terrain_, grid());
  point_ = {payoffs_.filled(0), Numbers(grid().supplies.size()), payoffs_.filled(0)};
  const auto new_supply = places_in(grid().supplies, old.supplies);
  for (std::size_t i = 0; i < new_supply.size(); ++i) point_.weights[new_supply[i]] = was.weights[i];
  const auto old_stage = places_in(old.stops, grid().stops);
  const auto old_wait = places_in(old.waits, grid().waits);
  const Table slopes = payoffs_.slopes(point_.weights);
  for (std::size_t s = slopes.size(); s-- > 0;) {
    const bool is_new = old.stops[old_stage[s]] != grid().stops[s];
    for (std::size_t k = 0; k < slopes[s].size(); ++k) {
      point_.departed[s][k] = was.departed[old_stage[s]][old_wait[k]];
      // A new stage's toll keeps it level with the one that it was part of. An old toll is shared out.
      const auto sharing = static_cast<double>(std::ranges::equal_range(old_wait, old_wait[k]).size());
      point_.tolls[s][k] = is_new ? std::max(0.0, slopes[s][k] + refund(point_.tolls, s, k))
                                  : was.tolls[old_stage[s]][old_wait[k]] / sharing;
    }
  }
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
