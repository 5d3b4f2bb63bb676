#include "peakwait/audit/menu.hpp"

#include <algorithm>
#include <span>

namespace peakwait {

Menu::Menu(Inquiry& inquiry, const Auction& auction, Party party, Play honest, std::vector<Seed> seeds,
           Truths truths)
    : inquiry_(&inquiry),
      auction_(&auction),
      party_(std::move(party)),
      seeds_(std::move(seeds)),
      truths_(truths),
      reported_(auction) {
  for (Count k = 0; inquiry.rules.rounding && k < std::ssize(auction.bidders); ++k) {
    if (std::ranges::count(party_.members(), k) == 0) rivals_.push_back(at(auction.bidders, k));
  }
  ask(std::move(honest));
}

Share Menu::ask(Play play) {
  for (std::size_t k = 0; !entries_.empty() && k < play.size(); ++k) {
    if (k < party_.members().size() || play[k].bids.units() > 0)
      play[k] = domain().fitted(std::move(play[k]));
  }
  if (!entries_.empty() && play == entries_.front().play) return entries_.front().total();
  if (is_full()) return {};
  const std::vector<Count>& members = party_.members();
  reported_.bidders.resize(auction_->bidders.size());
  for (std::size_t k = 0; k < play.size(); ++k) {
    if (k < members.size()) {
      at(reported_.bidders, members[k]) = play[k];
    } else if (play[k].bids.units() > 0) {
      reported_.bidders.push_back(play[k]);
    }
  }
  require_within_units(reported_);
  Findings& found = inquiry_->found;
  Entry entry{std::move(play), {}};
  for (const Seed seed : seeds_) {
    const Sale outcome = inquiry_->target.run(reported_, seed);
    found.coverage.note_sold(outcome.amount_sold());
    for (Count k = 0; k < party_.size(); ++k) entry.shares.push_back(party_.share(k, outcome));
    if (!entries_.empty()) ++found.reports_tried;
    if (seed != seeds_.front() || (seeds_.size() > 1 && !entries_.empty())) continue;
    // An average takes many runs to confirm, so then only one run in a menu is looked at.
    const bool checks_all = inquiry_->rules.notion == Notion::universal && truths_ == Truths::any;
    if (entries_.empty() || checks_all) inquiry_->check_run(reported_, seed, outcome);
    if (entries_.empty()) inquiry_->check_longer_run(reported_, seed, outcome);
  }
  found.coverage.note(entry.play);
  if (!entries_.empty()) found.coverage.reached.insert(members.begin(), members.end());
  return entries_.emplace_back(std::move(entry)).total();
}

Rational Menu::gain_from(Play play) {
  const Count before = size();
  ask(std::move(play));
  const auto honest = utilities(entries_.front().play, entries_.front());
  const auto lying = utilities(entries_.front().play, entries_.back());
  return size() > before && honest && lying ? sum_of(*lying) - sum_of(*honest) : 0;
}

SweptLine Menu::line(const std::function<Play(const Rational&)>& play_at,
                     const std::vector<Rational>& marks) {
  const auto read = [this, play_at](const Rational& price) {
    const Play play = play_at(price);
    const auto [copies, payment] = ask(play);
    return SweepReading{copies, payment, allowance(play)};
  };
  return {read, [this] { return is_full() ? forever : size(); }, marks, domain().prices};
}

Rational Menu::allowance(const Play& play) const {
  const Rules& rules = inquiry_->rules;
  Rational steps = rules.steps_in(*auction_, party_.deviation(), play);
  if (!rules.rounding) return steps;
  // A target shows that it rounds only by answering, so a zero may be out of date and is not kept.
  const Rational own = rules.allowance(play);
  if (rivals_allowance_ == 0) rivals_allowance_ = rules.allowance(rivals_);
  return std::max(rivals_allowance_, own) + steps;
}

bool Menu::could_be_true(const Play& play) const {
  return std::all_of(play.begin() + std::ssize(party_.members()), play.end(),
                     [](const Bidder& new_name) { return new_name.bids.units() == 0; });
}

std::optional<std::vector<Rational>> Menu::utilities(const Play& truth, const Entry& entry) const {
  std::vector<Rational> each(static_cast<std::size_t>(party_.size()));
  for (std::size_t k = 0; k < entry.shares.size(); ++k) {
    // A shill's truth is to bid nothing, and those are the seller's values too.
    const auto hers = domain().kind().utility(truth[k % each.size()], entry.shares[k]);
    if (!hers) return std::nullopt;
    each[k % each.size()] += *hers;
  }
  return each;
}

std::vector<const Menu::Entry*> Menu::cheapest_entries() const {
  std::map<std::vector<Rational>, std::pair<Rational, const Entry*>> by_copies;
  for (const Entry& entry : entries_) {
    std::vector<Rational> copies;
    // A huge report that is cheapest only by its rounding would hide a real gain behind its allowance.
    Rational price = allowance(entry.play) * std::ssize(seeds_);
    for (const Share& share : entry.shares) {
      copies.push_back(share.copies);
      price += share.payment;
    }
    const auto [known, added] = by_copies.try_emplace(std::move(copies), price, &entry);
    if (price < known->second.first) known->second = {price, &entry};
  }
  return mapped(by_copies, [](const auto& offer) { return offer.second.second; });
}

/// A gain that is large beside the bids is the easiest to confirm on average, and to believe. With given
/// values and fixed coins, it is simply the largest that is wanted.
Rational Menu::scale_of(const Play& truth, const Play& lie) const {
  const bool is_relative = inquiry_->rules.notion == Notion::expectation || truths_ == Truths::any;
  const Rational size = largest_total(truth) + largest_total(lie);
  return is_relative && party_.deviation() != Deviation::shill && size > 0 ? size : 1;
}

std::optional<Suspect> Menu::best_move() {
  const std::vector<const Entry*> cheapest = cheapest_entries();
  std::optional<std::pair<const Entry*, const Entry*>> best;
  std::tuple<bool, bool, Rational> best_merit;
  Rational set_aside;
  Rational tolerance_used;
  for (const Entry& truth : std::span(entries_).first(truths_ == Truths::any ? entries_.size() : 1)) {
    const auto honest = could_be_true(truth.play) ? utilities(truth.play, truth) : std::nullopt;
    if (!honest) continue;
    for (const Entry* lie : cheapest) {
      auto gains = utilities(truth.play, *lie);
      if (!gains || sum_of(*gains) <= sum_of(*honest)) continue;
      for (std::size_t k = 0; k < gains->size(); ++k)
        (*gains)[k] = ((*gains)[k] - (*honest)[k]) / std::ssize(seeds_);
      const Rational gain = sum_of(*gains);
      const Rational rounding = std::max(allowance(truth.play), allowance(lie->play));
      if (gain <= rounding) {
        set_aside = std::max(set_aside, gain);
        const Rational steps = inquiry_->rules.steps_in(*auction_, party_.deviation(), lie->play);
        if (gain > steps) tolerance_used = std::max(tolerance_used, (gain - steps) / (rounding - steps));
        continue;
      }
      const std::tuple merit(gain > 10 * rounding, std::ranges::min(*gains) > rounding,
                             gain / scale_of(truth.play, lie->play));
      if (best && merit <= best_merit) continue;
      best = {&truth, lie};
      best_merit = merit;
    }
  }
  // Beside a real gain, a small one is more likely of its kind than rounding.
  if (Findings& found = inquiry_->found; !best && seeds_.size() == 1) {
    found.rounding_gain = std::max(found.rounding_gain, set_aside);
    found.tolerance_used = std::max(found.tolerance_used, tolerance_used);
  }
  if (!best) return std::nullopt;
  Play play = best->second->play;
  const auto silent = std::remove_if(play.begin() + party_.size(), play.end(),
                                     [](const Bidder& new_name) { return new_name.bids.units() == 0; });
  play.erase(silent, play.end());
  return Suspect{Property::truthful, with_play(*auction_, best->first->play), seeds_.front(), play,
                 party_.deviation()};
}

}  // namespace peakwait
