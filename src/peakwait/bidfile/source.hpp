#pragma once

#include <map>

#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/bidfile/table.hpp"

namespace peakwait {

/// A file's bids as a table, whatever its format was.
struct Source {
  Table table;
  std::string how;       ///< The format, and the choices made in reading it.
  char delimiter = ',';  ///< Outside text too, a bare 1.234 has decimals as it has in a CSV.
  std::vector<std::string> notes = {};
  std::vector<std::string> doubts = {};
  /// Columns that the format itself names, and that count unless a flag or a usual name says otherwise.
  std::string price_column = {};
  std::string quantity_column = {};
  bool is_of_pairs = false;  ///< Its names "price" and "quantity" are only assumed, from their order.
  /// The columns in which a merged cell gave its number to a later row, each with the first such row.
  std::map<Count, Count> merged_numbers = {};
  /// The cells that a workbook has as totals: by line, a first and a last column.
  std::multimap<Count, std::pair<Count, Count>> totals = {};
};

/// A zip or tar archive. Its bytes must outlive it. Nothing unpacks to more than `max_file_bytes`.
class Archive {
 public:
  static bool recognises(std::string_view bytes);
  explicit Archive(std::string_view bytes);

  /// Its regular files. Of several with one name the last stands, as when they are extracted.
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] bool has(const std::string& name) const;
  /// The content of each, by name, in one pass. All that is read from one archive counts towards one limit.
  std::map<std::string, std::string> read(const std::vector<std::string>& names);

 private:
  std::string_view bytes_;
  std::map<std::string, Count> entry_of_;
  std::size_t unpacked_ = 0;
};

inline constexpr const char* other_kind_of_workbook =
    "it is a workbook of a kind that is not read, or has a password; save the sheet as CSV or .xlsx";

/// Tells the format by the content: compressed or not, and an archive, a workbook, JSON or delimited text.
Source open_source(std::string bytes, const ReadOptions& options);

Source delimited_source(std::string_view text, const ReadOptions& options);
/// JSON or JSON Lines. Nothing for other text.
std::optional<Source> json_source(std::string_view text, const ReadOptions& options);
/// The sheet of `--sheet`, or else the visible one that names a price column. Nothing for another archive.
std::optional<Source> workbook_source(Archive& archive, const ReadOptions& options);

}  // namespace peakwait
