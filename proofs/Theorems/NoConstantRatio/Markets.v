(** The hard markets: one price earns at most 1 from each bidder, and some
    price earns 1 from them all. *)

From Peakwait Require Export Theorems.NoConstantRatio.Menus Theorems.NoConstantRatio.Sums.

Lemma share_positive (c : nat) : (1 <= c)%nat -> 0 < 1 / c /\ c * (1 / c) == 1.
Proof. intros. lift (1 <= c)%nat. split; [apply Qlt_shift_div_l|field]; lra. Qed.

Lemma share_antitone (c d : nat) : (1 <= c <= d)%nat -> 1 / d <= 1 / c.
Proof.
  intros. destruct (share_positive c), (share_positive d); try lia. lift (c <= d)%nat. lift (1 <= c)%nat. nra.
Qed.

(** ** Staircases *)

Lemma in_staircase p sizes : forall so_far,
  In p (staircase so_far sizes) -> exists c : nat, In c sizes /\ p = 1 / c.
Proof.
  induction sizes as [|c sizes IH]; intros so_far; [easy|].
  intros [->%repeat_spec|(d & ? & ->)%IH]%in_app_or; eauto using in_eq, in_cons.
Qed.

Lemma staircase_valid sizes : StronglySorted le sizes -> Forall (le 1) sizes ->
  forall so_far, sorted_positive (staircase so_far sizes).
Proof.
  intros Hsorted Hpositive so_far. split.
  - apply StronglySorted_Sorted. revert so_far.
    induction Hsorted as [|c sizes _ IH Hc]; intros so_far; [constructor|]. cbn [staircase].
    apply Forall_cons_iff in Hpositive as [Hone Hpositive]. rewrite Forall_forall in Hc.
    induction (c - so_far)%nat as [|k IHk]; [now apply IH|]. constructor; [assumption|]. apply Forall_forall.
    intros p [->%repeat_spec|(d & ?%Hc & ->)%in_staircase]%in_app_or; [reflexivity|now apply share_antitone].
  - rewrite Forall_forall in *. intros p (c & ?%Hpositive & ->)%in_staircase. now apply share_positive.
Qed.

Lemma staircase_bid sizes : StronglySorted le sizes -> forall so_far j, Forall (le so_far) sizes ->
  let p := nth j (staircase so_far sizes) 0 in
  p = 0 \/ exists c : nat, In c sizes /\ p = 1 / c /\ (so_far + j < c)%nat.
Proof.
  induction 1 as [|c sizes _ IH Hc]; intros so_far j; [left; now destruct j|].
  intros [Hfirst _]%Forall_cons_iff. cbn [staircase]. destruct (le_lt_dec (c - so_far) j).
  - rewrite app_nth2; rewrite repeat_length; [|assumption].
    destruct (IH c (j - (c - so_far))%nat Hc) as [|(d & ? & ? & ?)]; [now left|].
    right. exists d. split_all; [now right|assumption|lia].
  - right. exists c. split_all; [now left| |lia]. rewrite app_nth1 by now rewrite repeat_length.
    apply (flat_bid _ _ (S j)). lia.
Qed.

Lemma staircase_demand (c : nat) sizes : StronglySorted le sizes -> In c sizes ->
  forall so_far, (c <= so_far + bids_at_least (staircase so_far sizes) (1 / c))%nat.
Proof.
  induction 1 as [|d sizes _ IH Hd]; [easy|]. intros Hc so_far. unfold bids_at_least in *.
  cbn [staircase]. rewrite filter_app, app_length.
  assert (Hsmaller : (d <= c)%nat) by (rewrite Forall_forall in Hd; destruct Hc as [->|]; auto).
  assert (d - so_far <= length (filter (fun x => 1 / c <=? x)%Q (repeat (1 / d)%Q (d - so_far))))%nat.
  { apply count_prefix; [now rewrite repeat_length|]. intros j Hj. apply at_most_iff.
    rewrite (flat_bid (1 / d) (d - so_far) (S j) ltac:(lia) : nth j _ 0 = _). apply share_antitone. lia. }
  destruct Hc as [->|Hc]; [|specialize (IH Hc d)]; lia.
Qed.

Section Markets.
  Variables m n : nat.
  Hypothesis base : (1 <= m)%nat.

  Notation report := (hard_report m n).
  Notation sizes i type := (map (Nat.pow m) (scales m n i type)).

  Lemma power_positive s : (1 <= m ^ s)%nat.
  Proof. pose proof (Nat.pow_nonzero m s). lia. Qed.

  Lemma sizes_rise i type : StronglySorted le (sizes i type).
  Proof.
    unfold scales. set (hers := fun s : nat => _ : bool). generalize 1%nat as first.
    induction (m ^ n)%nat as [|count IH]; intros first; [constructor|]. cbn [seq filter].
    destruct (hers first); [constructor|]; trivial. apply Forall_map, Forall_forall.
    intros s [?%in_seq _]%filter_In. apply Nat.pow_le_mono_r; lia.
  Qed.

  Lemma report_valid i type : sorted_positive (report i type).
  Proof.
    apply staircase_valid; [apply sizes_rise|]. apply Forall_map, Forall_forall. auto using power_positive.
  Qed.

  Lemma report_bid i type l : u (report i type) l = 0 \/
    exists s, In s (scales m n i type) /\ u (report i type) l = 1 / (m ^ s)%nat /\ (l <= m ^ s)%nat.
  Proof.
    destruct l as [|j]; [now left|].
    destruct (staircase_bid _ (sizes_rise i type) 0 j) as [|(c & (s & <- & ?)%in_map_iff & ? & ?)];
      [apply Forall_forall; auto with arith|now left|right; now exists s].
  Qed.

  Lemma report_revenue i type (l : nat) : l * u (report i type) l <= 1.
  Proof.
    destruct (report_bid i type l) as [->|(s & _ & -> & Hl%count_le)]; [lra|].
    destruct (share_positive _ (power_positive s)). nra.
  Qed.

  Lemma report_stake i type p : 0 < p -> p * bids_at_least (report i type) p <= 1.
  Proof.
    intros Hp. set (l := bids_at_least _ p). destruct (Nat.eq_dec l 0) as [->|]; [now rewrite Qmult_0_r|].
    rewrite <- (report_revenue i type l), (Qmult_comm l). apply Qmult_le_compat_r; [|apply count_nonneg].
    apply reaches_iff; [apply report_valid|assumption|lia|reflexivity].
  Qed.

  Lemma hard_reports_length types : forall id, length (hard_reports m n id types) = length types.
  Proof. induction types; simpl; auto. Qed.

  Lemma hard_reports_app before after : forall id,
    hard_reports m n id (before ++ after)
    = hard_reports m n id before ++ hard_reports m n (id + length before) after.
  Proof.
    induction before as [|type before IH]; intros id; simpl; [now rewrite Nat.add_0_r|].
    now rewrite IH, Nat.add_succ_comm.
  Qed.

  Lemma hard_reports_nth types : forall id i, (i < length types)%nat ->
    nth i (hard_reports m n id types) [] = report (id + i) (nth i types 0%nat).
  Proof.
    induction types as [|type types IH]; intros id [|i] Hi; simpl in *; try lia; [now rewrite Nat.add_0_r|].
    now rewrite IH, Nat.add_succ_comm by lia.
  Qed.

  Lemma in_hard_reports own types :
    forall id, In own (hard_reports m n id types) -> exists i type, own = report i type.
  Proof. induction types as [|type types IH]; intros id; [easy|]. intros [<-|]; eauto. Qed.

  Lemma hard_reports_valid id types : Forall sorted_positive (hard_reports m n id types).
  Proof. apply Forall_forall. intros own (i & type & ->)%in_hard_reports. apply report_valid. Qed.

  Section One_market.
    Variable types : list nat.
    Hypothesis is_numeral : In types (numerals m n).

    Notation market := (hard_reports m n 0 types).

    Lemma market_size : length market = n.
    Proof. rewrite hard_reports_length. now apply (numeral_length m). Qed.

    Lemma market_prices : (length (prices market) <= m ^ n)%nat.
    Proof.
      rewrite <- (seq_length (m ^ n) 1), <- (map_length (fun s => 1 / (m ^ s)%nat) (seq _ _)).
      apply (NoDup_incl_length (distinct_has_no_repeats _)).
      intros p [i Hp]%distinct_included%bid_has_an_owner.
      destruct (nth_in_or_default i market []) as [(j & type & Hown)%in_hard_reports|Hown];
        rewrite Hown in Hp; [|easy].
      apply in_staircase in Hp as (c & (s & <- & [? _]%filter_In)%in_map_iff & ->). apply in_map_iff. eauto.
    Qed.

    Lemma market_stake : largest_stake market <= 1.
    Proof.
      apply max_at_most; [easy|].
      intros x (own & (i & type & ->)%in_hard_reports & (p & <- & Hp)%in_map_iff)%in_flat_map.
      exact (report_stake i type p (bid_positive _ (report_valid i type) p Hp)).
    Qed.

    (** The types, read as a numeral, name a scale that all the bidders have. *)
    Lemma shared_scale : exists s, (s <= m ^ n)%nat /\
      forall i, (i < n)%nat -> (m ^ s <= n_bidder market i (1 / (m ^ s)%nat))%nat.
    Proof.
      destruct (In_nth _ _ [] is_numeral) as (s & Hs & Hdigits). rewrite numerals_count in Hs.
      exists (S s). split; [assumption|]. intros i Hi. unfold n_bidder.
      rewrite hard_reports_nth by now rewrite (numeral_length m n).
      apply (staircase_demand _ _ (sizes_rise _ _)) with (so_far := 0%nat), in_map, filter_In.
      rewrite in_seq, Nat.sub_1_r, Nat.pred_succ, Hdigits. split; [lia|apply Nat.eqb_refl].
    Qed.

    Lemma demand_is_worth p : 0 < p -> n_all market p * p <= n * largest_stake market.
    Proof.
      intros Hp.
      rewrite n_all_is_sum, market_size, <- first_terms_times, <- first_terms_constant by assumption.
      apply first_terms_le. intros i _. rewrite Qmult_comm. apply stake_at_most.
    Qed.

    Variable M : nat.
    Hypothesis ample : (ample_supply m n <= M)%nat.

    Lemma OPT_between : n <= OPT (all_bids market) M <= n * largest_stake market.
    Proof.
      pose proof (count_nonneg n). split.
      - destruct shared_scale as (s & Hs & Hall). destruct (share_positive _ (power_positive s)) as [Hp Hone].
        rewrite <- (OPT_at_least _ (all_bids_valid _) M _ (n * m ^ s) Hp).
        + rewrite count_times, <- Qmult_assoc, Hone. lra.
        + rewrite <- ample. apply Nat.mul_le_mono_l, Nat.pow_le_mono_r; lia.
        + apply count_le.
          rewrite (n_all_is_sum market _ Hp), market_size, count_times, <- first_terms_constant.
          apply first_terms_le. intros i Hi. now apply count_le, Hall.
      - destruct (Qlt_le_dec 0 (OPT (all_bids market) M)) as [Hworth| ->];
          [|apply Qmult_le_0_compat; [assumption|apply max_nonneg]].
        destruct (best_sale _ (all_bids_valid _) M Hworth)
          as (x & p & Hp%bid_positive & _ & Hx%count_le & ->); [|trivial].
        rewrite <- (demand_is_worth p Hp). apply Qmult_le_compat_r; [assumption|lra].
    Qed.

    Lemma market_OPT : OPT (all_bids market) M == n.
    Proof. pose proof OPT_between. pose proof market_stake. pose proof (count_nonneg n). nra. Qed.

    Lemma market_eta : (1 <= n)%nat -> eta market M == 1 / n.
    Proof.
      intros. lift (1 <= n)%nat. pose proof OPT_between. pose proof market_stake.
      unfold eta. rewrite market_OPT. apply Qdiv_comp; [nra|reflexivity].
    Qed.
  End One_market.

  Theorem hard_markets_are M : (1 <= n)%nat -> (ample_supply m n <= M)%nat ->
    length (hard_markets m n) = (m ^ n)%nat /\ forall reports, In reports (hard_markets m n) ->
      length reports = n /\ Forall sorted_positive reports /\ OPT (all_bids reports) M == n
      /\ eta reports M == 1 / n /\ (length (prices reports) <= m ^ n)%nat.
  Proof.
    intros Hn HM. unfold hard_markets. split; [rewrite map_length; apply numerals_count|].
    intros reports (types & <- & Htypes)%in_map_iff.
    auto 6 using market_size, hard_reports_valid, market_OPT, market_eta, market_prices.
  Qed.
End Markets.
