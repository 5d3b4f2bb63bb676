#include "peakwait/audit/shrink.hpp"

#include <array>
#include <map>
#include <tuple>

#include "peakwait/examples/price_range.hpp"

namespace peakwait {
namespace {

/// A whole number is plainer than a fraction, a short one than a long one, and a small one than a large one.
auto awkwardness(const Rational& amount) {
  return std::tuple(!amount.is_integer(), significant_digits(amount), amount);
}

}  // namespace

bool try_rescaled(const std::set<Rational>& amounts, const Accept<Renumbering>& accept) {
  const auto is_plain = [](const Rational& each) {
    return significant_digits(each) == 1 && 10 * each >= 1 && each < 10;
  };
  if (std::ranges::all_of(amounts, is_plain)) return false;
  std::map<Rational, Count> rank = {{0, 0}};
  for (const Rational& amount : amounts) rank.emplace(amount, std::ssize(rank));
  const auto takes = [&](const Renumbering& changed) {
    // The fractions, digits and size that all amounts have together must fall, or this might never end.
    std::array<Rational, 3> rise;
    for (const Rational& amount : amounts) {
      const auto [was_fraction, had_digits, old] = awkwardness(amount);
      const auto [is_fraction, digits, now] = awkwardness(changed(amount));
      rise = {rise[0] + (is_fraction ? 1 : 0) - (was_fraction ? 1 : 0), rise[1] + digits - had_digits,
              rise[2] + (is_fraction ? 0 : now - old)};
    }
    return rise < std::array<Rational, 3>{} && accept(changed);
  };
  for (const Count step : {1, 10, 100}) {
    if (takes([&](const Rational& amount) { return ratio(rank.at(amount), step); })) return true;
  }
  return std::ranges::any_of(std::array{-3, -1, 1, 3, 6}, [&](Count exponent) {
    return takes([&](const Rational& amount) { return amount * power(10, exponent); });
  });
}

bool try_plainer(const std::set<Rational>& amounts, const Accept<Renumbering>& accept) {
  for (const Rational& amount : amounts) {
    std::vector<Rational> plain = {1, 2, 3, (amount / 2).ceil(), amount.ceil() - 1, amount.ceil()};
    for (Rational tick = decade_of(amount); tick >= amount / 1'000'000; tick /= 10) {
      plain.push_back(round_down(amount, 1 / tick));
      if (!amount.is_integer()) plain.push_back(round_up(amount, 1 / tick));
    }
    std::erase_if(plain, [&](const Rational& other) {
      return other == 0 || awkwardness(other) >= awkwardness(amount) ||
             (amount.is_integer() && other > amount);
    });
    std::ranges::sort(plain, {}, awkwardness);
    plain.erase(std::unique(plain.begin(), plain.end()), plain.end());
    for (const Rational& other : plain) {
      if (accept([&](const Rational& each) { return each == amount ? other : each; })) return true;
    }
  }
  return false;
}

}  // namespace peakwait
