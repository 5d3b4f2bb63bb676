#include "fuzz/readers.hpp"
#include "peakwait/io/read/text.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

TEST(FuzzCorpus, EverySeedAndPastFindingIsHandled) {
  for (const auto& [name, reader] : fuzz::readers) {
    Count inputs = 0;
    for (const auto& file : std::filesystem::directory_iterator(PEAKWAIT_ROOT "/tests/fuzz/corpus/" + name)) {
      EXPECT_NO_THROW(reader(read_file(file.path()))) << file.path();
      ++inputs;
    }
    EXPECT_GT(inputs, 0) << name;
  }
}

}  // namespace
}  // namespace peakwait
