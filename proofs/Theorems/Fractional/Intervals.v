(** Rounding, and means over intervals. *)

From Peakwait Require Export Model.Fractional Theorems.Expectation.

(** ** Rounding *)

Lemma floor_is (k : nat) x : k <= x < k + 1 -> floor x = k.
Proof.
  intros H. pose proof (Qfloor_le x). pose proof (Qlt_floor x) as Hnext.
  rewrite inject_Z_plus in Hnext. unfold of_count, floor in *.
  assert (Z.of_nat k < Qfloor x + 1 /\ Qfloor x < Z.of_nat k + 1)%Z; [|lia].
  rewrite !Zlt_Qlt, !inject_Z_plus. change (inject_Z 1) with 1 in *. lra.
Qed.

Lemma ceiling_at_most (k : nat) x : (ceiling x <= k)%nat <-> x <= k.
Proof.
  unfold ceiling, of_count. split; intros H.
  - rewrite (Qle_ceiling x), <- Zle_Qle. lia.
  - apply Qceiling_resp_le in H. rewrite Qceiling_Z in H. lia.
Qed.

Lemma ceiling_is (k : nat) x : k - 1 < x <= k -> ceiling x = k.
Proof.
  intros H. apply Nat.le_antisymm; [now apply ceiling_at_most|].
  pose proof (proj1 (ceiling_at_most (ceiling x) x) (le_n _)).
  apply Nat.lt_succ_r, count_lt. rewrite count_succ. lra.
Qed.

Lemma ceiling_bounds x : 0 <= x -> ceiling x - 1 < x <= ceiling x.
Proof.
  intros Hx. split; [|now apply ceiling_at_most]. destruct (ceiling x) as [|k] eqn:Hk.
  - change (of_count 0) with 0. lra.
  - assert (~ x <= k) by (rewrite <- ceiling_at_most; lia). rewrite count_succ. lra.
Qed.

#[export] Instance ceiling_proper : Proper (Qeq ==> eq) ceiling.
Proof. intros x y H. unfold ceiling. now rewrite H. Qed.

#[export] Instance cell_of_proper : Proper (Qeq ==> eq) cell_of.
Proof. intros x y H. unfold cell_of, floor, ceiling. now rewrite H. Qed.

Lemma cell_of_count (k : nat) : cell_of k = (k, k).
Proof. unfold cell_of. now rewrite (floor_is k), (ceiling_is k) by lra. Qed.

Lemma cell_of_inner (k : nat) x : k < x < k + 1 -> cell_of x = (k, S k).
Proof.
  intros. unfold cell_of. now rewrite (floor_is k), (ceiling_is (S k)) by (rewrite ?count_succ; lra).
Qed.

Lemma count_or_inner x : 0 <= x -> exists k : nat, x == k \/ k < x < k + 1.
Proof.
  intros Hx. pose proof (ceiling_bounds x Hx) as H.
  destruct (Qeq_dec x (ceiling x)); [eauto|]. destruct (ceiling x) as [|k].
  - change (of_count 0) with 0 in *. lra.
  - exists k. rewrite count_succ in *. lra.
Qed.

(** ** Sums and images *)

Lemma total_ext g h lo hi :
  (forall k, (lo <= k <= hi)%nat -> g k == h k) -> total g lo hi == total h lo hi.
Proof.
  setoid_rewrite <- in_range. unfold total.
  induction (range lo hi) as [|k ks IH]; simpl; intros H; [|rewrite IH, H]; auto; reflexivity.
Qed.

Section Image.
  Context {A B : Type} (d : dist A) (h : A -> B).

  Lemma E_image g : E (bind d (fun x => certain (h x))) g == E d (fun x => g (h x)).
  Proof. rewrite E_bind. apply E_ext. intros. apply E_certain. Qed.

  Lemma possible_image y :
    possible (bind d (fun x => certain (h x))) y <-> exists x, possible d x /\ y = h x.
  Proof. rewrite possible_bind. now setoid_rewrite possible_certain. Qed.

  Lemma image_is_distribution : is_distribution d -> is_distribution (bind d (fun x => certain (h x))).
  Proof. auto using bind_is_distribution, certain_is_distribution. Qed.
End Image.

(** ** Intervals *)

Section Intervals.
  Variable n : nat.
  Hypothesis some_parts : (1 <= n)%nat.

  Lemma unit_interval_is_distribution : is_distribution (unit_interval n).
  Proof. now apply image_is_distribution, uniform_is_distribution. Qed.

  (** No midpoint is a whole number. So a tie has probability 0, as for a real T. *)
  Lemma possible_unit_interval x : possible (unit_interval n) x -> 0 < x < 1.
  Proof.
    intros (part & ?%possible_uniform & ->)%possible_image.
    lift (1 <= part)%nat. lift (part <= n)%nat.
    split; [apply Qlt_shift_div_l|apply Qlt_shift_div_r]; halves; lra.
  Qed.

  Lemma E_unit_interval g c slope :
    (forall x, 0 < x < 1 -> g x == c + slope * x) -> E (unit_interval n) g == c + slope / 2.
  Proof.
    intros Haffine. lift (1 <= n)%nat.
    rewrite (E_ext _ _ (fun x => c + slope * x)) by auto using possible_unit_interval.
    unfold unit_interval. rewrite E_image, E_uniform, Nat.add_sub.
    rewrite (total_ext _ (fun k => if (k <=? n)%nat then c - slope / n / 2 + slope / n * k else 0)).
    - rewrite total_affine, Nat.min_id. field. lra.
    - intros k Hk. split_tests; [field; lra|lia].
  Qed.

  Lemma interval_is_distribution lo hi : (lo < hi)%nat -> is_distribution (interval n lo hi).
  Proof.
    intros. apply bind_is_distribution; [apply uniform_is_distribution; lia|].
    intros. apply image_is_distribution, unit_interval_is_distribution.
  Qed.

  Lemma possible_interval lo hi t : possible (interval n lo hi) t -> lo < t < hi.
  Proof.
    intros (top & ?%possible_uniform & (back & ?%possible_unit_interval & ->)%possible_image)%possible_bind.
    lift (lo + 1 <= top)%nat. lift (top <= hi)%nat. lra.
  Qed.

  (** The integral of g from lo to hi. *)
  Definition integral (g : Q -> Q) (lo hi : nat) : Q :=
    total (fun top => E (unit_interval n) (fun back => g (top - back))) (lo + 1) hi.

  Lemma E_interval lo hi g : (lo <= hi)%nat -> E (interval n lo hi) g == integral g lo hi / (hi - lo).
  Proof.
    intros. unfold interval, integral. rewrite E_bind, E_uniform, <- count_sub by assumption.
    replace (hi + 1 - (lo + 1))%nat with (hi - lo)%nat by lia.
    apply Qmult_comp; [|reflexivity]. apply total_ext. intros. apply E_image.
  Qed.

  Lemma integral_split g mid hi :
    (mid <= hi)%nat -> integral g 0 hi == integral g 0 mid + integral g mid hi.
  Proof. apply total_split. Qed.

  Lemma integral_affine g c slope (lo hi : nat) : (lo <= hi)%nat ->
    (forall t, lo < t < hi -> g t == c + slope * t) ->
    integral g 0 hi == integral g 0 lo + (hi - lo) * (c + slope * (lo + hi) / 2).
  Proof.
    induction 1 as [|hi Hle%count_le IH]; intros Haffine; [field|].
    unfold integral in *. cbn [Nat.add] in *. pose proof (count_succ hi) as Hsucc.
    rewrite total_succ, IH by (intros; apply Haffine; lra).
    rewrite (E_unit_interval _ (c + slope * S hi) (- slope)) by (intros; rewrite Haffine by lra; ring).
    rewrite Hsucc. field.
  Qed.
End Intervals.
