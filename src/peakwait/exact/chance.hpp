#pragma once

#include <cstdint>
#include <map>
#include <type_traits>
#include <vector>
#include "peakwait/exact/rational.hpp"

namespace peakwait {

/// The only source of randomness. Code written against it can be run, replayed or solved exactly.
/// A question with one possible answer uses up no randomness.
class Chance {
 public:
  virtual ~Chance() = default;

  /// True with probability `p`.
  bool with_probability(const Rational& p);
  /// Each of `low`…`high` alike.
  Count uniform(Count low, Count high);

 private:
  virtual bool flip(const Rational& p) = 0;
  virtual Count draw(Count low, Count high) = 0;
};

using Seed = std::uint64_t;

/// Draws from a seed, the same on every platform. The streams of one seed are independent.
class SeededChance final : public Chance {
 public:
  explicit SeededChance(Seed seed, Count stream = 0);

 private:
  bool flip(const Rational& p) override;
  Count draw(Count low, Count high) override;
  std::uint64_t state_;
};

/// A seed below 2³¹, which suits every language's generator.
inline Seed portable_seed(Chance& chance) {
  return static_cast<Seed>(chance.uniform(0, std::numeric_limits<std::int32_t>::max()));
}

/// Gives the listed answers in order, with 1 for true and 0 for false.
class ReplayedChance final : public Chance {
 public:
  explicit ReplayedChance(std::vector<Count> answers) : answers_(std::move(answers)) {}

 private:
  bool flip(const Rational& /*p*/) override { return draw(0, 1) == 1; }
  Count draw(Count low, Count high) override;
  std::vector<Count> answers_;
  Count used_ = 0;
};

/// Walks every outcome of an experiment depth first, one outcome for each time that it is run.
class OutcomeWalk final : public Chance {
 public:
  /// The probability of the answers given so far in this run.
  [[nodiscard]] const Rational& weight() const { return weight_; }
  /// Prepares the next run. False once every outcome has been seen.
  bool advance();

 private:
  struct Branch {
    Count taken;
    Count last;
  };
  bool flip(const Rational& p) override;
  Count draw(Count low, Count high) override;
  Count follow(Count first, Count last);
  std::vector<Branch> path_;
  Count depth_ = 0;
  Rational weight_ = 1;
};

/// Runs `experiment(walk)` once for each of its outcomes.
template <class Experiment>
void for_each_outcome(const Experiment& experiment) {
  OutcomeWalk walk;
  do {
    experiment(walk);
  } while (walk.advance());
}

/// Each value with its probability.
template <class Value>
using Distribution = std::map<Value, Rational>;

/// The exact distribution of what `experiment(chance)` returns.
template <class Experiment>
auto distribution_of(const Experiment& experiment) {
  Distribution<std::invoke_result_t<Experiment, Chance&>> distribution;
  for_each_outcome([&](OutcomeWalk& walk) {
    const auto value = experiment(walk);
    distribution[value] += walk.weight();
  });
  return distribution;
}

/// The exact mean of what `experiment(chance)` returns.
template <class Experiment>
Rational expectation_of(const Experiment& experiment) {
  Rational mean;
  for (const auto& [value, probability] : distribution_of(experiment)) mean += probability * value;
  return mean;
}

/// One of `items`, each alike.
template <class Items>
auto pick(const Items& items, Chance& chance) {
  return *std::next(std::begin(items), chance.uniform(0, std::ssize(items) - 1));
}

/// What "the same coins" means for two runs that ask different questions.
///
/// Each stream is a row of uniform reals in [0, 1), and a run's k-th question is answered from the k-th.
/// A real is known only as an interval, which narrows when a question needs it to. Walking every
/// narrowing therefore covers all coins exactly, in finitely many cases.
class CoinTape {
 public:
  /// Reads one stream from its start. `source` decides whatever the tape has not fixed yet.
  class Reader final : public Chance {
   public:
    Reader(CoinTape& tape, Count stream, Chance& source) : tape_(&tape), stream_(stream), source_(&source) {}

   private:
    bool flip(const Rational& p) override;
    Count draw(Count low, Count high) override;
    CoinTape* tape_;
    Count stream_;
    Chance* source_;
    Count position_ = 0;
  };

 private:
  struct Coin {
    Rational low = 0;
    Rational high = 1;
    bool is_below(const Rational& threshold, Chance& source);
  };
  std::map<std::pair<Count, Count>, Coin> coins_;  // By stream and position.
};

}  // namespace peakwait
