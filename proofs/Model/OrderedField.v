(** Ordered fields, over which the inequalities of Section 3.1 are stated.
    The rationals are one and the reals another. *)

From Coq Require Export Ring_theory Field_theory Morphisms.

Record ordered_field := {
  carrier :> Type;
  zero : carrier;
  one : carrier;
  add : carrier -> carrier -> carrier;
  mul : carrier -> carrier -> carrier;
  sub : carrier -> carrier -> carrier;
  opp : carrier -> carrier;
  div : carrier -> carrier -> carrier;
  inv : carrier -> carrier;
  equal : carrier -> carrier -> Prop;
  at_most : carrier -> carrier -> Prop;

  equal_equivalence : Equivalence equal;
  ring_respects_equal : ring_eq_ext add mul opp equal;
  inv_respects_equal : Proper (equal ==> equal) inv;
  order_respects_equal : Proper (equal ==> equal ==> iff) at_most;
  field_laws : field_theory zero one add mul sub opp div inv equal;

  order_total : forall x y, at_most x y \/ at_most y x;
  order_antisymmetric : forall x y, at_most x y -> at_most y x -> equal x y;
  order_transitive : forall x y z, at_most x y -> at_most y z -> at_most x z;
  order_add : forall x y z, at_most x y -> at_most (add x z) (add y z);
  order_mul : forall x y, at_most zero x -> at_most zero y -> at_most zero (mul x y)
}.

Declare Scope field_scope.
Delimit Scope field_scope with F.

Notation "0" := (zero _) : field_scope.
Notation "1" := (one _) : field_scope.
Notation "2" := (add _ (one _) (one _)) : field_scope.
Infix "+" := (add _) : field_scope.
Infix "*" := (mul _) : field_scope.
Infix "-" := (sub _) : field_scope.
Infix "/" := (div _) : field_scope.
Infix "==" := (equal _) (at level 70, no associativity) : field_scope.
Infix "<=" := (at_most _) : field_scope.
Notation "x <= y <= z" := (at_most _ x y /\ at_most _ y z) : field_scope.

Definition less (F : ordered_field) (x y : F) : Prop := (x <= y /\ ~ y == x)%F.
Infix "<" := (less _) : field_scope.
