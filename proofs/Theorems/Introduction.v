(** The introduction's remarks: no deterministic policy has a constant ratio,
    the algorithm serves any sub-linear function, and the worked example. *)

From Peakwait Require Export Model.Introduction Theorems.Links Theorems.Truthful.

Lemma f_at_most_OPT bids M l : (1 <= l <= M)%nat -> f bids l <= OPT bids M.
Proof.
  intros H%in_range. unfold OPT. induction (range 1 M) as [|x xs IH]; [easy|]. simpl.
  destruct H as [->|H]; [apply Q.le_max_l|]. rewrite (IH H). apply Q.le_max_r.
Qed.

Lemma square_nonneg x : 0 <= x * x.
Proof. nra. Qed.

Section OneAndMany.
  Variables k many : nat.
  Hypothesis k_positive : (1 <= k)%nat.
  Notation bids := (one_and_many k many).

  Lemma one_and_many_valid : sorted_positive bids.
  Proof.
    lift (1 <= k)%nat. pose proof (div_times 1 k ltac:(lra)). assert (0 < 1 / k <= 1) by (split; nra).
    split; constructor; try lra.
    - induction many as [|[|n] IH]; repeat constructor; (assumption || lra || now inversion IH).
    - destruct many; constructor. lra.
    - apply Forall_forall. intros x ->%repeat_spec. lra.
  Qed.

  Lemma one_and_many_length : length bids = S many.
  Proof. simpl. now rewrite repeat_length. Qed.

  Lemma low_bid l : (2 <= l <= S many)%nat -> u bids l = 1 / k.
  Proof.
    destruct l as [|[|l]]; try lia. intros H. apply (repeat_spec many), (nth_In (repeat _ _)).
    rewrite repeat_length. lia.
  Qed.

  Lemma revenue_of_one : f bids 1 == 1.
  Proof. reflexivity. Qed.

  Lemma revenue_of_many l : (2 <= l <= S many)%nat -> f bids l * k == l.
  Proof. intros H. unfold f. rewrite low_bid by assumption. lift (1 <= k)%nat. field. lra. Qed.
End OneAndMany.

(** ** Deterministic policies *)

Lemma second_sale policy bids M :
  (sold_by policy bids M <= 1)%nat \/ exists m, (1 <= m)%nat /\ sold_by policy bids m = 2%nat.
Proof.
  induction M as [|M [IH|IH]]; [left; apply Nat.le_0_l| |now right].
  assert (sold_by policy bids (S M) <= sold_by policy bids M + 1)%nat.
  { unfold sold_by, range. rewrite !Nat.add_sub, seq_S, filter_app, app_length. simpl.
    destruct (policy _ _); simpl; lia. }
  destruct (le_lt_dec (sold_by policy bids (S M)) 1); [now left|right; exists (S M); lia].
Qed.

(** If the policy ever sells a second copy the supply ends there, in the valley.
    If not, it runs on until the low bids are worth k times the high one. *)
Theorem adversary_wins (k : nat) policy : (1 <= k)%nat -> exists bids M,
  sorted_positive bids /\ 0 < OPT bids M /\ f bids (sold_by policy bids M) / OPT bids M <= 2 / k.
Proof.
  intros Hk. pose (last := S (k * k)). pose (bids := one_and_many k (k * k)). exists bids.
  lift (1 <= k)%nat. pose proof (revenue_of_one k (k * k)) as Hone. fold bids in Hone.
  assert (Hmany : forall l, (2 <= l <= last)%nat -> f bids l * k == l) by now apply revenue_of_many.
  enough (exists M, 1 <= OPT bids M /\ f bids (sold_by policy bids M) * k <= 2 * OPT bids M) as (M & ? & ?).
  { exists M. split_all; [now apply one_and_many_valid|lra|].
    pose proof (div_times 2 k ltac:(lra)). apply Qle_shift_div_r; [lra|].
    apply (Qmult_le_r _ _ k); nra. }
  destruct (second_sale policy bids last) as [Hstays|(M & HM & Hsold)].
  - exists last. pose proof (f_at_most_OPT bids last last ltac:(lia)).
    specialize (Hmany last ltac:(nia)).
    assert (last == k * k + 1)
      by (unfold last; rewrite count_succ; unfold of_count; now rewrite Nat2Z.inj_mul, inject_Z_mult).
    assert (k <= f bids last) by nra. split; [lra|].
    destruct (sold_by _ _ _) as [|[|]]; [change (f bids 0) with 0|rewrite Hone|lia]; lra.
  - exists M. pose proof (f_at_most_OPT bids M 1 ltac:(lia)). rewrite Hsold, Hmany by nia.
    change (of_count 2) with 2. lra.
Qed.

(** ** Sub-linear functions *)
Section Sublinear.
  Variables (g : nat -> Q) (horizon : nat).
  Hypothesis is_sublinear : sublinear g.
  Notation averages := (map (fun n : nat => g n / n) (range 1 horizon)).
  Notation bids := (bids_for g horizon).

  Lemma averages_fall : non_increasing averages.
  Proof.
    unfold range. generalize (horizon + 1 - 1)%nat, (le_n 1). generalize 1%nat at 2 3. intros first size.
    revert first. induction size as [|size IH]; intros first Hfirst; constructor; [apply IH; lia|].
    destruct size; constructor. now apply is_sublinear.
  Qed.

  Lemma bids_for_valid : sorted_positive bids.
  Proof.
    unfold bids_for. split.
    - pose proof averages_fall as H%Sorted_StronglySorted; [|intros x y z; lra].
      apply StronglySorted_Sorted. induction H as [|x xs _ IH Hx]; simpl; [constructor|].
      destruct (0 <? x); [constructor|]; trivial. apply (incl_Forall (incl_filter _ xs) Hx).
    - apply Forall_forall. intros x [_ H]%filter_In. revert H. now split_tests.
  Qed.

  Lemma revenue_is_g l : (1 <= l <= horizon)%nat -> f bids l == g l.
  Proof.
    intros Hl. lift (1 <= l)%nat. destruct l as [|j]; [lia|].
    enough (H : u bids (S j) == g (S j) / S j) by (unfold f; rewrite H; field; lra).
    assert (Hnth : nth j averages 0 = g (S j) / S j).
    { apply nth_error_nth, (map_nth_error (fun n : nat => g n / n)).
      rewrite (nth_error_nth' _ 0%nat) by (rewrite range_length; lia). unfold range.
      now rewrite seq_nth by lia. }
    destruct (nth_positive_part averages averages_fall j) as [Hle Heq]. rewrite Hnth in *.
    change (positive_part averages) with bids in *. change (u bids (S j)) with (nth j bids 0).
    destruct (le_lt_dec (length bids) j); [|now rewrite <- Heq].
    rewrite nth_overflow in * by assumption.
    pose proof (div_nonneg (g (S j)) (S j) (proj1 is_sublinear _) ltac:(lra)). lra.
  Qed.

  Theorem half_of_sublinear m best : (1 <= best <= m)%nat -> (m <= horizon)%nat ->
    g best / 2 <= E (run bids m) (fun s => g (X s)).
  Proof.
    intros Hbest Hm. pose proof (half_competitive bids bids_for_valid m).
    pose proof (f_at_most_OPT bids m best Hbest) as HOPT. rewrite revenue_is_g in HOPT by lia.
    enough (ALG bids m <= E (run bids m) (fun s => g (X s))) by (halves; lra).
    apply E_le; [apply run_has_total_weight_one|]. intros s Hs%(X_bounds bids bids_for_valid).
    destruct (X s); [apply is_sublinear|rewrite revenue_is_g by lia; lra].
  Qed.
End Sublinear.

(** ** The example *)
Section Example.
  Variables k many : nat.
  Hypothesis has_valley : (3 <= k <= S many)%nat.

  Notation bids := (one_and_many k many).
  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).

  Let valid : sorted_positive bids := one_and_many_valid k many ltac:(lia).
  Let of_one : f 1 == 1 := revenue_of_one k many.
  Let of_many := revenue_of_many k many ltac:(lia).

  Lemma example_points : (K = 2 /\ b 1 = 1 /\ a 2 = k /\ b 2 = S many /\ D 1 = k - 1)%nat.
  Proof.
    lift (1 + 1 + 1 <= k)%nat. pose proof (of_many k ltac:(lia)) as Hrecovers.
    pose proof (b_bounds bids valid) as Hwithin. rewrite one_and_many_length in Hwithin.
    assert (K <> 0%nat) by now rewrite no_peaks.
    assert (Hfirst : b 1 = 1%nat).
    { destruct (climb_at bids valid 1) as (? & _ & _ & Hrise); [lia|]. rewrite a_first in * by easy.
      destruct (le_lt_dec (b 1) 1); [lia|]. specialize (Hrise 1%nat ltac:(lia)).
      pose proof (of_many (1 + 1)%nat ltac:(lia)). change (of_count (1 + 1)) with 2 in *. nra. }
    assert (K <> 1%nat).
    { intros HK. destruct (critical_at bids valid 1) as (_ & _ & Hlast); [lia|].
      specialize (Hlast (eq_sym HK) k ltac:(lia)). rewrite Hfirst in Hlast. nra. }
    pose proof (interleaved bids valid 1 ltac:(lia)) as Horder. pose proof (Hwithin 2%nat ltac:(lia)).
    destruct (valley_at bids valid 1) as (_ & Hback & Hlow); [lia|]. rewrite Hfirst in *. simpl Nat.add in *.
    assert (a 2 = k).
    { destruct (lt_eq_lt_dec (a 2) k) as [[|]|]; [|assumption|specialize (Hlow k ltac:(lia)); nra].
      pose proof (of_many (a 2) ltac:(lia)). lift (a 2 + 1 <= k)%nat. nra. }
    assert (b 2 = S many).
    { destruct (climb_at bids valid 2) as (_ & _ & Hfalls & _); [lia|].
      destruct (le_lt_dec (S many) (b 2)); [lia|]. pose proof (of_many (b 2) ltac:(lia)).
      pose proof (of_many (b 2 + 1)%nat ltac:(lia)) as Hnext. rewrite count_add in Hnext.
      pose proof (count_nonneg 1). nra. }
    pose proof (b_increasing bids valid 2 3). pose proof (Hwithin 3%nat).
    change (D 1) with (a 2 - b 1)%nat. lia.
  Qed.

  Lemma example_in_valley (m : nat) : (1 <= m <= k)%nat -> let x := m / k in
    OPT bids m == 1 /\ 1 - x + x * x / 2 <= ALG bids m /\ 1 / 2 <= 1 - x + x * x / 2.
  Proof.
    intros Hm x. destruct example_points as (HK & Hb & Ha & Hlast & HD).
    lift (1 + 1 + 1 <= k)%nat. lift (m <= k)%nat. lift (1 <= m)%nat.
    assert (Hx : 0 <= x <= 1) by (split; [apply div_nonneg|apply Qle_shift_div_r]; lra).
    assert (HOPT : OPT bids m == 1).
    { rewrite (OPT_is bids valid m 1); [assumption|lia|]. intros [|[|l]] Hl; [discriminate|lra|].
      pose proof (of_many (S (S l)) ltac:(lia)). lift (S (S l) <= k)%nat. nra. }
    pose proof (square_nonneg (1 - x)). split_all; [assumption| |halves; lra].
    destruct (Nat.eq_dec m 1).
    { rewrite case_first_holds, HOPT by (trivial; lia). clear - Hx. clearbody x. halves. nra. }
    pose proof (case_1a_links bids valid m 1) as Hlink.
    pose proof (bound_times_peak bids valid m 1) as Hbound.
    change (1 + 1)%nat with 2%nat in *. change (D (1 - 1)) with 0%nat in Hlink. rewrite Hb, Ha, HD in *.
    destruct Hlink as [Hlink _]; try lia. rewrite <- Hbound, of_one, Qmult_1_r, <- Hlink by lia.
    (* Each whole copy is worth a little more than the sketch gives it. *)
    apply Qle_minus_iff. rewrite !count_sub by lia. change (of_count 1) with 1.
    apply Qle_trans with (((k - m) * (k - m) + k * (k - 1)) / (2 * k * k * (k - 1))).
    - pose proof (square_nonneg (k - m)). apply div_nonneg; [|apply Qmult_le_0_compat]; nra.
    - apply Qle_lteq. right. unfold x. field. lra.
  Qed.

  Lemma example_on_climb (m : nat) : (k <= m <= S many)%nat -> let x := m / k in
    OPT bids m == x /\ x - 1 / 2 <= ALG bids m /\ x / 2 <= x - 1 / 2.
  Proof.
    intros Hm x. destruct example_points as (HK & Hb & Ha & Hlast & HD).
    lift (1 <= k)%nat. lift (k <= m)%nat. assert (1 <= x) by (apply Qle_shift_div_l; lra).
    split_all; [| |halves; lra].
    - rewrite (OPT_on_climb bids valid 2) by lia. unfold Bids.f, x. rewrite low_bid by lia. field. lra.
    - rewrite <- (mean_at_lowest_price bids valid m m), (mean_after_wait bids valid m 1), low_bid, HD, count_sub
        by (change (1 + 1)%nat with 2%nat; lia).
      apply Qle_lteq. right. change (of_count 1) with 1. unfold x. field. lra.
  Qed.

  Theorem example_holds :
    (forall t, Pr (all_waits bids) (fun w => entry w 1 =? t)%nat
               == if (1 <=? t)%nat && (t <=? k - 1)%nat then 1 / (k - 1)%nat else 0)
    /\ forall m : nat, let x := m / k in
       ((1 <= m <= k)%nat ->
          OPT bids m == 1 /\ 1 - x + x * x / 2 <= ALG bids m /\ 1 / 2 <= 1 - x + x * x / 2)
       /\ ((k <= m <= S many)%nat -> OPT bids m == x /\ x - 1 / 2 <= ALG bids m /\ x / 2 <= x - 1 / 2).
  Proof.
    split; [|split; [apply example_in_valley|apply example_on_climb]].
    destruct example_points as (HK & _ & _ & _ & <-). intros t. apply wait_is_uniform; [assumption|lia].
  Qed.
End Example.
