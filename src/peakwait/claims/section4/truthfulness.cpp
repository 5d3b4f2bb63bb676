#include "peakwait/audit/search.hpp"
#include "peakwait/claims/section4/markets.hpp"

namespace peakwait::claims {
namespace {

/// A subroutine with no merit: it tosses a coin for every third copy, starting where the bids say.
class Erratic final : public Allocator {
 public:
  Erratic(const BidProfile& bids, Chance& chance) : units_(bids.units()), chance_(&chance) {}
  Decision next_copy() override {
    const bool tosses = (now_.allocated + now_.discarded) % 3 == units_ % 3;
    const bool sells = now_.allocated < units_ && (!tosses || chance_->with_probability(ratio(1, 3)));
    ++(sells ? now_.allocated : now_.discarded);
    return sells ? Decision::allocate : Decision::discard;
  }

 private:
  Count units_;
  Chance* chance_;
};

Check no_lie_in(const Findings& found) {
  const bool unsound = found.witnesses.size() > found.witnesses.count(Property::truthful);
  Check check{.instances = found.reports_tried};
  check.printed.that("the largest gain from a misreport", found.largest_gain).equals("0", 0);
  check.printed.that("runs with a loss, a refund, too many copies or one taken back", unsound ? 1 : 0)
      .equals("0", 0);
  return check;
}

}  // namespace

Check no_lie_pays(const Mechanism& mechanism, Auction (*generate)(Chance&), Count reports, Seed seed) {
  return no_lie_in(search_generated(Target::of(mechanism), generate, reports, seed));
}

/// Theorem 4.2, first half: no report beats the truth, for any split, coins and subroutine.
/// @claim thm-4.2-truthful
std::vector<Trial> truthfulness(const Scope& scope) {
  const Algorithm erratic = [](const BidProfile& bids, Chance& chance) {
    return std::make_unique<Erratic>(bids, chance);
  };
  const std::vector<Algorithm> subroutines = {scope.algorithm, scope.algorithm, scope.algorithm,
                                              fixed_wait_policy(0), erratic};
  const Count reports = scope.quick_or_full(10'000, 200'000);
  std::vector<Trial> trials;
  for (Count k = 0; k < 100; ++k) {
    const auto seed = static_cast<Seed>(SeededChance(scope.seed, k).uniform(0, max_units));
    trials.push_back({described(fmt::format("the search from seed {} with subroutine {}", seed, k % 5)),
                      [=, subroutine = at(subroutines, k % 5)] {
                        return no_lie_pays(literal_mechanism(subroutine), random_auction, reports, seed);
                      }});
  }
  return trials;
}

std::vector<Trial> truthfulness_on(const Given& given) {
  return trials_on_bidders(given, [&given](const Auction& auction) {
    if (auction.has_budgets()) return Check{};  // The theorem is not about such bidders.
    const Count reports = affordable_runs(auction, 2'000'000) / given.scope.quick_or_full(20, 2) + 1;
    return no_lie_in(search(Target::of(literal_mechanism()), auction, reports, given.scope.seed));
  });
}

}  // namespace peakwait::claims
