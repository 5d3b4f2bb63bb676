(** Sums over a list, and over the numerals one digit at a time. *)

From Peakwait Require Export Model.NoConstantRatio Theorems.Revenue.Valley.

Section Sums.
  Context {A : Type}.
  Implicit Types (g h : A -> Q) (l : list A).

  Lemma sum_map_cons g x l : sum (map g (x :: l)) = g x + sum (map g l).
  Proof. reflexivity. Qed.

  Lemma sum_map_ext g h l : (forall x, In x l -> g x == h x) -> sum (map g l) == sum (map h l).
  Proof. induction l as [|x l IH]; intros H; [reflexivity|]. rewrite !sum_map_cons, IH, H; auto with *. Qed.

  Lemma sum_map_at_most g l c : (forall x, In x l -> g x <= c) -> sum (map g l) <= length l * c.
  Proof.
    induction l as [|x l IH]; intros H; [now rewrite Qmult_0_l|]. cbn [length].
    rewrite sum_map_cons, count_succ.
    pose proof (H x (in_eq _ _)). specialize (IH (fun y Hy => H y (in_cons _ _ _ Hy))). lra.
  Qed.

  Lemma sum_map_add g h l : sum (map (fun x => g x + h x) l) == sum (map g l) + sum (map h l).
  Proof. induction l as [|x l IH]; [reflexivity|]. rewrite !sum_map_cons, IH. ring. Qed.

  Lemma some_term_at_most g l c : l <> [] -> sum (map g l) <= length l * c -> exists x, In x l /\ g x <= c.
  Proof.
    induction l as [|x l IH]; [easy|]. cbn [length]. rewrite sum_map_cons, count_succ. intros _ H.
    destruct (Qlt_le_dec c (g x)); [|exists x; auto using in_eq].
    destruct IH as (y & ? & ?); [|lra|exists y; auto using in_cons].
    intros ->. change (g x + 0 <= (0 + 1) * c) in H. lra.
  Qed.

  Lemma E_of_sum {B} (d : dist B) (g : A -> B -> Q) l :
    E d (fun y => sum (map (fun x => g x y) l)) == sum (map (fun x => E d (g x)) l).
  Proof.
    induction l as [|x l IH]; [apply (Qeq_trans _ _ _ (E_times d (fun _ => 0) 0)), Qmult_0_r|].
    rewrite sum_map_cons, <- IH. apply E_add.
  Qed.
End Sums.

Lemma sums_commute {A B} (g : A -> B -> Q) xs ys :
  sum (map (fun x => sum (map (g x) ys)) xs) == sum (map (fun y => sum (map (fun x => g x y) xs)) ys).
Proof.
  induction xs as [|x xs IH]; [|now rewrite sum_map_cons, IH, <- sum_map_add].
  induction ys as [|y ys IH]; [reflexivity|]. now rewrite sum_map_cons, <- IH.
Qed.

Section Numerals.
  Variable m : nat.

  Lemma numerals_count n : length (numerals m n) = (m ^ n)%nat.
  Proof.
    induction n as [|n IH]; [reflexivity|]. cbn [numerals Nat.pow]. rewrite <- IH.
    transitivity (length (seq 0 m) * length (numerals m n))%nat; [|now rewrite seq_length].
    induction (seq 0 m) as [|digit digits IHdigits]; [reflexivity|].
    cbn [flat_map]. now rewrite app_length, map_length, IHdigits.
  Qed.

  Lemma numeral_length n : forall digits, In digits (numerals m n) -> length digits = n.
  Proof.
    induction n as [|n IH]; intros digits; [now intros [<-|[]]|].
    now intros (digit & _ & (rest & <- & <-%IH)%in_map_iff)%in_flat_map.
  Qed.

  Lemma sum_by_first_digit g n :
    sum (map g (numerals m (S n)))
    == sum (map (fun digit => sum (map (fun rest => g (digit :: rest)) (numerals m n))) (seq 0 m)).
  Proof.
    cbn [numerals]. induction (seq 0 m) as [|digit digits IH]; [reflexivity|].
    cbn [flat_map]. now rewrite map_app, sum_app, map_map, IH.
  Qed.

  (** A bound on the mean over digit i, whatever the others are, bounds the whole mean. *)
  Lemma mean_by_one_digit c i : forall n g, (i < n)%nat ->
    (forall before after, length before = i ->
       sum (map (fun digit => g (before ++ digit :: after)) (seq 0 m)) <= m * c) ->
    sum (map g (numerals m n)) <= (m ^ n)%nat * c.
  Proof.
    induction i as [|i IH]; intros [|n] g Hi Hdigit; try lia;
      rewrite sum_by_first_digit, Nat.pow_succ_r', count_times.
    - rewrite sums_commute, (sum_map_at_most _ _ (m * c)), numerals_count; [lra|].
      intros rest _. now apply (Hdigit []).
    - rewrite (sum_map_at_most _ _ ((m ^ n)%nat * c)), seq_length; [lra|].
      intros first _. apply IH; [lia|]. intros before after <-. now apply (Hdigit (first :: before)).
  Qed.
End Numerals.
