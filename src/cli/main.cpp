#include <gmp.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>

#include "cli/command_line.hpp"

namespace {

/// An exception would not do: none may pass through GMP, and a JSON value needs memory to be destroyed.
[[noreturn]] void out_of_memory() {
  std::fputs("peakwait: there is not enough memory for this input\n", stderr);
  std::quick_exit(static_cast<int>(peakwait::ExitStatus::bad_input));
}

void* or_exit(void* memory) {
  if (memory == nullptr) out_of_memory();
  return memory;
}

}  // namespace

int main(int argc, char** argv) {
  std::set_new_handler(out_of_memory);
  mp_set_memory_functions(
      [](std::size_t size) { return or_exit(std::malloc(size)); },
      [](void* old, std::size_t /*old size*/, std::size_t size) { return or_exit(std::realloc(old, size)); },
      nullptr);
  std::ios::sync_with_stdio(false);
  const bool shows_progress = isatty(STDERR_FILENO) == 1 || std::getenv("PEAKWAIT_PROGRESS") != nullptr;
  const peakwait::Console console{std::cin, std::cout, std::cerr, shows_progress, argv[0]};
  return static_cast<int>(peakwait::run_command_line({argv + 1, argv + argc}, console));
}
