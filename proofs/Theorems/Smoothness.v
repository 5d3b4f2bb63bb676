(** The remark that ends Section 3: narrow valleys give a ratio near 1. Only the
    gaps of the supply's own phase count, and the bound holds in every run. *)

From Peakwait Require Export Theorems.Cases.

Lemma share_monotone (gap wider l later : nat) : (gap <= wider)%nat -> (1 <= l <= later)%nat ->
  gap / later <= wider / l.
Proof.
  intros ?%count_le [Hl%count_le ?%count_le]. change (of_count 1) with 1 in Hl.
  apply Qle_shift_div_r; [lra|]. pose proof (div_times wider l ltac:(lra)).
  pose proof (div_nonneg wider l (count_nonneg _) (count_nonneg _)). nra.
Qed.

(** What a run can lose before peak i, as a share of that peak, is within the
    remark's bound however it is read. *)
Section Readings.
  Variables (bids : list Q) (i : nat).
  Hypothesis valid : sorted_positive bids.

  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Lemma within_earlier_gap : (1 <= i <= K bids)%nat -> (D (i - 1) - 1)%nat / b i <= D (i - 1) / b i.
  Proof. intros ?%b_bounds; [apply share_monotone; lia|assumption]. Qed.

  Lemma within_printed_gap : (1 <= i < K bids)%nat -> (D (i - 1) - 1)%nat / b i <= (D i - 1) / b i.
  Proof.
    intros Hi. rewrite <- (count_sub (D i) 1) by now apply D_pos.
    pose proof (D_monotone bids i). pose proof (b_bounds bids valid i). apply share_monotone; lia.
  Qed.

  Lemma within_recovery : (i < K bids)%nat -> (D (i + 1 - 1) - 1)%nat / b (i + 1) <= D i / a (i + 1).
  Proof. intros ?%interleaved; [rewrite Nat.add_sub; apply share_monotone; lia|assumption]. Qed.
End Readings.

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
    (** The supply is past the peak, so one copy of the gap is made up for. *)
    Hypothesis narrow_before_peak : (D (i - 1) - 1)%nat / b i <= eps.
    Notation x := (X (replay bids w M)).

    Lemma close_to_peak : (1 <= i <= K)%nat -> (x <= b i < M)%nat -> (1 - eps) * f (b i) <= f x.
    Proof.
      intros Hi Hx. apply nearly_reached; [lia|]. pose proof (b_bounds bids valid i Hi).
      pose proof (small_share eps _ (b i) ltac:(lia) narrow_before_peak).
      pose proof (below_bound bids valid w drawn M i Hi).
      pose proof (wait_at_most_gap bids w (i - 1) drawn). lift (b i <= x + (D (i - 1) - 1))%nat. lra.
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

  Lemma ratio_between_peaks eps i : (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
    (D (i - 1) - 1)%nat / b i <= eps -> D i / a (i + 1) <= eps -> 1 - eps <= ALG / OPT.
  Proof.
    intros Hi HM Hbehind Hahead. apply ratio_from_runs; [|intros w Hw; now apply (close_between_peaks w _ i)].
    pose proof (b_bounds bids valid i). pose proof (b_bounds bids valid (i + 1)).
    destruct (opt_cases_hold bids valid M i Hi HM) as [Hvalley Hclimb].
    destruct (le_lt_dec (a (i + 1)) M); [rewrite Hclimb|rewrite Hvalley]; trivial;
      apply f_pos; trivial; lia.
  Qed.

  Lemma ratio_past_peaks eps : (1 <= K)%nat -> (b K < M)%nat ->
    (D (K - 1) - 1)%nat / b K <= eps -> 1 - eps <= ALG / OPT.
  Proof.
    intros HK HM Hbehind. apply ratio_from_runs.
    - rewrite OPT_last by (trivial; lia). apply f_pos, b_bounds; trivial. lia.
    - intros w Hw. rewrite OPT_last by (trivial; lia).
      pose proof (X_at_most_last_peak bids valid w Hw M). apply close_to_peak; trivial; lia.
  Qed.

  Theorem smoothness_by_phase :
    (forall i, (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
       1 - Qmax (D (i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT)
    /\ ((1 <= K)%nat -> (b K < M)%nat -> 1 - D (K - 1) / b K <= ALG / OPT).
  Proof.
    split; [intros i Hi HM|intros HK HM].
    - apply (ratio_between_peaks _ i); auto using Q.le_max_r.
      rewrite <- Q.le_max_l. apply within_earlier_gap; [assumption|lia].
    - apply ratio_past_peaks, within_earlier_gap; auto.
  Qed.

  Theorem printed_smoothness_holds i : (1 <= i < K)%nat -> (b i < M)%nat ->
    (M <= b (i + 1) \/ i + 1 = K)%nat -> 1 - Qmax ((D i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT.
  Proof.
    intros Hi HM Hphase. destruct (le_lt_dec M (b (i + 1))).
    - apply (ratio_between_peaks _ i); auto using Q.le_max_r.
      rewrite <- Q.le_max_l. now apply within_printed_gap.
    - destruct Hphase as [|HK]; [lia|]. apply ratio_past_peaks; rewrite <- HK; [lia|assumption|].
      rewrite <- Q.le_max_r. now apply within_recovery.
  Qed.

  Theorem smoothness_holds eps :
    (forall i, (1 <= i <= K)%nat -> D (i - 1) / b i <= eps) ->
    (forall i, (1 <= i < K)%nat -> D i / a (i + 1) <= eps) -> (1 - eps) * OPT <= ALG.
  Proof.
    intros Hpeak Hrecovery.
    assert (Hbehind : forall i, (1 <= i <= K)%nat -> (D (i - 1) - 1)%nat / b i <= eps)
      by (intros i Hi; rewrite within_earlier_gap; auto).
    apply E_at_least; [apply run_has_total_weight_one|].
    intros s (w & Hw & ->)%run_outcome. destruct (Nat.eq_dec K 0) as [HK|HK].
    { rewrite OPT_without_bids, Qmult_0_r by assumption. now apply f_nonneg. }
    destruct (supply_cases bids M) as [HM|[HM|(i & Hi & HM)]].
    - assert (0 <= eps) by (rewrite <- (Hpeak 1%nat) by lia; apply div_nonneg; apply count_nonneg).
      rewrite OPT_first, X_first by (trivial; lia). pose proof (f_nonneg bids valid M). nra.
    - rewrite OPT_last by (trivial; lia). pose proof (X_at_most_last_peak bids valid w Hw M).
      apply close_to_peak; trivial; try apply Hbehind; lia.
    - apply (close_between_peaks w eps i); auto. apply Hbehind. lia.
  Qed.

  (** Over all phases the bounds at the recovery points imply those at the peaks. *)
  Theorem printed_smoothness_everywhere eps : 0 <= eps ->
    (forall i, (1 <= i < K)%nat -> Qmax ((D i - 1) / b i) (D i / a (i + 1)) <= eps) -> (1 - eps) * OPT <= ALG.
  Proof.
    intros Heps Hnarrow. apply smoothness_holds; intros i Hi; [|now rewrite <- (Hnarrow i Hi), <- Q.le_max_r].
    destruct (Nat.eq_dec i 1) as [->|]; [change (of_count (D (1 - 1))) with 0; unfold Qdiv; lra|].
    rewrite <- (Hnarrow (i - 1)%nat), <- Q.le_max_r, Nat.sub_add by lia.
    apply share_monotone; [trivial|]. now destruct (climb_at bids valid i Hi).
  Qed.
End Smoothness.
