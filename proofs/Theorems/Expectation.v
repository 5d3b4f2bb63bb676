(** The laws of expectation for finite distributions. *)

From Peakwait Require Export Theorems.Arithmetic.

Section Linearity.
  Context {A : Type}.
  Implicit Types (d : dist A) (g h : A -> Q).

  Lemma E_cons w x d g : E ((w, x) :: d) g = w * g x + E d g.
  Proof. reflexivity. Qed.

  Lemma E_certain x g : E (certain x) g == g x.
  Proof. unfold E. simpl. ring. Qed.

  Lemma E_app d d' g : E (d ++ d') g == E d g + E d' g.
  Proof. unfold E. rewrite map_app. apply sum_app. Qed.

  Lemma E_scale p d g : E (scale p d) g == p * E d g.
  Proof. unfold E. induction d as [|[w x] d IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma E_add d g h : E d (fun x => g x + h x) == E d g + E d h.
  Proof. unfold E. induction d as [|[w x] d IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma E_times d g c : E d (fun x => g x * c) == E d g * c.
  Proof. unfold E. induction d as [|[w x] d IH]; simpl; [|rewrite IH]; ring. Qed.

  Lemma E_with_probability p d d' g :
    E (with_probability p d d') g == p * E d g + (1 - p) * E d' g.
  Proof. unfold with_probability. now rewrite E_app, !E_scale. Qed.

  Lemma E_ext d g h : (forall x, possible d x -> g x == h x) -> E d g == E d h.
  Proof.
    induction d as [|[w x] d IH]; intros H; [reflexivity|]. rewrite !E_cons, IH.
    - destruct (Qeq_dec w 0) as [->|Hw]; [ring|]. rewrite H; [ring|]. exists w. simpl. auto.
    - intros y (v & ? & ?). apply H. exists v. simpl. auto.
  Qed.

  Lemma E_constant d c : is_distribution d -> E d (fun _ => c) == c.
  Proof.
    intros [_ Hmass]. rewrite (E_ext d _ (fun _ => 1 * c)) by (intros; ring).
    rewrite E_times, Hmass. ring.
  Qed.

  Lemma E_le d g h :
    is_distribution d -> (forall x, possible d x -> g x <= h x) -> E d g <= E d h.
  Proof.
    intros [Hweights _]. induction d as [|[w x] d IH]; intros H; [apply Qle_refl|].
    rewrite !E_cons. apply Qplus_le_compat.
    - destruct (Qeq_dec w 0) as [->|Hw]; [lra|].
      assert (0 <= w) by (apply (Hweights w x); now left).
      assert (g x <= h x) by (apply H; exists w; simpl; auto). nra.
    - apply IH; [intros; eapply Hweights; right; eassumption|].
      intros y (v & ? & ?). apply H. exists v. simpl. auto.
  Qed.

  Lemma E_at_least d g c :
    is_distribution d -> (forall x, possible d x -> c <= g x) -> c <= E d g.
  Proof. intros Hd H. rewrite <- (E_constant d c Hd) at 1. now apply E_le. Qed.

  Lemma Pr_nonneg d event : is_distribution d -> 0 <= Pr d event.
  Proof. intros Hd. apply E_at_least; [assumption|]. intros x _. destruct (event x); lra. Qed.

  (** This holds on a null event too, so no case needs to be set aside. *)
  Lemma Pr_times_E_given d g event :
    is_distribution d -> Pr d event * E_given d g event == E_on d g event.
  Proof.
    intros [Hweights _]. unfold E_given.
    destruct (Qeq_dec (Pr d event) 0) as [Hnull|]; [|now field].
    enough (H : 0 <= Pr d event /\ (Pr d event == 0 -> E_on d g event == 0))
      by (rewrite Hnull at 1; lra).
    clear Hnull. unfold Pr, E_on. induction d as [|[w x] d IH]; [unfold E; simpl; lra|].
    assert (0 <= w) by (apply (Hweights w x); now left).
    destruct IH as [Hrest IH]; [intros; eapply Hweights; right; eassumption|].
    rewrite !E_cons. destruct (event x); (split; [lra|]); intros Hnull; rewrite IH by lra; [|ring].
    setoid_replace w with 0 by lra. ring.
  Qed.

  Lemma possible_certain (x y : A) : possible (certain x) y <-> y = x.
  Proof.
    split; [intros (w & [H|[]] & _); congruence|]. intros ->. exists 1. split; [now left|lra].
  Qed.

  Lemma in_scale p d w x : In (w, x) (scale p d) <-> exists v, In (v, x) d /\ w = p * v.
  Proof.
    unfold scale. rewrite in_map_iff. split.
    - intros ([v y] & [= <- <-] & H). eauto.
    - intros (v & H & ->). now exists (v, x).
  Qed.

  Lemma possible_with_probability p d d' x :
    possible (with_probability p d d') x -> possible d x \/ (possible d' x /\ ~ p == 1).
  Proof.
    intros (w & [H|H]%in_app_or & Hw); apply in_scale in H as (v & H & ->).
    - left. exists v. split; [assumption|nra].
    - right. split; [exists v; split; [assumption|]|]; nra.
  Qed.

  Lemma some_outcome_possible d : is_distribution d -> exists x, possible d x.
  Proof.
    intros [_ Hmass]. assert (H : ~ E d (fun _ => 1) == 0) by lra. clear Hmass.
    induction d as [|[w x] d IH]; [now destruct H|]. rewrite E_cons in H.
    destruct (Qeq_dec w 0).
    - destruct IH as (y & v & ? & ?); [lra|]. exists y, v. simpl. auto.
    - exists x, w. simpl. auto.
  Qed.

  Lemma certain_is_distribution (x : A) : is_distribution (certain x).
  Proof. split; [intros w y [[= <- _]|[]]; lra|now rewrite E_certain]. Qed.

  Lemma with_probability_is_distribution p d d' :
    0 <= p <= 1 -> is_distribution d -> is_distribution d' ->
    is_distribution (with_probability p d d').
  Proof.
    intros Hp [Hd Hmass] [Hd' Hmass']. split.
    - intros w x [H|H]%in_app_or; apply in_scale in H as (v & H & ->);
        [apply Hd in H|apply Hd' in H]; nra.
    - rewrite E_with_probability, Hmass, Hmass'. ring.
  Qed.
End Linearity.

Section Sequencing.
  Context {A B : Type} (d : dist A) (next : A -> dist B).

  Lemma E_bind g : E (bind d next) g == E d (fun x => E (next x) g).
  Proof.
    induction d as [|[w x] rest IH]; [reflexivity|].
    simpl. now rewrite E_app, E_scale, IH, E_cons.
  Qed.

  Lemma in_bind w y :
    In (w, y) (bind d next) <-> exists p x v, In (p, x) d /\ In (v, y) (next x) /\ w = p * v.
  Proof.
    unfold bind. rewrite in_flat_map. split.
    - intros ([p x] & H & (v & ? & ?)%in_scale). eauto 6.
    - intros (p & x & v & H & ? & ?). exists (p, x). rewrite in_scale. eauto.
  Qed.

  Lemma possible_bind y :
    possible (bind d next) y <-> exists x, possible d x /\ possible (next x) y.
  Proof.
    split.
    - intros (w & (p & x & v & ? & ? & ->)%in_bind & Hw).
      exists x. split; [exists p|exists v]; (split; [assumption|nra]).
    - intros (x & (p & ? & ?) & (v & ? & ?)). exists (p * v). rewrite in_bind.
      split; [eauto 6|]. now intros [|]%Qmult_integral.
  Qed.

  Lemma bind_is_distribution :
    is_distribution d -> (forall x, is_distribution (next x)) -> is_distribution (bind d next).
  Proof.
    intros [Hd Hmass] Hnext. split.
    - intros w y (p & x & v & Hp%Hd & Hv%Hnext & ->)%in_bind. nra.
    - rewrite E_bind, <- Hmass. apply E_ext. intros x _. apply Hnext.
  Qed.
End Sequencing.

Lemma E_uniform lo hi g : E (uniform lo hi) g == total g lo hi / (hi + 1 - lo)%nat.
Proof.
  unfold uniform, total, E. rewrite range_length. unfold Qdiv.
  induction (range lo hi) as [|t ts IH]; simpl; [|rewrite IH]; ring.
Qed.

Lemma possible_uniform lo hi t : possible (uniform lo hi) t -> (lo <= t <= hi)%nat.
Proof. intros (w & (t' & [= _ ->] & H)%in_map_iff & _). now apply in_range. Qed.

Lemma uniform_is_distribution lo hi : (lo <= hi)%nat -> is_distribution (uniform lo hi).
Proof.
  intros H. split.
  - intros w t (t' & [= <- _] & _)%in_map_iff. apply div_nonneg; [lra|apply count_nonneg].
  - assert (Hones : forall ts : list nat, sum (map (fun _ => 1) ts) == length ts).
    { induction ts as [|t ts IH]; simpl; [reflexivity|]. rewrite IH, count_succ. ring. }
    rewrite E_uniform. unfold total. rewrite Hones, range_length.
    lift (1 <= hi + 1 - lo)%nat. field. lra.
Qed.
