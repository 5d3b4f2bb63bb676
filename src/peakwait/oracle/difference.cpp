#include "peakwait/oracle/difference.hpp"

#include <algorithm>
#include <array>

namespace peakwait {

const char* name_of(Difference::Kind kind) {
  constexpr std::array names = {"wrong-answer", "impossible-outcome", "wrong-frequencies", "declined",
                                "not-online",   "not-repeatable",     "too-slow"};
  return names.at(static_cast<std::size_t>(kind));
}

void diagnose(Difference& difference, const BidProfile& bids, const std::string& expected,
              const std::string& actual) {
  const auto [ours, theirs] = std::ranges::mismatch(expected, actual);
  difference.first_copy = ours - expected.begin() + 1;
  const Count sold = std::count(expected.begin(), ours, static_cast<char>(Decision::allocate));
  const CriticalPoints points(bids);
  const auto blame = [&](const char* claim, const char* reading) {
    difference.claim = claim;
    difference.reading = reading;
  };
  if (ours == expected.end() || theirs == actual.end()) {
    blame("pseudocode", "Each copy gets exactly one decision (line 12 needs \"else\").");
  } else if (sold == points.b(points.peaks())) {
    blame("case-last", "The last peak has no recovery point, so the algorithm stays there for good.");
  } else if (sold > 0 && sold == points.b(points.phase(sold + 1))) {
    blame(difference.kind == Difference::Kind::wrong_answer ? "pseudocode" : "wait-uniform",
          "At the peak b_i it discards until the total of all discards is T_i, which is in 1…D_i and never "
          "falls. Check too that it finds this peak, and the next, in exact arithmetic on sorted bids.");
  } else {
    blame("critical-points",
          "This is no peak. In exact arithmetic on sorted bids, b_i is the last point before revenue falls, "
          "and a_{i+1} the first at which it is at least as high again.");
  }
}

void diagnose(Difference& difference, const Auction& auction, const Outcome& expected,
              const Outcome& actual) {
  const Split split = read_draw(difference.request, auction).split;
  Count surplus_in_s = 0;
  for (std::size_t k = 0; k < split.size(); ++k)
    surplus_in_s += split[k] == Side::s ? actual.copies[k] - expected.copies[k] : 0;
  difference.claim = "thm-4.2-truthful";
  if (surplus_in_s != 0 || actual.sold() != expected.sold()) {
    difference.claim = "quota";
    difference.reading =
        "S gets ⌈(1 − 6γ)·x(T, ⌈M/2⌉)⌉ copies and T gets ⌈(1 − 6γ)·x(S, ⌊M/2⌋)⌉, or fewer if it has fewer "
        "bids.";
  } else if (actual.copies != expected.copies) {
    difference.reading = "A copy goes to its half's highest remaining bid.";
  } else {
    difference.reading =
        "A winner of k copies pays exactly the k highest losing bids of the other bidders in her half.";
  }
}

}  // namespace peakwait
