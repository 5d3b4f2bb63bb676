(** Where one run stands after M copies, in terms of its waits (Lemma 3.2). *)

From Peakwait Require Export Theorems.Coupling.
Local Open Scope nat_scope.

Section Runs.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Section OneRun.
    Variable w : list nat.
    Hypothesis drawn : possible (all_waits bids) w.

    Notation T_ := (entry w).
    Notation after := (replay bids w).

    (** The machine is climbing from peak j, or waiting at it. *)
    Definition invariant (M : nat) (s : state) : Prop :=
      X s + Y s = M /\ exists j, phase s = j + 1 /\ T s = T_ j /\
      match STATE s with
      | ALLOCATE => j < K /\ b j <= X s < b (j + 1) /\ Y s = T_ j
      | WAIT => 1 <= j < K /\ X s = b j /\ T_ (j - 1) <= Y s < T_ j
      | WAIT_FOR_EVER => j = K - 1 /\ X s = b K /\ T_ j <= Y s
      end.

    Lemma invariant_start : invariant 0 (start K).
    Proof.
      split; [reflexivity|]. exists 0. pose proof (b_increasing bids valid 0 1).
      cbn [start STATE phase T X Y Nat.add]. rewrite b_zero in *.
      destruct (Nat.eqb_spec K 0) as [->|]; split_all; trivial; lia.
    Qed.

    Lemma invariant_step M s : invariant M s -> invariant (S M) (step K b s (T_ (phase s))).
    Proof.
      intros (Hsum & j & Hphase & HT & Hmode). unfold step, invariant. rewrite Hphase, HT.
      destruct (STATE s).
      - destruct (Nat.eqb_spec (X s + 1) (b (j + 1))); [destruct (Nat.ltb_spec (j + 1) K)|];
          cbn [STATE phase T X Y]; (split; [lia|]).
        + exists (j + 1). rewrite Nat.add_sub.
          pose proof (waits_monotone bids w j (j + 1) drawn).
          pose proof (b_increasing bids valid (j + 1) (j + 1 + 1)). split_tests; lia.
        + exists j. replace K with (j + 1); lia.
        + exists j. lia.
      - cbn [STATE phase T X Y]. split; [lia|]. exists j.
        pose proof (b_increasing bids valid j (j + 1)). split_tests; lia.
      - cbn [STATE phase T X Y]. split; [lia|]. exists j. lia.
    Qed.

    Lemma invariant_holds M : invariant M (after M).
    Proof. induction M; [apply invariant_start|now apply invariant_step]. Qed.

    Lemma X_at_most_supply M : X (after M) <= M.
    Proof. destruct (invariant_holds M). lia. Qed.

    Lemma X_at_most_last_peak M : X (after M) <= b K.
    Proof.
      destruct (invariant_holds M) as (_ & j & _ & _ & H).
      pose proof (b_monotone bids valid j K). pose proof (b_monotone bids valid (j + 1) K).
      destruct (STATE _); lia.
    Qed.

    (** Peak i is passed only after T_i discards ... *)
    Lemma past_peak M i : i < K -> b i < X (after M) -> X (after M) + T_ i <= M.
    Proof.
      intros Hi Hpast. destruct (invariant_holds M) as (Hsum & j & _ & _ & H).
      pose proof (waits_monotone bids w i j drawn). destruct (STATE _).
      - pose proof (b_monotone bids valid (j + 1) i). lia.
      - pose proof (b_monotone bids valid j i). pose proof (waits_monotone bids w i (j - 1) drawn). lia.
      - lia.
    Qed.

    (** ... and there are no more until the next peak. *)
    Lemma before_peak M i : i < K -> X (after M) < b (i + 1) -> M <= X (after M) + T_ i.
    Proof.
      intros Hi Hbefore. destruct (invariant_holds M) as (Hsum & j & _ & _ & H).
      pose proof (waits_monotone bids w j i drawn). pose proof (b_monotone bids valid (i + 1) j).
      pose proof (b_monotone bids valid (i + 1) K). destruct (STATE _); lia.
    Qed.

    Theorem X_reaches M i x : i < K -> b i < x <= b (i + 1) -> x <= X (after M) <-> x + T_ i <= M.
    Proof. pose proof (past_peak M i). pose proof (before_peak M i). lia. Qed.

    Lemma X_at_least M i : i < K -> M <= b (i + 1) -> M <= X (after M) + T_ i.
    Proof. pose proof (before_peak M i). lia. Qed.

    Lemma X_first M : M <= b 1 -> X (after M) = M.
    Proof.
      intros HM. pose proof (X_at_most_supply M). destruct (Nat.eq_dec K 0) as [HK|].
      - apply no_peaks in HK; [|assumption]. rewrite HK in HM. cbn in HM. lia.
      - pose proof (X_at_least M 0). change (T_ 0) with 0 in *. simpl Nat.add in *. lia.
    Qed.

    Lemma X_positive M : 1 <= K -> 1 <= M -> 1 <= X (after M).
    Proof.
      intros HK HM. pose proof (interleaved bids valid 0 HK).
      apply (X_reaches M 0); trivial. rewrite b_zero in *. lia.
    Qed.

    Lemma below_iff M i : 1 <= i <= K -> X (after M) < b i <-> M < b i + T_ (i - 1).
    Proof.
      intros. pose proof (X_reaches M (i - 1) (b i)) as Hreach.
      pose proof (b_increasing bids valid (i - 1) i). rewrite Nat.sub_add in Hreach; lia.
    Qed.

    Lemma below_bound M i : 1 <= i <= K -> X (after M) < b i -> M <= X (after M) + T_ (i - 1).
    Proof. intros. apply before_peak; rewrite ?Nat.sub_add; lia. Qed.

    Lemma above_iff M i : i < K -> b i < X (after M) <-> b i + T_ i < M.
    Proof.
      intros. pose proof (X_reaches M i (b i + 1)). pose proof (interleaved bids valid i). lia.
    Qed.

    Theorem sold_on_each_side M i : 1 <= i < K -> M <= b (i + 1) ->
      (X (after M) < b i -> M - T_ (i - 1) <= X (after M))
      /\ (b i < X (after M) -> X (after M) = M - T_ i).
    Proof.
      intros Hi HM. pose proof (below_bound M i). pose proof (past_peak M i).
      pose proof (X_at_least M i). lia.
    Qed.

    Theorem lemma_3_2_holds M i : 1 <= i < K -> b i < M ->
      let M' := M - b i in
      (X (after M) < b i <-> T_ (i - 1) > M')
      /\ (X (after M) = b i <-> T_ (i - 1) <= M' /\ T_ i >= M')
      /\ (X (after M) > b i <-> T_ (i - 1) < M' /\ T_ i < M')
      /\ (X (after M) > b i <-> T_ i < M').
    Proof.
      intros Hi HM. pose proof (below_iff M i ltac:(lia)). pose proof (above_iff M i ltac:(lia)).
      pose proof (waits_step bids w i drawn Hi). cbv zeta. split_all; lia.
    Qed.
  End OneRun.

  Theorem discards_stay_bounded M s : possible (run bids M) s ->
    X s + Y s = M /\ X s <= b K /\ (X s < b K -> Y s <= T s).
  Proof.
    intros (w & Hw & ->)%run_outcome. pose proof (X_at_most_last_peak w Hw M).
    destruct (invariant_holds w Hw M) as (? & j & _ & ? & ?). destruct (STATE _); lia.
  Qed.

  Theorem wait_never_falls M s next :
    possible (run bids M) s -> possible (next_copy bids s) next -> T s <= T next.
  Proof.
    intros (w & Hw & Hs)%run_outcome. pose proof (invariant_holds w Hw M) as Hinv.
    rewrite <- Hs in Hinv. destruct Hinv as (_ & j & Hphase & HT & _).
    unfold next_copy, arrive. destruct (draws K b s) eqn:Hdraws.
    - intros (t & Ht & ->%possible_certain)%possible_bind.
      destruct (step_with_draw bids s t Hdraws) as (HK & _ & ->).
      apply next_wait_bounds in Ht; [lia|].
      rewrite Hphase, HT, Nat.add_sub. apply wait_at_most_gap; [assumption|lia].
    - intros ->%possible_certain. now destruct (step_without_draw bids s (T s) Hdraws) as (_ & _ & ->).
  Qed.
End Runs.
