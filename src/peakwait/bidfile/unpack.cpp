#include "peakwait/bidfile/unpack.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <memory>

#include "peakwait/bidfile/text.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

using Block = std::array<char, 1U << 16U>;

void append_unpacked(std::string& unpacked, const Block& block, std::size_t size, std::size_t earlier = 0) {
  if (earlier + unpacked.size() + size > max_file_bytes)
    throw TooLarge(fmt::format("it unpacks to more than the limit of {} MiB", max_file_bytes >> 20U));
  unpacked.append(block.data(), size);
}

[[noreturn]] void refuse_damaged(const char* cause) {
  throw InputError(
      fmt::format("it cannot be unpacked, and may be damaged or cut short ({}); if it is a workbook, save "
                  "the sheet as CSV",
                  cause != nullptr ? trimmed(cause) : "it ends too soon"));
}

/// libarchive reads gzip without checking its checksum, and a damaged digit would pass as a price.
std::string gunzip(std::string& bytes) {
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> cleanup(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string unpacked;
  for (Block block;;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) refuse_damaged(stream.msg);
    append_unpacked(unpacked, block, block.size() - stream.avail_out);
    if (status != Z_STREAM_END) continue;
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos) return unpacked;
    inflateReset(&stream);  // Files that were joined with cat are one file.
  }
}

class ArchiveReader {
 public:
  ArchiveReader(std::string_view bytes, std::initializer_list<int (*)(archive*)> supports) {
    for (const auto support : supports) support(reader_.get());
    if (archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
  }

  /// The name of the next regular file, if there is one.
  std::optional<std::string> next() {
    // libarchive gives a name in the locale's encoding, or not at all.
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const std::unique_ptr<std::remove_pointer_t<locale_t>, locale_t (*)(locale_t)> restore(uselocale(utf8),
                                                                                           uselocale);
    for (archive_entry* entry = nullptr;;) {
      const int status = archive_read_next_header(reader_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
      const char* name = archive_entry_pathname(entry);
      if (archive_entry_filetype(entry) == AE_IFREG) return name != nullptr ? name : "?";
    }
  }

  std::string content(std::size_t earlier = 0) {
    std::string unpacked;
    for (Block block;;) {
      const la_ssize_t size = archive_read_data(reader_.get(), block.data(), block.size());
      if (size < 0) fail();
      if (size == 0) return unpacked;
      append_unpacked(unpacked, block, static_cast<std::size_t>(size), earlier);
    }
  }

 private:
  [[noreturn]] void fail() const { refuse_damaged(archive_error_string(reader_.get())); }
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
};

ArchiveReader files_in(std::string_view bytes) {
  return {bytes, {archive_read_support_format_zip_seekable, archive_read_support_format_tar}};
}

}  // namespace

const char* decompress(std::string& bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\x1f\x8b")) {
    bytes = gunzip(bytes);
    return "gzip";
  }
  const bool is_xz = bytes.starts_with(
      "\xfd"
      "7zXZ\0"sv);
  const bool is_bzip2 = bytes.starts_with("BZh") && bytes.size() > 10 && bytes.compare(4, 6, "1AY&SY") == 0;
  if (!is_xz && !is_bzip2) return nullptr;
  ArchiveReader reader(bytes, {is_xz ? archive_read_support_filter_xz : archive_read_support_filter_bzip2,
                               archive_read_support_format_raw, archive_read_support_format_empty});
  bytes = reader.next() ? reader.content() : "";
  return is_xz ? "xz" : "bzip2";
}

bool Archive::recognises(std::string_view bytes) {
  const bool is_tar = bytes.size() >= 512 && bytes.substr(257, 5) == "ustar" && bytes[256] == '\0';
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06") || is_tar;
}

Archive::Archive(std::string_view bytes) : bytes_(bytes) {
  ArchiveReader reader = files_in(bytes);
  while (const auto name = reader.next()) {
    if (names_.size() == 10'000) throw TooLarge("it holds more than the limit of 10,000 files");
    names_.push_back(*name);
  }
}

bool Archive::has(const std::string& name) const { return std::ranges::count(names_, name) > 0; }

std::string Archive::read(const std::string& name) {
  ArchiveReader reader = files_in(bytes_);
  while (const auto next = reader.next()) {
    if (*next != name) continue;
    std::string content = reader.content(unpacked_);
    unpacked_ += content.size();
    return content;
  }
  throw InputError("it lacks its part " + in_quotes(name));
}

}  // namespace peakwait
