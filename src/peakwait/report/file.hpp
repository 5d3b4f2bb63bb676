#pragma once

#include <string>
#include <string_view>

namespace peakwait {

/// Replaces a file in one step, so that a failed write leaves the old one whole. Throws `InputError`.
void write_file(const std::string& path, std::string_view content);

/// Throws now if `write_file` is sure to fail later, so that no long work is lost.
void require_writable(const std::string& path);

/// Throws `InputError` if the two paths lead to one file.
void require_apart(const std::string& input, const std::string& output);

}  // namespace peakwait
