(** Any auction for bidders who want one copy each, at one supply. It need not
    be online or keep to the supply, and it may have any coins. *)

From Peakwait Require Export Model.Revenue.

(** From everyone's bid and a bidder's id to her chance of a copy, and to her expected payment. *)
Record lottery := Lottery { chance_of_copy : list Q -> nat -> Q; mean_payment : list Q -> nat -> Q }.

Definition mean_gain (rules : lottery) (value : Q) (bids : list Q) (i : nat) : Q :=
  chance_of_copy rules bids i * value - mean_payment rules bids i.

Definition mean_receipts (rules : lottery) (bids : list Q) : Q :=
  sum (map (mean_payment rules bids) (seq 0 (length bids))).

(** The truth is best, and is no worse than staying away. Both are asked only in expectation. *)
Definition truthful_on_average (rules : lottery) : Prop :=
  forall before value after, Forall (Qlt 0) (before ++ value :: after) ->
  let gain bid := mean_gain rules value (before ++ bid :: after) (length before) in
  0 <= chance_of_copy rules (before ++ value :: after) (length before) <= 1
  /\ 0 <= gain value /\ forall bid, 0 < bid -> gain bid <= gain value.

(** These bids as reports. *)
Definition one_each : list Q -> list (list Q) := map (fun bid => [bid]).
