(** An instance of each theorem of Statements/Section4.v. *)

From Peakwait Require Import Examples.Instances Statements.Section4.

Example thm_4_2_truthful_example := thm_4_2_truthful world [] [[2]; [4]] [3; 1] checked [1].
Example individually_rational_example := individually_rational world [] [[2]; [4]] [3; 1] checked.
Example quota_example := quota world reports checked (section_2_online []) (section_2_online []).
Example section_2_online_example := section_2_online [2%nat] [Bid 0 12; Bid 1 5; Bid 2 5].
Example halves_sorted_positive_example := halves_sorted_positive (side_of world) reports Side_S.

(** The report matters in that instance: the truth wins a copy worth 3 for 2,
    and the lie wins nothing. *)
Example lying_costs :
  utility world reports 0 [3; 1] == 1 /\ utility world [[1]; [2]; [4]] 0 [3; 1] == 0.
Proof. evaluate. Qed.

Example lemma_l_example := lemma_l growing_gaps checked 5.

Example quota_printed_fails_example := quota_printed_fails.
Example per_run_ratio_printed_fails_example := per_run_ratio_printed_fails.
Example eq_3_printed_fails_example := eq_3_printed_fails.
