(** Drawing a wait only uncovers more of the quantile: on average it leaves the
    chance that the quantile is at most q as it was. *)

From Peakwait Require Export Theorems.Expectation Theorems.Policy.Convexity.

Definition is_span (known : span) : Prop := 0 <= low known < high known /\ high known <= 1.

(** The length of the part of a span that is at most q. *)
Definition length_up_to (q : Q) (known : span) : Q := Qmax 0 (Qmin q (high known) - low known).

Definition chance_up_to (q : Q) (known : span) : Q := length_up_to q known / width known.

(** Names each minimum and maximum in the goal, and splits on which side it is. *)
Ltac split_extremes :=
  repeat match goal with
  | |- context [Qmin ?x ?y] => generalize (Q.min_spec x y); generalize (Qmin x y); intro
  | |- context [Qmax ?x ?y] => generalize (Q.max_spec x y); generalize (Qmax x y); intro
  end;
  repeat (intros [[? ?]|[? ?]]; try lra).

Lemma chance_is_one q known : is_span known -> high known <= q -> chance_up_to q known == 1.
Proof.
  intros [? _] ?. unfold chance_up_to, length_up_to, width. rewrite Q.min_r, Q.max_r by lra. field. lra.
Qed.

Lemma chance_is_zero q known : q <= low known -> chance_up_to q known == 0.
Proof.
  intros. pose proof (Q.le_min_l q (high known)). unfold chance_up_to, length_up_to.
  rewrite Q.max_l by lra. apply Qmult_0_l.
Qed.

Lemma chance_at_start q : 0 <= q <= 1 -> chance_up_to q any_quantile == q.
Proof.
  intros. unfold chance_up_to, length_up_to, width. simpl. rewrite Q.min_l, Q.max_r by lra. field.
Qed.

Lemma any_quantile_is_span : is_span any_quantile.
Proof. easy. Qed.

(** As [bind_is_distribution], but only the possible outcomes count. *)
Lemma bind_possible_is_distribution {A B} (d : dist A) (next : A -> dist B) :
  is_distribution d -> (forall x, possible d x -> is_distribution (next x)) ->
  is_distribution (bind d next).
Proof.
  intros [Hd Hmass] Hnext. split.
  - intros w y (p & x & v & Hp & Hv & ->)%in_bind. destruct (Qeq_dec p 0) as [->|]; [lra|].
    apply Hnext in Hv; [|now exists p]. apply Hd in Hp. nra.
  - rewrite E_bind, <- Hmass. apply E_ext. intros x Hx. now apply Hnext.
Qed.

Section Draw.
  Context {rule : policy} {is_sound : sound rule}.
  Variables (known : span) (scale : Q).
  Hypothesis proper : is_span known.
  Hypothesis positive : 0 < scale.

  Notation draw := (draw_wait known (wait_spans rule scale)).
  Notation part t := (overlap known (Span (P_before rule scale t) (P rule scale t))).

  Lemma in_draw_wait w t next : In (w, (t, next)) draw ->
    next = part t /\ low next < high next /\ w == width next / width known.
  Proof.
    intros (? & (t' & <- & _)%in_map_iff & H)%in_flat_map. revert H. cbv zeta. split_tests; [easy|].
    intros [Heq|[]]. apply pair_equal_spec in Heq as [<- [-> <-]%pair_equal_spec].
    auto using Qred_correct.
  Qed.

  Lemma possible_draw t next : possible draw (t, next) ->
    is_span next /\ low known <= low next /\ high next <= high known
    /\ P_before rule scale t <= low next /\ high next <= P rule scale t.
  Proof.
    intros (w & (-> & Hwide & _)%in_draw_wait & _). revert Hwide. destruct proper.
    unfold is_span, overlap. cbn [low high]. split_extremes; lra.
  Qed.

  (** The parts for t = 0, 1, ... lie end to end, so their lengths telescope. *)
  Lemma length_of_part q t :
    length_up_to q (part t)
    == length_up_to (Qmin q (P_before rule scale (S t))) known
       - length_up_to (Qmin q (P_before rule scale t)) known.
  Proof.
    pose proof (P_before_monotone scale positive t (S t) ltac:(lia)) as Hordered.
    destruct proper as [[_ ?] _]. unfold length_up_to, overlap. cbn [low high P_before] in *.
    split_extremes; lra.
  Qed.

  Theorem draw_keeps_chance q :
    E draw (fun outcome => chance_up_to q (snd outcome)) == chance_up_to q known.
  Proof.
    destruct proper as [[Hlow Hwide] Hhigh]. unfold draw_wait, wait_spans, range.
    rewrite Nat.sub_0_r, Nat.add_1_r, flat_map_concat_map, map_map, <- flat_map_concat_map.
    set (outcomes := fun t : nat => _ : dist (nat * span)).
    assert (Hsum : forall n, E (flat_map outcomes (seq 0 n)) (fun outcome => chance_up_to q (snd outcome))
                             == chance_up_to (Qmin q (P_before rule scale n)) known).
    { induction n as [|n IH]; [rewrite chance_is_zero; [reflexivity|now rewrite Q.le_min_r]|].
      rewrite seq_S, flat_map_app, E_app, IH. cbn [flat_map Nat.add]. rewrite app_nil_r.
      transitivity (chance_up_to (Qmin q (P_before rule scale n)) known
                    + length_up_to q (part n) / width known).
      - apply Qplus_inj_l. unfold outcomes. cbv zeta. generalize (part n). intros next. split_tests.
        + unfold length_up_to. rewrite Q.max_l; [reflexivity|]. split_extremes; lra.
        + unfold E. cbn [map sum fold_right fst snd]. rewrite Qred_correct.
          unfold chance_up_to, width. field. lra.
      - rewrite length_of_part. unfold chance_up_to, width. field. lra. }
    rewrite Hsum. unfold chance_up_to, length_up_to. cbn [P_before].
    now rewrite P_longest_wait, <- Q.min_assoc, (Q.min_r 1).
  Qed.

  Theorem draw_wait_is_distribution : is_distribution draw.
  Proof.
    split.
    - intros w [t next] (_ & ? & ->)%in_draw_wait. destruct proper. apply div_nonneg; unfold width; lra.
    - transitivity (chance_up_to 1 known); [rewrite <- draw_keeps_chance|apply chance_is_one; apply proper].
      apply E_ext. intros [t next] [Hnext _]%possible_draw. symmetry. apply chance_is_one; apply Hnext.
  Qed.
End Draw.
