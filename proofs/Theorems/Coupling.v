(** Tossing the coins as the copies arrive is the same as tossing them all in
    advance. This is what lets Section 3 speak of T_i in every run. *)

From Peakwait Require Export Theorems.Waits.

Section Coupling.
  Variable bids : list Q.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Lemma run_from_is_distribution M : forall s, is_distribution (run_from K b D s M).
  Proof.
    induction M; intros s; simpl; [apply certain_is_distribution|].
    apply bind_is_distribution; [|assumption]. unfold arrive.
    destruct (draws K b s);
      auto using bind_is_distribution, certain_is_distribution, next_wait_is_distribution.
  Qed.

  Theorem run_has_total_weight_one M : is_distribution (run bids M).
  Proof. apply run_from_is_distribution. Qed.

  Lemma replay_first_copy s w M :
    replay_from K b s w (S M) = replay_from K b (step K b s (entry w (phase s))) w M.
  Proof. unfold replay_from. induction M as [|M IH]; [reflexivity|]. simpl in *. now rewrite IH. Qed.

  Lemma step_with_draw s t : draws K b s = true ->
    (phase s < K)%nat /\ phase (step K b s t) = (phase s + 1)%nat /\ T (step K b s t) = t.
  Proof. unfold draws, step. destruct (STATE s); try discriminate. now split_tests. Qed.

  Lemma step_without_draw s t : draws K b s = false ->
    step K b s t = step K b s (T s) /\ phase (step K b s t) = phase s /\ T (step K b s t) = T s.
  Proof.
    unfold draws, step. destruct (STATE s); try easy.
    now destruct (X s + 1 =? b (phase s))%nat, (phase s <? K)%nat.
  Qed.

  (** The waits already drawn are [past], and the rest are still to come. *)
  Lemma replay_next_wait s past t later M : phase s = S (length past) ->
    replay_from K b s (past ++ t :: later) (S M)
    = replay_from K b (step K b s t) ((past ++ [t]) ++ later) M.
  Proof.
    intros Hphase. rewrite replay_first_copy, Hphase, <- app_assoc. unfold entry. simpl.
    now rewrite nth_middle.
  Qed.

  Notation future s := (waits_from D (K - phase s) (phase s) (T s)).

  Lemma run_from_law g M : forall s past, phase s = S (length past) ->
    E (run_from K b D s M) g == E (future s) (fun w => g (replay_from K b s (past ++ w) M)).
  Proof.
    induction M as [|M IH]; intros s past Hphase.
    - simpl. rewrite E_certain. symmetry. apply E_constant, waits_from_is_distribution.
    - cbn [run_from]. rewrite E_bind. unfold arrive. destruct (draws K b s) eqn:Hdraws.
      + destruct (step_with_draw s 0 Hdraws) as [HK _].
        replace (K - phase s)%nat with (S (K - (phase s + 1))) by lia.
        rewrite E_bind, E_waits_from. apply E_ext. intros t _.
        destruct (step_with_draw s t Hdraws) as (_ & Hnext & HT).
        rewrite E_certain, (IH _ (past ++ [t])), Hnext, HT by (rewrite app_length; simpl; lia).
        apply E_ext. intros w _. now rewrite replay_next_wait.
      + destruct (step_without_draw s (T s) Hdraws) as (_ & Hnext & HT).
        rewrite E_certain, (IH _ past), Hnext, HT by congruence.
        apply E_ext. intros w _. rewrite replay_first_copy.
        now destruct (step_without_draw s (entry (past ++ w) (phase s)) Hdraws) as [-> _].
  Qed.

  Theorem run_law M g : E (run bids M) g == E (all_waits bids) (fun w => g (replay bids w M)).
  Proof. now apply (run_from_law g M (start K) []). Qed.

  Lemma run_from_outcome M : forall s past last, phase s = S (length past) ->
    possible (run_from K b D s M) last ->
    exists w, possible (future s) w /\ last = replay_from K b s (past ++ w) M.
  Proof.
    induction M as [|M IH]; intros s past last Hphase.
    - intros ->%possible_certain.
      destruct (some_outcome_possible (future s)) as [w ?]; [apply waits_from_is_distribution|eauto].
    - intros (next & Harrive & Hrest)%possible_bind. unfold arrive in Harrive.
      destruct (draws K b s) eqn:Hdraws.
      + apply possible_bind in Harrive as (t & Ht & ->%possible_certain).
        destruct (step_with_draw s t Hdraws) as (HK & Hnext & HT).
        apply (IH _ (past ++ [t])) in Hrest as (w & Hw & ->); [|rewrite app_length; simpl; lia].
        exists (t :: w). rewrite replay_next_wait by assumption. split; [|reflexivity].
        replace (K - phase s)%nat with (S (K - (phase s + 1))) by lia. rewrite Hnext, HT in Hw.
        apply possible_bind. exists t. split; [assumption|].
        apply possible_bind. exists w. now rewrite possible_certain.
      + apply possible_certain in Harrive as ->.
        destruct (step_without_draw s (T s) Hdraws) as (_ & Hnext & HT).
        apply (IH _ past) in Hrest as (w & Hw & ->); [|congruence].
        exists w. rewrite Hnext, HT in Hw. rewrite replay_first_copy.
        now destruct (step_without_draw s (entry (past ++ w) (phase s)) Hdraws) as [-> _].
  Qed.

  Lemma run_outcome M s :
    possible (run bids M) s -> exists w, possible (all_waits bids) w /\ s = replay bids w M.
  Proof. now apply (run_from_outcome M (start K) []). Qed.
End Coupling.
