#pragma once

#include "peakwait/audit/clock.hpp"

namespace peakwait {

/// Checks a plan, and fills in what follows from it.
AuditPlan settled(AuditPlan plan);

/// One request that got two different answers.
struct TwoAnswers : NotRepeatable {
  TwoAnswers(Suspect asked, const Sale& first) : request(std::move(asked)), answers{first, first} {}
  Suspect request;
  std::array<Sale, 2> answers;
};

/// Throws `TwoAnswers` unless the target gives the same answer again for each of so many seeds.
void check_repeatable(const Target& target, const AuctionGenerator& generate, Seed seeds);

/// Takes an audit through its stages, as far as the clock allows, and fills in the report.
class AuditSession {
 public:
  explicit AuditSession(AuditPlan unsettled);
  /// With `is_known`, the report says already whether the target uses coins and γ.
  void run(const Target& target, bool is_known = false);

  AuditPlan plan;
  AuditClock clock;
  AuditReport report;
  std::function<bool()> has_rounded =
      {};                     ///< A program shows that it pays in floating point only by answering.
  bool is_exploring = false;  ///< Whether the requests are new ones, and not those of a witness.

 private:
  void stage(const char* name, Count percent, AuditClock::Duration longest,
             const std::function<void()>& work);
  [[nodiscard]] Rounding rounding() const;
  [[nodiscard]] Auction with_gamma(Auction auction) const;
  [[nodiscard]] AuctionGenerator generator() const;
  [[nodiscard]] Auction sample_auction(Chance& chance) const;
  /// False if one of them has turned out to be rounding.
  bool find_witnesses();
  void see_what_it_uses(Count auctions);
  void replay(const Suspect& suspect);
  void hunt();
  void look_for_a_lie(Count reports);
  void measure_regret(Count reports);
  void study();
  void polish(AuditWitness witness);

  Target target_;
};

}  // namespace peakwait
