(** The introduction's sub-linear function, with values in any ordered field.
    That covers the reals, and needs none of their axioms. *)

From Peakwait Require Export Model.OrderedField Model.Algorithm.

Section Field.
  Variables (F : ordered_field) (of_Q : Q -> F).

  (** [of_Q] reads a rational as a member of F. *)
  Record embeds : Prop := {
    keeps_sums : forall x y, (of_Q (x + y)%Q == of_Q x + of_Q y)%F;
    keeps_products : forall x y, (of_Q (x * y)%Q == of_Q x * of_Q y)%F;
    keeps_one : (of_Q 1%Q == 1)%F;
    keeps_order : forall x y, x <= y -> (of_Q x <= of_Q y)%F
  }.

  Definition mean_in {A} (d : dist A) (g : A -> F) : F :=
    fold_right (fun wx rest => of_Q (fst wx) * g (snd wx) + rest)%F 0%F d.

  Definition sublinear_in (g : nat -> F) : Prop :=
    (forall n, (0 <= g n)%F)
    /\ forall n : nat, (1 <= n)%nat -> (of_Q (1 / S n)%Q * g (S n) <= of_Q (1 / n)%Q * g n)%F.

  (** The algorithm reads f only to compare two of its values. So to run it on
      these bids is to run it on g, up to the horizon. *)
  Definition stands_for (g : nat -> F) (horizon : nat) (bids : list Q) : Prop :=
    sorted_positive bids /\ length bids = horizon
    /\ forall k l, (1 <= k <= horizon)%nat -> (1 <= l <= horizon)%nat ->
       f bids k <= f bids l <-> (g k <= g l)%F.
End Field.
