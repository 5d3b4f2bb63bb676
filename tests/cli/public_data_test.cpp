#include "support/command.hpp"

// The files are not ours to commit; spec/bid-files.md says where they come from. The expected values were
// computed unit by unit by a separate program.

namespace peakwait {
namespace {

class PublicData : public testing::Test {
 protected:
  void SetUp() override {
    const char* chosen = std::getenv("PEAKWAIT_DATA");
    folder_ = chosen != nullptr ? chosen : PEAKWAIT_ROOT "/../shared/data";
    if (!std::filesystem::exists(folder_))
      GTEST_SKIP() << "no public bid files; set PEAKWAIT_DATA to their folder";
  }

  [[nodiscard]] std::string path(const std::string& file) const { return folder_ + '/' + file; }

  [[nodiscard]] Ran on(const std::string& file, const std::string& line,
                       std::vector<std::string> more = {}) const {
    more.push_back(path(file));
    Ran ran = run(words(line, more));
    EXPECT_EQ(ran.status, 0) << ran.err;
    return ran;
  }

  [[nodiscard]] Ran swiss(const std::string& line) const {
    return on("swiss-beef-quota.csv", line + " --price-column pb --quantity-column qb");
  }

 private:
  std::string folder_;
};

std::string summary(const Json& result) {
  return one_line({result["peaks"], result["at_supply"]["opt"], result["at_supply"]["expected_revenue"],
                   result["worst"]["ratio"], result["worst"]["supply"]});
}

TEST_F(PublicData, SwissAuctions) {
  EXPECT_EQ(summary(swiss("analyze --json --where auction=29775 --supply 180000").json()),
            R"([120,"124020000","297174948871/2410","429876/441475",441475])");
  EXPECT_EQ(summary(swiss("analyze --json --where auction=30297 --supply 270000").json()),
            R"([118,"243270000","242621280","26274/27509",687725])");
  EXPECT_THAT(swiss("verify --where auction=29775 --supply 180000").out, HasSubstr("closed form"));
}

TEST_F(PublicData, PooledSwissAuctionsAreRefused) {
  expect_refused(words("analyze --price-column pb --quantity-column qb", {path("swiss-beef-quota.csv")}),
                 "--each auction");
  for (const char* flag : {"--each auction", "--where auction=29775"})
    EXPECT_EQ(swiss(std::string("analyze --json ") + flag).json()["read"]["notes"], Json::array());
}

TEST_F(PublicData, EverySwissBidderIsAudited) {
  const Json audit = swiss("audit --json --where auction=29775 --supply 180000 --mechanism vcg").json();
  EXPECT_EQ(audit["coverage"]["bidders_tried"], 77);
}

TEST_F(PublicData, IberianElectricity) {
  const Ran ran = on("omie-2009-01-02.txt", "analyze --json --lot 0.1 --supply 250000",
                     {"--price-column", "Precio Compra/Venta", "--quantity-column", "Energía Compra/Venta",
                      "--where", "Tipo Oferta=C", "--where", "Ofertada (O)/Casada (C)=O"});
  EXPECT_EQ(summary(ran.json()), R"([1,"450750","450750","1",1])");
}

TEST_F(PublicData, OrderBookAndAdverts) {
  const Json book =
      on("order-book.csv", "analyze --json --price-column 2 --quantity-column 3 --lot 0.0001").json();
  EXPECT_EQ(book["levels"], 1000);
  EXPECT_EQ(on("adwords-bidders.csv", "analyze --json --supply 1 --as-is").json()["at_supply"]["opt"],
            "9/10");
}

}  // namespace
}  // namespace peakwait
