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
};

const char* name_of(Difference::Kind kind);

/// A difference from the protocol, whatever the right answer is.
inline Difference breach(Difference::Kind kind, const Json& request, const Json& actual,
                         const char* reading) {
  return {kind, request, {}, actual, {}, "protocol", reading};
}

/// Sets the first copy, the claim and the reading from two lists of decisions that differ.
void diagnose(Difference& difference, const BidProfile& bids, const std::string& expected,
              const std::string& actual);

/// Sets the claim and the reading from two outcomes on one split that differ.
void diagnose(Difference& difference, const Auction& auction, const Outcome& expected, const Outcome& actual);

/// Where the paper is silent: those of "ties" and "zero-bids" without which the reply would be wrong, or
/// nothing if it is wrong anyway. A replay whose winners are right is then made to expect them.
std::optional<std::set<std::string>> conventions_behind(const TestCase& test, Difference& difference);

/// The flags of the common mistakes that explain a wrong answer to a small replayed request. A mistake does
/// so only if a model with just that mistake gives this answer, and every answer in `others` too.
std::vector<std::string> misreadings_that_fit(const Exchange& failure, const std::vector<Exchange>& others);

}  // namespace peakwait
