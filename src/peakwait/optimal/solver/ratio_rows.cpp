#include "peakwait/optimal/solver/ratio_rows.hpp"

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

}  // namespace

std::unique_ptr<RatioRows> ratio_rows_for(const Terrain& terrain, LinearProgram& program) {
  return std::make_unique<PlainRows>(terrain, program);
}

}  // namespace peakwait::solver
