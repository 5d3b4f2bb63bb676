(** The revenue, the optimum and the critical points of one bid of k and
    3k - 1 bids of 1. *)

From Peakwait Require Export Model.BestRatio Theorems.CriticalPoints.

Section Revenue.
  Variable k : nat.
  Hypothesis high : (3 <= k)%nat.

  Notation bids := (one_high_bid_of k).
  Notation f := (f bids).
  Notation OPT := (OPT bids).

  Lemma one_high_bid_is_valid : sorted_positive bids.
  Proof.
    lift (1 <= k)%nat. unfold one_high_bid_of. split.
    - constructor; [|destruct (3 * k - 1)%nat; now constructor].
      induction (3 * k - 1)%nat as [|[|m] IH]; constructor; trivial; now constructor.
    - constructor; [lra|]. apply Forall_forall. now intros x ->%repeat_spec.
  Qed.

  Let valid := one_high_bid_is_valid.

  Lemma number_of_bids : length bids = (3 * k)%nat.
  Proof. cbn [one_high_bid_of length]. rewrite repeat_length. lia. Qed.

  (** The revenue is always a whole number, which lets [lia] compare revenues. *)
  Definition takings (l : nat) : nat := if (l =? 1)%nat then k else if (l <=? 3 * k)%nat then l else 0%nat.

  Lemma f_is_takings l : f l == takings l.
  Proof.
    unfold takings. destruct (Nat.eqb_spec l 1); split_tests.
    - subst l. apply Qmult_1_l.
    - destruct l as [|[|l]]; [reflexivity|lia|]. unfold Bids.f, u, one_high_bid_of. cbn [nth].
      rewrite (nth_indep _ 0 1), nth_repeat by (rewrite repeat_length; lia). ring.
    - apply f_past_end. now rewrite number_of_bids.
  Qed.

  Lemma OPT_is_takings M : (1 <= M)%nat -> OPT M == Nat.max k (Nat.min M (3 * k)).
  Proof.
    intros HM. destruct (le_lt_dec M k);
      [rewrite (OPT_is bids valid M 1)|rewrite (OPT_is bids valid M (Nat.min M (3 * k)))];
      try lia; intros; rewrite !f_is_takings, <- ?count_eq, <- ?count_le; unfold takings; split_tests; lia.
  Qed.

  Lemma one_high_bid_peaks : K bids = 2%nat /\ b bids 1 = 1%nat /\ a bids 2 = k /\ b bids 2 = (3 * k)%nat.
  Proof.
    destruct (critical_points_hold bids valid) as (HK & Hstart & Hclimb & Hvalley & Hlast); [discriminate|].
    setoid_rewrite f_is_takings in Hclimb. setoid_rewrite f_is_takings in Hvalley.
    setoid_rewrite f_is_takings in Hlast. rewrite number_of_bids in Hclimb.
    assert (Hpeaks : forall i, (1 <= i <= K bids)%nat -> b bids i = 1%nat \/ b bids i = (3 * k)%nat).
    { intros i (? & Hdrop%count_lt & _)%Hclimb. revert Hdrop. unfold takings. split_tests; lia. }
    assert (Hfirst : b bids 1 = 1%nat).
    { destruct (Hpeaks 1%nat) as [|Hend]; [lia|assumption|].
      destruct (Hclimb 1%nat) as (_ & _ & Hrise); [lia|].
      generalize (Hrise 1%nat ltac:(lia)). rewrite <- count_le. unfold takings. split_tests; lia. }
    assert (Hend : b bids (K bids) = (3 * k)%nat).
    { destruct (Hpeaks (K bids)) as [Hone|]; [lia| |assumption].
      generalize (Hlast k ltac:(lia)). rewrite Hone, <- count_lt. unfold takings. split_tests; lia. }
    assert (Htwo : K bids = 2%nat).
    { pose proof (Hpeaks 2%nat). pose proof (b_increasing bids valid 1 2).
      pose proof (b_increasing bids valid 2 (K bids)).
      destruct (Nat.eq_dec (K bids) 1) as [Hone|]; [rewrite Hone in Hend|]; lia. }
    rewrite Htwo in Hend. split_all; trivial.
    destruct (Hvalley 1%nat) as (? & Hback%count_le & Hlow); [lia|]. specialize (Hlow k).
    rewrite <- count_lt in Hlow. cbn [Nat.add] in *. rewrite Hfirst in *.
    revert Hback Hlow. unfold takings. split_tests; lia.
  Qed.
End Revenue.
