#pragma once

#include "peakwait/exact/bounds.hpp"
#include "peakwait/fast/market.hpp"
#include "peakwait/support/workers.hpp"

namespace peakwait {

/// The repaired revenue theorem asks for 1/η to be at least this: ln(2|Q|/δ) / (γ²(1 − 2γ)).
Enclosure least_inverse_eta(const Market& market, const Rational& delta);

/// Whether it is. If so, then with probability 1 − δ over the split the expected revenue is at least
/// (1 − 8γ)·OPT/2.
bool revenue_theorem_applies(const Market& market, const Rational& delta);

/// Throws `TooLarge` if a sum over every split would take more than some seconds.
void require_few_splits(const Market& market);

/// The expected revenue over every split and coin. Throws `TooLarge` at once if that is too much work.
Rational exact_revenue(const Market& market, const SubroutineLaw& law = paper_law);

/// The winners' value for their copies.
Rational welfare_of(const Auction& auction, const Outcome& outcome);

/// A sample mean, with an interval that holds the true mean at least 95% of the time.
struct SampledRevenue {
  Count samples;
  Rational mean;
  Rational low;
  Rational high;
  Rational standard_error;  ///< Of the mean. About twice it is the usual interval, which has no guarantee.
  Rational welfare = 0;     ///< The mean, where the runs are those of an auction.
};

/// The interval is Maurer and Pontil's empirical Bernstein bound, which assumes nothing but that each revenue
/// lies between 0 and `range`.
SampledRevenue summarise(const std::vector<Rational>& revenues, const Rational& range);

/// Runs the mechanism `samples` times. Revenue is at most the greatest welfare.
SampledRevenue sample_revenue(const Mechanism& mechanism, const Auction& auction, Count samples, Seed seed,
                              const Workers& workers = {});

}  // namespace peakwait
