(** Section 5's bidders, who have one value for every copy and a budget. *)

From Peakwait Require Export Model.Mechanism.

Record budgeted := Budgeted { value_per_copy : Q; can_spend : Q }.

(** She is willing and able to buy that many copies at the price p. *)
Definition accepts (p : Q) (bidder : budgeted) (bought : nat) : Prop :=
  bought = 0%nat \/ p <= value_per_copy bidder /\ bought * p <= can_spend bidder.

(** Her k-th bid is the highest price at which she accepts k copies. *)
Definition budget_bids (horizon : nat) (bidder : budgeted) : list Q :=
  map (fun k : nat => Qmin (value_per_copy bidder) (can_spend bidder / k)) (range 1 horizon).

(** Everyone's positive bids in one ranking. *)
Definition ranked_budget_bids (horizon : nat) (bidders : list budgeted) : list bid :=
  half (fun _ => Side_S) (map (budget_bids horizon) bidders) Side_S.
