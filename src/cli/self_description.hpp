#pragma once

#include <CLI/CLI.hpp>
#include <string>

// Both are made from the command's own definitions, so they cannot drift from it.

namespace peakwait::cli {

/// Tidies a command's `--help`, once all its flags are declared.
void arrange_help(CLI::App& command);

/// The help of every command, laid out as help2man wants it.
std::string full_help(const CLI::App& app);

std::string bash_completion(const CLI::App& app);

}  // namespace peakwait::cli
