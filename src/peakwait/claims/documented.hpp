#pragma once

#include <string_view>

#include "peakwait/claims/tally.hpp"

namespace peakwait {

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

}  // namespace peakwait
