#include "cli/bid_source.hpp"
#include "peakwait/bidfile/arguments.hpp"
#include "peakwait/report/auction_report.hpp"

namespace peakwait::cli {
namespace {

class RunAuction final : public Command {
 public:
  explicit RunAuction(CLI::App& parent)
      : Command(parent, "auction", "Run the truthful auction",
                "auction --bidders 'A=3,1;B=2;C=4' --supply 3 --side-s A,B") {
    add_supply(supply_)->required();
    add_gamma(gamma_);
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
    choice("--mechanism", plain_vcg_, {{"paper", false}, {"vcg", true}},
           "The paper's (the default), or plain VCG on all bidders with the supply known");
    add_policy(policy_);
    add_jobs();
    add_json();
  }

  ExitStatus run(const Console& console) override {
    if (delta_ == 0 || delta_ > 1) throw InputError("--delta must be above 0 and at most 1");
    const Auction auction{bids_.bidders(console, supply_), *supply_, gamma_.value_or(Auction().gamma)};
    auction.validate();
    if (plain_vcg_) return run_plain_vcg(auction, console);
    AuctionReport report{
        auction, {Crowd::of(auction), auction.supply, auction.gamma}, delta_, policy_.name, seed_};
    if (exact_) report.exact = exact_mean(report.market);
    if (!exact_ && !side_s_ && !seed_) report.seed = fresh_seed();
    if (samples_) {
      report.estimate = estimate_revenue(paper_mechanism(policy_.algorithm()), auction.without_budgets(),
                                         *samples_, *report.seed, workers(console));
    } else if (side_s_ || report.seed) {
      const Draw draw = side_s_ ? given_draw(auction) : with_coins(*report.seed, [&](Coins coins) {
        return draw_for(auction, coins, policy_.make);
      });
      report.run = {draw, replay(auction, draw, policy_.make)};
    }
    console.out << (wants_json() ? bids_.json_line(to_json(report)) : bids_.heading() + to_text(report));
    return ExitStatus::ok;
  }

 private:
  [[nodiscard]] ExitStatus run_plain_vcg(const Auction& auction, const Console& console) const {
    if (side_s_ || samples_ || policy_.name != "paper")
      throw InputError(
          "plain VCG has no halves, coins or policy, so it takes no --side-s, --samples or --policy");
    const Outcome outcome = plain_vcg(auction);
    console.out << (wants_json() ? bids_.json_line(plain_vcg_json(auction, outcome))
                                 : bids_.heading() + plain_vcg_text(auction, outcome));
    return ExitStatus::ok;
  }

  [[nodiscard]] Rational exact_mean(const Market& market) const {
    if (policy_.name == "optimal" && (market.crowd.bidders() > 10 || market.crowd.bids().units() > 200)) {
      throw TooLarge(
          "the optimal policy is solved afresh for each split, so --exact takes at most 10 bidders and 200 "
          "bids; --samples N gives an estimate instead");
    }
    return exact_revenue(market, [&](const BidProfile& bids, Count supply) {
      return policy_.make(bids)->law(supply, Model::whole);
    });
  }

  Draw given_draw(const Auction& auction) {
    draw_.split =
        split_with(blaming("--side-s", [&] { return parse_ids(*side_s_, auction.bidders); }), auction);
    const Auction plain = auction.without_budgets();
    for (const auto& [flag, side, waits] : {std::tuple("--waits-s: in S", Side::s, &draw_.waits_s),
                                            {"--waits-t: in T", Side::t, &draw_.waits_t}}) {
      const BidProfile half = profile_of(bids_on(side, draw_.split, plain));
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
  std::optional<Rational> gamma_;
  Rational delta_ = ratio(1, 10);
  std::optional<Seed> seed_;
  std::optional<std::string> side_s_;
  Draw draw_;
  NamedPolicy policy_;
  bool plain_vcg_ = false;
  bool exact_ = false;
  std::optional<Count> samples_;
};

}  // namespace

std::unique_ptr<Command> auction_command(CLI::App& parent) { return std::make_unique<RunAuction>(parent); }

}  // namespace peakwait::cli
