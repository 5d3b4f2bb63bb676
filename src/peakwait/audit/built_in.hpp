#pragma once

#include "peakwait/fast/market.hpp"
#include "peakwait/fast/replay.hpp"

// One row for each built-in policy and mechanism, with all that is particular to it.

namespace peakwait {

/// A policy, as the subroutine of a mechanism.
struct Subroutine {
  std::string name = "paper";
  PolicyMaker make = paper_policy;
  std::optional<Rational> proved_ratio = ratio(1, 2);
  bool is_papers = true;
  /// It solves a linear program over every peak. The others look only to the next recovery point.
  bool is_solved = false;
};

/// The paper's first.
std::vector<Subroutine> built_in_policies();

struct NamedMechanism {
  std::string name;
  std::string description;
  Mechanism mechanism;
  bool for_budgets = false;  ///< Whether it is meant for bidders with budgets.
  bool uses_coins = true;
  bool uses_gamma = true;
  bool uses_policy = true;
  bool takes_budgets = false;  ///< Whether it reads budgets as they are, and so is audited on some.
  bool reads_whole_lists = false;

  // Each of these is set only if the mechanism has it.
  std::function<Draw(const Auction&, Coins)> draw = {};
  std::function<Outcome(const Auction&, const Draw&)> replay = {};
  std::function<Rational(const Auction&, const Market&)> exact_revenue = {};
  std::function<Rational(const Market&)> benchmark = {};  ///< What it is measured against, besides OPT.
  std::function<bool(const Market&, const Rational& delta)> theorem_applies = {};
  /// What is proved of its revenue, in sentences.
  std::function<std::string(const Auction&, const Market&, const Rational& delta)> promise = {};

  /// The auction as those functions must get it. Throws `TooLarge` if they need lists that are too long.
  [[nodiscard]] Auction as_read(const Auction& auction) const;
};

/// The paper's mechanism first.
std::vector<NamedMechanism> built_in_mechanisms(const Subroutine& policy = {});

// These look right and are not truthful. They show that the audit can find a lie.

/// Variants of the paper's mechanism, with `algorithm` as their subroutine.
std::vector<NamedMechanism> flawed_mechanisms(const Algorithm& algorithm = paper_algorithm);
std::vector<NamedMechanism> near_misses_of_last_offers(const Algorithm& algorithm);

/// Our reading of the introduction's price offers. A half's k-th copy is offered at the other half's
/// best single price for k copies, to its bidders in turn. All winners pay the last price offered.
/// @claim intro-price-offers
Outcome price_offer_auction(const Auction& auction, const Split& split);

}  // namespace peakwait
