(** Narrow valleys give a ratio near 1, since the mean wait is E[tau] W_i. *)

From Peakwait Require Export Theorems.Policy.Cutoff Theorems.Policy.Waits Theorems.LongTail.Gaps.

Lemma long_tail_mean_is : mean_tau long_tail_policy == 61437 / 40000.
Proof. reflexivity. Qed.

Theorem mean_long_tail_wait bids : sorted_positive bids -> forall i, (1 <= i < K bids)%nat ->
  E (long_tail_waits bids) (fun w => entry w i) == 61437 / 40000 * W bids i.
Proof.
  intros valid i Hi. unfold long_tail_waits.
  rewrite (mean_wait bids valid i Hi), long_tail_mean_is. reflexivity.
Qed.

Section Smoothness.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables (M : nat) (eps : Q).
  Hypothesis nonneg : 0 <= eps.
  Hypothesis narrow : forall i, (1 <= i < K bids)%nat -> W bids i / A bids i <= eps.

  Notation u := (u bids).
  Notation f := (f bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation A := (A bids).
  Notation W := (W bids).
  Notation R := (cut_off_revenue long_tail_policy bids M).

  Lemma narrow_in_copies i : (1 <= i < K bids)%nat -> W i <= eps * A i.
  Proof.
    intros Hi. pose proof (A_positive bids valid i Hi) as HA. rewrite <- (div_times (W i) _ HA).
    apply Qmult_le_compat_r; [auto|lra].
  Qed.

  Lemma R_on_narrow_gaps i y l : (1 <= i < K bids)%nat -> (y <= l)%nat -> (y <= Nat.min M (b (i + 1)))%nat ->
    (y - (61437 # 40000) * eps * A i) * u l <= R y.
  Proof.
    intros Hi Hl Hy. rewrite <- (R_less_mean_wait bids valid M i Hi y l Hl Hy), long_tail_mean_is.
    apply Qmult_le_compat_r; [|now apply u_nonneg]. pose proof (narrow_in_copies i Hi).
    cbn [scale_at long_tail_policy]. change (61437 / 40000) with (61437 # 40000). lra.
  Qed.

  Theorem long_tail_is_smooth : (1 - (1 + 61437 / 40000) * eps) * OPT bids M <= long_tail_ALG bids M.
  Proof.
    change (61437 / 40000) with (61437 # 40000). apply (ratio_from_records bids valid); [lra| |].
    - intros i x Hi Hx HM. rewrite <- (R_on_narrow_gaps i x x) by lia. unfold Bids.f. rewrite Qmult_assoc.
      apply Qmult_le_compat_r; [|now apply u_nonneg].
      pose proof (A_bounds bids valid i Hi). lift (a (i + 1) <= x)%nat. nra.
    - intros i Hi HM. pose proof (interleaved bids valid i).
      rewrite <- (R_on_narrow_gaps i M (a (i + 1))), <- (revenue_at_A bids valid i Hi), Qmult_assoc by lia.
      apply Qmult_le_compat_r; [|now apply u_nonneg].
      pose proof (narrow_in_copies i Hi). pose proof (gap_at_most_W bids i ltac:(lia)).
      lift (b i <= M)%nat. lra.
  Qed.
End Smoothness.
