#include "peakwait/audit/proof.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "peakwait/audit/reports.hpp"
#include "peakwait/examples/auctions.hpp"

namespace peakwait {
namespace {

using prove::NoProof;

/// The size that was asked for, or else the usual one, within the domain.
ProofSize size_to_prove(const AuditPlan& plan) {
  const Domain& domain = plan.rules.domain;
  const bool is_usual = plan.proof->bidders == 0;
  ProofSize size = *plan.proof;
  if (is_usual)
    size = {domain.bidders.value_or(domain.kind().one_bid ? 4 : 3), domain.bidders > 3 ? 1 : 2,
            domain.supply.value_or(3)};
  if (plan.rules.deviation != Deviation::lie)
    throw NoProof("Only a single bidder's lies can be ruled out by a proof.");
  if (is_usual && size.bidders > 5)
    throw NoProof("It has more bidders than a proof takes, unless its size is given.");
  if (domain.bidders > size.bidders || domain.supply > size.supply)
    throw NoProof("The domain has no auction of that size.");
  return {domain.bidders.value_or(size.bidders), domain.kind().one_bid ? 1 : size.bids,
          domain.supply.value_or(size.supply)};
}

/// Steps to the next way in which each bidder has from `least` to `most` bids. False after the last.
bool next_lengths(Lengths& lengths, Count least, Count most) {
  for (Count& length : lengths) {
    if (++length <= most) return true;
    length = least;
  }
  return false;
}

struct Prover {
  AuditSession& session;
  Proof proof;
  const Rules& rules = session.plan.rules;
  Count first_supply = rules.domain.supply.value_or(1);
  Rational gamma = session.plan.gamma.value_or(Auction().gamma);
  Deadline for_the_first_few{{}, std::chrono::milliseconds(1500)};

  /// The bids keep their places, even where two are equal.
  [[nodiscard]] Json request_at(const Lengths& lengths, const prove::Point& point, Seed seed) const {
    Json request = {{"op", "trace"},
                    {"bidders", Json::array()},
                    {"supplies", Json::array()},
                    {"gamma", gamma},
                    {"seed", seed}};
    auto bid = point.begin();
    for (Count who = 0; who < std::ssize(lengths); bid += at(lengths, who++))
      request["bidders"].push_back(
          {{"id", bidder_name(who)}, {"bids", prove::Point(bid, bid + at(lengths, who))}});
    for (Count supply = first_supply; supply <= proof.size.supply; ++supply)
      request["supplies"].push_back(supply);
    return request;
  }

  TracedRegion region_at(const Lengths& lengths, const prove::Point& point, Seed seed) {
    session.clock.tick();
    const bool is_usual = session.plan.proof->bidders == 0;
    if (++proof.regions == 30 && is_usual && for_the_first_few.passed())
      throw NoProof("It is too slow for the thousands of runs that a proof takes.");
    if (proof.regions > (is_usual ? 30'000 : 1'000'000))
      throw NoProof(fmt::format("It tells more than {} regions of prices apart.", proof.regions - 1));
    const Json reply = session.trace(request_at(lengths, point, seed));
    TracedRegion region{read_path(reply), {}};
    note_what_is_fixed(reply, gamma, proof);
    for (const Json& each : member(reply, "sales")) {
      TracedSale& sale = region.sales.emplace_back();
      for (Count who = 0; who < std::ssize(lengths); ++who) {
        sale.copies.push_back(as_rational(member(each, "copies").value(bidder_name(who), Json(0)), "copies"));
        sale.payments.push_back(
            read_form(member(each, "payments").value(bidder_name(who), Json::array()), 0));
        if (sale.copies.back() < 0 || (!rules.domain.divisible && !sale.copies.back().is_integer()))
          throw NoProof("At some prices it sells a number of copies that cannot be sold.");
      }
    }
    return region;
  }

  std::vector<TracedRegion> regions_of(const Lengths& lengths, Seed seed) {
    std::vector<TracedRegion> regions;
    const auto run = [&](const prove::Point& point) {
      return std::move(regions.emplace_back(region_at(lengths, point, seed)).path);
    };
    auto paths = prove::explore(std::reduce(lengths.begin(), lengths.end()),
                                domain_of_bids(lengths, rules.domain.prices), run);
    for (std::size_t k = 0; k < paths.size(); ++k) regions[k].path = std::move(paths[k]);
    std::ranges::sort(regions, {}, &TracedRegion::path);
    return regions;
  }

  /// An auction of the search, cut down to size, must lie in a region that predicts its outcome.
  void check_prediction(const std::map<Count, TracedFunction>& by_bidders, Seed seed, Chance& chance) {
    Auction auction = rules.domain.fitted(session.plan.generate(chance));
    auction = {auction.bidders, chance.uniform(first_supply, proof.size.supply), gamma};
    auction.bidders.resize(std::min(auction.bidders.size(), static_cast<std::size_t>(proof.size.bidders)));
    Lengths lengths;
    prove::Point point;
    for (Bidder& her : auction.bidders) {
      her = {bidder_name(std::ssize(lengths)), BidProfile(stretch_of(her.bids, 0, proof.size.bids))};
      lengths.push_back(her.bids.units());
      std::ranges::copy(her.bids.prices(), std::back_inserter(point));
    }
    const auto holds = [&](const prove::Condition& each) { return each.holds_at(point); };
    const auto& regions = by_bidders.at(std::ssize(lengths)).at(lengths);
    const auto region = std::ranges::find_if(
        regions, [&](const TracedRegion& each) { return std::ranges::all_of(each.path, holds); });
    if (region == regions.end()) throw NoProof("An auction of the search lies in none of its regions.");
    // On a region's edge, floating point may fall to either side.
    if (std::ranges::any_of(region->path,
                            [&](const prove::Condition& each) { return each.form.at(point) == 0; }))
      return;
    const TracedSale& predicted = at(region->sales, auction.supply - first_supply);
    const Sale sale = session.target.run(auction, seed);
    for (Count who = 0; who < std::ssize(lengths); ++who) {
      const auto [copies, payment] = sale.share_of(who);
      if (abs(copies - at(predicted.copies, who)) > rules.slack_in_copies(auction) ||
          abs(payment - at(predicted.payments, who).at(point)) > rules.allowance(auction.bidders))
        throw NoProof("A plain run on " + to_text(auction.bidders) + " differs from what tracing predicts.");
    }
  }

  bool finds_a_lie(const TracedFunction& function, Seed seed) {
    for (Count supply = first_supply; supply <= proof.size.supply; ++supply) {
      const auto lie = find_lie(function, supply - first_supply,
                                {Property::truthful, {{}, supply, gamma}, seed}, rules, session.clock);
      if (!lie) continue;
      const auto witness = examine(session.target, *lie, rules);
      if (!witness) throw NoProof("In exact arithmetic a lie pays, but plain runs do not confirm it.");
      session.found.record(*witness, rules);
      return true;
    }
    return false;
  }

  /// Small auctions come first, since they have far fewer regions and show most lies.
  bool holds_for(Seed seed) {
    const Count least = rules.domain.kind().one_bid ? 1 : 0;
    std::map<Count, TracedFunction> by_bidders;
    for (Count most = 1; most <= proof.size.bids; ++most) {
      for (Count bidders = rules.domain.bidders.value_or(1); bidders <= proof.size.bidders; ++bidders) {
        TracedFunction& function = by_bidders[bidders];
        Lengths lengths(static_cast<std::size_t>(bidders), least);
        do {
          if (!function.contains(lengths)) function.emplace(lengths, regions_of(lengths, seed));
        } while (next_lengths(lengths, least, most));
        if (finds_a_lie(function, seed)) return false;
      }
    }
    SeededChance chance(session.plan.seed);
    for (Count sample = 0; sample < 200; ++sample) check_prediction(by_bidders, seed, chance);
    return true;
  }
};

}  // namespace

prove::Form read_form(const Json& terms, std::size_t first) {
  prove::Form form;
  for (std::size_t k = first; k < terms.size(); ++k)
    form.terms.push_back(terms[k].is_number_unsigned() && terms[k] == 0 ? 0
                                                                        : as_rational(terms[k], "a term"));
  return form;
}

void note_what_is_fixed(const Json& reply, const Rational& gamma, Proof& proof) {
  for (const Json& name : member(reply, "named")) {
    if (name == "seed") proof.seeds = {0, 1, 2};
    if (name == "gamma") proof.gamma = gamma;
    if (name == "budgets") proof.leaves_out_budgets = true;
  }
}

prove::Path read_path(const Json& reply) {
  if (reply.contains("lost")) throw NoProof(as_text(reply["lost"], "the reason"));
  prove::Path path;
  for (const Json& each : member(reply, "path"))
    path.push_back({read_form(each, 1), each.at(0).get<prove::Signs>()});
  return path;
}

void attempt_proof(AuditReport& report, const std::function<std::optional<Proof>()>& prove) try {
  if (report.plan.rules.notion != Notion::universal)
    throw NoProof("A proof is for fixed coins, and cannot show truthfulness on average.");
  report.why_no_proof = "There was no time to finish it.";
  report.proof = prove();
  report.why_no_proof.reset();
} catch (const NoProof& reason) {
  report.why_no_proof = reason.what();
} catch (const Declined&) {
  report.why_no_proof = "It declines some of what was to be proved.";
} catch (const InputError& error) {
  report.why_no_proof = fmt::format("Its trace cannot be read: {}.", error.what());
}

void prove_truthful(AuditSession& session) {
  AuditReport& report = session.report;
  if (!session.plan.proof || !session.trace || !session.plan.seeks_lies() || session.found.has_lie() ||
      report.tested_nothing() || !report.untested().empty())
    return;
  attempt_proof(report, [&] {
    const Proof of_that_size{size_to_prove(session.plan)};
    Prover prover{session, of_that_size};
    for (Seed seed = 0; prover.proof.takes(seed) && !session.is_disproved; ++seed)
      session.is_disproved = !prover.holds_for(seed);
    return session.is_disproved ? std::nullopt : std::optional(prover.proof);
  });
}

}  // namespace peakwait
