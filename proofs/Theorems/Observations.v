(** The two observations that open Section 3.1, for whole copies. The first has
    "=" where Lemma 3.3 has ">=", so it needs one more fact about runs. *)

From Peakwait Require Export Theorems.Law.

Section Waits_end.
  Local Open Scope nat_scope.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Lemma waits_from_kept count : forall i t w, possible (waits_from D count i t) w ->
    forall j, j < count -> D (i + j) <= D (i + j - 1) -> nth j w 0 = nth j (t :: w) 0.
  Proof.
    induction count as [|count IH]; intros i t w Hw j Hj Hlevel; [lia|]. simpl in Hw.
    apply possible_bind in Hw as (t' & Ht' & (later & Hlater & ->%possible_certain)%possible_bind).
    destruct j as [|j].
    - rewrite Nat.add_0_r in Hlevel. revert Ht'. unfold next_wait. split_tests; [lia|].
      now intros ->%possible_certain.
    - replace (i + S j) with (i + 1 + j) in Hlevel by lia. apply (IH (i + 1) t' later); trivial. lia.
  Qed.

  (** A wait is no longer than the valley at which it was drawn, so it has ended
      by the time that the supply passes the next peak. *)
  Lemma wait_has_ended w M i : possible (all_waits bids) w -> i < K -> b (i + 1) < M ->
    X (replay bids w M) + entry w i <= M.
  Proof.
    intros Hw. induction i as [|i IH]; intros Hi HM.
    - pose proof (X_at_most_supply bids valid w Hw M). change (entry w 0) with 0. lia.
    - pose proof (interleaved bids valid (S i) Hi). pose proof (D_step bids (S i)) as Hgap.
      pose proof (waits_from_kept (K - 1) 1 0 w Hw i) as Hkept.
      change (i < K - 1 -> D (S i) <= D (S i - 1) -> entry w (S i) = entry w i) in Hkept.
      rewrite Nat.add_1_r in IH. destruct (le_lt_dec (D (S i)) (D (S i - 1))); [lia|].
      pose proof (wait_at_most_gap bids w (S i) Hw Hi).
      apply past_peak, above_iff; trivial. lia.
  Qed.
End Waits_end.

Section Observations.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables M i : nat.

  Notation b := (b bids).
  Notation D := (D bids).
  Notation final := (run bids M).
  Notation below := (X_below (b i)).
  Notation above := (X_above (b i)).
  Notation M' := (M - b i)%nat.

  Hypothesis inner : (1 <= i < K bids)%nat.
  Hypothesis between : (b i < M <= b (i + 1))%nat.

  Lemma mean_below : 0 < Pr final below -> E_given final X below == M - (M' + 1 + D (i - 1)) / 2.
  Proof.
    intros Hpos. destruct (le_lt_dec M' (D (i - 1))) as [Hlong|].
    2: { unfold Pr in Hpos. rewrite below_never in Hpos by (trivial; lia). lra. }
    apply (Qmult_inj_l _ _ (Pr final below)); [lra|].
    rewrite Pr_times_E_given, Pr_below by (apply run_has_total_weight_one || (trivial; lia)).
    transitivity ((1 - M' / D (i - 1)) * (M + -1 * (M' + 1 + D (i - 1)) / 2)); [|unfold Qdiv; ring].
    rewrite <- E_of_long_wait by (trivial; lia). unfold E_on. rewrite run_law.
    apply E_ext. intros w Hw. pose proof (below_bound bids valid w Hw M i).
    pose proof (wait_has_ended bids valid w M (i - 1) Hw) as Hended. rewrite Nat.sub_add in Hended by lia.
    unfold X_below. split_tests; [|reflexivity].
    lift (X (replay bids w M) + entry w (i - 1) = M)%nat. lra.
  Qed.

  Lemma mean_below_half : 0 < Pr final below -> M / 2 <= E_given final X below.
  Proof.
    intros ->%mean_below. pose proof (gap_below_peak_holds bids valid i).
    lift (M' + 1 + D (i - 1) <= M)%nat. halves. lra.
  Qed.

  Lemma mean_above : (M' <= D i)%nat -> 0 < Pr final above -> E_given final X above == (M + b i) / 2.
  Proof.
    intros Hshort Hpos. destruct (lemma_3_3_holds bids valid M i) as [_ Hmean]; try lia.
    rewrite (Hmean Hpos), Nat.min_l, count_sub by lia. field.
  Qed.

  Theorem observations_hold :
    (0 < Pr final below ->
       E_given final X below == M - (M' + 1 + D (i - 1)) / 2 /\ M / 2 <= E_given final X below)
    /\ (0 < Pr final above -> (M' <= D i)%nat -> E_given final X above == (M + b i) / 2).
  Proof. auto using mean_below, mean_below_half, mean_above. Qed.
End Observations.
