#include "peakwait/bidfile/header_names.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

using Names = std::vector<std::string_view>;

const Names& names_for(Role role) {
  static const std::array<Names, 5> names = {
      Names{"price", "prices", "bid", "bids", "bidprice", "bidvalue", "bidamount", "value", "values",
            "unitprice", "priceperunit", "limitprice", "valuation"},
      {"quantity", "quantities", "qty", "bidquantity", "bidqty", "units", "copies", "volume", "size",
       "bidsize", "count"},
      // The accented letters of a name are left out.
      {"unit",
       "lots",
       "shares",
       "tickets",
       "seats",
       "pieces",
       "pcs",
       "contracts",
       "tokens",
       "allowances",
       "vol",
       "sz",
       "mw",
       "mwh",
       "qnty",
       "quant",
       "numunits",
       "nunits",
       "noofunits",
       "numberofunits",
       "numshares",
       "noofshares",
       "numberofshares",
       "orderqty",
       "orderquantity",
       "ordersize",
       "bidvolume",
       "bidunits",
       "quantitybid",
       "quantityrequested",
       "quantitydemanded",
       "menge",
       "anzahl",
       "stck",
       "quantit",
       "quantite",
       "qte",
       "cantidad",
       "quantidade",
       "aantal",
       "antal"},
      {"bidder", "bidders", "bidderid", "biddername", "buyer", "buyerid", "advertiser"},
      {"budget", "budgets", "dailybudget"}};
  return names.at(static_cast<std::size_t>(role));
}

bool is_digit(unsigned char c) { return std::isdigit(c) != 0; }

/// The last word of "bid_id", "Bid ID" or "bidId".
std::string last_word(std::string_view name) {
  name = name.substr(0, name.find_first_of("(["));
  while (!name.empty() && std::isalpha(static_cast<unsigned char>(name.back())) == 0) name.remove_suffix(1);
  std::size_t start = name.size();
  for (; start > 0 && std::isalpha(static_cast<unsigned char>(name[start - 1])) != 0; --start) {
    if (start < name.size() && name[start] < 'a' && name[start - 1] >= 'a') break;
  }
  return lower_case(name.substr(start));
}

}  // namespace

std::string folded(std::string_view name) {
  std::string letters = lower_case(name_key(name));
  std::erase_if(letters, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; });
  return letters;
}

bool is_usual(std::string_view name, Role role) {
  if (name.find_first_of("#%") != std::string_view::npos || name.find("№") != std::string_view::npos)
    return false;
  std::string plain = folded(name.substr(0, name.find_first_of("([")));
  std::erase_if(plain, [](unsigned char c) { return c >= 0x80; });
  return std::ranges::count(names_for(role), plain) > 0;
}

std::optional<Count> as_position(std::string_view text) {
  if (text.empty() || text.size() > 9 || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  return std::stoll(std::string(text));
}

bool names_a_label(std::string_view name) {
  static const Names labels = {
      "id",       "index",     "idx",   "row",     "rank",   "time",   "timestamp", "ts",
      "date",     "year",      "month", "week",    "day",    "hour",   "period",    "round",
      "session",  "subject",   "group", "auction", "zip",    "phone",  "unnamed",   "bidtime",
      "datetime", "auctionid", "bidid", "orderid", "userid", "itemid", "at"};
  return std::ranges::count(labels, last_word(name)) > 0;
}

bool names_a_side(std::string_view name) {
  static const Names sides = {"side",  "direction", "buysell", "bidask", "bidoffer", "isbuy",
                              "isbid", "isask",     "issell",  "bs",     "buyorsell"};
  return std::ranges::count(sides, folded(name)) > 0 || last_word(name) == "side";
}

bool differ_only_in_digits(std::string_view one, std::string_view other) {
  std::array names = {folded(one), folded(other)};
  if (names[0] == names[1]) return false;
  for (std::string& name : names) std::erase_if(name, is_digit);
  return !names[0].empty() && names[0] == names[1];
}

}  // namespace peakwait
