(** An instance of each theorem of Statements/Section2.v. *)

From Peakwait Require Import Examples.Instances Statements.Section2.

Example critical_points_example := critical_points level_gaps checked checked.
Example gap_below_peak_example := gap_below_peak level_gaps checked 2 checked.
Example waits_in_advance_example := waits_in_advance growing_gaps 6 X.
Example wait_uniform_example := wait_uniform growing_gaps checked 2 3 checked.

(** The fourth copy reaches the second peak and lifts T from 1 to 3. *)
Example wait_rises :=
  proj1 (wait_monotone growing_gaps checked) 3%nat (State ALLOCATE 2 2 1 1) (State WAIT 3 3 1 3)
    first_outcome first_outcome.
Example wait_monotone_example := wait_monotone growing_gaps checked.
Example discards_bounded_example :=
  discards_bounded growing_gaps checked 3 (State ALLOCATE 2 2 1 1) first_outcome.

Lemma midpoint_is_within (t : nat) : (1 <= t)%nat -> t - 1 < t - (1 # 2) <= t.
Proof. lra. Qed.

Example pseudocode_example :=
  pseudocode growing_gaps checked (fun t => t - (1 # 2)) midpoint_is_within 6 (fun x _ => x).

Example critical_points_printed_fails_example := critical_points_printed_fails.
Example pseudocode_printed_fails_example := pseudocode_printed_fails.
