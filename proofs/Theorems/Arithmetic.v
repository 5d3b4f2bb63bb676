(** Counts as rationals, sums, and the tactics that the proofs share. *)

From Coq Require Export Lia Lqa.
From Peakwait Require Export Model.Distribution.

(** Lets a proof rewrite with an inequality. *)
#[export] Instance Qle_preorder : RelationClasses.PreOrder Qle.
Proof. split; [exact Qle_refl|exact Qle_trans]. Qed.

Lemma count_add (m n : nat) : (m + n)%nat == m + n.
Proof. unfold of_count. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma count_succ (n : nat) : S n == n + 1.
Proof. rewrite <- Nat.add_1_r. apply count_add. Qed.

Lemma count_sub (m n : nat) : (n <= m)%nat -> (m - n)%nat == m - n.
Proof. intros H. rewrite <- (Nat.sub_add n m H) at 2. rewrite count_add. ring. Qed.

Lemma count_le (m n : nat) : (m <= n)%nat <-> m <= n.
Proof. unfold of_count. rewrite <- Zle_Qle. lia. Qed.

Lemma count_lt (m n : nat) : (m < n)%nat <-> m < n.
Proof. unfold of_count. rewrite <- Zlt_Qlt. lia. Qed.

Lemma count_eq (m n : nat) : m = n <-> m == n.
Proof. unfold of_count. rewrite inject_Z_injective. lia. Qed.

Lemma count_nonneg (n : nat) : 0 <= n.
Proof. apply (count_le 0). lia. Qed.

(** [lift (m <= n)] proves the fact about counts and adds its rational form. *)
Ltac lift fact :=
  let H := fresh "Lifted" in
  assert (H : fact) by lia;
  first [ apply count_eq in H | apply count_le in H ];
  rewrite ?count_add in H; change (of_count 0) with 0 in H; change (of_count 1) with 1 in H.

(** The arithmetic tactics do not read division, so halves become products. *)
Ltac halves := unfold Qdiv in *; change (/ 2) with (1 # 2) in *.

Lemma Qle_bool_spec x y : BoolSpec (x <= y) (y < x) (x <=? y).
Proof.
  destruct (x <=? y) eqn:H; constructor; [now apply Qle_bool_iff|].
  apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

(** Splits on every comparison in the goal. *)
Ltac split_tests :=
  repeat match goal with
  | |- context [Nat.ltb ?m ?n] => destruct (Nat.ltb_spec m n)
  | |- context [Nat.leb ?m ?n] => destruct (Nat.leb_spec m n)
  | |- context [Nat.eqb ?m ?n] => destruct (Nat.eqb_spec m n)
  | |- context [Qle_bool ?x ?y] => destruct (Qle_bool_spec x y)
  end; cbn [andb orb negb].

Ltac split_all := repeat match goal with |- _ /\ _ => split end.

Lemma div_nonneg x y : 0 <= x -> 0 <= y -> 0 <= x / y.
Proof. intros. apply Qmult_le_0_compat; auto using Qinv_le_0_compat. Qed.

Lemma div_times x y : 0 < y -> x / y * y == x.
Proof. intros. field. lra. Qed.

Lemma in_range lo hi n : In n (range lo hi) <-> (lo <= n <= hi)%nat.
Proof. unfold range. rewrite in_seq. lia. Qed.

Lemma range_length lo hi : length (range lo hi) = (hi + 1 - lo)%nat.
Proof. apply seq_length. Qed.

Lemma sum_app xs ys : sum (xs ++ ys) == sum xs + sum ys.
Proof. induction xs as [|x xs IH]; simpl; [|rewrite IH]; ring. Qed.

(** g(lo) + ... + g(hi) *)
Definition total (g : nat -> Q) (lo hi : nat) : Q := sum (map g (range lo hi)).

Lemma total_empty g lo hi : (hi < lo)%nat -> total g lo hi = 0.
Proof. intros. unfold total, range. now replace (hi + 1 - lo)%nat with 0%nat by lia. Qed.

Lemma total_split g mid hi :
  (mid <= hi)%nat -> total g 1 hi == total g 1 mid + total g (mid + 1) hi.
Proof.
  intros. unfold total, range. rewrite <- sum_app, <- map_app.
  replace (hi + 1 - 1)%nat with (mid + (hi + 1 - (mid + 1)))%nat by lia.
  now rewrite seq_app, (Nat.add_sub mid 1), (Nat.add_comm 1 mid).
Qed.

Lemma total_succ g n : total g 1 (S n) == total g 1 n + g (S n).
Proof.
  rewrite (total_split g n) by lia. unfold total at 2, range.
  replace (S n + 1 - (n + 1))%nat with 1%nat by lia. rewrite Nat.add_1_r. simpl. ring.
Qed.

(** The sum of an affine function over 1..n, cut off after k. Every
    probability and mean in Section 3 is one or two of these. *)
Lemma total_affine c slope k n :
  total (fun t => if (t <=? k)%nat then c + slope * t else 0) 1 n
  == Nat.min k n * (c + slope * (Nat.min k n + 1) / 2).
Proof.
  induction n as [|n IH].
  - rewrite Nat.min_0_r, total_empty by lia. change (of_count 0) with 0. field.
  - rewrite total_succ, IH. split_tests.
    + rewrite !Nat.min_r, count_succ by lia. field.
    + rewrite !Nat.min_l by lia. field.
Qed.
