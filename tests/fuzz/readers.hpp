#pragma once

#include <regex>

#include "peakwait/bidfile/bid_file.hpp"
#include "peakwait/bidfile/cell_number.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/analysis.hpp"
#include "peakwait/optimal/optimum.hpp"
#include "peakwait/oracle/server.hpp"
#include "peakwait/report/audit_report.hpp"
#include "support/archives.hpp"

// Whatever the bytes, a reader may only succeed soundly or throw `InputError`.

namespace peakwait::fuzz {

template <class Action>
void allowing_refusal(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    ensures(*error.what() != '\0', "a refusal gives its cause");
  }
}

inline void number(const std::string& text) {
  allowing_refusal([&] {
    const auto plain = parse_rational(text);
    if (plain) ensures(parse_rational(exact_text(*plain), 10'000) == plain, "a number reads back");
    const auto with_point = read_cell_number(text, DecimalMark::point);
    if (plain) ensures(with_point && with_point->value == *plain, "a plain number is the same in a cell");
    const auto with_comma = read_cell_number(text, DecimalMark::comma);
    if (with_comma && with_comma->is_known) ensures(is_number(text), "either mark makes a number");
  });
}

inline void table(const std::string& bytes) {
  const ReadOptions chosen{.price_column = "2",
                           .quantity_column = "qty",
                           .each_column = "1",
                           .lot = ratio(1, 10),
                           .totals = Totals::skip,
                           .skip_invalid = true,
                           .as_is = true};
  for (const ReadOptions& options :
       {ReadOptions{}, chosen, ReadOptions{.skip_invalid = true, .cumulative = true},
        ReadOptions{.price_column = "1", .where = {{"2", "a"}}},
        ReadOptions{
            .price_column = "2,3", .bidder_column = "1", .encoding = "cp1251", .keep_highest = true}}) {
    allowing_refusal([&] {
      for (Book& book : read_bid_file(bytes, options).books) {
        ensures(analyze(std::move(book).leading_bids(20).bids, 20).worst.ratio >= ratio(1, 2),
                "the ratio is at least 1/2");
      }
    });
  }
}

/// Random bytes would never get past an archive's checksums, so these are packed first. The first line is a
/// number format, and the rest is a sheet's rows. They go in a tar, since inflating is slow under ASan.
inline std::string as_workbook(const std::string& text) {
  const std::size_t end = std::min(text.find('\n'), text.size());
  return workbook({{"Bids", text.substr(end)}}, text.substr(0, end), "ustar");
}

inline void sheet(const std::string& text) { table(as_workbook(text)); }

inline void protocol(const std::string& line) {
  // A supply of millions is valid, and only slow.
  static const std::regex slow(R"(\d{5}|\d\.?[eE])");
  Json request;
  allowing_refusal([&] { request = parse_json(line); });
  if (request.contains("supply") && std::regex_search(one_line(request["supply"]), slow)) return;
  ensures(Json::parse(answer_line(line)).contains("id"), "every line gets a reply with an id");
  allowing_refusal([&] { read_witness(request); });
  allowing_refusal([&] {
    const Certificate certificate = read_certificate(request);
    ensures(fault_in(certificate) || certificate.lower <= certificate.upper,
            "bounds that check are in order");
  });
}

inline const std::map<std::string, void (*)(const std::string&)> readers = {
    {"number", number}, {"table", table}, {"sheet", sheet}, {"protocol", protocol}};

}  // namespace peakwait::fuzz
