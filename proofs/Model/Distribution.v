(** Finite distributions with exact rational weights. *)

From Coq Require Export Arith Bool QArith List.
Export ListNotations.

(** A count is read as a rational wherever one is expected. Arithmetic is
    rational unless it is marked [%nat] or is the argument of a function on
    counts. *)
Coercion of_count (n : nat) : Q := inject_Z (Z.of_nat n).

Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Notation "x <? y" := (negb (Qle_bool y x)) (at level 70, only parsing) : Q_scope.

Definition sum : list Q -> Q := fold_right Qplus 0.

(** The counts lo, lo + 1, ..., hi. *)
Definition range (lo hi : nat) : list nat := seq lo (hi + 1 - lo).

(** Pairs of a weight and an outcome. An outcome may be listed many times. *)
Definition dist (A : Type) : Type := list (Q * A).

Definition certain {A} (x : A) : dist A := [(1, x)].

Definition scale {A} (p : Q) (d : dist A) : dist A :=
  map (fun wx => (p * fst wx, snd wx)) d.

(** Draws from [d], and then from what [next] makes of the outcome. *)
Definition bind {A B} (d : dist A) (next : A -> dist B) : dist B :=
  flat_map (fun wx => scale (fst wx) (next (snd wx))) d.

Definition with_probability {A} (p : Q) (yes no : dist A) : dist A :=
  scale p yes ++ scale (1 - p) no.

Definition uniform (lo hi : nat) : dist nat :=
  map (fun t => (1 / length (range lo hi), t)) (range lo hi).

(** Expectation and probability. *)
Definition E {A} (d : dist A) (g : A -> Q) : Q :=
  sum (map (fun wx => fst wx * g (snd wx)) d).

(** The part of the expectation that comes from an event. *)
Definition E_on {A} (d : dist A) (g : A -> Q) (event : A -> bool) : Q :=
  E d (fun x => if event x then g x else 0).

Definition Pr {A} (d : dist A) (event : A -> bool) : Q := E_on d (fun _ => 1) event.

(** Conditional expectation. It is 0 on an event of probability 0. *)
Definition E_given {A} (d : dist A) (g : A -> Q) (event : A -> bool) : Q :=
  E_on d g event / Pr d event.

Definition possible {A} (d : dist A) (x : A) : Prop :=
  exists w, In (w, x) d /\ ~ w == 0.

Definition is_distribution {A} (d : dist A) : Prop :=
  (forall w x, In (w, x) d -> 0 <= w) /\ E d (fun _ => 1) == 1.
