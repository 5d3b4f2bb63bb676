#include "peakwait/oracle/memory.hpp"

#include <algorithm>

#include "peakwait/audit/properties.hpp"
#include "peakwait/oracle/messages.hpp"

namespace peakwait {

Target MemoryCheck::recording(const Target& target) {
  return Target::selling([this, target](const Auction& auction, Seed seed) {
    Sale outcome = target.run(auction, seed);
    // Two runs in a row, since a memory most often confuses neighbours.
    if (answers_++ / 2 % stride_ == 0 && cost_of_run(auction) < 200'000)
      kept_.push_back({auction, seed, outcome});
    if (kept_.size() == 400) {
      std::erase_if(kept_, [position = 0](const Run& /*each*/) mutable { return position++ % 4 >= 2; });
      stride_ *= 2;
    }
    return outcome;
  });
}

bool MemoryCheck::is_alike(const Run& run, const Sale& other) const {
  const Rational allowance = rules_->allowance(run.auction.bidders) + rules_->round_to;
  const Rational slack = rules_->slack_in_copies(run.auction);
  for (Count k = 0; k < std::ssize(other.copies); ++k) {
    const Share x = run.outcome.share_of(k);
    const Share y = other.share_of(k);
    if (abs(x.amount() - y.amount()) > slack || abs(x.payment - y.payment) > allowance) return false;
  }
  return true;
}

void MemoryCheck::require_alone(const Target& target, const Run& run, const Sale& also_seen) {
  const auto alone = [&] {
    restart_();
    return target.run(run.auction, run.seed);
  };
  const Run first{run.auction, run.seed, alone()};
  if (is_alike(first, run.outcome) && is_alike(first, also_seen)) return;
  // The order of a hash table may change from one process to the next, and that is no memory.
  for (Count again = 0; again < 12 && !varies_by_process_; ++again)
    varies_by_process_ = !is_alike(first, alone());
  if (varies_by_process_) return;
  throw bad_reply(
      with_member(auction_request(run.auction, 1000), "seed", run.seed),
      {{"as the first request of a process", sale_json(run.auction, first.outcome)},
       {"after others", sale_json(run.auction, is_alike(first, run.outcome) ? also_seen : run.outcome)}},
      "it does not repeat itself: its answers depend on earlier requests, so neither a gain nor the lack of "
      "one could be trusted");
}

void MemoryCheck::ask_again(const Target& target) {
  // A short audit is not made much longer by this.
  const std::vector<Run> runs(kept_.rbegin(),
                              kept_.rbegin() + std::min(std::ssize(kept_), 20 + answers_ / 10));
  restart_();
  for (const Run& run : runs) {
    const Sale again = target.run(run.auction, run.seed);
    if (!is_alike(run, again)) return require_alone(target, run, again);
  }
}

void MemoryCheck::confirm(const Target& target, const Violation& violation) {
  const Suspect& suspect = violation.suspect;
  require_alone(target, {suspect.auction, suspect.seed, violation.truthful}, violation.truthful);
  if (suspect.report || side_property(suspect.property).is_online())
    require_alone(target, {suspect.changed(), suspect.seed, violation.changed}, violation.changed);
}

}  // namespace peakwait
