(** Offers that go down a line of bidders. *)

From Peakwait Require Export Theorems.LastOffers.Bidder.

Section Line.
  Variables (bidders : list bidder) (in_line : nat -> bool).

  Notation reaching := (reaching bidders in_line).

  (** The sum over the line of something that depends on a bidder and what she has seen. *)
  Definition line_total (g : bidder -> list Q -> Q) (offers : list Q) : nat -> Q :=
    first_terms (fun i => if in_line i then g (bidder_at bidders i) (reaching offers i) else 0).

  Lemma reaching_nothing i : reaching [] i = [].
  Proof. induction i as [|i IH]; simpl; [|rewrite IH; destruct (in_line i)]; reflexivity. Qed.

  Lemma reaching_step p offers i :
    reaching (p :: offers) i = reaching offers i \/ reaching (p :: offers) i = p :: reaching offers i.
  Proof.
    induction i as [|i [IH|IH]]; [now right| |]; cbn [LastOffers.reaching]; rewrite IH; [now left|].
    destruct (in_line i); [|now right]. cbn [passed_on]. destruct (eligible _ _ _); auto.
  Qed.

  Lemma reaching_included offers i : incl (reaching offers i) offers.
  Proof.
    induction i as [|i IH]; simpl; [easy|]. destruct (in_line i); [|assumption].
    exact (incl_tran (passed_on_included _ _) IH).
  Qed.

  Lemma reaching_falling offers i : falling offers -> falling (reaching offers i).
  Proof. intros H. induction i; simpl; [|destruct (in_line i)]; auto using passed_on_falling. Qed.

  Lemma those_ahead_see_more p offers i j : (i <= j)%nat ->
    (offers_up_to p (reaching offers j) <= offers_up_to p (reaching offers i))%nat.
  Proof.
    induction 1 as [|j _ IH]; [trivial|]. simpl. destruct (in_line j); [|assumption].
    now rewrite passed_on_offers_up_to.
  Qed.

  Lemma kept_or_unsold offers n : line_total held offers n == length offers - length (reaching offers n).
  Proof.
    unfold line_total. induction n as [|n IH]; simpl; [ring|]. rewrite IH. destruct (in_line n); [|ring].
    rewrite <- (held_or_passed (bidder_at bidders n) (reaching offers n)), count_add. ring.
  Qed.

  Lemma line_pays offers n lowest : Forall (Qle lowest) offers ->
    line_total held offers n * lowest <= line_total owed offers n.
  Proof.
    intros Hlowest. unfold line_total. rewrite <- first_terms_times. apply first_terms_le. intros i _.
    destruct (in_line i); [|lra]. apply owed_at_least. exact (incl_Forall (reaching_included _ _) Hlowest).
  Qed.

  Lemma line_pays_something offers n : falling offers -> 0 <= line_total owed offers n.
  Proof.
    intros Hoffers. rewrite <- (line_pays offers n 0); [lra|].
    induction Hoffers; constructor; auto using Qlt_le_weak.
  Qed.
End Line.

Lemma reaching_ignores_later before her other after in_line offers i : (i <= length before)%nat ->
  reaching (before ++ her :: after) in_line offers i = reaching (before ++ other :: after) in_line offers i.
Proof.
  induction i as [|i IH]; intros Hi; [reflexivity|]. simpl. unfold bidder_at.
  now rewrite IH, !app_nth1 by lia.
Qed.
