#include "optimal/solver/ratio_rows.hpp"

namespace peakwait::solver {
namespace {

/// One row for each supply, as written. The rows are dense, so only those found wanting are added.
class PlainRows final : public RatioRows {
 public:
  PlainRows(const Terrain& terrain, LinearProgram& program) : terrain_(terrain), program_(program) {
    program.turn_off_scaling();  // Every coefficient is already a share of OPT.
    enforce({terrain.deadline()}, {});
  }

  [[nodiscard]] LinearProgram::Entries entries(const Leg& leg) const override {
    LinearProgram::Entries column;
    for (const auto& [supply, row] : rows_)
      column.emplace_back(row, terrain_.gain(leg, supply) / terrain_.opt(supply));
    return column;
  }

  bool enforce(const std::vector<Count>& supplies, const std::map<Leg, int>& columns) override {
    const std::size_t before = rows_.size();
    for (const Count supply : supplies) {
      if (rows_.contains(supply)) continue;
      const double optimum = terrain_.opt(supply);
      LinearProgram::Entries row = {{0, -1}};
      for (const auto& [leg, column] : columns)
        row.emplace_back(column, terrain_.gain(leg, supply) / optimum);
      rows_[supply] = program_.add_row(-terrain_.start(supply) / optimum, LinearProgram::unbounded, row);
    }
    return rows_.size() > before;
  }

  [[nodiscard]] Weights weights() const override {
    Weights weights;
    for (const auto& [supply, row] : rows_) weights[supply] = program_.price(row) / terrain_.opt(supply);
    return terrain_.normalised(weights);
  }

 private:
  const Terrain& terrain_;
  LinearProgram& program_;
  std::map<Count, int> rows_;
};

/// Every supply at once, by differences. With few price levels the slope of a leg's revenue seldom
/// changes, so its column is sparse, and thousands of tight rows stay cheap.
///
///   step row M:   surplus(M) − surplus(M−1) = slope(M) + the start's step − α·(OPT(M) − OPT(M−1))
///   slope row M:  slope(M) − slope(M−1) = the legs' changes of slope
class DifferencedRows final : public RatioRows {
 public:
  DifferencedRows(const Terrain& terrain, LinearProgram& program)
      : terrain_(terrain), program_(program), last_(static_cast<int>(terrain.deadline())) {
    for (int m = 1; m <= last_; ++m) {
      const double start = -last_ * (terrain.start(m) - terrain.start(m - 1));
      program.add_row(start, start, {{0, -last_ * (terrain.opt(m) - terrain.opt(m - 1))}});
    }
    for (int m = 1; m <= last_; ++m) program.add_row(0, 0);
    for (int m = 1; m <= last_; ++m) {
      const double goes_on = m < last_ ? 1 : 0;
      program.add_column({{step_row(m), -1}, {step_row(m + 1), goes_on}});
      program.add_column({{step_row(m), 1}, {slope_row(m), -1}, {slope_row(m + 1), goes_on}},
                         -LinearProgram::unbounded);
    }
  }

  [[nodiscard]] LinearProgram::Entries entries(const Leg& leg) const override {
    LinearProgram::Entries column;
    const BidProfile& bids = terrain_.bids();
    double slope = 0;
    Count x = terrain_.stop(leg.from) + 1;
    for (auto tier = bids.tier_of(x); x <= terrain_.stop(leg.to) && x + leg.wait <= last_;
         x = tier++->end + 1) {
      const double price = last_ * terrain_.f(x) / static_cast<double>(x);
      column.emplace_back(step_row(x + leg.wait), last_ * (terrain_.f(x) - terrain_.f(x - 1)) - price);
      column.emplace_back(slope_row(x + leg.wait), price - std::exchange(slope, price));
    }
    if (x + leg.wait <= last_) column.emplace_back(slope_row(x + leg.wait), -slope);
    return column;
  }

  bool enforce(const std::vector<Count>& /*supplies*/, const std::map<Leg, int>& /*columns*/) override {
    return false;
  }

  [[nodiscard]] Weights weights() const override {
    Weights weights;
    for (int m = 1; m <= last_; ++m)
      weights[m] = program_.price(step_row(m)) - (m < last_ ? program_.price(step_row(m + 1)) : 0);
    return terrain_.normalised(weights);
  }

 private:
  static int step_row(Count supply) { return static_cast<int>(supply) - 1; }
  [[nodiscard]] int slope_row(Count supply) const { return last_ + step_row(supply); }

  const Terrain& terrain_;
  LinearProgram& program_;
  int last_;
};

}  // namespace

std::unique_ptr<RatioRows> ratio_rows_for(const Terrain& terrain, LinearProgram& program) {
  const bool few_levels = 10 * std::ssize(terrain.bids().tiers()) < terrain.deadline();
  if (few_levels && terrain.deadline() > 100 && !terrain.coarse())
    return std::make_unique<DifferencedRows>(terrain, program);
  return std::make_unique<PlainRows>(terrain, program);
}

}  // namespace peakwait::solver
