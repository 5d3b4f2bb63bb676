#pragma once

#include "peakwait/audit/inquiry.hpp"

namespace peakwait {

/// The most that one bidder was found to gain by a lie. Unless it is a sampled mean, it is a lower bound on
/// her regret.
struct Regret {
  Rational gain;                        ///< For some coins, or on average if the rules say so.
  std::optional<AuditWitness> witness;  ///< Nothing if no lie was found to pay.
  bool tried = false;
};

struct RegretEffort {
  Count reports = 100'000;  ///< For all the bidders together.
  std::optional<bool> has_coins = {};
  bool is_rough = false;  ///< A sampled average takes a few hundred seeds, and is not tested.
};

/// One for each bidder of the auction. All get a quick look before any gets a long one, so if the target
/// stops it still has something for each. It starts from the lie in `found`, and adds what it sees there.
std::vector<Regret> regrets(const Target& target, const Auction& auction, Seed seed, const Rules& rules,
                            Findings& found, const RegretEffort& effort = {});

/// One auction of a study. Its revenue and welfare are those of the truth, on average over the coins.
struct StudyRow {
  std::string name;
  Auction auction;
  std::vector<Regret> regrets = {};
  Rational revenue = 0;
  Rational welfare = 0;
  bool is_sampled = false;
};

/// Measures the row's auction, at its own supply alone. False if it was declined, or not finished.
bool fill_in(StudyRow& row, const Target& target, Seed seed, Rules rules, Findings& found,
             const RegretEffort& effort);

}  // namespace peakwait
