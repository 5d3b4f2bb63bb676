#include "peakwait/oracle/failures.hpp"

#include <algorithm>

#include "peakwait/audit/shrink.hpp"
#include "peakwait/oracle/large_cases.hpp"
#include "peakwait/oracle/misreadings.hpp"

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
  Count bids = request.contains("bids") ? std::ssize(request["bids"]) : 0;
  for (const Json& bidder : request.value("bidders", Json::array())) bids += std::ssize(bidder["bids"]);
  return std::tuple(bids + request["supply"].get<Count>(), difference.is_of_prices, one_line(request).size());
}

}  // namespace

TestCase Failures::fitted(TestCase test) const {
  test.auction.bidders = prices_.rescaled(std::move(test.auction.bidders));
  if (!prices_.decimals) return test;
  test.auction.gamma = round_down(test.auction.gamma, power(10, *prices_.decimals));
  test.respelled = test.respelled && decimals_in(test) < *prices_.decimals;
  return test;
}

bool Failures::add(TestCase test, Difference difference, const Examine& again, const Deadline& deadline) {
  // It is kept before anything more is asked, since the program may crash on that.
  keep(difference);
  if (!again) return false;
  if (difference.request.contains("seed")) test.seed = difference.request["seed"].get<Seed>();
  test_ = std::move(test);
  again_ = again;
  examiner_.deadline = deadline;
  const PriceRange sent = prices_;
  try {
    const std::vector<std::string> quirks = strip_needless_quirks();
    const std::string limit = quirks.empty() ? narrow_prices() : "";
    const auto dimension = dimension_of(test_);
    const std::string kind =
        quirks.empty() ? (dimension ? name_of(*dimension) : "") + difference.reading : quirks.front();
    if (found_.size() > 8 || !kinds_.insert(limit.empty() ? kind : limit).second) {
      found_.pop_back();
      return !limit.empty();
    }
    shrink_case(sent);
    explain(sent);
  } catch (const GivenUp&) {
    return false;  // It stands as far as it was shrunk.
  }
  const bool is_of_prices = found_.back().is_of_prices;
  if (std::ranges::count(found_, found_.back().request, &Difference::request) > 1) found_.pop_back();
  return is_of_prices;
}

bool Failures::fails_too(const TestCase& simpler) {
  const std::optional<Difference> found = again_(examiner_, simpler);
  if (!found) return false;
  test_ = simpler;
  found_.back() = *found;
  return true;
}

/// Sends the case as plainly as still fails, and returns the flags of the quirks that the failure needs.
std::vector<std::string> Failures::strip_needless_quirks() {
  std::vector<std::string> needed;
  if (found_.back().kind == Difference::Kind::wrong_frequencies) return needed;
  const auto try_without = [&](const TestCase& plainer, const char* flag) {
    if (!examiner_.deadline.passed() && !fails_too(plainer) && examiner_.was_thorough())
      needed.emplace_back(flag);
  };
  const bool is_auction = test_.operation == Operation::auction;
  for (const auto& [quirk, flag] : {std::pair(&TestCase::with_unknown_fields, "unknown-fields"),
                                    {&TestCase::omits_empty_waits, "omitted-waits"},
                                    {&TestCase::respelled, "spelling"},
                                    {&TestCase::with_zeros, "zero-bid"},
                                    {&TestCase::shuffled, is_auction ? "bidder-order" : "unsorted"},
                                    {&TestCase::reversed, is_auction ? "bidder-order" : "unsorted"}}) {
    TestCase plainer = test_;
    if (std::exchange(plainer.*quirk, false)) try_without(plainer, flag);
  }
  if (is_auction && has_odd_ids(test_.auction)) try_without(with_plain_ids(test_), "ids");
  if (test_.seed == 0 && found_.back().request["seed"] == 0) {
    TestCase plainer = test_;
    plainer.seed.reset();
    try_without(plainer, "seed-zero");
  }
  needed.erase(std::unique(needed.begin(), needed.end()), needed.end());
  return needed;
}

/// If the program gets the case right at plainer prices, this keeps to those from here on, and returns the
/// flag of that limit. So one run shows all its limits, and what else is wrong.
std::string Failures::narrow_prices() {
  const Difference::Kind kind = found_.back().kind;
  if (kind == Difference::Kind::wrong_frequencies || !found_.back().runs.empty()) return "";
  const bool has_gamma = test_.operation == Operation::auction && test_.auction.gamma != 0;
  const PriceRange before = prices_;
  const auto passes_within = [&](const PriceRange& narrower) {
    prices_ = narrower;
    const TestCase plainer = fitted(test_);
    prices_ = before;
    const bool is_alike = plainer.auction.gamma != 0 || !has_gamma;
    const bool keeps_shape = dimension_of(test_) <= Dimension::decimals ||
                             CriticalPoints(plainer.bids()) == CriticalPoints(test_.bids());
    if (!is_alike || !keeps_shape || examiner_.deadline.passed() || again_(examiner_, plainer)) return false;
    prices_ = narrower;
    // A shorter γ is another γ, on which a wrong discount may be right by luck.
    if (has_gamma && plainer.auction.gamma != test_.auction.gamma && !is_right_on_discounts())
      prices_ = before;
    return prices_.decimals != before.decimals || prices_.highest != before.highest;
  };
  for (const Count fewer : {18, 12, 9, 6, 4, 2, 0}) {
    if (fewer < decimals_in(test_) && passes_within({fewer, before.highest}))
      return name_of(Dimension::decimals);
  }
  const auto highest = PriceRange::of(test_.auction.bidders).highest;
  for (Rational lower = power(10, 18); lower >= 1000; lower /= 1000) {
    if (lower < highest && passes_within({before.decimals, lower})) return name_of(Dimension::prices);
  }
  return "";
}

bool Failures::is_right_on_discounts() {
  return std::ranges::none_of(chosen_cases(), [&](const TestCase& test) {
    return std::ranges::count(test.flags, "gamma") > 0 && std::ranges::count(test.flags, "decimals") == 0 &&
           again_(examiner_, fitted(test));
  });
}

void Failures::shrink_case(const PriceRange& prices) {
  const Count most_work = examiner_.work + 1'500'000;
  const Deadline deadline = examiner_.deadline.share(3, 4);
  const auto still_fails = [&](const Auction& simpler) {
    if (examiner_.work > most_work || deadline.passed() || !prices.contains(simpler.bidders)) return false;
    TestCase candidate = test_;
    candidate.auction = simpler;
    return fails_too(candidate);
  };
  const Count attempts = found_.back().kind == Difference::Kind::wrong_frequencies ? 40 : 1000;
  const Auction smaller = shrink(test_.auction, still_fails, attempts);
  // Without a discount c·x is whole from the first copy on, so a fault of the quota needs fewer copies.
  const Auction undiscounted = {smaller.bidders, smaller.supply, 0};
  if (test_.operation == Operation::auction && smaller.gamma != 0 && still_fails(undiscounted))
    shrink(undiscounted, still_fails, attempts);
}

/// Each hint comes from an experiment on the shrunk case, and not from what the first case was written for.
void Failures::explain(const PriceRange& sent) {
  std::vector<std::string> flags = strip_needless_quirks();
  if (!flags.empty() && found_.back().runs.empty()) {
    found_.back().claim = "protocol";
    found_.back().reading = "It is right on the same case when that is sent more plainly.";
  }
  const bool is_replay = found_.back().kind == Difference::Kind::wrong_answer;
  if (flags.empty() && is_replay) flags = misreadings();
  const bool needs_its_prices =
      !prices_.contains(test_.auction.bidders) || decimals_in(test_) > prices_.decimals.value_or(forever);
  found_.back().is_of_prices = flags.empty() && needs_its_prices;
  if (found_.back().is_of_prices) {
    if (!prices_.contains(test_.auction.bidders))
      flags = {name_of(prices_.decimals == sent.decimals ? Dimension::prices : Dimension::decimals)};
  } else {
    prices_ = sent;
    if (flags.empty() && is_still_large(test_)) flags = {name_of(*dimension_of(test_))};
    if (is_replay && test_.operation == Operation::allocate) look_for_hindsight();
  }
  found_.back().flags = flags;
  if (found_.back().kind == Difference::Kind::wrong_answer)
    wrong_answers_.push_back({test_, {found_.back().request, found_.back().actual}});
}

std::vector<std::string> Failures::misreadings() {
  if (!is_small_request(found_.back().request)) return {};
  std::vector<Exchange> others;
  for (const TestCase& chosen : chosen_cases()) {
    if (chosen.operation != test_.operation || chosen.has_quirks() || has_odd_ids(chosen.auction)) continue;
    const TestCase test = fitted(chosen);
    std::ranges::move(examiner_.answered(test, test.replays(8)), std::back_inserter(others));
    if (examiner_.deadline.passed()) return {};
  }
  return misreadings_that_fit({found_.back().request, found_.back().actual}, others);
}

void Failures::look_for_hindsight() {
  if (examiner_.deadline.passed()) return;
  const auto found = examiner_.online(test_, found_.back().request);
  if (found && found->kind == Difference::Kind::not_online) found_.back() = *found;
}

void Failures::ask_again(const Deadline& deadline) {
  examiner_.deadline = deadline;
  for (const auto& [test, first] : wrong_answers_) {
    const auto failure = std::ranges::find(found_, first.request, &Difference::request);
    if (deadline.passed() || failure == found_.end() || is_error(first.reply)) continue;
    for (const Exchange& again : examiner_.answered(test, {first.request})) {
      if (again.reply == failure->expected) *failure = difference_between(first, again);
    }
  }
}

void Failures::report_in(Conformance& result) const {
  if (found_.empty()) return;
  std::vector<Difference> sorted = found_;
  std::ranges::stable_sort(sorted, {}, size_of);
  if (std::ranges::any_of(sorted, &Difference::is_of_prices)) result.prices_that_helped = prices_;
  result.difference = sorted.front();
  result.flags = sorted.front().flags;
  result.other_differences.assign(sorted.begin() + 1, sorted.end());
}

}  // namespace peakwait
