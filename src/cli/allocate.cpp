#include <fmt/format.h>

#include "cli/bid_source.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/exact/numerals.hpp"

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
    const BidProfile bids = bids_.profile(console, supply_);
    require_copy_by_copy(supply_.value_or(0));
    const auto policy = policy_.make(bids);
    const Waits waits = waits_ ? *waits_ : drawn_waits(*policy);
    const auto machine = blaming("--waits", [&] { return policy->follow(waits); });
    const std::string decisions = supply_ ? decide(*machine, *supply_) : answer_each_line(*machine, console);
    report(bids, decisions, waits, console);
    return ExitStatus::ok;
  }

 private:
  Waits drawn_waits(const Policy& policy) {
    if (!seed_ && policy.points().peaks() > 1) seed_ = fresh_seed();
    SeededChance chance(seed_.value_or(0));
    return policy.draw(chance);
  }

  std::string answer_each_line(Allocator& machine, const Console& console) const {
    std::string decisions;
    while (console.in.peek() != std::istream::traits_type::eof() && console.out) {
      console.in.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
      const Decision decision = machine.next_copy();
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
  std::optional<Count> supply_;
  NamedPolicy policy_;
  std::optional<Seed> seed_;
  std::optional<Waits> waits_;
};

}  // namespace

std::unique_ptr<Command> allocate_command(CLI::App& parent) { return std::make_unique<Allocate>(parent); }

}  // namespace peakwait::cli
