(** Rise, Valley and Flat: the three inequalities between G and the potential,
    each checked on its whole domain. *)

From Peakwait Require Export Model.TwoThirds Theorems.Policy.Convexity Theorems.Policy.Recovery.
From Peakwait Require Import Theorems.Policy.Forms.

Local Notation G := (G two_thirds_policy).
Local Notation I := (G_integral two_thirds_policy).

#[export] Instance two_thirds_is_sound : sound two_thirds_policy.
Proof. split; [now repeat split|reflexivity|exact A_positive|exact A_monotone]. Qed.

Lemma phi'_corners_fall : monotone (-1) (0, 1) phi'_corners.
Proof. now repeat split. Qed.

(** ** The pieces of I and phi *)

(** A common denominator of their coefficients. *)
Definition factor : Q := 120000.
Definition I_pieces : piecewise := pieces factor 0 (0, 0) (G_corners two_thirds_policy).
Definition phi_pieces : piecewise := pieces factor 0 (0, 1) phi'_corners.

Lemma I_described : describes factor I G I_pieces 0.
Proof. exact (area_described factor 1 _ _ eq_refl corners_rise). Qed.

Lemma phi_described : describes factor phi phi' phi_pieces 0.
Proof. exact (area_described factor (-1) _ _ eq_refl phi'_corners_fall). Qed.

(** ** The inequalities with their denominators cleared *)

Section Cleared.
  Import Form.
  Local Open Scope form_scope.

  (** a^2 (I(s) - (1 - x/a) G(s)), for s = (1 - x) / a *)
  Definition crossing (I_s : quadratic) : expression :=
    piece_at I_s (minus one x) a + minus x a ** derivative_at I_s (minus one x) a.

  (** Rise, times x. *)
  Definition rise_test : test :=
    on_pieces phi_pieces x one (fun phi_x =>
    on_pieces I_pieces (minus one x) x (fun I_s =>
    never_negative depth
      (one ** derivative_at I_s (minus one x) x + opposite x ** derivative_at phi_x x one))).

  (** Valley, times x a^2. This order of cuts makes the fewest triangles. *)
  Definition valley_test : test :=
    on_pieces I_pieces (minus one a) a (fun I_r =>
    on_pieces I_pieces (minus one x) a (fun I_s =>
    on_pieces phi_pieces x one (fun phi_x =>
    on_pieces phi_pieces a one (fun phi_a =>
    never_negative depth
      (a ** (a ** piece_at phi_x x one + opposite x ** piece_at phi_a a one)
       + one ** (x ** crossing I_s + opposite x ** piece_at I_r (minus one a) a)))))).

  (** Flat, times x a^2. *)
  Definition flat_test : test :=
    on_pieces phi_pieces x one (fun phi_x =>
    on_pieces I_pieces (minus one x) a (fun I_s =>
    never_negative depth
      (a ** a ** (piece_at phi_x x one + opposite x ** one ** Constant (Qred (2 / 3 * factor)))
       + one ** x ** crossing I_s))).
End Cleared.

(** 0 <= x <= a <= 1 *)
Definition before_supply : triangle := (Vector 0 1 1, Vector 1 1 1, Vector 0 0 1).

(** 0 <= x <= 1 <= a *)
Definition beyond_supply : triangle := (Vector 0 1 0, Vector 1 1 1, Vector 0 1 1).

Lemma rise_checked : rise_test before_supply = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma valley_checked : valley_test before_supply = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

Lemma flat_checked : flat_test beyond_supply = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

(** ** From the checks to the inequalities *)

Lemma passes_before x a check : 0 <= x <= a -> a <= 1 -> check before_supply = true -> passes x a check.
Proof.
  intros. exists before_supply. split; [|assumption]. exists (a - x), x, (1 - a).
  split_all; try lra. weights.
Qed.

Lemma passes_beyond x a check : 0 <= x <= 1 -> 1 <= a -> check beyond_supply = true -> passes x a check.
Proof.
  intros. exists beyond_supply. split; [|assumption]. exists (a - 1), x, (1 - x).
  split_all; try lra. weights.
Qed.

Theorem rise_holds x : 0 < x <= 1 -> phi' x <= G ((1 - x) / x).
Proof.
  intros Hx. pose proof (passes_before x 1 _ ltac:(lra) ltac:(lra) rise_checked) as H.
  take_piece H phi_described x phi_x Hphi_x. take_piece H I_described ((1 - x) / x) I_s HI_s.
  apply (cleared _ _ _ (factor * x) (never_negative_sound _ _ _ _ H)); [unfold factor; lra|].
  rewrite (proj2 Hphi_x), (proj2 HI_s). compute_forms. field. lra.
Qed.

Theorem valley_holds x a : 0 < x <= a -> a <= 1 -> let s := (1 - x) / a in
  psi a <= psi x - (1 - x / a) * G s + I s - I ((1 - a) / a).
Proof.
  intros Hx Ha. pose proof (passes_before x a _ ltac:(lra) Ha valley_checked) as H. cbv zeta.
  take_piece H I_described ((1 - a) / a) I_r HI_r. take_piece H I_described ((1 - x) / a) I_s HI_s.
  take_piece H phi_described x phi_x Hphi_x. take_piece H phi_described a phi_a Hphi_a.
  apply (cleared _ _ _ (factor * x * a * a) (never_negative_sound _ _ _ _ H));
    [repeat apply Qmult_lt_0_compat; unfold factor; lra|].
  unfold psi. rewrite (proj1 Hphi_x), (proj1 Hphi_a), (proj1 HI_r), (proj1 HI_s), (proj2 HI_s).
  compute_forms. field. lra.
Qed.

Theorem flat_holds x a : 0 < x <= 1 -> 1 <= a -> let s := (1 - x) / a in
  2 / 3 <= psi x - (1 - x / a) * G s + I s.
Proof.
  intros Hx Ha. pose proof (passes_beyond x a _ ltac:(lra) Ha flat_checked) as H. cbv zeta.
  take_piece H phi_described x phi_x Hphi_x. take_piece H I_described ((1 - x) / a) I_s HI_s.
  apply (cleared _ _ _ (factor * x * a * a) (never_negative_sound _ _ _ _ H));
    [repeat apply Qmult_lt_0_compat; unfold factor; lra|].
  unfold psi. rewrite (proj1 Hphi_x), (proj1 HI_s), (proj2 HI_s).
  compute_forms. rewrite Qred_correct. field. lra.
Qed.
