(** An instance of each theorem of Statements/LongTail.v. *)

From Peakwait Require Import Examples.Instances Model.LongTail Statements.LongTail.
From Peakwait Require Import Theorems.Policy.Formula Theorems.LongTail.Gaps.

Example long_tail_example := long_tail level_gaps checked 6.
Example long_tail_is_distribution_example := long_tail_is_distribution growing_gaps checked 6.

(** Revenue falls from 90 to 80 at the tenth copy, and is back at 11.25 copies. *)
Definition one_dip := repeat 10 9 ++ repeat 8 3.

Example dip_is_narrow i : (1 <= i < K one_dip)%nat -> W one_dip i / A one_dip i <= 1 / 5.
Proof. change (K one_dip) with 2%nat. intros. replace i with 1%nat by lia. evaluate. Qed.

Example long_tail_smoothness_example := long_tail_smoothness one_dip checked 12 (1 / 5) checked dip_is_narrow.

Example long_tail_waits_in_advance_example := long_tail_waits_in_advance growing_gaps checked 6 X.
Example long_tail_wait_law_example := long_tail_wait_law growing_gaps checked 2 3 checked.
Example long_tail_mean_wait_example := long_tail_mean_wait growing_gaps checked 2 checked.

Example no_wait_at_all : possible (long_tail_waits growing_gaps) [0; 0]%nat.
Proof. eapply (possible_at _ 0); [lazy; reflexivity|discriminate]. Qed.

Example long_tail_wait_monotone_example := long_tail_wait_monotone growing_gaps checked _ no_wait_at_all.
Example long_tail_closed_form_example :=
  long_tail_closed_form growing_gaps checked 6 2 4 checked checked checked.

Example long_tail_potential_example := long_tail_potential (1 / 2) checked.
Example long_tail_climb_example := long_tail_climb (1 / 3) (1 / 4) checked checked (3 / 4) checked.
Example long_tail_valley_example := long_tail_valley (1 / 3) 2 checked checked checked.

(** Known values, from running the machine under every outcome. *)
Example one_narrow_valley : long_tail_ALG [12; 5; 5] 3 == 489761 / 40000.
Proof. evaluate. Qed.

Example two_valleys : long_tail_ALG level_gaps 6 == 224039 / 20000.
Proof. evaluate. Qed.

(** A wide valley has many outcomes, so the formula is quicker. *)
Example one_wide_valley : long_tail_ALG (10 :: repeat 1 40) 11 == 2868703 / 360000.
Proof. unfold long_tail_ALG. rewrite revenue_by_formula by fits. evaluate. Qed.

Example wider_second_valley : long_tail_ALG (60 :: repeat 12 7 ++ repeat 3 40) 35 == 6316647 / 80000.
Proof. unfold long_tail_ALG. rewrite revenue_by_formula by fits. evaluate. Qed.
