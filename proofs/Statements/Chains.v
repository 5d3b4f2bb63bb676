(** * Section 3.1 as printed, link by link, in any ordered field

    [b], [a] and [D'] stand for b_i, a_(i+1) and D_(i-1), and [low] for
    E[X | X < b_i]. D_i is [gap] in rows 1a, 1b and 2a, and [D'] in the others.
    The printed Table 1 and Lemma 3.3 are substituted in. *)

From Peakwait Require Import Model.OrderedField.
From Peakwait Require Theorems.Chains.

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
