(** The six chains of Section 3.1 as printed, over any ordered field.

    There is no decision procedure at this generality. Each inequality is
    proved by writing its slack as a sum of products of non-negative terms. *)

From Coq Require Import Ring Field Setoid.
From Peakwait Require Export Model.OrderedField.
Local Open Scope field_scope.

Section Chains.
  Variable F : ordered_field.

  Local Instance equivalence : Equivalence (equal F) := equal_equivalence F.
  Local Instance order_proper : Proper (equal F ==> equal F ==> iff) (at_most F) :=
    order_respects_equal F.
  Local Instance inv_proper : Proper (equal F ==> equal F) (inv F) := inv_respects_equal F.
  Add Field laws : (field_laws F) (setoid equivalence (ring_respects_equal F)).

  (** ** Signs *)

  Lemma le_by_slack (slack x y : F) : y - x == slack -> 0 <= slack -> x <= y.
  Proof.
    intros <- H%(order_add F _ _ x).
    assert (Hx : 0 + x == x) by ring. assert (Hy : y - x + x == y) by ring. now rewrite Hx, Hy in H.
  Qed.

  Lemma sub_nonneg (x y : F) : x <= y -> 0 <= y - x.
  Proof.
    intros H%(order_add F _ _ (0 - x)).
    assert (Hx : x + (0 - x) == 0) by ring. assert (Hy : y + (0 - x) == y - x) by ring.
    now rewrite Hx, Hy in H.
  Qed.

  Lemma add_nonneg (x y : F) : 0 <= x -> 0 <= y -> 0 <= x + y.
  Proof. intros Hx Hy. apply (order_transitive F _ x); [|apply (le_by_slack y); [ring|]]; trivial. Qed.

  Lemma square_nonneg (x : F) : 0 <= x * x.
  Proof.
    destruct (order_total F 0 x) as [H|H%sub_nonneg]; [now apply order_mul|].
    apply (le_by_slack ((0 - x) * (0 - x))); [ring|now apply order_mul].
  Qed.

  Lemma div_nonneg (x y : F) : 0 <= x -> 0 < y -> 0 <= x / y.
  Proof.
    intros Hx [Hy ?]. apply (le_by_slack (x * y * (1 / y * (1 / y)))); [now field|].
    auto using order_mul, square_nonneg.
  Qed.

  Lemma positive_above (x y : F) : 0 < x -> x <= y -> 0 < y.
  Proof.
    intros [Hx Hne] Hxy. split; [now apply (order_transitive F _ x)|].
    intros Hy. rewrite Hy in Hxy. now apply Hne, order_antisymmetric.
  Qed.

  Lemma two_positive : less F 0 2.
  Proof.
    assert (H : at_most F 0 1) by (apply (le_by_slack (1 * 1)); [ring|apply square_nonneg]).
    apply (positive_above 1); [split; [assumption|apply (field_laws F)]|].
    apply (le_by_slack 1); [ring|assumption].
  Qed.

  Ltac positive := solve [assumption | apply two_positive].

  Ltac nonneg :=
    lazymatch goal with
    | |- 0 <= ?x * ?x => apply square_nonneg
    | |- 0 <= _ * _ => apply order_mul; nonneg
    | |- 0 <= _ + _ => apply add_nonneg; nonneg
    | |- 0 <= _ / _ => apply div_nonneg; [nonneg|positive]
    | |- 0 <= _ - _ => apply sub_nonneg; assumption
    | |- 0 <= ?x => first [assumption | apply (proj1 (B := ~ x == 0)); assumption]
    end.

  Ltac identity :=
    field; repeat split;
    lazymatch goal with |- ~ ?x == _ => apply (proj2 (A := 0 <= x)); positive end.

  Ltac slack amount := apply (le_by_slack amount); [identity|nonneg].

  Ltac links := repeat lazymatch goal with |- _ /\ _ => split end.

  (** ** The setting: b_i, a_(i+1), M and D_(i-1) *)

  Variables b a M D' : F.
  Hypothesis setting : 0 < b /\ b < a /\ b <= M /\ 0 <= D' <= b.

  Notation M' := (M - b).
  Notation J := (b + D').
  Notation gap := (a - b).

  Lemma a_positive : 0 < a.
  Proof. apply (positive_above b); apply setting. Qed.

  Lemma gap_positive : 0 < gap.
  Proof.
    destruct setting as (_ & [Hle Hne] & _). split; [now apply sub_nonneg|]. intros H. apply Hne.
    transitivity (gap + b); [ring|]. apply (Equivalence_Transitive _ (0 + b)); [|ring].
    now apply (ring_respects_equal F).
  Qed.

  Ltac start :=
    pose proof a_positive; pose proof gap_positive;
    destruct setting as (? & [? _] & ? & ? & ?); links.

  Theorem case_1a_links : J <= M <= a ->
    let x := M' / gap in
    let y := gap / a in
    let alpha x := 1 + x * x * y / 2 - x * y in
    M' / a == x * y
    /\ b / a == 1 - y
    /\ (1 - x) + x * (M - M' / 2) / a == 1 - x + x * (1 + x * y / 2 - y)
    /\ 1 - x + x * (1 + x * y / 2 - y) == alpha x
    /\ (forall h, alpha (x + h) - alpha x == y * (x - 1) * h + y / 2 * h * h)
    /\ y * (x - 1) <= 0
    /\ alpha 1 <= alpha x
    /\ alpha 1 == 1 - y / 2
    /\ y <= 1
    /\ 1 / 2 <= 1 - y / 2.
  Proof.
    intros [_ ?]. cbv beta zeta. start.
    - identity.
    - identity.
    - identity.
    - identity.
    - intros h. identity.
    - slack ((a - M) / a).
    - slack ((a - M) * (a - M) / gap / a / 2).
    - identity.
    - slack (b / a).
    - slack (b / a / 2).
  Qed.

  Theorem case_1b_links (low : F) : M <= J <= a -> 0 < D' -> M - (M' + D') / 2 <= low ->
    let x := M' / D' in
    let middle := (1 - x) * (1 / 2) + x * (1 - D' / gap + D' / gap * (b / a)) in
    M / 2 <= low
    /\ b / 2 <= M / 2
    /\ M - M' / 2 == (M + b) / 2
    /\ b <= (M + b) / 2
    /\ middle <= (1 - x) * low / b + (x - M' / gap) + M' / gap * (M - M' / 2) / a
    /\ 2 * D' <= a
    /\ D' / gap * (1 - b / a) <= 1 / 2
    /\ 1 / 2 <= middle.
  Proof.
    intros [] ? ?. cbv zeta. start.
    - slack (low - (M - (M' + D') / 2) + (b - D') / 2).
    - slack (M' / 2).
    - identity.
    - slack (M' / 2).
    - slack ((J - M) / D' * (low - (M - (M' + D') / 2) + (b - D') / 2 + M' / 2) / b
             + M' * M' / gap / a / 2).
    - slack (a - J + (b - D')).
    - slack ((a - J + (b - D')) / a / 2).
    - slack (M' / D' * (a - J + (b - D')) / a / 2).
  Qed.

  Theorem case_1c_links (low : F) : M <= a <= J -> 0 < D' -> M - (M' + D') / 2 <= low ->
    let x := M' / D' in
    M / 2 <= low
    /\ b / 2 <= M / 2
    /\ M - M' / 2 == (M + b) / 2
    /\ J <= b + M
    /\ a / 2 <= (M + b) / 2
    /\ 1 / 2 <= (1 - x) * low / b + x * (M - M' / 2) / a.
  Proof.
    intros [] ? ?. cbv zeta. start.
    - slack (low - (M - (M' + D') / 2) + (b - D') / 2).
    - slack (M' / 2).
    - identity.
    - slack (M' + (b - D')).
    - slack ((J - a + M' + (b - D')) / 2).
    - slack ((J - a + (a - M)) / D' * (low - (M - (M' + D') / 2) + (b - D') / 2 + M' / 2) / b
             + M' / D' * (J - a + M' + (b - D')) / a / 2).
  Qed.

  Theorem case_2a_links : J <= a <= M -> gap <= M' /\ gap <= M /\ M / 2 <= M - gap / 2.
  Proof.
    intros [_ ?]. start.
    - slack (M - a).
    - slack (M - a + b).
    - slack ((M - a + b) / 2).
  Qed.

  Theorem case_2b_links (low : F) : a <= M <= J -> 0 < D' -> M - (M' + D') / 2 <= low ->
    let x := M' / D' in
    M / 2 <= low /\ M / 2 <= M - M' / 2 /\ M / 2 <= (1 - x) * low + x * (M - M' / 2).
  Proof.
    intros [] ? ?. cbv zeta. start.
    - slack (low - (M - (M' + D') / 2) + (b - D') / 2).
    - slack (b / 2).
    - slack ((J - M) / D' * (low - (M - (M' + D') / 2) + (b - D') / 2) + M' / D' * b / 2).
  Qed.

  Theorem case_2c_links : a <= J <= M -> D' <= M' /\ D' <= M /\ M / 2 <= M - D' / 2.
  Proof.
    intros [_ ?]. start.
    - slack (M - J).
    - slack (M - J + b).
    - slack ((M - J + b) / 2).
  Qed.
End Chains.
