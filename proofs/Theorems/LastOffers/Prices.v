(** Each of a half's M highest bids is among its owner's first M, so few prices matter. *)

From Peakwait Require Export Theorems.LastOffers.Bidder.

(** ** Counting prices *)

Lemma distinct_at_most values others : (forall p, In p values -> exists q, In q others /\ q == p) ->
  (length (distinct values) <= length others)%nat.
Proof.
  intros Hcovers. rewrite <- (map_length Qred), <- (map_length Qred others). apply NoDup_incl_length.
  - clear. induction values as [|p rest IH]; cbn [distinct]; [constructor|].
    destruct (existsb (Qeq_bool p) rest) eqn:Hagain; [assumption|]. constructor; [|assumption].
    intros (q & Hsame & Hq%distinct_included)%in_map_iff.
    apply (eq_true_false_abs _) in Hagain; [assumption|].
    apply existsb_exists. exists q. split; [assumption|].
    apply Qeq_bool_iff. now rewrite <- (Qred_correct q), Hsame, Qred_correct.
  - intros _ (p & <- & (q & Hq & <-%Qred_complete)%distinct_included%Hcovers)%in_map_iff. now apply in_map.
Qed.

Lemma labelled_iff reports x : In x (label 0 reports) <-> In (price x) (nth (owner x) reports []).
Proof.
  transitivity (In x (filter (owned_by (0 + owner x)) (label 0 reports))).
  - rewrite filter_In. unfold owned_by. rewrite Nat.eqb_refl. tauto.
  - rewrite own_labelled_bids, in_map_iff. destruct x as [i p].
    split; [now intros (q & [= ->] & ?)|now exists p].
Qed.

Lemma in_all_bids reports p : In p (all_bids reports) <-> 0 < p /\ exists i, In p (nth i reports []).
Proof.
  split; [split; [now apply (bid_positive (all_bids reports))|now apply bid_has_an_owner]|].
  intros (Hp%less_iff & i & Hi). rewrite all_bids_as_a_half. apply (in_map price _ (Bid i p)), in_half_iff.
  now rewrite labelled_iff.
Qed.

Lemma first_bids_of (reports : list (list Q)) M i :
  nth i (map (firstn M) reports) [] = firstn M (nth i reports []).
Proof. now rewrite <- (map_nth (firstn M)), firstn_nil. Qed.

Lemma leading_prices_at_most reports M : (length (leading_prices reports M) <= length reports * M)%nat.
Proof.
  transitivity (length (flat_map (firstn M) reports)).
  - apply distinct_at_most. intros p [i Hp]%bid_has_an_owner. exists p. split; [|reflexivity].
    rewrite first_bids_of in Hp. apply in_flat_map. exists (nth i reports []). split; [|assumption].
    destruct (nth_in_or_default i reports []) as [|Hnone]; [assumption|now rewrite Hnone, firstn_nil in Hp].
  - induction reports as [|own rest IH]; simpl; [trivial|]. rewrite app_length, firstn_length. lia.
Qed.

Lemma leading_prices_among_all reports M : (length (leading_prices reports M) <= length (prices reports))%nat.
Proof.
  apply distinct_at_most. intros p (Hp & i & Hi)%in_all_bids. rewrite first_bids_of in Hi.
  apply distinct_covers, in_all_bids. eauto using in_firstn.
Qed.

(** ** The prices that lead *)

Definition leads (reports : list (list Q)) (M : nat) (p : Q) : Prop :=
  exists q, In q (leading_prices reports M) /\ q == p.

Lemma leads_positive reports M p : leads reports M p -> 0 < p.
Proof. now intros (q & [? _]%distinct_included%in_all_bids & <-). Qed.

Lemma own_bids_in_count sides reports i p : 0 < p ->
  (n_bidder reports i p <= bids_at_least (map price (half sides reports (sides i))) p)%nat.
Proof.
  intros Hp.
  rewrite bids_at_least_prices, <- (filter_length_at_most (owned_by i)), own_bids_reaching by trivial.
  now destruct (sides i).
Qed.

Section Bidder.
  Variable who : bidder.
  Hypothesis decreasing_values : non_increasing (values_of who).

  Notation bid j := (nth j (bids_of who) 0).

  Lemma own_bid_reaches p j : 0 < p -> (j < length (bids_of who))%nat ->
    p <= bid j <-> (j < bids_at_least (bids_of who) p)%nat.
  Proof. rewrite bids_of_length. intros. now rewrite demand_iff, bid_reaches_iff. Qed.

  (** A bid that is not worth the same as one of her first M is below them all. *)
  Lemma leads_or_is_outbid M p : 0 < p -> In p (bids_of who) ->
    (exists q, In q (firstn (S M) (bids_of who)) /\ q == p)
    \/ exists q, p < q /\ (M < bids_at_least (bids_of who) q)%nat.
  Proof.
    intros Hp (j & Hj & Hbid)%(In_nth _ _ 0).
    assert (Hearly : forall k, (k <= M)%nat -> (k <= j)%nat -> In (bid k) (firstn (S M) (bids_of who))).
    { intros k HM Hk. rewrite <- (firstn_skipn (S M) (bids_of who)) at 1.
      rewrite app_nth1; [apply nth_In|]; rewrite firstn_length; lia. }
    destruct (le_lt_dec j M); [left; exists (bid j); split; [auto|now rewrite Hbid]|].
    assert (Hhigher : p <= bid M).
    { apply own_bid_reaches; [assumption|lia|]. transitivity j; [assumption|].
      apply own_bid_reaches; trivial. rewrite Hbid. lra. }
    destruct (Qlt_le_dec p (bid M)); [right|left]; exists (bid M); split; trivial.
    - apply own_bid_reaches; lra || lia.
    - apply Hearly; lia.
    - lra.
  Qed.
End Bidder.

Section Market.
  Variables (bidders : list bidder) (M : nat).
  Hypothesis decreasing_values : Forall (fun who => non_increasing (values_of who)) bidders.

  Notation reports := (map bids_of bidders).

  Lemma ranked_bid_leads sides h j : let bids := map price (half sides reports h) in
    (1 <= j <= length bids)%nat -> (j <= M)%nat -> leads reports M (u bids j).
  Proof.
    intros bids Hj HM. pose proof (half_is_sorted_positive sides reports h : sorted_positive bids) as Hvalid.
    pose proof (u_pos _ Hvalid j Hj) as Hp. apply u_is_bid in Hj as Hbid.
    apply in_map_iff in Hbid as (x & Hprice & (Hown%labelled_iff & Hside & _)%in_half_iff).
    assert (Hreport : nth (owner x) reports [] = bids_of (bidder_at bidders (owner x)))
      by apply (map_nth bids_of bidders (Bidder [] None)).
    rewrite Hprice, Hreport in Hown. destruct M as [|last]; [lia|].
    apply leads_or_is_outbid with (M := last) in Hown as [(q & Hq & Hsame)|(q & Hhigher & Hmany)]; trivial.
    - destruct (distinct_covers (all_bids (map (firstn (S last)) reports)) q) as (r & Hr & Hrq).
      + apply in_all_bids. split; [lra|]. exists (owner x). now rewrite first_bids_of, Hreport.
      + exists r. split; [assumption|lra].
    - enough (q <= u bids j) by lra. apply reaches_iff; [assumption|lra|lia|].
      pose proof (own_bids_in_count sides reports (owner x) q ltac:(lra)) as Hcounted.
      replace (sides (owner x)) with h in Hcounted by now destruct (sides (owner x)), h.
      unfold n_bidder in Hcounted. rewrite Hreport in Hcounted. fold bids in Hcounted. lia.
    - unfold bidder_at. destruct (nth_in_or_default (owner x) bidders (Bidder [] None)) as [Hin| ->];
        [exact (proj1 (Forall_forall _ _) decreasing_values _ Hin)|constructor].
  Qed.

  Hypothesis worth_selling : 0 < OPT (all_bids reports) M.

  Lemma best_price_leads : exists x : nat, (x <= M)%nat /\ OPT (all_bids reports) M == f (all_bids reports) x
    /\ leads reports M (u (all_bids reports) x).
  Proof.
    destruct (max_attained _ worth_selling) as (y & (x & <- & [_ Hx]%in_range)%in_map_iff & Hbest).
    exists x. split_all; trivial. apply (ranked_bid_leads (fun _ => Side_S) Side_S); [|assumption].
    apply (positive_sale (all_bids reports)). now rewrite <- Hbest.
  Qed.

  Lemma some_leading_price : (1 <= length (leading_prices reports M))%nat.
  Proof.
    destruct best_price_leads as (x & _ & _ & q & Hq & _). destruct (leading_prices _ _); simpl; [easy|lia].
  Qed.

  Theorem leading_prices_are_few : let count := length (leading_prices reports M) in
    (1 <= count /\ count <= length bidders * M /\ count <= length (prices reports))%nat.
  Proof.
    rewrite <- (map_length bids_of bidders).
    repeat split; [apply some_leading_price|apply leading_prices_at_most|apply leading_prices_among_all].
  Qed.
End Market.
