(** The chances of ending below, at and above a peak, and the mean of X in each
    event: Lemma 3.3 and Table 1 as printed. *)

From Peakwait Require Export Theorems.Fractional.Cells.

Lemma E_split_at d g c :
  E d g == E_on d g (less_than c) + E_on d g (equal_to c) + E_on d g (more_than c).
Proof.
  unfold E_on. rewrite <- !E_add. apply E_ext. intros x _.
  unfold less_than, equal_to, more_than. split_tests; lra.
Qed.

Lemma E_on_equal d c : E_on d (fun x => x) (equal_to c) == Pr d (equal_to c) * c.
Proof. unfold Pr, E_on. rewrite <- E_times. apply E_ext. intros x _. unfold equal_to. split_tests; lra. Qed.

Lemma mean_split_at d c : is_distribution d ->
  E d (fun x => x)
  == Pr d (less_than c) * E_given d (fun x => x) (less_than c) + Pr d (equal_to c) * c
     + Pr d (more_than c) * E_given d (fun x => x) (more_than c).
Proof. intros. rewrite !Pr_times_E_given, <- E_on_equal by assumption. apply E_split_at. Qed.

Lemma E_on_affine {A} (d : dist A) g event c slope :
  E_on d (fun x => c + slope * g x) event == Pr d event * c + E_on d g event * slope.
Proof.
  unfold Pr, E_on. rewrite <- !E_times, <- E_add. apply E_ext. intros x _. destruct (event x); ring.
Qed.

Section Table.
  Variable n : nat.
  Hypothesis some_parts : (1 <= n)%nat.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables M i : nat.

  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation waits := (real_waits n bids).
  Notation final := (fractional_run n bids M).
  Notation X := (fun x : Q => x).
  Notation T j := (fun w => wait w j).
  Notation M' := (M - b i).
  Notation J := (b i + D (i - 1))%nat.
  Notation below := (less_than (b i)).
  Notation at_peak := (equal_to (b i)).
  Notation above := (more_than (b i)).
  Notation long := (fun w => more_than M' (wait w (i - 1))).
  Notation short := (fun w => less_than M' (wait w i)).

  Hypothesis inner_peak : (1 <= i < K)%nat.
  Hypothesis between : (b i < M <= b (i + 1))%nat.

  Let whole_cut : M' == (M - b i)%nat.
  Proof. rewrite count_sub; [reflexivity|lia]. Qed.

  Let positive : 0 < M' /\ 0 < D i.
  Proof. pose proof (D_pos bids valid i inner_peak). lift (1 <= D i)%nat. lift (b i + 1 <= M)%nat. lra. Qed.

  Lemma on_long_waits c slope : (M <= J)%nat ->
    Pr waits long * c + E_on waits (T (i - 1)) long * slope
    == (1 - M' / D (i - 1)) * (c + slope * (M' + D (i - 1)) / 2).
  Proof. intros. rewrite <- E_on_affine. apply E_long_wait with (m := (M - b i)%nat); trivial; lia. Qed.

  Lemma on_short_waits c slope :
    Pr waits short * c + E_on waits (T i) short * slope
    == Qmin M' (D i) / D i * (c + slope * Qmin M' (D i) / 2).
  Proof.
    pose proof (D_pos bids valid i inner_peak). rewrite <- E_on_affine.
    apply E_short_wait with (m := (M - b i)%nat); trivial; lia.
  Qed.

  (** ** From X to the waits *)

  Lemma below_by_wait g h : (forall x t, x == M - t -> g x == h t) ->
    E_on final g below == E_on waits (fun w => h (wait w (i - 1))) long.
  Proof.
    intros Hsame. unfold E_on, fractional_run. rewrite E_image. apply E_ext. intros w Hw.
    pose proof (ends_below_iff bids valid M w (real_waits_in_order n some_parts bids w Hw) i ltac:(lia)).
    unfold less_than, more_than. split_tests; try lra.
    apply Hsame, (X_when_below bids valid M w n); trivial; lia.
  Qed.

  Lemma above_by_wait g h : (forall x t, x == M - t -> g x == h t) ->
    E_on final g above == E_on waits (fun w => h (wait w i)) short.
  Proof.
    intros Hsame. unfold E_on, fractional_run. rewrite E_image.
    apply E_ext. intros w Hw%real_waits_in_order; [|assumption].
    pose proof (ends_above_iff bids valid M w Hw i ltac:(lia)).
    unfold less_than, more_than. split_tests; try lra. apply Hsame, X_when_above; trivial; lia.
  Qed.

  Lemma Pr_below_by_wait : Pr final below == Pr waits long.
  Proof. now apply (below_by_wait _ (fun _ => 1)). Qed.

  Lemma Pr_above_by_wait : Pr final above == Pr waits short.
  Proof. now apply (above_by_wait _ (fun _ => 1)). Qed.

  (** ** The chances *)

  Lemma chance_below_none : (J <= M)%nat -> Pr final below == 0.
  Proof.
    intros HJ. lift (J <= M)%nat.
    rewrite Pr_below_by_wait, <- (E_constant waits 0) by now apply real_waits_is_distribution.
    apply E_ext. intros w Hw. pose proof (real_wait_bounds n some_parts bids w Hw (i - 1) ltac:(lia)).
    unfold more_than. split_tests; lra.
  Qed.

  Lemma chance_below : (M <= J)%nat -> Pr final below == 1 - M' / D (i - 1).
  Proof. intros HJ. pose proof (on_long_waits 1 0 HJ). rewrite Pr_below_by_wait. halves. lra. Qed.

  Lemma chance_above : Pr final above == Qmin M' (D i) / D i.
  Proof. pose proof (on_short_waits 1 0). rewrite Pr_above_by_wait. halves. lra. Qed.

  Lemma above_can_happen : 0 < Pr final above.
  Proof. rewrite chance_above. apply Qlt_shift_div_l; [|split_extremes]; lra. Qed.

  Lemma chance_at_peak : Pr final at_peak == 1 - Pr final below - Pr final above.
  Proof.
    destruct (fractional_run_is_distribution bids M n some_parts) as [_ Hmass].
    rewrite (E_split_at _ _ (b i)) in Hmass. unfold Pr. lra.
  Qed.

  (** ** The means *)

  Lemma mean_below : 0 < Pr final below ->
    E_given final X below == M - E_given waits (T (i - 1)) long
    /\ E_given waits (T (i - 1)) long == (M' + D (i - 1)) / 2.
  Proof.
    intros Hpos. unfold E_given. split.
    - rewrite (below_by_wait _ (fun t => M + -1 * t)), E_on_affine, <- Pr_below_by_wait by (intros; lra).
      field. lra.
    - destruct (le_lt_dec J M); [rewrite chance_below_none in Hpos by assumption; lra|].
      pose proof (on_long_waits 0 1 ltac:(lia)) as Hsum.
      rewrite Qmult_0_r, Qplus_0_l, Qmult_1_r, <- chance_below in Hsum by lia.
      rewrite Hsum, <- Pr_below_by_wait. field. lra.
  Qed.

  Lemma mean_above :
    E_given final X above == M - E_given waits (T i) short
    /\ E_given waits (T i) short == Qmin M' (D i) / 2.
  Proof.
    pose proof above_can_happen. unfold E_given. split.
    - rewrite (above_by_wait _ (fun t => M + -1 * t)), E_on_affine, <- Pr_above_by_wait by (intros; lra).
      field. lra.
    - pose proof (on_short_waits 0 1) as Hsum.
      rewrite Qmult_0_r, Qplus_0_l, Qmult_1_r, <- chance_above in Hsum.
      rewrite Hsum, <- Pr_above_by_wait. field. lra.
  Qed.

  Theorem lemma_3_3_fractional_holds :
    (0 < Pr final below ->
       M - E_given waits (T (i - 1)) long <= E_given final X below
       /\ M - E_given waits (T (i - 1)) long == M - (M' + D (i - 1)) / 2)
    /\ 0 < Pr final above
    /\ E_given final X above == M - E_given waits (T i) short
    /\ M - E_given waits (T i) short == M - Qmin M' (D i) / 2.
  Proof.
    destruct mean_above. split_all; [intros []%mean_below|apply above_can_happen| |]; lra.
  Qed.

  Theorem observations_fractional_hold :
    (0 < Pr final below ->
       E_given final X below == M - (M' + D (i - 1)) / 2 /\ M / 2 <= E_given final X below)
    /\ (M' <= D i -> E_given final X above == M - M' / 2 /\ E_given final X above == (M + b i) / 2).
  Proof.
    split.
    - intros [-> ->]%mean_below. pose proof (gap_below_peak_holds bids valid i).
      lift (D (i - 1) <= b i)%nat. halves. lra.
    - intros H. destruct mean_above as [-> ->]. rewrite Q.min_l by assumption. halves. lra.
  Qed.

  (** Below the peak the mean may be undefined, but it is then weighted by 0. *)
  Lemma weighted_mean_below :
    Pr final below * E_given final X below == Pr final below * (M - (M' + D (i - 1)) / 2).
  Proof.
    pose proof (fractional_run_is_distribution bids M n some_parts) as proper.
    pose proof (Pr_nonneg final below proper) as [H| <-]%Qle_lteq; [|ring].
    now destruct (mean_below H) as [-> ->].
  Qed.

  (** ** The rows *)

  Lemma gap_is_new : (J <= a (i + 1))%nat -> D i == a (i + 1) - b i.
  Proof. intros. pose proof (D_step bids i). lift (D i + b i = a (i + 1))%nat. lra. Qed.

  Lemma gap_is_old : (a (i + 1) <= J)%nat -> D i = D (i - 1).
  Proof. pose proof (D_step bids i). lia. Qed.

  Notation chances p q r := (Pr final below == p /\ Pr final at_peak == q /\ Pr final above == r).

  Lemma row_1a : (J <= M <= a (i + 1))%nat ->
    D (i - 1) <= M' <= D i /\ chances 0 (1 - M' / D i) (M' / D i).
  Proof.
    intros H. pose proof (gap_is_new ltac:(lia)). lift (J <= M)%nat. lift (M <= a (i + 1))%nat.
    rewrite chance_at_peak, chance_below_none, chance_above, Q.min_l by (lia || lra). lra.
  Qed.

  Lemma row_1b : (M <= J <= a (i + 1))%nat ->
    M' <= D (i - 1) <= D i /\ chances (1 - M' / D (i - 1)) (M' / D (i - 1) - M' / D i) (M' / D i).
  Proof.
    intros H. pose proof (gap_is_new ltac:(lia)). lift (M <= J)%nat. lift (J <= a (i + 1))%nat.
    rewrite chance_at_peak, chance_below, chance_above, Q.min_l by (lia || lra). lra.
  Qed.

  Lemma rows_1c_2b : (M <= J)%nat -> (a (i + 1) <= J)%nat ->
    (M' <= D (i - 1) /\ D (i - 1) = D i) /\ chances (1 - M' / D (i - 1)) 0 (M' / D (i - 1)).
  Proof.
    intros HM Hgap%gap_is_old. lift (M <= J)%nat.
    rewrite chance_at_peak, chance_below, chance_above, Hgap, Q.min_l by (lia || lra).
    split_all; trivial; lra.
  Qed.

  Lemma rows_2a_2c : (J <= M)%nat -> (a (i + 1) <= M)%nat -> D i <= M' /\ chances 0 0 1.
  Proof.
    intros HJ Ha. pose proof (D_step bids i). lift (b i + D i <= M)%nat.
    rewrite chance_at_peak, chance_below_none, chance_above, Q.min_r by (lia || lra).
    split_all; [lra|reflexivity|field; lra..].
  Qed.

  Theorem table_1_fractional_holds :
    Pr final below == Pr waits long /\ Pr final above == Pr waits short
    /\ ((J < M <= a (i + 1))%nat -> D (i - 1) <= M' <= D i /\ chances 0 (1 - M' / D i) (M' / D i))
    /\ ((M <= J < a (i + 1))%nat ->
          M' <= D (i - 1) <= D i /\ chances (1 - M' / D (i - 1)) (M' / D (i - 1) - M' / D i) (M' / D i))
    /\ ((M <= a (i + 1) <= J)%nat ->
          (M' <= D (i - 1) /\ D (i - 1) = D i) /\ chances (1 - M' / D (i - 1)) 0 (M' / D (i - 1)))
    /\ ((J < a (i + 1) <= M)%nat -> D (i - 1) < D i /\ D i <= M' /\ chances 0 0 1)
    /\ ((a (i + 1) <= M <= J)%nat ->
          (M' <= D (i - 1) /\ D (i - 1) = D i) /\ chances (1 - M' / D (i - 1)) 0 (M' / D (i - 1)))
    /\ ((a (i + 1) <= J < M)%nat -> D (i - 1) = D i /\ D i <= M' /\ chances 0 0 1).
  Proof.
    pose proof (D_step bids i). split_all; [apply Pr_below_by_wait|apply Pr_above_by_wait|intros Hrow..].
    - apply row_1a. lia.
    - apply row_1b. lia.
    - apply rows_1c_2b; lia.
    - split; [apply count_lt|apply rows_2a_2c]; lia.
    - apply rows_1c_2b; lia.
    - split; [|apply rows_2a_2c]; lia.
  Qed.
End Table.
