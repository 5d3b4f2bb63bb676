(** * Section 1: the introduction *)

From Peakwait Require Import Model.Mechanism Theorems.Cases Theorems.Errata.

(** On any bids and any supply, the algorithm expects at least half of the best
    single-price revenue. *)
(* @claim thm-1.5 *)
Theorem thm_1_5 : forall bids, sorted_positive bids -> forall M, OPT bids M / 2 <= ALG bids M.
Proof. exact half_competitive. Qed.

(** That expectation is a true one: the weights are non-negative and sum to 1. *)
Theorem run_is_distribution : forall bids M, is_distribution (run bids M).
Proof. exact run_has_total_weight_one. Qed.

(** ** Counterexamples to the printed text *)

(** With eps = 1/3 the longest wait is 2, not 3. Two copies earn 1, not 5/9. *)
(* @claim intro-example *)
Theorem intro_example_printed_fails :
  let bids := [1; 1 / 3; 1 / 3; 1 / 3] in let x := 2 / 3 in
  D bids 1 = 2%nat /\ ALG bids 2 == 1 /\ 1 - x + x * x / 2 == 5 / 9.
Proof. exact one_high_bid. Qed.

(** A lone bidder pays nothing, so no constant ratio holds for all bids. *)
(* @claim cor-1.6 *)
Theorem cor_1_6_printed_fails : forall world report, payment world [report] 0 == 0.
Proof. exact lone_bidder_pays_nothing. Qed.
