(** The offers to a half. They fall, and only the other half decides them. *)

From Peakwait Require Export Theorems.LastOffers.Line.

(** The first j of the ranked bids, as a list of offers. *)
Definition first_offers (bids : list Q) (j : nat) : list Q := rev (firstn j bids).

Lemma first_offers_length bids j : (j <= length bids)%nat -> length (first_offers bids j) = j.
Proof. intros. unfold first_offers. now rewrite rev_length, firstn_length_le. Qed.

Lemma first_offers_succ bids j :
  (j < length bids)%nat -> first_offers bids (S j) = u bids (S j) :: first_offers bids j.
Proof.
  unfold first_offers. change (u bids (S j)) with (nth j bids 0). revert j.
  induction bids as [|p rest IH]; intros [|j] Hj; simpl in Hj; try lia; [reflexivity|].
  rewrite !firstn_cons. cbn [rev]. now rewrite IH by lia.
Qed.

Lemma first_offers_at_least bids j last : sorted_positive bids -> (j <= last)%nat -> (j <= length bids)%nat ->
  Forall (Qle (u bids last)) (first_offers bids j).
Proof.
  intros Hvalid. induction j as [|j IH]; intros Hlast Hj; [constructor|].
  rewrite first_offers_succ by assumption.
  constructor; [apply u_antitone; [assumption|lia]|apply IH; lia].
Qed.

Lemma first_offers_falling bids j :
  sorted_positive bids -> (j <= length bids)%nat -> falling (first_offers bids j).
Proof.
  intros Hvalid. induction j as [|j IH]; intros Hj; [constructor|]. rewrite first_offers_succ by assumption.
  constructor; auto using u_pos, first_offers_at_least with arith.
Qed.

Definition subroutine_on (tossed : coins) (h : side) : subroutine :=
  match h with Side_S => subroutine_S tossed | Side_T => subroutine_T tossed end.

Definition member_of (split : list nat) (h : side) (i : nat) : bool := same_side (split_of split i) h.

Section Offers.
  Variables (tossed : coins) (bidders : list bidder).

  Notation reports := (map bids_of bidders).
  Notation split := (ids_in_S tossed).
  Notation ranked := (half (split_of split) reports).
  Notation bids := (half_bids reports split).
  Notation offer_count M := (offer_count tossed M bidders).
  Notation offers_to M := (offers_to tossed M bidders).

  Lemma offers_to_is M h : offers_to M h = first_offers (bids (opposite h)) (offer_count M h).
  Proof. reflexivity. Qed.

  Lemma offer_count_is M h : let other := opposite h in
    offer_count M h
    = Nat.min (uncapped 1 (subroutine_on tossed other (ranked other)) (share M other)) (length (bids other)).
  Proof.
    unfold LastOffers.offer_count, half_bids. cbv zeta. rewrite hand_out_is, map_length. now destruct h.
  Qed.

  (** With an online subroutine, every sale of one of its bids brings an offer. *)
  Lemma offer_count_online M h : let other := opposite h in online (subroutine_on tossed other) ->
    offer_count M h
    = Nat.min (subroutine_on tossed other (ranked other) (share M other)) (length (bids other)).
  Proof.
    intros other Honline. rewrite offer_count_is, uncapped_is_ceiling by (apply Honline || lra).
    rewrite Qmult_1_l. unfold of_count. now rewrite Qceiling_Z, Nat2Z.id.
  Qed.

  Lemma offer_count_at_most M h : (offer_count M h <= length (bids (opposite h)))%nat.
  Proof. rewrite offer_count_is. apply Nat.le_min_r. Qed.

  Lemma offers_length M h : length (offers_to M h) = offer_count M h.
  Proof. apply first_offers_length, offer_count_at_most. Qed.

  Lemma offers_fall M h : falling (offers_to M h).
  Proof. apply first_offers_falling, offer_count_at_most. trivial. Qed.

  Lemma sum_by_halves M (g : bidder -> list Q -> Q) :
    let total h := line_total bidders (member_of split h) g (offers_to M h) (length bidders) in
    sum_over_bidders reports
      (fun i => g (bidder_at bidders i) (reaching_in tossed M bidders (split_of split i) i))
    == total Side_S + total Side_T.
  Proof.
    cbv zeta. unfold line_total, member_of, reaching_in.
    rewrite sum_over_bidders_is, map_length, <- first_terms_add.
    apply first_terms_ext. intros i. destruct (split_of split i); cbn [same_side]; ring.
  Qed.
End Offers.

Theorem an_offer_for_each_sale tossed M bidders :
  online (subroutine_S tossed) -> online (subroutine_T tossed) ->
  let S := half (split_of (ids_in_S tossed)) (map bids_of bidders) Side_S in
  let T := half (split_of (ids_in_S tossed)) (map bids_of bidders) Side_T in
  offer_count tossed M bidders Side_S = Nat.min (subroutine_T tossed T ((M + 1) / 2)%nat) (length T)
  /\ offer_count tossed M bidders Side_T = Nat.min (subroutine_S tossed S (M / 2)%nat) (length S).
Proof.
  intros HS HT. rewrite !offer_count_online by assumption. unfold half_bids. now rewrite !map_length.
Qed.

Lemma offers_ignore_report tossed M before her other after :
  let h := split_of (ids_in_S tossed) (length before) in
  offers_to tossed M (before ++ her :: after) h = offers_to tossed M (before ++ other :: after) h.
Proof.
  intros h. rewrite !offers_to_is, !offer_count_is. unfold half_bids. rewrite !map_app. cbn [map].
  rewrite (other_half_ignores_report _ _ _ (bids_of her) (bids_of other)); [reflexivity|].
  rewrite map_length. fold h. now destruct h.
Qed.
