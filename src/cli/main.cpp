#include <gmp.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>

#include "cli/command_line.hpp"

namespace {

/// GMP aborts when it cannot allocate, and allows no exception to pass through it.
void* or_exit(void* memory) {
  if (memory != nullptr) return memory;
  std::fputs("peakwait: there is not enough memory for this input\n", stderr);
  std::_Exit(static_cast<int>(peakwait::ExitStatus::bad_input));
}

}  // namespace

int main(int argc, char** argv) {
  mp_set_memory_functions(
      [](std::size_t size) { return or_exit(std::malloc(size)); },
      [](void* old, std::size_t /*old size*/, std::size_t size) { return or_exit(std::realloc(old, size)); },
      nullptr);
  std::ios::sync_with_stdio(false);
  const peakwait::Console console{std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) == 1, argv[0]};
  return static_cast<int>(peakwait::run_command_line({argv + 1, argv + argc}, console));
}
