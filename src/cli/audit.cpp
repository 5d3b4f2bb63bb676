#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/audit_session.hpp"
#include "cli/bid_source.hpp"
#include "cli/interruption.hpp"
#include "peakwait/audit/flawed.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/bidfile/text.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/examples/auctions.hpp"
#include "peakwait/examples/varied_auction.hpp"

namespace peakwait::cli {
namespace {

class Audit final : public Command {
 public:
  explicit Audit(CLI::App& parent)
      : Command(parent, "audit", "Search a mechanism for lies that pay, or yours: audit -- COMMAND…",
                "audit --bidders 'A=3,1;B=2;C=4' --supply 4") {
    add_supply(supply_, "The number of copies; without BIDS, that of every generated auction");
    add_gamma(gamma_);
    add_mechanism(mechanism_);
    add_policy(policy_);
    add_rules();
    option(
        "--reports", "N", reports_,
        [](const std::string& text) { return parse_count(text, 1, 10'000'000'000); },
        "About how many misreports to try");
    option("--seconds", "S", seconds_, parse_seconds,
           "Stop the search then, and report what was done (default: 45, unless --reports is given)");
    option("--replay", "WITNESS", replay_, std::identity(), "Replay a witness, given as JSON or in a file");
    add_seed(seed_, "The seed of the search (default: 1)");
    app().add_flag("--regret", regret_, "With BIDS, find each bidder's best lie and what it gains");
    app().add_flag("--no-shrink", no_shrink_, "Give the witness as it was found");
    app().add_flag("--small", small_,
                   "Generate only small auctions, for a program that cannot take large ones");
    app().add_flag("--compact", compact_, "Send bids as \"5x1200\", so that a program can take a real book");
    app().add_flag("--sample-coins", sample_coins_,
                   "Reach a built-in mechanism through seeds alone, as an outside program is");
    add_program();
    add_jobs();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    settle(policy_, console);
    if ((mechanism_ || policy_.name != "paper") && !program().empty()) {
      throw InputError("give --mechanism and --policy, or a command after --, not both");
    }
    const auto known = built_in_mechanisms(policy_.algorithm());
    const NamedMechanism& named = at(known, mechanism_.value_or(0));
    warn_of_idle_flags(named, console);
    const bool by_default = !seconds_ && !reports_;
    AuditClock clock(by_default ? std::chrono::seconds(45) : seconds_, console, !program().empty());
    AuditPlan plan{.seed = seed_.value_or(1), .threads = program().empty() ? workers(console).threads : 1};
    if (replay_) plan.stored = stored_witness();
    if (bids_.given()) plan.given = given_auction(named, console);
    if (!plan.given && program().empty() && supply_ > 1000)
      throw TooLarge("generated auctions are small, so without bids --supply is at most 1000");
    // Each thread holds its own copies of the book.
    if (plan.given &&
        std::ssize(plan.given->bidders) + levels_made_by_budgets(plan.given->bidders, plan.given->supply) >
            200'000)
      plan.threads = 1;
    if (regret_ && !replay_ && (!plan.given || rules_.deviation != Deviation::lie))
      throw InputError(
          "--regret is for single lies on bids of your own, so give BIDS and --supply, and no --deviation");
    plan.wants_regret = regret_;
    plan.shrinks = !no_shrink_ && !regret_;
    plan.may_vary_gamma = !gamma_;
    set_domain(plan);
    plan.generate = generator(named, small_ || policy_.name == "optimal");
    plan.generate_small = generator(named, true);
    plan.reports = reports_.value_or(usual_reports(plan.given, pace(), rules_.notion) / (regret_ ? 20 : 1));

    AuditReport report{program().empty() ? named.name : fmt::format("{}", fmt::join(program(), " ")),
                       replay_arguments(named), plan.kind()};
    report.invoked_as = console.invoked_as;
    report.rules = rules_;
    report.uses_coins = named.uses_coins;
    report.uses_gamma = named.uses_gamma;
    if (regret_ && plan.given) report.regret_of = plan.given->bidders;
    if (plan.given) report.bidders = std::ssize(plan.given->bidders);
    report.has_budgets = plan.given ? plan.given->has_budgets() : named.for_budgets;
    if (plan.stored) report.rules.deviation = plan.stored->deviation;
    const auto show = [&] {
      show_progress(console, "");
      bids_.print(
          console, [&] { return to_json(report); }, [&] { return to_text(report); });
    };
    try {
      audit_the_chosen(named, plan, clock, report);
    } catch (const BadEnding&) {
      if (!report.witnesses.empty()) show();  // A lie that pays is still worth knowing.
      throw;
    }
    show();
    if (!report.witnesses.empty()) return ExitStatus::finding;
    return report.tested_nothing() ? ExitStatus::bad_input : ExitStatus::ok;
  }

 private:
  void add_rules() {
    std::vector<std::pair<std::string, Deviation>> deviations;
    for (const Deviation deviation : every_deviation) deviations.emplace_back(name_of(deviation), deviation);
    choice("--deviation", rules_.deviation, deviations, "What is tried (default: lie)");
    choice("--notion", rules_.notion,
           {{"universal", Notion::universal}, {"expectation", Notion::expectation}},
           "Whether a lie must pay for some fixed coins (the default), or on average");
    option(
        "--tolerance", "R", tolerance_, parse_amount,
        "A gain or loss within R times the largest total of one bidder's bids is rounding (default: 1e-6 if "
        "the program's payments are JSON numbers, and otherwise 0)");
    option("--round-to", "U", rules_.round_to, parse_amount,
           "Payments are rounded to multiples of U, so each may be off by U");
    choice(
        "--domain", rules_.domain.shape,
        {{"multi", Domain::Shape::multi}, {"unit", Domain::Shape::unit}, {"linear", Domain::Shape::linear}},
        "What a bidder is: decreasing values (the default), one bid for one copy, or one bid for every copy");
    app().add_flag("--divisible", rules_.domain.divisible, "The program may sell fractions of a copy");
    add_price_range(rules_.domain.prices);
    app().add_flag("--offline", rules_.offline,
                   "The mechanism knows the supply in advance, so nothing-taken-back is not asked of it");
  }

  void warn_of_idle_flags(const NamedMechanism& named, const Console& console) const {
    const std::string with_it = "with --mechanism " + named.name;
    if (!named.uses_policy) ignore({"--policy", "--wait-law"}, with_it, console);
    if (!named.uses_gamma) ignore({"--gamma"}, with_it, console);
    if (replay_)
      ignore({"--deviation", "--reports", "--seed", "--small", "--regret", "--no-shrink"}, "with --replay",
             console);
    if (program().empty())
      ignore({"--timeout", "--compact", "--divisible"}, "without a program after --", console);
    if (!program().empty()) ignore({"--jobs", "--sample-coins"}, "with a program", console);
  }

  void set_domain(const AuditPlan& plan) {
    Domain& domain = rules_.domain;
    if (!plan.given) domain.supply = supply_;
    // A replay asks for no supply but the witness's, unless that is what the witness is about.
    if (plan.stored && plan.stored->property != Property::nothing_taken_back && !program().empty())
      domain.supply = plan.stored->auction.supply;
    domain.only_short_reports = small_ || policy_.name == "optimal";
    // A budget makes prices such as 8/3, and a program gets those only if the user's own bids have them.
    domain.only_decimals = !program().empty() && plan.given && plan.given->has_budgets() &&
                           PriceRange::of(plan.given->bidders).decimals;
    if (plan.given && !domain.contains(*plan.given))
      throw InputError("these bids are outside --decimals, --max-price or --domain");
  }

  void audit_the_chosen(const NamedMechanism& named, AuditPlan& plan, AuditClock& clock,
                        AuditReport& report) const {
    if (program().empty()) {
      const Interruption interruption(SIGINT);
      const Target target = Target::of(named.mechanism);
      return audit(sample_coins_ ? Target{target.seeded} : target, nullptr, plan, clock, report);
    }
    Program outside(program(), patience());
    const Interruption interruption(SIGINT);
    plan.restart = [&] { outside.restart(); };
    outside.while_waiting([&] { clock.keep_waiting(); });
    outside.converse([&](const Responder& ask) {
      audit(target_of(ask, compact_, rules_.domain.divisible), &outside, plan, clock, report);
      clock.lift_limit();
    });
    if (outside.warning()) report.warnings.push_back(*outside.warning());
  }

  void audit(const Target& target, const Program* outside, const AuditPlan& plan, AuditClock& clock,
             AuditReport& report) const {
    const bool is_linear = rules_.domain.shape == Domain::Shape::linear;
    const Count supply = plan.stored ? plan.stored->auction.supply : supply_.value_or(64);
    // A program shows that it pays in floating point only by answering.
    const auto rounding = [&] {
      const bool is_inexact =
          outside != nullptr &&
          (outside->pays_in_numbers() || (rules_.domain.divisible && outside->sells_in_numbers()));
      return Rounding{tolerance_.value_or(is_inexact ? usual_tolerance() : 0),
                      plan.kind() == AuditReport::Kind::generated,
                      is_linear ? std::max<Count>(supply, 1) : 1};
    };
    Rules rules = rules_;
    if (tolerance_ || outside != nullptr)
      rules.rounding = [&](const auto& bidders) { return rounding()(bidders); };
    run_audit(is_linear ? with_linear_values(target, outside == nullptr) : target, rules, plan, clock,
              report);
    report.interrupted = Interruption::requested;
    report.tolerance = rounding().tolerance;
    report.is_outside = outside != nullptr;
    report.exact_by_default = outside != nullptr && !tolerance_ && report.tolerance == 0;
    report.rules.rounding = rounding();
  }

  [[nodiscard]] AuctionGenerator generator(const NamedMechanism& named, bool small) const {
    const auto draw = small ? random_auction : auction_of_any_size;
    return [this, draw = named.for_budgets ? random_budget_auction : draw](Chance& chance) {
      return adjusted(draw(chance));
    };
  }

  [[nodiscard]] Pace pace() const {
    if (!program().empty()) return Pace::program;
    return sample_coins_ || policy_.name == "optimal" ? Pace::slow_built_in : Pace::built_in;
  }

  /// What must follow `--replay WITNESS` to reach the same mechanism under the same rules.
  [[nodiscard]] std::vector<std::string> replay_arguments(const NamedMechanism& named) const {
    std::vector<std::string> words;
    const auto add = [&](bool wanted, const std::vector<std::string>& more) {
      if (wanted) words.insert(words.end(), more.begin(), more.end());
    };
    add(rules_.notion == Notion::expectation, {"--notion", "expectation"});
    add(tolerance_.has_value(), {"--tolerance", exact_text(tolerance_.value_or(0))});
    add(rules_.round_to > 0, {"--round-to", exact_text(rules_.round_to)});
    const auto& [decimals, highest] = rules_.domain.prices;
    add(decimals.has_value(), {"--decimals", std::to_string(decimals.value_or(0))});
    add(highest.has_value(), {"--max-price", exact_text(highest.value_or(0))});
    add(rules_.domain.shape != Domain::Shape::multi,
        {"--domain", rules_.domain.shape == Domain::Shape::unit ? "unit" : "linear"});
    add(rules_.domain.divisible, {"--divisible"});
    add(compact_, {"--compact"});
    add(program().empty(), {"--mechanism", named.name});
    add(true, policy_.arguments());
    add(!program().empty(), {"--"});
    add(true, program());
    return words;
  }

  [[nodiscard]] Suspect stored_witness() {
    if (bids_.given() || supply_ || gamma_)
      throw InputError("--replay takes the whole auction from the witness");
    return blaming("--replay", [&] {
      const Json stored = parse_json(trimmed(*replay_).starts_with('{') ? *replay_ : read_file(*replay_));
      if (has_linear_values(stored)) {
        if (app().count("--domain") > 0 && rules_.domain.shape != Domain::Shape::linear)
          throw InputError("this witness is for --domain linear");
        rules_.domain.shape = Domain::Shape::linear;
      }
      return read_witness(stored);
    });
  }

  Auction given_auction(const NamedMechanism& named, const Console& console) {
    if (!supply_) throw InputError("to audit given bids, give --supply too");
    Auction auction = adjusted({bids_.bidders(console, supply_)});
    if (auction.bidders.empty()) throw InputError("there is no bidder to audit");
    require_within_units(auction);
    if (policy_.name == "optimal" && all_bids(auction.bidders, auction.supply).units() > 200) {
      throw TooLarge(
          "the optimal policy is solved afresh for each report, so it is audited on at most 200 bids");
    }
    if (!program().empty() && !compact_) require_listable(auction, 20'000);
    if (!program().empty()) require_one_line(auction);
    if (!reports_ && !seconds_ && auction.supply > 20'000'000) {
      throw TooLarge(
          "each run of this auction takes about a second or more; say how many you want with --reports N");
    }
    // One run cannot be interrupted, and sorts about half a million prices a second.
    const Count milliseconds =
        reports_ && !seconds_ ? forever : seconds_.value_or(std::chrono::seconds(45)).count();
    if (const Count levels = levels_made_by_budgets(auction.bidders, auction.supply);
        program().empty() && levels / 200 > milliseconds && levels > 100'000)
      throw TooLarge(fmt::format("the budgets make {} prices, and runs on those need --seconds {} or more",
                                 levels, levels / 200'000 + 1));
    if (named.for_budgets && !auction.has_budgets())
      throw InputError("this mechanism is for bidders with budgets");
    return auction;
  }

  [[nodiscard]] Auction adjusted(Auction auction) const {
    auction.supply = supply_.value_or(auction.supply);
    auction.gamma = gamma_.value_or(auction.gamma);
    auction.validate();
    require_copy_by_copy(auction.supply + 1);
    return auction;
  }

  BidSource bids_{*this};
  NamedPolicy policy_;
  Rules rules_;
  bool regret_ = false;
  bool no_shrink_ = false;
  bool small_ = false;
  bool compact_ = false;
  bool sample_coins_ = false;
  std::optional<Count> mechanism_;
  std::optional<Count> supply_;
  std::optional<Rational> gamma_;
  std::optional<Rational> tolerance_;
  std::optional<Count> reports_;
  std::optional<std::chrono::milliseconds> seconds_;
  std::optional<std::string> replay_;
  std::optional<Seed> seed_;
};

}  // namespace

std::unique_ptr<Command> audit_command(CLI::App& parent) { return std::make_unique<Audit>(parent); }

}  // namespace peakwait::cli
