#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/engine/auction.hpp"
#include "peakwait/engine/law.hpp"

// A case as one line, in the format of proofs/Comparison/README.md.

namespace peakwait::model_cases {

inline std::string text(const Rational& number) { return number.str(); }
inline std::string text(const BidProfile& bids);
inline std::string text(const Bidder& bidder) { return text(bidder.bids); }
inline std::string text(const Outcome& outcome);
inline std::string text(std::pair<Count, Count> cell) {
  return fmt::format("({} {})", cell.first, cell.second);
}

template <class Item>
std::string text(const std::vector<Item>& items) {
  std::vector<std::string> words;
  words.reserve(items.size());
  for (const Item& item : items) words.push_back(text(item));
  return fmt::format("({})", fmt::join(words, " "));
}

template <class Value>
std::string text(const Distribution<Value>& law) {
  std::vector<std::string> entries;
  entries.reserve(law.size());
  for (const auto& [value, weight] : law) entries.push_back(text(value) + ":" + text(weight));
  return fmt::format("{{{}}}", fmt::join(entries, " "));
}

inline std::string text(const BidProfile& bids) { return text(bids.prices()); }

inline std::string text(const Outcome& outcome) {
  return fmt::format("({} {})", text(outcome.copies), text(outcome.payments));
}

inline std::string text(const Law& law) {
  if (law.model() == Model::fractional) return text(law.cells());
  Distribution<Count> points;
  for (const auto& [cell, mass] : law.cells()) points[cell.first] += mass;
  return text(points);
}

template <class Answer, class... Inputs>
void write_case(std::string_view kind, const Answer& answer, const Inputs&... inputs) {
  fmt::print("{}{} = {}\n", kind, ((" " + text(inputs)) + ...), text(answer));
}

}  // namespace peakwait::model_cases
