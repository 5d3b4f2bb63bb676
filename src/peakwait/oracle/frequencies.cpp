#include "peakwait/oracle/frequencies.hpp"

#include "peakwait/exact/enclosure.hpp"

namespace peakwait {

// The distance is the largest excess of any set of outcomes. By Hoeffding, each of the 2^k sets has an
// excess of t with probability at most exp(−2nt²).
Count runs_needed(Count outcomes, const Rational& threshold, const Rational& false_alarm) {
  return (ln_of(power(2, outcomes) / false_alarm).high / (2 * threshold * threshold)).ceil().to_count();
}

Rational observed_distance(const Distribution<std::string>& law, const std::map<std::string, Count>& counts) {
  Count runs = 0;
  for (const auto& [outcome, count] : counts) runs += count;
  Rational excess;
  for (const auto& [outcome, count] : counts)
    excess += std::max<Rational>(ratio(count, runs) - law.at(outcome), 0);
  return excess;
}

}  // namespace peakwait
