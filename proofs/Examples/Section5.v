(** An instance of each theorem of Statements/Section5.v. *)

From Peakwait Require Import Examples.Instances Model.BestRatio Statements.Section5.

Example mixture_example := mixture 5 checked.
Example upper_bound_example := upper_bound 5 checked.
Example upper_bound_for_any_coins_example := upper_bound_for_any_coins 5 checked.
Example upper_bound_exp_example := upper_bound_exp.

(** This is 0.798004987..., which [peakwait optimal --bids 5,1x14] encloses. *)
Example best_ratio_at_five : best_ratio 5 == 320 / 401.
Proof. evaluate. Qed.
