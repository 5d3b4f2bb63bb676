#include "peakwait/fast/auction_revenue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "peakwait/fast/leading_bids.hpp"

namespace peakwait {
namespace {

Enclosure needed_with(const Rational& prices, const Rational& gamma, const Rational& delta) {
  expects(0 < delta && delta <= 1 && gamma > 0, "0 < δ ≤ 1 and γ > 0");
  return ln_of(2 * prices / delta).scaled(1 / (gamma * gamma * (1 - 2 * gamma)));
}

}  // namespace

Enclosure least_inverse_eta(const Market& market, const Rational& delta) {
  return needed_with(market.prices(), market.gamma, delta);
}

bool revenue_theorem_applies(const Market& market, const Rational& delta) {
  const auto& [crowd, supply, gamma] = market;
  if (gamma == 0 || market.opt() == 0 || std::ranges::any_of(crowd.uncut_bidders(), is_endless)) return false;
  const Rational inverse_eta = 1 / market.eta();
  if (2 * gamma * gamma * inverse_eta < 1) return false;  // ln 2 alone asks for more.
  // The prices worked out so far may be too many already, which spares counting the rest.
  if (inverse_eta < needed_with(crowd.bids().tiers().size(), gamma, delta).low) return false;
  return inverse_eta >= least_inverse_eta(market, delta).facing(inverse_eta);
}

void require_few_splits(const Market& market) {
  constexpr Count most_steps = 300'000'000;
  const Crowd& crowd = market.crowd;
  // On each split: a VCG auction for each value that X can take, and arithmetic on a weight of n bits.
  const Count prices = std::ssize(crowd.bids().tiers());
  const Count values_of_x =
      prices == 1 && crowd.uncut_bidders().empty() ? 1 : std::min(market.supply, crowd.bids().units());
  Rational steps =
      Rational(values_of_x + 10) * (std::ssize(crowd.types()) + 1) * (prices + 1) + crowd.bidders() / 4;
  for (const BidderType& type : crowd.types()) {
    steps *= type.count + 1;
    if (steps > most_steps) {
      throw TooLarge(
          fmt::format("the exact revenue over every split of {} bidders is too much work; "
                      "--samples N gives an estimate instead",
                      crowd.bidders()));
    }
  }
}

Rational exact_revenue(const Market& market, const SubroutineLaw& law) {
  require_few_splits(market);
  return mean_over_splits(
      market.crowd, [&](const Crowd& s, const Crowd& t) { return revenue_on_split(market, s, t, law); });
}

Rational welfare_of(const Auction& auction, const Outcome& outcome) {
  Rational total;
  for (std::size_t k = 0; k < auction.bidders.size(); ++k)
    total += auction.bidders[k].bids.value(outcome.copies[k]);
  return total;
}

SampledRevenue sample_revenue(const Mechanism& mechanism, const Auction& auction, Count samples, Seed seed,
                              const Workers& workers) {
  expects(samples >= 2, "at least two samples");
  const BidProfile bids = all_bids(with_bids_for_vcg(auction).bidders, auction.supply);
  if (Rational(samples) * (auction.supply + 20 * (std::ssize(auction.bidders) + std::ssize(bids.tiers()))) >
      20'000'000'000) {
    throw TooLarge("that many samples of this auction would take too long; ask for fewer");
  }
  std::vector<Rational> revenues(static_cast<std::size_t>(samples));
  std::vector<Rational> welfares(revenues.size());
  workers.run(samples, [&](Count k) {
    const auto own_seed = static_cast<Seed>(SeededChance(seed, k).uniform(0, forever - 1));
    const Outcome outcome = run_seeded(mechanism, auction, own_seed);
    at(revenues, k) = outcome.revenue();
    at(welfares, k) = welfare_of(auction, outcome);
  });
  // A mechanism that is not ours may pay rebates or overcharge, and the range must then hold what it did.
  const Rational floor = std::min<Rational>(std::ranges::min(revenues), 0);
  const Rational ceiling = std::max(std::ranges::max(revenues), bids.value(auction.supply));
  for (Rational& revenue : revenues) revenue -= floor;
  SampledRevenue sampled = summarise(revenues, ceiling - floor);
  for (Rational* amount : {&sampled.mean, &sampled.low, &sampled.high}) *amount += floor;
  for (const Rational& welfare : welfares) sampled.welfare += welfare / samples;
  return sampled;
}

SampledRevenue summarise(const std::vector<Rational>& revenues, const Rational& range) {
  const Count samples = std::ssize(revenues);
  Rational mean;
  for (const Rational& revenue : revenues) mean += revenue / samples;
  if (range == 0 || samples == 1) return {samples, mean, 0, range, 0};

  // The width is a statistic and decides nothing, so floating point will do. It is rounded up.
  double squares = 0;
  for (const Rational& revenue : revenues) squares += std::pow(((revenue - mean) / range).to_double(), 2);
  const auto n = static_cast<double>(samples);
  const double confidence = std::log(4 / 0.05);
  const double share = std::sqrt(2 * squares / (n - 1) * confidence / n) + 7 * confidence / (3 * (n - 1));
  const Rational margin = range * ratio(static_cast<Count>(std::ceil(share * 1e6)), 1'000'000);
  const Rational error = range * ratio(std::llround(std::sqrt(squares / (n - 1) / n) * 1e12), power(10, 12));
  return {samples, mean, std::max<Rational>(mean - margin, 0), std::min(mean + margin, range), error};
}

}  // namespace peakwait
