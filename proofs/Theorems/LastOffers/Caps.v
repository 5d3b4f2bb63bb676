(** What a cap on a budget bidder's list does to the highest bids, and to Q, OPT and eta. *)

From Peakwait Require Export Model.Caps Theorems.LastOffers.Prices.
From Peakwait Require Import Theorems.BudgetBids.

Lemma nth_of_repeat (x : Q) n j : (j < n)%nat -> nth j (repeat x n) 0 = x.
Proof. intros. apply (repeat_spec n), nth_In. now rewrite repeat_length. Qed.

Lemma capped_bids cap who : bids_of (capped cap who) = budget_bids cap who.
Proof.
  unfold bids_of, budget_bids. cbn [capped values_of budget_of]. rewrite repeat_length. apply map_ext_in.
  intros [|k] ?%in_range; [lia|]. unfold u. cbn [nth]. now rewrite nth_of_repeat by lia.
Qed.

Lemma capped_reports_are cap market : capped_reports cap market = map (budget_bids cap) market.
Proof. unfold capped_reports. rewrite map_map. apply map_ext, capped_bids. Qed.

Lemma capped_length cap market : length (capped_reports cap market) = length market.
Proof. now rewrite capped_reports_are, map_length. Qed.

Theorem capped_values_fall cap market :
  Forall (fun who => non_increasing (values_of who)) (map (capped cap) market).
Proof.
  apply Forall_map, Forall_forall. intros who _. cbn [capped values_of].
  induction cap as [|cap IH]; constructor; [assumption|]. destruct cap; constructor. lra.
Qed.

Lemma first_budget_bids M cap who : (M <= cap)%nat -> firstn M (budget_bids cap who) = budget_bids M who.
Proof.
  intros H. unfold budget_bids, range. rewrite firstn_map, !Nat.add_sub. f_equal.
  replace cap with (M + (cap - M))%nat by lia. rewrite seq_app, firstn_app, seq_length, Nat.sub_diag.
  now rewrite firstn_all2, app_nil_r by now rewrite seq_length.
Qed.

Lemma capped_prices market M cap : (M <= cap)%nat ->
  leading_prices (capped_reports cap market) M = prices (capped_reports M market).
Proof.
  intros H. unfold leading_prices. rewrite !capped_reports_are, map_map. f_equal. apply map_ext.
  intros who. now apply first_budget_bids.
Qed.

(** ** Demand *)

Lemma capped_demand cap who p (c : nat) : 0 <= p ->
  (c <= bids_at_least (budget_bids cap who) p)%nat <-> (c <= cap)%nat /\ accepts p who c.
Proof.
  intros Hp. split; [intros H; split|intros []; now apply accepted_are_bid].
  - rewrite H. unfold bids_at_least. now rewrite filter_length_at_most, budget_bids_length.
  - now apply (bids_are_accepted cap).
Qed.

Lemma capped_bidder cap market i p :
  n_bidder (capped_reports cap market) i p
  = match nth_error market i with Some who => bids_at_least (budget_bids cap who) p | None => 0%nat end.
Proof.
  unfold n_bidder. rewrite capped_reports_are. revert i.
  induction market as [|who rest IH]; intros [|i]; simpl; trivial.
Qed.

Lemma demand_is_cut cap larger market i p : (cap <= larger)%nat -> 0 <= p ->
  n_bidder (capped_reports cap market) i p = Nat.min cap (n_bidder (capped_reports larger market) i p).
Proof.
  intros Hcap Hp. rewrite !capped_bidder. destruct (nth_error market i) as [who|]; [|lia].
  assert (H : forall c, (c <= bids_at_least (budget_bids cap who) p
                         <-> c <= Nat.min cap (bids_at_least (budget_bids larger who) p))%nat).
  { intros c. rewrite Nat.min_glb_iff, !capped_demand by assumption. intuition lia. }
  apply Nat.le_antisymm; now apply H.
Qed.

Section Highest_bids.
  Variables (market : list budgeted) (sides : nat -> side) (h : side).

  Notation bids cap := (map price (half sides (capped_reports cap market) h)).

  Lemma same_demand cap larger p l : (l <= cap <= larger)%nat -> 0 < p ->
    (l <= bids_at_least (bids cap) p <-> l <= bids_at_least (bids larger) p)%nat.
  Proof.
    intros [Hl%count_le Hcap] Hp. rewrite !count_le, !count_in_half, !capped_length by assumption.
    set (cut := first_terms _ _). set (whole := first_terms _ _).
    enough (0 <= cut <= whole /\ (cut == whole \/ cap <= cut)) by lra. subst cut whole.
    induction (length market) as [|n IH]; cbn [first_terms]; [lra|].
    rewrite (demand_is_cut cap larger market n) by (trivial; lra).
    destruct (same_side _ _); [|change (of_count 0) with 0 in *; lra].
    set (own := n_bidder _ n p). pose proof (count_nonneg own). pose proof (count_nonneg cap).
    destruct (Nat.min_spec cap own) as [[?%count_lt ->]|[_ ->]]; lra.
  Qed.

  Lemma same_highest_bids cap larger l : (l <= cap <= larger)%nat -> u (bids larger) l == u (bids cap) l.
  Proof.
    intros Hl. destruct (Nat.eq_dec l 0) as [->|]; [reflexivity|].
    pose proof (fun cap => half_is_sorted_positive sides (capped_reports cap market) h) as Hvalid.
    assert (H : forall p, 0 < p -> p <= u (bids cap) l <-> p <= u (bids larger) l).
    { intros p Hp. rewrite <- !reaches_iff by (trivial; lia). now apply same_demand. }
    pose proof (u_nonneg _ (Hvalid cap) l). pose proof (u_nonneg _ (Hvalid larger) l).
    pose proof (H (u (bids cap) l)). pose proof (H (u (bids larger) l)). lra.
  Qed.

  Lemma same_revenue_curve cap larger l : (l <= cap <= larger)%nat -> f (bids larger) l == f (bids cap) l.
  Proof. intros. unfold f. now rewrite (same_highest_bids cap larger). Qed.
End Highest_bids.

Lemma capped_OPT market M cap : (M <= cap)%nat ->
  OPT (all_bids (capped_reports cap market)) M == OPT (all_bids (capped_reports M market)) M.
Proof.
  intros H. unfold OPT. pose proof (fun l => proj1 (in_range 1 M l)) as Hwithin.
  induction (range 1 M) as [|l rest IH]; [reflexivity|]. cbn [map fold_right].
  apply Q.max_compat; [|apply IH; auto using in_cons]. specialize (Hwithin l (in_eq _ _)).
  rewrite !all_bids_as_a_half. apply same_revenue_curve. lia.
Qed.

(** ** Stakes *)

Lemma stake_within_budget cap who p : 0 <= can_spend who ->
  p * bids_at_least (budget_bids cap who) p <= can_spend who.
Proof.
  intros Hbudget. pose proof (count_nonneg (bids_at_least (budget_bids cap who) p)).
  destruct (Qlt_le_dec p 0) as [|Hp]; [nra|].
  destruct (bids_are_accepted cap who p _ Hp (le_n _)) as [->|[_ ?]]; [change (of_count 0) with 0|]; lra.
Qed.

Lemma capped_stake cap market : Forall can_buy market -> Forall (spends_within cap) market ->
  largest_stake (capped_reports cap market) == fold_right Qmax 0 (map can_spend market).
Proof.
  rewrite !Forall_forall. intros Hbuys Hspends. apply Qle_antisym; (apply max_at_most; [apply max_nonneg|]).
  - rewrite capped_reports_are.
    intros stake (own & (who & <- & Hwho)%in_map_iff & (p & <- & _)%in_map_iff)%in_flat_map.
    rewrite stake_within_budget by now apply Qlt_le_weak, Hbuys. now apply max_at_least, in_map.
  - intros budget (who & <- & Hwho)%in_map_iff. destruct (Hbuys who Hwho) as [Hvalue Hbudget].
    specialize (Hspends who Hwho). unfold spends_within in Hspends. assert (Hcap : 0 < cap) by nra.
    apply In_nth_error in Hwho as [i Hi]. pose proof (div_times (can_spend who) cap Hcap) as Hall.
    set (p := can_spend who / cap) in *. assert (Hp : 0 < p) by nra.
    rewrite <- (stake_at_most _ i p), capped_bidder, Hi, <- Hall. apply Qmult_le_l, count_le; [assumption|].
    apply accepted_are_bid; [lra|trivial|right; split; nra].
Qed.

Theorem caps_keep_the_hypothesis market M cap : (M <= cap)%nat ->
  let reports := capped_reports cap market in
  let best := OPT (all_bids (capped_reports M market)) M in
  leading_prices reports M = prices (capped_reports M market)
  /\ OPT (all_bids reports) M == best
  /\ (Forall can_buy market -> Forall (spends_within cap) market ->
      eta reports M == fold_right Qmax 0 (map can_spend market) / best).
Proof.
  intros H. cbv zeta. split_all; [now apply capped_prices|now apply capped_OPT|].
  intros. unfold eta. now rewrite capped_stake, capped_OPT.
Qed.
