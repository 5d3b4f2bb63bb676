(** Few splits are lopsided, so "last-offers" keeps its promise on most. *)

From Coq Require Import Reals Qreals.
From Peakwait Require Export Theorems.LastOffers.Revenue Theorems.Revenue.Guarantee.

(** Since exp(-2) >= (1 - 1/16)^32 >= 1/8. *)
Lemma ln_8_at_least : (2 <= ln 8)%R.
Proof.
  assert (Hstep : (ln (15 / 16) <= - / 16)%R).
  { rewrite <- (ln_exp (- / 16)). pose proof (exp_ineq1_le (- / 16)). apply ln_monotone; real_lra. }
  assert (Hpower : (ln (/ 8) <= ln ((15 / 16) ^ 32))%R) by (apply ln_monotone; real_lra).
  rewrite ln_Rinv, ln_pow, INR_IZR_INZ in Hpower by real_lra. change (Z.of_nat 32) with 32%Z in Hpower.
  real_lra.
Qed.

Lemma fewer_prices_will_do (count bound : nat) gamma delta size :
  (1 <= count <= bound)%nat -> 0 < gamma -> 0 < delta ->
  (ln (Q2R (8 * bound / delta)) / Q2R (2 * gamma ^ 2) <= size)%R ->
  (ln (Q2R (8 * count / delta)) / Q2R (2 * gamma ^ 2) <= size)%R.
Proof.
  intros [Hsome%count_le Hfewer%count_le] Hgamma Hdelta%Qinv_lt_0_compat. change (of_count 1) with 1 in Hsome.
  apply Rle_trans, Rmult_le_compat_r.
  - left. apply Rinv_0_lt_compat. rewrite <- (Q2R_integer 0). apply Qlt_Rlt. simpl Qpower. nra.
  - apply ln_monotone; [rewrite <- (Q2R_integer 0); apply Qlt_Rlt|apply Qle_Rle]; unfold Qdiv; nra.
Qed.

Section Market.
  Variables (bidders : list bidder) (M : nat).

  Notation reports := (map bids_of bidders).
  Notation best := (OPT (all_bids reports) M).
  Notation eta := (eta reports M).
  Notation n_all := (n_all reports).
  Notation price_count := (length (leading_prices reports M)).
  Notation splits := (random_split reports).

  Hypothesis worth_selling : 0 < best.

  (** This is equation (3), with gamma raised for a price that has little demand. *)
  Lemma strays_far_seldom gamma p : 0 <= gamma -> 0 < p ->
    (Q2R (Pr splits (strays_far bidders M gamma p)) <= 2 * exp (Q2R (- (2 * gamma ^ 2 / eta))))%R.
  Proof.
    intros Hgamma Hp. pose proof (eta_positive reports M worth_selling) as Heta.
    pose proof (Q.le_max_l best (p * n_all p)) as Hbest.
    pose proof (Q.le_max_r best (p * n_all p)) as Hdemand.
    unfold strays_far. set (worth := Qmax _ _) in *.
    assert (Hspread : squares (fun i => n_bidder reports i p) (length reports)
                      <= eta * (worth / p) * (worth / p)).
    { rewrite squares_at_most, <- (eta_times_OPT reports M) by assumption.
      apply Qle_shift_div_r; [assumption|].
      setoid_replace (eta * (worth / p) * (worth / p) * p) with (eta * (worth * (worth / p))) by (field; lra).
      rewrite <- Qmult_assoc. apply Qmult_le_l; [assumption|]. pose proof (count_nonneg (n_all p)).
      assert (n_all p <= worth / p) by (apply Qle_shift_div_l; lra). nra. }
    apply (hoeffding _ _ (2 * gamma * (worth / p))) in Hspread; [|apply Qmult_le_0_compat, div_nonneg; lra].
    rewrite (Qeq_eqR (_ / (2 * _)) (- (2 * gamma ^ 2 / eta))) in Hspread by (field; split_all; lra).
    eapply Rle_trans; [|exact Hspread]. apply Qle_Rle, Pr_monotone; [trivial|]. intros split.
    rewrite !less_iff, lead_is by assumption. intros Hfar. apply (Qmult_lt_r _ _ p Hp).
    rewrite <- Qmult_assoc, div_times by assumption.
    set (in_S := of_count (n_half reports split Side_S p)) in *.
    setoid_replace (Qabs (in_S * 2 - n_all p)) with (2 * Qabs (n_all p / 2 - in_S)); [lra|].
    halves. apply Qabs_case; apply Qabs_case; intros; lra.
  Qed.

  Hypothesis decreasing_values : Forall (fun who => non_increasing (values_of who)) bidders.

  Lemma seldom_lopsided gamma delta : 0 < gamma -> 0 < delta <= 1 ->
    (ln (Q2R (8 * price_count / delta)) <= Q2R (2 * gamma ^ 2 / eta))%R ->
    eta <= gamma * gamma /\ Pr splits (lopsided bidders M gamma) <= delta.
  Proof.
    intros Hgamma Hdelta Hln.
    pose proof (some_leading_price bidders M decreasing_values worth_selling) as Hprices%count_le.
    change (of_count 1) with 1 in Hprices.
    assert (Hratio : 1 <= price_count / delta) by (apply Qle_shift_div_l; lra).
    assert (Hbelow : forall y, 0 < y <= 8 * (price_count / delta) ->
                               (ln (Q2R y) <= Q2R (2 * gamma ^ 2 / eta))%R).
    { intros y [Hy%Qlt_Rlt Hmost]. rewrite Q2R_integer in Hy. eapply Rle_trans; [|exact Hln].
      apply ln_monotone, Qle_Rle; [assumption|]. unfold Qdiv in *. lra. }
    split.
    - pose proof (eta_positive reports M worth_selling) as Heta.
      assert (Htwo : 2 <= 2 * gamma ^ 2 / eta).
      { apply Rle_Qle. specialize (Hbelow 8 ltac:(lra)). rewrite Q2R_integer in *. pose proof ln_8_at_least.
        real_lra. }
      apply (Qmult_le_r _ _ _ Heta) in Htwo. rewrite div_times in Htwo by assumption. simpl Qpower in Htwo.
      lra.
    - unfold lopsided. rewrite (union_bound _ (random_split_is_distribution _) _ _ (delta / price_count));
        [rewrite Qmult_div_r; lra|].
      intros p Hp%distinct_included%bid_positive; [|trivial].
      eapply share_of_delta; [lra|lra| |apply strays_far_seldom; lra]. apply Hbelow. unfold Qdiv in *. lra.
  Qed.

  Theorem last_offers_guarantee algorithm alpha gamma delta : alpha <= 1 -> 0 < gamma -> 0 < delta <= 1 ->
    online_algorithm algorithm -> (forall sides h, competitive alpha algorithm (half sides reports h)) ->
    (ln (Q2R (8 * price_count / delta)) / Q2R (2 * gamma ^ 2) <= Q2R (1 / eta))%R ->
    1 - delta <= Pr splits (fun split =>
      (alpha - 8 * gamma) * best <=? last_offers_revenue_on algorithm bidders M split).
  Proof.
    intros Halpha Hgamma Hdelta Honline Hcompetitive Hsmall.
    destruct (seldom_lopsided gamma delta Hgamma Hdelta) as [Heta Hrare].
    { revert Hsmall.
      apply clear_divisor; [simpl Qpower; now repeat apply Qmult_lt_0_compat|unfold Qdiv; ring]. }
    rewrite <- (Pr_monotone _ (random_split_is_distribution _)
                  (fun split => negb (lopsided bidders M gamma split))).
    - rewrite Pr_not by trivial. lra.
    - intros split Heven%negb_true_iff. apply at_most_iff.
      destruct (Qlt_le_dec (8 * gamma) alpha) as [|Hempty].
      + apply even_split_revenue; trivial; lra.
      + rewrite <- revenue_on_nonneg by assumption. clear - Hempty worth_selling. nra.
  Qed.
End Market.
