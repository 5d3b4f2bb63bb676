#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/audit/reports.hpp"
#include "peakwait/bidfile/bid_file.hpp"
#include "support/common.hpp"

namespace peakwait {

inline std::string profile_in(const std::string& file, const ReadOptions& options = {}) {
  return std::move(read_bid_file(file, options).books.at(0)).leading_bids({}).bids.str();
}

inline std::string bidders_in(const std::string& file, const ReadOptions& options = {}) {
  const std::vector<Bidder> bidders = read_bid_file(file, options).books.at(0).bidders();
  return to_text(mapped(bidders, [](const Bidder& her) { return wanting_at_most(her, 9); }));
}

inline std::string refusal(const std::string& file, const ReadOptions& options = {}) {
  return complaint([&] { profile_in(file, options); });
}

/// The refusal, or nothing if the file is read.
inline std::string doubts_on(const std::string& file, const ReadOptions& options = {}) {
  const std::string said = complaint([&] { read_bid_file(file, options); });
  return said == "(no complaint)" ? "" : said;
}

inline std::string notes_on(const std::string& file, const ReadOptions& options = {}) {
  return fmt::format("{}", fmt::join(read_bid_file(file, options).notes, "\n"));
}

}  // namespace peakwait
