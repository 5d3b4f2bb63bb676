#include "peakwait/bidfile/table.hpp"

#include <csv.h>

#include <memory>

#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

void require_few_cells(Count cells) {
  if (cells > 100'000'000) throw TooLarge("it has more than the limit of 100 million cells");
}

}  // namespace

Table::Table(std::string_view text, char delimiter) {
  require_few_cells(std::ranges::count(text, delimiter));
  csv_parser parser{};
  csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);  // A lenient reader would let a stray quote swallow rows.
  const std::unique_ptr<csv_parser, void (*)(csv_parser*)> cleanup(&parser, csv_free);
  csv_set_delim(&parser, static_cast<unsigned char>(delimiter));
  csv_set_blk_size(&parser, 1U << 14U);
  const auto on_cell = [](void* data, std::size_t size, void* self) {
    auto& table = *static_cast<Table*>(self);
    table.cells_ += trimmed({static_cast<const char*>(data), size});
    table.cell_starts_.push_back(static_cast<std::uint32_t>(table.cells_.size()));
  };
  const auto on_row = [](int /*terminator*/, void* self) { static_cast<Table*>(self)->end_row(); };
  const char* const bad_quote =
      R"(a quotation mark is out of place or never closed; inside a quoted cell write it as "")";

  const auto lines = static_cast<std::size_t>(std::min<Count>(std::ranges::count(text, '\n'), max_lines));
  rows_.reserve(lines + 2);
  cell_starts_.reserve(lines + 2);
  cells_.reserve(text.size());
  for (Count line = 1; !text.empty(); ++line) {
    const std::string_view piece = text.substr(0, std::min(text.find('\n'), text.size()) + 1);
    if (rows_.back().line == 0 && !trimmed(piece).empty())
      rows_.back().line = static_cast<std::uint32_t>(line);
    if (csv_parse(&parser, piece.data(), piece.size(), on_cell, on_row, this) != piece.size())
      throw error_on_line(rows_.back().line, bad_quote);
    text.remove_prefix(piece.size());
  }
  if (csv_fini(&parser, on_cell, on_row, this) != 0) throw error_on_line(rows_.back().line, bad_quote);
}

void Table::put(Count column, std::string_view text, bool is_number) {
  text = trimmed(text);
  if (text.empty()) return;
  const Count index = rows_.back().first_cell + column;
  expects(index + 1 >= std::ssize(cell_starts_), "cells from left to right");
  // One shared string or key can fill many cells, so a small file can make a large table.
  require_few_cells(index + 1);
  require_size_within_limit(cells_.size() + text.size(), "its cells come to");
  cell_starts_.resize(static_cast<std::size_t>(index + 1), cell_starts_.back());
  cells_ += text;
  cell_starts_.push_back(static_cast<std::uint32_t>(cells_.size()));
  if (!is_number) return;
  is_number_.resize(cell_starts_.size() - 1);
  is_number_.back() = true;
}

void Table::end_row_numbered(Count line) {
  rows_.back().line = static_cast<std::uint32_t>(line);
  end_row();
}

void Table::end_header() {
  end_row_numbered(0);
  has_own_header_ = rows() == 1;
}

std::string Table::place(Count row) const {
  return line(row) == 0 ? "the JSON" : fmt::format("{} {}", noun_, line(row));
}

bool Table::holds_number(Count row, Count column) const {
  if (is_number_.empty() || column >= width(row)) return false;
  const Count index = at(rows_, row).first_cell + column;
  return index < std::ssize(is_number_) && at(is_number_, index);
}

void Table::end_row() {
  const auto cells = [&] { return static_cast<std::uint32_t>(cell_starts_.size() - 1); };
  const std::uint32_t with_padding = cells();
  while (cells() > rows_.back().first_cell && cell_starts_[cells()] == cell_starts_[cells() - 1]) {
    cell_starts_.pop_back();
  }
  if (cells() == rows_.back().first_cell) {
    rows_.pop_back();
  } else {
    padded_.push_back(cells() < with_padding);
  }
  rows_.push_back({cells(), 0});
}

}  // namespace peakwait
