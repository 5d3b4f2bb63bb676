(** The number of bids that reach a price, and what it says about OPT. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Theorems.Revenue.Events Theorems.LemmaL.

Lemma max_at_least xs x : In x xs -> x <= fold_right Qmax 0 xs.
Proof.
  induction xs as [|y xs IH]; [easy|]. simpl. intros [->|H]; [apply Q.le_max_l|].
  rewrite (IH H). apply Q.le_max_r.
Qed.

Lemma max_nonneg xs : 0 <= fold_right Qmax 0 xs.
Proof. induction xs as [|y xs IH]; simpl; [lra|]. rewrite IH at 1. apply Q.le_max_r. Qed.

Lemma max_at_most xs bound : 0 <= bound -> (forall x, In x xs -> x <= bound) -> fold_right Qmax 0 xs <= bound.
Proof. induction xs as [|y xs IH]; simpl; auto using Q.max_lub. Qed.

Lemma max_attained xs : 0 < fold_right Qmax 0 xs -> exists x, In x xs /\ fold_right Qmax 0 xs == x.
Proof.
  induction xs as [|y xs IH]; simpl; [lra|].
  destruct (Q.max_spec y (fold_right Qmax 0 xs)) as [[_ Hmax]|[_ Hmax]]; [|eauto].
  intros H. destruct IH as (x & ? & ?); [lra|]. exists x. split; [auto|lra].
Qed.

Lemma filter_length_monotone {A} (test other : A -> bool) l :
  (forall x, In x l -> test x = true -> other x = true) ->
  (length (filter test l) <= length (filter other l))%nat.
Proof.
  induction l as [|x l IH]; intros H; simpl in *; [trivial|]. specialize (IH ltac:(auto)).
  destruct (test x) eqn:Hx; [rewrite (H x) by auto|destruct (other x)]; simpl; lia.
Qed.

#[export] Instance bids_at_least_proper bids : Proper (Qeq ==> eq) (bids_at_least bids).
Proof. intros p q Hpq. unfold bids_at_least. f_equal. apply filter_ext. intros x. now rewrite Hpq. Qed.

(** A price can be raised to the next bid without losing any. *)
Lemma round_up_to_a_bid bids p :
  bids_at_least bids p = 0%nat \/
  exists q, In q bids /\ p <= q /\ (bids_at_least bids p <= bids_at_least bids q)%nat.
Proof.
  assert (H : (forall x, In x bids -> x < p)
              \/ exists q, In q bids /\ p <= q /\ forall x, In x bids -> p <= x -> q <= x).
  { induction bids as [|y bids [Hnone|(q & Hq & Hpq & Hleast)]]; [now left| |].
    - destruct (Qlt_le_dec y p); [left; intros x [<-|]; auto|].
      right. exists y. split_all; [now left|assumption|]. intros x [<-|?%Hnone]; lra.
    - right. destruct (Qlt_le_dec y p), (Qlt_le_dec y q); [exists q|exists q|exists y|exists q];
        (split_all; simpl; auto); intros x [<-|Hx] Hpx; try specialize (Hleast x Hx Hpx); lra. }
  destruct H as [Hnone|(q & Hq & Hpq & Hleast)]; [left|right; exists q; split_all; trivial].
  - induction bids as [|y bids IH]; [reflexivity|]. unfold bids_at_least in *. simpl in *.
    pose proof (Hnone y ltac:(auto)). split_tests; [lra|auto].
  - apply filter_length_monotone. intros x Hx. rewrite !at_most_iff. auto.
Qed.

Lemma OPT_nonneg bids M : 0 <= OPT bids M.
Proof. apply max_nonneg. Qed.

Section Sorted_bids.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Lemma bid_positive p : In p bids -> 0 < p.
  Proof. apply Forall_forall, valid. Qed.

  Lemma positive_sale l : 0 < f bids l -> (1 <= l <= length bids)%nat.
  Proof.
    intros H. destruct l; [unfold f, u in H; cbn [nth] in H; lra|].
    destruct (le_lt_dec (S l) (length bids)); [lia|]. rewrite f_past_end in H by assumption. lra.
  Qed.

  Lemma reaches_iff p l : 0 < p -> (1 <= l)%nat -> (l <= bids_at_least bids p)%nat <-> p <= u bids l.
  Proof.
    intros Hp Hl. split.
    - destruct l as [|j]; [lia|]. clear Hl. destruct valid as [Hsorted _]. clear valid.
      apply Sorted_StronglySorted in Hsorted; [|intros x y z; lra].
      revert j. unfold bids_at_least, u. induction Hsorted as [|x xs _ IH Hx]; intros j; simpl; [lia|].
      split_tests; simpl.
      + destruct j; [trivial|]. intros. apply IH. lia.
      + destruct (filter _ xs) as [|y ys] eqn:Hys; [simpl; lia|].
        assert (Hy : In y (filter (fun x => p <=? x) xs)) by (rewrite Hys; now left).
        rewrite Forall_forall in Hx. apply filter_In in Hy as [?%Hx ?%at_most_iff]. lra.
    - intros H. destruct (le_lt_dec l (length bids)); [|rewrite u_past_end in H by assumption; lra].
      apply count_prefix; [assumption|]. intros j Hj. apply at_most_iff. rewrite H.
      apply (u_antitone bids valid (S j)). lia.
  Qed.

  Lemma OPT_at_least M p (x : nat) :
    0 < p -> (x <= M)%nat -> (x <= bids_at_least bids p)%nat -> x * p <= OPT bids M.
  Proof.
    intros Hp HM Hx. destruct (Nat.eq_dec x 0) as [->|].
    - pose proof (OPT_nonneg bids M). change (of_count 0) with 0. lra.
    - apply reaches_iff in Hx; [|assumption|lia]. pose proof (count_nonneg x).
      transitivity (f bids x); [unfold f; nra|]. apply max_at_least, in_map, in_range. lia.
  Qed.

  Lemma sale_at_a_bid l :
    0 < f bids l -> In (u bids l) bids /\ (l <= bids_at_least bids (u bids l))%nat.
  Proof.
    intros Hl%positive_sale. split; [now apply u_is_bid|].
    apply reaches_iff; [now apply u_pos|lia|lra].
  Qed.

  Lemma best_sale M : 0 < OPT bids M ->
    exists (x : nat) p, In p bids /\ (x <= M)%nat /\ (x <= bids_at_least bids p)%nat /\ OPT bids M == x * p.
  Proof.
    intros Hpos. destruct (max_attained _ Hpos) as (y & (x & <- & Hx%in_range)%in_map_iff & HOPT).
    fold (OPT bids M) in HOPT. destruct (sale_at_a_bid x); [lra|].
    exists x, (u bids x). now split_all.
  Qed.
End Sorted_bids.
