(** * Section 5: the allocation algorithm for bidders with budgets *)

From Peakwait Require Import Model.BudgetBids Theorems.BudgetBids.

(** Run on the bids min(v, B/k), the algorithm expects half of what any sale at
    one price could earn; [sale] lists the copies that each bidder buys there.
    And in every run each bidder accepts her copies at that run's price. *)
(* @claim budget-allocation *)
Theorem budget_allocation : forall horizon bidders M, (M <= horizon)%nat ->
  let ranked := ranked_budget_bids horizon bidders in
  let bids := map price ranked in
  (forall p sale, Forall2 (accepts p) bidders sale -> (list_sum sale <= M)%nat ->
     list_sum sale * p / 2 <= ALG bids M)
  /\ (forall s i bidder, possible (run bids M) s -> nth_error bidders i = Some bidder ->
     accepts (u bids (X s)) bidder (vcg_copies ranked (X s) i)).
Proof. exact budgets_are_served. Qed.
