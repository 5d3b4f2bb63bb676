#include "peakwait/program/sales.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

void require_few_bids(const Auction& auction, Count most) {
  Rational bids;
  for (const Bidder& bidder : auction.bidders) {
    if (is_endless(bidder))
      throw TooLarge(fmt::format(
          "{} wants any number of copies, and a program would take a list that stops for her true demand; "
          "{}, or give --compact if it reads \"1x1000000000000000\" as an endless list",
          in_quotes(bidder.id), how_to_cap_demand));
    bids += bidder.bids.units();
  }
  if (bids > most)
    throw TooLarge(
        fmt::format("the protocol lists every bid, so a program gets at most {},000; with --compact it gets "
                    "them as \"5x1200\"",
                    most / 1000));
}

/// Floating point leaves dust, of either sign and with any exponent, where it means 0.
std::vector<Rational> swept_amounts(const Json& reply, const char* name, const Auction& auction) {
  Json amounts = member(reply, name);
  if (!amounts.is_object()) throw InputError(in_quotes(name) + " should be an object, by bidder");
  for (Json& amount : amounts) {
    const std::string text = amount.is_string() ? amount.get<std::string>() : "";
    const std::size_t e = text.find("e-");
    if (e != std::string::npos && text.size() - e == 5 && text[e + 2] != '0') amount = 0;
  }
  return read_outcome({{"copies", Json::object()}, {"payments", amounts}}, auction).payments;
}

/// Anything from here up to 0 is rounding.
Rational least_copies() { return ratio(-1, 1'000'000); }

Sale read_divided(const Json& reply, const Auction& auction) {
  Sale sale = Outcome{{}, swept_amounts(reply, "payments", auction)};
  Rational total;
  for (const Rational& given : swept_amounts(reply, "copies", auction)) {
    if (given < least_copies()) throw InputError("an amount of copies is negative");
    const Rational amount = std::max<Rational>(given, 0);
    total += amount.ceil();
    if (total > max_units) throw TooLarge("the copies come to more than 10^15");
    sale.copies.push_back(amount.floor().to_count());
    sale.parts.push_back(amount - amount.floor());
  }
  return sale;
}

/// For a reply whose copies are not whole numbers from 0 up.
const char* advice_on_copies(const Json& reply, const Auction& auction, bool divisible) try {
  const char* advice = "";
  for (const Rational& copies : swept_amounts(reply, "copies", auction)) {
    if (copies < least_copies()) return "; for sellers and other kinds of mechanism, use audit --types";
    if (!divisible && !copies.is_integer())
      advice = "; if it sells fractions of a copy, audit it with --divisible";
  }
  return advice;
} catch (const InputError&) {
  return "";
}

}  // namespace

void require_sendable(const Auction& auction, bool compact) {
  if (!compact) require_few_bids(auction, 20'000);
  constexpr Count for_a_bidder = std::ssize(std::string_view(R"({"id":"","bids":[]})"));
  constexpr Count for_a_price = std::ssize(std::string_view(R"("1",)"));
  Count bytes = 0;
  for (const Bidder& bidder : auction.bidders)
    bytes += for_a_bidder + std::ssize(bidder.id) + for_a_price * std::ssize(bidder.bids.tiers());
  require_short_line(bytes);
}

Json seeded_request(const Auction& auction, Seed seed, bool compact) {
  if (!compact) require_few_bids(auction, 500'000);
  return with_member(auction_request(auction, compact ? 0 : forever), "seed", seed);
}

Sale read_sale(OutsideProgram& program, const Auction& auction, const Json& request, const Json& reply,
               bool divisible) try {
  if (is_error(reply)) throw program.failure("it answered a valid request with an error", request, reply);
  return divisible ? read_divided(reply, auction) : Sale(read_outcome(reply, auction));
} catch (const InputError& error) {
  const char* advice = advice_on_copies(reply, auction, divisible);
  throw program.failure(fmt::format("its reply is malformed: {}{}", error.what(), advice), request, reply);
}

bool is_long_decimal(const Json& amount) {
  std::string text = amount.is_string() ? amount.get<std::string>() : "";
  if (text.find('.') == std::string::npos) return false;
  text.resize(std::min(text.size(), text.find_first_of("eE")));
  std::erase(text, '.');
  const std::size_t first = text.find_first_not_of("-0");
  return first != std::string::npos && text.find_last_not_of('0') - first + 1 >= 15;
}

}  // namespace peakwait
