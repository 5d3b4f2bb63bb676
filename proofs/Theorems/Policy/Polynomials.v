(** Polynomials in three weights, with whole coefficients. *)

From Peakwait Require Export Theorems.Arithmetic.

(** [Node c p q r] is c + w1 p + w2 q + w3 r. The operations keep w1 out of q,
    and w1 and w2 out of r, so that each monomial has one place. *)
Inductive polynomial := Zero | Node (c : Z) (p q r : polynomial).

Fixpoint add (g h : polynomial) : polynomial :=
  match g, h with
  | Zero, _ => h
  | _, Zero => g
  | Node c p q r, Node c' p' q' r' => Node (c + c') (add p p') (add q q') (add r r')
  end.

Fixpoint multiple (k : Z) (g : polynomial) : polynomial :=
  match g with
  | Zero => Zero
  | Node c p q r => Node (k * c) (multiple k p) (multiple k q) (multiple k r)
  end.

Definition times_w1 (g : polynomial) : polynomial := Node 0 g Zero Zero.

Fixpoint times_w2 (g : polynomial) : polynomial :=
  match g with
  | Zero => Zero
  | Node c p q r => Node 0 (times_w2 p) (Node c Zero q r) Zero
  end.

Fixpoint times_w3 (g : polynomial) : polynomial :=
  match g with
  | Zero => Zero
  | Node c p q r => Node 0 (times_w3 p) (times_w3 q) (Node c Zero Zero r)
  end.

Fixpoint no_negative_coefficient (g : polynomial) : bool :=
  match g with
  | Zero => true
  | Node c p q r => (0 <=? c)%Z && no_negative_coefficient p
                    && no_negative_coefficient q && no_negative_coefficient r
  end.

Section Evaluation.
  Variables w1 w2 w3 : Q.

  Fixpoint at_weights (g : polynomial) : Q :=
    match g with
    | Zero => 0
    | Node c p q r => inject_Z c + w1 * at_weights p + w2 * at_weights q + w3 * at_weights r
    end.

  Lemma add_correct g : forall h, at_weights (add g h) == at_weights g + at_weights h.
  Proof.
    induction g as [|c p Hp q Hq r Hr]; intros [|c' p' q' r']; simpl; try ring.
    rewrite Hp, Hq, Hr, inject_Z_plus. ring.
  Qed.

  Lemma multiple_correct k g : at_weights (multiple k g) == inject_Z k * at_weights g.
  Proof. induction g as [|c p Hp q Hq r Hr]; simpl; [|rewrite Hp, Hq, Hr, inject_Z_mult]; ring. Qed.

  Lemma times_w1_correct g : at_weights (times_w1 g) == w1 * at_weights g.
  Proof. simpl. ring. Qed.

  Lemma times_w2_correct g : at_weights (times_w2 g) == w2 * at_weights g.
  Proof. induction g as [|c p Hp q _ r _]; simpl; [|rewrite Hp]; ring. Qed.

  Lemma times_w3_correct g : at_weights (times_w3 g) == w3 * at_weights g.
  Proof. induction g as [|c p Hp q Hq r _]; simpl; [|rewrite Hp, Hq]; ring. Qed.

  Lemma no_negative_coefficient_sound g :
    0 <= w1 -> 0 <= w2 -> 0 <= w3 -> no_negative_coefficient g = true -> 0 <= at_weights g.
  Proof.
    intros H1 H2 H3. induction g as [|c p Hp q Hq r Hr]; simpl; [lra|].
    rewrite !andb_true_iff, Z.leb_le, Zle_Qle. change (inject_Z 0) with 0.
    intros [[[? ?%Hp] ?%Hq] ?%Hr]. nra.
  Qed.
End Evaluation.
