(** An instance of each theorem of Statements/Chains.v, in the rationals. *)

From Coq Require Import QArith Qfield.
From Peakwait Require Import Model.OrderedField Statements.Chains.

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
