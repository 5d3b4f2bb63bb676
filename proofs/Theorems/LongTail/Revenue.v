(** The ratio 17/25.

    At every record x <= M, the revenue R(x) of a sale cut off at x is at least
    psi(x / M) f(x). Climb carries that in one step from the peak with the widest
    gap to any later record, and Valley into a valley in which the supply ends. *)

From Coq Require Import Morphisms.
From Peakwait Require Export Theorems.Policy.Cutoff Theorems.LongTail.Inequalities.

Local Notation G := (G long_tail_policy).
Local Notation beyond := (sales_beyond long_tail_policy).

(** ** The two inequalities, in copies *)

Section In_copies.
  Variables M gap top : Q.
  Hypothesis positive : 0 < gap.
  Hypothesis within : 0 < top <= M.

  Let gap_share : 0 < gap / M.
  Proof. apply Qlt_shift_div_l; lra. Qed.

  Lemma shares_add : top / M + gap / M == (top + gap) / M.
  Proof. field. lra. Qed.

  Lemma carried_in_copies :
    M * carried (top / M) (gap / M)
    == (top + gap) * psi (top / M) - gap * G ((M - top) / gap) + beyond M gap top.
  Proof.
    unfold carried, sales_beyond.
    setoid_replace ((1 - top / M) / (gap / M)) with ((M - top) / gap) by (field; lra). field. lra.
  Qed.

  Lemma climb_in_copies y : top + gap <= y <= M ->
    y * psi (y / M) + beyond M gap y
    <= (top + gap) * psi (top / M) - gap * G ((M - top) / gap) + beyond M gap top.
  Proof.
    intros Hy. rewrite <- carried_in_copies.
    setoid_replace (y * psi (y / M) + beyond M gap y)
      with (M * (phi (y / M) + gap / M * G_integral long_tail_policy ((1 - y / M) / (gap / M)))).
    - apply Qmult_le_l; [lra|]. apply climb_holds; [now apply share_of|exact gap_share|].
      rewrite shares_add. split; [apply div_le_div|apply share_of]; lra.
    - setoid_replace ((1 - y / M) / (gap / M)) with ((M - y) / gap) by (field; lra).
      unfold psi, sales_beyond. field. lra.
  Qed.

  (** The claim is linear in the valley's own gap, so its two ends suffice. *)
  Lemma valley_in_copies own : 0 <= own <= gap -> M <= top + own ->
    (top + own) * (17 / 25) <= (top + own) * psi (top / M) - own * G ((M - top) / gap) + beyond M gap top.
  Proof.
    intros Hown HM. pose proof (share_of top M within) as Hshare.
    assert (Hwidest : (top + gap) * (17 / 25) <= M * carried (top / M) (gap / M)).
    { setoid_replace ((top + gap) * (17 / 25)) with (M * (17 / 25 * (top / M + gap / M))) by (field; lra).
      apply Qmult_le_l; [lra|]. apply carried_into_valley; trivial.
      rewrite shares_add. apply Qle_shift_div_l; lra. }
    rewrite carried_in_copies in Hwidest. destruct (psi_bounds _ Hshare) as [Hpsi _].
    assert (Hsales : 0 <= beyond M gap top).
    { apply Qmult_le_0_compat; [lra|]. apply I_bounds, div_nonneg; lra. }
    change (17 / 25) with (17 # 25) in *.
    destruct (Qlt_le_dec (psi (top / M) - (17 # 25)) (G ((M - top) / gap))); nra.
  Qed.
End In_copies.

(** Keeps rewriting from computing with the polygons. *)
Local Opaque Policy.G G_integral psi.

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
  Notation W := (W bids).
  Notation R := (cut_off_revenue long_tail_policy bids M).
  Notation sells := (chance_to_sell long_tail_policy bids M).

  Definition secured (x : nat) : Prop := psi (x / M) * f x <= R x.

  Lemma secured_first x : (1 <= x <= Nat.min M (b 1))%nat -> secured x.
  Proof.
    intros Hx. unfold secured. rewrite (R_first bids valid) by lia. lift (1 <= x)%nat. lift (x <= M)%nat.
    pose proof (psi_bounds _ (share_of x M ltac:(lra))). pose proof (f_nonneg bids valid x). nra.
  Qed.

  (** From peak j to y in phase i, at a price u_l no higher than that of j's recovery. *)
  Lemma R_from_peak j i y l : (1 <= j <= i)%nat -> (i < K)%nat -> W j == W i ->
    (b j < y <= Nat.min M (b (i + 1)))%nat -> (Nat.max y (a (j + 1)) <= l)%nat -> secured (b j) ->
    u l * (A j * psi (b j / M) - (A j - b j) * G ((M - b j) / W i) + beyond M (W i) (b j) - beyond M (W i) y)
    <= R y.
  Proof.
    intros Hj Hi Hsame Hy Hl Hsecured. assert (inner : (1 <= j < K)%nat) by lia. unfold secured in Hsecured.
    rewrite <- (R_at_one_price bids valid M i ltac:(lia) (b j) y l) by lia.
    pose proof (sells_after_peak bids valid M j inner ltac:(lia)) as Hleaves.
    cbn [scale_at long_tail_policy] in *. rewrite Hsame in Hleaves.
    pose proof (R_at_least_when_passed bids valid M (b j)) as Hpassed. set (p := sells (S (b j))) in *.
    pose proof (u_nonneg bids valid l). pose proof (A_bounds bids valid j inner).
    assert (Hprice : 0 <= A j * u l <= f (b j)).
    { rewrite <- (revenue_at_A bids valid j inner). pose proof (interleaved bids valid j).
      pose proof (u_antitone bids valid (a (j + 1)) l ltac:(lia)). split; nra. }
    assert (Hstays : (psi (b j / M) - p) * (A j * u l) <= R (b j) - p * f (b j)).
    { clear - Hsecured Hpassed Hprice. destruct (Qlt_le_dec p (psi (b j / M))); nra. }
    assert (0 <= u l * (A j - b j) * (G ((M - b j) / W i) - p)) by (repeat apply Qmult_le_0_compat; lra).
    lra.
  Qed.

  Theorem records_secured i : forall y, (i < K)%nat -> (a (i + 1) <= y <= b (i + 1))%nat -> (y <= M)%nat ->
    secured y.
  Proof.
    induction i as [i IH] using lt_wf_ind. intros y Hi Hy HM. pose proof (interleaved bids valid i Hi).
    destruct (Nat.eq_dec i 0) as [->|]; [apply secured_first; simpl in *; lia|].
    destruct (widest_peak bids valid i) as (j & Hj & Hgap); [lia|].
    pose proof (interleaved bids valid j ltac:(lia)). pose proof (b_monotone bids valid (j + 1) i).
    assert (Hafter : (a (j + 1) <= y)%nat) by (destruct (Nat.eq_dec j i) as [->|]; lia).
    unfold secured. rewrite <- (R_from_peak j i y y); try lia.
    - pose proof (A_bounds bids valid j ltac:(lia)). pose proof (W_positive bids valid i ltac:(lia)) as HW.
      apply count_le in Hafter, HM.
      pose proof (climb_in_copies M (W i) (b j) HW ltac:(lra) y ltac:(lra)) as Hclimb.
      setoid_replace (psi (y / M) * f y) with (y * psi (y / M) * u y) by (unfold Bids.f; ring).
      rewrite (Qmult_comm (u y)). apply Qmult_le_compat_r; [|now apply u_nonneg].
      setoid_replace (A j) with (b j + W i) by lra. lra.
    - pose proof (gap_at_most_W bids j ltac:(lia)). pose proof (W_monotone bids j i ltac:(lia)). lra.
    - destruct (climb_at bids valid j); [lia|]. apply (IH (j - 1)%nat); rewrite ?Nat.sub_add; lia.
  Qed.

  Lemma supply_ends_in_valley i : (1 <= i < K)%nat -> (b i < M < a (i + 1))%nat -> 17 / 25 * f (b i) <= R M.
  Proof.
    intros Hi HM. pose proof (interleaved bids valid i).
    rewrite <- (R_from_peak i i M (a (i + 1))); try (lia || lra).
    - rewrite no_sales_beyond_supply, <- (revenue_at_A bids valid i Hi), Qmult_assoc, (Qmult_comm _ (u _)).
      apply Qmult_le_l; [now apply recovery_price_positive|].
      lift (b i <= M)%nat. pose proof (A_bounds bids valid i Hi).
      pose proof (gap_at_most_W bids i ltac:(lia)).
      pose proof (A_above_valley bids valid i Hi M ltac:(lia)).
      pose proof (valley_in_copies M (W i) (b i) (W_positive bids valid i Hi) ltac:(lra) (A i - b i)
                    ltac:(lra) ltac:(lra)).
      change (17 / 25) with (17 # 25) in *. lra.
    - destruct (climb_at bids valid i); [lia|]. apply (records_secured (i - 1)); rewrite ?Nat.sub_add; lia.
  Qed.

  Theorem long_tail_competitive : 17 / 25 * OPT bids M <= long_tail_ALG bids M.
  Proof.
    apply (ratio_from_records bids valid); [easy| |exact supply_ends_in_valley].
    intros i x Hi Hx HM. rewrite <- (records_secured i x ltac:(lia) Hx HM : _ <= _).
    pose proof (interleaved bids valid i). lift (1 <= x)%nat. apply count_le in HM.
    apply Qmult_le_compat_r; [apply psi_bounds, share_of; lra|now apply f_nonneg].
  Qed.
End Revenue.
