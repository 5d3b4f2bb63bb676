(** How an inequality between polygons is put to the checker, and read back. *)

From Peakwait Require Export Theorems.Policy.Checker.

Module Form.
  Definition x := Vector 1 0 0.
  Definition a := Vector 0 1 0.
  Definition one := Vector 0 0 1.
  Definition minus (l m : vector) : vector := mix 1 l (-1) m.
  Definition opposite : vector -> vector := minus (Vector 0 0 0).

  Declare Scope form_scope.
  Infix "+" := Plus : form_scope.
  Notation "l ** e" := (Times l e) (at level 41, right associativity) : form_scope.
End Form.

Section Pieces.
  Import Form.
  Local Open Scope form_scope.

  (** bottom^2 q(top / bottom) *)
  Definition piece_at (q : quadratic) (top bottom : vector) : expression :=
    bottom ** (bottom ** Constant (c0 q) + top ** Constant (c1 q)) + top ** top ** Constant (c2 q).

  (** bottom q'(top / bottom) *)
  Definition derivative_at (q : quadratic) (top bottom : vector) : expression :=
    bottom ** Constant (c1 q) + top ** Constant (2 * c2 q).
End Pieces.

(** How often a triangle may be halved. None needs more than 6. *)
Definition depth : nat := 10.

(** Proves [has_weights]. *)
Ltac weights :=
  intros l; unfold linear, dot; cbn [of_x of_a of_w]; rewrite !inject_Z_plus, !inject_Z_mult; ring.

Ltac compute_forms := cbv - [Qplus Qmult Qminus Qopp Qdiv Qinv Qeq Qle Qlt Qred c0 c1 c2].

(** Reads the next [on_pieces] of the test in [H], whose argument is s. *)
Ltac take_piece H described s q Hq :=
  eapply (on_pieces_sound _ _ _ _ _ _ _ _ s) in H as (q & Hq & H);
  [|compute_forms; lra|compute_forms; field; lra|exact described|try apply div_nonneg; lra].

Lemma cleared lower upper e denominator :
  0 <= e -> 0 < denominator -> e == (upper - lower) * denominator -> lower <= upper.
Proof. intros. nra. Qed.
