(** The coins of the sample are tossed in the order of the ids. They are
    independent, so a proof may look at them in any other order. *)

From Peakwait Require Export Model.UnitDemand Theorems.Revenue.Split.

Lemma sample_is_distribution n : is_distribution (random_sample n).
Proof.
  induction n as [|n IH]; [apply certain_is_distribution|].
  apply bind_is_distribution; [assumption|]. intros sample.
  apply with_probability_is_distribution; [easy|apply certain_is_distribution..].
Qed.

#[export] Hint Resolve sample_is_distribution : core.

Lemma not_yet_sampled n : forall sample i,
  possible (random_sample n) sample -> (n <= i)%nat -> split_of sample i = Side_T.
Proof.
  induction n as [|n IH]; intros sample i; [now intros ->%possible_certain|].
  intros (earlier & Hearlier & Htoss)%possible_bind Hi.
  apply possible_with_probability in Htoss as [->%possible_certain|[->%possible_certain _]];
    rewrite ?split_of_other by lia; apply IH; auto with arith.
Qed.

Lemma E_last_coin n g :
  E (random_sample (S n)) g == E (random_sample n) (fun ids => g (n :: ids) * (1 # 4) + g ids * (3 # 4)).
Proof.
  cbn [random_sample]. rewrite E_bind. apply E_ext. intros ids _.
  rewrite E_with_probability, !E_certain. field.
Qed.

Definition ignores_coin (j : nat) (g : list nat -> Q) : Prop :=
  forall one other, (forall i, i <> j -> split_of one i = split_of other i) -> g one = g other.

Lemma ignores_coin_before_last j n g : ignores_coin j g ->
  ignores_coin j (fun ids => g (n :: ids) * (1 # 4) + g ids * (3 # 4)).
Proof.
  intros Hg one other Hsame. rewrite (Hg one other Hsame), (Hg (n :: one) (n :: other)); [reflexivity|].
  intros i Hi%Hsame. unfold split_of in *. cbn [existsb]. now destruct (i =? n)%nat.
Qed.

Lemma E_by_coin j n : (j < n)%nat -> forall g h, ignores_coin j g -> ignores_coin j h ->
  E (random_sample n) (fun ids => match split_of ids j with Side_S => g ids | Side_T => h ids end)
  == E (random_sample n) g * (1 # 4) + E (random_sample n) h * (3 # 4).
Proof.
  induction 1 as [|n Hj IH]; intros g h Hg Hh; rewrite 3 E_last_coin.
  - rewrite <- !E_times, <- E_add. apply E_ext. intros ids Hids.
    rewrite (not_yet_sampled j ids j), (Hg (j :: ids) ids), (Hh (j :: ids) ids) by auto using split_of_other.
    unfold split_of. cbn [existsb]. rewrite Nat.eqb_refl. cbn [orb]. ring.
  - rewrite <- IH by now apply ignores_coin_before_last. apply E_ext. intros ids _.
    rewrite split_of_other by lia. now destruct (split_of ids j).
Qed.
