#include <algorithm>
#include <array>

#include "peakwait/audit/menu.hpp"
#include "peakwait/audit/reports.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/examples/price_range.hpp"

namespace peakwait {
namespace {

/// Chooses the plays of one menu.
class Explorer {
 public:
  Explorer(Menu& menu, Chance& chance) : menu_(&menu), honest_(menu.play(0)), chance_(&chance) {
    for (Bidder& each : honest_) {
      grids_.emplace_back(menu.auction(), each);
      each = wanting_at_most(each, menu.auction().supply + 2);  // So that bids can be added and dealt out.
      units_ = std::max(units_, each.bids.units());
    }
  }

  void add(Count runs) {
    // A small domain may have fewer plays than that.
    for (Count end = menu_->size() + runs, rounds = 0;
         menu_->size() < end && !menu_->is_full() && rounds < 10 * runs; ++rounds) {
      const Count left = end - menu_->size();
      if (chance_->uniform(0, 3) > 0) {
        const Count length =
            chance_->uniform(0, 2) == 0 ? left : std::min<Count>(left, chance_->uniform(6, 16));
        sweep(menu_->line(random_line(), grids_.front().prices()), length, *chance_);
      } else {
        for (Count k = std::min<Count>(left, 6); k > 0; --k) menu_->ask(random_play());
      }
    }
  }

  /// Her bids as they are and shaded, each followed by very many that are too low to win.
  void add_padded() {
    const Count padding = pick(sizes_in(Dimension::copies, 12'000), *chance_);
    const Count prices = chance_->uniform(0, 2) == 0 ? std::min<Count>(padding, 1200) : 1;
    const Rational lowest = grids_.front().prices().front();
    const Rational finest = std::min(ratio(1, 1'000'000), decade_of(lowest));
    const Rational tick =
        std::max(decade_of(lowest) / (prices > 1 ? 10'000 : pick(std::array{1, 1, 100}, *chance_)), finest);
    for (const Rational& factor : {Rational(1), ratio(chance_->uniform(1, 30), 10)}) {
      Play play = honest_;
      std::vector<Level> levels = scaled(play.front().bids, factor).levels();
      for (Count k = 1; k <= prices; ++k) levels.push_back({k * tick, padding / prices});
      play.front().bids = BidProfile(std::move(levels));
      menu_->ask(play);
    }
  }

 private:
  /// Mostly a few, or her own number, but anything up to a little more than the supply.
  Count any_quantity() {
    const Count most =
        std::min(std::max<Count>(units_, std::min<Count>(menu_->auction().supply + 2,
                                                         menu_->auction().bidders.size() > 64 ? 5000 : 300)),
                 max_units / 16);
    switch (chance_->uniform(0, 5)) {
      case 0:
      case 1: return 1;
      case 2: return std::clamp<Count>(units_, 1, most);
      case 3: return chance_->uniform(1, std::min(most, units_ + 3));
      case 4: return chance_->uniform(1, std::min<Count>(most, 4));
      default: return chance_->uniform(1, most);
    }
  }

  /// Her own bids are dealt out among her names, so that together they bid the truth.
  Play split_among_names() {
    Play play = honest_;
    std::vector<std::vector<Level>> dealt(play.size());
    for (Level level : honest_.front().bids.levels()) {
      for (std::vector<Level>& hand : dealt) {
        hand.push_back(
            {level.price, &hand == &dealt.back() ? level.quantity : chance_->uniform(0, level.quantity)});
        level.quantity -= hand.back().quantity;
      }
    }
    for (std::size_t k = 0; k < play.size(); ++k) play[k].bids = BidProfile(std::move(dealt[k]));
    return play;
  }

  Play random_play() {
    if (menu_->party().deviation() == Deviation::false_name) {
      const Count kind = chance_->uniform(0, 3);
      if (kind < 2) return split_among_names();
      if (kind == 2)  // Each name bids as she does.
        return mapped(honest_, [&](auto& name) {
          return Bidder{name.id, honest_.front().bids, name.budget};
        });
    }
    Play play = honest_;
    const Count certain = chance_->uniform(0, std::ssize(play) - 1);
    for (Count k = 0; k < std::ssize(play); ++k) {
      if (k == certain || chance_->uniform(0, 1) == 0) at(play, k) = at(grids_, k).random(*chance_);
    }
    return play;
  }

  Motion random_motion(const Bidder& report) {
    if (report.budget && chance_->uniform(0, 2) == 0) return budgeting(report, any_quantity());
    const Bidder her = wanting_at_most(report, menu_->auction().supply + 2);
    const Count n = her.bids.units();
    const Count kind = n == 0 ? 0 : chance_->uniform(0, 7);
    if (kind < 2) return replacing(her, 0, n, any_quantity());
    if (kind < 4) {  // One bid moves: her first, her last or any.
      const Count moved = pick(std::array{Count{1}, n, chance_->uniform(1, n)}, *chance_);
      return replacing(her, moved - 1, moved, 1);
    }
    if (kind == 6) return capping(her, n);
    if (kind == 7) return flooring(her);
    const Count kept = chance_->uniform(0, 1) == 0 ? n : chance_->uniform(1, n);
    return replacing(her, kept, n, any_quantity());
  }

  /// A play for each price, in which each name has a `Motion` or stays.
  std::function<Play(const Rational&)> random_line() {
    const Play base = chance_->uniform(0, 3) == 0 ? random_play() : honest_;
    const Count names = std::ssize(base);
    const bool together = names > 1 && chance_->uniform(0, 2) == 0;
    const Count mover = chance_->uniform(0, names - 1);
    std::vector<Motion> motions(base.size());
    for (Count k = 0; k < names; ++k) {
      if (together || k == mover) at(motions, k) = random_motion(at(base, k));
    }
    return [base, motions](const Rational& price) {
      Play play = base;
      for (std::size_t k = 0; k < play.size(); ++k) {
        if (motions[k]) play[k] = motions[k](price);
      }
      return play;
    };
  }

  Menu* menu_;
  Play honest_;
  Chance* chance_;
  std::vector<Reports> grids_;
  Count units_ = 0;
};

/// The best lie for one seed may be luck. This runs a few of the menu's plays on more seeds, and takes the
/// one that is best on all of them together.
void confirm_best_on_average(Inquiry& inquiry, const Menu& first, const Suspect& lucky, Truths truths,
                             Chance& chance) {
  std::vector<Seed> seeds(static_cast<std::size_t>(affordable_runs(first.auction(), 48'000) / 1000 + 2));
  for (Seed& seed : seeds) seed = portable_seed(chance);
  const Count new_names = std::ssize(first.play(0)) - std::ssize(first.party().members());
  Menu menu(inquiry, lucky.auction, first.party(), first.party().honest_play(lucky.auction, new_names), seeds,
            truths);
  for (Count k = 0; k < 8; ++k) menu.ask(first.play(chance.uniform(1, first.size() - 1)));
  // A randomised allocation has no threshold to find, and shows its slope to bids shaded by a share.
  for (const Count tenths : {3, 5, 7, 9, 13}) {
    Play shaded = menu.play(0);
    for (Bidder& each : shaded) each.bids = scaled(each.bids, ratio(tenths, 10));
    menu.ask(shaded);
  }
  if (const auto best = menu.best_move()) inquiry.confirm_for_some_seed(*best, 200);
}

}  // namespace

void add_random_plays(Menu& menu, Count runs, Chance& chance) { Explorer(menu, chance).add(runs); }

Party random_party(const Auction& auction, const Rules& rules, Count leader, Chance& chance) {
  const Deviation deviation = rules.deviation;
  if (deviation == Deviation::shill) return {auction, deviation, {}, rules.domain.kind()};
  std::vector<Count> members = {leader};
  const Count bidders = std::ssize(auction.bidders);
  const Count size = deviation == Deviation::coalition ? pick(std::array{2, 2, 2, 2, 3, 3, 6}, chance) : 1;
  while (std::ssize(members) < std::min(size, bidders)) {
    const Count partner = chance.uniform(0, bidders - 1);
    if (std::ranges::count(members, partner) == 0) members.push_back(partner);
  }
  std::ranges::sort(members);
  return {auction, deviation, std::move(members), rules.domain.kind()};
}

void explore(Inquiry& inquiry, const Auction& auction, const Party& party, Truths truths, Count runs,
             const std::vector<Play>& grid, Chance& chance) {
  const Play honest = party.honest_play(auction, pick(std::array{1, 1, 2, 4}, chance));
  Menu menu(inquiry, auction, party, honest, {portable_seed(chance)}, truths);
  inquiry.found.coverage.note(auction);
  const Rules& rules = inquiry.rules;
  std::optional<Suspect> best;
  const auto fill = [&] {
    Explorer explorer(menu, chance);
    explorer.add(runs);
    for (const Play& play : grid) menu.ask(play);
    if (runs > 0 && !rules.domain.only_short_reports && !rules.domain.kind().one_bid &&
        chance.uniform(0, 39) == 0)
      explorer.add_padded();
    if (rules.asks(Property::truthful)) best = menu.best_move();
    // Once some lie pays, a few more runs find one that pays well.
    if (best && rules.notion == Notion::universal) explorer.add(affordable_runs(auction, 100'000) / 1000);
  };
  // If a play is declined, those before it are still a menu.
  bool whole = false;
  const bool finished = in_time([&] { whole = inquiry.attempt(fill); });
  if (rules.asks(Property::truthful) && (best || !whole)) best = menu.best_move();
  if (!finished) {
    if (!inquiry.found.undecided) inquiry.found.undecided = best;
    throw Stopped();
  }
  if (best && !inquiry.confirm(*best) && rules.notion == Notion::expectation)
    confirm_best_on_average(inquiry, menu, *best, truths, chance);
}

}  // namespace peakwait
