#pragma once

#include <optional>
#include <string>
#include <vector>

#include "peakwait/engine/allocator.hpp"
#include "peakwait/text/json.hpp"

namespace peakwait {

/// A wait that never ends is null.
Json waits_json(const Waits& waits);

using TextRow = std::vector<std::string>;

/// The rows in aligned columns, a line each.
std::string aligned(const std::vector<TextRow>& rows, const std::string& indent = "");

/// Two cells of a CSV row: the fraction, and its decimal.
std::string csv_cells(const std::optional<Rational>& amount);

/// "1 bid", "2 bids".
std::string counted(Count number, const std::string& noun);

/// Replaces a file in one step, so that a failed write leaves the old one whole. Throws `InputError`.
void write_file(const std::string& path, std::string_view content);

/// Throws now if `write_file` is sure to fail later, so that no long work is lost.
void require_writable(const std::string& path);

/// Throws `InputError` if the two paths lead to one file.
void require_apart(const std::string& input, const std::string& output);

}  // namespace peakwait
