#include "peakwait/audit/regret.hpp"

#include <algorithm>

#include "peakwait/audit/exhaustive.hpp"
#include "peakwait/audit/menu.hpp"

namespace peakwait {
namespace {

void keep_if_better(Regret& regret, const AuditWitness& witness, const Rules& rules) {
  const Rational gain =
      rules.notion == Notion::expectation ? witness.average.value().value.value_or(0) : witness.amount;
  if (gain > regret.gain) regret = {gain, witness, true};
}

/// The lie's average, without the many seeds that an accusation takes.
std::optional<AuditWitness> roughly_weighed(Suspect lie, const std::vector<Seed>& coins,
                                            const Inquiry& inquiry) {
  for (const Seed seed : coins) {
    lie.seed = seed;
    auto witness = examine(inquiry.target, lie, inquiry.rules);
    if (!witness) continue;
    witness->average = exact_average(inquiry.target, *witness, inquiry.rules);
    if (!witness->average)
      witness->average = rough_average(inquiry.target, *witness, inquiry.rules, 8 * std::ssize(coins));
    return witness;
  }
  return std::nullopt;
}

void look_at(Count bidder, Count round, Count runs, const Auction& auction, Regret& regret, Inquiry& inquiry,
             const RegretEffort& effort, Chance& chance) {
  const bool averages = inquiry.rules.notion == Notion::expectation;
  std::vector<Seed> coins(averages && *effort.has_coins ? 32 : 1);
  for (Seed& each : coins) each = portable_seed(chance);
  const bool goes_on = round == 1 && regret.witness && !averages;
  if (goes_on) coins.front() = regret.witness->seed;
  const Party party(auction, Deviation::lie, {bidder}, inquiry.rules.domain.kind());
  Menu menu(inquiry, auction, party, party.honest_play(auction), coins, Truths::given);
  const Count entries = std::max<Count>(runs / std::ssize(coins), 1);
  menu.limit_to(1 + entries);
  inquiry.attempt([&] {
    if (regret.witness) menu.ask(regret.witness->play);
    round == 0 ? glance_at_lies(menu, chance) : seek_best_lie(menu, entries, chance);
  });
  regret.tried = regret.tried || menu.size() > 1;
  const auto best = menu.best_move();
  if (!best) return;
  if (averages && effort.is_rough) {
    if (const auto witness = roughly_weighed(*best, coins, inquiry))
      keep_if_better(regret, *witness, inquiry.rules);
  } else if (averages ? inquiry.confirm_for_some_seed(*best, 200) : inquiry.confirm(*best)) {
    keep_if_better(regret, inquiry.found.witnesses.at(Property::truthful), inquiry.rules);
  }
}

void look_in_rounds(const Auction& auction, std::vector<Regret>& all, Inquiry& inquiry,
                    const RegretEffort& effort, Seed seed) {
  inquiry.found.coverage.note(auction);
  SeededChance chance(seed, -1);
  std::vector<Count> left;
  for (const Bidder& each : auction.bidders) {
    const bool is_simple = !*effort.has_coins && each.bids.units() <= 1 && !each.budget;
    left.push_back(std::clamp<Count>(effort.reports / std::ssize(all), 1, is_simple ? 280 : forever));
  }
  // To find the coins that suit her best, each round has others, and none gets more than an eighth of her
  // runs.
  const bool tries_coins = *effort.has_coins && inquiry.rules.notion == Notion::universal;
  for (Count round = 0; round < (tries_coins ? 64 : 3); ++round) {
    for (Count k = 0; k < std::ssize(all); ++k) {
      Count& hers = at(left, k);
      if (hers <= 0) continue;
      const Count before = inquiry.found.reports_tried;
      look_at(k, round, tries_coins ? std::min(hers, std::max<Count>(hers / 8, 60)) : hers, auction,
              at(all, k), inquiry, effort, chance);
      hers -= inquiry.found.reports_tried - before;
    }
  }
}

}  // namespace

std::vector<Regret> regrets(const Target& target, const Auction& auction, Seed seed, const Rules& rules,
                            Findings& found, const RegretEffort& effort) {
  std::vector<Regret> all(auction.bidders.size());
  if (const auto lie = found.witnesses.find(Property::truthful); lie != found.witnesses.end()) {
    const Suspect& suspect = lie->second;
    if (suspect.deviation == Deviation::lie && suspect.auction.bidders == auction.bidders &&
        suspect.auction.supply == auction.supply)
      keep_if_better(at(all, lie->second.bidder.value()), lie->second, rules);
  }
  found.merge(inquire(target, rules, [&](Inquiry& inquiry) {
    RegretEffort known = effort;
    if (!known.has_coins)
      known.has_coins = !ignores_seed(target, {Property::truthful, auction, 0}, rules.domain);
    look_in_rounds(auction, all, inquiry, known, seed);
  }));
  found.coverage.bidders_tried = std::ranges::count(all, true, &Regret::tried);
  const auto most = std::ranges::max_element(all, {}, &Regret::gain);
  if (most == all.end() || !most->witness) return all;
  if (rules.notion == Notion::universal || most->witness->holds_on_average()) {
    found.record(*most->witness, rules);
  } else {
    found.undecided = *most->witness;
  }
  return all;
}

bool fill_in(StudyRow& row, const Target& target, Seed seed, Rules rules, Findings& found,
             const RegretEffort& effort) {
  const Auction& auction = row.auction;
  rules.domain.supply = auction.supply;
  const auto welfare_of = [&](const Sale& sale) {
    Rational total;
    for (Count k = 0; k < std::ssize(auction.bidders); ++k)
      total += rules.domain.kind().worth(at(auction.bidders, k), sale.share_of(k).copies);
    return total;
  };
  Findings own = inquire(target, rules, [&](Inquiry& /*unused*/) {
    if (const auto coins = target.walkable
                               ? EveryCoin::walk(target.walkable, auction, affordable_runs(auction, 1000))
                               : std::nullopt) {
      row.revenue = coins->mean(&Outcome::revenue);
      row.welfare = coins->mean(welfare_of);
      return;
    }
    row.is_sampled = effort.has_coins.value_or(true);
    SeededChance chance(seed);
    for (Count runs = row.is_sampled ? 64 : 1, run = 0; run < runs; ++run) {
      const Sale sale = target.run(auction, portable_seed(chance));
      row.revenue += sale.revenue() / runs;
      row.welfare += welfare_of(sale) / runs;
    }
  });
  if (!own.stopped && own.coverage.declined == 0)
    row.regrets = regrets(target, auction, seed, rules, own, effort);
  found.merge(own);
  return !own.stopped && own.coverage.bidders_tried == std::ssize(auction.bidders);
}

}  // namespace peakwait
