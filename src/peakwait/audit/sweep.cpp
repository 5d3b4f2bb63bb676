#include "peakwait/audit/sweep.hpp"

#include <algorithm>

#include "peakwait/examples/price_range.hpp"

namespace peakwait {
namespace {

struct Sweep {
  const SweptLine& line;
  Count runs;
  Chance& chance;
  Count first_run = line.runs_made();
  Rational finest_step = std::max(std::min(ratio(1, 1'000'000), decade_of(line.marks.front())),
                                  line.range.decimals ? power(10, -*line.range.decimals) : 0);
  std::map<Rational, SweepReading> seen = {};

  void scatter(Count points) {
    if (chance.uniform(0, 3) > 0) look_at(0);
    look_at(with_digits(2 * at(line.marks, std::max<Count>(std::ssize(line.marks) - 3, 0)), 2));
    for (Count point = 2; point < points; ++point) look_at(any_price());
  }

  void visit_marks(Count most) {
    look_at(0);
    const Count stride = 1 + std::ssize(line.marks) / most;
    for (Count k = std::ssize(line.marks) - 1; k >= 0; k -= stride) look_at(at(line.marks, k));
    // A threshold is most often a mark itself, and then the price beside it settles the matter.
    const auto visited = seen;
    for (auto low = visited.begin(), high = std::next(low); high != visited.end(); low = high++) {
      if (low->second.won == high->second.won || !is_open(low, high)) continue;
      if (look_at(low->first + step_at(low->first))->second.won != high->second.won)
        look_at(high->first - step_at(high->first));
    }
  }

  void follow_thresholds(bool also_of_payments) {
    do {
      std::vector<Point> in_winnings;
      std::vector<Point> in_payment;
      for (auto low = seen.cbegin(), high = std::next(low); high != seen.end(); low = high++) {
        if (is_open(low, high))
          (low->second.won != high->second.won ? in_winnings : in_payment).push_back(low);
      }
      if (!also_of_payments) in_payment.clear();
      if (in_winnings.empty() && in_payment.empty()) return;
      const bool by_winnings = in_payment.empty() || (!in_winnings.empty() && chance.uniform(0, 2) > 0);
      const auto low = pick(by_winnings ? in_winnings : in_payment, chance);
      bisect(low, std::next(low));
    } while (line.runs_made() < forever && line.runs_made() - first_run < runs);
  }

  using Point = std::map<Rational, SweepReading>::const_iterator;

  Point look_at(const Rational& wanted) {
    const Rational price = std::min(wanted, line.range.highest.value_or(wanted));
    if (const auto known = seen.find(price); known != seen.end()) return known;
    return seen.emplace(price, line.read(price)).first;
  }

  Rational any_price() {
    const Count kind = chance.uniform(0, 9);
    if (kind < 5) return random_price(chance);
    Rational mark = pick(line.marks, chance);
    if (kind < 7) return mark;
    const Rational factor = ratio(chance.uniform(1, 100'000), kind == 9 ? 10'000 : 50'000);
    return round_up(with_digits(mark * factor, chance.uniform(2, 5)), 1 / finest_step);
  }

  /// The distance at which two prices count as neighbours: about a millionth of their size.
  [[nodiscard]] Rational step_at(const Rational& price) const {
    return price == 0 ? finest_step : std::max(decade_of(price) / 1'000'000, finest_step);
  }

  [[nodiscard]] bool is_open(Point low, Point high) const {
    const SweepReading& below = low->second;
    const SweepReading& above = high->second;
    const bool differ =
        below.won != above.won || abs(above.paid - below.paid) > std::max(below.allowance, above.allowance);
    return differ && high->first - low->first > step_at(high->first);
  }

  /// In a truthful mechanism a bid wins from the price that it adds to the payment, whoever set that price.
  [[nodiscard]] std::optional<Rational> implied_threshold(Point low, Point high) const {
    const Rational more_won = high->second.won - low->second.won;
    if (more_won <= 0) return std::nullopt;
    const Rational price = (high->second.paid - low->second.paid) / more_won;
    const Rational step = step_at(std::clamp(price, low->first, high->first));
    const Rational nearest = round_down(price + step / 2, 1 / step);
    if (nearest < low->first || nearest > high->first) return std::nullopt;
    if (nearest == low->first) return nearest + step;
    return nearest == high->first ? nearest - step : nearest;
  }

  /// A guess where a threshold is likely: a bid, or else a round number.
  [[nodiscard]] Rational likely_threshold(const Rational& low, const Rational& high) const {
    const auto first = std::ranges::upper_bound(line.marks, low);
    const auto last = std::ranges::lower_bound(line.marks, high);
    return first < last ? *(first + (last - first) / 2) : roundest_between(low, high);
  }

  static Rational middle(const Rational& low, const Rational& high) {
    if (low > 0 && high > 100 * low) {
      Rational geometric = decade_of(low) * 10;
      while (geometric * geometric * 10 < low * high) geometric *= 10;
      return geometric;
    }
    const Rational quarter = (high - low) / 4;
    return roundest_between(low + quarter, high - quarter);
  }

  void bisect(Point low, Point high) {
    for (Count round = 0; is_open(low, high) && line.runs_made() < forever; ++round) {
      // Two guesses, and then a halving in case the guesses lead nowhere.
      std::optional<Rational> next = round % 3 < 2 ? implied_threshold(low, high) : std::nullopt;
      if (!next)
        next = round % 3 == 0 ? likely_threshold(low->first, high->first) : middle(low->first, high->first);
      const auto point = look_at(*next);
      const auto appeal = [&](Point from, Point to) {
        return std::pair(from->second.won != to->second.won, is_open(from, to));
      };
      const auto below = appeal(low, point);
      const auto above = appeal(point, high);
      (below > above || (below == above && chance.uniform(0, 1) == 0) ? high : low) = point;
    }
    // One of the two is the threshold itself, and it has been seen from one side only.
    if (low->first == 0) return;
    const bool low_is_it = significant_digits(low->first) < significant_digits(high->first);
    const Rational step = step_at(high->first);
    look_at(low_is_it ? std::max<Rational>(low->first - step, 0) : high->first + step);
  }
};

}  // namespace

void sweep(const SweptLine& line, Count runs, Chance& chance) {
  Sweep along{line, runs, chance};
  // A band of prices gives no sign of itself from outside, so a long sweep spends most of its runs looking.
  along.scatter(runs > 40 ? runs - 25 : std::max<Count>(runs / 3, 3));
  along.follow_thresholds(/*also_of_payments=*/true);
}

void sweep_marks(const SweptLine& line, Count runs, Chance& chance) {
  Sweep along{line, runs, chance};
  along.visit_marks(runs / 3);
  along.follow_thresholds(/*also_of_payments=*/false);
}

}  // namespace peakwait
