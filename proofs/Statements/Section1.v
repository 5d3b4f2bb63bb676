(** * Section 1: the introduction *)

From Peakwait Require Import Model.Mechanism Model.Introduction Theorems.Introduction Theorems.Errata.
From Peakwait Require Import Theorems.PeakDistance.

(** On any bids and any supply, the algorithm expects at least half of the best
    single-price revenue. *)
(* @claim thm-1.5 *)
Theorem thm_1_5 : forall bids, sorted_positive bids -> forall M, OPT bids M / 2 <= ALG bids M.
Proof. exact half_competitive. Qed.

(** That expectation is a true one: the weights are non-negative and sum to 1. *)
Theorem run_is_distribution : forall bids M, is_distribution (run bids M).
Proof. exact run_has_total_weight_one. Qed.

(** Without coins there is no constant ratio. *)
(* @claim intro-deterministic *)
Theorem intro_deterministic : forall (k : nat) (policy : deterministic_policy), (1 <= k)%nat ->
  exists bids M,
    sorted_positive bids /\ 0 < OPT bids M /\ f bids (sold_by policy bids M) / OPT bids M <= 2 / k.
Proof. exact adversary_wins. Qed.

(** Run on the bids g(n)/n, the algorithm expects half of the best value of g
    so far, after any number m of steps. Bids are finite, so g is read only up
    to a horizon, which may be as far off as one likes. *)
(* @claim intro-sublinear *)
Theorem intro_sublinear : forall g horizon, sublinear g ->
  forall m best, (1 <= best <= m)%nat -> (m <= horizon)%nat ->
  g best / 2 <= E (run (bids_for g horizon) m) (fun s => g (X s)).
Proof. exact half_of_sublinear. Qed.

(** With one bid of 1 and many of eps = 1/k, the wait is uniform on 1, ..., k - 1,
    and the two printed formulas are lower bounds. For k < 3 there is no valley. *)
(* @claim intro-example *)
Theorem intro_example : forall k many : nat, (3 <= k <= S many)%nat ->
  let bids := one_and_many k many in
  (forall t, Pr (all_waits bids) (fun w => entry w 1 =? t)%nat
             == if (1 <=? t)%nat && (t <=? k - 1)%nat then 1 / (k - 1)%nat else 0)
  /\ forall m : nat, let x := m / k in
     ((1 <= m <= k)%nat ->
        OPT bids m == 1 /\ 1 - x + x * x / 2 <= ALG bids m /\ 1 / 2 <= 1 - x + x * x / 2)
     /\ ((k <= m <= S many)%nat -> OPT bids m == x /\ x - 1 / 2 <= ALG bids m /\ x / 2 <= x - 1 / 2).
Proof. exact example_holds. Qed.

(** ** Counterexamples to the printed text *)

(** With eps = 1/3 the longest wait is 2, not 3. Two copies earn 1, not 5/9. *)
(* @claim intro-example *)
Theorem intro_example_printed_fails :
  let bids := [1; 1 / 3; 1 / 3; 1 / 3] in let x := 2 / 3 in
  D bids 1 = 2%nat /\ ALG bids 2 == 1 /\ 1 - x + x * x / 2 == 5 / 9.
Proof. exact one_high_bid. Qed.

(** Let the wait reach the distance between the peaks, as the introduction has it.
    With many low bids the algorithm then expects little more than the high one. *)
(* @claim intro-wait *)
Theorem intro_wait_revenue : forall k many : nat, (3 <= k <= many)%nat ->
  forall M : nat, (k <= M <= many)%nat -> let bids := one_and_many k many in
  OPT bids M == M / k /\ peak_distance_ALG bids M == 1 + (M - 2) * ((M + 1) / (2 * k) - 1) / many.
Proof. exact peak_distance_earns. Qed.

(** So one bid of 1 and a thousand of 1/10 hold it to the ratio 0.13969. *)
(* @claim intro-wait *)
Theorem intro_wait_printed_fails :
  peak_distance_ALG (one_and_many 10 1000) 100 / OPT (one_and_many 10 1000) 100 == 13969 / 100000.
Proof. exact peak_distance_falls_short. Qed.

(** A lone bidder pays nothing, so Section 4's auction needs its hypothesis. *)
Theorem no_ratio_from_a_lone_bidder : forall world report, payment world [report] 0 == 0.
Proof. exact lone_bidder_pays_nothing. Qed.
