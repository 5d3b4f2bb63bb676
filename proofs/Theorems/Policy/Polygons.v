(** The area under a monotone polygon is convex or concave, and is a quadratic
    on each edge. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Model.Polygon Theorems.Arithmetic.

#[export] Instance height_proper from later : Proper (Qeq ==> Qeq) (height from later).
Proof.
  intros s t Hsame. revert from. induction later as [|to rest IH]; intros from; simpl; [reflexivity|].
  split_tests; try lra; [unfold along; now rewrite Hsame|apply IH].
Qed.

#[export] Instance area_proper from later : Proper (Qeq ==> Qeq) (area from later).
Proof.
  intros s t Hsame. revert from. induction later as [|to rest IH]; intros from; cbn [area].
  { now rewrite Hsame. }
  split_tests; try lra; rewrite !Qred_correct;
    [unfold trapezoid, along; simpl; now rewrite Hsame|now rewrite IH].
Qed.

(** The corners run left to right. The values rise if [sign] is 1, and fall if it is -1. *)
Fixpoint monotone (sign : Q) (from : corner) (later : list corner) : Prop :=
  match later with
  | [] => True
  | to :: rest => fst from < fst to /\ 0 <= sign * slope from to /\ monotone sign to rest
  end.

Lemma on_first_edge from to rest s : s <= fst to ->
  height from (to :: rest) s == along from to s
  /\ area from (to :: rest) s == trapezoid from (s, along from to s).
Proof. intros. cbn [height area]. split_tests; rewrite Qred_correct; lra. Qed.

Lemma at_first_corner sign from later : monotone sign from later ->
  height from later (fst from) == snd from /\ area from later (fst from) == 0.
Proof.
  destruct later as [|to rest]; [simpl; lra|]. intros [Hright _].
  destruct (on_first_edge from to rest (fst from)) as [-> ->]; [lra|].
  unfold trapezoid, along. simpl. split; field.
Qed.

Lemma after_first_edge sign from to rest s : monotone sign from (to :: rest) -> fst to <= s ->
  height from (to :: rest) s == height to rest s
  /\ area from (to :: rest) s == trapezoid from to + area to rest s.
Proof.
  intros (Hright & _ & Hrest) Hs. destruct (Qlt_le_dec (fst to) s).
  { cbn [height area]. split_tests; rewrite Qred_correct; lra. }
  setoid_replace s with (fst to) by lra.
  destruct (on_first_edge from to rest (fst to)) as [-> ->]; [lra|].
  destruct (at_first_corner sign to rest Hrest) as [-> ->].
  unfold trapezoid, along, slope. simpl. split; field; lra.
Qed.

Lemma last_corner_is_last sign later : forall from, monotone sign from later ->
  fst from <= fst (last_corner from later).
Proof.
  induction later as [|to rest IH]; intros from; simpl; [lra|]. intros (? & _ & ?%IH). lra.
Qed.

Lemma after_last_corner sign later s : forall from, monotone sign from later ->
  fst (last_corner from later) <= s -> height from later s == snd (last_corner from later).
Proof.
  induction later as [|to rest IH]; intros from Hmonotone Hs; [reflexivity|].
  pose proof Hmonotone as (_ & _ & Hrest). pose proof (last_corner_is_last sign rest to Hrest).
  cbn [last_corner] in *. destruct (after_first_edge sign from to rest s Hmonotone) as [-> _]; [lra|auto].
Qed.

(** From s to t, [F'] rises and [F] gains between (t - s) F'(s) and (t - s) F'(t).
    All is reversed if [sign] is -1. *)
Definition bends (sign : Q) (F F' : Q -> Q) (s t : Q) : Prop :=
  sign * F' s <= sign * F' t
  /\ (t - s) * (sign * F' s) <= sign * (F t - F s) <= (t - s) * (sign * F' t).

Lemma bends_trans sign F F' s middle t : s <= middle <= t ->
  bends sign F F' s middle -> bends sign F F' middle t -> bends sign F F' s t.
Proof. unfold bends. intros. split_all; nra. Qed.

Theorem area_bends sign later : forall from s t, monotone sign from later -> fst from <= s <= t ->
  bends sign (area from later) (height from later) s t.
Proof.
  induction later as [|to rest IH]; intros from s t Hmonotone Hst; [unfold bends; simpl; lra|].
  pose proof Hmonotone as (_ & Hslope & Hrest).
  set (claim := bends sign (area from (to :: rest)) (height from (to :: rest))).
  assert (Hfirst : forall s t, s <= t <= fst to -> claim s t).
  { clear - Hslope. intros s t Hst. unfold claim, bends.
    destruct (on_first_edge from to rest s) as [-> ->]; [lra|].
    destruct (on_first_edge from to rest t) as [-> ->]; [lra|].
    assert (0 <= sign * slope from to * (t - s)) by nra.
    assert (0 <= sign * slope from to * (t - s) * (t - s)) by (apply Qmult_le_0_compat; lra).
    unfold trapezoid, along. simpl. halves. lra. }
  assert (Hlater : forall s t, fst to <= s <= t -> claim s t).
  { clear s t Hst. intros s t Hst. unfold claim, bends.
    destruct (after_first_edge sign from to rest s Hmonotone) as [-> ->]; [lra|].
    destruct (after_first_edge sign from to rest t Hmonotone) as [-> ->]; [lra|].
    destruct (IH to s t Hrest Hst). lra. }
  destruct (Qlt_le_dec t (fst to)); [apply Hfirst; lra|].
  destruct (Qlt_le_dec (fst to) s); [apply Hlater; lra|].
  apply bends_trans with (fst to); [|apply Hfirst|apply Hlater]; lra.
Qed.

(** ** The pieces of an area *)

(** c0 + c1 s + c2 s^2 *)
Record quadratic := Quadratic { c0 : Q; c1 : Q; c2 : Q }.

Inductive piecewise := Until (knot : Q) (q : quadratic) (rest : piecewise) | Ever_after (q : quadratic).

Section Pieces.
  (** The coefficients are multiplied by this, to make them whole numbers. *)
  Variable factor : Q.

  (** The quadratic with the value [base] at a corner, whose derivative passes
      through that corner with slope m. *)
  Definition piece (base : Q) (from : corner) (m : Q) : quadratic :=
    let (s, y) := from in
    Quadratic (Qred (factor * (base - y * s + m * s * s / 2))) (Qred (factor * (y - m * s)))
              (Qred (factor * m / 2)).

  Fixpoint pieces (base : Q) (from : corner) (later : list corner) : piecewise :=
    match later with
    | [] => Ever_after (piece base from 0)
    | to :: rest => Until (fst to) (piece base from (slope from to))
                          (pieces (Qred (base + trapezoid from to)) to rest)
    end.

  Variables F F' : Q -> Q.

  Definition agrees (q : quadratic) (s : Q) : Prop :=
    F s == (c0 q + c1 q * s + c2 q * s * s) / factor /\ F' s == (c1 q + 2 * c2 q * s) / factor.

  (** At a knot both neighbours agree, so a point on it may go either way. *)
  Fixpoint describes (table : piecewise) (first : Q) : Prop :=
    match table with
    | Until knot q rest => (forall s, first <= s <= knot -> agrees q s) /\ describes rest knot
    | Ever_after q => forall s, first <= s -> agrees q s
    end.

  Lemma pieces_describe sign later : 0 < factor -> forall base from, monotone sign from later ->
    (forall s, fst from <= s -> F s == base + area from later s /\ F' s == height from later s) ->
    describes (pieces base from later) (fst from).
  Proof.
    intros Hfactor. induction later as [|to rest IH]; intros base [s0 y0] Hmonotone HF.
    - intros s Hs. unfold agrees. destruct (HF s Hs) as [-> ->].
      cbn [piece c0 c1 c2 area height fst snd]. rewrite !Qred_correct. split; field; lra.
    - split.
      + intros s [Hs Hknot]. unfold agrees. destruct (HF s Hs) as [-> ->].
        destruct (on_first_edge (s0, y0) to rest s Hknot) as [-> ->]. unfold trapezoid, along.
        cbn [piece c0 c1 c2 fst snd]. rewrite !Qred_correct. split; field; lra.
      + pose proof Hmonotone as (Hright & _ & Hrest). apply IH; [assumption|]. intros s Hs.
        destruct (HF s) as [-> ->]; [lra|]. rewrite Qred_correct.
        destruct (after_first_edge sign _ to rest s Hmonotone Hs) as [-> ->]. split; ring.
  Qed.
End Pieces.

Lemma area_described factor sign from later : 0 < factor -> monotone sign from later ->
  describes factor (area from later) (height from later) (pieces factor 0 from later) (fst from).
Proof. intros. apply (pieces_describe _ _ _ sign); trivial. intros. now rewrite Qplus_0_l. Qed.
