#include <fmt/format.h>

#include "cli/bid_source.hpp"
#include "cli/interruption.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/oracle/program_audit.hpp"
#include "peakwait/report/audit_report.hpp"

namespace peakwait::cli {
namespace {

std::set<Property> parse_properties(const std::string& text) {
  std::map<std::string_view, Property> known = {{name_of(Property::truthful), Property::truthful}};
  for (const SideProperty& row : side_properties()) known.emplace(row.name, row.property);
  std::string names;
  for (const auto& [name, property] : known) names.append(names.empty() ? "" : ", ").append(name);
  std::set<Property> properties;
  for (const std::string_view name : split(text, ',')) {
    if (!known.contains(trimmed(name))) throw InputError(in_quotes(name) + " is not one of " + names);
    properties.insert(known.at(trimmed(name)));
  }
  return properties;
}

ProofSize parse_proof_size(const std::string& text) {
  if (text == "default") return {};
  const auto parts = split(text, ',');
  if (parts.size() != 3) throw InputError("it takes the bidders, the bids of each, and the supply");
  return {parse_count(parts[0], 1, 26), parse_count(parts[1], 1, 100), parse_count(parts[2], 1, 100)};
}

class Audit final : public Command {
 public:
  explicit Audit(CLI::App& parent)
      : Command(parent, "audit", "Search a mechanism for lies that pay, or yours: audit -- COMMAND…",
                "audit --bidders 'A=3,1;B=2;C=4' --supply 4") {
    auto* supply = add_supply(supply_, "The number of copies; without BIDS, that of every generated auction");
    add_gamma(plan_.gamma);
    option("--types", "FILE", types_, std::identity(),
           "Audit any kind of mechanism after --, whose agents have the types in this JSON file");
    add_rules(plan_.rules);
    count_option("--reports", plan_.reports, 1, 10'000'000'000,
                 "About how many misreports to try; with --each, in each auction");
    option(
        "--seconds", "S", plan_.time, parse_seconds,
        "Stop the search then, and report what was done (default: 45, unless --reports or --each is given)");
    auto* replay = option("--replay", "WITNESS", replay_, std::identity(),
                          "Replay a witness, given as JSON or in a file");
    add_seed(seed_, "The seed of the search (default: 1)");
    auto* regret = app().add_flag("--regret", plan_.wants_regret,
                                  "With BIDS, find each bidder's best lie and what it gains");
    add_each(bids_.options(), supply)->needs(regret)->excludes(replay);
    app().add_flag("--strict", plan_.strict,
                   "Do not pass if a request was declined or too slow, or the clock cut the audit short");
    app().add_flag("--budgets", plan_.wants_budgets, "Give some generated bidders a budget");
    app().add_flag("--no-shrink{false}", plan_.shrinks, "Give the witness as it was found");
    app().add_flag("--small", small_,
                   "Generate only small auctions, for a program that cannot take large ones");
    app().add_flag("--compact", compact_, "Send bids as \"5x1200\", so that a program can take a real book");
    add_program();
    add_json();
    // Only the Python package can trace a function, so the help leaves this out.
    option("--prove", "SIZE", plan_.proof, parse_proof_size, "")->group("");
    app().option_defaults()->group("Auditing a built-in mechanism");
    add_mechanism(mechanism_);
    add_policy(policy_);
    app().add_flag("--sample-coins", sample_coins_, "Reach it through seeds alone, as an outside program is");
    add_jobs();
  }

  ExitStatus run(const Console& console) override {
    plan_.seed = seed_.value_or(1);
    if (replay_) {
      stored_ = blaming("--replay",
                        [&] { return trimmed(*replay_).starts_with('{') ? *replay_ : read_file(*replay_); });
    }
    if (const Json witness = general_witness(); types_ || !witness.is_null())
      return run_general(witness, console);
    settle(policy_, console);
    if ((mechanism_ || !policy_.is_papers) && !program().empty())
      throw InputError("give --mechanism and --policy, or a command after --, not both");
    const auto known = policy_.mechanisms();
    const NamedMechanism& named = at(known, mechanism_.value_or(0));
    warn_of_idle_flags(named, console);
    complete_plan(console);
    AuditReport report = watched(console, [&] {
      return program().empty() ? run_audit(named, std::move(plan_), sample_coins_)
                               : run_audit(program(), std::move(plan_), patience(), compact_);
    });
    present(report, report, named, console);
    if (report.tested_nothing()) return ExitStatus::bad_input;
    return report.passes() ? ExitStatus::ok : ExitStatus::finding;
  }

 private:
  /// Null unless the witness to replay is one of a mechanism with types.
  [[nodiscard]] Json general_witness() const {
    if (!replay_) return {};
    Json witness = blaming("--replay", [&] { return parse_json(stored_); });
    const bool is_report = witness.contains("witness");
    if (!types_ && !(is_report ? witness["witness"] : witness).contains("types")) return {};
    witness = parse_types_json(stored_);
    if (is_report) witness = Json(witness["witness"]);
    if (!witness.is_object()) throw InputError("--replay: there is no witness in it");
    return witness;
  }

  ExitStatus run_general(const Json& witness, const Console& console) {
    const std::set<std::string> usable = {"--types",   "--notion", "--tolerance", "--round-to", "--reports",
                                          "--seconds", "--replay", "--seed",      "--strict",   "--no-shrink",
                                          "--timeout", "--json",   "--with-text"};
    for (const CLI::Option* each : app().get_options()) {
      if (each->count() > 0 && !each->get_group().empty() && !usable.contains(each->get_name()))
        throw InputError(each->get_name() + " is for auctions of one good, and does not go with --types");
    }
    if (program().empty())
      throw InputError("a mechanism with types is a program, so give its command after --");
    if (replay_) ignore({"--reports", "--seed", "--no-shrink"}, "with --replay", console);
    Types types = blaming(types_ ? "--types" : "--replay", [&] {
      return types_ ? Types::read(parse_types_json(read_file(*types_))) : Types::shown_by(witness);
    });
    std::optional<Scenario> stored;
    if (replay_) stored = blaming("--replay", [&] { return types.read_scenario(witness); });
    GeneralReport report = watched(
        console, [&] { return audit_mechanism(program(), std::move(types), plan_, stored, patience()); });
    present(report, report.common, {}, console);
    return report.lie || report.breach || !report.untested.empty() ? ExitStatus::finding : ExitStatus::ok;
  }

  void add_rules(Rules& rules) {
    std::vector<std::pair<std::string, Deviation>> deviations;
    for (const Deviation deviation : every_deviation) deviations.emplace_back(name_of(deviation), deviation);
    choice("--deviation", rules.deviation, deviations, "What is tried (default: lie)");
    choice("--notion", rules.notion, {{"universal", Notion::universal}, {"expectation", Notion::expectation}},
           "Whether a lie must pay for some fixed coins (the default), or on average");
    option("--check", "LIST", rules.only, parse_properties,
           "Ask only these properties, such as truthful,efficient");
    option("--skip", "LIST", rules.skipped, parse_properties,
           "Do not ask these, such as no-negative-payment");
    option(
        "--tolerance", "R", plan_.tolerance, parse_amount,
        "A gain or loss within R times the largest total of one bidder's bids is rounding (default: 1e-6 if "
        "the program's payments are floating point, and otherwise 0)");
    option("--round-to", "U", rules.round_to, parse_amount,
           "Payments are rounded to multiples of U, so each may be off by U");
    const auto kinds =
        mapped(every_bidder_kind, [](auto& kind) { return std::pair(std::string(kind.name), kind.shape); });
    choice(
        "--domain", rules.domain.shape, kinds,
        "What a bidder is: decreasing values (the default), one bid for one copy, or one bid for every copy");
    count_option("--bidder-count", rules.domain.bidders, 1, 1000, "Every auction that is sent has N bidders");
    app().add_flag("--divisible", rules.domain.divisible, "The program may sell fractions of a copy");
    add_price_range(rules.domain.prices);
    app().add_flag("--offline", rules.offline,
                   "The mechanism knows the supply in advance, so it is not asked to be online");
  }

  void warn_of_idle_flags(const NamedMechanism& named, const Console& console) const {
    const std::string with_it = "with --mechanism " + named.name;
    if (!named.uses_policy) ignore({"--policy", "--wait-law"}, with_it, console);
    if (!named.uses_gamma) ignore({"--gamma"}, with_it, console);
    if (replay_)
      ignore({"--deviation", "--reports", "--seed", "--small", "--regret", "--no-shrink"}, "with --replay",
             console);
    if (replay_ || bids_.given()) ignore({"--budgets"}, "unless the bids are generated", console);
    if (!plan_.rules.asks(Property::truthful)) ignore({"--deviation"}, "unless truthful is asked", console);
    if (program().empty())
      ignore({"--timeout", "--compact", "--divisible"}, "without a program after --", console);
    if (!program().empty()) ignore({"--jobs", "--sample-coins"}, "with a program", console);
  }

  /// Runs an audit that shows its progress, and that Ctrl-C ends with a report.
  template <class Work>
  std::invoke_result_t<Work> watched(const Console& console, const Work& audit) {
    plan_.is_interrupted = [] { return Interruption::requested.load(); };
    plan_.progress = [&console, logs = !program().empty() && !console.shows_progress,
                      calls = 0](const std::string& line) mutable {
      show_progress(console, line);
      if (logs && ++calls % 16 == 0) console.err << line << '\n' << std::flush;
    };
    const Interruption interruption(SIGINT);
    return audit();
  }

  void present(const auto& report, AuditReport& common, const NamedMechanism& named,
               const Console& console) const {
    common.arguments = replay_arguments(named, common.plan.rules);
    common.invoked_as = console.invoked_as;
    show_progress(console, "");
    bids_.print(
        console, [&] { return to_json(report); }, [&] { return to_text(report); });
    if (common.bad_ending) throw ProgramError(*common.bad_ending);
  }

  void complete_plan(const Console& console) {
    plan_.threads = workers(console).threads;
    if (policy_.is_solved) plan_.pace = Pace::slow_built_in;
    plan_.rules.domain.only_short_reports = small_ || policy_.is_solved;
    plan_.wants_budgets = plan_.wants_budgets && !replay_ && !bids_.given();
    if (replay_) {
      plan_.stored = stored_witness();
    } else if (bids_.given()) {
      for (auto& [name, auction] : bids_.auctions(console, supply_)) {
        auction.gamma = plan_.gamma.value_or(auction.gamma);
        require_affordable(auction);
        plan_.study.push_back({name, std::move(auction)});
      }
      if (bids_.options().each_column.empty())
        plan_.given = std::move(std::exchange(plan_.study, {}).front().auction);
    } else {
      if (program().empty() && supply_ > 1000)
        throw TooLarge("generated auctions are small, so without bids --supply is at most 1000");
      require_copy_by_copy(supply_.value_or(0) + 1);
      plan_.rules.domain.supply = supply_;
    }
  }

  /// What must follow `--replay WITNESS` to reach the same mechanism under the same rules.
  [[nodiscard]] std::vector<std::string> replay_arguments(const NamedMechanism& named,
                                                          const Rules& rules) const {
    std::vector<std::string> words;
    for (const char* flag :
         {"--notion", "--tolerance", "--round-to", "--decimals", "--max-price", "--bidder-count"}) {
      if (app().count(flag) > 0) words.insert(words.end(), {flag, app().get_option(flag)->results().back()});
    }
    const auto add = [&](bool wanted, const std::vector<std::string>& more) {
      if (wanted) words.insert(words.end(), more.begin(), more.end());
    };
    add(rules.domain.kind().one_bid, {"--domain", rules.domain.kind().name});
    add(rules.domain.divisible, {"--divisible"});
    add(compact_, {"--compact"});
    add(program().empty(), {"--mechanism", named.name});
    add(true, policy_.arguments());
    add(!program().empty(), {"--"});
    add(true, program());
    return words;
  }

  [[nodiscard]] Suspect stored_witness() const {
    if (bids_.given() || supply_ || plan_.gamma)
      throw InputError("--replay takes the whole auction from the witness");
    return blaming("--replay", [&] {
      Suspect stored = read_witness(parse_json(stored_));
      if (app().count("--domain") > 0 && stored.kind().is_linear && !plan_.rules.domain.kind().is_linear)
        throw InputError(std::string("this witness is for --domain ") + stored.kind().name);
      return stored;
    });
  }

  /// One run cannot be interrupted, so one that would outlast the audit is refused.
  void require_affordable(const Auction& auction) {
    if (policy_.is_solved && all_bids(auction.bidders, max_units).units() > 200)
      throw TooLarge(
          "the optimal policy is solved afresh for each report, so it is audited on at most 200 bids");
    if (!plan_.reports && !plan_.time && auction.supply > 20'000'000)
      throw TooLarge(
          "each run of this auction takes about a second or more; say how many you want with --reports N");
    // A run sorts about half a million prices a second.
    const Count milliseconds =
        plan_.reports && !plan_.time ? forever : plan_.time.value_or(std::chrono::seconds(45)).count();
    const Count levels = levels_made_by_budgets(auction.bidders, auction.supply);
    if (program().empty() && levels / 200 > milliseconds && levels > 100'000)
      throw TooLarge(fmt::format("the budgets make {} prices, and runs on those need --seconds {} or more",
                                 levels, levels / 200'000 + 1));
    // Each thread holds its own copies of the book.
    if (std::ssize(auction.bidders) + levels > 200'000) plan_.threads = 1;
  }

  BidSource bids_{*this};
  NamedPolicy policy_;
  AuditPlan plan_;
  bool small_ = false;
  bool compact_ = false;
  bool sample_coins_ = false;
  std::optional<Count> mechanism_;
  std::optional<Count> supply_;
  std::optional<std::string> replay_;
  std::string stored_;  ///< The text of what is to be replayed.
  std::optional<std::string> types_;
  std::optional<Seed> seed_;
};

}  // namespace

std::unique_ptr<Command> audit_command(CLI::App& parent) { return std::make_unique<Audit>(parent); }

}  // namespace peakwait::cli
