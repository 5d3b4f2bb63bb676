#include "peakwait/optimal/optimum.hpp"

#include "peakwait/optimal/solver/proposal.hpp"

namespace peakwait {

Optimum best_online_ratio(const BidProfile& bids, const Effort& effort) {
  solver::Proposal proposal = solver::propose(bids, effort);
  const Rational lower = worst_ratio(bids, proposal.plan).ratio;
  const Rational upper = best_response_ratio(bids, proposal.supplies);
  ensures(!fault_in_form(bids, proposal.plan, proposal.supplies) && lower <= upper,
          "a certificate that checks");
  return {{bids, std::move(proposal.plan), std::move(proposal.supplies), lower, upper},
          proposal.coarse,
          proposal.out_of_time};
}

}  // namespace peakwait
