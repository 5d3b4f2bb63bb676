(** The introduction's wait, which grows with the distance between peaks, on
    its own example. The second peak is far off, so nearly every run stays at the first. *)

From Peakwait Require Export Theorems.Introduction.

Section Example.
  Variables k many : nat.
  Hypothesis has_valley : (3 <= k <= many)%nat.

  Notation bids := (one_and_many k many).
  Notation run_from := (run_from (K bids) (b bids) (peak_distance bids)).

  Let valid : sorted_positive bids := one_and_many_valid k many ltac:(lia).

  Lemma after_first_peak (g : nat -> Q) t m : forall x y, (x + m <= many)%nat ->
    E (run_from (State (if (y <? t)%nat then WAIT else ALLOCATE) 2 x y t) m) (fun s => g (X s))
    == g (x + (m - (t - y)))%nat.
  Proof.
    destruct (example_points k many) as (_ & _ & _ & Hlast & _); [lia|].
    induction m as [|m IH]; intros x y Hm; cbn [Algorithm.run_from].
    { now rewrite E_certain, Nat.add_0_r. }
    rewrite E_bind. unfold arrive, draws, step. destruct (y <? t)%nat eqn:Hwaits; cbn [STATE phase X Y T].
    - apply Nat.ltb_lt in Hwaits. rewrite E_certain.
      replace (x + (S m - (t - y)))%nat with (x + (m - (t - (y + 1))))%nat by lia.
      rewrite <- IH, Nat.leb_antisym by lia. now destruct (y + 1 <? t)%nat.
    - specialize (IH (x + 1)%nat y). rewrite Hwaits in IH. apply Nat.ltb_ge in Hwaits.
      rewrite (proj2 (Nat.eqb_neq _ _)) by lia. cbn [andb]. rewrite E_certain, IH by lia.
      now replace (x + 1 + _)%nat with (x + (S m - (t - y)))%nat by lia.
  Qed.

  Lemma by_the_wait m : (S m <= many)%nat ->
    peak_distance_ALG bids (S m) == E (uniform 1 many) (fun t => f bids (1 + (m - t))).
  Proof.
    intros Hm. destruct (example_points k many) as (HK & Hfirst & _ & Hlast & _); [lia|].
    unfold peak_distance_ALG. cbn [Algorithm.run_from]. rewrite E_bind. unfold arrive, draws, step, start.
    rewrite HK. cbn [Nat.eqb STATE phase X Y T Nat.add]. rewrite Hfirst. cbn [Nat.eqb Nat.ltb Nat.leb andb].
    rewrite E_bind. unfold next_wait. change (peak_distance bids (1 - 1)) with 0%nat.
    replace (peak_distance bids 1) with many by (change (many = b bids 2 - b bids 1)%nat; lia).
    rewrite (proj2 (Nat.ltb_lt 0 many)), E_with_probability by lia.
    setoid_replace (1 - 0%nat / many) with 1 by (unfold Qdiv; rewrite Qmult_0_l; ring).
    setoid_replace (1 - 1) with 0 by ring. rewrite Qmult_0_l, Qplus_0_r, Qmult_1_l. apply E_ext. intros t _.
    rewrite E_certain. pose proof (after_first_peak (f bids) t m 1 0 Hm) as H.
    now rewrite HK, Nat.sub_0_r in H.
  Qed.

  Theorem peak_distance_earns (M : nat) : (k <= M <= many)%nat ->
    OPT bids M == M / k /\ peak_distance_ALG bids M == 1 + (M - 2) * ((M + 1) / (2 * k) - 1) / many.
  Proof.
    intros HM. split; [apply example_on_climb; lia|]. destruct M as [|[|m]]; try lia.
    lift (1 <= k)%nat. lift (1 <= many)%nat. rewrite by_the_wait by lia.
    rewrite (E_ext _ _ (fun t => 1 + if (t <=? m)%nat then ((m + 2) / k - 1) + - (1 / k) * t else 0)).
    - rewrite E_add, E_constant, E_uniform, total_affine by (apply uniform_is_distribution; lia).
      rewrite Nat.add_sub, Nat.min_l, !count_succ by lia. field. lra.
    - intros t ?%possible_uniform. split_tests.
      + unfold f. rewrite low_bid, count_add, count_sub, count_succ by lia. change (of_count 0) with 0.
        rewrite count_succ. field. lra.
      + now replace (S m - t)%nat with 0%nat by lia.
  Qed.
End Example.

Theorem peak_distance_falls_short :
  peak_distance_ALG (one_and_many 10 1000) 100 / OPT (one_and_many 10 1000) 100 == 13969 / 100000.
Proof.
  destruct (peak_distance_earns 10 1000 ltac:(lia) 100 ltac:(lia)) as [HOPT HALG].
  refine (Qeq_trans _ _ _ (Qdiv_comp _ _ HALG _ _ HOPT) _). reflexivity.
Qed.
