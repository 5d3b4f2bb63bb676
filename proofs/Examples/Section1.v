(** An instance of each theorem of Statements/Section1.v. *)

From Peakwait Require Import Examples.Instances Statements.Section1.

Example thm_1_5_example := thm_1_5 level_gaps checked 6.
Example run_is_distribution_example := run_is_distribution growing_gaps 6.

(** One bid of 20 and many of 1 come close to the ratio 1/2. *)
Example nearly_tight : let bids := 20 :: repeat 1 30 in ALG bids 21 / OPT bids 21 == 11 / 21.
Proof. evaluate. Qed.

Example intro_example_printed_fails_example := intro_example_printed_fails.
Example cor_1_6_printed_fails_example := cor_1_6_printed_fails world [3].
