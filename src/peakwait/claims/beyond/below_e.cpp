#include "peakwait/claims/checks.hpp"
#include "peakwait/optimal/certificate.hpp"
#include "peakwait/optimal/optimum.hpp"

namespace peakwait::claims {
namespace {

/// Any law of supplies gives a bound, and this one gives a low one. It is nearly geometric, with a mean near
/// the width of the second valley, and has a little weight at the far end.
Distribution<Count> hard_supplies() {
  Distribution<Count> law = {{8000, 1'580'000}};
  Rational weight = 1'000'000;
  for (Count supply = 2; supply <= 7000; ++supply) {
    law[supply] = weight;
    weight -= (weight / (supply < 3200 ? 1095 : 1064)).floor();
  }
  Rational total;
  for (const auto& [supply, each] : law) total += each;
  for (auto& [supply, each] : law) each /= total;
  return law;
}

}  // namespace

/// No online algorithm reaches 0.731 on one book, and so none has the ratio e/(e+1) on all.
/// @claim below-e
std::vector<Trial> below_e(const Scope& /*scope*/) {
  return trials_on(std::vector{BidProfile({{24'000, 1}, {24, 2649}, {17, 5350}})},
                   [](const BidProfile& bids) {
                     const Rational mark = ratio(731, 1000);
                     return Check{Steps()
                                      .that("the best response to the stored supplies, over the mean OPT",
                                            best_response_ratio(bids, hard_supplies()))
                                      .less_than("0.731", mark)
                                      .less_than("e/(e+1)", cited_upper_bound().facing(mark))};
                   });
}

}  // namespace peakwait::claims
