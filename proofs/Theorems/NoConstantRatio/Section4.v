(** The paper's auction is among those that the bound covers. *)

From Peakwait Require Export Theorems.NoConstantRatio.Bound Theorems.Winners.

Lemma sold_one_at_a_time gamma M sides on_S on_T reports h :
  let sold supply := sold_to (Setting gamma supply sides on_S on_T) reports h in
  (sold M <= sold (S M) <= sold M + 1)%nat.
Proof.
  unfold sold_to, bids_in. cbn [Mechanism.gamma supply side_of run_on_S run_on_T hand_out].
  destruct (hand_out _ _ _ _ _ M) as [to_S to_T]. unfold offer.
  destruct (Nat.even (S M)), h; try destruct (_ && _); lia.
Qed.

Theorem section_4_is_admissible gamma sides on_S on_T : admissible (section_4 gamma sides on_S on_T).
Proof.
  intros before after _ _. split.
  - intros report _. cbn [won menu_of wins section_4]. unfold copies. cbn [side_of]. now destruct (sides _).
  - intros report M _. apply vcg_copies_step, sold_one_at_a_time.
  - intros values report M [Hvalues _] _. now apply (truthful (Setting gamma M sides on_S on_T)).
  - intros values M [Hvalues _]. now apply (never_worse_off (Setting gamma M sides on_S on_T)).
Qed.

Definition same_bids (one other : list bid) : {one = other} + {one <> other}.
Proof. apply list_eq_dec. repeat decide equality. Qed.

Section In_advance.
  Variable algorithm : randomised.
  Hypothesis has_coins : forall bids, is_distribution (algorithm bids).

  (** Tosses the coins for each of the [halves] before any report is known. *)
  Fixpoint tossed_for (halves : list (list bid)) : dist subroutine :=
    match halves with
    | [] => certain (fun _ _ => 0%nat)
    | listed :: rest =>
        bind (algorithm listed) (fun own => bind (tossed_for rest) (fun others =>
        certain (fun bids => if same_bids bids listed then own bids else others bids)))
    end.

  Lemma tossed_is_distribution halves : is_distribution (tossed_for halves).
  Proof. induction halves; cbn [tossed_for]; auto using bind_is_distribution, certain_is_distribution. Qed.

  Lemma E_tossed bids (g : (nat -> nat) -> Q) halves : In bids halves ->
    E (tossed_for halves) (fun x => g (x bids)) == E (algorithm bids) (fun x => g (x bids)).
  Proof.
    induction halves as [|listed rest IH]; [easy|]. intros Hbids. cbn [tossed_for]. rewrite E_bind.
    rewrite (E_ext _ _ (fun own => E (tossed_for rest) (fun others =>
               g (if same_bids bids listed then own bids else others bids))))
      by (intros; rewrite E_bind; apply E_ext; intros; now rewrite E_certain).
    destruct (same_bids bids listed) as [<-|].
    - apply E_ext. intros own _. apply E_constant, tossed_is_distribution.
    - rewrite E_constant by trivial. apply IH. destruct Hbids; congruence.
  Qed.

  Variables (gamma : Q) (bidders : nat).

  Definition section_4_coins (markets : list (list (list Q))) : dist auction :=
    bind (random_side_S bidders) (fun split =>
    let runs h := tossed_for (map (fun reports => half (split_of split) reports h) markets) in
    bind (runs Side_S) (fun on_S => bind (runs Side_T) (fun on_T =>
    certain (section_4 gamma (split_of split) on_S on_T)))).

  Lemma section_4_coins_agree markets reports M : In reports markets -> length reports = bidders ->
    overall_revenue reports algorithm gamma M
    == E (section_4_coins markets) (fun rules => receipts rules reports M).
  Proof.
    intros Hlisted Hsize. unfold overall_revenue, random_split, section_4_coins. rewrite Hsize, E_bind.
    apply E_ext. intros split _. cbv zeta. rewrite E_bind. set (sides := split_of split).
    (* The revenue sees each subroutine only on its own half. *)
    set (earned x_S x_T := revenue reports (Setting gamma M sides (fun _ => x_S) (fun _ => x_T))).
    pose proof (fun h => in_map (fun reports => half sides reports h) _ _ Hlisted) as Hhalves.
    etransitivity; [symmetry; exact (E_tossed _ (fun x_S => E (algorithm (half sides reports Side_T))
                      (fun on_T => earned x_S (on_T (half sides reports Side_T)))) _ (Hhalves Side_S))|].
    apply E_ext. intros on_S _. rewrite E_bind, <- (E_tossed _ (earned _) _ (Hhalves Side_T)).
    apply E_ext. intros on_T _. now rewrite E_certain.
  Qed.

  Theorem section_4_is_covered :
    admissible_for_all_coins bidders (fun reports => overall_revenue reports algorithm gamma).
  Proof.
    intros markets M Hsizes. rewrite Forall_forall in Hsizes. exists (section_4_coins markets). split_all.
    - repeat (apply bind_is_distribution; [auto using tossed_is_distribution|intros ?]).
      apply certain_is_distribution.
    - intros rules (split & _ & (on_S & _ & Hrules)%possible_bind)%possible_bind.
      apply possible_bind in Hrules as (on_T & _ & ->%possible_certain).
      apply section_4_is_admissible.
    - auto using section_4_coins_agree.
  Qed.
End In_advance.

Lemma fixed_coins_are_covered coins bidders :
  is_distribution coins -> (forall rules, possible coins rules -> admissible rules) ->
  admissible_for_all_coins bidders (fun reports M => E coins (fun rules => receipts rules reports M)).
Proof. intros Hcoins Hrules markets M _. exists coins. now split_all. Qed.
