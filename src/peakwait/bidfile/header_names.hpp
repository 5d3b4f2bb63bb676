#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "peakwait/exact/count.hpp"

// What a column's name says about it.

namespace peakwait {

enum class Role {
  price,
  quantity,
  likely_quantity,  ///< A name that counts only over numbers, and where no column has a usual one.
  bidder,
  budget
};

/// "Bid Price (CHF)" is a usual name for the price, but "Bid #" is not.
bool is_usual(std::string_view name, Role role);

/// A name without its case, spacing or punctuation.
std::string folded(std::string_view name);

/// A column's position, if the text is one.
std::optional<Count> as_position(std::string_view text);

/// What a column's values are of: "user" for "User", "user_id", "userid" and "User name".
std::string subject_of(std::string_view name);
bool names_a_time(std::string_view name);
bool names_a_remark(std::string_view name);
/// An id, a remark or the like, whose numbers are no amounts.
bool names_a_label(std::string_view name);
/// "side" or "Buy/Sell".
bool names_a_side(std::string_view name);

/// The words of "bid_id", "Bid ID" or "bidId", in lower case and without digits.
std::vector<std::string> words_of(std::string_view name);

using Words = std::initializer_list<std::string_view>;
/// Whatever its case.
bool is_one_of(std::string_view text, Words words);
bool means_a_bidder(std::string_view word);
bool means_an_auction(std::string_view word);
bool means_buying(std::string_view word);
bool means_selling(std::string_view word);

/// "Price 2" is member "2" of the family "price". Signs count, so "MW" and "$/MW" are two families.
struct Numbered {
  std::string family;
  std::string number;
};
Numbered as_numbered(std::string_view name);

}  // namespace peakwait
