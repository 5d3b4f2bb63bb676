(** No statement is empty: each is applied here to an instance, with all of its
    hypotheses proved. [proofs/check] requires a [name_example] of that shape
    for every [name] in Statements.v. *)

From Coq Require Import Qfield.
From Peakwait Require Import Model.OrderedField Theorems.Quota Theorems.Errata Statements.

Ltac fits :=
  lazymatch goal with
  | |- sorted_positive _ => split; fits
  | |- non_increasing _ => repeat (constructor || discriminate)
  | |- Forall _ _ => repeat constructor
  | |- _ => evaluate
  end.

(** A proof, by computation, of whichever hypothesis comes next. *)
Notation checked := ltac:(fits) (only parsing).

Lemma possible_at {A} (d : dist A) n w x : nth_error d n = Some (w, x) -> ~ w == 0 -> possible d x.
Proof. intros H%nth_error_In ?. now exists w. Qed.

Notation first_outcome := ltac:(eapply (possible_at _ 0); [reflexivity|discriminate]) (only parsing).

(** ** Allocation *)

(** Revenue 12, 10, 9, 12, 10, 12, 14: peaks at 1, 4 and 7, and D = 3, 3. *)
Definition level_gaps := [12; 5; 3; 3; 2; 2; 2].
(** Revenue 5, 4, 6, 4, 5, 6: peaks at 1, 3 and 6, and D = 2, 3. *)
Definition growing_gaps := [5; 2; 2; 1; 1; 1].

Example thm_1_5_example := thm_1_5 level_gaps checked 6.
Example run_is_distribution_example := run_is_distribution growing_gaps 6.
Example critical_points_example := critical_points level_gaps checked checked.
Example gap_below_peak_example := gap_below_peak level_gaps checked 2 checked.
Example waits_in_advance_example := waits_in_advance growing_gaps 6 X.
Example wait_uniform_example := wait_uniform growing_gaps checked 2 3 checked.

(** The fourth copy reaches the second peak and lifts T from 1 to 3. *)
Example wait_monotone_example :=
  wait_monotone growing_gaps checked 3 (State ALLOCATE 2 2 1 1) (State WAIT 3 3 1 3)
    first_outcome first_outcome.
Example discards_bounded_example :=
  discards_bounded growing_gaps checked 3 (State ALLOCATE 2 2 1 1) first_outcome.

Example case_first_example := case_first [3; 3; 1] checked 2 checked.
Example case_last_example := case_last growing_gaps checked 7 checked.
Example opt_cases_example := opt_cases level_gaps checked 5 2 checked checked.
Example eq_1_example := eq_1 growing_gaps checked 5 2 checked checked checked.
Example eq_2_example := eq_2 level_gaps 6 2.
Example lemma_3_2_example :=
  lemma_3_2 growing_gaps checked 5 2 checked checked [1; 3]%nat first_outcome.
Example lemma_3_3_example := lemma_3_3 level_gaps checked 6 2 checked checked.
Example table_1_example := table_1 level_gaps checked 6 2 checked checked.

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
Example smoothness_example := smoothness [5; 5; 5; 5; 5; 4; 4] checked 7 (2 / 7) each_peak each_peak.
Example lemma_l_example := lemma_l growing_gaps checked 5 checked checked.

(** One bid of 20 and many of 1 come close to the ratio 1/2. *)
Example nearly_tight : let bids := 20 :: repeat 1 30 in ALG bids 21 / OPT bids 21 == 11 / 21.
Proof. evaluate. Qed.

(** ** The chains, in the rationals *)

Definition rationals : ordered_field.
Proof.
  refine (Build_ordered_field Q 0 1 Qplus Qmult Qminus Qopp Qdiv Qinv Qeq Qle
            Q_Setoid _ Qinv_comp Qle_comp Qsft _ Qle_antisym Qle_trans _ Qmult_le_0_compat).
  - split; [exact Qplus_comp|exact Qmult_comp|exact Qopp_comp].
  - intros x y. destruct (Qlt_le_dec x y); auto using Qlt_le_weak.
  - intros x y z. apply Qplus_le_l.
Defined.

Notation ordered := ltac:(repeat split; discriminate) (only parsing).

(** The numbers are b_i, a_(i+1), M and D_(i-1). *)
Example case_1a_chain_example := case_1a_chain rationals 4 9 8 3 ordered ordered.
Example case_1b_chain_example := case_1b_chain rationals 4 9 6 3 ordered (7 / 2) ordered ordered ordered.
Example case_1c_chain_example := case_1c_chain rationals 4 6 5 3 ordered 3 ordered ordered ordered.
Example case_2a_chain_example := case_2a_chain rationals 4 9 10 3 ordered ordered.
Example case_2b_chain_example := case_2b_chain rationals 5 7 8 4 ordered (9 / 2) ordered ordered ordered.
Example case_2c_chain_example := case_2c_chain rationals 4 6 8 3 ordered ordered.

(** ** The mechanism *)

Definition world := Setting (1 / 16) 3 (split_of [0; 1]%nat) (section_2 []) (section_2 []).
Definition reports := [[3; 1]; [2]; [4]].

Example thm_4_2_truthful_example := thm_4_2_truthful world [] [[2]; [4]] [3; 1] checked [1].
Example individually_rational_example := individually_rational world [] [[2]; [4]] [3; 1] checked.
Example quota_example := quota world reports checked (section_2_is_online []) (section_2_is_online []).
Example halves_sorted_positive_example := halves_sorted_positive (side_of world) reports Side_S.

(** The report matters in that instance: the truth wins a copy worth 3 for 2,
    and the lie wins nothing. *)
Example lying_costs :
  utility world reports 0 [3; 1] == 1 /\ utility world [[1]; [2]; [4]] 0 [3; 1] == 0.
Proof. evaluate. Qed.

(** ** Counterexamples, which have no hypotheses to meet *)

Example intro_example_printed_fails_example := intro_example_printed_fails.
Example cor_1_6_printed_fails_example := cor_1_6_printed_fails world [3].
Example critical_points_printed_fails_example := critical_points_printed_fails.
Example pseudocode_printed_fails_example := pseudocode_printed_fails.
Example opt_cases_printed_fails_example := opt_cases_printed_fails.
Example eq_1_printed_fails_example := eq_1_printed_fails.
Example lemma_3_3_printed_fails_example := lemma_3_3_printed_fails.
Example table_1_printed_fails_example := table_1_printed_fails.
Example quota_printed_fails_example := quota_printed_fails.
Example per_run_ratio_printed_fails_example := per_run_ratio_printed_fails.
Example eq_3_printed_fails_example := eq_3_printed_fails.
