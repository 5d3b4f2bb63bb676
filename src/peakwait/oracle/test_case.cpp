#include <algorithm>

#include "peakwait/fast/waits.hpp"
#include "peakwait/oracle/cases.hpp"

namespace peakwait {
namespace {

/// Draws the shortest waits that there are, or the longest.
class ExtremeWaits final : public Chance {
 public:
  explicit ExtremeWaits(bool longest) : longest_(longest) {}

 private:
  bool flip(const Rational& /*p*/) override { return longest_; }
  Count draw(Count low, Count high) override { return longest_ ? high : low; }
  bool longest_;
};

/// Neither rising nor falling, and with equal neighbours parted.
void shuffle(Json& list) {
  Json mixed = Json::array();
  for (const std::size_t first : {1U, 0U}) {
    for (std::size_t k = first; k < list.size(); k += 2) mixed.push_back(list[k]);
  }
  list = std::move(mixed);
}

/// "2.5" becomes "2.50", and "2" becomes "2.0".
void add_needless_zero(Json& amount) {
  auto& text = amount.get_ref<std::string&>();
  text += text.find('.') == std::string::npos ? ".0" : "0";
}

Json with_coins_drawn(const TestCase& test, const Json& request, Chance& of_split, Chance& of_waits) {
  if (test.operation == Operation::auction)
    return with_draw(request, test.auction, draw_for(test.auction, {of_split, of_waits, of_waits}));
  const Waits waits = draw_waits(CriticalPoints(test.bids()), of_waits);
  return waits.empty() && test.omits_empty_waits ? request : with_member(request, "waits", waits);
}

}  // namespace

Count bids_in(const Json& request) {
  if (request.contains("bids")) return std::ssize(request["bids"]);
  Count bids = 0;
  for (const Json& bidder : request["bidders"]) bids += std::ssize(bidder["bids"]);
  return bids;
}

bool is_small_request(const Json& request) { return bids_in(request) <= 100 && request["supply"] <= 1000; }

Auction auction_in(const Json& request) {
  if (request["op"] == "auction") return read_auction(request);
  return {{{"A", BidProfile(read_levels(member(request, "bids")))}},
          as_count(member(request, "supply"), "supply")};
}

Count TestCase::decimals() const {
  const Rational gamma = operation == Operation::auction ? auction.gamma : 0;
  return std::max(PriceRange::of(auction.bidders).decimals, decimals_of(gamma)).value_or(0);
}

TestCase TestCase::within(const PriceRange& prices) const {
  TestCase test = *this;
  test.auction.bidders = prices.rescaled(std::move(test.auction.bidders));
  if (!prices.decimals) return test;
  test.auction.gamma = round_down(auction.gamma, power(10, *prices.decimals));
  test.respelled = respelled && test.decimals() < *prices.decimals;
  return test;
}

bool TestCase::may_tie() const {
  std::size_t levels = 0;
  for (const Bidder& bidder : auction.bidders) levels += bidder.bids.tiers().size();
  return auction.bidders.size() > 2 && levels > bids().tiers().size();
}

bool TestCase::shows_waits() const {
  return operation == Operation::allocate && auction.supply >= CriticalPoints(bids()).horizon();
}

Json TestCase::request() const {
  if (stored) {
    Json request = *stored;
    for (const char* coins : {"seed", "waits", "side_s", "waits_s", "waits_t"}) request.erase(coins);
    return request;
  }
  const bool is_auction = operation == Operation::auction;
  Json request = is_auction ? auction_request(auction) : allocate_request(bids(), auction.supply);
  Json& list = request[is_auction ? "bidders" : "bids"];
  if (with_zeros && !is_auction) list.insert(list.end(), 2, "0");
  if (reversed) std::reverse(list.begin(), list.end());
  Count amounts = 0;
  const auto respell = [&](Json& amount) {
    if (respelled && ++amounts % 2 == 0) add_needless_zero(amount);
  };
  for (Json& entry : list) {
    if (!is_auction) {
      respell(entry);
      continue;
    }
    if (with_zeros) entry["bids"].insert(entry["bids"].end(), 2, "0");
    std::ranges::for_each(entry["bids"], respell);
    if (with_unknown_fields) entry["label"] = "to be ignored";
  }
  if (shuffled) shuffle(list);
  if (respelled && is_auction) add_needless_zero(request["gamma"]);
  if (with_unknown_fields) request.update({{"comment", "to be ignored"}, {"trace", {{"hops", {1, 2}}}}});
  return request;
}

std::vector<Json> TestCase::replays(Count most) const {
  if (stored) return {*stored};
  const Json plain = request();
  ExtremeWaits shortest(false);
  const auto drawn_with = [&](Chance& chance) {
    return with_coins_drawn(*this, plain, chance, waits_briefly ? shortest : chance);
  };
  std::vector<Json> requests;
  OutcomeWalk every;
  do {
    requests.push_back(drawn_with(every));
  } while (every.advance() && std::ssize(requests) <= most);
  if (std::ssize(requests) <= most) return requests;
  requests.pop_back();
  SeededChance chance(0);
  for (Json& request : requests) request = drawn_with(chance);
  return requests;
}

std::vector<Json> TestCase::large_replays() const {
  if (waits_briefly || stored) return replays(8);
  const Json plain = request();
  SeededChance sampled(static_cast<Seed>(auction.supply));
  ExtremeWaits longest(true);
  std::vector<Json> requests;
  while (requests.size() < 2) {
    Json drawn =
        with_coins_drawn(*this, plain, sampled, requests.empty() ? static_cast<Chance&>(sampled) : longest);
    // With an empty half nothing is sold, and nothing is learnt.
    if (operation == Operation::allocate || auction.bidders.size() < 2 ||
        drawn["side_s"].size() % auction.bidders.size() > 0)
      requests.push_back(std::move(drawn));
  }
  if (requests.front() == requests.back()) requests.pop_back();
  return requests;
}

Count weight_of(const TestCase& test) {
  return 10 + test.bids().units() + 3 * std::ssize(test.auction.bidders) + test.auction.supply / 16;
}

bool is_small(const TestCase& test) { return weight_of(test) <= 100; }

bool is_listable(const TestCase& test) {
  const Count most = std::min<Count>(200'000 / weight_of(test), 5000);
  if (test.operation == Operation::allocate) return number_of_wait_lists(CriticalPoints(test.bids())) <= most;
  if (power(2, std::ssize(test.auction.bidders)) > most) return false;
  for (const Bidder& alone : test.auction.bidders) {
    if (number_of_wait_lists(CriticalPoints(alone.bids)) > most) return false;
  }
  Count runs = 0;
  OutcomeWalk every;
  do {
    draw_for(test.auction, {every, every, every});
    if (++runs > most) return false;
  } while (every.advance());
  return true;
}

}  // namespace peakwait
