(** A bidder has c bids of at least p exactly when she accepts c copies at p.
    So the bids' OPT covers every sale at one price, and no run breaks a budget. *)

From Coq Require Import Permutation.
From Peakwait Require Export Model.BudgetBids Theorems.LemmaL Theorems.Introduction.

Lemma count_within_prefix (test : Q -> bool) xs : forall l,
  (forall j, (l <= j < length xs)%nat -> test (nth j xs 0) = false) -> (length (filter test xs) <= l)%nat.
Proof.
  induction xs as [|x xs IH]; intros l Hfails; simpl; [lia|].
  specialize (IH (l - 1)%nat (fun j Hj => Hfails (S j) ltac:(simpl; lia))).
  specialize (Hfails 0%nat). simpl in Hfails. destruct (test x), l; simpl; lia.
Qed.

Lemma count_weaken {A} (p q : A -> bool) l :
  (forall x, In x l -> p x = true -> q x = true) -> (length (filter p l) <= length (filter q l))%nat.
Proof.
  induction l as [|x l IH]; intros H; simpl in *; [trivial|]. specialize (IH ltac:(auto)).
  destruct (p x) eqn:Hx; [rewrite H by auto|destruct (q x)]; simpl; lia.
Qed.

Lemma count_map {A B} (test : B -> bool) (g : A -> B) l :
  length (filter test (map g l)) = length (filter (fun x => test (g x)) l).
Proof. induction l as [|x l IH]; simpl; [|destruct (test _); simpl]; auto. Qed.

Lemma count_in_market test reports :
  length (filter test (half (fun _ => Side_S) reports Side_S))
  = length (filter (fun x => (0 <? price x) && test x) (label 0 reports)).
Proof. unfold half. now rewrite filter_rank, <- rank_permutes, filter_twice. Qed.

Section Budgets.
  Variable horizon : nat.

  Lemma budget_bids_length bidder : length (budget_bids horizon bidder) = horizon.
  Proof. unfold budget_bids. rewrite map_length, range_length. lia. Qed.

  Lemma bid_reaches bidder p j : (j < horizon)%nat ->
    p <= nth j (budget_bids horizon bidder) 0 <-> p <= value_per_copy bidder /\ S j * p <= can_spend bidder.
  Proof.
    intros Hj. unfold budget_bids. erewrite nth_error_nth.
    2: { apply map_nth_error, (nth_error_nth' _ 0%nat). rewrite range_length. lia. }
    unfold range. rewrite seq_nth, Q.min_glb_iff by lia. change (1 + j)%nat with (S j).
    lift (1 <= S j)%nat. pose proof (div_times (can_spend bidder) (S j) ltac:(lra)).
    split; intros [? ?]; split; nra.
  Qed.

  Lemma accepted_are_bid bidder p (c : nat) : 0 <= p -> (c <= horizon)%nat ->
    accepts p bidder c -> (c <= bids_at_least (budget_bids horizon bidder) p)%nat.
  Proof.
    intros Hp Hc [->|[? ?]]; [lia|]. apply count_prefix; [now rewrite budget_bids_length|].
    intros j Hj. apply Qle_bool_iff, bid_reaches; [lia|]. lift (S j <= c)%nat. split; nra.
  Qed.

  Lemma bids_are_accepted bidder p (c : nat) : 0 <= p ->
    (c <= bids_at_least (budget_bids horizon bidder) p)%nat -> accepts p bidder c.
  Proof.
    intros Hp Hc. destruct c as [|c]; [now left|right].
    enough (~ ~ (p <= value_per_copy bidder /\ S c * p <= can_spend bidder)) by lra.
    intros Hrefuses. enough (bids_at_least (budget_bids horizon bidder) p <= c)%nat by lia.
    apply count_within_prefix. rewrite budget_bids_length. intros j Hj. apply not_true_is_false.
    intros [? ?]%Qle_bool_iff%bid_reaches; [|lia]. apply Hrefuses. lift (S c <= S j)%nat. split; nra.
  Qed.

  Variable bidders : list budgeted.

  Notation ranked := (ranked_budget_bids horizon bidders).
  Notation bids := (map price ranked).

  Let valid : sorted_positive bids := half_is_sorted_positive _ _ _.

  Lemma sale_is_bid p sale : 0 < p -> Forall2 (accepts p) bidders sale -> (list_sum sale <= horizon)%nat ->
    (list_sum sale <= bids_at_least bids p)%nat.
  Proof.
    intros Hp Hsale. clear valid. unfold bids_at_least, ranked_budget_bids.
    rewrite count_map, count_in_market. generalize 0%nat at 1.
    induction Hsale as [|bidder c rest sale Hc _ IH]; intros id Htotal; simpl in *; [lia|].
    rewrite filter_app, app_length, count_map. apply Nat.add_le_mono; [|apply IH; lia].
    rewrite (accepted_are_bid bidder p c) by (trivial; lra || lia).
    apply count_weaken. intros x _. cbn [price]. split_tests; trivial; lra.
  Qed.

  Lemma sale_at_most_OPT M p sale : (M <= horizon)%nat -> 0 < p -> Forall2 (accepts p) bidders sale ->
    (1 <= list_sum sale <= M)%nat -> list_sum sale * p <= OPT bids M.
  Proof.
    intros HM Hp Hsale Htotal. apply sale_is_bid in Hsale; trivial; [|lia]. set (l := list_sum sale) in *.
    rewrite <- (f_at_most_OPT bids M l Htotal). pose proof (count_nonneg l). unfold f.
    destruct (Qlt_le_dec (u bids l) p); [|nra]. enough (bids_at_least bids p <= l - 1)%nat by lia.
    apply count_within_prefix. intros j Hj. pose proof (u_antitone bids valid l (S j) ltac:(lia)).
    change (nth j bids 0) with (u bids (S j)). split_tests; trivial. lra.
  Qed.

  Lemma winners_are_bid sold i bidder : nth_error bidders i = Some bidder ->
    (vcg_copies ranked sold i <= bids_at_least (budget_bids horizon bidder) (u bids sold))%nat.
  Proof.
    intros Hi. pose (wins x := owned_by i x && (u bids sold <=? price x)).
    transitivity (length (filter wins ranked)).
    - rewrite <- (firstn_skipn sold ranked) at 2. rewrite filter_app, app_length, <- Nat.le_add_r.
      apply count_weaken. intros x (j & Hj)%In_nth_error Howner. unfold wins. rewrite Howner.
      assert (Hplace : (j < length (firstn sold ranked))%nat) by (apply nth_error_Some; congruence).
      rewrite <- (nth_error_app1 _ (skipn sold ranked) Hplace), firstn_skipn in Hj.
      apply (map_nth_error price), (nth_error_nth _ _ 0) in Hj. rewrite <- Hj. rewrite firstn_length in Hplace.
      apply Qle_bool_iff, (u_antitone bids valid (S j)). lia.
    - unfold wins. generalize (u bids sold). intros p. unfold ranked_budget_bids. rewrite count_in_market.
      apply (map_nth_error (budget_bids horizon)), nth_error_split in Hi as (before & after & -> & <-).
      rewrite label_app. cbn [label].
      rewrite !filter_app, (filter_none _ (label 0 _)), (filter_none _ (label (S _) _)).
      2, 3: intros x ?%label_owner; unfold owned_by; split_tests; (reflexivity || lia).
      rewrite app_nil_r. cbn [app]. rewrite count_map. apply count_weaken. intros x _. cbn [price].
      rewrite !andb_true_iff. tauto.
  Qed.

  Theorem budgets_are_served M : (M <= horizon)%nat ->
    (forall p sale, Forall2 (accepts p) bidders sale -> (list_sum sale <= M)%nat ->
       list_sum sale * p / 2 <= ALG bids M)
    /\ (forall s i bidder, possible (run bids M) s -> nth_error bidders i = Some bidder ->
       accepts (u bids (X s)) bidder (vcg_copies ranked (X s) i)).
  Proof.
    intros HM. split.
    - intros p sale Hsale Htotal. pose proof (half_competitive bids valid M).
      assert (0 <= ALG bids M) by (apply E_at_least; auto using run_has_total_weight_one, f_nonneg).
      pose proof (count_nonneg (list_sum sale)). destruct (Qlt_le_dec 0 p) as [Hp|]; [|halves; nra].
      destruct (Nat.eq_dec (list_sum sale) 0) as [->|]; [change (of_count 0) with 0; halves; lra|].
      pose proof (sale_at_most_OPT M p sale HM Hp Hsale ltac:(lia)). halves. lra.
    - intros s i bidder _ Hi. apply bids_are_accepted; [now apply u_nonneg|now apply winners_are_bid].
  Qed.
End Budgets.
