(** The law of the number sold: Pr[X >= y] = P_i(M - y) for b_i < y <= b_(i+1).

    A run has sold y copies exactly if its quantile is at most P_i(M - y), and
    no copy changes the expected chance of that. *)

From Peakwait Require Export Theorems.Coupling Theorems.Policy.Draws Theorems.CriticalPoints.

Lemma spans_at_inner_peak rule bids i :
  (i < K bids)%nat -> spans_at_peak rule bids i = wait_spans rule (scale_at rule bids i).
Proof.
  intros Hi. unfold spans_at_peak. cbv zeta. set (spans := fun i => wait_spans rule _).
  now rewrite (nth_indep _ [] (spans 0%nat)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
Qed.

Section Law.
  Context {rule : policy} {is_sound : sound rule}.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation scale := (scale_at rule bids).
  Notation P := (P rule).
  Notation P_before := (P_before rule).
  Notation arrive := (policy_arrive K b (spans_at_peak rule bids)).
  Notation from := (policy_from K b (spans_at_peak rule bids)).

  (** ** The counters *)

  (** The machine is climbing from peak j, or waiting at it, or has stopped. *)
  Definition on_course (s : state) : Prop := let j := (phase s - 1)%nat in
    (1 <= phase s /\ (X s < b 1 -> Y s = 0) /\
     match STATE s with
     | ALLOCATE => j < K /\ b j <= X s < b (phase s) /\ T s <= Y s
     | WAIT => 1 <= j < K /\ X s = b j /\ Y s < T s
     | WAIT_FOR_EVER => X s = b K /\ b 1 <= b K
     end)%nat.

  Lemma start_on_course : on_course (start K).
  Proof.
    unfold on_course. cbn [start STATE phase T X Y Nat.sub].
    pose proof (b_increasing bids valid 0 1). rewrite b_zero in *.
    destruct (Nat.eqb_spec K 0) as [Hnone|]; [|lia]. apply no_peaks in Hnone as ->; [|assumption]. cbn. lia.
  Qed.

  Lemma step_on_course s t : on_course s -> on_course (step K b s t).
  Proof.
    unfold on_course, step. intros (Hphase & Hfirst & Hmode).
    pose proof (b_increasing bids valid (phase s - 1) (phase s)).
    pose proof (b_increasing bids valid (phase s) (phase s + 1)).
    pose proof (b_monotone bids valid 1 (phase s - 1)). pose proof (b_monotone bids valid 1 K).
    destruct (STATE s); split_tests; cbn [STATE phase T X Y]; rewrite ?Nat.add_sub; try lia.
    replace K with (phase s) in * by lia. lia.
  Qed.

  Lemma step_counts s t : let next := step K b s t in
    match STATE s with
    | ALLOCATE => X next = S (X s) /\ Y next = Y s
    | _ => X next = X s /\ Y next = S (Y s)
    end.
  Proof. unfold step. destruct (STATE s); split_tests; simpl; lia. Qed.

  (** ** The quantile *)

  (** It gives the wait that was drawn last. *)
  Definition fits_wait (s : state) (known : span) : Prop := let j := (phase s - 1)%nat in
    (1 <= j)%nat -> P_before (scale j) (T s) <= low known /\ high known <= P (scale j) (T s).

  (** It has T_i <= Y if peak i is passed, and T_i >= Y if the next peak is not reached. *)
  Definition fits_counts (s : state) (known : span) : Prop := forall i, (1 <= i < K)%nat ->
    ((b i < X s)%nat -> high known <= P (scale i) (Y s))
    /\ ((X s < b (i + 1))%nat -> P_before (scale i) (Y s) <= low known).

  Lemma step_fits_counts s t known :
    on_course s -> fits_wait s known -> fits_counts s known -> fits_counts (step K b s t) known.
  Proof.
    intros (Hphase & _ & Hmode) Hwait Hcounts i Hi. destruct (Hcounts i Hi) as [Hpassed Hshort].
    pose proof (scale_positive bids valid i Hi) as Hscale.
    unfold fits_wait in Hwait. set (j := (phase s - 1)%nat) in *.
    pose proof (step_counts s t) as Hstep. destruct (STATE s); destruct Hstep as [-> ->]; split; intros HX.
    - destruct (Nat.eq_dec (b i) (X s)); [|apply Hpassed; lia].
      pose proof (b_increasing bids valid i j). pose proof (b_monotone bids valid (phase s) i).
      replace j with i in * by lia. destruct Hwait as [_ ->]; [lia|]. now apply P_monotone.
    - apply Hshort. lia.
    - rewrite (Hpassed HX). apply P_monotone; auto.
    - pose proof (b_monotone bids valid (i + 1) j). destruct Hwait as [<- _]; [lia|].
      pose proof (scale_positive bids valid j ltac:(lia)).
      rewrite <- (P_before_monotone (scale j) ltac:(assumption) (S (Y s)) (T s)) by lia.
      apply P_antitone. split; [assumption|apply (scale_monotone bids valid); lia].
    - rewrite (Hpassed HX). apply P_monotone; auto.
    - pose proof (b_monotone bids valid (i + 1) K). lia.
  Qed.

  (** ** Runs *)

  Definition reachable (copies : nat) (now : policy_state) : Prop :=
    let (s, known) := now in
    (X s + Y s = copies)%nat /\ on_course s /\ is_span known /\ fits_wait s known /\ fits_counts s known.

  Lemma start_reachable : reachable 0 (Policy_state (start K) any_quantile).
  Proof.
    cbn [reachable]. split_all; [reflexivity|apply start_on_course|easy|intros H; cbn in H; lia|].
    intros i Hi. split; [cbn [start X]; lia|easy].
  Qed.

  Lemma draws_at_inner_peak s : on_course s -> draws K b s = true ->
    spans_at_peak rule bids (phase s) = wait_spans rule (scale (phase s)) /\ 0 < scale (phase s).
  Proof.
    intros [Hphase _] Hdraws. destruct (step_with_draw bids s 0 Hdraws).
    split; [apply spans_at_inner_peak|apply (scale_positive bids valid)]; lia.
  Qed.

  Lemma arrive_reachable copies now next :
    reachable copies now -> possible (arrive now) next -> reachable (S copies) next.
  Proof.
    destruct now as [s known]. intros (Hsum & Hcourse & Hspan & Hwait & Hcounts).
    assert (Hcopies : forall t, (X (step K b s t) + Y (step K b s t) = S copies)%nat).
    { intros t. pose proof (step_counts s t) as Hstep. cbv zeta in Hstep. destruct (STATE s); lia. }
    unfold policy_arrive. cbn [counters quantile]. destruct (draws K b s) eqn:Hdraws.
    - destruct (draws_at_inner_peak s Hcourse Hdraws) as [-> _].
      intros ([t part] & Hpart & ->%possible_certain)%possible_bind.
      apply possible_draw in Hpart as (? & Hlow & Hhigh & ?); [|assumption].
      cbn [reachable]. split_all; auto using step_on_course.
      + unfold fits_wait. destruct (step_with_draw bids s t Hdraws) as (_ & -> & ->). now rewrite Nat.add_sub.
      + intros i Hi. rewrite Hhigh, <- Hlow. now apply step_fits_counts.
    - intros ->%possible_certain. cbn [reachable]. split_all; auto using step_on_course, step_fits_counts.
      unfold fits_wait. now destruct (step_without_draw bids s (T s) Hdraws) as (_ & -> & ->).
  Qed.

  Lemma arrive_is_distribution copies now : reachable copies now -> is_distribution (arrive now).
  Proof.
    destruct now as [s known]. intros (_ & Hcourse & Hspan & _).
    unfold policy_arrive. cbn [counters quantile].
    destruct (draws K b s) eqn:Hdraws; [|apply certain_is_distribution].
    destruct (draws_at_inner_peak s Hcourse Hdraws) as [-> Hscale].
    apply bind_is_distribution; [exact (draw_wait_is_distribution _ _ Hspan Hscale)|].
    intros [t part]. apply certain_is_distribution.
  Qed.

  Lemma arrive_keeps_chance q copies now : reachable copies now ->
    E (arrive now) (fun next => chance_up_to q (quantile next)) == chance_up_to q (quantile now).
  Proof.
    destruct now as [s known]. intros (_ & Hcourse & Hspan & _).
    unfold policy_arrive. cbn [counters quantile].
    destruct (draws K b s) eqn:Hdraws; [|now rewrite E_certain].
    destruct (draws_at_inner_peak s Hcourse Hdraws) as [-> Hscale].
    rewrite E_bind, <- (draw_keeps_chance known _ Hspan Hscale).
    apply E_ext. intros [t part] _. now rewrite E_certain.
  Qed.

  Lemma from_reachable M : forall copies now last,
    reachable copies now -> possible (from now M) last -> reachable (copies + M) last.
  Proof.
    induction M as [|M IH]; intros copies now last Hnow.
    - intros ->%possible_certain. now rewrite Nat.add_0_r.
    - intros (next & ? & ?)%possible_bind. rewrite <- Nat.add_succ_comm. eauto using arrive_reachable.
  Qed.

  Lemma from_is_distribution M : forall copies now, reachable copies now -> is_distribution (from now M).
  Proof.
    induction M as [|M IH]; intros copies now Hnow; [apply certain_is_distribution|].
    apply bind_possible_is_distribution; eauto using arrive_is_distribution, arrive_reachable.
  Qed.

  Lemma from_keeps_chance q M : forall copies now, reachable copies now ->
    E (from now M) (fun last => chance_up_to q (quantile last)) == chance_up_to q (quantile now).
  Proof.
    induction M as [|M IH]; intros copies now Hnow; [simpl; now rewrite E_certain|].
    cbn [policy_from]. rewrite E_bind, <- (arrive_keeps_chance q copies now Hnow).
    apply E_ext. eauto using arrive_reachable.
  Qed.

  Lemma run_reachable M last : possible (policy_run rule bids M) last -> reachable M last.
  Proof. apply (from_reachable M 0), start_reachable. Qed.

  Theorem policy_run_is_distribution M : is_distribution (policy_run rule bids M).
  Proof. apply (from_is_distribution M 0), start_reachable. Qed.

  Lemma sold_bounds M last : possible (policy_run rule bids M) last ->
    (Nat.min M (b 1) <= copies_sold last <= Nat.min M (b K))%nat.
  Proof.
    destruct last as [s known]. intros (Hsum & (Hphase & Hfirst & Hmode) & _)%run_reachable.
    pose proof (b_monotone bids valid (phase s) K). pose proof (b_monotone bids valid (phase s - 1) K).
    unfold copies_sold. cbn [counters]. destruct (STATE s); lia.
  Qed.

  Theorem chance_of_selling M i y : (1 <= i < K)%nat -> (b i < y <= b (i + 1))%nat -> (y <= M)%nat ->
    Pr (policy_run rule bids M) (fun last => y <=? copies_sold last)%nat == P (scale i) (M - y).
  Proof.
    intros Hi Hy HM. pose proof (scale_positive bids valid i Hi) as Hscale.
    rewrite <- (chance_at_start (P (scale i) (M - y))) by now apply P_bounds.
    rewrite <- (from_keeps_chance _ M 0 _ start_reachable).
    apply E_ext. intros [s known] (Hsum & _ & Hspan & _ & Hcounts)%run_reachable.
    destruct (Hcounts i Hi) as [Hpassed Hshort]. unfold copies_sold. cbn [counters quantile].
    symmetry. split_tests.
    - apply chance_is_one; [assumption|]. rewrite Hpassed by lia. apply P_monotone; [assumption|lia].
    - apply chance_is_zero. rewrite <- Hshort by lia.
      apply (P_before_monotone (scale i) Hscale (S (M - y))). lia.
  Qed.
End Law.

(** The listed law is that of the runs. *)
Theorem listed_law rule bids M x : (x <= M)%nat ->
  nth x (policy_law rule bids M) 0 == Pr (policy_run rule bids M) (fun last => copies_sold last =? x)%nat.
Proof.
  intros Hx. unfold policy_law. cbv zeta. set (chance := fun x : nat => Qred _).
  rewrite (nth_indep _ 0 (chance 0%nat)) by (rewrite map_length, range_length; lia).
  unfold range. rewrite map_nth, seq_nth by lia. unfold chance. rewrite Qred_correct. clear chance.
  unfold Pr, E_on, E. induction (policy_run rule bids M) as [|[w last] rest IH]; [reflexivity|].
  simpl in *. rewrite <- IH. split_tests; simpl; ring.
Qed.
