(** The revenue of "unit-demand". While the market keeps its lead, it pays at
    least what the run on the sample earns. The single sale makes up for the
    few highest bids, which the sample then tends to lack. *)

From Peakwait Require Export Theorems.UnitDemand.Walk Theorems.Revenue.Payments.

Lemma best_second_sale bids M : 0 < OPT2 bids M ->
  exists k, (S k <= M)%nat /\ OPT2 bids M == S k * u bids (Nat.max 2 (S k)).
Proof.
  intros (y & (n & <- & Hn%in_range)%in_map_iff & Hbest)%max_attained.
  destruct n as [|k]; [easy|]. exists k. split; [easy|]. etransitivity; [exact Hbest|].
  destruct k as [|[|k]], bids; reflexivity.
Qed.

Lemma labels_are_distinct keep reports : one_bid_each reports ->
  forall id, NoDup (map owner (filter keep (label id reports))).
Proof.
  induction 1 as [|[|p [|]] rest Hone _ IH]; intros id; [constructor|apply IH| |cbn in Hone; lia].
  cbn. destruct (keep _); [constructor|]; trivial.
  intros (x & Hx & [?%label_owner _]%filter_In)%in_map_iff. cbn in Hx. lia.
Qed.

Section Market.
  Variables (reports : list (list Q)) (M : nat).

  Notation bidders := (length reports).
  Notation samples := (random_sample bidders).
  Notation ranked sample := (half (split_of sample) reports).
  Notation sample_bids sample := (half_bids reports sample Side_S).
  Notation everyone := (ranked [] Side_T).

  (** What the market pays when it is offered x copies. *)
  Definition takings (sample : list nat) (x : nat) : Q :=
    vcg_revenue (ranked sample Side_T) (Nat.min x (length (ranked sample Side_T))) bidders.

  Definition mean_on_sample (algorithm : randomised) (sample : list nat) (g : nat -> Q) : Q :=
    E (algorithm (ranked sample Side_S)) (fun run => g (run (ranked sample Side_S) M)).

  Lemma unit_demand_revenue_is algorithm :
    unit_demand_revenue algorithm reports M
    == (1 # 5) * takings [] (Nat.min 1 M)
       + (4 # 5) * E samples (fun sample => mean_on_sample algorithm sample (takings sample)).
  Proof.
    unfold unit_demand_revenue, random_plan.
    rewrite E_with_probability, E_certain, E_bind, sum_over_bidders_is.
    apply Qplus_comp, Qmult_comp, E_ext; [reflexivity..|]. intros sample _.
    rewrite E_bind. apply E_ext. intros run _. now rewrite E_certain, sum_over_bidders_is.
  Qed.

  Lemma n_half_is_demand sample h q : n_half reports sample h q = demand (split_of sample) h q everyone.
  Proof.
    unfold n_half, half_bids, demand. rewrite bids_at_least_prices, filter_swap. do 2 f_equal.
    unfold half. rewrite filter_rank, filter_twice. f_equal. apply filter_ext. intros x. apply andb_comm.
  Qed.

  Hypothesis unit_demand : one_bid_each reports.

  Lemma one_spare_bid_sets_price sample q (x : nat) :
    0 < q -> (x < n_half reports sample Side_T q)%nat -> x * q <= takings sample x.
  Proof.
    intros Hq Hspare. apply every_copy_pays; [assumption|]. intros i.
    enough (n_bidder reports i q <= 1)%nat by (unfold n_half, half_bids in Hspare; lia).
    unfold n_bidder, bids_at_least. rewrite filter_length_at_most.
    destruct (nth_in_or_default i reports []) as [Hi| ->]; [|auto].
    revert Hi. now apply Forall_forall with (P := fun report => (length report <= 1)%nat).
  Qed.

  Section Going_down.
    Variables (top : bid) (rest : list bid).
    Hypothesis ranking : everyone = top :: rest.

    Let ordered : in_order (top :: rest).
    Proof. rewrite <- ranking. apply rank_in_order. Qed.

    Section Market_leads.
      Variable sample : list nat.
      Hypothesis top_in_market : split_of sample (owner top) = Side_T.

      Lemma market_pays_the_run x : keeps_lead (split_of sample) 1 rest = true ->
        f (sample_bids sample) x <= takings sample x.
      Proof.
        intros Hlead. destruct (Qlt_le_dec 0 (f (sample_bids sample) x)) as [Hsale| ->];
          [|apply vcg_revenue_nonneg].
        destruct (positive_sale _ x Hsale) as [Hsome _].
        destruct (sale_at_a_bid _ (half_bids_valid _ _ _) x Hsale) as [Hq%bid_positive Hx]; [|trivial].
        apply one_spare_bid_sets_price; [assumption|]. set (q := u _ x) in *.
        fold (n_half reports sample Side_S q) in Hx. rewrite n_half_is_demand, ranking in *.
        apply (lead_at_every_price _ q) in Hlead; [|now apply StronglySorted_inv in ordered].
        unfold demand in *. cbn [filter] in *. destruct (reaches q top) eqn:Htop.
        - cbn [filter] in *. unfold on_side in *. rewrite top_in_market in *.
          cbn [same_side length] in *. lia.
        - rewrite (none_reach_below q top) in Hx by assumption. cbn in Hx. lia.
      Qed.

      Lemma sample_optimum k p : 0 < p -> (S k <= M)%nat -> (S k <= n_all reports p)%nat ->
        sampled_among (split_of sample) k rest * p <= OPT (sample_bids sample) M.
      Proof.
        intros Hp HM Hk. change (n_all reports p) with (bids_at_least (map price everyone) p) in Hk.
        rewrite bids_at_least_prices in Hk. apply (sampled_reach (split_of sample)) in Hk;
          [|apply rank_in_order].
        rewrite <- n_half_is_demand, ranking in Hk. unfold sampled_among in *. cbn [firstn filter] in Hk.
        unfold on_side at 1 in Hk. rewrite top_in_market in Hk. cbn [same_side] in Hk.
        apply Nat.min_glb_iff in Hk as [Hfew Hreach].
        apply OPT_at_least; trivial. now rewrite Hfew.
      Qed.
    End Market_leads.

    (** The sampled among the k + 1 highest bids, or 0 unless the market leads throughout. *)
    Definition counted (k : nat) (sample : list nat) : Q :=
      match split_of sample (owner top) with Side_S => 0 | Side_T => score 1 0 k rest sample end.

    Lemma mean_counted (k : nat) : (k <= length rest)%nat -> (S k - 3) * (1 # 8) <= E samples (counted k).
    Proof.
      intros Hk. assert (Hdistinct : NoDup (map owner everyone)).
      { unfold half. rewrite <- rank_permutes. now apply labels_are_distinct. }
      assert (Hids : Forall (fun x => owner x < bidders)%nat everyone)
        by apply Forall_forall, owner_is_a_bidder.
      rewrite ranking in *. apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct].
      apply Forall_cons_iff in Hids as [Htop Hids].
      pose proof (mean_score _ rest Hdistinct Hids 1 k 0 Hk (Qle_refl 0)) as Hmean.
      unfold counted. rewrite (E_by_coin _ _ Htop (fun _ => 0)), E_constant, count_succ;
        [|trivial|easy|now apply score_ignores_coin].
      cbn [ruin] in Hmean. change (of_count 1) with 1 in Hmean. lra.
    Qed.
  End Going_down.

  Variables (algorithm : randomised) (alpha : Q).
  Hypothesis alpha_range : 0 <= alpha <= 2 # 3.

  (** This is all that is needed of the algorithm's being a distribution. *)
  Hypothesis mean_is_monotone : forall sample g h, (forall x, g x <= h x) ->
    mean_on_sample algorithm sample g <= mean_on_sample algorithm sample h.
  Hypothesis has_ratio : forall sample,
    alpha * OPT (sample_bids sample) M <= mean_on_sample algorithm sample (f (sample_bids sample)).

  Lemma mean_takings_nonneg sample : 0 <= mean_on_sample algorithm sample (takings sample).
  Proof.
    rewrite <- (mean_is_monotone sample (fun _ => 0 * 0)) by (intros; apply vcg_revenue_nonneg).
    unfold mean_on_sample. rewrite E_times. lra.
  Qed.

  Lemma sampling_earns k p : 0 < p -> (S k <= M)%nat -> (S k <= n_all reports p)%nat ->
    (S k - 3) * (1 # 8) * (alpha * p)
    <= E samples (fun sample => mean_on_sample algorithm sample (takings sample)).
  Proof.
    intros Hp HM Hk. assert (Hlength : (S k <= length everyone)%nat).
    { rewrite Hk, <- (map_length price). apply filter_length_at_most. }
    destruct everyone as [|top rest] eqn:Hranking; [easy|]. apply le_S_n in Hlength.
    rewrite (Qmult_le_compat_r _ _ _ (mean_counted top rest Hranking k Hlength)), <- E_times
      by (apply Qmult_le_0_compat; lra).
    apply E_le; [trivial|]. intros sample _. pose proof (mean_takings_nonneg sample). unfold counted, score.
    destruct (split_of sample (owner top)) eqn:Htop; [lra|].
    destruct (keeps_lead _ 1 rest) eqn:Hlead; [|lra].
    rewrite <- (mean_is_monotone sample _ _ (fun x => market_pays_the_run top rest Hranking _ Htop x Hlead)).
    rewrite <- has_ratio. pose proof (sample_optimum top rest Hranking sample Htop k p Hp HM Hk). nra.
  Qed.

  Theorem tenth_of_ratio : alpha / 10 * OPT2 (all_bids reports) M <= unit_demand_revenue algorithm reports M.
  Proof.
    rewrite unit_demand_revenue_is. change (alpha / 10) with (alpha * (1 # 10)).
    destruct (Qlt_le_dec 0 (OPT2 (all_bids reports) M)) as [Hworth|Hworthless].
    - destruct (best_second_sale _ _ Hworth) as (k & HM & Hbest). set (p := u _ _) in Hbest.
      assert (Hp : 0 < p) by (pose proof (count_nonneg (S k)); nra).
      assert (Nat.max 2 (S k) <= n_all reports p)%nat as [Htwo Hk]%Nat.max_lub_iff
        by (apply reaches_iff; [trivial|assumption|lia|apply Qle_refl]).
      pose proof (sampling_earns k p Hp HM Hk).
      pose proof (one_spare_bid_sets_price [] p 1 Hp Htwo) as Hsingle.
      rewrite Nat.min_l, Hbest by lia. change (of_count 1) with 1 in Hsingle.
      assert (alpha * p <= (2 # 3) * p) by (apply Qmult_le_compat_r; lra). lra.
    - pose proof (vcg_revenue_nonneg _ _ _ _ : 0 <= takings [] (Nat.min 1 M)).
      pose proof (E_at_least samples _ 0 (sample_is_distribution _) (fun s _ => mean_takings_nonneg s)). nra.
  Qed.
End Market.
