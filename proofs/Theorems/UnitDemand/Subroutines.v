(** The guarantee of "unit-demand" for any subroutine, and for the two at hand. *)

From Peakwait Require Export Theorems.UnitDemand.Revenue.
From Peakwait Require Import Model.TwoThirds Statements.TwoThirds.

Lemma E_two_thirds bids M (g : nat -> Q) : sorted_positive (map price bids) ->
  E (two_thirds_algorithm bids) (fun run => g (run bids M))
  == E (two_thirds_run (map price bids) M) (fun last => g (copies_sold last)).
Proof.
  intros Hvalid. unfold two_thirds_algorithm, copies_sold.
  rewrite E_bind, (two_thirds_waits_in_advance _ Hvalid M (fun s => g (X s))).
  apply E_ext. intros waits _. now rewrite E_certain.
Qed.

Section Market.
  Variable reports : list (list Q).
  Hypothesis unit_demand : one_bid_each reports.
  Variable M : nat.

  Notation benchmark := (OPT2 (all_bids reports) M).

  Theorem share_with_any algorithm alpha : 0 <= alpha <= 2 / 3 ->
    (forall bids, is_distribution (algorithm bids)) ->
    (forall sides, competitive alpha algorithm (half sides reports Side_S)) ->
    alpha / 10 * benchmark <= unit_demand_revenue algorithm reports M.
  Proof.
    intros Halpha Hlaw Hratio. apply tenth_of_ratio; trivial; intros sample; [|apply Hratio].
    intros g h Hbelow. now apply E_le.
  Qed.

  Theorem share_with_section_2 : 1 / 20 * benchmark <= unit_demand_revenue section_2_algorithm reports M.
  Proof.
    apply (share_with_any _ (1 / 2)); [easy|apply section_2_algorithm_is_online|].
    intros sides. apply section_2_is_competitive.
  Qed.

  Theorem share_with_two_thirds : 1 / 15 * benchmark <= unit_demand_revenue two_thirds_algorithm reports M.
  Proof.
    setoid_replace (1 / 15) with (2 / 3 / 10) by reflexivity.
    apply tenth_of_ratio; [assumption|easy|intros sample g h Hbelow|intros sample];
      unfold mean_on_sample; rewrite !E_two_thirds by apply half_is_sorted_positive.
    - apply E_le; [apply two_thirds_is_distribution, half_is_sorted_positive|auto].
    - apply two_thirds, half_is_sorted_positive.
  Qed.
End Market.
