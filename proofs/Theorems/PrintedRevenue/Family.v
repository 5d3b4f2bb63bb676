(** The markets with 12k^3 bidders, of whom 4k^2 bid 2. An uneven split costs
    about k^2, which is more than eps leaves room for while it is of order 1/k. *)

From Peakwait Require Export Theorems.PrintedRevenue.Market.

Section Family.
  Variable k : nat.
  Hypothesis large_k : (6 <= k)%nat.

  Notation high := (4 * k ^ 2)%nat.
  Notation n := (12 * k ^ 3)%nat.
  Notation reports := (gambler_market k).
  Notation M := (gambler_supply k).

  Let few_high : (1 <= high /\ 16 * high <= n)%nat.
  Proof.
    rewrite (Nat.pow_succ_r' k 2). pose proof (Nat.pow_nonzero k 2).
    pose proof (Nat.mul_le_mono_r _ _ (k ^ 2) large_k). lia.
  Qed.

  Let sizes :
    high == 4 * (k * k) /\ n == 12 * (k * k * k) /\ 6 <= k /\ 6 * k <= k * k /\ 6 * (k * k) <= k * k * k.
  Proof.
    assert (6 <= k) by now apply (count_le 6). cbn [Nat.pow]. rewrite !count_times.
    change (of_count 1) with 1. change (of_count 4) with 4. change (of_count 12) with 12.
    assert (6 * k <= k * k) by nra. split_all; try lra. nra.
  Qed.

  Theorem gambler_market_is :
    length reports = n /\ length (prices reports) = 2%nat
    /\ OPT (all_bids reports) M == 12 * k ^ 3 /\ 1 / eta reports M == 6 * k ^ 3.
  Proof.
    destruct sizes as (_ & Hn & Hk & _). unfold gambler_market, gambler_supply.
    rewrite market_OPT, market_eta, Hn by exact few_high.
    split_all; [apply bidder_count|now apply market_prices|ring|field; lra].
  Qed.

  Lemma promise_fails eps gamma :
    (forall split, large_halves high n split ->
       k <= Qabs (lead (fun i => n_bidder reports i 2) n split) ->
       expected_revenue reports gambler gamma M split < (1 - eps) * (6 * (k * k * k))) ->
    promise_kept gambler reports M eps gamma <= 5 / 6.
  Proof.
    intros Hshort. destruct sizes as (Hhigh & Hn & ?). apply (fails_when_uneven _ _ few_high k); try lra.
    intros split Hlarge Hlead. specialize (Hshort split Hlarge Hlead). apply negb_true_iff, less_iff.
    rewrite (market_OPT _ _ few_high : OPT (all_bids reports) M == _), Hn. halves. lra.
  Qed.

  Lemma small_discount gamma split : 0 <= gamma -> 24 * gamma * k <= 1 -> large_halves high n split ->
    k <= Qabs (lead (fun i => n_bidder reports i 2) n split) ->
    expected_revenue reports gambler gamma M split
    <= (1 - 6 * gamma) * (6 * (k * k * k)) - (23 # 24) * (k * k) + 4.
  Proof.
    intros Hgamma Hsmall Hlarge Hlead. destruct sizes as (Hhigh & Hn & Hk & Hsquare & _).
    pose proof (Qmult_le_compat_r _ _ _ Hk Hgamma). pose proof (Qmult_le_compat_r _ _ k Hsmall ltac:(lra)).
    etransitivity; [apply (earned_when_uneven _ _ few_high gamma split ltac:(lra) Hlarge k); trivial|];
      rewrite ?Hhigh, ?Hn; lra.
  Qed.

  Theorem fails_at_printed_gamma gamma : let eps := 1 / (3 * k) in eps / 10 <= gamma <= eps / 8 ->
    promise_kept gambler reports M eps gamma <= 5 / 6.
  Proof.
    intros eps. destruct sizes as (_ & _ & Hk & Hsquare & _).
    change (eps / 10) with (eps * (1 # 10)). change (eps / 8) with (eps * (1 # 8)). intros [Hlow Hhigh].
    assert (Heps : 0 < eps) by (apply Qlt_shift_div_l; lra).
    assert (eps * k == 1 # 3 /\ eps * (k * k * k) == k * k * (1 # 3)) as []
      by (unfold eps; split; field; lra).
    apply (Qmult_le_compat_r _ _ k) in Hhigh; [|lra].
    pose proof (Qmult_le_compat_r _ _ (k * k * k) Hlow ltac:(lra)).
    apply promise_fails. intros split Hlarge Hlead.
    pose proof (small_discount gamma split ltac:(lra) ltac:(lra) Hlarge Hlead). lra.
  Qed.

  (** A small gamma loses by the uneven split, and a large one by its own discount. *)
  Theorem fails_at_any_gamma gamma : 0 <= gamma < 1 / 6 ->
    promise_kept gambler reports M (1 / (12 * k)) gamma <= 5 / 6.
  Proof.
    change (1 / 6) with (1 # 6). intros Hgamma. destruct sizes as (_ & Hn & Hk & Hsquare & Hcube).
    set (eps := 1 / (12 * k)). assert (Heps : eps <= 1 # 72) by (apply Qle_shift_div_r; lra).
    assert (eps * k == 1 # 12 /\ eps * (k * k * k) == k * k * (1 # 12)) as []
      by (unfold eps; split; field; lra).
    apply promise_fails. intros split Hlarge Hlead. destruct (Qlt_le_dec (eps * (1 # 2)) gamma) as [|Hsmall].
    - eapply Qle_lt_trans;
        [apply (earned_at_most _ _ few_high gamma split Hgamma Hlarge (1 - 3 * eps))|rewrite Hn];
        lra.
    - apply (Qmult_le_compat_r _ _ k) in Hsmall; [|lra].
      pose proof (Qmult_le_0_compat gamma (k * k * k) ltac:(lra) ltac:(lra)).
      pose proof (small_discount gamma split ltac:(lra) ltac:(lra) Hlarge Hlead). lra.
  Qed.
End Family.

Theorem no_constant_will_do C : exists reports M eps, let delta := 1 / 10 in
  0 < eps < 1 /\ 0 < OPT (all_bids reports) M /\ length (prices reports) = 2%nat
  /\ C * (length (prices reports) / delta) / eps ^ 2 <= 1 / eta reports M
  /\ forall gamma, 0 <= gamma < 1 / 6 -> promise_kept gambler reports M eps gamma < 1 - delta.
Proof.
  destruct (Qarchimedean (480 * C)) as [large Hlarge].
  assert (exists k, (6 <= k)%nat /\ 480 * C <= k) as (k & Hk & HC).
  { exists (Pos.to_nat large + 6)%nat. split; [lia|]. rewrite count_add. unfold of_count.
    rewrite positive_nat_Z.
    change (480 * C <= (Z.pos large # 1) + 6). lra. }
  destruct (gambler_market_is k Hk) as (_ & Hprices & HOPT & Heta). assert (6 <= k) by now apply (count_le 6).
  assert (Hsquare : 0 < k * k) by (apply Qmult_lt_0_compat; lra).
  exists (gambler_market k), (gambler_supply k), (1 / (12 * k)). cbv zeta. rewrite Hprices, HOPT, Heta.
  split_all.
  - apply Qlt_shift_div_l; lra.
  - apply Qlt_shift_div_r; lra.
  - change (0 < 12 * (k * (k * k))). repeat apply Qmult_lt_0_compat; lra.
  - reflexivity.
  - change (of_count 2) with 2.
    setoid_replace (C * (2 / (1 / 10)) / (1 / (12 * k)) ^ 2) with (480 * C * (6 * (k * k)))
      by (field; lra).
    setoid_replace (6 * k ^ 3) with (k * (6 * (k * k))) by ring. apply Qmult_le_compat_r; lra.
  - intros gamma Hgamma. now apply (Qle_lt_trans _ _ _ (fails_at_any_gamma k Hk gamma Hgamma)).
Qed.
