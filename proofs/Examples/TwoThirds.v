(** An instance of each theorem of Statements/TwoThirds.v. *)

From Peakwait Require Import Examples.Instances Model.TwoThirds Statements.TwoThirds.
From Peakwait Require Import Theorems.Policy.Formula Theorems.TwoThirds.Inequalities.

Example two_thirds_example := two_thirds level_gaps checked 6.
Example two_thirds_is_distribution_example := two_thirds_is_distribution growing_gaps checked 6.
Example conjecture_example := conjecture.

Example two_thirds_waits_in_advance_example := two_thirds_waits_in_advance growing_gaps checked 6 X.
Example two_thirds_wait_law_example := two_thirds_wait_law growing_gaps checked 2 3 checked.

Example no_wait_at_all : possible (two_thirds_waits growing_gaps) [0; 0]%nat.
Proof. eapply (possible_at _ 0); [lazy; reflexivity|discriminate]. Qed.

Example two_thirds_wait_monotone_example := two_thirds_wait_monotone growing_gaps checked _ no_wait_at_all.
Example two_thirds_closed_form_example :=
  two_thirds_closed_form growing_gaps checked 6 2 4 checked checked checked.
Example two_thirds_listed_law_example := two_thirds_listed_law growing_gaps 6 4 checked.

Example two_thirds_rise_example := two_thirds_rise (1 / 2) checked.
Example two_thirds_valley_example := two_thirds_valley (1 / 3) (3 / 4) checked checked.
Example two_thirds_flat_example := two_thirds_flat (1 / 3) 2 checked checked.

(** Known values, from running the machine under every outcome. *)
Example one_narrow_valley : two_thirds_ALG [12; 5; 5] 3 == 2972791 / 240000.
Proof. evaluate. Qed.

Example two_valleys : two_thirds_ALG level_gaps 6 == 65033 / 6000.
Proof. evaluate. Qed.

(** A wide valley has many outcomes, so the formula is quicker. *)
Example one_wide_valley : two_thirds_ALG (10 :: repeat 1 40) 11 == 12623 / 1600.
Proof. unfold two_thirds_ALG. rewrite revenue_by_formula by fits. evaluate. Qed.
