(** No truthful auction earns a constant share of OPT. If one bidder paid such a
    share of every bid, her chance of a copy would rise by a fixed step each time
    that her bid grew by a fixed factor, and so would pass 1. *)

From Peakwait Require Export Model.OneCopyEach Theorems.Revenue.Counts.

Section No_ratio.
  Variables (rules : lottery) (rivals : list Q) (ratio : Q).
  Hypotheses (truthful : truthful_on_average rules) (real_rivals : Forall (Qlt 0) rivals).
  Hypothesis positive : 0 < ratio.

  Notation chance v := (chance_of_copy rules (v :: rivals) 0).
  Notation paid v := (mean_payment rules (v :: rivals) 0).

  Lemma within_bids after : forall before, Forall (Qlt 0) (before ++ after) ->
    sum (map (mean_payment rules (before ++ after)) (seq (length before) (length after))) <= sum after.
  Proof.
    induction after as [|v after IH]; intros before Hbids; [apply Qle_refl|]. apply Qplus_le_compat.
    - destruct (truthful before v after Hbids) as (? & Hgain & _). apply Forall_elt in Hbids.
      unfold mean_gain in Hgain. nra.
    - specialize (IH (before ++ [v])). rewrite <- app_assoc, app_length, Nat.add_1_r in IH. now apply IH.
  Qed.

  Lemma first_bidder v : 0 < v -> 0 <= chance v <= 1 /\ paid v <= v
    /\ forall w, 0 < w -> chance w * v - paid w <= chance v * v - paid v.
  Proof.
    intros Hv. destruct (truthful [] v rivals) as (Hchance & Hgain & Hbest); [now constructor|].
    unfold mean_gain in *. cbn [app length] in *. split; [assumption|]. split; [nra|assumption].
  Qed.

  Lemma a_step_up v : 0 < v ->
    exists w, v <= w /\ (paid w < ratio / 2 * w \/ chance v + ratio / 4 <= chance w).
  Proof.
    intros Hv. pose proof (div_times (4 * v) ratio positive) as Hfactor. set (more := 4 * v / ratio) in *.
    assert (0 < more) by nra. exists (v + more). split; [lra|].
    destruct (Qlt_le_dec (paid (v + more)) (ratio / 2 * (v + more))); [now left|right].
    destruct (first_bidder v Hv) as (_ & ? & _).
    destruct (first_bidder (v + more)) as (_ & _ & Hbest); [lra|].
    specialize (Hbest v Hv). apply (Qmult_le_r _ _ (v + more)); [lra|].
    pose proof (Qmult_lt_0_compat _ _ positive Hv). halves. change (/ 4) with (1 # 4). lra.
  Qed.

  Lemma pays_little least : 0 < least -> exists v, least <= v /\ paid v < ratio / 2 * v.
  Proof.
    intros Hleast.
    assert (Hsteps : forall n : nat,
      exists v, least <= v /\ (paid v < ratio / 2 * v \/ n * (ratio / 4) <= chance v)).
    { induction n as [|n (v & Hv & [|Hchance])]; [|now exists v; auto|].
      - exists least. split; [lra|right]. rewrite Qmult_0_l. now apply first_bidder.
      - destruct (a_step_up v) as (w & ? & Hstep); [lra|]. exists w. rewrite count_succ. lra. }
    destruct (Qarchimedean (4 / ratio)) as [n Hn].
    destruct (Hsteps (Pos.to_nat n)) as (v & Hv & [|Hchance]); [eauto|].
    unfold of_count in Hchance. rewrite positive_nat_Z in Hchance. fold (inject_Z (Z.pos n)) in Hn.
    destruct (first_bidder v) as ([_ ?] & _); [lra|]. apply (Qmult_lt_r _ _ _ positive) in Hn.
    rewrite div_times in Hn by assumption. unfold Qdiv in Hchance. change (/ 4) with (1 # 4) in Hchance. lra.
  Qed.

  Lemma OPT_at_least_a_bid v M : 0 < v -> (1 <= M)%nat -> v <= OPT (all_bids (one_each (v :: rivals))) M.
  Proof.
    intros Hv HM. rewrite <- (OPT_at_least _ (all_bids_valid _) M v 1); trivial;
      [change (of_count 1) with 1; lra|].
    unfold bids_at_least. assert (Hin : In v (filter (fun x => v <=? x) (all_bids (one_each (v :: rivals))))).
    { apply filter_In. split; [|apply at_most_iff; lra]. rewrite all_bids_as_a_half.
      apply (in_map price _ (Bid 0 v)), in_half_iff. split_all; [now left|reflexivity|now apply less_iff]. }
    destruct (filter _ _); simpl; [easy|lia].
  Qed.

  Theorem one_bid_outruns M : (1 <= M)%nat ->
    exists bid, 0 < bid
      /\ mean_receipts rules (bid :: rivals) < ratio * OPT (all_bids (one_each (bid :: rivals))) M.
  Proof.
    intros HM. pose proof (div_times (2 * sum rivals) ratio positive) as Hlarge.
    destruct (pays_little (Qmax 1 (2 * sum rivals / ratio))) as (v & [? ?]%Q.max_lub_iff & Hpaid).
    { apply Q.max_lt_iff. now left. }
    exists v. split; [lra|]. pose proof (OPT_at_least_a_bid v M ltac:(lra) HM).
    assert (Hrivals := within_bids rivals [v] ltac:(constructor; [lra|assumption])).
    unfold mean_receipts. cbn [app length seq map] in *. change (sum (?x :: ?l)) with (x + sum l).
    set (least := 2 * sum rivals / ratio) in *. halves. nra.
  Qed.
End No_ratio.
