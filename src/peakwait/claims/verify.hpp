#pragma once

#include "peakwait/claims/documented.hpp"
#include "peakwait/support/workers.hpp"

namespace peakwait {

/// One claim, checked.
struct Finding {
  Claim claim;
  Tally tally;
  Verdict verdict;
  Documented documented;
  bool as_documented;
};

struct Verification {
  std::vector<Finding> findings;
  std::vector<std::string> evidence;  ///< What was checked, in sentences.
  bool on_given_bids = false;
  bool incomplete = false;  ///< Nothing failed, but the given bids did not test the claims chosen.
  [[nodiscard]] bool as_documented() const;
  [[nodiscard]] bool is_of_everything() const {
    return !on_given_bids && findings.size() >= all_claims().size();
  }
};

/// The claims with this id, or else those that it begins, as thm-4.2 does thm-4.2-truthful. The paper's
/// names serve too: "Lemma 3.3", "4.2", "(3)", "Section 2". Throws `InputError` if there is none.
std::vector<Claim> claims_named(const std::string& id);

/// Checks the claims on a grid of small profiles, seeded larger ones, the known witnesses, and the
/// instances that the claims bring. Each verdict should be the documented one.
Verification verify(const std::vector<Claim>& claims, const Scope& scope, const Workers& workers = {});

/// Checks the claims on the user's bids, at one supply or at all that matter. An erratum need not show
/// on these bids, so only a verdict worse than the documented one counts as a difference.
/// With the bidders it also checks truthfulness and the quota.
Verification verify_given(std::vector<Claim> claims, const Given& given, const Workers& workers = {});

}  // namespace peakwait
