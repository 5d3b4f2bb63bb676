(** The expected revenue as a sum over the copies. It needs one value of P for
    each copy, where a run needs one for every wait that can be drawn. *)

From Peakwait Require Export Theorems.Policy.Cutoff.

Section Formula.
  Context {rule : policy} {is_sound : sound rule}.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation K := (K bids).
  Notation f := (f bids).
  Notation b := (b bids).
  Notation R := (cut_off_revenue rule bids M).

  (** What the [count] copies after [top] add, under a wait of this scale. *)
  Fixpoint gain (scale : Q) (top count : nat) : Q :=
    match count with
    | O => 0
    | S fewer => let x := (top + fewer)%nat in gain scale top fewer + P rule scale (M - S x) * (f (S x) - f x)
    end.

  Definition gain_in_phase (i : nat) : Q := gain (scale_at rule bids i) (b i) (Nat.min M (b (i + 1)) - b i).

  Lemma R_by_gain i count : (1 <= i < K)%nat -> (b i + count <= Nat.min M (b (i + 1)))%nat ->
    R (b i + count) == R (b i) + gain (scale_at rule bids i) (b i) count.
  Proof.
    intros Hi. induction count as [|count IH]; intros Hcount; cbn [gain]; [rewrite Nat.add_0_r; ring|].
    rewrite Nat.add_succ_r, R_step, IH by lia. unfold chance_to_sell.
    rewrite (chance_of_selling bids valid M i) by lia. ring.
  Qed.

  Lemma R_by_phases i : (i <= K - 1)%nat ->
    R (Nat.min M (b (i + 1))) == f (Nat.min M (b 1)) + total gain_in_phase 1 i.
  Proof.
    induction i as [|i IH]; intros Hi.
    { rewrite total_empty, Qplus_0_r by lia. now apply R_first. }
    rewrite total_succ, Qplus_assoc, <- IH, (Nat.add_1_r i) by lia. unfold gain_in_phase.
    pose proof (interleaved bids valid (S i)). destruct (le_lt_dec M (b (S i))).
    - rewrite !Nat.min_l by lia. replace (M - b (S i))%nat with 0%nat by lia. cbn [gain]. ring.
    - rewrite (Nat.min_r M (b (S i))), <- R_by_gain, Nat.add_comm with (n := b (S i)), Nat.sub_add by lia.
      reflexivity.
  Qed.

  Theorem revenue_by_formula : (1 <= K)%nat ->
    policy_ALG rule bids M == f (Nat.min M (b 1)) + total gain_in_phase 1 (K - 1).
  Proof. intros. rewrite <- R_by_phases, Nat.sub_add by lia. symmetry. now apply R_end. Qed.
End Formula.
