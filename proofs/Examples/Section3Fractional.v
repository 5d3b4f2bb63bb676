(** An instance of each theorem of Statements/Section3Fractional.v, with three
    parts to a unit interval. *)

From Peakwait Require Import Examples.Instances Theorems.Fractional.Flow Statements.Section3Fractional.

Example thm_1_5_fractional_example := thm_1_5_fractional level_gaps checked 6.
Example wait_monotone_fractional_example :=
  wait_monotone_fractional 3 checked growing_gaps _ first_outcome.
Example wait_uniform_fractional_example :=
  wait_uniform_fractional 3 checked growing_gaps checked 2 (fun t => t * t) checked.

Lemma two_waits_in_order : in_order growing_gaps [1 / 3; 5 / 2].
Proof. intros [|[|[|i]]] [|[|[|j]]] [Hij HK]; vm_compute in HK; try lia; discriminate. Qed.

Lemma two_waits_rounded i : (i < K growing_gaps)%nat -> entry [1; 3]%nat i = ceiling (wait [1 / 3; 5 / 2] i).
Proof. destruct i as [|[|[|i]]]; vm_compute; lia. Qed.

Example whole_copies_round_fractional_example :=
  whole_copies_round_fractional growing_gaps checked 6 _ two_waits_in_order
    [1; 3]%nat first_outcome two_waits_rounded.

Example run_is_distribution_fractional_example := run_is_distribution_fractional 3 checked growing_gaps 6.
Example law_fractional_example :=
  law_fractional 3 checked growing_gaps checked 5 (Qmax (5 / 2)) (Q.max_compat _ _ (Qeq_refl _)).
Example exact_means_fractional_example := exact_means_fractional 3 checked growing_gaps checked 5.

(** T_1 is uniform on [0, 2], so X is 1 or uniform on [1, 2], equally often. *)
Example one_valley :
  map (fun outcome => (Qred (fst outcome), snd outcome)) (fractional_law [12; 5; 5] 2)
  = [(1 # 2, (1, 2)%nat); (1 # 2, (1, 1)%nat); (0, (2, 2)%nat)]
  /\ fractional_ALG [12; 5; 5] 2 == 39 / 4.
Proof. evaluate. Qed.

Example case_first_fractional_example := case_first_fractional 3 checked [3; 3; 1] checked 2 checked.
Example case_last_fractional_example := case_last_fractional growing_gaps checked 7 checked.
Example eq_1_fractional_example := eq_1_fractional 3 checked growing_gaps checked 5 2 checked checked checked.
Example eq_2_fractional_example := eq_2_fractional 3 checked level_gaps checked 7 2 checked checked checked.
Example sold_in_each_run_fractional_example :=
  sold_in_each_run_fractional growing_gaps checked 5 2 checked checked _ two_waits_in_order.
Example lemma_3_2_fractional_example :=
  lemma_3_2_fractional growing_gaps checked 5 2 checked _ two_waits_in_order.
Example lemma_3_3_fractional_example := lemma_3_3_fractional 3 checked level_gaps checked 6 2 checked checked.
Example table_1_fractional_example := table_1_fractional 3 checked level_gaps checked 6 2 checked checked.
Example observations_3_1_fractional_example :=
  observations_3_1_fractional 3 checked level_gaps checked 6 2 checked checked.

(** A run can end below the peak in that instance. *)
Example below_occurs : Pr (fractional_run 3 level_gaps 6) (less_than 4) == 1 / 3.
Proof. evaluate. Qed.

Example case_1a_fractional_example :=
  case_1a_fractional 3 checked level_gaps checked 3 1 checked checked checked.
Example case_1b_fractional_example :=
  case_1b_fractional 3 checked growing_gaps checked 4 2 checked checked checked.
Example case_1c_fractional_example :=
  case_1c_fractional 3 checked level_gaps checked 5 2 checked checked checked.
Example case_2a_fractional_example :=
  case_2a_fractional 3 checked [12; 5; 5; 5] checked 4 1 checked checked checked.
Example case_2b_fractional_example :=
  case_2b_fractional 3 checked level_gaps checked 7 2 checked checked checked.
Example case_2c_fractional_example :=
  case_2c_fractional 3 checked [12; 5; 5; 3; 3; 3] checked 6 2 checked checked checked.
Example smoothness_fractional_example := smoothness_fractional [5; 5; 5; 5; 5; 4; 4] checked 7.
Example smoothness_as_printed_fractional_example :=
  smoothness_as_printed_fractional [5; 5; 5; 5; 5; 4; 4] checked 7 1 checked checked checked.

Example eq_1_fractional_printed_fails_example := eq_1_fractional_printed_fails.
