(** What a half pays in all, and the mechanism's revenue as the sum of two
    such amounts, each of which depends on one run alone. *)

From Peakwait Require Export Theorems.Revenue.Counts.

Definition vcg_revenue (ranked : list bid) (sold bidders : nat) : Q :=
  first_terms (vcg_payment ranked sold) bidders.

Lemma in_firstn {A} (x : A) k l : In x (firstn k l) -> In x l.
Proof. intros. rewrite <- (firstn_skipn k l). auto using in_or_app. Qed.

Lemma in_skipn {A} (x : A) k l : In x (skipn k l) -> In x l.
Proof. intros. rewrite <- (firstn_skipn k l). auto using in_or_app. Qed.

Lemma filter_length_at_most {A} (test : A -> bool) l : (length (filter test l) <= length l)%nat.
Proof. induction l as [|x l IH]; simpl; [|destruct (test x); simpl]; auto with arith. Qed.

Lemma own_and_rival i l : (length (filter (owned_by i) l) + length (filter (rival_of i) l) = length l)%nat.
Proof. unfold rival_of. induction l as [|x l IH]; simpl; [|destruct (owned_by i x); simpl]; lia. Qed.

Section One_half.
  Variables (sides : nat -> side) (reports : list (list Q)) (h : side).

  Notation ranked := (half sides reports h).
  Notation bidders := (length reports).

  Lemma copies_add_up sold : (sold <= length ranked)%nat ->
    first_terms (fun i => vcg_copies ranked sold i) bidders == sold.
  Proof.
    intros Hsold. unfold vcg_copies. rewrite <- count_by_owner, firstn_length_le; [easy..|].
    now intros x ?%in_firstn%owner_is_a_bidder.
  Qed.

  Lemma outsider_wins_nothing sold i : sides i = opposite h -> vcg_copies ranked sold i = 0%nat.
  Proof.
    intros Hside. unfold vcg_copies. rewrite (filter_none (owned_by i)); [reflexivity|].
    intros x (_ & Hx & _)%in_firstn%in_half_iff. apply Nat.eqb_neq. intros <-.
    rewrite Hside in Hx. now destruct h.
  Qed.

  Lemma outsider_pays_nothing sold i : sides i = opposite h -> vcg_payment ranked sold i = 0.
  Proof. intros Hside. unfold vcg_payment. now rewrite outsider_wins_nothing. Qed.

  Lemma vcg_payment_nonneg sold i : 0 <= vcg_payment ranked sold i.
  Proof. rewrite payment_is_cost. apply first_terms_nonneg, cost_nonneg, in_half. Qed.

  Lemma vcg_revenue_nonneg sold : 0 <= vcg_revenue ranked sold bidders.
  Proof. apply first_terms_nonneg, vcg_payment_nonneg. Qed.

  Lemma rivals_valid i : sorted_positive (map price (filter (rival_of i) ranked)).
  Proof.
    replace (filter (rival_of i) ranked)
      with (half (fun j => if (j =? i)%nat then opposite h else sides j) reports h);
      [apply half_is_sorted_positive|].
    unfold half. rewrite filter_rank, filter_twice. f_equal. apply filter_ext. intros x.
    unfold rival_of, owned_by. destruct (owner x =? i)%nat, h; simpl; now rewrite ?andb_true_r, ?andb_false_r.
  Qed.

  (** A bidder pays q a copy if, without her, there is a bid of q or more for
      every copy. *)
  Lemma bidder_pays q (sold : nat) i : 0 < q ->
    (sold + n_bidder reports i q <= bids_at_least (map price ranked) q)%nat ->
    vcg_copies ranked sold i * q <= vcg_payment ranked sold i.
  Proof.
    intros Hq Henough. rewrite payment_is_cost, <- first_terms_constant.
    apply first_terms_le. intros j Hj. pose proof (winners_add_up ranked sold i).
    apply (reaches_iff _ (rivals_valid i) q (S (sold - 1 - j))); [assumption|lia|].
    rewrite bids_at_least_prices in *. rewrite filter_swap.
    rewrite <- (own_and_rival i), own_bids_reaching in Henough by assumption.
    destruct (same_side _ _); lia.
  Qed.

  Lemma every_copy_pays q (sold : nat) : 0 < q ->
    (forall i, (sold + n_bidder reports i q <= bids_at_least (map price ranked) q)%nat) ->
    sold * q <= vcg_revenue ranked (Nat.min sold (length ranked)) bidders.
  Proof.
    intros Hq Henough. assert (Hsold : (sold <= length ranked)%nat).
    { specialize (Henough 0%nat). rewrite bids_at_least_prices, filter_length_at_most in Henough. lia. }
    rewrite Nat.min_l, <- (copies_add_up sold Hsold), <- first_terms_times by assumption.
    apply first_terms_le. auto using bidder_pays.
  Qed.

  (** No copy pays more than the lowest winning bid. *)
  Lemma vcg_revenue_at_most sold : (sold <= length ranked)%nat ->
    vcg_revenue ranked sold bidders <= f (map price ranked) sold.
  Proof.
    intros Hsold. unfold f. rewrite <- (copies_add_up sold Hsold), <- first_terms_times.
    apply first_terms_le. intros i _. unfold vcg_payment. rewrite sum_firstn, <- first_terms_constant.
    apply first_terms_le. intros j Hj.
    destruct (nth_price_cases j (filter (rival_of i) (skipn sold ranked)))
      as [(y & [Hy _]%filter_In & -> & _)|[-> _]]; [|apply u_nonneg, half_is_sorted_positive].
    destruct sold as [|last]; [easy|]. unfold u. cbn [nth].
    rewrite <- (firstn_skipn (S last) ranked), map_app, app_nth1
      by (rewrite map_length, firstn_length; lia).
    destruct (nth_price_cases last (firstn (S last) ranked)) as [(x & Hx & -> & _)|[_ Hshort]];
      [|rewrite firstn_length in Hshort; lia].
    exact (in_order_cut _ (rank_in_order _) _ x y Hx Hy).
  Qed.
End One_half.

Lemma revenue_by_halves reports world :
  revenue reports world
  == vcg_revenue (bids_in world reports Side_T) (sold_to world reports Side_T) (length reports)
     + vcg_revenue (bids_in world reports Side_S) (sold_to world reports Side_S) (length reports).
Proof.
  unfold revenue, vcg_revenue. rewrite sum_over_bidders_is, <- first_terms_add.
  apply first_terms_ext. intros i. unfold payment, bids_in. destruct (side_of world i) eqn:Hside.
  - rewrite (outsider_pays_nothing _ _ Side_T) by assumption. ring.
  - rewrite (outsider_pays_nothing _ _ Side_S) by assumption. ring.
Qed.

Lemma share_at_least M h : (M / 2 <= share M h)%nat.
Proof. destruct h; [trivial|]. apply Nat.div_le_mono; lia. Qed.

Definition discounted (gamma : Q) (x : nat) : nat := Z.to_nat (Qceiling ((1 - 6 * gamma) * x)).

Lemma discounted_bounds gamma (x : nat) : gamma < 1 # 6 ->
  (1 - 6 * gamma) * x <= discounted gamma x < (1 - 6 * gamma) * x + 1.
Proof.
  intros Hgamma. unfold discounted. set (y := (1 - 6 * gamma) * x).
  assert (Hy : 0 <= y) by (pose proof (count_nonneg x); unfold y; nra).
  unfold of_count. rewrite Z2Nat.id by exact (Qceiling_resp_le 0 y Hy).
  pose proof (Qle_ceiling y). pose proof (Qceiling_lt y) as Hlt.
  unfold Z.sub in Hlt. rewrite inject_Z_plus in Hlt. change (inject_Z (- (1))) with (-1) in Hlt. lra.
Qed.

Section One_split.
  Variables (reports : list (list Q)) (gamma : Q) (M : nat) (split : list nat).

  Notation ranked := (half (split_of split) reports).

  (** What the other half pays when the run on [h] has sold x. *)
  Definition proceeds (h : side) (x : nat) : Q :=
    let payers := ranked (opposite h) in
    vcg_revenue payers (Nat.min (discounted gamma x) (length payers)) (length reports).

  Definition expected_proceeds (algorithm : randomised) (h : side) : Q :=
    E (algorithm (ranked h)) (fun x => proceeds h (x (ranked h) (share M h))).

  Lemma proceeds_nonneg h x : 0 <= proceeds h x.
  Proof. apply vcg_revenue_nonneg. Qed.

  Variable algorithm : randomised.
  Hypothesis is_online : online_algorithm algorithm.
  Hypothesis gamma_range : 0 <= gamma < 1 # 6.

  Lemma expected_revenue_is :
    expected_revenue reports algorithm gamma M split
    == expected_proceeds algorithm Side_S + expected_proceeds algorithm Side_T.
  Proof.
    destruct (is_online (ranked Side_S)) as [law_S online_S], (is_online (ranked Side_T)) as [law_T online_T].
    rewrite <- (E_constant _ (expected_proceeds algorithm Side_T) law_S).
    unfold expected_proceeds at 1. rewrite <- E_add. apply E_ext. intros on_S HS%online_S.
    rewrite <- (E_constant _ (proceeds Side_S _) law_T).
    unfold expected_proceeds. rewrite <- E_add. apply E_ext. intros on_T HT%online_T.
    rewrite revenue_by_halves.
    now destruct (quota_holds (Setting gamma M (split_of split) on_S on_T) reports gamma_range HS HT)
      as [-> ->].
  Qed.

  Lemma expected_revenue_nonneg : 0 <= expected_revenue reports algorithm gamma M split.
  Proof.
    rewrite expected_revenue_is. apply (Qplus_le_compat 0 _ 0);
      (apply E_at_least; [apply is_online|intros; apply proceeds_nonneg]).
  Qed.
End One_split.

(** ** Section 2's algorithm as a subroutine *)

Lemma section_2_algorithm_is_online : online_algorithm section_2_algorithm.
Proof.
  intros bids. split.
  - apply bind_is_distribution; [apply all_waits_is_distribution|intros; apply certain_is_distribution].
  - intros x (waits & _ & ->%possible_certain)%possible_bind. apply section_2_is_online.
Qed.

Lemma E_section_2 bids m (g : nat -> Q) :
  E (section_2_algorithm bids) (fun x => g (x bids m)) == E (run (map price bids) m) (fun s => g (X s)).
Proof.
  unfold section_2_algorithm. rewrite E_bind, run_law. apply E_ext. intros waits _. now rewrite E_certain.
Qed.

Lemma section_2_is_competitive sides reports h :
  competitive (1 / 2) section_2_algorithm (half sides reports h).
Proof.
  intros m. rewrite E_section_2.
  pose proof (half_competitive _ (half_is_sorted_positive sides reports h) m) as H.
  unfold ALG in H. halves. lra.
Qed.
