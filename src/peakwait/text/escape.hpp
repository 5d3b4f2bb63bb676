#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Names come from files and from other programs. Wherever they are shown, they stay text.

namespace peakwait {

/// Spells out control characters and direction overrides, so that a terminal does not obey them.
std::string printable(std::string_view text);

/// Printable, in double quotes, and cut short if it is long: for messages.
std::string in_quotes(std::string_view text);

/// The name that is most like `wanted`, if any is like it.
std::optional<std::string> nearest_choice(const std::vector<std::string>& names, std::string_view wanted);

/// The names in quotes, for a message. A long list is cut, and one that is like `wanted` is offered.
std::string list_of_choices(const std::vector<std::string>& names, std::string_view wanted = {});

/// Printable, and safe between tags or in a quoted attribute.
std::string as_html(std::string_view text);

/// Printable and quoted. An apostrophe goes before text that a spreadsheet would run as a formula.
std::string as_csv_cell(std::string_view text);

/// One word for a POSIX shell, printable and on one line whatever it stands for.
std::string shell_word(std::string_view text);

std::string_view trimmed(std::string_view text);

/// ASCII letters in lower case.
std::string lower_case(std::string_view text);

}  // namespace peakwait
