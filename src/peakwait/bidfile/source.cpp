#include "peakwait/bidfile/source.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <memory>

#include "peakwait/bidfile/header_names.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

using Block = std::array<char, 1U << 16U>;

[[noreturn]] void refuse_damaged(const char* cause) {
  refuse("it cannot be unpacked, and may be damaged or cut short ({})",
         cause != nullptr ? trimmed(cause) : "it ends too soon");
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
    require_size_within_limit(unpacked.size() + block.size() - stream.avail_out, "it unpacks to");
    unpacked.append(block.data(), block.size() - stream.avail_out);
    if (status != Z_STREAM_END) continue;
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string::npos) return unpacked;
    inflateReset(&stream);  // Files that were joined with cat are one file.
  }
}

class ArchiveReader {
 public:
  ArchiveReader(std::string_view bytes, std::initializer_list<int (*)(archive*)> supports) {
    for (const auto support : supports) {
      // Any other status means that it would run an outside program on the bytes.
      if (support(reader_.get()) != ARCHIVE_OK)
        refuse("this build of libarchive cannot unpack it; unpack it first");
    }
    if (archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) fail();
  }

  /// Null after the last.
  archive_entry* next() {
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) return nullptr;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
    return entry;
  }

  [[nodiscard]] std::size_t bytes_consumed() const {
    return static_cast<std::size_t>(archive_filter_bytes(reader_.get(), -1));
  }

  std::string content() {
    std::string unpacked;
    for (Block block;;) {
      const la_ssize_t size = archive_read_data(reader_.get(), block.data(), block.size());
      if (size < 0) fail();
      if (size == 0) return unpacked;
      require_size_within_limit(bytes_unpacked_ += static_cast<std::size_t>(size), "it unpacks to");
      unpacked.append(block.data(), static_cast<std::size_t>(size));
    }
  }

 private:
  [[noreturn]] void fail() const { refuse_damaged(archive_error_string(reader_.get())); }
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
  std::size_t bytes_unpacked_ = 0;
};

/// "./bids.csv" and "bids.csv" are one file. Older zips have their names in code page 437.
std::string member_name(const char* path) {
  const std::string name = std::filesystem::path(path != nullptr ? path : "?").lexically_normal().string();
  return first_invalid_byte(name) ? decoded(name, "CP437") : name;
}

bool is_archive(std::string_view bytes) {
  const bool is_tar = bytes.size() >= 512 && bytes.substr(257, 5) == "ustar" && bytes[256] == '\0';
  return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06") || is_tar;
}

/// Its regular files, empty unless they are wanted. Of several with one name the last stands.
template <class Predicate>
Archive files_in(std::string_view bytes, const Predicate& is_wanted) {
  const auto to_the_end = [](archive* it) {
    return archive_read_set_options(it, "tar:read_concatenated_archives");
  };
  ArchiveReader reader(
      bytes, {archive_read_support_format_zip_seekable, archive_read_support_format_tar, to_the_end});
  Archive files;
  while (archive_entry* entry = reader.next()) {
    const std::string name = member_name(archive_entry_pathname(entry));
    const char* const link = archive_entry_hardlink(entry);
    if (link != nullptr && member_name(link) == name) continue;  // So tar stores a file a second time.
    files.erase(name);
    if (link == nullptr && archive_entry_filetype(entry) == AE_IFREG)
      files[name] = is_wanted(name) ? reader.content() : "";
    if (files.size() > 10'000) throw TooLarge("it holds more than the limit of 10,000 files");
  }
  return files;
}

/// Undoes gzip, xz or bzip2 in place, and returns which it was. Other bytes stay, and give "".
std::string decompress(std::string& bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\x1f\x8b")) {
    bytes = gunzip(bytes);
    return "gzip";
  }
  const bool is_xz = bytes.starts_with("\3757zXZ\0"sv);
  const bool is_bzip2 =
      bytes.starts_with("BZh") && bytes.size() > 10 &&
      (bytes.substr(4, 6) == "1AY&SY" || bytes.substr(4, 6) == "\x17rE8P\x90");  // A block, or the end.
  if (!is_xz && !is_bzip2) return "";
  ArchiveReader reader(bytes, {is_xz ? archive_read_support_filter_xz : archive_read_support_filter_bzip2,
                               archive_read_support_format_raw, archive_read_support_format_empty});
  std::string unpacked = reader.next() != nullptr ? reader.content() : "";
  // libarchive stops without a word at a later stream whose start is damaged.
  if (bytes.find_first_not_of('\0', reader.bytes_consumed()) != std::string::npos)
    refuse_damaged("its last bytes are no whole stream");
  bytes = std::move(unpacked);
  return is_xz ? "xz" : "bzip2";
}

/// What comes with data in a download, or is left in an archive by the system that made it.
bool is_packaging(const std::string& path) {
  const std::string name = lower_case(path.substr(path.find_last_of('/') + 1));
  return path.starts_with("__MACOSX/") || has_stem(name, {".", "readme", "licen"}) ||
         is_listed(name.substr(std::min(name.rfind('.'), name.size())), ".md .pdf .png .docx");
}

std::string chosen_member(const Archive& archive, ReadOptions& options) {
  if (archive.contains(member_name(options.sheet.c_str())))
    return member_name(std::exchange(options.sheet, "").c_str());
  if (archive.contains("content.xml")) throw InputError(other_kind_of_workbook);
  auto names = mapped(archive, [](const auto& file) { return file.first; });
  if (names.size() > 1) std::erase_if(names, is_packaging);
  if (names.size() == 1) return names.front();
  if (names.empty()) refuse("it is an archive with no file of data in it");
  refuse("it holds several files, so name one with --sheet: {}", list_of_choices(names, options.sheet));
}

Source text_source(std::string bytes, ReadOptions& options) {
  if (bytes.starts_with("\xd0\xcf\x11\xe0")) throw InputError(other_kind_of_workbook);
  const std::string encoding = options.encoding.empty() ? detect_encoding(bytes) : options.encoding;
  const std::string text = decoded(std::move(bytes), encoding);
  std::optional<Source> source = json_source(text, options);
  if (!source) source = delimited_source(text, options);
  source->how.insert(0, printable(encoding) + ", ");
  if (options.encoding.empty() && encoding == western_encoding)
    source->notes.push_back(encoding +
                            " is a guess. If names look wrong, name the right one with --encoding.");
  return std::move(*source);
}

}  // namespace

Source open_source(std::string bytes, ReadOptions& options, int layers_of_packing) {
  if (layers_of_packing > 4) throw TooLarge("it is packed more than four times over");
  std::string wrapping = decompress(bytes);
  if (wrapping.empty()) {
    if (!is_archive(bytes)) return text_source(std::move(bytes), options);
    const Archive listed = files_in(bytes, [](auto& /*name*/) { return false; });
    if (listed.contains("_rels/.rels") || listed.contains("xl/workbook.xml"))
      return workbook_source(files_in(bytes, [](auto& /*name*/) { return true; }), options);
    const std::string chosen = chosen_member(listed, options);
    wrapping = in_quotes(chosen) + " in an archive";
    bytes = std::move(files_in(bytes, [&](auto& name) { return name == chosen; })[chosen]);
  }
  Source source = open_source(std::move(bytes), options, layers_of_packing + 1);
  source.how.insert(0, wrapping + ", ");
  return source;
}

}  // namespace peakwait
