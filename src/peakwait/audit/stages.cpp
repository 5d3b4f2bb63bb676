#include <fmt/format.h>

#include <algorithm>

#include "peakwait/audit/audit.hpp"
#include "peakwait/audit/proof.hpp"
#include "peakwait/audit/session.hpp"
#include "peakwait/examples/auctions.hpp"

namespace peakwait {
namespace {

using namespace std::chrono_literals;

Auction with_gamma(const AuditPlan& plan, Auction auction) {
  auction.gamma = plan.gamma.value_or(auction.gamma);
  auction.validate();
  return auction;
}

AuctionGenerator generator(const AuditPlan& plan) {
  return [&plan](Chance& chance) { return with_gamma(plan, plan.generate(chance)); };
}

/// One that the target should be able to run.
Auction sample_auction(const AuditPlan& plan, Chance& chance) {
  if (plan.stored) return plan.stored->auction;
  if (!plan.study.empty()) return pick(plan.study, chance).auction;
  return plan.given ? *plan.given : plan.rules.domain.fitted(with_gamma(plan, random_auction(chance)));
}

Count planned_reports(const AuditPlan& plan) {
  return plan.reports.value_or(usual_reports(plan.given, plan.pace, plan.rules.notion));
}

/// A study sends only each auction's own supply.
Rules rules_for(const Auction& auction, const AuditPlan& plan) {
  Rules rules = plan.rules;
  if (!plan.study.empty()) rules.domain.supply = auction.supply;
  return rules;
}

/// Sends requests twice, with many seeds: those of the witnesses if there are any, and otherwise some
/// samples.
void require_repeatable(AuditSession& s) {
  if (s.target.walkable || (s.found.auctions > 0 && s.found.witnesses.empty())) return;
  SeededChance chance(0);
  std::optional<AuditWitness> earlier;
  // Another request comes between the two, which shows state that is carried from one to the next.
  for (Seed seed = 0; seed <= (s.plan.wants_regret ? 8 : 40); ++seed) {
    answered([&] {
      const auto last = std::exchange(earlier, std::nullopt);
      const Auction next = s.found.witnesses.empty() ? sample_auction(s.plan, chance)
                                                     : pick(s.found.witnesses, chance).second.auction;
      // The run may throw, and GCC 12 frees twice if that happens within nested braces.
      const Sale first = s.target.run(next, seed);
      earlier = AuditWitness{{Property::truthful, next, seed}, first};
      if (!last) return;
      const Sale again = s.target.run(last->auction, last->seed);
      if (again == last->truthful) return;
      throw NotRepeatable(fmt::format(
          "{:.600} got two different replies, {:.600} and {:.600}",
          one_line(suspect_json({Property::no_loss, last->auction, last->seed})["request"]),
          one_line(sale_json(last->auction, last->truthful)), one_line(sale_json(last->auction, again))));
    });
  }
}

/// Whether the answers change with the seed or with γ, so that the report speaks only of what matters.
void see_what_it_uses(AuditSession& s) {
  if (s.is_known || s.clock.is_interrupted()) return;
  auto samples = mapped(s.found.witnesses, [](const auto& each) -> Suspect { return each.second; });
  SeededChance chance(s.plan.seed);
  const Count of_many = (s.plan.wants_regret ? 3 : 4) - std::ssize(samples);
  for (Count k = 0; !s.plan.stored && k < (s.plan.given ? 1 : of_many); ++k)
    samples.push_back({Property::truthful, sample_auction(s.plan, chance), 0});
  const auto ignores_gamma = [&](const Suspect& each) {
    const auto at_gamma = [&](const Rational& gamma) {
      return s.target.run({each.auction.bidders, each.auction.supply, gamma}, each.seed);
    };
    const Sale undiscounted = at_gamma(0);
    return undiscounted == at_gamma(each.auction.gamma) && undiscounted == at_gamma(ratio(4, 25));
  };
  const auto ignores_coins = [&](const Suspect& each) {
    return ignores_seed(s.target, each, rules_for(each.auction, s.plan).domain);
  };
  s.report.uses_coins = false;  // Until a seed is seen to matter, even if time runs out first.
  s.report.uses_coins = !std::ranges::all_of(samples, ignores_coins);
  answered([&] { s.report.uses_gamma = s.plan.gamma || !std::ranges::all_of(samples, ignores_gamma); });
}

void replay(AuditSession& s) try {
  const Suspect& stored = *s.plan.stored;
  if (const auto witness = witness_for(s.target, stored, s.plan.rules))
    s.found.record(*witness, s.plan.rules);
  (stored.is_lie() ? s.found.reports_tried : s.found.truthful_runs) = s.found.auctions = 1;
  s.found.coverage.note(stored.auction);
  s.found.coverage.note(stored.play);
  s.found.coverage.bidders_tried = stored.is_lie() ? std::ssize(stored.party().members()) : 0;
  s.found.coverage.note_sold(s.target.run(stored.auction, stored.seed).amount_sold());
  if (const auto exactly = examine(s.target, stored, {.domain = s.plan.rules.domain});
      exactly && stored.is_lie())
    (exactly->amount > stored.allowance(s.plan.rules) ? s.found.largest_gain : s.found.rounding_gain) =
        exactly->amount;
  for (const SideProperty& row : side_properties()) {
    if (row.property == stored.property || !s.plan.rules.asks(row.property)) continue;
    s.found.checked.insert(row.property);
    if (const auto also = witness_for(s.target, {row.property, stored.auction, stored.seed}, s.plan.rules))
      s.found.record(*also, s.plan.rules);
  }
} catch (const Declined&) {
  ++s.found.coverage.declined;
}

void look_for_a_lie(AuditSession& s) {
  const AuditPlan& plan = s.plan;
  if (!plan.seeks_lies()) return;
  Count reports = planned_reports(plan);
  if (plan.wants_regret) {
    // Any lie is a place to start from. One bid and no coins make a menu too small to need it.
    const auto has_several_bids = [](const Bidder& each) { return each.bids.units() > 1; };
    if (!s.report.uses_coins && !s.target.walkable &&
        std::ranges::none_of(plan.given->bidders, has_several_bids))
      return;
    const Count usual_share = s.target.walkable ? reports : reports / 20;
    reports = 1 + (plan.reports ? reports / 4 : usual_share);
  }
  const Workers workers{plan.threads, [&](Count done, Count total) { s.clock.set_progress(done, total); }};
  s.found = plan.given ? search(s.target, *plan.given, reports, plan.seed, workers, plan.rules)
                       : search_generated(s.target, generator(plan), reports, plan.seed, workers, plan.rules);
}

void measure_regret(AuditSession& s) {
  s.found.stopped = false;  // The search before had its share of the time.
  const Count left = s.plan.reports
                         ? *s.plan.reports - s.found.reports_tried
                         : std::max(planned_reports(s.plan), 2000 * std::ssize(s.plan.given->bidders));
  s.report.regrets =
      regrets(s.target, *s.plan.given, s.plan.seed, s.plan.rules, s.found, {left, s.report.uses_coins});
}

void study_auctions(AuditSession& s) {
  for (StudyRow row : s.plan.study) {
    const Count most_runs = s.plan.reports.value_or(2000 * std::ssize(row.auction.bidders));
    const Seed seed = s.plan.seed + s.report.rows.size();
    if (fill_in(row, s.target, seed, s.plan.rules, s.found, {most_runs, s.report.uses_coins, true}))
      s.report.rows.push_back(std::move(row));
    if (s.found.stopped) throw Stopped();
    s.clock.set_progress(++s.found.auctions, std::ssize(s.plan.study));
  }
}

void check_side_properties(AuditSession& s) {
  if (s.found.coverage.is_all_declined()) return;
  // A regret may have taken very few calls, and should stay that cheap.
  const Count reports = s.plan.wants_regret ? s.found.reports_tried / 20 : planned_reports(s.plan);
  Count runs =
      std::min<Count>(std::max(reports / 20, std::min<Count>(reports / 2, 500)), s.plan.given ? 500 : 10'000);
  if (!s.plan.seeks_lies() && !s.plan.given) runs = std::max(runs, s.plan.reports.value_or(reports / 5));
  Rules open = s.plan.rules;
  for (const auto& [property, witness] : s.found.witnesses) open.skipped.insert(property);
  s.found.merge(
      search_side_properties(s.target, s.plan.given, generator(s.plan), runs + 1, s.plan.seed, open));
  if (s.found.stopped) throw Stopped();
}

void settle_suspicion(AuditSession& s) {
  std::optional<Suspect>& suspect = s.found.undecided;
  if (suspect && !s.found.witnesses.contains(suspect->property)) {
    suspect->shape = s.plan.rules.domain.shape;  // It is reported if there is no time.
    if (const auto witness = witness_for(s.target, *suspect, s.plan.rules))
      s.found.record(*witness, s.plan.rules);
  }
  suspect.reset();
}

void shrink_witnesses(AuditSession& s) {
  for (const auto& [property, witness] : s.found.witnesses) {
    if (s.plan.shrinks) s.smallest.insert_or_assign(property, shrunk(s.target, witness, s.plan.rules));
  }
}

/// If the small one is not shown to count in time, the witness stays as it was found.
void average_witnesses(AuditSession& s) {
  if (s.plan.wants_regret && !s.report.uses_coins) return;
  for (auto& [property, witness] : s.found.witnesses) {
    const Suspect& suspect = s.smallest.try_emplace(property, witness).first->second;
    const Rules rules = rules_for(suspect.auction, s.plan);
    if (const auto again = witness_for(s.target, suspect, rules)) {
      witness = *again;
    } else if (!rules.averages(property)) {
      examine_again(s.target, suspect, rules);
    }
  }
}

void ask_fresh_processes(AuditSession& s) {
  if (s.ask_fresh_processes && !s.clock.is_interrupted()) s.ask_fresh_processes();
}

enum AuditKind : unsigned {
  replays = 1,
  hunts = 2,
  regret = 4,
  studies = 8,
  searches = 14,
  every = 15,
  disproofs = 16
};

struct AuditStage {
  unsigned kinds;  ///< The audits that have it.
  const char* name;
  void (*work)(AuditSession&);
  TimeShare time;
  bool is_optional = false;  ///< If it is not finished, the audit still counts as whole.
};

std::vector<AuditStage> stages_for(const AuditPlan& plan) {
  using enum TimeShare::Period;
  const auto to_average = plan.rules.notion == Notion::expectation ? 45s : 10s;
  return {
      {every, "checking that it repeats itself", require_repeatable, {search, 10, 3s}, true},
      // What a regret costs depends on the coins, so that is asked first.
      {regret | studies, "seeing whether it uses coins", see_what_it_uses, {extra, 100, 5s}, true},
      {replays, "replaying", replay, {witnesses, 100}},
      {hunts, "searching", look_for_a_lie, {search, 95}},
      {regret, "searching", look_for_a_lie, {search, 25}, true},
      {regret, "looking for each bidder's best lie", measure_regret, {search, 95}},
      {studies, "looking for each bidder's best lie", study_auctions, {search, 100}},
      {hunts | regret, "checking the side properties", check_side_properties, {search, 100}},
      {searches, "confirming", settle_suspicion, {witnesses, 40, 5s}},
      {hunts, "checking that it repeats itself", require_repeatable, {witnesses, 15, 3s}, true},
      {hunts, "shrinking a witness", shrink_witnesses, {witnesses, 50, 15s}},
      {searches, "averaging over coins", average_witnesses, {witnesses, 100, to_average}},
      {replays | hunts, "seeing whether it uses coins", see_what_it_uses, {extra, 100, 1s}, true},
      {searches, "asking a fresh process", ask_fresh_processes, {extra, 100, 10s}, true},
      // Last, since a function may keep a traced number.
      {hunts, "proving it for all prices", prove_truthful, {proof, 100}, true},
      {disproofs, "shrinking a witness", shrink_witnesses, {proof, 100, 10s}},
      {disproofs, "averaging over coins", average_witnesses, {proof, 100, 10s}},
  };
}

AuditKind kind_of_audit(const AuditPlan& plan) {
  if (plan.stored) return replays;
  if (!plan.study.empty()) return studies;
  return plan.wants_regret ? regret : hunts;
}

}  // namespace

void go_through_stages(AuditSession& session) {
  for (const auto& [kinds, name, work, time, is_optional] : stages_for(session.plan)) {
    if ((kinds & (kind_of_audit(session.plan) | (session.is_disproved ? disproofs : 0U))) == 0) continue;
    session.is_exploring = time.period == TimeShare::Period::search && work != require_repeatable;
    if (!session.clock.stage(name, time, std::bind_front(work, std::ref(session))) && !is_optional)
      session.report.cut_short = true;
  }
}

}  // namespace peakwait
