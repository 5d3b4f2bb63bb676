(** Lemma L: half of OPT is earned even if each run is charged only a price
    that many bids reach. The revenue theorem needs this in place of the
    Appendix's bound on each run. *)

From Peakwait Require Export Theorems.Cases.

Lemma count_prefix (test : Q -> bool) xs : forall l,
  (l <= length xs)%nat -> (forall j, (j < l)%nat -> test (nth j xs 0) = true) ->
  (l <= length (filter test xs))%nat.
Proof.
  induction xs as [|x xs IH]; intros [|l] Hl Htest; simpl in Hl; try lia.
  pose proof (Htest 0%nat ltac:(lia)) as Hx. simpl in Hx |- *. rewrite Hx.
  apply le_n_S, IH; [lia|]. intros j Hj. apply (Htest (S j)). lia.
Qed.

Section LemmaL.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.
  Hypothesis some_bid : bids <> [].
  Hypothesis some_copy : (1 <= M)%nat.

  Notation u := (u bids).
  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation OPT := (OPT bids M).
  Notation final := (run bids M).

  Lemma many_bids_reach l : (1 <= l <= length bids)%nat -> f l <= u l * bids_at_least bids (u l).
  Proof.
    intros Hl. assert (H : (l <= bids_at_least bids (u l))%nat).
    { apply count_prefix; [lia|]. intros j Hj. apply Qle_bool_iff, (u_antitone bids valid (S j)). lia. }
    apply count_le in H. pose proof (u_nonneg bids valid l). unfold Bids.f. nra.
  Qed.

  (** The levels that the case analysis charges are already good enough. *)
  Lemma good_levels : exists level : nat -> nat,
    (forall s, possible final s -> (X s <= level (X s) <= length bids)%nat /\ OPT <= f (level (X s)))
    /\ OPT / 2 <= charged bids M level.
  Proof.
    assert (HK : K <> 0%nat) by now rewrite no_peaks.
    assert (flat : forall l : nat, (l <= length bids)%nat -> (M <= l \/ b K <= l)%nat ->
              OPT == f l -> l / 2 <= E final X -> exists level : nat -> nat,
              (forall s, possible final s ->
                 (X s <= level (X s) <= length bids)%nat /\ OPT <= f (level (X s)))
              /\ OPT / 2 <= charged bids M level).
    { intros l Hl Hcovers HOPT Hmean. exists (fun _ => l). split.
      - intros s ?%X_bounds; [split; [lia|lra]|assumption].
      - rewrite HOPT. now apply charged_flat. }
    destruct (supply_cases bids M) as [HM|[HM|(i & Hi & HM)]].
    - pose proof (b_bounds bids valid 1). apply (flat M); try lia; [now apply OPT_first|].
      rewrite (E_first bids valid M of_count HM). pose proof (count_nonneg M). halves. lra.
    - pose proof (b_bounds bids valid K).
      apply (flat (b K)); try lia; [apply OPT_last|apply last_mean]; trivial; lia.
    - pose proof (b_bounds bids valid (i + 1)). pose proof (interleaved bids valid i).
      destruct (le_lt_dec (a (i + 1)) M).
      + apply (flat M); try lia;
          [apply (OPT_on_climb bids valid (i + 1))|apply (case_2_mean bids valid M i)]; lia.
      + pose proof (OPT_in_valley bids valid i M Hi ltac:(lia)) as HOPT.
        exists (valley_level bids i). split.
        * intros s ?%X_bounds; [|assumption]. destruct (valley_at bids valid i Hi) as (_ & ? & _).
          unfold valley_level. split_tests; (split; [lia|lra]).
        * rewrite <- charged_in_valley, HOPT by assumption.
          pose proof (case_1_bound bids valid M i Hi ltac:(lia)).
          pose proof (f_nonneg bids valid (b i)). halves. nra.
  Qed.

  Theorem lemma_l_holds : exists q : nat -> Q,
    (forall s, possible final s ->
       In (q (X s)) bids /\ q (X s) <= u (X s) /\ OPT <= q (X s) * bids_at_least bids (q (X s)))
    /\ OPT / 2 <= E final (fun s => X s * q (X s)).
  Proof.
    destruct good_levels as (level & Hlevel & Hhalf). exists (fun x => u (level x)).
    split; [|exact Hhalf]. intros s Hs. destruct (Hlevel s Hs) as [Hrange HOPT].
    assert (1 <= X s)%nat.
    { apply run_outcome in Hs as (w & Hw & ->). apply X_positive; trivial.
      rewrite <- no_peaks in some_bid by assumption. lia. }
    split_all; [apply u_is_bid|apply u_antitone|rewrite HOPT; apply many_bids_reach]; trivial; lia.
  Qed.
End LemmaL.

(** With no bid or no copy OPT is 0, and the price 0 will do. *)
Theorem lemma_l_always bids : sorted_positive bids -> forall M, exists q : nat -> Q,
  (forall s, possible (run bids M) s ->
     q (X s) <= u bids (X s) /\ OPT bids M <= q (X s) * bids_at_least bids (q (X s))
     /\ (0 < OPT bids M -> In (q (X s)) bids))
  /\ OPT bids M / 2 <= E (run bids M) (fun s => X s * q (X s)).
Proof.
  intros valid M. destruct (Qeq_dec (OPT bids M) 0) as [Hzero|Hsome].
  - exists (fun _ => 0). split.
    + intros s _. pose proof (u_nonneg bids valid (X s)). split_all; lra.
    + rewrite Hzero, E_times. halves. lra.
  - destruct (lemma_l_holds bids valid M) as (q & Hprice & Hhalf).
    + rewrite <- no_peaks by assumption. now intros HK%(OPT_without_bids bids valid M).
    + destruct M; [now destruct Hsome|lia].
    + exists q. split; [|assumption]. intros s Hs%Hprice. tauto.
Qed.
