#include "peakwait/text/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

const utf8proc_uint8_t* unsigned_bytes(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

bool is_tidy_ascii(std::string_view name) {
  return std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; }) && !name.starts_with(' ') &&
         !name.ends_with(' ') && name.find("  ") == std::string_view::npos;
}

std::string normalised(std::string_view name, int options) {
  if (is_tidy_ascii(name) || first_invalid_byte(name)) return std::string(name);
  utf8proc_uint8_t* mapped = nullptr;
  const auto all = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options);
  const auto length = utf8proc_map(unsigned_bytes(name), std::ssize(name), &mapped, all);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  if (length < 0) throw std::bad_alloc();
  std::string tidy;
  std::string_view rest(reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(length));
  while (!rest.empty()) {
    const Character next = first_character(rest);
    const bool has_width = next.code != 0x200b && next.code != 0xfeff;
    if (!next.is_space()) tidy += rest.substr(0, next.bytes);
    if (next.is_space() && has_width && !tidy.empty() && tidy.back() != ' ') tidy += ' ';
    rest.remove_prefix(next.bytes);
  }
  if (tidy.ends_with(' ')) tidy.pop_back();
  return tidy;
}

}  // namespace

bool Character::is_space() const {
  if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
  const auto kind = utf8proc_category(code);
  return (kind >= UTF8PROC_CATEGORY_ZS && kind <= UTF8PROC_CATEGORY_ZP) || code == 0x200b || code == 0xfeff;
}

bool Character::is_letter() const {
  const auto category = utf8proc_category(code);  // Marks count, since many scripts spell with them.
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
}

bool Character::is_currency_sign() const { return utf8proc_category(code) == UTF8PROC_CATEGORY_SC; }

std::optional<int> Character::digit() const {
  // Unicode keeps each script's digits together, from 0 to 9.
  int before = -1;
  while (code - before > 0 && utf8proc_category(code - before - 1) == UTF8PROC_CATEGORY_ND) ++before;
  return before < 0 ? std::nullopt : std::optional(before % 10);
}

Character first_character(std::string_view text) {
  utf8proc_int32_t code = -1;
  const auto bytes = utf8proc_iterate(unsigned_bytes(text), std::ssize(text), &code);
  return bytes > 0 ? Character{code, static_cast<std::size_t>(bytes)} : Character{-1, 1};
}

std::optional<std::size_t> first_invalid_byte(std::string_view text) {
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (static_cast<unsigned char>(text[k]) < 0x80) continue;
    const Character next = first_character(text.substr(k));
    if (next.code < 0) return k;
    k += next.bytes - 1;
  }
  return std::nullopt;
}

std::string tidy_name(std::string_view name) { return normalised(name, 0); }

std::string name_key(std::string_view name) { return normalised(name, UTF8PROC_COMPAT | UTF8PROC_IGNORE); }

std::string loose_key(std::string_view name) {
  name = name.substr(0, name.find_last_not_of(".,;") + 1);
  return lower_case(normalised(name, UTF8PROC_COMPAT | UTF8PROC_IGNORE | UTF8PROC_CASEFOLD));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const Character next = first_character(text);
    // A spacing mark has no width of its own in Unicode's tables, but a terminal gives it a column.
    const bool one_column = next.code < 0x80 || utf8proc_category(next.code) == UTF8PROC_CATEGORY_MC;
    width += one_column ? 1 : static_cast<std::size_t>(utf8proc_charwidth(next.code));
    text.remove_prefix(next.bytes);
  }
  return width;
}

}  // namespace peakwait
