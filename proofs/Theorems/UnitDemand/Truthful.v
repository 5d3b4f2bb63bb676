(** No report beats the truth in "unit-demand". A sampled bidder gets nothing,
    and any other faces VCG for a number of copies that she cannot change. *)

From Peakwait Require Export Model.UnitDemand Theorems.Revenue.Payments.

Lemma unit_demand_utility_is chosen M reports i values :
  let ranked := market_bids chosen reports in
  let q := on_offer chosen M reports in
  unit_demand_utility chosen M reports i values
  == sum (firstn (vcg_copies ranked q i) values)
     - first_terms (cost q (filter (rival_of i) ranked)) (vcg_copies ranked q i).
Proof. apply vcg_utility_is. Qed.

Lemma sampled_bidder_gains_nothing chosen M reports i values :
  split_of (sampled chosen) i = Side_S -> unit_demand_utility chosen M reports i values == 0.
Proof.
  intros Hside. unfold unit_demand_utility, unit_demand_copies, unit_demand_payment, market_bids.
  now rewrite outsider_pays_nothing, outsider_wins_nothing.
Qed.

Section OneBidder.
  Variables (chosen : plan) (M : nat) (before after : list (list Q)) (values : list Q).
  Hypothesis decreasing_values : non_increasing values.

  Notation i := (length before).
  Notation honest := (before ++ values :: after).
  Notation her_side := (split_of (sampled chosen) i).

  Lemma offer_ignores_report report : her_side = Side_T ->
    on_offer chosen M (before ++ report :: after) = on_offer chosen M honest.
  Proof.
    destruct chosen; cbn [on_offer sampled]; intros Hside; [reflexivity|].
    now rewrite (other_half_ignores_report _ _ _ report values) by congruence.
  Qed.

  Lemma truth_is_best_in_market k : her_side = Side_T -> (k <= on_offer chosen M honest)%nat ->
    sum (firstn k values)
    - first_terms (cost (on_offer chosen M honest) (filter (rival_of i) (market_bids chosen honest))) k
    <= unit_demand_utility chosen M honest i values.
  Proof.
    intros Hside Hk. rewrite unit_demand_utility_is.
    apply truth_buys_best; trivial; [apply rank_in_order|apply in_half|].
    unfold market_bids. rewrite <- Hside. now apply own_bids_in_half.
  Qed.

  Theorem unit_demand_is_truthful report :
    unit_demand_utility chosen M (before ++ report :: after) i values
    <= unit_demand_utility chosen M honest i values.
  Proof.
    destruct her_side eqn:Hside; [now rewrite !sampled_bidder_gains_nothing|].
    rewrite (unit_demand_utility_is _ _ (before ++ report :: after)), offer_ignores_report by assumption.
    unfold market_bids. rewrite (rivals_ignore_report _ _ _ report values).
    apply truth_is_best_in_market; [assumption|].
    etransitivity; [apply Nat.le_add_r|]. rewrite winners_add_up. apply Nat.le_min_l.
  Qed.

  Theorem unit_demand_never_worse_off : 0 <= unit_demand_utility chosen M honest i values.
  Proof.
    destruct her_side eqn:Hside; [now rewrite sampled_bidder_gains_nothing|].
    now rewrite <- (truth_is_best_in_market 0 Hside (Nat.le_0_l _)).
  Qed.
End OneBidder.
