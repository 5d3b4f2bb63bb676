#include <gmock/gmock.h>

#include <csignal>
#include <cstdlib>

int main(int argc, char** argv) {
  setenv("RC_PARAMS", "seed=20090112 max_success=200", 0);  // Seeded, unless the caller asks otherwise.
  std::signal(SIGINT, SIG_DFL);  // Tests press Ctrl-C, which a job in the background would ignore.
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
