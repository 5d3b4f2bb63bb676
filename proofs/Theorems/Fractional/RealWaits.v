(** The real-valued waits: T_i is uniform on [0, D_i], and is either T_(i-1) or
    longer than D_(i-1). *)

From Peakwait Require Export Theorems.Fractional.Intervals Theorems.CriticalPoints.

Section Waits.
  Variable n : nat.
  Hypothesis some_parts : (1 <= n)%nat.
  Variable bids : list Q.

  Notation K := (K bids).
  Notation D := (D bids).
  Notation next_wait := (next_real_wait n D).
  Notation waits_from := (real_waits_from n D).
  Notation waits := (real_waits n bids).

  Lemma next_real_wait_is_distribution i t : is_distribution (next_wait i t).
  Proof.
    unfold next_real_wait. split_tests; [|apply certain_is_distribution].
    apply with_probability_is_distribution;
      [|now apply interval_is_distribution|apply certain_is_distribution].
    lift (D (i - 1) + 1 <= D i)%nat. pose proof (count_nonneg (D (i - 1))).
    pose proof (div_times (D (i - 1)) (D i) ltac:(lra)). nra.
  Qed.

  Lemma real_waits_from_is_distribution count : forall i t, is_distribution (waits_from count i t).
  Proof.
    induction count; intros; simpl;
      auto using bind_is_distribution, certain_is_distribution, next_real_wait_is_distribution.
  Qed.

  Lemma real_waits_is_distribution : is_distribution waits.
  Proof. apply real_waits_from_is_distribution. Qed.

  (** ** The lists that can be drawn *)

  Definition kept_or_redrawn (i : nat) (old new : Q) : Prop := new = old \/ D (i - 1) < new < D i.

  Lemma possible_next_real_wait i t t' : possible (next_wait i t) t' -> kept_or_redrawn i t t'.
  Proof.
    unfold next_real_wait, kept_or_redrawn. split_tests; [|intros ->%possible_certain; auto].
    intros [?%possible_interval|[->%possible_certain _]]%possible_with_probability; auto.
  Qed.

  Lemma possible_real_waits_from count : forall i t w, possible (waits_from count i t) w ->
    forall j, (j < count)%nat -> kept_or_redrawn (i + j) (nth j (t :: w) 0) (nth j w 0).
  Proof.
    induction count as [|count IH]; intros i t w Hw j Hj; [lia|]. simpl in Hw.
    apply possible_bind in Hw as (t' & Ht' & (later & Hlater & ->)%possible_image).
    destruct j as [|j].
    - rewrite Nat.add_0_r. now apply possible_next_real_wait.
    - replace (i + S j)%nat with (i + 1 + j)%nat by lia. apply (IH _ t' later Hlater). lia.
  Qed.

  Section Drawn.
    Variable w : list Q.
    Hypothesis drawn : possible waits w.

    Lemma real_wait_step i : (S i < K)%nat -> wait w (S i) = wait w i \/ D i < wait w (S i) < D (S i).
    Proof.
      intros Hi. rewrite <- (Nat.sub_0_r i) at 3. apply (possible_real_waits_from _ 1 0 w drawn i). lia.
    Qed.

    Lemma real_wait_bounds i : (i < K)%nat -> 0 <= wait w i <= D i.
    Proof.
      induction i as [|i IH]; intros Hi; [now split|]. specialize (IH ltac:(lia)).
      pose proof (D_monotone bids (S i)) as Hmono%count_le. replace (S i - 1)%nat with i in * by lia.
      destruct (real_wait_step i Hi) as [->|]; lra.
    Qed.

    Lemma real_waits_in_order : in_order bids w.
    Proof.
      intros i j [Hij HK]. induction Hij as [|j Hij IH]; [lra|]. rewrite IH by lia.
      pose proof (real_wait_bounds j ltac:(lia)). destruct (real_wait_step j HK) as [->|]; lra.
    Qed.
  End Drawn.

  (** ** Uniformity *)

  (** The law of T_i alone. *)
  Fixpoint real_wait_law (i : nat) : dist Q :=
    match i with
    | O => certain 0
    | S before => bind (real_wait_law before) (next_wait i)
    end.

  Lemma real_wait_law_is_distribution i : is_distribution (real_wait_law i).
  Proof.
    induction i; simpl;
      auto using bind_is_distribution, certain_is_distribution, next_real_wait_is_distribution.
  Qed.

  (** Keeping T with probability D_(i-1)/D_i thins the old density to 1/D_i,
      which is that of the new values. Multiplying by D_i covers D_0 = 0. *)
  Lemma real_wait_law_uniform g i : E (real_wait_law i) g * D i == integral n g 0 (D i).
  Proof.
    induction i as [|i IH]; [apply Qmult_0_r|].
    cbn [real_wait_law]. rewrite E_bind. unfold next_real_wait. pose proof (D_monotone bids (S i)).
    replace (S i - 1)%nat with i in * by lia. split_tests.
    - rewrite (E_ext _ _ (fun t => (1 - D i / D (S i)) * E (interval n (D i) (D (S i))) g
                                  + g t * (D i / D (S i))))
        by (intros; rewrite E_with_probability, E_certain; ring).
      rewrite E_add, E_constant, E_times, E_interval by auto using real_wait_law_is_distribution.
      rewrite (integral_split n g (D i) (D (S i))), <- IH by assumption.
      lift (D i + 1 <= D (S i))%nat. pose proof (count_nonneg (D i)). field. lra.
    - replace (D (S i)) with (D i) by lia. rewrite <- IH.
      now rewrite (E_ext _ _ g) by (intros; apply E_certain).
  Qed.

  Lemma real_waits_from_marginal g j : forall count i, (j <= count)%nat ->
    E (real_wait_law i) (fun t => E (waits_from count (i + 1) t) (fun w => g (nth j (t :: w) 0)))
    == E (real_wait_law (i + j)) g.
  Proof.
    induction j as [|j IH]; intros count i Hj.
    - rewrite Nat.add_0_r. apply E_ext. intros t _.
      apply (E_constant _ (g t)), real_waits_from_is_distribution.
    - destruct count as [|count]; [lia|].
      rewrite <- (Nat.add_succ_comm i j), <- (IH count (S i)) by lia. cbn [real_wait_law real_waits_from].
      rewrite E_bind. apply E_ext. intros t _. rewrite E_bind, (Nat.add_1_r i).
      apply E_ext. intros t' _. now rewrite E_image.
  Qed.

  Lemma E_real_wait_marginal g i : (i < K)%nat -> E waits (fun w => g (wait w i)) == E (real_wait_law i) g.
  Proof.
    intros. rewrite <- (real_waits_from_marginal g i (K - 1) 0) by lia.
    cbn [real_wait_law]. now rewrite E_certain.
  Qed.

  Lemma E_real_wait g i : (i < K)%nat -> (1 <= D i)%nat ->
    E waits (fun w => g (wait w i)) == integral n g 0 (D i) / D i.
  Proof.
    intros. lift (1 <= D i)%nat. rewrite E_real_wait_marginal, <- real_wait_law_uniform by assumption.
    field. lra.
  Qed.

  Theorem real_wait_is_uniform : sorted_positive bids -> forall i g, (1 <= i < K)%nat ->
    E waits (fun w => g (wait w i)) == E (interval n 0 (D i)) g.
  Proof.
    intros valid i g Hi. pose proof (D_pos bids valid i Hi). lift (1 <= D i)%nat.
    rewrite E_real_wait, E_interval by lia. change (of_count 0) with 0. field. lra.
  Qed.

  (** ** The three means that Section 3 needs *)

  Lemma E_wait_affine c slope i :
    (i < K)%nat -> E waits (fun w => c + slope * wait w i) == c + slope * D i / 2.
  Proof.
    intros Hi. destruct (Nat.eq_dec (D i) 0) as [Hzero|].
    - rewrite (E_ext _ _ (fun _ => c)), E_constant, Hzero; [|apply real_waits_is_distribution|].
      + change (of_count 0) with 0. field.
      + intros w Hw. pose proof (real_wait_bounds w Hw i Hi) as H. rewrite Hzero in H.
        change (of_count 0) with 0 in H. setoid_replace (wait w i) with 0 by lra. ring.
    - lift (1 <= D i)%nat. rewrite (E_real_wait (fun t => c + slope * t)) by lia.
      rewrite (integral_affine n some_parts _ c slope 0) by (easy || lia).
      change (integral _ _ 0 0) with 0. change (of_count 0) with 0. field. lra.
  Qed.

  Lemma E_short_wait c slope (cut : Q) (m i : nat) : (i < K)%nat -> (1 <= D i)%nat -> cut == m ->
    E_on waits (fun w => c + slope * wait w i) (fun w => less_than cut (wait w i))
    == Qmin cut (D i) / D i * (c + slope * Qmin cut (D i) / 2).
  Proof.
    intros Hi HD Hcut. lift (1 <= D i)%nat. unfold E_on, less_than.
    rewrite (E_real_wait (fun t => if t <? cut then c + slope * t else 0)) by assumption.
    destruct (le_lt_dec m (D i)) as [Hm|Hm]; [lift (m <= D i)%nat|lift (D i <= m)%nat].
    - rewrite (integral_affine n some_parts _ 0 0 m), (integral_affine n some_parts _ c slope 0)
        by (lia || (intros; split_tests; lra)).
      rewrite Q.min_l, Hcut by lra. change (integral _ _ 0 0) with 0. change (of_count 0) with 0. field. lra.
    - rewrite (integral_affine n some_parts _ c slope 0) by (lia || (intros; split_tests; lra)).
      rewrite Q.min_r by lra. change (integral _ _ 0 0) with 0. change (of_count 0) with 0. field. lra.
  Qed.

  Lemma E_long_wait c slope (cut : Q) (m i : nat) : (i < K)%nat -> (1 <= m <= D i)%nat -> cut == m ->
    E_on waits (fun w => c + slope * wait w i) (fun w => more_than cut (wait w i))
    == (1 - cut / D i) * (c + slope * (cut + D i) / 2).
  Proof.
    intros Hi Hm Hcut. lift (1 <= D i)%nat. unfold E_on, more_than.
    rewrite (E_real_wait (fun t => if cut <? t then c + slope * t else 0)) by lia.
    rewrite (integral_affine n some_parts _ c slope m), (integral_affine n some_parts _ 0 0 0)
      by (lia || (intros; split_tests; lra)).
    rewrite Hcut. change (integral _ _ 0 0) with 0. field. lra.
  Qed.
End Waits.
