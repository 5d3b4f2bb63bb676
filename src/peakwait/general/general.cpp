#include "peakwait/general/general.hpp"

#include <fmt/format.h>

#include "peakwait/general/inquiry.hpp"

namespace peakwait {
namespace {

IsAlike has_same_utilities(GeneralInquiry& inquiry) {
  return [&inquiry](const Exchange& earlier, const Json& reply) {
    inquiry.clock.tick();
    const Json utilities = reply.value("utilities", Json::object());
    return std::ranges::all_of(earlier.request["types"].items(), [&](const auto& agent) {
      if (!utilities.contains(agent.key())) return false;
      const Rational before = as_rational(earlier.reply["utilities"][agent.key()], "a utility");
      return abs(as_rational(utilities[agent.key()], "a utility") - before) <=
             inquiry.tolerance() * std::max(abs(before), inquiry.least_scale());
    });
  };
}

/// Asks earlier requests again. A function that remembers a report looks truthful.
void require_same_answers(GeneralInquiry& inquiry) {
  AuditedProgram& program = inquiry.program;
  const auto changed = ask_again(program, program.transcript.sample(), has_same_utilities(inquiry));
  if (!changed) return;
  throw program.failure(
      "it does not repeat itself: one request got two different replies. Its answers depend on earlier "
      "requests, or on coins that are not from the seed",
      changed->earlier.request, Json::array({changed->earlier.reply, changed->reply}));
}

/// A witness's own runs must repeat too, since coins that are not from the seed would make a gain of luck.
void require_same_witness(GeneralInquiry& inquiry, const GeneralWitness& witness) {
  for (Count again = 0; again < 20; ++again) {
    if (!inquiry.examine(witness))
      throw inquiry.program.failure(
          "it does not repeat itself: a failure that it showed once did not come again. It should draw its "
          "coins from the seed alone");
  }
}

void replay_scenario(GeneralInquiry& inquiry, const Scenario& stored) {
  std::vector<std::string>& untested = inquiry.report.untested;
  if (!answered([&] { inquiry.confirm(stored); })) untested.emplace_back("It declined the witness.");
  if (!stored.who && !inquiry.has_invariant) untested.emplace_back("It gave no invariant.");
}

void go_through_stages(GeneralInquiry& inquiry, const std::optional<Scenario>& stored) {
  using enum TimeShare::Period;
  using namespace std::chrono_literals;
  GeneralReport& report = inquiry.report;
  const auto stage = [&](const char* name, const TimeShare& time, const std::function<void()>& work) {
    if (!inquiry.clock.stage(name, time, work)) report.common.cut_short = true;
  };
  const Count reports =
      inquiry.plan.reports.value_or(inquiry.plan.rules.notion == Notion::expectation ? 100'000 : 15'000);
  if (stored) {
    stage("replaying", {witnesses, 100}, [&] { replay_scenario(inquiry, *stored); });
  } else {
    // Without coins a proof covers the whole question, so only a short search comes before it.
    const auto search_briefly = [&] { search_types(inquiry, std::min<Count>(reports, 1500)); };
    stage("searching", {search, 50}, search_briefly);
    if (!report.lie && !inquiry.undecided && inquiry.limit_rounding()) {
      inquiry.found = {};
      stage("searching", {search, 100}, search_briefly);
    }
    inquiry.clock.stage("checking that it repeats itself", {extra, 100, 3s},
                        [&] { require_same_answers(inquiry); });
    inquiry.clock.stage("proving it for all types", {proof, 100}, [&] {
      if (!inquiry.undecided && !inquiry.reached.empty()) prove_for_all_types(inquiry);
    });
    // A proof that fails late has already tried many lies, and used most of the usual effort.
    const Count in_all =
        inquiry.plan.reports ? reports : reports - std::min<Count>(2 * inquiry.regions, 12'000);
    const bool is_proved = report.common.proof && report.common.proof->seeds.empty();
    if (!is_proved && !inquiry.undecided)
      stage("searching", {search, 100}, [&] { search_types(inquiry, in_all); });
  }
  stage("working on a witness", {proof, 100, 20s}, [&] {
    if (inquiry.undecided) answered([&] { inquiry.confirm(*inquiry.undecided); });
    inquiry.undecided.reset();
    for (std::optional<GeneralWitness>* witness : {&report.lie, &report.breach}) {
      if (*witness)
        answered([&] {
          require_same_witness(inquiry, **witness);
          inquiry.polish(**witness);
        });
    }
  });
  if (!stored && !inquiry.clock.is_interrupted())
    inquiry.clock.stage("asking a fresh process", {extra, 100, 5s}, [&] {
      inquiry.program.ask_fresh_processes({}, has_same_utilities(inquiry), inquiry.plan.time.has_value());
    });
}

void note_what_is_untested(const GeneralInquiry& inquiry) {
  std::vector<std::string>& gaps = inquiry.report.untested;
  const std::size_t liars = inquiry.types.liars().size();
  if (!inquiry.report.is_replay && inquiry.reached.empty()) {
    gaps.emplace_back(liars == 0 ? "No lie was tried, since no agent has a number that she can misreport."
                                 : "No lie was tried: each was declined, or there was no time.");
  } else if (!inquiry.report.is_replay && inquiry.reached.size() < liars) {
    gaps.push_back(
        fmt::format("No lie was tried for {} of the {} agents.", liars - inquiry.reached.size(), liars));
  }
  const bool is_cut_short = inquiry.report.common.cut_short;
  if ((inquiry.undecided && inquiry.plan.rules.notion == Notion::universal) ||
      (inquiry.report.is_replay && is_cut_short))
    gaps.emplace_back("There was no time to settle whether a lie pays.");
  if (inquiry.plan.strict && (is_cut_short || inquiry.found.coverage.declined > 0))
    gaps.emplace_back("With --strict, the whole plan must be finished, and every request answered.");
}

}  // namespace

GeneralReport audit_mechanism(const std::vector<std::string>& command, Types types, AuditPlan plan,
                              const std::optional<Scenario>& stored, Child::Duration patience) {
  if (!plan.time && !plan.reports) plan.time = std::chrono::seconds(45);
  GeneralReport report;
  report.common.plan = std::move(plan);
  report.types = std::move(types);
  report.is_replay = stored.has_value();
  if (stored && !report.common.plan.tolerance) report.most_rounding = stored->most_rounding;
  AuditClock clock(report.common.plan);
  AuditedProgram program(command, patience, clock);
  GeneralInquiry inquiry{report, program, clock};
  go_through_stages(inquiry, stored);
  program.conclude(report.common, report.lie || report.breach);
  report.common.tolerance = inquiry.tolerance();
  report.common.interrupted = clock.is_interrupted();
  if (report.lie || report.breach) {
    report.untested.clear();
    report.common.proof.reset();
  } else {
    note_what_is_untested(inquiry);
  }
  return report;
}

}  // namespace peakwait
