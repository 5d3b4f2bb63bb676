(** * What is proved

    Only statements are here. Their words are defined in Model/, and Examples.v
    applies each one to an instance. The two results that matter most are
    [thm_1_5] and [thm_4_2_truthful]; the rest follow the paper's argument.

    Numbers are exact rationals, and [%nat] marks arithmetic on counts.
    [run bids M] is the law of the algorithm's state after M whole copies;
    [X] and [Y] count the copies allocated and discarded; [f bids l] is l * u_l. *)

From Peakwait Require Import Model.Mechanism Model.Printed Model.OrderedField.
From Peakwait Require Import Theorems.Smoothness Theorems.LemmaL Theorems.Truthful Theorems.Errata.
From Peakwait Require Theorems.Chains.

(** ** Section 1 *)

(** On any bids and any supply, the algorithm expects at least half of the best
    single-price revenue. *)
(* @claim thm-1.5 *)
Theorem thm_1_5 : forall bids, sorted_positive bids -> forall M, OPT bids M / 2 <= ALG bids M.
Proof. exact half_competitive. Qed.

(** That expectation is a true one: the weights are non-negative and sum to 1. *)
Theorem run_is_distribution : forall bids M, is_distribution (run bids M).
Proof. exact run_has_total_weight_one. Qed.

Section Allocation.
Variable bids : list Q.
Hypothesis valid : sorted_positive bids.

Notation f := (f bids).
Notation K := (K bids).
Notation a := (a bids).
Notation b := (b bids).
Notation D := (D bids).
Notation OPT := (OPT bids).
Notation ALG := (ALG bids).

(** ** Section 2 *)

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

(** No copy lowers T. *)
(* @claim wait-monotone *)
Theorem wait_monotone : forall M s next,
  possible (run bids M) s -> possible (next_copy bids s) next -> (T s <= T next)%nat.
Proof. exact (wait_never_falls bids valid). Qed.

(** Each copy is allocated or discarded. X stops at the last peak, and until
    then Y does not pass T. *)
(* @claim discards-bounded *)
Theorem discards_bounded : forall M s, possible (run bids M) s ->
  (X s + Y s = M /\ X s <= b K /\ (X s < b K -> Y s <= T s))%nat.
Proof. exact (discards_stay_bounded bids valid). Qed.

(** ** Section 3 *)

(** Up to the first peak the algorithm is optimal. *)
(* @claim case-first *)
Theorem case_first : forall M, (M <= b 1)%nat -> ALG M == OPT M.
Proof. exact (case_first_holds bids valid). Qed.

(** Beyond the last peak, that peak is optimal and the algorithm expects half. *)
(* @claim case-last *)
Theorem case_last : forall M, (b K < M)%nat -> OPT M == f (b K) /\ OPT M / 2 <= ALG M.
Proof. exact (case_last_holds bids valid). Qed.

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

(** In the valley, the right side of equation (1) bounds the ratio from below. *)
(* @claim eq-1 *)
Theorem eq_1 : (M < a (i + 1))%nat -> eq_1_bound <= ALG M / OPT M.
Proof. exact (fun H => eq_1_holds bids valid M i inner (conj (proj1 between) H)). Qed.

(** The mean of X, split over the three events. *)
(* @claim eq-2 *)
Theorem eq_2 : E final X ==
  Pr final below * E_given final X below + Pr final at_peak * b i
  + Pr final above * E_given final X above.
Proof. exact (eq_2_holds bids M (b i)). Qed.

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

(** The three chances, for all six rows at once. Whole copies add the "- 1". *)
(* @claim table-1 *)
Theorem table_1 :
  ((D (i - 1) <= M')%nat -> Pr final below == 0)
  /\ ((M' <= D (i - 1))%nat -> Pr final below == 1 - M' / D (i - 1))
  /\ Pr final above == Qmin 1 ((M' - 1) / D i)
  /\ Pr final at_peak == 1 - Pr final below - Pr final above.
Proof. exact (table_1_holds bids valid M i (proj1 between) inner). Qed.

(** In each row of Case 1 the bound of equation (1) reaches 1/2, and so does the ratio. *)
(* @claim case-1a *)
Theorem case_1a : (J <= M <= a (i + 1))%nat -> 1 / 2 <= eq_1_bound /\ OPT M / 2 <= ALG M.
Proof. exact (case_1a_holds bids valid M i inner between). Qed.
(* @claim case-1b *)
Theorem case_1b : (M <= J <= a (i + 1))%nat -> 1 / 2 <= eq_1_bound /\ OPT M / 2 <= ALG M.
Proof. exact (case_1b_holds bids valid M i inner between). Qed.
(* @claim case-1c *)
Theorem case_1c : (M <= a (i + 1) <= J)%nat -> 1 / 2 <= eq_1_bound /\ OPT M / 2 <= ALG M.
Proof. exact (case_1c_holds bids valid M i inner between). Qed.

(** In each row of Case 2 half the supply is sold on average, for half of OPT. *)
(* @claim case-2a *)
Theorem case_2a : (J <= a (i + 1) <= M)%nat -> M / 2 <= E final X /\ OPT M / 2 <= ALG M.
Proof. exact (case_2a_holds bids valid M i inner between). Qed.
(* @claim case-2b *)
Theorem case_2b : (a (i + 1) <= M <= J)%nat -> M / 2 <= E final X /\ OPT M / 2 <= ALG M.
Proof. exact (case_2b_holds bids valid M i inner between). Qed.
(* @claim case-2c *)
Theorem case_2c : (a (i + 1) <= J <= M)%nat -> M / 2 <= E final X /\ OPT M / 2 <= ALG M.
Proof. exact (case_2c_holds bids valid M i inner between). Qed.
End Between_peaks.

(** If every valley is narrow for its position, the ratio is near 1. *)
(* @claim smoothness *)
Theorem smoothness : forall M eps,
  (forall i, (1 <= i <= K)%nat -> D (i - 1) / b i <= eps) ->
  (forall i, (1 <= i < K)%nat -> D i / a (i + 1) <= eps) ->
  (1 - eps) * OPT M <= ALG M.
Proof. exact (smoothness_holds bids valid). Qed.

(** Each run has a price q, among the bids and no higher than its own, at which
    demand is worth OPT or more. Charging only q still yields half of OPT. *)
(* @claim lemma-l *)
Theorem lemma_l : forall M, bids <> [] -> (1 <= M)%nat -> exists q : nat -> Q,
  (forall s, possible (run bids M) s ->
     In (q (X s)) bids /\ q (X s) <= u bids (X s) /\ OPT M <= q (X s) * bids_at_least bids (q (X s)))
  /\ OPT M / 2 <= E (run bids M) (fun s => X s * q (X s)).
Proof. exact (lemma_l_holds bids valid). Qed.
End Allocation.

(** ** Section 3.1 as printed, link by link, in any ordered field

    [b], [a] and [D'] stand for b_i, a_(i+1) and D_(i-1), and [low] for
    E[X | X < b_i]. D_i is [gap] in rows 1a, 1b and 2a, and [D'] in the others.
    The printed Table 1 and Lemma 3.3 are substituted in. *)
Section Printed_chains.
Local Open Scope field_scope.
Variables (F : ordered_field) (b a M D' : F).
Hypothesis setting : 0 < b /\ b < a /\ b <= M /\ 0 <= D' <= b.

Notation M' := (M - b).
Notation J := (b + D').
Notation gap := (a - b).

(** The bound is alpha(x), whose slope is y (x - 1). It is least at x = 1. *)
(* @claim case-1a *)
Theorem case_1a_chain : J <= M <= a ->
  let x := M' / gap in let y := gap / a in let alpha x := 1 + x * x * y / 2 - x * y in
  M' / a == x * y /\ b / a == 1 - y
  /\ (1 - x) + x * (M - M' / 2) / a == 1 - x + x * (1 + x * y / 2 - y)
  /\ 1 - x + x * (1 + x * y / 2 - y) == alpha x
  /\ (forall h, alpha (x + h) - alpha x == y * (x - 1) * h + y / 2 * h * h)
  /\ y * (x - 1) <= 0 /\ alpha 1 <= alpha x /\ alpha 1 == 1 - y / 2 /\ y <= 1 /\ 1 / 2 <= 1 - y / 2.
Proof. exact (Chains.case_1a_links F b a M D' setting). Qed.

(** The bound is at least [middle], which is at least 1/2. *)
(* @claim case-1b *)
Theorem case_1b_chain : forall low, M <= J <= a -> 0 < D' -> M - (M' + D') / 2 <= low ->
  let x := M' / D' in
  let middle := (1 - x) * (1 / 2) + x * (1 - D' / gap + D' / gap * (b / a)) in
  M / 2 <= low /\ b / 2 <= M / 2 /\ M - M' / 2 == (M + b) / 2 /\ b <= (M + b) / 2
  /\ middle <= (1 - x) * low / b + (x - M' / gap) + M' / gap * (M - M' / 2) / a
  /\ 2 * D' <= a /\ D' / gap * (1 - b / a) <= 1 / 2 /\ 1 / 2 <= middle.
Proof. exact (Chains.case_1b_links F b a M D' setting). Qed.

(** Each side of the peak is worth at least 1/2. *)
(* @claim case-1c *)
Theorem case_1c_chain : forall low, M <= a <= J -> 0 < D' -> M - (M' + D') / 2 <= low ->
  let x := M' / D' in
  M / 2 <= low /\ b / 2 <= M / 2 /\ M - M' / 2 == (M + b) / 2 /\ J <= b + M /\ a / 2 <= (M + b) / 2
  /\ 1 / 2 <= (1 - x) * low / b + x * (M - M' / 2) / a.
Proof. exact (Chains.case_1c_links F b a M D' setting). Qed.

(** D_i <= M', so E[X] is M - D_i/2, which is at least M/2. *)
(* @claim case-2a *)
Theorem case_2a_chain : J <= a <= M -> gap <= M' /\ gap <= M /\ M / 2 <= M - gap / 2.
Proof. exact (Chains.case_2a_links F b a M D' setting). Qed.

(** Both conditional means reach M/2, and so does their mixture. *)
(* @claim case-2b *)
Theorem case_2b_chain : forall low, a <= M <= J -> 0 < D' -> M - (M' + D') / 2 <= low ->
  let x := M' / D' in
  M / 2 <= low /\ M / 2 <= M - M' / 2 /\ M / 2 <= (1 - x) * low + x * (M - M' / 2).
Proof. exact (Chains.case_2b_links F b a M D' setting). Qed.

(** As in row 2a. *)
(* @claim case-2c *)
Theorem case_2c_chain : a <= J <= M -> D' <= M' /\ D' <= M /\ M / 2 <= M - D' / 2.
Proof. exact (Chains.case_2c_links F b a M D' setting). Qed.
End Printed_chains.

(** ** Section 4

    A [world] fixes gamma, the supply, the split, and any two subroutines with
    their coins. The bidder in question comes after those in [before], so her
    id is [length before]. Reports are any lists of rationals. *)

(** Whatever the others report, no report gives her more than her true values. *)
(* @claim thm-4.2-truthful *)
Theorem thm_4_2_truthful : forall world before after values, non_increasing values ->
  forall report, utility world (before ++ report :: after) (length before) values
              <= utility world (before ++ values :: after) (length before) values.
Proof. exact truthful. Qed.

(** A truthful bidder never pays more than her copies are worth to her. *)
Theorem individually_rational : forall world before after values, non_increasing values ->
  0 <= utility world (before ++ values :: after) (length before) values.
Proof. exact never_worse_off. Qed.

(** S gets the discounted result of T's run on ceil(M/2) copies, rounded up, and
    T that of S's run on floor(M/2). Neither gets more copies than it has bids. *)
(* @claim quota *)
Theorem quota : forall world reports,
  0 <= gamma world < 1 / 6 -> online (run_on_S world) -> online (run_on_T world) ->
  let S := bids_in world reports Side_S in
  let T := bids_in world reports Side_T in
  let discounted (x : nat) := Z.to_nat (Qceiling ((1 - 6 * gamma world) * x)) in
  sold_to world reports Side_S
    = Nat.min (discounted (run_on_T world T ((supply world + 1) / 2)%nat)) (length S)
  /\ sold_to world reports Side_T
    = Nat.min (discounted (run_on_S world S (supply world / 2)%nat)) (length T).
Proof. exact quota_holds. Qed.

(** The bids of a half always meet the hypothesis of Theorem 1.5. *)
Theorem halves_sorted_positive : forall side_of reports h,
  sorted_positive (map price (half side_of reports h)).
Proof. exact half_is_sorted_positive. Qed.

(** ** Counterexamples to the printed text *)

(** With eps = 1/3 the longest wait is 2, not 3. Two copies earn 1, not 5/9. *)
(* @claim intro-example *)
Theorem intro_example_printed_fails :
  let bids := [1; 1 / 3; 1 / 3; 1 / 3] in let x := 2 / 3 in
  D bids 1 = 2%nat /\ ALG bids 2 == 1 /\ 1 - x + x * x / 2 == 5 / 9.
Proof. exact one_high_bid. Qed.

(** A lone bidder pays nothing, so no constant ratio holds for all bids. *)
(* @claim cor-1.6 *)
Theorem cor_1_6_printed_fails : forall world report, payment world [report] 0 == 0.
Proof. exact lone_bidder_pays_nothing. Qed.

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

(** With one copy T gets nothing, although x(S, ceil(M/2)) is 1. *)
(* @claim quota *)
Theorem quota_printed_fails :
  let world := Setting (1 / 16) 1 (split_of [0%nat]) (section_2 []) (section_2 []) in
  let reports := [[1]; [1]] in
  sold_to world reports Side_T = 0%nat /\ run_on_S world (bids_in world reports Side_S) 1%nat = 1%nat.
Proof. exact first_copy_goes_to_S. Qed.

(** One run in four earns less than half of OPT. *)
(* @claim per-run-ratio *)
Theorem per_run_ratio_printed_fails : let bids := [5; 1; 1; 1; 1] in
  Pr (run bids 3) (fun s => f bids (X s) <? OPT bids 3 / 2) == 1 / 4.
Proof. exact one_poor_run. Qed.

(** With one bid and gamma = 1/16 the event of equation (3) is certain. Its
    printed bound is exp of a negative number, which is less than 1. *)
(* @claim eq-3 *)
Theorem eq_3_printed_fails :
  let in_S ids := bids_at_least (map price (half (split_of ids) [[1]] Side_S)) 1 in
  Pr (random_side_S 1) (fun ids => 1 / 16 <? Qabs (1 / 2 - in_S ids)) == 1.
Proof. exact one_bid_always_strays. Qed.
