(** Two steps of the paper's own argument, which the repaired proof takes in
    another form: each half's optimum, and what each winner pays. *)

From Peakwait Require Export Theorems.Revenue.EvenSplit Theorems.Errata.

Section Market.
  Variables (reports : list (list Q)) (M : nat).

  Notation best := (OPT (all_bids reports) M).
  Notation n_all := (n_all reports).
  Notation n_half := (n_half reports).

  Theorem half_optimum_holds : 0 < best -> forall gamma split, 0 < gamma < 1 / 6 -> eta reports M <= gamma ->
    let heavy := filter (fun p => best <=? p * n_all p) (all_bids reports) in
    let error p := Qabs (n_all p / 2 - n_half split Side_S p) in
    forall h m, (M / 2 <= m)%nat ->
    (Forall (fun p => error p <= gamma * n_all p) heavy
     -> (1 / 2 - gamma) * best <= OPT (half_bids reports split h) m)
    /\ (Forall (fun p => error p < gamma * n_all p) heavy
        -> (1 / 2 - gamma) * best < OPT (half_bids reports split h) m).
  Proof.
    intros Hworth gamma split Hgamma Heta heavy error h m Hm.
    change (1 / 6) with (1 # 6) in Hgamma. change (1 / 2) with (1 # 2).
    destruct (best_sale_is_large reports M gamma Hworth Heta) as (x & p & Hbid & Hx & Hbest & _ & Hcopies).
    pose proof (bid_positive _ (all_bids_valid reports) p Hbid) as Hp. apply Hcopies in Hm.
    assert (Hheavy : In p heavy) by (apply filter_In; split; [assumption|apply at_most_iff; nra]).
    assert (Hdemand : n_all p * (1 # 2) - error p <= n_half split h p).
    { pose proof (halves_add_up reports split Side_S p Hp). unfold error. halves.
      destruct h; simpl opposite in *; apply Qabs_case; lra. }
    assert (Hshare : ((1 # 2) - gamma) * x <= ((1 # 2) - gamma) * n_all p) by nra.
    pose proof (OPT_at_least_amount _ m p _ (half_bids_valid reports split h) Hp
                  (Q.le_min_l m (n_half split h p)) (Q.le_min_r _ _)) as Hsale.
    rewrite !Forall_forall, Hbest, Qmult_assoc. split; intros Heven; specialize (Heven p Hheavy).
    - rewrite <- Hsale. apply Qmult_le_r, Q.min_glb; lra.
    - eapply Qlt_le_trans; [|exact Hsale]. apply Qmult_lt_r, Q.min_glb_lt; lra.
  Qed.

  Theorem winner_pays_holds gamma split (run : side -> subroutine) h i :
    0 <= gamma < 1 / 6 -> (forall h, online (run h)) -> split_of split i <> h ->
    let world := Setting gamma M (split_of split) (run Side_S) (run Side_T) in
    let p := u (half_bids reports split h) (run h (bids_in world reports h) (share M h)) in
    (1 - 6 * gamma) * n_half split h p + 2 * gamma * n_half split h p < n_half split (split_of split i) p ->
    n_bidder reports i p <= gamma * n_half split h p ->
    copies world reports i * p <= payment world reports i.
  Proof.
    intros Hgamma Honline Hother world. set (x := run h _ _). intros p Hplenty Hsmall.
    assert (Hsold : (sold_to world reports (split_of split i) <= discounted gamma x)%nat).
    { destruct (quota_holds world reports Hgamma (Honline _) (Honline _)) as [HS HT].
      destruct (split_of split i), h; try congruence; [rewrite HS|rewrite HT]; apply Nat.le_min_l. }
    change (1 / 6) with (1 # 6) in Hgamma. destruct (Qlt_le_dec 0 p) as [Hp|Hp].
    - apply bidder_pays; [assumption|]. cbn [side_of world].
      change (bids_at_least _ p) with (n_half split (split_of split i) p).
      assert (Hx : (x <= n_half split h p)%nat).
      { destruct x; [apply Nat.le_0_l|]. apply reaches_iff; auto using Qle_refl with arith. }
      apply count_le in Hx, Hsold. apply Nat.lt_succ_r, count_lt. rewrite count_add, count_succ.
      destruct (discounted_bounds gamma x) as [_ Hrounded]; [easy|].
      pose proof (count_nonneg (n_bidder reports i p)).
      assert ((1 - 6 * gamma) * x <= (1 - 6 * gamma) * n_half split h p) by nra. lra.
    - apply Qle_trans with 0; [pose proof (count_nonneg (copies world reports i)); nra|].
      apply vcg_payment_nonneg.
  Qed.
End Market.

Lemma half_optimum_on_the_edge : let reports := repeat [1] 8 in let split := [0; 1; 2]%nat in
  eta reports 8 == 1 / 8 /\ strays reports (1 / 8) 1 split = false
  /\ OPT (half_bids reports split Side_S) 4 == (1 / 2 - 1 / 8) * OPT (all_bids reports) 8.
Proof. evaluate. Qed.
