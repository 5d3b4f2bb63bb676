#include <algorithm>
#include <array>

#include "peakwait/audit/sweep.hpp"
#include "peakwait/general/inquiry.hpp"

namespace peakwait {
namespace {

/// Often a tie, an end of the range or a round value, where mistakes gather.
Rational random_value(const Number& number, const prove::Point& others, Chance& chance) {
  const Count kind = chance.uniform(0, 9);
  const Rational span = number.high - number.low;
  if (kind == 0 || span == 0) return pick(std::array{number.low, number.high}, chance);
  if (kind < 3 && !others.empty()) return number.fitted(pick(others, chance));
  // A wide range has its small values too.
  const Rational reach = kind == 3 ? span / power(10, chance.uniform(1, 4)) : span;
  const Rational value = number.low + reach * ratio(chance.uniform(0, 1'000'000), 1'000'000);
  const Rational scale = power(10, chance.uniform(1, 4)) / decade_of(reach);
  return number.fitted(round_down(value, scale));
}

/// One agent's lies from one truth.
struct LiesOfOne {
  GeneralInquiry& inquiry;
  Scenario honest;
  const std::vector<Count>& fields;
  Chance& chance;
  std::vector<std::pair<Seed, Payoff>> truthful = {};  ///< For one seed, or for several if the mean counts.
  std::map<prove::Point, SweepReading> seen = {};
  Rational best_gain = 0;
  std::optional<Scenario> best = {};

  [[nodiscard]] Number range_of(Count k) const {
    return at(inquiry.types.numbers, k).lies_from(at(honest.truth, k));
  }

  SweepReading read(const prove::Point& reports) {
    if (reports == honest.truth) return {0, 0, 0};
    if (seen.contains(reports)) return seen.at(reports);
    SweepReading reading{0, 0, 0};
    std::optional<Scenario> paying;
    for (const auto& [seed, payoff] : truthful) {
      GeneralWitness runs;
      static_cast<Scenario&>(runs) = {honest.truth, reports, honest.who, seed};
      runs.truthful = payoff;
      // A lie that is declined gains nothing.
      runs.lying = payoff;
      if (!answered([&] { runs.lying = inquiry.run(runs, false); })) ++inquiry.found.coverage.declined;
      reading.paid -= runs.gain() / std::ssize(truthful);
      reading.allowance = std::max(reading.allowance, inquiry.allowance(runs));
      if (runs.gain() > reading.allowance) paying = runs;
    }
    const Rational gain = -reading.paid;
    if (gain <= reading.allowance)
      inquiry.found.rounding_gain = std::max(inquiry.found.rounding_gain, truthful.size() > 1 ? 0 : gain);
    if (paying && gain > reading.allowance && gain > best_gain)
      std::tie(best_gain, best) = std::tie(gain, paying);
    return seen[reports] = reading;
  }

  /// One field moves through its range. Others may stand elsewhere, or move with it.
  void sweep_one_line(bool is_alone, Count runs) {
    const Count moved = pick(fields, chance);
    const Number range = range_of(moved);
    prove::Point base = honest.truth;
    std::vector<Count> followers;
    for (const Count k : is_alone ? std::vector<Count>() : fields) {
      const Count role = chance.uniform(0, 2);
      if (role == 0) at(base, k) = random_value(range_of(k), honest.truth, chance);
      if (role == 1) followers.push_back(k);
    }
    std::set<Rational> marks = {range.high - range.low};
    for (Count more = 0; more < 12; ++more)
      marks.insert(random_value(range, honest.truth, chance) - range.low);
    marks.erase(0);
    if (marks.empty()) return;
    const auto read_at = [&](const Rational& offset) {
      prove::Point reports = base;
      const Rational value = range.low + offset;
      for (const Count k : followers)
        at(reports, k) = range_of(k).fitted(at(base, k) + value - at(honest.truth, moved));
      at(reports, moved) = range.fitted(value);
      return read(reports);
    };
    const std::vector<Rational> in_order(marks.begin(), marks.end());
    // A slight shading is the commonest lie that pays.
    for (const Rational& step : {-in_order.back() / 1000, in_order.back() / 1000})
      read_at(at(honest.truth, moved) - range.low + step);
    for (Count more = 0; more < 4; ++more) read_at(pick(in_order, chance));
    const PriceRange offsets{range.whole ? std::optional<Count>(0) : std::nullopt, in_order.back()};
    sweep({read_at, [&] { return std::ssize(seen); }, in_order, offsets}, runs, chance);
  }
};

void search_one_truth(GeneralInquiry& inquiry, const std::string& who, const std::vector<Count>& fields,
                      Chance& chance) {
  prove::Point truth;
  for (const Number& number : inquiry.types.numbers) truth.push_back(random_value(number, truth, chance));
  LiesOfOne lies{inquiry, Scenario{truth, truth, who}, fields, chance};
  for (Count left = inquiry.plan.rules.notion == Notion::expectation ? 24 : 1; left > 0; --left) {
    lies.honest.seed = portable_seed(chance);
    lies.truthful.emplace_back(lies.honest.seed, inquiry.run(lies.honest, true));
    if (!lies.truthful.back().second.keeps_invariant && !inquiry.report.breach)
      inquiry.confirm({truth, truth, {}, lies.honest.seed});
  }
  if (fields.empty()) return;
  const bool finished = in_time([&] {
    lies.sweep_one_line(true, 6);
    if (fields.size() > 1) lies.sweep_one_line(false, 6);
  });
  inquiry.undecided = lies.best;
  if (!finished) throw Stopped();
  if (lies.best) inquiry.confirm(*lies.best);
  inquiry.undecided.reset();
}

}  // namespace

void search_types(GeneralInquiry& inquiry, Count reports) {
  auto liars = inquiry.types.liars();
  if (liars.empty()) liars.emplace_back();  // The invariant can still fail.
  Findings& found = inquiry.found;
  // A small range may have few lies, so each truth counts for one too.
  const auto spent = [&] { return found.reports_tried + found.auctions + found.coverage.declined; };
  while (!inquiry.report.lie && (spent() < reports || found.auctions < std::ssize(liars))) {
    SeededChance chance(inquiry.plan.seed, found.auctions);
    const auto& turn = at(liars, found.auctions++ % std::ssize(liars));
    if (!answered([&] { search_one_truth(inquiry, turn.first, turn.second, chance); }))
      ++found.coverage.declined;
    inquiry.clock.set_progress(std::min(spent(), reports), reports);
  }
}

}  // namespace peakwait
