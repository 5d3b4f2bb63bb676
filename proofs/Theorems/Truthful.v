(** The first half of Theorem 4.2: no report beats the truth.

    A report changes neither the number of copies on offer to the bidder's half
    nor her rivals' bids. These fix a price for her first, second, ... copy,
    and the truth buys exactly the copies that are worth their price. *)

From Peakwait Require Export Theorems.Ranking Theorems.Quota.

(** g(0) + ... + g(k - 1) *)
Fixpoint first_terms (g : nat -> Q) (k : nat) : Q :=
  match k with O => 0 | S j => first_terms g j + g j end.

Lemma sum_firstn_succ k : forall xs, sum (firstn (S k) xs) == sum (firstn k xs) + nth k xs 0.
Proof.
  induction k as [|k IH]; intros [|x xs]; try (simpl; ring).
  rewrite !firstn_cons. change (x + sum (firstn (S k) xs) == x + sum (firstn k xs) + nth k xs 0).
  rewrite IH. ring.
Qed.

Lemma sum_firstn xs k : sum (firstn k xs) == first_terms (fun j => nth j xs 0) k.
Proof. induction k as [|k IH]; [reflexivity|]. now rewrite sum_firstn_succ, IH. Qed.

Lemma first_terms_reversed g q k : (k <= q)%nat ->
  first_terms (fun j => g (q - k + j)%nat) k == first_terms (fun j => g (q - 1 - j)%nat) k.
Proof.
  assert (shift : forall base n, first_terms (fun j => g (base + j)%nat) (S n)
                                 == g base + first_terms (fun j => g (S base + j)%nat) n).
  { intros base n. induction n as [|n IH]; [simpl; rewrite Nat.add_0_r; ring|].
    cbn [first_terms] in *. rewrite IH, Nat.add_succ_comm. ring. }
  induction k as [|k IH]; intros Hk; [reflexivity|]. rewrite shift. cbn [first_terms].
  rewrite <- IH by lia. replace (S (q - S k)) with (q - k)%nat by lia.
  replace (q - 1 - k)%nat with (q - S k)%nat by lia. ring.
Qed.

Lemma first_terms_ext g h k : (forall j, g j == h j) -> first_terms g k == first_terms h k.
Proof. intros H. induction k as [|k IH]; simpl; now rewrite ?IH, ?H. Qed.

(** Buying while value is at least cost, and no further, is best. *)
Lemma best_place_to_stop value cost best k :
  (forall j, (j < best)%nat -> cost j <= value j) ->
  (forall j, (best <= j < k)%nat -> value j <= cost j) ->
  first_terms value k - first_terms cost k <= first_terms value best - first_terms cost best.
Proof.
  intros Hgain Hloss. destruct (Nat.le_ge_cases k best) as [H|H].
  - clear Hloss. induction H as [|j _ IH]; simpl; [lra|].
    specialize (IH ltac:(auto)). specialize (Hgain j ltac:(lia)). lra.
  - induction H as [|j ? IH]; simpl; [lra|].
    specialize (IH ltac:(intros; apply Hloss; lia)). specialize (Hloss j ltac:(lia)). lra.
Qed.

Lemma nth_positive_part values : non_increasing values -> forall j,
  nth j values 0 <= nth j (positive_part values) 0
  /\ ((j < length (positive_part values))%nat -> nth j values 0 = nth j (positive_part values) 0).
Proof.
  intros H%Sorted_StronglySorted; [|intros x y z; lra].
  induction H as [|v values _ IH Hv]; intros j; [split; [apply Qle_refl|easy]|].
  unfold positive_part in *. cbn [filter]. rewrite Forall_forall in Hv. split_tests.
  - rewrite filter_none by (intros x ?%Hv; split_tests; [easy|lra]). split; [|easy].
    destruct j as [|j]; [assumption|]. simpl.
    destruct (nth_in_or_default j values 0) as [?%Hv| ->]; lra.
  - destruct j as [|j]; simpl; [split; [lra|easy]|]. split; intros; apply IH. lia.
Qed.

Lemma nth_price_cases j l :
  (exists x, In x l /\ nth j (map price l) 0 = price x /\ (j < length l)%nat)
  \/ (nth j (map price l) 0 = 0 /\ (length l <= j)%nat).
Proof.
  destruct (le_lt_dec (length l) j); [right|left; exists (nth j l (Bid 0 0))].
  - now rewrite nth_overflow by now rewrite map_length.
  - split_all; auto using nth_In. apply (map_nth price l (Bid 0 0)).
Qed.

(** ** VCG with q copies on offer *)
Section VCG.
  Variables (ranked : list bid) (q i : nat).

  Notation winning := (firstn q ranked).
  Notation losing := (skipn q ranked).
  Notation won := (vcg_copies ranked q i).
  Notation rivals := (filter (rival_of i) ranked).

  (** Her (j + 1)-th copy pushes out the rival bid in place q - j. *)
  Definition cost (rivals : list bid) (j : nat) : Q := nth (q - 1 - j) (map price rivals) 0.

  Lemma winners_add_up : (won + length (filter (rival_of i) winning) = Nat.min q (length ranked))%nat.
  Proof.
    rewrite <- firstn_length. unfold vcg_copies, rival_of.
    induction winning as [|x l IH]; simpl; [trivial|]. destruct (owned_by i x); simpl; lia.
  Qed.

  Lemma cut keep :
    map price (filter keep ranked)
    = map price (filter keep winning) ++ map price (filter keep losing).
  Proof. now rewrite <- map_app, <- filter_app, firstn_skipn. Qed.

  Lemma losing_rival j :
    nth (q - won + j) (map price rivals) 0 = nth j (map price (filter (rival_of i) losing)) 0.
  Proof.
    pose proof winners_add_up. rewrite cut, app_nth2; rewrite map_length; [|lia].
    destruct (le_lt_dec q (length ranked)); [f_equal; lia|].
    rewrite skipn_all2, !nth_overflow by (simpl; lia). reflexivity.
  Qed.

  Lemma payment_is_cost : vcg_payment ranked q i == first_terms (cost rivals) won.
  Proof.
    pose proof winners_add_up. unfold vcg_payment, cost.
    rewrite sum_firstn, <- (first_terms_reversed (fun j => nth j (map price rivals) 0)) by lia.
    apply first_terms_ext. intros j. now rewrite losing_rival.
  Qed.

  Hypothesis ordered : in_order ranked.
  Hypothesis positive : forall x, In x ranked -> 0 < price x.

  Notation own j := (nth j (map price (filter (owned_by i) ranked)) 0).

  Lemma cost_nonneg j : 0 <= cost rivals j.
  Proof.
    unfold cost. destruct (nth_price_cases (q - 1 - j) rivals)
      as [(x & [?%positive _]%filter_In & -> & _)|[-> _]]; lra.
  Qed.

  Lemma winning_bid_covers_cost j : (j < won)%nat -> cost rivals j <= own j.
  Proof.
    intros Hj. pose proof winners_add_up. unfold cost.
    replace (q - 1 - j)%nat with (q - won + (won - 1 - j))%nat by lia.
    rewrite losing_rival, cut, app_nth1 by now rewrite map_length.
    destruct (nth_price_cases j (filter (owned_by i) winning))
      as [(x & [Hx _]%filter_In & -> & _)|[_ ?]]; [|unfold vcg_copies in Hj; lia].
    destruct (nth_price_cases (won - 1 - j) (filter (rival_of i) losing))
      as [(y & [Hy _]%filter_In & -> & _)|[-> _]]; [eauto using in_order_cut|].
    apply Qlt_le_weak, positive. rewrite <- (firstn_skipn q ranked). auto using in_or_app.
  Qed.

  Lemma losing_bid_within_cost j : (won <= j < q)%nat -> own j <= cost rivals j.
  Proof.
    intros Hj. pose proof winners_add_up.
    rewrite cut, app_nth2; rewrite map_length; [fold won|apply Hj].
    destruct (nth_price_cases (j - won) (filter (owned_by i) losing))
      as [(y & [Hy _]%filter_In & -> & _)|[-> _]]; [|apply cost_nonneg].
    (* Some bid loses, so all q copies are sold. *)
    destruct (le_lt_dec (length ranked) q); [now rewrite skipn_all2 in Hy|].
    unfold cost. rewrite cut, app_nth1 by (rewrite map_length; lia).
    destruct (nth_price_cases (q - 1 - j) (filter (rival_of i) winning))
      as [(x & [Hx _]%filter_In & -> & _)|[_ ?]]; [eauto using in_order_cut|lia].
  Qed.

  Lemma truth_buys_best values k :
    non_increasing values -> map price (filter (owned_by i) ranked) = positive_part values ->
    (k <= q)%nat ->
    sum (firstn k values) - first_terms (cost rivals) k
    <= sum (firstn won values) - first_terms (cost rivals) won.
  Proof.
    intros Hvalues Hown Hk. rewrite !sum_firstn.
    apply best_place_to_stop; intros j Hj; destruct (nth_positive_part values Hvalues j) as [Hle Heq];
      rewrite <- Hown in *.
    - rewrite Heq; [now apply winning_bid_covers_cost|].
      rewrite cut, app_length, map_length. unfold vcg_copies in Hj. lia.
    - rewrite Hle. apply losing_bid_within_cost. lia.
  Qed.
End VCG.

(** Copies that find no bid make no difference to anyone. *)
Lemma vcg_utility_is ranked q i values : let sold := Nat.min q (length ranked) in
  sum (firstn (vcg_copies ranked sold i) values) - vcg_payment ranked sold i
  == sum (firstn (vcg_copies ranked q i) values)
     - first_terms (cost q (filter (rival_of i) ranked)) (vcg_copies ranked q i).
Proof.
  cbv zeta. rewrite <- payment_is_cost. destruct (le_lt_dec q (length ranked)); [now rewrite Nat.min_l|].
  unfold vcg_payment, vcg_copies. now rewrite Nat.min_r, !firstn_all2 with (l := ranked), !skipn_all2 by lia.
Qed.

(** ** The mechanism *)

Lemma utility_is world reports i values :
  let ranked := bids_in world reports (side_of world i) in
  let q := entitlement world reports (side_of world i) in
  utility world reports i values
  == sum (firstn (vcg_copies ranked q i) values)
     - first_terms (cost q (filter (rival_of i) ranked)) (vcg_copies ranked q i).
Proof. unfold utility, copies, payment. rewrite sold_is. apply vcg_utility_is. Qed.

Section OneBidder.
  Variables (world : setting) (before after : list (list Q)) (values : list Q).
  Hypothesis decreasing_values : non_increasing values.

  Notation i := (length before).
  Notation h := (side_of world i).
  Notation honest := (before ++ values :: after).

  Lemma entitlement_ignores_report report :
    entitlement world (before ++ report :: after) h = entitlement world honest h.
  Proof.
    unfold entitlement, bids_in.
    destruct h eqn:Hside; now rewrite (other_half_ignores_report _ _ _ report values) by congruence.
  Qed.

  Lemma truth_beats_any_number k : (k <= entitlement world honest h)%nat ->
    sum (firstn k values)
    - first_terms (cost (entitlement world honest h) (filter (rival_of i) (bids_in world honest h))) k
    <= utility world honest i values.
  Proof.
    intros Hk. rewrite utility_is.
    apply truth_buys_best; trivial; [apply rank_in_order|apply in_half|now apply own_bids_in_half].
  Qed.

  Theorem truthful report :
    utility world (before ++ report :: after) i values <= utility world honest i values.
  Proof.
    rewrite (utility_is world (before ++ report :: after)), entitlement_ignores_report.
    unfold bids_in. rewrite (rivals_ignore_report _ _ _ report values).
    apply truth_beats_any_number. unfold vcg_copies.
    etransitivity; [apply Nat.le_add_r|]. etransitivity; [apply Nat.eq_le_incl, winners_add_up|lia].
  Qed.

  Theorem never_worse_off : 0 <= utility world honest i values.
  Proof. rewrite <- (truth_beats_any_number 0) by lia. simpl. lra. Qed.
End OneBidder.
