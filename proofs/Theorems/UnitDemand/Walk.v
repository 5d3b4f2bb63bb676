(** Going down the bids, the market's lead over the sample is a random walk. It
    rises with probability 3/4, so it often stays positive to the end. *)

From Peakwait Require Export Theorems.UnitDemand.Sample Theorems.Revenue.Counts.

Definition on_side (sides : nat -> side) (h : side) (x : bid) : bool := same_side (sides (owner x)) h.

Section One_sample.
  Variable sides : nat -> side.

  Fixpoint keeps_lead (lead : nat) (ranked : list bid) {struct ranked} : bool :=
    match lead, ranked with
    | O, _ => false
    | _, [] => true
    | S less, x :: rest => keeps_lead (if on_side sides Side_S x then less else S lead) rest
    end.

  Definition sampled_among (k : nat) (ranked : list bid) : nat :=
    length (filter (on_side sides Side_S) (firstn k ranked)).

  Definition demand (h : side) (q : Q) (ranked : list bid) : nat :=
    length (filter (on_side sides h) (filter (reaches q) ranked)).

  Lemma none_reach_below q x rest :
    in_order (x :: rest) -> reaches q x = false -> filter (reaches q) rest = [].
  Proof.
    intros [_ Hx]%StronglySorted_inv Hlow. rewrite Forall_forall in Hx. apply filter_none.
    intros y ?%Hx%precedes_price. revert Hlow. unfold reaches. split_tests; (easy || lra).
  Qed.

  (** The bids that reach a price come first, so the walk passes through their count. *)
  Lemma lead_at_every_price q ranked : forall lead, in_order ranked -> keeps_lead lead ranked = true ->
    (demand Side_S q ranked < demand Side_T q ranked + lead)%nat.
  Proof.
    unfold demand. induction ranked as [|x rest IH]; intros [|less] Horder; try discriminate.
    { intros _. apply Nat.lt_0_succ. }
    cbn [keeps_lead filter]. intros Hrest%IH; [|now apply StronglySorted_inv in Horder].
    destruct (reaches q x) eqn:Hx; [|rewrite (none_reach_below q x) by assumption; apply Nat.lt_0_succ].
    cbn [filter]. unfold on_side in *. destruct (sides (owner x)); cbn [same_side length] in *; lia.
  Qed.

  Lemma sampled_reach q ranked : forall k, in_order ranked -> (k <= length (filter (reaches q) ranked))%nat ->
    (sampled_among k ranked <= Nat.min k (demand Side_S q ranked))%nat.
  Proof.
    unfold sampled_among, demand. induction ranked as [|x rest IH]; intros [|k] Horder; try easy.
    cbn [filter firstn]. destruct (reaches q x) eqn:Hx; [|now rewrite (none_reach_below q x)].
    intros Hk%le_S_n%IH; [|now apply StronglySorted_inv in Horder].
    cbn [filter]. destruct (on_side sides Side_S x); cbn [length]; lia.
  Qed.
End One_sample.

(** [so_far] plus the sampled among the next k bids, or 0 if the lead is ever lost. *)
Definition score (lead : nat) (so_far : Q) (k : nat) (ranked : list bid) (sample : list nat) : Q :=
  if keeps_lead (split_of sample) lead ranked then so_far + sampled_among (split_of sample) k ranked else 0.

Lemma score_ignores_coin j lead so_far k ranked :
  ~ In j (map owner ranked) -> ignores_coin j (score lead so_far k ranked).
Proof.
  intros Hj one other Hsame. unfold score.
  enough (keeps_lead (split_of one) lead ranked = keeps_lead (split_of other) lead ranked
          /\ sampled_among (split_of one) k ranked = sampled_among (split_of other) k ranked)
    as [-> ->] by reflexivity.
  revert lead k. unfold sampled_among. induction ranked as [|x rest IH]; intros lead k; [now destruct k|].
  apply not_in_cons in Hj as [Hx Hrest].
  assert (Hside : on_side (split_of one) Side_S x = on_side (split_of other) Side_S x)
    by (unfold on_side; now rewrite Hsame by auto).
  split; [destruct lead|destruct k as [|k]]; trivial; cbn [keeps_lead firstn filter]; rewrite Hside.
  - now apply IH.
  - destruct (on_side (split_of other) _ x); cbn [length]; now rewrite (proj2 (IH Hrest lead k)).
Qed.

(** The chance that an endless walk loses this lead. *)
Fixpoint ruin (lead : nat) : Q := match lead with O => 1 | S less => ruin less * (1 # 3) end.

Lemma ruin_positive lead : 0 < ruin lead.
Proof. induction lead; cbn [ruin]; lra. Qed.

Lemma score_step n less so_far k x rest : (owner x < n)%nat -> ~ In (owner x) (map owner rest) ->
  E (random_sample n) (score (S less) so_far k (x :: rest))
  == E (random_sample n) (score less (so_far + Nat.min k 1) (pred k) rest) * (1 # 4)
     + E (random_sample n) (score (S (S less)) so_far (pred k) rest) * (3 # 4).
Proof.
  intros Hx Hnew. rewrite <- (E_by_coin (owner x)) by auto using score_ignores_coin.
  apply E_ext. intros sample _. unfold score, sampled_among.
  destruct k as [|k]; cbn [keeps_lead firstn filter pred Nat.min]; unfold on_side;
    destruct (split_of sample (owner x)); cbn [same_side]; try reflexivity; destruct (keeps_lead _ _ rest);
    try reflexivity; cbn [length]; rewrite ?Nat.min_0_r, ?count_succ; change (of_count 0) with 0; ring.
Qed.

Lemma mean_score n ranked : NoDup (map owner ranked) -> Forall (fun x => owner x < n)%nat ranked ->
  forall (lead k : nat) so_far, (k <= length ranked)%nat -> 0 <= so_far ->
  (so_far + k * (1 # 4)) * (1 - ruin lead) - lead * ruin lead
  <= E (random_sample n) (score lead so_far k ranked).
Proof.
  intros Hdistinct Hids. induction Hids as [|x rest Hx _ IH]; intros [|less] k so_far Hk Hso_far.
  1, 3: apply E_at_least; [trivial|]; intros; cbn [score keeps_lead ruin]; change (of_count 0) with 0; lra.
  - apply Nat.le_0_r in Hk as ->. apply E_at_least; [trivial|]. intros sample _.
    change (score _ _ _ _ _) with (so_far + 0). change (of_count 0) with 0.
    pose proof (ruin_positive (S less)). pose proof (count_nonneg (S less)). nra.
  - apply NoDup_cons_iff in Hdistinct as [Hnew Hdistinct]. rewrite score_step by assumption.
    apply Nat.le_pred_le_succ in Hk. pose proof (count_nonneg (Nat.min k 1)).
    pose proof (IH Hdistinct less _ (so_far + Nat.min k 1) Hk ltac:(lra)) as Hsampled.
    pose proof (IH Hdistinct (S (S less)) _ so_far Hk Hso_far) as Hmarket.
    pose proof (ruin_positive less). cbn [ruin] in *. rewrite 2 count_succ in Hmarket. rewrite count_succ.
    destruct k as [|k]; cbn [pred Nat.min] in *; [change (of_count 0) with 0 in *; lra|].
    rewrite Nat.min_0_r in *. change (of_count 1) with 1 in *. rewrite count_succ. lra.
Qed.
