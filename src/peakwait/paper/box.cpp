#include "peakwait/paper/box.hpp"

#include <algorithm>

#include "peakwait/paper/annotations.hpp"

namespace peakwait::paper {
namespace {

/// S or T.
struct Group {
  std::vector<Bid> bids;
  Run fictitious_run;
  Count x = 0;          ///< x(·, k): what that run has allocated of the k copies that it has been shown.
  Count allocated = 0;  ///< The real copies that its bidders have won.
};

Group group_of(const std::vector<Count>& members, const std::vector<Bidder>& bidders,
               const Subroutine& subroutine, Chance& chance) {
  const std::vector<Bid> bids = in_order_of_service(bidders, members);
  std::vector<Rational> prices;
  prices.reserve(bids.size());
  for (const Bid& bid : bids) prices.push_back(bid.price);
  return {bids, subroutine(Bids(prices), chance)};
}

/// ⌈x·(1 − 6γ)⌉ copies, where x is the other group's, or one for each bid if those are fewer.
bool has_its_quota(const Group& group, const Group& other, const Rational& discount) {
  return group.allocated == std::min((other.x * discount).ceil().to_count(), std::ssize(group.bids));
}

bool ids_differ(const std::vector<Bidder>& bidders) {
  std::vector<std::string_view> ids(bidders.size());
  std::ranges::transform(bidders, ids.begin(), &Bidder::id);
  std::ranges::sort(ids);
  return std::ranges::adjacent_find(ids) == ids.end();
}

}  // namespace

Run section_2(const Bids& bids, Chance& chance) {
  return [machine = StateMachine(CriticalPoints(bids), chance)]() mutable { return machine.next_copy(); };
}

Outcome mechanism(const std::vector<Bidder>& bidders, Count m, const Rational& gamma, Coins coins,
                  const Subroutine& subroutine) {
  expects(m >= 0, "M ≥ 0");
  const Rational discount = 1 - 6 * gamma;
  expects(0 < discount && discount <= 1, "0 ≤ γ < 1/6");
  expects(ids_differ(bidders), "ids that differ");  // `bids_of` expects that each one's values never rise.

  // A coin, which the Appendix takes to be fair, places each bidder, and the algorithm has a fictitious run
  // on each group's bids.
  std::vector<Count> in_s;
  std::vector<Count> in_t;
  for (Count i = 0; i < std::ssize(bidders); ++i) (coins.split.uniform(0, 1) == 0 ? in_s : in_t).push_back(i);
  Group s = group_of(in_s, bidders, subroutine, coins.s);
  Group t = group_of(in_t, bidders, subroutine, coins.t);

  // An even copy j goes to T if T has fewer than x(S, j/2)·(1 − 6γ), and an odd one to S if S has fewer than
  // x(T, (j+1)/2)·(1 − 6γ). Otherwise it is discarded. (After the box, the paper once says "odd-indexed" of
  // T.)
  Outcome outcome(bidders);
  for (Count j = 1; j <= m; ++j) {
    Group& receiver = j % 2 == 0 ? t : s;
    Group& other = j % 2 == 0 ? s : t;
    const Decision fictitious = other.fictitious_run();
    if (fictitious == Decision::allocate) ++other.x;
    // It goes to the highest bid that has not yet won. If all have, we discard it.
    if (receiver.allocated < other.x * discount && receiver.allocated < std::ssize(receiver.bids)) {
      ++at(outcome.copies, at(receiver.bids, receiver.allocated).bidder);
      ++receiver.allocated;
    }
    // Whatever the subroutine, x rises by at most 1 between two of a group's turns, so it never lags.
    invariant(has_its_quota(receiver, other, discount), "the group has its quota");
  }
  ensures(has_its_quota(t, s, discount), "x_final(T) = ⌈x(S, ⌊M/2⌋)·(1 − 6γ)⌉, if T has the bids");
  ensures(has_its_quota(s, t, discount), "x_final(S) = ⌈x(T, ⌈M/2⌉)·(1 − 6γ)⌉, if S has the bids");

  // The prices are those of a VCG auction for x_final copies in each group.
  charge_vcg(s.bids, s.allocated, outcome);
  charge_vcg(t.bids, t.allocated, outcome);
  return outcome;
}

}  // namespace peakwait::paper
