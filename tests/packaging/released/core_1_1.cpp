// Written against release 1.1, in which each of these headers gave every name that is used after it.

#include <peakwait/allocation/state_machine.hpp>

peakwait::Rational best(const peakwait::BidProfile& bids) { return peakwait::opt(bids, 11); }

#include <iostream>
#include <peakwait/allocation/closed_form.hpp>

int main() try {
  using namespace peakwait;
  const BidProfile bids({{10, 1}, {1, 40}});
  const Law sold = allocation_law(CriticalPoints(bids), 11, Model::whole);
  std::cout << "worst ratio " << competitive_ratio(expected_revenue(bids, sold), best(bids)) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
