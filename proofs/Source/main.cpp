// Proves src/peakwait/paper for all real prices, on a few bids. See spec/proofs.md.
// Usage: peakwait_source_proof allocation|auction|controls [further]
// It exits with 1 on a counterexample, and with 2 if it can neither prove nor refute.

#include "allocation.hpp"
#include "auction.hpp"

namespace traced {
namespace {

using Variables = const std::vector<Rational>&;

/// A proof that cannot fail shows nothing.
template <class Failure>
void must_fail(const std::string& what, Count n, const std::function<void(Variables)>& theorem) {
  try {
    sorted_bids(n).prove(theorem);
  } catch (const Failure& failure) {
    std::cout << "rightly not proved: " << what << ": " << failure.what() << '\n';
    return;
  }
  throw prove::NoProof("It proves " + what + ".");
}

void run_controls() {
  must_fail<Counterexample>("the ratio 0.6", 8, [](Variables u) { ratio_is_at_least(ratio(3, 5), u); });
  must_fail<Counterexample>("what is false on one plane", 2, [](Variables u) {
    holds(1000 * u[0] != 1001 * u[1] + 7, "it is off the plane");
  });
  must_fail<Counterexample>("what is false in one step", 1,
                            [](Variables u) { holds(u[0] > 9 || u[0].ceil() != 7, "its ceiling is not 7"); });
  must_fail<Counterexample>("a call that breaks a contract", 2, [](Variables u) {
    paper::bids_of({"A", {u[1], u[0]}});
  });
  must_fail<prove::NoProof>("a product of prices", 2,
                            [](Variables u) { holds(u[0] * u[1] > 0, "it is positive"); });
  must_fail<prove::NoProof>("a quotient of prices", 2,
                            [](Variables u) { holds(u[1] / u[0] <= 1, "it is at most 1"); });
}

void run(const std::vector<std::string>& words) {
  const bool further = words.size() == 2 && words[1] == "further";
  const std::string part = words.size() == 1 || further ? words[0] : "";
  if (part == "allocation") {
    prove_allocation(further ? 12 : 10, further ? 6 : 4);
  } else if (part == "auction") {
    std::vector<Shape> shapes = {{1, 1}, {2, 2}, {1, 1, 1}, {2, 1, 1}, {1, 1, 1, 1}};
    if (further) shapes.insert(shapes.end(), {{2, 2, 1}});
    prove_auction(shapes, further ? 12 : 10);
  } else if (part == "controls") {
    run_controls();
  } else {
    throw std::invalid_argument("usage: peakwait_source_proof allocation|auction|controls [further]");
  }
}

}  // namespace
}  // namespace traced

int main(int argc, char** argv) {
  try {
    traced::run({argv + 1, argv + argc});
    return 0;
  } catch (const traced::Counterexample& counterexample) {
    std::cout << "counterexample: " << counterexample.what() << '\n';
    return 1;
  } catch (const std::exception& error) {
    std::cerr << "no proof: " << error.what() << '\n';
    return 2;
  }
}
