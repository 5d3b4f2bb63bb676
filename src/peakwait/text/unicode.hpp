#pragma once

#include <clocale>
#include <optional>
#include <string>
#include <string_view>

namespace peakwait {

/// The character that starts a text. A byte that starts no character of strict UTF-8 has the code −1.
struct Character {
  int code;
  std::size_t bytes;

  [[nodiscard]] bool is_space() const;  ///< Of any width, zero included.
  [[nodiscard]] bool is_letter() const;
  [[nodiscard]] bool is_currency_sign() const;
  [[nodiscard]] std::optional<int> digit() const;  ///< Its value, if it is a decimal digit of any script.
};

Character first_character(std::string_view text);

/// Where the first byte is that strict UTF-8 does not allow.
std::optional<std::size_t> first_invalid_byte(std::string_view text);

/// A name as it is shown: composed, with one plain space for each run of spaces.
std::string tidy_name(std::string_view name);

/// The same for all spellings of a name that differ only in their spaces or their normal form.
std::string name_key(std::string_view name);

/// The same also for those that differ in case, or in a final full stop.
std::string loose_key(std::string_view name);

/// The columns that a text takes on a terminal.
std::size_t display_width(std::string_view text);

/// While it lives, this thread has the C locale with UTF-8. The libraries that read JSON, XML and archives
/// would otherwise take their decimal mark and their encoding from the locale of the program that calls us.
class PlainLocale {
 public:
  PlainLocale() = default;
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() { uselocale(callers_); }

 private:
  static locale_t plain() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    static const locale_t chosen = utf8 != nullptr ? utf8 : newlocale(LC_ALL_MASK, "C", nullptr);
    return chosen;
  }

  locale_t callers_ = uselocale(plain());
};

}  // namespace peakwait
