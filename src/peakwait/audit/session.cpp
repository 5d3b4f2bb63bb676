#include "peakwait/audit/session.hpp"

#include <algorithm>

#include "peakwait/examples/auctions.hpp"

namespace peakwait {

using namespace std::chrono_literals;

void check_repeatable(const Target& target, const AuctionGenerator& generate, Seed seeds) {
  SeededChance chance(0);
  std::optional<TwoAnswers> earlier;
  // Another request comes between the two, which shows state that is carried from one to the next.
  for (Seed seed = 0; seed <= seeds; ++seed) {
    answered([&] {
      auto last = std::exchange(earlier, std::nullopt);
      const Auction next = generate(chance);
      earlier.emplace(Suspect{Property::truthful, next, seed}, target.run(next, seed));
      if (!last) return;
      last->answers[1] = target.run(last->request.auction, last->request.seed);
      if (last->answers[0] != last->answers[1]) throw TwoAnswers(*last);
    });
  }
}

AuditSession::AuditSession(AuditPlan unsettled) : plan(settled(std::move(unsettled))), clock(plan), report{} {
  report.kind = plan.given ? AuditReport::Kind::given_bids : AuditReport::Kind::generated;
  if (!plan.study.empty()) report.kind = AuditReport::Kind::study;
  if (plan.stored) report.kind = AuditReport::Kind::replay;
  report.rules = plan.rules;
  report.strict = plan.strict;
  if (!plan.stored) report.seed = plan.seed;
  if (plan.stored) report.rules.deviation = plan.stored->deviation;
  report.auctions_to_study = std::ssize(plan.study);
  if (!plan.given) return;
  report.bidders = std::ssize(plan.given->bidders);
  if (plan.wants_regret) report.regret_of = plan.given->bidders;
}

void AuditSession::run(const Target& target, bool is_known) {
  target_ = clock.watching(target);
  if (!plan.rules.rounding && (plan.tolerance || has_rounded))
    plan.rules.rounding = [this](const auto& bidders) { return rounding()(bidders); };
  if (!target.walkable)
    clock.stage("checking that it repeats itself", 10, 3s, [&] {
      check_repeatable(
          target_, [&](Chance& chance) { return sample_auction(chance); }, plan.wants_regret ? 8 : 40);
    });
  // What a regret costs depends on the coins, so that is asked first.
  if (!is_known && plan.wants_regret) see_what_it_uses(plan.given ? 1 : 3);
  // Payments in strings may show only late that they are rounded, and so undo what had ended the search.
  if (!find_witnesses()) {
    report.findings = {};
    report.witnesses = {};
    report.rows = {};
    find_witnesses();
  }
  if (!is_known && !plan.wants_regret) see_what_it_uses(plan.given ? 1 : 4 - std::ssize(report.witnesses));
  for (const AuditWitness& witness : report.witnesses)
    report.uses_coins = report.uses_coins || (witness.expected_gain && witness.expected_gain->varies);
  report.interrupted = clock.is_interrupted();
  report.tolerance = rounding().tolerance;
  if (!report.rules.rounding) report.rules.rounding = rounding();
}

bool AuditSession::find_witnesses() {
  Findings& found = report.findings;
  is_exploring = true;
  if (plan.stored) {
    replay(*plan.stored);
  } else if (!plan.study.empty()) {
    study();
  } else {
    hunt();
  }
  is_exploring = false;
  if (const auto suspect = found.undecided) {
    stage("confirming", 108, 5s, [&] {
      const auto witness = found.witnesses.contains(suspect->property)
                               ? std::nullopt
                               : witness_for(target_, *suspect, plan.rules);
      if (witness) found.record(*witness, plan.rules);
      found.undecided.reset();
    });
  }
  for (const auto& [property, witness] : found.witnesses) polish(witness);
  return std::ranges::none_of(report.witnesses, [&](const AuditWitness& each) {
    return is_within_rounding(each.violation, plan.rules);
  });
}

void AuditSession::stage(const char* name, Count percent, AuditClock::Duration longest,
                         const std::function<void()>& work) {
  if (!clock.stage(name, percent, longest, work)) report.cut_short = true;
}

Rounding AuditSession::rounding() const {
  Count supply = plan.stored ? plan.stored->auction.supply : plan.rules.domain.supply.value_or(64);
  if (plan.given || !plan.study.empty())
    supply = (plan.given ? *plan.given : plan.study.front().auction).supply;
  return {plan.tolerance.value_or(has_rounded && has_rounded() ? usual_tolerance() : 0),
          report.kind == AuditReport::Kind::generated,
          std::clamp<Count>(supply, 1, plan.rules.domain.kind().copies_per_bid)};
}

Auction AuditSession::with_gamma(Auction auction) const {
  auction.gamma = plan.gamma.value_or(auction.gamma);
  auction.validate();
  return auction;
}

AuctionGenerator AuditSession::generator() const {
  return [this](Chance& chance) { return with_gamma(plan.generate(chance)); };
}

/// One that the target should be able to run.
Auction AuditSession::sample_auction(Chance& chance) const {
  if (plan.stored) return plan.stored->auction;
  if (!plan.study.empty()) return pick(plan.study, chance).auction;
  return plan.given ? *plan.given : plan.rules.domain.fitted(with_gamma(random_auction(chance)));
}

/// Whether the answers change with the seed or with γ, so that the report speaks only of what matters.
void AuditSession::see_what_it_uses(Count auctions) {
  std::vector<Suspect> samples;
  samples.reserve(report.witnesses.size());
  for (const AuditWitness& witness : report.witnesses) samples.push_back(witness.violation.suspect);
  SeededChance chance(plan.seed);
  for (Count k = 0; k < auctions && !plan.stored; ++k)
    samples.push_back({Property::truthful, sample_auction(chance), 0});
  const auto ignores_gamma = [&](const Suspect& each) {
    const auto at_gamma = [&](const Rational& gamma) {
      return target_.run({each.auction.bidders, each.auction.supply, gamma}, each.seed);
    };
    const Sale undiscounted = at_gamma(0);
    return undiscounted == at_gamma(each.auction.gamma) && undiscounted == at_gamma(ratio(4, 25));
  };
  const auto ignores_coins = [&](const Suspect& each) {
    Domain domain = plan.rules.domain;
    if (!plan.study.empty()) domain.supply = each.auction.supply;
    return ignores_seed(target_, each, domain);
  };
  if (clock.is_interrupted()) return;
  clock.stage("seeing whether it uses coins", AuditClock::no_percent, plan.wants_regret ? 5s : 1s, [&] {
    report.uses_coins = false;  // Until a seed is seen to matter, even if time runs out first.
    report.uses_coins = !std::ranges::all_of(samples, ignores_coins);
    answered([&] { report.uses_gamma = plan.gamma || !std::ranges::all_of(samples, ignores_gamma); });
  });
}

void AuditSession::replay(const Suspect& suspect) {
  stage("replaying", 120, AuditClock::unlimited, [&] {
    const auto witness = witness_for(target_, suspect, plan.rules);
    Findings& found = report.findings;
    (suspect.report ? found.reports_tried : found.truthful_runs) = found.auctions = 1;
    found.coverage.note(suspect.auction);
    found.coverage.note(suspect.play());
    found.coverage.bidders_tried = suspect.report ? std::ssize(suspect.party().members()) : 0;
    found.coverage.note_sold(target_.run(suspect.auction, suspect.seed).amount_sold().ceil().to_count());
    if (witness) report.witnesses.push_back(*witness);
    for (const Property other : soundness_properties) {
      if (other == suspect.property || !plan.rules.asks(other)) continue;
      found.checked.insert(other);
      if (const auto also = witness_for(target_, {other, suspect.auction, suspect.seed}, plan.rules))
        report.witnesses.push_back(*also);
    }
    if (const auto exactly = examine(target_, suspect, {.domain = plan.rules.domain}))
      (exactly->gain > suspect.allowance(plan.rules) ? found.largest_gain : found.rounding_gain) =
          exactly->gain;
  });
}

void AuditSession::hunt() {
  Count reports = plan.reports.value_or(usual_reports(plan.given, plan.pace, plan.rules.notion));
  const bool asks_for_lies = plan.rules.asks(Property::truthful);
  if (plan.wants_regret) {
    measure_regret(reports);
    reports =
        report.findings.reports_tried / 20;  // It may have taken very few calls, and should stay that cheap.
  } else if (asks_for_lies) {
    stage("searching", 95, AuditClock::unlimited, [&] { look_for_a_lie(reports); });
  }
  Count runs =
      std::min<Count>(std::max(reports / 20, std::min<Count>(reports / 2, 500)), plan.given ? 500 : 10'000);
  if (!asks_for_lies && !plan.given) runs = std::max(runs, plan.reports.value_or(reports / 5));
  Rules open = plan.rules;
  for (const auto& [property, witness] : report.findings.witnesses) open.skipped.insert(property);
  stage("checking the side properties", 100, AuditClock::unlimited, [&] {
    report.findings.merge(
        search_side_properties(target_, plan.given, generator(), runs + 1, plan.seed, open));
  });
  report.cut_short = report.cut_short || report.findings.stopped;
}

void AuditSession::look_for_a_lie(Count reports) {
  const Workers workers{plan.threads, [this](Count done, Count total) { clock.set_progress(done, total); }};
  report.findings = plan.given
                        ? search(target_, *plan.given, reports, plan.seed, workers, plan.rules)
                        : search_generated(target_, generator(), reports, plan.seed, workers, plan.rules);
}

void AuditSession::measure_regret(Count reports) {
  const std::vector<Bidder>& bidders = plan.given->bidders;
  Findings& found = report.findings;
  // Any lie that the usual search finds is a place to start. One bid and no coins make a menu too small to
  // need it.
  if (report.uses_coins || target_.walkable ||
      std::ranges::any_of(bidders, [](const Bidder& each) { return each.bids.units() > 1; })) {
    const Count usual_share = target_.walkable ? reports : reports / 20;
    clock.stage("searching", 25, AuditClock::unlimited,
                [&] { look_for_a_lie(1 + (plan.reports ? reports / 4 : usual_share)); });
    found.stopped = false;  // That search had its share of the time.
  }
  const Count left =
      plan.reports ? reports - found.reports_tried : std::max(reports, 2000 * std::ssize(bidders));
  stage("looking for each bidder's best lie", 95, AuditClock::unlimited, [&] {
    report.regrets = regrets(target_, *plan.given, plan.seed, plan.rules, found, {left, report.uses_coins});
  });
}

void AuditSession::study() {
  Findings& found = report.findings;
  stage("looking for each bidder's best lie", 100, AuditClock::unlimited, [&] {
    for (StudyRow row : plan.study) {
      const Count most_runs = plan.reports.value_or(2000 * std::ssize(row.auction.bidders));
      const Seed seed = plan.seed + report.rows.size();
      if (fill_in(row, target_, seed, plan.rules, found, {most_runs, report.uses_coins, true}))
        report.rows.push_back(std::move(row));
      if (found.stopped) throw Stopped();
      clock.set_progress(++found.auctions, std::ssize(plan.study));
    }
  });
}

/// The witness made small, with its average. Whatever is not done in time leaves the first one standing.
void AuditSession::polish(AuditWitness witness) {
  Suspect suspect = witness.violation.suspect;
  Rules rules = plan.rules;
  if (!plan.study.empty()) rules.domain.supply = suspect.auction.supply;
  if (!target_.walkable && !plan.wants_regret)
    clock.stage("checking that it repeats itself", 110, 3s, [&] {
      check_repeatable(
          target_, [&](Chance& /*unused*/) { return suspect.auction; }, 40);
    });
  if (plan.shrinks && !plan.wants_regret)
    stage("shrinking a witness", 114, 15s, [&] { suspect = shrunk(target_, suspect, rules); });
  if (report.uses_coins || !plan.wants_regret) {
    stage("averaging over coins", 120, rules.averages(suspect.property) ? 45s : 10s, [&] {
      const auto again = witness_for(target_, suspect, rules);
      if (!again && !rules.averages(suspect.property) && !is_within_rounding(witness.violation, rules))
        throw NotRepeatable();
      witness = again.value_or(witness);
    });
  }
  report.witnesses.push_back(std::move(witness));
}

}  // namespace peakwait
