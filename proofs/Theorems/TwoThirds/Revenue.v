(** The ratio 2/3.

    At every record x <= M, the revenue R(x) of a sale cut off at x is at least
    psi(x / M) f(x). Rise carries that up a climb, Valley across a valley, and
    Flat into a valley in which the supply ends. *)

From Peakwait Require Export Theorems.Policy.Cutoff Theorems.TwoThirds.Potential.

(** Keeps rewriting from computing with the polygons. *)
Local Opaque G G_integral psi.

Section Revenue.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation K := (K bids).
  Notation u := (u bids).
  Notation f := (f bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation A := (A bids).
  Notation G := (G two_thirds_policy).
  Notation R := (cut_off_revenue two_thirds_policy bids M).
  Notation sells := (chance_to_sell two_thirds_policy bids M).

  Definition secured (x : nat) : Prop := psi (x / M) * f x <= R x.

  Lemma secured_first x : (1 <= x <= Nat.min M (b 1))%nat -> secured x.
  Proof.
    intros Hx. unfold secured. rewrite (R_first bids valid) by lia. lift (1 <= x)%nat. lift (x <= M)%nat.
    pose proof (psi_at_most_one (x / M) (proj1 (share_of x M ltac:(lra)))).
    pose proof (f_nonneg bids valid x). nra.
  Qed.

  Section One_phase.
    Variable i : nat.
    Hypothesis inner : (1 <= i < K)%nat.

    Notation beyond := (sales_beyond two_thirds_policy M (A i)).
    Notation price := (u (a (i + 1))).

    Let positive : 0 < A i := A_positive bids valid i inner.
    Let in_order : (b i < a (i + 1) <= b (i + 1))%nat := interleaved bids valid i (proj2 inner).

    Lemma secured_on_climb x : (a (i + 1) <= x < b (i + 1))%nat -> (x < M)%nat -> secured x -> secured (S x).
    Proof.
      intros Hx HM Hsecured. unfold secured in *. rewrite R_step.
      lift (a (i + 1) <= x)%nat. lift (S x <= M)%nat. pose proof (count_succ x) as Hnext.
      pose proof (A_bounds bids valid i inner).
      assert (Hgain : 0 <= f (S x) - f x <= u x).
      { destruct (climb_at bids valid (i + 1)) as (_ & _ & _ & Hclimb); [lia|].
        specialize (Hclimb x Hx). rewrite Nat.add_1_r in Hclimb. split; [lra|].
        pose proof (u_antitone bids valid x (S x) ltac:(lia)). unfold Bids.f. rewrite Hnext. nra. }
      assert (Hfalls : psi (S x / M) <= psi (x / M)).
      { apply psi_falls. split; [apply share_of|apply div_le_div]; lra. }
      assert (Hrise : S x * psi (S x / M) - x * psi (x / M) <= sells (S x)).
      { rewrite (sells_next bids valid M i) by lia. apply (rise_in_copies M (A i)); lra. }
      (* The claim is linear in the gain: [Hfalls] is one end of its range, and [Hrise] the other. *)
      set (before := psi (x / M)) in *. set (after := psi (S x / M)) in *. rewrite Hnext in Hrise at 1.
      assert (0 <= (before - after) * x * (u x - (f (S x) - f x))) by (repeat apply Qmult_le_0_compat; lra).
      assert (0 <= (sells (S x) - ((x + 1) * after - x * before)) * (f (S x) - f x))
        by (apply Qmult_le_0_compat; lra).
      change (f x) with (x * u x) in *. lra.
    Qed.

    (** In the valley every copy fetches at least the price of the recovery point. *)
    Lemma secured_into_valley y : (b i < y <= Nat.min M (a (i + 1)))%nat -> secured (b i) ->
      price * (crossing_from M (A i) (b i) - beyond y) <= R y.
    Proof.
      intros Hy Hsecured. unfold secured in Hsecured.
      rewrite <- (revenue_at_A bids valid i inner) in Hsecured.
      rewrite <- (R_at_one_price bids valid M i inner (b i) y (a (i + 1))) by lia.
      rewrite <- (revenue_at_A bids valid i inner). unfold crossing_from.
      pose proof (recovery_price_positive bids valid i inner). pose proof (A_bounds bids valid i inner).
      pose proof (sells_after_peak bids valid M i inner ltac:(lia)). cbn [scale_at two_thirds_policy] in *.
      assert (0 <= price * (A i - b i) * (G ((M - b i) / A i) - sells (S (b i))))
        by (repeat apply Qmult_le_0_compat; lra).
      lra.
    Qed.

    Lemma secured_across_valley : (a (i + 1) <= M)%nat -> secured (b i) -> secured (a (i + 1)).
    Proof.
      intros HM Hsecured. unfold secured. rewrite <- secured_into_valley by (assumption || lia).
      apply count_le in HM. destruct (A_bounds bids valid i inner) as [Hpeak Hrecovery].
      pose proof (valley_in_copies M (A i) positive (b i) Hpeak ltac:(lra)).
      pose proof (rise_in_copies M (A i) positive (A i) (a (i + 1)) ltac:(lra) HM).
      rewrite Qmult_comm. unfold Bids.f. rewrite (Qmult_comm _ price), <- Qmult_assoc.
      apply Qmult_le_l; [now apply recovery_price_positive|lra].
    Qed.

    Lemma supply_ends_in_valley : (b i < M < a (i + 1))%nat -> secured (b i) -> 2 / 3 * f (b i) <= R M.
    Proof.
      intros HM Hsecured. rewrite <- secured_into_valley, no_sales_beyond_supply by (assumption || lia).
      rewrite <- (revenue_at_A bids valid i inner), Qmult_assoc, (Qmult_comm _ price).
      apply Qmult_le_l; [now apply recovery_price_positive|].
      lift (b i <= M)%nat. pose proof (A_bounds bids valid i inner).
      pose proof (A_above_valley bids valid i inner M ltac:(lia)) as Hshort.
      pose proof (flat_in_copies M (A i) positive (b i) ltac:(lra) Hshort). lra.
    Qed.
  End One_phase.

  Theorem records_secured i : forall x,
    (1 <= i <= K)%nat -> (a i <= x <= b i)%nat -> (x <= M)%nat -> secured x.
  Proof.
    induction i as [|i IH]; intros x Hi [Hstart Htop] HM; [lia|].
    destruct (Nat.eq_dec i 0) as [->|]; [destruct (climb_at bids valid 1 Hi); apply secured_first; lia|].
    rewrite <- (Nat.add_1_r i) in *. induction Hstart as [|x Hstart IHx].
    - pose proof (interleaved bids valid i). destruct (climb_at bids valid i); [lia|].
      apply secured_across_valley; [| |apply IH]; lia.
    - apply (secured_on_climb i); [| | |apply IHx]; lia.
  Qed.

  Lemma two_thirds_of_record i x :
    (1 <= i <= K)%nat -> (a i <= x <= b i)%nat -> (x <= M)%nat -> 2 / 3 * f x <= R x.
  Proof.
    intros Hi Hx HM. rewrite <- (records_secured i x Hi Hx HM : _ <= _).
    destruct (climb_at bids valid i Hi). lift (1 <= x)%nat. apply count_le in HM.
    apply Qmult_le_compat_r; [apply psi_at_least_two_thirds, share_of; lra|now apply f_nonneg].
  Qed.

  Theorem two_thirds_competitive : 2 / 3 * OPT bids M <= two_thirds_ALG bids M.
  Proof.
    apply (ratio_from_records bids valid); [easy| |].
    - intros i x Hi. apply two_thirds_of_record. lia.
    - intros i Hi HM. destruct (climb_at bids valid i); [lia|].
      apply supply_ends_in_valley; [| |apply (records_secured i)]; lia.
  Qed.
End Revenue.
