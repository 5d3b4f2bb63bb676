(** * The conjecture of Section 5: an algorithm with the ratio 2/3

    The algorithm is defined in Model/Policy.v and Model/TwoThirds.v. It is not
    in the paper. [two_thirds_run bids M] is the law of its state after M whole copies. *)

From Peakwait Require Import Model.Mechanism Model.TwoThirds Theorems.Policy.Waits Theorems.TwoThirds.Revenue.

Local Notation G := (G two_thirds_policy).
Local Notation G_integral := (G_integral two_thirds_policy).
Local Notation P := (P two_thirds_policy).

(** On any bids and any supply, the algorithm expects at least two thirds of the
    best single-price revenue. *)
(* @claim two-thirds *)
Theorem two_thirds : forall bids, sorted_positive bids ->
  forall M, 2 / 3 * OPT bids M <= two_thirds_ALG bids M.
Proof. exact two_thirds_competitive. Qed.

(** That expectation is a true one: the weights are non-negative and sum to 1. *)
Theorem two_thirds_is_distribution : forall bids, sorted_positive bids ->
  forall M, is_distribution (two_thirds_run bids M).
Proof. exact policy_run_is_distribution. Qed.

(** Some random choice among online subroutines, made before the supply is
    known, has the ratio 2/3 on all bids. *)
(* @claim conjecture *)
Theorem conjecture : exists algorithm : list Q -> dist subroutine,
  forall ranked, let bids := map price ranked in sorted_positive bids ->
    is_distribution (algorithm bids)
    /\ (forall x, possible (algorithm bids) x -> online x)
    /\ forall M, 2 / 3 * OPT bids M <= E (algorithm bids) (fun x => f bids (x ranked M)).
Proof. exact (ratio_is_attained _ two_thirds_competitive). Qed.

(** ** The waits, and the number sold *)

(** Drawing all the waits in advance does not change the law of the run. *)
Theorem two_thirds_waits_in_advance : forall bids, sorted_positive bids -> forall M g,
  E (two_thirds_run bids M) (fun last => g (counters last))
  == E (two_thirds_waits bids) (fun w => g (replay bids w M)).
Proof. exact policy_run_law. Qed.

(** T_i has the distribution function P_i. *)
Theorem two_thirds_wait_law : forall bids, sorted_positive bids -> forall i t, (1 <= i < K bids)%nat ->
  Pr (two_thirds_waits bids) (fun w => entry w i <=? t)%nat == P (A bids i) t.
Proof. exact wait_has_law_P. Qed.

(** The waits never decrease. *)
Theorem two_thirds_wait_monotone : forall bids, sorted_positive bids ->
  forall w, possible (two_thirds_waits bids) w -> Sorted le w.
Proof. exact waits_are_sorted. Qed.

(** Pr[X >= y] = P_i(M - y), for y between peak i and the next. *)
Theorem two_thirds_closed_form : forall bids, sorted_positive bids -> forall M i y,
  (1 <= i < K bids)%nat -> (b bids i < y <= b bids (i + 1))%nat -> (y <= M)%nat ->
  Pr (two_thirds_run bids M) (fun last => y <=? copies_sold last)%nat == P (A bids i) (M - y).
Proof. exact chance_of_selling. Qed.

(** [two_thirds_law] lists Pr[X = x]. *)
Theorem two_thirds_listed_law : forall bids M x, (x <= M)%nat ->
  nth x (two_thirds_law bids M) 0 == Pr (two_thirds_run bids M) (fun last => copies_sold last =? x)%nat.
Proof. exact (listed_law two_thirds_policy). Qed.

(** ** The three inequalities

    x is a record and a is a real recovery point, both as shares of the supply. *)

(** On a climb, the potential grows no faster than copies are sold. *)
Theorem two_thirds_rise : forall x, 0 < x <= 1 -> phi' x <= G ((1 - x) / x).
Proof. exact rise_holds. Qed.

(** The potential survives a valley that ends within the supply. *)
Theorem two_thirds_valley : forall x a, 0 < x <= a -> a <= 1 -> let s := (1 - x) / a in
  psi a <= psi x - (1 - x / a) * G s + G_integral s - G_integral ((1 - a) / a).
Proof. exact valley_holds. Qed.

(** Two thirds remain if the supply ends in the valley. *)
Theorem two_thirds_flat : forall x a, 0 < x <= 1 -> 1 <= a -> let s := (1 - x) / a in
  2 / 3 <= psi x - (1 - x / a) * G s + G_integral s.
Proof. exact flat_holds. Qed.
