#include "peakwait/oracle/failures.hpp"

#include <algorithm>

#include "peakwait/audit/shrink.hpp"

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

/// The most decimals in any amount of the request.
Count decimals_in(const TestCase& test) {
  const Rational gamma = test.operation == Operation::auction ? test.auction.gamma : 0;
  return std::max(PriceRange::of(test.auction.bidders).decimals, decimals_of(gamma)).value_or(0);
}

/// Whether shrinking has left the case large in its own dimension, and in a way that no other explains.
bool is_still_large(const TestCase& test) {
  const BidProfile bids = test.bids();
  const auto dimension = dimension_of(test);
  if (bids.units() > 100) return false;  // Their sheer number may be what matters.
  return (dimension == Dimension::bidders && test.auction.bidders.size() > 8) ||
         (dimension == Dimension::peaks && CriticalPoints(bids).peaks() > 6) ||
         (dimension == Dimension::supply && test.auction.supply > 4 * bids.units() + 100);
}

auto size_of(const Difference& difference) {
  const Json& request = difference.request;
  return std::tuple(bids_in(request) + request["supply"].get<Count>(), difference.is_of_prices,
                    one_line(request).size());
}

TestCase within(const PriceRange& prices, TestCase test) {
  test.auction.bidders = prices.rescaled(std::move(test.auction.bidders));
  if (!prices.decimals) return test;
  test.auction.gamma = round_down(test.auction.gamma, power(10, *prices.decimals));
  test.respelled = test.respelled && decimals_in(test) < *prices.decimals;
  return test;
}

/// Experiments on one failure. Each simpler case that fails too takes the place of the last.
class Inquest {
 public:
  Inquest(Examiner& examiner, Examine again, TestCase test, Difference& found)
      : examiner_(&examiner), again_(std::move(again)), test_(std::move(test)), found_(&found) {
    if (found.request.contains("seed")) test_.seed = found.request["seed"].get<Seed>();
  }

  /// Sends the case as plainly as still fails, and returns the flags of the quirks that the failure needs.
  std::vector<std::string> strip_needless_quirks() {
    std::vector<std::string> needed;
    if (is_of_frequencies()) return needed;
    const auto try_without = [&](const TestCase& plainer, const char* flag) {
      if (examiner_->has_time() && !fails_too(plainer) && examiner_->was_thorough())
        needed.emplace_back(flag);
    };
    for (const auto& [quirk, flag] : {std::pair(&TestCase::with_unknown_fields, "unknown-fields"),
                                      {&TestCase::omits_empty_waits, "omitted-waits"},
                                      {&TestCase::respelled, "spelling"},
                                      {&TestCase::with_zeros, "zero-bid"},
                                      {&TestCase::shuffled, is_auction() ? "bidder-order" : "unsorted"},
                                      {&TestCase::reversed, is_auction() ? "bidder-order" : "unsorted"}}) {
      TestCase plainer = test_;
      if (std::exchange(plainer.*quirk, false)) try_without(plainer, flag);
    }
    if (is_auction() && has_odd_ids(test_.auction)) try_without(with_plain_ids(test_), "ids");
    if (test_.seed == 0 && found_->request["seed"] == 0) {
      TestCase plainer = test_;
      plainer.seed.reset();
      try_without(plainer, "seed-zero");
    }
    needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
    return needed;
  }

  /// The widest range inside `sent` at which the program gets the case right, if there is one.
  std::optional<PriceRange> prices_that_help(const PriceRange& sent) {
    if (is_of_frequencies() || !found_->runs.empty()) return std::nullopt;
    for (const Count fewer : {18, 12, 9, 6, 4, 2, 0}) {
      if (const PriceRange coarser{fewer, sent.highest}; fewer < decimals_in(test_) && passes_within(coarser))
        return coarser;
    }
    const auto highest = PriceRange::of(test_.auction.bidders).highest;
    for (Rational most = power(10, 18); most >= 1000; most /= 1000) {
      if (const PriceRange lower{sent.decimals, most}; most < highest && passes_within(lower)) return lower;
    }
    return std::nullopt;
  }

  void shrink_within(const PriceRange& prices) {
    const Count most_work = examiner_->work + 1'500'000;
    const Deadline deadline = examiner_->sitting.deadline.share(3, 4);
    const auto still_fails = [&](const Auction& simpler) {
      if (examiner_->work > most_work || deadline.passed() || !prices.contains(simpler.bidders)) return false;
      TestCase candidate = test_;
      candidate.auction = simpler;
      return fails_too(candidate);
    };
    const Count attempts = is_of_frequencies() ? 40 : 1000;
    const Auction smaller = shrink(test_.auction, still_fails, attempts);
    // Without a discount c·x is whole from the first copy on, so a fault of the quota needs fewer copies.
    const Auction undiscounted = {smaller.bidders, smaller.supply, 0};
    if (is_auction() && smaller.gamma != 0 && still_fails(undiscounted))
      shrink(undiscounted, still_fails, attempts);
  }

  /// Each hint comes from an experiment on the shrunk case, and not from what the first case was written for.
  /// `limit` is the flag of a case that lies outside `prices`.
  void explain(const PriceRange& prices, const std::string& limit) {
    std::vector<std::string> flags = strip_needless_quirks();
    if (!flags.empty() && found_->runs.empty() && found_->claim != "convention") {
      found_->claim = "protocol";
      found_->reading = "It is right on the same case when that is sent more plainly.";
    }
    const bool is_replay = found_->kind == Difference::Kind::wrong_answer;
    if (flags.empty() && is_replay) flags = misreadings(prices);
    const bool bids_fit = prices.contains(test_.auction.bidders);
    found_->is_of_prices =
        flags.empty() && (!bids_fit || decimals_in(test_) > prices.decimals.value_or(forever));
    if (found_->is_of_prices) {
      if (!bids_fit) flags = {limit};
    } else {
      if (flags.empty() && is_still_large(test_)) flags = {name_of(*dimension_of(test_))};
      if (is_replay && !is_auction()) look_for_hindsight();
      if (flags.empty() && !is_replay && found_->expected.is_array()) look_for_waits_of_zero();
    }
    found_->flags = flags;
  }

 private:
  [[nodiscard]] bool is_auction() const { return test_.operation == Operation::auction; }
  [[nodiscard]] bool is_of_frequencies() const { return found_->kind == Difference::Kind::wrong_frequencies; }

  bool fails_too(const TestCase& simpler) {
    const std::optional<Difference> difference = again_(*examiner_, simpler);
    if (!difference) return false;
    test_ = simpler;
    *found_ = *difference;
    return true;
  }

  bool passes_within(const PriceRange& prices) {
    const TestCase plainer = within(prices, test_);
    const bool has_other_gamma = is_auction() && plainer.auction.gamma != test_.auction.gamma;
    const bool keeps_shape = dimension_of(test_) <= Dimension::decimals ||
                             CriticalPoints(plainer.bids()) == CriticalPoints(test_.bids());
    if (!keeps_shape || (has_other_gamma && plainer.auction.gamma == 0) || !examiner_->has_time())
      return false;
    if (again_(*examiner_, plainer) || examiner_->sitting.gave_up) return false;
    // On another γ, a wrong discount may be right by luck.
    return !has_other_gamma || std::ranges::none_of(chosen_cases(), [&](const TestCase& test) {
      return std::ranges::count(test.flags, "gamma") > 0 && std::ranges::count(test.flags, "decimals") == 0 &&
             again_(*examiner_, within(prices, test));
    });
  }

  std::vector<std::string> misreadings(const PriceRange& prices) {
    if (!is_small_request(found_->request)) return {};
    std::vector<Exchange> others;
    for (const TestCase& chosen : chosen_cases()) {
      if (chosen.operation != test_.operation || chosen.has_quirks() || has_odd_ids(chosen.auction)) continue;
      const TestCase test = within(prices, chosen);
      std::ranges::move(examiner_->answered(test, test.replays(8)), std::back_inserter(others));
      if (!examiner_->has_time()) return {};
    }
    return misreadings_that_fit({found_->request, found_->actual}, others);
  }

  /// After a gap of 5, a run on A's bids sells 7 − T of 7 copies. In an auction B wins those, or none.
  void look_for_waits_of_zero() {
    const auto has_valley = [](const BidProfile& bids) { return CriticalPoints(bids).peaks() > 1; };
    if (!has_valley(test_.bids()) && std::ranges::none_of(test_.auction.bidders, has_valley, &Bidder::bids))
      return;
    Auction probe{{{"A", BidProfile({{6, 1}, {1, 9}})}}, is_auction() ? 14 : 7, 0};
    if (is_auction()) probe.bidders.push_back({"B", BidProfile({{1, 9}})});
    const TestCase test{"waits", {}, test_.operation, probe};
    std::vector<Json> requests;
    for (Seed seed = 1; seed <= 200; ++seed) requests.push_back(with_member(test.request(), "seed", seed));
    std::set<Count> waits;
    for (const auto& [request, reply] : examiner_->answered(test, requests)) {
      if (is_error(reply)) return;
      const Count sold = is_auction() ? reply["copies"]["B"].get<Count>()
                                      : std::ranges::count(reply["decisions"].get<std::string>(), 'A');
      if (sold > 0) waits.insert(7 - sold);
    }
    const bool rounds_down = waits == std::set<Count>{0, 1, 2, 3, 4};
    if (!examiner_->was_thorough() || (!rounds_down && waits != std::set<Count>{0, 1, 2, 3, 4, 5})) return;
    found_->claim = "wait-uniform";
    found_->reading = rounds_down ? "Its wait is rounded down, to 0…D − 1. It should be rounded up, to 1…D."
                                  : "Its wait is drawn from 0…D. It should be rounded up, to 1…D.";
  }

  void look_for_hindsight() {
    const auto changed = examiner_->has_time() ? examiner_->online(test_, found_->request) : std::nullopt;
    if (changed && changed->kind == Difference::Kind::not_online) *found_ = *changed;
  }

  Examiner* examiner_;
  Examine again_;
  TestCase test_;
  Difference* found_;
};

}  // namespace

TestCase Failures::fitted(TestCase test) const { return within(prices_, std::move(test)); }

bool Failures::add(const TestCase& test, const Difference& difference, const Examine& again,
                   const Deadline& deadline) {
  keep(difference);  // Before anything more is asked, since the program may crash on that.
  if (!again) return false;
  examiner_.begin(deadline);
  Inquest inquest(examiner_, again, test, found_.back());
  const std::vector<std::string> quirks = inquest.strip_needless_quirks();
  const std::optional<PriceRange> helpful = quirks.empty() ? inquest.prices_that_help(prices_) : std::nullopt;
  const PriceRange prices = helpful.value_or(prices_);
  const std::string limit =
      name_of(prices.decimals == prices_.decimals ? Dimension::prices : Dimension::decimals);

  // Its kind is the quirk that it needs, or else the limit that it passes, or else where and how it shows.
  const auto dimension = dimension_of(test);
  std::string kind = helpful ? limit : (dimension ? name_of(*dimension) : "") + difference.reading;
  if (!quirks.empty()) kind = quirks.front();
  bool is_new = found_.size() <= 8 && kinds_.insert(kind).second;
  bool is_of_prices = helpful.has_value();
  if (is_new) {
    inquest.shrink_within(prices_);
    inquest.explain(prices, limit);
    is_of_prices = found_.back().is_of_prices;
    is_new = std::ranges::count(found_, found_.back().request, &Difference::request) == 1;
  }
  if (!is_new) found_.pop_back();
  if (is_of_prices) prices_ = prices;  // So one run shows all its limits, and what else is wrong.
  return is_of_prices;
}

void Failures::ask_again(const Deadline& deadline) {
  for (Difference& failure : found_) {
    if (failure.kind != Difference::Kind::wrong_answer || is_error(failure.actual)) continue;
    const auto again = unrepeated(*program_, {{failure.request, failure.actual}}, deadline);
    if (again && again->runs.back()["reply"] == failure.expected) failure = *again;
  }
}

void Failures::report_in(Conformance& result) const {
  result.differences = found_;
  std::ranges::stable_sort(result.differences, {}, size_of);
  if (std::ranges::any_of(found_, &Difference::is_of_prices)) result.prices_that_helped = prices_;
}

}  // namespace peakwait
