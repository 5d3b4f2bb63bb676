#include "peakwait/oracle/sampled_algorithm.hpp"

#include <algorithm>

namespace peakwait {
namespace {

constexpr Count most_copies_sent = 5'000'000;

void require_few_items(const BidProfile& bids, Count supply) {
  if (bids.units() > 200'000 || supply > most_copies_sent)
    throw TooLarge(
        "the protocol lists every bid and decision, so a program gets at most 200,000 bids and 5 million "
        "copies");
}

}  // namespace

WorstRatio SampledCurve::lowest(const BidProfile& bids) const {
  const CriticalPoints points(bids);
  WorstRatio worst;
  for (std::size_t k = 0; k < supplies.size(); ++k)
    worst.consider(supplies[k], competitive_ratio(revenues[k], opt_by_cases(bids, points, supplies[k])));
  return worst;
}

SampledCurve SampledCurve::at_only(const std::vector<Count>& wanted) const {
  SampledCurve kept{{}, {}, is_cut_short};
  for (std::size_t k = 0; k < supplies.size(); ++k) {
    if (!std::ranges::binary_search(wanted, supplies[k])) continue;
    kept.supplies.push_back(supplies[k]);
    kept.revenues.push_back(revenues[k]);
  }
  return kept;
}

Count SampledAlgorithm::usual_samples(const BidProfile& bids, Count supply) {
  return std::clamp<Count>(2'000'000 / (bids.units() + supply / 8 + 20), 50, 20'000);
}

std::optional<bool> SampledAlgorithm::online() const {
  if (flaw_ && flaw_->kind == Difference::Kind::not_online) return false;
  return flaw_ || compared_ == 0 ? std::nullopt : std::optional(true);
}

std::optional<Json> SampledAlgorithm::run_in(const Json& request, const Reply& reply) {
  if (!reply.is_answered() || is_error(reply.body)) return std::nullopt;
  Json run = plain_reply(*program_, request, reply.body);
  if (request["supply"] != run["decisions"].get_ref<const std::string&>().size())
    throw program_->failure("its reply is malformed: decisions should have an A or a D for each copy",
                            request, reply.body);
  return run;
}

void SampledAlgorithm::compare(const Exchange& run, const Json& request, const Reply& reply) {
  const std::optional<Json> other = run_in(request, reply);
  if (flaw_ || !other) return;
  if (request != run.request) ++compared_;
  flaw_ = contradiction(*program_, run, {request, *other});
  if (flaw_ && !offline_) throw NotOnline();
}

Count SampledAlgorithm::other_supply(const CriticalPoints& points, const Runs& runs) {
  const Count next = std::min(runs.supply + 1, most_copies_sent);
  switch (checks_.uniform(0, runs.supply < runs.last ? 3 : 15)) {
    case 0: return next;
    case 1: return std::max(runs.last, next);
    default: break;
  }
  const Count telling = telling_supply(points, std::max<Count>(runs.last, 1), checks_);
  return telling == runs.supply ? next : telling;
}

Count SampledAlgorithm::for_each_run(const BidProfile& bids, const Runs& runs,
                                     const std::function<void(const std::string&)>& use) {
  require_few_items(bids, runs.supply);
  const CriticalPoints points(bids);
  const Json plain = allocate_request(bids, runs.supply);
  const Count largest_batch = std::clamp<Count>(50'000 / (bids.units() + runs.supply + 1), 1, 256);
  Count done = 0;
  for (Count batch = 1; done < runs.samples && (done == 0 || !runs.deadline.passed());) {
    const Count first = done;
    const auto is_compared = [&, checks = !flaw_](Count run) {
      return checks && run % runs.compare_one_in == 0;
    };
    std::vector<Json> requests;
    for (; done < std::min(first + batch, runs.samples); ++done) {
      requests.push_back(with_member(plain, "seed", portable_seed(*runs.seeds)));
      if (is_compared(done))
        requests.push_back(with_member(requests.back(), "supply", other_supply(points, runs)));
    }
    const Deadline soon = program_->deadline_in(std::chrono::milliseconds(50));
    const std::vector<Reply> replies = program_->ask_all(requests);
    if (!soon.passed()) batch = std::min(2 * batch, largest_batch);  // A slow program must keep the deadline.
    for (Count k = 0, number = first; number < done; ++number) {
      const std::optional<Json> run = run_in(at(requests, k), at(replies, k));
      if (!run)
        throw program_->failure("it did not answer a seeded allocate request", at(requests, k),
                                at(replies, k).body);
      use((*run)["decisions"].get_ref<const std::string&>());
      if (is_compared(number)) compare({at(requests, k), *run}, at(requests, k + 1), at(replies, k + 1));
      k += is_compared(number) ? 2 : 1;
    }
  }
  return done;
}

Count SampledAlgorithm::reach(const BidProfile& bids, Count last, Micros slow_reply) {
  require_few_items(bids, last);
  Json request = with_member(allocate_request(bids, 0), "seed", portable_seed(checks_));
  Ladder ladder;
  Count reached = 0;
  for (Count supply = std::min<Count>(last, 256); supply > reached && ladder.allows({supply}, slow_reply);
       supply = std::min(2 * supply, last)) {
    request["supply"] = supply;
    if (!run_in(request,
                program_->ask(request, {.is_large = reached > 0, .ladder = &ladder, .size = {supply}})))
      break;
    reached = supply;
  }
  return reached > 0 ? reached : last;
}

SampledAtSupply SampledAlgorithm::at_supply(const BidProfile& bids, Count supply, Count last,
                                            std::optional<Count> samples) {
  using namespace std::chrono_literals;
  // A trial times the runs, and compares some even if the samples are few. It is not part of the estimate,
  // whose interval needs a number of runs that is fixed in advance.
  const Count usual = usual_samples(bids, supply);
  const Deadline trial = program_->deadline_in(2s);
  const Micros start = trial.now();
  const Count wanted = samples ? std::max<Count>(64 - *samples, 1) : std::max<Count>(usual / 16, 16);
  const Count tried = for_each_run(bids, {supply, wanted, last, 1, &checks_, trial}, [](auto&) {});
  const Micros each = std::max((trial.now() - start) / tried, Micros(1));
  const Count runs = samples.value_or(each * usual <= 60s ? usual : std::clamp<Count>(20s / each, 2, usual));
  std::vector<Rational> revenues;
  for_each_run(bids, {supply, runs, last, 1, &seeds_}, [&](const std::string& decisions) {
    revenues.push_back(bids.revenue(std::ranges::count(decisions, 'A')));
  });
  if (compared_ == 0 && !offline_) throw NotOnline();
  const Rational best = opt(bids, supply);
  return {supply, best, summarise(revenues, best)};
}

SampledCurve SampledAlgorithm::curve(const BidProfile& bids, Count last, Count samples,
                                     const Deadline& deadline) {
  if (flaw_) return curve_one_by_one(bids, last, samples, deadline);
  SampledCurve curve;
  const Count runs =
      for_each_run(bids, {last, samples, last, 2, &seeds_, deadline}, [&](const std::string& decisions) {
        curve.revenues.resize(decisions.size());
        Count sold = 0;
        Rational revenue;
        for (std::size_t copy = 0; copy < decisions.size(); ++copy) {
          if (decisions[copy] == 'A') revenue = bids.revenue(++sold);
          curve.revenues[copy] += revenue;
        }
      });
  if (flaw_) return curve_one_by_one(bids, last, samples, deadline);
  for (Rational& mean : curve.revenues) {
    mean /= runs;
    curve.supplies.push_back(std::ssize(curve.supplies) + 1);
  }
  curve.is_cut_short = runs < samples;
  return curve;
}

SampledCurve SampledAlgorithm::curve_one_by_one(const BidProfile& bids, Count last, Count samples,
                                                const Deadline& deadline) {
  const CriticalPoints points(bids);
  std::set<Count> supplies = {last};
  for (Count supply = 1; supply < last; supply += last <= 100 ? 1 : 1 + supply / 8) supplies.insert(supply);
  for (Count k = 0; k < 20; ++k) supplies.insert(telling_supply(points, last, checks_));
  const Count each = std::max<Count>(4 * samples / std::ssize(supplies), 2);
  SampledCurve curve;
  for (const Count supply : supplies) {
    const Deadline own = deadline.share(1, std::ssize(supplies) - std::ssize(curve.supplies));
    Rational sum;
    const Count runs = for_each_run(
        bids, {supply, each, last, 1, &seeds_, own},
        [&](const std::string& decisions) { sum += bids.revenue(std::ranges::count(decisions, 'A')); });
    curve.supplies.push_back(supply);
    curve.revenues.push_back(sum / runs);
    curve.is_cut_short = curve.is_cut_short || runs < each;
  }
  return curve;
}

}  // namespace peakwait
