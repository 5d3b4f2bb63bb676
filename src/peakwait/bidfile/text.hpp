#pragma once

#include <iosfwd>
#include <string>

#include "peakwait/exact/contracts.hpp"
#include "peakwait/exact/count.hpp"

namespace peakwait {

inline constexpr Count max_file_bytes = Count{256} << 20U;
inline constexpr Count max_line_bytes = Count{1} << 20U;
inline constexpr Count max_lines = 12'000'000;

/// Bad input at a line of a file. Whoever knows the file's name adds it.
struct LineError : InputError {
  LineError(Count line, const std::string& cause)
      : InputError("line " + std::to_string(line) + ": " + cause) {}
  LineError(const std::string& place, const std::string& cause) : InputError(place + ": " + cause) {}
};

/// All of a stream or a file, up to `max_file_bytes`.
std::string read_bytes(std::istream& in);
std::string read_file(const std::string& path);

/// UTF-8 with "\n" line ends and no byte-order mark.
struct Text {
  std::string content;
  std::string encoding;    ///< What it was decoded from.
  std::string doubt = {};  ///< Set if that was a guess.
};

/// Decodes UTF-8, UTF-16 or Windows-1252, and checks the limits on lines.
[[deprecated("use decode_as")]] Text decode(std::string bytes);

/// Decodes from this encoding, or as `decode` does if it is empty.
Text decode_as(std::string bytes, const std::string& encoding);

/// Throws past the limits on the length and the number of lines.
void check_lines(std::string_view text);

}  // namespace peakwait
