(** The ratio 1/2 rests only on the order of the values of f, and so holds for
    values in any ordered field. *)

From Coq Require Import Ring Setoid.
From Peakwait Require Export Model.RealValues Theorems.Introduction.
From Peakwait Require Import Theorems.Revenue.Demand.
From Peakwait Require Theorems.Chains.

(** ** What the cases show, without the prices *)

Section Shares.
  Variables (bids : list Q) (M : nat).
  Hypotheses (valid : sorted_positive bids) (some_bid : bids <> []) (some_copy : (1 <= M)%nat).

  Notation final := (run bids M).

  (** A run that sells x has the share x / level x of a value that is at least OPT. *)
  Definition gives_half (level : nat -> nat) : Prop :=
    (forall s, possible final s ->
       (X s <= level (X s) <= length bids)%nat /\ OPT bids M <= f bids (level (X s)))
    /\ 1 / 2 <= E final (fun s => X s / level (X s)).

  Lemma one_level (l : nat) : (1 <= l <= length bids)%nat -> (M <= l \/ b bids (K bids) <= l)%nat ->
    OPT bids M == f bids l -> l / 2 <= E final X -> exists level, gives_half level.
  Proof.
    intros Hl Hcovers HOPT Hmean. exists (fun _ => l). split.
    - intros s ?%X_bounds; [split; [lia|lra]|assumption].
    - lift (1 <= l)%nat. unfold Qdiv at 2. rewrite E_times. apply Qle_shift_div_l; halves; lra.
  Qed.

  Lemma valley_shares i : (1 <= i < K bids)%nat ->
    ratio_bound final (b bids i) (a bids (i + 1)) == E final (fun s => X s / valley_level bids i (X s)).
  Proof.
    intros Hi. pose proof (b_bounds bids valid i). lift (1 <= b bids i)%nat.
    unfold ratio_bound. rewrite !Pr_times_E_given by apply run_has_total_weight_one.
    unfold Pr, E_on, Qdiv. rewrite <- !E_times, <- !E_add. apply E_ext. intros s _.
    unfold valley_level, X_below, X_equals, X_above. split_tests; try lia; try ring.
    replace (X s) with (b bids i) by lia. rewrite Qmult_inv_r; lra.
  Qed.

  Lemma some_levels_give_half : exists level, gives_half level.
  Proof.
    assert (HK : K bids <> 0%nat) by now rewrite no_peaks.
    destruct (supply_cases bids M) as [HM|[HM|(i & Hi & HM)]].
    - pose proof (b_bounds bids valid 1). apply (one_level M); try lia; [now apply OPT_first|].
      rewrite (E_first bids valid M of_count HM). pose proof (count_nonneg M). halves. lra.
    - pose proof (b_bounds bids valid (K bids)).
      apply (one_level (b bids (K bids))); try lia; [apply OPT_last|apply last_mean]; trivial; lia.
    - pose proof (b_bounds bids valid (i + 1)). pose proof (interleaved bids valid i).
      destruct (le_lt_dec (a bids (i + 1)) M).
      + apply (one_level M); try lia;
          [apply (OPT_on_climb bids valid (i + 1))|apply (case_2_mean bids valid M i)]; lia.
      + pose proof (OPT_in_valley bids valid i M Hi ltac:(lia)). exists (valley_level bids i). split.
        * intros s ?%X_bounds; [|assumption]. destruct (valley_at bids valid i Hi) as (_ & ? & _).
          unfold valley_level. split_tests; (split; [lia|lra]).
        * rewrite <- valley_shares by assumption. apply case_1_bound; trivial; lia.
  Qed.
End Shares.

(** ** Bids for any order of the values *)

(** A curve that is nearly level is sub-linear. *)
Lemma bids_with_ranks (rank : nat -> nat) horizon : (forall n, rank n <= horizon)%nat ->
  exists bids, sorted_positive bids /\ length bids = horizon
    /\ forall l, (1 <= l <= horizon)%nat -> f bids l == horizon * horizon + rank l.
Proof.
  intros Hrank. pose (bid (n : nat) := (horizon * horizon + rank n) / n). exists (map bid (seq 1 horizon)).
  split_all; [split|now rewrite map_length, seq_length|].
  - enough (H : forall size first, (1 <= first)%nat -> (first + size <= S horizon)%nat ->
                non_increasing (map bid (seq first size))) by now apply H.
    induction size as [|size IH]; intros n Hn Hend; constructor; [apply IH; lia|]. destruct size; constructor.
    lift (1 <= n)%nat. lift (n <= horizon)%nat. pose proof (proj1 (count_le _ _) (Hrank (S n))).
    pose proof (count_nonneg (rank n)). pose proof (count_nonneg (rank (S n))). pose proof (count_succ n).
    assert (n * rank (S n) <= horizon * horizon) by nra.
    unfold bid. apply Qle_shift_div_l; [lra|]. unfold Qdiv.
    rewrite <- Qmult_assoc, (Qmult_comm (/ _)), Qmult_assoc.
    apply Qle_shift_div_r; [lra|]. rewrite count_succ. nra.
  - apply Forall_map, Forall_forall. intros n ?%in_seq. lift (1 <= n)%nat. lift (1 <= horizon)%nat.
    pose proof (count_nonneg (rank n)). apply Qlt_shift_div_l; nra.
  - intros l Hl. lift (1 <= l)%nat. destruct l as [|j]; [lia|]. unfold f, u. cbn [nth].
    rewrite (nth_indep _ 0 (bid 0%nat)), map_nth, seq_nth by (rewrite ?map_length, ?seq_length; lia).
    unfold bid. change (1 + j)%nat with (S j). field. lra.
Qed.

Lemma filter_length_strict {A} (test other : A -> bool) l x : (forall y, test y = true -> other y = true) ->
  In x l -> test x = false -> other x = true -> (length (filter test l) < length (filter other l))%nat.
Proof.
  intros Hweaker (front & back & ->)%in_split Hout Hin. rewrite !filter_app, !app_length.
  simpl. rewrite Hout, Hin.
  pose proof (fun l => filter_length_monotone test other l (fun y _ => Hweaker y)) as Hmore.
  pose proof (Hmore front). pose proof (Hmore back). simpl. lia.
Qed.

Theorem stand_in_exists (F : ordered_field) (g : nat -> F) (compare : nat -> nat -> bool) horizon :
  (forall k l, compare k l = true <-> (g k <= g l)%F) -> exists bids, stands_for F g horizon bids.
Proof.
  intros Hcompare. pose (rank l := length (filter (fun k => compare k l) (seq 1 horizon))).
  assert (Htrans : forall k l, (g k <= g l)%F -> forall j, compare j k = true -> compare j l = true).
  { intros k l ? j. rewrite !Hcompare. eauto using order_transitive. }
  destruct (bids_with_ranks rank horizon) as (bids & Hvalid & Hlength & Hcurve).
  { intros l. unfold rank. rewrite <- (seq_length horizon 1) at 2. clear.
    induction (seq 1 horizon) as [|k rest IH]; simpl; [|destruct (compare k l); simpl]; lia. }
  exists bids. split; [assumption|]. split; [assumption|]. intros k l Hk Hl.
  rewrite !Hcurve, Qplus_le_r, <- count_le by assumption. split.
  - intros Hrank. destruct (compare k l) eqn:Hkl; [now apply Hcompare|].
    destruct (order_total F (g k) (g l)) as [|Hlk]; [assumption|]. enough (rank l < rank k)%nat by lia.
    apply (filter_length_strict _ _ _ k); [now apply Htrans|apply in_seq; lia|assumption|].
    apply Hcompare. now destruct (order_total F (g k) (g k)).
  - intros Hkl. apply filter_length_monotone. intros j _. now apply Htrans.
Qed.

(** ** The ratio *)

Section Field.
  Variables (F : ordered_field) (of_Q : Q -> F).
  Hypothesis embedding : embeds F of_Q.

  Local Instance equivalence : Equivalence (equal F) := equal_equivalence F.
  Local Instance order_proper : Proper (equal F ==> equal F ==> iff) (at_most F) := order_respects_equal F.
  Local Instance add_proper : Proper (equal F ==> equal F ==> equal F) (add F) :=
    Radd_ext (ring_respects_equal F).
  Local Instance mul_proper : Proper (equal F ==> equal F ==> equal F) (mul F) :=
    Rmul_ext (ring_respects_equal F).
  Add Ring laws : (F_R (field_laws F)) (setoid equivalence (ring_respects_equal F)).

  Local Instance order_preorder : PreOrder (at_most F).
  Proof. split; [intros x; now destruct (order_total F x x)|exact (order_transitive F)]. Qed.

  Local Instance of_Q_proper : Proper (Qeq ==> equal F) of_Q.
  Proof. intros x y H. apply order_antisymmetric; apply embedding; lra. Qed.

  Lemma keeps_zero : (of_Q 0%Q == 0)%F.
  Proof.
    transitivity (of_Q 0%Q + of_Q 0%Q - of_Q 0%Q)%F; [ring|].
    transitivity (of_Q 0%Q + of_Q 0%Q + opp F (of_Q 0%Q))%F; [ring|].
    rewrite <- (keeps_sums _ _ embedding). change (0 + 0) with 0. ring.
  Qed.

  Lemma times_weight w (x y : F) : 0 <= w -> (x <= y -> of_Q w * x <= of_Q w * y)%F.
  Proof.
    intros Hw%embedding Hxy%Chains.sub_nonneg. rewrite keeps_zero in Hw.
    apply (Chains.le_by_slack F (of_Q w * (y - x))%F); [ring|now apply order_mul].
  Qed.

  Lemma mean_at_least {A} (d : dist A) share (g : A -> F) whole : is_distribution d ->
    (forall x, possible d x -> (of_Q (share x) * whole <= g x)%F) ->
    (of_Q (E d share) * whole <= mean_in F of_Q d g)%F.
  Proof.
    intros [Hweights _]. induction d as [|[w x] d IH]; intros Hshare; cbn [mean_in fold_right fst snd].
    - change (E [] share) with 0. rewrite keeps_zero. apply (Chains.le_by_slack F 0%F); [ring|reflexivity].
    - fold (mean_in F of_Q d g). rewrite E_cons, (keeps_sums _ _ embedding), (keeps_products _ _ embedding).
      apply (Chains.le_by_slack F ((of_Q w * g x - of_Q w * (of_Q (share x) * whole))
                                   + (mean_in F of_Q d g - of_Q (E d share) * whole))%F); [ring|].
      apply Chains.add_nonneg; apply Chains.sub_nonneg.
      + destruct (Qeq_dec w 0) as [->|].
        * rewrite keeps_zero. apply (Chains.le_by_slack F 0%F); [ring|reflexivity].
        * apply times_weight; [apply (Hweights w x); now left|]. apply Hshare. exists w. simpl. auto.
      + apply IH; [intros; eapply Hweights; right; eassumption|].
        intros y (v & ? & ?). apply Hshare. exists v. simpl. auto.
  Qed.

  Variable g : nat -> F.
  Hypothesis is_sublinear : sublinear_in F of_Q g.

  Lemma share_of_later (x l : nat) : (x <= l)%nat -> (of_Q (x / l)%Q * g l <= g x)%F.
  Proof.
    intros Hl. destruct (Nat.eq_dec x 0) as [->|].
    { setoid_replace (0%nat / l) with 0 by apply Qmult_0_l. rewrite keeps_zero.
      apply (Chains.le_by_slack F (g 0%nat)); [ring|apply is_sublinear]. }
    assert (Haverage : (of_Q (1 / l)%Q * g l <= of_Q (1 / x)%Q * g x)%F).
    { induction Hl as [|l ? IH]; [reflexivity|]. etransitivity; [apply is_sublinear; lia|exact IH]. }
    apply (times_weight x _ _ (count_nonneg x)) in Haverage.
    rewrite !(Rmul_assoc (F_R (field_laws F))), <- !(keeps_products _ _ embedding) in Haverage.
    lift (1 <= x)%nat.
    rewrite (of_Q_proper (x * (1 / x)) 1), (of_Q_proper (x * (1 / l)) (x / l)) in Haverage
      by (unfold Qdiv; rewrite Qmult_1_l, ?Qmult_inv_r; lra).
    now rewrite (keeps_one _ _ embedding), (Rmul_1_l (F_R (field_laws F))) in Haverage.
  Qed.

  Theorem half_in_any_field horizon bids m best : stands_for F g horizon bids ->
    (1 <= best <= m)%nat -> (m <= horizon)%nat ->
    (of_Q (1 / 2)%Q * g best <= mean_in F of_Q (run bids m) (fun s => g (X s)))%F.
  Proof.
    intros (Hvalid & Hlength & Horder) Hbest Hm.
    destruct (some_levels_give_half bids m Hvalid) as (level & Hlevel & Hhalf);
      [intros ->; simpl in Hlength; lia|lia|].
    set (share := E _ _) in Hhalf. transitivity (of_Q share * g best)%F.
    - apply (Chains.le_by_slack F ((of_Q share - of_Q (1 / 2)%Q) * g best)%F); [ring|].
      apply order_mul; [now apply Chains.sub_nonneg, embedding|apply is_sublinear].
    - apply mean_at_least; [apply run_has_total_weight_one|]. intros s [Hrange HOPT]%Hlevel.
      etransitivity; [|apply share_of_later, Hrange].
      apply times_weight; [apply div_nonneg; apply count_nonneg|].
      rewrite <- (f_at_most_OPT bids m best Hbest) in HOPT. pose proof (f_pos bids Hvalid best ltac:(lia)).
      pose proof (positive_sale bids (level (X s)) ltac:(lra)). apply Horder; trivial; lia.
  Qed.
End Field.
