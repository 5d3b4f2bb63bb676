#pragma once

#include "peakwait/claims/verify.hpp"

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
  const Finding* lead;             ///< In the paper's own model, if there are two.
  const Finding* whole = nullptr;  ///< In our model of whole copies, if there are two.
  Standing standing = Standing::unchecked;

  [[nodiscard]] const std::string& id() const { return lead->claim.id; }
  [[nodiscard]] const Documented& entry() const { return lead->documented; }
  /// Its findings, the paper's model first.
  [[nodiscard]] std::vector<const Finding*> findings() const;
  /// Whether this run showed it to be false as printed.
  [[nodiscard]] bool fails() const;
  /// Whether it failed for whole copies, and only because they are not the paper's model.
  [[nodiscard]] bool changes_for_whole_copies() const;
  /// What it says, without the repair.
  [[nodiscard]] std::string text() const;
  /// The repair, our reading, and what else a fair reader should know, each after its label.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> notes() const;
};

/// In the order of `spec/claims.md`: the paper's, then ours, then the checks of peakwait itself.
std::vector<Statement> statements_of(const Verification& verification);

/// "As printed, on bids 12,5x2, M = 3".
std::string setting_of(const Witness& witness, const Finding& finding);

/// A step with its numbers, and this word after it if it does not hold.
std::string step_text(const Step& step, std::string_view if_false);

/// What a run shows, in plain words, a paragraph each. It speaks only of what the run checked.
std::vector<std::string> conclusion_of(const Verification& verification);

}  // namespace peakwait
