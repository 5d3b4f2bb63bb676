(** A polygon plus a convex function is convex on each edge. So from some point
    on it is largest at that point, or at a corner into which it rises. *)

From Peakwait Require Export Theorems.Policy.Polygons.

Definition edges (from : corner) (later : list corner) : list (corner * corner) :=
  combine (from :: later) later.

Section Corners.
  (** Up to [limit], g lies above its tangents, and falls at the rate [fall]. *)
  Variables (g fall : Q -> Q) (limit bound : Q).
  Hypothesis convex : forall y z, z <= limit -> y <= limit -> (y - z) * fall y <= g z - g y.

  Definition ends_well (edge : corner * corner) : Prop :=
    let (from, to) := edge in slope from to <= fall (fst to) \/ snd to + g (fst to) <= bound.

  Lemma bounded_on_edge from to start : fst from < fst to -> start <= fst to <= limit ->
    along from to start + g start <= bound -> ends_well (from, to) ->
    forall y, start <= y <= fst to -> along from to y + g y <= bound.
  Proof.
    intros Hright Hto Hstart Hend y Hy.
    assert (Hcorner : along from to (fst to) + g (fst to) <= bound).
    { destruct Hend as [Hfalls|Hchecked].
      - pose proof (convex (fst to) start ltac:(lra) ltac:(lra)). unfold along in *. nra.
      - setoid_replace (along from to (fst to)) with (snd to) by (unfold along, slope; field; lra). lra. }
    unfold along in *. destruct (Qlt_le_dec (slope from to) (fall y)).
    - pose proof (convex y start ltac:(lra) ltac:(lra)). nra.
    - pose proof (convex y (fst to) ltac:(lra) ltac:(lra)). nra.
  Qed.

  Theorem bounded_by_corners y later : forall from start,
    monotone 1 from later -> fst from <= start <= y -> y <= fst (last_corner from later) <= limit ->
    height from later start + g start <= bound ->
    (forall edge, In edge (edges from later) -> start <= fst (snd edge) <= limit -> ends_well edge) ->
    height from later y + g y <= bound.
  Proof.
    induction later as [|to rest IH]; intros from start Hmonotone Hy Hlast Hstart Hedges;
      cbn [last_corner] in *.
    { pose proof (convex y start ltac:(lra) ltac:(lra)) as Hsame.
      setoid_replace (y - start) with 0 in Hsame by lra. cbn [height] in *. lra. }
    pose proof Hmonotone as (Hright & _ & Hrest). pose proof (last_corner_is_last 1 rest to Hrest).
    pose proof (fun s Hs => proj1 (on_first_edge from to rest s Hs)) as Hfirst.
    pose proof (fun s Hs => proj1 (after_first_edge 1 from to rest s Hmonotone Hs)) as Hlater.
    destruct (Qlt_le_dec (fst to) start).
    { rewrite Hlater in Hstart |- * by lra. apply (IH to start); trivial; [lra|].
      intros. apply Hedges; [now right|lra]. }
    assert (Hedge : forall z, start <= z <= fst to -> height from (to :: rest) z + g z <= bound).
    { intros z Hz. rewrite Hfirst in Hstart |- * by lra.
      apply (bounded_on_edge from to start); trivial; [lra|].
      apply Hedges; [now left|simpl; lra]. }
    destruct (Qlt_le_dec y (fst to)); [apply Hedge; lra|].
    rewrite Hlater by lra. apply (IH to (fst to)); trivial; [lra| |intros; apply Hedges; [now right|lra]].
    rewrite <- Hlater by lra. apply Hedge. lra.
  Qed.
End Corners.
