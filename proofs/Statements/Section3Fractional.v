(** * Section 3 as printed, for a real-valued wait

    Model/Fractional.v defines the process. [fractional_run n bids M] is the law
    of X when a uniform real number is stood for by n midpoints in each unit
    interval. Everything here holds for every n, and so in the limit. *)

From Peakwait Require Import Model.Algorithm Model.Fractional Theorems.Fractional.Ratio.

(** With a real-valued wait too, the algorithm expects half of OPT. *)
(* @claim thm-1.5 *)
Theorem thm_1_5_fractional : forall bids, sorted_positive bids ->
  forall M, OPT bids M / 2 <= fractional_ALG bids M.
Proof. exact fractional_half_competitive. Qed.

Section Allocation.
Variable n : nat.
Hypothesis some_parts : (1 <= n)%nat.
Variable bids : list Q.
Hypothesis valid : sorted_positive bids.

Notation u := (u bids).
Notation f := (f bids).
Notation K := (K bids).
Notation a := (a bids).
Notation b := (b bids).
Notation D := (D bids).
Notation waits := (real_waits n bids).

(** ** The waits *)

(** No wait is shorter than the one before. *)
Theorem wait_monotone_fractional : forall w, possible waits w -> in_order bids w.
Proof. exact (real_waits_in_order n some_parts bids). Qed.

(** T_i is uniform on [0, D_i]. *)
Theorem wait_uniform_fractional : forall i g, (1 <= i < K)%nat ->
  E waits (fun w => g (wait w i)) == E (interval n 0 (D i)) g.
Proof. exact (real_wait_is_uniform n some_parts bids valid). Qed.

Variable M : nat.

Notation OPT := (OPT bids M).
Notation ALG := (fractional_ALG bids M).
Notation final := (fractional_run n bids M).

(** Rounding the waits up gives the algorithm that can be run, and rounds X down. *)
Theorem whole_copies_round_fractional : forall w, in_order bids w ->
  forall whole, possible (all_waits bids) whole ->
  (forall i, (i < K)%nat -> entry whole i = ceiling (wait w i)) ->
  X (replay bids whole M) = floor (fractional_X bids w M).
Proof. exact (whole_run_is_floor bids valid M). Qed.

Notation X := (fun x : Q => x).

(** ** The law of X *)

Theorem run_is_distribution_fractional : is_distribution final.
Proof. exact (fractional_run_is_distribution bids M n some_parts). Qed.

(** X falls in each cell with the chance that [fractional_law] computes, and is
    uniform within the cell. *)
Theorem law_fractional : forall g, Proper (Qeq ==> Qeq) g ->
  E final g
  == E (fractional_law bids M) (fun cell => E (unit_interval n) (fun along => g (point_of cell along))).
Proof. exact (fun g => law_by_cells bids valid M n g some_parts). Qed.

(** No number in this file depends on n. *)
Theorem exact_means_fractional :
  ALG == E final (fractional_revenue bids)
  /\ E final X == E (fractional_run 1 bids M) X
  /\ forall (c : nat) event, In event [less_than c; equal_to c; more_than c] ->
       Pr final event == Pr (fractional_run 1 bids M) event
       /\ E_given final X event == E_given (fractional_run 1 bids M) X event.
Proof.
  exact (conj (ALG_by_any_parts bids valid M n some_parts)
        (conj (mean_by_any_parts bids valid M n some_parts) (events_by_any_parts bids valid M n some_parts))).
Qed.

(** ** The supplies that the paper leaves out *)

(** Up to the first peak every copy is sold, and that is optimal. *)
(* @claim case-first *)
Theorem case_first_fractional : (M <= b 1)%nat -> Pr final (equal_to M) == 1 /\ ALG == f M /\ ALG == OPT.
Proof. exact (case_first_fractional_holds bids valid M n some_parts). Qed.

(** Beyond the last peak, that peak is optimal and the algorithm expects half. *)
(* @claim case-last *)
Theorem case_last_fractional : (b K < M)%nat ->
  let least := (b K - D (K - 1) / 2) * u (b K) in
  OPT == f (b K) /\ least <= ALG /\ OPT / 2 <= least.
Proof. exact (case_last_fractional_holds bids valid M). Qed.

(** ** The supply lies between peak i and the next *)
Section Between_peaks.
Variable i : nat.
Hypothesis inner : (1 <= i < K)%nat.
Hypothesis between : (b i < M <= b (i + 1))%nat.

Notation M' := (M - b i).
Notation J := (b i + D (i - 1))%nat.
Notation below := (less_than (b i)).
Notation at_peak := (equal_to (b i)).
Notation above := (more_than (b i)).
Notation eq_1_bound := (fractional_bound final (b i) (a (i + 1))).

(** T_j, and the events T_(i-1) > M' and T_i < M'. *)
Notation T j := (fun w => wait w j).
Notation long_wait := (fun w => more_than M' (wait w (i - 1))).
Notation short_wait := (fun w => less_than M' (wait w i)).

(** In Case 1 equation (1) bounds the ratio. The one exception is an OPT above
    the peak, at M = a_(i+1), and there the bound of Case 2 holds. *)
(* @claim eq-1 *)
Theorem eq_1_fractional : (M <= a (i + 1))%nat ->
  Pr final below * E_given final X below * u (b i) + Pr final at_peak * b i * u (b i)
  + Pr final above * E_given final X above * u (a (i + 1)) <= ALG
  /\ (OPT == f (b i) /\ OPT / a (i + 1) <= u (a (i + 1)) /\ eq_1_bound <= ALG / OPT
      \/ f (b i) < OPT /\ M = a (i + 1) /\ E final X / M <= ALG / OPT).
Proof. exact (eq_1_fractional_holds bids valid M n some_parts i inner between). Qed.

(** From a_(i+1) on it is enough to bound the mean of X, which splits at the peak. *)
(* @claim eq-2 *)
Theorem eq_2_fractional : (a (i + 1) <= M)%nat ->
  E final X * u M <= ALG /\ E final X / M <= ALG / OPT
  /\ E final X == Pr final below * E_given final X below + Pr final at_peak * b i
                  + Pr final above * E_given final X above.
Proof. exact (eq_2_fractional_holds bids valid M n some_parts i inner between). Qed.

(** A run that ends below the peak has lost at most T_(i-1), and one that ends
    above it has lost exactly T_i. *)
(* @claim sold-in-each-run *)
Theorem sold_in_each_run_fractional : forall w, in_order bids w ->
  let x := fractional_X bids w M in
  (x < b i -> M - wait w (i - 1) <= x) /\ (b i < x -> x == M - wait w i).
Proof. exact (fun w H => fractional_sold_on_each_side bids valid M w H i inner (proj2 between)). Qed.

(** Two waits decide on which side of the peak a run ends. This is so for all
    waits that are in order, ties with M' included. *)
(* @claim lemma-3.2 *)
Theorem lemma_3_2_fractional : forall w, in_order bids w ->
  let x := fractional_X bids w M in
  (x < b i <-> M' < wait w (i - 1))
  /\ (x == b i <-> wait w (i - 1) <= M' /\ M' <= wait w i)
  /\ (b i < x <-> wait w (i - 1) < M' /\ wait w i < M')
  /\ (b i < x <-> wait w i < M').
Proof. exact (fun w ordered => lemma_3_2_fractional_holds bids valid M w ordered i inner). Qed.

(** The mean of X on each side of the peak. A run can always end above it. *)
(* @claim lemma-3.3 *)
Theorem lemma_3_3_fractional :
  (0 < Pr final below ->
     M - E_given waits (T (i - 1)) long_wait <= E_given final X below
     /\ M - E_given waits (T (i - 1)) long_wait == M - (M' + D (i - 1)) / 2)
  /\ 0 < Pr final above
  /\ E_given final X above == M - E_given waits (T i) short_wait
  /\ M - E_given waits (T i) short_wait == M - Qmin M' (D i) / 2.
Proof. exact (lemma_3_3_fractional_holds n some_parts bids valid M i inner between). Qed.

Notation chances p q r := (Pr final below == p /\ Pr final at_peak == q /\ Pr final above == r).

(** The headings of the columns, and then each row: its order of the gaps and its three cells. *)
(* @claim table-1 *)
Theorem table_1_fractional :
  Pr final below == Pr waits long_wait /\ Pr final above == Pr waits short_wait
  /\ ((J < M <= a (i + 1))%nat ->                                                       (* 1a *)
        D (i - 1) <= M' <= D i /\ chances 0 (1 - M' / D i) (M' / D i))
  /\ ((M <= J < a (i + 1))%nat ->                                                       (* 1b *)
        M' <= D (i - 1) <= D i
        /\ chances (1 - M' / D (i - 1)) (M' / D (i - 1) - M' / D i) (M' / D i))
  /\ ((M <= a (i + 1) <= J)%nat ->                                                      (* 1c *)
        (M' <= D (i - 1) /\ D (i - 1) = D i) /\ chances (1 - M' / D (i - 1)) 0 (M' / D (i - 1)))
  /\ ((J < a (i + 1) <= M)%nat -> D (i - 1) < D i /\ D i <= M' /\ chances 0 0 1)        (* 2a *)
  /\ ((a (i + 1) <= M <= J)%nat ->                                                      (* 2b *)
        (M' <= D (i - 1) /\ D (i - 1) = D i) /\ chances (1 - M' / D (i - 1)) 0 (M' / D (i - 1)))
  /\ ((a (i + 1) <= J < M)%nat -> D (i - 1) = D i /\ D i <= M' /\ chances 0 0 1).       (* 2c *)
Proof. exact (table_1_fractional_holds n some_parts bids valid M i inner between). Qed.

(** The bound of Lemma 3.3 below the peak is exact, and is at least M/2. *)
(* @claim observations-3.1 *)
Theorem observations_3_1_fractional :
  (0 < Pr final below ->
     E_given final X below == M - (M' + D (i - 1)) / 2 /\ M / 2 <= E_given final X below)
  /\ (M' <= D i -> E_given final X above == M - M' / 2 /\ E_given final X above == (M + b i) / 2).
Proof. exact (observations_fractional_hold n some_parts bids valid M i inner between). Qed.

(** *** The six cases, link by link

    Their conditions are those of Section 3.1, which include those of Table 1. *)

(** The bound is alpha(x), whose slope is y (x - 1). It is least at x = 1. *)
(* @claim case-1a *)
Theorem case_1a_fractional : (J <= M <= a (i + 1))%nat ->
  let x := M' / D i in let y := D i / a (i + 1) in let alpha x := 1 + x * x * y / 2 - x * y in
  M' / a (i + 1) == x * y /\ b i / a (i + 1) == 1 - y
  /\ eq_1_bound == 1 - x + x * (1 + x * y / 2 - y) /\ eq_1_bound == alpha x
  /\ (forall h, alpha (x + h) - alpha x == y * (x - 1) * h + y / 2 * h * h) /\ y * (x - 1) <= 0
  /\ alpha 1 <= alpha x /\ alpha 1 == 1 - y / 2 /\ y <= 1 /\ 1 / 2 <= 1 - y / 2.
Proof. exact (case_1a_fractional_holds n some_parts bids valid M i inner between). Qed.

(** The bound is at least [middle], which is at least 1/2. *)
(* @claim case-1b *)
Theorem case_1b_fractional : (M <= J <= a (i + 1))%nat ->
  let x := M' / D (i - 1) in let kept := D (i - 1) / D i in
  let middle := (1 - x) * (1 / 2) + x * (1 - kept + kept * (b i / a (i + 1))) in
  (0 < Pr final below -> M / 2 <= E_given final X below) /\ b i / 2 <= M / 2
  /\ E_given final X above == (M + b i) / 2 /\ b i <= (M + b i) / 2
  /\ middle <= eq_1_bound
  /\ a (i + 1) == b i + D i /\ 2 * D (i - 1) <= a (i + 1)
  /\ kept * (1 - b i / a (i + 1)) <= 1 / 2 /\ 1 / 2 <= middle.
Proof. exact (case_1b_fractional_holds n some_parts bids valid M i inner between). Qed.

(** Each side of the peak is worth at least 1/2, since a_(i+1) <= J_i <= b_i + M. *)
(* @claim case-1c *)
Theorem case_1c_fractional : (M <= a (i + 1) <= J)%nat ->
  (0 < Pr final below -> M / 2 <= E_given final X below) /\ b i / 2 <= M / 2
  /\ b i + D (i - 1) <= b i + M
  /\ E_given final X above == (M + b i) / 2 /\ a (i + 1) / 2 <= (M + b i) / 2
  /\ 1 / 2 <= eq_1_bound.
Proof. exact (case_1c_fractional_holds n some_parts bids valid M i inner between). Qed.

(** Every wait is over, and costs D_i/2 on average. *)
(* @claim case-2a *)
Theorem case_2a_fractional : (J <= a (i + 1) <= M)%nat ->
  E final X == M - D i / 2 /\ D i <= M /\ M / 2 <= M - D i / 2.
Proof. exact (case_2a_fractional_holds n some_parts bids valid M i inner between). Qed.

(** Both conditional means reach M/2, and so does their mixture. *)
(* @claim case-2b *)
Theorem case_2b_fractional : (a (i + 1) <= M <= J)%nat ->
  (0 < Pr final below -> M / 2 <= E_given final X below)
  /\ E_given final X above == M - M' / 2 /\ M / 2 <= M - M' / 2
  /\ M / 2 <= E final X.
Proof. exact (case_2b_fractional_holds n some_parts bids valid M i inner between). Qed.

(** As in Case 2a. *)
(* @claim case-2c *)
Theorem case_2c_fractional : (a (i + 1) <= J <= M)%nat ->
  E final X == M - D i / 2 /\ D i <= M /\ M / 2 <= M - D i / 2.
Proof. exact (case_2c_fractional_holds n some_parts bids valid M i inner between). Qed.
End Between_peaks.

(** If the valleys up to the supply's phase are narrow for their position, the
    ratio is near 1. The last peak has no D_i, and up to b_1 the ratio is 1. *)
(* @claim smoothness *)
Theorem smoothness_fractional :
  (forall i, (1 <= i < K)%nat -> (b i < M <= b (i + 1))%nat ->
     1 - Qmax (D (i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT)
  /\ ((1 <= K)%nat -> (b K < M)%nat -> 1 - D (K - 1) / b K <= ALG / OPT).
Proof. exact (smoothness_fractional_holds bids valid M). Qed.

(** The remark also holds to the letter, with D_i - 1 for D_(i-1). The last
    valley's bound covers every supply beyond it. *)
(* @claim smoothness *)
Theorem smoothness_as_printed_fractional : forall i, (1 <= i < K)%nat -> (b i < M)%nat ->
  (M <= b (i + 1) \/ i + 1 = K)%nat -> 1 - Qmax ((D i - 1) / b i) (D i / a (i + 1)) <= ALG / OPT.
Proof. exact (printed_smoothness_fractional_holds bids valid M). Qed.
End Allocation.

(** ** A counterexample to the printed text *)

(** At M = a_3 = 6, equation (1) claims more than the ratio. *)
(* @claim eq-1 *)
Theorem eq_1_fractional_printed_fails : let bids := [36; 9; 9; 9; 7; 7] in
  (b bids 2 < 6 <= a bids 3)%nat /\ fractional_ALG bids 6 / OPT bids 6 == 58 / 72
  /\ forall n, (1 <= n)%nat -> fractional_bound (fractional_run n bids 6) (b bids 2) (a bids 3) == 61 / 72.
Proof. exact fractional_ratio_at_recovery. Qed.
