(** The revenue of "last-offers" on a split where no price strays. *)

From Peakwait Require Export Theorems.LastOffers.Coins Theorems.LastOffers.Unsold Theorems.Revenue.EvenSplit.
From Peakwait Require Export Theorems.LastOffers.Prices.

Lemma largest_count_below x : 0 <= x -> exists n : nat, n <= x /\ forall k : nat, k <= x -> (k <= n)%nat.
Proof.
  intros Hx%Qfloor_resp_le. change (Qfloor 0) with 0%Z in Hx. exists (Z.to_nat (Qfloor x)). unfold of_count.
  split.
  - rewrite Z2Nat.id by assumption. apply Qfloor_le.
  - intros k Hk%Qfloor_resp_le. rewrite Qfloor_Z in Hk. lia.
Qed.

Lemma root_at_most_mean root x y : 0 <= x -> 0 <= y -> root * root <= 4 * x * y -> root <= x + y.
Proof.
  intros Hx Hy Hroot. assert (0 <= (x - y) * (x - y)) by (generalize (x - y); intros; nra).
  apply Qnot_lt_le. intros Habove.
  assert (0 < (root - (x + y)) * (root + (x + y))) by (apply Qmult_lt_0_compat; lra).
  lra.
Qed.

Lemma sales_at_most_supply x bids m : online x -> (x bids m <= m)%nat.
Proof.
  intros Honline. destruct (Honline bids) as [? Hstep]. induction m as [|m IH]; [|specialize (Hstep m)]; lia.
Qed.

Lemma twice_share M h : (share M h + share M h <= M + 1)%nat.
Proof.
  pose proof (Nat.mul_div_le M 2). pose proof (Nat.mul_div_le (M + 1) 2). destruct h; cbn [share]; lia.
Qed.

Section Market.
  Variables (bidders : list bidder) (M : nat) (gamma : Q).

  Notation reports := (map bids_of bidders).
  Notation best := (OPT (all_bids reports) M).
  Notation n_all := (n_all reports).

  (** Any offer must divide evenly here, so one with little demand is allowed an error of gamma * OPT. *)
  Definition strays_far (p : Q) (split : list nat) : bool :=
    gamma * Qmax best (p * n_all p) <? p * Qabs (n_all p / 2 - n_half reports split Side_S p).

  Definition lopsided (split : list nat) : bool :=
    existsb (fun p => strays_far p split) (leading_prices reports M).

  Hypothesis decreasing_values : Forall (fun who => non_increasing (values_of who)) bidders.
  Hypothesis worth_selling : 0 < best.
  Hypothesis gamma_range : 0 < gamma < 1 # 6.
  Hypothesis small_bidders : eta reports M <= gamma * gamma.

  Variable split : list nat.
  Hypothesis even : lopsided split = false.

  Notation bids := (half_bids reports split).
  Notation n_half := (n_half reports split).

  Notation leads := (leads reports M).

  Lemma price_stays p : leads p ->
    p * Qabs (n_all p / 2 - n_half Side_S p) <= gamma * Qmax best (p * n_all p).
  Proof.
    intros (q & Hq & Hsame). apply Qnot_lt_le. intros Hfar.
    apply (eq_true_false_abs _) in even; [assumption|]. apply existsb_exists. exists q. split; [assumption|].
    apply less_iff. unfold Revenue.n_half.
    now rewrite (n_all_proper reports q p Hsame), (bids_at_least_proper _ q p Hsame), Hsame.
  Qed.

  Lemma heavy_price_is_even p : leads p -> best <= p * n_all p -> strays reports gamma p split = false.
  Proof.
    intros Hbid Hheavy. pose proof (price_stays p Hbid) as Hnear. rewrite Q.max_r in Hnear by assumption.
    apply negb_false_iff, at_most_iff, (Qmult_le_l _ _ p); [exact (leads_positive _ _ p Hbid)|lra].
  Qed.

  Lemma half_has_optimum h : ((1 # 2) - gamma) * best <= OPT (bids h) (share M h).
  Proof.
    destruct (best_price_leads bidders M decreasing_values worth_selling) as (x & Hx & Hbest & Hleads).
    assert (Hsale : 0 < f (all_bids reports) x) by lra.
    apply sale_at_a_bid in Hsale as [Hbid%bid_at_most_stake Hdemand%count_le]; [|trivial].
    unfold f in Hbest. set (p := u _ x) in *. fold (n_all p) in Hdemand.
    pose proof (leads_positive _ _ p Hleads) as Hp.
    assert (Hmany : 1 <= gamma * x).
    { rewrite <- (eta_times_OPT reports M worth_selling) in Hbid.
      assert (Heta : eta reports M <= gamma) by (clear - small_bidders gamma_range; nra).
      assert (H : p <= gamma * best) by (clear - Hbid Heta worth_selling; nra).
      rewrite Hbest in H. clear - H Hp. nra. }
    rewrite Hbest, Qmult_assoc. apply OPT_at_least_amount; trivial.
    - pose proof (share_at_least M h). pose proof (Nat.div_mod M 2). pose proof (Nat.mod_upper_bound M 2).
      lift (x <= share M h + share M h + 1)%nat. lra.
    - eapply Qle_trans; [|apply (stays_near_half reports gamma p split Hp)];
        [clear - Hdemand gamma_range; nra|].
      apply heavy_price_is_even; [assumption|]. clear - Hbest Hdemand Hp. nra.
  Qed.

  (** At the price of a run's j-th sale, the other half wants nearly j copies. *)
  Lemma demand_keeps_up h p (j : nat) :
    leads p -> (j <= n_half h p)%nat -> (j + j <= M + 1)%nat ->
    (j - n_half (opposite h) p) * p <= 2 * gamma * best.
  Proof.
    intros Hbid Hj%count_le Hshare. pose proof (leads_positive _ _ p Hbid) as Hp.
    destruct (Qlt_le_dec best (p * n_all p)) as [Hheavy|Hlight].
    - assert (Hscarce : (M < n_all p)%nat).
      { apply Nat.nle_gt. intros Hall.
        pose proof (OPT_at_least _ (all_bids_valid reports) M p _ Hp Hall (le_n _)). lra. }
      pose proof (OPT_at_least _ (all_bids_valid reports) M p M Hp (le_n _) (Nat.lt_le_incl _ _ Hscarce))
        as Hsale.
      assert (Hsupply : (1 <= M)%nat) by (destruct M; [easy|lia]).
      pose proof (stays_near_half reports gamma p split Hp
                    (heavy_price_is_even p Hbid (Qlt_le_weak _ _ Hheavy)) (opposite h)) as Hnear.
      lift (M + 1 <= n_all p)%nat. lift (j + j <= M + 1)%nat. lift (1 <= M)%nat.
      assert (Hshort : j - n_half (opposite h) p <= 2 * gamma * M)
        by (clear - Hnear Lifted Lifted0 Lifted1 gamma_range; nra).
      clear - Hshort Hsale Hp gamma_range. transitivity (2 * gamma * (M * p)); nra.
    - pose proof (price_stays p Hbid) as Hnear. rewrite Q.max_l in Hnear by assumption.
      assert (Hshort : j - n_half (opposite h) p <= 2 * Qabs (n_all p / 2 - n_half Side_S p)).
      { pose proof (halves_add_up reports split Side_S p Hp). halves.
        destruct h; cbn [opposite] in *; apply Qabs_case; lra. }
      clear - Hshort Hnear Hp. nra.
  Qed.

  Lemma few_bids_each p : In p (all_bids reports) ->
    exists D : nat,
      (1 <= D)%nat /\ (forall i, n_bidder reports i p <= D)%nat /\ D * p <= gamma * gamma * best.
  Proof.
    intros Hbid. pose proof (bid_positive _ (all_bids_valid reports) p Hbid) as Hp.
    pose proof (bid_at_most_stake reports p Hbid) as Hone.
    destruct (largest_count_below (largest_stake reports / p)) as (D & HD & Hlargest);
      [apply div_nonneg; lra|].
    exists D. split_all.
    - apply Hlargest, Qle_shift_div_l; [assumption|]. change (of_count 1) with 1. lra.
    - intros i. apply Hlargest, Qle_shift_div_l; [assumption|]. rewrite Qmult_comm. apply stake_at_most.
    - apply (Qmult_le_r _ _ p Hp) in HD. rewrite HD, div_times, <- (eta_times_OPT reports M) by assumption.
      now apply Qmult_le_r.
  Qed.

  Lemma run_is_paid_for h (X : nat) : (X + X <= M + 1)%nat ->
    f (bids h) X * (1 - gamma) + - ((5 # 2) * gamma * best) <= takings bidders split h X.
  Proof.
    intros Hshare. assert (Hslack : 0 < gamma * best) by now apply Qmult_lt_0_compat.
    pose proof (half_bids_valid reports split h) as Hvalid.
    destruct (Qlt_le_dec 0 (f (bids h) X)) as [Hsale|Hnone].
    2: { pose proof (takings_nonneg bidders split h X) as Hnonneg. clear - Hnonneg Hnone Hslack gamma_range.
         nra. }
    pose proof (positive_sale _ X Hsale) as HX. pose proof (u_pos _ Hvalid X HX) as Hprice.
    assert (Hbid : forall j, (1 <= j <= X)%nat -> leads (u (bids h) j))
      by (intros j Hj; apply ranked_bid_leads; fold (bids h); trivial; lia).
    destruct (few_bids_each _ (half_bids_included reports split h _ (u_is_bid _ X HX)))
      as (D & HD & Hsmall & Hstake).
    set (shortfall := 2 * gamma * best / u (bids h) X).
    assert (Hshortfall : shortfall * u (bids h) X == 2 * gamma * best) by now apply div_times.
    assert (Hnonneg : 0 <= shortfall) by (apply div_nonneg; lra).
    assert (Hdemand : forall j, (1 <= j <= X)%nat -> j - n_half (opposite h) (u (bids h) j) <= shortfall).
    { intros j Hj. pose proof (u_antitone _ Hvalid j X Hj) as Hhigher.
      apply (Qmult_le_r _ _ (u (bids h) j)); [lra|].
      rewrite demand_keeps_up; [|auto|apply reaches_iff; trivial; lra || lia|lia].
      rewrite <- Hshortfall. clear - Hhigher Hnonneg. nra. }
    pose proof (few_left_over bidders split (opposite h) (bids h) decreasing_values Hvalid X D shortfall
                  (proj2 HX) HD Hnonneg (fun i _ => Hsmall i) Hdemand) as Hunsold.
    unfold takings. cbv zeta. rewrite Nat.min_l by lia.
    rewrite <- (line_pays _ _ _ _ (u (bids h) X)), kept_or_unsold, first_offers_length
      by (try apply first_offers_at_least; trivial; lia).
    unfold f in *. set (W := of_count (length _)) in *. set (p := u (bids h) X) in *.
    enough ((W - shortfall) * p <= gamma * (X * p) + (1 # 2) * (gamma * best)) by lra.
    assert (Hshare_of_sale : 0 < gamma * (X * p)) by now apply Qmult_lt_0_compat.
    destruct Hunsold as [Hfew|Hsquare]; [clear - Hfew Hprice Hshare_of_sale Hslack; nra|].
    apply root_at_most_mean; [lra..|].
    apply (Qmult_le_r _ _ (p * p)) in Hsquare; [|now apply Qmult_lt_0_compat].
    apply (Qmult_le_r _ _ _ Hsale) in Hstake. pose proof (Qmult_lt_0_compat _ _ Hsale Hprice).
    simpl Qpower in Hsquare. lra.
  Qed.

  Variables (algorithm : randomised) (alpha : Q).
  Hypothesis alpha_range : 0 <= alpha <= 1.
  Hypothesis is_online : online_algorithm algorithm.
  Hypothesis is_competitive : forall h, competitive alpha algorithm (half (split_of split) reports h).

  Lemma half_takings h :
    alpha * (((1 # 2) - gamma) * best) * (1 - gamma) + - ((5 # 2) * gamma * best)
    <= expected_takings algorithm bidders M split h.
  Proof.
    destruct (is_online (half (split_of split) reports h)) as [law Honline].
    set (sold (x : subroutine) := x (half (split_of split) reports h) (share M h)).
    transitivity (E (algorithm (half (split_of split) reports h))
                    (fun x => f (bids h) (sold x) * (1 - gamma) + - ((5 # 2) * gamma * best))).
    - rewrite E_add, E_times, E_constant by assumption. apply Qplus_le_l, Qmult_le_compat_r; [|lra].
      eapply Qle_trans; [|apply (is_competitive h (share M h))]. rewrite !(Qmult_comm alpha).
      apply Qmult_le_compat_r; [apply half_has_optimum|lra].
    - apply E_le; [assumption|]. intros x Hx%Honline. apply run_is_paid_for. unfold sold.
      pose proof (sales_at_most_supply x (half (split_of split) reports h) (share M h) Hx).
      pose proof (twice_share M h). lia.
  Qed.

  Theorem even_split_revenue : (alpha - 8 * gamma) * best <= last_offers_revenue_on algorithm bidders M split.
  Proof.
    rewrite revenue_on_is by assumption. pose proof (half_takings Side_S). pose proof (half_takings Side_T).
    assert (0 <= alpha * gamma * gamma * best) by (repeat apply Qmult_le_0_compat; lra).
    assert (0 <= (1 - alpha) * gamma * best) by (repeat apply Qmult_le_0_compat; lra). lra.
  Qed.
End Market.
