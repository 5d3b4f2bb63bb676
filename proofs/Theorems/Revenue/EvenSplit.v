(** Steps 2 to 5 of spec/revenue-theorem.md: the revenue on a split where no
    heavy price strays. *)

From Peakwait Require Export Theorems.Revenue.Payments.

Lemma OPT_at_least_amount bids (m : nat) p y : sorted_positive bids -> 0 < p ->
  y <= m -> y <= bids_at_least bids p -> y * p <= OPT bids m.
Proof.
  intros Hvalid Hp Hm Hn. destruct (Nat.le_ge_cases m (bids_at_least bids p)).
  - rewrite <- (OPT_at_least bids Hvalid m p m) by trivial. nra.
  - rewrite <- (OPT_at_least bids Hvalid m p (bids_at_least bids p)) by trivial. nra.
Qed.

Section Market.
  Variables (reports : list (list Q)) (M : nat) (gamma : Q).

  Notation best := (OPT (all_bids reports) M).
  Notation eta := (eta reports M).
  Notation theta := ((1 # 2) - gamma).
  Notation n_all := (n_all reports).

  Hypothesis worth_selling : 0 < best.
  Hypothesis gamma_range : 0 < gamma < 1 # 6.

  (** The best sale is of so many copies that rounding half the supply down does no harm. *)
  Lemma best_sale_is_large : eta <= gamma ->
    exists (x : nat) p, In p (all_bids reports) /\ x <= n_all p /\ best == x * p /\ 1 <= gamma * x
      /\ forall m : nat, (M / 2 <= m)%nat -> theta * x + (1 # 2) <= m.
  Proof using worth_selling.
    clear gamma_range. intros Heta.
    destruct (best_sale _ (all_bids_valid reports) M worth_selling)
      as (x & p & Hbid & HM & Hx%count_le & Hbest).
    pose proof (bid_positive _ (all_bids_valid reports) p Hbid) as Hp.
    assert (Hmany : 1 <= gamma * x).
    { pose proof (bid_at_most_stake reports p Hbid) as Hstake.
      rewrite <- (eta_times_OPT reports M worth_selling) in Hstake.
      assert (p <= gamma * best) as H by nra. rewrite Hbest in H. nra. }
    exists x, p. split_all; trivial.
    intros m Hm. pose proof (Nat.div_mod M 2). pose proof (Nat.mod_upper_bound M 2).
    lift (x <= m + m + 1)%nat. lra.
  Qed.

  (** Step 2. One half has more than its share, which Lemma A.2 needs. *)
  Lemma best_price : eta <= gamma ->
    exists p, In p (all_bids reports) /\ best <= p * n_all p /\
      forall split, strays reports gamma p split = false ->
        (forall h m, (M / 2 <= m)%nat -> theta * best <= OPT (half_bids reports split h) m)
        /\ exists h, forall m, (M / 2 <= m)%nat -> theta * best < OPT (half_bids reports split h) m.
  Proof.
    intros (x & p & Hbid & Hx & Hbest & Hmany & Hcopies)%best_sale_is_large.
    pose proof (bid_positive _ (all_bids_valid reports) p Hbid) as Hp.
    exists p. split_all; [assumption|nra|]. intros split Hnear. split.
    - intros h m ?%Hcopies. pose proof (stays_near_half reports gamma p split Hp Hnear h).
      rewrite Hbest, Qmult_assoc. apply OPT_at_least_amount; trivial; [lra|].
      fold (n_half reports split h p). nra.
    - assert (exists h, n_all p <= n_half reports split h p * 2) as [h Hlarger].
      { pose proof (halves_add_up reports split Side_S p Hp). simpl opposite in *.
        destruct (Qlt_le_dec (n_half reports split Side_S p * 2) (n_all p));
          [exists Side_T|exists Side_S]; lra. }
      exists h. intros m ?%Hcopies.
      apply Qlt_le_trans with ((theta * x + (1 # 2)) * p); [rewrite Hbest; lra|].
      apply OPT_at_least_amount; trivial. fold (n_half reports split h p). lra.
  Qed.

  (** A price is heavy if demand at it is worth this share of OPT. *)
  Variable heavy : Q.

  Definition uneven (split : list nat) : bool :=
    existsb (fun p => (heavy * best <=? p * n_all p) && strays reports gamma p split) (prices reports).

  Lemma seldom_uneven bound : 0 <= bound ->
    (forall p, 0 < p -> heavy * best <= p * n_all p ->
       Pr (random_split reports) (strays reports gamma p) <= bound) ->
    Pr (random_split reports) uneven <= length (prices reports) * bound.
  Proof.
    intros Hbound Hone. apply union_bound; [trivial|].
    intros p Hp%distinct_included%bid_positive; [|trivial]. split_tests; [now apply Hone|].
    now rewrite Pr_constant.
  Qed.

  Section Even_split.
    Variable split : list nat.
    Hypothesis even : uneven split = false.
    Hypothesis heavy_range : 0 < heavy <= 1.
    Hypothesis small_bidders : eta <= gamma * heavy.

    Notation bids := (half_bids reports split).
    Notation n_half := (n_half reports split).

    Lemma heavy_price_stays p : In p (all_bids reports) -> heavy * best <= p * n_all p ->
      strays reports gamma p split = false.
    Proof.
      intros (q & Hq & Hsame)%distinct_covers Hheavy. apply not_true_is_false. intros Hstrays.
      apply (eq_true_false_abs _) in even; [assumption|].
      apply existsb_exists. exists q. split; [assumption|].
      rewrite (strays_same_price _ _ q p _ Hsame), Hstrays, andb_true_r. apply at_most_iff.
      now rewrite (n_all_proper reports q p Hsame), Hsame.
    Qed.

    Lemma half_keeps_optimum h : theta * best <= OPT (bids h) (share M h).
    Proof.
      destruct best_price as (p & Hp & Hworth & Hhalves); [nra|].
      apply Hhalves; [apply heavy_price_stays; [assumption|nra]|apply share_at_least].
    Qed.

    (** Step 3. *)
    Lemma stake_is_small h q : heavy * best <= q * n_half h q ->
      largest_stake reports <= gamma * (q * n_half h q).
    Proof.
      intros Hworth. rewrite <- (eta_times_OPT reports M worth_selling).
      transitivity (gamma * (heavy * best)); nra.
    Qed.

    Lemma no_bidder_dominates h q i : heavy * best <= q * n_half h q ->
      n_bidder reports i q <= gamma * n_half h q.
    Proof.
      intros Hworth. pose proof (stake_is_small h q Hworth). pose proof (stake_at_most reports i q).
      assert (0 < q) by (pose proof (count_nonneg (n_half h q)); assert (0 < heavy * best) by nra; nra).
      nra.
    Qed.

    (** Step 4. *)
    Lemma run_pays h q (x : nat) : In q (bids h) -> (x <= n_half h q)%nat -> heavy * best <= q * n_half h q ->
      x * q * (1 - 6 * gamma) <= proceeds reports gamma split h x.
    Proof.
      intros Hbid%half_bids_included Hx%count_le Hworth.
      pose proof (bid_positive _ (all_bids_valid reports) q Hbid) as Hq.
      pose proof (halves_add_up reports split h q Hq) as Hsum.
      pose proof (count_nonneg (n_half h q)). pose proof (count_nonneg (n_half (opposite h) q)).
      assert (Hother : (1 - 4 * gamma) * n_half h q <= n_half (opposite h) q).
      { pose proof (stays_near_half reports gamma q split Hq
                      (heavy_price_stays q Hbid ltac:(nra)) (opposite h)) as Hnear.
        rewrite <- Hsum in Hnear. nra. }
      assert (Hone : 1 <= gamma * n_half h q).
      { pose proof (stake_is_small h q Hworth). pose proof (bid_at_most_stake reports q Hbid). nra. }
      destruct (discounted_bounds gamma x) as [Hlow Hhigh]; [easy|].
      unfold proceeds. cbv zeta. rewrite <- (every_copy_pays _ _ _ q); [nra|assumption|].
      intros i. apply count_le. rewrite count_add. pose proof (no_bidder_dominates h q i Hworth).
      change (bids_at_least _ q) with (n_half (opposite h) q).
      assert ((1 - 6 * gamma) * x <= (1 - 6 * gamma) * n_half h q) by nra. lra.
    Qed.

    (** Step 5, with Lemma L's prices. *)
    Lemma section_2_proceeds h : heavy <= theta ->
      theta * best / 2 * (1 - 6 * gamma) <= expected_proceeds reports gamma M split section_2_algorithm h.
    Proof.
      intros Hheavy. pose proof (half_keeps_optimum h) as Hoptimum.
      destruct (best_sale (bids h) (half_bids_valid _ _ _) (share M h))
        as (x & p & Hp & Hx & _ & Hsale); [nra|].
      destruct (lemma_l_holds (bids h) (half_bids_valid _ _ _) (share M h)) as (q & Hprices & Hmean).
      { now intros Hnone; rewrite Hnone in Hp. }
      { destruct x; [change (of_count 0) with 0 in Hsale; nra|lia]. }
      unfold expected_proceeds. rewrite E_section_2. fold (bids h).
      transitivity (E (run (bids h) (share M h)) (fun s => X s * q (X s)) * (1 - 6 * gamma)).
      - apply Qmult_le_compat_r; halves; lra.
      - rewrite <- E_times. apply E_le; [apply run_has_total_weight_one|].
        intros s (Hbid & Hbelow & Hworth)%Hprices. fold (n_half h (q (X s))) in Hworth.
        apply run_pays; [assumption| |nra]. destruct (Nat.eq_dec (X s) 0); [lia|].
        apply reaches_iff; trivial; [now apply (bid_positive (bids h))|lia].
    Qed.

    Lemma section_2_revenue : heavy <= theta ->
      (1 - 8 * gamma) * best / 2 <= expected_revenue reports section_2_algorithm gamma M split.
    Proof.
      intros Hheavy. rewrite expected_revenue_is by (apply section_2_algorithm_is_online || lra).
      pose proof (section_2_proceeds Side_S Hheavy). pose proof (section_2_proceeds Side_T Hheavy).
      assert (0 <= gamma * gamma * best) by (apply Qmult_le_0_compat; nra). halves. lra.
    Qed.

    (** Step 5 for any subroutine: a run pays its own price, or is written off. *)
    Lemma run_pays_or_is_poor h x :
      (f (bids h) x + - (heavy * best)) * (1 - 6 * gamma) <= proceeds reports gamma split h x.
    Proof.
      destruct (Qlt_le_dec (f (bids h) x) (heavy * best)) as [Hpoor|Hrich].
      - pose proof (proceeds_nonneg reports gamma split h x). nra.
      - assert (Hpositive : 0 < heavy * best) by nra.
        destruct (sale_at_a_bid (bids h) (half_bids_valid _ _ _) x) as [Hbid Hx]; [lra|].
        rewrite <- (run_pays h _ x Hbid Hx); [apply Qmult_le_compat_r; unfold f; lra|].
        apply count_le in Hx. apply bid_positive in Hbid; [|trivial]. unfold f, Revenue.n_half in *. nra.
    Qed.

    Variables (algorithm : randomised) (alpha : Q).
    Hypothesis is_online : online_algorithm algorithm.
    Hypothesis is_competitive : forall h, competitive alpha algorithm (half (split_of split) reports h).
    Hypothesis heavy_is : heavy == alpha * gamma.

    Lemma any_proceeds h :
      alpha * (theta - gamma) * best * (1 - 6 * gamma) <= expected_proceeds reports gamma M split algorithm h.
    Proof.
      destruct (is_online (half (split_of split) reports h)) as [law _]. unfold expected_proceeds.
      rewrite <- (E_le _ _ _ law (fun x _ => run_pays_or_is_poor h _)).
      rewrite E_times, E_add, E_constant by assumption.
      apply Qmult_le_compat_r; [|lra]. pose proof (is_competitive h (share M h)) as Hratio.
      fold (bids h) in Hratio. pose proof (half_keeps_optimum h). assert (0 < alpha) by nra.
      rewrite heavy_is. nra.
    Qed.

    Lemma any_revenue :
      alpha * (1 - 10 * gamma) * best <= expected_revenue reports algorithm gamma M split.
    Proof.
      rewrite expected_revenue_is by (assumption || lra).
      pose proof (any_proceeds Side_S). pose proof (any_proceeds Side_T).
      assert (0 <= alpha * gamma * gamma * best) by (apply Qmult_le_0_compat; nra). lra.
    Qed.
  End Even_split.

  Lemma likely_when_even delta (event : list nat -> bool) :
    Pr (random_split reports) uneven <= delta -> (forall split, uneven split = false -> event split = true) ->
    1 - delta <= Pr (random_split reports) event.
  Proof.
    intros Hrare Heven.
    rewrite <- (Pr_monotone _ (random_split_is_distribution _) (fun split => negb (uneven split))).
    - rewrite Pr_not by trivial. lra.
    - intros split ?%negb_true_iff. auto.
  Qed.

  (** Revenue is never negative, so the other splits can be written off. *)
  Lemma overall_from_likely algorithm chance promise : online_algorithm algorithm -> 0 <= promise ->
    chance <= Pr (random_split reports)
                 (fun split => promise <=? expected_revenue reports algorithm gamma M split) ->
    chance * promise <= overall_revenue reports algorithm gamma M.
  Proof.
    intros Honline Hpromise Hlikely. rewrite (Qmult_le_compat_r _ _ _ Hlikely Hpromise).
    apply markov; [trivial| |intros split; apply at_most_iff].
    intros split. apply expected_revenue_nonneg; [assumption|lra].
  Qed.
End Market.
