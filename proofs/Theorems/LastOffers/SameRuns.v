(** The run up to a record of f does not depend on f beyond it: every earlier
    peak has recovered by then. *)

From Peakwait Require Export Theorems.Coupling.
Local Open Scope nat_scope.

(** Both lists have an i-th climb, which starts at the same point after the same gaps. *)
Definition in_step (bids others : list Q) (i : nat) : Prop :=
  1 <= i <= K bids /\ i <= K others /\ a bids i = a others i /\ D bids (i - 1) = D others (i - 1).

Section One_way.
  Variables (bids others : list Q) (L : nat).
  Hypotheses (valid : sorted_positive bids) (others_valid : sorted_positive others).
  Hypothesis same_curve : forall l, l <= L -> (f bids l == f others l)%Q.

  Lemma same_peak i : in_step bids others i -> b bids i < L -> b others i = b bids i.
  Proof.
    intros (Hi & Hother & Hstart & _) Hearly.
    destruct (climb_at bids valid i Hi) as (? & _ & Hfall & Hrise).
    destruct (climb_at others others_valid i) as (? & _ & Hfall' & Hrise'); [lia|].
    destruct (lt_eq_lt_dec (b others i) (b bids i)) as [[|]|]; [exfalso|assumption|exfalso].
    - specialize (Hrise (b others i) ltac:(lia)). rewrite !same_curve in Hrise by lia. lra.
    - specialize (Hrise' (b bids i) ltac:(lia)). rewrite !same_curve in Hfall by lia. lra.
  Qed.

  Hypothesis record : is_record bids L.

  Lemma recovers i : 1 <= i <= K bids -> b bids i < L -> i < K bids /\ a bids (i + 1) <= L.
  Proof.
    intros Hi Hearly. destruct (critical_at bids valid i Hi) as (_ & Hvalley & Hlast).
    pose proof (record (b bids i) ltac:(lia)). destruct (Nat.eq_dec i (K bids)) as [Hend|].
    - specialize (Hlast Hend L Hearly). lra.
    - destruct Hvalley as (_ & _ & Hlow); [lia|]. split; [lia|]. apply Nat.nlt_ge. intros Hlate.
      specialize (Hlow L ltac:(lia)). lra.
  Qed.
End One_way.

Lemma bind_ext {A B} (d : dist A) (next other : A -> dist B) :
  (forall w x, In (w, x) d -> next x = other x) -> bind d next = bind d other.
Proof.
  intros H. unfold bind. rewrite !flat_map_concat_map. f_equal. apply map_ext_in.
  intros [w x] Hx. simpl. now rewrite (H w).
Qed.

Section Runs.
  Variables (bids others : list Q) (L : nat).
  Hypotheses (valid : sorted_positive bids) (others_valid : sorted_positive others).
  Hypothesis same_curve : forall l, l <= L -> (f bids l == f others l)%Q.
  Hypothesis record : is_record bids L.

  Notation in_step := (in_step bids others).

  Lemma still_in_step i : in_step i -> b bids i < L -> in_step (i + 1).
  Proof.
    intros Hstep Hearly.
    pose proof (same_peak bids others L valid others_valid same_curve i Hstep Hearly) as Hb.
    destruct Hstep as (Hi & Hother & _ & HD). destruct (recovers bids L valid record i Hi Hearly) as [HK Ha].
    destruct (recovers others L others_valid) with (i := i) as [HK' Ha']; [|lia..|].
    { intros l Hl. rewrite <- !same_curve by lia. now apply record. }
    assert (Hnext : a bids (i + 1) = a others (i + 1)).
    { destruct (valley_at bids valid i) as (? & Hback & Hlow); [lia|].
      destruct (valley_at others others_valid i) as (? & Hback' & Hlow'); [lia|]. rewrite Hb in *.
      destruct (lt_eq_lt_dec (a bids (i + 1)) (a others (i + 1))) as [[|]|]; [exfalso|assumption|exfalso].
      - specialize (Hlow' (a bids (i + 1)) ltac:(lia)). rewrite !same_curve in Hback by lia. lra.
      - specialize (Hlow (a others (i + 1)) ltac:(lia)). rewrite !same_curve in Hlow by lia. lra. }
    unfold SameRuns.in_step. rewrite Nat.add_sub, (D_step bids i), (D_step others i); lia.
  Qed.

  Lemma same_test i x : in_step i -> x < L -> (x =? b others i) = (x =? b bids i).
  Proof.
    intros Hstep Hx. pose proof (same_peak bids others L valid others_valid same_curve i Hstep).
    pose proof (same_peak others bids L others_valid valid (fun l Hl => Qeq_sym _ _ (same_curve l Hl)) i).
    unfold SameRuns.in_step in *. split_tests; trivial; lia.
  Qed.

  Lemma same_arrival s : in_step (phase s) -> X s + 1 < L -> next_copy others s = next_copy bids s.
  Proof.
    intros Hstep Hearly. unfold next_copy, arrive, draws, step. rewrite same_test by assumption.
    destruct (STATE s); trivial. destruct (Nat.eqb_spec (X s + 1) (b bids (phase s))); trivial.
    destruct (still_in_step _ Hstep) as (? & ? & _ & HD); [lia|]. rewrite Nat.add_sub in HD.
    destruct Hstep as (_ & _ & _ & Hbefore). unfold next_wait.
    now rewrite HD, Hbefore, (proj2 (Nat.ltb_lt _ (K bids))), (proj2 (Nat.ltb_lt _ (K others))) by lia.
  Qed.

  Lemma same_runs_from m : forall s, in_step (phase s) -> X s + m < L ->
    run_from (K others) (b others) (D others) s m = run_from (K bids) (b bids) (D bids) s m.
  Proof.
    induction m as [|m IH]; intros s Hstep Hearly; [reflexivity|]. cbn [run_from].
    fold (next_copy others) (next_copy bids). rewrite same_arrival by (trivial; lia).
    apply bind_ext. intros w next Hnext.
    assert (exists t, next = step (K bids) (b bids) s t) as [t ->].
    { unfold next_copy, arrive in Hnext. destruct (draws _ _ s).
      - apply in_bind in Hnext as (? & t & ? & _ & [[= _ <-]|[]] & _). eauto.
      - destruct Hnext as [[= _ <-]|[]]. eauto. }
    apply IH; unfold step; destruct (STATE s); split_tests; cbn [phase X]; trivial; try lia;
      apply still_in_step; trivial; lia.
  Qed.

  Theorem same_runs m : m < L -> run others m = run bids m.
  Proof.
    intros Hm. pose proof (same_curve 1 ltac:(lia)) as Hfirst.
    assert (Hempty : bids = [] <-> others = []).
    { pose proof (f_pos bids valid 1). pose proof (f_pos others others_valid 1).
      destruct bids, others; try easy; exfalso; change (f [] 1) with (1 * 0)%Q in *; cbn [length] in *;
        [specialize (H0 ltac:(lia))|specialize (H ltac:(lia))]; lra. }
    pose proof (no_peaks bids valid) as HK. pose proof (no_peaks others others_valid) as HK'.
    unfold run, start. destruct (Nat.eqb_spec (K bids) 0) as [Hnone|Hsome].
    - replace others with bids by (transitivity (@nil Q); [|symmetry]; tauto). now rewrite Hnone.
    - destruct (Nat.eqb_spec (K others) 0); [tauto|]. apply same_runs_from; [|assumption].
      unfold SameRuns.in_step. cbn [phase]. rewrite !a_first by tauto. split_all; trivial; lia.
  Qed.
End Runs.
