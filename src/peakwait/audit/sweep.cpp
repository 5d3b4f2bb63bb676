#include "peakwait/audit/sweep.hpp"

#include <algorithm>
#include <array>

#include "peakwait/examples/decimals.hpp"

namespace peakwait {
namespace {

class Sweep {
 public:
  Sweep(Menu& menu, const LineOfPlays& line, const std::vector<Rational>& marks, Chance& chance)
      : menu_(&menu),
        line_(&line),
        marks_(&marks),
        chance_(&chance),
        finest_step_(std::min(ratio(1, 1'000'000), decade_of(marks.front()))) {
    if (const auto decimals = menu.domain().prices.decimals)
      finest_step_ = std::max(finest_step_, power(10, -*decimals));
  }

  void scatter(Count points) {
    if (chance_->uniform(0, 3) > 0) look_at(0);
    look_at(with_digits(2 * at(*marks_, std::max<Count>(std::ssize(*marks_) - 3, 0)), 2));
    for (Count point = 2; point < points; ++point) look_at(any_price());
  }

  void visit_marks(Count most) {
    look_at(0);
    const Count stride = 1 + std::ssize(*marks_) / most;
    for (Count k = std::ssize(*marks_) - 1; k >= 0; k -= stride) look_at(at(*marks_, k));
    // A threshold is most often a mark itself, and then the price beside it settles the matter.
    const auto visited = seen_;
    for (auto low = visited.begin(), high = std::next(low); high != visited.end(); low = high++) {
      if (low->second.share.amount() == high->second.share.amount() || !is_open(low, high)) continue;
      if (look_at(low->first + step_at(low->first))->second.share.amount() != high->second.share.amount())
        look_at(high->first - step_at(high->first));
    }
  }

  /// Narrows down one change of outcome. False if none is left to narrow.
  bool follow_a_threshold(bool of_copies_only = false) {
    std::vector<Point> in_copies;
    std::vector<Point> in_payment;
    for (auto low = seen_.cbegin(), high = std::next(low); high != seen_.end(); low = high++) {
      if (!is_open(low, high)) continue;
      (low->second.share.amount() != high->second.share.amount() ? in_copies : in_payment).push_back(low);
    }
    if (of_copies_only) in_payment.clear();
    if (in_copies.empty() && in_payment.empty()) return false;
    const bool by_copies = in_payment.empty() || (!in_copies.empty() && chance_->uniform(0, 2) > 0);
    const auto low = pick(by_copies ? in_copies : in_payment, *chance_);
    bisect(low, std::next(low));
    return true;
  }

 private:
  struct Reading {
    Share share;
    Rational allowance;
  };
  using Point = std::map<Rational, Reading>::const_iterator;

  Point look_at(const Rational& wanted) {
    const Rational price = std::min(wanted, menu_->domain().prices.highest.value_or(wanted));
    if (const auto known = seen_.find(price); known != seen_.end()) return known;
    const Play play = (*line_)(price);
    return seen_.emplace(price, Reading{menu_->ask(play), menu_->allowance(play)}).first;
  }

  Rational any_price() {
    const Count kind = chance_->uniform(0, 9);
    if (kind < 5) return random_price(*chance_);
    Rational mark = pick(*marks_, *chance_);
    if (kind < 7) return mark;
    const Rational factor = ratio(chance_->uniform(1, 100'000), kind == 9 ? 10'000 : 50'000);
    return round_up(with_digits(mark * factor, chance_->uniform(2, 5)), 1 / finest_step_);
  }

  /// The distance at which two prices count as neighbours: about a millionth of their size.
  [[nodiscard]] Rational step_at(const Rational& price) const {
    return price == 0 ? finest_step_ : std::max(decade_of(price) / 1'000'000, finest_step_);
  }

  [[nodiscard]] bool is_open(Point low, Point high) const {
    const auto& [below, low_allowance] = low->second;
    const auto& [above, high_allowance] = high->second;
    const bool differ = below.amount() != above.amount() ||
                        abs(above.payment - below.payment) > std::max(low_allowance, high_allowance);
    return differ && high->first - low->first > step_at(high->first);
  }

  /// In a truthful mechanism a bid wins from the price that it adds to the payment, whoever set that price.
  [[nodiscard]] std::optional<Rational> implied_threshold(Point low, Point high) const {
    const Rational more_copies = high->second.share.amount() - low->second.share.amount();
    if (more_copies <= 0) return std::nullopt;
    const Rational price = (high->second.share.payment - low->second.share.payment) / more_copies;
    const Rational step = step_at(std::clamp(price, low->first, high->first));
    const Rational nearest = round_down(price + step / 2, 1 / step);
    if (nearest < low->first || nearest > high->first) return std::nullopt;
    if (nearest == low->first) return nearest + step;
    return nearest == high->first ? nearest - step : nearest;
  }

  /// A guess where a threshold is likely: a bid, or else a round number.
  [[nodiscard]] Rational likely_threshold(const Rational& low, const Rational& high) const {
    const auto first = std::ranges::upper_bound(*marks_, low);
    const auto last = std::ranges::lower_bound(*marks_, high);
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
    for (Count round = 0; is_open(low, high) && !menu_->is_full(); ++round) {
      // Two guesses, and then a halving in case the guesses lead nowhere.
      std::optional<Rational> next = round % 3 < 2 ? implied_threshold(low, high) : std::nullopt;
      if (!next)
        next = round % 3 == 0 ? likely_threshold(low->first, high->first) : middle(low->first, high->first);
      const auto point = look_at(*next);
      const auto appeal = [&](Point from, Point to) {
        return std::pair(from->second.share.amount() != to->second.share.amount(), is_open(from, to));
      };
      const auto below = appeal(low, point);
      const auto above = appeal(point, high);
      (below > above || (below == above && chance_->uniform(0, 1) == 0) ? high : low) = point;
    }
    // One of the two is the threshold itself, and it has been seen from one side only.
    if (low->first == 0) return;
    const bool low_is_it = significant_digits(low->first) < significant_digits(high->first);
    const Rational step = step_at(high->first);
    look_at(low_is_it ? std::max<Rational>(low->first - step, 0) : high->first + step);
  }

  Menu* menu_;
  const LineOfPlays* line_;
  const std::vector<Rational>* marks_;
  Chance* chance_;
  Rational finest_step_;
  std::map<Rational, Reading> seen_;
};

}  // namespace

void sweep(Menu& menu, const LineOfPlays& line, const std::vector<Rational>& marks, Count runs,
           Chance& chance) {
  const Count end = menu.size() + runs;
  Sweep along(menu, line, marks, chance);
  // A band of prices gives no sign of itself from outside, so a long sweep spends most of its runs looking.
  along.scatter(runs > 40 ? runs - 25 : std::max<Count>(runs / 3, 3));
  for (bool more = true; more;) more = along.follow_a_threshold() && menu.size() < end && !menu.is_full();
}

void sweep_marks(Menu& menu, const LineOfPlays& line, const std::vector<Rational>& marks, Count runs,
                 Chance& chance) {
  const Count end = menu.size() + runs;
  Sweep along(menu, line, marks, chance);
  along.visit_marks(runs / 3);
  for (bool more = true; more;) more = along.follow_a_threshold(true) && menu.size() < end && !menu.is_full();
}

}  // namespace peakwait
