#include <iostream>
#include <peakwait.hpp>

int main() try {
  using namespace peakwait;
  const BidProfile bids({{10, 1}, {1, 40}});  // One bid of 10, and forty of 1.
  std::cout << "worst ratio " << analyze(bids).worst.ratio << '\n';

  SeededChance chance(7);
  StateMachine seller(bids, chance);
  for (int copy = 1; copy <= 20; ++copy) std::cout << static_cast<char>(seller.next_copy());

  const Auction auction{{{"A", BidProfile::of({3, 1})}, {"B", BidProfile::of({2})}}, 4};
  const Findings audit = search(Target::of(paper_mechanism()), auction, 100'000, 1);
  std::cout << "\nlargest gain from a lie " << audit.largest_gain << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
