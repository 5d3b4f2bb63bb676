#include "peakwait/oracle/sampled_algorithm.hpp"

#include <algorithm>

#include "peakwait/oracle/messages.hpp"

namespace peakwait {

Count SampledAlgorithm::usual_samples(const BidProfile& bids, Count supply) {
  return std::clamp<Count>(2'000'000 / (bids.units() + supply / 8 + 20), 50, 20'000);
}

void SampledAlgorithm::for_each_run(const BidProfile& bids, Count supply, Count samples,
                                    const std::function<void(const std::string&)>& use) {
  if (bids.units() > 200'000 || supply > 5'000'000)
    throw TooLarge(
        "the protocol lists every bid and decision, so a program gets at most 200,000 bids and 5 million "
        "copies");
  const Json plain = allocate_request(bids, supply);
  const Count batch = std::clamp<Count>(50'000 / (bids.units() + supply + 1), 1, 256);
  for (Count done = 0; done < samples; done += batch) {
    std::vector<Json> requests(static_cast<std::size_t>(std::min(batch, samples - done)), plain);
    for (Json& request : requests) request["seed"] = portable_seed(chance_);
    const std::vector<Json> replies = (*program_)(requests);
    for (std::size_t k = 0; k < requests.size(); ++k) {
      if (is_declined(replies[k]) || is_error(replies[k]))
        throw bad_reply(requests[k], replies[k], "it did not answer a seeded allocate request");
      const Json decisions = replies[k].value("decisions", Json());
      const std::string letters = decisions.is_string() ? decisions.get<std::string>() : "?";
      if (std::ssize(letters) != supply || letters.find_first_not_of("AD") != std::string::npos)
        throw bad_reply(requests[k], replies[k],
                        "its reply is malformed: decisions should have an A or a D for each copy");
      use(letters);
    }
  }
}

SampledAtSupply SampledAlgorithm::at_supply(const BidProfile& bids, Count supply, Count samples) {
  std::vector<Rational> revenues;
  for_each_run(bids, supply, samples, [&](const std::string& decisions) {
    revenues.push_back(bids.revenue(std::ranges::count(decisions, 'A')));
  });
  const Rational best = opt(bids, supply);
  return {supply, best, summarise(revenues, best)};
}

std::vector<Rational> SampledAlgorithm::curve(const BidProfile& bids, Count last, Count samples) {
  std::vector<Rational> means;
  for_each_run(bids, last, samples, [&](const std::string& decisions) {
    means.resize(decisions.size());
    Count sold = 0;
    Rational revenue;
    for (std::size_t copy = 0; copy < decisions.size(); ++copy) {
      if (decisions[copy] == 'A') revenue = bids.revenue(++sold);
      means[copy] += revenue;
    }
  });
  for (Rational& mean : means) mean /= samples;
  return means;
}

WorstRatio SampledAlgorithm::lowest_on(const std::vector<Rational>& curve, const BidProfile& bids) {
  const CriticalPoints points(bids);
  WorstRatio worst;
  for (Count m = 1; m <= std::ssize(curve); ++m)
    worst.consider(m, competitive_ratio(at(curve, m - 1), opt_by_cases(bids, points, m)));
  return worst;
}

}  // namespace peakwait
