#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace peakwait {

/// The name that is most like `wanted`, if any is like it.
std::optional<std::string> nearest_choice(const std::vector<std::string>& names, std::string_view wanted);

/// The names in quotes, for a message. A long list is cut and says so. If one is like `wanted`, it is
/// offered.
std::string list_of_choices(const std::vector<std::string>& names, std::string_view wanted = {});

}  // namespace peakwait
