#include "cli/program_score.hpp"

#include <fmt/format.h>

#include "peakwait/exact/numerals.hpp"
#include "peakwait/report/conformance_report.hpp"

namespace peakwait::cli {

ProgramScore::ProgramScore(Command& command) {
  command.app().add_flag("--offline", offline_, "Score the program after -- even if it looks at the supply");
}

void ProgramScore::run(const std::vector<std::string>& program, Child::Duration patience, Seed seed,
                       const Console& console, const std::function<void()>& score) {
  slow_reply_ = patience / 4;
  algorithm_.emplace(program_.emplace(program, patience), seed, offline_);
  try {
    score();
    is_scored_ = true;
  } catch (const NotOnline&) {
    warnings_.clear();  // They were about a score that is not given.
  }
  const auto [fault, warning] = program_->finish();
  if (fault) throw ProgramError(*fault);
  if (!algorithm_->online() && (offline_ || !is_scored_)) {
    warnings_.push_back(std::string("Whether it looks at the supply is not known, since ") +
                        (algorithm_->flaw()
                             ? "one request got two answers. It should draw its coins from the seed alone."
                             : "it answered no run at two supplies."));
  }
  if (warning) warnings_.push_back(*warning);
  for (const std::string& each : warnings_) console.err << "Warning: " << each << '\n';
}

SampledCurve ProgramScore::curve(const BidProfile& bids, Count last, std::optional<Count> samples) {
  const Count reached = algorithm_->reach(bids, last, slow_reply_);
  worst_up_to_ = reached;
  if (reached < last) {
    warnings_.push_back(
        fmt::format("It got slow, or stopped answering, so supplies past {} were not tried. A longer "
                    "--timeout may go further.",
                    grouped_text(reached)));
  }
  const Deadline deadline({}, samples ? std::nullopt : std::optional(std::chrono::seconds(40)));
  SampledCurve curve = algorithm_->curve(
      bids, reached, samples.value_or(SampledAlgorithm::usual_samples(bids, last)), deadline);
  if (curve.is_cut_short)
    warnings_.emplace_back(
        "It is slow, so the supplies were compared on fewer runs than usual; --samples sets their number.");
  return curve;
}

SampledAtSupply ProgramScore::at_supply(const BidProfile& bids, Count supply, std::optional<Count> samples) {
  // Every run is repeated at another supply, which must not cost far more than this one.
  const Count furthest = std::min(SampledAlgorithm::last_supply(bids), 4 * supply + 256);
  const Count last =
      furthest <= supply ? supply : std::max(supply, algorithm_->reach(bids, furthest, slow_reply_));
  SampledAtSupply found = algorithm_->at_supply(bids, supply, last, samples);
  if (const Count usual = SampledAlgorithm::usual_samples(bids, supply);
      !samples && found.revenue.samples < usual)
    warnings_.push_back(
        fmt::format("It is slow, so the estimate has {} runs in place of {}.", found.revenue.samples, usual));
  return found;
}

WorstBids ProgramScore::worst_bids(SearchScope scope, const Workers& workers) {
  // Each list of bids adds to the time allowed. A quick program never uses that up, and a slow one gets
  // fewer runs on each list. One that falls far behind even so is stopped.
  const Deadline clock;
  Micros due = clock.now() + std::chrono::seconds(10);
  bool was_hurried = false;
  bool was_stopped = false;
  const auto judged = [&](const BidProfile& bids, Count samples, Micros more) {
    due += more;
    const Count last = SampledAlgorithm::last_supply(bids);
    const Count reached = last <= 512 ? last : algorithm_->reach(bids, last, slow_reply_);
    const SampledCurve curve = algorithm_->curve(bids, reached, samples, Deadline({}, due - clock.now()));
    was_hurried = was_hurried || curve.is_cut_short || reached < last;
    return curve.lowest(bids);
  };
  scope.effort.cancelled = [&] {
    return was_stopped = was_stopped || clock.now() > due + std::chrono::seconds(30);
  };
  WorstBids found = search_worst_bids(
      [&](const BidProfile& bids) {
        ++lists_tried_;
        return judged(bids, 120, std::chrono::milliseconds(300));
      },
      scope, workers);
  // The lowest of many rough estimates is mostly luck, so the finalists are judged again.
  found.lowest.resize(std::min<std::size_t>(found.lowest.size(), 6));
  due = std::max(due, clock.now());
  for (JudgedBids& each : found.lowest)
    each.worst =
        judged(each.bids, SampledAlgorithm::usual_samples(each.bids, 0) / 8, std::chrono::seconds(3));
  std::ranges::stable_sort(found.lowest, {}, [](const JudgedBids& each) { return each.worst.ratio; });
  if (was_stopped)
    warnings_.push_back(fmt::format("It is slow, so the search ended after {} lists of bids.", found.tried));
  if (was_hurried)
    warnings_.emplace_back("It is slow, so some lists of bids got fewer runs or supplies than usual.");
  return found;
}

Json ProgramScore::json() const {
  return {{"online", or_null(algorithm_->online())},
          {"runs", algorithm_->flaw() ? algorithm_->flaw()->runs : Json::array()},
          {"worst_up_to", or_null(worst_up_to_)},
          {"warnings", warnings_}};
}

std::string ProgramScore::text() const {
  const auto& flaw = algorithm_->flaw();
  if (!algorithm_->online() && !is_scored_)
    return "It could not be shown to be online, so it has no ratio. To score it anyway, give --offline.\n" +
           (flaw ? runs_text(*flaw) : "");
  if (algorithm_->online() != false) return "";
  return fmt::format("It is not online. {}\n{}They part at copy {}.\n{}\n", flaw->reading, runs_text(*flaw),
                     *flaw->first_copy,
                     offline_
                         ? "With --offline it is scored all the same, as one that knows the supply."
                         : "So it has no ratio as an online algorithm. To score it anyway, give --offline.");
}

}  // namespace peakwait::cli
