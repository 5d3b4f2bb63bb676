(** The prose and the mended pseudocode each follow the model copy by copy. *)

From Peakwait Require Export Model.Pseudocode Theorems.Invariants.

Section Descriptions.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Lemma E_run_last_copy g M : E (run bids (S M)) g == E (run bids M) (fun s => E (next_copy bids s) g).
  Proof.
    unfold run, next_copy. generalize (start K). induction M as [|M IH]; intros s.
    - cbn [run_from]. rewrite E_bind, E_certain. apply E_ext. intros. apply E_certain.
    - cbn [run_from] in *. rewrite 2 E_bind. apply E_ext. intros. apply IH.
  Qed.

  Lemma follows_the_model {A} (one_copy : A -> dist A) (view : state -> A) :
    (forall M s g, possible (run bids M) s ->
       E (one_copy (view s)) g == E (next_copy bids s) (fun next => g (view next))) ->
    forall M g, E (after_copies one_copy (view (start K)) M) g == E (run bids M) (fun s => g (view s)).
  Proof.
    intros Hcopy. induction M as [|M IH]; intros g; [reflexivity|].
    etransitivity; [apply E_bind|]. rewrite E_run_last_copy. etransitivity; [apply IH|].
    apply E_ext. intros s. apply Hcopy.
  Qed.

  (** ** The prose *)

  Lemma prose_wait_is i t g : E (prose_wait bids i t) g == E (next_wait D i t) g.
  Proof.
    pose proof (D_monotone bids i). unfold prose_wait, next_wait. split_tests; try lia;
    rewrite ?E_with_probability; ring.
  Qed.

  Lemma peak_found x i : (1 <= i <= K)%nat -> (b (i - 1) < x <= b i)%nat ->
    find (fun j => x =? b j)%nat (range 1 (K - 1)) = if (x =? b i)%nat && (i <? K)%nat then Some i else None.
  Proof.
    intros Hi Hx. pose proof (find_in_range (fun j => x =? b j)%nat 1 (K - 1)) as Hfind.
    destruct (find _ _) as [j|].
    - destruct Hfind as (Hj & Hpeak%Nat.eqb_eq & _). pose proof (b_monotone bids valid j (i - 1)).
      pose proof (b_increasing bids valid i j). assert (j = i) as -> by lia. split_tests; (reflexivity || lia).
    - generalize (Hfind i). split_tests; trivial. intros Hnone. discriminate Hnone. lia.
  Qed.

  Definition counters_of (s : state) : counters := Counters (X s) (Y s) (T s).

  Lemma prose_law M g : E (prose bids M) g == E (run bids M) (fun s => g (counters_of s)).
  Proof.
    apply (follows_the_model _ counters_of). clear M g. intros M s g Hs%reachable; [|assumption].
    unfold next_copy, arrive, draws, step, prose_copy, counters_of. destruct (STATE s).
    2, 3: split_tests; (reflexivity || lia).
    rewrite (peak_found _ (phase s)) by lia. split_tests; try (reflexivity || lia).
    rewrite !E_bind, prose_wait_is. now apply E_ext.
  Qed.

  (** ** The pseudocode *)

  Variable within : nat -> Q.
  Hypothesis rounds_up : forall t : nat, (1 <= t)%nat -> t - 1 < within t <= t.

  Definition variables_of (s : state) : variables :=
    Vars (STATE s) (phase s) (X s) (Y s) (if (T s =? 0)%nat then 0 else within (T s)).

  Lemma line_15_rounds_up (t y : nat) : (1 <= t)%nat -> (within t <=? y) = (t <=? y)%nat.
  Proof.
    intros Ht%rounds_up. split_tests; trivial; [lift (t <= y)%nat|lift (y + 1 <= t)%nat]; lra.
  Qed.

  Lemma pseudocode_law M g :
    E (mended_pseudocode bids within M) g == E (run bids M) (fun s => g (variables_of s)).
  Proof.
    apply (follows_the_model _ variables_of). clear M g. intros M s g Hs%reachable; [|assumption].
    unfold next_copy, arrive, draws, step, pseudocode_copy, variables_of. destruct (STATE s); [| |reflexivity].
    - destruct (Nat.eqb_spec (X s + 1) (b (phase s))); [|reflexivity].
      destruct (Nat.eqb_spec (phase s) K), (Nat.ltb_spec (phase s) K); try (reflexivity || lia).
      cbn [andb]. rewrite E_bind. unfold next_wait. destruct (D (phase s - 1) <? D (phase s))%nat.
      + rewrite !E_with_probability, E_bind, !E_certain. cbn [STATE phase X Y T].
        rewrite (proj2 (Nat.ltb_ge (Y s) (T s))) by lia. apply Qplus_inj_r, Qmult_comp; [reflexivity|].
        apply E_ext. intros t ?%possible_uniform. rewrite !E_certain. cbn [STATE phase X Y T].
        split_tests; (reflexivity || lia).
      + rewrite !E_certain. cbn [STATE phase X Y T]. now rewrite (proj2 (Nat.ltb_ge (Y s) (T s))) by lia.
    - rewrite !E_certain. cbn [STATE phase X Y T].
      now rewrite (proj2 (Nat.eqb_neq (T s) 0)), line_15_rounds_up by lia.
  Qed.

  Theorem descriptions_agree M (g : nat -> nat -> Q) :
    E (mended_pseudocode bids within M) (fun v => g (var_X v) (var_Y v))
      == E (prose bids M) (fun c => g (sold c) (thrown_away c))
    /\ E (prose bids M) (fun c => g (sold c) (thrown_away c)) == E (run bids M) (fun s => g (X s) (Y s)).
  Proof. now rewrite pseudocode_law, prose_law. Qed.
End Descriptions.
