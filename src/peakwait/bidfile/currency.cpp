#include "peakwait/bidfile/currency.hpp"

#include <algorithm>
#include <array>

#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

// Each list has a space on both sides of every entry.
constexpr std::string_view usual_currencies =
    " AED ARS AUD BDT BGN BRL CAD CHF CLP CNY COP CZK DKK EGP GHS HKD HUF IDR ILS ISK KES KRW KZT MXN MYR "
    "NGN NOK NZD "
    "PHP PKR PLN RMB RON RSD RUB SAR SEK SGD THB TRY TWD UAH VND ZAR BTC ETH USDC USDT "
    "kr Kr zł Kč Ft lei лв руб грн Rs Rp RM TL 円 元 원 ";
constexpr std::string_view other_words =
    " k m b t mm mn bn tn mio mil mill mln mld mrd md tsd tys tis thou thousand million millions billion "
    "lakh lakhs lac cr "
    "crore jt rb ribu juta tkr mkr keur meur teur kusd musd к тыс млн млрд 千 万 萬 億 亿 만 천 억 万円 万元 "
    "千円 만원 "
    "e x st nd rd th am pm pct bp bps bid lot no nr item row id order option tier level rank "
    "about approx around ca circa max min over under above below ";

bool is_listed(std::string_view list, std::string_view word) {
  return list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

std::string_view without_full_stop(std::string_view word) {
  return word.substr(0, word.size() - (word.ends_with('.') ? 1 : 0));
}

struct Spelling {
  Count letters = 0;
  Count signs = 0;
  Count others = 0;
};

Spelling spelling_of(std::string_view word) {
  Spelling counts;
  while (!word.empty()) {
    const Character next = first_character(word);
    if (next.is_currency_sign()) ++counts.signs;
    if (next.is_letter()) ++counts.letters;
    if (!next.is_currency_sign() && !next.is_letter() && next.code != '.' && next.code != '/' &&
        next.code != '\'')
      ++counts.others;
    word.remove_prefix(next.bytes);
  }
  return counts;
}

}  // namespace

std::optional<std::string_view> known_currency(std::string_view spelling) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> aliases = {{{"US$", "$"},
                                                                                     {"USD", "$"},
                                                                                     {"EUR", "€"},
                                                                                     {"GBP", "£"},
                                                                                     {"JPY", "¥"},
                                                                                     {"INR", "₹"},
                                                                                     {"Fr", "CHF"},
                                                                                     {"SFr", "CHF"}}};
  const std::string_view word = without_full_stop(spelling);
  for (const auto& [alias, currency] : aliases) {
    if (word == alias) return currency;
  }
  const auto [letters, signs, others] = spelling_of(word);
  // "R$" and "HK$" are currencies, but "k€" and "M$" are multiples of one.
  const bool is_sign =
      signs == 1 && others == 0 && word.find_first_of("./") == std::string_view::npos &&
      (letters == 0 ||
       (letters <= 3 && word.ends_with('$') && word.find_first_of("kKmM") == std::string_view::npos) ||
       word == "HK$" || word == "MX$" || word == "Mex$" || word == "CN¥" || word == "JP¥" || word == "E£");
  return is_sign || (others == 0 && is_listed(usual_currencies, word)) ? std::optional(word) : std::nullopt;
}

bool could_be_currency(std::string_view spelling) {
  const std::string_view word = without_full_stop(spelling);
  const auto [letters, signs, others] = spelling_of(word);
  return letters >= 1 && letters <= 8 && signs == 0 && others == 0 && first_character(word).is_letter() &&
         !is_listed(other_words, lower_case(word));
}

}  // namespace peakwait
