#include <gmock/gmock.h>

#include <cstdlib>

int main(int argc, char** argv) {
  setenv("RC_PARAMS", "seed=20090112 max_success=200", 0);  // Seeded, unless the caller asks otherwise.
  testing::InitGoogleMock(&argc, argv);
  return RUN_ALL_TESTS();
}
