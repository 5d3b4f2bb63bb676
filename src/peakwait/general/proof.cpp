#include <algorithm>

#include "peakwait/audit/proof.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/general/inquiry.hpp"

namespace peakwait {
namespace {

using prove::Form;

Count most_regions_in(const AuditPlan& plan) { return plan.proof->bidders == 0 ? 6000 : 1'000'000; }

/// A confirmed witness ends the exploration.
struct Disproved : std::exception {};

/// Whether one agent has a lie, for one seed. Her two runs are traced together.
struct TypesQuestion {
  GeneralInquiry& inquiry;
  Proof& proof;
  bool& is_in_doubt;
  std::string who;
  Seed seed;
  bool asks_invariant;
  const std::vector<Number>& numbers = inquiry.types.numbers;
  Scenario layout = {};  ///< It has the value of each whole number, and the variable of each other.
  Count variables = 0;
  prove::Path domain = {};

  [[nodiscard]] bool may_lie(std::size_t k) const { return numbers[k].agent == who && numbers[k].can_lie(); }

  Rational new_variable(const Number& number) {
    domain.push_back({Form::variable(variables) - Form{{number.low}}, prove::at_least_zero});
    domain.push_back({Form::variable(variables) - Form{{number.high}}, prove::at_most_zero});
    return variables++;
  }

  void ask() {
    for (std::size_t k = 0; k < numbers.size(); ++k) {
      const Number& number = numbers[k];
      layout.truth.push_back(number.whole ? 0 : new_variable(number));
      layout.reports.push_back(number.whole || !may_lie(k) ? layout.truth.back() : new_variable(number));
      if (number.whole || !may_lie(k)) continue;
      const Form change = Form::variable(variables - 1) - Form::variable(variables - 2);
      if (!number.may_rise || !number.may_fall)
        domain.push_back({change, number.may_rise ? prove::at_least_zero : prove::at_most_zero});
    }
    go_through_whole_numbers(0);
  }

  void go_through_whole_numbers(std::size_t k) {
    if (k == numbers.size()) {
      prove::explore(variables, domain, [&](const prove::Point& point) { return path_at(point); });
    } else if (!numbers[k].whole) {
      go_through_whole_numbers(k + 1);
    } else {
      Rational& truth = layout.truth[k];
      for (truth = numbers[k].low; truth <= numbers[k].high; truth += 1) {
        const Number lies = may_lie(k) ? numbers[k].lies_from(truth) : Number{"", "", truth, truth};
        for (layout.reports[k] = lies.low; layout.reports[k] <= lies.high; layout.reports[k] += 1)
          go_through_whole_numbers(k + 1);
      }
    }
  }

  /// The function's own comparisons, and then ours: whether the lie gains more than rounding.
  prove::Path path_at(const prove::Point& point) {
    if (++inquiry.regions > most_regions_in(inquiry.plan))
      throw prove::NoProof("It tells more than " + grouped_text(most_regions_in(inquiry.plan)) +
                           " regions of types apart.");
    const Json reply = inquiry.ask({{"op", "trace"},
                                    {"point", point},
                                    {"types", inquiry.types.filled(layout.truth)},
                                    {"reports", inquiry.types.filled(layout.reports)},
                                    {"who", who},
                                    {"invariant", asks_invariant},
                                    {"seed", seed}});
    prove::Path path = read_path(reply);
    note_what_is_fixed(reply, 0, proof);
    Scenario scenario{layout.truth, layout.reports, who, seed};
    const Form honest = read_form(member(reply, "honest"));
    const Form lying = read_form(member(reply, "lying"));
    std::vector<Form> scales = {Form{{inquiry.least_scale()}}, honest, lying};
    for (prove::Point* values : {&scenario.truth, &scenario.reports}) {
      for (std::size_t k = 0; k < numbers.size(); ++k) {
        scales.push_back(numbers[k].whole ? Form{{(*values)[k]}} : Form::variable((*values)[k].to_count()));
        (*values)[k] = scales.back().at(point);
      }
    }
    const auto gain_exceeds = [&](Form scale, const Rational& share) {
      for (Rational& term : scale.terms) term *= share;
      path.push_back({lying - honest - scale - Form{{2 * inquiry.plan.rules.round_to}}, prove::positive});
      if (!path.back().holds_at(point)) path.back().signs = prove::at_most_zero;
      return path.back().signs == prove::positive;
    };
    const auto is_past_rounding = [&](const Form& scale) {
      return gain_exceeds(scale, inquiry.tolerance()) && gain_exceeds(scale, -inquiry.tolerance());
    };
    if (reply.value("invariant", Json()) == false && !inquiry.report.breach)
      settle({scenario.truth, scenario.truth, {}, seed});
    const std::optional<Rational>& most = inquiry.report.most_rounding;
    if (gain_exceeds({}, 0) &&
        ((most && gain_exceeds(Form{{*most}}, 1)) || std::ranges::all_of(scales, is_past_rounding)))
      settle(scenario);
    return path;
  }

  /// Rounding may undo a failure on a region's edge, and then another region may still show it.
  void settle(const Scenario& scenario) {
    if (!inquiry.confirm(scenario)) is_in_doubt = true;
    if (inquiry.report.lie) throw Disproved();
  }
};

/// Each truth and lie in whole numbers is a region at least, so too many are seen at once.
void require_few_whole_values(const GeneralInquiry& inquiry) {
  Rational cases;
  for (const auto& [who, fields] : inquiry.types.liars()) {
    Rational hers = 1;
    for (const Number& each : inquiry.types.numbers) {
      const Rational values = each.whole ? each.high - each.low + 1 : 1;
      const Rational lies = each.may_rise && each.may_fall ? values : (values + 1) / 2;
      hers *= each.agent == who && each.can_lie() ? values * lies : values;
    }
    cases += hers;
  }
  if (cases > most_regions_in(inquiry.plan))
    throw prove::NoProof("Its whole numbers have too many values to go through.");
}

}  // namespace

void prove_for_all_types(GeneralInquiry& inquiry) {
  const auto liars = inquiry.types.liars();
  if (!inquiry.plan.proof || inquiry.report.lie || liars.empty()) return;
  attempt_proof(inquiry.report.common, [&]() -> std::optional<Proof> {
    require_few_whole_values(inquiry);
    Proof proof;
    bool is_in_doubt = false;
    try {
      for (Seed seed = 0; proof.takes(seed); ++seed) {
        for (const auto& [who, fields] : liars)
          TypesQuestion{inquiry, proof, is_in_doubt, who, seed, who == liars.front().first}.ask();
      }
    } catch (const Disproved&) {
      return std::nullopt;
    }
    if (is_in_doubt)
      throw prove::NoProof("In exact arithmetic it fails, but plain runs do not confirm that.");
    proof.regions = inquiry.regions;
    return proof;
  });
}

}  // namespace peakwait
