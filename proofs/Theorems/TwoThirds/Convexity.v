(** What the proof needs of G, P and the potential. Most of it follows because
    the integral of G is convex and phi is concave. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Theorems.TwoThirds.Inequalities.

Local Notation I := G_integral.

#[export] Instance G_proper : Proper (Qeq ==> Qeq) G := height_proper _ _.
#[export] Instance G_integral_proper : Proper (Qeq ==> Qeq) I := area_proper _ _.
#[export] Instance phi_proper : Proper (Qeq ==> Qeq) phi := area_proper _ _.

Lemma div_le_div x y z : 0 < z -> x <= y -> x / z <= y / z.
Proof. intros. apply Qmult_le_compat_r; [assumption|apply Qinv_le_0_compat; lra]. Qed.

Lemma div_le_cross x y x' y' : 0 < y -> 0 < y' -> x * y' <= x' * y -> x / y <= x' / y'.
Proof.
  intros. apply Qle_shift_div_l; [assumption|].
  setoid_replace (x / y * y') with (x * y' / y) by (field; lra). now apply Qle_shift_div_r.
Qed.

Lemma share_of x M : 0 < x <= M -> 0 < x / M <= 1.
Proof. split; [apply Qlt_shift_div_l|apply Qle_shift_div_r]; lra. Qed.

(** ** G and its integral *)

Lemma I_convex s t : 0 <= s <= t -> G s <= G t /\ (t - s) * G s <= I t - I s <= (t - s) * G t.
Proof.
  intros H. pose proof (area_bends 1 G_corners (0, 0) s t G_corners_rise H) as Hbends.
  unfold bends in Hbends. fold G I in Hbends. lra.
Qed.

Lemma G_monotone s t : 0 <= s <= t -> G s <= G t.
Proof. apply I_convex. Qed.

Lemma G_from_5 s : 5 <= s -> G s == 1.
Proof.
  intros. unfold G. cbn [height G_corners fst snd]. split_tests; try lra.
  unfold along. now setoid_replace s with 5 by lra.
Qed.

Lemma G_bounds s : 0 <= s -> 0 <= G s <= 1.
Proof.
  intros. split; [now rewrite <- (G_monotone 0 s) by lra|].
  rewrite <- (G_from_5 (s + 5)) by lra. apply G_monotone. lra.
Qed.

Definition mean_of_G (s t : Q) : Q := (I t - I s) / (t - s).

Lemma mean_of_G_monotone s t s' t' :
  0 <= s < t -> s <= s' < t' -> t <= t' -> mean_of_G s t <= mean_of_G s' t'.
Proof.
  assert (Hchords : forall p m q, 0 <= p <= m -> m <= q -> (I m - I p) * (q - m) <= (I q - I m) * (m - p)).
  { intros p m q Hp Hq. destruct (I_convex p m) as (_ & _ & Hleft); [lra|].
    destruct (I_convex m q) as (_ & Hright & _); [lra|].
    transitivity ((m - p) * G m * (q - m)); nra. }
  intros. pose proof (Hchords s t t'). pose proof (Hchords s s' t').
  transitivity (mean_of_G s t'); apply div_le_cross; lra.
Qed.

(** ** The law of a wait *)

Section Wait.
  Variable recovery : Q.
  Hypothesis positive : 0 < recovery.

  Lemma P_is_mean (t : nat) : P recovery t == mean_of_G (t / recovery) ((t + 1) / recovery).
  Proof. unfold P, mean_of_G. rewrite Qred_correct. field. lra. Qed.

  Lemma scaled_interval (t : nat) : 0 <= t / recovery < (t + 1) / recovery.
  Proof.
    split; [apply div_nonneg; [apply count_nonneg|lra]|].
    apply Qmult_lt_compat_r; [now apply Qinv_lt_0_compat|lra].
  Qed.

  Lemma P_between (t : nat) : G (t / recovery) <= P recovery t <= G ((t + 1) / recovery).
  Proof.
    pose proof (scaled_interval t). destruct (I_convex (t / recovery) ((t + 1) / recovery)); [lra|].
    rewrite P_is_mean. split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; lra.
  Qed.

  Lemma P_bounds t : 0 <= P recovery t <= 1.
  Proof.
    pose proof (scaled_interval t). pose proof (P_between t).
    pose proof (G_bounds (t / recovery)). pose proof (G_bounds ((t + 1) / recovery)). lra.
  Qed.

  Lemma P_before_monotone s t : (s <= t)%nat -> P_before recovery s <= P_before recovery t.
  Proof.
    induction 1 as [|t _ IH]; [reflexivity|]. rewrite IH. destruct t as [|t]; [apply P_bounds|].
    cbn [P_before]. rewrite (proj2 (P_between t)), <- count_succ. apply P_between.
  Qed.

  Lemma P_monotone s t : (s <= t)%nat -> P recovery s <= P recovery t.
  Proof. intros. apply (P_before_monotone (S s) (S t)). lia. Qed.

  Lemma P_longest_wait : P recovery (longest_wait recovery) == 1.
  Proof.
    apply Qle_antisym; [apply P_bounds|]. rewrite <- (proj1 (P_between _)), G_from_5; [lra|].
    apply Qle_shift_div_l; [assumption|]. rewrite (Qle_ceiling (5 * recovery)).
    unfold of_count, longest_wait. rewrite <- Zle_Qle. lia.
  Qed.
End Wait.

(** A later recovery point makes the wait longer. *)
Lemma P_antitone early late t : 0 < early <= late -> P late t <= P early t.
Proof.
  intros H. pose proof (count_nonneg t). pose proof (scaled_interval early ltac:(lra) t).
  rewrite !P_is_mean by lra. apply mean_of_G_monotone; [apply scaled_interval; lra|split; [|lra]|].
  all: apply div_le_cross; nra.
Qed.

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

  (** The sum of P(M - y) over x < y <= M, for any real x. *)
  Definition sales_beyond (x : Q) : Q := recovery * I ((M - x) / recovery).

  Lemma rise_step s t : recovery <= s <= t -> t <= M ->
    (t - s) * phi' (t / M) <= sales_beyond s - sales_beyond t.
  Proof.
    intros Hs Ht. assert (Hrise : phi' (t / M) <= G ((M - t) / recovery)).
    { rewrite rise_holds by (apply share_of; lra).
      setoid_replace ((1 - t / M) / (t / M)) with ((M - t) / t) by (field; lra).
      apply G_monotone. split; [apply div_nonneg; lra|apply div_le_cross; nra]. }
    destruct (I_convex ((M - t) / recovery) ((M - s) / recovery)) as (_ & Htangent & _).
    { split; [apply div_nonneg|apply div_le_div]; lra. }
    apply (Qmult_le_l _ _ recovery positive) in Htangent. rewrite Qmult_assoc in Htangent.
    setoid_replace (recovery * ((M - s) / recovery - (M - t) / recovery)) with (t - s) in Htangent
      by (field; lra).
    unfold sales_beyond. nra.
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
    unfold crossing_from, sales_beyond, x, a. field. lra.
  Qed.

  Lemma valley_in_copies top : 0 < top <= recovery -> recovery <= M ->
    recovery * psi (recovery / M) <= crossing_from top - sales_beyond recovery.
  Proof.
    intros Htop HM. rewrite crossing_in_shares by lra. unfold sales_beyond.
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

  Lemma no_sales_beyond_supply : sales_beyond M == 0.
  Proof.
    unfold sales_beyond. setoid_replace ((M - M) / recovery) with 0 by (field; lra).
    setoid_replace (I 0) with 0 by reflexivity. ring.
  Qed.
End In_copies.
