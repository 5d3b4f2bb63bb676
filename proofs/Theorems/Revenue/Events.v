(** Bounds on the probability of events. *)

From Peakwait Require Export Model.Revenue Theorems.Expectation.

Lemma at_most_iff x y : (x <=? y) = true <-> x <= y.
Proof. apply Qle_bool_iff. Qed.

Lemma less_iff x y : (x <? y) = true <-> x < y.
Proof. split_tests; split; (easy || lra). Qed.

Section Events.
  Context {A : Type} (d : dist A).
  Hypothesis law : is_distribution d.
  Implicit Types event other : A -> bool.

  Lemma Pr_monotone event other :
    (forall x, event x = true -> other x = true) -> Pr d event <= Pr d other.
  Proof.
    intros H. apply E_le; [assumption|]. intros x _. specialize (H x).
    destruct (event x); [rewrite H by reflexivity|destruct (other x)]; lra.
  Qed.

  Lemma Pr_constant (answer : bool) : Pr d (fun _ => answer) == if answer then 1 else 0.
  Proof. unfold Pr, E_on. now rewrite E_constant. Qed.

  Lemma Pr_not event : Pr d (fun x => negb (event x)) == 1 - Pr d event.
  Proof.
    enough (Pr d (fun x => negb (event x)) + Pr d event == 1) by lra.
    unfold Pr, E_on. rewrite <- E_add. etransitivity; [|apply law].
    apply E_ext. intros x _. destruct (event x); simpl; ring.
  Qed.

  Lemma Pr_or event other : Pr d (fun x => event x || other x) <= Pr d event + Pr d other.
  Proof.
    unfold Pr, E_on. rewrite <- E_add. apply E_le; [assumption|].
    intros x _. destruct (event x), (other x); simpl; lra.
  Qed.

  Lemma union_bound {I} (events : I -> A -> bool) (indices : list I) bound :
    (forall i, In i indices -> Pr d (events i) <= bound) ->
    Pr d (fun x => existsb (fun i => events i x) indices) <= length indices * bound.
  Proof.
    induction indices as [|i rest IH]; intros H; cbn [existsb length].
    - rewrite Pr_constant. change (of_count 0) with 0. lra.
    - rewrite Pr_or, count_succ. pose proof (H i (in_eq _ _)).
      specialize (IH (fun j Hj => H j (in_cons _ _ _ Hj))). lra.
  Qed.

  Lemma markov event g level :
    (forall x, 0 <= g x) -> (forall x, event x = true -> level <= g x) -> Pr d event * level <= E d g.
  Proof.
    intros Hnonneg Hlevel. unfold Pr, E_on. rewrite <- E_times. apply E_le; [assumption|].
    intros x _. specialize (Hnonneg x). specialize (Hlevel x).
    destruct (event x); [specialize (Hlevel eq_refl)|]; lra.
  Qed.
End Events.
