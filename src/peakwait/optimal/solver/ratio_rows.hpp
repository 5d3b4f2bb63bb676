#pragma once

#include "peakwait/optimal/solver/linear_program.hpp"
#include "peakwait/optimal/solver/terrain.hpp"

namespace peakwait::solver {

/// The constraints E[f(X_M)] ≥ α·OPT(M), as rows of a linear program.
class RatioRows {
 public:
  virtual ~RatioRows() = default;
  /// A new leg's coefficients.
  [[nodiscard]] virtual LinearProgram::Entries entries(const Leg& leg) const = 0;
  /// Adds the rows of any of these supplies that are missing. Returns whether there were any.
  virtual bool enforce(const std::vector<Count>& supplies, const std::map<Leg, int>& columns) = 0;
  /// The dual solution: what the adversary plays.
  [[nodiscard]] virtual Weights weights() const = 0;
};

std::unique_ptr<RatioRows> ratio_rows_for(const Terrain& terrain, LinearProgram& program);

}  // namespace peakwait::solver
