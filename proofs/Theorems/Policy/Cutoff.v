(** Fix the supply M, and let R(x) be the expected revenue if the sale were cut
    off at x copies. Every guarantee is proved by following R from record to record. *)

From Peakwait Require Export Theorems.Policy.Law.

Section Definitions.
  Variables (rule : policy) (bids : list Q) (M : nat).

  Definition cut_off_revenue (x : nat) : Q :=
    E (policy_run rule bids M) (fun last => f bids (Nat.min (copies_sold last) x)).

  Definition chance_to_sell (y : nat) : Q :=
    Pr (policy_run rule bids M) (fun last => y <=? copies_sold last)%nat.
End Definitions.

Section Cutoff.
  Context {rule : policy} {is_sound : sound rule}.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variable M : nat.

  Notation K := (K bids).
  Notation u := (u bids).
  Notation f := (f bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation scale := (scale_at rule bids).
  Notation final := (policy_run rule bids M).
  Notation R := (cut_off_revenue rule bids M).
  Notation sells := (chance_to_sell rule bids M).

  Let proper : is_distribution final := policy_run_is_distribution bids valid M.

  Lemma R_step x : R (S x) == R x + sells (S x) * (f (S x) - f x).
  Proof.
    unfold cut_off_revenue, chance_to_sell, Pr, E_on. rewrite <- E_times, <- E_add.
    apply E_ext. intros last _.
    split_tests; [rewrite !Nat.min_r by lia|rewrite !Nat.min_l by lia]; ring.
  Qed.

  Lemma R_first x : (x <= Nat.min M (b 1))%nat -> R x == f x.
  Proof.
    intros. rewrite <- (E_constant final (f x) proper). apply E_ext.
    intros last Hlast%(sold_bounds bids valid). now rewrite Nat.min_r by lia.
  Qed.

  Lemma R_end x : (Nat.min M (b K) <= x)%nat -> R x == policy_ALG rule bids M.
  Proof. intros. apply E_ext. intros last Hlast%(sold_bounds bids valid). now rewrite Nat.min_l by lia. Qed.

  Lemma sells_antitone y : sells (S y) <= sells y.
  Proof. apply E_le; [exact proper|]. intros last _. split_tests; lra || lia. Qed.

  Lemma sells_first y : (y <= Nat.min M (b 1))%nat -> sells y == 1.
  Proof.
    intros. rewrite <- (E_constant final 1 proper). apply E_ext.
    intros last Hlast%(sold_bounds bids valid). split_tests; [reflexivity|lia].
  Qed.

  Lemma R_at_least_when_passed x : sells (S x) * f x <= R x.
  Proof.
    unfold chance_to_sell, Pr, E_on. rewrite <- E_times. apply E_le; [exact proper|]. intros last _.
    split_tests; [rewrite Nat.min_r by lia; lra|]. rewrite Qmult_0_l. now apply f_nonneg.
  Qed.

  Section One_phase.
    Variable i : nat.
    Hypothesis inner : (1 <= i < K)%nat.

    Notation beyond := (sales_beyond rule M (scale i)).

    Let positive : 0 < scale i := scale_positive bids valid i inner.

    Lemma P_telescopes x : (x < M)%nat -> P rule (scale i) (M - S x) == beyond x - beyond (S x).
    Proof.
      intros HM. unfold P, sales_beyond. rewrite Qred_correct, count_sub by lia.
      setoid_replace (M - S x + 1) with (M - x) by (rewrite count_succ; ring). ring.
    Qed.

    Lemma sells_next x : (b i <= x < b (i + 1))%nat -> (x < M)%nat -> sells (S x) == beyond x - beyond (S x).
    Proof. intros Hx HM. rewrite <- P_telescopes by lia. apply (chance_of_selling bids valid M i); lia. Qed.

    Lemma sells_after_peak : (b i < M)%nat -> sells (S (b i)) <= G rule ((M - b i) / scale i).
    Proof.
      intros HM. pose proof (interleaved bids valid i).
      unfold chance_to_sell. rewrite (chance_of_selling bids valid M i) by lia.
      rewrite (proj2 (P_between _ positive _)), count_sub, count_succ by lia.
      now setoid_replace (M - (b i + 1) + 1) with (M - b i) by ring.
    Qed.

    (** The waits before peak i are no longer than its own. *)
    Lemma sells_at_least x : (x < Nat.min M (b (i + 1)))%nat -> beyond x - beyond (S x) <= sells (S x).
    Proof.
      intros Hx. rewrite <- P_telescopes by lia. pose proof (b_monotone bids valid (i + 1) K).
      destruct (locate bids (S x)) as [|([|j] & Hj & Hphase)]; try lia.
      - rewrite sells_first by (simpl in Hphase; lia). now apply P_bounds.
      - pose proof (b_monotone bids valid (i + 1) (S j)).
        unfold chance_to_sell. rewrite (chance_of_selling bids valid M (S j)) by lia.
        apply P_antitone. split; [apply scale_positive|apply scale_monotone]; trivial; lia.
    Qed.

    (** Up to y, every copy fetches at least u_l. A run that leaves x loses what
        f(x) has over that price, and gains the price for each further copy. *)
    Theorem R_at_one_price x y l : (x <= y <= l)%nat -> (y <= Nat.min M (b (i + 1)))%nat ->
      R x - sells (S x) * (f x - x * u l) + u l * (beyond x - beyond y) <= R y.
    Proof.
      intros [Hxy Hl] Hend.
      assert (Hsurplus : forall z, (z <= l)%nat -> 0 <= f z - z * u l).
      { intros z Hz%(f_at_least bids valid). lra. }
      enough (R x - sells (S x) * (f x - x * u l) + u l * (beyond x - beyond y)
              + sells (S y) * (f y - y * u l) <= R y).
      { assert (0 <= sells (S y) * (f y - y * u l)); [|lra].
        apply Qmult_le_0_compat; [now apply Pr_nonneg|auto]. }
      induction Hxy as [|y Hxy IH]; [lra|]. specialize (IH ltac:(lia) ltac:(lia)). rewrite R_step.
      pose proof (sells_antitone (S y)). pose proof (sells_at_least y ltac:(lia)).
      assert (Hlater : 0 <= (sells (S y) - sells (S (S y))) * (f (S y) - S y * u l))
        by (apply Qmult_le_0_compat; [lra|auto]).
      assert (0 <= u l * (sells (S y) - (beyond y - beyond (S y))))
        by (apply Qmult_le_0_compat; [now apply u_nonneg|lra]).
      assert (sells (S y) * (S y * u l) == sells (S y) * ((y + 1) * u l)) by now rewrite count_succ.
      lra.
    Qed.

    (** On average the waits hold back at most E[tau] times the scale. *)
    Theorem R_less_mean_wait y l : (y <= l)%nat -> (y <= Nat.min M (b (i + 1)))%nat ->
      (y - mean_tau rule * scale i) * u l <= R y.
    Proof.
      intros Hl Hy. rewrite <- (R_at_one_price 0 y l), R_first by lia. unfold Bids.f, sales_beyond.
      change (of_count 0) with 0. lift (y <= M)%nat. pose proof (count_nonneg y).
      destruct (I_bounds ((M - 0) / scale i)) as [_ Hall]; [apply div_nonneg; lra|].
      destruct (I_bounds ((M - y) / scale i)) as [[_ Hrest] _]; [apply div_nonneg; lra|].
      apply (Qmult_le_r _ _ _ positive) in Hall, Hrest.
      pose proof (div_times (M - 0) _ positive). pose proof (div_times (M - y) _ positive).
      set (sold := scale i * _ - scale i * _).
      assert (y - mean_tau rule * scale i <= sold) by (unfold sold; lra).
      pose proof (u_nonneg bids valid l). nra.
    Qed.
  End One_phase.

  (** The supply ends at a record, in a valley, or past the last peak. *)
  Theorem ratio_from_records ratio : ratio <= 1 ->
    (forall i x, (1 <= i < K)%nat -> (a (i + 1) <= x <= b (i + 1))%nat -> (x <= M)%nat ->
       ratio * f x <= R x) ->
    (forall i, (1 <= i < K)%nat -> (b i < M < a (i + 1))%nat -> ratio * f (b i) <= R M) ->
    ratio * OPT bids M <= policy_ALG rule bids M.
  Proof.
    intros Hratio Hrecord Hvalley.
    assert (Hfirst : forall x, (x <= Nat.min M (b 1))%nat -> ratio * f x <= R x).
    { intros x Hx. rewrite R_first by assumption. pose proof (f_nonneg bids valid x). nra. }
    destruct (le_lt_dec M (b 1)) as [Hearly|Hlater].
    { rewrite OPT_first, <- (R_end M) by (assumption || lia). apply Hfirst. lia. }
    destruct (Nat.eq_dec K 0) as [Hnone|Hsome].
    { apply no_peaks in Hnone; [|assumption].
      assert (Hzero : forall l, f l == 0).
      { intros [|l]; [reflexivity|]. apply f_past_end. rewrite Hnone. simpl. lia. }
      rewrite (OPT_is bids valid M M), Hzero by (lia || (intros; now rewrite !Hzero)).
      apply E_at_least; [exact proper|]. intros. rewrite Hzero. lra. }
    destruct (locate bids M) as [Hlast|(i & Hi & HM)]; [lia| |].
    - rewrite OPT_last, <- (R_end (b K)) by (assumption || lia).
      destruct (Nat.eq_dec K 1) as [Hone|]; [rewrite Hone in *; apply Hfirst; lia|].
      destruct (climb_at bids valid K); [lia|]. apply (Hrecord (K - 1)%nat); rewrite ?Nat.sub_add; lia.
    - assert (inner : (1 <= i < K)%nat) by (destruct i; simpl in HM; lia).
      rewrite <- (R_end M) by lia. destruct (le_lt_dec (a (i + 1)) M).
      + rewrite (OPT_on_climb bids valid (i + 1)) by lia. apply (Hrecord i); lia.
      + rewrite (OPT_in_valley bids valid i) by lia. apply Hvalley; lia.
  Qed.
End Cutoff.
