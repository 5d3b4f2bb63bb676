#include <algorithm>
#include <boost/multiprecision/gmp.hpp>
#include <set>

#include "peakwait/fast/market.hpp"

// A budget β makes a range of prices β/k. In a unit of money that makes every budget whole, these have in
// lowest terms only a few numerators, the divisors of β, each with a range of denominators. So equal prices
// are found by sorting ranges, and no price is listed.

namespace peakwait {
namespace {

/// The fractions with this numerator whose denominator is in (`from`, `to`], and prime to it. Of the
/// numerator's primes, only those up to `to` need be listed.
struct Fractions {
  Rational numerator;
  Count from;
  Count to;
  std::vector<Count> primes = {};
};

[[noreturn]] void refuse_to_count() {
  throw TooLarge("the budgets make too many prices to count; round them to fewer digits");
}

/// Those up to `most` that divide it.
std::vector<Count> primes_of(const Rational& whole, Count most) {
  boost::multiprecision::mpz_int rest(whole.str());
  std::vector<Count> primes;
  for (Count p = 2; p <= most && rest >= p * p; ++p) {
    if (p > 100'000'000) refuse_to_count();
    const auto divides = [&] { return mpz_divisible_ui_p(rest.backend().data(), p) != 0; };
    if (divides()) primes.push_back(p);
    while (divides()) rest /= p;
  }
  if (1 < rest && rest <= most) primes.push_back(rest.convert_to<Count>());
  return primes;
}

/// Adds `budget`/k for k in (`from`, `to`]. Each prime of the budget either cancels, or does not divide k.
void add_in_lowest_terms(std::vector<Fractions>& all, const Rational& budget, Count from, Count to) {
  const std::size_t first = all.size();
  all.push_back({budget, from, to});
  for (const Count p : primes_of(budget, to)) {
    for (std::size_t k = first; k < all.size(); ++k) {
      if (all[k].to < p || !(all[k].numerator / p).is_integer()) continue;
      Fractions cancelled{all[k].numerator / p, all[k].from / p, all[k].to / p, all[k].primes};
      all[k].primes.push_back(p);
      if (cancelled.from < cancelled.to) all.push_back(std::move(cancelled));
      if (std::ssize(all) * budget.bits() > 1'000'000'000) refuse_to_count();
    }
  }
}

/// How many of 1…n none of these primes divides.
Count coprime_up_to(Count n, std::span<const Count> primes) {
  if (n == 0 || primes.empty()) return n;
  return coprime_up_to(n, primes.subspan(1)) - coprime_up_to(n / primes.front(), primes.subspan(1));
}

}  // namespace

Rational count_prices(std::span<const BidderType> types, Count copies) {
  Rational scale = 1;
  for (const BidderType& type : types) {
    if (type.cut_from) scale *= (*type.cut_from->budget * scale).denominator();
  }
  std::vector<Fractions> all;
  std::set<Rational> values;
  for (const auto& [bids, count, cut_from] : types) {
    const Bidder her = cut_from.value_or(Bidder{"", bids});
    for (const auto& [price, before, end] : her.bids.tiers()) {
      const Count last = std::min(end, copies);
      const Count covered = std::max(std::min(demand_at(her, price), last), before);
      if (covered > before) values.insert(price * scale);
      if (covered < last && her.budget > 0) add_in_lowest_terms(all, *her.budget * scale, covered, last);
    }
  }
  Rational prices;
  for (const Rational& value : values) {
    const Rational k = value.denominator();
    if (k > copies) prices += 1;  // No budget makes it.
    if (k <= copies) all.push_back({value.numerator(), k.to_count() - 1, k.to_count()});
  }
  std::ranges::sort(all, {}, [](const Fractions& each) { return std::tie(each.numerator, each.from); });
  Count counted_to = 0;
  for (std::size_t k = 0; k < all.size(); ++k) {
    const auto& [numerator, from, to, primes] = all[k];
    if (k == 0 || numerator != all[k - 1].numerator || counted_to < from) counted_to = from;
    if (counted_to < to) prices += coprime_up_to(to, primes) - coprime_up_to(counted_to, primes);
    counted_to = std::max(counted_to, to);
  }
  return prices;
}

}  // namespace peakwait
