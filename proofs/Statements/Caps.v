(** * Section 5's own bidder in "last-offers"

    She has one value and a budget, and her list of bids is endless. Lists are
    finite here, so [last_offers_ratio] is about her with a cap on her copies.
    These theorems show that a large cap changes neither its hypothesis nor its
    conclusion. *)

From Peakwait Require Import Model.Caps Theorems.LastOffers.LargeCaps.

(** So the theorems of Statements/LastOffers.v apply at every cap. *)
(* @claim last-offers *)
Theorem caps_have_falling_values : forall cap market,
  Forall (fun who => non_increasing (values_of who)) (map (capped cap) market).
Proof. exact capped_values_fall. Qed.

(** Every cap of M or more gives the same Q and OPT. For the same eta it must
    also let each bidder spend her budget, which is then her largest stake. *)
(* @claim last-offers *)
Theorem caps_same_hypothesis : forall market M cap, (M <= cap)%nat ->
  let reports := capped_reports cap market in
  let best := OPT (all_bids (capped_reports M market)) M in
  leading_prices reports M = prices (capped_reports M market)
  /\ OPT (all_bids reports) M == best
  /\ (Forall can_buy market -> Forall (spends_within cap) market ->
      eta reports M == fold_right Qmax 0 (map can_spend market) / best).
Proof. exact caps_keep_the_hypothesis. Qed.

(** All large caps do that. On each split they also give the same runs of
    Section 2's algorithm up to M, and the same expected revenue. *)
(* @claim last-offers *)
Theorem caps_same_revenue : forall market M, Forall can_buy market ->
  exists least, forall cap, (least <= cap)%nat ->
  (M <= cap)%nat /\ Forall (spends_within cap) market /\ forall split,
  let bids cap := half_bids (capped_reports cap market) split in
  let revenue cap := last_offers_revenue_on section_2_algorithm (map (capped cap) market) M split in
  (forall h m, (m <= M)%nat -> run (bids cap h) m = run (bids least h) m) /\ revenue cap == revenue least.
Proof. exact large_caps_agree. Qed.
