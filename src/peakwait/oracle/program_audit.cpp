#include "peakwait/oracle/program_audit.hpp"

#include <algorithm>

#include "peakwait/audit/audit.hpp"
#include "peakwait/audit/audited_program.hpp"
#include "peakwait/audit/reports.hpp"
#include "peakwait/program/sales.hpp"

namespace peakwait {
namespace {

Count bids_that_count(const Bidder& bidder, Count supply) {
  return std::min(bidder.bids.units(), bidder.budget ? supply + 2 : max_units / 1'000'000);
}

/// Its bidders, bids and copies.
RequestSize request_size(const Auction& auction) {
  Count bids = 0;
  for (const Bidder& bidder : auction.bidders) bids += bids_that_count(bidder, auction.supply);
  return {std::ssize(auction.bidders), bids, auction.supply};
}

std::vector<Auction> auctions_given_in(const AuditPlan& plan) {
  std::vector<Auction> given;
  if (plan.given) given.push_back(*plan.given);
  std::ranges::transform(plan.study, std::back_inserter(given), &StudyRow::auction);
  return given;
}

/// What the user has asked for is never too large.
RequestSize least_size(const AuditPlan& plan) {
  const Domain& domain = plan.rules.domain;
  RequestSize least = {8, 32, 32};
  const auto allow = [&](const RequestSize& size) {
    std::ranges::transform(least, size, least.begin(),
                           [](Count old, Count part) { return std::max(old, part + part / 2); });
  };
  allow({domain.bidders.value_or(0), domain.bidders.value_or(0), domain.supply.value_or(0)});
  for (const Auction& auction : auctions_given_in(plan)) allow(request_size(auction));
  return least;
}

/// About two thirds as large, in each dimension that is above the least.
Auction one_step_smaller(Auction auction, const RequestSize& least) {
  const Count supply = auction.supply;
  const Count bids = request_size(auction)[1];
  if (std::ssize(auction.bidders) > least[0]) auction.bidders.resize(2 * auction.bidders.size() / 3);
  if (supply > least[2]) auction.supply = 2 * supply / 3;
  if (bids <= least[1] || 4 * request_size(auction)[1] <= 3 * bids) return auction;
  for (Bidder& bidder : auction.bidders)
    bidder.bids =
        BidProfile(stretch_of(bidder.bids, 0, std::max<Count>(2 * bids_that_count(bidder, supply) / 3, 1)));
  return auction;
}

/// A program that runs auctions, as the target of an audit.
struct AuctionProgram {
  AuditedProgram& program;
  AuditSession& session;
  bool compact;
  const Rules& rules = session.plan.rules;
  RequestSize least = least_size(session.plan);
  Ladder ladder{least};
  Count payment_decimals = 0;
  bool writes_long_decimals = false;

  Sale run(const Auction& auction, Seed seed) {
    const Json request = request_for(auction, seed);
    const auto rung = [&](Count steps_down) -> Rung {
      std::optional<Auction> smaller;
      for (Count step = 0; step < steps_down; ++step)
        smaller = one_step_smaller(smaller.value_or(auction), least);
      const RequestSize size = request_size(smaller ? *smaller : auction);
      return {smaller ? request_for(*smaller, seed) : request, size,
              size[0] > 16 || size[1] > 200 || size[2] > 200};
    };
    const Json reply =
        program.answer_in(session.is_exploring ? program.climb(ladder, rung) : program.ask(request), request);
    Sale sale = sale_in(auction, request, reply);
    for (const Rational& payment : sale.payments) {
      if (payment_decimals < 13 && !payment.is_integer())
        payment_decimals = std::max(payment_decimals, decimals_of(payment).value_or(13));
    }
    for (const char* amounts : {"copies", "payments"})
      writes_long_decimals = writes_long_decimals || std::ranges::any_of(reply[amounts], is_long_decimal);
    if (cost_of_run(auction) < 200'000) program.transcript.note(request, reply);
    return sale;
  }

  [[nodiscard]] bool has_rounded() const {
    return writes_long_decimals || program.wrote_a_number_in("payments") ||
           (rules.domain.divisible && program.wrote_a_number_in("copies"));
  }

  void ask_fresh_processes() const {
    std::vector<Exchange> runs;
    for (const auto& [property, witness] : session.found.witnesses) {
      const auto add = [&, seed = witness.seed](const Auction& auction, const Sale& sale) {
        runs.push_back({request_for(auction, seed), sale_json(auction, sale)});
      };
      add(witness.auction, witness.truthful);
      if (witness.is_lie() || side_property(property).is_online()) add(witness.changed(), witness.other);
    }
    program.ask_fresh_processes(runs, std::bind_front(&AuctionProgram::is_alike, this),
                                session.plan.time.has_value());
  }

  [[nodiscard]] Json request_for(const Auction& auction, Seed seed) const {
    Json request = seeded_request(auction, seed, compact);
    if (!rules.domain.kind().one_bid) return request;
    // Her one bid is then 0, and not missing.
    for (Json& bidder : request["bidders"]) {
      if (bidder["bids"].empty()) bidder["bids"].push_back(compact ? "0x1" : "0");
    }
    return request;
  }

  [[nodiscard]] Sale sale_in(const Auction& auction, const Json& request, const Json& reply) const {
    return read_sale(program, auction, request, reply, rules.domain.divisible);
  }

  [[nodiscard]] bool is_alike(const Exchange& earlier, const Json& reply) const {
    session.clock.tick();
    const Auction auction = read_auction(earlier.request);
    const Sale before = sale_in(auction, earlier.request, earlier.reply);
    const Sale now = sale_in(auction, earlier.request, reply);
    const Rational allowance = rules.allowance(auction.bidders) + rules.round_to;
    const Rational slack = rules.slack_in_copies(auction);
    for (Count k = 0; k < std::ssize(auction.bidders); ++k) {
      if (abs(before.share_of(k).copies - now.share_of(k).copies) > slack ||
          abs(at(before.payments, k) - at(now.payments, k)) > allowance)
        return false;
    }
    return true;
  }
};

void prepare_for_a_program(AuditPlan& plan, bool compact) {
  bool has_budgets = plan.wants_budgets;
  bool has_fractions = false;
  for (const Auction& auction : auctions_given_in(plan)) {
    require_sendable(auction, compact);
    has_budgets = has_budgets || auction.has_budgets();
    has_fractions = has_fractions || !PriceRange::of(auction.bidders).decimals;
  }
  // A budget makes prices such as 8/3, and a program gets those only if the user's own bids have them.
  plan.rules.domain.only_decimals = has_budgets && !has_fractions;
}

AuditReport run_stages(AuditSession& session, OutsideProgram& program, AuctionProgram& audited) try {
  return session.run({std::bind_front(&AuctionProgram::run, &audited)});
} catch (const NotRepeatable& how) {
  throw program.failure(std::string("it does not repeat itself: ") + how.what() +
                        ". Its answers depend on earlier requests, or on coins that are not from the seed, "
                        "so no gain could be trusted");
} catch (const Declined&) {
  throw program.failure(
      "it declined an auction that the audit cannot do without, or one that it had answered before");
} catch (const ProgramError& error) {
  if (!session.is_exploring || !session.plan.is_generated()) throw;
  throw ProgramError(
      std::string(error.what()) +
      "\nIf that auction is beyond its limits, it may reply \"unsupported\", or you can give --small.");
}

}  // namespace

AuditReport run_audit(const std::vector<std::string>& command, AuditPlan plan, Child::Duration patience,
                      bool compact) {
  plan.pace = Pace::program;
  plan.threads = 1;
  AuditSession session(std::move(plan));
  prepare_for_a_program(session.report.plan, compact);
  AuditedProgram program(command, patience, session.clock);
  AuctionProgram audited{program, session, compact};
  session.has_rounded = [&] { return audited.has_rounded(); };
  session.trace = [&](const Json& request) {
    return program.answer_in(program.ask(request, {.is_large = true}), request);
  };
  session.ask_fresh_processes = [&] { audited.ask_fresh_processes(); };

  AuditReport report = run_stages(session, program, audited);
  program.conclude(report, !report.findings.witnesses.empty());
  report.payment_decimals = audited.payment_decimals;
  report.too_slow = audited.ladder.too_slow();
  return report;
}

}  // namespace peakwait
