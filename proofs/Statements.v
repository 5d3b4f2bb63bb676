(** * The main results

    Statements/ has every statement, in the paper's order, and these few are
    repeated from there. Their words are defined in Model/, and Examples/
    applies each one to an instance.

    Numbers are exact rationals, and [%nat] marks arithmetic on counts.
    [run bids M] is the law of the algorithm's state after M whole copies;
    [X] and [Y] count the copies allocated and discarded; [f bids l] is l * u_l. *)

From Peakwait Require Import Model.Mechanism.
From Peakwait Require Statements.Section1 Statements.Section4.

(** On any bids and any supply, the algorithm expects at least half of the best
    single-price revenue. *)
Theorem thm_1_5 : forall bids, sorted_positive bids -> forall M, OPT bids M / 2 <= ALG bids M.
Proof. exact Section1.thm_1_5. Qed.

(** In the auction no report gives a bidder more than her true values, whatever
    the supply, the split, the coins and the others' reports. *)
Theorem thm_4_2_truthful : forall world before after values, non_increasing values ->
  forall report, utility world (before ++ report :: after) (length before) values
              <= utility world (before ++ values :: after) (length before) values.
Proof. exact Section4.thm_4_2_truthful. Qed.
