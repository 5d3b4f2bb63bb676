(** Bids, the single-price revenue and its critical points (Section 2). *)

From Coq Require Export Qminmax Sorted.
From Peakwait Require Export Model.Distribution.

Definition non_increasing : list Q -> Prop := Sorted (fun x y => y <= x).

Definition sorted_positive (bids : list Q) : Prop :=
  non_increasing bids /\ Forall (fun x => 0 < x) bids.

(** Lists are indexed from 1, as in the paper. Entry 0, and every entry past
    the end, is 0. *)
Definition entry (counts : list nat) (i : nat) : nat := nth i (0 :: counts)%nat 0%nat.

Section Profile.
  Variable bids : list Q.

  (** The l-th highest bid. *)
  Definition u (l : nat) : Q := nth l (0 :: bids) 0.

  (** The revenue from selling l copies at one price. *)
  Definition f (l : nat) : Q := l * u l.

  (** The best such revenue when the supply M is known. *)
  Definition OPT (M : nat) : Q := fold_right Qmax 0 (map f (range 1 M)).

  (** The paper's n(., p). *)
  Definition bids_at_least (p : Q) : nat := length (filter (fun x => p <=? x) bids).

  (** The last point of the non-decreasing run of f that begins at [start]. *)
  Definition peak (start : nat) : option nat :=
    find (fun l => f (l + 1) <? f l) (range start (length bids)).

  (** The first point after a peak at which f is as high again. *)
  Definition recovery (top : nat) : option nat :=
    find (fun l => f top <=? f l) (range (top + 1) (length bids)).

  (** [fuel] only shows Coq that the scan ends. *)
  Fixpoint climbs (fuel start : nat) : list (nat * nat) :=
    match fuel, peak start with
    | S fuel, Some top =>
        (start, top) :: match recovery top with
                        | Some next => climbs fuel next
                        | None => []
                        end
    | _, _ => []
    end.

  (** The pairs (a_1, b_1), ..., (a_K, b_K). *)
  Definition critical_pairs : list (nat * nat) := climbs (length bids) 1.

  Definition K : nat := length critical_pairs.
  Definition a : nat -> nat := entry (map fst critical_pairs).
  Definition b : nat -> nat := entry (map snd critical_pairs).
End Profile.

Fixpoint widest_gap (a b : nat -> nat) (i : nat) : nat :=
  match i with
  | O => O
  | S before => Nat.max (widest_gap a b before) (a (i + 1) - b i)%nat
  end.

(** D_i, the widest of the first i valleys. *)
Definition D (bids : list Q) : nat -> nat := widest_gap (a bids) (b bids).
