#pragma once

#include "peakwait/fast/auction_revenue.hpp"
#include "peakwait/fast/replay.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

/// All that `auction` reports: the benchmark, and then one run, the exact mean, or an estimate.
struct AuctionReport {
  Auction auction;
  Market market;
  Rational delta;
  std::string policy;
  std::optional<Seed> seed = {};
  std::optional<std::pair<Draw, Outcome>> run = {};
  std::optional<Rational> exact = {};
  std::optional<Estimate> estimate = {};
  Rational standard_error = 0;  ///< Of the estimate.
  /// Set for the auction unit-demand, in which S is the sample, and a run with no split is the single sale.
  std::optional<Rational> benchmark = {};
  std::string name = {};  ///< Its value in the `--each` column.
  std::string mechanism = benchmark ? "unit-demand" : "paper";
  bool uses_gamma = !benchmark;
  bool is_outside = false;                     ///< It is a program, and `mechanism` its command.
  Rational sampled_welfare = 0;                ///< The mean over the runs of the estimate.
  std::optional<std::string> impossible = {};  ///< What a run of the program did that no auction can.

  /// The exact mean, or else the estimate, or else that of the run.
  [[nodiscard]] Rational revenue() const;
  /// The winners' value for their copies, if there is a run or an estimate of what `revenue` is about.
  [[nodiscard]] std::optional<Rational> welfare() const;
  /// Whether it is that built-in mechanism. A user's program may have the same name.
  [[nodiscard]] bool is(std::string_view built_in) const { return !is_outside && mechanism == built_in; }
  /// Whether it is one of the two auctions that split the bidders evenly, and have a revenue theorem.
  static bool has_halves(std::string_view name) { return name == "paper" || name == "last-offers"; }
  [[nodiscard]] bool has_halves() const { return !is_outside && has_halves(mechanism); }
  /// Whether that theorem's hypothesis holds.
  [[nodiscard]] bool has_guarantee() const;
};

Json to_json(const AuctionReport& report);
std::string to_text(const AuctionReport& report);

/// A warning, if a built-in auction was given budgets and is not truthful for them.
std::string budget_sentence(const AuctionReport& report);

/// Several auctions, mechanisms or γ: a row for each.
Json to_json(const std::vector<AuctionReport>& reports);
std::string to_text(const std::vector<AuctionReport>& reports);
std::string to_csv(const std::vector<AuctionReport>& reports);

/// What `auction --mechanism vcg` reports.
Json plain_vcg_json(const Auction& auction, const Outcome& outcome);
std::string plain_vcg_text(const Auction& auction, const Outcome& outcome);

}  // namespace peakwait
