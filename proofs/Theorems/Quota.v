(** How many copies each half gets. It depends on the half's own bids only
    through running out of them. *)

From Coq Require Export Qround.
From Peakwait Require Export Model.Mechanism Theorems.Arithmetic.

(** The copies taken in k offers by a half that never runs out of bids, when
    the other half's run is [x]. *)
Fixpoint uncapped (c : Q) (x : nat -> nat) (k : nat) : nat :=
  match k with
  | O => O
  | S before => let given := uncapped c x before in if given <? c * x k then S given else given
  end.

Lemma offer_uncapped c (x : nat -> nat) cap k :
  offer (c * x (S k)) cap (Nat.min (uncapped c x k) cap) = Nat.min (uncapped c x (S k)) cap.
Proof.
  unfold offer. cbn [uncapped]. destruct (le_lt_dec cap (uncapped c x k)).
  - rewrite Nat.min_r, Nat.ltb_irrefl, andb_false_r by lia. split_tests; lia.
  - rewrite (Nat.min_l (uncapped c x k)) by lia. split_tests; lia.
Qed.

Lemma hand_out_is c x_S x_T cap_S cap_T j :
  hand_out c x_S x_T cap_S cap_T j
  = (Nat.min (uncapped c x_T ((j + 1) / 2)) cap_S, Nat.min (uncapped c x_S (j / 2)) cap_T).
Proof.
  induction j as [|j IH]; [reflexivity|]. cbn [hand_out]. rewrite IH, Nat.even_succ.
  assert (half_is : forall n k r, (r < 2 -> n = 2 * k + r -> n / 2 = k)%nat).
  { intros n k r ? ?. symmetry. now apply (Nat.div_unique n 2 k r). }
  destruct (Nat.odd j) eqn:Hodd.
  - apply Nat.odd_spec in Hodd as [k Hk].
    rewrite (half_is j k 1%nat), (half_is (j + 1)%nat (S k) 0%nat), (half_is (S j) (S k) 0%nat),
      (half_is (S j + 1)%nat (S k) 1%nat), offer_uncapped by lia. reflexivity.
  - apply negb_false_iff, Nat.even_spec in Hodd as [k Hk].
    rewrite (half_is j k 0%nat), (half_is (j + 1)%nat k 1%nat), (half_is (S j) k 1%nat),
      (half_is (S j + 1)%nat (S k) 0%nat), offer_uncapped by lia. reflexivity.
Qed.

(** What a half would get with bids to spare. Only the other half's bids occur. *)
Definition entitlement (world : setting) (reports : list (list Q)) (h : side) : nat :=
  let c := 1 - 6 * gamma world in
  match h with
  | Side_S => uncapped c (run_on_T world (bids_in world reports Side_T)) ((supply world + 1) / 2)
  | Side_T => uncapped c (run_on_S world (bids_in world reports Side_S)) (supply world / 2)
  end.

Lemma sold_is world reports h :
  sold_to world reports h = Nat.min (entitlement world reports h) (length (bids_in world reports h)).
Proof. unfold sold_to. rewrite hand_out_is. now destruct h. Qed.

(** The allowance grows by at most one copy an offer, so the half keeps up. *)
Lemma uncapped_is_ceiling c (x : nat -> nat) : 0 <= c <= 1 ->
  (x 0 = 0 /\ forall k, x k <= x (S k) <= x k + 1)%nat ->
  forall k, uncapped c x k = Z.to_nat (Qceiling (c * x k)).
Proof.
  intros Hc [Hstart Hstep] k.
  assert (H : uncapped c x k - 1 < c * x k <= uncapped c x k).
  { induction k as [|k IH]; cbn [uncapped]; [rewrite Hstart; change (of_count 0) with 0; lra|].
    specialize (Hstep k). lift (x k <= x (S k))%nat. lift (x (S k) <= x k + 1)%nat.
    split_tests; rewrite ?count_succ; split; nra. }
  pose proof (Qle_ceiling (c * x k)). pose proof (Qceiling_lt (c * x k)) as Hlt.
  unfold Z.sub in Hlt. rewrite inject_Z_plus in Hlt. change (inject_Z (- (1))) with (-1) in Hlt.
  assert (Qceiling (c * x k) < Z.of_nat (uncapped c x k) + 1
          /\ Z.of_nat (uncapped c x k) < Qceiling (c * x k) + 1)%Z; [|lia].
  rewrite !Zlt_Qlt, !inject_Z_plus. fold (of_count (uncapped c x k)). change (inject_Z 1) with 1. lra.
Qed.

Theorem quota_holds world reports :
  0 <= gamma world < 1 / 6 -> online (run_on_S world) -> online (run_on_T world) ->
  let S := bids_in world reports Side_S in
  let T := bids_in world reports Side_T in
  let discounted (x : nat) := Z.to_nat (Qceiling ((1 - 6 * gamma world) * x)) in
  sold_to world reports Side_S
    = Nat.min (discounted (run_on_T world T ((supply world + 1) / 2)%nat)) (length S)
  /\ sold_to world reports Side_T
    = Nat.min (discounted (run_on_S world S (supply world / 2)%nat)) (length T).
Proof.
  intros Hgamma HS HT. change (1 / 6) with (1 # 6) in Hgamma. cbv zeta. rewrite !sold_is.
  unfold entitlement. rewrite !uncapped_is_ceiling by (trivial; lra). now split.
Qed.

Lemma section_2_is_online waits : online (section_2 waits).
Proof.
  intros bids. split; [reflexivity|]. intros k. unfold section_2, replay, replay_from. simpl.
  generalize (Nat.iter k (fun s => step (K (map price bids)) (b (map price bids)) s
                                     (entry waits (phase s))) (start (K (map price bids)))).
  intros s. unfold step. destruct (STATE s); split_tests; simpl; lia.
Qed.
