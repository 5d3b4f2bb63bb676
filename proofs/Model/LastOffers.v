(** The auction "last-offers", for bidders with budgets. It is not in the paper.
    It splits the bidders and alternates the copies as Section 4 does, but each
    copy goes down a line of bidders at a posted price.

    Every list of offers has the latest first. *)

From Peakwait Require Export Model.Revenue.

(** ** One bidder *)

(** Her values are for her first, second, ... copy, and further copies are worth 0. *)
Record bidder := Bidder { values_of : list Q; budget_of : option Q }.

Definition affords (who : bidder) (amount : Q) : bool :=
  match budget_of who with Some budget => amount <=? budget | None => true end.

(** Her k-th bid is min(v_k, budget / k). *)
Definition bids_of (who : bidder) : list Q :=
  let v := u (values_of who) in
  map (fun k : nat => match budget_of who with Some budget => Qmin (v k) (budget / k) | None => v k end)
    (range 1 (length (values_of who))).

(** The last k offers that she has seen are each at most v_k, and she can pay them all. *)
Definition eligible (who : bidder) (seen : list Q) (k : nat) : bool :=
  forallb (fun p => p <=? u (values_of who) k) (firstn k seen) && affords who (sum (firstn k seen)).

(** One who holds k copies keeps the next if it makes k + 1 eligible. *)
Fixpoint held (who : bidder) (seen : list Q) : nat :=
  match seen with
  | [] => O
  | _ :: earlier => let k := held who earlier in if eligible who seen (S k) then S k else k
  end.

(** The offers of the copies that she does not keep. *)
Fixpoint passed_on (who : bidder) (seen : list Q) : list Q :=
  match seen with
  | [] => []
  | p :: earlier =>
      if eligible who seen (S (held who earlier)) then passed_on who earlier else p :: passed_on who earlier
  end.

(** With k copies she pays the last k offers that she saw, whether she took them or not. *)
Definition owed (who : bidder) (seen : list Q) : Q := sum (firstn (held who seen) seen).

(** ** A line of bidders *)

Definition bidder_at (bidders : list bidder) (i : nat) : bidder := nth i bidders (Bidder [] None).

(** The offers that get past all those in the line whose ids are below i. *)
Fixpoint reaching (bidders : list bidder) (in_line : nat -> bool) (offers : list Q) (i : nat) : list Q :=
  match i with
  | O => offers
  | S ahead =>
      let seen := reaching bidders in_line offers ahead in
      if in_line ahead then passed_on (bidder_at bidders ahead) seen else seen
  end.

(** ** The auction *)

(** What the coins decide: the list of those in S, and each half's subroutine. *)
Record coins := Coins { ids_in_S : list nat; subroutine_S : subroutine; subroutine_T : subroutine }.

Section Outcome.
  Variables (tossed : coins) (M : nat) (bidders : list bidder).

  Notation reports := (map bids_of bidders).
  Notation half_of := (split_of (ids_in_S tossed)).

  (** A half is offered one copy for each sale of the run on the other half.
      There is no discount, and a run makes no more sales than it has bids. *)
  Definition offer_count (h : side) : nat :=
    let S := half half_of reports Side_S in
    let T := half half_of reports Side_T in
    let (to_S, to_T) :=
      hand_out 1 (subroutine_S tossed S) (subroutine_T tossed T) (length T) (length S) M in
    match h with Side_S => to_S | Side_T => to_T end.

  (** The j-th offer to a half is the other half's j-th highest bid. *)
  Definition offers_to (h : side) : list Q :=
    rev (firstn (offer_count h) (half_bids reports (ids_in_S tossed) (opposite h))).

  Definition reaching_in (h : side) : nat -> list Q :=
    reaching bidders (fun i => same_side (half_of i) h) (offers_to h).

  Definition last_offers_copies (i : nat) : nat := held (bidder_at bidders i) (reaching_in (half_of i) i).
  Definition last_offers_payment (i : nat) : Q := owed (bidder_at bidders i) (reaching_in (half_of i) i).

  Definition last_offers_utility (i : nat) (values : list Q) : Q :=
    sum (firstn (last_offers_copies i) values) - last_offers_payment i.

  Definition last_offers_sold : Q := sum_over_bidders reports last_offers_copies.

  (** The copies that are offered to a half, and that nobody there keeps. *)
  Definition unsold (h : side) : nat := length (reaching_in h (length bidders)).
End Outcome.

(** ** Its coins and its revenue *)

(** The set Q of its revenue theorem: the prices of each bidder's first M bids. *)
Definition leading_prices (reports : list (list Q)) (M : nat) : list Q := prices (map (firstn M) reports).

Section Revenue.
  Variables (algorithm : randomised) (bidders : list bidder).

  Notation reports := (map bids_of bidders).

  (** Each half tosses its own. *)
  Definition coins_on (split : list nat) : dist coins :=
    bind (algorithm (half (split_of split) reports Side_S)) (fun on_S =>
    bind (algorithm (half (split_of split) reports Side_T)) (fun on_T => certain (Coins split on_S on_T))).

  Definition random_coins : dist coins := bind (random_split reports) coins_on.

  (** The sum of the payments on one split, averaged over both halves' coins. *)
  Definition last_offers_revenue_on (M : nat) (split : list nat) : Q :=
    E (coins_on split) (fun tossed => sum_over_bidders reports (last_offers_payment tossed M bidders)).

  (** Over the split as well. *)
  Definition last_offers_revenue (M : nat) : Q := E (random_split reports) (last_offers_revenue_on M).
End Revenue.
