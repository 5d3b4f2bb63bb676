#pragma once

#include "claims/explanation.hpp"
#include "claims/verify.hpp"
#include "io/write/report.hpp"

namespace peakwait {

/// "E[X] ≥ M/2: 2 ≥ 3/2 (1.5)", with "fails" if it does.
std::string to_text(const Step& step);
/// "bids 12,5x2, M = 3".
std::string to_text(const Label& label);

Json to_json(const Verification& verification);
/// One table. With `in_detail`, also each claim's statement and a witness for every step that fails.
std::string to_text(const Verification& verification, bool in_detail);

Json to_json(const std::vector<Passage>& proof);
std::string to_text(const std::vector<Passage>& proof);

inline constexpr const char* evidence_is_not_proof =
    "Instances are evidence, not proof: \"holds\" means that no instance checked here failed. A witness does "
    "prove that a printed form is wrong.";

}  // namespace peakwait
