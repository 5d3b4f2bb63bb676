#include <algorithm>
#include <utility>

#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait {
namespace {

struct Supplies {
  Count first;
  Count last;
  double least_ratio;  // None of them has a lower one.
};

/// Exact ratios are slow, and with budgets very long. Enclosures rule out all but a few pieces of the curve.
class SuspectPieces {
 public:
  SuspectPieces(const CriticalPoints& points, RevenueCurve& revenue, double stays, double first_peak)
      : points_(&points), revenue_(&revenue), stays_(stays), first_peak_(first_peak) {}

  /// In order. One of them has the worst ratio, and no earlier supply outside them does.
  std::vector<Supplies> find(Count last_supply) {
    // The ratio tends to be low where f recovers, and a low start rules out more.
    for (Count i = 1; i < points_->peaks(); ++i) {
      if (points_->a(i + 1) <= last_supply && may_be_worst(i)) enclose(points_->a(i + 1));
    }
    for (Count i = 1; i <= points_->phase(last_supply); ++i) {
      const Count end_of_phase = i < points_->peaks() ? points_->b(i + 1) : points_->horizon() + 1;
      if (may_be_worst(i)) search(points_->b(i) + 1, std::min(end_of_phase, last_supply));
    }
    std::erase_if(suspects_, [&](const Supplies& piece) { return piece.least_ratio > ceiling_; });
    return std::move(suspects_);
  }

 private:
  static constexpr double slack = 0x1p-48;

  [[nodiscard]] bool may_be_worst(Count i) const {
    return (1 - stays_) * (1 - roughness(*points_, i).to_double()) - slack <= ceiling_;
  }

  struct Enclosed {
    double low;
    double high;
    double steepest_fall;
  };
  Enclosed enclose(Count supply) {
    const auto [share, error, steepest_fall, opt] = revenue_->estimate(supply);
    const double mixed = stays_ * first_peak_ / opt + (1 - stays_) * share;
    ceiling_ = std::min(ceiling_, mixed + error + slack);
    return {mixed - error - slack, mixed + error + slack, steepest_fall};
  }

  /// Halves the range until each part is ruled out by how fast the ratio can fall, or has only a few pieces.
  void search(Count first, Count last) {
    const Enclosed start = enclose(first);
    const double greatest_fall = static_cast<double>(last - first) * start.steepest_fall;
    if (start.low - greatest_fall > ceiling_) return;
    if (revenue_->prices_passed(first, last) > 8) {
      search(first, first + (last - first) / 2);
      return search(first + (last - first) / 2 + 1, last);
    }
    Count previous = first;
    for (const Count cut : revenue_->breakpoints(first, last)) examine(std::exchange(previous, cut), cut);
  }

  void examine(Count first, Count last) {
    const Enclosed end = enclose(last);
    if (last - first > 1) {
      // A concave piece is lowest at an end. A convex one cannot dip further than its chords lead.
      const Enclosed start = enclose(first);
      const Enclosed middle = enclose(first + (last - first) / 2);
      const double dip = middle.low - 2 * std::max(std::max(start.high, end.high) - middle.low, 0.0);
      const double least = std::min({start.low, end.low, dip});
      if (least <= ceiling_) suspects_.push_back({first + 1, last, least});
    } else if (end.low <= ceiling_) {
      suspects_.push_back({last, last, end.low});
    }
  }

  const CriticalPoints* points_;
  RevenueCurve* revenue_;
  double stays_;
  double first_peak_;   // f(b_1), in units of the highest bid.
  double ceiling_ = 1;  // The worst ratio is no higher.
  std::vector<Supplies> suspects_;
};

}  // namespace

void lower_to_minimum(WorstRatio& worst, const std::vector<Count>& cuts,
                      const std::function<Rational(Count supply)>& ratio_at) {
  const auto falls_after = [&](Count supply) { return ratio_at(supply + 1) < ratio_at(supply); };
  Count previous = cuts.front();
  for (const Count cut : cuts) {
    // Only a piece that starts by falling and ends by not falling has its minimum inside.
    if (cut - previous > 1 && falls_after(previous) && !falls_after(cut - 1)) {
      Count falling = previous;
      Count bottom = cut - 1;
      while (bottom - falling > 1) {
        const Count middle = falling + (bottom - falling) / 2;
        (falls_after(middle) ? falling : bottom) = middle;
      }
      worst.consider(bottom, ratio_at(bottom));
    }
    worst.consider(cut, ratio_at(cut));
    previous = cut;
  }
}

// On a piece the ratio is a quadratic, or a quadratic over M. Either is convex or concave throughout.
WorstRatio worst_ratio(const BidProfile& bids, const CriticalPoints& points, Model model, Count last_supply,
                       const Rational& stays) {
  if (points.peaks() < 2) return {};
  const Rational first_peak = bids.revenue(points.b(1));
  RevenueCurve revenue(bids, points, model);
  WorstRatio worst;
  for (const Supplies& piece :
       SuspectPieces(points, revenue, stays.to_double(), (first_peak / bids.price(1)).to_double())
           .find(last_supply)) {
    lower_to_minimum(worst, {piece.first, piece.last}, [&](Count supply) {
      return (stays * first_peak + (1 - stays) * revenue(supply)) / opt_by_cases(bids, points, supply);
    });
  }
  return worst;
}

}  // namespace peakwait
