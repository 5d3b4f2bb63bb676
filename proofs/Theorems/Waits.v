(** The waits T_1, ..., T_(K-1): each is uniform, and none is below the last. *)

From Peakwait Require Export Model.Algorithm Theorems.Expectation Theorems.CriticalPoints.

Section Waits.
  Variable bids : list Q.

  Notation K := (K bids).
  Notation D := (D bids).

  Lemma next_wait_is_distribution i t : is_distribution (next_wait D i t).
  Proof.
    unfold next_wait. split_tests; [|apply certain_is_distribution].
    apply with_probability_is_distribution;
      [|apply uniform_is_distribution; lia|apply certain_is_distribution].
    lift (D (i - 1) + 1 <= D i)%nat. pose proof (count_nonneg (D (i - 1))).
    pose proof (div_times (D (i - 1)) (D i) ltac:(lra)). nra.
  Qed.

  Lemma waits_from_is_distribution count : forall i t, is_distribution (waits_from D count i t).
  Proof.
    induction count; intros; simpl;
      auto using bind_is_distribution, certain_is_distribution, next_wait_is_distribution.
  Qed.

  Lemma all_waits_is_distribution : is_distribution (all_waits bids).
  Proof. apply waits_from_is_distribution. Qed.

  Lemma E_waits_from count i t g :
    E (waits_from D (S count) i t) g
    == E (next_wait D i t) (fun t' => E (waits_from D count (i + 1) t') (fun w => g (t' :: w))).
  Proof.
    simpl. rewrite E_bind. apply E_ext. intros t' _.
    rewrite E_bind. apply E_ext. intros w _. apply E_certain.
  Qed.

  (** ** Monotonicity *)

  (** A new wait exceeds D_(i-1), and the old one does not. *)
  Lemma next_wait_bounds i t t' :
    (t <= D (i - 1))%nat -> possible (next_wait D i t) t' -> (t <= t' <= D i)%nat.
  Proof.
    intros Ht. pose proof (D_monotone bids i). unfold next_wait. split_tests.
    - intros [?%possible_uniform|[->%possible_certain _]]%possible_with_probability; lia.
    - intros ->%possible_certain. lia.
  Qed.

  Lemma waits_from_bounds count : forall i t w,
    (t <= D (i - 1))%nat -> possible (waits_from D count i t) w ->
    forall j, (j < count)%nat -> (nth j (t :: w) 0 <= nth j w 0 <= D (i + j))%nat.
  Proof.
    induction count as [|count IH]; intros i t w Ht Hw j Hj; [lia|]. simpl in Hw.
    apply possible_bind in Hw as (t' & Ht' & (later & Hlater & ->%possible_certain)%possible_bind).
    apply next_wait_bounds in Ht'; [|assumption]. destruct j as [|j].
    - now rewrite Nat.add_0_r.
    - replace (i + S j)%nat with (i + 1 + j)%nat by lia.
      apply (IH (i + 1)%nat t' later); [rewrite Nat.add_sub|assumption|]; lia.
  Qed.

  Lemma waits_step w i : possible (all_waits bids) w -> (1 <= i < K)%nat ->
    (entry w (i - 1) <= entry w i <= D i)%nat.
  Proof.
    intros Hw Hi. destruct i as [|j]; [lia|]. replace (S j - 1)%nat with j by lia.
    apply (waits_from_bounds (K - 1) 1 0 w); trivial; lia.
  Qed.

  Lemma waits_monotone w i j :
    possible (all_waits bids) w -> (i <= j < K)%nat -> (entry w i <= entry w j)%nat.
  Proof.
    intros Hw [Hij HK]. induction Hij as [|j Hij IH]; [trivial|].
    pose proof (waits_step w (S j) Hw). replace (S j - 1)%nat with j in * by lia. lia.
  Qed.

  Lemma wait_at_most_gap w i : possible (all_waits bids) w -> (i < K)%nat -> (entry w i <= D i)%nat.
  Proof. intros. destruct i; [apply Nat.le_0_l|apply waits_step; trivial; lia]. Qed.

  (** ** Uniformity *)

  (** The law of T_i alone. *)
  Fixpoint wait_law (i : nat) : dist nat :=
    match i with
    | O => certain 0%nat
    | S before => bind (wait_law before) (next_wait D i)
    end.

  Lemma wait_law_is_distribution i : is_distribution (wait_law i).
  Proof.
    induction i; simpl;
      auto using bind_is_distribution, certain_is_distribution, next_wait_is_distribution.
  Qed.

  (** Keeping T with probability D_(i-1)/D_i thins each old value from
      1/D_(i-1) to 1/D_i, which is what each new value gets. The statement is
      multiplied through by D_i so that it covers D_0 = 0. *)
  Lemma wait_law_uniform g i : E (wait_law i) g * D i == total g 1 (D i).
  Proof.
    induction i as [|i IH]; [apply Qmult_0_r|].
    cbn [wait_law]. rewrite E_bind. unfold next_wait. pose proof (D_monotone bids (S i)) as Hmono.
    replace (S i - 1)%nat with i in * by lia. split_tests.
    - rewrite (E_ext _ _ (fun t => (1 - D i / D (S i)) * E (uniform (D i + 1) (D (S i))) g
                                  + g t * (D i / D (S i))))
        by (intros; rewrite E_with_probability, E_certain; ring).
      rewrite E_add, E_constant, E_times, E_uniform by apply wait_law_is_distribution.
      rewrite (total_split g (D i) (D (S i))), <- IH, count_sub, !count_add by lia.
      lift (D i + 1 <= D (S i))%nat. pose proof (count_nonneg (D i)). field. lra.
    - replace (D (S i)) with (D i) by lia. rewrite <- IH.
      now rewrite (E_ext _ _ g) by (intros; apply E_certain).
  Qed.

  Lemma waits_from_marginal g j : forall count i, (j <= count)%nat ->
    E (wait_law i) (fun t => E (waits_from D count (i + 1) t) (fun w => g (nth j (t :: w) 0%nat)))
    == E (wait_law (i + j)) g.
  Proof.
    induction j as [|j IH]; intros count i Hj.
    - rewrite Nat.add_0_r. apply E_ext. intros t _.
      apply (E_constant _ (g t)), waits_from_is_distribution.
    - destruct count as [|count]; [lia|].
      rewrite <- (Nat.add_succ_comm i j), <- (IH count (S i)) by lia. cbn [wait_law].
      rewrite E_bind. apply E_ext. intros t _. now rewrite E_waits_from, (Nat.add_1_r i).
  Qed.

  Lemma E_of_wait g i :
    (i < K)%nat -> E (all_waits bids) (fun w => g (entry w i)) * D i == total g 1 (D i).
  Proof.
    intros Hi. rewrite <- wait_law_uniform.
    rewrite <- (waits_from_marginal g i (K - 1) 0) by lia. cbn [wait_law]. now rewrite E_certain.
  Qed.

  Lemma E_of_short_wait c slope k i : (i < K)%nat ->
    E (all_waits bids) (fun w => if (entry w i <=? k)%nat then c + slope * entry w i else 0) * D i
    == Nat.min k (D i) * (c + slope * (Nat.min k (D i) + 1) / 2).
  Proof.
    intros. rewrite <- total_affine.
    now apply (E_of_wait (fun t => if (t <=? k)%nat then c + slope * t else 0)).
  Qed.

  Lemma total_indicator t n :
    total (fun x => if (x =? t)%nat then 1 else 0) 1 n
    == if (1 <=? t)%nat && (t <=? n)%nat then 1 else 0.
  Proof.
    induction n as [|n IH]; [rewrite total_empty by lia|rewrite total_succ, IH];
      split_tests; try lia; lra.
  Qed.

  Theorem wait_is_uniform : sorted_positive bids -> forall i t, (1 <= i < K)%nat ->
    Pr (all_waits bids) (fun w => entry w i =? t)%nat
    == if (1 <=? t)%nat && (t <=? D i)%nat then 1 / D i else 0.
  Proof.
    intros valid i t Hi. pose proof (D_pos bids valid i Hi). lift (1 <= D i)%nat.
    apply (Qmult_inj_r _ _ (D i)); [lra|]. unfold Pr, E_on.
    rewrite (E_of_wait (fun x => if (x =? t)%nat then 1 else 0)), total_indicator by lia.
    destruct (_ && _); field; lra.
  Qed.
End Waits.
