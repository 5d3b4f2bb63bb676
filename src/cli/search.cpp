#include <fmt/format.h>

#include <atomic>

#include "cli/command.hpp"
#include "cli/interruption.hpp"
#include "cli/program_score.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/optimal/optimum.hpp"
#include "peakwait/optimal/worst_bids.hpp"
#include "peakwait/report/analysis_report.hpp"
#include "peakwait/report/report.hpp"

namespace peakwait::cli {
namespace {

class Search final : public Command {
 public:
  explicit Search(CLI::App& parent)
      : Command(parent, "search",
                "Look for the bids on which a policy, your program, or the best algorithm does worst",
                "search --small 8 --restarts 2 --units 40 --shard 1/2") {
    count_option("--small", scope_.small_bids, 0, 30,
                 "Try every profile of up to N bids from six prices (default: 12)");
    count_option("--restarts", scope_.restarts, 0, max_units, "The number of local searches (default: 16)");
    count_option("--steps", scope_.steps, 1, max_units, "The steps of each (default: 60)");
    count_option("--units", scope_.units, 2, 1'000'000'000'000,
                 "The most bids in a local search (default: 150, or 2,000 for a policy)");
    option("--shard", "I/N", shard_, parse_shard, "Do part I of N; I may count from 0 or from 1");
    option("--certificate", "FILE", certificate_path_, std::identity(),
           "Keep the best certificate so far in this file");
    add_effort(scope_.effort);
    add_policy(policy_);
    app()
        .get_option("--policy")
        ->description("Judge this policy; without one, the best algorithm for each list of bids");
    add_program();
    add_seed(seed_, "The seed of the local searches (default: 1)");
    add_jobs();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    if (certificate_path_) require_writable(*certificate_path_);
    if (scope_.restarts == 0) ignore({"--steps", "--units", "--seed"}, "with --restarts 0", console);
    scope_.seed = seed_.value_or(scope_.seed);
    std::tie(scope_.shard, scope_.shards) = shard_;
    settle(policy_, console);
    if (program().empty()) ignore({"--timeout", "--offline"}, "without a program after --", console);
    const bool has_policy = app().count("--policy") > 0 || policy_.polygon;
    if (has_policy && !program().empty()) throw InputError("give a policy or a command after --, not both");
    if (has_policy || !program().empty())
      ignore({"--certificate", "--seconds", "--grid"}, "for one algorithm", console);
    if (!program().empty()) return search_program(console);
    const Interruption by_user(SIGINT);
    const Interruption by_scheduler(SIGTERM);
    scope_.effort.cancelled = [] { return Interruption::requested.load(); };
    return has_policy ? search_policy(console) : search_optimum(console);
  }

 private:
  static std::pair<Count, Count> parse_shard(const std::string& text) {
    const auto parts = split(text, '/');
    if (parts.size() != 2) throw InputError(in_quotes(text) + " is not like 3/8");
    const Count shards = parse_count(parts[1], 1);
    return {parse_count(parts[0], 0, shards), shards};
  }

  void unless_given(const char* flag, Count& value, Count usual) const {
    if (app().count(flag) == 0) value = usual;
  }

  ExitStatus search_policy(const Console& console) {
    unless_given("--units", scope_.units, policy_.is_solved ? 60 : 2000);
    const WorstBids found = search_worst_bids(
        [&](const BidProfile& bids) { return policy_.make(bids)->worst_up_to(forever, Model::whole); },
        scope_, workers(console));
    if (found.lowest.empty()) return print_worst(found, {}, "", console);
    const auto& [bids, worst] = found.lowest.front();
    return print_worst(found, {{"bids", bids.str()}, {"supply", worst.supply}, {"ratio", worst.ratio}},
                       fmt::format("The lowest ratio found is {}, exactly, on --bids {} --supply {}\n",
                                   readable_text(worst.ratio), bids.str(), worst.supply),
                       console);
  }

  ExitStatus search_program(const Console& console) {
    ignore({"--jobs"}, "with a program", console);
    unless_given("--small", scope_.small_bids, 3);
    unless_given("--restarts", scope_.restarts, 4);
    unless_given("--steps", scope_.steps, 25);
    WorstBids found;
    Json lowest;
    std::string text;
    score_.run(program(), patience(), scope_.seed, console, [&] {
      found = score_.worst_bids(scope_, {1, workers(console).progress});
      if (found.lowest.empty()) return;
      const auto& [bids, worst] = found.lowest.front();
      const SampledAtSupply confirmed = score_.at_supply(bids, worst.supply, {});
      lowest = {{"bids", bids.str()}};
      lowest.update(to_json(confirmed));
      text = fmt::format("It did worst on --bids {}\nThis estimate is from fresh seeds. {}", bids.str(),
                         to_text(confirmed));
    });
    found.tried = score_.lists_tried();
    return print_worst(found, lowest, score_.text() + text, console);
  }

  [[nodiscard]] ExitStatus print_worst(const WorstBids& found, const Json& lowest, const std::string& text,
                                       const Console& console) const {
    const bool interrupted = program().empty() && Interruption::requested;
    const ExitStatus status = program().empty() ? ExitStatus::ok : score_.status();
    Json report = {{"lowest", lowest},
                   {"profiles", found.tried},
                   {"exact", program().empty()},
                   {"interrupted", interrupted},
                   {"seed", scope_.seed}};
    if (!program().empty()) report.update(score_.json());
    print(
        console, [&] { return report; },
        [&] {
          if (status != ExitStatus::ok) return text;
          return fmt::format("{} {} lists of bids, from seed {}. Others may be worse.\n{}",
                             interrupted ? "Interrupted after" : "Tried", grouped_text(found.tried),
                             scope_.seed, text);
        });
    return status;
  }

  ExitStatus search_optimum(const Console& console) {
    std::atomic<double> best = 1;
    Workers threads = workers(console);
    threads.progress = [&, shown = Count{-1}](Count done, Count total) mutable {
      if (std::exchange(shown, 100 * done / total) == 100 * done / total) return;
      show_progress(console,
                    fmt::format("search: {}% of this stage; lowest so far {:.6f}", shown, best.load()));
    };
    const HardestBids found = search_hardest_bids(scope_, threads, [&](const Certificate& record) {
      if (certificate_path_) write_file(*certificate_path_, one_line(to_json(record)) + '\n');
      best = record.upper.to_double();
    });
    show_progress(console, "");
    const auto& lowest = found.lowest;
    const bool is_a_bug = lowest && lowest->upper < ratio(68, 100);  // The ratio of the policy long-tail.
    const bool improves = lowest && lowest->upper < cited_upper_bound().low;
    const bool interrupted = Interruption::requested;
    Json json = {{"lowest", Json()},
                 {"least_lower_bound", found.least_lower_bound},
                 {"small_profiles", found.small_profiles},
                 {"local_profiles", found.local_profiles},
                 {"improves_upper_bound", improves},
                 {"interrupted", interrupted},
                 {"seed", scope_.seed}};
    std::string text = fmt::format("{} {}, and {} by local search from seed {} (shard {}/{}).\n",
                                   interrupted ? "Interrupted after" : "Tried",
                                   counted(found.small_profiles, "small profile"), found.local_profiles,
                                   scope_.seed, scope_.shard, scope_.shards);
    if (lowest) {
      json["lowest"] = {{"bids", lowest->bids.str()}, {"lower", lowest->lower}, {"upper", lowest->upper}};
      text += fmt::format("The lowest optimum is at most {}, on --bids {}\nNone has an optimum below {}.\n",
                          exact_text(round_up(lowest->upper, 1'000'000)), lowest->bids.str(),
                          exact_text(round_down(found.least_lower_bound, 1'000'000)));
      text += is_a_bug ? "That is below 0.68, which is proved impossible: please report it as a bug.\n"
                       : fmt::format("That is {}below e/(e+1), the bound that the paper cites.\n",
                                     improves ? "" : "not ");
    }
    print(
        console, [&] { return json; }, [&] { return text; });
    return is_a_bug ? ExitStatus::finding : ExitStatus::ok;
  }

  ProgramScore score_{*this};
  NamedPolicy policy_;
  SearchScope scope_;
  std::pair<Count, Count> shard_ = {1, 1};
  std::optional<Seed> seed_;
  std::optional<std::string> certificate_path_;
};

}  // namespace

std::unique_ptr<Command> search_command(CLI::App& parent) { return std::make_unique<Search>(parent); }

}  // namespace peakwait::cli
