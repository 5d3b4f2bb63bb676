#include "peakwait/claims/claim.hpp"

#include "peakwait/fast/closed_form.hpp"
#include "peakwait/fast/waits.hpp"

namespace peakwait {

Subject::Subject(BidProfile bids)
    : bids_(std::move(bids)),
      points_(bids_.are_few() ? CriticalPoints::by_scan(bids_) : CriticalPoints(bids_)) {}

Subject::Subject(BidProfile bids, const Algorithm& algorithm) : Subject(std::move(bids)) {
  traces_ = walk(algorithm, bids_, last_supply());
}

Subject Subject::walked_if_small(BidProfile bids) {
  constexpr Count most_copies_walked = 200'000;
  constexpr Count longest_run = 2'000;
  const CriticalPoints points(bids);
  if (points.horizon() > longest_run ||
      number_of_wait_lists(points) * points.horizon() > most_copies_walked) {
    return Subject(std::move(bids));
  }
  return {std::move(bids), literal_algorithm};
}

const std::vector<Trace>& Subject::traces(Count supply) const {
  if (!traces_ || supply > last_supply()) throw TooLarge("too many runs to walk one by one");
  return *traces_;
}

Law Subject::allocation_law(Count supply, Model model) const {
  if (walked_to(supply)) return peakwait::allocation_law(traces(), supply, model);
  return peakwait::allocation_law(points_, supply, model);
}

Law Subject::wait_law(Count i, Model model) const {
  return traces_ ? peakwait::wait_law(*traces_, i, model) : peakwait::wait_law(points_, i, model);
}

Instance::Instance(const Subject& of, Count supply, Model in)
    : subject(of),
      model(in),
      proof_case(case_of(of.points(), supply)),
      m(supply),
      i(of.points().phase(m)),
      b(of.points().b(i)),
      m_prime(m - b),
      d_before(i > 0 ? of.points().d(i - 1) : 0),
      a(between_peaks() ? of.points().a(i + 1) : 0),
      d(between_peaks() ? of.points().d(i) : 0),
      x(of.allocation_law(m, model)),
      below(x.below(b)),
      above(x.above(b)),
      at_peak(x.mass_at(b)),
      opt(of.bids().are_few() ? opt_by_definition(of.bids(), m) : peakwait::opt(of.bids(), m)),
      alg(of.bids().are_few() ? revenue_by_definition(of.bids(), x) : expected_revenue(of.bids(), x)) {}

Label label_of(const BidProfile& bids, std::optional<Count> supply) {
  // Only small witnesses are ever compared, and with budgets the sum of many bids is a very long fraction.
  const Rational sum = bids.tiers().size() <= 1000 ? bids.value(bids.units()) : 0;
  return {bids.str(), supply, "", {bids.units(), supply.value_or(0), sum}};
}

}  // namespace peakwait
