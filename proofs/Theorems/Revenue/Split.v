(** Sums over the bidders, and how evenly the random split divides one. *)

From Peakwait Require Export Theorems.Revenue.Events Theorems.Truthful.

Lemma sum_over_bidders_is reports g : sum_over_bidders reports g == first_terms g (length reports).
Proof.
  unfold sum_over_bidders. induction (length reports) as [|n IH]; [reflexivity|].
  rewrite seq_S, map_app, sum_app, IH. simpl. ring.
Qed.

Lemma first_terms_le g h n : (forall i, (i < n)%nat -> g i <= h i) -> first_terms g n <= first_terms h n.
Proof. induction n as [|n IH]; intros H; simpl; [lra|]. apply Qplus_le_compat; auto. Qed.

Lemma first_terms_add g h n : first_terms (fun i => g i + h i) n == first_terms g n + first_terms h n.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma first_terms_times g c n : first_terms (fun i => g i * c) n == first_terms g n * c.
Proof. induction n as [|n IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma first_terms_constant c n : first_terms (fun _ => c) n == n * c.
Proof. induction n as [|n IH]; simpl; [change (of_count 0) with 0|rewrite IH, count_succ]; ring. Qed.

Lemma first_terms_nonneg g n : (forall i, 0 <= g i) -> 0 <= first_terms g n.
Proof. intros H. induction n as [|n IH]; simpl; [|specialize (H n)]; lra. Qed.

Lemma split_is_distribution n : is_distribution (random_side_S n).
Proof.
  induction n as [|n IH]; [apply certain_is_distribution|].
  apply bind_is_distribution; [assumption|]. intros split.
  apply with_probability_is_distribution; [easy|apply certain_is_distribution..].
Qed.

Lemma random_split_is_distribution reports : is_distribution (random_split reports).
Proof. apply split_is_distribution. Qed.

#[export] Hint Resolve split_is_distribution random_split_is_distribution : core.

Lemma split_of_other i j split : i <> j -> split_of (j :: split) i = split_of split i.
Proof. intros H%Nat.eqb_neq. unfold split_of. simpl. now rewrite H. Qed.

Lemma yet_to_toss n : forall split i,
  possible (random_side_S n) split -> (n <= i)%nat -> split_of split i = Side_T.
Proof.
  induction n as [|n IH]; intros split i; [now intros ->%possible_certain|].
  intros (earlier & Hearlier & Htoss)%possible_bind Hi.
  apply possible_with_probability in Htoss as [->%possible_certain|[->%possible_certain _]];
    rewrite ?split_of_other by lia; apply IH; trivial; lia.
Qed.

Section Lead.
  Variable weight : nat -> Q.

  (** The weight of S less the weight of T, among the first n bidders. *)
  Definition lead (n : nat) (split : list nat) : Q :=
    first_terms (fun i => match split_of split i with Side_S => weight i | Side_T => - weight i end) n.

  Definition squares : nat -> Q := first_terms (fun i => weight i * weight i).

  Lemma squares_nonneg n : 0 <= squares n.
  Proof. apply first_terms_nonneg. intros i. nra. Qed.

  Lemma lead_ignores_later n j split : (n <= j)%nat -> lead n (j :: split) = lead n split.
  Proof.
    unfold lead. induction n as [|n IH]; intros H; simpl; [reflexivity|].
    now rewrite IH, split_of_other by lia.
  Qed.

  Lemma last_toss g n :
    E (random_side_S (S n)) (fun split => g (lead (S n) split))
    == (E (random_side_S n) (fun split => g (lead n split + weight n))
        + E (random_side_S n) (fun split => g (lead n split - weight n))) * (1 # 2).
  Proof.
    cbn [random_side_S]. rewrite E_bind, <- E_add, <- E_times. apply E_ext. intros split Hsplit.
    rewrite E_with_probability, !E_certain. unfold lead at 1 2. cbn [first_terms].
    fold (lead n (n :: split)) (lead n split).
    rewrite lead_ignores_later, (yet_to_toss n split n) by trivial.
    unfold split_of, Qminus. cbn [existsb]. rewrite Nat.eqb_refl. cbn [orb]. field.
  Qed.

  Lemma lead_variance n : E (random_side_S n) (fun split => lead n split * lead n split) == squares n.
  Proof.
    induction n as [|n IH]; [reflexivity|].
    rewrite (last_toss (fun x => x * x)), <- E_add, <- E_times.
    rewrite (E_ext _ _ (fun split => lead n split * lead n split + weight n * weight n)) by (intros; ring).
    now rewrite E_add, IH, E_constant.
  Qed.

  Lemma chebyshev n t : 0 <= t ->
    Pr (random_side_S n) (fun split => t <? Qabs (lead n split)) * (t * t) <= squares n.
  Proof.
    intros Ht. rewrite <- lead_variance. apply markov; [trivial|intros; nra|].
    intros split. rewrite less_iff. apply Qabs_case; nra.
  Qed.
End Lead.

Lemma lead_opposite weight n split : lead (fun i => - weight i) n split == - lead weight n split.
Proof.
  unfold lead. induction n as [|n IH]; simpl; [|rewrite IH; destruct (split_of split n)]; ring.
Qed.
