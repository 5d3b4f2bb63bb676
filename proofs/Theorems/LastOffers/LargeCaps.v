(** All large caps give the same runs, and so the same revenue.

    At a price that divides every budget, all the money is spent. There f is as
    high as it can ever be, so no recovery point lies further out. *)

From Peakwait Require Export Theorems.LastOffers.Caps Theorems.LastOffers.SameRuns.
From Peakwait Require Export Theorems.LastOffers.Revenue.
From Peakwait Require Import Theorems.BudgetBids.

(** ** A price that divides every budget *)

Definition spends_all (p : Q) (M most : nat) (who : budgeted) : Prop :=
  p <= value_per_copy who /\ exists c : nat, (M < c <= most)%nat /\ c * p == can_spend who.

Lemma spends_all_lower p q M most who (k : nat) larger : 0 < q -> (1 <= k)%nat -> k * q == p ->
  (most * k <= larger)%nat -> spends_all p M most who -> spends_all q M larger who.
Proof.
  intros Hq Hk Hdivides Hlarger (Hvalue & c & Hc & Hall). lift (1 <= k)%nat. split; [nra|].
  exists (c * k)%nat. split; [nia|]. rewrite <- Hall, <- Hdivides. unfold of_count.
  rewrite Nat2Z.inj_mul, inject_Z_mult. ring.
Qed.

Lemma as_a_fraction x : 0 < x ->
  exists top bottom : nat, (1 <= top)%nat /\ (1 <= bottom)%nat /\ x == top / bottom.
Proof.
  destruct x as [[|top|top] bottom]; try easy. intros _. exists (Pos.to_nat top), (Pos.to_nat bottom).
  split_all; try lia. unfold of_count. rewrite !positive_nat_Z. apply Qmake_Qdiv.
Qed.

Lemma common_divisor x y : 0 < x -> 0 < y ->
  exists q (j k : nat), 0 < q /\ (1 <= j)%nat /\ (1 <= k)%nat /\ j * q == x /\ k * q == y.
Proof.
  intros Hx Hy. destruct (as_a_fraction (x / y)) as (j & k & Hj & Hk & Hratio); [apply Qlt_shift_div_l; lra|].
  lift (1 <= k)%nat. exists (y / k), j, k. split_all; trivial; [apply Qlt_shift_div_l; lra| |field; lra].
  rewrite <- (div_times x y Hy), Hratio. field. lra.
Qed.

Lemma one_budget_is_divided M who : can_buy who -> exists p most, 0 < p /\ spends_all p M most who.
Proof.
  intros [Hvalue Hbudget].
  destruct (common_divisor _ _ Hvalue Hbudget) as (q & j & k & Hq & Hj & Hk & Hv & Hb).
  lift (1 <= j)%nat. lift (1 <= S M)%nat. pose proof (div_times q (S M) ltac:(lra)) as Hpart.
  assert (Hp : 0 < q / S M) by nra. exists (q / S M), (k * S M)%nat. split; [assumption|]. split; [nra|].
  exists (k * S M)%nat. split; [nia|]. unfold of_count at 1. rewrite Nat2Z.inj_mul, inject_Z_mult, <- Hb.
  fold (of_count k) (of_count (S M)). field. lra.
Qed.

Lemma budgets_are_divided M market : Forall can_buy market ->
  exists p most, 0 < p /\ Forall (spends_all p M most) market.
Proof.
  induction 1 as [|who rest Hwho _ (p & most & Hp & Hrest)]; [now exists 1, 0%nat|].
  destruct (one_budget_is_divided M who Hwho) as (own & her_most & Hown & Hher).
  destruct (common_divisor own p Hown Hp) as (q & j & k & Hq & Hj & Hk & ? & ?).
  exists q, (her_most * j + most * k)%nat. split; [assumption|]. constructor.
  - revert Hher. apply (spends_all_lower _ _ _ _ _ j); trivial; lia.
  - revert Hrest. apply Forall_impl. intros other. apply (spends_all_lower _ _ _ _ _ k); trivial; lia.
Qed.

(** ** The runs *)

Section Runs.
  Variables (market : list budgeted) (M most cap : nat) (p : Q).
  Hypotheses (positive : 0 < p) (divides : Forall (spends_all p M most) market).
  Hypothesis large : (length market * most + most + M < cap)%nat.

  Notation reports := (capped_reports cap market).

  Lemma demand_at_divisor i : let demand := n_bidder reports i p in
    (demand = 0 \/ M < demand <= most)%nat /\ forall q, q * n_bidder reports i q <= demand * p.
  Proof.
    cbv zeta. rewrite capped_bidder. destruct (nth_error market i) as [who|] eqn:Hi.
    2: { split; [now left|]. intros q. rewrite capped_bidder, Hi. change (of_count 0) with 0. lra. }
    destruct (proj1 (Forall_forall _ _) divides who (nth_error_In _ _ Hi)) as (Hvalue & c & Hc & Hall).
    assert (Hbudget : 0 <= can_spend who) by (pose proof (count_nonneg c); nra).
    replace (bids_at_least _ p) with c.
    - split; [now right|]. intros q. rewrite capped_bidder, Hi, Hall. now apply stake_within_budget.
    - apply Nat.le_antisymm; [apply accepted_are_bid; [lra|lia|right; lra]|].
      apply count_le. pose proof (stake_within_budget cap who p Hbudget). nra.
  Qed.

  Variables (sides : nat -> side) (h : side).

  Notation bids_with cap := (map price (half sides (capped_reports cap market) h)).
  Notation bids := (bids_with cap).
  Notation L := (bids_at_least bids p).

  Let valid : sorted_positive bids := half_is_sorted_positive _ _ _.

  Lemma all_money_is_spent l : f bids l <= L * p.
  Proof.
    destruct (Qlt_le_dec 0 (f bids l)) as [Hsale|]; [|pose proof (count_nonneg L); nra].
    destruct (sale_at_a_bid _ valid l Hsale) as [Hq%(bid_positive _ valid) Hl%count_le].
    unfold f. set (q := u bids l) in *. transitivity (bids_at_least bids q * q); [nra|].
    rewrite !count_in_half, <- !first_terms_times by assumption. apply first_terms_le. intros i _.
    destruct (same_side _ _); [|change (of_count 0) with 0; lra]. rewrite Qmult_comm. apply demand_at_divisor.
  Qed.

  Lemma spent_between : (L = 0 \/ M < L <= length market * most)%nat.
  Proof.
    rewrite count_eq, count_lt, count_le, count_in_half, capped_length by assumption.
    change (of_count 0) with 0. pose proof (count_nonneg M). pose proof (count_nonneg most).
    assert (Heach := fun i => proj1 (demand_at_divisor i)). clear large.
    induction (length market) as [|n IH]; cbn [first_terms Nat.mul]; [now left|].
    specialize (Heach n). rewrite count_eq, count_lt, count_le in Heach. rewrite count_add.
    pose proof (count_nonneg (n * most)). destruct (same_side _ _); change (of_count 0) with 0 in *; lra.
  Qed.

  Lemma late_record : exists l, (M < l <= cap)%nat /\ is_record bids l.
  Proof.
    destruct spent_between as [Hnone|Hsome]; [exists cap|exists L]; (split; [lia|]); intros l _;
      rewrite all_money_is_spent.
    - rewrite Hnone, Qmult_0_l. now apply f_nonneg.
    - apply Qmult_le_l; [apply (count_lt 0); lia|]. apply reaches_iff; trivial; lia.
  Qed.

  Lemma runs_settle larger m : (cap <= larger)%nat -> (m <= M)%nat -> run (bids_with larger) m = run bids m.
  Proof.
    intros Hlarger Hm. destruct late_record as (l & Hl & Hrecord).
    apply (same_runs _ _ l); trivial using half_is_sorted_positive; [|lia].
    intros k Hk. symmetry. apply same_revenue_curve. lia.
  Qed.
End Runs.

(** ** The payments *)

Notation same_offers := (Forall2 Qeq).

Lemma same_offers_length seen other : same_offers seen other -> length seen = length other.
Proof. induction 1; simpl; auto. Qed.

Lemma same_last_offers seen other : same_offers seen other -> forall k bound,
  sum (firstn k seen) == sum (firstn k other)
  /\ forallb (fun p => p <=? bound) (firstn k seen) = forallb (fun p => p <=? bound) (firstn k other).
Proof.
  induction 1 as [|p q seen other Hsame _ IH]; intros [|k] bound; try easy. simpl.
  destruct (IH k bound) as [-> ->]. now rewrite Hsame.
Qed.

Section Payments.
  Variables cap larger : nat.
  Hypothesis is_larger : (cap <= larger)%nat.

  Lemma same_choices who seen other : same_offers seen other -> (length seen <= cap)%nat ->
    held (capped larger who) seen = held (capped cap who) other
    /\ same_offers (passed_on (capped larger who) seen) (passed_on (capped cap who) other).
  Proof.
    induction 1 as [|p q seen other Hsame Hrest IH]; intros Hfew; [now simpl|]. cbn [length] in Hfew.
    destruct IH as [Hheld Hpassed]; [lia|]. cbn [held passed_on]. rewrite <- Hheld.
    pose proof (held_at_most (capped larger who) seen). set (k := held _ seen) in *.
    replace (eligible (capped cap who) (q :: other) (S k))
      with (eligible (capped larger who) (p :: seen) (S k)).
    - destruct (eligible _ _ _); auto.
    - unfold eligible, affords, u. cbn [capped values_of budget_of nth]. rewrite !nth_of_repeat by lia.
      now destruct (same_last_offers (p :: seen) (q :: other) ltac:(auto) (S k) (value_per_copy who))
        as [-> ->].
  Qed.

  Lemma same_payments market in_line offers other : same_offers offers other -> (length offers <= cap)%nat ->
    forall n, (n <= length market)%nat ->
    let line cap := map (capped cap) market in
    same_offers (reaching (line larger) in_line offers n) (reaching (line cap) in_line other n)
    /\ (length (reaching (line larger) in_line offers n) <= cap)%nat
    /\ line_total (line larger) in_line owed offers n == line_total (line cap) in_line owed other n.
  Proof.
    intros Hsame Hfew n. unfold line_total. induction n as [|n IH]; intros Hn; [easy|].
    destruct IH as (Hseen & Hshort & Hpaid); [lia|]. cbn [reaching first_terms]. rewrite Hpaid.
    destruct (in_line n); [|easy]. apply nth_error_Some in Hn.
    destruct (nth_error market n) as [who|] eqn:Hwho; [|easy]. unfold bidder_at.
    rewrite !(nth_error_nth _ _ _ (map_nth_error _ _ _ Hwho)).
    destruct (same_choices who _ _ Hseen Hshort) as [Hheld Hpassed]. split_all; [assumption| |].
    - rewrite <- (held_or_passed (capped larger who)) in Hshort. lia.
    - apply Qplus_inj_l. unfold owed. rewrite Hheld. apply (same_last_offers _ _ Hseen _ 0).
  Qed.

  Lemma same_takings market split h x : (x <= cap)%nat ->
    takings (map (capped larger) market) split h x == takings (map (capped cap) market) split h x.
  Proof.
    intros Hx. unfold takings. cbv zeta. rewrite !map_length.
    set (whole := half_bids _ split h). set (cut := half_bids _ split h).
    assert (Hsame : forall l, (l <= cap)%nat -> u whole l == u cut l)
      by (intros; apply same_highest_bids; lia).
    assert (Hlength : Nat.min x (length cut) = Nat.min x (length whole)).
    { enough (H : forall l, (1 <= l <= x -> l <= length whole <-> l <= length cut)%nat)
        by (pose proof (H (Nat.min x (length cut))); pose proof (H (Nat.min x (length whole))); lia).
      intros l Hl. specialize (Hsame l ltac:(lia)). split; intros ?; apply Nat.nlt_ge; intros Hend%u_past_end;
        [pose proof (u_pos whole (half_bids_valid _ _ _) l ltac:(lia))
        |pose proof (u_pos cut (half_bids_valid _ _ _) l ltac:(lia))]; rewrite Hend in Hsame; lra. }
    rewrite Hlength. apply same_payments; [|rewrite first_offers_length; lia|trivial].
    assert (Hj : (Nat.min x (length whole) <= Nat.min cap (Nat.min (length whole) (length cut)))%nat) by lia.
    clear Hlength. induction (Nat.min x (length whole)) as [|j IH]; [constructor|].
    rewrite !first_offers_succ by lia. constructor; [apply Hsame|apply IH]; lia.
  Qed.
End Payments.

Theorem large_caps_agree market M : Forall can_buy market -> exists least, forall cap, (least <= cap)%nat ->
  (M <= cap)%nat /\ Forall (spends_within cap) market /\ forall split,
  let bids cap := half_bids (capped_reports cap market) split in
  let revenue cap := last_offers_revenue_on section_2_algorithm (map (capped cap) market) M split in
  (forall h m, (m <= M)%nat -> run (bids cap h) m = run (bids least h) m) /\ revenue cap == revenue least.
Proof.
  intros (p & most & Hp & Hdivides)%(budgets_are_divided M).
  set (least := S (length market * most + most + M)). exists least. intros cap Hcap. split_all; [lia| |].
  { revert Hdivides. apply Forall_impl. intros who (Hvalue & c & Hc & Hall). unfold spends_within.
    lift (c <= cap)%nat. pose proof (count_nonneg c). nra. }
  intros split bids revenue.
  assert (Hruns : forall h m, (m <= M)%nat -> run (bids cap h) m = run (bids least h) m)
    by (intros; apply (runs_settle market M most least p); auto).
  split; [assumption|]. unfold revenue. rewrite !revenue_on_is by apply section_2_algorithm_is_online.
  assert (Hshare : forall h, (share M h <= M)%nat) by (intros h; pose proof (twice_share M h); lia).
  apply Qplus_comp; unfold expected_takings; rewrite !E_section_2;
    rewrite (Hruns _ _ (Hshare _) : run (map _ _) _ = _);
    apply E_ext; intros s [Hs _]%discards_stay_bounded; try apply half_bids_valid;
    apply same_takings; trivial; pose proof (Hshare Side_S); pose proof (Hshare Side_T); lia.
Qed.
