(** Section 3 for whole copies, link by link. Cases.v reaches the ratio 1/2 by a
    shorter road; this file adds the steps that the paper prints on its way. *)

From Peakwait Require Export Theorems.Cases Theorems.Observations.

Section Links.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation u := (u bids).
  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation OPT := (OPT bids M).
  Notation ALG := (ALG bids M).
  Notation final := (run bids M).

  Let proper : is_distribution final := run_has_total_weight_one bids M.

  Lemma mean_at_lowest_price l : (M <= l \/ b K <= l)%nat -> E final X * u l <= ALG.
  Proof.
    intros Hl. rewrite <- E_times. apply (charged_at_most_ALG bids valid M (fun _ => l)).
    intros s ?%X_bounds; [lia|assumption].
  Qed.

  Section Between.
    Variable i : nat.
    Hypothesis inner : (1 <= i < K)%nat.
    Hypothesis between : (b i < M <= b (i + 1))%nat.

    Notation M' := (M - b i)%nat.
    Notation J := (b i + D (i - 1))%nat.
    Notation below := (X_below (b i)).
    Notation at_peak := (X_equals (b i)).
    Notation above := (X_above (b i)).
    Notation bound := (ratio_bound final (b i) (a (i + 1))).

    Let order : (1 <= b i < a (i + 1) /\ D (i - 1) < b i /\ D i = Nat.max (D (i - 1)) (a (i + 1) - b i))%nat.
    Proof.
      pose proof (interleaved bids valid i). pose proof (gap_below_peak_holds bids valid i).
      pose proof (D_step bids i). lia.
    Qed.

    (** ** The two equations and the table *)

    Lemma bound_by_moments :
      bound == E_on final X below / b i + Pr final at_peak + E_on final X above / a (i + 1).
    Proof. unfold ratio_bound. now rewrite !Pr_times_E_given. Qed.

    Theorem eq_1_links :
      bound == E_on final X below / b i + Pr final at_peak + E_on final X above / a (i + 1)
      /\ ((M < a (i + 1))%nat \/ M = a (i + 1) /\ OPT == f (b i) -> bound <= ALG / OPT).
    Proof.
      split; [exact bound_by_moments|]. intros [|[? ->]]; [apply eq_1_holds; trivial; lia|].
      apply Qle_shift_div_l; [apply f_pos, b_bounds|apply bound_times_peak]; trivial; lia.
    Qed.

    Theorem eq_2_links :
      ((a (i + 1) <= M)%nat -> E final X / M <= ALG / OPT)
      /\ E final X == Pr final below * E_given final X below + Pr final at_peak * b i
                      + Pr final above * E_given final X above.
    Proof.
      split; [intros HM|apply eq_2_holds]. pose proof (b_bounds bids valid (i + 1)).
      rewrite (OPT_on_climb bids valid (i + 1)) by lia.
      apply Qle_shift_div_l; [apply f_pos; trivial; lia|].
      rewrite <- (mean_at_lowest_price M) by lia. lift (1 <= M)%nat.
      unfold Bids.f. rewrite Qmult_assoc, div_times; lra.
    Qed.

    Lemma order_of_gaps :
      ((J < M <= a (i + 1) -> D (i - 1) <= M' <= D i)
       /\ (M <= J < a (i + 1) -> M' <= D (i - 1) <= D i)
       /\ (M <= a (i + 1) <= J -> M' <= D (i - 1) /\ D (i - 1) = D i)
       /\ (J < a (i + 1) <= M -> D (i - 1) < D i <= M')
       /\ (a (i + 1) <= M <= J -> M' <= D (i - 1) /\ D (i - 1) = D i)
       /\ (a (i + 1) <= J < M -> D (i - 1) = D i /\ D i <= M'))%nat.
    Proof. split_all; lia. Qed.

    (** ** Case 1 *)

    Lemma above_in_valley : (M <= a (i + 1))%nat ->
      Pr final above <= M' / D i /\ E_on final X above == Pr final above * ((M + b i) / 2).
    Proof.
      intros HM. pose proof (Pr_above bids valid M i (proj1 between) inner) as Hchance.
      lift (1 <= D i)%nat. lift (Nat.min (M' - 1) (D i) + 1 = M')%nat. split.
      - apply Qle_shift_div_l; lra.
      - rewrite E_on_above, Lifted0, count_sub by (trivial; lia). field.
    Qed.

    (** Whole copies move some of the chance above the peak onto it, which only helps. *)
    Lemma bound_at_least (worth : Q) : (M <= a (i + 1))%nat -> worth <= (M + b i) / 2 / a (i + 1) ->
      1 - Pr final below / 2 - M' / D i * (1 - worth) <= bound.
    Proof.
      intros HM Hworth. destruct (above_in_valley HM) as [Hrare Hmoment]. rewrite bound_by_moments, Hmoment.
      lift (1 <= b i)%nat. lift (b i <= M)%nat. lift (M <= a (i + 1))%nat.
      pose proof (Pr_nonneg final below proper). pose proof (Pr_nonneg final above proper).
      pose proof (Pr_three_ways final (b i) proper).
      assert (Hbelow : Pr final below / 2 <= E_on final X below / b i).
      { apply Qle_shift_div_l; [lra|]. rewrite <- E_on_below_half by (trivial; lia). halves. nra. }
      assert (Hone : (M + b i) / 2 / a (i + 1) <= 1) by (apply Qle_shift_div_r; halves; lra).
      setoid_replace (Pr final above * ((M + b i) / 2) / a (i + 1))
        with (Pr final above * ((M + b i) / 2 / a (i + 1))) by (field; lra).
      revert Hworth Hone Hrare Hbelow.
      generalize ((M + b i) / 2 / a (i + 1)) (M' / D i) (E_on final X below / b i). intros. halves. nra.
    Qed.

    Theorem case_1a_links : (J <= M <= a (i + 1))%nat ->
      let x := M' / D i in let y := D i / a (i + 1) in let alpha := 1 + x * x * y / 2 - x * y in
      alpha <= bound /\ 1 - y / 2 <= alpha /\ 1 / 2 <= 1 - y / 2 /\ OPT / 2 <= ALG.
    Proof.
      intros HJ x y alpha. lift (1 <= D i)%nat. lift (a (i + 1) = b i + D i)%nat. lift (1 <= b i)%nat.
      assert (Hy : 0 <= y <= 1) by (split; [apply div_nonneg|apply Qle_shift_div_r]; lra).
      split_all; [| |halves; lra|now apply (case_1a_holds bids valid M i)].
      - rewrite <- (bound_at_least _ (proj2 HJ) (Qle_refl _)). unfold Pr.
        rewrite below_never by (trivial; lia). apply Qle_lteq. right.
        unfold alpha, x, y. rewrite count_sub, Lifted0 by lia. field. lra.
      - unfold alpha. clearbody x y. clear - Hy.
        assert (0 <= (x - 1) * (x - 1)) by (generalize (x - 1); intros; nra). halves. nra.
    Qed.

    Theorem case_1b_links : (M <= J <= a (i + 1))%nat ->
      let x := M' / D (i - 1) in let kept := D (i - 1) / D i in
      let middle := (1 - x) / 2 + x * (1 - kept + kept * (b i / a (i + 1))) in
      middle <= bound /\ (2 * D (i - 1) <= a (i + 1))%nat /\ kept * (1 - b i / a (i + 1)) <= 1 / 2
      /\ 1 / 2 <= middle /\ OPT / 2 <= ALG.
    Proof.
      intros HJ x kept middle. lift (1 <= D (i - 1))%nat. lift (a (i + 1) = b i + D i)%nat.
      lift (b i <= M)%nat. lift (D (i - 1) <= D i)%nat. lift (D (i - 1) <= b i)%nat.
      assert (Hloss : kept * (1 - b i / a (i + 1)) <= 1 / 2).
      { setoid_replace (kept * (1 - b i / a (i + 1))) with (D (i - 1) / a (i + 1))
          by (unfold kept; rewrite Lifted0; field; lra).
        apply Qle_shift_div_r; halves; lra. }
      split_all; [|lia|assumption| |now apply (case_1b_holds bids valid M i)].
      - rewrite <- (bound_at_least (b i / a (i + 1))); [|lia|].
        + rewrite Pr_below by (trivial; lia). apply Qle_lteq. right. unfold middle, x, kept. field. lra.
        + apply Qle_shift_div_l; [lra|]. rewrite div_times by lra. halves. lra.
      - assert (0 <= x) by (apply div_nonneg; apply count_nonneg). unfold middle. clearbody x kept.
        revert Hloss. generalize (b i / a (i + 1)). intros. halves. nra.
    Qed.

    Theorem case_1c_links : (M <= a (i + 1) <= J)%nat ->
      (0 < Pr final below -> b i / 2 <= E_given final X below)
      /\ (a (i + 1) <= b i + M)%nat /\ (0 < Pr final above -> a (i + 1) / 2 <= E_given final X above)
      /\ 1 / 2 <= bound /\ OPT / 2 <= ALG.
    Proof.
      intros HJ. lift (b i <= M)%nat. lift (a (i + 1) <= b i + M)%nat.
      split_all; [|lia| |now apply (case_1c_holds bids valid M i)..]; intros Hpos.
      - rewrite <- mean_below_half by assumption. halves. lra.
      - rewrite mean_above by (trivial; lia). halves. lra.
    Qed.

    (** ** Case 2 *)

    (** The i-th wait is over in every run, so exactly T_i copies are lost. *)
    Lemma mean_after_wait : (D i <= M')%nat -> E final X == M - (D i + 1) / 2.
    Proof.
      intros Hover. lift (1 <= D i)%nat.
      pose proof (E_of_short_wait bids M (-1) (D i) i ltac:(lia)) as Hmean.
      rewrite Nat.min_id, (Qmult_comm (D i)), Qmult_inj_r in Hmean by lra.
      transitivity (M + -1 * (D i + 1) / 2); [|field].
      rewrite <- Hmean, run_law. apply E_ext. intros w Hw.
      pose proof (X_at_least bids valid w Hw M i). pose proof (past_peak bids valid w Hw M i).
      pose proof (wait_at_most_gap bids w i Hw). split_tests; [|lia].
      lift (X (replay bids w M) + entry w i = M)%nat. lra.
    Qed.

    Lemma links_after_wait : (J <= M /\ a (i + 1) <= M)%nat ->
      E final X == M - (D i + 1) / 2 /\ (D i + 1 <= M)%nat /\ M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof.
      intros. split_all; [apply mean_after_wait| |apply (case_2 bids valid M i)..]; lia.
    Qed.

    Theorem case_2a_links : (J <= a (i + 1) <= M)%nat ->
      E final X == M - (D i + 1) / 2 /\ (D i + 1 <= M)%nat /\ M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof. intros. apply links_after_wait. lia. Qed.

    Theorem case_2b_links : (a (i + 1) <= M <= J)%nat ->
      (0 < Pr final below -> M / 2 <= E_given final X below) /\ M / 2 <= b i
      /\ (0 < Pr final above -> M / 2 <= E_given final X above)
      /\ M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof.
      intros HJ. lift (M <= b i + b i)%nat. pose proof (count_nonneg (b i)).
      split_all; [now apply mean_below_half|halves; lra| |now apply (case_2b_holds bids valid M i)..].
      intros Hpos. rewrite mean_above by (trivial; lia). halves. lra.
    Qed.

    Theorem case_2c_links : (a (i + 1) <= J <= M)%nat ->
      E final X == M - (D i + 1) / 2 /\ (D i + 1 <= M)%nat /\ M / 2 <= E final X /\ OPT / 2 <= ALG.
    Proof. intros. apply links_after_wait. lia. Qed.
  End Between.

  (** ** Beyond the last peak *)

  Lemma mean_near_last_peak : (1 <= K)%nat -> (b K < M)%nat -> b K - D (K - 1) / 2 <= E final X.
  Proof.
    intros HK HM. rewrite (E_three_ways final X (b K)), E_on_peak.
    pose proof (E_on_below bids valid M K HM ltac:(lia)) as Hbelow. rewrite count_sub in Hbelow by lia.
    assert (Pr final (X_above (b K)) * b K <= E_on final X (X_above (b K))).
    { unfold Pr, E_on. rewrite <- E_times. apply E_le; [assumption|].
      intros s ?%X_bounds; [|assumption]. unfold X_above. split_tests; [lia|lra]. }
    pose proof (Pr_three_ways final (b K) proper). pose proof (count_nonneg (D (K - 1))).
    pose proof (Pr_nonneg final (X_below (b K)) proper).
    pose proof (Pr_nonneg final (X_equals (b K)) proper).
    pose proof (Pr_nonneg final (X_above (b K)) proper). lift (b K + 1 <= M)%nat. halves. nra.
  Qed.

  Theorem case_last_links : (b K < M)%nat ->
    let floor := (b K - D (K - 1) / 2) * u (b K) in
    OPT == f (b K) /\ floor <= ALG /\ OPT / 2 <= floor.
  Proof.
    intros HM floor. destruct (case_last_holds bids valid M HM) as [HOPT Hhalf].
    split; [assumption|]. rewrite HOPT in *. unfold floor.
    destruct (Nat.eq_dec K 0) as [HK|]; [rewrite HK in *; split; [now rewrite <- Hhalf|discriminate]|].
    pose proof (u_nonneg bids valid (b K)). split.
    - rewrite <- (mean_at_lowest_price (b K)) by lia.
      apply Qmult_le_compat_r; [apply mean_near_last_peak; lia|assumption].
    - pose proof (gap_below_peak_holds bids valid K). lift (D (K - 1) <= b K)%nat.
      unfold Bids.f. halves. nra.
  Qed.
End Links.
