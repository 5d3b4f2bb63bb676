(** The coins are a distribution, and the revenue is the sum of two amounts,
    each of which depends on one run alone. *)

From Peakwait Require Export Theorems.LastOffers.Offers.

Section Coins.
  Variables (algorithm : randomised) (bidders : list bidder).

  Notation reports := (map bids_of bidders).

  Theorem coins_are_a_distribution : (forall bids, is_distribution (algorithm bids)) ->
    is_distribution (random_coins algorithm bidders)
    /\ forall split, is_distribution (coins_on algorithm bidders split).
  Proof.
    intros Hlaw. unfold random_coins, coins_on. auto 7 using @bind_is_distribution, @certain_is_distribution.
  Qed.

  Variables (M : nat) (split : list nat).

  Notation ranked := (half (split_of split) reports).

  (** What the other half pays when the run on [h] has sold x. *)
  Definition takings (h : side) (x : nat) : Q :=
    let bids := half_bids reports split h in
    line_total bidders (member_of split (opposite h)) owed
      (first_offers bids (Nat.min x (length bids))) (length bidders).

  Lemma takings_nonneg h x : 0 <= takings h x.
  Proof. apply line_pays_something, first_offers_falling, Nat.le_min_r. trivial. Qed.

  Definition expected_takings (h : side) : Q :=
    E (algorithm (ranked h)) (fun x => takings h (x (ranked h) (share M h))).

  Hypothesis is_online : online_algorithm algorithm.

  Lemma revenue_on_is :
    last_offers_revenue_on algorithm bidders M split == expected_takings Side_S + expected_takings Side_T.
  Proof.
    destruct (is_online (ranked Side_S)) as [law_S online_S], (is_online (ranked Side_T)) as [law_T online_T].
    unfold last_offers_revenue_on, coins_on.
    rewrite E_bind, <- (E_constant _ (expected_takings Side_T) law_S).
    unfold expected_takings at 1. rewrite <- E_add. apply E_ext. intros on_S HS%online_S.
    rewrite E_bind, <- (E_constant _ (takings Side_S _) law_T).
    unfold expected_takings. rewrite <- E_add. apply E_ext. intros on_T HT%online_T.
    rewrite E_certain. etransitivity; [apply (sum_by_halves _ bidders M owed)|].
    cbv beta. rewrite !offers_to_is, !offer_count_online by assumption. apply Qplus_comm.
  Qed.

  Lemma revenue_on_nonneg : 0 <= last_offers_revenue_on algorithm bidders M split.
  Proof.
    rewrite revenue_on_is. apply (Qplus_le_compat 0 _ 0);
      (apply E_at_least; [apply is_online|intros; apply takings_nonneg]).
  Qed.
End Coins.
