#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "peakwait/exact/count.hpp"

// Compressed files and archives, known by their content. Nothing unpacks to more than `max_file_bytes`.

namespace peakwait {

/// Undoes gzip, xz or bzip2 in place, and returns which it was. Other bytes stay, and give null.
const char* decompress(std::string& bytes);

/// A zip or tar archive. Its bytes must outlive it.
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

}  // namespace peakwait
