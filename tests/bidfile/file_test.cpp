#include "peakwait/report/report.hpp"

#include <sys/resource.h>

#include "peakwait/bidfile/text.hpp"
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

TEST(WriteFile, TakesALongNameAndADanglingLink) {
  const Scratch scratch;
  write_file(scratch.path(std::string(250, 'n')), "long");
  EXPECT_EQ(read_file(scratch.path(std::string(250, 'n'))), "long");
  std::filesystem::create_symlink("not-yet", scratch.path("link"));
  write_file(scratch.path("link"), "new");
  EXPECT_EQ(read_file(scratch.path("not-yet")), "new");
  std::filesystem::create_symlink("loop", scratch.path("loop"));
  EXPECT_THAT(complaint([&] { write_file(scratch.path("loop"), "x"); }), HasSubstr("symbolic links"));
}

TEST(Commands, NeverWriteOverTheirInput) {
  const Scratch scratch;
  const std::string book = scratch.write("in.csv", "5\n1\n");
  std::filesystem::create_symlink(book, scratch.path("soft"));
  std::filesystem::create_hard_link(book, scratch.path("hard"));
  for (const std::string& output :
       {book, scratch.path("./in.csv"), scratch.path("soft"), scratch.path("hard")}) {
    for (const char* command : {"analyze --html", "verify --html", "optimal --certificate"})
      expect_refused(words(command, {output, book}), "the bids are read from");
  }
  EXPECT_EQ(read_file(book), "5\n1\n");
}

}  // namespace
}  // namespace peakwait
