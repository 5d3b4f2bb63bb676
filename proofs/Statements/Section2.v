(** * Section 2: the algorithm *)

From Peakwait Require Import Model.Pseudocode Model.Printed Theorems.Pseudocode Theorems.Errata.

Section Allocation.
Variable bids : list Q.
Hypothesis valid : sorted_positive bids.

Notation f := (f bids).
Notation K := (K bids).
Notation a := (a bids).
Notation b := (b bids).
Notation D := (D bids).

(** Revenue climbs from a_i to b_i and then drops. It first recovers at a_(i+1),
    and after the last peak it never does. *)
(* @claim critical-points *)
Theorem critical_points : bids <> [] ->
  (1 <= K)%nat /\ a 1 = 1%nat
  /\ (forall i, (1 <= i <= K)%nat ->
        (a i <= b i <= length bids)%nat /\ f (b i + 1) < f (b i)
        /\ forall l, (a i <= l < b i)%nat -> f l <= f (l + 1))
  /\ (forall i, (1 <= i < K)%nat ->
        (b i < a (i + 1))%nat /\ f (b i) <= f (a (i + 1))
        /\ forall l, (b i < l < a (i + 1))%nat -> f l < f (b i))
  /\ (forall l, (b K < l)%nat -> f l < f (b K)).
Proof. exact (critical_points_hold bids valid). Qed.

(** Every valley before a peak is narrower than the peak's position. *)
(* @claim gap-below-peak *)
Theorem gap_below_peak : forall i, (1 <= i <= K)%nat -> (D (i - 1) < b i)%nat.
Proof. exact (gap_below_peak_holds bids valid). Qed.

(** Drawing all the waits in advance does not change the law of the run.
    Below, [w] is such a list, and [entry w i] is T_i. *)
Theorem waits_in_advance : forall M g,
  E (run bids M) g == E (all_waits bids) (fun w => g (replay bids w M)).
Proof. exact (run_law bids). Qed.

(** T_i is uniform on 1, ..., D_i. *)
(* @claim wait-uniform *)
Theorem wait_uniform : forall i t, (1 <= i < K)%nat ->
  Pr (all_waits bids) (fun w => entry w i =? t)%nat
  == if (1 <=? t)%nat && (t <=? D i)%nat then 1 / D i else 0.
Proof. exact (wait_is_uniform bids valid). Qed.

(** No copy lowers T. The wait at the last peak, which stands for an infinite T,
    is never left. The waits drawn in advance do not fall either. *)
(* @claim wait-monotone *)
Theorem wait_monotone :
  (forall M s next, possible (run bids M) s -> possible (next_copy bids s) next ->
     (T s <= T next)%nat /\ (STATE s = WAIT_FOR_EVER -> STATE next = WAIT_FOR_EVER))
  /\ (forall w i j, possible (all_waits bids) w -> (i <= j < K -> entry w i <= entry w j)%nat).
Proof. exact (waits_only_grow bids valid). Qed.

(** Each copy is allocated or discarded, and Y does not pass T. At the last
    peak, and only there, T is infinite. *)
(* @claim discards-bounded *)
Theorem discards_bounded : forall M s, possible (run bids M) s ->
  (X s + Y s = M /\ X s <= b K
   /\ (STATE s = WAIT_FOR_EVER <-> X s = b K) /\ (STATE s <> WAIT_FOR_EVER -> Y s <= T s))%nat.
Proof. exact (discards_within_wait bids valid). Qed.

(** With its two mends the pseudocode gives X and Y the same law as the prose,
    wherever in its unit interval each T falls. So does [run]. *)
(* @claim pseudocode *)
Theorem pseudocode : forall within, (forall t : nat, (1 <= t)%nat -> t - 1 < within t <= t) ->
  forall M (g : nat -> nat -> Q),
  E (mended_pseudocode bids within M) (fun v => g (var_X v) (var_Y v))
    == E (prose bids M) (fun c => g (sold c) (thrown_away c))
  /\ E (prose bids M) (fun c => g (sold c) (thrown_away c)) == E (run bids M) (fun s => g (X s) (Y s)).
Proof. exact (descriptions_agree bids valid). Qed.
End Allocation.

(** ** Counterexamples to the printed text *)

(** a_i can equal b_i. *)
(* @claim critical-points *)
Theorem critical_points_printed_fails : critical_pairs [12; 5; 5] = [(1, 1); (3, 3)]%nat.
Proof. exact peak_can_be_one_point. Qed.

(** With T = 2 the first copy is both allocated and discarded. With T = 1/2 the
    wait never ends, and five copies earn 7 of 15. *)
(* @claim pseudocode *)
Theorem pseudocode_printed_fails : let bids := [7; 3; 3; 3; 3] in
  printed_run (b bids 1) 2 1 = {| waiting := true; allocated := 1; discarded := 1 |}
  /\ (forall M, allocated (printed_run (b bids 1) (1 / 2) (S M)) = 1%nat)
  /\ f bids 1 == 7 /\ OPT bids 5 == 15.
Proof. exact printed_lines_misbehave. Qed.
