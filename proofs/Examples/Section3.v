(** An instance of each theorem of Statements/Section3.v. *)

From Peakwait Require Import Examples.Instances Statements.Section3.

Example case_first_example := case_first [3; 3; 1] checked 2 checked.
Example case_last_example := case_last growing_gaps checked 7 checked.
Example opt_cases_example := opt_cases level_gaps checked 5 2 checked checked.
Example eq_1_example := eq_1 growing_gaps checked 5 2 checked checked.
Example eq_2_example := eq_2 level_gaps checked 7 2 checked checked.
Example sold_in_each_run_example :=
  sold_in_each_run growing_gaps checked 5 2 checked checked [1; 3]%nat first_outcome.
Example lemma_3_2_example :=
  lemma_3_2 growing_gaps checked 5 2 checked checked [1; 3]%nat first_outcome.
Example lemma_3_3_example := lemma_3_3 level_gaps checked 6 2 checked checked.
Example table_1_example := table_1 level_gaps checked 6 2 checked checked.
Example observations_3_1_example := observations_3_1 level_gaps checked 6 2 checked checked.

(** Both events of Lemma 3.3 occur in that instance. *)
Example both_sides_occur :
  Pr (run level_gaps 6) (X_below 4) == 1 / 3 /\ Pr (run level_gaps 6) (X_above 4) == 1 / 3.
Proof. evaluate. Qed.

Example case_1a_example := case_1a level_gaps checked 3 1 checked checked checked.
Example case_1b_example := case_1b growing_gaps checked 4 2 checked checked checked.
Example case_1c_example := case_1c level_gaps checked 5 2 checked checked checked.
Example case_2a_example := case_2a [12; 5; 5; 5] checked 4 1 checked checked checked.
Example case_2b_example := case_2b level_gaps checked 7 2 checked checked checked.
Example case_2c_example := case_2c [12; 5; 5; 3; 3; 3] checked 6 2 checked checked checked.

(** Revenue 5, 10, 15, 20, 25, 24, 28: one valley of width 2 that ends at 7. *)
Notation each_peak :=
  ltac:(intros [|[|[|i]]] [Hlow Hhigh]; vm_compute in Hhigh; try lia; evaluate) (only parsing).
Example smoothness_example := smoothness [5; 5; 5; 5; 5; 4; 4] checked 7.
Example smoothness_everywhere_example :=
  smoothness_everywhere [5; 5; 5; 5; 5; 4; 4] checked 7 (2 / 7) each_peak each_peak.
Example smoothness_as_printed_example :=
  smoothness_as_printed [5; 5; 5; 5; 5; 4; 4] checked 7 1 checked checked checked.
Example smoothness_as_printed_everywhere_example :=
  smoothness_as_printed_everywhere [5; 5; 5; 5; 5; 4; 4] checked 7 (2 / 7) checked each_peak.

Example opt_cases_printed_fails_example := opt_cases_printed_fails.
Example eq_1_printed_fails_example := eq_1_printed_fails.
Example lemma_3_3_printed_fails_example := lemma_3_3_printed_fails.
Example table_1_printed_fails_example := table_1_printed_fails.
