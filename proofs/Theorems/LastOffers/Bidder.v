(** One bidder who sees falling offers. She always holds the largest eligible
    number of copies, which is the best that she can afford. *)

From Peakwait Require Export Model.LastOffers Theorems.Revenue.Payments.
From Peakwait Require Import Theorems.BudgetBids.

(** ** Falling offers *)

(** They are positive, and none is above an earlier one. *)
Inductive falling : list Q -> Prop :=
| no_offer : falling []
| next_offer p earlier : 0 < p -> Forall (Qle p) earlier -> falling earlier -> falling (p :: earlier).

Lemma falling_positive seen j : falling seen -> (j < length seen)%nat -> 0 < nth j seen 0.
Proof.
  intros H. revert j. induction H as [|p earlier ? _ _ IH]; intros [|j] Hj; simpl in *; auto with arith; lia.
Qed.

Lemma falling_nth seen :
  falling seen -> forall i j, (i <= j < length seen)%nat -> nth i seen 0 <= nth j seen 0.
Proof.
  induction 1 as [|p earlier _ Hlowest _ IH]; intros [|i] [|j] Hj; simpl in *; try lia.
  - apply Qle_refl.
  - apply Forall_nth; [assumption|lia].
  - apply IH. lia.
Qed.

Lemma falling_within seen bound : falling seen -> forall j, (j < length seen)%nat ->
  forallb (fun p => p <=? bound) (firstn (S j) seen) = true <-> nth j seen 0 <= bound.
Proof.
  induction 1 as [|p earlier _ Hlowest _ IH]; intros j Hj; simpl in Hj; [lia|].
  rewrite firstn_cons. cbn [forallb]. rewrite andb_true_iff, at_most_iff. destruct j as [|j]; [simpl; tauto|].
  rewrite IH by lia. rewrite Forall_nth in Hlowest. specialize (Hlowest j 0 ltac:(lia)). cbn [nth]. lra.
Qed.

Lemma falling_sum_grows seen j k : falling seen -> (j <= k <= length seen)%nat ->
  sum (firstn j seen) <= sum (firstn k seen).
Proof.
  intros Hseen [H Hk]. induction H as [|k _ IH]; [apply Qle_refl|]. rewrite sum_firstn_succ.
  pose proof (falling_positive seen k Hseen Hk). specialize (IH ltac:(lia)). lra.
Qed.

Lemma falling_sum_at_most seen j : falling seen -> (j < length seen)%nat ->
  sum (firstn (S j) seen) <= S j * nth j seen 0.
Proof.
  intros Hseen Hj. rewrite sum_firstn, <- first_terms_constant. apply first_terms_le.
  intros i Hi. apply falling_nth; [assumption|lia].
Qed.

(** ** What holds for any report *)

Lemma affords_less who x y : x <= y -> affords who y = true -> affords who x = true.
Proof. unfold affords. destruct (budget_of who); [rewrite !at_most_iff; lra|trivial]. Qed.

Lemma held_or_passed who seen : (held who seen + length (passed_on who seen) = length seen)%nat.
Proof.
  induction seen as [|p earlier IH]; [trivial|]. cbn [held passed_on]. destruct (eligible _ _ _); simpl; lia.
Qed.

Lemma held_at_most who seen : (held who seen <= length seen)%nat.
Proof. pose proof (held_or_passed who seen). lia. Qed.

Lemma held_step who p seen : (held who seen <= held who (p :: seen) <= held who seen + 1)%nat.
Proof. cbn [held]. destruct (eligible _ _ _); lia. Qed.

Lemma passed_on_included who seen : incl (passed_on who seen) seen.
Proof.
  induction seen as [|p earlier IH]; [easy|]. cbn [passed_on].
  destruct (eligible _ _ _); auto using incl_tl, incl_cons, in_eq.
Qed.

Lemma passed_on_falling who seen : falling seen -> falling (passed_on who seen).
Proof.
  induction 1 as [|p earlier ? Hlowest _ IH]; [constructor|]. cbn [passed_on].
  destruct (eligible _ _ _); [assumption|]. constructor; trivial.
  exact (incl_Forall (passed_on_included _ _) Hlowest).
Qed.

Lemma owed_at_least who seen lowest : Forall (Qle lowest) seen -> held who seen * lowest <= owed who seen.
Proof.
  intros Hlowest. unfold owed. rewrite sum_firstn, <- first_terms_constant. apply first_terms_le.
  intros j Hj. pose proof (held_at_most who seen). apply Forall_nth; [assumption|lia].
Qed.

(** ** A bidder whose values do not rise *)

Section Bidder.
  Variable who : bidder.
  Hypothesis decreasing_values : non_increasing (values_of who).

  (** For her (j + 1)-th copy. *)
  Notation value j := (nth j (values_of who) 0).

  Lemma earlier_value i j p : (i <= j)%nat -> 0 < p -> p <= value j -> p <= value i.
  Proof.
    intros Hij Hp Hvalue. destruct (le_lt_dec (length (values_of who)) j).
    - rewrite nth_overflow in Hvalue by assumption. lra.
    - rewrite Hvalue. apply non_increasing_nth; [assumption|lia].
  Qed.

  (** She has seen j + 1 offers, and j + 1 is eligible. *)
  Definition wants (seen : list Q) (j : nat) : Prop :=
    (j < length seen)%nat /\ nth j seen 0 <= value j /\ affords who (sum (firstn (S j) seen)) = true.

  Lemma eligible_iff seen j : falling seen -> (j < length seen)%nat ->
    eligible who seen (S j) = true <-> wants seen j.
  Proof.
    intros Hseen Hj. unfold eligible, wants. rewrite andb_true_iff, falling_within by assumption. tauto.
  Qed.

  Lemma still_wants p seen j : falling (p :: seen) -> wants seen j -> wants (p :: seen) j.
  Proof.
    intros Hseen (Hj & Hvalue & Hbudget).
    assert (Hlower : forall i, (i <= j)%nat -> nth i (p :: seen) 0 <= nth i seen 0)
      by (intros i Hi; apply (falling_nth _ Hseen i (S i)); simpl; lia).
    split; [simpl; lia|]. split; [now rewrite Hlower|]. revert Hbudget. apply affords_less.
    rewrite !sum_firstn. apply first_terms_le. auto with arith.
  Qed.

  Lemma already_wanted p seen j : falling (p :: seen) -> wants (p :: seen) (S j) -> wants seen j.
  Proof.
    intros Hseen (Hj%Nat.succ_lt_mono & Hvalue & Hbudget). inversion_clear Hseen.
    split; [assumption|]. split; [apply (earlier_value j (S j)); auto using falling_positive|].
    revert Hbudget. apply affords_less. rewrite firstn_cons. cbn [sum fold_right]. fold sum. lra.
  Qed.

  Theorem held_is_largest seen : falling seen -> forall j, (j < held who seen)%nat <-> wants seen j.
  Proof.
    induction seen as [|p earlier IH]; intros Hseen j; [unfold wants; simpl; lia|].
    specialize (IH ltac:(now inversion Hseen)). pose proof (held_step who p earlier).
    destruct (lt_eq_lt_dec j (held who earlier)) as [[Hfewer| ->]|Hmore].
    - split; [intros _; now apply still_wants, IH|lia].
    - rewrite <- eligible_iff by (trivial; apply Nat.lt_succ_r, held_at_most).
      cbn [held]. destruct (eligible _ _ _); lia.
    - split; [lia|]. destruct j; [lia|]. intros ?%(already_wanted _ _ _ Hseen)%IH. lia.
  Qed.

  Lemma owed_within_budget seen : falling seen -> affords who 0 = true -> affords who (owed who seen) = true.
  Proof.
    intros Hseen Hnothing. unfold owed. destruct (held who seen) as [|j] eqn:Hheld; [assumption|].
    apply (held_is_largest seen Hseen). lia.
  Qed.

  Lemma held_is_best seen k : falling seen -> (k <= length seen)%nat ->
    k = 0%nat \/ affords who (sum (firstn k seen)) = true ->
    sum (firstn k (values_of who)) - sum (firstn k seen)
    <= sum (firstn (held who seen) (values_of who)) - owed who seen.
  Proof.
    intros Hseen Hk Hbudget. unfold owed. rewrite !sum_firstn. apply best_place_to_stop; intros j Hj.
    - now apply held_is_largest.
    - apply Qnot_lt_le. intros Hgain%Qlt_le_weak. enough (j < held who seen)%nat by lia.
      apply held_is_largest; [assumption|]. split; [lia|]. split; [assumption|].
      destruct Hbudget as [|Hbudget]; [lia|]. revert Hbudget.
      apply affords_less, falling_sum_grows; [assumption|lia].
  Qed.

  (** ** Her bids *)

  Lemma bids_of_length : length (bids_of who) = length (values_of who).
  Proof using. clear decreasing_values. unfold bids_of. rewrite map_length, range_length. lia. Qed.

  Lemma bid_reaches_iff p j : (j < length (values_of who))%nat ->
    p <= nth j (bids_of who) 0 <-> p <= value j /\ affords who (S j * p) = true.
  Proof.
    intros Hj. unfold bids_of, affords. erewrite nth_error_nth.
    2: { apply map_nth_error, (nth_error_nth' _ 0%nat). rewrite range_length. lia. }
    unfold range. rewrite seq_nth by lia. change (1 + j)%nat with (S j). change (u _ (S j)) with (value j).
    destruct (budget_of who) as [budget|]; [|tauto]. rewrite Q.min_glb_iff, at_most_iff.
    lift (1 <= S j)%nat. pose proof (div_times budget (S j) ltac:(lra)). split; intros [? ?]; split; nra.
  Qed.

  Theorem demand_iff p j : 0 < p ->
    (j < bids_at_least (bids_of who) p)%nat <-> p <= value j /\ affords who (S j * p) = true.
  Proof.
    intros Hp.
    assert (Hfewer : forall i l, (i <= l)%nat -> p <= value l /\ affords who (S l * p) = true ->
                                 p <= value i /\ affords who (S i * p) = true).
    { intros i l Hil [Hvalue Hbudget]. split; [now apply (earlier_value i l)|].
      revert Hbudget. apply affords_less, Qmult_le_r, count_le; [assumption|lia]. }
    split.
    - intros Hj. rewrite <- at_most_iff, <- andb_true_iff. apply not_false_is_true. intros Hrefuses.
      apply Nat.lt_nge in Hj. apply Hj, count_within_prefix. rewrite bids_of_length. intros l [Hjl Hl].
      apply not_true_is_false.
      intros [Hvalue%at_most_iff Hbudget]%at_most_iff%(bid_reaches_iff _ _ Hl)%(Hfewer _ _ Hjl).
      now rewrite Hvalue, Hbudget in Hrefuses.
    - intros Haccepts. destruct (le_lt_dec (length (values_of who)) j).
      { rewrite nth_overflow in Haccepts by assumption. lra. }
      apply count_prefix; [now rewrite bids_of_length|]. intros i Hi.
      apply at_most_iff, bid_reaches_iff, (Hfewer i j); trivial; lia.
  Qed.
End Bidder.

(** ** Cheap offers *)

Definition offers_up_to (p : Q) (seen : list Q) : nat := length (filter (fun x => x <=? p) seen).

Lemma passed_on_offers_up_to who p seen : (offers_up_to p (passed_on who seen) <= offers_up_to p seen)%nat.
Proof.
  unfold offers_up_to. induction seen as [|x earlier IH]; [trivial|]. cbn [passed_on].
  destruct (eligible _ _ _); simpl; destruct (x <=? p); simpl; lia.
Qed.

(** Once she has seen enough offers of p or less, she holds all that she bids for at p. *)
Lemma demand_is_met who p seen : non_increasing (values_of who) -> falling seen -> 0 < p ->
  (bids_at_least (bids_of who) p <= offers_up_to p seen)%nat ->
  (bids_at_least (bids_of who) p <= held who seen)%nat.
Proof.
  intros Hvalues Hseen Hp. destruct (bids_at_least (bids_of who) p) as [|j] eqn:Hdemand; [lia|].
  intros Hcheap.
  destruct (proj1 (demand_iff who Hvalues p j Hp)) as [Hvalue Hbudget]; [lia|].
  assert (Hj : (j < length seen)%nat) by (eapply Nat.le_trans; [exact Hcheap|apply filter_length_at_most]).
  assert (Hlow : nth j seen 0 <= p).
  { apply Qnot_lt_le. intros Hhigh. enough (offers_up_to p seen <= j)%nat by lia.
    apply count_within_prefix. intros l Hl%(falling_nth _ Hseen). split_tests; [lra|trivial]. }
  apply held_is_largest; trivial. split; [assumption|]. split; [lra|]. revert Hbudget. apply affords_less.
  rewrite falling_sum_at_most by assumption. pose proof (count_nonneg (S j)). nra.
Qed.
