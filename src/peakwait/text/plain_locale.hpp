#pragma once

#include <clocale>

namespace peakwait {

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
