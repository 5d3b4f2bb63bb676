#include "peakwait/audit/regret.hpp"

#include <algorithm>

#include "peakwait/audit/explore.hpp"
#include "peakwait/audit/reports.hpp"
#include "peakwait/audit/sweep.hpp"
#include "peakwait/examples/decimals.hpp"

namespace peakwait {
namespace {

/// Fills one bidder's menu with a view to her best entry: first the shapes that best lies have, and then it
/// climbs from the best so far.
class BestLie {
 public:
  BestLie(Menu& menu, Chance& chance)
      : menu_(&menu),
        truth_(menu.play(0).front()),
        marks_(Reports(menu.auction(), truth_).prices()),
        chance_(&chance) {}

  void glance() {
    for (const Play& play : plain_lies(truth_)) menu_->ask(play);
    sweep_marks(*menu_, capped(truth_.bids.units()), marks_, 30, *chance_);
  }

  void search() {
    const Count units = truth_.bids.units();
    const Count most =
        menu_->domain().shape == Domain::Shape::multi ? std::min(menu_->auction().supply, units + 2) : 1;
    for (Count k = 1; k <= std::min<Count>(most, 12); ++k) {
      const Count copies = most <= 12 ? k : chance_->uniform((k - 1) * (most / 12) + 1, k * (most / 12));
      follow(with_block({}, copies));
      if (most == 1) break;
      follow(capped(copies));
      follow(with_block(stretch_of(truth_.bids, 0, copies), std::max<Count>(units - copies, 1)));
    }
    add_random_plays(*menu_, 150, *chance_);
    Rational reached;
    for (Count round = 0; round < 12; ++round) {
      const auto best = menu_->best_move();
      if (!best) return;
      best_ = *best->report;
      gain_ = menu_->gain_from({best_});
      if (gain_ <= reached * ratio(100'001, 100'000)) return;
      reached = gain_;
      climb();
    }
  }

 private:
  [[nodiscard]] Bidder bidding(std::vector<Level> levels) const {
    return {truth_.id, BidProfile(std::move(levels)), truth_.budget};
  }

  /// Some bids stay, and `quantity` more are at the price.
  [[nodiscard]] Line with_block(std::vector<Level> kept, Count quantity) const {
    kept.push_back({0, quantity});
    return [this, kept](const Rational& price) {
      std::vector<Level> levels = kept;
      levels.back().price = price;
      return Play{bidding(std::move(levels))};
    };
  }

  /// Her first bids, none above the price.
  [[nodiscard]] Line capped(Count copies) const {
    return [this, copies](const Rational& price) {
      std::vector<Level> levels = stretch_of(truth_.bids, 0, copies);
      for (Level& level : levels) level.price = std::min(level.price, price);
      return Play{bidding(std::move(levels))};
    };
  }

  void follow(const Line& line) { sweep_marks(*menu_, line, marks_, 120, *chance_); }

  /// Moves each of a few stretches of the best report, first far and then near.
  void climb() {
    const Count units = best_.bids.units();
    std::vector<std::pair<Count, Count>> stretches = {{0, units}};
    for (const auto& tier : best_.bids.tiers()) {
      if (stretches.size() < 8 && tier.quantity() < units) stretches.emplace_back(tier.before, tier.end);
    }
    for (Count l = 1; units > 1 && l <= std::min<Count>(units, 6); ++l)
      stretches.emplace_back(units - l, units - l + 1);
    for (const auto& [from, to] : stretches) {
      std::vector<Level> rest = stretch_of(best_.bids, 0, from);
      std::ranges::move(stretch_of(best_.bids, to, units), std::back_inserter(rest));
      follow(with_block(rest, to - from));
      polish(from, to);
    }
    for (Count more = 1; more <= units / 2;
         more *= 2) {  // With very many bids, their number is worth refining too.
      std::vector<Level> longer = best_.bids.levels();
      longer.back().quantity += more;
      menu_->ask({bidding(std::move(longer))});
      menu_->ask({bidding(stretch_of(best_.bids, 0, units - more))});
    }
  }

  /// Shifts a stretch by ever smaller steps, until one could not change the gain by more than a trifle.
  void polish(Count from, Count to) {
    if (to > best_.bids.units() || from == to) return;
    const Count copies = std::max(best_.bids.units(), menu_->auction().supply);
    for (Rational step = decade_of(best_.bids.price(from + 1)); step * copies * 100'000 > gain_; step /= 10) {
      for (const Rational& by : {-5 * step, 5 * step, -2 * step, 2 * step, -step, step}) {
        for (Count times = 0; times < 5 && shift(from, to, by);) ++times;
      }
    }
  }

  bool shift(Count from, Count to, const Rational& by) {
    if (best_.bids.price(to) + by <= 0) return false;
    std::vector<Level> levels = stretch_of(best_.bids, from, to);
    for (Level& level : levels) level.price += by;
    std::ranges::move(stretch_of(best_.bids, 0, from), std::back_inserter(levels));
    std::ranges::move(stretch_of(best_.bids, to, best_.bids.units()), std::back_inserter(levels));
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
  Chance* chance_;
  Bidder best_;
  Rational gain_;
};

/// Confirms the menu's best lie, and keeps it if it is her best so far.
void keep_best(Regret& regret, Menu& menu, Inquiry& inquiry) {
  const auto best = menu.best_move();
  const bool averages = inquiry.rules.notion == Notion::expectation;
  if (!best || !(averages ? inquiry.confirm_for_some_seed(*best, 200) : inquiry.confirm(*best))) return;
  const AuditWitness& witness = inquiry.found.witnesses.at(Property::truthful);
  const Rational gain = averages ? witness.expected_gain.value().value.value() : witness.violation.gain;
  if (gain > regret.gain) regret = {gain, witness, true};
}

void look_at(Count bidder, Count round, Count seeds, const Auction& auction, Regret& regret, Inquiry& inquiry,
             Chance& chance) {
  std::vector<Seed> coins(static_cast<std::size_t>(seeds));
  for (Seed& each : coins) each = portable_seed(chance);
  const Party party(auction, Deviation::lie, {bidder});
  Menu menu(inquiry, auction, party, party.honest_play(auction), coins, Truths::given);
  BestLie lie(menu, chance);
  try {
    if (regret.witness) menu.ask(regret.witness->violation.suspect.play());
    round == 0 ? lie.glance() : lie.search();
  } catch (const Declined&) {
    inquiry.note_declined();
  } catch (const TooLarge&) {
    inquiry.note_declined();
  }
  regret.tried = true;
  keep_best(regret, menu, inquiry);
}

}  // namespace

std::vector<Regret> regrets(const Target& target, const Auction& auction, Seed seed, const Rules& rules,
                            Findings& found) {
  std::vector<Regret> all(auction.bidders.size());
  Inquiry inquiry{target, rules};
  SeededChance chance(seed, -1);
  try {
    const bool has_coins = !ignores_seed(target, {Property::no_loss, auction, 0}, rules.domain);
    const bool averages = rules.notion == Notion::expectation;
    for (Count round = 0; round < (has_coins && !averages ? 24 : 3); ++round) {
      for (Count k = 0; k < std::ssize(all); ++k)
        look_at(k, round, has_coins && averages ? 32 : 1, auction, at(all, k), inquiry, chance);
    }
  } catch (const Stopped&) {
    inquiry.found.stopped = true;
  } catch (const Declined&) {
    inquiry.note_declined();
  }
  found.merge(inquiry.found);
  const auto most = std::ranges::max_element(all, {}, &Regret::gain);
  if (most->witness) found.record(*most->witness, rules);
  return all;
}

}  // namespace peakwait
