(** Section 5's bidder wants any number of copies, so her list of bids is
    endless. Lists are finite here, so she is given a cap. *)

From Peakwait Require Export Model.BudgetBids Model.LastOffers.

Definition capped (cap : nat) (who : budgeted) : bidder :=
  Bidder (repeat (value_per_copy who) cap) (Some (can_spend who)).

Definition capped_reports (cap : nat) (market : list budgeted) : list (list Q) :=
  map bids_of (map (capped cap) market).

Definition can_buy (who : budgeted) : Prop := 0 < value_per_copy who /\ 0 < can_spend who.

(** The cap leaves her enough copies to spend all of her budget on. *)
Definition spends_within (cap : nat) (who : budgeted) : Prop := can_spend who <= cap * value_per_copy who.
