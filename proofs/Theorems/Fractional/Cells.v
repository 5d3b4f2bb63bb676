(** X is uniform within each unit interval. So the number of parts into which
    an interval is cut changes no mean that Section 3 speaks of. *)

From Peakwait Require Export Theorems.Fractional.Flow.

Definition clamp (lo hi x : Q) : Q := Qmin hi (Qmax lo x).

(** Splits on every minimum and maximum in the goal. *)
Ltac split_extremes :=
  unfold clamp;
  repeat match goal with
  | |- context [Qmax ?x ?y] => destruct (Q.max_spec x y) as [[? ->]|[? ->]]
  | |- context [Qmin ?x ?y] => destruct (Q.min_spec x y) as [[? ->]|[? ->]]
  end.

Lemma point_of_count (k : nat) x along : x == k -> point_of (cell_of x) along == k.
Proof. intros ->. rewrite cell_of_count. unfold point_of. cbn [fst snd]. ring. Qed.

Lemma point_of_inner (k : nat) x along : k < x < k + 1 -> point_of (cell_of x) along == k + along.
Proof. intros H. rewrite (cell_of_inner k x H). unfold point_of. cbn [fst snd]. rewrite count_succ. ring. Qed.

(** Two waits in one unit interval leave X in one cell. *)
Lemma same_cell (lo hi M top : nat) back along : (lo <= hi)%nat -> 0 < back < 1 -> 0 < along < 1 ->
  point_of (cell_of (clamp lo hi (M - (top - back)))) along == clamp lo hi (M - (top - along)).
Proof.
  intros Hwide Hback Halong. lift (lo <= hi)%nat.
  destruct (le_lt_dec (lo + top) M); [destruct (le_lt_dec (hi + top) M)|].
  - lift (hi + top <= M)%nat. rewrite (point_of_count hi); split_extremes; lra.
  - lift (lo + top <= M)%nat. lift (M + 1 <= hi + top)%nat.
    rewrite (point_of_inner (M - top)); rewrite count_sub by lia; split_extremes; lra.
  - lift (M + 1 <= lo + top)%nat. rewrite (point_of_count lo); split_extremes; lra.
Qed.

(** The mean of g over the cell that holds x. *)
Definition cell_mean (n : nat) (g : Q -> Q) (x : Q) : Q :=
  E (unit_interval n) (fun along => g (point_of (cell_of x) along)).

#[export] Instance cell_mean_proper n g : Proper (Qeq ==> Qeq) (cell_mean n g).
Proof. intros x y H. unfold cell_mean. now rewrite (cell_of_proper x y H). Qed.

Section Cells.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation X w := (fractional_X bids w M).

  Lemma fractional_run_is_distribution n : (1 <= n)%nat -> is_distribution (fractional_run n bids M).
  Proof. intros. now apply image_is_distribution, real_waits_is_distribution. Qed.

  Lemma possible_fractional_run n x :
    (1 <= n)%nat -> possible (fractional_run n bids M) x -> 0 <= x /\ x <= M /\ x <= b K.
  Proof.
    intros Hn (w & Hw%real_waits_in_order & ->)%possible_image; [now apply fractional_X_bounds|assumption].
  Qed.

  (** What happens between two peaks depends on one wait alone. *)
  Lemma E_up_to_next_peak n g i : (1 <= n)%nat -> Proper (Qeq ==> Qeq) g -> (i < K)%nat ->
    E (real_waits n bids) (fun w => g (Qmin (X w) (b (i + 1)))) + g (b i)
    == E (real_waits n bids) (fun w => g (Qmin (X w) (b i)))
       + E (real_waits n bids) (fun w => g (clamp (b i) (b (i + 1)) (M - wait w i))).
  Proof.
    intros Hn Hg Hi.
    rewrite <- (E_constant (real_waits n bids) (g (b i))), <- !E_add by now apply real_waits_is_distribution.
    apply E_ext. intros w Hw%real_waits_in_order; [|assumption].
    pose proof (past_the_peak bids valid M w Hw i Hi). pose proof (before_the_peak bids valid M w Hw i Hi).
    pose proof (b_increasing bids valid i (i + 1) ltac:(lia)) as ?%count_lt.
    destruct (Qlt_le_dec (b i) (X w)); [rewrite Qplus_comm|];
      (apply Qplus_comp; apply Hg; split_extremes; lra).
  Qed.

  Section Spread.
    Variables (n : nat) (g : Q -> Q).
    Hypothesis some_parts : (1 <= n)%nat.
    Hypothesis respects_equality : Proper (Qeq ==> Qeq) g.

    Lemma cell_mean_of_count (k : nat) x : x == k -> cell_mean n g x == g x.
    Proof.
      intros Hx. rewrite <- (E_constant (unit_interval n) (g x)) by now apply unit_interval_is_distribution.
      apply E_ext. intros along _. now rewrite (point_of_count k), Hx.
    Qed.

    Lemma spread_between_peaks i : (i < K)%nat ->
      E (real_waits n bids) (fun w => g (clamp (b i) (b (i + 1)) (M - wait w i)))
      == E (real_waits 1 bids) (fun w => cell_mean n g (clamp (b i) (b (i + 1)) (M - wait w i))).
    Proof.
      intros Hi. set (between := clamp _ _). destruct (Nat.eq_dec i 0) as [->|].
      - cbn [wait nth]. rewrite !E_constant by now apply real_waits_is_distribution.
        symmetry. apply (cell_mean_of_count (Nat.min M (b 1))). subst between.
        pose proof (count_nonneg M). change (of_count (b 0)) with 0. cbn [Nat.add].
        destruct (Nat.min_spec M (b 1)) as [[?%count_lt ->]|[?%count_le ->]]; split_extremes; lra.
      - pose proof (D_pos bids valid i ltac:(lia)).
        rewrite (E_real_wait n some_parts bids (fun t => g (between (M - t)))) by assumption.
        rewrite (E_real_wait 1 (le_n 1) bids (fun t => cell_mean n g (between (M - t)))) by assumption.
        apply Qmult_comp; [|reflexivity]. apply total_ext. intros top _.
        rewrite <- (E_constant (unit_interval 1) (E (unit_interval n) _))
          by now apply unit_interval_is_distribution.
        apply E_ext. intros back ?%possible_unit_interval; [|trivial].
        apply E_ext. intros along ?%possible_unit_interval; [|trivial].
        symmetry. apply respects_equality, same_cell; trivial. apply b_monotone; trivial; lia.
    Qed.

    Lemma spread_up_to_peak i : (i <= K)%nat ->
      E (real_waits n bids) (fun w => g (Qmin (X w) (b i)))
      == E (real_waits 1 bids) (fun w => cell_mean n g (Qmin (X w) (b i))).
    Proof.
      induction i as [|i IH]; intros Hi.
      - assert (Hstart : forall m h, (1 <= m)%nat -> Proper (Qeq ==> Qeq) h ->
                  E (real_waits m bids) (fun w => h (Qmin (X w) (b 0))) == h 0).
        { intros m h Hm Hh. rewrite <- (E_constant _ (h 0) (real_waits_is_distribution m Hm bids)).
          apply E_ext. intros w Hw%real_waits_in_order; [|assumption].
          now apply Hh, Q.min_r, fractional_X_bounds. }
        rewrite !Hstart by (trivial; apply cell_mean_proper). symmetry. now apply (cell_mean_of_count 0).
      - rewrite <- Nat.add_1_r. specialize (IH ltac:(lia)).
        pose proof (E_up_to_next_peak n g i some_parts respects_equality Hi).
        pose proof (E_up_to_next_peak 1 _ i (le_n 1) (cell_mean_proper n g) Hi).
        pose proof (spread_between_peaks i Hi). pose proof (cell_mean_of_count (b i) _ (Qeq_refl _)). lra.
    Qed.

    Lemma spread_over_cells : E (fractional_run n bids M) g == E (fractional_run 1 bids M) (cell_mean n g).
    Proof.
      assert (Hcap : forall m h, (1 <= m)%nat -> Proper (Qeq ==> Qeq) h ->
                E (fractional_run m bids M) h == E (real_waits m bids) (fun w => h (Qmin (X w) (b K)))).
      { intros m h Hm Hh. unfold fractional_run. rewrite E_image.
        apply E_ext. intros w Hw%real_waits_in_order; [|assumption].
        symmetry. now apply Hh, Q.min_l, fractional_X_bounds. }
      rewrite !Hcap by (trivial; apply cell_mean_proper). now apply spread_up_to_peak.
    Qed.

    Theorem law_by_cells :
      E (fractional_run n bids M) g
      == E (fractional_law bids M) (fun cell => E (unit_interval n) (fun along => g (point_of cell along))).
    Proof. unfold fractional_law. now rewrite E_image, spread_over_cells. Qed.
  End Spread.

  (** ** Independence of n *)

  Definition affine_in_cells (g : Q -> Q) : Prop :=
    Proper (Qeq ==> Qeq) g
    /\ forall k : nat, exists c slope, forall x, k < x < k + 1 -> g x == c + slope * x.

  Variable n : nat.
  Hypothesis some_parts : (1 <= n)%nat.

  Lemma one_part_is_exact g :
    affine_in_cells g -> E (fractional_run n bids M) g == E (fractional_run 1 bids M) g.
  Proof.
    intros [Hg Haffine]. rewrite (spread_over_cells n g), (spread_over_cells 1 g) by trivial.
    apply E_ext. intros x [Hx _]%possible_fractional_run; [|trivial].
    destruct (count_or_inner x Hx) as (k & [Hk|Hk]); [now rewrite !(cell_mean_of_count _ g) by eauto|].
    destruct (Haffine k) as (c & slope & Hline). unfold cell_mean.
    now rewrite !(E_unit_interval _) with (c := c + slope * k) (slope := slope)
      by (trivial; intros; rewrite (point_of_inner k), Hline by lra; ring).
  Qed.

  Lemma revenue_is_affine : affine_in_cells (fractional_revenue bids).
  Proof.
    unfold fractional_revenue. split; [intros x y H; now rewrite (ceiling_proper x y H), H|].
    intros k. exists 0, (u bids (S k)). intros x Hx.
    rewrite (ceiling_is (S k)) by (rewrite count_succ; lra). ring.
  Qed.

  Theorem ALG_by_any_parts : fractional_ALG bids M == E (fractional_run n bids M) (fractional_revenue bids).
  Proof. symmetry. apply one_part_is_exact, revenue_is_affine. Qed.

  Theorem events_by_any_parts (c : nat) event : In event [less_than c; equal_to c; more_than c] ->
    Pr (fractional_run n bids M) event == Pr (fractional_run 1 bids M) event
    /\ E_given (fractional_run n bids M) (fun x => x) event
       == E_given (fractional_run 1 bids M) (fun x => x) event.
  Proof.
    intros Hevent.
    assert (Hproper : forall x y, x == y -> event x = event y).
    { intros x y H.
      destruct Hevent as [<-|[<-|[<-|[]]]]; unfold less_than, equal_to, more_than; now rewrite H. }
    assert (Hsteady : forall (k : nat) x, k < x < k + 1 -> event x = event (k + (1 # 2))).
    { intros k x Hx. destruct (le_lt_dec c k); [lift (c <= k)%nat|lift (k + 1 <= c)%nat];
        destruct Hevent as [<-|[<-|[<-|[]]]]; unfold less_than, equal_to, more_than;
        split_tests; trivial; lra. }
    assert (Hexact : forall g level slope, (forall x, g x == level + slope * x) ->
              E_on (fractional_run n bids M) g event == E_on (fractional_run 1 bids M) g event).
    { intros g level slope Hg. apply one_part_is_exact. split.
      - intros x y H. rewrite (Hproper x y H). destruct (event y); [now rewrite !Hg, H|reflexivity].
      - intros k. destruct (event (k + (1 # 2))) eqn:Hk; [exists level, slope|exists 0, 0];
          intros x ->%Hsteady; rewrite Hk; [apply Hg|ring]. }
    unfold E_given, Pr. now rewrite (Hexact (fun _ => 1) 1 0), (Hexact (fun x => x) 0 1) by (intros; ring).
  Qed.

  Theorem mean_by_any_parts :
    E (fractional_run n bids M) (fun x => x) == E (fractional_run 1 bids M) (fun x => x).
  Proof. apply one_part_is_exact. split; [now intros x y|]. exists 0, 1. intros. ring. Qed.
End Cells.
