(** Where one fractional run ends, in terms of its waits (Lemma 3.2). *)

From Peakwait Require Export Theorems.Fractional.RealWaits.
From Peakwait Require Model.Algorithm Theorems.Runs.

Section Flow.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables (M : nat) (w : list Q).

  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation T := (wait w).
  Notation X := (fractional_X bids w M).

  Let b_le i j (H : (i <= j <= K)%nat) : b i <= b j := proj1 (count_le _ _) (b_monotone bids valid i j H).
  Let b_lt i j (H : (i < j <= K)%nat) : b i < b j := proj1 (count_lt _ _) (b_increasing bids valid i j H).

  (** The run has come to peak j, and is waiting there or on its way on. *)
  Definition ends_at (x : Q) (j : nat) : Prop :=
    (j <= K)%nat /\ b j + T (j - 1) <= M
    /\ (x == b j /\ ((j < K)%nat -> M <= b j + T j)
        \/ (j < K)%nat /\ x == M - T j /\ b j < x <= b (j + 1)).

  Lemma flow_ends ahead : forall i, (i + ahead = K)%nat -> b i + T (i - 1) <= M ->
    exists j, ends_at (flow b T M i ahead) j.
  Proof.
    induction ahead as [|ahead IH]; intros i HK Hcome; cbn [flow]; split_tests.
    - exists i. split; [lia|]. split; [assumption|]. left. split; [reflexivity|lia].
    - exists i. split; [lia|]. split; [assumption|]. now left.
    - exists i. split; [lia|]. split; [assumption|]. right. split; [lia|lra].
    - apply IH; [lia|]. rewrite Nat.add_sub. lra.
  Qed.

  Lemma X_ends : exists j, ends_at X j.
  Proof. apply flow_ends; [reflexivity|apply (count_nonneg M)]. Qed.

  Section InOrder.
    Hypothesis ordered : in_order bids w.

    Lemma wait_nonneg i : (i <= K - 1)%nat -> 0 <= T i.
    Proof. intros. destruct i; [apply Qle_refl|apply (ordered 0%nat); lia]. Qed.

    Lemma fractional_X_bounds : 0 <= X /\ X <= M /\ X <= b K.
    Proof.
      destruct X_ends as (j & Hj & ? & [[? _]|(HK & ? & ?)]); pose proof (count_nonneg (b j)).
      - pose proof (wait_nonneg (j - 1) ltac:(lia)). pose proof (b_le j K ltac:(lia)). lra.
      - pose proof (wait_nonneg j ltac:(lia)). pose proof (b_le (j + 1) K ltac:(lia)). lra.
    Qed.

    (** Peak i is passed only after T_i is discarded ... *)
    Lemma past_the_peak i : (i < K)%nat -> b i < X -> X <= M - T i.
    Proof.
      intros Hi Hpast. destruct X_ends as (j & Hj & ? & [[? _]|(HK & ? & ?)]).
      - destruct (le_lt_dec j i); [pose proof (b_le j i ltac:(lia)); lra|].
        pose proof (ordered i (j - 1)%nat ltac:(lia)). lra.
      - destruct (le_lt_dec i j); [|pose proof (b_le (j + 1) i ltac:(lia)); lra].
        pose proof (ordered i j ltac:(lia)). lra.
    Qed.

    (** ... and no more is until the next peak. *)
    Lemma before_the_peak i : (i < K)%nat -> X < b (i + 1) -> M - T i <= X.
    Proof.
      intros Hi Hbefore. destruct X_ends as (j & Hj & _ & Hend). destruct (le_lt_dec j i).
      - pose proof (ordered j i ltac:(lia)).
        destruct Hend as [[? Hwaiting]|(_ & ? & _)]; [specialize (Hwaiting ltac:(lia))|]; lra.
      - pose proof (b_le (i + 1) j ltac:(lia)). destruct Hend as [[? _]|(_ & _ & ?)]; lra.
    Qed.

    Theorem fractional_X_reaches i x : (i < K)%nat -> b i < x <= b (i + 1) -> x <= X <-> x <= M - T i.
    Proof. intros Hi ?. pose proof (past_the_peak i Hi). pose proof (before_the_peak i Hi). lra. Qed.

    Lemma fractional_X_at_least i (l : nat) :
      (i < K)%nat -> (l <= M)%nat -> (l <= b (i + 1))%nat -> l - T i <= X.
    Proof.
      intros Hi ?%count_le ?%count_le. pose proof (before_the_peak i Hi).
      pose proof (wait_nonneg i ltac:(lia)). lra.
    Qed.

    Lemma fractional_X_first : (M <= b 1)%nat -> X == M.
    Proof.
      intros HM. pose proof fractional_X_bounds. destruct (Nat.eq_dec K 0) as [HK|].
      - apply no_peaks in HK; [|assumption]. rewrite HK in HM. cbn in HM.
        lift (M <= 0)%nat. lra.
      - pose proof (fractional_X_at_least 0 M ltac:(lia) (le_n M) HM). change (T 0) with 0 in *. lra.
    Qed.

    Lemma ends_below_iff i : (1 <= i <= K)%nat -> X < b i <-> M - b i < T (i - 1).
    Proof.
      intros Hi. pose proof (fractional_X_reaches (i - 1) (b i) ltac:(lia)) as Hreach.
      pose proof (b_lt (i - 1) i ltac:(lia)). rewrite Nat.sub_add in Hreach by lia. lra.
    Qed.

    Lemma ends_above_iff i : (i < K)%nat -> b i < X <-> T i < M - b i.
    Proof.
      intros Hi. pose proof (past_the_peak i Hi). pose proof (before_the_peak i Hi).
      pose proof (b_lt i (i + 1) ltac:(lia)). lra.
    Qed.

    Lemma X_when_above i : (i < K)%nat -> (M <= b (i + 1))%nat -> b i < X -> X == M - T i.
    Proof.
      intros Hi HM ?%past_the_peak; [|assumption].
      pose proof (fractional_X_at_least i M Hi (le_n M) HM). lra.
    Qed.

    Lemma short_of_the_peak i : (1 <= i <= K)%nat -> X < b i -> M - T (i - 1) <= X.
    Proof. intros. apply before_the_peak; rewrite ?Nat.sub_add; trivial; lia. Qed.

    Theorem fractional_sold_on_each_side i : (1 <= i < K)%nat -> (M <= b (i + 1))%nat ->
      (X < b i -> M - T (i - 1) <= X) /\ (b i < X -> X == M - T i).
    Proof. split; [apply short_of_the_peak|apply X_when_above]; lia. Qed.

    Theorem lemma_3_2_fractional_holds i : (1 <= i < K)%nat ->
      (X < b i <-> M - b i < T (i - 1))
      /\ (X == b i <-> T (i - 1) <= M - b i /\ M - b i <= T i)
      /\ (b i < X <-> T (i - 1) < M - b i /\ T i < M - b i)
      /\ (b i < X <-> T i < M - b i).
    Proof.
      intros Hi. pose proof (ends_below_iff i ltac:(lia)). pose proof (ends_above_iff i ltac:(lia)).
      pose proof (ordered (i - 1)%nat i ltac:(lia)). split_all; lra.
    Qed.

    (** The state machine, given these waits rounded up, sells X rounded down. *)
    Theorem whole_run_is_floor whole : possible (Algorithm.all_waits bids) whole ->
      (forall i, (i < K)%nat -> entry whole i = ceiling (T i)) ->
      Algorithm.X (Algorithm.replay bids whole M) = floor X.
    Proof.
      intros drawn Hrounded. set (x := Algorithm.X _). pose proof fractional_X_bounds as Hbounds.
      assert (Hsame : forall l : nat, (l <= x)%nat <-> l <= X).
      { intros l. destruct (Nat.eq_dec l 0) as [->|]; [split; [easy|lia]|].
        destruct (locate bids l) as [Hl|(i & Hi & Hl)]; [lia| |].
        - pose proof (Runs.X_at_most_last_peak bids valid whole drawn M).
          lift (b K + 1 <= l)%nat. split; [lia|lra].
        - subst x. rewrite (Runs.X_reaches bids valid whole drawn M i), (fractional_X_reaches i), Hrounded
            by (rewrite <- ?count_lt, <- ?count_le; assumption).
          pose proof (wait_nonneg i ltac:(lia)). destruct (le_lt_dec l M).
          + transitivity (ceiling (T i) <= M - l)%nat; [lia|].
            rewrite ceiling_at_most, count_sub by assumption. lra.
          + lift (M + 1 <= l)%nat. split; [lia|lra]. }
      symmetry. apply floor_is. split; [now apply Hsame|].
      apply Qnot_le_lt. rewrite <- count_succ, <- Hsame. lia.
    Qed.
  End InOrder.

  (** ** Drawn waits *)

  Variable n : nat.
  Hypothesis some_parts : (1 <= n)%nat.
  Hypothesis drawn : possible (real_waits n bids) w.

  Let ordered : in_order bids w := real_waits_in_order n some_parts bids w drawn.

  (** A wait is no longer than the valley before which it was drawn. So it is
      over when the supply reaches the end of that valley. *)
  Lemma wait_is_over i : (i < K)%nat -> (b (i + 1) <= M)%nat -> X <= M - T i.
  Proof.
    induction i as [|i IH]; intros Hi HM.
    - pose proof (fractional_X_bounds ordered). change (T 0) with 0. lra.
    - pose proof (b_monotone bids valid (i + 1) (S i + 1) ltac:(lia)).
      destruct (real_wait_step n some_parts bids w drawn i Hi) as [->|[Hnew Hshort]]; [apply IH; lia|].
      assert (D i < D (S i))%nat by (apply count_lt; lra).
      pose proof (D_step bids (S i) ltac:(lia)) as Hgap. replace (S i - 1)%nat with i in Hgap by lia.
      pose proof (interleaved bids valid (S i) Hi). lift (b (S i) + D (S i) <= M)%nat.
      pose proof (past_the_peak ordered (S i) Hi). lra.
  Qed.

  Lemma X_when_below i : (1 <= i <= K)%nat -> (b i <= M)%nat -> X < b i -> X == M - T (i - 1).
  Proof.
    intros Hi HM Hbelow. apply Qle_antisym; [apply wait_is_over|apply (before_the_peak ordered)];
      rewrite ?Nat.sub_add; trivial; lia.
  Qed.
End Flow.
