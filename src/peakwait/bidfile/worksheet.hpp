#pragma once

#include <pugixml.hpp>

#include "peakwait/bidfile/source.hpp"

namespace peakwait {

/// A string of a workbook, in which "_x000D_" stands for the UTF-16 unit 000D.
std::string unescaped(std::string_view text);

/// What a workbook's other parts say about the cells of its sheets.
struct SheetContext {
  SheetContext(pugi::xml_node workbook, pugi::xml_node shared_strings, pugi::xml_node styles);

  std::vector<std::string> strings;
  std::vector<bool> style_is_date;
  bool counts_from_1904;
  bool awaits_calculation;
};

/// A worksheet's cells, with the values that a spreadsheet shows. Its `tables` may have rows of totals.
Source sheet_source(pugi::xml_node worksheet, const std::vector<pugi::xml_document>& tables,
                    const SheetContext& context);

}  // namespace peakwait
