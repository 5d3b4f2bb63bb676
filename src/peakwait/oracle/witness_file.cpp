#include "peakwait/oracle/witness_file.hpp"

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/oracle/messages.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

constexpr Count most_bids_listed = 1000;

template <class Named>
Named named_in(std::initializer_list<Named> choices, const Json& name, const std::string& what) {
  const std::string& text = as_text(name, what);
  const auto* found = std::ranges::find_if(choices, [&](Named each) { return text == name_of(each); });
  if (found == choices.end()) throw InputError("there is no " + what + ' ' + in_quotes(text));
  return *found;
}

Bidder lone_report(const Json& stored) {
  Bidder report{as_text(member(stored, "bidder"), "bidder"),
                BidProfile(read_levels(member(stored, "report")))};
  if (stored.contains("reported_budget"))
    report.budget = abs(as_rational(stored["reported_budget"], "reported_budget"));
  return report;
}

}  // namespace

Json suspect_json(const Suspect& suspect) {
  Json json = {
      {"version", suspect.deviation == Deviation::lie ? 1 : 2},
      {"property", name_of(suspect.property)},
      {"request", with_member(auction_request(suspect.auction, most_bids_listed), "seed", suspect.seed)}};
  if (suspect.deviation != Deviation::lie) {
    json["deviation"] = name_of(suspect.deviation);
    json["reports"] = bidders_json(suspect.play(), most_bids_listed);
  } else if (const auto& report = suspect.report) {
    json["bidder"] = report->id;
    json["report"] = bids_json(report->bids, most_bids_listed);
    if (report->budget) json["reported_budget"] = exact_text(*report->budget);
  }
  if (suspect.kind().copies_per_bid > 1) json.update({{"version", 3}, {"domain", suspect.kind().name}});
  if (suspect.property > Property::nothing_taken_back) json["version"] = 4;
  return json;
}

Json suspect_json(const Suspect& suspect, Domain::Shape shape) {
  return suspect_json(suspect.within({.domain = {shape}}));
}

bool has_linear_values(const Json& stored) {
  if (stored.is_object() && stored.contains("witness")) return has_linear_values(stored["witness"]);
  return stored.contains("version") && stored["version"] >= 3 && stored.value("domain", Json()) == "linear";
}

Suspect read_witness(const Json& stored) {
  if (stored.is_object() && stored.contains("witness")) return read_witness(stored["witness"]);
  const Json& request = member(stored, "request");
  const Count version = stored.contains("version") ? as_count(stored["version"], "version") : 1;
  const bool is_lie = version == 1 || !stored.contains("deviation");
  const Domain::Shape shape = has_linear_values(stored) ? Domain::Shape::linear : Domain::Shape::multi;
  const bool knows_domain =
      version < 3 || has_linear_values(stored) || (version == 4 && !stored.contains("domain"));
  if (version < 1 || version > 4 || (version == 2 && is_lie) || !knows_domain)
    throw InputError("this witness is of a version that this release does not know");
  const auto seed = read_seed(request);
  if (!seed) throw InputError("the witness's request has no seed");
  Auction auction = read_auction(request);
  for (const Property property : soundness_properties) {
    if (stored.contains("property") && stored["property"] == name_of(property))
      return Suspect{property, auction, *seed}.within({.domain = {shape}});
  }
  const Deviation deviation =
      is_lie ? Deviation::lie : named_in(every_deviation, stored["deviation"], "deviation");
  const Play play = is_lie ? Play{lone_report(stored)} : read_bidders(member(stored, "reports"));
  if (play.empty()) throw InputError("the witness has no report");
  Party::making(auction, deviation, play);
  return Suspect::playing(std::move(auction), *seed, deviation, play).within({.domain = {shape}});
}

}  // namespace peakwait
