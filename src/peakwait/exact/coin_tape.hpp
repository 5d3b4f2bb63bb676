#pragma once

#include <vector>

#include "peakwait/exact/chance.hpp"

namespace peakwait {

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
    Count stream;
    Count position;
    Rational low = 0;
    Rational high = 1;
    bool is_below(const Rational& threshold, Chance& source);
  };
  Coin& coin(Count stream, Count position);
  std::vector<Coin> coins_;
};

}  // namespace peakwait
