#pragma once

#include <functional>
#include <map>

#include "peakwait/claims/claim.hpp"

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

}  // namespace peakwait
