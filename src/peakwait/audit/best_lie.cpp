#include <algorithm>

#include "peakwait/audit/menu.hpp"
#include "peakwait/audit/reports.hpp"
#include "peakwait/examples/price_range.hpp"

namespace peakwait {
namespace {

struct BestLie {
  Menu& menu;
  Count runs;
  Chance& chance;
  Bidder truth = menu.play(0).front();
  std::vector<Rational> marks = Reports(menu.auction(), truth).prices();
  Rational above_all = marks[marks.size() - 2];
  Count supply = menu.auction().supply;
  Bidder best = {};
  Rational gain = 0;

  void glance() {
    follow(capping(truth, forever));
    for (const Play& play : plain_lies(truth)) menu.ask(play);
    if (truth.budget) follow(budgeting(truth, 1));
  }

  void seek() {
    const Count units = std::min(truth.bids.units(), supply + 2);
    const Count most = menu.domain().kind().one_bid ? 1 : std::min(supply, units + 2);
    // A budget that never binds lets her make any bids at all. Only her true one limits what she pays.
    Bidder free = capping(truth, units)(above_all);
    if (free.budget) {
      free.budget = marks.back() * (supply + 2);
      for (const Bidder& base : {truth, flooring(truth)(above_all)})
        follow(budgeting(base, std::max<Count>(supply, 1)));
      follow(replacing(truth, 0, forever, truth.bids.units()));
    }
    for (Count k = 1; k <= std::min<Count>(most, 12); ++k) {
      const Count copies = most <= 12 ? k : chance.uniform((k - 1) * (most / 12) + 1, k * (most / 12));
      follow(replacing(free, 0, forever, copies));
      if (most == 1) break;
      follow(capping(free, copies));
      follow(replacing(free, copies, forever, std::max<Count>(units - copies, 1)));
    }
    // An allocation that is smooth has no threshold to lead the way.
    const Rational top =
        menu.domain().prices.highest.value_or(at(marks, std::ssize(marks) - 3) * ratio(5, 4));
    for (Count steps = std::min<Count>(runs / 8, 32), k = 1; k <= steps; ++k)
      menu.ask({replacing(free, 0, forever, std::max<Count>(units, 1))(with_digits(top * k / steps, 3))});
    add_random_plays(menu, std::min<Count>(runs / 6, 150), chance);
    Rational reached;
    for (Count round = 0; round < 12; ++round) {
      const auto move = menu.best_move();
      if (!move) return;
      best = move->play.front();
      gain = menu.gain_from({best});
      if (gain <= reached * ratio(100'001, 100'000)) return;
      reached = gain;
      climb();
    }
  }

  void follow(const Motion& motion) {
    const SweptLine line = menu.line([&](const Rational& price) { return Play{motion(price)}; }, marks);
    sweep_marks(line, std::clamp<Count>(runs / 6, 24, 120), chance);
  }

  /// Moves each of a few stretches of the best report, first near and then far.
  void climb() {
    const Count units = best.bids.units();
    std::vector<std::pair<Count, Count>> stretches = {{0, units}};
    for (const auto& tier : best.bids.tiers()) {
      if (stretches.size() < 8 && tier.quantity() < units) stretches.emplace_back(tier.before, tier.end);
    }
    const Count in_reach = std::min(units, supply + 2);
    for (Count l = 1; in_reach > 1 && l <= std::min<Count>(in_reach, 6); ++l)
      stretches.emplace_back(in_reach - l, in_reach - l + 1);
    for (const auto& [from, to] : stretches) {
      polish(from, to);
      follow(replacing(best, from, to, to - from));
    }
    if (best.budget) follow(budgeting(best, 1));
    // With very many bids, their number is worth refining too.
    for (Count more = 1; more <= in_reach / 2; more *= 2) {
      menu.ask({replacing(best, in_reach, forever, more)(best.bids.price(in_reach))});
      menu.ask({replacing(best, 0, forever, in_reach + more)(above_all)});
      menu.ask({capping(best, in_reach - more)(marks.back())});
    }
  }

  /// Shifts a stretch by ever smaller steps, until one could not change the gain by more than a trifle.
  void polish(Count from, Count to) {
    if (to > best.bids.units() || from == to) return;
    for (Rational step = decade_of(best.bids.price(from + 1)); step * (supply + 2) * 100'000 > gain;
         step /= 10) {
      for (const Rational& by : {-3 * step, 3 * step, -step, step}) {
        for (Count times = 0; times < 5 && shift(from, to, by);) ++times;
      }
    }
  }

  bool shift(Count from, Count to, const Rational& by) {
    if (best.bids.price(to) + by <= 0) return false;
    std::vector<Level> levels = stretch_of(best.bids, from, to);
    for (Level& level : levels) level.price += by;
    std::ranges::move(replacing(best, from, to, 0)(0).bids.levels(), std::back_inserter(levels));
    const Bidder moved{best.id, BidProfile(std::move(levels)), best.budget};
    const Rational now = menu.gain_from({moved});
    if (now <= gain) return false;
    best = moved;
    gain = now;
    return true;
  }
};

}  // namespace

void glance_at_lies(Menu& menu, Chance& chance) { BestLie{menu, 180, chance}.glance(); }

void seek_best_lie(Menu& menu, Count runs, Chance& chance) { BestLie{menu, runs, chance}.seek(); }

}  // namespace peakwait
