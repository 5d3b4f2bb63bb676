(** Section 5: every online algorithm, and the bids on which the paper compares them. *)

From Peakwait Require Export Model.Algorithm.

(** The bids are known in advance, and the copies are alike. So a deterministic
    algorithm is the number [x M] that it has sold after M copies. *)
Definition is_path (x : nat -> nat) : Prop := (x 0 = 0 /\ forall M, x M <= x (S M) <= x M + 1)%nat.

(** A randomised one tosses its coins first, and then follows a path. *)
Definition is_algorithm (A : dist (nat -> nat)) : Prop :=
  is_distribution A /\ forall x, possible A x -> is_path x.

Definition has_ratio (bids : list Q) (A : dist (nat -> nat)) (ratio : Q) : Prop :=
  forall M, ratio * OPT bids M <= E A (fun x => f bids (x M)).

(** Some algorithm has this ratio, and none has a higher one. *)
Definition is_best_ratio (bids : list Q) (best : Q) : Prop :=
  (exists A, is_algorithm A /\ has_ratio bids A best)
  /\ forall A ratio, is_algorithm A -> has_ratio bids A ratio -> ratio <= best.

(** One bid of k and 3k - 1 bids of 1. *)
Definition one_high_bid_of (k : nat) : list Q := of_count k :: repeat 1 (3 * k - 1).

(** The law of X for the algorithm that stays at the first peak with
    probability 1/3, and otherwise runs that of Section 2. *)
Definition mixture_run (bids : list Q) (M : nat) : dist nat :=
  with_probability (1 / 3) (certain (Nat.min M (b bids 1))) (bind (run bids M) (fun s => certain (X s))).

Fixpoint power (x : Q) (n : nat) : Q :=
  match n with
  | O => 1
  | S less => x * power x less
  end.

(** This is proved to be the best ratio on [one_high_bid_of k]. *)
Definition best_ratio (k : nat) : Q := k / (k + (k - 2) * power ((k - 2) / (k - 1)) (k - 2)).

(** For every n >= 1, Euler's number lies between these two. *)
Definition e_from_below (n : nat) : Q := power (1 + 1 / n) n.
Definition e_from_above (n : nat) : Q := power (1 + 1 / n) (n + 1).
