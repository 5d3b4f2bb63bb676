#include <cstdlib>

#include "fuzz/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("PEAKWAIT_READER");
  static const auto reader = peakwait::fuzz::readers.at(name != nullptr ? name : "table");
  reader({data, data + size});
  return 0;
}
