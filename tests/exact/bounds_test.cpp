#include <boost/multiprecision/cpp_dec_float.hpp>

#include "peakwait/exact/bounds.hpp"
#include "peakwait/exact/chance.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

using Precise =
    boost::multiprecision::number<boost::multiprecision::cpp_dec_float<90>, boost::multiprecision::et_off>;

Precise precise(const Rational& x) { return Precise(x.numerator().str()) / Precise(x.denominator().str()); }

bool tightly_encloses(const Enclosure& enclosure, const Precise& value) {
  return precise(enclosure.low) <= value && value <= precise(enclosure.high) &&
         enclosure.high - enclosure.low <= enclosure.high * power(10, -30);
}

RC_GTEST_PROP(Enclosure, HoldsExpAndLnTightly, ()) {
  const Rational x = ratio(*between(-3000, 3000), *between(7, 100));
  RC_ASSERT(tightly_encloses(exp_of(x), exp(precise(x))));
  RC_ASSERT(tightly_encloses(ln_of(1 + abs(x)), log(precise(1 + abs(x)))));
}

TEST(Enclosure, ComparesOnlyWhereItCanTell) {
  const Enclosure around{1, 2};
  EXPECT_EQ(around.facing(0), 1);
  EXPECT_EQ(around.facing(3), 2);
  EXPECT_THROW((void)around.facing(q("1.5")), TooLarge);
  EXPECT_EQ(around.scaled(-2, 1).low, -3);
}

TEST(Binomial, SumsExactly) {
  EXPECT_EQ(probability_of_heads(4, 1, 2), q("10/16"));
  EXPECT_EQ(probability_of_heads(301, -5, 150), q("1/2"));
  EXPECT_EQ(probability_of_heads(3, 2, 1), 0);
  EXPECT_GE(chebyshev_bound(100, 10), 1 - probability_of_heads(100, 41, 59));
}

TEST(CoinTape, AnswersDifferentQuestionsFromTheSameReal) {
  const auto pairs = distribution_of([](Chance& every) {
    CoinTape tape;
    const Count half = CoinTape::Reader(tape, 0, every).uniform(1, 2);
    return std::pair{half, CoinTape::Reader(tape, 0, every).uniform(1, 3)};
  });
  const decltype(pairs) expected = {
      {{1, 1}, q("1/3")}, {{1, 2}, q("1/6")}, {{2, 2}, q("1/6")}, {{2, 3}, q("1/3")}};
  EXPECT_EQ(pairs, expected);
}

}  // namespace
}  // namespace peakwait
