#include "peakwait/audit/audit.hpp"

#include <algorithm>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/program/messages.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

constexpr Count most_bids_listed = 1000;

Deviation deviation_named(const std::string& name) {
  const auto* found =
      std::ranges::find_if(every_deviation, [&](Deviation each) { return name == name_of(each); });
  if (found == every_deviation.end()) throw InputError("there is no deviation " + in_quotes(name));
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
    json["reports"] = bidders_json(suspect.play, most_bids_listed);
  } else if (suspect.is_lie()) {
    const Bidder& report = suspect.play.front();
    json["bidder"] = report.id;
    json["report"] = bids_json(report.bids, most_bids_listed);
    if (report.budget) json["reported_budget"] = exact_text(*report.budget);
  }
  if (suspect.kind().is_linear) json.update({{"version", 3}, {"domain", suspect.kind().name}});
  if (suspect.property > Property::nothing_taken_back) json["version"] = 4;
  return json;
}

Suspect read_witness(const Json& stored) {
  if (stored.is_object() && stored.contains("witness")) return read_witness(stored["witness"]);
  const Json& request = member(stored, "request");
  const Count version = stored.contains("version") ? as_count(stored["version"], "version") : 1;
  const bool is_lone = version == 1 || !stored.contains("deviation");
  const bool is_linear = version >= 3 && stored.value("domain", Json()) == "linear";
  const bool knows_domain = version < 3 || is_linear || (version == 4 && !stored.contains("domain"));
  if (version < 1 || version > 4 || (version == 2 && is_lone) || !knows_domain)
    throw InputError("this witness is of a version that this release does not know");
  const Rational seed = as_rational(member(request, "seed"), "seed");
  if (!seed.is_integer() || seed < 0 || seed > std::numeric_limits<Seed>::max())
    throw InputError("a seed is a whole number from 0 to 2^64 − 1");
  Suspect suspect{Property::truthful, read_auction(request), std::stoull(seed.str())};
  if (is_linear) suspect.shape = Domain::Shape::linear;
  for (const SideProperty& row : side_properties()) {
    if (stored.value("property", Json()) == row.name) suspect.property = row.property;
  }
  if (!suspect.is_lie()) return suspect;
  if (!is_lone) suspect.deviation = deviation_named(as_text(stored["deviation"], "deviation"));
  suspect.play = is_lone ? Play{lone_report(stored)} : read_bidders(member(stored, "reports"));
  if (suspect.play.empty()) throw InputError("the witness has no report");
  (void)suspect.party();
  return suspect;
}

Json sale_json(const Auction& auction, const Sale& sale) {
  Json json = outcome_json(auction, sale);
  Count k = 0;
  for (Json& copies : json["copies"]) {
    if (!sale.parts.empty()) copies = sale.share_of(k++).copies;
  }
  return json;
}

}  // namespace peakwait
