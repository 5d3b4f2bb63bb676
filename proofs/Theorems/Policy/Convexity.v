(** What the proofs need of G and P. Most of it follows because the integral of
    G is convex. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Model.Policy Theorems.Policy.Polygons.

(** G is a distribution function, and the scales are positive and never fall. *)
Class sound (rule : policy) : Prop := {
  corners_rise : monotone 1 (0, 0) (G_corners rule);
  ends_at_one : snd (last_corner (0, 0) (G_corners rule)) == 1;
  scale_positive : forall bids, sorted_positive bids ->
    forall i, (1 <= i < K bids)%nat -> 0 < scale_at rule bids i;
  scale_monotone : forall bids, sorted_positive bids ->
    forall i j, (1 <= i <= j)%nat -> (j < K bids)%nat -> scale_at rule bids i <= scale_at rule bids j
}.

#[export] Instance G_proper rule : Proper (Qeq ==> Qeq) (G rule) := height_proper _ _.
#[export] Instance G_integral_proper rule : Proper (Qeq ==> Qeq) (G_integral rule) := area_proper _ _.

Lemma div_le_div x y z : 0 < z -> x <= y -> x / z <= y / z.
Proof. intros. apply Qmult_le_compat_r; [assumption|apply Qinv_le_0_compat; lra]. Qed.

Lemma div_le_cross x y x' y' : 0 < y -> 0 < y' -> x * y' <= x' * y -> x / y <= x' / y'.
Proof.
  intros. apply Qle_shift_div_l; [assumption|].
  setoid_replace (x / y * y') with (x * y' / y) by (field; lra). now apply Qle_shift_div_r.
Qed.

Lemma share_of x M : 0 < x <= M -> 0 < x / M <= 1.
Proof. split; [apply Qlt_shift_div_l|apply Qle_shift_div_r]; lra. Qed.

(** The sum of P(M - y) over x < y <= M, for any real x. *)
Definition sales_beyond (rule : policy) (M scale x : Q) : Q := scale * G_integral rule ((M - x) / scale).

Section Convexity.
  Context {rule : policy} {is_sound : sound rule}.

  Notation G := (G rule).
  Notation I := (G_integral rule).
  Notation P := (P rule).
  Notation P_before := (P_before rule).

  (** ** G and its integral *)

  Lemma I_convex s t : 0 <= s <= t -> G s <= G t /\ (t - s) * G s <= I t - I s <= (t - s) * G t.
  Proof.
    intros H. pose proof (area_bends 1 _ _ s t corners_rise H) as Hbends.
    unfold bends in Hbends. fold G I in Hbends. lra.
  Qed.

  Lemma G_monotone s t : 0 <= s <= t -> G s <= G t.
  Proof. apply I_convex. Qed.

  Lemma at_zero : G 0 == 0 /\ I 0 == 0.
  Proof. exact (at_first_corner 1 _ _ corners_rise). Qed.

  Lemma largest_tau_nonneg : 0 <= largest_tau rule.
  Proof. exact (last_corner_is_last 1 _ _ corners_rise). Qed.

  Lemma G_ends_at_one s : largest_tau rule <= s -> G s == 1.
  Proof. intros. rewrite <- ends_at_one. now apply (after_last_corner 1 _ s _ corners_rise). Qed.

  Lemma G_bounds s : 0 <= s -> 0 <= G s <= 1.
  Proof.
    intros. pose proof largest_tau_nonneg. split; [rewrite <- (proj1 at_zero) at 1; apply G_monotone; lra|].
    rewrite <- (G_ends_at_one (s + largest_tau rule)) by lra. apply G_monotone. lra.
  Qed.

  Lemma I_after_largest_tau s : largest_tau rule <= s -> I s == s - mean_tau rule.
  Proof.
    intros Hs. destruct (I_convex _ s (conj largest_tau_nonneg Hs)) as [_ Hchord].
    rewrite !G_ends_at_one in Hchord by lra. unfold mean_tau. lra.
  Qed.

  Lemma I_bounds s : 0 <= s -> 0 <= I s <= s /\ s - mean_tau rule <= I s.
  Proof.
    intros Hs. split.
    - destruct at_zero as [HG HI]. destruct (I_convex 0 s) as [_ Hchord]; [lra|].
      rewrite HG, HI in Hchord. pose proof (G_bounds s Hs). nra.
    - destruct (Qlt_le_dec s (largest_tau rule)); [|now rewrite I_after_largest_tau].
      destruct (I_convex s (largest_tau rule)) as (_ & _ & Hchord); [lra|].
      rewrite G_ends_at_one in Hchord by lra. unfold mean_tau. lra.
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
    Variable scale : Q.
    Hypothesis positive : 0 < scale.

    Lemma P_is_mean (t : nat) : P scale t == mean_of_G (t / scale) ((t + 1) / scale).
    Proof. unfold Policy.P, mean_of_G. rewrite Qred_correct. field. lra. Qed.

    Lemma scaled_interval (t : nat) : 0 <= t / scale < (t + 1) / scale.
    Proof.
      split; [apply div_nonneg; [apply count_nonneg|lra]|].
      apply Qmult_lt_compat_r; [now apply Qinv_lt_0_compat|lra].
    Qed.

    Lemma P_between (t : nat) : G (t / scale) <= P scale t <= G ((t + 1) / scale).
    Proof.
      pose proof (scaled_interval t). destruct (I_convex (t / scale) ((t + 1) / scale)); [lra|].
      rewrite P_is_mean. split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; lra.
    Qed.

    Lemma P_bounds t : 0 <= P scale t <= 1.
    Proof.
      pose proof (scaled_interval t). pose proof (P_between t).
      pose proof (G_bounds (t / scale)). pose proof (G_bounds ((t + 1) / scale)). lra.
    Qed.

    Lemma P_before_monotone s t : (s <= t)%nat -> P_before scale s <= P_before scale t.
    Proof.
      induction 1 as [|t _ IH]; [reflexivity|]. rewrite IH. destruct t as [|t]; [apply P_bounds|].
      cbn [Policy.P_before]. rewrite (proj2 (P_between t)), <- count_succ. apply P_between.
    Qed.

    Lemma P_monotone s t : (s <= t)%nat -> P scale s <= P scale t.
    Proof. intros. apply (P_before_monotone (S s) (S t)). lia. Qed.

    Lemma longest_wait_is_long : largest_tau rule <= longest_wait rule scale / scale.
    Proof.
      apply Qle_shift_div_l; [assumption|]. rewrite (Qle_ceiling (largest_tau rule * scale)).
      unfold of_count, longest_wait. rewrite <- Zle_Qle. lia.
    Qed.

    Lemma P_longest_wait : P scale (longest_wait rule scale) == 1.
    Proof.
      apply Qle_antisym; [apply P_bounds|].
      now rewrite <- (proj1 (P_between _)), (G_ends_at_one _ longest_wait_is_long).
    Qed.
  End Wait.

  (** A larger scale makes the wait longer. *)
  Lemma P_antitone early late t : 0 < early <= late -> P late t <= P early t.
  Proof.
    intros H. pose proof (count_nonneg t). pose proof (scaled_interval early ltac:(lra) t).
    rewrite !P_is_mean by lra. apply mean_of_G_monotone; [apply scaled_interval; lra|split; [|lra]|].
    all: apply div_le_cross; nra.
  Qed.

  Lemma no_sales_beyond_supply M scale : sales_beyond rule M scale M == 0.
  Proof.
    unfold sales_beyond. setoid_replace ((M - M) / scale) with 0 by (unfold Qdiv; ring).
    rewrite (proj2 at_zero). ring.
  Qed.

  (** It is convex in x, so it lies above each tangent. *)
  Lemma sales_beyond_tangent M scale x y : 0 < scale -> x <= M -> y <= M ->
    (y - x) * G ((M - y) / scale) <= sales_beyond rule M scale x - sales_beyond rule M scale y.
  Proof.
    intros Hscale Hx Hy. unfold sales_beyond.
    setoid_replace (y - x) with (scale * ((M - x) / scale - (M - y) / scale)) by (field; lra).
    assert (Hs : 0 <= (M - x) / scale) by (apply div_nonneg; lra).
    assert (Ht : 0 <= (M - y) / scale) by (apply div_nonneg; lra).
    set (s := (M - x) / scale) in *. set (t := (M - y) / scale) in *.
    assert ((s - t) * G t <= I s - I t); [|nra].
    destruct (Qlt_le_dec s t); [destruct (I_convex s t)|destruct (I_convex t s)]; lra.
  Qed.
End Convexity.
