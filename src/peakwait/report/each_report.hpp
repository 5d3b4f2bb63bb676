#pragma once

#include "peakwait/report/analysis_report.hpp"

// `analyze --each`: one row for each auction in a file.

namespace peakwait {

struct NamedAnalysis {
  std::string name;
  Analysis analysis;
};

Json to_json(const std::vector<NamedAnalysis>& auctions);
std::string to_text(const std::vector<NamedAnalysis>& auctions);
std::string to_csv(const std::vector<NamedAnalysis>& auctions);

}  // namespace peakwait
