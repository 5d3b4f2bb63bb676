(** Staying at the first peak a third of the time has the ratio 2/3. *)

From Peakwait Require Export Theorems.OneHighBid.Revenue Theorems.Cases.

Section Mixture.
  Variable k : nat.
  Hypothesis high : (3 <= k)%nat.

  Notation bids := (one_high_bid_of k).
  Notation f := (f bids).
  Notation OPT := (OPT bids).
  Notation ALG := (ALG bids).

  Let valid := one_high_bid_is_valid k high.

  Lemma only_gap : D bids 1 = (k - 1)%nat.
  Proof.
    destruct (one_high_bid_peaks k high) as (_ & Hb & Ha & _).
    rewrite D_step by trivial. cbn [Nat.add Nat.sub]. now rewrite D_zero, Ha, Hb.
  Qed.

  Lemma mixture_revenue M : (1 <= M)%nat -> E (mixture_run bids M) f == k / 3 + 2 / 3 * ALG M.
  Proof.
    intros HM. unfold mixture_run. destruct (one_high_bid_peaks k high) as (_ & -> & _).
    rewrite E_with_probability, E_certain, E_bind, Nat.min_r by assumption.
    rewrite (E_ext _ _ (fun s => f (X s))), f_is_takings by (trivial; intros; apply E_certain).
    fold (ALG M). change (takings k 1) with k. field.
  Qed.

  Lemma E_less_the_wait (l : Q) : E (all_waits bids) (fun w => l - entry w 1) == l - k / 2.
  Proof.
    destruct (one_high_bid_peaks k high) as (HK & _). lift (3 <= k)%nat.
    pose proof (E_of_short_wait bids l (-1) (D bids 1) 1 ltac:(lia)) as Hmean.
    rewrite (E_ext _ _ (fun w => l - entry w 1)) in Hmean.
    - rewrite Nat.min_id, only_gap, count_sub, (Qmult_comm _ (_ - _)) in Hmean by lia.
      change (of_count 1) with 1 in Hmean. change (of_count 3) with 3 in *.
      apply Qmult_inj_l in Hmean; [rewrite Hmean; field|lra].
    - intros w Hw. pose proof (wait_at_most_gap bids w 1 Hw). split_tests; [ring|lia].
  Qed.

  (** After k copies the wait is over, and every later copy is sold at 1. *)
  Lemma revenue_after_the_wait M w : (k < M)%nat -> possible (all_waits bids) w ->
    (f (X (replay bids w M)) == Nat.min (M - entry w 1) (3 * k)) /\ (entry w 1 < k)%nat.
  Proof.
    intros HM Hw. destruct (one_high_bid_peaks k high) as (HK & Hfirst & _ & Hend).
    pose proof (wait_at_most_gap bids w 1 Hw) as Hshort. rewrite only_gap in Hshort.
    pose proof (X_at_most_last_peak bids valid w Hw M) as Hcap. rewrite HK in Hcap.
    pose proof (past_peak bids valid w Hw M 1). pose proof (before_peak bids valid w Hw M 1).
    cbn [Nat.add] in *. rewrite f_is_takings, <- count_eq by assumption. unfold takings. split_tests; lia.
  Qed.

  Lemma ALG_on_the_climb M : (k < M <= 3 * k)%nat -> ALG M == M - k / 2.
  Proof.
    intros HM. unfold Algorithm.ALG. rewrite run_law, <- E_less_the_wait. apply E_ext.
    intros w [-> ?]%(revenue_after_the_wait M); [|lia]. now rewrite Nat.min_l, count_sub by lia.
  Qed.

  Lemma ALG_near_OPT M : (1 <= M)%nat -> OPT M - k / 2 <= ALG M.
  Proof.
    intros HM. destruct (le_lt_dec M k).
    - rewrite <- (half_competitive bids valid), OPT_is_takings, Nat.max_l by lia. halves. lra.
    - unfold Algorithm.ALG. rewrite run_law, <- E_less_the_wait.
      apply E_le; [apply all_waits_is_distribution|]. intros w [-> ?]%(revenue_after_the_wait M); [|lia].
      rewrite OPT_is_takings, <- count_sub, <- count_le; lia.
  Qed.

  Theorem mixture_has_two_thirds :
    (forall M, 2 / 3 * OPT M <= E (mixture_run bids M) f)
    /\ forall M, (k < M <= 3 * k)%nat -> E (mixture_run bids M) f / OPT M == 2 / 3.
  Proof.
    split; intros M.
    - destruct (Nat.eq_dec M 0) as [->|]; [discriminate|]. pose proof (ALG_near_OPT M ltac:(lia)).
      rewrite mixture_revenue by lia. halves. change (/ 3) with (1 # 3). lra.
    - intros HM. lift (1 <= M)%nat.
      rewrite mixture_revenue, ALG_on_the_climb, OPT_is_takings, Nat.min_l, Nat.max_r by lia. field. lra.
  Qed.
End Mixture.
