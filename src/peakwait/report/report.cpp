#include "peakwait/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {

Json waits_json(const Waits& waits) {
  return mapped(waits, [](Count wait) { return wait == forever ? Json() : Json(wait); });
}

std::string aligned(const std::vector<TextRow>& rows, const std::string& indent) {
  std::vector<std::size_t> widths;
  for (const TextRow& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], display_width(row[k]));
  }
  std::string text;
  for (const TextRow& row : rows) {
    std::string line = indent;
    for (std::size_t k = 0; k < row.size(); ++k)
      line.append(row[k]).append(widths[k] + 2 - display_width(row[k]), ' ');
    text.append(line, 0, line.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string csv_cells(const std::optional<Rational>& amount) {
  return amount ? amount->str() + ',' + rounded_text(*amount) : ",";
}

std::string counted(Count number, const std::string& noun) {
  if (number == 1) return "1 " + noun;
  return fmt::format("{} {}", readable_text(number), noun == "copy" ? "copies" : noun + 's');
}

}  // namespace peakwait
