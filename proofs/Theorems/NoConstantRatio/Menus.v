(** What being online and truthful forces on one bidder's menu: her k-th copy
    depends only on her k-th bid, and so she gets no discount for bulk. *)

From Peakwait Require Export Model.NoConstantRatio Theorems.Revenue.Valley.

Lemma worth_of_next values k : sum (firstn (S k) values) == sum (firstn k values) + u values (S k).
Proof. apply sum_firstn_succ. Qed.

Lemma worth_monotone values j k :
  sorted_positive values -> (j <= k)%nat -> sum (firstn j values) <= sum (firstn k values).
Proof.
  intros Hvalues. induction 1 as [|k _ IH]; [reflexivity|].
  rewrite worth_of_next. pose proof (u_nonneg values Hvalues (S k)). lra.
Qed.

Lemma flat_is_valid t k : 0 < t -> sorted_positive (repeat t k).
Proof.
  intros Ht. split; [|now apply Forall_forall; intros x ->%repeat_spec].
  induction k as [|k IH]; constructor; [assumption|]. destruct k; constructor. reflexivity.
Qed.

Lemma flat_bid t k l : (1 <= l <= k)%nat -> u (repeat t k) l = t.
Proof. intros. apply (repeat_spec k), u_is_bid. now rewrite repeat_length. Qed.

Lemma flat_worth t k : forall j, sum (firstn j (repeat t k)) == Nat.min j k * t.
Proof.
  induction k as [|k IH]; intros [|j]; try (symmetry; apply Qmult_0_l).
  cbn [repeat firstn sum fold_right Nat.min]. rewrite IH, count_succ. ring.
Qed.

Lemma some_multiple_exceeds step x : 0 < step -> exists times : nat, x < times * step.
Proof.
  intros Hstep. destruct (Qarchimedean (x / step)) as [large Hlarge]. exists (Pos.to_nat large).
  unfold of_count. rewrite positive_nat_Z, <- (div_times x step Hstep). now apply Qmult_lt_r.
Qed.

Section One_menu.
  Variable choices : menu.
  Hypothesis lawful : admissible_menu choices.

  Notation won := (won choices).
  Notation paid := (paid choices).

  Let no_regret values report M : sorted_positive values -> sorted_positive report ->
    sum (firstn (won report M) values) - paid report M <= sum (firstn (won values M) values) - paid values M
    := truth_is_best _ lawful values report M.

  (** Any k-th bid above p wins a k-th copy. *)
  Definition suffices (M k : nat) (p : Q) : Prop :=
    forall w, sorted_positive w -> p < u w k -> (k <= won w M)%nat.

  (** Copy M + 1 is the one that brings v its (k + 1)-th. *)
  Section New_copy.
    Variables (M k : nat) (v : list Q).
    Hypothesis valid : sorted_positive v.
    Hypothesis just_won : won v (S M) = S k.

    Notation last_bid := (u v (S k)).

    (** Otherwise k + 1 bids of s would rather report v: the k bids of t keep
        v's payment down. *)
    Lemma price_comes_down s t : last_bid < s < t -> S k * (t - s) < t - last_bid ->
      (k <= won (repeat t k) M)%nat -> (k <= won (repeat s (S k)) M)%nat.
    Proof.
      intros Hs Hnear Hwins. pose proof (u_nonneg v valid (S k)).
      assert (Hg : sorted_positive (repeat t k)) by (apply flat_is_valid; lra).
      assert (Hy : sorted_positive (repeat s (S k))) by (apply flat_is_valid; lra).
      pose proof (one_at_a_time _ lawful _ M Hg). pose proof (one_at_a_time _ lawful _ M Hy).
      destruct (le_lt_dec (won (repeat s (S k)) (S M)) k) as [Hfew|]; [exfalso|lia].
      pose proof (no_regret _ _ (S M) Hg Hy) as g_stays. pose proof (no_regret _ _ (S M) Hy valid) as y_stays.
      pose proof (no_regret _ _ (S M) valid Hg) as v_stays.
      pose proof (worth_monotone v k (won (repeat t k) (S M)) valid ltac:(lia)).
      rewrite !flat_worth, Nat.min_l, Nat.min_r in g_stays by lia.
      rewrite !flat_worth, !Nat.min_l, just_won in y_stays by lia.
      rewrite just_won, worth_of_next in v_stays. rewrite count_succ in *.
      pose proof (Qmult_le_0_compat _ (t - s) (count_nonneg (won (repeat s (S k)) (S M)))). lra.
    Qed.

    Hypothesis earlier : forall y, sorted_positive y -> (1 <= k <= won y M)%nat -> suffices M k (u y k).

    (** Steps of one size lead from v's k-th bid to any price above its last. *)
    Lemma next_to_last_copy p : (1 <= k)%nat -> last_bid < p -> suffices M k p.
    Proof.
      intros Hk Hp. pose proof (u_nonneg v valid (S k)). pose proof (count_nonneg k).
      assert (exists step, 0 < step /\ step * S k == p - last_bid) as (step & Hstep & Hsize).
      { exists ((p - last_bid) / S k). rewrite div_times, count_succ by (rewrite count_succ; lra).
        split; [apply Qlt_shift_div_l; lra|reflexivity]. }
      destruct (some_multiple_exceeds step (u v k - p) Hstep) as [times Htimes].
      enough (Hsteps : forall w, sorted_positive w -> p < u w k -> u v k < u w k + times * step ->
                                 (k <= won w M)%nat) by (intros w ? ?; apply Hsteps; trivial; lra).
      clear Htimes. induction times as [|times IH]; intros w Hw Habove Htimes.
      - pose proof (one_at_a_time _ lawful v M valid). change (of_count 0) with 0 in Htimes.
        apply (earlier v); [assumption|lia|assumption|lra].
      - assert (exists s, p < s < u w k /\ u v k < s + S times * step) as (s & Hs & Hreach).
        { destruct (Qlt_le_dec p (u v k - S times * step));
            [exists ((u v k - S times * step + u w k) * (1 # 2))|exists ((p + u w k) * (1 # 2))]; lra. }
        rewrite count_succ in Hreach.
        apply (earlier (repeat s (S k))); [apply flat_is_valid; lra| |assumption|now rewrite flat_bid by lia].
        split; [assumption|]. apply (price_comes_down s (s + step)); [lra|lra|].
        apply IH; [apply flat_is_valid|rewrite flat_bid by lia..]; lra.
    Qed.

    Lemma new_copy_is_won : suffices (S M) (S k) last_bid.
    Proof.
      intros w Hw Habove. pose proof (one_at_a_time _ lawful w M Hw).
      assert (k <= won w M)%nat.
      { destruct (Nat.eq_dec k 0); [lia|]. pose proof (u_antitone w Hw k (S k) ltac:(lia)).
        apply (next_to_last_copy ((last_bid + u w (S k)) * (1 # 2))); [lia|lra|assumption|lra]. }
      destruct (Nat.eq_dec (won w (S M)) k) as [Hshort|]; [exfalso|lia].
      pose proof (no_regret v w (S M) valid Hw) as v_stays.
      pose proof (no_regret w v (S M) Hw valid) as w_stays.
      rewrite Hshort, just_won, worth_of_next in *. lra.
    Qed.
  End New_copy.

  Theorem own_bid_decides_holds M :
    forall k v, sorted_positive v -> (1 <= k <= won v M)%nat -> suffices M k (u v k).
  Proof.
    induction M as [|M IH]; intros k v Hv Hk; [rewrite (starts_with_none _ lawful v Hv) in Hk; lia|].
    pose proof (one_at_a_time _ lawful v M Hv). destruct (le_lt_dec k (won v M)).
    - intros w Hw Habove. pose proof (one_at_a_time _ lawful w M Hw).
      specialize (IH k v Hv ltac:(lia) w Hw Habove). lia.
    - destruct k as [|k]; [lia|]. apply new_copy_is_won; [assumption|lia|apply IH].
  Qed.

  Lemma pays_at_most_flat_rate M v (x := won v M) t : sorted_positive v -> 0 < t ->
    (x <= won (repeat t x) M)%nat -> paid v M <= x * t.
  Proof.
    intros Hv Ht Hwins. pose proof (flat_is_valid t x Ht) as Hflat.
    pose proof (within_her_bids _ lawful _ M Hflat) as Hcheap. unfold gain in Hcheap.
    rewrite flat_worth, Nat.min_r in Hcheap by assumption.
    pose proof (no_regret v _ M Hv Hflat). pose proof (worth_monotone v _ _ Hv Hwins). subst x. lra.
  Qed.

  Theorem no_discount M v w : sorted_positive v -> sorted_positive w -> (won v M <= won w M)%nat ->
    paid v M <= won v M * u w (won w M).
  Proof.
    intros Hv Hw Hfewer. pose proof (pays_at_most_flat_rate M v) as Hflat. cbv zeta in Hflat.
    pose proof (u_nonneg w Hw (won w M)). set (x := won v M) in *. set (rate := u w (won w M)) in *.
    destruct (Nat.eq_dec x 0) as [Hnone|].
    { rewrite Hnone in *. rewrite (Hflat 1) by (easy || lia). change (of_count 0) with 0. lra. }
    lift (1 <= x)%nat. apply Qnot_lt_le. intros Hdear.
    assert (exists t, rate < t /\ x * t < paid v M) as (t & Ht & Hcheaper).
    { pose proof (div_times (paid v M) x ltac:(lra)). exists ((rate + paid v M / x) * (1 # 2)). split; nra. }
    apply (Qlt_not_le _ _ Hcheaper), Hflat; [assumption|lra|]. set (between := (rate + t) * (1 # 2)).
    assert (Hbetween : sorted_positive (repeat between (won w M)))
      by (apply flat_is_valid; unfold between; lra).
    assert (won w M <= won (repeat between (won w M)) M)%nat.
    { apply (own_bid_decides_holds M _ w); [assumption|lia|assumption|]. rewrite flat_bid by lia. fold rate.
      unfold between. lra. }
    apply (own_bid_decides_holds M x _ Hbetween); [lia|apply flat_is_valid; lra|].
    rewrite !flat_bid by lia. unfold between. lra.
  Qed.
End One_menu.
