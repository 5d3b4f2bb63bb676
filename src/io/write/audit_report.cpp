#include "io/write/audit_report.hpp"

#include <fmt/core.h>

#include "exact/numerals.hpp"
#include "io/escape.hpp"
#include "io/messages.hpp"

namespace peakwait {
namespace {

constexpr Count witness_version = 1;
constexpr Count most_bids_listed = 1000;

/// Only what a replay needs.
Json suspect_json(const Suspect& suspect) {
  Json json = {
      {"version", witness_version},
      {"property", name_of(suspect.property)},
      {"request", with_member(auction_request(suspect.auction, most_bids_listed), "seed", suspect.seed)}};
  if (const auto& report = suspect.report) {
    json["bidder"] = report->id;
    json["report"] = bids_json(report->bids, most_bids_listed);
    if (report->budget) json["reported_budget"] = exact_text(*report->budget);
  }
  return json;
}

std::string replay_command(const Suspect& suspect, const AuditReport& report) {
  std::string command = "./run audit --replay " + shell_word(one_line(suspect_json(suspect)));
  for (const std::string& argument : report.arguments) command += ' ' + shell_word(argument);
  return command;
}

Json audit_witness_json(const AuditWitness& witness, const AuditReport& report) {
  const auto& [suspect, bidder, truthful, changed, gain] = witness.violation;
  Json json = suspect_json(suspect);
  json["bidder"] = bidder ? Json(at(suspect.auction.bidders, *bidder).id) : Json();
  json["truthful"] = outcome_json(suspect.auction, truthful);
  json[suspect.report ? "lying" : "with_one_more_copy"] = outcome_json(suspect.auction, changed);
  if (const auto& expected = witness.expected_gain) {
    json["gain"] = gain;
    json["expected_gain"] = or_null(expected->value);
    json["expected_gain_seeds"] = or_null(expected->seeds);
  }
  json["replay"] = replay_command(suspect, report);
  return json;
}

std::string type_of(const Bidder& bidder) {
  return (bidder.bids.units() == 0 ? "nothing" : '(' + bidder.bids.str() + ')') +
         (bidder.budget ? " with a budget of " + exact_text(*bidder.budget) : "");
}

std::string fate_of(const Auction& auction, Count bidder, const Outcome& outcome) {
  const auto worth = utility(auction, bidder, outcome);
  return fmt::format("wins {} and pays {}: {}", counted(at(outcome.copies, bidder), "copy"),
                     readable_text(at(outcome.payments, bidder)),
                     worth ? "utility " + readable_text(*worth) : "more than her budget");
}

std::string expectation_sentence(const ExpectedGain& expected) {
  if (!expected.value) return "With other coins the lie costs her more than her budget.";
  if (!expected.seeds)
    return fmt::format("In expectation over every split and coin the gain is {}.",
                       readable_text(*expected.value));
  return fmt::format("Over {} seeds the mean gain is {}, which is only an estimate of the expectation.",
                     *expected.seeds, rounded_text(*expected.value));
}

std::string story_of(const AuditWitness& witness) {
  const auto& [suspect, bidder, truthful, changed, gain] = witness.violation;
  const Auction& auction = suspect.auction;
  std::string text = fmt::format("\nWith {}, γ = {} and the coins of seed {}:\n",
                                 counted(auction.supply, "copy"), auction.gamma.str(), suspect.seed);
  for (const Bidder& each : auction.bidders)
    text += fmt::format("  {} truly values {}.\n", printable(each.id), type_of(each));
  if (!bidder)
    return text +
           fmt::format("It sells {}, which is more than the supply.\n", counted(truthful.sold(), "copy"));
  text += fmt::format("Telling the truth, {} {}.\n", printable(at(auction.bidders, *bidder).id),
                      fate_of(auction, *bidder, truthful));
  switch (suspect.property) {
    case Property::no_loss: return text + "A truthful bidder should never lose money.\n";
    case Property::no_negative_payment: return text + "A payment should never be negative.\n";
    case Property::nothing_taken_back:
      return text + fmt::format("With one more copy she {}. A copy was taken back.\n",
                                fate_of(auction, *bidder, changed));
    default:
      return text + fmt::format("Reporting {}, she {}.\nFor these coins the lie gains {}. {}\n",
                                type_of(*suspect.report), fate_of(auction, *bidder, changed),
                                readable_text(gain), expectation_sentence(*witness.expected_gain));
  }
}

const char* verdict_of(const AuditReport& report) {
  if (report.witnesses.empty()) return "no-gain-found";
  return report.witnesses.front().violation.suspect.report ? "manipulable" : "unsound";
}

bool is_exhaustive(const AuditReport& report) {
  return report.kind == AuditReport::Kind::given_bids && report.findings.exhaustive_auctions == 1;
}

std::string coverage_sentence(const AuditReport& report) {
  const Findings& found = report.findings;
  if (report.kind == AuditReport::Kind::replay) return "Replayed one witness.";
  const std::string tried = "Made " + counted(found.reports_tried, "run") + " with a misreport";
  if (is_exhaustive(report))
    return tried + ": exhaustive over the grid of reports, for every bidder, split and coin.";
  if (report.kind == AuditReport::Kind::given_bids) {
    return fmt::format("{}: {}sampled from seed {}, not exhaustive.", tried,
                       found.whole_grid ? "the whole grid of reports, but with coins " : "", *report.seed);
  }
  return fmt::format("{} in {} sampled from seed {}; {} of them exhaustively over the grid of reports.",
                     tried, counted(found.auctions, "auction"), *report.seed, found.exhaustive_auctions);
}

}  // namespace

Json to_json(const AuditReport& report) {
  const Findings& found = report.findings;
  Json witnesses = Json::array();
  for (const AuditWitness& witness : report.witnesses)
    witnesses.push_back(audit_witness_json(witness, report));
  return {
      {"verdict", verdict_of(report)},
      {"mechanism", report.mechanism},
      {"reports_tried", found.reports_tried},
      {"exhaustive", is_exhaustive(report)},
      {"auctions", found.auctions},
      {"exhaustive_auctions", found.exhaustive_auctions},
      {"largest_gain", found.largest_gain},
      {"largest_expected_gain", found.exhaustive_auctions > 0 ? Json(found.largest_expected_gain) : Json()},
      {"seed", or_null(report.seed)},
      {"witness", witnesses.empty() ? Json() : witnesses.front()},
      {"witnesses", witnesses}};
}

std::string to_text(const AuditReport& report) {
  std::string text =
      fmt::format("{}: {}\n{}\n", printable(report.mechanism), verdict_of(report), coverage_sentence(report));
  if (report.witnesses.empty() && report.kind != AuditReport::Kind::replay) {
    text +=
        fmt::format("The largest gain is {} for fixed coins, and so no lie tried gains in expectation{}.\n",
                    report.findings.largest_gain.str(), is_exhaustive(report) ? "" : " over the coins tried");
    text +=
        "No truthful bidder lost money, no payment was negative, no more than the supply was sold, and no "
        "copy was taken back.\n"
        "That is evidence, not proof.\n";
  }
  for (const AuditWitness& witness : report.witnesses) {
    text += story_of(witness) + "Replay it with:\n  " +
            printable(replay_command(witness.violation.suspect, report)) + '\n';
  }
  return text;
}

Suspect read_witness(const Json& stored) {
  if (stored.is_object() && stored.contains("witness")) return read_witness(stored["witness"]);
  const Json& request = member(stored, "request");
  if (stored.contains("version") && as_count(stored["version"], "version") != witness_version) {
    throw InputError("this witness is of a version that this release does not know");
  }
  const auto seed = read_seed(request);
  if (!seed) throw InputError("the witness's request has no seed");
  Suspect suspect{Property::truthful, read_auction(request), *seed};
  for (const Property property : soundness_properties) {
    if (stored.contains("property") && stored["property"] == name_of(property)) suspect.property = property;
  }
  if (suspect.property != Property::truthful) return suspect;
  suspect.report = {as_text(member(stored, "bidder"), "bidder"),
                    BidProfile(read_levels(member(stored, "report")))};
  if (stored.contains("reported_budget"))
    suspect.report->budget = abs(as_rational(stored["reported_budget"], "reported_budget"));
  return suspect;
}

}  // namespace peakwait
