#include <fmt/format.h>

#include "cli/bid_source.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/leading_bids.hpp"

namespace peakwait::cli {
namespace {

class Allocate final : public Command {
 public:
  explicit Allocate(CLI::App& parent)
      : Command(parent, "allocate", "Run the algorithm once, copy by copy",
                "allocate --bids 12,5,5 --supply 4 --waits 2") {
    add_supply(supply_, "The number of copies; without it, each line of standard input is one");
    auto* seed = add_seed(seed_, "Draw the waits from this seed");
    option("--waits", "LIST", waits_, parse_waits, "Replay T_1…T_{K−1}, which are cumulative")
        ->excludes(seed);
    add_policy(policy_);
    add_json();
  }

  ExitStatus run(const Console& console) override {
    if (!supply_ && bids_.is_standard_input()) {
      throw InputError("standard input cannot carry both the bids and the copies; give --supply or a file");
    }
    settle(policy_, console);
    book_ = std::move(bids_.books(console).front());
    require_copy_by_copy(supply_.value_or(0));
    std::unique_ptr<Run> run = start(supply_.value_or(0));
    const std::string decisions = supply_ ? decide(*run->machine, *supply_) : answer_each_line(run, console);
    if (!supply_ && run->last_copy != forever) run = start(std::ssize(decisions));  // For the same summary.
    report(run->bids, decisions, run->waits, console);
    return ExitStatus::ok;
  }

 private:
  /// A run on as many of the bids as decide the copies up to `last_copy`.
  struct Run {
    BidProfile bids;
    Count last_copy;
    Waits waits = {};
    std::unique_ptr<Allocator> machine = {};
  };

  LeadingBids bids_for(Count copies) {
    if (!book_.has_budgets() || policy_.is_solved) return std::move(book_).leading_bids({});
    return waits_ ? leading_bids_for_waits(book_.bidders(), copies, std::ssize(*waits_))
                  : leading_bids(book_.bidders(), copies);
  }

  std::unique_ptr<Run> start(Count copies) {
    LeadingBids leading = bids_for(copies);
    auto run = std::make_unique<Run>(Run{std::move(leading.bids), leading.decide_up_to.value_or(forever)});
    const auto policy = policy_.make(run->bids);
    run->waits = waits_ ? *waits_ : drawn_waits(*policy);
    run->machine = blaming("--waits", [&] { return policy->follow(run->waits); });
    return run;
  }

  /// The same run after `seen` copies, on more bids. It draws its waits in order, so the first are unchanged.
  std::unique_ptr<Run> resume(Count seen) {
    for (Count ahead = seen;; ahead /= 8) {
      try {
        std::unique_ptr<Run> run = start(seen + 1 + ahead);
        decide(*run->machine, seen);
        return run;
      } catch (const InputError&) {
        if (ahead == 0) throw;  // Copies that may never come are no reason to refuse this one.
      }
    }
  }

  Waits drawn_waits(const Policy& policy) {
    if (!seed_ && policy.points().peaks() > 1) seed_ = fresh_seed();
    SeededChance chance(seed_.value_or(0));
    return policy.draw(chance);
  }

  std::string answer_each_line(std::unique_ptr<Run>& run, const Console& console) {
    std::string decisions;
    while (console.in.peek() != std::istream::traits_type::eof() && console.out) {
      console.in.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
      if (std::ssize(decisions) == run->last_copy) run = resume(run->last_copy);
      const Decision decision = run->machine->next_copy();
      decisions += static_cast<char>(decision);
      if (wants_json()) {
        console.out << one_line({{"copy", decisions.size()}, {"decision", std::string(1, decisions.back())}});
      } else {
        console.out << (decision == Decision::allocate ? "allocate" : "discard");
      }
      console.out << '\n' << std::flush;
    }
    if (console.in.bad()) throw InputError("the copies could not be read from standard input");
    return decisions;
  }

  void report(const BidProfile& bids, const std::string& decisions, const Waits& waits,
              const Console& console) const {
    const Count sold = std::ranges::count(decisions, static_cast<char>(Decision::allocate));
    const Rational price = sold > 0 ? bids.price(sold) : 0;
    std::string listed;
    for (const Count wait : waits)
      listed += (listed.empty() ? "" : ",") + (wait == forever ? "never" : std::to_string(wait));
    std::vector<TextRow> rows = {{"decisions", decisions},
                                 {"allocated", fmt::format("{} of {}", sold, decisions.size())},
                                 {"price", readable_text(price)},
                                 {"revenue", readable_text(sold * price)},
                                 {"waits", waits.empty() ? "none" : listed}};
    if (seed_) rows.push_back({"seed", std::to_string(*seed_)});
    const auto json = [&] {
      return Json{{"decisions", decisions},  {"allocated", sold},          {"price", price},
                  {"revenue", sold * price}, {"waits", waits_json(waits)}, {"seed", or_null(seed_)}};
    };
    // A stream's output is its answers alone, one for each line that came in.
    const Console summary{console.in, supply_ || wants_json() ? console.out : console.err, console.err};
    bids_.print(summary, json, [&] { return aligned(rows); });
  }

  BidSource bids_{*this};
  Book book_;
  std::optional<Count> supply_;
  NamedPolicy policy_;
  std::optional<Seed> seed_;
  std::optional<Waits> waits_;
};

}  // namespace

std::unique_ptr<Command> allocate_command(CLI::App& parent) { return std::make_unique<Allocate>(parent); }

}  // namespace peakwait::cli
