#include <fmt/format.h>

#include <span>

#include "cli/bid_source.hpp"
#include "peakwait/audit/rules.hpp"
#include "peakwait/exact/numerals.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/program/sales.hpp"
#include "peakwait/report/auction_report.hpp"

namespace peakwait::cli {
namespace {

/// The program after `--`, asked as a mechanism is.
struct AuctionProgram {
  bool compact = false;
  std::vector<Property> skipped;
  std::optional<OutsideProgram> process;
  std::optional<std::string> impossible;  ///< The first such outcome, until it is taken.

  Outcome run(const Auction& auction, Seed seed) {
    require_sendable(auction, compact);
    const Json request = seeded_request(auction, seed, compact);
    const Reply reply = process->ask(request);
    if (!reply.is_answered()) throw process->failure("it declined this auction", request);
    Outcome outcome = read_sale(*process, auction, request, reply.body);
    // Revenue from copies that do not exist, or from money that a bidder does not have, is none.
    if (outcome.sold() > auction.supply) {
      note(Property::within_supply, seed,
           fmt::format("sold {} of a supply of {}", counted(outcome.sold(), "copy"), auction.supply));
    }
    for (std::size_t k = 0; k < auction.bidders.size(); ++k) {
      const auto& [id, bids, budget] = auction.bidders[k];
      if (!budget || outcome.payments[k] <= *budget * (1 + usual_tolerance())) continue;
      note(Property::no_loss, seed,
           fmt::format("charged {} more than her budget of {}", in_quotes(id), readable_text(*budget)));
    }
    return outcome;
  }

  void note(Property broken, Seed seed, const std::string& deed) {
    if (impossible || std::ranges::count(skipped, broken) > 0) return;
    impossible = fmt::format(
        "With seed {} the program {}, so its revenue means nothing. To count it anyway, give --skip {}.",
        seed, deed, name_of(broken));
  }
};

void require_few_solves(const Crowd& crowd, bool exact, std::optional<Count> samples) {
  const Count units = crowd.bids().units();
  if (exact && (crowd.bidders() > 10 || units > 200)) {
    throw TooLarge(
        "the optimal policy is solved afresh for each split, so --exact takes at most 10 bidders and 200 "
        "bids; --samples N gives an estimate instead");
  }
  // A solve takes about the square of its bids, up to the size at which its grid turns coarse.
  const Rational most = (200'000'000 / power(std::clamp<Count>(units, 1, 2000), 2)).floor();
  Rational splits = 1;
  for (const BidderType& type : crowd.types()) splits = std::min(splits * (type.count + 1), most + 1);
  if (samples > most && splits > most)
    throw TooLarge(
        "the optimal policy is solved afresh for each sample, so these bids take at most --samples " +
        most.str());
}

class RunAuction final : public Command {
 public:
  explicit RunAuction(CLI::App& parent)
      : Command(parent, "auction",
                "Run the truthful auction, or compare it with others, or with yours after --",
                "auction --bidders 'A=3,1;B=2;C=4' --supply 3 --side-s A,B") {
    add_each(bids_.options(), add_supply(supply_));
    option("--gamma", "G", gammas_, list_of(parse_amount),
           "The discount is 1 − 6γ, with 0 ≤ γ < 1/6 (default: 1/16); several, as 0,1/16, are compared on "
           "the same coins");
    option("--delta", "P", delta_, parse_amount, "The revenue theorem's chance of failure (default: 1/10)");
    auto* seed = add_seed(seed_, "Draw the split and the waits from this seed");
    auto* side =
        option("--side-s", "IDS", side_s_, std::identity(), "Replay a split: the bidders in S, such as A,B")
            ->excludes(seed);
    option("--waits-s", "LIST", draw_.waits_s, parse_waits, "The waits of the run on S's bids")->needs(side);
    option("--waits-t", "LIST", draw_.waits_t, parse_waits, "The waits of the run on T's bids")->needs(side);
    auto* exact = app().add_flag("--exact", exact_, "The expected revenue over every split and coin");
    count_option("--samples", samples_, 2, 10'000'000, "Estimate the expected revenue from N runs")
        ->excludes(exact)
        ->excludes(side);
    add_mechanisms(chosen_);
    app().add_flag("--compact", outside_.compact,
                   "Send bids to the program as \"5x1200\", so that it can take a real book");
    const auto properties =
        choice_parser<Property>({{"within-supply", Property::within_supply}, {"no-loss", Property::no_loss}});
    option(
        "--skip", "LIST", outside_.skipped, list_of(properties.second),
        "Let the program sell more than the supply (within-supply), or charge more than a budget (no-loss)");
    add_program();
    add_policy(policy_);
    add_jobs();
    app().add_flag("--csv", csv_, "Print a CSV row for each auction, mechanism and γ")->excludes(add_json());
  }

  ExitStatus run(const Console& console) override {
    settle(policy_, console);
    choose_mechanisms();
    refuse_conflicts();
    warn_of_idle_flags(console);
    if (!exact_ && !side_s_ && !seed_) seed_ = fresh_seed() / 2;  // A program gets seeds below 2³¹.
    auto auctions = bids_.auctions(console, supply_);
    if (!program().empty()) mechanisms_.back().name = outside_.process.emplace(program(), patience()).name();
    for (auto& [name, auction] : auctions) add_rows(name, std::move(auction), console);
    if (outside_.process) {
      const auto [fault, warning] = outside_.process->finish();
      if (fault) throw ProgramError(*fault);
      if (warning) console.err << "Warning: " << *warning << '\n';
    }
    print_rows(console);
    for (const AuctionReport& row : rows_) {
      if (!row.impossible) continue;
      console.err << (row.name.empty() ? "" : printable(row.name) + ": ") << *row.impossible << '\n';
      return ExitStatus::finding;
    }
    return ExitStatus::ok;
  }

 private:
  void choose_mechanisms() {
    if (chosen_.empty() && program().empty()) chosen_ = {0};
    const std::vector<NamedMechanism> known = policy_.mechanisms();
    for (const Count position : chosen_) mechanisms_.push_back(at(known, position));
    if (program().empty()) return;
    const auto ask = [this](const Auction& auction, Coins coins) {
      return outside_.run(auction, portable_seed(coins.split));
    };
    mechanisms_.push_back({.name = "", .description = "", .mechanism = ask, .uses_policy = false});
  }

  [[nodiscard]] bool any(const auto& holds) const { return std::ranges::any_of(mechanisms_, holds); }
  bool is_table() {
    return mechanisms_.size() > 1 || gammas_.size() > 1 || !bids_.options().each_column.empty();
  }

  void refuse_conflicts() {
    if (delta_ == 0 || delta_ > 1) throw InputError("--delta must be above 0 and at most 1");
    for (const Rational& gamma : gammas_) Auction{{}, 0, gamma}.validate();
    if (side_s_ && any([](const NamedMechanism& each) { return !each.replay; }))
      throw InputError(
          "--side-s replays paper or last-offers; the others have no halves to replay, so give --seed");
    if (exact_ && any([](const NamedMechanism& each) { return each.uses_coins && !each.exact_revenue; }))
      throw InputError(
          "--exact is for paper, last-offers, unit-demand and vcg; --samples N gives an estimate of any");
    if (exact_ && side_s_ && is_table())
      throw InputError("a row of a table has one revenue, so give --exact or --side-s, but not both");
    if (!program().empty() && seed_ >= Seed{1} << 31U)
      throw InputError("a program gets only seeds below 2^31");
  }

  void warn_of_idle_flags(const Console& console) {
    const std::string with_them =
        chosen_.empty() ? "with a program" : "with --mechanism " + mechanisms_.front().name;
    const bool has_theorem = any([](const NamedMechanism& each) { return bool(each.theorem_applies); });
    if (exact_ && is_table() && !wants_json()) ignore({"--seed"}, "in a table of exact means", console);
    if (!any(&NamedMechanism::uses_policy)) ignore({"--policy", "--wait-law"}, with_them, console);
    if (!has_theorem) ignore({"--delta"}, with_them, console);
    if (!has_theorem && !any(&NamedMechanism::uses_gamma)) ignore({"--gamma"}, with_them, console);
    if (!any(&NamedMechanism::uses_coins)) ignore({"--seed"}, with_them, console);
    if (program().empty())
      ignore({"--timeout", "--compact", "--skip"}, "without a program after --", console);
    if (!samples_ || chosen_.empty()) ignore({"--jobs"}, samples_ ? with_them : "without --samples", console);
  }

  /// One for each mechanism, and each γ that matters to it.
  void add_rows(const std::string& name, Auction auction, const Console& console) {
    auction.bidders = without_idle_budgets(std::move(auction.bidders));
    for (const NamedMechanism& named : mechanisms_) {
      const bool is_outside = outside_.process && &named == &mechanisms_.back();
      const auto policy = is_outside ? std::nullopt : std::optional(policy_.name);
      // γ does not change a run of last-offers, but it decides whether its theorem applies.
      const bool by_gamma = named.uses_gamma || (gammas_.size() > 1 && named.theorem_applies);
      for (const Rational& gamma : std::span(gammas_).first(by_gamma ? gammas_.size() : 1)) {
        auction.gamma = gamma;
        auction.validate();
        const Auction read = named.as_read(auction);
        Market market{Crowd::of(read, exact_ && named.uses_coins), read.supply, gamma};
        if (named.reads_whole_lists) require_few_solves(market.crowd, exact_, samples_);
        rows_.push_back({name, auction, &named, std::move(market), delta_, policy, seed_, by_gamma});
        measure(rows_.back(), read, console);
      }
    }
  }

  /// An estimate or one run, and the exact mean, as the flags ask.
  void measure(AuctionReport& row, const Auction& auction, const Console& console) {
    const NamedMechanism& named = *row.mechanism;
    if (samples_) {
      row.estimate = sample_revenue(named.mechanism, auction, named.uses_coins ? *samples_ : 2, *seed_,
                                    row.is_outside() ? Workers() : workers(console));
      row.estimate->samples = *samples_;
      if (!named.uses_coins) row.estimate->low = row.estimate->high = row.estimate->mean;
    } else if (row.is_outside()) {
      row.run = {{}, outside_.run(auction, *seed_)};
    } else if (side_s_ || seed_ || !named.uses_coins) {
      const Seed seed = seed_.value_or(0);
      const auto drawn = [&](Coins coins) { return named.draw ? named.draw(auction, coins) : Draw(); };
      const Draw draw = side_s_ ? given_draw(auction) : with_coins(seed, drawn);
      row.run = {draw,
                 named.replay ? named.replay(auction, draw) : run_seeded(named.mechanism, auction, seed)};
    }
    if (exact_) row.exact = named.uses_coins ? named.exact_revenue(auction, row.market) : row.revenue();
    row.impossible = std::exchange(outside_.impossible, {});
  }

  Draw given_draw(const Auction& auction) {
    draw_.split =
        split_with(blaming("--side-s", [&] { return parse_ids(*side_s_, auction.bidders); }), auction);
    const auto require_fit = [&](const char* flag, Side side, const Waits& waits) {
      const BidProfile half = bids_of_run(side, draw_.split, auction, std::ssize(waits));
      blaming(flag, [&] { return policy_.make(half)->follow(waits); });
    };
    require_fit("--waits-s, for the run on S", Side::s, draw_.waits_s);
    require_fit("--waits-t, for the run on T", Side::t, draw_.waits_t);
    return draw_;
  }

  void print_rows(const Console& console) {
    const auto print_as = [&](const auto& report) {
      bids_.print(
          console, [&] { return to_json(report); }, [&] { return to_text(report); });
    };
    if (csv_) {
      console.err << bids_.heading() << (seed_ ? "seed " + std::to_string(*seed_) + '\n' : "");
      console.out << to_csv(rows_);
    } else if (rows_.size() > 1 || !bids_.options().each_column.empty()) {
      print_as(rows_);
    } else {
      print_as(rows_.front());
    }
  }

  BidSource bids_{*this};
  std::optional<Count> supply_;
  std::vector<Rational> gammas_ = {Auction().gamma};
  Rational delta_ = ratio(1, 10);
  std::optional<Seed> seed_;
  std::optional<std::string> side_s_;
  Draw draw_;
  NamedPolicy policy_;
  std::vector<Count> chosen_;
  std::vector<NamedMechanism> mechanisms_;  ///< Those chosen, and then the program.
  AuctionProgram outside_;
  std::vector<AuctionReport> rows_;
  bool csv_ = false;
  bool exact_ = false;
  std::optional<Count> samples_;
};

}  // namespace

std::unique_ptr<Command> auction_command(CLI::App& parent) { return std::make_unique<RunAuction>(parent); }

}  // namespace peakwait::cli
