#include "cli/audit_session.hpp"

#include "cli/interruption.hpp"
#include "peakwait/oracle/memory.hpp"

namespace peakwait::cli {
namespace {

using namespace std::chrono_literals;

class AuditSession {
 public:
  AuditSession(const Target& target, const Rules& rules, const AuditPlan& plan, AuditClock& clock,
               AuditReport& report)
      : memory_(plan.restart, rules),
        recorded_(plan.restart ? memory_.recording(target) : target),
        target_(clock.watching(recorded_)),
        rules_(&rules),
        clock_(&clock),
        report_(&report) {}

  /// A slow program gets as much of this check as there is time for. It changes nothing in the report.
  void check_repeatable(const AuctionGenerator& generate, Count percent) {
    if (target_.walkable) return;
    clock_->begin("checking that it repeats itself", percent, 3s);
    try {
      require_repeatable(target_, generate);
    } catch (const Stopped&) {
      return;
    }
  }

  void replay(const Suspect& suspect) {
    stage("replaying", 120, 24h, [&] {
      const auto witness = witness_for(target_, suspect, *rules_);
      Findings& found = report_->findings;
      found.reports_tried = suspect.report ? 1 : 0;
      found.auctions = 1;
      found.coverage.note(suspect.auction);
      found.coverage.note(suspect.play());
      found.coverage.bidders_tried = suspect.report ? std::ssize(suspect.party().members()) : 0;
      const auto exactly = examine(target_, suspect);
      found.coverage.note_sold(target_.run(suspect.auction, suspect.seed).amount_sold().ceil().to_count());
      if (witness) report_->witnesses.push_back(*witness);
      if (!exactly) return;
      (exactly->gain > suspect.allowance(*rules_) ? found.largest_gain : found.rounding_gain) = exactly->gain;
    });
  }

  void hunt(const AuditPlan& plan) {
    Findings& found = report_->findings;
    const Workers workers{plan.threads,
                          [this](Count done, Count total) { clock_->set_percent_done(100 * done / total); }};
    stage("searching", plan.wants_regret ? 25 : 100, 24h * 8, [&] {
      found = plan.given ? search(target_, *plan.given, plan.reports, plan.seed, workers, *rules_)
                         : among_generated(plan, workers);
    });
    if (plan.wants_regret) {
      found.stopped = report_->cut_short = false;  // That search had its share of the time.
      stage("looking for each bidder's best lie", 100, 24h * 8,
            [&] { report_->regrets = regrets(target_, *plan.given, plan.seed, *rules_, found); });
    }
    if (found.stopped) report_->cut_short = true;
    if (found.undecided) stage("confirming", 105, 5s, [&] { settle_undecided(); });
    for (const auto& [property, witness] : found.witnesses)
      report_->witnesses.push_back(polished(witness, plan.shrinks));
    see_what_it_uses(plan);
    if (plan.restart && !Interruption::requested) ask_fresh_processes();
  }

  /// Whether a program's answers change with the seed or with γ, so that the report speaks only of what
  /// matters.
  void see_what_it_uses(const AuditPlan& plan) try {
    if (!plan.restart || Interruption::requested) return;
    clock_->begin("seeing whether it uses coins", AuditClock::no_percent, 1s);
    std::vector<Suspect> samples;
    samples.reserve(report_->witnesses.size());
    for (const AuditWitness& witness : report_->witnesses) samples.push_back(witness.violation.suspect);
    if (plan.given) samples.push_back({Property::no_loss, *plan.given, 0});
    SeededChance chance(plan.seed);
    while (!plan.given && !plan.stored && samples.size() < 4)
      samples.push_back({Property::no_loss, rules_->domain.fitted(plan.generate_small(chance)), 0});
    const auto ignores_gamma = [&](const Suspect& each) {
      const auto at_gamma = [&](const Rational& gamma) {
        return target_.run({each.auction.bidders, each.auction.supply, gamma}, each.seed);
      };
      return at_gamma(0) == at_gamma(each.auction.gamma) && at_gamma(0) == at_gamma(ratio(4, 25));
    };
    report_->uses_gamma = !plan.may_vary_gamma || !std::ranges::all_of(samples, ignores_gamma);
    report_->uses_coins = !std::ranges::all_of(
        samples, [&](const Suspect& each) { return ignores_seed(target_, each, rules_->domain); });
  } catch (const Stopped&) {
    return;
  } catch (const Declined&) {
    return;
  }

 private:
  void stage(const char* name, Count percent, AuditClock::Duration longest,
             const std::function<void()>& work) {
    clock_->begin(name, percent, longest);
    try {
      work();
    } catch (const Stopped&) {
      report_->cut_short = true;
    }
    report_->cut_short = report_->cut_short || clock_->ended_stage();
  }

  [[nodiscard]] Findings among_generated(const AuditPlan& plan, const Workers& workers) const try {
    return search_generated(target_, plan.generate, plan.reports, plan.seed, workers, *rules_);
  } catch (const ProgramError& error) {
    throw ProgramError(
        std::string(error.what()) +
        "\nIf that auction is beyond its limits, it may reply \"unsupported\", or you can give --small.");
  }

  void ask_fresh_processes() {
    if (!memory_.saw_an_answer()) {
      if (report_->findings.coverage.declined > 0)
        throw ProgramError("it declined every seeded auction, which is all that an audit sends");
      return;
    }
    clock_->begin("asking a fresh process", AuditClock::no_percent, 8s);
    bool confirmed = false;
    try {
      for (const AuditWitness& witness : report_->witnesses) memory_.confirm(target_, witness.violation);
      confirmed = true;
      clock_->begin("asking a fresh process", AuditClock::no_percent, 2s);
      memory_.ask_again(target_);
    } catch (const Stopped&) {
      if (!confirmed)
        report_->warnings.emplace_back("There was no time to confirm the witness in a fresh process.");
    } catch (const Declined&) {
      throw ProgramError(
          "it declined an auction that it had answered before, so its answers depend on earlier requests");
    }
    if (memory_.varies_by_process())
      report_->warnings.emplace_back(
          "Its answer to one request changes from process to process, so a witness may not replay.");
  }

  void settle_undecided() {
    Findings& found = report_->findings;
    if (!found.witnesses.contains(found.undecided->property)) {
      if (const auto witness = witness_for(target_, *found.undecided, *rules_))
        found.record(*witness, *rules_);
    }
    found.undecided.reset();
  }

  /// The witness made small, with its average. Whatever is not done in time leaves the first one standing.
  AuditWitness polished(AuditWitness witness, bool shrinks) {
    const Suspect first = witness.violation.suspect;
    check_repeatable([&](Chance& /*unused*/) { return first.auction; }, 107);
    Suspect small = first;
    if (shrinks) stage("shrinking a witness", 112, 15s, [&] { small = shrunk(target_, first, *rules_); });
    stage("averaging over coins", 120, rules_->averages(first.property) ? 45s : 10s, [&] {
      const auto again = witness_for(target_, small, *rules_);
      if (again) witness = *again;
      if (!again && !rules_->averages(first.property)) throw NotRepeatable();
    });
    return witness;
  }

  MemoryCheck memory_;
  Target recorded_;
  Target target_;
  const Rules* rules_;
  AuditClock* clock_;
  AuditReport* report_;
};

}  // namespace

AuditReport::Kind AuditPlan::kind() const {
  if (stored) return AuditReport::Kind::replay;
  return given ? AuditReport::Kind::given_bids : AuditReport::Kind::generated;
}

void run_audit(const Target& target, const Rules& rules, const AuditPlan& plan, AuditClock& clock,
               AuditReport& report) try {
  AuditSession session(target, rules, plan, clock, report);
  const Auction* fixed = plan.given ? &*plan.given : nullptr;
  if (plan.stored) fixed = &plan.stored->auction;
  session.check_repeatable(
      [&](Chance& chance) {
        return fixed != nullptr ? *fixed : rules.domain.fitted(plan.generate_small(chance));
      },
      10);
  if (plan.stored) {
    session.replay(*plan.stored);
    return session.see_what_it_uses(plan);
  }
  report.seed = plan.seed;
  session.hunt(plan);
} catch (const NotRepeatable&) {
  throw ProgramError(
      "it does not repeat itself: a failure that it showed once did not come again. Its answers depend on "
      "earlier requests, or on coins that are not from the seed");
} catch (const Declined&) {
  throw ProgramError("it declined an auction that the audit cannot do without");
}

}  // namespace peakwait::cli
