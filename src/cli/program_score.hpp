#pragma once

#include "cli/command.hpp"
#include "peakwait/optimal/worst_bids.hpp"
#include "peakwait/oracle/sampled_algorithm.hpp"

namespace peakwait::cli {

/// The ratio of the algorithm after `--`, for `analyze` and `search`, and whether it is online.
class ProgramScore {
 public:
  /// Declares `--offline`.
  explicit ProgramScore(Command& command);

  /// Runs `score` on the program. Unless it proves to be online, `score` is left unfinished.
  void run(const std::vector<std::string>& program, Child::Duration patience, Seed seed,
           const Console& console, const std::function<void()>& score);

  // Within `run`. Each keeps to what a slow program has time for, unless a number of samples is given.

  /// The curve up to `last`, or as far as the program is quick enough.
  SampledCurve curve(const BidProfile& bids, Count last, std::optional<Count> samples);
  SampledAtSupply at_supply(const BidProfile& bids, Count supply, std::optional<Count> samples);
  /// The first of `lowest` is the worst.
  WorstBids worst_bids(SearchScope scope, const Workers& workers);

  // After `run`.

  [[nodiscard]] Count lists_tried() const { return lists_tried_; }
  /// `online`, the `runs` that show it is not, and `warnings`.
  [[nodiscard]] Json json() const;
  /// What those runs show, if there are any.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] ExitStatus status() const { return is_scored_ ? ExitStatus::ok : ExitStatus::finding; }

 private:
  bool offline_ = false;
  bool is_scored_ = false;
  std::optional<Count> worst_up_to_;
  Micros slow_reply_{};
  std::optional<OutsideProgram> program_;
  std::optional<SampledAlgorithm> algorithm_;
  Count lists_tried_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace peakwait::cli
