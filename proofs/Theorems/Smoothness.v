(** The remark that ends Section 3: narrow valleys give a ratio near 1. The
    bound holds in every run, and so in expectation. *)

From Peakwait Require Export Theorems.Cases.

Section Smoothness.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.
  Variables (M : nat) (eps : Q).

  Notation u := (u bids).
  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Hypothesis eps_nonneg : 0 <= eps.
  Hypothesis narrow_before_peak : forall i, (1 <= i <= K)%nat -> D (i - 1) / b i <= eps.
  Hypothesis narrow_before_recovery : forall i, (1 <= i < K)%nat -> D i / a (i + 1) <= eps.

  Lemma nearly_reached (x l : nat) : (x <= l)%nat -> (1 - eps) * l <= x -> (1 - eps) * f l <= f x.
  Proof.
    intros Hx Hnear. rewrite <- (f_at_least bids valid x l Hx). unfold Bids.f.
    pose proof (u_nonneg bids valid l). nra.
  Qed.

  Lemma small_share (gap l : nat) : (1 <= l)%nat -> gap / l <= eps -> gap <= eps * l.
  Proof. intros Hl H. lift (1 <= l)%nat. pose proof (div_times gap l ltac:(lra)). nra. Qed.

  Variable w : list nat.
  Hypothesis drawn : possible (all_waits bids) w.
  Notation x := (X (replay bids w M)).

  Lemma smooth_up_to_peak i :
    (1 <= i <= K)%nat -> (x <= b i <= M)%nat -> (1 - eps) * f (b i) <= f x.
  Proof.
    intros Hi Hx. apply nearly_reached; [lia|]. pose proof (b_bounds bids valid i Hi).
    pose proof (small_share _ (b i) ltac:(lia) (narrow_before_peak i Hi)).
    pose proof (below_bound bids valid w drawn M i Hi).
    pose proof (wait_at_most_gap bids w (i - 1) drawn). lift (b i <= x + D (i - 1))%nat. lra.
  Qed.

  Lemma smooth_run : (1 <= K)%nat -> (1 - eps) * OPT bids M <= f x.
  Proof.
    intros HK. pose proof (X_at_most_supply bids valid w drawn M).
    destruct (supply_cases bids M) as [HM|[HM|(i & Hi & HM)]].
    - rewrite OPT_first, X_first by assumption. pose proof (f_nonneg bids valid M). nra.
    - rewrite OPT_last by (trivial; lia).
      pose proof (X_at_most_last_peak bids valid w drawn M). apply smooth_up_to_peak; lia.
    - destruct (valley_at bids valid i Hi) as (? & Hback & _).
      pose proof (small_share _ (a (i + 1)) ltac:(lia) (narrow_before_recovery i Hi)).
      destruct (le_lt_dec (a (i + 1)) M).
      + rewrite (OPT_on_climb bids valid (i + 1)) by (trivial; lia). apply nearly_reached; [lia|].
        pose proof (X_at_least bids valid w drawn M i). pose proof (wait_at_most_gap bids w i drawn).
        lift (M <= x + D i)%nat. lift (a (i + 1) <= M)%nat. nra.
      + rewrite (OPT_in_valley bids valid i) by (trivial; lia).
        destruct (le_lt_dec x (b i)); [apply smooth_up_to_peak; lia|].
        pose proof (D_step bids i). lift (a (i + 1) <= x + D i)%nat.
        pose proof (nearly_reached x (a (i + 1)) ltac:(lia) ltac:(lra)).
        pose proof (f_nonneg bids valid x). pose proof (f_nonneg bids valid (b i)).
        destruct (Qlt_le_dec eps 1); nra.
  Qed.
End Smoothness.

Theorem smoothness_holds bids : sorted_positive bids -> forall M eps,
  (forall i, (1 <= i <= K bids)%nat -> D bids (i - 1) / b bids i <= eps) ->
  (forall i, (1 <= i < K bids)%nat -> D bids i / a bids (i + 1) <= eps) ->
  (1 - eps) * OPT bids M <= ALG bids M.
Proof.
  intros valid M eps Hpeak Hrecovery. apply E_at_least; [apply run_has_total_weight_one|].
  intros s (w & Hw & ->)%run_outcome. destruct (Nat.eq_dec (K bids) 0) as [HK|HK].
  - rewrite OPT_without_bids, Qmult_0_r by assumption. now apply f_nonneg.
  - apply smooth_run; trivial; [|lia].
    rewrite <- (Hpeak 1%nat) by lia. apply div_nonneg; apply count_nonneg.
Qed.
