(** Instances and tactics that the examples share.

    No statement is empty: each is applied to an instance, with all of its
    hypotheses proved. For every theorem [name] of a file in Statements/,
    [proofs/check] requires a [name_example] in the file of the same name here. *)

From Peakwait Require Export Model.Mechanism Theorems.Errata.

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

(** Revenue 12, 10, 9, 12, 10, 12, 14: peaks at 1, 4 and 7, and D = 3, 3. *)
Definition level_gaps := [12; 5; 3; 3; 2; 2; 2].
(** Revenue 5, 4, 6, 4, 5, 6: peaks at 1, 3 and 6, and D = 2, 3. *)
Definition growing_gaps := [5; 2; 2; 1; 1; 1].

Definition world := Setting (1 / 16) 3 (split_of [0; 1]%nat) (section_2 []) (section_2 []).
Definition reports := [[3; 1]; [2]; [4]].
