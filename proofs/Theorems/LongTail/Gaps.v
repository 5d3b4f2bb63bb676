(** The widest real gap W_i is a scale, and belongs to one of the peaks so far. *)

From Peakwait Require Export Model.LongTail Theorems.Policy.Convexity Theorems.Policy.Recovery.

Section Gaps.
  Variable bids : list Q.

  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation A := (A bids).
  Notation W := (W bids).

  Lemma W_step i : W (S i) == Qmax (W i) (A (S i) - b (S i)).
  Proof. cbn [LongTail.W]. now rewrite Qred_correct. Qed.

  Lemma W_monotone i j : (i <= j)%nat -> W i <= W j.
  Proof. induction 1 as [|j _ IH]; [reflexivity|]. now rewrite W_step, <- Q.le_max_l. Qed.

  Lemma gap_at_most_W i : (1 <= i)%nat -> A i - b i <= W i.
  Proof. destruct i; [lia|]. intros _. rewrite W_step. apply Q.le_max_r. Qed.

  Hypothesis valid : sorted_positive bids.

  Lemma gap_positive i : (1 <= i < K)%nat -> 0 < A i - b i.
  Proof.
    intros Hi. destruct (climb_at bids valid i) as (_ & _ & Hfalls & _); [lia|].
    destruct (valley_at bids valid i Hi) as (? & Hback & _).
    assert (a (i + 1) <> b i + 1)%nat by (intros Hnext; rewrite Hnext in Hback; lra).
    pose proof (A_above_valley bids valid i Hi (S (b i)) ltac:(lia)) as Hnext.
    rewrite count_succ in Hnext. lra.
  Qed.

  Lemma W_positive i : (1 <= i < K)%nat -> 0 < W i.
  Proof. intros Hi. pose proof (gap_positive i Hi). pose proof (gap_at_most_W i ltac:(lia)). lra. Qed.

  Lemma widest_peak i : (1 <= i < K)%nat -> exists j, (1 <= j <= i)%nat /\ W i == A j - b j.
  Proof.
    induction i as [|i IH]; intros Hi; [lia|].
    destruct (Qlt_le_dec (A (S i) - b (S i)) (W i)) as [Hnarrower|Hwidest].
    - pose proof (gap_positive (S i) Hi). destruct i as [|i]; [change (W 0) with 0 in Hnarrower; lra|].
      destruct IH as (j & Hj & Hgap); [lia|]. exists j. split; [lia|]. rewrite W_step, Q.max_l; lra.
    - exists (S i). split; [lia|]. now rewrite W_step, Q.max_r.
  Qed.
End Gaps.

#[export] Instance long_tail_is_sound : sound long_tail_policy.
Proof. split; [now repeat split|reflexivity|exact W_positive|intros; apply W_monotone; lia]. Qed.
