(** The potential is concave, and the three inequalities in terms of copies. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Theorems.TwoThirds.Inequalities.

Local Notation G := (G two_thirds_policy).
Local Notation I := (G_integral two_thirds_policy).

#[export] Instance phi_proper : Proper (Qeq ==> Qeq) phi := area_proper _ _.

(** ** The potential *)

Lemma phi_concave s t : 0 <= s <= t -> (t - s) * phi' t <= phi t - phi s <= (t - s) * phi' s.
Proof.
  intros H. pose proof (area_bends (-1) phi'_corners (0, 1) s t phi'_corners_fall H) as Hbends.
  unfold bends in Hbends. fold phi phi' in Hbends. lra.
Qed.

Lemma phi_zero : phi 0 == 0.
Proof. reflexivity. Qed.

Lemma psi_at_most_one x : 0 < x -> psi x <= 1.
Proof.
  intros. apply Qle_shift_div_r; [assumption|]. destruct (phi_concave 0 x) as [_ Htangent]; [lra|].
  rewrite phi_zero in Htangent. setoid_replace (phi' 0) with 1 in Htangent by reflexivity. lra.
Qed.

Lemma psi_falls x y : 0 < x <= y -> psi y <= psi x.
Proof.
  intros. destruct (phi_concave 0 x) as [Hbefore _]; [lra|]. rewrite phi_zero in Hbefore.
  destruct (phi_concave x y) as [_ Hafter]; [lra|]. apply div_le_cross; try lra.
  transitivity ((phi x + (y - x) * phi' x) * x); nra.
Qed.

Lemma psi_at_least_two_thirds x : 0 < x <= 1 -> 2 / 3 <= psi x.
Proof. intros H. rewrite <- (psi_falls x 1 H). now apply Qle_bool_iff. Qed.

(** Stands in for an integral, which the rationals lack: a function whose loss
    on each step is of the second order loses nothing. *)
Lemma second_order_loss (h error : Q -> Q) lo hi : lo <= hi ->
  (forall s t, lo <= s <= t -> t <= hi -> h s - h t <= (t - s) * (error s - error t)) -> h lo <= h hi.
Proof.
  intros Hordered Hstep.
  assert (Hhalving : forall n : nat, exists parts, n + 1 <= parts /\
            forall s t, lo <= s <= t -> t <= hi -> parts * (h s - h t) <= (t - s) * (error s - error t)).
  { induction n as [|n (parts & Hmany & IH)].
    - exists 1. split; [easy|]. intros. rewrite Qmult_1_l. auto.
    - exists (2 * parts). split; [pose proof (count_nonneg n); rewrite count_succ; lra|].
      intros s t Hs Ht. pose proof (IH s ((s + t) * (1 # 2))). pose proof (IH ((s + t) * (1 # 2)) t). lra. }
  apply Qnot_lt_le. intros Hloss. set (bound := (hi - lo) * (error lo - error hi)).
  destruct (Qarchimedean (bound / (h lo - h hi))) as [n Hn].
  destruct (Hhalving (Pos.to_nat n)) as (parts & Hmany & Hsmall).
  unfold of_count, inject_Z in Hmany. rewrite positive_nat_Z in Hmany.
  assert (parts <= bound / (h lo - h hi)) by (apply Qle_shift_div_l; [|apply Hsmall]; lra). lra.
Qed.

(** ** The three inequalities, in copies

    M is the supply, and [recovery] the real recovery point of the wait in force. *)

Section In_copies.
  Variables M recovery : Q.
  Hypothesis positive : 0 < recovery.

  Notation sales_beyond := (sales_beyond two_thirds_policy M recovery).

  Lemma rise_step s t : recovery <= s <= t -> t <= M ->
    (t - s) * phi' (t / M) <= sales_beyond s - sales_beyond t.
  Proof.
    intros Hs Ht. assert (Hrise : phi' (t / M) <= G ((M - t) / recovery)).
    { rewrite rise_holds by (apply share_of; lra).
      setoid_replace ((1 - t / M) / (t / M)) with ((M - t) / t) by (field; lra).
      apply G_monotone. split; [apply div_nonneg; lra|apply div_le_cross; nra]. }
    rewrite <- sales_beyond_tangent by lra. nra.
  Qed.

  (** Rise, integrated from x to y. *)
  Lemma rise_in_copies x y : recovery <= x <= y -> y <= M ->
    y * psi (y / M) - x * psi (x / M) <= sales_beyond x - sales_beyond y.
  Proof.
    intros Hx Hy.
    assert (Hpsi : forall z, 0 < z -> z * psi (z / M) == M * phi (z / M)) by (intros; unfold psi; field; lra).
    rewrite !Hpsi by lra.
    enough (- sales_beyond x - M * phi (x / M) <= - sales_beyond y - M * phi (y / M)) by lra.
    apply (second_order_loss (fun z => - sales_beyond z - M * phi (z / M)) (fun z => phi' (z / M))); [lra|].
    intros s t Hs Ht. pose proof (rise_step s t ltac:(lra) ltac:(lra)).
    destruct (phi_concave (s / M) (t / M)) as [_ Htangent].
    { split; [apply div_nonneg|apply div_le_div]; lra. }
    apply (Qmult_le_l _ _ M ltac:(lra)) in Htangent. rewrite Qmult_assoc in Htangent.
    setoid_replace (M * (t / M - s / M)) with (t - s) in Htangent by (field; lra). lra.
  Qed.

  (** What Valley and Flat both bound from below, for a peak at [top]. *)
  Definition crossing_from (top : Q) : Q :=
    recovery * psi (top / M) - (recovery - top) * G ((M - top) / recovery) + sales_beyond top.

  Lemma crossing_in_shares top : 0 < M -> let x := top / M in let a := recovery / M in
    crossing_from top == recovery * (psi x - (1 - x / a) * G ((1 - x) / a) + I ((1 - x) / a)).
  Proof.
    intros HM x a. setoid_replace ((1 - x) / a) with ((M - top) / recovery) by (unfold x, a; field; lra).
    unfold crossing_from, Convexity.sales_beyond, x, a. field. lra.
  Qed.

  Lemma valley_in_copies top : 0 < top <= recovery -> recovery <= M ->
    recovery * psi (recovery / M) <= crossing_from top - sales_beyond recovery.
  Proof.
    intros Htop HM. rewrite crossing_in_shares by lra. unfold Convexity.sales_beyond.
    pose proof (share_of top M). pose proof (share_of recovery M). pose proof (div_le_div top recovery M).
    pose proof (valley_holds (top / M) (recovery / M) ltac:(lra) ltac:(lra)) as Hvalley. cbv zeta in Hvalley.
    setoid_replace ((1 - recovery / M) / (recovery / M)) with ((M - recovery) / recovery) in Hvalley
      by (field; lra).
    apply (Qmult_le_l _ _ recovery positive) in Hvalley. lra.
  Qed.

  Lemma flat_in_copies top : 0 < top <= M -> M <= recovery -> recovery * (2 / 3) <= crossing_from top.
  Proof.
    intros Htop HM. rewrite crossing_in_shares by lra. apply Qmult_le_l; [assumption|].
    apply flat_holds; [now apply share_of|apply Qle_shift_div_l; lra].
  Qed.
End In_copies.
