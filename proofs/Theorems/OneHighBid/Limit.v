(** The best ratio is above e/(e+1) by at most 1/(2k), in rationals alone. *)

From Peakwait Require Export Theorems.OneHighBid.Optimum.

Lemma power_inverse x y n : x * y == 1 -> power x n * power y n == 1.
Proof.
  intros H. induction n as [|n IH]; cbn [power]; [reflexivity|].
  transitivity (x * y * (power x n * power y n)); [ring|now rewrite H, IH].
Qed.

Lemma first_binomial_terms x (n : nat) : 0 <= x -> 1 + n * x + n * (n - 1) / 2 * x * x <= power (1 + x) n.
Proof.
  intros Hx. induction n as [|n IH]; cbn [power]; [change (of_count 0) with 0; halves; lra|].
  assert (Hpairs : 0 <= n * (n - 1)).
  { destruct n as [|n]; [discriminate|]. rewrite count_succ. pose proof (count_nonneg n). nra. }
  assert (0 <= n * (n - 1) * (x * x * x)) by auto using Qmult_le_0_compat.
  apply (Qmult_le_l _ _ (1 + x)) in IH; [|lra]. rewrite <- IH, count_succ. halves. lra.
Qed.

Lemma e_from_below_at_least (n : nat) : (3 <= n)%nat -> 7 / 3 <= e_from_below n.
Proof.
  intros Hn%count_le. change (of_count 3) with 3 in Hn. unfold e_from_below.
  rewrite <- first_binomial_terms by (apply div_nonneg; lra).
  setoid_replace (1 + n * (1 / n) + n * (n - 1) / 2 * (1 / n) * (1 / n)) with (7 / 3 + (n - 3) / (6 * n))
    by (field; lra).
  pose proof (div_nonneg (n - 3) (6 * n)). lra.
Qed.

Lemma best_ratio_by_e (m : nat) : (1 <= m)%nat ->
  let e := e_from_below m in 0 < e /\ best_ratio (m + 2) == (m + 2) * e / ((m + 2) * e + m).
Proof.
  intros Hm e. lift (1 <= m)%nat. unfold best_ratio. rewrite Nat.add_sub. set (q := _ / (_ - 1)).
  assert (Hk : (m + 2)%nat == m + 2) by apply count_add.
  assert (Hinverse : power q m * e == 1) by (apply power_inverse; subst q; rewrite Hk; field; lra).
  assert (0 <= power q m) by (apply power_nonneg, div_nonneg; lra).
  assert (0 < e) by nra. split; [assumption|].
  setoid_replace (power q m) with (1 / e) by (rewrite <- Hinverse; field; lra).
  rewrite Hk. field. split_all; nra.
Qed.

Lemma lt_by_slack slack x y : y - x == slack -> 0 < slack -> x < y.
Proof. lra. Qed.

Theorem best_ratio_near_limit (k : nat) : (3 <= k)%nat -> exists n, (1 <= n)%nat
  /\ e_from_above n / (e_from_above n + 1) < best_ratio k
  /\ best_ratio k <= e_from_below n / (e_from_below n + 1) + 1 / (2 * k).
Proof.
  intros Hk. destruct (le_lt_dec k 4).
  { exists 10%nat. assert (k = 3 \/ k = 4)%nat as [-> | ->] by lia; (split; [lia|now vm_compute]). }
  replace k with (k - 2 + 2)%nat by lia. assert (Hm : (3 <= k - 2)%nat) by lia.
  generalize dependent (k - 2)%nat. clear. intros m Hm. exists m. split; [lia|].
  destruct (best_ratio_by_e m) as [_ ->]; [lia|]. pose proof (e_from_below_at_least m Hm) as He.
  unfold e_from_above. rewrite Nat.add_1_r. cbn [power]. fold (e_from_below m).
  generalize dependent (e_from_below m). intros e He. change (7 / 3) with (7 # 3) in He.
  apply count_le in Hm. rewrite count_add. change (of_count 3) with 3 in Hm. change (of_count 2) with 2.
  assert (0 < m * e) by nra. split.
  - apply (lt_by_slack (m * e / (((m + 2) * e + m) * ((m + 1) * e + m)))); [field; lra|].
    apply Qlt_shift_div_l; [apply Qmult_lt_0_compat|]; lra.
  - apply Qlt_le_weak, (lt_by_slack (((m + 2) * ((e - 1) * (e - 1)) - 2 * (e + 1))
                                     / (2 * (m + 2) * (e + 1) * ((m + 2) * e + m)))); [field; lra|].
    assert (2 * (e + 1) < 5 * ((e - 1) * (e - 1))) by nra.
    apply Qlt_shift_div_l; [repeat apply Qmult_lt_0_compat; lra|nra].
Qed.
