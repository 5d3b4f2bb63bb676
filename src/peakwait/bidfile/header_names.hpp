#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "peakwait/exact/count.hpp"

// What a column's name, or a word in it, says about it. A list of words has a space between each two.

namespace peakwait {

/// A likely quantity counts only over numbers, and where no column has a usual name.
enum class Role { price, quantity, likely_quantity, bidder, budget };

/// "Bid Price (CHF)" is a usual name for the price, but "Bid #" is not.
bool is_usual(std::string_view name, Role role);

/// A name without its case, spacing or punctuation.
std::string folded(std::string_view name);

/// A column's position, if the text is one.
std::optional<Count> as_position(std::string_view text);

/// The words of "bid_id", "Bid ID" or "bidId", in lower case and without digits.
std::vector<std::string> words_of(std::string_view name);
/// The last before any brackets, or nothing for a rate such as "tonnes per hour".
std::string last_word(std::string_view name);
/// What a column's values are of: "user" for "User", "user_id", "userid" and "User name".
std::string subject_of(std::string_view name);

bool is_listed(std::string_view word, std::string_view list);
/// Whatever its case.
bool is_one_of(std::string_view word, std::string_view list);
bool has_word(std::string_view name, std::string_view list);
bool has_stem(std::string_view word, std::initializer_list<std::string_view> stems);

inline constexpr std::string_view buying_words =
    "bid bids buy buys buyer buying purchase demand kauf achat compra acquisto koop köp 买 買 買い 매수 "
    "покупка";
inline constexpr std::string_view selling_words =
    "ask asks sell sells seller selling sale offer offers off supply verkauf vente venta venda vendita "
    "verkoop sälj 卖 売 売り 매도 продажа";
inline constexpr std::string_view bidder_words =
    "bidder buyer advertiser user name participant trader dealer account customer client firm company bank "
    "investor agent player subject member owner team wallet email who person bieter";
inline constexpr std::string_view auction_words =
    "auction tender sale lot item product listing keyword market symbol ticker instrument security isin "
    "cusip round period session hour slot interval";

}  // namespace peakwait
