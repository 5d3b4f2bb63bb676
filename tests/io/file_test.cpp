#include "io/write/file.hpp"

#include <sys/resource.h>

#include "io/read/text.hpp"
#include "support/command.hpp"

namespace peakwait {
namespace {

TEST(WriteFile, AFailedWriteLeavesTheOldFileWhole) {
  const Scratch scratch;
  const std::string path = scratch.write("page.html", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tiny{100, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &tiny);
  const std::string message = complaint([&] { write_file(path, std::string(10'000, 'x')); });
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_THAT(message, HasSubstr("cannot write"));
  EXPECT_EQ(read_file(path), "old");
  EXPECT_EQ(std::ranges::distance(std::filesystem::directory_iterator(scratch.path(""))), 1);
}

TEST(WriteFile, FollowsLinksAndDoesNotReplaceDevices) {
  const Scratch scratch;
  std::filesystem::create_symlink(scratch.write("target", "old"), scratch.path("link"));
  write_file(scratch.path("link"), "new");
  EXPECT_EQ(read_file(scratch.path("target")), "new");
  EXPECT_THAT(complaint([] { write_file("/dev/full", "x"); }), HasSubstr("No space"));
  EXPECT_THAT(complaint([&] { write_file(scratch.path("no/such"), "x"); }), HasSubstr("No such"));
  EXPECT_THAT(complaint([&] { write_file(scratch.path(""), "x"); }), HasSubstr("directory"));
}

}  // namespace
}  // namespace peakwait
