(** The waits, drawn in advance. They have the laws P_i and never decrease, and
    they make the algorithm a random choice among online subroutines. *)

From Peakwait Require Export Theorems.Quota Theorems.Policy.Law.

Section In_advance.
  Context {rule : policy} {is_sound : sound rule}.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation scale := (scale_at rule bids).
  Notation P := (P rule).
  Notation P_before := (P_before rule).
  Notation spans := (spans_at_peak rule bids).

  Lemma quantile_waits_is_distribution count : forall i known,
    (1 <= i)%nat -> (count <= K - i)%nat -> is_span known ->
    is_distribution (quantile_waits spans count i known).
  Proof.
    induction count as [|count IH]; intros i known Hi Hcount Hspan; [apply certain_is_distribution|].
    cbn [quantile_waits]. rewrite spans_at_inner_peak by lia. apply bind_possible_is_distribution.
    - apply draw_wait_is_distribution; [assumption|apply (scale_positive bids valid); lia].
    - intros [t part] [Hpart _]%possible_draw; [|assumption].
      apply bind_is_distribution; [apply IH; (assumption || lia)|intros; apply certain_is_distribution].
  Qed.

  Lemma policy_waits_is_distribution : is_distribution (policy_waits rule bids).
  Proof. exact (quantile_waits_is_distribution (K - 1) 1 _ (le_n _) (le_n _) any_quantile_is_span). Qed.

  Lemma quantile_waits_marginal t j : forall count i known,
    (1 <= i)%nat -> (j < count <= K - i)%nat -> is_span known ->
    Pr (quantile_waits spans count i known) (fun w => nth j w 0 <=? t)%nat
    == chance_up_to (P (scale (i + j)) t) known.
  Proof.
    induction j as [|j IH]; intros [|count] i known Hi Hcount Hspan; try lia.
    all: pose proof (scale_positive bids valid i ltac:(lia)) as Hscale.
    all: unfold Pr, E_on; cbn [quantile_waits]; rewrite spans_at_inner_peak by lia.
    all: rewrite E_bind, <- (draw_keeps_chance known (scale i) Hspan Hscale).
    all: apply E_ext; intros [first part] (Hpart & _ & _ & Hlow & Hhigh)%(possible_draw _ _ Hspan).
    all: rewrite E_bind; cbn [snd].
    - rewrite (E_ext _ _ (fun _ => if (first <=? t)%nat then 1 else 0)) by (intros; now rewrite E_certain).
      rewrite E_constant, Nat.add_0_r by (apply quantile_waits_is_distribution; assumption || lia).
      symmetry. split_tests.
      + apply chance_is_one; [assumption|]. rewrite Hhigh. now apply P_monotone.
      + apply chance_is_zero. rewrite <- Hlow. now apply (P_before_monotone (scale i) Hscale (S t)).
    - replace (i + S j)%nat with (i + 1 + j)%nat by lia. rewrite <- (IH count) by (assumption || lia).
      apply E_ext. intros later _. now rewrite E_certain.
  Qed.

  Theorem wait_has_law_P i t : (1 <= i < K)%nat ->
    Pr (policy_waits rule bids) (fun w => entry w i <=? t)%nat == P (scale i) t.
  Proof.
    intros Hi. rewrite <- (chance_at_start (P (scale i) t)) by now apply P_bounds, scale_positive.
    destruct i as [|j]; [lia|].
    apply (quantile_waits_marginal t j (K - 1) 1); [lia|lia|exact any_quantile_is_span].
  Qed.

  Lemma mean_of_capped_wait i (n : nat) : (1 <= i < K)%nat ->
    E (policy_waits rule bids) (fun w => Nat.min (entry w i) n)
    == n - scale i * G_integral rule (n / scale i).
  Proof.
    intros Hi. induction n as [|n IH].
    - rewrite (E_ext _ _ (fun _ => 0)), (E_constant _ _ policy_waits_is_distribution)
        by (intros; now rewrite Nat.min_0_r).
      change (of_count 0) with 0. unfold Qdiv. rewrite Qmult_0_l, (proj2 at_zero). ring.
    - assert (Hstep : E (policy_waits rule bids) (fun w => Nat.min (entry w i) (S n)) + P (scale i) n
                      == E (policy_waits rule bids) (fun w => Nat.min (entry w i) n) + 1).
      { rewrite <- (wait_has_law_P i n Hi), <- (E_constant _ 1 policy_waits_is_distribution).
        unfold Pr, E_on. rewrite <- !E_add. apply E_ext. intros w _.
        split_tests; [rewrite !Nat.min_l by lia|rewrite !Nat.min_r, count_succ by lia]; ring. }
      unfold Policy.P in Hstep. rewrite Qred_correct, IH in Hstep. rewrite count_succ. lra.
  Qed.

  Theorem mean_wait i : (1 <= i < K)%nat ->
    E (policy_waits rule bids) (fun w => entry w i) == mean_tau rule * scale i.
  Proof.
    intros Hi. pose proof (scale_positive bids valid i Hi) as Hscale. set (n := longest_wait rule (scale i)).
    pose proof policy_waits_is_distribution as proper. set (longer := fun w => negb (entry w i <=? n)%nat).
    assert (Hnever : Pr (policy_waits rule bids) longer + P (scale i) n == 1).
    { rewrite <- (wait_has_law_P i n Hi), <- (E_constant _ 1 proper). unfold Pr, E_on, longer.
      rewrite <- E_add. apply E_ext. intros w _. split_tests; ring. }
    unfold n in Hnever. rewrite P_longest_wait in Hnever by assumption.
    transitivity (E (policy_waits rule bids) (fun w => Nat.min (entry w i) n)
                  + E_on (policy_waits rule bids) (fun w => entry w i - n) longer).
    - unfold E_on, longer. rewrite <- E_add. apply E_ext. intros w _.
      split_tests; [rewrite Nat.min_l by lia|rewrite Nat.min_r by lia]; ring.
    - rewrite <- (Pr_times_E_given _ _ _ proper), mean_of_capped_wait by assumption.
      setoid_replace (Pr (policy_waits rule bids) longer) with 0 by lra.
      rewrite I_after_largest_tau by now apply longest_wait_is_long. field. lra.
  Qed.

  Lemma quantile_waits_sorted count : forall i known last w, (1 <= i)%nat -> (count <= K - i)%nat ->
    is_span known -> (forall j, (i <= j < K)%nat -> P_before (scale j) last <= low known) ->
    possible (quantile_waits spans count i known) w -> Sorted le (last :: w).
  Proof.
    induction count as [|count IH]; intros i known last w Hi Hcount Hspan Hlast.
    { intros ->%possible_certain. auto. }
    cbn [quantile_waits]. rewrite spans_at_inner_peak by lia.
    intros ([t part] & Hdraw & (later & Hlater & ->%possible_certain)%possible_bind)%possible_bind.
    apply (possible_draw _ _ Hspan) in Hdraw as (Hpart & ? & _ & Hlow & ?).
    pose proof (scale_positive bids valid i ltac:(lia)) as Hscale. constructor.
    - apply (IH (i + 1)%nat part); try (assumption || lia). intros j Hj. rewrite <- Hlow.
      destruct t; [reflexivity|]. apply P_antitone.
      split; [assumption|apply (scale_monotone bids valid); lia].
    - constructor. apply Nat.nlt_ge. intros Hshorter%(P_before_monotone (scale i) Hscale).
      cbn [Policy.P_before] in Hshorter. specialize (Hlast i ltac:(lia)). destruct Hpart. lra.
  Qed.

  Theorem waits_are_sorted w : possible (policy_waits rule bids) w -> Sorted le w.
  Proof.
    intros Hw. apply (Sorted_inv (a := 0%nat)), (quantile_waits_sorted (K - 1) 1 any_quantile);
      [lia|lia|exact any_quantile_is_span|reflexivity|exact Hw].
  Qed.

  (** The waits already drawn are [past], and the rest are still to come. *)
  Lemma policy_from_law g M : forall s known past, phase s = S (length past) -> is_span known ->
    E (policy_from K b spans (Policy_state s known) M) (fun last => g (counters last))
    == E (quantile_waits spans (K - phase s) (phase s) known)
         (fun w => g (replay_from K b s (past ++ w) M)).
  Proof.
    induction M as [|M IH]; intros s known past Hphase Hspan.
    - simpl. rewrite E_certain. symmetry.
      apply E_constant, quantile_waits_is_distribution; (assumption || lia).
    - cbn [policy_from]. rewrite E_bind. unfold policy_arrive. cbn [counters quantile].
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

  Theorem policy_run_law M g :
    E (policy_run rule bids M) (fun last => g (counters last))
    == E (policy_waits rule bids) (fun w => g (replay bids w M)).
  Proof. exact (policy_from_law g M (start K) any_quantile [] eq_refl any_quantile_is_span). Qed.
End In_advance.

Theorem ratio_is_attained {rule} {is_sound : sound rule} ratio :
  (forall bids, sorted_positive bids -> forall M, ratio * OPT bids M <= policy_ALG rule bids M) ->
  exists algorithm : list Q -> dist subroutine,
  forall ranked, let bids := map price ranked in sorted_positive bids ->
    is_distribution (algorithm bids)
    /\ (forall x, possible (algorithm bids) x -> online x)
    /\ forall M, ratio * OPT bids M <= E (algorithm bids) (fun x => f bids (x ranked M)).
Proof.
  intros Hratio. exists (fun bids => bind (policy_waits rule bids) (fun waits => certain (section_2 waits))).
  intros ranked bids valid. split_all.
  - apply bind_is_distribution; auto using policy_waits_is_distribution, certain_is_distribution.
  - intros x (waits & _ & ->%possible_certain)%possible_bind. apply section_2_is_online.
  - intros M. rewrite (Hratio bids valid M), E_bind. apply Qle_lteq. right.
    etransitivity; [apply (policy_run_law bids valid M (fun s => f bids (X s)))|].
    apply E_ext. intros waits _. now rewrite E_certain.
Qed.
