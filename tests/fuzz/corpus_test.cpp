#include "fuzz/readers.hpp"
#include "peakwait/bidfile/text.hpp"
#include "support/command.hpp"
#include "support/files.hpp"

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

// A seed that is refused at once leaves the fuzzer to find well-formed XML by chance.
TEST(FuzzCorpus, TheSheetSeedsReachTheirCells) {
  const auto bids_in = [](const std::string& seed) {
    return profile_in(fuzz::as_workbook(read_file(PEAKWAIT_ROOT "/tests/fuzz/corpus/sheet/" + seed)));
  };
  EXPECT_EQ(bids_in("rows"), "2.5x3");
  EXPECT_EQ(bids_in("kinds"), "2.3x10,1.5x2");
}

}  // namespace
}  // namespace peakwait
