(** The same limit with the standard library's exp. *)

From Coq Require Import Reals Qreals Lra.
From Peakwait Require Import Theorems.OneHighBid.Limit.
Local Open Scope R_scope.

(** The short name is taken by the tactic for rationals. *)
Ltac real_lra := Lra.lra.

Lemma Q2R_count (n : nat) : Q2R n = INR n.
Proof. unfold Q2R, of_count. cbn. rewrite INR_IZR_INZ. field. Qed.

Lemma Q2R_one : Q2R 1 = 1.
Proof. apply (Q2R_count 1). Qed.

Lemma Q2R_quotient x y : 0 < Q2R y -> Q2R (x / y) = Q2R x / Q2R y.
Proof.
  intros H. apply Q2R_div. intros Hzero%Qeq_eqR. rewrite Hzero, (Q2R_count 0 : Q2R 0 = 0) in H. real_lra.
Qed.

Lemma Q2R_compound (n times : nat) : 0 < INR n -> Q2R (power (1 + 1 / n) times) = (1 + 1 / INR n) ^ times.
Proof.
  intros Hn. induction times as [|times IH]; [apply Q2R_one|]. cbn [power pow].
  now rewrite Q2R_mult, IH, Q2R_plus, Q2R_quotient, Q2R_one, Q2R_count by now rewrite Q2R_count.
Qed.

Lemma exp_times x n : exp x ^ n = exp (INR n * x).
Proof.
  induction n as [|n IH]; [now rewrite Rmult_0_l, exp_0|].
  rewrite S_INR, Rmult_plus_distr_r, Rmult_1_l, exp_plus, <- IH. apply Rmult_comm.
Qed.

(** Both bounds are 1 + x <= exp x, at x = 1/n and at x = -1/(n + 1). *)
Lemma e_is_enclosed n : (1 <= n)%nat -> 0 < Q2R (e_from_below n) <= exp 1 /\ exp 1 <= Q2R (e_from_above n).
Proof.
  intros Hn%lt_0_INR. unfold e_from_below, e_from_above. rewrite !Q2R_compound by assumption.
  pose proof (Rdiv_lt_0_compat 1 (INR n) Rlt_0_1 Hn). split; [split|].
  - apply pow_lt. real_lra.
  - replace (exp 1) with (exp (1 / INR n) ^ n) by (rewrite exp_times; f_equal; field; real_lra).
    apply pow_incr. split; [real_lra|apply exp_ineq1_le].
  - set (x := 1 / (INR n + 1)).
    replace (exp 1) with (exp x ^ (n + 1))
      by (rewrite exp_times, plus_INR; f_equal; subst x; cbn [INR]; field; real_lra).
    apply pow_incr. pose proof (exp_pos x). split; [real_lra|].
    assert (exp x * (1 + - x) <= 1).
    { rewrite <- exp_0 at 2. rewrite <- (Rplus_opp_r x), exp_plus.
      apply Rmult_le_compat_l, exp_ineq1_le. real_lra. }
    replace (exp x) with (exp x * (1 + - x) * (1 + 1 / INR n)) by (subst x; field; real_lra).
    rewrite <- Rmult_1_l. apply Rmult_le_compat_r; real_lra.
Qed.

Lemma share_is_monotone x y : 0 < x <= y -> x / (x + 1) <= y / (y + 1).
Proof.
  intros H. replace (x / (x + 1)) with (1 - / (x + 1)) by (field; real_lra).
  replace (y / (y + 1)) with (1 - / (y + 1)) by (field; real_lra).
  pose proof (Rinv_le_contravar (x + 1) (y + 1)). real_lra.
Qed.

Lemma best_ratio_near_exp k : (3 <= k)%nat ->
  exp 1 / (exp 1 + 1) < Q2R (best_ratio k) <= exp 1 / (exp 1 + 1) + 1 / (2 * INR k).
Proof.
  intros Hk. destruct (best_ratio_near_limit k Hk) as (n & Hn & Habove%Qlt_Rlt & Hbelow%Qle_Rle).
  destruct (e_is_enclosed n Hn) as [Hlow Hhigh]. pose proof (lt_0_INR k ltac:(lia)).
  assert (Htwice : Q2R (2 * k) = 2 * INR k) by (now rewrite Q2R_mult, (Q2R_count 2 : Q2R 2 = 2), Q2R_count).
  rewrite Q2R_plus, (Q2R_quotient 1), Htwice in Hbelow by real_lra.
  rewrite !Q2R_quotient, Q2R_plus, Q2R_one in Habove, Hbelow
    by (rewrite ?Q2R_plus, ?Q2R_one; real_lra).
  pose proof (share_is_monotone _ _ Hlow). pose proof (share_is_monotone _ _ (conj (exp_pos 1) Hhigh)).
  real_lra.
Qed.

Lemma best_ratio_converges : Un_cv (fun k => Q2R (best_ratio k)) (exp 1 / (exp 1 + 1)).
Proof.
  intros eps Heps. destruct (archimed_cor1 eps Heps) as (start & Hsmall & Hstart%lt_0_INR).
  exists (start + 3)%nat. intros k Hk. pose proof (best_ratio_near_exp k ltac:(lia)).
  pose proof (le_INR start k ltac:(lia)). pose proof (Rinv_le_contravar (INR start) (2 * INR k)).
  unfold R_dist. rewrite Rabs_pos_eq; real_lra.
Qed.
