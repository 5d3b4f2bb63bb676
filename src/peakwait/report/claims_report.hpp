#pragma once

#include "peakwait/claims/explanation.hpp"
#include "peakwait/claims/verify.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait {

/// "E[X] ≥ M/2: 2 ≥ 3/2 (1.5)", with "fails" if it does.
std::string to_text(const Step& step);
/// "bids 12,5x2, M = 3".
std::string to_text(const Label& label);

/// What stands, what is wrong and what is new, a paragraph each. Only a run of every claim has any.
std::vector<std::string> summary_of(const Verification& verification);

Json to_json(const Verification& verification);
/// The conclusion and one table, within 100 columns. With `in_detail`, also each claim's statement and a
/// witness for every step that fails.
std::string to_text(const Verification& verification, bool in_detail);

Json to_json(const std::vector<Passage>& proof);
std::string to_text(const std::vector<Passage>& proof);

inline constexpr const char* evidence_is_not_proof =
    "Instances are evidence, not proof. The Coq theorems are about a model, and the tests check them; this "
    "run does not.";

/// Its place in the paper and its files, each with a label.
std::vector<TextRow> whereabouts_of(const Documented& claim);

}  // namespace peakwait
