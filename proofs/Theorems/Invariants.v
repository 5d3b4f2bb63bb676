(** What holds of every state that the algorithm can reach (Section 2). *)

From Peakwait Require Export Theorems.Runs.
Local Open Scope nat_scope.

Section Invariants.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).

  (** [invariant] without the list of waits. *)
  Lemma reachable M s : possible (run bids M) s ->
    match STATE s with
    | ALLOCATE => 1 <= phase s <= K /\ b (phase s - 1) <= X s < b (phase s) /\ X s < b K
                  /\ Y s = T s /\ T s <= D (phase s - 1)
    | WAIT => X s < b K /\ Y s < T s
    | WAIT_FOR_EVER => X s = b K
    end.
  Proof.
    intros (w & Hw & ->)%run_outcome.
    destruct (invariant_holds bids valid w Hw M) as (_ & j & -> & -> & H). rewrite Nat.add_sub.
    pose proof (wait_at_most_gap bids w j Hw). pose proof (b_monotone bids valid (j + 1) K).
    pose proof (b_increasing bids valid j K). destruct (STATE _); lia.
  Qed.

  Theorem discards_within_wait M s : possible (run bids M) s ->
    X s + Y s = M /\ X s <= b K
    /\ (STATE s = WAIT_FOR_EVER <-> X s = b K) /\ (STATE s <> WAIT_FOR_EVER -> Y s <= T s).
  Proof.
    intros Hs. pose proof (discards_stay_bounded bids valid M s Hs). apply reachable in Hs.
    destruct (STATE s); repeat split; intros; (congruence || lia).
  Qed.

  Theorem waits_only_grow :
    (forall M s next, possible (run bids M) s -> possible (next_copy bids s) next ->
       T s <= T next /\ (STATE s = WAIT_FOR_EVER -> STATE next = WAIT_FOR_EVER))
    /\ (forall w i j, possible (all_waits bids) w -> i <= j < K -> entry w i <= entry w j).
  Proof.
    split; [|apply waits_monotone]. intros M s next Hs Hnext.
    split; [now apply (wait_never_falls bids valid M)|]. intros Hstopped.
    unfold next_copy, arrive, draws, step in Hnext. rewrite Hstopped in Hnext.
    now apply possible_certain in Hnext as ->.
  Qed.
End Invariants.
