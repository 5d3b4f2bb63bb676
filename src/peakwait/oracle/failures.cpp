#include "peakwait/oracle/failures.hpp"

#include <algorithm>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/oracle/consistency.hpp"

namespace peakwait {
namespace {

/// The ids become letters, in the same order as bytes.
TestCase with_plain_ids(TestCase test) {
  std::map<std::string, Bidder*> by_id;
  for (Bidder& bidder : test.auction.bidders) by_id[bidder.id] = &bidder;
  char letter = 'A';
  for (const auto& [id, bidder] : by_id) bidder->id = std::string(1, letter++);
  return test;
}

bool has_odd_ids(const Auction& auction) {
  return auction.bidders.size() <= 26 && !std::ranges::all_of(auction.bidders, [](const Bidder& bidder) {
           return bidder.id.size() == 1 && bidder.id >= "A" && bidder.id <= "Z";
         });
}

/// Experiments on one failure. Each simpler case that fails too takes the place of the last.
struct Inquest {
  Examiner* examiner;
  Examine again;
  TestCase test;
  Difference* failure;

  bool fails_too(const TestCase& simpler) {
    const MaybeDifference difference = again(*examiner, simpler);
    if (difference) std::tie(test, *failure) = std::pair(simpler, *difference);
    return difference.has_value();
  }

  /// Sends the case as plainly as still fails, and returns the flags of the quirks that the failure needs.
  std::vector<std::string> strip_needless_quirks() {
    std::vector<std::string> needed;
    const auto try_without = [&](const TestCase& plainer, const std::string& flag) {
      if (!examiner->has_time() || fails_too(plainer) || !examiner->was_thorough()) return;
      // A program's own rule may only have given a tie to someone else.
      if ((flag == "ids" || flag == "bidder-order") && examiner->leaves_open(test)) return;
      if (std::ranges::count(needed, flag) == 0) needed.push_back(flag);
    };
    const char* order = test.operation == Operation::auction ? "bidder-order" : "unsorted";
    for (const auto& [quirk, flag] : {std::pair(&TestCase::with_unknown_fields, "unknown-fields"),
                                      {&TestCase::omits_empty_waits, "omitted-waits"},
                                      {&TestCase::respelled, "spelling"},
                                      {&TestCase::with_zeros, "zero-bid"},
                                      {&TestCase::shuffled, order},
                                      {&TestCase::reversed, order}}) {
      TestCase plainer = test;
      if (std::exchange(plainer.*quirk, false)) try_without(plainer, flag);
    }
    if (has_odd_ids(test.auction)) try_without(with_plain_ids(test), "ids");
    if (test.seed == 0 && failure->request["seed"] == 0) {
      TestCase plainer = test;
      plainer.seed.reset();
      try_without(plainer, "seed-zero");
    }
    return needed;
  }

  void shrink_within(const PriceRange& prices) {
    const Count most_work = examiner->work + 1'500'000;
    const Deadline deadline = examiner->sitting.deadline.share(3, 4);
    const auto still_fails = [&](const Auction& simpler) {
      if (examiner->work > most_work || deadline.passed() || !prices.contains(simpler.bidders)) return false;
      TestCase candidate = test;
      candidate.auction = simpler;
      return fails_too(candidate);
    };
    const Auction smaller = shrink(test.auction, still_fails, 1000);
    // Without a discount c·x is whole from the first copy on, so a fault of the quota needs fewer copies.
    const Auction undiscounted = {smaller.bidders, smaller.supply, 0};
    if (test.operation == Operation::auction && smaller.gamma != 0 && still_fails(undiscounted))
      shrink(undiscounted, still_fails, 1000);
  }

  /// The widest range inside `sent` at which the program gets the case right, if there is one.
  [[nodiscard]] std::optional<PriceRange> prices_that_help(const PriceRange& sent) const {
    if (!failure->runs.empty()) return std::nullopt;
    for (const Count fewer : {18, 12, 9, 6, 4, 2, 0}) {
      if (const PriceRange coarser{fewer, sent.highest}; fewer < test.decimals() && passes_within(coarser))
        return coarser;
    }
    const auto highest = PriceRange::of(test.auction.bidders).highest;
    for (Rational most = power(10, 18); most >= 1000; most /= 1000) {
      if (const PriceRange lower{sent.decimals, most}; most < highest && passes_within(lower)) return lower;
    }
    return std::nullopt;
  }

  /// A pass counts only if rounding has left the case what it was written for: its peaks, and a discount.
  [[nodiscard]] bool passes_within(const PriceRange& prices) const {
    const TestCase plainer = test.within(prices);
    const bool has_other_gamma =
        test.operation == Operation::auction && plainer.auction.gamma != test.auction.gamma;
    const bool keeps_shape = dimension_of(test) <= Dimension::decimals ||
                             CriticalPoints(plainer.bids()) == CriticalPoints(test.bids());
    if (!keeps_shape || (has_other_gamma && plainer.auction.gamma == 0) || !examiner->has_time())
      return false;
    if (again(*examiner, plainer) || examiner->sitting.gave_up) return false;
    // On another γ, a wrong discount may be right by luck.
    return !has_other_gamma || std::ranges::none_of(chosen_cases(), [&](const TestCase& chosen) {
      return chosen.is_for("gamma") && !chosen.is_for("decimals") && again(*examiner, chosen.within(prices));
    });
  }
};

}  // namespace

bool Failures::add(const TestCase& test, const Difference& difference, const Examine& again,
                   const Deadline& deadline) {
  keep(difference);  // Before anything more is asked, since the program may crash on that.
  if (!again) return false;
  Difference& failure = found_.back();
  examiner_.begin(deadline);
  Inquest inquest{&examiner_, again, test, &failure};
  if (failure.request.contains("seed")) inquest.test.seed = failure.request["seed"].get<Seed>();

  // Its cause is the quirk that it needs, or else the limit that it passes, or else where and how it shows.
  const auto dimension = dimension_of(test);
  std::string cause = (dimension ? name_of(*dimension) : "") +
                      (difference.runs.empty() ? difference.reading : name_of(difference.kind));
  std::optional<PriceRange> helpful;
  if (const auto quirks = inquest.strip_needless_quirks(); !quirks.empty()) {
    cause = quirks.front();
  } else if (helpful = inquest.prices_that_help(prices_); helpful) {
    cause = helpful->decimals == prices_.decimals ? "high prices" : "fine prices";
  }

  const bool is_new = found_.size() <= 8 && causes_.insert(cause).second;
  if (is_new) {
    inquest.shrink_within(prices_);
    failure.flags = inquest.strip_needless_quirks();
    add_hints(examiner_, inquest.test, helpful.value_or(prices_), failure);
  }
  const bool is_of_prices = is_new ? failure.is_of_prices : helpful.has_value();
  if (is_of_prices)
    prices_ = helpful.value_or(prices_);  // So one run shows all its limits, and what else is wrong.
  if (!is_new || std::ranges::count(found_, failure.request, &Difference::request) > 1) found_.pop_back();
  return is_of_prices;
}

void Failures::ask_again(const Deadline& deadline) {
  for (Difference& failure : found_) {
    if (failure.kind != Difference::Kind::wrong_answer || is_error(failure.actual)) continue;
    const auto again = unrepeated(*examiner_.program, {{failure.request, failure.actual}}, deadline);
    if (again && again->runs.back()["reply"] == failure.expected) failure = *again;
  }
}

void Failures::report_in(Conformance& result) const {
  result.differences = found_;
  std::ranges::stable_sort(result.differences, {}, [](const Difference& each) {
    return std::tuple(bids_in(each.request) + each.request["supply"].get<Count>(), each.is_of_prices,
                      one_line(each.request).size());
  });
  if (std::ranges::any_of(found_, &Difference::is_of_prices)) result.prices_that_helped = prices_;
}

}  // namespace peakwait
