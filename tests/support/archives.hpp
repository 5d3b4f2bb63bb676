#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <string>
#include <vector>

namespace peakwait {

using Files = std::vector<std::pair<std::string, std::string>>;

/// Files in an archive of this format, under this filter. "raw" is a single file as it is.
inline std::string packed(const Files& files, const char* format, const char* filter = nullptr) {
  std::string bytes;
  archive* writer = archive_write_new();
  archive_write_set_format_by_name(writer, format);
  if (filter != nullptr) archive_write_add_filter_by_name(writer, filter);
  archive_write_set_bytes_in_last_block(writer, 1);
  const auto append = [](archive*, void* to, const void* data, std::size_t size) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(data), size);
    return static_cast<la_ssize_t>(size);
  };
  archive_write_open(writer, &bytes, nullptr, append, nullptr);
  for (const auto& [name, content] : files) {
    archive_entry* entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, std::ssize(content));
    archive_write_header(writer, entry);
    archive_write_data(writer, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes;
}

/// A workbook with the rows of each named sheet. Its strings 0 and 1 are "price" and "qty", its style 1 is a
/// date, and its style 2 is this format. Whatever follows "</x:sheetData>" in the rows comes after them.
inline std::string workbook(const Files& sheets, const std::string& format = "#,##0.00 &quot;days&quot;",
                            const char* container = "zip") {
  std::string listed;
  std::string links =
      R"(<R Id="s" Type="x/sharedStrings" Target="strings.xml"/><R Id="f" Type="x/styles" Target="styles.xml"/>)";
  Files parts = {
      {"xl/strings.xml", "<sst><si><t>price</t></si><si><r><t>q</t></r><r><t>ty</t></r></si></sst>"},
      {"xl/styles.xml",
       R"(<s><numFmts><numFmt numFmtId="164" formatCode=")" + format +
           R"("/></numFmts><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></s>)"}};
  for (const auto& [name, rows] : sheets) {
    const std::string id = std::to_string(parts.size());
    listed.append(R"(<x:sheet name=")").append(name).append(R"(" r:id=")").append(id).append("\"/>");
    links.append(R"(<R Type="x/worksheet" Id=")")
        .append(id)
        .append(R"(" Target=")")
        .append(id)
        .append("\"/>");
    parts.emplace_back("xl/" + id,
                       "<x:worksheet><x:sheetData>" + rows +
                           (rows.find("</x:sheetData>") == std::string::npos ? "</x:sheetData>" : "") +
                           "</x:worksheet>");
  }
  parts.emplace_back("xl/workbook.xml", "<x:workbook><x:sheets>" + listed + "</x:sheets></x:workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels", "<Rs>" + links + "</Rs>");
  return packed(parts, container);
}

}  // namespace peakwait
