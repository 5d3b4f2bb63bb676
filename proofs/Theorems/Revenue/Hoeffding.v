(** Hoeffding's inequality for the random split. Probabilities stay rational;
    only the bound is a real number. *)

From Coq Require Import Reals Qreals.
From Coq Require Lra.
From Peakwait Require Export Theorems.Revenue.Split.

(** Plain [lra] and [nra] are those of the rationals. *)
Ltac real_lra := Lra.lra.
Ltac real_nra := Lra.nra.

Section Analysis.
  Local Open Scope R_scope.

  Lemma exp_monotone x y : x <= y -> exp x <= exp y.
  Proof. intros [H| ->]; [left; now apply exp_increasing|apply Rle_refl]. Qed.

  Lemma rises_from_zero g slope x :
    (forall y, derivable_pt_lim g y (slope y)) -> (forall y, 0 < y -> 0 <= slope y) ->
    0 <= x -> g 0 <= g x.
  Proof.
    intros Hslope Hrising [Hx| <-]; [|apply Rle_refl].
    destruct (MVT_cor2 g slope 0 x Hx) as (y & Hmean & Hy & _); [trivial|].
    specialize (Hrising y Hy). real_nra.
  Qed.

  Lemma slope_equal g x slope slope' :
    derivable_pt_lim g x slope -> slope = slope' -> derivable_pt_lim g x slope'.
  Proof. now intros H <-. Qed.

  Lemma sinh_at_most x : 0 <= x -> sinh x <= x * cosh x.
  Proof.
    intros Hx. enough (0 * cosh 0 - sinh 0 <= x * cosh x - sinh x) by (rewrite sinh_0 in *; real_lra).
    apply (rises_from_zero (fun y => y * cosh y - sinh y) (fun y => y * sinh y)); [| |assumption].
    - intros y. eapply slope_equal.
      + apply (derivable_pt_lim_minus (id * cosh)%F); [|apply derivable_pt_lim_sinh].
        apply derivable_pt_lim_mult; [apply derivable_pt_lim_id|apply derivable_pt_lim_cosh].
      + unfold id. ring.
    - intros y Hy. pose proof (sinh_lt 0 y Hy). rewrite sinh_0 in *. real_nra.
  Qed.

  (** Hoeffding's lemma for a fair coin. *)
  Lemma cosh_at_most x : cosh x <= exp (x * x / 2).
  Proof.
    revert x. assert (right_half : forall x, 0 <= x -> cosh x <= exp (x * x / 2)).
    { intros x Hx. set (bell y := exp (- / 2 * (y * y))).
      assert (H : - (cosh 0 * bell 0) <= - (cosh x * bell x)).
      { apply (rises_from_zero (- (cosh * bell))%F (fun y => (y * cosh y - sinh y) * bell y)); trivial.
        - intros y. eapply slope_equal.
          + apply derivable_pt_lim_opp, derivable_pt_lim_mult; [apply derivable_pt_lim_cosh|].
            apply (derivable_pt_lim_comp (mult_real_fct (- / 2) (id * id)) exp);
              [|apply derivable_pt_lim_exp].
            apply derivable_pt_lim_scal, derivable_pt_lim_mult; apply derivable_pt_lim_id.
          + unfold bell, mult_real_fct, mult_fct, id. field.
        - intros y Hy. pose proof (sinh_at_most y). apply Rmult_le_pos; [real_lra|left; apply exp_pos]. }
      unfold bell in H. rewrite cosh_0, !Rmult_0_r, exp_0 in H.
      apply (Rmult_le_reg_r (bell x)); [apply exp_pos|]. unfold bell. rewrite <- exp_plus.
      replace (x * x / 2 + _) with 0 by field. rewrite exp_0. real_lra. }
    intros x. destruct (Rle_or_lt 0 x); [auto|]. specialize (right_half (- x) ltac:(real_lra)).
    unfold cosh in *. rewrite Ropp_involutive, Rmult_opp_opp in right_half. real_lra.
  Qed.

  Lemma mean_of_exp centre x :
    (exp (centre + x) + exp (centre - x)) * / 2 <= exp (centre + x * x / 2).
  Proof.
    pose proof (cosh_at_most x). pose proof (exp_pos centre).
    unfold Rminus, cosh in *. rewrite !exp_plus. real_nra.
  Qed.
End Analysis.

Lemma Q2R_integer z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. field. Qed.

Lemma Q2R_half : Q2R (1 # 2) = (/ 2)%R.
Proof. unfold Q2R. simpl. field. Qed.

#[export] Hint Rewrite Q2R_plus Q2R_minus Q2R_mult Q2R_opp Q2R_integer Q2R_half : to_reals.

Lemma exp_of_monotone x y : x <= y -> (exp (Q2R x) <= exp (Q2R y))%R.
Proof. intros. now apply exp_monotone, Qle_Rle. Qed.

(** Chernoff's bound. With the threshold free, induction on the bidders needs
    no expectation of a real function. *)
Lemma chernoff weight rate n : 0 <= rate -> forall t,
  (Q2R (Pr (random_side_S n) (fun split => (t <? lead weight n split)%Q))
   <= exp (Q2R (rate * rate * squares weight n * (1 # 2) - rate * t)))%R.
Proof.
  intros Hrate. induction n as [|n IH]; intros t.
  - unfold lead, squares. cbn [first_terms].
    rewrite (Qeq_eqR _ _ (Pr_constant _ (split_is_distribution 0) _)).
    split_tests; rewrite Q2R_integer; [left; apply exp_pos|].
    rewrite <- exp_0, <- (Q2R_integer 0). apply exp_of_monotone. nra.
  - set (tail t := Pr (random_side_S n) (fun split => t <? lead weight n split)).
    assert (Htoss : Pr (random_side_S (S n)) (fun split => t <? lead weight (S n) split)
                    == (tail (t - weight n) + tail (t + weight n)) * (1 # 2)).
    { unfold tail, Pr, E_on. rewrite (last_toss weight (fun x => if t <? x then 1 else 0)).
      apply Qmult_comp; [|reflexivity]. apply Qplus_comp; apply E_ext; intros; split_tests; lra. }
    rewrite (Qeq_eqR _ _ Htoss), Q2R_mult, Q2R_plus, Q2R_half.
    set (centre := Q2R (rate * rate * squares weight n * (1 # 2) - rate * t)).
    set (x := Q2R (rate * weight n)).
    replace (Q2R (_ - rate * t)) with (centre + x * x / 2)%R
      by (unfold centre, x, squares; cbn [first_terms]; autorewrite with to_reals; field).
    eapply Rle_trans; [|apply mean_of_exp]. apply Rmult_le_compat_r; [real_lra|].
    apply Rplus_le_compat; (eapply Rle_trans; [apply IH|]); apply exp_monotone;
      unfold centre, x; autorewrite with to_reals; real_lra.
Qed.

Lemma one_tail weight n t spread : 0 <= t -> squares weight n <= spread ->
  (Q2R (Pr (random_side_S n) (fun split => (t <? lead weight n split)%Q))
   <= exp (Q2R (- (t * t) / (2 * spread))))%R.
Proof.
  intros Ht Hspread. pose proof (squares_nonneg weight n).
  eapply Rle_trans; [apply (chernoff weight (t / spread)), div_nonneg; lra|]. apply exp_of_monotone.
  destruct (Qeq_dec spread 0) as [->|]; [unfold Qdiv; change (/ (2 * 0)) with 0; change (/ 0) with 0; lra|].
  set (rate := t / spread).
  setoid_replace (- (t * t) / (2 * spread)) with (rate * rate * spread * (1 # 2) - rate * t)
    by (unfold rate; now field).
  assert (0 <= rate * rate) by nra. nra.
Qed.

Theorem hoeffding weight n t spread : 0 <= t -> squares weight n <= spread ->
  (Q2R (Pr (random_side_S n) (fun split => (t <? Qabs (lead weight n split))%Q))
   <= 2 * exp (Q2R (- (t * t) / (2 * spread))))%R.
Proof.
  intros Ht Hspread. set (opposite i := - weight i).
  assert (Hsame : squares opposite n == squares weight n)
    by (apply first_terms_ext; intros; unfold opposite; ring).
  pose proof (one_tail weight n t spread Ht Hspread).
  pose proof (one_tail opposite n t spread Ht ltac:(lra)).
  assert (Htails : Pr (random_side_S n) (fun split => t <? Qabs (lead weight n split))
                   <= Pr (random_side_S n) (fun split => t <? lead weight n split)
                      + Pr (random_side_S n) (fun split => t <? lead opposite n split)).
  { rewrite <- Pr_or by trivial. apply Pr_monotone; [trivial|]. intros split.
    unfold opposite. rewrite orb_true_iff, !less_iff, lead_opposite. apply Qabs_case; auto. }
  apply Qle_Rle in Htails. rewrite Q2R_plus in Htails. real_lra.
Qed.
