#include "peakwait/oracle/difference.hpp"

#include <algorithm>
#include <array>

namespace peakwait {
namespace {

void diagnose_decisions(Difference& difference, const BidProfile& bids) {
  if (difference.kind == Difference::Kind::wrong_frequencies)
    return difference.blame(
        "wait-uniform",
        "When D grows, T is kept with probability D_{i−1}/D_i, and otherwise uniform on D_{i−1}+1…D_i.");
  const std::string actual = difference.actual["decisions"];
  // Of the possible runs, the one that it follows for longest.
  const Json runs = difference.expected.is_array() ? difference.expected : Json::array({difference.expected});
  const std::string expected = std::ranges::max(runs, {}, [&](const Json& run) {
    return std::ranges::mismatch(run["decisions"].get_ref<const std::string&>(), actual).in2 - actual.begin();
  })["decisions"];
  const auto [ours, theirs] = std::ranges::mismatch(expected, actual);
  difference.first_copy = ours - expected.begin() + 1;
  const Count sold = std::count(expected.begin(), ours, static_cast<char>(Decision::allocate));
  const CriticalPoints points(bids);
  if (ours == expected.end() || theirs == actual.end()) {
    difference.blame("pseudocode", "Each copy gets exactly one decision (line 12 needs \"else\").");
  } else if (sold == points.b(points.peaks())) {
    difference.blame("case-last",
                     "The last peak has no recovery point, so the algorithm stays there for good.");
  } else if (sold > 0 && sold == points.b(points.phase(sold + 1))) {
    difference.blame(
        difference.kind == Difference::Kind::wrong_answer ? "pseudocode" : "wait-uniform",
        "At the peak b_i it discards until the total of all discards is T_i, which is in 1…D_i and never "
        "falls. Check too that it finds this peak, and the next, in exact arithmetic on sorted bids.");
  } else {
    difference.blame(
        "critical-points",
        "This is no peak. In exact arithmetic on sorted bids, b_i is the last point before revenue falls, "
        "and a_{i+1} the first at which it is at least as high again.");
  }
}

void diagnose_outcome(Difference& difference, const Auction& auction) {
  if (difference.kind != Difference::Kind::wrong_answer)
    return difference.blame(
        "thm-4.2-truthful",
        "Each bidder gets a fair coin, and each half's run draws its waits, at the peaks of its own bids, "
        "with coins of its own. If the replay form was skipped, the quota or the payments may be at fault "
        "instead.");
  const Outcome expected = read_outcome(difference.expected, auction);
  const Outcome actual = read_outcome(difference.actual, auction);
  const Split split = read_draw(difference.request, auction).split;
  Count surplus_in_s = 0;
  for (std::size_t k = 0; k < split.size(); ++k)
    surplus_in_s += split[k] == Side::s ? actual.copies[k] - expected.copies[k] : 0;
  if (surplus_in_s != 0 || actual.sold() != expected.sold())
    return difference.blame(
        "quota",
        "S gets ⌈(1 − 6γ)·x(T, ⌈M/2⌉)⌉ copies and T gets ⌈(1 − 6γ)·x(S, ⌊M/2⌋)⌉, or fewer if it has fewer "
        "bids.");
  difference.blame(
      "thm-4.2-truthful",
      actual.copies != expected.copies
          ? "A copy goes to its half's highest remaining bid."
          : "A winner of k copies pays exactly the k highest losing bids of the other bidders in her half.");
}

}  // namespace

const char* name_of(Difference::Kind kind) {
  constexpr std::array names = {"wrong-answer", "impossible-outcome", "wrong-frequencies", "declined",
                                "not-online",   "not-repeatable",     "too-slow"};
  return names.at(static_cast<std::size_t>(kind));
}

Difference diagnosed(const TestCase& test, Difference difference) {
  if (test.operation == Operation::allocate) {
    diagnose_decisions(difference, test.bids());
  } else {
    diagnose_outcome(difference, test.auction);
  }
  return difference;
}

}  // namespace peakwait
