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

  /// That of the run, or else the exact mean, or else the estimate.
  [[nodiscard]] Rational revenue() const;
};

Json to_json(const AuctionReport& report);
std::string to_text(const AuctionReport& report);

/// Several auctions, or several γ: a row for each.
Json to_json(const std::vector<AuctionReport>& reports);
std::string to_text(const std::vector<AuctionReport>& reports);
std::string to_csv(const std::vector<AuctionReport>& reports);

/// What `auction --mechanism vcg` reports.
Json plain_vcg_json(const Auction& auction, const Outcome& outcome);
std::string plain_vcg_text(const Auction& auction, const Outcome& outcome);

}  // namespace peakwait
