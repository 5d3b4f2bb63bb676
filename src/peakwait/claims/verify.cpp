#include "peakwait/claims/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <span>

#include "peakwait/examples/large.hpp"
#include "peakwait/examples/profiles.hpp"
#include "peakwait/fast/revenue_curve.hpp"

namespace peakwait {
namespace {

/// One tally for each claim.
using Tallies = std::vector<Tally>;
using Job = std::function<void(Tallies&)>;

void check_profile(const std::vector<Claim>& claims, const Subject& subject, Tallies& tallies) {
  const auto label = [&] { return label_of(subject.bids()); };
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (claims[k].on_profile) tallies[k].record([&] { return claims[k].on_profile(subject); }, label);
  }
}

/// Runs work that every claim on profiles needs. If it breaks off, each of their rows says so.
void for_profile_claims(const std::vector<Claim>& claims, Tallies& tallies,
                        const std::function<void()>& work) {
  Tally trouble;
  if (trouble.survives(work)) return;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (claims[k].on_profile || claims[k].at_supply) tallies[k].merge(trouble);
  }
}

/// `bids` is the subject's label, which is slow to make again for a large book.
void check_supply(const std::vector<Claim>& claims, const Subject& subject, const Label& bids, Count supply,
                  Tallies& tallies) {
  const auto label = [&] { return Label{bids.bids, supply, "", {bids.size[0], supply, bids.size[2]}}; };
  for (const Model model : {Model::whole, Model::fractional}) {
    std::optional<Instance> made;
    const auto instance = [&]() -> Instance& { return made ? *made : made.emplace(subject, supply, model); };
    for (std::size_t k = 0; k < claims.size(); ++k) {
      if (claims[k].at_supply && claims[k].model.value_or(Model::whole) == model)
        tallies[k].record([&] { return claims[k].at_supply(instance()); }, label);
    }
  }
}

std::vector<BidProfile> profiles_in(const Scope& scope, std::vector<std::string>& evidence) {
  const Count most_bids = scope.quick_or_full(11, 18);
  const Count seeded = scope.quick_or_full(400, 5000);
  std::vector<BidProfile> profiles = every_profile({1, 2, 3, 5, 7, 12}, most_bids);
  evidence.push_back(
      fmt::format("Exhaustive: all {} profiles of at most {} bids priced from 1, 2, 3, 5, 7, 12, which "
                  "include the known small witnesses, at every supply until nothing changes, over every "
                  "outcome of the coins.",
                  profiles.size(), most_bids));
  SeededChance chance(scope.seed);
  for (Count k = 0; k < seeded; ++k) profiles.push_back(random_peaks(chance, 4, 9));
  evidence.push_back(
      fmt::format("Sampled: {} profiles of 2 to 5 peaks from seed {}, each checked in the same way.", seeded,
                  scope.seed));
  const std::vector<BidProfile> large = walkable_profiles(chance);
  profiles.insert(profiles.end(), large.begin(), large.end());
  evidence.push_back(
      fmt::format("Larger: {} profiles with gaps of up to 300 or up to 150 peaks, over every outcome of the "
                  "coins; past 100 copies, at the worst supplies and around the critical points. The row "
                  "large-runs samples far larger ones.",
                  large.size()));
  return profiles;
}

/// Groups `total` small tasks into jobs, since each job carries a tally for every claim.
void add_in_batches(std::vector<Job>& jobs, Count total, const std::function<void(Count, Tallies&)>& task) {
  const Count batch = 1 + total / 200;
  for (Count first = 0; first < total; first += batch) {
    jobs.emplace_back([=](Tallies& tallies) {
      for (Count number = first; number < std::min(total, first + batch); ++number) task(number, tallies);
    });
  }
}

/// Adds the jobs of one claim's own trials.
void add_trials(std::vector<Job>& jobs, std::size_t claim, const std::function<std::vector<Trial>()>& make) {
  const auto trials = std::make_shared<std::vector<Trial>>();
  if (Tally trouble; !trouble.survives([&] { *trials = make(); }))
    jobs.emplace_back([=](Tallies& tallies) { tallies[claim].merge(trouble); });
  add_in_batches(jobs, std::ssize(*trials), [=](Count number, Tallies& tallies) {
    const Trial& trial = at(*trials, number);
    tallies[claim].record(trial.check, [&] { return trial.label; });
  });
}

/// The supplies at which the proof changes case or the ratio is worst, for bids with too many to try all.
std::vector<Count> telling_supplies(const Subject& subject, Count peaks_wanted) {
  const CriticalPoints& points = subject.points();
  std::set<Count> supplies = {1, points.b(points.peaks()), points.b(points.peaks()) + 1,
                              subject.last_supply()};
  for (const Model model : {Model::whole, Model::fractional})
    supplies.insert(worst_ratio(subject.bids(), points, model).supply);
  // Each supply costs a pass over the price levels.
  const Count most_peaks = std::clamp<Count>(1'000'000 / std::ssize(subject.bids().tiers()), 1, peaks_wanted);
  for (Count i = 1; i < points.peaks(); i += 1 + points.peaks() / most_peaks) {
    for (const Count edge : {points.b(i), points.a(i + 1), points.b(i) + points.d(i - 1)}) {
      supplies.insert({std::max<Count>(edge - 1, 1), edge, edge + 1});
    }
  }
  return {supplies.begin(), supplies.end()};
}

std::vector<Count> supplies_for(const Subject& subject, const Given& given,
                                std::vector<std::string>& evidence) {
  if (given.supply) {
    evidence.push_back(fmt::format("These bids at supply {}.", *given.supply));
    return {*given.supply};
  }
  if (subject.last_supply() > given.scope.quick_or_full(5000, 20'000)) {
    std::vector<Count> supplies = telling_supplies(subject, 200);
    evidence.push_back(
        fmt::format("These bids at {} of their {} supplies: the worst ones, and those around peaks, recovery "
                    "points and J_i.",
                    supplies.size(), subject.last_supply()));
    return supplies;
  }
  std::vector<Count> supplies(static_cast<std::size_t>(subject.last_supply()));
  std::iota(supplies.begin(), supplies.end(), 1);
  evidence.push_back(
      fmt::format("These bids at every supply up to {}, after which nothing changes.", supplies.size()));
  return supplies;
}

std::vector<Finding> run_jobs(const std::vector<Claim>& claims, const std::vector<Job>& jobs,
                              const Workers& workers) {
  std::vector<Tallies> results(jobs.size(), Tallies(claims.size()));
  workers.run(std::ssize(jobs), [&](Count job) { at(jobs, job)(at(results, job)); });
  std::vector<Finding> findings;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    Tally tally;
    for (const Tallies& result : results) tally.merge(result[k]);
    const Documented entry = documented(claims[k]);
    const Verdict verdict = tally.verdict();
    findings.push_back({claims[k], tally, verdict, entry, verdict == entry.verdict});
  }
  return findings;
}

}  // namespace

bool Verification::as_documented() const {
  return !incomplete && std::ranges::all_of(findings, &Finding::as_documented);
}

Verification verify(const std::vector<Claim>& claims, const Scope& scope, const Workers& workers) {
  Verification result;
  std::vector<BidProfile> profiles;
  if (std::ranges::any_of(claims, [](const Claim& claim) { return claim.on_profile || claim.at_supply; })) {
    profiles = profiles_in(scope, result.evidence);
  }
  // Trials go first: some are long, and the many short profiles then keep every core busy to the end.
  std::vector<Job> jobs;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (!claims[k].trials) continue;
    result.evidence.push_back(fmt::format("{}: {}.", claims[k].id, claims[k].trials_are));
    add_trials(jobs, k, [&] { return claims[k].trials(scope); });
  }
  add_in_batches(jobs, std::ssize(profiles), [&](Count number, Tallies& tallies) {
    for_profile_claims(claims, tallies, [&] {
      const Subject subject(at(profiles, number), scope.algorithm);
      const Label label = label_of(subject.bids());
      check_profile(claims, subject, tallies);
      if (subject.last_supply() > 100) {
        // Another algorithm than the paper's is worst elsewhere.
        std::vector<Count> supplies = telling_supplies(subject, 8);
        supplies.push_back(worst_ratio_by_definition(subject.bids(), subject.traces(), Model::whole).supply);
        for (const Count supply : supplies) check_supply(claims, subject, label, supply, tallies);
        return;
      }
      for (Count supply = 1; supply <= subject.last_supply(); ++supply)
        check_supply(claims, subject, label, supply, tallies);
    });
  });
  result.findings = run_jobs(claims, jobs, workers);
  return result;
}

Verification verify_given(std::vector<Claim> claims, const Given& given, const Workers& workers) {
  Verification result{.findings = {}, .evidence = {}, .on_given_bids = true};
  const std::size_t chosen = claims.size();
  std::optional<Subject> subject;
  std::vector<Count> supplies;
  Tallies setting_out(claims.size());
  for_profile_claims(claims, setting_out, [&] {
    subject = Subject::walked_if_small(given.bids);
    supplies = supplies_for(*subject, given, result.evidence);
  });
  std::vector<Job> jobs = {[&](Tallies& tallies) {
    std::ranges::copy(setting_out, tallies.begin());
    if (subject) check_profile(claims, *subject, tallies);
  }};
  if (!supplies.empty() && subject->walked_to(supplies.back())) {
    result.evidence.emplace_back("The laws come from walking every outcome of the state machine.");
  } else {
    result.evidence.emplace_back(
        "The laws are the closed form, since the runs were not walked this far. The row closed-forms holds "
        "it to the runs on small bids of our own.");
    if (std::ranges::count(claims, "closed-forms", &Claim::id) == 0)
      claims.push_back(claims_named("closed-forms").front());
  }
  for (std::size_t k = 0; k < claims.size(); ++k) {
    if (claims[k].on_given) add_trials(jobs, k, [&] { return claims[k].on_given(given); });
  }
  const Label label = label_of(given.bids);
  add_in_batches(jobs, std::ssize(supplies), [&](Count number, Tallies& tallies) {
    check_supply(claims, *subject, label, at(supplies, number), tallies);
  });
  result.findings = run_jobs(claims, jobs, workers);
  for (Finding& finding : result.findings) {
    if (finding.tally.witnesses().empty() && !finding.tally.error()) finding.as_documented = true;
    if (finding.claim.is_about_bidders() && finding.tally.checked() > 0)
      result.evidence.push_back(finding.claim.id + ": sampled runs at γ = 1/16; audit searches further.");
  }
  const auto named = std::span(result.findings).first(chosen);
  const auto rows = [&](Verdict verdict) { return std::ranges::count(named, verdict, &Finding::verdict); };
  result.incomplete = result.as_documented() && chosen < all_claims().size() &&
                      (rows(Verdict::not_applicable) == std::ssize(named) || rows(Verdict::too_large) > 0);
  return result;
}

}  // namespace peakwait
