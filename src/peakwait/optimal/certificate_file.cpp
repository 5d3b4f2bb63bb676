#include "peakwait/optimal/optimum.hpp"

#include "peakwait/exact/numerals.hpp"

namespace peakwait {
namespace {

constexpr Count certificate_version = 1;

Json law_json(const Distribution<Count>& law) {
  Json list = Json::array();
  for (const auto& [value, probability] : law)
    list.push_back(Json::array({value == forever ? Json() : Json(value), probability}));
  return list;
}

Distribution<Count> read_law(const Json& list, const std::string& what) {
  Distribution<Count> law;
  for (const Json& pair : as_array(list, what)) {
    if (as_array(pair, "an entry of " + what).size() != 2)
      throw InputError("each entry of " + what + " is a value and its probability");
    Rational& probability = law[pair[0].is_null() ? forever : as_count(pair[0], "a value of " + what)];
    probability += as_rational(pair[1], "a probability", max_digits);
    if (probability.bits() > 10'000)
      throw TooLarge("the probabilities of a repeated value of " + what + " add up to too long a fraction");
  }
  return law;
}

}  // namespace

Json to_json(const Certificate& certificate) {
  Json bids = mapped(certificate.bids.levels(), [](auto& each) {
    return Json::array({each.price, each.quantity});
  });
  Json waits = mapped(certificate.plan.waits, law_json);
  return {{"format", "peakwait-certificate"}, {"version", certificate_version},
          {"lower", certificate.lower},       {"upper", certificate.upper},
          {"bids", std::move(bids)},          {"stops", certificate.plan.stops},
          {"waits", std::move(waits)},        {"supplies", law_json(certificate.supplies)}};
}

Certificate read_certificate(const Json& stored) {
  if (member(stored, "format") != "peakwait-certificate")
    throw InputError("it is not a peakwait certificate");
  if (as_count(member(stored, "version"), "version") != certificate_version) {
    throw InputError("this certificate is of a version that this release does not know");
  }
  std::vector<Level> levels;
  for (const Json& level : as_array(member(stored, "bids"), "bids")) {
    if (as_array(level, "a level of bids").size() != 2)
      throw InputError("each level of bids is a price and a quantity");
    levels.push_back({as_rational(level[0], "a price"), as_count(level[1], "a quantity")});
    if (levels.back().price < 0) throw InputError("a price is negative");
  }
  Plan plan;
  for (const Json& stop : as_array(member(stored, "stops"), "stops"))
    plan.stops.push_back(as_count(stop, "a stop"));
  for (const Json& law : as_array(member(stored, "waits"), "waits"))
    plan.waits.push_back(read_law(law, "waits"));
  // A bound's denominator can gather those of all the prices.
  const auto bound = [&](const char* name) { return as_rational(member(stored, name), name, 1'000'000); };
  return {BidProfile(std::move(levels)), std::move(plan), read_law(member(stored, "supplies"), "supplies"),
          bound("lower"), bound("upper")};
}

}  // namespace peakwait
