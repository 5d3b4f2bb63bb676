#include "peakwait/beyond/two_thirds.hpp"

namespace peakwait {

const WaitLaw& two_thirds_law() {
  static const WaitLaw law{"two-thirds",
                           Polygon({{0, 0},
                                    {ratio(1, 5), ratio(73, 200)},
                                    {ratio(3, 5), ratio(106, 200)},
                                    {1, ratio(161, 200)},
                                    {2, ratio(187, 200)},
                                    {5, 1}}),
                           WaitScale::recovery};
  return law;
}

std::unique_ptr<Policy> two_thirds_policy(const BidProfile& bids) {
  static const PolicyMaker make = policy_with(two_thirds_law());
  return make(bids);
}

}  // namespace peakwait
