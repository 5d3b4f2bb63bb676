#include "peakwait/optimal/solver/linear_program.hpp"

// Clp's classes hold strings, so their layout depends on the C++ library that Clp was built with, which need
// not be ours. Its C interface is safe with any. That lacks only a limit on wall time, for which this macro
// shows the model behind the handle.
#define CLP_EXTERN_C
#include <ClpSimplex.hpp>
// The next header needs the last one's names.
#include <Clp_C_Interface.h>

#include <cmath>

namespace peakwait::solver {

struct LinearProgram::Handle {
  Clp_Simplex* simplex = Clp_newModel();
  ~Handle() { Clp_deleteModel(simplex); }
};

LinearProgram::LinearProgram() : clp_(std::make_unique<Handle>()) {
  Clp_setLogLevel(clp_->simplex, 0);
  Clp_setPrimalTolerance(clp_->simplex, 1e-9);
  Clp_setDualTolerance(clp_->simplex, 1e-9);
  Batch first;
  first.add(0, 1, {});
  const double cost = -1;
  Clp_addColumns(clp_->simplex, 1, first.low.data(), first.high.data(), &cost, first.starts.data(), nullptr,
                 nullptr);
}

LinearProgram::~LinearProgram() = default;

void LinearProgram::Batch::add(double lowest, double highest, const Entries& entries) {
  low.push_back(lowest);
  high.push_back(highest);
  for (const auto& [index, value] : entries) {
    if (std::abs(value) < 1e-10) continue;
    indices.push_back(index);
    values.push_back(value);
  }
  starts.push_back(static_cast<int>(indices.size()));
}

int LinearProgram::add_row(double low, double high, const Entries& by_column) {
  if (!by_column.empty() && columns_.size() > 0) hand_over();
  rows_.add(low, high, by_column);
  return Clp_numberRows(clp_->simplex) + rows_.size() - 1;
}

int LinearProgram::add_column(const Entries& by_row, double low) {
  columns_.add(low, unbounded, by_row);
  has_new_columns_ = true;
  return Clp_numberColumns(clp_->simplex) + columns_.size() - 1;
}

void LinearProgram::hand_over() {
  if (rows_.size() > 0) {
    Clp_addRows(clp_->simplex, rows_.size(), rows_.low.data(), rows_.high.data(), rows_.starts.data(),
                rows_.indices.data(), rows_.values.data());
  }
  if (columns_.size() > 0) {
    Clp_addColumns(clp_->simplex, columns_.size(), columns_.low.data(), columns_.high.data(), nullptr,
                   columns_.starts.data(), columns_.indices.data(), columns_.values.data());
  }
  rows_ = {};
  columns_ = {};
}

void LinearProgram::turn_off_scaling() { Clp_scaling(clp_->simplex, 0); }

bool LinearProgram::solve(double seconds) {
  hand_over();
  clp_->simplex->model_->setMaximumWallSeconds(seconds);
  // New columns leave the basis feasible, and new rows leave it optimal.
  if (std::exchange(has_new_columns_, false)) {
    Clp_primal(clp_->simplex, 0);
  } else {
    Clp_dual(clp_->simplex, 0);
  }
  steps_ += 100 + Clp_numberIterations(clp_->simplex);
  const bool is_optimal = Clp_isProvenOptimal(clp_->simplex) != 0;
  if (!is_optimal && Clp_isIterationLimitReached(clp_->simplex) == 0) throw SimplexFailed();
  return is_optimal;
}

double LinearProgram::value(int column) const { return Clp_getColSolution(clp_->simplex)[column]; }

double LinearProgram::price(int row) const { return Clp_getRowPrice(clp_->simplex)[row]; }

}  // namespace peakwait::solver
