(** The mechanism of Section 4, for one split and one outcome of the coins. *)

From Peakwait Require Export Model.Algorithm.

(** A bidder's id is her position, from 0, in the list of reports. *)
Record bid := Bid { owner : nat; price : Q }.

Fixpoint label (first_id : nat) (reports : list (list Q)) : list bid :=
  match reports with
  | [] => []
  | report :: rest => map (Bid first_id) report ++ label (S first_id) rest
  end.

(** The higher price goes first. A tie goes to the smaller id. *)
Definition precedes (x y : bid) : bool :=
  (price y <? price x) || ((price y <=? price x) && (owner x <=? owner y)%nat).

Fixpoint insert (x : bid) (ranked : list bid) : list bid :=
  match ranked with
  | [] => [x]
  | y :: rest => if precedes x y then x :: ranked else y :: insert x rest
  end.

Definition rank : list bid -> list bid := fold_right insert [].

Inductive side := Side_S | Side_T.

Definition same_side (x y : side) : bool :=
  match x, y with Side_S, Side_S | Side_T, Side_T => true | _, _ => false end.

(** The ranked bids of one half. A bid of zero or less is no bid. *)
Definition half (side_of : nat -> side) (reports : list (list Q)) (h : side) : list bid :=
  rank (filter (fun x => same_side (side_of (owner x)) h && (0 <? price x)) (label 0 reports)).

(** ** VCG, when the first [sold] of the ranked bids win *)

Definition owned_by (i : nat) (x : bid) : bool := (owner x =? i)%nat.
Definition rival_of (i : nat) (x : bid) : bool := negb (owned_by i x).

Definition vcg_copies (ranked : list bid) (sold i : nat) : nat :=
  length (filter (owned_by i) (firstn sold ranked)).

(** The winner of k copies pays her rivals' k highest losing bids, or all of
    them if there are fewer. *)
Definition vcg_payment (ranked : list bid) (sold i : nat) : Q :=
  let losing := filter (rival_of i) (skipn sold ranked) in
  sum (firstn (vcg_copies ranked sold i) (map price losing)).

(** ** The mechanism *)

(** An allocation algorithm with its coins fixed: from a half's bids and a
    supply k to x(half, k). *)
Definition subroutine : Type := list bid -> nat -> nat.

Definition section_2 (waits : list nat) : subroutine :=
  fun bids => let after := replay (map price bids) waits in fun k => X (after k).

(** It starts with nothing and allocates each copy, or not, for good. *)
Definition online (x : subroutine) : Prop :=
  forall bids, (x bids 0 = 0 /\ forall k, x bids k <= x bids (S k) <= x bids k + 1)%nat.

(** Everything that the bidders do not choose. *)
Record setting := Setting {
  gamma : Q;
  supply : nat;
  side_of : nat -> side;
  run_on_S : subroutine;
  run_on_T : subroutine
}.

(** A half that has [given] copies takes one more if it is under its
    allowance and has a bid left. Otherwise the copy is discarded. *)
Definition offer (allowance : Q) (bid_count given : nat) : nat :=
  if (given <? allowance) && (given <? bid_count)%nat then S given else given.

(** The copies that S and T hold after copy j. Even copies are offered to T,
    and odd ones to S. *)
Fixpoint hand_out (c : Q) (x_S x_T : nat -> nat) (bids_S bids_T j : nat) : nat * nat :=
  match j with
  | O => (O, O)
  | S before =>
      let (to_S, to_T) := hand_out c x_S x_T bids_S bids_T before in
      if Nat.even j
      then (to_S, offer (c * x_S (j / 2)%nat) bids_T to_T)
      else (offer (c * x_T ((j + 1) / 2)%nat) bids_S to_S, to_T)
  end.

Section Outcome.
  Variables (world : setting) (reports : list (list Q)).

  Definition bids_in : side -> list bid := half (side_of world) reports.

  Definition sold_to (h : side) : nat :=
    let (to_S, to_T) :=
      hand_out (1 - 6 * gamma world)
        (run_on_S world (bids_in Side_S)) (run_on_T world (bids_in Side_T))
        (length (bids_in Side_S)) (length (bids_in Side_T)) (supply world) in
    match h with Side_S => to_S | Side_T => to_T end.

  (** Each copy goes to the half's highest remaining bid, so the winning bids
      are the first ones in its ranking. *)
  Definition copies (i : nat) : nat :=
    let h := side_of world i in vcg_copies (bids_in h) (sold_to h) i.

  Definition payment (i : nat) : Q :=
    let h := side_of world i in vcg_payment (bids_in h) (sold_to h) i.

  (** [values] are bidder i's true values for her first, second, ... copy.
      Further copies are worth nothing to her. *)
  Definition utility (i : nat) (values : list Q) : Q :=
    sum (firstn (copies i) values) - payment i.
End Outcome.

(** The bidders whose ids are listed form S, and the others T. *)
Definition split_of (side_S : list nat) (i : nat) : side :=
  if existsb (Nat.eqb i) side_S then Side_S else Side_T.

(** The list of those in S, when each of [n] bidders tosses a fair coin. *)
Fixpoint random_side_S (n : nat) : dist (list nat) :=
  match n with
  | O => certain []
  | S id => bind (random_side_S id) (fun ids =>
            with_probability (1 / 2) (certain (id :: ids)) (certain ids))
  end.
