(** Climb and Valley: the two inequalities between G and the potential, each
    checked on its whole domain. The checker's second variable is the gap w. *)

From Peakwait Require Export Theorems.LongTail.Gaps.
From Peakwait Require Import Theorems.LongTail.Corners Theorems.Policy.Forms.

Local Notation G := (G long_tail_policy).
Local Notation I := (G_integral long_tail_policy).

Lemma phi_corners_rise : monotone 1 (0, 0) phi_corners.
Proof. now repeat split. Qed.

(** ** The pieces of I and phi *)

(** A common denominator of all the coefficients below. *)
Definition factor : Q := 200000.
Definition I_pieces : piecewise := pieces factor 0 (0, 0) (G_corners long_tail_policy).

(** These are the pieces of the integral of phi, so phi is their derivative. *)
Definition phi_pieces : piecewise := pieces factor 0 (0, 0) phi_corners.

Lemma I_described : describes factor I G I_pieces 0.
Proof. exact (area_described factor 1 _ _ eq_refl corners_rise). Qed.

Lemma phi_described : describes factor (area (0, 0) phi_corners) phi phi_pieces 0.
Proof. exact (area_described factor 1 _ _ eq_refl phi_corners_rise). Qed.

(** ** The inequalities with their denominators cleared *)

(** The right side of Climb. Valley bounds it too. *)
Definition carried (x w : Q) : Q := (x + w) * psi x + w * (I ((1 - x) / w) - G ((1 - x) / w)).

Definition less_derivative (q : quadratic) : quadratic := Quadratic (c0 q - c1 q) (c1 q - 2 * c2 q) (c2 q).

(** The piece that is w times the left side of Climb at a corner, when taken at 1 / w. *)
Definition at_corner (to : corner) (I_r : quadratic) : quadratic :=
  let left := 1 - fst to in
  Quadratic (c0 I_r) (Qred (c1 I_r * left + factor * snd to)) (Qred (c2 I_r * left * left)).

(** For a corner y, [1 - y] and [w] times its denominator. *)
Definition rest_after (y : Q) : vector := Vector 0 0 (Zpos (Qden y) - Qnum y).
Definition gap_times (y : Q) : vector := Vector 0 (Zpos (Qden y)) 0.

(** x + w <= y *)
Definition up_to (y : Q) : triangle :=
  (Vector 0 (Qnum y) (Zpos (Qden y)), Vector (Qnum y) 0 (Zpos (Qden y)), Vector 0 0 1).

(** x <= 1 <= x + w *)
Definition beyond_supply : triangle := (Vector 0 1 0, Vector 1 0 1, Vector 0 1 1).

Definition G_inverse (p : Q) : Q :=
  Qred (height (0, 0) (map (fun '(s, value) => (value, s)) (G_corners long_tail_policy)) p).

Section Cleared.
  Import Form.
  Local Open Scope form_scope.

  Let w := a.
  Let x_plus_w := mix 1 x 1 w.

  (** Checks x e <= x w [carried x w], for the expression e that [check] hands
      over. It may make cuts of its own first. *)
  Definition below_carried (check : (expression -> test) -> test) : test :=
    on_pieces I_pieces (minus one x) w (fun I_s =>
    let crossing := x ** piece_at (less_derivative I_s) (minus one x) w in
    check (fun e =>
    on_pieces phi_pieces x one (fun phi_x =>
    never_negative depth (w ** x_plus_w ** derivative_at phi_x x one + crossing + opposite x ** e)))).

  (** Climb at y = x + w. This order of cuts makes few triangles. *)
  Definition start_test : test :=
    on_pieces I_pieces (minus one x_plus_w) w (fun I_r =>
    below_carried (fun compare =>
    on_pieces phi_pieces x_plus_w one (fun phi_y =>
    compare (w ** derivative_at phi_y x_plus_w one + piece_at I_r (minus one x_plus_w) w)))).

  (** Climb at the end y of an edge. Where G((1 - y) / w) is above the edge's slope,
      the left side falls into y. That spares three quarters of the triangles. *)
  Definition corner_test (edge : corner * corner) : bool :=
    let (from, to) := edge in let y := fst to in let steep := G_inverse (slope from to) in
    (0 <=? steep) && (slope from to <=? G steep)
    && by_knot steep (rest_after y) (gap_times y)
         (on_pieces I_pieces (rest_after y) (gap_times y) (fun I_r =>
          let e := piece_at (at_corner to I_r) one w in below_carried (fun compare => compare e)))
         (fun _ => true) (up_to y).

  Definition valley_test : test :=
    below_carried (fun compare => compare (w ** x_plus_w ** Constant (Qred (17 / 25 * factor)))).
End Cleared.

Lemma start_checked : start_test (up_to 1) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma corners_checked : forallb corner_test (edges (0, 0) phi_corners) = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma valley_checked : valley_test beyond_supply = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

(** ** From the checks to the inequalities *)

Lemma as_fraction y : inject_Z (Qnum y) == y * inject_Z (Zpos (Qden y)).
Proof. destruct y as [n d]. cbn [Qnum Qden]. rewrite (Qmake_Qdiv n d). now field. Qed.

Section At_one_point.
  Variables x w : Q.
  Hypothesis share : 0 < x <= 1.
  Hypothesis positive : 0 < w.

  Lemma passes_up_to y check : x + w <= y -> check (up_to y) = true -> passes x w check.
  Proof.
    intros. exists (up_to y). split; [|assumption]. set (d := inject_Z (Zpos (Qden y))).
    assert (0 < d) by reflexivity. exists (w / (y * d)), (x / (y * d)), ((y - x - w) / y).
    split_all; try (apply div_nonneg; nra). intros l. unfold linear, dot. cbn [of_x of_a of_w].
    rewrite !inject_Z_plus, !inject_Z_mult, as_fraction. fold d. field. lra.
  Qed.

  Lemma below_carried_sound check : passes x w (below_carried check) ->
    exists compare, passes x w (check compare)
      /\ forall e lower, passes x w (compare e) -> value x w e == lower * factor * w -> lower <= carried x w.
  Proof.
    intros H. take_piece H I_described ((1 - x) / w) I_s HI_s. eexists. split; [exact H|].
    clear H. intros e lower H He. take_piece H phi_described x phi_x Hphi_x.
    apply (cleared _ _ _ (factor * x * w) (never_negative_sound _ _ _ _ H));
      [repeat apply Qmult_lt_0_compat; unfold factor; lra|].
    cbn [value]. unfold carried, psi. rewrite He, (proj2 Hphi_x), (proj1 HI_s), (proj2 HI_s).
    unfold piece_at. cbn [less_derivative c0 c1 c2]. compute_forms. field. lra.
  Qed.

  Lemma climb_at_start : x + w <= 1 -> phi (x + w) + w * I ((1 - (x + w)) / w) <= carried x w.
  Proof.
    intros Hend. pose proof (passes_up_to 1 _ Hend start_checked) as H.
    take_piece H I_described ((1 - (x + w)) / w) I_r HI_r.
    apply below_carried_sound in H as (compare & H & Hcompare).
    take_piece H phi_described (x + w) phi_y Hphi_y. apply (Hcompare _ _ H).
    rewrite (proj2 Hphi_y), (proj1 HI_r). compute_forms. field. lra.
  Qed.

  Lemma climb_at_corner edge : corner_test edge = true -> x + w <= fst (snd edge) <= 1 ->
    ends_well (fun y => w * I ((1 - y) / w)) (fun y => G ((1 - y) / w)) (carried x w) edge.
  Proof.
    destruct edge as [from [y phi_y]]. unfold corner_test, ends_well. cbn [fst snd].
    intros [[Hsteep%Qle_bool_iff Hslope%Qle_bool_iff]%andb_true_iff H]%andb_true_iff Hy.
    apply (passes_up_to y) in H; [|lra].
    assert (Hbottom : 0 < linear x w (gap_times y)).
    { assert (0 < inject_Z (Zpos (Qden y))) by reflexivity.
      unfold linear. cbn [gap_times of_x of_a of_w]. change (inject_Z 0) with 0. nra. }
    assert (Htop : linear x w (rest_after y) == (1 - y) / w * linear x w (gap_times y)).
    { unfold linear, rest_after, Z.sub. cbn [gap_times of_x of_a of_w].
      rewrite inject_Z_plus, inject_Z_opp, as_fraction. field. lra. }
    apply (by_knot_sound _ _ _ _ _ _ _ _ Hbottom Htop) in H as [[_ H]|[Hfalls _]].
    - right. apply (on_pieces_sound _ _ _ _ _ _ _ _ _ Hbottom Htop _ _ I_described) in H as (I_r & HI_r & H);
        [|apply div_nonneg; lra].
      apply below_carried_sound in H as (compare & H & Hcompare). apply (Hcompare _ _ H).
      rewrite (proj1 HI_r). unfold piece_at. cbn [value at_corner c0 c1 c2 fst snd]. rewrite !Qred_correct.
      compute_forms. field. lra.
    - left. rewrite Hslope. apply G_monotone. lra.
  Qed.

  Theorem climb_holds y : x + w <= y <= 1 -> phi y + w * I ((1 - y) / w) <= carried x w.
  Proof.
    intros Hy.
    apply (bounded_by_corners (fun y => w * I ((1 - y) / w)) (fun y => G ((1 - y) / w)) 1)
      with (start := x + w).
    - intros y' z. now apply (sales_beyond_tangent 1 w).
    - exact phi_corners_rise.
    - simpl. lra.
    - simpl. lra.
    - apply climb_at_start. lra.
    - intros edge Hedge. apply climb_at_corner. revert edge Hedge. apply forallb_forall, corners_checked.
  Qed.

  Lemma carried_into_valley : 1 <= x + w -> 17 / 25 * (x + w) <= carried x w.
  Proof.
    intros Hend. assert (H : passes x w valley_test).
    { exists beyond_supply. split; [|exact valley_checked]. exists (x + w - 1), x, (1 - x).
      split_all; try lra. weights. }
    apply below_carried_sound in H as (compare & H & Hcompare). apply (Hcompare _ _ H).
    compute_forms. rewrite Qred_correct. field.
  Qed.

  Theorem valley_holds : 1 <= x + w -> let s := (1 - x) / w in 17 / 25 <= psi x - (G s - I s) * w / (x + w).
  Proof.
    intros Hend s. setoid_replace (psi x - (G s - I s) * w / (x + w)) with (carried x w / (x + w))
      by (unfold carried; fold s; field; lra).
    apply Qle_shift_div_l; [lra|now apply carried_into_valley].
  Qed.
End At_one_point.

(** ** The range of the potential *)

Theorem psi_bounds x : 0 < x <= 1 -> 17 / 25 <= psi x <= 1.
Proof.
  intros Hx. enough ((17 # 25) * x <= phi x <= x).
  { change (17 / 25) with (17 # 25). split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; lra. }
  unfold phi. cbn [height phi_corners fst snd]. unfold along. cbn [fst snd].
  repeat match goal with
  | |- context [slope ?from ?to] => let m := eval compute in (slope from to) in change (slope from to) with m
  end.
  repeat match goal with |- context [x <=? ?y] => destruct (Qle_bool_spec x y); [lra|] end. lra.
Qed.
