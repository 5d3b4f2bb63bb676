(** The chances of ending below, at and above a peak, and the mean of X in
    each event (Table 1 and Lemma 3.3, for whole copies). *)

From Peakwait Require Export Theorems.Runs.

Lemma E_three_ways d g n :
  E d g == E_on d g (X_below n) + E_on d g (X_equals n) + E_on d g (X_above n).
Proof.
  unfold E_on. rewrite <- !E_add. apply E_ext. intros s _.
  unfold X_below, X_equals, X_above. split_tests; try lia; ring.
Qed.

Lemma Pr_three_ways d n :
  is_distribution d -> Pr d (X_below n) + Pr d (X_equals n) + Pr d (X_above n) == 1.
Proof. intros [_ <-]. symmetry. apply E_three_ways. Qed.

Lemma E_on_peak d n : E_on d X (X_equals n) == Pr d (X_equals n) * n.
Proof.
  unfold Pr, E_on. rewrite <- E_times. apply E_ext. intros s _. unfold X_equals.
  destruct (Nat.eqb_spec (X s) n) as [->|]; ring.
Qed.

Section Law.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables M i : nat.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation final := (run bids M).
  Notation below := (X_below (b i)).
  Notation above := (X_above (b i)).
  Notation M' := (M - b i)%nat.

  Hypothesis beyond_peak : (b i < M)%nat.

  (** ** Below the peak. These hold at the last peak too. *)
  Section Below.
    Hypothesis is_peak : (1 <= i <= K)%nat.

    Lemma below_never : (D (i - 1) <= M')%nat -> forall g, E_on final g below == 0.
    Proof.
      intros Hshort g. unfold E_on. rewrite run_law.
      etransitivity; [|apply (E_constant (all_waits bids) 0), all_waits_is_distribution].
      apply E_ext. intros w Hw. pose proof (below_iff bids valid w Hw M i is_peak).
      pose proof (wait_at_most_gap bids w (i - 1) Hw). unfold X_below. split_tests; [lia|reflexivity].
    Qed.

    (** The runs that end below b_i are all runs, less those with a short wait. *)
    Lemma E_of_long_wait c slope : (M' <= D (i - 1))%nat ->
      E (all_waits bids)
        (fun w => if below (replay bids w M) then c + slope * entry w (i - 1) else 0)
      == (1 - M' / D (i - 1)) * (c + slope * (M' + 1 + D (i - 1)) / 2).
    Proof.
      intros Hlong. lift (1 <= D (i - 1))%nat. apply (Qmult_inj_r _ _ (D (i - 1))); [lra|].
      pose (up_to k w := if (entry w (i - 1) <=? k)%nat then c + slope * entry w (i - 1) else 0).
      rewrite (E_ext _ _ (fun w => up_to (D (i - 1)) w + up_to M' w * -1)).
      - rewrite E_add, E_times, Qmult_plus_distr_l, (Qmult_comm _ (-1)), <- Qmult_assoc.
        unfold up_to. rewrite !E_of_short_wait, !Nat.min_l by lia. field. lra.
      - intros w Hw. pose proof (below_iff bids valid w Hw M i is_peak).
        pose proof (wait_at_most_gap bids w (i - 1) Hw).
        unfold up_to, X_below. split_tests; try lia; ring.
    Qed.

    Lemma Pr_below : (M' <= D (i - 1))%nat -> Pr final below == 1 - M' / D (i - 1).
    Proof.
      intros Hlong. unfold Pr, E_on. rewrite run_law.
      etransitivity; [|etransitivity; [apply (E_of_long_wait 1 0 Hlong)|unfold Qdiv; ring]].
      apply E_ext. intros w _. destruct (below _); ring.
    Qed.

    Lemma E_on_below : Pr final below * (M - (M' + 1 + D (i - 1)) / 2) <= E_on final X below.
    Proof.
      destruct (le_lt_dec M' (D (i - 1))) as [Hlong|];
        [|unfold Pr; rewrite !below_never by lia; lra].
      rewrite Pr_below by assumption. unfold E_on. rewrite run_law.
      eapply Qle_trans; [apply Qle_lteq; right|].
      { etransitivity; [|symmetry; apply (E_of_long_wait M (-1) Hlong)]. unfold Qdiv. ring. }
      apply E_le; [apply all_waits_is_distribution|]. intros w Hw.
      pose proof (below_bound bids valid w Hw M i is_peak). unfold X_below. split_tests; [|lra].
      lift (M <= X (replay bids w M) + entry w (i - 1))%nat. lra.
    Qed.

    (** The opening remark of Section 3.1. It needs D_(i-1) < b_i. *)
    Lemma E_on_below_half : Pr final below * M / 2 <= E_on final X below.
    Proof.
      rewrite <- E_on_below. pose proof (gap_below_peak_holds bids valid i is_peak).
      pose proof (Pr_nonneg final below (run_has_total_weight_one bids M)).
      lift (M' + 1 + D (i - 1) <= M)%nat. halves. nra.
    Qed.
  End Below.

  (** ** Above the peak *)

  Hypothesis inner_peak : (1 <= i < K)%nat.

  (** How many of the values of T_i let the run pass b_i. *)
  Notation passing := (Nat.min (M' - 1) (D i)).

  Lemma Pr_above : Pr final above * D i == passing.
  Proof.
    unfold Pr, E_on. rewrite run_law.
    rewrite (E_ext _ _ (fun w => if (entry w i <=? M' - 1)%nat then 1 + 0 * entry w i else 0)).
    - rewrite E_of_short_wait by lia. field.
    - intros w Hw. pose proof (above_iff bids valid w Hw M i). unfold X_above.
      split_tests; try lia; ring.
  Qed.

  Lemma E_on_above :
    (M <= b (i + 1))%nat -> E_on final X above == Pr final above * (M - (passing + 1) / 2).
  Proof.
    intros HM. pose proof (D_pos bids valid i inner_peak). lift (1 <= D i)%nat.
    apply (Qmult_inj_r _ _ (D i)); [lra|]. unfold E_on. rewrite run_law.
    rewrite (E_ext _ _ (fun w => if (entry w i <=? M' - 1)%nat then M + -1 * entry w i else 0)).
    - rewrite E_of_short_wait by lia. rewrite <- Pr_above at 1. field.
    - intros w Hw. pose proof (above_iff bids valid w Hw M i).
      pose proof (past_peak bids valid w Hw M i). pose proof (X_at_least bids valid w Hw M i).
      unfold X_above. split_tests; try lia; [|reflexivity].
      lift (X (replay bids w M) + entry w i = M)%nat. lra.
  Qed.

  Theorem lemma_3_3_holds : (M <= b (i + 1))%nat ->
    (0 < Pr final below -> M - (M' + 1 + D (i - 1)) / 2 <= E_given final X below)
    /\ (0 < Pr final above -> E_given final X above == M - Nat.min M' (D i + 1) / 2).
  Proof.
    intros HM. unfold E_given. split; intros Hpos.
    - apply Qle_shift_div_l; [assumption|]. rewrite Qmult_comm. apply E_on_below. lia.
    - rewrite E_on_above by assumption. lift (Nat.min M' (D i + 1) = passing + 1)%nat.
      rewrite Lifted. field. lra.
  Qed.

  Theorem table_1_holds :
    ((D (i - 1) <= M')%nat -> Pr final below == 0)
    /\ ((M' <= D (i - 1))%nat -> Pr final below == 1 - M' / D (i - 1))
    /\ Pr final above == Qmin 1 ((M' - 1) / D i)
    /\ Pr final (X_equals (b i)) == 1 - Pr final below - Pr final above.
  Proof.
    split_all; [intros; apply below_never; lia|apply Pr_below; lia| |].
    - pose proof (D_pos bids valid i inner_peak). lift (1 <= D i)%nat.
      pose proof Pr_above as Habove. pose proof (div_times (M' - 1) (D i) ltac:(lra)).
      destruct (le_lt_dec M' (D i)).
      + lift (passing + 1 = M')%nat. lift (M' <= D i)%nat. rewrite Q.min_r; nra.
      + lift (passing = D i). lift (D i + 1 <= M')%nat. rewrite Q.min_l; nra.
    - pose proof (Pr_three_ways final (b i) (run_has_total_weight_one bids M)). lra.
  Qed.
End Law.
