#include <algorithm>
#include <span>

#include "peakwait/audit/proof.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/prove/solver.hpp"

namespace peakwait {
namespace {

/// Whether one bidder has a lie, against rivals with so many bids each. A bid of 0 is one that is not made.
struct LieQuestion {
  prove::Solver& solver;
  const Rules& rules;
  Count liar;
  Count sale;
  std::vector<std::vector<z3::expr>> bids;                ///< Each bidder's true ones, and last her lie.
  z3::expr honest = solver.context.real_const("honest");  ///< At least her utility from the truth.
  z3::expr lying = solver.context.real_const("lying");    ///< At most that from the lie.

  [[nodiscard]] z3::expr worth(const Rational& copies) const {
    z3::expr sum = solver.number(0);
    for (Count k = 0; k < std::ssize(at(bids, liar)); ++k) {
      const Rational part = rules.domain.kind().is_linear ? copies : std::clamp<Rational>(copies - k, 0, 1);
      sum = sum + solver.number(part) * at(at(bids, liar), k);
    }
    return sum;
  }

  /// The regions agree on their first `depth` conditions. A test that makes no difference to her is left out.
  z3::expr tree(std::span<const TracedRegion> regions, std::size_t depth, const std::vector<z3::expr>& names,
                bool is_lie) {
    if (regions.size() == 1) {
      const TracedSale& hers = at(regions.front().sales, sale);
      const z3::expr utility = worth(at(hers.copies, liar)) - solver.term(at(hers.payments, liar), names);
      return is_lie ? lying <= utility : honest >= utility;
    }
    const prove::Condition& test = regions.front().path.at(depth);
    const auto others = std::ranges::partition_point(
        regions, [&](const TracedRegion& each) { return each.path.at(depth) == test; });
    const z3::expr yes = tree({regions.begin(), others}, depth + 1, names, is_lie);
    const z3::expr no = tree({others, regions.end()}, depth + 1, names, is_lie);
    return z3::eq(yes, no) ? yes : z3::ite(solver.formula(test, names), yes, no);
  }

  /// That her true bids, or her lie, are those of some auction with these rivals, and give her that utility.
  z3::expr some_run(const TracedFunction& function, Lengths lengths, bool is_lie) {
    z3::expr_vector ways(solver.context);
    for (at(lengths, liar) = rules.domain.kind().one_bid ? 1 : 0; function.contains(lengths);
         ++at(lengths, liar)) {
      std::vector<z3::expr> names;
      z3::expr_vector facts(solver.context);
      for (Count who = 0; who < std::ssize(lengths); ++who) {
        const auto& own = is_lie && who == liar ? bids.back() : at(bids, who);
        names.insert(names.end(), own.begin(), own.begin() + at(lengths, who));
        for (Count k = at(lengths, who); k < std::ssize(own); ++k) facts.push_back(at(own, k) == 0);
      }
      for (const prove::Condition& each : domain_of_bids(lengths, rules.domain.prices))
        facts.push_back(solver.formula(each, names));
      facts.push_back(tree(function.at(lengths), 0, names, is_lie));
      ways.push_back(z3::mk_and(facts));
    }
    return z3::mk_or(ways);
  }

  /// What `Suspect::allowance` gives, or more.
  z3::expr allowance() {
    const Rational share = rules.allowance({{"", BidProfile::of({2})}}) / 2;
    const z3::expr largest = solver.context.real_const("largest");
    for (const auto& own : bids) {
      z3::expr total = solver.number(0);
      for (const z3::expr& bid : own) total = total + z3::ite(bid > 0, z3::max(bid, solver.number(2)), bid);
      solver.facts.add(largest >= total);
    }
    return solver.number(share) * largest + solver.number(2 * rules.round_to);
  }

  /// Adds it if it can hold beside all else, and gives the prices then.
  std::optional<prove::Point> try_to_add(const z3::expr& wish, const std::vector<z3::expr>& names) {
    solver.facts.push();
    solver.facts.add(wish);
    auto point = solver.solve(names);
    solver.facts.pop();
    if (point) solver.facts.add(wish);
    return point;
  }

  std::optional<prove::Point> plainest_answer() {
    std::vector<z3::expr> names;
    for (const auto& own : bids) names.insert(names.end(), own.begin(), own.end());
    const z3::expr gain = lying - honest;
    if (!try_to_add(gain > 0, names)) return std::nullopt;
    const z3::expr rounding = allowance();
    if (const auto decimals = rules.domain.prices.decimals) {
      for (const z3::expr& bid : names)
        solver.facts.add(z3::is_int(bid * solver.number(power(10, *decimals))));
    }
    auto point = try_to_add(gain > rounding, names);
    if (!point) return std::nullopt;
    for (const z3::expr& wish : {gain > 20 * rounding, 1000 * gain >= 1, gain >= 1})
      point = try_to_add(wish, names).value_or(*point);
    for (std::size_t k = 0; k < names.size(); ++k) {
      std::optional<prove::Point> rounded;
      for (Rational scale = 1; !rounded && scale < power(10, 15); scale *= 10) {
        rounded = try_to_add(names[k] == solver.number(round_up((*point)[k], scale)) ||
                                 names[k] == solver.number(round_down((*point)[k], scale)),
                             names);
      }
      point = rounded.value_or(*point);
    }
    return point;
  }
};

}  // namespace

prove::Path domain_of_bids(const Lengths& lengths, const PriceRange& range) {
  using prove::Form;
  prove::Path domain;
  Count k = 0;
  for (const Count length : lengths) {
    for (Count place = 0; place < length; ++place, ++k) {
      domain.push_back({Form::variable(k), prove::positive});
      if (place > 0) domain.push_back({Form::variable(k) - Form::variable(k - 1), prove::at_most_zero});
      if (range.highest) domain.push_back({Form::variable(k) - Form{{*range.highest}}, prove::at_most_zero});
    }
  }
  return domain;
}

std::optional<Suspect> find_lie(const TracedFunction& function, Count sale, const Suspect& like,
                                const Rules& rules, AuditClock& clock) {
  const Count most_bids = function.rbegin()->first.front();
  prove::Solver solver;
  for (const auto& [lengths, regions] : function) {
    const Count bidders = std::ssize(lengths);
    for (Count liar = 0; liar < bidders; ++liar) {
      if (at(lengths, liar) < most_bids) continue;  // One question covers all of her own lengths.
      clock.tick();
      LieQuestion question{solver, rules, liar, sale, {lengths.size() + 1, std::vector<z3::expr>()}};
      for (Count k = 0; k < (bidders + 1) * most_bids; ++k)
        at(question.bids, k / most_bids).push_back(solver.variable(k));
      solver.facts.push();
      solver.facts.add(question.some_run(function, lengths, false) &&
                       question.some_run(function, lengths, true));
      const auto point = question.plainest_answer();
      solver.facts.pop();
      if (!point) continue;
      const auto bids_of = [&](Count who) {
        return BidProfile::of({point->begin() + who * most_bids, point->begin() + (who + 1) * most_bids});
      };
      Suspect lie = like;
      for (Count who = 0; who < bidders; ++who)
        lie.auction.bidders.push_back({bidder_name(who), bids_of(who)});
      lie.play = {{bidder_name(liar), bids_of(bidders)}};
      return lie;
    }
  }
  return std::nullopt;
}

}  // namespace peakwait
