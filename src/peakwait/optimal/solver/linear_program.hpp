#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <utility>
#include <vector>

namespace peakwait::solver {

/// Clp gave up for numerical reasons, so its values mean nothing.
struct SimplexFailed : std::exception {};

/// COIN-OR Clp, for a program that grows between solves. It maximises column 0, which lies in 0…1.
class LinearProgram {
 public:
  using Entries = std::vector<std::pair<int, double>>;
  static constexpr double unbounded = 1e30;

  LinearProgram();
  ~LinearProgram();

  /// Each returns the new number. Entries may refer only to what has been added already.
  int add_row(double low, double high, const Entries& by_column = {});
  int add_column(const Entries& by_row, double low = 0);

  void turn_off_scaling();
  /// Starts from the last basis. Returns whether it finished in time, or throws `SimplexFailed`.
  bool solve(double seconds);
  /// Pivots so far, and some more for the set-up of each solve.
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] double value(int column) const;
  [[nodiscard]] double price(int row) const;

 private:
  /// Rows or columns not yet handed over; Clp copies its matrix each time.
  struct Batch {
    std::vector<double> low;
    std::vector<double> high;
    std::vector<int> starts = {0};
    std::vector<int> indices;
    std::vector<double> values;
    void add(double lowest, double highest, const Entries& entries);
    [[nodiscard]] int size() const { return static_cast<int>(low.size()); }
  };
  void hand_over();

  struct Handle;
  std::unique_ptr<Handle> clp_;
  Batch rows_;
  Batch columns_;
  bool has_new_columns_ = true;
  std::int64_t steps_ = 0;
};

}  // namespace peakwait::solver
