(** Few copies go unsold. Everyone sees an unsold copy, so a few of them in a
    row let every bidder catch up with her demand. *)

From Peakwait Require Export Theorems.LastOffers.Offers.

(** ** The count, for any W(j) unsold among the first j offers *)

Section Count.
  Variables (W : nat -> nat) (offers gap : nat) (shortfall : Q).
  Hypothesis starts_at_0 : W 0 = 0%nat.
  Hypothesis steps : forall j, (j < offers -> W j <= W (S j) <= W j + 1)%nat.
  Hypothesis shortfall_nonneg : 0 <= shortfall.
  Hypothesis catches_up :
    forall i j, (i < j <= offers)%nat -> (W i + S gap <= W j)%nat -> S i - shortfall <= j - W j.

  Lemma unsold_at_most j : (j <= offers -> W j <= j)%nat.
  Proof. clear catches_up. induction j as [|j IH]; [lia|]. specialize (steps j). lia. Qed.

  Lemma some_copy_is_next j level :
    (j <= offers -> level < W j -> exists i, i < j /\ W i = level /\ W (S i) = S level)%nat.
  Proof.
    clear catches_up. induction j as [|j IH]; intros Hj Hlevel; [lia|]. specialize (steps j Hj).
    destruct (le_lt_dec (W j) level); [exists j; lia|]. destruct IH as (i & ?); [lia..|]. exists i. lia.
  Qed.

  (** Going back by [gap] unsold copies goes back by W(j) - shortfall offers or more. *)
  Lemma unsold_count j : (j <= offers)%nat -> shortfall < W j ->
    (W j - shortfall) * (W j - shortfall) <= 2 * gap * j.
  Proof.
    induction j as [j IH] using lt_wf_ind. intros Hj Hmany. pose proof (count_nonneg gap) as Hgap.
    destruct (le_lt_dec (W j) gap) as [Hfew%count_le|Hmore].
    { pose proof (unsold_at_most j Hj) as Hall%count_le. clear - Hfew Hall Hmany shortfall_nonneg.
      transitivity (gap * (W j - shortfall)); nra. }
    destruct (some_copy_is_next j (W j - S gap) Hj) as (i & Hi & Hbefore & Hafter); [lia|].
    pose proof (catches_up i j ltac:(lia) ltac:(lia)) as Hfar. specialize (IH (S i)).
    assert (Hearlier : (S i < j)%nat) by (apply count_lt; lra). specialize (IH Hearlier ltac:(lia)).
    lift (W (S i) + gap = W j)%nat. pose proof (count_nonneg (S i)) as Hplace.
    assert (Hspan : gap * (S i + (W j - shortfall)) <= gap * j) by (clear - Hfar Hgap; nra).
    rewrite <- Lifted in *. clear - IH Hspan Hplace Hmany Hgap.
    destruct (Qlt_le_dec shortfall (W (S i))) as [Hrest%IH|Hrest]; clear IH; nra.
  Qed.
End Count.

(** ** A half's line *)

Section Half.
  Variables (bidders : list bidder) (split : list nat) (h : side) (bids : list Q).
  Hypothesis decreasing_values : Forall (fun who => non_increasing (values_of who)) bidders.
  Hypothesis valid : sorted_positive bids.

  Notation reports := (map bids_of bidders).
  Notation left_over offers := (reaching bidders (member_of split h) offers (length bidders)).
  Notation W j := (length (left_over (first_offers bids j))).

  Lemma n_bidder_is i : n_bidder reports i = bids_at_least (bids_of (bidder_at bidders i)).
  Proof. unfold n_bidder, bidder_at. now rewrite <- (map_nth bids_of). Qed.

  Lemma line_catches_up offers p : falling offers -> 0 < p ->
    (forall i, split_of split i = h -> n_bidder reports i p <= offers_up_to p (left_over offers))%nat ->
    n_half reports split h p <= length offers - length (left_over offers).
  Proof.
    intros Hoffers Hp Hseen. unfold n_half, half_bids.
    rewrite <- kept_or_unsold, count_in_half, map_length by assumption.
    apply first_terms_le. intros i Hi. change (same_side _ h) with (member_of split h i).
    destruct (member_of split h i) eqn:Hmember; [|apply Qle_refl].
    specialize (Hseen i ltac:(unfold member_of in Hmember; now destruct (split_of split i), h)).
    rewrite n_bidder_is in *.
    apply count_le, demand_is_met; [|now apply reaching_falling|assumption|].
    - now apply (proj1 (Forall_nth _ _) decreasing_values).
    - rewrite Hseen. apply those_ahead_see_more. lia.
  Qed.

  Lemma later_offers_are_cheap i j : (i <= j <= length bids)%nat ->
    (W j <= W i + offers_up_to (u bids (S i)) (left_over (first_offers bids j)))%nat.
  Proof.
    intros [Hij Hj]. induction Hij as [|j Hij IH]; [lia|]. specialize (IH ltac:(lia)).
    rewrite first_offers_succ by assumption. edestruct reaching_step as [-> | ->]; [assumption|].
    unfold offers_up_to in *. cbn [filter]. rewrite (proj2 (at_most_iff _ _)); [cbn [length]; lia|].
    apply u_antitone; [assumption|lia].
  Qed.

  Theorem few_left_over (X D : nat) shortfall : (X <= length bids)%nat -> (1 <= D)%nat -> 0 <= shortfall ->
    (forall i, split_of split i = h -> n_bidder reports i (u bids X) <= D)%nat ->
    (forall j, (1 <= j <= X)%nat -> j - n_half reports split h (u bids j) <= shortfall) ->
    W X <= shortfall \/ (W X - shortfall) ^ 2 <= 2 * (D - 1) * X.
  Proof.
    intros HX HD Hshortfall Hsmall Hdemand.
    destruct (Qlt_le_dec shortfall (W X)) as [Hmany|]; [right|now left].
    destruct D as [|gap]; [lia|].
    setoid_replace (S gap - 1) with (of_count gap) by (rewrite count_succ; ring).
    apply (unsold_count (fun j => W j) X); trivial.
    - change (first_offers bids 0) with (@nil Q). now rewrite reaching_nothing.
    - intros j Hj. rewrite first_offers_succ by lia. edestruct reaching_step as [-> | ->]; cbn [length]; lia.
    - intros i j Hij Hrow. specialize (Hdemand (S i) ltac:(lia)).
      enough (Hsold : n_half reports split h (u bids (S i)) <= length (first_offers bids j) - W j)
        by (rewrite first_offers_length in Hsold by lia; lra).
      apply line_catches_up; [apply first_offers_falling|apply u_pos|intros id Hid%Hsmall]; trivial; try lia.
      pose proof (later_offers_are_cheap i j ltac:(lia)).
      enough (n_bidder reports id (u bids (S i)) <= n_bidder reports id (u bids X))%nat by lia.
      apply filter_length_monotone. intros x _. rewrite !at_most_iff.
      apply Qle_trans, u_antitone; [assumption|lia].
  Qed.
End Half.

Theorem few_unsold bidders M :
  Forall (fun who => non_increasing (values_of who)) bidders -> forall tossed h (D : nat) shortfall,
  let reports := map bids_of bidders in
  let X := offer_count tossed M bidders h in
  let W := unsold tossed M bidders h in
  let r := u (half_bids reports (ids_in_S tossed) (opposite h)) in
  (1 <= D)%nat -> (forall i, split_of (ids_in_S tossed) i = h -> n_bidder reports i (r X) <= D)%nat ->
  0 <= shortfall ->
  (forall j, (1 <= j <= X)%nat -> j - n_half reports (ids_in_S tossed) h (r j) <= shortfall) ->
  W <= shortfall \/ (W - shortfall) ^ 2 <= 2 * (D - 1) * X.
Proof. intros. apply few_left_over; trivial. apply offer_count_at_most. Qed.
