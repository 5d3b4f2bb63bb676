#include "peakwait/oracle/program_audit.hpp"

#include "peakwait/examples/price_range.hpp"
#include "peakwait/oracle/audit_pacer.hpp"
#include "peakwait/oracle/memory.hpp"
#include "peakwait/oracle/messages.hpp"

namespace peakwait {
namespace {

using namespace std::chrono_literals;

/// Does the work, and blames the program if it contradicts itself.
void blaming_the_program(const std::function<void()>& work) try { work(); } catch (const TwoAnswers& two) {
  const Auction& auction = two.request.auction;
  throw bad_reply(
      with_member(auction_request(auction, 1000), "seed", two.request.seed),
      {sale_json(auction, two.answers[0]), sale_json(auction, two.answers[1])},
      "it does not repeat itself: one request and seed got two different replies. Its answers depend on "
      "earlier requests, or on coins that are not from the seed, so no gain could be trusted");
} catch (const NotRepeatable&) {
  throw ProgramError(
      "it does not repeat itself: a failure that it showed once did not come again. Its answers depend on "
      "earlier requests, or on coins that are not from the seed");
} catch (const Declined&) {
  throw ProgramError(
      "it declined an auction that the audit cannot do without, or one that it had answered before");
}

void ask_fresh_processes(MemoryCheck& memory, const Target& target, AuditSession& session) {
  AuditReport& report = session.report;
  if (!memory.saw_an_answer() && report.findings.coverage.declined > 0)
    throw ProgramError("it declined every seeded auction, which is all that an audit sends");
  if (!memory.saw_an_answer() || session.plan.stored || session.clock.is_interrupted()) return;
  const bool confirmed = session.clock.stage("asking a fresh process", AuditClock::no_percent, 8s, [&] {
    for (const AuditWitness& witness : report.witnesses) memory.confirm(target, witness.violation);
  });
  if (!confirmed)
    report.warnings.emplace_back("There was no time to confirm the witness in a fresh process.");
  if (confirmed)
    session.clock.stage("asking a fresh process", AuditClock::no_percent, 2s,
                        [&] { memory.ask_again(target); });
  if (memory.varies_by_process())
    report.warnings.emplace_back(
        "Its answer to one request changes from process to process, so a witness may not replay.");
}

/// Where each bidder has one bid, a value of 0 is sent as that bid, and not as an empty list.
Responder sending_zero_bids(const Responder& ask, bool compact) {
  return [=](std::vector<Json> requests) {
    for (Json& request : requests) {
      for (Json& bidder : request["bidders"]) {
        if (bidder["bids"].empty()) bidder["bids"].push_back(compact ? "0x1" : "0");
      }
    }
    return ask(requests);
  };
}

/// Whether an amount is a decimal with as many digits as floating point prints.
bool is_long_decimal(const Json& amount) {
  std::string text = amount.is_string() ? amount.get<std::string>() : "";
  if (text.find('.') == std::string::npos) return false;
  text.resize(std::min(text.size(), text.find_first_of("eE")));
  std::erase(text, '.');
  const std::size_t first = text.find_first_not_of("-0");
  return first != std::string::npos && text.find_last_not_of('0') - first + 1 >= 15;
}

void prepare_for_a_program(AuditPlan& plan, bool compact) {
  bool has_budgets = plan.wants_budgets;
  bool has_fractions = false;
  const auto prepare = [&](const Auction& auction) {
    if (!compact) require_listable(auction, 20'000);
    require_one_line(auction);
    has_budgets = has_budgets || auction.has_budgets();
    has_fractions = has_fractions || !PriceRange::of(auction.bidders).decimals;
  };
  if (plan.given) prepare(*plan.given);
  for (const StudyRow& row : plan.study) prepare(row.auction);
  // A budget makes prices such as 8/3, and a program gets those only if the user's own bids have them.
  plan.rules.domain.only_decimals = has_budgets && !has_fractions;
}

}  // namespace

void require_repeatable(const Target& target, const std::function<Auction(Chance&)>& generate) {
  blaming_the_program([&] { check_repeatable(target, generate, 40); });
}

AuditReport run_audit(const std::vector<std::string>& command, AuditPlan plan, Child::Duration patience,
                      bool compact) {
  plan.pace = Pace::program;
  plan.threads = 1;
  AuditSession session(std::move(plan));
  prepare_for_a_program(session.plan, compact);
  AuditReport& report = session.report;
  const bool divisible = report.rules.domain.divisible;
  Program program(command, patience);
  program.while_waiting([&] { session.clock.keep_waiting(); });
  bool pays_in_long_decimals = false;
  session.has_rounded = [&] {
    return pays_in_long_decimals || program.pays_in_numbers() || (divisible && program.sells_in_numbers());
  };
  try {
    program.converse([&](const Responder& ask) {
      const bool one_bid = report.rules.domain.kind().one_bid;
      Json reply;
      const Responder keeping = [&](const std::vector<Json>& requests) {
        return std::vector{reply = ask(requests).front()};
      };
      const Target plain =
          target_of(one_bid ? sending_zero_bids(keeping, compact) : keeping, compact, divisible);
      AuditPacer pacer(Target::selling([&](const Auction& auction, Seed seed) {
                         Sale sale = plain.run(auction, seed);
                         pays_in_long_decimals = pays_in_long_decimals ||
                                                 std::ranges::any_of(reply["payments"], is_long_decimal) ||
                                                 std::ranges::any_of(reply["copies"], is_long_decimal);
                         return sale;
                       }),
                       program, patience, session);
      MemoryCheck memory([&] { program.restart(); }, session.plan.rules);
      const Target target = memory.recording(Target::selling(std::bind_front(&AuditPacer::run, &pacer)));
      blaming_the_program([&] {
        session.run(target);
        ask_fresh_processes(memory, session.clock.watching(target), session);
      });
      session.clock.lift_limit();
    });
  } catch (const BadEnding& ending) {
    if (report.witnesses.empty()) throw;
    report.bad_ending = ending.what();  // A lie that pays is still worth knowing.
  } catch (const ProgramError& error) {
    if (!session.is_exploring || report.kind != AuditReport::Kind::generated) throw;
    throw ProgramError(
        std::string(error.what()) +
        "\nIf that auction is beyond its limits, it may reply \"unsupported\", or you can give --small.");
  }
  report.mechanism = program.name();
  report.is_outside = true;
  report.exact_by_default = !session.plan.tolerance && report.tolerance == 0;
  if (program.warning()) report.warnings.push_back(*program.warning());
  return report;
}

}  // namespace peakwait
