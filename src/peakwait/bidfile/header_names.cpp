#include "peakwait/bidfile/header_names.hpp"

#include <algorithm>
#include <array>

#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// By role, and without their accented letters.
constexpr std::array<std::string_view, 5> usual_names = {
    "price prices bid bids bidprice bidvalue bidamount value values unitprice priceperunit limitprice "
    "valuation",
    "quantity quantities qty bidquantity bidqty units copies volume size bidsize count",
    "unit lots shares tickets seats pieces pcs contracts tokens allowances vol sz mw mwh qnty quant numunits "
    "nunits noofunits numberofunits numshares noofshares numberofshares orderqty orderquantity ordersize "
    "bidvolume bidunits quantitybid quantityrequested quantitydemanded menge anzahl stck quantit quantite "
    "qte cantidad quantidade aantal antal",
    "bidder bidders bidderid biddername buyer buyerid advertiser", "budget budgets dailybudget"};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_small(char c) { return c >= 'a' && c <= 'z'; }
std::string_view before_brackets(std::string_view name) { return name.substr(0, name.find_first_of("([")); }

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
  std::string plain = folded(before_brackets(name));
  std::erase_if(plain, [](unsigned char c) { return c >= 0x80; });
  return is_listed(plain, usual_names.at(static_cast<std::size_t>(role)));
}

std::optional<Count> as_position(std::string_view text) {
  if (text.empty() || text.size() > 9 || !std::ranges::all_of(text, is_digit)) return std::nullopt;
  return std::stoll(std::string(text));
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

std::string last_word(std::string_view name) {
  const std::vector<std::string> words = words_of(before_brackets(name));
  return words.empty() || has_word(before_brackets(name), "per") ? "" : words.back();
}

std::string subject_of(std::string_view name) {
  if (last_word(name).empty()) return "";
  std::vector<std::string> words = words_of(before_brackets(name));
  while (words.size() > 1 && is_listed(words.back(), "id no nr num number code key ref name date at"))
    words.pop_back();
  std::string& word = words.back();
  for (const std::string_view ending : {"id", "name"}) {
    if (word.ends_with(ending) && word.size() > ending.size() + 2 && !word.ends_with("valid"))
      word.resize(word.size() - ending.size());
  }
  return word;
}

bool is_listed(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t start = list.find(word); start != std::string_view::npos;
       start = list.find(word, start + 1)) {
    const std::size_t end = start + word.size();
    if ((start == 0 || list[start - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

bool is_one_of(std::string_view word, std::string_view list) { return is_listed(lower_case(word), list); }

bool has_stem(std::string_view word, std::initializer_list<std::string_view> stems) {
  return std::ranges::any_of(stems,
                             [lower = lower_case(word)](auto stem) { return lower.starts_with(stem); });
}

bool has_word(std::string_view name, std::string_view list) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) { return is_listed(word, list); });
}

}  // namespace peakwait
