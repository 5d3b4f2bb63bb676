#include "peakwait/exact/chance.hpp"

#include <boost/random/uniform_int_distribution.hpp>

namespace peakwait {
namespace {

/// SplitMix64. The audit starts millions of streams, and Boost 1.74 has no engine this cheap to seed.
class SplitMix {
 public:
  using result_type = std::uint64_t;
  explicit SplitMix(std::uint64_t& state) : state_(&state) {}
  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return ~result_type{0}; }
  static result_type scramble(result_type z) {
    z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31U);
  }
  result_type operator()() { return scramble(*state_ += 0x9e3779b97f4a7c15U); }

 private:
  std::uint64_t* state_;
};

}  // namespace

bool Chance::with_probability(const Rational& p) {
  expects(0 <= p && p <= 1, "a probability");
  return p == 0 || p == 1 ? p == 1 : flip(p);
}

Count Chance::uniform(Count low, Count high) {
  expects(low <= high, "a range that is not empty");
  return low == high ? low : draw(low, high);
}

SeededChance::SeededChance(Seed seed, Count stream)
    : state_(SplitMix::scramble(SplitMix(seed)() + static_cast<std::uint64_t>(stream))) {}

bool SeededChance::flip(const Rational& p) {
  // Compares a uniform real with p, one large digit at a time, so that any p is met exactly.
  constexpr Count base = Count{1} << 32U;
  for (Rational rest = p * base;; rest = (rest - rest.floor()) * base) {
    const Count digit = draw(0, base - 1);
    if (digit != rest.floor()) return digit < rest;
  }
}

Count SeededChance::draw(Count low, Count high) {
  SplitMix engine(state_);
  return boost::random::uniform_int_distribution<Count>(low, high)(engine);
}

Count ReplayedChance::draw(Count low, Count high) {
  expects(used_ < std::ssize(answers_), "an answer for every question");
  const Count answer = at(answers_, used_++);
  expects(low <= answer && answer <= high, "an answer in range");
  return answer;
}

bool OutcomeWalk::advance() {
  expects(depth_ == std::ssize(path_), "an experiment that depends on its chance alone");
  while (!path_.empty() && path_.back().taken == path_.back().last) path_.pop_back();
  depth_ = 0;
  weight_ = 1;
  if (path_.empty()) return false;
  ++path_.back().taken;
  return true;
}

bool OutcomeWalk::flip(const Rational& p) {
  const bool heads = follow(0, 1) == 1;
  weight_ *= heads ? p : 1 - p;
  return heads;
}

Count OutcomeWalk::draw(Count low, Count high) {
  weight_ /= high - low + 1;
  return follow(low, high);
}

Count OutcomeWalk::follow(Count first, Count last) {
  if (depth_ == std::ssize(path_)) path_.push_back({first, last});
  return at(path_, depth_++).taken;
}

bool CoinTape::Coin::is_below(const Rational& threshold, Chance& source) {
  if (threshold >= high || threshold <= low) return threshold >= high;
  const bool below = source.with_probability((threshold - low) / (high - low));
  (below ? high : low) = threshold;
  return below;
}

bool CoinTape::Reader::flip(const Rational& p) {
  return tape_->coins_[{stream_, position_++}].is_below(p, *source_);
}

Count CoinTape::Reader::draw(Count low, Count high) {
  Coin& coin = tape_->coins_[{stream_, position_++}];
  return first_where(low, high,
                     [&](Count n) { return coin.is_below(ratio(n - low + 1, high - low + 1), *source_); });
}

}  // namespace peakwait
