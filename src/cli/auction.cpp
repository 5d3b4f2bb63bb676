#include "cli/bid_source.hpp"
#include "peakwait/beyond/unit_demand.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/fast/leading_bids.hpp"
#include "peakwait/report/auction_report.hpp"

namespace peakwait::cli {
namespace {

class RunAuction final : public Command {
 public:
  explicit RunAuction(CLI::App& parent)
      : Command(parent, "auction", "Run the truthful auction",
                "auction --bidders 'A=3,1;B=2;C=4' --supply 3 --side-s A,B") {
    add_each(bids_.options(), add_supply(supply_));
    const auto parse_gammas = [](const std::string& text) {
      std::vector<Rational> gammas;
      std::ranges::transform(split(text, ','), std::back_inserter(gammas), parse_amount);
      if (gammas.empty()) throw InputError("there is no number");
      return gammas;
    };
    option("--gamma", "G", gammas_, parse_gammas,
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
    option(
        "--samples", "N", samples_, [](const std::string& text) { return parse_count(text, 2, 10'000'000); },
        "Estimate the expected revenue from N runs")
        ->excludes(exact)
        ->excludes(side);
    choice(
        "--mechanism", kind_,
        {{"paper", Kind::paper}, {"unit-demand", Kind::unit_demand}, {"vcg", Kind::vcg}},
        "The paper's (the default), ours for bidders who want one copy, or plain VCG with the supply known");
    add_policy(policy_);
    add_jobs();
    app().add_flag("--csv", csv_, "Print a CSV row for each auction and γ")->excludes(add_json());
  }

  ExitStatus run(const Console& console) override {
    if (delta_ == 0 || delta_ > 1) throw InputError("--delta must be above 0 and at most 1");
    settle(policy_, console);
    check_flags(console);
    if (!exact_ && !side_s_ && !seed_) seed_ = fresh_seed();
    if (kind_ != Kind::paper) gammas_.resize(1);
    std::vector<AuctionReport> reports;
    for (auto& [name, auction] : bids_.auctions(console, supply_)) {
      auction.bidders = without_idle_budgets(std::move(auction.bidders));
      for (const Rational& gamma : gammas_) {
        auction.gamma = gamma;
        auction.validate();
        if (kind_ == Kind::vcg) return run_plain_vcg(auction, console);
        reports.push_back(report_on(auction, console));
        reports.back().name = name;
      }
    }
    const auto report = [&](const auto& what) {
      bids_.print(
          console, [&] { return to_json(what); }, [&] { return to_text(what); });
    };
    if (csv_) {
      console.err << bids_.heading() << (seed_ ? "seed " + std::to_string(*seed_) + '\n' : "");
      console.out << to_csv(reports);
    } else if (gammas_.size() > 1 || !bids_.options().each_column.empty()) {
      report(reports);
    } else {
      report(reports.front());
    }
    return ExitStatus::ok;
  }

 private:
  enum class Kind { paper, unit_demand, vcg };

  void check_flags(const Console& console) {
    if (kind_ == Kind::vcg && (side_s_ || samples_))
      throw InputError("plain VCG has no halves or coins, so it takes no --side-s or --samples");
    if (kind_ == Kind::vcg && (csv_ || !bids_.options().each_column.empty()))
      throw InputError("--each and --csv are not for plain VCG; pick one auction with --where");
    if (kind_ == Kind::unit_demand && side_s_)
      throw InputError("--side-s replays the paper's auction; for unit-demand give --seed");
    if (kind_ == Kind::vcg)
      ignore({"--policy", "--wait-law", "--gamma", "--delta", "--seed"}, "with --mechanism vcg", console);
    if (kind_ == Kind::unit_demand) ignore({"--gamma", "--delta"}, "with --mechanism unit-demand", console);
    if (!samples_) ignore({"--jobs"}, "without --samples", console);
  }

  AuctionReport report_on(const Auction& given, const Console& console) {
    std::optional<Auction> spelled_out;
    if (policy_.looks_at_every_peak()) spelled_out = given.without_budgets();
    const Auction& auction = spelled_out ? *spelled_out : given;
    AuctionReport report{
        given, {Crowd::of(auction), auction.supply, auction.gamma}, delta_, policy_.name, seed_};
    const bool is_ours = kind_ == Kind::unit_demand;
    const Mechanism mechanism = (is_ours ? unit_demand_mechanism : paper_mechanism)(policy_.algorithm());
    if (is_ours) report.benchmark = unit_demand_benchmark(report.market);
    if (policy_.name == "optimal") require_few_solves(report.market);
    const auto law = [&](const BidProfile& bids, Count supply) {
      return policy_.make(bids)->law(supply, Model::whole);
    };
    if (exact_) report.exact = (is_ours ? unit_demand_revenue : exact_revenue)(report.market, law);
    if (samples_) {
      const SampledRevenue sampled = sample_revenue(mechanism, auction, *samples_, *seed_, workers(console));
      report.estimate = {sampled.samples, sampled.mean, sampled.low, sampled.high};
      report.standard_error = sampled.standard_error;
    } else if (is_ours && seed_) {
      const auto sides =
          with_coins(*seed_, [&](Coins coins) { return unit_demand_sides(auction, coins.split); });
      report.run = {{sides.value_or(Split()), {}, {}}, run_seeded(mechanism, auction, *seed_)};
    } else if (side_s_ || seed_) {
      const Draw draw =
          side_s_ ? given_draw(auction)
                  : with_coins(*seed_, [&](Coins coins) { return draw_for(auction, coins, policy_.make); });
      report.run = {draw, replay(auction, draw, policy_.make)};
    }
    return report;
  }

  [[nodiscard]] ExitStatus run_plain_vcg(const Auction& auction, const Console& console) const {
    const Outcome outcome = plain_vcg(auction);
    bids_.print(
        console, [&] { return plain_vcg_json(auction, outcome); },
        [&] { return plain_vcg_text(auction, outcome); });
    return ExitStatus::ok;
  }

  void require_few_solves(const Market& market) const {
    const Count units = market.crowd.bids().units();
    if (exact_ && (market.crowd.bidders() > 10 || units > 200)) {
      throw TooLarge(
          "the optimal policy is solved afresh for each split, so --exact takes at most 10 bidders and 200 "
          "bids; --samples N gives an estimate instead");
    }
    // A solve takes about the square of its bids, up to the size at which its grid turns coarse.
    const Rational most = (200'000'000 / power(std::clamp<Count>(units, 1, 2000), 2)).floor();
    Rational splits = 1;
    for (const BidderType& type : market.crowd.types())
      splits = std::min(splits * (type.count + 1), most + 1);
    if (samples_ > most && splits > most)
      throw TooLarge(
          "the optimal policy is solved afresh for each sample, so these bids take at most --samples " +
          most.str());
  }

  Draw given_draw(const Auction& auction) {
    draw_.split =
        split_with(blaming("--side-s", [&] { return parse_ids(*side_s_, auction.bidders); }), auction);
    for (const auto& [flag, side, waits] : {std::tuple("--waits-s: in S", Side::s, &draw_.waits_s),
                                            {"--waits-t: in T", Side::t, &draw_.waits_t}}) {
      const BidProfile half = bids_of_run(side, draw_.split, auction, std::ssize(*waits));
      try {
        (void)policy_.make(half)->follow(*waits);
      } catch (const InputError& error) {
        throw InputError(flag + (", " + std::string(error.what())));
      }
    }
    return draw_;
  }

  BidSource bids_{*this};
  std::optional<Count> supply_;
  std::vector<Rational> gammas_ = {Auction().gamma};
  Rational delta_ = ratio(1, 10);
  std::optional<Seed> seed_;
  std::optional<std::string> side_s_;
  Draw draw_;
  NamedPolicy policy_;
  Kind kind_ = Kind::paper;
  bool csv_ = false;
  bool exact_ = false;
  std::optional<Count> samples_;
};

}  // namespace

std::unique_ptr<Command> auction_command(CLI::App& parent) { return std::make_unique<RunAuction>(parent); }

}  // namespace peakwait::cli
