#include "peakwait/oracle/conformance.hpp"

#include <algorithm>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/examples/large.hpp"
#include "peakwait/oracle/examiner.hpp"
#include "peakwait/oracle/frequencies.hpp"
#include "peakwait/oracle/large_cases.hpp"

namespace peakwait {
namespace {

using Examine = std::function<std::optional<Difference>(const TestCase&)>;

struct Stage {
  std::vector<TestCase> cases;
  Examine examine;
  /// Whether it goes on past a difference, since its cases look for different mistakes.
  bool goes_on;
  /// Finds the same difference on a simpler case. Without it the case is left as it is.
  Examine again;
};

std::optional<Dimension> dimension_of(const TestCase& test) {
  for (const Dimension dimension : every_dimension) {
    if (std::ranges::count(test.flags, name_of(dimension)) > 0) return dimension;
  }
  return std::nullopt;
}

/// Takes a program through the stages, and collects its distinct differences.
class ConformanceRun {
 public:
  ConformanceRun(const Responder& program, const ConformOptions& options)
      : options_(&options), examiner_(program, options), prices_(options.prices) {}

  void go_through_stages() {
    const std::vector<Stage> all = stages();
    for (Count number = 0; number < std::ssize(all); ++number) {
      const Stage& stage = at(all, number);
      // What is wrong on small cases is wrong on large ones too, and saying so again would not help.
      const std::set<Operation> failed_before = failed_;
      for (Count k = 0; k < std::ssize(stage.cases); ++k) {
        if (options_->progress)
          options_->progress(100 * number + 100 * k / std::ssize(stage.cases), 100 * std::ssize(all));
        const Operation operation = at(stage.cases, k).operation;
        if (options_->only.value_or(operation) == operation &&
            !(stage.goes_on ? failed_before : failed_).contains(operation))
          examine(stage, at(stage.cases, k));
      }
    }
  }

  Conformance run() {
    try {
      go_through_stages();
    } catch (const ProgramError& error) {
      if (found_.empty()) throw ProgramError(error.what() + advice_);
      examiner_.result.broke_off = error.what();
    }
    Conformance result = examiner_.result;
    if (found_.empty()) return result;
    // A fault that plainer prices do not cure comes first, and may be what made a case look like a limit.
    const auto limits = std::ranges::stable_partition(found_, std::logical_not{}, &Difference::is_of_prices);
    if (!limits.empty()) result.prices_that_helped = prices_;
    result.difference = found_.front();
    result.flags = found_.front().flags;
    result.other_differences.assign(found_.begin() + 1, found_.end());
    return result;
  }

 private:
  std::vector<Stage> stages() {
    const Examine replayed = [this](const TestCase& test) { return examiner_.replayed(test); };
    const auto possible = [this](Count runs) -> Examine {
      return [this, runs](const TestCase& test) { return examiner_.possible(test, runs); };
    };
    const Examine frequencies = [this](const TestCase& test) {
      auto difference = examiner_.well_distributed(test, distance_threshold());
      // A gross fault in the coins shows in far fewer runs than a subtle one.
      threshold_ = std::max(distance_threshold(), examiner_.last_distance * ratio(2, 3));
      return difference;
    };
    const std::vector<TestCase> generated = generated_cases(options_->seed);
    const std::vector<TestCase> large = large_cases(options_->seed);
    return {{chosen_cases(), replayed, true, replayed},
            {generated, replayed, false, replayed},
            {chosen_cases(), possible(64), false, possible(100)},
            {generated, possible(8), false, possible(100)},
            {frequency_cases(), frequencies, false,
             [this](const TestCase& test) { return examiner_.well_distributed(test, threshold_); }},
            {large, replayed, true, replayed},
            {large, possible(4), false, possible(12)},
            {revealing_cases(),
             [this](const TestCase& test) { return examiner_.draws_fairly(test); },
             false,
             {}}};
  }

  [[nodiscard]] TestCase fitted(TestCase test) const {
    test.auction.bidders = prices_.rescaled(std::move(test.auction.bidders));
    if (prices_.decimals) test.auction.gamma = round_down(test.auction.gamma, power(10, *prices_.decimals));
    return test;
  }

  void examine(const Stage& stage, const TestCase& given) {
    TestCase test = fitted(given);
    const auto dimension = dimension_of(test);
    const std::string size = dimension ? name_of(*dimension) : "";
    if (dimension && failed_sizes_.contains({test.operation, size})) return;
    const bool is_unusual = dimension || std::ranges::count(test.flags, "decimals") > 0;
    advice_ = is_unusual ? "\nIf that request is beyond its limits, it may reply \"unsupported\", or you can "
                           "give --decimals or --max-price."
                         : "";
    auto difference = stage.examine(test);
    if (!difference) return;
    const Conformance counted = examiner_.result;  // The requests spent on explaining it are not counted.
    const PriceRange sent = prices_;
    const std::string limit = narrow_prices(stage, test, *difference);
    if (limit.empty()) failed_.insert(test.operation);
    if (limit.empty() && dimension) failed_sizes_.insert({test.operation, size});
    if (found_.size() < 8 && kinds_.insert(limit.empty() ? size + difference->reading : limit).second) {
      if (stage.again) shrink_case(stage, sent, test, *difference);
      difference->flags = test.flags;
      difference->is_of_prices = !limit.empty();
      found_.push_back(*difference);
    }
    examiner_.result = counted;
  }

  /// If the program gets the case right at plainer prices, this keeps to those from here on, and says which
  /// limit it was. So one run shows all its limits, and what else is wrong.
  std::string narrow_prices(const Stage& stage, const TestCase& test, const Difference& difference) {
    if (!stage.again || difference.kind == Difference::Kind::wrong_frequencies) return "";
    const bool has_gamma = test.operation == Operation::auction && test.auction.gamma != 0;
    const PriceRange needed = PriceRange::of(test.auction.bidders);
    const PriceRange before = prices_;
    const auto passes_within = [&](const PriceRange& narrower) {
      prices_ = narrower;
      const TestCase plainer = fitted(test);
      const bool is_alike = (plainer.auction.gamma != 0) == (test.auction.gamma != 0) || !has_gamma;
      const bool keeps_shape = dimension_of(test) <= Dimension::decimals ||
                               CriticalPoints(plainer.bids()) == CriticalPoints(test.bids());
      if (is_alike && keeps_shape && !stage.again(plainer)) return true;
      prices_ = before;
      return false;
    };
    const auto decimals =
        std::max(needed.decimals, has_gamma ? decimals_of(test.auction.gamma) : std::nullopt);
    for (const Count fewer : {18, 12, 9, 6, 4, 2, 0}) {
      if (fewer < decimals && passes_within({fewer, before.highest})) return "decimals";
    }
    for (Rational lower = power(10, 18); lower >= 1000; lower /= 1000) {
      if (lower < needed.highest && passes_within({before.decimals, lower})) return "highest";
    }
    return "";
  }

  void shrink_case(const Stage& stage, const PriceRange& prices, TestCase& test,
                   Difference& difference) const {
    const Count most_work = examiner_.work + 1'500'000;
    const auto still_fails = [&](const Auction& simpler) {
      if (examiner_.work > most_work || !prices.contains(simpler.bidders)) return false;
      TestCase candidate = test;
      candidate.auction = simpler;
      const auto found = stage.again(candidate);
      if (found) std::tie(test, difference) = std::tie(candidate, *found);
      return found.has_value();
    };
    const Count attempts = difference.kind == Difference::Kind::wrong_frequencies ? 40 : 1000;
    const Auction smaller = shrink(test.auction, still_fails, attempts);
    // Without a discount c·x is whole from the first copy on, so a fault of the quota needs fewer copies.
    const Auction undiscounted = {smaller.bidders, smaller.supply, 0};
    if (test.operation == Operation::auction && smaller.gamma != 0 && still_fails(undiscounted))
      shrink(undiscounted, still_fails, attempts);
  }

  const ConformOptions* options_;
  Examiner examiner_;
  PriceRange prices_;
  Rational threshold_;
  std::string advice_;  // For a program that fails on the case in hand.
  std::set<Operation> failed_;
  std::set<std::pair<Operation, std::string>> failed_sizes_;
  std::set<std::string> kinds_;
  std::vector<Difference> found_;
};

}  // namespace

Conformance::Requests Conformance::total() const {
  Requests sum;
  for (const auto& [form, requests] : forms) sum = {sum.run + requests.run, sum.skipped + requests.skipped};
  return sum;
}

Conformance conform(const Responder& program, const ConformOptions& options) {
  return ConformanceRun(program, options).run();
}

Conformance conform(const Responder& program, std::optional<Operation> only, Seed seed,
                    const std::function<void(Count, Count)>& progress) {
  return conform(program, {.only = only, .seed = seed, .progress = progress});
}

}  // namespace peakwait
