(** An instance of the theorem of Statements/BudgetBids.v. *)

From Peakwait Require Import Model.BudgetBids Examples.Instances Statements.BudgetBids.

Definition bidders := [Budgeted 12 12; Budgeted 3 15].

Example budget_allocation_example := budget_allocation 6 bidders 5 checked.

(** At the price 3 they take four copies and one. *)
Example a_sale : Forall2 (accepts 3) bidders [4; 1]%nat.
Proof. repeat (apply Forall2_cons; [right; evaluate|]). constructor. Qed.
