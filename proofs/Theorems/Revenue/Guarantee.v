(** Step 1 of spec/revenue-theorem.md, and the theorems that follow from it. *)

From Coq Require Import Reals Qreals.
From Peakwait Require Export Theorems.Revenue.Hoeffding Theorems.Revenue.EvenSplit.

Lemma ln_monotone x y : (0 < x -> x <= y -> ln x <= ln y)%R.
Proof. intros Hx [H| ->]; [left; now apply ln_increasing|apply Rle_refl]. Qed.

(** Solving y * exp(-x) <= 1 for x. *)
Lemma exp_below_inverse x y : 0 < y -> (ln (Q2R y) <= Q2R x)%R -> (Q2R y * exp (Q2R (- x)) <= 1)%R.
Proof.
  intros Hy%Qlt_Rlt H. rewrite Q2R_integer in Hy.
  rewrite <- (exp_ln _ Hy), <- exp_plus, <- exp_0, Q2R_opp. apply exp_monotone. real_lra.
Qed.

(** What each of [events] events may have, for a union bound of delta. *)
Lemma share_of_delta chance events delta x : 0 < events -> 0 < delta ->
  (ln (Q2R (2 * events / delta)) <= Q2R x)%R -> (Q2R chance <= 2 * exp (Q2R (- x)))%R ->
  chance <= delta / events.
Proof.
  intros Hevents Hdelta Hln Hchance. apply Rle_Qle, (Rle_trans _ _ _ Hchance).
  apply exp_below_inverse in Hln; [|apply Qlt_shift_div_l; lra].
  assert (Hshare : 0 < delta / events) by (apply Qlt_shift_div_l; lra).
  assert (Hproduct : 2 == delta / events * (2 * events / delta)) by (field; lra).
  apply Qeq_eqR in Hproduct. apply Qlt_Rlt in Hshare. rewrite Q2R_mult, Q2R_integer in *.
  rewrite Hproduct. real_nra.
Qed.

Lemma above_half x y : 2 <= y -> (ln (Q2R y) <= Q2R x)%R -> 1 # 2 < x.
Proof.
  intros Hy%Qle_Rle H. apply Rlt_Qlt. rewrite Q2R_integer, Q2R_half in *.
  pose proof ln_lt_2. pose proof (ln_monotone 2 (Q2R y)). real_lra.
Qed.

Lemma clear_divisor z x c y : 0 < c -> x * c == y -> (z / Q2R c <= Q2R x)%R -> (z <= Q2R y)%R.
Proof.
  intros Hc%Qlt_Rlt <-%Qeq_eqR H. rewrite Q2R_integer in Hc. rewrite Q2R_mult.
  replace z with (z / Q2R c * Q2R c)%R by (field; real_lra). apply Rmult_le_compat_r; real_lra.
Qed.

Section Market.
  Variables (reports : list (list Q)) (M : nat).

  Notation best := (OPT (all_bids reports) M).
  Notation eta := (eta reports M).
  Notation n_all := (n_all reports).
  Notation price_count := (length (prices reports)).
  Notation splits := (random_split reports).

  Hypothesis worth_selling : 0 < best.

  Lemma strays_seldom gamma p spread exponent : 0 <= gamma -> 0 < p ->
    squares (fun i => n_bidder reports i p) (length reports) <= spread ->
    - (2 * gamma ^ 2 * n_all p ^ 2) / spread <= exponent ->
    (Q2R (Pr splits (strays reports gamma p)) <= 2 * exp (Q2R exponent))%R.
  Proof.
    intros Hgamma Hp Hspread Hexponent. pose proof (count_nonneg (n_all p)).
    pose proof (hoeffding _ _ (2 * gamma * n_all p) spread ltac:(nra) Hspread) as Htail.
    eapply Rle_trans; [|eapply Rle_trans; [exact Htail|]].
    - apply Qle_Rle, Pr_monotone; [trivial|]. intros split. now rewrite strays_is_lead.
    - apply Rmult_le_compat_l; [real_lra|]. apply exp_of_monotone. rewrite <- Hexponent.
      unfold Qdiv. rewrite Qinv_mult_distr. change (/ 2) with (1 # 2). simpl Qpower. lra.
  Qed.

  Theorem eq_3_holds gamma p : 0 <= gamma -> 0 < p ->
    let chance := Q2R (Pr splits (strays reports gamma p)) in
    let squares := sum_over_bidders reports (fun i => n_bidder reports i p ^ 2) in
    (chance <= 2 * exp (Q2R (- (2 * gamma ^ 2 * n_all p ^ 2) / squares)))%R
    /\ squares <= eta * best * n_all p / p
    /\ (chance <= 2 * exp (Q2R (- (2 * gamma ^ 2 * p * n_all p) / (eta * best))))%R.
  Proof.
    intros Hgamma Hp. pose proof (squares_at_most reports p Hp) as Hsquares.
    rewrite <- (eta_times_OPT reports M worth_selling) in Hsquares. cbv zeta. split_all.
    - eapply strays_seldom; trivial; [|apply Qle_refl]. rewrite sum_over_bidders_is. apply Qle_refl.
    - now rewrite sum_over_bidders_is.
    - apply (strays_seldom gamma p _ _ Hgamma Hp Hsquares). pose proof (eta_positive reports M worth_selling).
      destruct (Qeq_dec (n_all p) 0) as [->|]; [unfold Qdiv; simpl Qpower; lra|].
      apply Qle_lteq. right. field. split_all; lra.
  Qed.

  Lemma heavy_strays_seldom gamma heavy p : 0 <= gamma -> 0 < p -> heavy * best <= p * n_all p ->
    (Q2R (Pr splits (strays reports gamma p)) <= 2 * exp (Q2R (- (2 * gamma ^ 2 * heavy / eta))))%R.
  Proof.
    intros Hgamma Hp Hheavy. pose proof (eta_positive reports M worth_selling).
    eapply Rle_trans; [apply (eq_3_holds gamma p Hgamma Hp)|].
    apply Rmult_le_compat_l; [real_lra|]. apply exp_of_monotone, Qle_shift_div_r; [nra|].
    setoid_replace (- (2 * gamma ^ 2 * heavy / eta) * (eta * best)) with (- (2 * gamma ^ 2 * (heavy * best)))
      by (field; lra).
    simpl Qpower. assert (0 <= gamma * gamma) by nra. nra.
  Qed.

  Lemma eta_is_small gamma heavy : 0 < gamma < 1 # 6 -> 0 < heavy ->
    1 # 2 < 2 * gamma ^ 2 * heavy / eta -> eta <= gamma * heavy.
  Proof.
    intros Hgamma Hheavy H. pose proof (eta_positive reports M worth_selling) as Heta.
    apply (Qmult_lt_r _ _ _ Heta) in H. rewrite div_times in H by assumption.
    simpl Qpower in H. assert (0 < gamma * heavy) by nra. nra.
  Qed.

  Lemma step_1 gamma heavy delta : 0 < gamma < 1 # 6 -> 0 < heavy -> 0 < delta <= 1 ->
    (ln (Q2R (2 * price_count / delta)) <= Q2R (2 * gamma ^ 2 * heavy / eta))%R ->
    eta <= gamma * heavy /\ Pr splits (uneven reports M gamma heavy) <= delta.
  Proof.
    intros Hgamma Hheavy Hdelta Hln. pose proof (some_price reports M worth_selling).
    assert (Htwo : 2 <= 2 * price_count / delta) by (apply Qle_shift_div_l; lra).
    split; [eapply eta_is_small, above_half; eassumption|].
    rewrite (seldom_uneven reports M gamma heavy (delta / price_count));
      [rewrite Qmult_div_r; lra|apply div_nonneg; lra|].
    intros p Hp Hworth. eapply share_of_delta; [lra|lra|exact Hln|]. apply heavy_strays_seldom; trivial; lra.
  Qed.

  Theorem lemma_a_2_holds gamma : 0 < gamma < 1 / 6 ->
    (1 - Q2R (2 * price_count) * exp (Q2R (- (2 * gamma ^ 2) / eta))
     <= Q2R (Pr splits (fun split =>
          (1 - 2 * gamma) * best <? OPT (half_bids reports split Side_S) ((M + 1) / 2)
                                    + OPT (half_bids reports split Side_T) (M / 2))%Q))%R.
  Proof.
    intros Hgamma. change (1 / 6) with (1 # 6) in Hgamma. set (event := fun split => _).
    pose proof (some_price reports M worth_selling) as Hprices%Qle_Rle.
    rewrite Q2R_mult, Q2R_integer in *.
    rewrite (Qeq_eqR (_ / eta) (- (2 * gamma ^ 2 * 1 / eta))) by (unfold Qdiv; ring).
    set (x := 2 * gamma ^ 2 * 1 / eta). pose proof (exp_pos (Q2R (- x))).
    destruct (Qlt_le_dec (1 # 2) x) as [Hlarge%eta_is_small|Hsmall%Qle_Rle]; [|trivial|lra|].
    - destruct (best_price reports M gamma worth_selling Hgamma) as (p & Hp%bid_positive & Hworth & Hhalves);
        [lra| |trivial].
      assert (Hlikely : 1 - Pr splits (strays reports gamma p) <= Pr splits event).
      { rewrite <- Pr_not by trivial. apply Pr_monotone; [trivial|].
        intros split (Hboth & h & Hone)%negb_true_iff%Hhalves. apply less_iff.
        pose proof (share_at_least M Side_T) as Hceiling.
        pose proof (Hboth Side_S _ Hceiling). pose proof (Hboth Side_T _ (le_n _)). cbn [share] in *.
        destruct h; [specialize (Hone _ Hceiling)|specialize (Hone _ (le_n _))]; lra. }
      apply Qle_Rle in Hlikely. rewrite Q2R_minus, Q2R_integer in Hlikely.
      pose proof (heavy_strays_seldom gamma 1 p ltac:(lra) Hp ltac:(lra)) as Hstrays. fold x in Hstrays.
      real_nra.
    - (* With a larger eta the bound is not even positive. *)
      pose proof (Pr_nonneg splits event (random_split_is_distribution _)) as Hnonneg%Qle_Rle.
      pose proof (exp_ineq1_le (Q2R (- x))) as Hexp. rewrite Q2R_opp in Hexp at 1.
      rewrite Q2R_integer, Q2R_half in *. real_nra.
  Qed.

  Variables eps delta : Q.
  Hypothesis eps_range : 0 < eps < 1.
  Hypothesis delta_range : 0 < delta <= 1.

  Section With_section_2.
    Notation gamma := (eps / 8).
    Notation theta := ((1 # 2) - gamma).

    Hypothesis small_eta :
      (ln (Q2R (2 * price_count / delta)) / Q2R (gamma ^ 2 * (1 - 2 * gamma)) <= Q2R (1 / eta))%R.

    Let gamma_is : gamma * 8 == eps.
    Proof. field. Qed.

    Lemma step_1_for_section_2 : eta <= gamma * theta /\ Pr splits (uneven reports M gamma theta) <= delta.
    Proof.
      apply step_1; trivial; try lra. revert small_eta. apply clear_divisor.
      - simpl Qpower. apply Qmult_lt_0_compat; nra.
      - unfold Qdiv. ring.
    Qed.

    Theorem revenue_theorem :
      1 - delta <= Pr splits (fun split =>
        (1 - eps) * best / 2 <=? expected_revenue reports section_2_algorithm gamma M split).
    Proof.
      destruct step_1_for_section_2 as [Heta Hrare]. apply (likely_when_even _ _ _ _ _ _ Hrare).
      intros split Heven. apply at_most_iff.
      rewrite <- (section_2_revenue reports M gamma worth_selling ltac:(lra) theta split) by (trivial; lra).
      apply Qle_lteq. right. field.
    Qed.

    Theorem eq_4_holds :
      holds_with_probability splits (1 - delta) (fun split => forall h q i,
        OPT (half_bids reports split h) (share M h) <= q * n_half reports split h q ->
        n_bidder reports i q <= gamma * n_half reports split h q).
    Proof.
      destruct step_1_for_section_2 as [Heta Hrare].
      exists (fun split => negb (uneven reports M gamma theta split)).
      split; [rewrite Pr_not by trivial; lra|].
      intros split Heven%negb_true_iff h q i Hworth.
      apply (no_bidder_dominates reports M gamma worth_selling) with (heavy := theta); trivial; try lra.
      rewrite <- Hworth. apply half_keeps_optimum with (heavy := theta); trivial; lra.
    Qed.

    Theorem constant_ratio :
      (1 - delta) * (1 - eps) / 2 * best <= overall_revenue reports section_2_algorithm gamma M.
    Proof.
      rewrite <- (overall_from_likely reports M gamma ltac:(lra) _ (1 - delta) ((1 - eps) * best / 2)).
      - halves. lra.
      - apply section_2_algorithm_is_online.
      - apply div_nonneg; nra.
      - apply revenue_theorem.
    Qed.
  End With_section_2.

  Theorem any_subroutine_theorem algorithm alpha : 0 < alpha <= 1 -> online_algorithm algorithm ->
    (forall sides h, competitive alpha algorithm (half sides reports h)) ->
    (500 * ln (Q2R (2 * price_count / delta)) / Q2R (alpha * eps ^ 3) <= Q2R (1 / eta))%R ->
    1 - delta <= Pr splits (fun split =>
      alpha * (1 - eps) * best <=? expected_revenue reports algorithm (eps / 10) M split).
  Proof.
    intros Halpha Honline Hcompetitive Hsmall. set (gamma := eps / 10).
    assert (Hgamma : gamma * 10 == eps) by (unfold gamma; field).
    destruct (step_1 gamma (alpha * gamma) delta) as [Heta Hrare]; [lra|nra|assumption| |].
    - apply (clear_divisor _ _ _ (500 * (2 * gamma ^ 2 * (alpha * gamma) / eta))) in Hsmall.
      + rewrite Q2R_mult, Q2R_integer in Hsmall. real_lra.
      + simpl Qpower. now repeat apply Qmult_lt_0_compat.
      + rewrite <- Hgamma. unfold Qdiv. ring.
    - apply (likely_when_even _ _ _ _ _ _ Hrare). intros split Heven. apply at_most_iff.
      rewrite <- Hgamma, (Qmult_comm gamma).
      apply any_revenue with (heavy := alpha * gamma); trivial; nra.
  Qed.
End Market.
