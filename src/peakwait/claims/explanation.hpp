#pragma once

#include "peakwait/claims/claim.hpp"

namespace peakwait {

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
