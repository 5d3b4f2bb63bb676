#include "peakwait/optimal/certificate.hpp"

#include "optimal/backward_induction.hpp"
#include "peakwait/optimal/checking_limits.hpp"
#include "peakwait/optimal/optimum.hpp"

namespace peakwait {
namespace {

// Short prices take the program by tiers in 128 bits. Long ones take it in long integers if the supplies are
// many, and else the program by supplies.
RC_GTEST_PROP(BestResponse, EqualsABackwardInductionOverEveryCount, ()) {
  const auto level = rc::gen::construct<Level>(rc::gen::construct<Rational>(between(1, 30)), between(1, 30));
  std::vector<Level> levels = *rc::gen::nonEmpty(up_to(4, level));
  levels.front().price += *rc::gen::element(Rational(0), ratio(1, 7), power(3, -30), power(3, -50));
  const BidProfile profile(levels);
  const Count draws = *rc::gen::element(1, 4, 40);
  Distribution<Count> supplies;
  for (Count draw = 0; draw < draws; ++draw) supplies[*between(1, profile.units() + 5)] += ratio(1, draws);
  RC_ASSERT(best_response_ratio(profile, supplies) == by_backward_induction(profile, supplies));
}

RC_GTEST_PROP(BestResponse, IsTheSameBySuppliesWhenTheyAreFarFewerThanThePrices, ()) {
  const Rational unit = *rc::gen::element(Rational(1), power(10, 40));
  std::vector<Level> levels;
  for (Count k = 1; k <= 70; ++k) levels.push_back({unit * (100'000 / k + *between(0, 9)), *between(1, 2)});
  const BidProfile profile(levels);
  Distribution<Count> supplies = {{profile.units() + *between(0, 3), ratio(1, 3)}};
  for (int draw = 0; draw < 2; ++draw) supplies[*between(1, profile.units())] += ratio(1, 3);
  const ResponseSteps steps(profile, supplies);
  RC_ASSERT(steps.by_supply < steps.by_tier);
  RC_ASSERT(best_response_ratio(profile, supplies) == by_backward_induction(profile, supplies));
}

TEST(BestResponse, IsExactWhereItsSumsPass64Bits) {
  const BidProfile profile({{power(10, 18), 1}, {power(10, 17) + 1, 30}, {power(10, 16) * 7, 30}});
  const Rational rare = power(10, -15);
  const Distribution<Count> supplies = {{5, ratio(1, 2) - rare}, {33, ratio(1, 2)}, {61, rare}};
  ASSERT_TRUE(ResponseSteps(profile, supplies).fits_in_128_bits);
  EXPECT_EQ(best_response_ratio(profile, supplies), by_backward_induction(profile, supplies));
}

TEST(CertificateLimits, RefuseProbabilitiesWithAHugeCommonDenominator) {
  Certificate certificate{bids("3,1x8"), {{1, 9}, {{{0, 1}}}}, {}, 0, 1};
  for (Count k = 1; k <= 1400; ++k) certificate.supplies[k] = 1 / (power(10, 99) + k);
  EXPECT_THROW(fault_in(certificate), TooLarge);
  certificate.plan.waits = {std::exchange(certificate.supplies, {{1, 1}})};
  EXPECT_THROW(fault_in(certificate), TooLarge);
}

TEST(CertificateLimits, RefuseAValueRepeatedWithUnrelatedDenominators) {
  Json stored = to_json(Certificate{bids("3"), {{1}, {}}, {{1, ratio(1, 2)}}, 1, 1});
  stored["supplies"].push_back(Json::array({1, "1/2"}));
  EXPECT_EQ(fault_in(read_certificate(stored)), std::nullopt);
  for (Count k = 1; k <= 200; ++k) stored["supplies"].push_back(Json::array({1, 1 / (power(10, 99) + k)}));
  EXPECT_THROW(read_certificate(stored), TooLarge);
}

TEST(CertificateLimits, CountTheProductsOfLongPricesAndLongProbabilities) {
  const BidProfile profile({{power(10, 400), 9}, {1, 9}});
  const auto steps_with = [&](const Rational& rare) {
    return ResponseSteps(profile, {{5, rare}, {18, 1 - rare}}).fewest();
  };
  EXPECT_GT(steps_with(power(10, -400)), 5 * steps_with(power(10, -30)));
}

/// Each of `count` levels is a stop, and its price is a fraction with a denominator near `denominator`.
Certificate with_long_prices(Count count, const Rational& denominator) {
  std::vector<Level> levels;
  for (Count k = 1; k <= count; ++k)
    levels.push_back({round_down(ratio(count + k, k), denominator + k), 10'000});
  const BidProfile profile(levels);
  Plan plan{stops_of(profile), {}};
  for (Count j = 1; j < std::ssize(plan.stops); ++j) plan.waits.push_back({{j, 1}});
  return {profile, plan, {{profile.units(), 1}}, 0, 1};
}

TEST(LongPrices, DoNotDelayTheFindingOfAFalseBound) {
  const Certificate certificate = with_long_prices(1400, power(10, 95));
  EXPECT_THAT(*fault_in(certificate), HasSubstr("worst ratio is about"));
  EXPECT_THAT(*fault_in(with_long_prices(20, power(10, 95))), HasSubstr("lower bound"));
  EXPECT_THAT(*fault_in(with_long_prices(1400, 1'000'000)), HasSubstr("lower bound"));
}

TEST(LongPrices, LeaveBothBoundsExact) {
  Certificate certificate = with_long_prices(20, power(10, 95));
  ASSERT_TRUE(has_long_denominator(certificate.bids, certificate.bids.units()));
  certificate.supplies = {{15'000, ratio(1, 2)}, {certificate.bids.units(), ratio(1, 2)}};
  certificate.lower = worst_ratio(certificate.bids, certificate.plan).ratio;
  certificate.upper = best_response_ratio(certificate.bids, certificate.supplies);
  EXPECT_EQ(fault_in(certificate), std::nullopt);
  const auto fault_after = [&](Rational Certificate::*bound, const Rational& change) {
    Certificate changed = certificate;
    changed.*bound += change;
    return fault_in(changed).value_or("");
  };
  for (const Rational& change : {power(10, -3000), -power(10, -8)}) {
    EXPECT_THAT(fault_after(&Certificate::lower, change), HasSubstr("lower bound"));
    EXPECT_THAT(fault_after(&Certificate::upper, change), HasSubstr("upper bound"));
  }
  EXPECT_THAT(fault_after(&Certificate::upper, power(10, -8)), HasSubstr("about"));
}

// Prices near 1/k make f nearly flat, so that rounding them changes which counts are stops.
RC_GTEST_PROP(LongPrices, NeverCondemnATrueCertificate, ()) {
  std::vector<Level> levels = {{*between(1, 9), 1}};
  for (Count k = 2; k <= 24; ++k) {
    const Rational shape = *rc::gen::element(ratio(1, k), ratio(1, 30), ratio(*between(1, 9), 10));
    levels.push_back({shape + *rc::gen::element(-1, 1) / (power(10, 95) + k), 1});
  }
  Certificate certificate{BidProfile(levels), {}, {{24, ratio(1, 2)}}, 0, 0};
  auto& [profile, plan, supplies, lower, upper] = certificate;
  plan.stops = stops_of(profile);
  for (Count j = 1, wait = 0; j < std::ssize(plan.stops); ++j)
    plan.waits.push_back({{wait += *between(0, 2), ratio(2, 3)}, {forever, ratio(1, 3)}});
  const Count draws = *rc::gen::element(1, 9);
  for (Count draw = 0; draw < draws; ++draw) supplies[*between(1, 26)] += ratio(1, 2 * draws);
  RC_ASSERT(has_long_denominator(profile, 24));
  RC_ASSERT(ResponseSteps(profile, supplies).in_fractions == (supplies.size() <= 2));
  lower = worst_ratio(profile, plan).ratio;
  upper = by_backward_induction(profile, supplies);
  RC_ASSERT(!fault_in(certificate));
}

TEST(LongPrices, KeepAStopBetweenPricesThatRoundAlike) {
  constexpr Count half = 10'000'000'000'000;
  const Rational high = 1 + power(10, -11);
  std::vector<Level> levels = {{high, half}, {1, half}};
  for (Count k = 1; k <= 12; ++k) levels.push_back({high + 1 / (power(10, 95) + k), 1});
  const BidProfile profile(levels);
  ASSERT_TRUE(has_long_denominator(profile, profile.units()));
  const Plan stay{{half + 12, profile.units()}, {{{forever, 1}}}};
  const Rational lower = profile.revenue(half + 12) / profile.revenue(profile.units());
  EXPECT_EQ(fault_in({profile, stay, {{1, 1}}, lower, 1}), std::nullopt);
}

TEST(LongPrices, CountForNoMoreStepsThanShorterOnes) {
  const auto steps_with = [](const Rational& denominator) {
    const BidProfile profile = with_long_prices(1400, denominator).bids;
    return ResponseSteps(profile, {{5, ratio(1, 2)}, {profile.units(), ratio(1, 2)}}).fewest();
  };
  EXPECT_EQ(steps_with(power(10, 95)), steps_with(power(10, 9)));
}

}  // namespace
}  // namespace peakwait
