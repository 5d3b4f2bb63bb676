#include <boost/multiprecision/cpp_int.hpp>

#include "peakwait/exact/long_sum.hpp"
#include "support/common.hpp"

namespace peakwait {
namespace {

// Boost's other backend shares no code with ours or with GMP.
using Reference =
    boost::multiprecision::number<boost::multiprecision::cpp_rational_backend, boost::multiprecision::et_off>;

/// Crowds the edges at which a value stops fitting in 64 bits.
rc::Gen<Count> edgy_integers() {
  const auto edge = rc::gen::element<Count>(0, Count{1} << 31U, 3'037'000'500, Count{1} << 62U, forever - 3);
  return rc::gen::apply([](Count base, Count offset, Count sign) { return sign * (base + offset); }, edge,
                        between(-3, 3), rc::gen::element<Count>(1, -1));
}

RC_GTEST_PROP(Rational, AgreesWithAnIndependentLibraryAcrossOverflow, ()) {
  Rational ours;
  Reference theirs;
  for (int step = 0; step < 6; ++step) {
    const Count top = *edgy_integers();
    const Count bottom = *rc::gen::oneOf(between(1, 1), rc::gen::distinctFrom(edgy_integers(), Count{0}));
    const Rational x = ratio(top, bottom);
    const Reference y = Reference(top) / Reference(bottom);
    RC_ASSERT((ours < x) == (theirs < y));
    RC_ASSERT((ours == x) == (theirs == y));
    switch (*between(0, top == 0 ? 2 : 3)) {
      case 0: ours += x, theirs += y; break;
      case 1: ours -= x, theirs -= y; break;
      case 2: ours *= x, theirs *= y; break;
      default: ours /= x, theirs /= y;
    }
    RC_ASSERT(ours.str() == theirs.str());
    RC_ASSERT(ours.floor().is_integer());
    RC_ASSERT(ours.floor() <= ours && ours < ours.floor() + 1);
    RC_ASSERT(ours.ceil() - 1 < ours && ours <= ours.ceil());
    RC_ASSERT(ours.numerator() / ours.denominator() == ours);
    if (ours != 0) RC_ASSERT(ours * (1 / ours) == 1);
  }
}

TEST(Rational, ClosesTheTrapsOfItsBackend) {
  static_assert(!std::is_constructible_v<Rational, double>);
  EXPECT_EQ(ratio(2, 4).str(), "1/2");
  EXPECT_EQ(ratio(1, -2).str(), "-1/2");
  EXPECT_EQ(Rational::from_digits("010"), 10);
  EXPECT_THROW(ratio(1, 0), PreconditionError);
  EXPECT_THROW((void)ratio(1, 2).to_count(), PreconditionError);
  EXPECT_THROW((void)(Rational(forever) + 1).to_count(), PreconditionError);
  EXPECT_EQ((Rational(-forever) - 1).str(), "-9223372036854775808");
  EXPECT_THROW(ensures(false, "the impossible"), PostconditionError);
}

TEST(Rational, PowersAndBinomials) {
  EXPECT_EQ(power(ratio(2, 3), -3), q("27/8"));
  EXPECT_EQ(Rational::choose(100, 50).str(), "100891344545564193334812497256");
  EXPECT_EQ(round_down(q("2/3"), 100), q("0.66"));
  EXPECT_EQ(round_up(q("2/3"), 100), q("0.67"));
}

TEST(Numerals, AreReadExactly) {
  EXPECT_EQ(q("0.1"), ratio(1, 10));
  EXPECT_EQ(q("2.5e3"), 2500);
  EXPECT_EQ(q("+.5E-1"), ratio(1, 20));
  EXPECT_EQ(q("-2/4"), ratio(-1, 2));
  EXPECT_EQ(q("010"), 10);
  EXPECT_EQ(q("9999999999999999999").str(), "9999999999999999999");
  for (const char* bad :
       {"", ".", "1/0", "1/", "/2", "1e", "e1", "1.5/2", "0x10", "inf", "nan", "1 ", "--1", "1/-2"}) {
    EXPECT_FALSE(parse_rational(bad)) << bad;
  }
  EXPECT_THROW(parse_rational("1e101"), TooLarge);
  EXPECT_THROW(parse_rational("1e-99999999999999999999999"), TooLarge);
  EXPECT_THROW(parse_rational(std::string(101, '1')), TooLarge);
}

TEST(Numerals, AreWrittenForProgramsAndPeople) {
  EXPECT_EQ(exact_text(q("-1/1024")), "-0.0009765625");
  EXPECT_EQ(exact_text(q("1/3")), "1/3");
  EXPECT_EQ(readable_text(q("2/3")), "2/3 (0.666667)");
  EXPECT_EQ(readable_text(100), "100");
  EXPECT_EQ(rounded_text(q("99.9999999")), "100");
  EXPECT_EQ(rounded_text(q("1/3000000")), "3.33e-07");
  EXPECT_EQ(readable_text(ratio(1, 2) + power(3, -200)), "about 0.5");
}

RC_GTEST_PROP(Numerals, ExactTextReadsBack, ()) {
  const Rational x =
      ratio(*between(-100'000, 100'000), *rc::gen::element<Count>(1, 3, 8, 10, 625, 4096, 7000));
  RC_ASSERT(q(exact_text(x)) == x);
}

TEST(Rational, TakesEveryIntegerTypeExactly) {
  __extension__ using Wide = __int128;
  EXPECT_EQ(Rational(Wide{1} << 100U), power(2, 100));
  EXPECT_EQ(Rational(-(Wide{1} << 126U) * 2), -power(2, 127));
  EXPECT_EQ(Rational(Wide{-5}), -5);
  EXPECT_EQ(Rational(SIZE_MAX), power(2, 64) - 1);
  EXPECT_EQ(Rational(std::string("abc").size()), 3);
  EXPECT_EQ(Rational(INT64_MIN), -power(2, 63));
}

RC_GTEST_PROP(Rational, ReadsADecimalInLowestTerms, ()) {
  const Count digits = *between(0, 99'999) * power(*rc::gen::element(2, 5, 10), *between(0, 12)).to_count();
  const Count places = *between(0, 18);
  RC_ASSERT(Rational::from_decimal(digits, places).str() == (digits / power(10, places)).str());
}

TEST(LongSum, RefusesAnAnswerThatWouldBeTooLong) {
  const auto sum_of_reciprocals = [](Count expected_terms) {
    LongSum sum(expected_terms);
    for (Count k = 1; k <= 64; ++k) sum.add(1 / (power(10, 3000) + k));
    return sum.total();
  };
  EXPECT_GT(sum_of_reciprocals(64), 63 / power(10, 3000));
  EXPECT_THROW(sum_of_reciprocals(1'000'000), TooLarge);
}

}  // namespace
}  // namespace peakwait
