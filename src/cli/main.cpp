#include <unistd.h>

#include <iostream>

#include "cli/command_line.hpp"

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  const peakwait::Console console{std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) == 1};
  return static_cast<int>(peakwait::run_command_line({argv + 1, argv + argc}, console));
}
