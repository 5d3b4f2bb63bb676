#pragma once

#include <CLI/CLI.hpp>
#include <string>

// Both are made from the command's own definitions, so they cannot drift from it.

namespace peakwait::cli {

/// The help of every command, laid out as help2man wants it.
std::string full_help(const CLI::App& app);

std::string bash_completion(const CLI::App& app);

}  // namespace peakwait::cli
