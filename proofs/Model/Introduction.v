(** The words of the introduction's remarks on the allocation problem. *)

From Peakwait Require Export Model.Algorithm.

(** Whether to allocate the j-th copy, given the bids. With no coins, these two
    determine all that has happened before. *)
Definition deterministic_policy : Type := list Q -> nat -> bool.

Definition sold_by (policy : deterministic_policy) (bids : list Q) (M : nat) : nat :=
  length (filter (policy bids) (range 1 M)).

Definition sublinear (g : nat -> Q) : Prop :=
  (forall n, 0 <= g n) /\ forall n : nat, (1 <= n)%nat -> g (S n) / S n <= g n / n.

(** The bids whose revenue is g, up to [horizon] copies. A bid of zero is no bid. *)
Definition bids_for (g : nat -> Q) (horizon : nat) : list Q :=
  filter (fun x => 0 <? x) (map (fun n : nat => g n / n) (range 1 horizon)).

(** One bid of 1, and [many] bids of eps = 1/k. *)
Definition one_and_many (k many : nat) : list Q := 1 :: repeat (1 / k) many.

(** The introduction's wait is at most "the maximum distance between peaks seen
    so far". Section 2's D_i reaches only as far as the recovery point. *)
Definition peak_distance (bids : list Q) : nat -> nat := widest_gap (b bids) (b bids).

Definition peak_distance_ALG (bids : list Q) (M : nat) : Q :=
  E (run_from (K bids) (b bids) (peak_distance bids) (start (K bids)) M) (fun s => f bids (X s)).
