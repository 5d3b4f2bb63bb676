(** * Section 3: the competitive ratio, for whole copies *)

From Peakwait Require Import Model.Algorithm Theorems.Links Theorems.Smoothness Theorems.Errata.

Section Allocation.
Variable bids : list Q.
Hypothesis valid : sorted_positive bids.

Notation u := (u bids).
Notation f := (f bids).
Notation K := (K bids).
Notation a := (a bids).
Notation b := (b bids).
Notation D := (D bids).
Notation OPT := (OPT bids).
Notation ALG := (ALG bids).

(** Up to the first peak the algorithm is optimal. *)
(* @claim case-first *)
Theorem case_first : forall M, (M <= b 1)%nat -> ALG M == OPT M.
Proof. exact (case_first_holds bids valid). Qed.

(** Beyond the last peak, that peak is optimal and the algorithm expects half. *)
(* @claim case-last *)
Theorem case_last : forall M, (b K < M)%nat ->
  let floor := (b K - D (K - 1) / 2) * u (b K) in
  OPT M == f (b K) /\ floor <= ALG M /\ OPT M / 2 <= floor.
Proof. exact (case_last_links bids valid). Qed.

(** The supply now lies between peak i and the next. *)
Section Between_peaks.
Variables M i : nat.
Hypothesis inner : (1 <= i < K)%nat.
Hypothesis between : (b i < M <= b (i + 1))%nat.

Notation M' := (M - b i)%nat.
Notation J := (b i + D (i - 1))%nat.
Notation final := (run bids M).
Notation below := (X_below (b i)).
Notation at_peak := (X_equals (b i)).
Notation above := (X_above (b i)).
Notation eq_1_bound := (ratio_bound final (b i) (a (i + 1))).

(** In the valley the peak is optimal. From a_(i+1) on, selling everything is. *)
(* @claim opt-cases *)
Theorem opt_cases :
  ((M < a (i + 1))%nat -> OPT M == f (b i)) /\ ((a (i + 1) <= M)%nat -> OPT M == f M).
Proof. exact (opt_cases_hold bids valid M i inner between). Qed.

(** The right side of equation (1) bounds the ratio from below in the valley,
    and at its end too unless revenue overshoots the peak there. *)
(* @claim eq-1 *)
Theorem eq_1 :
  eq_1_bound == E_on final X below / b i + Pr final at_peak + E_on final X above / a (i + 1)
  /\ ((M < a (i + 1))%nat \/ M = a (i + 1) /\ OPT M == f (b i) -> eq_1_bound <= ALG M / OPT M).
Proof. exact (eq_1_links bids valid M i inner between). Qed.

(** From a_(i+1) on it is enough to bound the mean of X, which splits at the peak. *)
(* @claim eq-2 *)
Theorem eq_2 :
  ((a (i + 1) <= M)%nat -> E final X / M <= ALG M / OPT M)
  /\ E final X == Pr final below * E_given final X below + Pr final at_peak * b i
                  + Pr final above * E_given final X above.
Proof. exact (eq_2_links bids valid M i inner between). Qed.

(** A run that ends below the peak has lost at most T_(i-1) copies, and one that
    ends above it has lost exactly T_i. *)
(* @claim sold-in-each-run *)
Theorem sold_in_each_run : forall w, possible (all_waits bids) w ->
  let x := X (replay bids w M) in
  ((x < b i -> x >= M - entry w (i - 1)) /\ (x > b i -> x = M - entry w i))%nat.
Proof. exact (fun w H => sold_on_each_side bids valid w H M i inner (proj2 between)). Qed.

(** Two waits decide on which side of the peak a run ends. *)
(* @claim lemma-3.2 *)
Theorem lemma_3_2 : forall w, possible (all_waits bids) w ->
  let x := X (replay bids w M) in
  ((x < b i <-> entry w (i - 1) > M')
   /\ (x = b i <-> entry w (i - 1) <= M' /\ entry w i >= M')
   /\ (x > b i <-> entry w (i - 1) < M' /\ entry w i < M')
   /\ (x > b i <-> entry w i < M'))%nat.
Proof. exact (fun w H => lemma_3_2_holds bids valid w H M i inner (proj1 between)). Qed.

(** The mean of X on each side of the peak. Whole copies add the two "+ 1"s. *)
(* @claim lemma-3.3 *)
Theorem lemma_3_3 :
  (0 < Pr final below -> M - (M' + 1 + D (i - 1)) / 2 <= E_given final X below)
  /\ (0 < Pr final above -> E_given final X above == M - Nat.min M' (D i + 1) / 2).
Proof. exact (lemma_3_3_holds bids valid M i (proj1 between) inner (proj2 between)). Qed.

(** The three chances, for all six rows at once, and then each row's order of
    the gaps. Whole copies add the "- 1". *)
(* @claim table-1 *)
Theorem table_1 :
  (((D (i - 1) <= M')%nat -> Pr final below == 0)
   /\ ((M' <= D (i - 1))%nat -> Pr final below == 1 - M' / D (i - 1))
   /\ Pr final above == Qmin 1 ((M' - 1) / D i)
   /\ Pr final at_peak == 1 - Pr final below - Pr final above)
  /\ ((J < M <= a (i + 1) -> D (i - 1) <= M' <= D i)                    (* 1a *)
      /\ (M <= J < a (i + 1) -> M' <= D (i - 1) <= D i)                 (* 1b *)
      /\ (M <= a (i + 1) <= J -> M' <= D (i - 1) /\ D (i - 1) = D i)    (* 1c *)
      /\ (J < a (i + 1) <= M -> D (i - 1) < D i <= M')                  (* 2a *)
      /\ (a (i + 1) <= M <= J -> M' <= D (i - 1) /\ D (i - 1) = D i)    (* 2b *)
      /\ (a (i + 1) <= J < M -> D (i - 1) = D i /\ D i <= M'))%nat.     (* 2c *)
Proof.
  exact (conj (table_1_holds bids valid M i (proj1 between) inner)
              (order_of_gaps bids valid M i inner between)).
Qed.

(** The bound of Lemma 3.3 below the peak is exact, and is at least M/2. *)
(* @claim observations-3.1 *)
Theorem observations_3_1 :
  (0 < Pr final below ->
     E_given final X below == M - (M' + 1 + D (i - 1)) / 2 /\ M / 2 <= E_given final X below)
  /\ (0 < Pr final above -> (M' <= D i)%nat -> E_given final X above == (M + b i) / 2).
Proof. exact (observations_hold bids valid M i inner between). Qed.

(** In each row of Case 1 the bound of equation (1) reaches 1/2, and so does the
    ratio. Here the first link is printed with "=". *)
(* @claim case-1a *)
Theorem case_1a : (J <= M <= a (i + 1))%nat ->
  let x := M' / D i in let y := D i / a (i + 1) in let alpha := 1 + x * x * y / 2 - x * y in
  alpha <= eq_1_bound /\ 1 - y / 2 <= alpha /\ 1 / 2 <= 1 - y / 2 /\ OPT M / 2 <= ALG M.
Proof. exact (case_1a_links bids valid M i inner between). Qed.

(* @claim case-1b *)
Theorem case_1b : (M <= J <= a (i + 1))%nat ->
  let x := M' / D (i - 1) in let kept := D (i - 1) / D i in
  let middle := (1 - x) / 2 + x * (1 - kept + kept * (b i / a (i + 1))) in
  middle <= eq_1_bound /\ (2 * D (i - 1) <= a (i + 1))%nat /\ kept * (1 - b i / a (i + 1)) <= 1 / 2
  /\ 1 / 2 <= middle /\ OPT M / 2 <= ALG M.
Proof. exact (case_1b_links bids valid M i inner between). Qed.

(* @claim case-1c *)
Theorem case_1c : (M <= a (i + 1) <= J)%nat ->
  (0 < Pr final below -> b i / 2 <= E_given final X below)
  /\ (a (i + 1) <= b i + M)%nat /\ (0 < Pr final above -> a (i + 1) / 2 <= E_given final X above)
  /\ 1 / 2 <= eq_1_bound /\ OPT M / 2 <= ALG M.
Proof. exact (case_1c_links bids valid M i inner between). Qed.

(** In each row of Case 2 half the supply is sold on average, for half of OPT.
    Whole copies put D_i + 1 for D_i, and let X rest at b_i in row 2b. *)
(* @claim case-2a *)
Theorem case_2a : (J <= a (i + 1) <= M)%nat ->
  E final X == M - (D i + 1) / 2 /\ (D i + 1 <= M)%nat /\ M / 2 <= E final X /\ OPT M / 2 <= ALG M.
Proof. exact (case_2a_links bids valid M i inner between). Qed.

(* @claim case-2b *)
Theorem case_2b : (a (i + 1) <= M <= J)%nat ->
  (0 < Pr final below -> M / 2 <= E_given final X below) /\ M / 2 <= b i
  /\ (0 < Pr final above -> M / 2 <= E_given final X above)
  /\ M / 2 <= E final X /\ OPT M / 2 <= ALG M.
Proof. exact (case_2b_links bids valid M i inner between). Qed.

(* @claim case-2c *)
Theorem case_2c : (a (i + 1) <= J <= M)%nat ->
  E final X == M - (D i + 1) / 2 /\ (D i + 1 <= M)%nat /\ M / 2 <= E final X /\ OPT M / 2 <= ALG M.
Proof. exact (case_2c_links bids valid M i inner between). Qed.
End Between_peaks.

(** If the valleys up to the supply's phase are narrow for their position, the
    ratio is near 1. The last peak has no D_i, and [case_first] covers M <= b_1. *)
(* @claim smoothness *)
Theorem smoothness : forall M,
  (forall i, (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
     1 - Qmax (D (i - 1) / b i) (D i / a (i + 1)) <= ALG M / OPT M)
  /\ ((1 <= K)%nat -> (b K < M)%nat -> 1 - D (K - 1) / b K <= ALG M / OPT M).
Proof. exact (smoothness_by_phase bids valid). Qed.

(** The same with one bound for all phases, and so for every supply. *)
Theorem smoothness_everywhere : forall M eps,
  (forall i, (1 <= i <= K)%nat -> D (i - 1) / b i <= eps) ->
  (forall i, (1 <= i < K)%nat -> D i / a (i + 1) <= eps) ->
  (1 - eps) * OPT M <= ALG M.
Proof. exact (smoothness_holds bids valid). Qed.

(** The remark also holds to the letter, with D_i - 1 for D_(i-1). The last
    valley's bound covers every supply beyond it. *)
(* @claim smoothness *)
Theorem smoothness_as_printed : forall M i, (1 <= i < K)%nat -> (b i < M)%nat ->
  (M <= b (i + 1) \/ i + 1 = K)%nat -> 1 - Qmax ((D i - 1) / b i) (D i / a (i + 1)) <= ALG M / OPT M.
Proof. exact (printed_smoothness_holds bids valid). Qed.

(* @claim smoothness *)
Theorem smoothness_as_printed_everywhere : forall M eps, 0 <= eps ->
  (forall i, (1 <= i < K)%nat -> Qmax ((D i - 1) / b i) (D i / a (i + 1)) <= eps) ->
  (1 - eps) * OPT M <= ALG M.
Proof. exact (printed_smoothness_everywhere bids valid). Qed.
End Allocation.

(** ** Counterexamples to the printed text *)

(** M = a_(i+1) is printed under Case 1, but there OPT can exceed f(b_i). *)
(* @claim opt-cases *)
Theorem opt_cases_printed_fails : let bids := [12; 5; 5] in
  (b bids 1 < 3 <= a bids 2)%nat /\ f bids (b bids 1) == 12 /\ OPT bids 3 == 15.
Proof. exact optimum_at_recovery. Qed.

(** At that same supply, equation (1) claims 5/6 and the ratio is 11/15. *)
(* @claim eq-1 *)
Theorem eq_1_printed_fails : let bids := [12; 5; 5] in
  ratio_bound (run bids 3) (b bids 1) (a bids 2) == 5 / 6 /\ ALG bids 3 / OPT bids 3 == 11 / 15.
Proof. exact ratio_at_recovery. Qed.

(** For whole copies and M = 4, each mean falls short of the printed formula. *)
(* @claim lemma-3.3 *)
Theorem lemma_3_3_printed_fails :
  (let bids := [12; 5; 5; 3; 3] in E_given (run bids 4) X (X_below (b bids 2)) == 2
                                   /\ 4 - ((4 - b bids 2) + D bids 1) / 2 == 5 / 2)
  /\ (let bids := [12; 5; 5; 5] in E_given (run bids 4) X (X_above (b bids 1)) == 5 / 2
                                   /\ 4 - Qmin (4 - b bids 1) (D bids 1) / 2 == 3).
Proof. exact whole_copy_means. Qed.

(** For whole copies, rows 1a, 1b, 1c, 2a and 2b overstate Pr[X > b_i], which
    every row gives as min(1, M'/D_i). *)
(* @claim table-1 *)
Theorem table_1_printed_fails :
  let fails bids i M (row : nat -> nat -> nat -> Prop) :=
    row (b bids i + D bids (i - 1))%nat M (a bids (i + 1))
    /\ Pr (run bids M) (X_above (b bids i)) < Qmin 1 ((M - b bids i) / D bids i) in
  fails [12; 5; 5] 1%nat 2%nat (fun J M a => J < M <= a)%nat
  /\ fails [5; 2; 2; 1; 1; 1] 2%nat 4%nat (fun J M a => M <= J < a)%nat
  /\ fails [12; 5; 5; 3; 3] 2%nat 4%nat (fun J M a => M <= a <= J)%nat
  /\ fails [12; 5; 5] 1%nat 3%nat (fun J M a => J < a <= M)%nat
  /\ fails [12; 5; 3; 3; 2; 2; 2] 2%nat 7%nat (fun J M a => a <= M <= J)%nat.
Proof. exact whole_copy_chances. Qed.
