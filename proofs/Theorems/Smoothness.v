(** The remark that ends Section 3: narrow valleys give a ratio near 1. Only the
    gaps of the supply's own phase count, and the bound holds in every run. *)

From Peakwait Require Export Theorems.Cases.

Section Smoothness.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation OPT := (OPT bids M).
  Notation ALG := (ALG bids M).

  Lemma nearly_reached eps (x l : nat) : (x <= l)%nat -> (1 - eps) * l <= x -> (1 - eps) * f l <= f x.
  Proof.
    intros Hx Hnear. rewrite <- (f_at_least bids valid x l Hx). unfold Bids.f.
    pose proof (u_nonneg bids valid l). nra.
  Qed.

  Lemma small_share eps (gap l : nat) : (1 <= l)%nat -> gap / l <= eps -> gap <= eps * l.
  Proof. intros Hl H. lift (1 <= l)%nat. pose proof (div_times gap l ltac:(lra)). nra. Qed.

  Section OneRun.
    Variables (w : list nat) (eps : Q) (i : nat).
    Hypothesis drawn : possible (all_waits bids) w.
    Hypothesis narrow_before_peak : D (i - 1) / b i <= eps.
    Notation x := (X (replay bids w M)).

    Lemma close_to_peak : (1 <= i <= K)%nat -> (x <= b i <= M)%nat -> (1 - eps) * f (b i) <= f x.
    Proof.
      intros Hi Hx. apply nearly_reached; [lia|]. pose proof (b_bounds bids valid i Hi).
      pose proof (small_share eps _ (b i) ltac:(lia) narrow_before_peak).
      pose proof (below_bound bids valid w drawn M i Hi).
      pose proof (wait_at_most_gap bids w (i - 1) drawn). lift (b i <= x + D (i - 1))%nat. lra.
    Qed.

    Lemma close_between_peaks : (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
      D i / a (i + 1) <= eps -> (1 - eps) * OPT <= f x.
    Proof.
      intros Hi HM Hnarrow. pose proof (X_at_most_supply bids valid w drawn M).
      destruct (valley_at bids valid i Hi) as (? & Hback & _).
      pose proof (small_share eps _ (a (i + 1)) ltac:(lia) Hnarrow).
      assert (0 <= eps) by (rewrite <- Hnarrow; apply div_nonneg; apply count_nonneg).
      destruct (le_lt_dec (a (i + 1)) M).
      - rewrite (OPT_on_climb bids valid (i + 1)) by lia. apply nearly_reached; [lia|].
        pose proof (X_at_least bids valid w drawn M i). pose proof (wait_at_most_gap bids w i drawn).
        lift (M <= x + D i)%nat. lift (a (i + 1) <= M)%nat. nra.
      - rewrite (OPT_in_valley bids valid i) by lia.
        destruct (le_lt_dec x (b i)); [apply close_to_peak; lia|].
        pose proof (D_step bids i). lift (a (i + 1) <= x + D i)%nat.
        pose proof (nearly_reached eps x (a (i + 1)) ltac:(lia) ltac:(lra)).
        pose proof (f_nonneg bids valid x). pose proof (f_nonneg bids valid (b i)).
        destruct (Qlt_le_dec eps 1); nra.
    Qed.
  End OneRun.

  Lemma ratio_from_runs share : 0 < OPT ->
    (forall w, possible (all_waits bids) w -> share * OPT <= f (X (replay bids w M))) -> share <= ALG / OPT.
  Proof.
    intros Hpos Hruns. apply Qle_shift_div_l, E_at_least; [assumption|apply run_has_total_weight_one|].
    intros s (w & Hw & ->)%run_outcome. auto.
  Qed.

  Theorem smoothness_by_phase :
    (forall i, (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
       1 - Qmax (D (i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT)
    /\ ((1 <= K)%nat -> (b K < M)%nat -> 1 - D (K - 1) / b K <= ALG / OPT).
  Proof.
    split; [intros i Hi HM|intros HK HM]; apply ratio_from_runs.
    - pose proof (b_bounds bids valid i). pose proof (b_bounds bids valid (i + 1)).
      destruct (opt_cases_hold bids valid M i Hi HM) as [Hvalley Hclimb].
      destruct (le_lt_dec (a (i + 1)) M); [rewrite Hclimb|rewrite Hvalley]; trivial;
        apply f_pos; trivial; lia.
    - intros w Hw. apply (close_between_peaks w _ i); auto using Q.le_max_l, Q.le_max_r.
    - rewrite OPT_last by (trivial; lia). apply f_pos, b_bounds; trivial. lia.
    - intros w Hw. rewrite OPT_last by (trivial; lia).
      pose proof (X_at_most_last_peak bids valid w Hw M). apply close_to_peak; trivial; (lia || lra).
  Qed.

  Theorem smoothness_holds eps :
    (forall i, (1 <= i <= K)%nat -> D (i - 1) / b i <= eps) ->
    (forall i, (1 <= i < K)%nat -> D i / a (i + 1) <= eps) -> (1 - eps) * OPT <= ALG.
  Proof.
    intros Hpeak Hrecovery. apply E_at_least; [apply run_has_total_weight_one|].
    intros s (w & Hw & ->)%run_outcome. destruct (Nat.eq_dec K 0) as [HK|HK].
    { rewrite OPT_without_bids, Qmult_0_r by assumption. now apply f_nonneg. }
    destruct (supply_cases bids M) as [HM|[HM|(i & Hi & HM)]].
    - assert (0 <= eps) by (rewrite <- (Hpeak 1%nat) by lia; apply div_nonneg; apply count_nonneg).
      rewrite OPT_first, X_first by (trivial; lia). pose proof (f_nonneg bids valid M). nra.
    - rewrite OPT_last by (trivial; lia). pose proof (X_at_most_last_peak bids valid w Hw M).
      apply close_to_peak; trivial; try apply Hpeak; lia.
    - apply (close_between_peaks w eps i); auto. apply Hpeak. lia.
  Qed.
End Smoothness.
