#pragma once

#include "peakwait/bidfile/columns.hpp"

// The two choices that are made once for a whole file: its delimiter and its decimal mark.

namespace peakwait {

/// The file's own `sep=` line, if it starts with one, which is then removed from `text`.
std::optional<char> take_declared_delimiter(std::string_view& text);

char detect_delimiter(std::string_view text, const ReadOptions& options);

/// Throws if the table has one column only because each line of its text is in quotes.
void refuse_quoted_lines(const Table& table, std::string_view text);

struct NumberStyle {
  DecimalMark mark = DecimalMark::point;
  std::optional<Count> settled_at_line = {};
};

/// The first number that can be read in only one way settles it. Throws if none does and it matters.
NumberStyle detect_number_style(const Table& table, const Columns& columns, char delimiter);

}  // namespace peakwait
