#include <iostream>
#include <peakwait/engine/state_machine.hpp>
#include <peakwait/fast/analysis.hpp>

int main() try {
  const peakwait::BidProfile bids({{10, 1}, {1, 40}});  // One bid of 10, and forty of 1.
  std::cout << "worst ratio " << peakwait::analyze(bids).worst.ratio << '\n';

  peakwait::SeededChance chance(7);
  peakwait::StateMachine seller(bids, chance);
  for (int copy = 1; copy <= 20; ++copy) std::cout << static_cast<char>(seller.next_copy());
  std::cout << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
