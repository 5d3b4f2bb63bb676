(** Where the real recovery points lie. *)

From Peakwait Require Export Model.Policy Theorems.CriticalPoints.

Section Recovery.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation u := (u bids).
  Notation f := (f bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation A := (A bids).

  Section One_valley.
    Variable i : nat.
    Hypothesis inner : (1 <= i < K)%nat.

    Lemma recovery_price_positive : 0 < u (a (i + 1)).
    Proof.
      pose proof (interleaved bids valid i). pose proof (b_bounds bids valid (i + 1)).
      apply (u_pos bids valid). lia.
    Qed.

    Lemma revenue_at_A : A i * u (a (i + 1)) == f (b i).
    Proof. apply div_times, recovery_price_positive. Qed.

    Lemma A_above_valley y : (b i <= y < a (i + 1))%nat -> y <= A i.
    Proof.
      intros Hy. apply Qle_shift_div_l; [apply recovery_price_positive|].
      rewrite (f_at_least bids valid) by lia. destruct (Nat.eq_dec y (b i)) as [->|]; [reflexivity|].
      apply Qlt_le_weak, (valley_at bids valid i inner). lia.
    Qed.

    Lemma A_bounds : 0 < b i <= A i /\ A i <= a (i + 1).
    Proof.
      destruct (valley_at bids valid i inner) as (? & Hback & _). split_all.
      - apply (count_lt 0), (b_bounds bids valid). lia.
      - apply A_above_valley. lia.
      - apply Qle_shift_div_r; [apply recovery_price_positive|exact Hback].
    Qed.

    Lemma A_positive : 0 < A i.
    Proof. pose proof A_bounds. lra. Qed.
  End One_valley.

  Lemma A_monotone i j : (1 <= i <= j)%nat -> (j < K)%nat -> A i <= A j.
  Proof.
    intros Hi Hj. destruct (Nat.eq_dec i j) as [->|]; [reflexivity|].
    pose proof (interleaved bids valid i). pose proof (b_monotone bids valid (i + 1) j).
    lift (a (i + 1) <= b j)%nat.
    pose proof (A_bounds i ltac:(lia)). pose proof (A_bounds j ltac:(lia)). lra.
  Qed.
End Recovery.
