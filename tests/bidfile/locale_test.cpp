#include <clocale>

#include "support/archives.hpp"
#include "support/command.hpp"
#include "support/files.hpp"

namespace peakwait {
namespace {

/// Turkish has a decimal comma, and its small "I" is not "i". Few systems have it ready, so it is compiled
/// here.
class TurkishLocale : public testing::Test {
 protected:
  void SetUp() override {
    const std::string compile = "localedef -i tr_TR -f ISO-8859-9 '" + scratch_.path("tr") + "' 2>/dev/null";
    setenv("LOCPATH", scratch_.path("").c_str(), 1);
    const bool is_set = std::system(compile.c_str()) == 0 && std::setlocale(LC_ALL, "tr") != nullptr;
    unsetenv("LOCPATH");
    if (!is_set) GTEST_SKIP() << "localedef cannot compile tr_TR; install the package locales";
  }
  void TearDown() override { std::setlocale(LC_ALL, "C"); }

 private:
  Scratch scratch_;
};

TEST_F(TurkishLocale, ChangesNoReading) {
  EXPECT_EQ(profile_in(R"([{"PRICE":1.250,"QUANTITY":2}])"), "1.25x2");
  EXPECT_EQ(parse_json("[1.250]")[0], "1.250");
  EXPECT_THAT(
      refusal(workbook({{"A", R"(<row><c t="s"><v>0</v></c></row><row><c s="1"><v>45413.5</v></c></row>)"}})),
      HasSubstr("12:00:00"));
  EXPECT_STREQ(std::localeconv()->decimal_point, ",");
}

}  // namespace
}  // namespace peakwait
