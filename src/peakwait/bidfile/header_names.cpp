#include "peakwait/bidfile/header_names.hpp"

#include <algorithm>
#include <array>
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

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }

std::string last_word(std::string_view name) {
  const std::vector<std::string> words = words_of(name.substr(0, name.find_first_of("([")));
  return words.empty() ? "" : words.back();
}

}  // namespace

std::string folded(std::string_view name) {
  std::string letters = lower_case(name_key(name));
  std::erase_if(letters,
                [](char c) { return static_cast<unsigned char>(c) < 0x80 && !is_small(c) && !is_digit(c); });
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

std::string subject_of(std::string_view name) {
  std::vector<std::string> words = words_of(name.substr(0, name.find_first_of("([")));
  while (words.size() > 1 && is_one_of(words.back(), {"id", "no", "nr", "num", "number", "code", "key", "ref",
                                                      "name", "date", "at"}))
    words.pop_back();
  if (words.empty() || std::ranges::count(words, "per") > 0) return "";  // "tonnes per hour"
  std::string& word = words.back();
  for (const std::string_view ending : {"id", "name"}) {
    if (word.ends_with(ending) && word.size() > ending.size() + 2 && !word.ends_with("valid"))
      word.resize(word.size() - ending.size());
  }
  return word;
}

bool names_a_time(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  const auto is_time = [](const std::string& word) {
    return word.ends_with("time") || word.ends_with("stamp") ||
           is_one_of(word, {"date", "datum", "zeit", "fecha", "ts", "epoch", "unix", "millis", "created",
                            "updated", "when", "elapsed"});
  };
  return std::ranges::count(words, "per") == 0 &&
         (std::ranges::any_of(words, is_time) ||
          is_one_of(last_word(name),
                    {"at", "ms", "seconds", "day", "week", "month", "year", "placed", "submitted"}));
}

bool names_a_remark(std::string_view name) {
  return is_one_of(last_word(name),
                   {"note", "notes", "remark", "remarks", "comment", "comments", "memo", "description"});
}

bool names_a_label(std::string_view name) {
  const std::string word = last_word(name);
  const std::vector<std::string> words = words_of(name);
  if (std::ranges::count(words, "per") > 0) return false;
  // "Number" alone may be how many, and "tonnes bid" is no id.
  const bool is_id = (word.ends_with("id") && !word.ends_with("bid") && word != "paid") ||
                     name.ends_with('#') ||
                     (words.size() > 1 && (words.front() == "id" || is_one_of(word, {"num", "number"})));
  return is_id || names_a_remark(name) ||
         is_one_of(word, {"no",   "nr",       "code",  "key",     "ref",   "reference", "serial",
                          "seq",  "sequence", "index", "idx",     "row",   "line",      "rank",
                          "hour", "period",   "round", "session", "group", "auction",   "paddle",
                          "zip",  "postcode", "phone", "unnamed"});
}

bool names_a_side(std::string_view name) {
  static const Names sides = {"side",  "direction", "buysell", "bidask", "bidoffer", "isbuy",
                              "isbid", "isask",     "issell",  "bs",     "buyorsell"};
  return std::ranges::count(sides, folded(name)) > 0 || last_word(name) == "side";
}

std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char last = ' ';
  for (const char c : name) {
    const bool goes_on = is_capital(last) || (is_small(last) && !is_capital(c));
    last = c;
    if (!is_small(c) && !is_capital(c)) continue;
    if (!goes_on) words.emplace_back();
    words.back() += lower_case({&c, 1});
  }
  return words;
}

bool is_one_of(std::string_view text, Words words) {
  return text.size() <= 16 && std::ranges::count(words, lower_case(text)) > 0;
}

bool means_a_bidder(std::string_view word) {
  return is_one_of(word, {"bidder",   "buyer",   "advertiser", "user",    "name",   "participant", "trader",
                          "dealer",   "account", "customer",   "client",  "firm",   "company",     "bank",
                          "investor", "agent",   "player",     "subject", "member", "owner",       "team",
                          "wallet",   "email",   "who",        "person",  "bieter"});
}

bool means_an_auction(std::string_view word) {
  return is_one_of(word, {"auction", "tender", "sale",   "lot",     "item",       "product",  "listing",
                          "keyword", "market", "symbol", "ticker",  "instrument", "security", "isin",
                          "cusip",   "round",  "period", "session", "hour",       "slot",     "interval"});
}

bool means_buying(std::string_view word) {
  return is_one_of(
      word, {"bid", "bids", "buy", "buys", "buyer", "buying", "purchase", "demand", "kauf", "achat", "compra",
             "acquisto", "koop", "köp", "买", "買", "買い", "매수", "покупка"});
}

bool means_selling(std::string_view word) {
  return is_one_of(word, {"ask",     "asks", "sell",   "sells",   "seller", "selling", "sale",   "offer",
                          "offers",  "off",  "supply", "verkauf", "vente",  "venta",   "venda",  "vendita",
                          "verkoop", "sälj", "卖",     "売",      "売り",   "매도",    "продажа"});
}

Numbered as_numbered(std::string_view name) {
  Numbered parts;
  for (const char c : lower_case(name_key(name))) {
    if (std::string_view(" _.-[]()").find(c) == std::string_view::npos)
      (is_digit(c) ? parts.number : parts.family) += c;
  }
  return parts;
}

}  // namespace peakwait
