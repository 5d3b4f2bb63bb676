#include "cli/interruption.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <thread>

namespace peakwait::cli {
namespace {

/// Exits with status 0 if the command is left to finish both of its steps, which never look up.
void press_ctrl_c_during(std::chrono::seconds interrupted_step, std::chrono::seconds later_step) {
  std::signal(SIGINT, SIG_DFL);
  {
    const Interruption interruption(SIGINT);
    std::raise(SIGINT);
    std::this_thread::sleep_for(interrupted_step);
  }
  std::this_thread::sleep_for(later_step);
  std::_Exit(Interruption::requested ? 0 : 1);
}

TEST(InterruptionDeathTest, EndsAStepThatDoesNotLookUpButNotTheReportAfterIt) {
  using namespace std::chrono_literals;
  EXPECT_EXIT(press_ctrl_c_during(60s, 0s), testing::KilledBySignal(SIGINT), "");
  EXPECT_EXIT(press_ctrl_c_during(0s, 2s), testing::ExitedWithCode(0), "");
}

TEST(Interruption, LeavesAnIgnoredSignalIgnored) {
  std::signal(SIGINT, SIG_IGN);
  {
    const Interruption interruption(SIGINT);
    std::raise(SIGINT);
    EXPECT_FALSE(Interruption::requested);
  }
  EXPECT_EQ(std::signal(SIGINT, SIG_DFL), SIG_IGN);
}

}  // namespace
}  // namespace peakwait::cli
