(** * The ratio 17/25, with waits that grow only with the valleys

    The algorithm is defined in Model/Policy.v and Model/LongTail.v. It is not
    in the paper. [long_tail_run bids M] is the law of its state after M whole copies. *)

From Peakwait Require Import Model.LongTail Theorems.Policy.Waits.
From Peakwait Require Import Theorems.LongTail.Revenue Theorems.LongTail.Smoothness.

Local Notation G := (G long_tail_policy).
Local Notation G_integral := (G_integral long_tail_policy).
Local Notation P := (P long_tail_policy).

(** On any bids and any supply, the algorithm expects at least 0.68 of the best
    single-price revenue. *)
(* @claim long-tail *)
Theorem long_tail : forall bids, sorted_positive bids ->
  forall M, 17 / 25 * OPT bids M <= long_tail_ALG bids M.
Proof. exact long_tail_competitive. Qed.

(** On narrow valleys it expects nearly everything. The constant is E[tau]. *)
(* @claim long-tail *)
Theorem long_tail_smoothness : forall bids, sorted_positive bids -> forall M eps, 0 <= eps ->
  (forall i, (1 <= i < K bids)%nat -> W bids i / A bids i <= eps) ->
  (1 - (1 + 61437 / 40000) * eps) * OPT bids M <= long_tail_ALG bids M.
Proof. exact long_tail_is_smooth. Qed.

(** That expectation is a true one: the weights are non-negative and sum to 1. *)
Theorem long_tail_is_distribution : forall bids, sorted_positive bids ->
  forall M, is_distribution (long_tail_run bids M).
Proof. exact policy_run_is_distribution. Qed.

(** ** The waits, and the number sold *)

(** Drawing all the waits in advance does not change the law of the run. *)
Theorem long_tail_waits_in_advance : forall bids, sorted_positive bids -> forall M g,
  E (long_tail_run bids M) (fun last => g (counters last))
  == E (long_tail_waits bids) (fun w => g (replay bids w M)).
Proof. exact policy_run_law. Qed.

(** T_i has the distribution function P_i. *)
Theorem long_tail_wait_law : forall bids, sorted_positive bids -> forall i t, (1 <= i < K bids)%nat ->
  Pr (long_tail_waits bids) (fun w => entry w i <=? t)%nat == P (W bids i) t.
Proof. exact wait_has_law_P. Qed.

(** E[T_i] = E[tau] W_i. *)
Theorem long_tail_mean_wait : forall bids, sorted_positive bids -> forall i, (1 <= i < K bids)%nat ->
  E (long_tail_waits bids) (fun w => entry w i) == 61437 / 40000 * W bids i.
Proof. exact mean_long_tail_wait. Qed.

(** The waits never decrease. *)
Theorem long_tail_wait_monotone : forall bids, sorted_positive bids ->
  forall w, possible (long_tail_waits bids) w -> Sorted le w.
Proof. exact waits_are_sorted. Qed.

(** Pr[X >= y] = P_i(M - y), for y between peak i and the next. *)
Theorem long_tail_closed_form : forall bids, sorted_positive bids -> forall M i y,
  (1 <= i < K bids)%nat -> (b bids i < y <= b bids (i + 1))%nat -> (y <= M)%nat ->
  Pr (long_tail_run bids M) (fun last => y <=? copies_sold last)%nat == P (W bids i) (M - y).
Proof. exact chance_of_selling. Qed.

(** ** The inequalities

    x is a peak, w is the widest gap and y is a later record, all as shares of the supply. *)

Theorem long_tail_potential : forall x, 0 < x <= 1 -> 17 / 25 <= psi x <= 1.
Proof. exact psi_bounds. Qed.

(** The potential passes from a peak to every record beyond its valley. *)
Theorem long_tail_climb : forall x w, 0 < x <= 1 -> 0 < w -> forall y, x + w <= y <= 1 ->
  let s := (1 - x) / w in
  phi y + w * G_integral ((1 - y) / w) <= (x + w) * psi x + w * (G_integral s - G s).
Proof. exact climb_holds. Qed.

(** 17/25 remains if the supply ends in the valley. *)
Theorem long_tail_valley : forall x w, 0 < x <= 1 -> 0 < w -> 1 <= x + w ->
  let s := (1 - x) / w in 17 / 25 <= psi x - (G s - G_integral s) * w / (x + w).
Proof. exact valley_holds. Qed.
