#pragma once

#include <iosfwd>
#include <string>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/exact/count.hpp"

namespace peakwait {

inline constexpr Count max_file_bytes = Count{256} << 20U;
inline constexpr Count max_line_bytes = Count{1} << 20U;
inline constexpr Count max_lines = 12'000'000;

/// Whoever knows the file's name adds it.
InputError error_on_line(Count line, const std::string& cause);

/// All of a stream or a file, up to `max_file_bytes`.
std::string read_bytes(std::istream& in);
std::string read_file(const std::string& path);
void require_size_within_limit(std::uintmax_t bytes, const char* what = "it is");

/// What is taken for text that is not in Unicode.
inline constexpr std::string_view western_encoding = "Windows-1252";
/// Throws if the text mixes that with UTF-8.
std::string detect_encoding(std::string_view bytes);
/// UTF-8 with "\n" line ends and no byte-order mark.
std::string decoded(std::string bytes, const std::string& encoding);

/// Takes off the first line, and gives it without its end.
std::string_view take_line(std::string_view& text);
/// Throws past the limits on the length and the number of lines.
void check_lines(std::string_view text);

}  // namespace peakwait
