#include "peakwait/optimal/solver/linear_program.hpp"

#include <cmath>
#include <coin/ClpSimplex.hpp>

namespace peakwait::solver {

LinearProgram::LinearProgram() : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->setPrimalTolerance(1e-9);
  clp_->setDualTolerance(1e-9);
  clp_->addColumn(0, nullptr, nullptr, 0, 1, -1);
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
  return clp_->numberRows() + rows_.size() - 1;
}

int LinearProgram::add_column(const Entries& by_row, double low) {
  columns_.add(low, unbounded, by_row);
  has_new_columns_ = true;
  return clp_->numberColumns() + columns_.size() - 1;
}

void LinearProgram::hand_over() {
  if (rows_.size() > 0) {
    clp_->addRows(rows_.size(), rows_.low.data(), rows_.high.data(), rows_.starts.data(),
                  rows_.indices.data(), rows_.values.data());
  }
  if (columns_.size() > 0) {
    clp_->addColumns(columns_.size(), columns_.low.data(), columns_.high.data(), nullptr,
                     columns_.starts.data(), columns_.indices.data(), columns_.values.data());
  }
  rows_ = {};
  columns_ = {};
}

void LinearProgram::turn_off_scaling() { clp_->scaling(0); }

bool LinearProgram::solve(double seconds) {
  hand_over();
  clp_->setMaximumWallSeconds(seconds);
  // New columns leave the basis feasible, and new rows leave it optimal.
  if (std::exchange(has_new_columns_, false)) {
    clp_->primal();
  } else {
    clp_->dual();
  }
  steps_ += 100 + clp_->numberIterations();
  if (!clp_->isProvenOptimal() && !clp_->isIterationLimitReached()) throw SimplexFailed();
  return clp_->isProvenOptimal();
}

double LinearProgram::value(int column) const { return clp_->getColSolution()[column]; }

double LinearProgram::price(int row) const { return clp_->getRowPrice()[row]; }

}  // namespace peakwait::solver
