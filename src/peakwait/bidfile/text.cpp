#include "peakwait/bidfile/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <system_error>

namespace peakwait {
namespace {

void require_small_file(std::uintmax_t bytes) {
  if (bytes > max_file_bytes)
    throw TooLarge(fmt::format("it is larger than the limit of {} MiB", max_file_bytes >> 20U));
}

}  // namespace

std::string read_bytes(std::istream& in) {
  std::string bytes;
  // A file tells its size here, which saves regrowing.
  bytes.reserve(static_cast<std::size_t>(std::clamp<Count>(in.rdbuf()->in_avail(), 0, max_file_bytes)));
  std::array<char, 1U << 16U> buffer{};
  while (in.read(buffer.data(), buffer.size()) || in.gcount() > 0) {
    require_small_file(bytes.size() + static_cast<std::size_t>(in.gcount()));
    bytes.append(buffer.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad()) throw InputError("it could not be read to its end");
  return bytes;
}

std::string read_file(const std::string& path) {
  std::error_code not_regular;
  if (std::filesystem::is_directory(path, not_regular)) throw InputError("it is a directory, not a file");
  if (const auto size = std::filesystem::file_size(path, not_regular); !not_regular) require_small_file(size);
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("cannot open it: " + std::generic_category().message(errno));
  return read_bytes(file);
}

void check_lines(std::string_view text) {
  for (Count line = 1; !text.empty(); ++line) {
    const std::size_t length = std::min(text.find('\n'), text.size());
    if (length > max_line_bytes) throw LineError(line, "it is longer than the limit of 1 MiB");
    if (line > max_lines) throw TooLarge(fmt::format("it has more than the limit of {} lines", max_lines));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
}

}  // namespace peakwait
