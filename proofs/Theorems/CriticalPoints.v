(** The computed a_i and b_i are the critical points of Section 2, and they
    determine OPT. *)

From Peakwait Require Export Model.Bids Theorems.Arithmetic.

Lemma find_in_range test lo hi :
  match find test (range lo hi) with
  | Some n => (lo <= n <= hi)%nat /\ test n = true /\ forall l, (lo <= l < n)%nat -> test l = false
  | None => forall l, (lo <= l <= hi)%nat -> test l = false
  end.
Proof.
  unfold range. remember (hi + 1 - lo)%nat as size eqn:Hsize. revert lo Hsize.
  induction size as [|size IH]; intros lo Hsize; simpl; [lia|].
  destruct (test lo) eqn:Hlo; [split_all; trivial; lia|].
  specialize (IH (S lo) ltac:(lia)). destruct (find test _).
  - destruct IH as (? & ? & IH). split_all; trivial; try lia.
    intros l Hl. destruct (Nat.eq_dec l lo) as [->|]; [assumption|apply IH; lia].
  - intros l Hl. destruct (Nat.eq_dec l lo) as [->|]; [assumption|apply IH; lia].
Qed.

Lemma non_increasing_nth xs : non_increasing xs ->
  forall j k, (j <= k < length xs)%nat -> nth k xs 0 <= nth j xs 0.
Proof.
  intros H%Sorted_StronglySorted; [|intros x y z; lra].
  induction H as [|x xs _ IH Hx]; intros [|j] [|k] Hjk; simpl in *; try lia; try lra.
  - rewrite Forall_forall in Hx. apply Hx, nth_In. lia.
  - apply IH. lia.
Qed.

Section Profile.
  Variable bids : list Q.
  Hypothesis valid : sorted_positive bids.

  Notation n := (length bids).
  Notation u := (u bids).
  Notation f := (f bids).
  Notation K := (K bids).
  Notation a := (a bids).
  Notation b := (b bids).
  Notation D := (D bids).
  Notation OPT := (OPT bids).

  (** ** Bids and revenue *)

  Lemma u_is_bid l : (1 <= l <= n)%nat -> In (u l) bids.
  Proof. destruct l; [lia|]. intros. apply (nth_In bids). lia. Qed.

  Lemma u_pos l : (1 <= l <= n)%nat -> 0 < u l.
  Proof. intros H%u_is_bid. destruct valid as [_ Hpos]. rewrite Forall_forall in Hpos. auto. Qed.

  Lemma u_past_end l : (n < l)%nat -> u l = 0.
  Proof. intros. now apply nth_overflow. Qed.

  Lemma u_nonneg l : 0 <= u l.
  Proof.
    destruct l as [|l]; [apply Qle_refl|].
    destruct (le_lt_dec (S l) n); [apply Qlt_le_weak, u_pos; lia|now rewrite u_past_end].
  Qed.

  Lemma u_antitone k l : (1 <= k <= l)%nat -> u l <= u k.
  Proof.
    intros. destruct (le_lt_dec l n); [|rewrite u_past_end by lia; apply u_nonneg].
    destruct k, l; try lia. apply (non_increasing_nth bids); [apply valid|lia].
  Qed.

  Lemma f_nonneg l : 0 <= f l.
  Proof. apply Qmult_le_0_compat; [apply count_nonneg|apply u_nonneg]. Qed.

  Lemma f_pos l : (1 <= l <= n)%nat -> 0 < f l.
  Proof. intros H. pose proof (u_pos l H). lift (1 <= l)%nat. unfold Bids.f. nra. Qed.

  Lemma f_past_end l : (n < l)%nat -> f l == 0.
  Proof. intros. unfold Bids.f. rewrite u_past_end by assumption. ring. Qed.

  (** Selling fewer copies fetches at least the same price. *)
  Lemma f_at_least x l : (x <= l)%nat -> x * u l <= f x.
  Proof.
    intros. unfold Bids.f. destruct x as [|x]; [change (of_count 0) with 0; lra|].
    pose proof (count_nonneg (S x)). pose proof (u_antitone (S x) l ltac:(lia)). nra.
  Qed.

  (** ** The scan *)

  Definition is_climb (start top : nat) : Prop :=
    (1 <= start <= top)%nat /\ (top <= n)%nat /\ f (top + 1) < f top
    /\ forall l, (start <= l < top)%nat -> f l <= f (l + 1).

  Definition is_valley (top next : nat) : Prop :=
    (top < next)%nat /\ f top <= f next /\ forall l, (top < l < next)%nat -> f l < f top.

  Definition is_last (top : nat) : Prop := forall l, (top < l)%nat -> f l < f top.

  Lemma peak_spec start :
    (1 <= start <= n)%nat -> exists top, peak bids start = Some top /\ is_climb start top.
  Proof.
    intros Hstart. unfold peak.
    pose proof (find_in_range (fun l => f (l + 1) <? f l) start n) as H.
    destruct (find _ _) as [top|].
    - destruct H as (? & Htop & Hbefore). exists top. unfold is_climb. split_all; trivial; try lia.
      + revert Htop. now split_tests.
      + intros l Hl. generalize (Hbefore l Hl). now split_tests.
    - (* f falls to 0 after the last bid, so the scan always stops. *)
      generalize (H n ltac:(lia)). split_tests; [|discriminate].
      pose proof (f_pos n ltac:(lia)). pose proof (f_past_end (n + 1) ltac:(lia)). lra.
  Qed.

  Lemma recovery_spec top : (1 <= top <= n)%nat ->
    match recovery bids top with
    | Some next => is_valley top next /\ (next <= n)%nat
    | None => is_last top
    end.
  Proof.
    intros Htop. unfold recovery.
    pose proof (find_in_range (fun l => f top <=? f l) (top + 1) n) as H.
    destruct (find _ _) as [next|].
    - destruct H as (? & Hnext%Qle_bool_iff & Hbefore). unfold is_valley. split_all; trivial; try lia.
      intros l Hl. generalize (Hbefore l ltac:(lia)). now split_tests.
    - intros l Hl. destruct (le_lt_dec l n).
      + generalize (H l ltac:(lia)). now split_tests.
      + rewrite f_past_end by assumption. now apply f_pos.
  Qed.

  Lemma climbs_spec fuel : forall start, (1 <= start <= n)%nat -> (n < start + fuel)%nat ->
    let pairs := climbs bids fuel start in
    let first j := nth j (map fst pairs) 0%nat in
    let top j := nth j (map snd pairs) 0%nat in
    first 0%nat = start /\ forall j, (j < length pairs)%nat ->
      is_climb (first j) (top j)
      /\ ((S j < length pairs)%nat -> is_valley (top j) (first (S j)))
      /\ (S j = length pairs -> is_last (top j)).
  Proof.
    induction fuel as [|fuel IH]; intros start Hstart Hfuel; [lia|]. simpl.
    destruct (peak_spec start Hstart) as (top & -> & Hclimb). split; [reflexivity|].
    pose proof Hclimb as (? & ? & _). pose proof (recovery_spec top ltac:(lia)) as Hnext.
    destruct (recovery bids top) as [next|]; simpl.
    - destruct Hnext as [Hvalley ?]. pose proof Hvalley as [? _].
      destruct (IH next) as [Hfirst Hrest]; try lia. intros [|j] Hj.
      + rewrite Hfirst. split_all; trivial.
        destruct (climbs bids fuel next); simpl in *; [lia|discriminate].
      + destruct (Hrest j) as (? & Hv & Hl); [lia|]. split_all; trivial; intros; [apply Hv|apply Hl]; lia.
    - intros [|j] Hj; [|lia]. split_all; trivial. lia.
  Qed.

  (** ** The critical points, by index *)

  Lemma a_first : bids <> [] -> a 1 = 1%nat.
  Proof. rewrite <- length_zero_iff_nil. intros. apply (climbs_spec n 1); lia. Qed.

  Lemma no_peaks : K = 0%nat <-> bids = [].
  Proof.
    split; [|now intros ->]. intros HK%length_zero_iff_nil.
    destruct (Nat.eq_dec n 0) as [|Hn]; [now apply length_zero_iff_nil|].
    rewrite length_zero_iff_nil in Hn. apply a_first in Hn. unfold Bids.a in Hn.
    now rewrite HK in Hn.
  Qed.

  Lemma critical_at i : (1 <= i <= K)%nat ->
    is_climb (a i) (b i) /\ ((i < K)%nat -> is_valley (b i) (a (i + 1))) /\ (i = K -> is_last (b i)).
  Proof.
    intros Hi. assert (n <> 0%nat) by (rewrite length_zero_iff_nil, <- no_peaks; lia).
    rewrite Nat.add_1_r. destruct i as [|j]; [lia|]. apply (climbs_spec n 1); try lia. apply Hi.
  Qed.

  Lemma climb_at i : (1 <= i <= K)%nat -> is_climb (a i) (b i).
  Proof. apply critical_at. Qed.

  Lemma valley_at i : (1 <= i < K)%nat -> is_valley (b i) (a (i + 1)).
  Proof. intros. apply critical_at; lia. Qed.

  Lemma b_zero : b 0 = 0%nat.
  Proof. reflexivity. Qed.

  Lemma b_bounds i : (1 <= i <= K)%nat -> (1 <= b i <= n)%nat.
  Proof. intros (? & ? & _)%climb_at. lia. Qed.

  Lemma interleaved i : (i < K)%nat -> (b i < a (i + 1) <= b (i + 1))%nat.
  Proof.
    intros. destruct (climb_at (i + 1)) as [? _]; [lia|].
    destruct i as [|i]; [rewrite b_zero; lia|]. destruct (valley_at (S i)); lia.
  Qed.

  Lemma b_increasing i j : (i < j <= K)%nat -> (b i < b j)%nat.
  Proof.
    induction j as [|j IH]; intros H; [lia|].
    pose proof (interleaved j ltac:(lia)) as Hj. rewrite Nat.add_1_r in Hj.
    destruct (Nat.eq_dec i j) as [->|]; lia.
  Qed.

  Lemma b_monotone i j : (i <= j <= K)%nat -> (b i <= b j)%nat.
  Proof. pose proof (b_increasing i j). destruct (Nat.eq_dec i j) as [->|]; lia. Qed.

  Lemma locate M : (1 <= M)%nat -> (b K < M)%nat \/ exists i, (i < K /\ b i < M <= b (i + 1))%nat.
  Proof.
    intros HM. induction K as [|k [IH|(i & IH)]]; [left; apply HM| |right; exists i; lia].
    destruct (le_lt_dec M (b (S k))); [right; exists k; rewrite Nat.add_1_r|left]; lia.
  Qed.

  Theorem critical_points_hold : bids <> [] ->
    (1 <= K)%nat /\ a 1 = 1%nat
    /\ (forall i, (1 <= i <= K)%nat ->
          (a i <= b i <= n)%nat /\ f (b i + 1) < f (b i)
          /\ forall l, (a i <= l < b i)%nat -> f l <= f (l + 1))
    /\ (forall i, (1 <= i < K)%nat ->
          (b i < a (i + 1))%nat /\ f (b i) <= f (a (i + 1))
          /\ forall l, (b i < l < a (i + 1))%nat -> f l < f (b i))
    /\ (forall l, (b K < l)%nat -> f l < f (b K)).
  Proof.
    intros Hbids. assert (K <> 0%nat) by now rewrite no_peaks.
    split_all; [lia|now apply a_first| |apply valley_at|apply critical_at; lia].
    intros i (? & ? & ? & ?)%climb_at. split_all; trivial; lia.
  Qed.

  (** ** The gaps *)

  Lemma D_zero : D 0 = 0%nat.
  Proof. reflexivity. Qed.

  Lemma D_step i : (1 <= i)%nat -> D i = Nat.max (D (i - 1)) (a (i + 1) - b i).
  Proof. destruct i; [lia|]. intros _. now replace (S i - 1)%nat with i by lia. Qed.

  Lemma D_monotone i : (D (i - 1) <= D i)%nat.
  Proof. destruct i; [trivial|]. rewrite (D_step (S i)); lia. Qed.

  Lemma D_pos i : (1 <= i < K)%nat -> (1 <= D i)%nat.
  Proof. intros. rewrite D_step by lia. pose proof (interleaved i). lia. Qed.

  (** Every valley so far lies between the first bid and a_(i+1). *)
  Lemma gap_below_recovery i : (i < K)%nat -> (D i < a (i + 1))%nat.
  Proof.
    induction i as [|i IH]; intros Hi; [pose proof (interleaved 0); rewrite D_zero; lia|].
    rewrite D_step by lia. replace (S i - 1)%nat with i by lia.
    pose proof (interleaved i). pose proof (interleaved (S i)).
    rewrite (Nat.add_1_r i) in *. lia.
  Qed.

  Theorem gap_below_peak_holds i : (1 <= i <= K)%nat -> (D (i - 1) < b i)%nat.
  Proof.
    intros. pose proof (gap_below_recovery (i - 1)). pose proof (interleaved (i - 1)).
    rewrite Nat.sub_add in * by lia. lia.
  Qed.

  (** ** The optimum *)

  Definition is_record (x : nat) : Prop := forall l, (l <= x)%nat -> f l <= f x.

  Lemma record_on_climb i x :
    (1 <= i <= K)%nat -> is_record (a i) -> (a i <= x <= b i)%nat -> is_record x.
  Proof.
    intros (_ & _ & _ & Hrise)%climb_at Hstart [Hx Htop]. induction Hx as [|x Hx IH]; [assumption|].
    intros l Hl. destruct (Nat.eq_dec l (S x)) as [->|]; [lra|].
    rewrite <- Nat.add_1_r, <- Hrise by lia. apply IH; lia.
  Qed.

  Lemma record_across_valley i : (1 <= i < K)%nat -> is_record (b i) -> is_record (a (i + 1)).
  Proof.
    intros (_ & Hback & Hlow)%valley_at Htop l Hl.
    destruct (Nat.eq_dec l (a (i + 1))) as [->|]; [lra|]. rewrite <- Hback.
    destruct (le_lt_dec l (b i)); [now apply Htop|apply Qlt_le_weak, Hlow; lia].
  Qed.

  Lemma climbs_are_records i : forall x, (1 <= i <= K)%nat -> (a i <= x <= b i)%nat -> is_record x.
  Proof.
    induction i as [|i IH]; intros x Hi; [lia|]. apply record_on_climb; [assumption|].
    destruct (Nat.eq_dec i 0) as [->|].
    - rewrite a_first by (rewrite <- no_peaks; lia). intros [|[|l]] Hl; [|lra|lia].
      pose proof (f_nonneg 1). unfold Bids.f at 1. change (of_count 0) with 0. lra.
    - rewrite <- Nat.add_1_r. apply record_across_valley; [lia|].
      destruct (climb_at i); [|apply IH]; lia.
  Qed.

  Lemma OPT_is M x :
    (1 <= x <= M)%nat -> (forall l, (l <= M)%nat -> f l <= f x) -> OPT M == f x.
  Proof.
    intros Hx%in_range Hbest. unfold Bids.OPT.
    assert (Hall : forall l, In l (range 1 M) -> f l <= f x) by (intros l ?%in_range; now apply Hbest).
    apply Qle_antisym.
    - clear Hx. induction (range 1 M); simpl in *; [apply f_nonneg|apply Q.max_lub; auto].
    - clear Hall. induction (range 1 M) as [|l ls IH]; simpl in *; [easy|].
      destruct Hx as [->|Hx]; [apply Q.le_max_l|]. rewrite (IH Hx). apply Q.le_max_r.
  Qed.

  Lemma OPT_on_climb i M : (1 <= i <= K)%nat -> (a i <= M <= b i)%nat -> OPT M == f M.
  Proof.
    intros Hi HM. destruct (climb_at i Hi). apply OPT_is; [lia|now apply (climbs_are_records i)].
  Qed.

  Lemma OPT_first M : (M <= b 1)%nat -> OPT M == f M.
  Proof.
    intros HM. destruct M as [|M]; [reflexivity|].
    assert (Hbids : bids <> []) by (intros Hnil; now rewrite Hnil in HM).
    apply (OPT_on_climb 1); [rewrite <- no_peaks in Hbids|rewrite a_first by assumption]; lia.
  Qed.

  Lemma OPT_at_peak i M : (1 <= i <= K)%nat -> (b i <= M)%nat ->
    (forall l, (b i < l <= M)%nat -> f l < f (b i)) -> OPT M == f (b i).
  Proof.
    intros Hi HM Hlow. destruct (climb_at i Hi). apply OPT_is; [lia|]. intros l Hl.
    destruct (le_lt_dec l (b i)); [apply (climbs_are_records i)|apply Qlt_le_weak, Hlow]; lia.
  Qed.

  Lemma OPT_in_valley i M : (1 <= i < K)%nat -> (b i < M < a (i + 1))%nat -> OPT M == f (b i).
  Proof. intros Hi HM. apply OPT_at_peak; try lia. intros. apply (valley_at i Hi). lia. Qed.

  Lemma OPT_last M : (1 <= K)%nat -> (b K <= M)%nat -> OPT M == f (b K).
  Proof. intros. apply OPT_at_peak; try lia. intros. apply (critical_at K); lia. Qed.
End Profile.
