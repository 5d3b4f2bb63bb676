#include "peakwait/oracle/messages.hpp"

#include <unordered_map>

#include "peakwait/bidfile/arguments.hpp"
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

Json points_json(const CriticalPoints& points) {
  Json a = Json::array();
  Json b = Json::array();
  Json d = Json::array();
  for (Count i = 1; i <= points.peaks(); ++i) {
    a.push_back(points.a(i));
    b.push_back(points.b(i));
    if (i < points.peaks()) d.push_back(points.d(i));
  }
  return {{"a", std::move(a)}, {"b", std::move(b)}, {"d", std::move(d)}};
}

Json at_supply_json(const AtSupply& at) {
  Json law = Json::array();
  for (const auto& [from, to, mass] : at.allocated.stretches()) {
    law.push_back({{"from", from}, {"to", to}, {"probability", mass}});
  }
  return {{"supply", at.supply},
          {"opt", at.opt},
          {"expected_revenue", at.expected_revenue},
          {"ratio", at.ratio},
          {"case", name_of(at.proof_case)},
          {"law", std::move(law)}};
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
    levels.push_back(times == std::string::npos ? Level{amount_in(bid, "a bid")}
                                                : Level{amount_in(trimmed(text.substr(0, times)), "a bid"),
                                                        parse_count(text.substr(times + 1))});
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

std::optional<Seed> read_seed(const Json& request) {
  if (!request.contains("seed")) return std::nullopt;
  for (const char* replayed : {"waits", "side_s", "waits_s", "waits_t"}) {
    if (request.contains(replayed))
      throw InputError("give \"seed\" or " + in_quotes(replayed) + ", not both");
  }
  return parse_seed(as_rational(request["seed"], "seed").str());
}

Waits read_waits(const Json& request, const std::string& name) {
  Waits waits;
  if (!request.contains(name)) return waits;
  for (const Json& wait : as_array(request[name], name)) waits.push_back(as_count(wait, "a wait"));
  return waits;
}

Draw read_draw(const Json& request, const Auction& auction) {
  std::vector<std::string> side_s;
  for (const Json& id : as_array(member(request, "side_s"), "side_s"))
    side_s.push_back(as_text(id, "an id in side_s"));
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

Json to_json(const Analysis& analysis) {
  return {{"model", name_of(analysis.model)},
          {"policy", analysis.policy},
          {"units", analysis.bids.units()},
          {"levels", analysis.bids.tiers().size()},
          {"peaks", analysis.points.peaks()},
          {"whole_list", !analysis.decide_up_to},
          {"worst_up_to", analysis.last_supply() == forever ? Json() : Json(analysis.last_supply())},
          {"critical_points", points_json(analysis.points)},
          {"worst", {{"ratio", analysis.worst.ratio}, {"supply", analysis.worst.supply}}},
          {"at_supply", analysis.at_supply ? at_supply_json(*analysis.at_supply) : Json()}};
}

Json sale_json(const Auction& auction, const Sale& sale) {
  Json json = outcome_json(auction, sale);
  Count k = 0;
  for (Json& copies : json["copies"]) {
    if (!sale.parts.empty()) copies = sale.share_of(k++).amount();
  }
  return json;
}

Sale read_divided_sale(const Json& reply, const Auction& auction) {
  // Floating point leaves dust, of either sign and with any exponent, where it means 0.
  const auto swept = [](Json amounts) {
    for (Json& amount : amounts) {
      const std::string text = amount.is_string() ? amount.get<std::string>() : "";
      if (const std::size_t e = text.find("e-");
          e != std::string::npos && text.size() - e == 5 && text[e + 2] != '0')
        amount = 0;
    }
    return amounts;
  };
  const auto read = [&](const char* name) {
    if (!member(reply, name).is_object())
      throw InputError(in_quotes(name) + " should be an object, by bidder");
    return read_outcome({{"copies", Json::object()}, {"payments", swept(reply[name])}}, auction).payments;
  };
  Sale sale = Outcome{{}, read("payments")};
  Rational total;
  for (const Rational& given : read("copies")) {
    if (given < ratio(-1, 1'000'000)) throw InputError("an amount of copies is negative");
    const Rational amount = std::max<Rational>(given, 0);
    total += amount.ceil();
    if (total > max_units) throw TooLarge("the copies come to more than 10^15");
    sale.copies.push_back(amount.floor().to_count());
    sale.parts.push_back(amount - amount.floor());
  }
  return sale;
}

}  // namespace peakwait
