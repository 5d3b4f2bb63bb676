#include "peakwait/text/json.hpp"

#include <fmt/format.h>

#include <span>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"
#include "peakwait/text/unicode.hpp"

namespace peakwait {
namespace {

/// Builds the document as the library would, but keeps the text of each number that a double would round.
class ExactBuilder final : public nlohmann::json_sax<Json> {
 public:
  explicit ExactBuilder(bool keeps_numbers = false, std::set<std::string>* members_with_numbers = nullptr)
      : members_with_numbers_(members_with_numbers), keeps_numbers_(keeps_numbers) {}

  Json parse(std::string_view text) && {
    // The library takes a NUL for the end of the text, and would not see what follows.
    if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos)
      throw InputError(fmt::format("it is not JSON (at byte {})", nul + 1));
    const PlainLocale locale;
    Json::sax_parse(text, this);
    return std::move(values_.front());
  }

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add_number(value, value == 0); }
  bool number_unsigned(number_unsigned_t value) override { return add_number(value, value == 0); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override {
    return add_number(keeps_numbers_ ? Json::binary({text.begin(), text.end()}) : Json(text), false);
  }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*never in text*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }

  bool key(string_t& name) override {
    if (starts_.size() == 1) top_member_ = name;
    names_.push_back(name);
    return true;
  }

  bool end_array() override {
    const std::span items = std::span(values_).subspan(starts_.back());
    return close(Json::array_t(std::move_iterator(items.begin()), std::move_iterator(items.end())));
  }

  bool end_object() override {
    const std::span members = std::span(values_).subspan(starts_.back());
    const std::span names = std::span(names_).last(members.size());
    Json::object_t object;
    object.reserve(members.size());  // It would grow by copying.
    for (std::size_t k = 0; k < members.size(); ++k) object.emplace_back(names[k], std::move(members[k]));
    std::ranges::sort(names);
    if (const auto twice = std::ranges::adjacent_find(names); twice != names.end())
      throw InputError(fmt::format("the name {} is repeated", in_quotes(*twice)));
    names_.resize(names_.size() - names.size());
    return close(std::move(object));
  }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    if (dynamic_cast<const Json::out_of_range*>(&error) != nullptr)
      throw TooLarge(fmt::format("a JSON number is beyond the range of a double (at byte {})", position));
    throw InputError(fmt::format("it is not JSON (at byte {})", position));
  }

 private:
  bool add(Json value) {
    if (++values_seen_ > 5'000'000) throw TooLarge("the JSON has more than 5 million values");
    values_.push_back(std::move(value));
    return true;
  }

  bool add_number(Json value, bool is_plain_zero) {
    if (members_with_numbers_ != nullptr && !is_plain_zero) members_with_numbers_->insert(top_member_);
    return add(std::move(value));
  }

  bool open() {
    if (std::ssize(starts_) == max_json_depth)
      throw TooLarge(fmt::format("the JSON is nested more than {} deep", max_json_depth));
    starts_.push_back(values_.size());
    return true;
  }

  bool close(Json container) {
    values_.resize(starts_.back());
    starts_.pop_back();
    return add(std::move(container));
  }

  std::set<std::string>* members_with_numbers_;
  bool keeps_numbers_;
  std::vector<Json> values_;         // Of all the open containers, from the outermost.
  std::vector<std::string> names_;   // Likewise.
  std::vector<std::size_t> starts_;  // Of each among the values.
  std::string top_member_;
  Count values_seen_ = 0;
};

[[noreturn]] void reject(const Json& value, std::string_view what, const char* expected) {
  const std::string given =
      value.is_string() ? in_quotes(value.get<std::string>()) : one_line(value).substr(0, 80);
  throw InputError(fmt::format("{} should be {}, not {}", what, expected, given));
}

}  // namespace

void append_member(Json& object, const std::string& name, Json value) {
  object.get_ref<Json::object_t&>().emplace_back(name, std::move(value));
}

std::string one_line(const Json& json) { return json.dump(-1, ' ', true, Json::error_handler_t::replace); }

Json parse_json(std::string_view text) { return ExactBuilder().parse(text); }

Json parse_json(std::string_view text, std::set<std::string>& members_with_numbers) {
  return ExactBuilder(false, &members_with_numbers).parse(text);
}

Json parse_json_keeping_numbers(std::string_view text) { return ExactBuilder(true).parse(text); }

std::optional<std::string> number_text(const Json& value) {
  if (value.is_binary()) return std::string(value.get_binary().begin(), value.get_binary().end());
  if (value.is_number_unsigned()) return std::to_string(value.get<std::uint64_t>());  // Quicker than a dump.
  return value.is_number() ? std::optional(value.dump()) : std::nullopt;
}

const Json& member(const Json& object, std::string_view name) {
  if (!object.is_object()) reject(object, "the holder of " + in_quotes(name), "an object");
  const auto found = object.find(std::string(name));
  if (found == object.end()) throw InputError(in_quotes(name) + " is missing");
  return *found;
}

const Json& as_array(const Json& value, std::string_view what) {
  if (!value.is_array()) reject(value, what, "a list");
  return value;
}

const std::string& as_text(const Json& value, std::string_view what) {
  if (!value.is_string()) reject(value, what, "a string");
  return value.get_ref<const std::string&>();
}

Rational as_rational(const Json& value, const std::string& what, Count digit_limit) {
  std::optional<Rational> number;
  if (value.is_string()) number = parse_rational(value.get_ref<const std::string&>(), digit_limit);
  if (value.is_number_integer()) number = parse_rational(value.dump());
  if (!number) reject(value, what, "a number");
  return *number;
}

Count as_count(const Json& value, const std::string& what) {
  const Rational number = as_rational(value, what);
  if (!number.is_integer() || number < 0 || number > max_units)
    reject(value, what, "a whole number from 0 to 10^15");
  return number.to_count();
}

}  // namespace peakwait
