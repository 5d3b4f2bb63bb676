(** An instance of each theorem of Statements.v. *)

From Peakwait Require Import Examples.Instances Statements.

Example thm_1_5_example := thm_1_5 level_gaps checked 6.
Example thm_4_2_truthful_example := thm_4_2_truthful world [] [[2]; [4]] [3; 1] checked [1].
