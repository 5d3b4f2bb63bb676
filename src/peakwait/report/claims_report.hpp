#pragma once

#include "peakwait/claims/verify.hpp"
#include "peakwait/report/report.hpp"

// A run of `verify` as a reader of the paper wants it: one entry for each statement, whatever its models.

namespace peakwait {

/// What one run allows us to say of a statement.
enum class Standing {
  right,    ///< As printed.
  as_read,  ///< Right, in a reading or with a hypothesis that we chose.
  holds,    ///< One of ours.
  held,     ///< On the instances checked, and no more is claimed.
  error,
  typo,
  loose,
  unchecked,   ///< No instance was checked in the paper's model.
  unexpected,  ///< Not the documented verdict, which may be peakwait's fault.
};

const char* name_of(Standing standing);

/// It points into the `Verification` that it came from.
struct Statement {
  std::vector<const Finding*> findings;  ///< In the paper's own model, and then in ours if there are two.
  Standing standing = Standing::unchecked;

  [[nodiscard]] const Finding* lead() const { return findings.front(); }
  [[nodiscard]] const Finding* whole() const { return findings.size() > 1 ? findings.back() : nullptr; }
  [[nodiscard]] const std::string& id() const { return lead()->claim.id; }
  [[nodiscard]] const Documented& entry() const { return lead()->documented; }
  /// Whether this run showed it to be false as printed.
  [[nodiscard]] bool fails() const;
  /// Whether it failed for whole copies, and only because they are not the paper's model.
  [[nodiscard]] bool changes_for_whole_copies() const;
  /// The repair, our reading, and what else a fair reader should know, each after its label.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> notes() const;
};

/// In the order of `spec/claims.md`: the paper's, then ours, then the checks of peakwait itself.
std::vector<Statement> statements_of(const Verification& verification);

/// What a run shows, in plain words, a paragraph each. They speak only of what the run checked.
std::vector<std::string> conclusion_on_the_paper(const Verification& verification);
std::vector<std::string> conclusion_on_our_results(const Verification& verification);
/// Both, in that order.
std::vector<std::string> conclusion_of(const Verification& verification);

/// "E[X] ≥ M/2: 2 ≥ 3/2 (1.5)", and `if_false` if it does not hold.
std::string to_text(const Step& step, std::string_view if_false = "fails");
/// "bids 12,5x2, M = 3".
std::string to_text(const Label& label);

/// "As printed, on bids 12,5x2, M = 3".
std::string setting_of(const Witness& witness, const Finding& finding);

Json to_json(const Verification& verification);
/// The conclusion and one table, within 100 columns. With `in_detail`, also each claim's statement and a
/// witness for every step that fails.
std::string to_text(const Verification& verification, bool in_detail);

/// The referee's report. `program`, with its version, and `arguments`, as a shell takes them, repeat the run.
std::string verification_page(const Verification& verification, const std::string& source,
                              const std::string& program, const std::string& arguments);

void to_json(Json& json, const Passage& passage);
std::string to_text(const std::vector<Passage>& proof);

inline constexpr const char* evidence_is_not_proof =
    "Instances are evidence, not proof. The Coq theorems are about a model, and the tests check them; this "
    "run does not.";

}  // namespace peakwait
