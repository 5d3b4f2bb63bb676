(** The guarantee tends to alpha as eta tends to 0. A limit needs no rate, so
    Chebyshev's inequality will do for step 1, and no real number is used. *)

From Peakwait Require Export Theorems.Revenue.EvenSplit.

Lemma heavy_strays_by_chebyshev reports M gamma heavy p :
  let best := OPT (all_bids reports) M in
  0 < best -> 0 < gamma -> 0 < heavy -> 0 < p -> heavy * best <= p * n_all reports p ->
  Pr (random_split reports) (strays reports gamma p) * (4 * gamma * gamma * heavy) <= eta reports M.
Proof.
  intros best Hbest Hgamma Hheavy Hp Hworth.
  set (chance := Pr _ _). set (n := of_count (n_all reports p)) in *.
  assert (Hn : 0 < n) by (assert (0 < heavy * best) by nra; nra).
  assert (Hchance : 0 <= chance) by now apply Pr_nonneg.
  assert (H : chance * (2 * gamma * n * (2 * gamma * n)) <= eta reports M * best * n / p).
  { unfold best, n. rewrite eta_times_OPT, <- squares_at_most by assumption. fold n.
    rewrite <- (chebyshev _ _ (2 * gamma * n)) by nra. apply Qmult_le_compat_r; [|nra].
    apply Pr_monotone; [trivial|]. intros split. now rewrite strays_is_lead. }
  apply (Qmult_le_r _ _ p Hp) in H. rewrite div_times in H by assumption.
  apply (Qmult_le_r _ _ best Hbest). transitivity (chance * (gamma * gamma) * 4 * (p * n)).
  - assert (0 <= chance * (gamma * gamma)) by (apply Qmult_le_0_compat; nra). nra.
  - apply (Qmult_le_r _ _ n Hn). lra.
Qed.

Theorem guarantee_tends_to_alpha alpha (most_prices : nat) slack : 0 < alpha <= 1 -> 0 < slack ->
  exists gamma threshold, 0 < gamma < 1 / 6 /\ 0 < threshold /\
    forall algorithm reports M,
      online_algorithm algorithm -> (forall sides h, competitive alpha algorithm (half sides reports h)) ->
      (length (prices reports) <= most_prices)%nat -> 0 < OPT (all_bids reports) M ->
      eta reports M <= threshold ->
      (alpha - slack) * OPT (all_bids reports) M <= overall_revenue reports algorithm gamma M.
Proof.
  intros Halpha Hslack. change (1 / 6) with (1 # 6).
  (* The discount loses 10 gamma, and the uneven splits at most gamma more. *)
  assert (exists gamma, 0 < gamma <= 1 # 10 /\ 11 * gamma <= slack) as (gamma & Hgamma & Hloss).
  { destruct (Qlt_le_dec slack 1); [exists (slack * (1 # 11))|exists (1 # 11)]; lra. }
  set (heavy := alpha * gamma). assert (Hheavy : 0 < heavy <= 1) by (unfold heavy; nra).
  pose proof (count_nonneg most_prices).
  assert (exists each, 0 < each <= 1 /\ most_prices * each <= gamma) as (each & Heach & Hunion).
  { exists (gamma / (most_prices + 1)). pose proof (div_times gamma (most_prices + 1) ltac:(lra)). nra. }
  assert (Hscale : 0 < 4 * gamma * gamma * heavy) by (repeat apply Qmult_lt_0_compat; lra).
  exists gamma, (each * (4 * gamma * gamma * heavy)). split_all; [lra|lra|nra|].
  intros algorithm reports M Honline Hcompetitive Hprices%count_le Hbest Heta.
  set (best := OPT (all_bids reports) M) in *.
  transitivity ((1 - gamma) * (alpha * (1 - 10 * gamma) * best)).
  { rewrite Qmult_assoc. apply Qmult_le_compat_r; [|lra]. assert (heavy <= gamma); unfold heavy in *; nra. }
  apply overall_from_likely; [lra|assumption|repeat apply Qmult_le_0_compat; lra|].
  apply (likely_when_even reports M gamma heavy).
  - rewrite (seldom_uneven reports M gamma heavy each); [nra|lra|]. intros p Hp Hworth.
    apply (Qmult_le_r _ _ _ Hscale). rewrite <- Heta. now apply heavy_strays_by_chebyshev.
  - intros split Heven. apply at_most_iff.
    apply any_revenue with (heavy := heavy); trivial; [lra| |reflexivity].
    transitivity (4 * gamma * gamma * heavy); [nra|]. assert (0 < gamma * heavy) by nra. nra.
Qed.
