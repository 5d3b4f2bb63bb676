#include "peakwait/program/messages.hpp"

#include <unordered_map>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

Rational amount_in(const Json& value, const std::string& what) {
  // A price of a hundred digits, times 10^100 and written out in full, is longer than any that a user types.
  Rational amount = as_rational(value, what);
  if (amount < 0) throw InputError(what + " is negative");
  return amount;
}

}  // namespace

Json bids_json(const BidProfile& bids, Count most_listed) {
  Json list = Json::array();
  for (const auto& tier : bids.tiers()) {
    const std::string price = exact_text(tier.price);
    if (bids.units() > most_listed) {
      list.push_back(price + 'x' + std::to_string(tier.quantity()));
    } else {
      list.insert(list.end(), static_cast<std::size_t>(tier.quantity()), price);
    }
  }
  return list;
}

std::vector<Level> read_levels(const Json& list) {
  std::vector<Level> levels;
  for (const Json& bid : as_array(list, "bids")) {
    const std::string text = bid.is_string() ? bid.get<std::string>() : "";
    const std::size_t times = text.find('x');
    levels.push_back(times == std::string::npos
                         ? Level{amount_in(bid, "a bid")}
                         : Level{amount_in(trimmed(text.substr(0, times)), "a bid"),
                                 as_count(trimmed(text.substr(times + 1)), "a number of equal bids")});
  }
  return levels;
}

Json allocate_request(const BidProfile& bids, Count supply) {
  return {{"op", "allocate"}, {"bids", bids_json(bids)}, {"supply", supply}};
}

Json bidders_json(const std::vector<Bidder>& bidders, Count most_listed) {
  Json list = Json::array();
  for (const auto& [id, bids, budget] : bidders) {
    list.push_back({{"id", id}, {"bids", bids_json(bids, most_listed)}});
    if (budget) list.back()["budget"] = exact_text(*budget);
  }
  return list;
}

std::vector<Bidder> read_bidders(const Json& list) {
  std::vector<Bidder> bidders;
  for (const Json& entry : as_array(list, "bidders")) {
    bidders.push_back(
        {as_text(member(entry, "id"), "a bidder's id"), BidProfile(read_levels(member(entry, "bids")))});
    if (entry.contains("budget")) bidders.back().budget = amount_in(entry["budget"], "a budget");
  }
  return bidders;
}

Json auction_request(const Auction& auction, Count most_listed) {
  return {{"op", "auction"},
          {"bidders", bidders_json(auction.bidders, most_listed)},
          {"supply", auction.supply},
          {"gamma", exact_text(auction.gamma)}};
}

Json with_member(Json request, const std::string& name, Json value) {
  request[name] = std::move(value);
  return request;
}

Json with_draw(Json request, const Auction& auction, const Draw& draw) {
  request["side_s"] = ids_on(Side::s, draw.split, auction);
  request["waits_s"] = draw.waits_s;
  request["waits_t"] = draw.waits_t;
  return request;
}

Auction read_auction(const Json& request) {
  Auction auction{{}, as_count(member(request, "supply"), "supply")};
  if (request.contains("gamma")) auction.gamma = amount_in(request["gamma"], "gamma");
  auction.bidders = read_bidders(member(request, "bidders"));
  auction.validate();
  require_copy_by_copy(auction.supply);
  return auction;
}

Waits read_waits(const Json& request, const std::string& name) {
  if (!request.contains(name)) return {};
  return mapped(as_array(request[name], name), [](const Json& wait) { return as_count(wait, "a wait"); });
}

Draw read_draw(const Json& request, const Auction& auction) {
  const auto side_s = mapped(as_array(member(request, "side_s"), "side_s"),
                             [](const Json& id) { return as_text(id, "an id in side_s"); });
  return {split_with(side_s, auction), read_waits(request, "waits_s"), read_waits(request, "waits_t")};
}

Json outcome_json(const Auction& auction, const Outcome& outcome) {
  Json copies = Json::object();
  Json payments = Json::object();
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
    append_member(copies, auction.bidders[k].id, outcome.copies[k]);
    append_member(payments, auction.bidders[k].id, outcome.payments[k]);
  }
  return {{"copies", std::move(copies)}, {"payments", std::move(payments)}};
}

Outcome read_outcome(const Json& reply, const Auction& auction) {
  std::unordered_map<std::string_view, std::size_t> position;
  for (std::size_t k = 0; k < auction.bidders.size(); ++k) position[auction.bidders[k].id] = k;
  const auto read_each = [&](const std::string& name, auto& values, const auto& read) {
    const Json& by_bidder = member(reply, name);
    if (!by_bidder.is_object()) throw InputError(in_quotes(name) + " should be an object, by bidder");
    for (const auto& [id, value] : by_bidder.template get_ref<const Json::object_t&>()) {
      if (!position.contains(id))
        throw InputError(in_quotes(name) + " names " + in_quotes(id) + ", who is not a bidder");
      values[position[id]] = read(value);
    }
  };
  Outcome outcome = Outcome::nothing_for(auction);
  Count total = 0;
  read_each("copies", outcome.copies, [&](const Json& value) {
    const Count copies = as_count(value, "a number of copies");
    total += copies;
    if (total > max_units) throw TooLarge("the copies come to more than 10^15");
    return copies;
  });
  // With budgets a payment is a sum of prices B/k, and gathers all their denominators.
  read_each("payments", outcome.payments,
            [](const Json& value) { return as_rational(value, "a payment", 1'000'000); });
  return outcome;
}

void require_short_line(Count bytes) {
  if (bytes > max_message_bytes)
    throw TooLarge("these bids cannot be sent to a program, since a line of the protocol holds 16 MiB");
}

}  // namespace peakwait
