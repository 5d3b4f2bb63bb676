(** The waits, drawn in advance. They have the laws P_i and never decrease, and
    they make the algorithm a random choice among online subroutines. *)

From Peakwait Require Export Theorems.Quota Theorems.TwoThirds.Revenue.

Section In_advance.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation A := (A bids).
  Notation spans := (spans_at_peak bids).

  Lemma quantile_waits_is_distribution count : forall i known,
    (1 <= i)%nat -> (count <= K - i)%nat -> is_span known ->
    is_distribution (quantile_waits spans count i known).
  Proof.
    induction count as [|count IH]; intros i known Hi Hcount Hspan; [apply certain_is_distribution|].
    cbn [quantile_waits]. rewrite spans_at_inner_peak by lia. apply bind_possible_is_distribution.
    - apply draw_wait_is_distribution; [assumption|apply (A_positive bids valid); lia].
    - intros [t part] [Hpart _]%possible_draw; [|assumption].
      apply bind_is_distribution; [apply IH; (assumption || lia)|intros; apply certain_is_distribution].
  Qed.

  Lemma two_thirds_waits_is_distribution : is_distribution (two_thirds_waits bids).
  Proof. exact (quantile_waits_is_distribution (K - 1) 1 _ (le_n _) (le_n _) any_quantile_is_span). Qed.

  Lemma quantile_waits_marginal t j : forall count i known,
    (1 <= i)%nat -> (j < count <= K - i)%nat -> is_span known ->
    Pr (quantile_waits spans count i known) (fun w => nth j w 0 <=? t)%nat
    == chance_up_to (P (A (i + j)) t) known.
  Proof.
    induction j as [|j IH]; intros [|count] i known Hi Hcount Hspan; try lia.
    all: pose proof (A_positive bids valid i ltac:(lia)) as HA.
    all: unfold Pr, E_on; cbn [quantile_waits]; rewrite spans_at_inner_peak by lia.
    all: rewrite E_bind, <- (draw_keeps_chance known (A i) Hspan HA).
    all: apply E_ext; intros [first part] (Hpart & _ & _ & Hlow & Hhigh)%(possible_draw _ _ Hspan).
    all: rewrite E_bind; cbn [snd].
    - rewrite (E_ext _ _ (fun _ => if (first <=? t)%nat then 1 else 0)) by (intros; now rewrite E_certain).
      rewrite E_constant, Nat.add_0_r by (apply quantile_waits_is_distribution; assumption || lia).
      symmetry. split_tests.
      + apply chance_is_one; [assumption|]. rewrite Hhigh. now apply P_monotone.
      + apply chance_is_zero. rewrite <- Hlow. now apply (P_before_monotone (A i) HA (S t)).
    - replace (i + S j)%nat with (i + 1 + j)%nat by lia. rewrite <- (IH count) by (assumption || lia).
      apply E_ext. intros later _. now rewrite E_certain.
  Qed.

  Theorem wait_has_law_P i t : (1 <= i < K)%nat ->
    Pr (two_thirds_waits bids) (fun w => entry w i <=? t)%nat == P (A i) t.
  Proof.
    intros Hi. rewrite <- (chance_at_start (P (A i) t)) by now apply P_bounds, A_positive.
    destruct i as [|j]; [lia|].
    apply (quantile_waits_marginal t j (K - 1) 1); [lia|lia|exact any_quantile_is_span].
  Qed.

  Lemma quantile_waits_sorted count : forall i known last w, (1 <= i)%nat -> (count <= K - i)%nat ->
    is_span known -> (forall j, (i <= j < K)%nat -> P_before (A j) last <= low known) ->
    possible (quantile_waits spans count i known) w -> Sorted le (last :: w).
  Proof.
    induction count as [|count IH]; intros i known last w Hi Hcount Hspan Hlast.
    { intros ->%possible_certain. auto. }
    cbn [quantile_waits]. rewrite spans_at_inner_peak by lia.
    intros ([t part] & Hdraw & (later & Hlater & ->%possible_certain)%possible_bind)%possible_bind.
    apply (possible_draw _ _ Hspan) in Hdraw as (Hpart & ? & _ & Hlow & ?).
    pose proof (A_positive bids valid i ltac:(lia)) as HA. constructor.
    - apply (IH (i + 1)%nat part); try (assumption || lia). intros j Hj. rewrite <- Hlow.
      destruct t; [reflexivity|]. apply P_antitone. split; [assumption|apply (A_monotone bids valid); lia].
    - constructor. apply Nat.nlt_ge. intros Hshorter%(P_before_monotone (A i) HA).
      cbn [P_before] in Hshorter. specialize (Hlast i ltac:(lia)). destruct Hpart. lra.
  Qed.

  Theorem waits_are_sorted w : possible (two_thirds_waits bids) w -> Sorted le w.
  Proof.
    intros Hw. apply (Sorted_inv (a := 0%nat)), (quantile_waits_sorted (K - 1) 1 any_quantile);
      [lia|lia|exact any_quantile_is_span|reflexivity|exact Hw].
  Qed.

  (** The waits already drawn are [past], and the rest are still to come. *)
  Lemma two_thirds_from_law g M : forall s known past, phase s = S (length past) -> is_span known ->
    E (two_thirds_from K b spans (Two_thirds_state s known) M) (fun last => g (counters last))
    == E (quantile_waits spans (K - phase s) (phase s) known)
         (fun w => g (replay_from K b s (past ++ w) M)).
  Proof.
    induction M as [|M IH]; intros s known past Hphase Hspan.
    - simpl. rewrite E_certain. symmetry.
      apply E_constant, quantile_waits_is_distribution; (assumption || lia).
    - cbn [two_thirds_from]. rewrite E_bind. unfold two_thirds_arrive. cbn [counters quantile].
      destruct (draws K b s) eqn:Hdraws.
      + destruct (step_with_draw bids s 0 Hdraws) as [HK _].
        replace (K - phase s)%nat with (S (K - (phase s + 1))) by lia.
        cbn [quantile_waits]. rewrite spans_at_inner_peak, !E_bind by assumption. apply E_ext.
        intros [t part] [Hpart _]%possible_draw; [|assumption].
        destruct (step_with_draw bids s t Hdraws) as (_ & Hnext & _).
        rewrite E_certain, E_bind, (IH _ _ (past ++ [t])), Hnext
          by (assumption || (rewrite app_length; simpl; lia)).
        apply E_ext. intros w _. now rewrite E_certain, replay_next_wait.
      + destruct (step_without_draw bids s (T s) Hdraws) as (_ & Hnext & _).
        rewrite E_certain, (IH _ _ past), Hnext by congruence.
        apply E_ext. intros w _. rewrite replay_first_copy.
        now destruct (step_without_draw bids s (entry (past ++ w) (phase s)) Hdraws) as [-> _].
  Qed.

  Theorem two_thirds_run_law M g :
    E (two_thirds_run bids M) (fun last => g (counters last))
    == E (two_thirds_waits bids) (fun w => g (replay bids w M)).
  Proof. exact (two_thirds_from_law g M (start K) any_quantile [] eq_refl any_quantile_is_span). Qed.
End In_advance.

Theorem two_thirds_is_attained : exists algorithm : list Q -> dist subroutine,
  forall ranked, let bids := map price ranked in sorted_positive bids ->
    is_distribution (algorithm bids)
    /\ (forall x, possible (algorithm bids) x -> online x)
    /\ forall M, 2 / 3 * OPT bids M <= E (algorithm bids) (fun x => f bids (x ranked M)).
Proof.
  exists (fun bids => bind (two_thirds_waits bids) (fun waits => certain (section_2 waits))).
  intros ranked bids valid. split_all.
  - apply bind_is_distribution; auto using two_thirds_waits_is_distribution, certain_is_distribution.
  - intros x (waits & _ & ->%possible_certain)%possible_bind. apply section_2_is_online.
  - intros M. rewrite (two_thirds_competitive bids valid M), E_bind. apply Qle_lteq. right.
    etransitivity; [apply (two_thirds_run_law bids valid M (fun s => f bids (X s)))|].
    apply E_ext. intros waits _. now rewrite E_certain.
Qed.
