#include "support/command.hpp"

namespace peakwait {
namespace {

TEST(SelfDescription, GivesEachCommandItsFlagsAndAnExample) {
  EXPECT_THAT(run({"--help-all"}).out,
              testing::AllOf(HasSubstr("\n*audit*\n"), HasSubstr("  --tolerance=R  A gain or loss"),
                             HasSubstr("For example: peakwait allocate --bids 12,5,5")));
}

TEST(SelfDescription, CompletesChoicesAndFilesButNotNumbers) {
  EXPECT_THAT(run({"--bash-completion"}).out,
              testing::AllOf(HasSubstr("'audit --notion') words='universal expectation' ;;"),
                             HasSubstr("'analyze --html') return ;;"),
                             HasSubstr("'analyze --supply') compopt +o default")));
}

}  // namespace
}  // namespace peakwait
