(** An instance of each theorem of Statements/RealValues.v, in the reals. *)

From Coq Require Import Reals Qreals Lra.
From Peakwait Require Import Model.RealValues Examples.Instances Statements.RealValues.

Definition reals : ordered_field.
Proof.
  refine (Build_ordered_field R 0%R 1%R Rplus Rmult Rminus Ropp Rdiv Rinv eq Rle _ _ _ _ Rfield _ _ _ _ _);
    try (intros; Lra.nra).
  constructor; congruence.
Defined.

Lemma rationals_are_real : embeds reals Q2R.
Proof. split; [exact Q2R_plus|exact Q2R_mult|exact RMicromega.Q2R_1|exact Qle_Rle]. Qed.

Definition compare_by (g : nat -> R) (k l : nat) : bool := if Rle_dec (g k) (g l) then true else false.

Lemma any_reals_compare g k l : compare_by g k l = true <-> (g k <= g l)%R.
Proof. unfold compare_by. now destruct (Rle_dec _ _). Qed.

(** The revenue of [level_gaps], in an irrational unit. *)
Definition irrational (n : nat) : R := (Q2R (f level_gaps n) * sqrt 2)%R.

Lemma level_gaps_valid : sorted_positive level_gaps.
Proof. fits. Qed.

Lemma irrational_is_sublinear : sublinear_in reals Q2R irrational.
Proof.
  unfold irrational. split; intros n; cbn [reals at_most mul zero].
  - apply Rmult_le_pos; [|apply sqrt_pos]. rewrite <- RMicromega.Q2R_0.
    apply Qle_Rle, f_nonneg, level_gaps_valid.
  - intros Hn. rewrite <- !Rmult_assoc, <- !Q2R_mult. apply Rmult_le_compat_r, Qle_Rle; [apply sqrt_pos|].
    assert (Hprice : forall l : nat, (1 <= l)%nat -> 1 / l * f level_gaps l == u level_gaps l).
    { intros l Hl. lift (1 <= l)%nat. unfold f. field. Lqa.lra. }
    rewrite !Hprice by lia. apply u_antitone; [exact level_gaps_valid|lia].
Qed.

Lemma level_gaps_stand_in : stands_for reals irrational 7 level_gaps.
Proof.
  split; [exact level_gaps_valid|]. split; [reflexivity|]. intros k l _ _. pose proof Rlt_sqrt2_0.
  unfold irrational. cbn [reals at_most]. split; [intros ?%Qle_Rle|intros ?; apply Rle_Qle]; Lra.nra.
Qed.

Example sublinear_can_be_run_example :=
  sublinear_can_be_run reals irrational (compare_by irrational) 7 (any_reals_compare irrational).
Example intro_sublinear_real_example :=
  intro_sublinear_real reals Q2R rationals_are_real irrational irrational_is_sublinear
    7 level_gaps 6 4 level_gaps_stand_in checked checked.
