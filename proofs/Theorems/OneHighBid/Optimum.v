(** The best online ratio on one bid of k and many of 1, exactly.

    One algorithm and one law of the supply meet at that ratio. Both are
    geometric, and go on with the chance q = (k - 2)/(k - 1). *)

From Peakwait Require Export Theorems.OneHighBid.Revenue Theorems.Expectation.

Lemma power_nonneg x n : 0 <= x -> 0 <= power x n.
Proof. intros. induction n; cbn [power]; nra. Qed.

Lemma path_advance x M more : is_path x -> (x (M + more) <= x M + more)%nat.
Proof.
  intros [_ Hstep]. induction more as [|more IH]; rewrite ?Nat.add_0_r, ?Nat.add_succ_r; [trivial|].
  specialize (Hstep (M + more)%nat). lia.
Qed.

Lemma E_commutes {A B} (d : dist A) (d' : dist B) g :
  E d (fun x => E d' (fun y => g x y)) == E d' (fun y => E d (fun x => g x y)).
Proof.
  induction d as [|[w x] d IH].
  - rewrite (E_ext d' _ (fun _ => 1 * 0)), E_times, Qmult_0_r by reflexivity. reflexivity.
  - rewrite E_cons, IH, Qmult_comm, <- E_times, <- E_add. apply E_ext. intros. rewrite E_cons. ring.
Qed.

Section Optimum.
  Variable k : nat.
  Hypothesis high : (3 <= k)%nat.

  Notation bids := (one_high_bid_of k).
  Notation f := (f bids).
  Notation OPT := (OPT bids).
  Notation best := (best_ratio k).

  Let q : Q := (k - 2) / (k - 1).
  Let shortfall (steps : nat) : Q := (k - 2) * power q steps.

  Let k_is_high : 3 <= k.
  Proof. now apply (count_le 3). Qed.

  Let q_is_a_chance : q * (k - 1) == k - 2 /\ 0 <= q <= 1.
  Proof. pose proof (div_times (k - 2) (k - 1) ltac:(lra)) as H. fold q in H. nra. Qed.

  Let shortfall_step steps : shortfall (S steps) == q * shortfall steps.
  Proof. unfold shortfall. cbn [power]. ring. Qed.

  Let best_is_a_chance : best * (k + shortfall (k - 2)) == k /\ 0 <= best <= 1.
  Proof.
    assert (0 <= shortfall (k - 2)) by (apply Qmult_le_0_compat; [|apply power_nonneg]; lra).
    assert (best * (k + shortfall (k - 2)) == k) by (apply div_times; fold q (shortfall (k - 2)); lra). nra.
  Qed.

  (** ** No algorithm does better *)

  (** Each of the next [steps] copies is the last with the chance 1 - q. A
      supply that outlasts them all is 2k - 2. *)
  Fixpoint hard_supply (steps so_far : nat) : dist nat :=
    match steps with
    | O => certain (so_far + (k - 1))%nat
    | S rest => with_probability q (hard_supply rest (S so_far)) (certain (S so_far))
    end.

  Lemma hard_supply_is_distribution steps : forall so_far, is_distribution (hard_supply steps so_far).
  Proof.
    induction steps; intros; cbn [hard_supply]; [apply certain_is_distribution|].
    apply with_probability_is_distribution; [lra|trivial|apply certain_is_distribution].
  Qed.

  Lemma hard_supply_OPT steps : forall so_far, (so_far + steps = k - 1)%nat ->
    E (hard_supply steps so_far) OPT == k + shortfall steps.
  Proof.
    induction steps as [|steps IH]; intros so_far Hsum; cbn [hard_supply].
    - rewrite E_certain, OPT_is_takings by lia. unfold shortfall. cbn [power].
      lift (Nat.max k (Nat.min (so_far + (k - 1)) (3 * k)) + 1 + 1 = k + k)%nat. lra.
    - rewrite E_with_probability, E_certain, IH, OPT_is_takings, Nat.max_l, shortfall_step by lia. ring.
  Qed.

  (** On average k - 1 copies are still to come, however many have come. So
      leaving the first peak never gains. *)
  Lemma hard_supply_revenue x steps : is_path x -> forall so_far,
    E (hard_supply steps so_far) (fun M => f (x M)) <= Nat.max 1 (x so_far) + (k - 1).
  Proof.
    intros Hpath. induction steps as [|steps IH]; intros so_far; cbn [hard_supply].
    - pose proof (path_advance x so_far (k - 1) Hpath).
      rewrite E_certain, f_is_takings, <- (count_sub k 1), <- count_add, <- count_le by lia.
      unfold takings. split_tests; lia.
    - specialize (IH (S so_far)). rewrite E_with_probability, E_certain, f_is_takings by assumption.
      pose proof (proj2 Hpath so_far). set (later := E _ _) in *. set (next := x (S so_far)) in *.
      destruct (le_lt_dec next 1).
      + assert (takings k next <= k)%nat by (unfold takings; split_tests; lia).
        lift (takings k next <= k)%nat. lift (Nat.max 1 next = 1%nat).
        lift (1 <= Nat.max 1 (x so_far))%nat. nra.
      + assert (takings k next <= next)%nat by (unfold takings; split_tests; lia).
        lift (takings k next <= Nat.max 1 (x so_far) + 1)%nat.
        lift (Nat.max 1 next <= Nat.max 1 (x so_far) + 1)%nat. nra.
  Qed.

  Theorem hard_supply_exists : exists supply : dist nat,
    is_distribution supply /\ 0 < E supply OPT
    /\ forall x, is_path x -> E supply (fun M => f (x M)) <= best * E supply OPT.
  Proof.
    exists (hard_supply (k - 2) 1). pose proof (hard_supply_OPT (k - 2) 1 ltac:(lia)) as HOPT.
    split_all; [apply hard_supply_is_distribution|rewrite HOPT; nra|]. intros x Hpath.
    rewrite HOPT, (hard_supply_revenue x _ Hpath). pose proof (path_advance x 0 1 Hpath).
    destruct Hpath as [? _]. cbn [Nat.add] in *. lift (Nat.max 1 (x 1%nat) = 1%nat). lra.
  Qed.

  Lemma none_does_better A ratio : is_algorithm A -> has_ratio bids A ratio -> ratio <= best.
  Proof.
    intros [HA Hpaths] Hratio. destruct hard_supply_exists as (supply & Hsupply & Hpos & Hhard).
    apply (Qmult_le_r _ _ _ Hpos). transitivity (E supply (fun M => E A (fun x => f (x M)))).
    - rewrite Qmult_comm, <- E_times. apply E_le; [assumption|]. intros M _. now rewrite Qmult_comm.
    - rewrite E_commutes, <- (E_constant A (best * _) HA). apply E_le; auto.
  Qed.

  (** ** One algorithm does as well *)

  (** Sell one copy, discard t, and sell while there are bids. *)
  Definition leave_after (t M : nat) : nat := Nat.min (3 * k) (Nat.max (Nat.min M 1) (M - t)).

  (** The longest wait has the chance 1 - q, and so on down to no wait at all. *)
  Fixpoint leave_by (longest : nat) : dist (nat -> nat) :=
    match longest with
    | O => certain (leave_after 0)
    | S shorter => with_probability q (leave_by shorter) (certain (leave_after longest))
    end.

  Definition best_algorithm : dist (nat -> nat) :=
    with_probability best (leave_by (k - 2)) (certain (fun M => Nat.min M 1)).

  Lemma follows_one_path x : is_path x -> is_algorithm (certain x).
  Proof. split; [apply certain_is_distribution|now intros y ->%possible_certain]. Qed.

  Lemma mixes_algorithms p A B :
    0 <= p <= 1 -> is_algorithm A -> is_algorithm B -> is_algorithm (with_probability p A B).
  Proof.
    intros Hp [? ?] [? ?]. split; [now apply with_probability_is_distribution|].
    intros x [|[]]%possible_with_probability; auto.
  Qed.

  Lemma best_algorithm_is_one : is_algorithm best_algorithm.
  Proof.
    assert (Hleave : forall t, is_algorithm (certain (leave_after t))).
    { intros. apply follows_one_path. unfold leave_after. split; lia. }
    apply mixes_algorithms; [lra| |apply follows_one_path; split; lia].
    generalize (k - 2)%nat. intros longest. induction longest; [apply Hleave|].
    apply mixes_algorithms; [lra|assumption|apply Hleave].
  Qed.

  Lemma leave_after_revenue (t M : nat) : (1 <= M)%nat ->
    Nat.min M (3 * k) - t <= f (leave_after t M) /\ ((M <= t + 1)%nat -> f (leave_after t M) == k).
  Proof.
    intros HM. rewrite f_is_takings by assumption. split.
    - assert (Nat.min M (3 * k) <= takings k (leave_after t M) + t)%nat as H%count_le
        by (unfold takings, leave_after; split_tests; lia).
      rewrite count_add in H. lra.
    - intros. now replace (leave_after t M) with 1%nat by (unfold leave_after; lia).
  Qed.

  (** The mean wait is t - (k - 2) + shortfall t. *)
  Lemma leave_by_loses_the_wait (M t : nat) : (1 <= M)%nat ->
    Nat.min M (3 * k) - (t - (k - 2) + shortfall t) <= E (leave_by t) (fun x => f (x M)).
  Proof.
    intros HM. induction t as [|t IH]; cbn [leave_by]; rewrite ?E_with_probability, E_certain.
    - rewrite <- (proj1 (leave_after_revenue 0 M HM)). unfold shortfall. cbn [power]. lra.
    - pose proof (proj1 (leave_after_revenue (S t) M HM)) as Hlongest.
      rewrite shortfall_step. rewrite count_succ in *. nra.
  Qed.

  Lemma leave_by_keeps_the_peak M t : (1 <= M)%nat -> (t <= k - 2)%nat ->
    k - shortfall t <= E (leave_by t) (fun x => f (x M)).
  Proof.
    intros HM. induction t as [t IH] using lt_wf_ind. intros Ht.
    destruct (le_lt_dec M (t + 1)) as [Hwaiting|].
    - pose proof (proj2 (leave_after_revenue t M HM) Hwaiting) as Hpeak. destruct t as [|t]; cbn [leave_by].
      + rewrite E_certain, Hpeak. unfold shortfall. cbn [power]. lra.
      + specialize (IH t (le_n _) ltac:(lia)).
        rewrite E_with_probability, E_certain, Hpeak, shortfall_step. nra.
    - rewrite <- leave_by_loses_the_wait by assumption. lift (t + 1 + 1 <= Nat.min M (3 * k))%nat. lra.
  Qed.

  Lemma best_algorithm_has_ratio : has_ratio bids best_algorithm best.
  Proof.
    intros M. destruct (Nat.eq_dec M 0) as [->|HM].
    - change (OPT 0) with 0. rewrite Qmult_0_r. apply E_at_least; [apply best_algorithm_is_one|].
      intros. now apply f_nonneg, one_high_bid_is_valid.
    - assert (OPT M - shortfall (k - 2) <= E (leave_by (k - 2)) (fun x => f (x M))).
      { rewrite OPT_is_takings by lia. apply Nat.max_case; [apply leave_by_keeps_the_peak; lia|].
        rewrite <- leave_by_loses_the_wait, (count_sub k 2) by lia. change (of_count 2) with 2. lra. }
      unfold best_algorithm. rewrite E_with_probability, E_certain, Nat.min_r, f_is_takings by lia.
      change (takings k 1) with k. nra.
  Qed.

  Theorem best_ratio_is_best : is_best_ratio bids best.
  Proof.
    split; [|exact none_does_better].
    exists best_algorithm. split; [apply best_algorithm_is_one|apply best_algorithm_has_ratio].
  Qed.
End Optimum.
