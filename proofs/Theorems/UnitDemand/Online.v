(** "unit-demand" is online, keeps to the supply, and tosses proper coins. *)

From Peakwait Require Export Theorems.UnitDemand.Sample Theorems.Revenue.Payments Theorems.Winners.
From Peakwait Require Import Model.TwoThirds Theorems.Policy.Waits Theorems.TwoThirds.Revenue.

Section One_plan.
  Variable chosen : plan.
  Hypothesis is_online : online_plan chosen.
  Variable reports : list (list Q).

  Notation sold M := (unit_demand_sold chosen M reports).

  Lemma sold_is_online : (sold 0 = 0 /\ forall M, sold M <= sold (S M) <= sold M + 1)%nat.
  Proof.
    unfold unit_demand_sold, on_offer. destruct chosen as [|sample run]; [split; intros; lia|].
    destruct (is_online (half (split_of sample) reports Side_S)) as [-> Hstep].
    split; [reflexivity|]. intros M. specialize (Hstep M). lia.
  Qed.

  Theorem unit_demand_is_online i : let held M := unit_demand_copies chosen M reports i in
    (held 0 = 0 /\ forall M, held M <= held (S M) <= held M + 1)%nat.
  Proof.
    unfold unit_demand_copies. destruct sold_is_online as [Hstart Hstep].
    split; [now rewrite Hstart|]. intros M. apply vcg_copies_step, Hstep.
  Qed.

  Lemma all_copies_are_sold M : sum_over_bidders reports (unit_demand_copies chosen M reports) == sold M.
  Proof. rewrite sum_over_bidders_is. apply copies_add_up, Nat.le_min_r. Qed.

  Theorem unit_demand_keeps_to_supply M :
    let held M := sum_over_bidders reports (unit_demand_copies chosen M reports) in
    held (S M) <= held M + 1 /\ held M <= M.
  Proof.
    cbv beta zeta. rewrite !all_copies_are_sold, <- count_succ, <- !count_le.
    destruct sold_is_online as [Hstart Hstep].
    split; [specialize (Hstep M); lia|]. induction M as [|M IH]; [|specialize (Hstep M)]; lia.
  Qed.
End One_plan.

(** The waits of "two-thirds" are a distribution only on ranked bids, as a sample's are. *)
Lemma coins_are_proper algorithm reports :
  (forall bids, sorted_positive (map price bids) ->
     is_distribution (algorithm bids) /\ forall x, possible (algorithm bids) x -> online x) ->
  proper_coins (random_plan algorithm reports).
Proof.
  intros Honline.
  pose proof (fun sides => Honline _ (half_is_sorted_positive sides reports Side_S)) as Hsample. split.
  - apply with_probability_is_distribution; [easy|apply certain_is_distribution|].
    apply bind_is_distribution; [trivial|]. intros sample.
    apply bind_is_distribution; [apply Hsample|intros; apply certain_is_distribution].
  - intros chosen [->%possible_certain|[(sample & _ & Hrun)%possible_bind _]]%possible_with_probability;
      [exact I|].
    apply possible_bind in Hrun as (run & Hrun & ->%possible_certain). now apply Hsample in Hrun.
Qed.

Theorem coins_with_any algorithm :
  online_algorithm algorithm -> forall reports, proper_coins (random_plan algorithm reports).
Proof. auto using coins_are_proper. Qed.

Theorem coins_with_both reports :
  proper_coins (random_plan section_2_algorithm reports)
  /\ proper_coins (random_plan two_thirds_algorithm reports).
Proof.
  split; [apply coins_with_any, section_2_algorithm_is_online|]. apply coins_are_proper. intros bids valid.
  split.
  - apply bind_is_distribution;
      [exact (policy_waits_is_distribution _ valid)|intros; apply certain_is_distribution].
  - intros x (waits & _ & ->%possible_certain)%possible_bind. apply section_2_is_online.
Qed.
