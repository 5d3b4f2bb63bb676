(** Of a bidder's m types, one pays at most 1 and each other at most 1/m. So
    the mean revenue over the hard markets is below 2n/m. *)

From Peakwait Require Export Theorems.NoConstantRatio.Markets.

Lemma some_largest (g : nat -> nat) m : (1 <= m)%nat ->
  exists top, (top < m)%nat /\ forall j, (j < m)%nat -> (g j <= g top)%nat.
Proof.
  induction 1 as [|m _ (top & Htop & IH)]; [exists 0%nat; split; [lia|now intros j ->%Nat.lt_1_r]|].
  destruct (le_lt_dec (g m) (g top)); [exists top|exists m]; (split; [lia|]);
    intros j [?%IH| ->]%le_S_n%Nat.lt_eq_cases; lia.
Qed.

Lemma sum_with_one_exception g m top c : (top < m)%nat -> (forall j, (j < m)%nat -> j <> top -> g j <= c) ->
  sum (map g (seq 0 m)) <= g top + (m - 1) * c.
Proof.
  intros Htop Hothers.
  assert (exists later, m = top + S later)%nat as [later ->] by (exists (m - S top)%nat; lia).
  rewrite seq_app, map_app, sum_app, count_add, count_succ. cbn [seq Nat.add]. rewrite sum_map_cons.
  pose proof (sum_map_at_most g (seq 0 top) c) as Hbefore.
  pose proof (sum_map_at_most g (seq (S top) later) c) as Hafter.
  rewrite seq_length in *. lapply Hbefore; [lapply Hafter; [lra|]|]; intros j ?%in_seq; apply Hothers; lia.
Qed.

Section Bound.
  Variables m n M : nat.
  Hypothesis base : (1 <= m)%nat.

  Notation report := (hard_report m n).
  Notation mean_payment := ((2 - 1 / m) / m).

  Lemma scales_apart (x : nat) s t : (x <= m ^ s)%nat -> (s < t)%nat -> x * (1 / (m ^ t)%nat) <= 1 / m.
  Proof.
    intros Hx Hlater. destruct (share_positive _ (power_positive m base t)) as [Hpositive Hone].
    assert (Hsmall : (x * m <= m ^ t)%nat).
    { rewrite <- (Nat.pow_le_mono_r m (S s) t), Nat.pow_succ_r', Nat.mul_comm by lia.
      now apply Nat.mul_le_mono_l. }
    apply count_le in Hsmall. rewrite count_times in Hsmall. lift (1 <= m)%nat.
    apply Qle_shift_div_l; [lra|nra].
  Qed.

  Section One_bidder.
    Variables (choices : menu) (i : nat).
    Hypothesis lawful : admissible_menu choices.

    Notation won type := (won choices (report i type) M).
    Notation paid type := (paid choices (report i type) M).

    Lemma type_pays type other :
      (won type <= won other)%nat -> paid type <= won type * u (report i other) (won other).
    Proof. apply no_discount; auto using report_valid. Qed.

    (** The two last copies are bid for at different scales. The smaller scale
        bounds her copies, and the larger their price. *)
    Lemma lesser_type_pays type other : type <> other -> (won type <= won other)%nat -> paid type <= 1 / m.
    Proof.
      intros Hdifferent Hfewer. destruct (share_positive m base) as [Hshare _].
      pose proof (type_pays type type (le_n _)) as Hown. pose proof (type_pays type other Hfewer) as Hother.
      destruct (report_bid m n base i type (won type)) as [Hu|(s & [_ Hs%Nat.eqb_eq]%filter_In & Hu & ?)];
        rewrite Hu in Hown; [lra|].
      destruct (report_bid m n base i other (won other)) as [Hv|(t & [_ Ht%Nat.eqb_eq]%filter_In & Hv & ?)];
        rewrite Hv in Hother; [lra|].
      destruct (Nat.lt_total s t) as [|[|]]; [|congruence|].
      - rewrite Hother. now apply (scales_apart _ s).
      - rewrite Hown. apply (scales_apart _ t); lia.
    Qed.

    Lemma all_types_pay : sum (map (fun type => paid type) (seq 0 m)) <= m * mean_payment.
    Proof.
      destruct (some_largest (fun type => won type) m base) as (top & Htop & Hmost).
      rewrite (sum_with_one_exception _ m top (1 / m) Htop) by eauto using lesser_type_pays.
      pose proof (type_pays top top (le_n _)). pose proof (report_revenue m n base i top (won top)).
      lift (1 <= m)%nat. destruct (share_positive m base). rewrite Qmult_div_r by lra. lra.
    Qed.
  End One_bidder.

  Theorem mean_over_hard_markets rules : admissible rules ->
    sum (map (fun reports => receipts rules reports M) (hard_markets m n))
    <= (m ^ n)%nat * (mean_payment * n).
  Proof.
    intros Hrules. unfold hard_markets. rewrite map_map.
    rewrite (sum_map_ext _ (fun types => sum (map (pays rules (hard_reports m n 0 types) M) (seq 0 n))))
      by (intros types ?; unfold receipts, sum_over_bidders; now rewrite market_size).
    rewrite sums_commute, (sum_map_at_most _ _ ((m ^ n)%nat * mean_payment)), seq_length; [lra|].
    intros i Hi%in_seq. apply (mean_by_one_digit m _ i); [lia|]. intros before after <-.
    pose proof (Hrules _ _ (hard_reports_valid m n base 0 before)
                           (hard_reports_valid m n base (S (length before)) after)) as Hmenu.
    rewrite <- (all_types_pay _ (length before) Hmenu). apply Qle_lteq. right. apply sum_map_ext.
    intros type _.
    cbn [paid menu_of]. now rewrite hard_reports_app, hard_reports_length.
  Qed.

  Theorem some_market_is_hard : (1 <= n)%nat -> (ample_supply m n <= M)%nat ->
    forall expects, admissible_for_all_coins n expects ->
    exists reports, In reports (hard_markets m n)
      /\ length reports = n /\ eta reports M == 1 / n /\ (length (prices reports) <= m ^ n)%nat
      /\ expects reports M < 2 / m * OPT (all_bids reports) M.
  Proof.
    intros Hn HM expects Hauction. destruct (hard_markets_are m n base M Hn HM) as [Hcount Hmarkets].
    destruct (Hauction (hard_markets m n) M) as (coins & Hcoins & Hrules & Hexpects);
      [apply Forall_forall, Hmarkets|].
    destruct (some_term_at_most (fun reports => expects reports M) (hard_markets m n) (mean_payment * n))
      as (reports & Hreports & Hpoor).
    - intros Hnone. rewrite Hnone in Hcount. pose proof (power_positive m base n). cbn [length] in Hcount.
      lia.
    - rewrite (sum_map_ext _ _ _ Hexpects), <- E_of_sum, Hcount, <- (E_constant coins (_ * _) Hcoins).
      apply E_le; auto using mean_over_hard_markets.
    - exists reports. destruct (Hmarkets _ Hreports) as (? & _ & -> & ? & ?). split_all; trivial.
      apply (Qle_lt_trans _ _ _ Hpoor). lift (1 <= n)%nat. lift (1 <= m)%nat.
      destruct (share_positive m base).
      apply Qmult_lt_r; [lra|]. apply Qmult_lt_r; [apply Qinv_lt_0_compat|]; lra.
  Qed.
End Bound.
