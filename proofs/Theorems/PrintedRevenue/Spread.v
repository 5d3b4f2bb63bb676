(** The random split is often uneven, by half a standard deviation or more. *)

From Peakwait Require Export Theorems.Revenue.Split.

Lemma square_nonneg x : 0 <= x * x.
Proof. nra. Qed.

Section Lead.
  Variable weight : nat -> Q.

  Notation lead := (lead weight).
  Notation squares := (squares weight).

  Lemma lead_fourth_moment n :
    E (random_side_S n) (fun split => lead n split ^ 4) <= 3 * squares n * squares n.
  Proof.
    induction n as [|n IH]; [easy|]. rewrite (last_toss weight (fun x => x ^ 4)), <- E_add, <- E_times.
    set (square := weight n * weight n). change (squares (S n)) with (squares n + square).
    rewrite (E_ext _ _ (fun split =>
               lead n split ^ 4 + lead n split * lead n split * (6 * square) + square * square))
      by (intros; unfold square; ring).
    rewrite 2 E_add, E_times, lead_variance, E_constant by trivial. pose proof (square_nonneg square). lra.
  Qed.

  (** The Paley-Zygmund inequality, by a parabola that lies below the event's indicator. *)
  Lemma lead_is_often_large n t : 0 < t -> squares n == 4 * (t * t) ->
    3 # 16 <= Pr (random_side_S n) (fun split => t <=? Qabs (lead n split)).
  Proof.
    intros Ht Hsquares. set (s := t * t) in *. assert (Hs : 0 < s) by now apply Qmult_lt_0_compat.
    assert (Hss : 0 < s * s) by now apply Qmult_lt_0_compat.
    assert (H : E (random_side_S n) (fun split =>
                  lead n split * lead n split * (34 * s) + lead n split ^ 4 * -1 + -33 * s * s)
                <= Pr (random_side_S n) (fun split => t <=? Qabs (lead n split)) * (256 * s * s)).
    { unfold Pr, E_on. rewrite <- E_times. apply E_le; [trivial|]. intros split _. generalize (lead n split).
      intros x.
      setoid_replace (x ^ 4) with (x * x * (x * x)) by ring. destruct (Qle_bool_spec t (Qabs x)) as [_|Hnear].
      - pose proof (square_nonneg (x * x - 17 * s)). lra.
      - assert (x * x <= s) by (unfold s; revert Hnear; apply Qabs_case; clear; nra).
        assert (0 <= (s - x * x) * (33 * s - x * x)) by (apply Qmult_le_0_compat; lra). lra. }
    rewrite 2 E_add, 2 E_times, lead_variance, E_constant in H by trivial.
    pose proof (lead_fourth_moment n) as Hfourth. rewrite Hsquares in H, Hfourth.
    apply (Qmult_le_r _ _ _ Hss). lra.
  Qed.
End Lead.
