#pragma once

#include "peakwait/bidfile/package.hpp"
#include "peakwait/bidfile/source.hpp"

namespace peakwait {

/// What a workbook's other parts say about the cells of its sheets.
struct SheetContext {
  std::vector<std::string> strings;
  std::vector<bool> style_is_date;
  bool counts_from_1904 = false;
  bool awaits_calculation = false;

  // Each takes the root of its part.
  void read_settings(pugi::xml_node workbook);
  void read_strings(pugi::xml_node shared);
  void read_styles(pugi::xml_node styles);
};

/// Takes the root of a table's part, which says whether the table ends in a row of totals.
void mark_totals_row(pugi::xml_node table, Source& sheet);

/// A worksheet's cells, with the values that a spreadsheet shows.
Source sheet_source(pugi::xml_node worksheet, const SheetContext& context);

}  // namespace peakwait
