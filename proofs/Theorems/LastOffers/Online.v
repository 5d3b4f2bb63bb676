(** One more copy brings at most one more offer, which at most one bidder keeps. *)

From Peakwait Require Export Theorems.LastOffers.Offers.

Section Online.
  Variables (tossed : coins) (bidders : list bidder).

  Notation offer_count M := (offer_count tossed M bidders).
  Notation offers_to M := (offers_to tossed M bidders).
  Notation copies M := (last_offers_copies tossed M bidders).
  Notation sold M := (last_offers_sold tossed M bidders).
  Notation unsold M := (unsold tossed M bidders).

  Lemma one_more_offer M :
    (offer_count M Side_S <= offer_count (S M) Side_S /\ offer_count M Side_T <= offer_count (S M) Side_T
     /\ offer_count (S M) Side_S + offer_count (S M) Side_T
        <= offer_count M Side_S + offer_count M Side_T + 1)%nat.
  Proof.
    unfold LastOffers.offer_count. cbn [hand_out]. destruct (hand_out _ _ _ _ _ M) as [to_S to_T].
    unfold offer. destruct (Nat.even (S M)), (_ && _); lia.
  Qed.

  Lemma seen_step M h i : let seen M := reaching_in tossed M bidders h i in
    seen (S M) = seen M \/ exists p, seen (S M) = p :: seen M.
  Proof.
    cbv zeta. unfold reaching_in. rewrite !offers_to_is.
    assert (offer_count (S M) h = offer_count M h \/ offer_count (S M) h = S (offer_count M h)) as [->|Hnext]
      by (pose proof (one_more_offer M); destruct h; lia); [now left|].
    rewrite Hnext, first_offers_succ by (unfold lt; rewrite <- Hnext; apply offer_count_at_most).
    edestruct reaching_step; eauto.
  Qed.

  Lemma sold_or_unsold M :
    sold M == offer_count M Side_S - unsold M Side_S + (offer_count M Side_T - unsold M Side_T).
  Proof.
    etransitivity; [apply (sum_by_halves tossed bidders M held)|].
    now rewrite !kept_or_unsold, !offers_length.
  Qed.

  Lemma one_more_sold M : sold (S M) <= sold M + 1.
  Proof.
    assert (Hunsold : forall h, unsold M h <= unsold (S M) h).
    { intros h. apply count_le. unfold LastOffers.unsold.
      destruct (seen_step M h (length bidders)) as [->|[p ->]]; simpl; lia. }
    pose proof (Hunsold Side_S). pose proof (Hunsold Side_T). rewrite !sold_or_unsold.
    destruct (one_more_offer M) as (_ & _ & Hoffers%count_le). rewrite !count_add in Hoffers.
    change (of_count 1) with 1 in Hoffers. lra.
  Qed.

  Theorem last_offers_is_online :
    (forall i, copies 0 i = 0 /\ forall M, copies M i <= copies (S M) i <= copies M i + 1)%nat
    /\ forall M, sold (S M) <= sold M + 1.
  Proof.
    split; [intros i|apply one_more_sold]. unfold last_offers_copies. split.
    - unfold reaching_in. replace (offers_to 0 _) with (@nil Q) by now destruct (split_of _ i).
      now rewrite reaching_nothing.
    - intros M. destruct (seen_step M (split_of (ids_in_S tossed) i) i) as [->|[p ->]]; [lia|apply held_step].
  Qed.

  Theorem last_offers_sells_at_most M : sold M <= M.
  Proof.
    induction M as [|M IH]; [|rewrite one_more_sold, count_succ; lra]. rewrite sold_or_unsold.
    pose proof (count_nonneg (unsold 0 Side_S)). pose proof (count_nonneg (unsold 0 Side_T)).
    change (offer_count 0 _) with 0%nat. change (of_count 0) with 0. lra.
  Qed.
End Online.
