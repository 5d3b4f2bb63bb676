(** The gambler is online, and has the ratio 1/2 on all bids. *)

From Peakwait Require Export Model.PrintedRevenue Theorems.Revenue.Valley.

Lemma stop_chance_is (high count : nat) : (4 * high <= count)%nat -> let q := stop_chance high count in
  1 # 2 <= q <= 1 /\ q * (2 * high) + (1 - q) * count == count * (1 # 2).
Proof.
  intros Hfew. destruct (Nat.eq_dec count 0) as [->|]; [now replace high with 0%nat by lia|].
  lift (1 <= count)%nat. lift (high + high + high + high <= count)%nat. pose proof (count_nonneg high).
  intros q.
  assert (q * (2 * count - 4 * high) == count) by (unfold q, stop_chance; field; lra).
  split; [split; nra|lra].
Qed.

Section Two_prices.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Hypothesis two_prices : ones_and_twos bids = true.

  Notation high := (bids_at_least bids 2).

  Lemma one_or_two l : (1 <= l <= length bids)%nat -> u bids l == 1 \/ u bids l == 2.
  Proof.
    intros Hl%u_is_bid. apply (proj1 (forallb_forall _ _) two_prices) in Hl.
    now rewrite orb_true_iff, !Qeq_bool_iff in Hl.
  Qed.

  Lemma high_at_most : (high <= length bids)%nat.
  Proof. apply filter_length_at_most. Qed.

  Lemma high_sale l : (l <= high)%nat -> f bids l == 2 * l.
  Proof.
    intros Hl. destruct (Nat.eq_dec l 0) as [->|]; [reflexivity|]. pose proof high_at_most.
    assert (2 <= u bids l) by (apply reaches_iff; (easy || lia)).
    unfold f. destruct (one_or_two l) as [| ->]; [lia|lra|ring].
  Qed.

  Lemma low_sale l : (high < l <= length bids)%nat -> f bids l == l.
  Proof.
    intros Hl. unfold f. destruct (one_or_two l) as [->|]; [lia|ring|].
    enough (l <= high)%nat by lia. apply reaches_iff; [assumption|easy|lia|lra].
  Qed.

  Lemma all_reach_one : bids_at_least bids 1 = length bids.
  Proof.
    apply Nat.le_antisymm; [apply filter_length_at_most|]. apply count_prefix; [trivial|].
    intros j Hj. apply at_most_iff. change (1 <= u bids (S j)). destruct (one_or_two (S j)); [lia|lra..].
  Qed.

  Lemma gamble_earns_half M : (4 * high <= length bids)%nat -> let q := stop_chance high (length bids) in
    OPT bids M <= 2 * (q * f bids (Nat.min M high) + (1 - q) * f bids (Nat.min M (length bids))).
  Proof.
    intros Hfew q. destruct (stop_chance_is _ _ Hfew) as [Hq Hmean]. fold q in Hq, Hmean.
    set (all := Nat.min M (length bids)).
    assert (0 <= (1 - q) * f bids all) by (apply Qmult_le_0_compat; [lra|now apply f_nonneg]).
    rewrite high_sale by lia. assert (Nat.min M high * (1 # 2) <= q * Nat.min M high)
      by (pose proof (count_nonneg (Nat.min M high)); nra).
    pose proof (count_nonneg (Nat.min M high)).
    apply max_at_most; [lra|]. intros x (l & <- & Hl%in_range)%in_map_iff.
    destruct (le_lt_dec l high); [rewrite high_sale by assumption; lift (l <= Nat.min M high)%nat; lra|].
    destruct (le_lt_dec l (length bids)); [|rewrite f_past_end by assumption; lra].
    rewrite !low_sale, Nat.min_r by lia. lift (l <= all)%nat. lift (all <= length bids)%nat.
    assert (0 <= (q - (1 # 2)) * (length bids - all)) by (apply Qmult_le_0_compat; lra). lra.
  Qed.
End Two_prices.

Lemma sell_up_to_is_online most : online (sell_up_to most).
Proof. intros bids. unfold sell_up_to. split; intros; lia. Qed.

Lemma gambler_is_online : online_algorithm gambler.
Proof.
  intros bids. unfold gambler. destruct (_ && _) eqn:Hgambles; [|apply section_2_algorithm_is_online].
  apply andb_prop in Hgambles as [_ [Hq _]%Nat.leb_le%stop_chance_is]. split.
  - apply with_probability_is_distribution; [lra|apply certain_is_distribution..].
  - intros x [->%possible_certain|[->%possible_certain _]]%possible_with_probability;
      apply sell_up_to_is_online.
Qed.

Lemma gambler_is_competitive bids : sorted_positive (map price bids) -> competitive (1 / 2) gambler bids.
Proof.
  intros valid M. unfold gambler. destruct (_ && _) eqn:Hgambles.
  - apply andb_prop in Hgambles as [Htwo Hfew%Nat.leb_le]. rewrite E_with_probability, !E_certain.
    pose proof (gamble_earns_half _ valid Htwo M Hfew) as H. cbv zeta in H. unfold sell_up_to. halves. lra.
  - rewrite E_section_2. pose proof (half_competitive _ valid M) as H. unfold ALG in H. halves. lra.
Qed.
