#include <algorithm>
#include <boost/multiprecision/gmp.hpp>
#include <deque>
#include <numeric>
#include <ranges>
#include <span>

#include "peakwait/optimal/certificate.hpp"
#include "peakwait/optimal/checking_limits.hpp"

// The upper bound of a certificate. Prices and probabilities are nearly always scaled to whole numbers, which
// are many times quicker than fractions and give the same ratio.

namespace peakwait {
namespace {

__extension__ using Int128 = __int128;
using LongInteger = boost::multiprecision::mpz_int;

template <class Number>
Number as(const Rational& whole) {
  if constexpr (std::same_as<Number, LongInteger>) {
    return LongInteger(whole.str());
  } else if constexpr (std::same_as<Number, Rational>) {
    return whole;
  } else {
    return whole.to_count();
  }
}
Rational as_fraction(Int128 whole) { return whole; }
Rational as_fraction(Rational fraction) { return fraction; }
Rational as_fraction(const LongInteger& whole) { return Rational::from_digits(whole.str()); }

/// The levels that the largest supply reaches, and the weight of each supply.
template <class Number>
class Response {
 public:
  Response(const BidProfile& bids, const Distribution<Count>& supplies)
      : last_(supplies.rbegin()->first),
        price_scale_(std::same_as<Number, Rational> ? 1 : common_denominator(bids, last_)),
        weight_scale_(common_denominator(supplies)) {
    const auto scale = as<Number>(price_scale_);
    for (const auto& [price, before, end] : bids.tiers()) {
      if (before < last_)
        tiers_.push_back(
            {scale / as<Number>(price.denominator()) * as<Number>(price.numerator()), before, end});
    }
    for (const auto& [supply, probability] : supplies)
      weights_[supply] = as<Number>(probability * weight_scale_);
  }

  [[nodiscard]] Rational most_expected_revenue(const ResponseSteps& steps) const {
    const Number best = steps.by_supply <= steps.by_tier ? best_by_supply() : best_by_tier();
    return as_fraction(best) / price_scale_ / weight_scale_;
  }

 private:
  struct Tier {
    Number price;
    Count before;
    Count end;
  };

  /// The numbers of discards that a best response needs to consider. Its revenue is convex in each wait
  /// except where one of the supplies meets the end of a tier, so a wait of that kind, 0 or all is best.
  [[nodiscard]] std::vector<Count> telling_discards() const {
    const Count kinks = std::ssize(weights_) * std::ssize(tiers_);
    std::vector<Count> discards(static_cast<std::size_t>(last_ <= kinks ? last_ + 1 : 1));
    std::iota(discards.begin(), discards.end(), 0);
    if (last_ <= kinks) return discards;  // All of them are no more.
    for (const auto& [supply, weight] : weights_) {
      for (const Tier& tier : tiers_) discards.push_back(std::max<Count>(supply - tier.end, 0));
    }
    discards.push_back(last_);
    std::ranges::sort(discards);
    discards.erase(std::unique(discards.begin(), discards.end()), discards.end());
    return discards;
  }

  /// The most weighted revenue, by a dynamic program over (supply, copies discarded). Between two supplies
  /// the discards can grow by any number from none to all of the new copies, so each state takes the best of
  /// a sliding window.
  [[nodiscard]] Number best_by_supply() const {
    const std::vector<Count> discards = telling_discards();
    std::vector<Number> best(discards.size());  // By position in `discards`.
    std::vector<Number> next(discards.size());
    std::size_t reached = 1;  // The states after these cannot be reached, and hold nothing.
    Count previous = 0;
    for (const auto& [supply, weight] : weights_) {
      std::deque<std::size_t> window;  // Earlier states within reach, the best first.
      auto tier = tiers_.rbegin();     // That of the last copy sold.
      Number rate = weight * tier->price;
      std::size_t k = 0;
      for (; k < discards.size() && discards[k] <= supply; ++k) {
        if (k < reached) {
          while (!window.empty() && best[window.back()] <= best[k]) window.pop_back();
          window.push_back(k);
        }
        while (!window.empty() && discards[k] - discards[window.front()] > supply - previous)
          window.pop_front();
        if (window.empty()) break;
        const Count sold = supply - discards[k];
        while (0 < sold && sold <= tier->before) rate = weight * (++tier)->price;
        next[k] = best[window.front()];
        if (sold <= tier->end) next[k] += rate * sold;
      }
      best.swap(next);
      reached = k;
      previous = supply;
    }
    return std::ranges::max(std::span(best).first(reached));
  }

  /// The same, over (tier, copies discarded before it). Within a tier f rises, so nothing is gained by a
  /// pause.
  [[nodiscard]] Number best_by_tier() const {
    struct Tail {
      Count supply;
      Number weight;  // Of this supply and all later ones.
      Number moment;  // Likewise, of weight times supply.
    };
    std::vector<Tail> tails = {{forever, 0, 0}};
    for (const auto& [supply, weight] : std::views::reverse(weights_))
      tails.push_back({supply, tails.back().weight + weight, tails.back().moment + weight * supply});
    const std::vector<Count> discards = telling_discards();
    std::vector<Number> best(discards.size());  // By position in `discards`.
    Number f_before = 0;
    for (const auto& [price, before, end] : tiers_) {
      const Number f_end = price * std::min(end, last_);
      auto begun = tails.rbegin();  // The supplies at which some of the tier is sold,
      auto done = tails.rbegin();   // and those at which all of it is.
      Number arriving = 0;
      for (std::size_t k = 0; k < discards.size(); ++k) {
        while (begun->supply <= discards[k] + before) ++begun;
        while (done->supply < discards[k] + end) ++done;
        const Number sold_midway =
            begun->moment - done->moment - (begun->weight - done->weight) * discards[k];
        arriving = std::max(arriving, best[k]);
        best[k] = arriving + price * sold_midway + f_end * done->weight - f_before * begun->weight;
      }
      f_before = f_end;
    }
    return std::ranges::max(best);
  }

  Count last_;
  Rational price_scale_;
  Rational weight_scale_;
  std::vector<Tier> tiers_;
  std::map<Count, Number> weights_;
};

}  // namespace

Rational best_response_ratio(const BidProfile& bids, const Distribution<Count>& supplies) {
  if (bids.units() == 0) return 1;
  const ResponseSteps steps(bids, supplies);
  require_checkable(steps.fewest());
  const CriticalPoints points(bids);
  Rational optimum;
  for (const auto& [supply, probability] : supplies)
    optimum += probability * opt_by_cases(bids, points, supply);
  if (steps.fits_in_128_bits) return Response<Int128>(bids, supplies).most_expected_revenue(steps) / optimum;
  if (steps.in_fractions) return Response<Rational>(bids, supplies).most_expected_revenue(steps) / optimum;
  return Response<LongInteger>(bids, supplies).most_expected_revenue(steps) / optimum;
}

}  // namespace peakwait
