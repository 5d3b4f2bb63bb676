(** * Section 1: a sub-linear function with real values

    [intro_sublinear] is for rational values. Here they lie in any ordered
    field, and Examples/RealValues.v takes the reals. Model/RealValues.v has
    the definitions. *)

From Peakwait Require Import Model.RealValues Theorems.RealValues.

(** If the values of g can be compared, the algorithm can be run on it. *)
(* @claim intro-sublinear *)
Theorem sublinear_can_be_run : forall (F : ordered_field) (g : nat -> F) compare horizon,
  (forall k l, compare k l = true <-> (g k <= g l)%F) -> exists bids, stands_for F g horizon bids.
Proof. exact stand_in_exists. Qed.

(** It expects half of the best value of g so far, after any number m of steps. *)
(* @claim intro-sublinear *)
Theorem intro_sublinear_real : forall F of_Q, embeds F of_Q -> forall g, sublinear_in F of_Q g ->
  forall horizon bids m best, stands_for F g horizon bids -> (1 <= best <= m)%nat -> (m <= horizon)%nat ->
  (of_Q (1 / 2)%Q * g best <= mean_in F of_Q (run bids m) (fun s => g (X s)))%F.
Proof. exact half_in_any_field. Qed.
