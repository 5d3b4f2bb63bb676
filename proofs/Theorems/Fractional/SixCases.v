(** The six cases of Section 3.1. Each takes its row of Table 1 and the means
    of Lemma 3.3, and follows the printed links of Chains.v. *)

From Coq Require Import Qfield.
From Peakwait Require Export Theorems.Fractional.Table.
From Peakwait Require Model.OrderedField Theorems.Chains.

Definition rationals : OrderedField.ordered_field.
Proof.
  refine (OrderedField.Build_ordered_field Q 0 1 Qplus Qmult Qminus Qopp Qdiv Qinv Qeq Qle
            Q_Setoid _ Qinv_comp Qle_comp Qsft _ Qle_antisym Qle_trans _ Qmult_le_0_compat).
  - split; [exact Qplus_comp|exact Qmult_comp|exact Qopp_comp].
  - intros x y. destruct (Qlt_le_dec x y); auto using Qlt_le_weak.
  - intros x y z. apply Qplus_le_l.
Defined.

Lemma less_in_rationals x y : x < y -> OrderedField.less rationals x y.
Proof. intros. split; cbn; lra. Qed.

(** Without this, [Qed] compares the two notations by unfolding the arithmetic. *)
Local Strategy expand
  [rationals OrderedField.add OrderedField.mul OrderedField.sub OrderedField.div
   OrderedField.equal OrderedField.at_most OrderedField.one].
Local Strategy 100 [Qeq Qle Qplus Qmult Qminus Qdiv].

(** Restates links about [rationals] in the usual notation. *)
Ltac read_links H :=
  cbv beta iota zeta delta
    [rationals OrderedField.carrier OrderedField.zero OrderedField.one OrderedField.add OrderedField.mul
     OrderedField.sub OrderedField.div OrderedField.equal OrderedField.at_most] in H;
  change (1 + 1) with 2 in H.

(** Picks a link by its text. Unification would unfold the arithmetic, and never end. *)
Ltac link links :=
  lazymatch type of links with
  | _ /\ _ => first [link (proj1 links)|link (proj2 links)]
  | ?statement => lazymatch goal with |- ?wanted => constr_eq statement wanted; exact links end
  end.

Section SixCases.
  Variable n : nat.
  Hypothesis some_parts : (1 <= n)%nat.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables M i : nat.

  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation final := (fractional_run n bids M).
  Notation X := (fun x : Q => x).
  Notation M' := (M - b i).
  Notation J := (b i + D (i - 1))%nat.
  Notation below := (less_than (b i)).
  Notation above := (more_than (b i)).
  Notation bound := (fractional_bound final (b i) (a (i + 1))).
  Notation low := (M - (M' + D (i - 1)) / 2).

  Hypothesis inner_peak : (1 <= i < K)%nat.
  Hypothesis between : (b i < M <= b (i + 1))%nat.

  Notation here lemma := (lemma n some_parts bids valid M i inner_peak between) (only parsing).

  Let order : 0 < b i /\ b i < a (i + 1) /\ b i < M /\ 0 <= D (i - 1) <= b i.
  Proof.
    pose proof (interleaved bids valid i). pose proof (gap_below_peak_holds bids valid i).
    change 0 with (of_count 0). rewrite <- !count_lt, <- !count_le. lia.
  Qed.

  Let setting :
    OrderedField.less rationals 0 (b i) /\ OrderedField.less rationals (b i) (a (i + 1))
    /\ b i <= M /\ 0 <= D (i - 1) <= b i.
  Proof. split; [|split]; [apply less_in_rationals..|]; lra. Qed.

  Notation links chain := (chain rationals (of_count (b i)) (of_count (a (i + 1))) (of_count M)
                             (of_count (D (i - 1))) setting) (only parsing).

  Theorem case_1a_fractional_holds : (J <= M <= a (i + 1))%nat ->
    let x := M' / D i in let y := D i / a (i + 1) in let alpha x := 1 + x * x * y / 2 - x * y in
    M' / a (i + 1) == x * y /\ b i / a (i + 1) == 1 - y
    /\ bound == 1 - x + x * (1 + x * y / 2 - y) /\ bound == alpha x
    /\ (forall h, alpha (x + h) - alpha x == y * (x - 1) * h + y / 2 * h * h) /\ y * (x - 1) <= 0
    /\ alpha 1 <= alpha x /\ alpha 1 == 1 - y / 2 /\ y <= 1 /\ 1 / 2 <= 1 - y / 2.
  Proof.
    intros Hrow. lift (J <= M)%nat. lift (M <= a (i + 1))%nat.
    pose proof (links Chains.case_1a_links ltac:(now split)) as Hlinks. read_links Hlinks.
    destruct (here row_1a Hrow) as ([_ Hshort] & Hbelow & Hat & Habove).
    assert (Hbound : bound == 1 - M' / D i + M' / D i * (M - M' / 2) / a (i + 1)).
    { unfold fractional_bound. destruct (proj2 (here observations_fractional_hold) Hshort) as [-> _].
      rewrite Hbelow, Hat, Habove. unfold Qdiv. ring. }
    assert (Hgap : D i == a (i + 1) - b i) by (eapply gap_is_new; eauto; lia).
    cbv beta zeta. split_all; [| | | |intros h|..]; rewrite ?Hbound, Hgap; try link Hlinks.
    - destruct Hlinks as (_ & _ & -> & Halpha & _). exact Halpha.
    - revert h. link Hlinks.
  Qed.

  Theorem case_1b_fractional_holds : (M <= J <= a (i + 1))%nat ->
    let x := M' / D (i - 1) in let kept := D (i - 1) / D i in
    let middle := (1 - x) * (1 / 2) + x * (1 - kept + kept * (b i / a (i + 1))) in
    (0 < Pr final below -> M / 2 <= E_given final X below) /\ b i / 2 <= M / 2
    /\ E_given final X above == (M + b i) / 2 /\ b i <= (M + b i) / 2
    /\ middle <= bound
    /\ a (i + 1) == b i + D i /\ 2 * D (i - 1) <= a (i + 1)
    /\ kept * (1 - b i / a (i + 1)) <= 1 / 2 /\ 1 / 2 <= middle.
  Proof.
    intros Hrow. lift (M <= J)%nat. lift (J <= a (i + 1))%nat.
    pose proof (links Chains.case_1b_links low ltac:(now split)
                  (less_in_rationals 0 (D (i - 1)) ltac:(lra)) (Qle_refl _)) as Hlinks. read_links Hlinks.
    destruct (here row_1b Hrow) as (? & Hbelow & Hat & Habove).
    destruct (here observations_fractional_hold) as [Hlow [Hhigh _]]; [lra|].
    assert (Hgap : D i == a (i + 1) - b i) by (eapply gap_is_new; eauto; lia).
    cbv zeta. unfold fractional_bound. split_all; [apply Hlow|..];
      rewrite ?(here weighted_mean_below), ?Hhigh, ?Hbelow, ?Hat, ?Habove, ?Hgap; solve [link Hlinks|ring].
  Qed.

  Theorem case_1c_fractional_holds : (M <= a (i + 1) <= J)%nat ->
    (0 < Pr final below -> M / 2 <= E_given final X below) /\ b i / 2 <= M / 2
    /\ b i + D (i - 1) <= b i + M
    /\ E_given final X above == (M + b i) / 2 /\ a (i + 1) / 2 <= (M + b i) / 2
    /\ 1 / 2 <= bound.
  Proof.
    intros Hrow. lift (M <= a (i + 1))%nat. lift (a (i + 1) <= J)%nat.
    pose proof (links Chains.case_1c_links low ltac:(now split)
                  (less_in_rationals 0 (D (i - 1)) ltac:(lra)) (Qle_refl _)) as Hlinks. read_links Hlinks.
    destruct (here rows_1c_2b) as ([? Hgap] & Hbelow & Hat & Habove); [lia..|].
    destruct (here observations_fractional_hold) as [Hlow [Hhigh _]]; [now rewrite <- Hgap|].
    unfold fractional_bound. split_all; [apply Hlow|..];
      rewrite ?(here weighted_mean_below), ?Hhigh, ?Hbelow, ?Hat, ?Habove, ?Qplus_0_r; link Hlinks.
  Qed.

  Let mean_split := mean_split_at final (b i) (fractional_run_is_distribution bids M n some_parts).

  Lemma mean_after_every_wait : (J <= M)%nat -> (a (i + 1) <= M)%nat -> E final X == M - D i / 2.
  Proof.
    intros HJ Ha. rewrite mean_split. destruct (here rows_2a_2c HJ Ha) as (? & -> & -> & ->).
    destruct (here mean_above) as [-> ->]. rewrite Q.min_r by assumption. ring.
  Qed.

  Theorem case_2a_fractional_holds : (J <= a (i + 1) <= M)%nat ->
    E final X == M - D i / 2 /\ D i <= M /\ M / 2 <= M - D i / 2.
  Proof.
    intros Hrow. lift (J <= a (i + 1))%nat. lift (a (i + 1) <= M)%nat.
    split; [apply mean_after_every_wait; lia|].
    assert (Hgap : D i == a (i + 1) - b i) by (eapply gap_is_new; eauto; lia).
    pose proof (links Chains.case_2a_links ltac:(now split)) as Hlinks. read_links Hlinks.
    rewrite Hgap. split; link Hlinks.
  Qed.

  Theorem case_2b_fractional_holds : (a (i + 1) <= M <= J)%nat ->
    (0 < Pr final below -> M / 2 <= E_given final X below)
    /\ E_given final X above == M - M' / 2 /\ M / 2 <= M - M' / 2
    /\ M / 2 <= E final X.
  Proof.
    intros Hrow. lift (a (i + 1) <= M)%nat. lift (M <= J)%nat.
    pose proof (links Chains.case_2b_links low ltac:(now split)
                  (less_in_rationals 0 (D (i - 1)) ltac:(lra)) (Qle_refl _)) as Hlinks. read_links Hlinks.
    destruct (here rows_1c_2b) as ([? Hgap] & Hbelow & Hat & Habove); [lia..|].
    destruct (here observations_fractional_hold) as [Hlow [Hhigh _]]; [now rewrite <- Hgap|].
    split_all; [apply Hlow|assumption|link Hlinks|].
    rewrite mean_split, (here weighted_mean_below), Hhigh, Hbelow, Hat, Habove, Qmult_0_l, Qplus_0_r.
    link Hlinks.
  Qed.

  Theorem case_2c_fractional_holds : (a (i + 1) <= J <= M)%nat ->
    E final X == M - D i / 2 /\ D i <= M /\ M / 2 <= M - D i / 2.
  Proof.
    intros Hrow. lift (a (i + 1) <= J)%nat. lift (J <= M)%nat.
    split; [apply mean_after_every_wait; lia|].
    replace (D i) with (D (i - 1)) by (pose proof (D_step bids i); lia).
    pose proof (links Chains.case_2c_links ltac:(now split)) as Hlinks. read_links Hlinks.
    split; link Hlinks.
  Qed.

  (** ** The rows cover both cases *)

  Lemma case_1_reaches_half : (M <= a (i + 1))%nat -> 1 / 2 <= bound.
  Proof.
    intros HM. destruct (le_lt_dec J M); [|destruct (le_lt_dec J (a (i + 1)))].
    - destruct case_1a_fractional_holds as (_ & _ & _ & -> & _ & _ & <- & -> & _ & ?); [lia|assumption].
    - destruct case_1b_fractional_holds as (_ & _ & _ & _ & <- & _ & _ & _ & ?); [lia|assumption].
    - apply case_1c_fractional_holds. lia.
  Qed.

  Lemma case_2_reaches_half : (a (i + 1) <= M)%nat -> M / 2 <= E final X.
  Proof.
    intros HM. destruct (le_lt_dec M J); [|destruct (le_lt_dec J (a (i + 1)))].
    - apply case_2b_fractional_holds. lia.
    - destruct case_2a_fractional_holds as (-> & _ & ?); [lia|assumption].
    - destruct case_2c_fractional_holds as (-> & _ & ?); [lia|assumption].
  Qed.
End SixCases.
