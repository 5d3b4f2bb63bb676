(** The case analysis of Section 3 for whole copies, and Theorem 1.5.

    The paper puts M = a_(i+1) in Case 1. There OPT is f(a_(i+1)), which can
    exceed f(b_i), so that supply is settled by the argument of Case 2. *)

From Peakwait Require Export Theorems.Law.

Section Cases.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation u := (u bids).
  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation OPT := (OPT bids M).
  Notation ALG := (ALG bids M).
  Notation final := (run bids M).

  Let proper : is_distribution final := run_has_total_weight_one bids M.

  (** Every case bounds the revenue from below by charging a run that sells x
      copies only the bid at some position [level x], at or after x. *)
  Definition charged (level : nat -> nat) : Q := E final (fun s => X s * u (level (X s))).

  Lemma charged_at_most_ALG level :
    (forall s, possible final s -> (X s <= level (X s))%nat) -> charged level <= ALG.
  Proof. intros H. apply E_le; [assumption|]. intros s Hs. now apply f_at_least, H. Qed.

  Lemma X_bounds s : possible final s -> (X s <= M /\ X s <= b K)%nat.
  Proof. intros H%discards_stay_bounded; [lia|assumption]. Qed.

  Lemma charged_flat (l : nat) : l / 2 <= E final X -> f l / 2 <= charged (fun _ => l).
  Proof.
    intros H. unfold charged, Bids.f. rewrite E_times. pose proof (u_nonneg bids valid l). halves. nra.
  Qed.

  Theorem eq_2_holds n :
    E final X == Pr final (X_below n) * E_given final X (X_below n) + Pr final (X_equals n) * n
                 + Pr final (X_above n) * E_given final X (X_above n).
  Proof. rewrite !Pr_times_E_given, <- E_on_peak by assumption. apply E_three_ways. Qed.

  (** ** Up to the first peak *)

  Lemma E_first g : (M <= b 1)%nat -> E final (fun s => g (X s)) == g M.
  Proof.
    intros HM. rewrite <- (E_constant final (g M) proper). apply E_ext.
    intros s (w & Hw & ->)%run_outcome. now rewrite X_first.
  Qed.

  Theorem case_first_holds : (M <= b 1)%nat -> ALG == OPT.
  Proof. intros HM. rewrite OPT_first by assumption. now apply E_first. Qed.

  (** ** Between two peaks *)
  Section Between.
    Variable i : nat.
    Hypothesis inner_peak : (1 <= i < K)%nat.

    Notation J := (b i + D (i - 1))%nat.
    Notation below := (X_below (b i)).
    Notation above := (X_above (b i)).
    Notation bound := (ratio_bound final (b i) (a (i + 1))).

    Let order : (1 <= b i < a (i + 1))%nat /\ (a (i + 1) <= b (i + 1))%nat.
    Proof. pose proof (interleaved bids valid i). pose proof (b_bounds bids valid i). lia. Qed.

    Theorem opt_cases_hold : (b i < M <= b (i + 1))%nat ->
      ((M < a (i + 1))%nat -> OPT == f (b i)) /\ ((a (i + 1) <= M)%nat -> OPT == f M).
    Proof.
      split; intros; [apply OPT_in_valley|apply (OPT_on_climb bids valid (i + 1))]; trivial; lia.
    Qed.

    (** *** Case 2. At most T_i copies are lost, and T_i averages (D_i + 1)/2. *)

    Lemma case_2_mean : (a (i + 1) <= M <= b (i + 1))%nat -> M / 2 <= E final X.
    Proof.
      intros HM. pose proof (D_pos bids valid i inner_peak).
      pose proof (gap_below_recovery bids valid i). lift (1 <= D i)%nat. lift (D i + 1 <= M)%nat.
      pose proof (E_of_short_wait bids M (-1) (D i) i ltac:(lia)) as Hmean.
      rewrite Nat.min_id, (Qmult_comm (D i)), Qmult_inj_r in Hmean by lra.
      apply Qle_trans with (M + -1 * (D i + 1) / 2); [halves; lra|].
      rewrite <- Hmean, run_law. apply E_le; [apply all_waits_is_distribution|]. intros w Hw.
      pose proof (X_at_least bids valid w Hw M i). split_tests; [|apply count_nonneg].
      lift (M <= X (replay bids w M) + entry w i)%nat. lra.
    Qed.

    Lemma case_2 : (a (i + 1) <= M <= b (i + 1))%nat -> M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof.
      intros HM. pose proof (case_2_mean HM) as Hmean. split; [assumption|].
      rewrite (OPT_on_climb bids valid (i + 1)), charged_flat by (trivial; lia).
      apply charged_at_most_ALG, X_bounds.
    Qed.

    (** *** Case 1 *)

    Definition valley_level (x : nat) : nat := if (x <=? b i)%nat then b i else a (i + 1).

    Lemma valley_level_covers s :
      (M <= a (i + 1))%nat -> possible final s -> (X s <= valley_level (X s))%nat.
    Proof. intros HM Hs%X_bounds. unfold valley_level. split_tests; lia. Qed.

    Lemma charged_in_valley : bound * f (b i) <= charged valley_level.
    Proof.
      lift (1 <= b i)%nat. lift (1 <= a (i + 1))%nat.
      setoid_replace (bound * f (b i)) with
        (E_on final X below * u (b i) + E_on final X (X_equals (b i)) * u (b i)
         + E_on final X above * (f (b i) / a (i + 1))).
      2: { unfold ratio_bound, Bids.f. rewrite !Pr_times_E_given, E_on_peak by assumption. field. lra. }
      assert (Hprice : f (b i) / a (i + 1) <= u (a (i + 1))).
      { apply Qle_shift_div_r; [lra|]. rewrite Qmult_comm. now apply valley_at. }
      unfold E_on. rewrite <- !E_times, <- !E_add. apply E_le; [assumption|]. intros s _.
      pose proof (count_nonneg (X s)). unfold valley_level, X_below, X_equals, X_above.
      generalize dependent (f (b i) / a (i + 1)). intros. split_tests; try lia; nra.
    Qed.

    Lemma bound_times_peak : (M <= a (i + 1))%nat -> bound * f (b i) <= ALG.
    Proof.
      intros. rewrite charged_in_valley. apply charged_at_most_ALG. auto using valley_level_covers.
    Qed.

    Theorem eq_1_holds : (b i < M < a (i + 1))%nat -> bound <= ALG / OPT.
    Proof.
      intros HM. rewrite (OPT_in_valley bids valid i) by assumption.
      apply Qle_shift_div_l; [apply f_pos, b_bounds; trivial; lia|apply bound_times_peak; lia].
    Qed.

    (** A run is worth at least 1/2 below the peak, 1 at it, and
        (M + b_i)/(2 a_(i+1)) above it. So each row has only to show that the
        surplus at the peak covers the shortfall above it. *)
    Lemma surplus_covers_shortfall : (b i < M <= a (i + 1))%nat ->
      Pr final above * (2 * a (i + 1) - M - b i) <= (1 - Pr final below) * a (i + 1) ->
      1 / 2 <= bound.
    Proof.
      intros HM Hcovers. lift (1 <= b i)%nat. lift (b i <= M)%nat. lift (1 <= a (i + 1))%nat.
      pose proof (Pr_nonneg final below proper). pose proof (Pr_nonneg final above proper).
      pose proof (Pr_three_ways final (b i) proper).
      unfold ratio_bound. rewrite !Pr_times_E_given by assumption.
      assert (Pr final below / 2 <= E_on final X below / b i).
      { apply Qle_shift_div_l; [lra|]. rewrite <- E_on_below_half by (trivial; lia). halves. nra. }
      assert (Pr final above - (1 - Pr final below) / 2 <= E_on final X above / a (i + 1)).
      { apply Qle_shift_div_l; [lra|]. rewrite E_on_above by (trivial; lia).
        lift (Nat.min (M - b i - 1) (D i) + 1 + b i <= M)%nat. halves. nra. }
      halves. lra.
    Qed.

    Lemma above_is_rare : (b i < M)%nat -> Pr final above * (a (i + 1) - b i) <= M - b i.
    Proof.
      intros HM. pose proof (Pr_above bids valid M i HM inner_peak).
      pose proof (Pr_nonneg final above proper). pose proof (D_step bids i).
      lift (a (i + 1) <= b i + D i)%nat. lift (Nat.min (M - b i - 1) (D i) + b i <= M)%nat. nra.
    Qed.

    Lemma case_1a_bound : (J <= M <= a (i + 1))%nat -> (b i < M)%nat -> 1 / 2 <= bound.
    Proof.
      intros HJ HM. apply surplus_covers_shortfall; [lia|].
      unfold Pr at 2. rewrite below_never by (trivial; lia).
      pose proof (above_is_rare HM) as Hrare. pose proof (count_nonneg (b i)).
      lift (b i + 1 <= M)%nat. lift (M <= a (i + 1))%nat.
      (* With g = a - b this is M' (2g - M') <= g^2 <= g a. *)
      apply (Qmult_le_r _ _ (a (i + 1) - b i)); [lra|].
      apply Qle_trans with ((M - b i) * (2 * a (i + 1) - M - b i)); [nra|].
      assert (0 <= (a (i + 1) - M) * (a (i + 1) - M)) by nra. nra.
    Qed.

    Lemma case_1b_bound : (M <= J <= a (i + 1))%nat -> (b i < M)%nat -> 1 / 2 <= bound.
    Proof.
      intros HJ HM. apply surplus_covers_shortfall; [lia|].
      rewrite Pr_below, count_sub by (trivial; lia).
      pose proof (above_is_rare HM). pose proof (Pr_nonneg final above proper).
      pose proof (gap_below_peak_holds bids valid i).
      lift (b i <= M)%nat. lift (1 <= D (i - 1))%nat. lift (D (i - 1) + D (i - 1) <= a (i + 1))%nat.
      pose proof (div_times (M - b i) (D (i - 1)) ltac:(lra)).
      pose proof (div_nonneg (M - b i) (D (i - 1)) ltac:(lra) ltac:(lra)).
      apply Qle_trans with (2 * (M - b i)); nra.
    Qed.

    Lemma case_1c_bound : (M <= a (i + 1) <= J)%nat -> (b i < M)%nat -> 1 / 2 <= bound.
    Proof.
      intros HJ HM. apply surplus_covers_shortfall; [lia|].
      pose proof (gap_below_peak_holds bids valid i). lift (a (i + 1) <= M + b i)%nat.
      pose proof (Pr_three_ways final (b i) proper). pose proof (count_nonneg (a (i + 1))).
      pose proof (Pr_nonneg final above proper). pose proof (Pr_nonneg final (X_equals (b i)) proper).
      nra.
    Qed.

    Lemma case_1_bound : (b i < M <= a (i + 1))%nat -> 1 / 2 <= bound.
    Proof.
      intros HM. destruct (le_lt_dec J M); [apply case_1a_bound; lia|].
      destruct (le_lt_dec J (a (i + 1))); [apply case_1b_bound|apply case_1c_bound]; lia.
    Qed.

    Lemma case_1 : (b i < M <= a (i + 1))%nat -> 1 / 2 <= bound /\ OPT / 2 <= ALG.
    Proof.
      intros HM. pose proof (case_1_bound HM). split; [assumption|].
      destruct (Nat.eq_dec M (a (i + 1))); [apply case_2; lia|].
      rewrite <- bound_times_peak, (OPT_in_valley bids valid i) by (trivial; lia).
      pose proof (f_nonneg bids valid (b i)). halves. nra.
    Qed.

    (** *** The six rows, with the conditions that head them in Section 3.1 *)

    Hypothesis between : (b i < M <= b (i + 1))%nat.

    Theorem case_1a_holds : (J <= M <= a (i + 1))%nat -> 1 / 2 <= bound /\ OPT / 2 <= ALG.
    Proof. intros. apply case_1. lia. Qed.

    Theorem case_1b_holds : (M <= J <= a (i + 1))%nat -> 1 / 2 <= bound /\ OPT / 2 <= ALG.
    Proof. intros. apply case_1. lia. Qed.

    Theorem case_1c_holds : (M <= a (i + 1) <= J)%nat -> 1 / 2 <= bound /\ OPT / 2 <= ALG.
    Proof. intros. apply case_1. lia. Qed.

    Theorem case_2a_holds : (J <= a (i + 1) <= M)%nat -> M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof. intros. apply case_2. lia. Qed.

    Theorem case_2b_holds : (a (i + 1) <= M <= J)%nat -> M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof. intros. apply case_2. lia. Qed.

    Theorem case_2c_holds : (a (i + 1) <= J <= M)%nat -> M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof. intros. apply case_2. lia. Qed.
  End Between.

  (** ** Beyond the last peak *)

  Lemma last_mean : (1 <= K)%nat -> (b K < M)%nat -> b K / 2 <= E final X.
  Proof.
    intros HK HM. rewrite (E_three_ways final X (b K)), E_on_peak.
    pose proof (E_on_below_half bids valid M K HM ltac:(lia)).
    assert (Pr final (X_above (b K)) * b K <= E_on final X (X_above (b K))).
    { unfold Pr, E_on. rewrite <- E_times. apply E_le; [assumption|].
      intros s ?%X_bounds. unfold X_above. split_tests; [lia|lra]. }
    pose proof (Pr_three_ways final (b K) proper). pose proof (count_nonneg (b K)).
    pose proof (Pr_nonneg final (X_below (b K)) proper).
    pose proof (Pr_nonneg final (X_equals (b K)) proper).
    pose proof (Pr_nonneg final (X_above (b K)) proper). lift (b K <= M)%nat. halves. nra.
  Qed.

  Lemma OPT_without_bids : K = 0%nat -> OPT == 0.
  Proof.
    intros Hnil%no_peaks; [|assumption]. destruct (Nat.eq_dec M 0) as [->|]; [reflexivity|].
    assert (Hzero : forall l, f l == 0).
    { intros [|l]; [reflexivity|]. apply f_past_end. rewrite Hnil. simpl. lia. }
    rewrite (OPT_is bids valid M 1); [apply Hzero|lia|]. intros. now rewrite !Hzero.
  Qed.

  Theorem case_last_holds : (b K < M)%nat -> OPT == f (b K) /\ OPT / 2 <= ALG.
  Proof.
    intros HM. destruct (Nat.eq_dec K 0) as [HK|].
    - rewrite (OPT_without_bids HK), HK. split; [reflexivity|].
      apply E_at_least; [assumption|]. intros s _. now apply (Qle_trans _ 0), f_nonneg.
    - rewrite OPT_last by (trivial; lia). split; [reflexivity|].
      rewrite charged_flat by (apply last_mean; lia). apply charged_at_most_ALG, X_bounds.
  Qed.

  (** ** Theorem 1.5 *)

  Lemma supply_cases :
    (M <= b 1)%nat \/ (b K < M)%nat \/ exists i, (1 <= i < K /\ b i < M <= b (i + 1))%nat.
  Proof.
    destruct (Nat.eq_dec M 0); [lia|].
    destruct (locate bids M) as [|([|i] & ? & ?)]; [lia|tauto|tauto|].
    right. right. exists (S i). lia.
  Qed.

  Theorem half_competitive : OPT / 2 <= ALG.
  Proof.
    destruct supply_cases as [HM|[HM|(i & Hi & HM)]].
    - rewrite case_first_holds, OPT_first by assumption.
      pose proof (f_nonneg bids valid M). halves. lra.
    - now apply case_last_holds.
    - destruct (le_lt_dec M (a (i + 1))); [apply (case_1 i)|apply (case_2 i)]; lia.
  Qed.
End Cases.
