#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/bidfile/bid_file.hpp"
#include "support/common.hpp"

namespace peakwait {

inline std::string profile_in(const std::string& file, const ReadOptions& options = {}) {
  return std::move(read_bid_file(file, options).books.at(0)).profile({}).str();
}

inline std::string bidders_in(const std::string& file, const ReadOptions& options = {}) {
  return to_text(read_bid_file(file, options).books.at(0).bidders(9));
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
