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
};

Json to_json(const AuctionReport& report);
std::string to_text(const AuctionReport& report);

/// What `auction --mechanism vcg` reports.
Json plain_vcg_json(const Auction& auction, const Outcome& outcome);
std::string plain_vcg_text(const Auction& auction, const Outcome& outcome);

}  // namespace peakwait
