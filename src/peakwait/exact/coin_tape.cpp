#include "peakwait/exact/coin_tape.hpp"

namespace peakwait {

bool CoinTape::Coin::is_below(const Rational& threshold, Chance& source) {
  if (threshold >= high || threshold <= low) return threshold >= high;
  const bool below = source.with_probability((threshold - low) / (high - low));
  (below ? high : low) = threshold;
  return below;
}

CoinTape::Coin& CoinTape::coin(Count stream, Count position) {
  for (Coin& known : coins_) {
    if (known.stream == stream && known.position == position) return known;
  }
  coins_.push_back({stream, position});
  return coins_.back();
}

bool CoinTape::Reader::flip(const Rational& p) {
  return tape_->coin(stream_, position_++).is_below(p, *source_);
}

Count CoinTape::Reader::draw(Count low, Count high) {
  Coin& coin = tape_->coin(stream_, position_++);
  const Count values = high - low + 1;
  Count first = 0;
  Count last = values - 1;
  while (first < last) {
    const Count middle = first + (last - first) / 2;
    if (coin.is_below(ratio(middle + 1, values), *source_)) {
      last = middle;
    } else {
      first = middle + 1;
    }
  }
  return low + first;
}

}  // namespace peakwait
