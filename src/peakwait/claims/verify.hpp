#pragma once

#include <functional>
#include <map>
#include <string_view>

#include "peakwait/claims/claim.hpp"
#include "peakwait/support/workers.hpp"

namespace peakwait {

enum class Verdict {
  holds,           ///< The printed form held on every instance checked.
  repaired,        ///< It failed, and the stated repair held on every instance.
  refuted,         ///< It failed with no repair, or the repair failed.
  not_applicable,  ///< Its hypothesis never held, so nothing is known.
  too_large,       ///< It applied only where it was too much work to check.
  unfinished,      ///< A check broke off with an error, which is a fault in peakwait.
};

const char* name_of(Verdict verdict);

/// An instance, and a step that fails on it.
struct Witness {
  Label instance;
  Step step;
  bool of_repair;
};

/// What the checks of one claim have found so far.
class Tally {
 public:
  /// Runs one check. The label is only made if it fails.
  void record(const std::function<Check()>& check, const std::function<Label()>& label);
  /// Runs work that some checks need, and returns whether it finished. If not, the failure counts here.
  bool survives(const std::function<void()>& work);
  void merge(const Tally& later);

  [[nodiscard]] Verdict verdict() const;
  /// Instances on which the hypothesis held.
  [[nodiscard]] Count checked() const { return checked_; }
  [[nodiscard]] Count too_large() const { return too_large_; }
  /// The first error that broke off a check.
  [[nodiscard]] const std::optional<std::string>& error() const { return error_; }
  /// The smallest witness for each step that failed: a repair's first, then from the smallest up.
  [[nodiscard]] std::vector<Witness> witnesses() const;

 private:
  void keep_if_smaller(const Witness& witness);

  Count checked_ = 0;
  Count too_large_ = 0;
  std::optional<std::string> error_;
  bool unrepaired_ = false;
  std::map<std::pair<bool, std::string>, Witness> smallest_;
};

/// What a verdict rests on.
enum class Basis {
  tested,    ///< The instances that `verify` checks, and nothing more.
  computed,  ///< A finite statement, which `verify` settles exactly.
  proved     ///< A Coq theorem that says all that the row says.
};

const char* name_of(Basis basis);

/// A claim's row in `spec/claims.md`.
struct Documented {
  Verdict verdict = Verdict::holds;
  std::optional<std::string> proof = {};  ///< The Coq theorem.
  std::string statement = {};
  std::optional<std::string> repair = {};
  Basis basis = Basis::tested;
  std::string place = {};  ///< Where the paper has it.
  /// Paths from the project's root.
  struct Files {
    std::string check;
    std::string test;
    std::optional<std::string> proof;
  } files = {};
  /// Why it fails as printed, if it does: "error", "typo", "loose" (a sketch, or loose wording), or "model"
  /// (it holds for the paper's real-valued wait, and fails only for our whole copies).
  std::optional<std::string> fault = {};
  std::string part = {};     ///< The heading above the row.
  std::size_t position = 0;  ///< The rows stand in the paper's order.

  /// False of our own results, and of the checks of peakwait itself.
  [[nodiscard]] bool is_the_papers() const { return part.starts_with("Section") || part == "Appendix"; }
};

/// The text of `spec/claims.md`, which the build compiles in so that there is no second copy to drift.
std::string_view claims_page();

Documented documented(const Claim& claim);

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

/// One stage of the proof, with its numbers.
struct Passage {
  std::string claim;
  std::string text;
  std::vector<Term> where;             ///< Symbols that the steps use.
  std::vector<Step> steps;             ///< In the form that is true in this model.
  std::vector<Step> as_printed;        ///< Printed steps that fail on this instance.
  bool right_in_papers_model = false;  ///< They fail only because our copies are whole.
};

/// Section 3's proof that ALG ≥ OPT/2, for one instance, from the same steps that `verify` checks.
std::vector<Passage> explain(const Instance& s);

}  // namespace peakwait
