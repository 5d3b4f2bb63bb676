(** A family of markets in which eta tends to 0, and yet the auction never
    expects more than 5/6 of OPT. It also shows that the revenue theorem's
    hypothesis can be met. *)

From Peakwait Require Export Theorems.Revenue.Payments.

Definition valley_report : list Q := [3; 1; 1; 1; 1; 1].

(** n equal bidders. The supply will be 6n, a copy for every bid. *)
Definition valley_market (n : nat) : list (list Q) := repeat valley_report n.

Lemma distinct_has_no_repeats values : NoDup (distinct values).
Proof.
  induction values as [|p rest IH]; simpl; [constructor|].
  destruct (existsb (Qeq_bool p) rest) eqn:Hagain; [assumption|]. constructor; [|assumption].
  intros Hp%distinct_included. apply (eq_true_false_abs _) in Hagain; [assumption|].
  apply existsb_exists. exists p. now rewrite Qeq_bool_iff.
Qed.

Section Valley.
  Variable n : nat.

  Notation reports := (valley_market n).
  Notation M := (6 * n)%nat.
  Notation best := (OPT (all_bids reports) M).

  Lemma valley_bidder i p : (i < n)%nat -> n_bidder reports i p = bids_at_least valley_report p.
  Proof.
    intros Hi. unfold n_bidder. f_equal. apply (repeat_spec n), nth_In.
    unfold valley_market. now rewrite repeat_length.
  Qed.

  Lemma valley_bids : incl (all_bids reports) [3; 1].
  Proof.
    intros p [i Hp]%bid_has_an_owner.
    destruct (nth_in_or_default i reports []) as [H%repeat_spec|H]; rewrite H in Hp; simpl in *; tauto.
  Qed.

  Lemma valley_prices : (length (prices reports) <= 2)%nat.
  Proof.
    apply (NoDup_incl_length (distinct_has_no_repeats _) (incl_tran (distinct_included _) valley_bids)).
  Qed.

  Lemma valley_demand p : 0 < p -> n_all reports p == n * bids_at_least valley_report p.
  Proof.
    intros Hp. rewrite n_all_is_sum, <- first_terms_constant by assumption.
    unfold valley_market at 2. rewrite repeat_length.
    apply Qle_antisym; apply first_terms_le; intros i Hi; rewrite valley_bidder by assumption; lra.
  Qed.

  Lemma count_times (j k : nat) : (j * k)%nat == j * k.
  Proof. unfold of_count. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

  Lemma valley_OPT : 6 * n <= best.
  Proof.
    assert (Hsupply : M == 6 * n) by apply count_times.
    rewrite <- (OPT_at_least _ (all_bids_valid reports) M 1 M); [lra|easy|trivial|].
    apply count_le. rewrite (valley_demand 1), Hsupply, Qmult_comm by easy. apply Qle_refl.
  Qed.

  Lemma valley_eta : 0 < n -> 0 < best /\ n <= 1 / eta reports M.
  Proof.
    intros Hn. pose proof valley_OPT. assert (Hbest : 0 < best) by lra. split; [assumption|].
    pose proof (eta_positive _ _ Hbest). pose proof (eta_times_OPT _ _ Hbest).
    assert (largest_stake reports <= 6).
    { apply max_at_most; [easy|]. intros x (own & ->%repeat_spec & Hx)%in_flat_map.
      now repeat destruct Hx as [<-|Hx]. }
    apply Qle_shift_div_l; [assumption|nra].
  Qed.

  Section One_half.
    Variables (split : list nat) (h : side).

    Notation bids := (half_bids reports split h).
    Let valid : sorted_positive bids := half_bids_valid reports split h.

    (** Each bidder has one bid of 3. *)
    Definition members : nat := n_half reports split h 3.

    Lemma half_demand : bids_at_least bids 1 = (members * 6)%nat.
    Proof.
      apply count_eq. unfold members, n_half, half_bids.
      rewrite count_times, !count_in_half, <- first_terms_times by easy.
      unfold valley_market at 2 4. rewrite repeat_length.
      apply Qle_antisym; apply first_terms_le; intros i Hi; rewrite !valley_bidder by assumption;
        now destruct (same_side _ _).
    Qed.

    Definition curve (l : nat) : nat :=
      (if l <=? members then l * 3 else if l <=? members * 6 then l else 0)%nat.

    Lemma half_curve l : f bids l == curve l.
    Proof.
      destruct (Nat.eq_dec l 0) as [->|]; [reflexivity|].
      pose proof (reaches_iff bids valid 3 l ltac:(easy) ltac:(lia)) as Hhigh.
      pose proof (reaches_iff bids valid 1 l ltac:(easy) ltac:(lia)) as Hlow.
      rewrite half_demand in Hlow. change (bids_at_least bids 3) with members in Hhigh.
      assert (Hprice : In (u bids l) [0; 3; 1]).
      { destruct (le_lt_dec l (length bids)); [right|left; now rewrite u_past_end].
        apply valley_bids, (half_bids_included _ split h), u_is_bid. lia. }
      unfold f, curve. split_tests; rewrite ?count_times;
        change (of_count 3) with 3; change (of_count 0) with 0;
        destruct Hprice as [Hu|[Hu|[Hu|[]]]]; rewrite <- Hu in *; try ring; exfalso;
        rewrite <- ?Nat.nle_gt, ?Hhigh, ?Hlow in *; lra.
    Qed.

    Lemma first_valley : (1 <= members)%nat ->
      (1 < K bids /\ b bids 1 = members /\ D bids 1 = 2 * members)%nat.
    Proof.
      intros Hsome. destruct (critical_points_hold bids valid) as (HK & Hfirst & Hclimb & Hvalley & Hlast).
      { intros Hnone. unfold members, n_half in Hsome. now rewrite Hnone in Hsome. }
      assert (Hpeak : b bids 1 = members).
      { destruct (Hclimb 1%nat ltac:(lia)) as (_ & Hdrop & Hrise). specialize (Hrise members).
        rewrite !half_curve, <- count_lt in Hdrop. rewrite !half_curve, <- count_le in Hrise.
        revert Hdrop Hrise. unfold curve. split_tests; lia. }
      assert (Hmore : (1 < K bids)%nat).
      { destruct (Nat.eq_dec (K bids) 1) as [Hone|]; [|lia]. specialize (Hlast (3 * members)%nat).
        rewrite Hone, Hpeak, !half_curve, <- count_lt in Hlast.
        revert Hlast. unfold curve. split_tests; lia. }
      split_all; trivial. rewrite D_step by trivial. change (D bids (1 - 1)) with 0%nat.
      destruct (Hvalley 1%nat ltac:(lia)) as (Hafter & Hback & Hlow). specialize (Hlow (3 * members)%nat).
      rewrite Hpeak in *. rewrite !half_curve, <- count_le in Hback. rewrite !half_curve, <- count_lt in Hlow.
      revert Hback Hlow. unfold curve. split_tests; lia.
    Qed.
  End One_half.

  Lemma members_add_up split h : (members split h + members split (opposite h) = n)%nat.
  Proof.
    apply count_eq. unfold members. rewrite count_add, halves_add_up, valley_demand by easy. apply Qmult_1_r.
  Qed.

  Variable gamma : Q.
  Hypothesis gamma_range : 0 <= gamma < 1 # 6.

  (** The other half pays 3 for each of its members at most, or 1 for each copy. *)
  Lemma valley_proceeds split h (x bound : nat) :
    (x <= bound)%nat -> (3 * members split (opposite h) <= bound)%nat ->
    proceeds reports gamma split h x <= bound.
  Proof.
    intros Hx Hmembers. unfold proceeds. cbv zeta. rewrite vcg_revenue_at_most by apply Nat.le_min_r.
    rewrite (half_curve split (opposite h)). apply count_le.
    assert (discounted gamma x < x + 1)%nat.
    { apply count_lt. rewrite count_add. change (of_count 1) with 1.
      pose proof (discounted_bounds gamma x (proj2 gamma_range)). pose proof (count_nonneg x). nra. }
    unfold curve. split_tests; lia.
  Qed.

  (** Either way it pays at most 3n less the first wait, whose mean is above
      the size of the half. *)
  Lemma valley_expected_proceeds split h :
    expected_proceeds reports gamma M split section_2_algorithm h <= 3 * n - members split h.
  Proof.
    assert (Hshare : share M h = (3 * n)%nat).
    { symmetry. destruct h; [apply Nat.div_unique with 0%nat|apply Nat.div_unique with 1%nat]; lia. }
    unfold expected_proceeds. rewrite E_section_2, run_law, Hshare. fold (half_bids reports split h).
    set (bids := half_bids reports split h). pose proof (half_bids_valid reports split h) as valid.
    pose proof (members_add_up split h). pose proof (all_waits_is_distribution bids) as law.
    assert (Hsupply : (3 * n)%nat == 3 * n) by apply count_times.
    destruct (Nat.eq_dec (members split h) 0) as [->|].
    - rewrite (E_le _ _ (fun _ => (3 * n)%nat) law), E_constant;
        [change (of_count 0) with 0; lra|assumption|].
      intros w Hw. apply valley_proceeds; [now apply X_at_most_supply|lia].
    - destruct (first_valley split h) as (HK & Hpeak & Hgap); [lia|]. fold bids in HK, Hpeak, Hgap, valid.
      rewrite (E_le _ _ (fun w => 3 * n + entry w 1 * -1) law).
      + rewrite E_add, E_constant, E_times by assumption.
        pose proof (E_of_wait bids of_count 1 HK) as Hmean.
        assert (Hsum : forall k : nat, total of_count 1 k == k * (k + 1) * (1 # 2)).
        { induction k as [|k IH]; [reflexivity|]. rewrite total_succ, IH, count_succ. ring. }
        rewrite Hsum in Hmean. lift (D bids 1 = members split h + members split h)%nat.
        lift (1 <= members split h)%nat. nra.
      + intros w Hw. pose proof (wait_at_most_gap bids w 1 Hw HK).
        pose proof (past_peak bids valid w Hw (3 * n) 1 HK).
        rewrite (valley_proceeds split h _ (3 * n - entry w 1)), count_sub by lia. lra.
  Qed.

  Lemma valley_revenue : overall_revenue reports section_2_algorithm gamma M <= 5 / 6 * best.
  Proof.
    rewrite <- (E_constant (random_split reports) (5 / 6 * best)) by trivial.
    apply E_le; [trivial|]. intros split _.
    rewrite expected_revenue_is by (apply section_2_algorithm_is_online || assumption).
    pose proof (valley_expected_proceeds split Side_S). pose proof (valley_expected_proceeds split Side_T).
    pose proof (members_add_up split Side_S) as Hall%count_eq. rewrite count_add in Hall.
    pose proof valley_OPT. change (5 / 6) with (5 # 6). simpl opposite in Hall. lra.
  Qed.
End Valley.

Theorem ratio_stays_below_one threshold : 0 < threshold ->
  exists reports M,
    (length (prices reports) <= 2)%nat /\ 0 < OPT (all_bids reports) M /\ eta reports M <= threshold
    /\ forall gamma, 0 <= gamma < 1 / 6 ->
         overall_revenue reports section_2_algorithm gamma M <= 5 / 6 * OPT (all_bids reports) M.
Proof.
  intros Hthreshold. destruct (Qarchimedean (1 / threshold)) as [large Hlarge].
  set (n := Pos.to_nat large).
  assert (Hn : 1 / threshold < n) by (unfold n, of_count; now rewrite positive_nat_Z).
  pose proof (div_times 1 threshold Hthreshold). destruct (valley_eta n) as [Hbest Heta]; [nra|].
  exists (valley_market n), (6 * n)%nat. split_all; [apply valley_prices|assumption| |apply valley_revenue].
  pose proof (eta_positive _ _ Hbest) as Hpositive. pose proof (div_times 1 _ Hpositive).
  assert (1 <= n * threshold) by nra. assert (n * eta (valley_market n) (6 * n) <= 1) by nra.
  pose proof (count_nonneg n). nra.
Qed.
