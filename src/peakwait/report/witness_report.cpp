#include "peakwait/report/audit_parts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "peakwait/audit/betting.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/text/escape.hpp"

namespace peakwait {
namespace {

std::string copies_text(const Rational& amount) {
  return amount.is_integer() ? counted(amount.to_count(), "copy") : amount_text(amount) + " copies";
}

std::string fate_of(const Bidder& truth, const Share& share, const Suspect& suspect) {
  const auto worth = suspect.kind().utility(truth, share);
  return fmt::format("wins {} and pays {}: {}", copies_text(share.copies), amount_text(share.payment),
                     worth ? "utility " + amount_text(*worth) : "more than her budget");
}

std::string reports_in(const Play& play) {
  std::vector<std::string> each;
  for (const Bidder& report : play) each.push_back(type_of(report) + " as " + printable(report.id));
  return fmt::format("{}", fmt::join(each, " and "));
}

std::string winners_in(const Auction& auction, const Sale& sale) {
  std::vector<std::string> each;
  for (Count k = 0; k < std::ssize(auction.bidders) && each.size() <= 30; ++k) {
    if (const Rational won = sale.share_of(k).copies; won > 0)
      each.push_back(each.size() == 30 ? "…"
                                       : amount_text(won) + " to " + printable(at(auction.bidders, k).id));
  }
  return each.empty() ? "" : fmt::format(": {}", fmt::join(each, ", "));
}

std::string side_failure_story(const AuditWitness& witness) {
  const SideProperty& row = side_property(witness.property);
  std::string text;
  if (const auto k = witness.bidder) {
    const Bidder& her = at(witness.auction.bidders, *k);
    text = fmt::format("Telling the truth, {} {}.\n", printable(her.id),
                       fate_of(her, witness.truthful.share_of(*k), witness));
    if (row.is_online())
      text += fmt::format("With one more copy she {}. ", fate_of(her, witness.other.share_of(*k), witness));
  } else {
    text = "It sells " + copies_text(witness.truthful.amount_sold());
    if (row.is_online()) text += ". With one more it sells " + copies_text(witness.other.amount_sold());
    if (row.unit == SideProperty::Unit::value)
      text += fmt::format("{}.\nThe highest bids come to {} more",
                          winners_in(witness.auction, witness.truthful), amount_text(witness.amount));
    text += ", ";
  }
  text += row.sentence + std::string(".\n");
  if (row.is_online())
    text += "If the mechanism knows the supply in advance that is no fault: give --offline.\n";
  if (witness.average) text += average_sentence(*witness.average, "amount") + '\n';
  return text;
}

/// What may lie behind a program's failure, where both this case and its other answers suggest it.
std::string likely_cause(const AuditWitness& witness, const AuditReport& report) {
  if (report.plan.pace != Pace::program) return "";
  if (witness.is_lie() && witness.average && witness.average->varies && !witness.holds_on_average()) {
    return "The lie may only shift the coins, as when one generator serves every draw. Give each draw a "
           "stream of its\n"
           "own, made from the seed alone. If it is meant to be truthful only on average, give --notion "
           "expectation.\n";
  }
  if (!witness.is_lie() && side_property(witness.property).unit != SideProperty::Unit::payment) return "";
  const auto is_decimal = [](const Rational& payment) {
    return !payment.is_integer() && decimals_of(payment);
  };
  if (!report.plan.tolerance && report.tolerance == 0 && witness.is_tiny() &&
      (std::ranges::any_of(witness.truthful.payments, is_decimal) ||
       std::ranges::any_of(witness.other.payments, is_decimal))) {
    return "That is tiny beside the bids. The amounts came as strings, which are taken as exact; if they "
           "are\n"
           "rounded, give --tolerance 1e-6.\n";
  }
  const PriceRange paid{std::max<Count>(report.payment_decimals, 2)};
  if (report.payment_decimals > 12 || witness.amount > power(10, -*paid.decimals) ||
      (paid.contains(witness.auction.bidders) && paid.contains(witness.play)))
    return "";
  return fmt::format(
      "Rounding could explain that: the payments are multiples of {0}, and the bids are finer.\n"
      "If the program rounds on purpose, give --round-to {0}.\n",
      exact_text(power(10, -*paid.decimals)));
}

std::string coalition_story(const AuditWitness& witness) {
  const Party party = witness.party();
  std::string text;
  for (Count k = 0; k < party.size(); ++k) {
    const Bidder& her = party.values(k, witness.auction);
    text += fmt::format("With all telling the truth, {} {}.\nIn the coalition she reports {}, and {}.\n",
                        printable(her.id), fate_of(her, party.share(k, witness.truthful), witness),
                        type_of(at(witness.play, k)), fate_of(her, party.share(k, witness.other), witness));
  }
  return text;
}

std::string move_story(const AuditWitness& witness) {
  if (witness.deviation == Deviation::coalition) return coalition_story(witness);
  const Party party = witness.party();
  const Share before = party.share(0, witness.truthful);
  const Share after = party.share(0, witness.other);
  if (witness.deviation == Deviation::shill) {
    return fmt::format("The bidders pay {} in all.\nWhen the seller bids {}, they pay {}.\n",
                       amount_text(-before.payment), reports_in(witness.play), amount_text(-after.payment));
  }
  const Bidder& her = party.values(0, witness.auction);
  return fmt::format("Telling the truth, {} {}.\nReporting {}, she {}.\n", printable(her.id),
                     fate_of(her, before, witness),
                     witness.play.size() == 1 ? type_of(witness.play.front()) : reports_in(witness.play),
                     fate_of(her, after, witness));
}

std::string side_payments_sentence(const AuditWitness& witness, const AuditReport& report) {
  const Play& play = witness.play;
  const std::vector<Rational> gains = witness.member_gains();
  const bool estimated = witness.holds_on_average() && witness.average->shown == AverageShown::by_test;
  const char* over_coins = witness.holds_on_average() ? "On average" : "For these coins";
  std::vector<std::string> each;
  for (std::size_t k = 0; k < gains.size(); ++k)
    each.push_back(printable(play[k].id) + " gains " +
                   (estimated ? "about " + rounded_text(gains[k]) : readable_text(gains[k])));
  return fmt::format("{}, {}: {}.\n", report.uses_coins ? over_coins : "So", fmt::join(each, " and "),
                     witness.needs_side_payments(report.plan.rules)
                         ? "not every member gains, so this coalition needs side payments"
                         : "every member gains, so it needs no side payments");
}

std::string gain_story(const AuditWitness& witness, const AuditReport& report) {
  const Deviation deviation = witness.deviation;
  constexpr std::array gainers = {"the lie", "she", "the coalition", "the seller"};
  std::string text =
      move_story(witness) + fmt::format("{} {} gains {}.", report.uses_coins ? "For these coins" : "So",
                                        gainers.at(static_cast<std::size_t>(deviation)),
                                        amount_text(witness.amount));
  text +=
      witness.average && report.uses_coins ? ' ' + average_sentence(*witness.average, "gain") + '\n' : "\n";
  return deviation == Deviation::coalition ? text + side_payments_sentence(witness, report) : text;
}

}  // namespace

std::string amount_text(const Rational& amount) {
  const std::string exact = exact_text(amount);
  return exact.size() <= 24 && exact.find('/') == std::string::npos ? exact : readable_text(amount);
}

std::string average_sentence(const ExpectedGain& average, const std::string& what) {
  if (!average.value) return "With other coins the lie costs her more than her budget.";
  if (!average.seeds)
    return fmt::format("In expectation over every split and coin the {} is {}.", what,
                       readable_text(*average.value));
  if (average.shown == AverageShown::every_seed)
    return fmt::format(
        "The {} was the same on each of {} fresh seeds, and no seed changed any outcome. Rarer coins could "
        "still matter.",
        what, *average.seeds);
  std::string mean =
      fmt::format("Over {} fresh seeds the mean {} is {}, which is only an estimate of the expectation.",
                  *average.seeds, what, rounded_text(*average.value));
  if (average.shown == AverageShown::no) return mean;
  return mean + fmt::format(
                    "\nA test finds it positive, with an error probability of at most {}, if no coins can "
                    "make it less than −{}.",
                    rounded_text(BettingTest::error_probability()), rounded_text(average.assumed_worst_loss));
}

std::string type_of(const Bidder& bidder) {
  std::string bids = bidder.bids.str();
  if (bidder.budget && bidder.bids.tiers().size() == 1 && bidder.bids.units() == max_units)
    bids = exact_text(bidder.bids.price(1)) + " for any number of copies";
  if (bids.size() > 200)
    bids = fmt::format("{},… {} in all", bids.substr(0, bids.rfind(',', 100)),
                       counted(bidder.bids.units(), "bid"));
  return (bidder.bids.units() == 0 ? "nothing" : '(' + bids + ')') +
         (bidder.budget ? " with a budget of " + exact_text(*bidder.budget) : "");
}

std::string replay_command(const Json& stored, const AuditReport& report) {
  const std::string witness = shell_word(one_line(stored));
  const std::string replay = shell_word(report.invoked_as) + " audit --replay ";
  // Linux passes no argument of over 128 KiB to a program, but printf is part of the shell.
  std::string command =
      witness.size() < 100'000 ? replay + witness : "printf %s " + witness + " | " + replay + "/dev/stdin";
  for (const std::string& argument : report.arguments) command += ' ' + shell_word(argument);
  return command;
}

Json witness_json(const AuditWitness& witness, const AuditReport& report) {
  Json json = suspect_json(witness);
  json["bidder"] = witness.bidder ? Json(at(witness.auction.bidders, *witness.bidder).id) : Json();
  json["truthful"] = sale_json(witness.auction, witness.truthful);
  json[witness.is_lie() ? "lying" : "with_one_more_copy"] = sale_json(witness.changed(), witness.other);
  if (witness.is_lie()) {
    const ExpectedGain average = witness.average.value_or(ExpectedGain{{}, 0});
    json["gain"] = witness.amount;
    json["expected_gain"] = or_null(average.value);
    json["expected_gain_seeds"] = or_null(average.seeds);
    const bool pays = witness.holds_on_average() || !report.uses_coins;
    json["pays_on_average"] = pays || !average.seeds ? Json(pays) : Json();
    const bool tested = average.shown == AverageShown::by_test;
    json["error_probability"] = tested ? Json(BettingTest::error_probability()) : Json();
    json["assumed_worst_loss"] = tested ? Json(average.assumed_worst_loss) : Json();
  }
  if (witness.deviation == Deviation::coalition) {
    json["member_gains"] = witness.member_gains();
    json["needs_side_payments"] = witness.needs_side_payments(report.plan.rules);
  }
  json["replay"] = replay_command(suspect_json(witness), report);
  return json;
}

std::string story_of(const AuditWitness& witness, const AuditReport& report) {
  const Auction& auction = witness.auction;
  std::string text = "\nWith " + counted(auction.supply, "copy");
  if (report.uses_gamma) text += (report.uses_coins ? ", γ = " : " and γ = ") + auction.gamma.str();
  text += report.uses_coins ? fmt::format(" and the coins of seed {}:\n", witness.seed) : ":\n";
  Count left_out = 0;
  for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
    const Bidder& each = at(auction.bidders, k);
    if (k >= 30 && witness.bidder != k) {
      ++left_out;
    } else {
      text += fmt::format("  {} truly values {}{}.\n", printable(each.id), type_of(each),
                          witness.kind().is_linear ? " for every copy" : "");
    }
  }
  if (left_out > 0) text += fmt::format("  The witness has {} more.\n", counted(left_out, "bidder"));
  text += witness.is_lie() ? gain_story(witness, report) : side_failure_story(witness);
  text += likely_cause(witness, report);
  return text + "Replay it with:\n  " + replay_command(suspect_json(witness), report) + '\n';
}

}  // namespace peakwait
