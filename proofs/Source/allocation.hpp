#pragma once

#include "theorem.hpp"

#include "peakwait/paper/algorithm.hpp"
#include "peakwait/paper/cases.hpp"

// Sections 1 to 3, for whole copies. The formulas are written out from the paper, with the repairs of
// spec/claims.md, and borrow nothing from the code that they judge.

namespace traced {

/// f(1), …, f(min(M, n)).
inline std::vector<Rational> revenues_up_to(const std::vector<Rational>& u, Count m) {
  std::vector<Rational> f;
  for (Count l = 1; l <= std::min(m, std::ssize(u)); ++l) f.push_back(l * at(u, l - 1));
  return f;
}

/// Bids in any order, of which some may be 0.
inline void bids_are_sorted(const std::vector<Rational>& given) {
  const paper::Bids bids(given);
  std::vector<Rational> u;
  for (Count l = 1; l <= std::ssize(given); ++l) u.push_back(bids.u(l));
  holds(std::is_permutation(u.begin(), u.end(), given.begin()), "u lists the bids, and then zeros");
}

inline void opt_is_the_best_price(const std::vector<Rational>& u) {
  const paper::Bids bids(u);
  const Count n = std::ssize(u);
  for (Count m = 0; m <= n + 1; ++m) {
    const Rational opt = paper::opt(bids, m);
    holds(is_max_of(opt, revenues_up_to(u, m)), "OPT = max l·u_l over l ≤ M");
    const Rational share = paper::competitive_ratio(u.back(), opt);
    holds(m == 0 ? share == 1 : share * opt == u.back(), "the ratio times OPT is the revenue");
  }
  for (Count l = 1; l <= n; ++l) {
    const Rational x = l - ratio(1, 2);
    holds(paper::alg(bids, {{x, 1}}) == x * at(u, l - 1), "a real X earns X·u_⌈X⌉");
  }
}

/// a_i, b_i and D_i, by their i.
struct Peaks {
  /// The points from a_i to b_i are those at which f is as high as it has been.
  explicit Peaks(const std::vector<Rational>& f) {
    for (Count l = 1; l <= std::ssize(f); ++l) {
      if (l > 1 && at(f, l - 1) < at(f, b.back() - 1)) continue;
      if (l == 1 || l > b.back() + 1) {
        if (l > 1) d.push_back(std::max(d.back(), l - b.back()));
        a.push_back(l);
        b.push_back(l);
      }
      b.back() = l;
    }
  }
  [[nodiscard]] Count k() const { return std::ssize(b) - 1; }

  std::vector<Count> a = {0};
  std::vector<Count> b = {0};
  std::vector<Count> d = {0};
};

inline void points_are_critical(const paper::CriticalPoints& points, const Peaks& peaks) {
  holds(points.peaks() == peaks.k(), "there are K peaks");
  for (Count i = 1; i <= peaks.k(); ++i) {
    const bool last = i == peaks.k();
    holds(points.a(i) == at(peaks.a, i) && points.b(i) == at(peaks.b, i), "a_i and b_i are critical");
    holds(last || points.d(i) == at(peaks.d, i), "D_i = max a_{j+1} − b_j over j ≤ i");
    const Rational ahead = last ? 0 : ratio(at(peaks.d, i), at(peaks.a, i + 1));
    holds(paper::roughness(points, i) == std::max(ratio(at(peaks.d, i - 1), at(peaks.b, i)), ahead),
          "ε = max(D_{i−1}/b_i, D_i/a_{i+1})");
  }
}

/// One fall of the coins.
struct WholeRun {
  Rational probability;
  std::vector<Count> x = {0};  ///< X, by M.
  std::vector<Count> t = {0};  ///< T_i, by i.
};

/// It shows each run 2n copies. No further copy changes anything, as each has then stopped for good.
inline std::vector<WholeRun> every_run(const paper::CriticalPoints& points, Count n) {
  std::vector<WholeRun> runs;
  for_each_outcome([&](OutcomeWalk& coins) {
    paper::StateMachine machine(points, coins);
    WholeRun& run = runs.emplace_back();
    for (Count m = 1; m <= 2 * n; ++m) {
      const Count t_before = machine.counters().wait;
      run.x.push_back(run.x.back() + (machine.next_copy() == paper::Decision::allocate ? 1 : 0));
      holds(machine.counters().wait >= t_before, "T never decreases");
    }
    holds(run.x.back() == points.b(points.peaks()) && machine.counters().wait == forever,
          "after 2n copies X = b_K and T = ∞");
    run.t.insert(run.t.end(), machine.waits().begin(), machine.waits().end());
    run.probability = coins.weight();
  });
  return runs;
}

/// E[value(run)]. Of an event, that is its probability.
Rational mean_of(const std::vector<WholeRun>& runs, const auto& value) {
  Rational mean = 0;
  for (const WholeRun& run : runs) mean += run.probability * static_cast<Count>(value(run));
  return mean;
}

inline void waits_are_uniform(const std::vector<WholeRun>& runs, const Peaks& peaks) {
  holds(mean_of(runs, [](const WholeRun&) { return 1; }) == 1, "the runs are all that can happen");
  for (Count i = 1; i < peaks.k(); ++i) {
    for (const WholeRun& run : runs) holds(at(run.t, i - 1) <= at(run.t, i), "T_{i−1} ≤ T_i");
    for (Count t = 1; t <= at(peaks.d, i); ++t) {
      holds(mean_of(runs, [&](const WholeRun& run) { return at(run.t, i) == t; }) == ratio(1, at(peaks.d, i)),
            "T_i is uniform on 1…D_i");
    }
  }
}

/// A supply with b_i < M ≤ b_{i+1}, where 1 ≤ i < K.
struct Phase {
  Phase(const Peaks& peaks, Count phase, Count supply)
      : i(phase),
        m(supply),
        a(at(peaks.a, i + 1)),
        b(at(peaks.b, i)),
        d_before(at(peaks.d, i - 1)),
        d(at(peaks.d, i)) {}
  Count i;
  Count m;
  Count a;  ///< a_{i+1}
  Count b;  ///< b_i
  Count d_before;
  Count d;
  Count m_prime = m - b;
  Count j = b + d_before;
};

inline void lemma_3_2(const std::vector<WholeRun>& runs, const Phase& s) {
  for (const WholeRun& run : runs) {
    const Count x = at(run.x, s.m);
    const Count t_before = at(run.t, s.i - 1);
    const Count t = at(run.t, s.i);
    holds((x < s.b) == (t_before > s.m_prime), "Lemma 3.2: X < b_i ⇔ T_{i−1} > M′");
    holds((x == s.b) == (t_before <= s.m_prime && t >= s.m_prime), "Lemma 3.2: X = b_i ⇔ T_{i−1} ≤ M′ ≤ T_i");
    holds((x > s.b) == (t < s.m_prime), "Lemma 3.2: X > b_i ⇔ T_i < M′");
  }
}

/// Each side is multiplied by the probability of its condition, which may be 0.
inline void lemma_3_3(const std::vector<WholeRun>& runs, const Phase& s) {
  const auto below = [&](const WholeRun& run) { return at(run.x, s.m) < s.b ? 1 : 0; };
  const auto above = [&](const WholeRun& run) { return at(run.x, s.m) > s.b ? 1 : 0; };
  holds(mean_of(runs, [&](const WholeRun& run) { return below(run) * at(run.x, s.m); }) >=
            mean_of(runs, below) * (s.m - ratio(s.m_prime + 1 + s.d_before, 2)),
        "Lemma 3.3: E[X | X < b_i] ≥ M − (M′ + 1 + D_{i−1})/2");
  holds(mean_of(runs, [&](const WholeRun& run) { return above(run) * at(run.x, s.m); }) ==
            mean_of(runs, above) * (s.m - ratio(std::min(s.m_prime, s.d + 1), 2)),
        "Lemma 3.3: E[X | X > b_i] = M − min(M′, D_i + 1)/2");
}

inline void table_1(const std::vector<WholeRun>& runs, const paper::CriticalPoints& points, const Phase& s) {
  using enum paper::Case;
  struct Row {
    paper::Case name;
    bool heading;
    bool may_be_below;  ///< Its first cell is 1 − M′/D_{i−1}, and not 0.
  };
  const std::vector<Row> rows = {
      {c1a, s.j < s.m && s.m <= s.a, false}, {c1b, s.m <= s.j && s.j < s.a, true},
      {c1c, s.m <= s.a && s.a <= s.j, true}, {c2a, s.j < s.a && s.a <= s.m, false},
      {c2b, s.a <= s.m && s.m <= s.j, true}, {c2c, s.a <= s.j && s.j < s.m, false}};
  const auto used = std::ranges::find(rows, true, &Row::heading);
  holds(used != rows.end() && paper::case_of(points, s.m) == used->name,
        "the case is the first row that fits");
  for (const Row& row : rows) {
    holds(paper::row_fits(row.name, points, s.m) == row.heading, "Table 1: a row fits if its heading holds");
    if (!row.heading) continue;
    holds(mean_of(runs, [&](const WholeRun& run) { return at(run.x, s.m) < s.b; }) ==
              (row.may_be_below ? 1 - ratio(s.m_prime, s.d_before) : 0),
          "Table 1: Pr[X < b_i]");
    holds(mean_of(runs, [&](const WholeRun& run) { return at(run.x, s.m) > s.b; }) ==
              std::min<Rational>(1, ratio(s.m_prime - 1, s.d)),
          "Table 1: Pr[X > b_i] = min(1, (M′ − 1)/D_i)");
  }
}

/// ALG ≥ α·OPT, as one inequality for each l, so that OPT parts no regions.
inline void ratio_is_at_least(const Rational& alpha, const std::vector<Rational>& u) {
  const paper::Bids bids(u);
  const std::vector<WholeRun> runs = every_run(paper::CriticalPoints(bids), bids.n());
  for (Count m = 1; m <= 2 * bids.n(); ++m) {
    Distribution<Rational> sold;
    for (const WholeRun& run : runs) sold[at(run.x, m)] += run.probability;
    Rational alg = 0;
    for (const auto& [x, probability] : sold) alg += probability * x * at(u, x.to_count() - 1);
    holds(paper::alg(bids, sold) == alg, "ALG = E[X·u_X]");
    for (const Rational& f : revenues_up_to(u, m)) holds(alg >= alpha * f, "ALG ≥ α·OPT");
  }
}

inline void sections_2_and_3(const std::vector<Rational>& u) {
  const Count n = std::ssize(u);
  const paper::CriticalPoints points{paper::Bids(u)};
  const Peaks peaks(revenues_up_to(u, n));
  points_are_critical(points, peaks);
  const std::vector<WholeRun> runs = every_run(points, n);
  waits_are_uniform(runs, peaks);
  for (Count m = 1; m <= 2 * n; ++m) {
    const Count i = std::ranges::count_if(peaks.b, [&](Count b) { return 0 < b && b < m; });
    if (i == 0 || i == peaks.k()) {
      holds(paper::case_of(points, m) == (i == 0 ? paper::Case::first : paper::Case::last), "the two ends");
      continue;
    }
    const Phase phase(peaks, i, m);
    lemma_3_2(runs, phase);
    lemma_3_3(runs, phase);
    table_1(runs, points, phase);
  }
  ratio_is_at_least(ratio(1, 2), u);
}

inline void prove_allocation(Count most_bids, Count most_unsorted) {
  Domain unsorted;
  for (Count n = 1; n <= most_bids; ++n) {
    if (n <= most_unsorted)
      report(fmt::format("the order of the bids, for n = {}", n),
             unsorted.any(fmt::format("bid {}", n)).prove(bids_are_sorted));
    report(fmt::format("OPT, for n = {}", n), sorted_bids(n).prove(opt_is_the_best_price));
    report(fmt::format("Sections 2 and 3 and the ratio 1/2, for n = {}", n),
           sorted_bids(n).prove(sections_2_and_3));
  }
}

}  // namespace traced
