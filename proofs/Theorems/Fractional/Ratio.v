(** From the law of X to the revenue: equations (1) and (2), the supplies that
    the paper leaves out, Theorem 1.5 and the remark on smoothness. *)

From Peakwait Require Export Theorems.Fractional.SixCases.
From Peakwait Require Theorems.Smoothness.

Section Ratio.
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
  Notation ALG := (fractional_ALG bids M).
  Notation revenue := (fractional_revenue bids).
  Notation X := (fun x : Q => x).

  Lemma revenue_at_least x (l : nat) : 0 <= x <= l -> x * u l <= revenue x.
  Proof.
    intros [Hx Hl%ceiling_at_most]. unfold fractional_revenue. pose proof (ceiling_bounds x Hx).
    destruct (Nat.eq_dec (ceiling x) 0) as [Hzero|].
    - lift (ceiling x = 0%nat). setoid_replace x with 0 at 1 2 by lra. lra.
    - pose proof (u_antitone bids valid (ceiling x) l ltac:(lia)). nra.
  Qed.

  Lemma OPT_between_positive i : (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat -> 0 < OPT.
  Proof.
    intros. pose proof (b_bounds bids valid i). pose proof (b_bounds bids valid (i + 1)).
    destruct (le_lt_dec (a (i + 1)) M);
      [rewrite (OPT_on_climb bids valid (i + 1))|rewrite (OPT_in_valley bids valid i)];
      try apply f_pos; trivial; lia.
  Qed.

  Section AnyParts.
    Variable n : nat.
    Hypothesis some_parts : (1 <= n)%nat.

    Notation final := (fractional_run n bids M).

    Let proper : is_distribution final := fractional_run_is_distribution bids M n some_parts.
    Let outcome x := possible_fractional_run bids valid M n x some_parts.

    Lemma ALG_at_least g : (forall x, possible final x -> g x <= revenue x) -> E final g <= ALG.
    Proof. rewrite (ALG_by_any_parts bids valid M n some_parts). now apply E_le. Qed.

    Lemma ALG_at_one_price (l : nat) : (M <= l \/ b K <= l)%nat -> E final X * u l <= ALG.
    Proof.
      rewrite !count_le, <- E_times. intros Hl. apply ALG_at_least. intros x ?%outcome.
      apply revenue_at_least. lra.
    Qed.

    Section Between.
      Variable i : nat.
      Hypothesis inner_peak : (1 <= i < K)%nat.
      Hypothesis between : (b i < M <= b (i + 1))%nat.

      Notation below := (less_than (b i)).
      Notation at_peak := (equal_to (b i)).
      Notation above := (more_than (b i)).
      Notation bound := (fractional_bound final (b i) (a (i + 1))).

      Theorem eq_2_fractional_holds : (a (i + 1) <= M)%nat ->
        E final X * u M <= ALG /\ E final X / M <= ALG / OPT
        /\ E final X == Pr final below * E_given final X below + Pr final at_peak * b i
                        + Pr final above * E_given final X above.
      Proof.
        intros HM. pose proof (ALG_at_one_price M ltac:(lia)) as Hflat.
        split_all; [assumption| |now apply mean_split_at].
        pose proof (b_bounds bids valid (i + 1)). lift (1 <= M)%nat.
        rewrite (OPT_on_climb bids valid (i + 1)) by (trivial; lia).
        apply Qle_shift_div_l; [apply f_pos; trivial; lia|].
        rewrite <- Hflat. apply Qle_lteq. right. unfold Bids.f. field. lra.
      Qed.

      Lemma ALG_at_two_prices : (M <= a (i + 1))%nat ->
        Pr final below * E_given final X below * u (b i) + Pr final at_peak * b i * u (b i)
        + Pr final above * E_given final X above * u (a (i + 1)) <= ALG.
      Proof.
        intros HM%count_le. rewrite !Pr_times_E_given, <- E_on_equal by assumption.
        unfold E_on. rewrite <- !E_times, <- !E_add. apply ALG_at_least. intros x ?%outcome.
        pose proof (revenue_at_least x (b i)). pose proof (revenue_at_least x (a (i + 1))).
        unfold less_than, equal_to, more_than. split_tests; lra.
      Qed.

      Lemma recovery_price : f (b i) / a (i + 1) <= u (a (i + 1)).
      Proof.
        destruct (valley_at bids valid i inner_peak) as (? & Hback & _). lift (1 <= a (i + 1))%nat.
        apply Qle_shift_div_r; [lra|]. now rewrite Qmult_comm.
      Qed.

      Lemma bound_against_peak : (M <= a (i + 1))%nat -> bound <= ALG / f (b i).
      Proof.
        intros HM. pose proof (b_bounds bids valid i ltac:(lia)).
        lift (1 <= b i)%nat. lift (1 <= a (i + 1))%nat.
        apply Qle_shift_div_l; [now apply f_pos|]. rewrite <- (ALG_at_two_prices HM).
        assert (Hpart : 0 <= Pr final above * E_given final X above).
        { rewrite Pr_times_E_given by assumption. apply E_at_least; [assumption|].
          intros x ?%outcome. destruct (more_than _ x); lra. }
        setoid_replace (bound * f (b i)) with
          (Pr final below * E_given final X below * u (b i) + Pr final at_peak * b i * u (b i)
           + Pr final above * E_given final X above * (f (b i) / a (i + 1)))
          by (unfold fractional_bound, Bids.f; field; lra).
        apply Qplus_le_r. rewrite !(Qmult_comm (Pr final above * _)).
        apply Qmult_le_compat_r; [apply recovery_price|assumption].
      Qed.

      Theorem eq_1_fractional_holds : (M <= a (i + 1))%nat ->
        Pr final below * E_given final X below * u (b i) + Pr final at_peak * b i * u (b i)
        + Pr final above * E_given final X above * u (a (i + 1)) <= ALG
        /\ (OPT == f (b i) /\ OPT / a (i + 1) <= u (a (i + 1)) /\ bound <= ALG / OPT
            \/ f (b i) < OPT /\ M = a (i + 1) /\ E final X / M <= ALG / OPT).
      Proof.
        intros HM. split; [now apply ALG_at_two_prices|].
        destruct (Qeq_dec OPT (f (b i))) as [->|Hover].
        - left. split_all; [reflexivity|apply recovery_price|now apply bound_against_peak].
        - right. destruct (Nat.eq_dec M (a (i + 1))) as [Hend|];
            [|destruct Hover; apply OPT_in_valley; trivial; lia].
          split_all; [|assumption|apply eq_2_fractional_holds; lia].
          destruct (valley_at bids valid i inner_peak) as (_ & Hback & _). rewrite <- Hend in Hback.
          pose proof (OPT_on_climb bids valid (i + 1) M ltac:(lia) ltac:(lia)). lra.
      Qed.

      Lemma ratio_between : 1 / 2 <= ALG / OPT.
      Proof.
        destruct (le_lt_dec (a (i + 1)) M) as [HM|HM].
        - destruct (eq_2_fractional_holds HM) as (_ & <- & _). lift (1 <= M)%nat.
          apply Qle_shift_div_l; [lra|]. rewrite <- (case_2_reaches_half n) with (i := i) by assumption.
          halves. lra.
        - rewrite (OPT_in_valley bids valid i), <- bound_against_peak by (trivial; lia).
          apply case_1_reaches_half; trivial; lia.
      Qed.
    End Between.

    Theorem case_first_fractional_holds : (M <= b 1)%nat ->
      Pr final (equal_to M) == 1 /\ ALG == f M /\ ALG == OPT.
    Proof.
      intros HM. assert (Hall : forall g c, (forall x, x == M -> g x == c) -> E final g == c).
      { intros g c Hg. rewrite <- (E_constant final c proper). apply E_ext.
        intros x (w & Hw%real_waits_in_order & ->)%possible_image; [|assumption].
        now apply Hg, fractional_X_first. }
      assert (ALG == f M).
      { rewrite (ALG_by_any_parts bids valid M n some_parts). apply Hall. intros x Hx.
        unfold fractional_revenue. now rewrite (ceiling_is M), Hx by lra. }
      rewrite OPT_first by assumption. split_all; trivial.
      apply Hall. intros x Hx. unfold equal_to. split_tests; lra.
    Qed.

    Lemma mean_past_last_peak : (b K < M)%nat -> b K - D (K - 1) / 2 <= E final X.
    Proof.
      intros HM. destruct (Nat.eq_dec K 0) as [HK|HK].
      - rewrite HK. apply E_at_least; [assumption|]. intros x [Hx _]%outcome. now rewrite <- Hx.
      - apply Qle_trans with (b K + -1 * D (K - 1) / 2); [halves; lra|].
        unfold fractional_run. rewrite <- (E_wait_affine n), E_image by (trivial; lia).
        apply E_le; [now apply real_waits_is_distribution|]. intros w Hw%real_waits_in_order; [|assumption].
        rewrite <- (fractional_X_at_least bids valid M w Hw (K - 1) (b K)) by (rewrite ?Nat.sub_add; lia).
        lra.
    Qed.
  End AnyParts.

  Theorem case_last_fractional_holds : (b K < M)%nat ->
    OPT == f (b K) /\ (b K - D (K - 1) / 2) * u (b K) <= ALG /\ OPT / 2 <= (b K - D (K - 1) / 2) * u (b K).
  Proof.
    intros HM. destruct (Cases.case_last_holds bids valid M HM) as [-> _].
    pose proof (u_nonneg bids valid (b K)). split_all; [reflexivity| |].
    - rewrite <- (ALG_at_one_price 1 (le_n 1) (b K)) by lia.
      apply Qmult_le_compat_r; [now apply mean_past_last_peak|assumption].
    - assert (D (K - 1) <= b K)%nat as ?%count_le.
      { pose proof (gap_below_peak_holds bids valid K). destruct K; [trivial|lia]. }
      unfold Bids.f. halves. nra.
  Qed.

  Theorem fractional_half_competitive : OPT / 2 <= ALG.
  Proof.
    destruct (Cases.supply_cases bids M) as [HM|[HM|(i & Hi & HM)]].
    - destruct (case_first_fractional_holds 1 (le_n 1) HM) as (_ & Hall & <-). rewrite Hall.
      pose proof (f_nonneg bids valid M). halves. lra.
    - now destruct (case_last_fractional_holds HM) as (_ & <- & ?).
    - pose proof (ratio_between 1 (le_n 1) i Hi HM) as Hratio.
      pose proof (OPT_between_positive i Hi HM) as Hpos.
      rewrite <- (div_times ALG OPT Hpos). apply (Qmult_le_r _ _ _ Hpos) in Hratio. halves. lra.
  Qed.

  (** ** Smoothness. The bound holds in every run, and so in expectation. *)

  Lemma nearly_at (l gap : nat) x eps :
    (1 <= l)%nat -> gap / l <= eps -> 0 <= x <= l -> l - gap <= x -> (1 - eps) * f l <= revenue x.
  Proof.
    intros Hl Hnarrow Hx Hnear. rewrite <- (revenue_at_least x l Hx). lift (1 <= l)%nat.
    unfold Bids.f. rewrite Qmult_assoc. apply Qmult_le_compat_r; [|now apply u_nonneg].
    pose proof (div_times gap l ltac:(lra)). nra.
  Qed.

  Section OneRun.
    Variables (w : list Q) (i : nat) (eps : Q).
    Hypothesis drawn : possible (real_waits 1 bids) w.

    Notation x := (fractional_X bids w M).

    Let ordered : in_order bids w := real_waits_in_order 1 (le_n 1) bids w drawn.
    Let bounds := fractional_X_bounds bids valid M w ordered.

    Lemma short_by_one_gap j (l : nat) : (j < K)%nat -> (l <= M)%nat -> (l <= b (j + 1))%nat -> l - D j <= x.
    Proof.
      intros Hj ? ?. rewrite <- (fractional_X_at_least bids valid M w ordered j l) by assumption.
      pose proof (real_wait_bounds 1 (le_n 1) bids w drawn j Hj). lra.
    Qed.

    Lemma smooth_to_peak : (1 <= i <= K)%nat -> (b i < M)%nat -> (D (i - 1) - 1)%nat / b i <= eps ->
      x <= b i -> (1 - eps) * f (b i) <= revenue x.
    Proof.
      intros Hi HM Hnarrow Hx. apply (nearly_at _ (D (i - 1) - 1)); [now apply b_bounds|assumption|lra|].
      pose proof (short_of_the_peak bids valid M w ordered i Hi). pose proof (count_nonneg (D (i - 1) - 1)).
      pose proof (real_wait_bounds 1 (le_n 1) bids w drawn (i - 1) ltac:(lia)).
      lift (b i + D (i - 1) <= M + (D (i - 1) - 1))%nat. lra.
    Qed.

    Lemma smooth_between : (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
      (D (i - 1) - 1)%nat / b i <= eps -> D i / a (i + 1) <= eps -> (1 - eps) * OPT <= revenue x.
    Proof.
      intros Hi HM Hbehind Hahead. destruct (valley_at bids valid i Hi) as (? & Hback & _).
      lift (1 <= a (i + 1))%nat. destruct (le_lt_dec (a (i + 1)) M).
      - rewrite (OPT_on_climb bids valid (i + 1)) by (trivial; lia).
        apply (nearly_at _ (D i)); [lia| |lra|apply short_by_one_gap; lia].
        lift (a (i + 1) <= M)%nat. rewrite <- Hahead. apply Qle_shift_div_r; [lra|].
        pose proof (div_times (D i) (a (i + 1)) ltac:(lra)).
        pose proof (div_nonneg (D i) (a (i + 1)) (count_nonneg _) (count_nonneg _)). nra.
      - rewrite (OPT_in_valley bids valid i) by (trivial; lia).
        destruct (Qlt_le_dec (b i) x); [|apply smooth_to_peak; trivial; lia].
        pose proof (D_step bids i). lift (a (i + 1) <= b i + D i)%nat. lift (M <= a (i + 1))%nat.
        pose proof (nearly_at (a (i + 1)) (D i) x eps ltac:(lia) Hahead ltac:(lra) ltac:(lra)).
        assert (0 <= revenue x) by (apply Qmult_le_0_compat; [lra|now apply u_nonneg]).
        pose proof (f_nonneg bids valid (b i)). destruct (Qlt_le_dec eps 1); nra.
    Qed.
  End OneRun.

  Lemma ratio_in_every_run c : 0 < OPT ->
    (forall w, possible (real_waits 1 bids) w -> c * OPT <= revenue (fractional_X bids w M)) ->
    c <= ALG / OPT.
  Proof.
    intros Hpos H. apply Qle_shift_div_l; [assumption|].
    apply E_at_least; [now apply fractional_run_is_distribution|].
    intros x (w & Hw & ->)%possible_image. now apply H.
  Qed.

  Lemma smooth_ratio_between eps i : (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
    (D (i - 1) - 1)%nat / b i <= eps -> D i / a (i + 1) <= eps -> 1 - eps <= ALG / OPT.
  Proof.
    intros. apply ratio_in_every_run; [now apply (OPT_between_positive i)|].
    intros w Hw. now apply (smooth_between w i).
  Qed.

  Lemma smooth_ratio_past eps : (1 <= K)%nat -> (b K < M)%nat ->
    (D (K - 1) - 1)%nat / b K <= eps -> 1 - eps <= ALG / OPT.
  Proof.
    intros HK HM Hbehind. pose proof (OPT_last bids valid M HK ltac:(lia)) as Hpeak.
    apply ratio_in_every_run; [rewrite Hpeak; apply f_pos, b_bounds; trivial; lia|].
    intros w Hw. rewrite Hpeak. apply smooth_to_peak; trivial; [lia|].
    now apply fractional_X_bounds, (real_waits_in_order 1).
  Qed.

  Theorem smoothness_fractional_holds :
    (forall i, (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
       1 - Qmax (D (i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT)
    /\ ((1 <= K)%nat -> (b K < M)%nat -> 1 - D (K - 1) / b K <= ALG / OPT).
  Proof.
    split; [intros i Hi HM|intros HK HM].
    - apply (smooth_ratio_between _ i); auto using Q.le_max_r.
      rewrite <- Q.le_max_l. apply Smoothness.within_earlier_gap; [assumption|lia].
    - apply smooth_ratio_past, Smoothness.within_earlier_gap; auto.
  Qed.

  Theorem printed_smoothness_fractional_holds i : (1 <= i < K)%nat -> (b i < M)%nat ->
    (M <= b (i + 1) \/ i + 1 = K)%nat -> 1 - Qmax ((D i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT.
  Proof.
    intros Hi HM Hphase. destruct (le_lt_dec M (b (i + 1))).
    - apply (smooth_ratio_between _ i); auto using Q.le_max_r.
      rewrite <- Q.le_max_l. now apply Smoothness.within_printed_gap.
    - destruct Hphase as [|HK]; [lia|]. apply smooth_ratio_past; rewrite <- HK; [lia|assumption|].
      rewrite <- Q.le_max_r. now apply Smoothness.within_recovery.
  Qed.
End Ratio.

Lemma fractional_ratio_at_recovery : let bids := [36; 9; 9; 9; 7; 7] in
  (b bids 2 < 6 <= a bids 3)%nat /\ fractional_ALG bids 6 / OPT bids 6 == 58 / 72
  /\ forall n, (1 <= n)%nat -> fractional_bound (fractional_run n bids 6) (b bids 2) (a bids 3) == 61 / 72.
Proof.
  intros bids. split; [vm_compute; lia|]. split; [now vm_compute|]. intros n Hn.
  assert (valid : sorted_positive bids) by (split; repeat (constructor || discriminate)).
  pose proof (events_by_any_parts bids valid 6 n Hn (b bids 2)) as Hsame. unfold fractional_bound.
  destruct (Hsame _ (or_introl eq_refl)) as [-> ->].
  destruct (Hsame _ (or_intror (or_introl eq_refl))) as [-> _].
  destruct (Hsame _ (or_intror (or_intror (or_introl eq_refl)))) as [-> ->]. now vm_compute.
Qed.
