#pragma once

#include "peakwait/oracle/cases.hpp"
#include "peakwait/program/repeats.hpp"

namespace peakwait {

/// One way in which a program is not the paper's algorithm.
struct Difference {
  enum class Kind {
    wrong_answer,
    impossible_outcome,
    wrong_frequencies,
    declined,
    not_online,
    not_repeatable,
    too_slow
  } kind;
  Json request;
  Json expected;  ///< The right reply, or each possible one with its probability.
  Json actual;    ///< Its reply, or each with its frequency.
  std::optional<Count> first_copy = {};
  std::string claim = {};
  std::string reading = {};             ///< What is probably misread.
  std::vector<std::string> flags = {};  ///< The known mistakes that fit it.
  bool is_of_prices = false;            ///< It is right on the same case at plainer prices.
  Json runs = Json::array();  ///< Each `request` and `reply` of two runs that contradict each other.

  void blame(const char* at_stake, const char* misread) {
    std::tie(claim, reading) = std::pair(at_stake, misread);
  }
};
using MaybeDifference = std::optional<Difference>;

const char* name_of(Difference::Kind kind);

/// A difference from the protocol, whatever the right answer is.
inline Difference breach(Difference::Kind kind, const Json& request, const Json& actual,
                         const std::string& reading, const Json& expected = {}) {
  return {kind, request, expected, actual, {}, "protocol", reading};
}

/// With the claim and the reading that a difference from our answer suggests, and the algorithm's first copy.
Difference diagnosed(const TestCase& test, Difference difference);

/// Where the paper is silent: those of "ties" and "zero-bids" without which the reply would be wrong, or
/// nothing if it is wrong anyway. A replay whose winners are right is then made to expect them.
std::optional<std::set<std::string>> conventions_behind(const TestCase& test, Difference& difference);

/// The flags of the common mistakes that explain a wrong answer among these small replays. A mistake does so
/// only if a model with just that mistake gives every one of the answers, but for ties.
std::vector<std::string> mistakes_that_fit(const std::vector<Exchange>& replays);

}  // namespace peakwait
