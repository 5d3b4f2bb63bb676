(** How n(B, p), n(S, p), n(T, p) and n(i, p) add up, and what eta bounds. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Theorems.Revenue.Demand Theorems.Revenue.Split.

Definition reaches (p : Q) (x : bid) : bool := p <=? price x.

Lemma bids_at_least_prices l p : bids_at_least (map price l) p = length (filter (reaches p) l).
Proof.
  unfold bids_at_least, reaches. induction l as [|x l IH]; simpl; [trivial|].
  destruct (p <=? price x); simpl; now rewrite IH.
Qed.

Lemma filter_swap {A} (p q : A -> bool) l : filter p (filter q l) = filter q (filter p l).
Proof. rewrite !filter_twice. apply filter_ext. intros. apply andb_comm. Qed.

Lemma count_by_owner n l : (forall x, In x l -> (owner x < n)%nat) ->
  length l == first_terms (fun i => length (filter (owned_by i) l)) n.
Proof.
  intros Howners. transitivity (length (filter (fun x => owner x <? n)%nat l)).
  - apply count_eq. induction l as [|x l IH]; simpl in *; [trivial|].
    rewrite (proj2 (Nat.ltb_lt _ _)) by auto. simpl. auto.
  - clear. induction n as [|n IH]; [now rewrite filter_none|].
    cbn [first_terms]. rewrite <- IH, <- count_add. apply count_eq. clear. unfold owned_by.
    induction l as [|x l IH]; [reflexivity|]. cbn [filter]. split_tests; cbn [length]; lia.
Qed.

Lemma own_labelled_bids reports : forall id i,
  filter (owned_by (id + i)) (label id reports) = map (Bid (id + i)) (nth i reports []).
Proof.
  induction reports as [|own rest IH]; intros id i; [now destruct i|].
  cbn [label]. rewrite filter_app. destruct i as [|i]; cbn [nth].
  - rewrite Nat.add_0_r, (filter_none _ (label _ _)), app_nil_r
      by (intros x ?%label_owner; apply Nat.eqb_neq; lia).
    unfold owned_by. induction own as [|p own IHown]; simpl; now rewrite ?Nat.eqb_refl, ?IHown.
  - rewrite <- Nat.add_succ_comm, IH, filter_none; [reflexivity|].
    intros x (p & <- & _)%in_map_iff. apply Nat.eqb_neq. simpl. lia.
Qed.

Lemma distinct_covers values p : In p values -> exists q, In q (distinct values) /\ q == p.
Proof.
  revert p. induction values as [|y rest IH]; intros p; [easy|]. simpl.
  destruct (existsb (Qeq_bool y) rest) eqn:Hagain; intros [<-|Hp]; auto.
  - apply existsb_exists in Hagain as (z & (q & ? & ?)%IH & ?%Qeq_bool_iff). exists q. split; [easy|lra].
  - exists y. split; [now left|reflexivity].
  - destruct (IH p Hp) as (q & ? & ?). exists q. simpl. auto.
Qed.

Lemma distinct_included values : incl (distinct values) values.
Proof.
  induction values as [|y rest IH]; simpl; [easy|].
  destruct (existsb _ rest); auto using incl_tl, incl_cons, in_eq.
Qed.

Section Counts.
  Variable reports : list (list Q).

  Notation bidders := (length reports).
  Notation n_bidder := (n_bidder reports).
  Notation n_all := (n_all reports).
  Notation n_half := (n_half reports).

  Lemma all_bids_as_a_half : all_bids reports = map price (half (fun _ => Side_S) reports Side_S).
  Proof. reflexivity. Qed.

  Lemma all_bids_valid : sorted_positive (all_bids reports).
  Proof. rewrite all_bids_as_a_half. apply half_is_sorted_positive. Qed.

  Lemma half_bids_valid split h : sorted_positive (half_bids reports split h).
  Proof. apply half_is_sorted_positive. Qed.

  Lemma in_half_iff sides h x : In x (half sides reports h) <->
    In x (label 0 reports) /\ same_side (sides (owner x)) h = true /\ (0 <? price x) = true.
  Proof. unfold half. now rewrite <- rank_permutes, filter_In, andb_true_iff. Qed.

  Lemma owner_is_a_bidder sides h x : In x (half sides reports h) -> (owner x < bidders)%nat.
  Proof. intros [?%label_owner _]%in_half_iff. lia. Qed.

  Lemma half_bids_included split h : incl (half_bids reports split h) (all_bids reports).
  Proof.
    intros p (x & <- & (? & _ & ?)%in_half_iff)%in_map_iff. rewrite all_bids_as_a_half.
    now apply in_map, in_half_iff.
  Qed.

  Lemma bid_has_an_owner p : In p (all_bids reports) -> exists i, In p (nth i reports []).
  Proof.
    rewrite all_bids_as_a_half. intros (x & <- & [Hx _]%in_half_iff)%in_map_iff. exists (owner x).
    assert (H : In x (filter (owned_by (0 + owner x)) (label 0 reports)))
      by (apply filter_In; split; [assumption|apply Nat.eqb_refl]).
    rewrite own_labelled_bids in H. apply in_map_iff in H as (q & Hq & ?). now rewrite <- Hq at 1.
  Qed.

  Lemma own_bids_reaching sides h i p : 0 < p ->
    length (filter (owned_by i) (filter (reaches p) (half sides reports h)))
    = if same_side (sides i) h then n_bidder i p else 0%nat.
  Proof.
    intros Hp. unfold half. rewrite !filter_rank, <- (Permutation.Permutation_length (rank_permutes _)).
    rewrite !(filter_swap (owned_by i)), (own_labelled_bids reports 0 i : filter (owned_by i) _ = _).
    unfold Revenue.n_bidder, bids_at_least, reaches.
    induction (nth i reports []) as [|x own IH]; simpl in *; destruct (same_side (sides i) h); trivial.
    cbn [andb]. destruct (Qle_bool_spec x 0); simpl; split_tests; simpl; (lra || congruence).
  Qed.

  Lemma count_in_half sides h p : 0 < p ->
    bids_at_least (map price (half sides reports h)) p
    == first_terms (fun i => if same_side (sides i) h then n_bidder i p else 0%nat) bidders.
  Proof.
    intros Hp. rewrite bids_at_least_prices, (count_by_owner bidders).
    - apply first_terms_ext. intros i. rewrite own_bids_reaching by assumption. now destruct (same_side _ _).
    - now intros x [?%owner_is_a_bidder _]%filter_In.
  Qed.

  Lemma n_all_is_sum p : 0 < p -> n_all p == first_terms (fun i => n_bidder i p) bidders.
  Proof. exact (count_in_half (fun _ => Side_S) Side_S p). Qed.

  Lemma halves_add_up split h p : 0 < p -> n_half split h p + n_half split (opposite h) p == n_all p.
  Proof.
    intros Hp. unfold Revenue.n_half, half_bids.
    rewrite n_all_is_sum, !count_in_half, <- first_terms_add by assumption.
    apply first_terms_ext. intros i. destruct (split_of split i), h; simpl; change (of_count 0) with 0; ring.
  Qed.

  Lemma lead_is split p : 0 < p ->
    lead (fun i => n_bidder i p) bidders split == n_half split Side_S p * 2 - n_all p.
  Proof.
    intros Hp. unfold Revenue.n_half, half_bids, lead. rewrite n_all_is_sum, count_in_half by assumption.
    induction bidders as [|n IH]; simpl; [|rewrite IH; destruct (split_of split n); simpl];
      change (of_count 0) with 0; ring.
  Qed.

  Lemma strays_is_lead gamma p split : 0 < p ->
    strays reports gamma p split = (2 * gamma * n_all p <? Qabs (lead (fun i => n_bidder i p) bidders split)).
  Proof.
    intros Hp. apply eq_true_iff_eq. unfold strays. rewrite !less_iff, lead_is by assumption.
    halves. apply Qabs_case; apply Qabs_case; intros; split; lra.
  Qed.

  Lemma stays_near_half gamma p split : 0 < p -> strays reports gamma p split = false ->
    forall h, ((1 # 2) - gamma) * n_all p <= n_half split h p.
  Proof.
    intros Hp H%negb_false_iff%at_most_iff%Qabs_Qle_condition h.
    pose proof (halves_add_up split Side_S p Hp). halves. destruct h; simpl opposite in *; lra.
  Qed.

  (** ** Bidder dominance *)

  Lemma stake_at_most i p : p * n_bidder i p <= largest_stake reports.
  Proof.
    pose proof (max_nonneg _ : 0 <= largest_stake reports). unfold Revenue.n_bidder.
    pose proof (count_nonneg (bids_at_least (nth i reports []) p)).
    destruct (Qlt_le_dec p 0); [nra|].
    destruct (round_up_to_a_bid (nth i reports []) p) as [->|(r & Hr & Hpr & Hmore%count_le)];
      [change (of_count 0) with 0; lra|].
    transitivity (r * bids_at_least (nth i reports []) r); [nra|].
    apply max_at_least, in_flat_map. exists (nth i reports []). split; [|apply in_map_iff; eauto].
    destruct (nth_in_or_default i reports []) as [|Hnone]; [assumption|now rewrite Hnone in Hr].
  Qed.

  Lemma bid_at_most_stake p : In p (all_bids reports) -> p <= largest_stake reports.
  Proof.
    intros Hp. pose proof (bid_positive _ all_bids_valid p Hp).
    destruct (bid_has_an_owner p Hp) as [i Hi]. rewrite <- (stake_at_most i p).
    assert (Hcounted : In p (filter (fun x => p <=? x) (nth i reports [])))
      by (apply filter_In; split; [assumption|apply at_most_iff; lra]).
    unfold Revenue.n_bidder, bids_at_least. destruct (filter _ _) as [|x rest]; [easy|].
    cbn [length]. rewrite count_succ. pose proof (count_nonneg (length rest)). nra.
  Qed.

  Lemma squares_at_most p : 0 < p ->
    squares (fun i => n_bidder i p) bidders <= largest_stake reports * n_all p / p.
  Proof.
    intros Hp. apply Qle_shift_div_l; [assumption|]. unfold squares.
    rewrite n_all_is_sum, (Qmult_comm (largest_stake _)), <- !first_terms_times by assumption.
    apply first_terms_le. intros i _.
    pose proof (stake_at_most i p). pose proof (count_nonneg (n_bidder i p)). nra.
  Qed.

  Variable M : nat.
  Notation OPT := (OPT (all_bids reports) M).
  Hypothesis worth_selling : 0 < OPT.

  Lemma eta_times_OPT : eta reports M * OPT == largest_stake reports.
  Proof. now apply div_times. Qed.

  Lemma eta_positive : 0 < eta reports M.
  Proof.
    destruct (best_sale _ all_bids_valid M worth_selling) as (_ & p & Hp & _).
    pose proof (bid_positive _ all_bids_valid p Hp). pose proof (bid_at_most_stake p Hp).
    pose proof eta_times_OPT. nra.
  Qed.

  Lemma some_price : 1 <= length (prices reports).
  Proof.
    destruct (best_sale _ all_bids_valid M worth_selling) as (_ & p & (q & Hq & _)%distinct_covers & _).
    apply (count_le 1). unfold prices. destruct (distinct _); simpl; [easy|lia].
  Qed.
End Counts.

#[export] Hint Resolve all_bids_valid half_bids_valid : core.

#[export] Instance n_all_proper reports : Proper (Qeq ==> eq) (n_all reports).
Proof. apply bids_at_least_proper. Qed.

Lemma strays_same_price reports gamma p q split :
  p == q -> strays reports gamma p split = strays reports gamma q split.
Proof. intros H. unfold strays, n_half. now rewrite H. Qed.
