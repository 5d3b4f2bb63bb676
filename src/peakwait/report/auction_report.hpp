#pragma once

#include "peakwait/audit/built_in.hpp"
#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

/// All that `auction` reports: the benchmark, and then one run, the exact mean, or an estimate.
struct AuctionReport {
  std::string name;  ///< Its value in the `--each` column.
  Auction auction;
  const NamedMechanism* mechanism;
  Market market;
  Rational delta;
  std::optional<std::string> policy;  ///< A program has none.
  std::optional<Seed> seed;
  bool shows_gamma;
  /// With a benchmark, S is the sample, and a run with no split is the single sale.
  std::optional<std::pair<Draw, Outcome>> run = {};
  std::optional<Rational> exact = {};
  std::optional<SampledRevenue> estimate = {};
  std::optional<std::string> impossible = {};  ///< What a run of the program did that no auction can.

  /// The exact mean, or else the estimate, or else that of the run.
  [[nodiscard]] Rational revenue() const;
  /// The winners' value for their copies, if there is a run or an estimate of what `revenue` is about.
  [[nodiscard]] std::optional<Rational> welfare() const;
  [[nodiscard]] bool is_outside() const { return !policy; }
  /// Whether it has a revenue theorem whose hypothesis holds.
  [[nodiscard]] bool has_guarantee() const {
    return mechanism->theorem_applies && mechanism->theorem_applies(market, delta);
  }
  /// Whether it discounts by γ for the sake of that theorem, as the paper's auction does.
  [[nodiscard]] bool has_discount() const { return mechanism->theorem_applies && mechanism->uses_gamma; }
};

Json to_json(const AuctionReport& report);
std::string to_text(const AuctionReport& report);

/// A warning, if a built-in auction was given budgets and is not truthful for them.
std::string budget_sentence(const AuctionReport& report);

/// Several auctions, mechanisms or γ: a row for each.
Json to_json(const std::vector<AuctionReport>& reports);
std::string to_text(const std::vector<AuctionReport>& reports);
std::string to_csv(const std::vector<AuctionReport>& reports);

}  // namespace peakwait
