#include "peakwait/fast/revenue_sweep.hpp"

#include <algorithm>
#include <boost/multiprecision/gmp.hpp>
#include <cmath>
#include <queue>

namespace peakwait {
namespace {

using Fixed = boost::multiprecision::mpz_int;

// tests/paper/filters_test.cpp shows that these two keep the worst supply among the suspects.
constexpr unsigned fixed_bits = 256;
constexpr double ratio_margin = 0x1p-42;

Fixed fixed_point_of(const Rational& x) {
  return (Fixed(x.numerator().str()) << fixed_bits) / Fixed(x.denominator().str());
}

/// The supplies `before` + 1 … `last`, with the revenue and OPT at `before` + n, in units of the highest bid.
struct Piece {
  Count before;
  Count last;
  double revenue;
  double slope;
  double bend;
  double opt;
  double opt_slope;

  [[nodiscard]] double revenue_at(double n) const { return revenue + n * (slope + bend * (n + 1) / 2); }
  [[nodiscard]] double ratio_at(double n) const { return revenue_at(n) / (opt + n * opt_slope); }

  /// The ratio where the revenue is lowest beside `share`·OPT. It is below `share` if any in the piece is.
  [[nodiscard]] double ratio_nearest_to(double share) const {
    const auto length = static_cast<double>(last - before);
    const double ends = std::min(ratio_at(1), ratio_at(length));
    if (bend <= 0 || length <= 2) return ends;
    const double vertex = std::clamp(std::floor((share * opt_slope - slope) / bend - 0.5), 1.0, length - 1);
    return std::min({ends, ratio_at(vertex), ratio_at(vertex + 1)});
  }
};

/// Gives the pieces in order.
class Pieces {
 public:
  Pieces(const BidProfile& bids, const CriticalPoints& points, const StepsOfWait& steps_of_wait)
      : bids_(&bids), points_(&points), steps_of_wait_(&steps_of_wait) {}

  /// Nothing once the revenue has stopped changing.
  std::optional<Piece> next() {
    if (phase_ < points_->peaks() && supply_ == points_->b(phase_)) begin_phase();
    if (due_.empty()) return std::nullopt;
    while (!due_.empty() && due_.top().first == supply_ + 1) take_step();
    Count last = due_.empty() ? supply_ + 1 : due_.top().first - 1;
    // OPT is the peak's revenue in a valley, and f itself on the rise that follows.
    const bool past_last_peak = supply_ >= points_->b(phase_);
    const bool rising = !past_last_peak && supply_ + 1 >= points_->a(phase_);
    if (!past_last_peak)
      last = std::min(last, rising ? bids_->tier_of(supply_ + 1)->end : points_->a(phase_) - 1);
    const Count peak = points_->b(past_last_peak ? phase_ : phase_ - 1);
    const double price = relative_price(rising ? supply_ + 1 : peak);
    const Piece piece{supply_,
                      last,
                      in_doubles(revenue_),
                      in_doubles(slope_),
                      in_doubles(bend_),
                      price * static_cast<double>(rising ? supply_ : peak),
                      rising ? price : 0};
    const Count n = last - std::exchange(supply_, last);
    revenue_ += slope_ * n;
    slope_ += bend_ * n;
    revenue_ += bend_ * n * (n + 1) / 2;
    return piece;
  }

 private:
  /// A change in f(y) − f(y − 1), which counts as zero outside its phase.
  struct Kink {
    Count y;
    Fixed change;
  };
  /// One step of a wait's law, on its way over the kinks of its phase.
  struct Walker {
    Count wait;
    Fixed step;
    std::size_t kink;
    std::size_t end;
  };

  static double in_doubles(const Fixed& x) {
    return std::ldexp(mpz_get_d(x.backend().data()), -2 * int{fixed_bits});
  }

  double relative_price(Count l) {
    if (priced_ != l) price_ = (bids_->price(priced_ = l) / bids_->price(1)).to_double();
    return price_;
  }

  void begin_phase() {
    const std::size_t first = kinks_.size();
    Fixed increment;
    const auto increment_from = [&](Count y, const Fixed& next) {
      kinks_.push_back({y, next - increment});
      increment = next;
    };
    const Count end = points_->b(phase_ + 1);
    for (auto tier = bids_->tier_of(supply_ + 1); tier != bids_->tiers().end() && tier->end <= end; ++tier) {
      const Fixed price = fixed_point_of(tier->price / bids_->price(1));
      increment_from(tier->before + 1, price * (tier->before + 1) - height_);
      if (tier->quantity() > 1) increment_from(tier->before + 2, price);
      height_ = price * tier->end;
    }
    increment_from(end + 1, 0);
    for (const auto& [wait, step] : phase_ == 0 ? WaitSteps{{0, 1}, {1, -1}} : (*steps_of_wait_)(phase_)) {
      due_.emplace(supply_ + 1 + wait, walkers_.size());
      walkers_.push_back({wait, fixed_point_of(step), first, kinks_.size()});
    }
    ++phase_;
  }

  void take_step() {
    const std::size_t number = due_.top().second;
    due_.pop();
    Walker& walker = walkers_[number];
    mpz_addmul(bend_.backend().data(), walker.step.backend().data(),
               kinks_[walker.kink].change.backend().data());
    if (++walker.kink < walker.end) due_.emplace(kinks_[walker.kink].y + walker.wait, number);
  }

  const BidProfile* bids_;
  const CriticalPoints* points_;
  const StepsOfWait* steps_of_wait_;
  std::vector<Kink> kinks_;
  std::vector<Walker> walkers_;
  using Due = std::pair<Count, std::size_t>;  // A supply, and the walker that changes the bend there.
  std::priority_queue<Due, std::vector<Due>, std::greater<>> due_;
  Count phase_ = 0;  // How many have begun.
  Count supply_ = 0;
  Fixed height_;
  Fixed revenue_;
  Fixed slope_;
  Fixed bend_;
  Count priced_ = 0;
  double price_ = 0;
};

}  // namespace

WorstRatio swept_worst_ratio(const BidProfile& bids, const CriticalPoints& points,
                             const StepsOfWait& steps_of_wait,
                             const std::function<Rational(Count)>& exact_revenue, Count last_supply) {
  if (points.peaks() < 2) return {};
  double lowest = 1;
  std::vector<Piece> suspects;
  const auto is_cleared = [&](const Piece& piece) {
    return piece.ratio_nearest_to(lowest + ratio_margin) > lowest + ratio_margin;
  };
  Pieces pieces(bids, points, steps_of_wait);
  for (auto piece = pieces.next(); piece && piece->before < last_supply; piece = pieces.next()) {
    piece->last = std::min(piece->last, last_supply);
    if (piece->last <= points.b(1) || is_cleared(*piece)) continue;
    lowest = std::min(lowest, piece->ratio_nearest_to(lowest));
    if (suspects.size() == suspects.capacity() && std::erase_if(suspects, is_cleared) < suspects.size())
      suspects.reserve(2 * suspects.capacity());
    suspects.push_back(*piece);
  }
  std::erase_if(suspects, is_cleared);
  WorstRatio worst;
  for (const Piece& piece : suspects) {
    std::map<Count, Rational> known;
    lower_to_minimum(worst, piece.before + 1, piece.last, [&](Count supply) {
      if (!known.contains(supply)) known[supply] = exact_revenue(supply) / opt_by_cases(bids, points, supply);
      return known[supply];
    });
  }
  return worst;
}

std::vector<double> swept_revenues(const BidProfile& bids, const CriticalPoints& points,
                                   const StepsOfWait& steps_of_wait, const std::vector<Count>& supplies) {
  std::vector<double> revenues;
  Pieces pieces(bids, points, steps_of_wait);
  Piece piece{};
  const double unit = bids.units() > 0 ? bids.price(1).to_double() : 0;
  for (const Count supply : supplies) {
    for (std::optional<Piece> next; piece.last < supply && (next = pieces.next());) piece = *next;
    revenues.push_back(unit *
                       piece.revenue_at(static_cast<double>(std::min(supply, piece.last) - piece.before)));
  }
  return revenues;
}

}  // namespace peakwait
