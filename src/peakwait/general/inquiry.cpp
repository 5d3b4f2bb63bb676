#include "peakwait/general/inquiry.hpp"

#include <algorithm>

#include "peakwait/audit/seed_sample.hpp"
#include "peakwait/audit/shrink.hpp"
#include "peakwait/program/sales.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

SeedSample sample_of(GeneralInquiry& inquiry, const GeneralWitness& witness) {
  const auto run = [&inquiry, witness](Seed seed) -> SeedGains {
    const Scenario again{witness.truth, witness.reports, witness.who, seed};
    const Rational before = inquiry.run(again, true).utility;
    const Rational after = inquiry.run(again, false).utility;
    return {std::vector{after - before},
            before == witness.truthful.utility && after == witness.lying.utility};
  };
  // Nothing bounds a utility, so the worst loss is guessed from her numbers. The test raises it to any that
  // it sees. Where numbers dwarf utilities, only those count that she lies about.
  const std::optional<Rational>& most = inquiry.report.most_rounding;
  Rational stake = abs(witness.truthful.utility) + abs(witness.lying.utility) + 1000 * most.value_or(0);
  for (std::size_t k = 0; k < witness.truth.size(); ++k) {
    if (most ? witness.truth[k] != witness.reports[k] : inquiry.types.numbers[k].agent == witness.who)
      stake += abs(witness.truth[k]) + abs(witness.reports[k]);
  }
  return {run, witness.seed, stake, inquiry.allowance(witness)};
}

bool try_a_truer_report(const Scenario& scenario, const Accept<Scenario>& accept) {
  for (std::size_t k = 0; k < scenario.truth.size(); ++k) {
    Scenario truer = scenario;
    truer.reports[k] = truer.truth[k];
    if (truer.reports != scenario.reports && accept(truer)) return true;
  }
  return false;
}

template <auto try_numbers>
bool try_other_values(const Scenario& scenario, const Accept<Scenario>& accept) {
  std::set<Rational> sizes;
  for (const prove::Point& values : {scenario.truth, scenario.reports}) {
    for (const Rational& value : values) sizes.insert(abs(value));
  }
  sizes.erase(0);
  return try_numbers(sizes, [&](const Renumbering& changed) {
    Scenario plainer = scenario;
    for (prove::Point* values : {&plainer.truth, &plainer.reports}) {
      for (Rational& value : *values) {
        if (value != 0) value = value < 0 ? -changed(-value) : changed(value);
      }
    }
    return accept(plainer);
  });
}

}  // namespace

Json GeneralInquiry::ask(const Json& request) {
  clock.tick();
  return program.answer_in(program.ask(request, {.is_large = request["op"] == "trace"}), request);
}

Payoff GeneralInquiry::run(const Scenario& scenario, bool is_truthful) {
  const Json truth = types.filled(scenario.truth);
  const Json reports = is_truthful ? truth : types.filled(scenario.reports);
  const Json request = {{"op", "mechanism"}, {"types", truth}, {"reports", reports}, {"seed", scenario.seed}};
  const Json reply = ask(request);
  Payoff payoff{0, reply.value("outcome", Json()), reply.value("invariant", Json()) != false};
  try {
    for (const auto& [agent, fields] : truth.items()) {
      const Json& utility = member(member(reply, "utilities"), agent);
      const Rational amount = as_rational(utility, "the utility of " + in_quotes(agent));
      if (agent == scenario.who) payoff.utility = amount;
      auto& [lowest, highest] = extremes.try_emplace(agent, amount, amount).first->second;
      lowest = std::min(lowest, amount);
      highest = std::max(highest, amount);
      writes_long_decimals = writes_long_decimals || is_long_decimal(utility);
    }
    if (const Json holds = reply.value("invariant", Json()); !holds.is_null() && !holds.is_boolean())
      throw InputError("the invariant should be true or false");
  } catch (const InputError& error) {
    throw program.failure(std::string("its reply is malformed: ") + error.what(), request, reply);
  }
  has_invariant = has_invariant || reply.value("invariant", Json()).is_boolean();
  program.transcript.note(request, reply);
  if (!is_truthful) {
    ++found.reports_tried;
    reached.insert(*scenario.who);
  }
  return payoff;
}

Rational GeneralInquiry::tolerance() const {
  return plan.tolerance.value_or(
      writes_long_decimals || program.wrote_a_number_in("utilities") ? usual_tolerance() : 0);
}

Rational GeneralInquiry::least_scale() const {
  Rational widest;
  for (const Number& each : types.numbers) widest = std::max({widest, abs(each.low), abs(each.high)});
  return std::min<Rational>(widest, 1);
}

Rational GeneralInquiry::allowance(const GeneralWitness& runs) const {
  Rational scale = std::max({least_scale(), abs(runs.truthful.utility), abs(runs.lying.utility)});
  for (std::size_t k = 0; k < runs.truth.size(); ++k)
    scale = std::max({scale, abs(runs.truth[k]), abs(runs.reports[k])});
  const Rational share = tolerance() * scale;
  return std::min(share, report.most_rounding.value_or(share)) + 2 * plan.rules.round_to;
}

bool GeneralInquiry::limit_rounding() {
  Rational largest;
  std::set<Rational> widths;
  for (const Number& each : types.numbers) {
    largest = std::max({largest, abs(each.low), abs(each.high)});
    if (each.can_lie()) widths.insert(each.high - each.low);
  }
  Rational stake;
  for (const auto& [agent, seen] : extremes) {
    stake = std::max(stake, seen.second - seen.first);
    largest = std::max({largest, abs(seen.first), abs(seen.second)});
  }
  if (plan.tolerance || widths.empty() || stake == 0) return false;
  // Utilities that vary only in a double's last digits are nothing but rounding.
  const Rational most = decade_of(std::max(stake / 1000, *widths.begin() / power(10, 12)));
  if (most >= usual_tolerance() * largest) return false;
  report.most_rounding = most;
  return found.rounding_gain > most + 2 * plan.rules.round_to || plan.rules.notion == Notion::expectation;
}

std::optional<GeneralWitness> GeneralInquiry::examine(const Scenario& scenario) {
  GeneralWitness runs{scenario};
  runs.truthful = run(scenario, true);
  if (!scenario.who) return runs.truthful.keeps_invariant ? std::nullopt : std::optional(runs);
  runs.lying = run(scenario, false);
  if (runs.gain() > allowance(runs)) return runs;
  found.rounding_gain = std::max(found.rounding_gain, runs.gain());
  return std::nullopt;
}

bool GeneralInquiry::confirm(const Scenario& scenario) {
  auto witness = examine(scenario);
  if (witness && scenario.who && plan.rules.notion == Notion::expectation) {
    witness->average = sample_of(*this, *witness).settle(32, 10'000);
    if (witness->average->shown == AverageShown::no) {
      ++found.unconfirmed;
      return false;
    }
  }
  if (witness) (scenario.who ? report.lie : report.breach) = witness;
  return witness.has_value();
}

void GeneralInquiry::polish(GeneralWitness& witness) {
  const bool averages = witness.who && plan.rules.notion == Notion::expectation;
  const auto worth = [&](const GeneralWitness& each) {
    if (!averages)
      return std::min<Rational>(each.gain(), 100 * allowance(each));  // It stays clear of rounding.
    SeedSample sample = sample_of(*this, each);
    while (sample.seeds < 100) sample.draw();
    return sample.sums.front() / sample.stake;
  };
  const Rational least = worth(witness) * ratio(3, 4);
  const auto still_fails = [&](const Scenario& simpler) {
    std::optional<GeneralWitness> again;
    if (types.contains(simpler)) answered([&] { again = examine(simpler); });
    return again &&
           (!again->who || worth(*again) >= (averages ? least : std::min(least, 100 * allowance(*again))));
  };
  if (plan.shrinks && !report.is_replay)
    confirm(shrink<Scenario>(
        witness, {try_a_truer_report, try_other_values<try_rescaled>, try_other_values<try_plainer>},
        still_fails, averages ? 60 : 1000));
  if (!witness.who || averages) return;
  SeedSample sample = sample_of(*this, witness);
  while (sample.constant && sample.seeds < 32) sample.draw();
  if (!sample.constant) witness.average = sample.settle(256, 1000, [] { return false; });
}

}  // namespace peakwait
