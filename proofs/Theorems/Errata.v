(** Counterexamples to statements as the paper prints them. Most are closed
    terms, and Coq only has to evaluate them. *)

From Coq Require Export Qabs.
From Peakwait Require Export Model.Printed Theorems.Ranking.

(** Proves a conjunction of comparisons between numbers that Coq can compute. *)
Ltac evaluate :=
  cbv beta zeta; split_all; vm_compute; solve [reflexivity | discriminate | repeat constructor].

Lemma peak_can_be_one_point : critical_pairs [12; 5; 5] = [(1, 1); (3, 3)]%nat.
Proof. evaluate. Qed.

Lemma printed_lines_misbehave :
  let bids := [7; 3; 3; 3; 3] in
  printed_run (b bids 1) 2 1 = Printed true 1 1
  /\ (forall M, allocated (printed_run (b bids 1) (1 / 2) (S M)) = 1%nat)
  /\ f bids 1 == 7 /\ OPT bids 5 == 15.
Proof.
  cbv zeta. change (b [7; 3; 3; 3; 3] 1) with 1%nat. split_all; try solve [reflexivity].
  assert (never_half : forall n : nat, Qeq_bool n (1 / 2) = false).
  { intros n. apply not_true_is_false. intros H%Qeq_bool_eq. halves.
    destruct n as [|n]; [discriminate|]. lift (1 <= S n)%nat. lra. }
  intros M. enough (printed_run 1 (1 / 2) (S M) = Printed true 1 (S M)) as -> by reflexivity.
  induction M as [|M IH]; [reflexivity|].
  change (lines_12_to_16 (1 / 2) (lines_3_to_11 1 (printed_run 1 (1 / 2) (S M)))
          = Printed true 1 (S (S M))).
  rewrite IH. unfold lines_12_to_16, lines_3_to_11. cbn [waiting allocated discarded].
  now rewrite never_half.
Qed.

Lemma optimum_at_recovery :
  let bids := [12; 5; 5] in
  (b bids 1 < 3 <= a bids 2)%nat /\ f bids (b bids 1) == 12 /\ OPT bids 3 == 15.
Proof. evaluate. Qed.

Lemma ratio_at_recovery :
  let bids := [12; 5; 5] in
  ratio_bound (run bids 3) (b bids 1) (a bids 2) == 5 / 6 /\ ALG bids 3 / OPT bids 3 == 11 / 15.
Proof. evaluate. Qed.

Lemma whole_copy_means :
  (let bids := [12; 5; 5; 3; 3] in
   E_given (run bids 4) X (X_below (b bids 2)) == 2 /\ 4 - ((4 - b bids 2) + D bids 1) / 2 == 5 / 2)
  /\ (let bids := [12; 5; 5; 5] in
   E_given (run bids 4) X (X_above (b bids 1)) == 5 / 2 /\ 4 - Qmin (4 - b bids 1) (D bids 1) / 2 == 3).
Proof. evaluate. Qed.

Lemma whole_copy_chances :
  let fails bids i M (row : nat -> nat -> nat -> Prop) :=
    row (b bids i + D bids (i - 1))%nat M (a bids (i + 1))
    /\ Pr (run bids M) (X_above (b bids i)) < Qmin 1 ((M - b bids i) / D bids i) in
  fails [12; 5; 5] 1%nat 2%nat (fun J M a => J < M <= a)%nat
  /\ fails [5; 2; 2; 1; 1; 1] 2%nat 4%nat (fun J M a => M <= J < a)%nat
  /\ fails [12; 5; 5; 3; 3] 2%nat 4%nat (fun J M a => M <= a <= J)%nat
  /\ fails [12; 5; 5] 1%nat 3%nat (fun J M a => J < a <= M)%nat
  /\ fails [12; 5; 3; 3; 2; 2; 2] 2%nat 7%nat (fun J M a => a <= M <= J)%nat.
Proof. evaluate. Qed.

Lemma one_high_bid :
  let bids := [1; 1 / 3; 1 / 3; 1 / 3] in
  let x := 2 / 3 in
  D bids 1 = 2%nat /\ ALG bids 2 == 1 /\ 1 - x + x * x / 2 == 5 / 9.
Proof. evaluate. Qed.

Lemma one_poor_run :
  let bids := [5; 1; 1; 1; 1] in
  Pr (run bids 3) (fun s => f bids (X s) <? OPT bids 3 / 2) == 1 / 4.
Proof. evaluate. Qed.

Lemma first_copy_goes_to_S :
  let world := Setting (1 / 16) 1 (split_of [0%nat]) (section_2 []) (section_2 []) in
  let reports := [[1]; [1]] in
  sold_to world reports Side_T = 0%nat /\ run_on_S world (bids_in world reports Side_S) 1%nat = 1%nat.
Proof. evaluate. Qed.

Lemma one_bid_always_strays :
  let in_S ids := bids_at_least (map price (half (split_of ids) [[1]] Side_S)) 1 in
  Pr (random_side_S 1) (fun ids => 1 / 16 <? Qabs (1 / 2 - in_S ids)) == 1.
Proof. evaluate. Qed.

Lemma lone_bidder_pays_nothing world report : payment world [report] 0 == 0.
Proof.
  unfold payment, vcg_payment. rewrite filter_none; [now rewrite firstn_nil|].
  intros x Hx. assert (H : In x (bids_in world [report] (side_of world 0))).
  { erewrite <- firstn_skipn. apply in_or_app. right. exact Hx. }
  apply (Permutation.Permutation_in _ (Permutation.Permutation_sym (rank_permutes _))) in H.
  apply filter_In in H as [H%label_owner _]. apply negb_false_iff, Nat.eqb_eq. simpl in H. lia.
Qed.
