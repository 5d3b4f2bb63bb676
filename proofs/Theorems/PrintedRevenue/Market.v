(** What the auction earns with the gambler, from bids of 1 and 2. If one half
    has more of the high bids, its run offers the other half more copies than it
    has high bids, and the price there falls to 1. *)

From Peakwait Require Export Theorems.PrintedRevenue.Gambler Theorems.PrintedRevenue.Spread.

Section Market.
  Variables high n : nat.
  Hypothesis few_high : (1 <= high /\ 16 * high <= n)%nat.

  Notation reports := (two_price_market high n).
  Notation M := (2 * n)%nat.
  Notation highs split h := (n_half reports split h 2).
  Notation size split h := (n_half reports split h 1).
  Notation lead_at p := (lead (fun i => n_bidder reports i p) n).

  Lemma bidder_count : length reports = n.
  Proof. unfold two_price_market. now rewrite map_length, seq_length. Qed.

  Lemma her_report i : (i < n)%nat -> nth i reports [] = if (i <? high)%nat then [2] else [1].
  Proof.
    intros Hi. set (report := fun i => if (i <? high)%nat then [2] else [1]).
    rewrite (nth_indep _ _ (report 0%nat)) by now rewrite bidder_count.
    etransitivity; [apply (map_nth report)|now rewrite seq_nth].
  Qed.

  Lemma either_report own : In own reports -> own = [2] \/ own = [1].
  Proof. intros (i & <- & _)%in_map_iff. destruct (i <? high)%nat; auto. Qed.

  Lemma market_bids_are : incl (all_bids reports) [2; 1].
  Proof.
    intros p [i Hp]%bid_has_an_owner.
    destruct (nth_in_or_default i reports []) as [[H|H]%either_report|H]; rewrite H in Hp; simpl in *; tauto.
  Qed.

  Lemma only_ones_and_twos bids : incl bids (all_bids reports) -> ones_and_twos bids = true.
  Proof. intros H. apply forallb_forall. now intros p [<-|[<-|[]]]%H%market_bids_are. Qed.

  Lemma sum_by_report g :
    first_terms (fun i => g (nth i reports [])) n == high * g [2] + (n - high) * g [1].
  Proof.
    enough (H : forall j, (j <= n)%nat -> first_terms (fun i => g (nth i reports [])) j
                                        == Nat.min j high * g [2] + (j - Nat.min j high) * g [1])
      by now rewrite H, Nat.min_r by lia.
    induction j as [|j IH]; intros Hj; [cbn [first_terms Nat.min]; change (of_count 0) with 0; ring|].
    cbn [first_terms]. rewrite IH, her_report by lia.
    split_tests; [rewrite !Nat.min_l by lia|rewrite !Nat.min_r by lia]; rewrite count_succ; ring.
  Qed.

  Lemma demands : n_all reports 2 == high /\ n_all reports 1 == n.
  Proof.
    rewrite !n_all_is_sum, bidder_count by easy. unfold n_bidder.
    rewrite (sum_by_report (fun own => bids_at_least own 2)),
      (sum_by_report (fun own => bids_at_least own 1)).
    change (high * 1 + (n - high) * 0 == high /\ high * 1 + (n - high) * 1 == n). split; ring.
  Qed.

  Lemma variances :
    squares (fun i => n_bidder reports i 2) n == high /\ squares (fun i => n_bidder reports i 1) n == n.
  Proof.
    unfold squares, n_bidder. rewrite (sum_by_report (fun own => bids_at_least own 2 * bids_at_least own 2)),
      (sum_by_report (fun own => bids_at_least own 1 * bids_at_least own 1)).
    change (high * 1 + (n - high) * 0 == high /\ high * 1 + (n - high) * 1 == n). split; ring.
  Qed.

  Lemma market_OPT : OPT (all_bids reports) M == n.
  Proof.
    pose proof (all_bids_valid reports) as valid. pose proof (only_ones_and_twos _ (incl_refl _)) as Htwo.
    destruct demands as [Hhigh%count_eq Hall%count_eq]. unfold n_all in *.
    rewrite all_reach_one in Hall by assumption.
    rewrite (OPT_is _ valid M n); [apply low_sale; trivial; lia|lia|]. intros l _.
    rewrite (low_sale _ valid Htwo n) by lia.
    destruct (le_lt_dec l high); [rewrite high_sale by (trivial; lia); lift (l + l <= n)%nat; lra|].
    destruct (le_lt_dec l n); [rewrite low_sale by (trivial; lia); now apply count_le|].
    rewrite f_past_end by lia. apply count_nonneg.
  Qed.

  Lemma both_prices_are_bid : incl [2; 1] (all_bids reports).
  Proof.
    pose proof (all_bids_valid reports) as valid. pose proof (only_ones_and_twos _ (incl_refl _)) as Htwo.
    destruct demands as [Hhigh%count_eq Hall%count_eq]. unfold n_all in *.
    rewrite all_reach_one in Hall by assumption.
    pose proof (reaches_iff _ valid 2 1 eq_refl ltac:(lia)) as Hfirst.
    pose proof (reaches_iff _ valid 2 n eq_refl ltac:(lia)) as Hlast.
    pose proof (u_is_bid (all_bids reports) 1 ltac:(lia)) as Htop.
    pose proof (u_is_bid (all_bids reports) n ltac:(lia)) as Hbottom.
    intros p [<-|[<-|[]]].
    - destruct (market_bids_are _ Htop) as [Hu|[Hu|[]]]; rewrite <- Hu in *; [assumption|].
      enough (2 <= 1) by lra. apply Hfirst. lia.
    - destruct (market_bids_are _ Hbottom) as [Hu|[Hu|[]]]; rewrite <- Hu in *; [|assumption].
      pose proof (proj2 Hlast (Qle_refl 2)). lia.
  Qed.

  Lemma market_prices : length (prices reports) = 2%nat.
  Proof.
    pose proof (incl_tran (distinct_included _) market_bids_are) as Hwithin.
    apply Nat.le_antisymm; [exact (NoDup_incl_length (distinct_has_no_repeats _) Hwithin)|].
    apply (@NoDup_incl_length _ [2; 1]); [repeat constructor; [now intros [|]|easy]|].
    intros p Hp. destruct (distinct_covers _ p (both_prices_are_bid p Hp)) as (q & Hq & Hsame).
    now destruct Hp as [<-|[<-|[]]], (Hwithin q Hq) as [<-|[<-|[]]].
  Qed.

  Lemma market_eta : eta reports M == 2 / n.
  Proof.
    unfold eta. rewrite market_OPT. apply Qdiv_comp; [|reflexivity]. apply Qle_antisym.
    - apply max_at_most; [easy|]. now intros x (own & [->| ->]%either_report & [<-|[]])%in_flat_map.
    - apply bid_at_most_stake, both_prices_are_bid, in_eq.
  Qed.

  (** ** One split *)

  Definition large_halves (split : list nat) : Prop := forall h, (4 * high <= size split h)%nat.

  Lemma split_adds_up split h :
    (highs split h + highs split (opposite h) = high /\ size split h + size split (opposite h) = n)%nat.
  Proof. rewrite !count_eq, !count_add, !halves_add_up by easy. apply demands. Qed.

  Section One_split.
    Variables (gamma : Q) (split : list nat).
    Hypothesis gamma_range : 0 <= gamma < 1 # 6.
    Hypothesis large : large_halves split.

    Notation proceeds := (proceeds reports gamma split).
    Notation expected h := (expected_proceeds reports gamma M split gambler h).
    Notation earned := (expected_revenue reports gambler gamma M split).

    Let two_prices h := only_ones_and_twos _ (half_bids_included reports split h).

    Let size_is h : length (half_bids reports split h) = size split h.
    Proof. symmetry. apply all_reach_one, two_prices. Qed.

    Lemma expected_is h : exists q, 1 # 2 <= q <= 1
      /\ q * (2 * highs split h) + (1 - q) * size split h == size split h * (1 # 2)
      /\ expected h == q * proceeds h (highs split h) + (1 - q) * proceeds h (size split h).
    Proof.
      pose proof (split_adds_up split h). assert (Hfew : (4 * highs split h <= size split h)%nat)
        by (specialize (large h); lia).
      assert (Hshare : share M h = n).
      { symmetry. destruct h; [apply Nat.div_unique with 0%nat|apply Nat.div_unique with 1%nat]; lia. }
      exists (stop_chance (highs split h) (size split h)). rewrite <- and_assoc.
      split; [now apply stop_chance_is|].
      unfold expected_proceeds, gambler. fold (half_bids reports split h) (highs split h).
      rewrite two_prices, size_is, (proj2 (Nat.leb_le _ _) Hfew), Hshare. cbn [andb].
      rewrite E_with_probability, !E_certain. unfold sell_up_to. now rewrite !Nat.min_r by lia.
    Qed.

    (** The price is 2 while the high bids last, and then 1. *)
    Lemma proceeds_cases h x : let offered := discounted gamma x in
      proceeds h x <= offered \/ (offered <= highs split (opposite h) /\ proceeds h x <= 2 * offered).
    Proof.
      intros offered. unfold Payments.proceeds. cbv zeta. fold offered.
      pose proof (fun sold H => vcg_revenue_at_most (split_of split) reports (opposite h) sold H) as Hcap.
      rewrite <- (map_length price) in *. fold (half_bids reports split (opposite h)) in *.
      pose proof (size_is (opposite h)). pose proof (large (opposite h)). pose proof (split_adds_up split h).
      destruct (le_lt_dec offered (highs split (opposite h))) as [Hfew|Hmany]; unfold n_half in *.
      - right. split; [now apply count_le|].
        now rewrite Hcap, Nat.min_l, high_sale by (auto using two_prices; lia).
      - left. rewrite Hcap, low_sale by (auto using two_prices; lia). apply count_le. lia.
    Qed.

    (** c stands in for 1 - 6 gamma, which may be too small to bring the price down. *)
    Section Any_discount.
      Variable c : Q.
      Hypothesis c_range : 1 - 6 * gamma <= c /\ 1 # 2 <= c.

      Lemma offered_at_most x : discounted gamma x <= c * x + 1.
      Proof.
        pose proof (discounted_bounds gamma x (proj2 gamma_range)).
        pose proof (Qmult_le_compat_r _ _ _ (proj1 c_range) (count_nonneg x)). lra.
      Qed.

      Lemma selling_to_all h : proceeds h (size split h) <= c * size split h + 1.
      Proof.
        pose proof (offered_at_most (size split h)).
        destruct (proceeds_cases h (size split h)) as [|[]]; [lra|].
        pose proof (large h). pose proof (split_adds_up split h).
        set (others := highs split (opposite h)) in *.
        lift (others + others + others + others <= size split h)%nat.
        pose proof (Qmult_le_compat_r _ _ _ (proj2 c_range) (count_nonneg (size split h))). lra.
      Qed.

      (** [loss] is what a run that stops falls short of 2 a copy. *)
      Lemma expected_at_most h loss :
        0 <= loss -> proceeds h (highs split h) <= 2 * (c * highs split h + 1) - loss ->
        expected h <= c * size split h * (1 # 2) + 2 - loss * (1 # 2).
      Proof.
        intros Hloss Hstop. destruct (expected_is h) as (q & Hq & Hmean & ->).
        apply (Qmult_le_compat_r _ _ q) in Hstop; [|lra]. apply (Qmult_comp c c (Qeq_refl c)) in Hmean.
        pose proof (Qmult_le_compat_r _ _ (1 - q) (selling_to_all h) ltac:(lra)).
        pose proof (Qmult_le_compat_r _ _ _ (proj1 Hq) Hloss). lra.
      Qed.

      Lemma either_half h : expected h <= c * size split h * (1 # 2) + 2.
      Proof.
        rewrite (expected_at_most h 0); [lra..|]. pose proof (offered_at_most (highs split h)).
        pose proof (count_nonneg (discounted gamma (highs split h))).
        destruct (proceeds_cases h (highs split h)) as [|[]]; lra.
      Qed.
    End Any_discount.

    Lemma earned_is h : earned == expected h + expected (opposite h).
    Proof. rewrite expected_revenue_is by auto using gambler_is_online. destruct h; cbn [opposite]; ring. Qed.

    Let adds_up h :
      highs split h + highs split (opposite h) == high /\ size split h + size split (opposite h) == n.
    Proof. rewrite <- !count_add, <- !count_eq. apply split_adds_up. Qed.

    Lemma earned_at_most c : 1 - 6 * gamma <= c /\ 1 # 2 <= c -> earned <= c * n * (1 # 2) + 4.
    Proof.
      intros Hc. rewrite (earned_is Side_S), <- (proj2 (adds_up Side_S)).
      pose proof (either_half c Hc Side_S). pose proof (either_half c Hc (opposite Side_S)). lra.
    Qed.

    Lemma earned_when_uneven t :
      gamma <= 1 # 12 -> 0 < t -> 6 * gamma * high <= t -> t <= Qabs (lead_at 2 split) ->
      earned <= (1 - 6 * gamma) * (n * (1 # 2) - high * (1 # 4)) + 4.
    Proof.
      intros Hgamma Ht Hsmall Hlead. set (c := 1 - 6 * gamma).
      assert (Hc : 1 - 6 * gamma <= c /\ 1 # 2 <= c) by (unfold c; lra).
      assert (exists h, t <= highs split h - highs split (opposite h)) as [h Hricher].
      { pose proof (lead_is reports split 2 eq_refl) as Hdifference.
        rewrite bidder_count, (proj1 demands) in Hdifference.
        destruct (adds_up Side_S) as [Hsum _]. revert Hlead.
        apply Qabs_case; [exists Side_S|exists Side_T]; cbn [opposite] in *; lra. }
      destruct (adds_up h) as [Hhighs Hsizes]. rewrite (earned_is h), <- Hsizes, <- Hhighs.
      rewrite <- Hhighs in Hsmall.
      pose proof (count_nonneg (highs split (opposite h))) as Hpoor.
      assert (Hcovers : highs split (opposite h) < c * highs split h).
      { unfold c. clear - Hricher Hsmall Ht Hgamma gamma_range Hpoor.
        generalize dependent (of_count (highs split (opposite h))). generalize (of_count (highs split h)).
        intros rich poor **. destruct (Qlt_le_dec 0 poor), (Qlt_le_dec 0 gamma); nra. }
      assert (Hstop : proceeds h (highs split h) <= c * highs split h + 1).
      { pose proof (discounted_bounds gamma (highs split h) (proj2 gamma_range)) as Hoffered.
        fold c in Hoffered.
        destruct (proceeds_cases h (highs split h)) as [|[]]; lra. }
      pose proof (expected_at_most c Hc h (c * highs split h) ltac:(lra) ltac:(lra)).
      pose proof (either_half c Hc (opposite h)).
      assert (0 <= c * (highs split h - highs split (opposite h))) by (apply Qmult_le_0_compat; lra). lra.
    Qed.
  End One_split.

  (** ** Over the split *)

  Lemma halves_are_large split : Qabs (lead_at 1 split) <= n * (1 # 2) -> large_halves split.
  Proof.
    intros Heven%Qabs_Qle_condition h. pose proof (lead_is reports split 1 eq_refl) as Hdifference.
    rewrite bidder_count, (proj2 demands) in Hdifference.
    pose proof (halves_add_up reports split Side_S 1 eq_refl) as Hsum.
    rewrite (proj2 demands) in Hsum. destruct few_high as [_ Hfew%count_le]. apply count_le.
    rewrite count_times in *.
    change (of_count 16) with 16 in Hfew. change (of_count 4) with 4. destruct h; cbn [opposite] in Hsum; lra.
  Qed.

  (** 3/16 of the splits are uneven, and at most 4/n have a small half. *)
  Lemma fails_when_uneven t (kept : list nat -> bool) : 0 < t -> high == 4 * (t * t) -> 192 <= n ->
    (forall split, large_halves split -> t <= Qabs (lead_at 2 split) -> kept split = false) ->
    Pr (random_split reports) kept <= 5 # 6.
  Proof.
    intros Ht Hhigh Hn Hfails. unfold random_split. rewrite bidder_count. destruct variances as [Htwos Hones].
    pose proof (lead_is_often_large _ n t Ht (Qeq_trans _ _ _ Htwos Hhigh)) as Huneven.
    pose proof (chebyshev (fun i => n_bidder reports i 1) n (n * (1 # 2)) ltac:(lra)) as Hsmall.
    rewrite Hones in Hsmall.
    set (uneven := fun split => t <=? _) in Huneven. set (small := fun split => _ <? _) in Hsmall.
    rewrite (Pr_monotone _ (split_is_distribution n) kept (fun split => negb (uneven split) || small split)).
    - rewrite Pr_or, Pr_not by trivial. enough (Pr (random_side_S n) small <= 1 # 48) by lra.
      assert (Pr (random_side_S n) small * n <= 4) as Hrare by (apply (Qmult_le_r _ _ n); lra).
      clear - Hrare Hn. nra.
    - intros split. unfold uneven, small. split_tests; trivial.
      now rewrite Hfails by auto using halves_are_large.
  Qed.
End Market.
