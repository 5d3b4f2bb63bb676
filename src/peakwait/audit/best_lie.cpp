#include <algorithm>

#include "peakwait/audit/explore.hpp"
#include "peakwait/audit/reports.hpp"
#include "peakwait/examples/decimals.hpp"

namespace peakwait {
namespace {

class BestLie {
 public:
  BestLie(Menu& menu, Count runs, Chance& chance)
      : menu_(&menu),
        truth_(menu.play(0).front()),
        marks_(Reports(menu.auction(), truth_).prices()),
        above_all_(marks_[marks_.size() - 2]),
        supply_(menu.auction().supply),
        runs_(runs),
        chance_(&chance) {}

  void glance() {
    follow(capping(truth_, forever));
    for (const Play& play : plain_lies(truth_)) menu_->ask(play);
    if (truth_.budget) follow(budgeting(truth_, 1));
  }

  void seek() {
    const Count units = std::min(truth_.bids.units(), supply_ + 2);
    const Count most = menu_->domain().kind().one_bid ? 1 : std::min(supply_, units + 2);
    // A budget that never binds lets her make any bids at all. Only her true one limits what she pays.
    Bidder free = capping(truth_, units)(above_all_);
    if (free.budget) {
      free.budget = marks_.back() * (supply_ + 2);
      for (const Bidder& base : {truth_, flooring(truth_)(above_all_)})
        follow(budgeting(base, std::max<Count>(supply_, 1)));
      follow(replacing(truth_, 0, forever, truth_.bids.units()));
    }
    for (Count k = 1; k <= std::min<Count>(most, 12); ++k) {
      const Count copies = most <= 12 ? k : chance_->uniform((k - 1) * (most / 12) + 1, k * (most / 12));
      follow(replacing(free, 0, forever, copies));
      if (most == 1) break;
      follow(capping(free, copies));
      follow(replacing(free, copies, forever, std::max<Count>(units - copies, 1)));
    }
    // An allocation that is smooth has no threshold to lead the way.
    const Rational top =
        menu_->domain().prices.highest.value_or(at(marks_, std::ssize(marks_) - 3) * ratio(5, 4));
    for (Count steps = std::min<Count>(runs_ / 8, 32), k = 1; k <= steps; ++k)
      menu_->ask({replacing(free, 0, forever, std::max<Count>(units, 1))(with_digits(top * k / steps, 3))});
    add_random_plays(*menu_, std::min<Count>(runs_ / 6, 150), *chance_);
    Rational reached;
    for (Count round = 0; round < 12; ++round) {
      const auto best = menu_->best_move();
      if (!best) return;
      best_ = best->play.front();
      gain_ = menu_->gain_from({best_});
      if (gain_ <= reached * ratio(100'001, 100'000)) return;
      reached = gain_;
      climb();
    }
  }

 private:
  void follow(const Motion& motion) {
    const Line line = menu_->line([&](const Rational& price) { return Play{motion(price)}; }, marks_);
    sweep_marks(line, std::clamp<Count>(runs_ / 6, 24, 120), *chance_);
  }

  /// Moves each of a few stretches of the best report, first near and then far.
  void climb() {
    const Count units = best_.bids.units();
    std::vector<std::pair<Count, Count>> stretches = {{0, units}};
    for (const auto& tier : best_.bids.tiers()) {
      if (stretches.size() < 8 && tier.quantity() < units) stretches.emplace_back(tier.before, tier.end);
    }
    const Count in_reach = std::min(units, supply_ + 2);
    for (Count l = 1; in_reach > 1 && l <= std::min<Count>(in_reach, 6); ++l)
      stretches.emplace_back(in_reach - l, in_reach - l + 1);
    for (const auto& [from, to] : stretches) {
      polish(from, to);
      follow(replacing(best_, from, to, to - from));
    }
    if (best_.budget) follow(budgeting(best_, 1));
    // With very many bids, their number is worth refining too.
    for (Count more = 1; more <= in_reach / 2; more *= 2) {
      menu_->ask({replacing(best_, in_reach, forever, more)(best_.bids.price(in_reach))});
      menu_->ask({replacing(best_, 0, forever, in_reach + more)(above_all_)});
      menu_->ask({capping(best_, in_reach - more)(marks_.back())});
    }
  }

  /// Shifts a stretch by ever smaller steps, until one could not change the gain by more than a trifle.
  void polish(Count from, Count to) {
    if (to > best_.bids.units() || from == to) return;
    for (Rational step = decade_of(best_.bids.price(from + 1)); step * (supply_ + 2) * 100'000 > gain_;
         step /= 10) {
      for (const Rational& by : {-3 * step, 3 * step, -step, step}) {
        for (Count times = 0; times < 5 && shift(from, to, by);) ++times;
      }
    }
  }

  bool shift(Count from, Count to, const Rational& by) {
    if (best_.bids.price(to) + by <= 0) return false;
    std::vector<Level> levels = stretch_of(best_.bids, from, to);
    for (Level& level : levels) level.price += by;
    std::ranges::move(replacing(best_, from, to, 0)(0).bids.levels(), std::back_inserter(levels));
    const Bidder moved{best_.id, BidProfile(std::move(levels)), best_.budget};
    const Rational gain = menu_->gain_from({moved});
    if (gain <= gain_) return false;
    best_ = moved;
    gain_ = gain;
    return true;
  }

  Menu* menu_;
  Bidder truth_;
  std::vector<Rational> marks_;
  Rational above_all_;
  Count supply_;
  Count runs_;
  Chance* chance_;
  Bidder best_;
  Rational gain_;
};

}  // namespace

void glance_at_lies(Menu& menu, Chance& chance) { BestLie(menu, 180, chance).glance(); }

void seek_best_lie(Menu& menu, Count runs, Chance& chance) { BestLie(menu, runs, chance).seek(); }

}  // namespace peakwait
