(** The ranking of a half's bids, and what one bidder's report does to it. *)

From Coq Require Import Permutation.
From Peakwait Require Export Model.Mechanism Theorems.CriticalPoints.

Definition in_order : list bid -> Prop := StronglySorted (fun x y => precedes x y = true).

Lemma precedes_iff x y :
  precedes x y = true <-> price y < price x \/ (price y <= price x /\ (owner x <= owner y)%nat).
Proof. unfold precedes. split_tests; intuition (try lra; lia). Qed.

Lemma precedes_price x y : precedes x y = true -> price y <= price x.
Proof. intros [|[]]%precedes_iff; lra. Qed.

Lemma precedes_total x y : precedes x y = false -> precedes y x = true.
Proof. unfold precedes. split_tests; try easy; try lia; lra. Qed.

Lemma precedes_trans x y z : precedes x y = true -> precedes y z = true -> precedes x z = true.
Proof.
  rewrite !precedes_iff. intros [|[]] [|[]]; try (left; lra). right. split; [lra|lia].
Qed.

Lemma insert_permutes x l : Permutation (x :: l) (insert x l).
Proof.
  induction l as [|y l IH]; simpl; [trivial|]. destruct (precedes x y); [trivial|].
  now rewrite perm_swap, IH.
Qed.

Lemma rank_permutes l : Permutation l (rank l).
Proof. induction l; simpl; [trivial|]. rewrite <- insert_permutes. now constructor. Qed.

Lemma precedes_all x y l : precedes x y = true -> in_order (y :: l) ->
  Forall (fun z => precedes x z = true) (y :: l).
Proof.
  intros Hxy [_ Hy]%StronglySorted_inv. constructor; [assumption|].
  revert Hy. apply Forall_impl. eauto using precedes_trans.
Qed.

Lemma insert_in_order x l : in_order l -> in_order (insert x l).
Proof.
  induction l as [|y l IH]; intros Hl; simpl; [repeat constructor|].
  destruct (precedes x y) eqn:Hxy; [constructor; auto using precedes_all|].
  apply StronglySorted_inv in Hl as [Hl Hy]. constructor; [now apply IH|].
  rewrite <- insert_permutes. auto using precedes_total.
Qed.

Lemma rank_in_order l : in_order (rank l).
Proof. induction l; simpl; [constructor|now apply insert_in_order]. Qed.

Lemma insert_in_front x l : Forall (fun z => precedes x z = true) l -> insert x l = x :: l.
Proof. intros [|y rest Hy _]; simpl; [|rewrite Hy]; reflexivity. Qed.

Lemma filter_insert keep x l : in_order l ->
  filter keep (insert x l) = if keep x then insert x (filter keep l) else filter keep l.
Proof.
  induction l as [|y l IH]; intros Hl; [reflexivity|]. cbn [insert].
  destruct (precedes x y) eqn:Hxy.
  - rewrite insert_in_front; [reflexivity|].
    apply (incl_Forall (incl_filter keep _)). now apply precedes_all.
  - apply StronglySorted_inv in Hl as [Hl _]. simpl. rewrite (IH Hl).
    destruct (keep x), (keep y); simpl; now rewrite ?Hxy.
Qed.

(** Removing some bids leaves the others in the order they would have had. *)
Lemma filter_rank keep l : filter keep (rank l) = rank (filter keep l).
Proof.
  induction l as [|x l IH]; [reflexivity|]. simpl.
  rewrite filter_insert, IH by apply rank_in_order. now destruct (keep x).
Qed.

Lemma in_order_cut l : in_order l -> forall k x y,
  In x (firstn k l) -> In y (skipn k l) -> price y <= price x.
Proof.
  induction 1 as [|z l _ IH Hz]; intros [|k] x y; simpl; try easy. intros [<-|Hx] Hy; [|eauto].
  rewrite Forall_forall in Hz. apply precedes_price, Hz.
  rewrite <- (firstn_skipn k l). auto using in_or_app.
Qed.

(** ** Halves *)

Lemma in_half side_of reports h x : In x (half side_of reports h) -> 0 < price x.
Proof.
  unfold half. rewrite <- rank_permutes, filter_In, andb_true_iff. intros (_ & _ & H).
  revert H. now split_tests.
Qed.

(** So the subroutine is always run on bids that meet Theorem 1.5's hypothesis. *)
Theorem half_is_sorted_positive side_of reports h : sorted_positive (map price (half side_of reports h)).
Proof.
  split; [|apply Forall_map, Forall_forall, in_half].
  apply StronglySorted_Sorted. unfold half. induction (rank_in_order (filter (fun x =>
    same_side (side_of (owner x)) h && (0 <? price x)) (label 0 reports))) as [|x l _ IH Hx];
    constructor; [assumption|].
  apply Forall_map. revert Hx. apply Forall_impl, precedes_price.
Qed.

Lemma filter_twice {A} (p q : A -> bool) l : filter p (filter q l) = filter (fun x => q x && p x) l.
Proof. induction l as [|x l IH]; simpl; [trivial|]. destruct (q x); simpl; now rewrite IH. Qed.

Lemma filter_none {A} (p : A -> bool) l : (forall x, In x l -> p x = false) -> filter p l = [].
Proof. induction l as [|x l IH]; intros H; simpl in *; [|rewrite H]; auto. Qed.

Lemma label_app xs ys : forall id, label id (xs ++ ys) = label id xs ++ label (id + length xs) ys.
Proof.
  induction xs as [|r xs IH]; intros id; simpl; [now rewrite Nat.add_0_r|].
  now rewrite IH, <- app_assoc, Nat.add_succ_comm.
Qed.

Lemma label_owner reports : forall id x,
  In x (label id reports) -> (id <= owner x < id + length reports)%nat.
Proof.
  induction reports as [|r rest IH]; intros id x; simpl; [easy|].
  intros [(p & <- & _)%in_map_iff|?%IH]%in_app_or; simpl; lia.
Qed.

Definition positive_part : list Q -> list Q := filter (fun v => 0 <? v).

Lemma rank_own_bids i values :
  non_increasing values ->
  rank (map (Bid i) (positive_part values)) = map (Bid i) (positive_part values).
Proof.
  intros H%Sorted_StronglySorted; [|intros x y z; lra].
  induction H as [|v values _ IH Hv]; [reflexivity|]. simpl. destruct (0 <? v); [|assumption].
  simpl. rewrite IH. apply insert_in_front, Forall_map, (incl_Forall (incl_filter _ _)).
  revert Hv. apply Forall_impl. intros v' ?. apply precedes_iff. now right.
Qed.

Section OneBidder.
  Variables (side_of : nat -> side) (before after : list (list Q)).
  Notation i := (length before).
  Notation half_with report := (half side_of (before ++ report :: after)).

  Lemma without_her_bids keep report report' : (forall p, keep (Bid i p) = false) ->
    filter keep (label 0 (before ++ report :: after))
    = filter keep (label 0 (before ++ report' :: after)).
  Proof.
    intros H. rewrite !label_app. simpl.
    now rewrite !filter_app, !(filter_none keep (map _ _)) by (now intros x (p & <- & _)%in_map_iff).
  Qed.

  Lemma other_half_ignores_report report report' h :
    side_of i <> h -> half_with report h = half_with report' h.
  Proof.
    intros H. unfold half. f_equal. apply without_her_bids. intros p. simpl.
    now destruct (side_of i), h.
  Qed.

  Lemma rivals_ignore_report report report' h :
    filter (rival_of i) (half_with report h) = filter (rival_of i) (half_with report' h).
  Proof.
    unfold half. rewrite !filter_rank, !filter_twice. f_equal. apply without_her_bids. intros p.
    unfold rival_of, owned_by. simpl. rewrite Nat.eqb_refl. apply andb_false_r.
  Qed.

  Lemma own_bids_in_half values : non_increasing values ->
    map price (filter (owned_by i) (half_with values (side_of i))) = positive_part values.
  Proof.
    intros Hvalues. unfold half. rewrite filter_rank, filter_twice, label_app. simpl.
    rewrite !filter_app, !(filter_none _ (label _ _)), app_nil_r.
    2, 3: intros x ?%label_owner; apply andb_false_intro2, Nat.eqb_neq; lia.
    simpl. replace (filter _ (map (Bid i) values)) with (map (Bid i) (positive_part values)).
    - rewrite rank_own_bids, map_map by assumption. apply map_id.
    - clear. induction values as [|v values IH]; [reflexivity|]. simpl. rewrite <- IH.
      unfold owned_by. simpl. rewrite Nat.eqb_refl. now destruct (side_of i), (v <=? 0).
  Qed.
End OneBidder.
