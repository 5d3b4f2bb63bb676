(** No report beats the truth in "last-offers". A report does not change the
    offers that the bidder sees, and the truth makes the best of them. *)

From Peakwait Require Export Theorems.LastOffers.Offers.

Section OneBidder.
  Variables (tossed : coins) (M : nat) (before after : list bidder) (truth : bidder).
  Hypothesis decreasing_values : non_increasing (values_of truth).

  Notation i := (length before).
  Notation payment report := (last_offers_payment tossed M (before ++ report :: after) i).
  Notation utility report := (last_offers_utility tossed M (before ++ report :: after) i (values_of truth)).

  Let seen := reaching_in tossed M (before ++ truth :: after) (split_of (ids_in_S tossed) i) i.

  Let seen_falling : falling seen.
  Proof. apply reaching_falling, offers_fall. Qed.

  Lemma outcome_of_report report :
    last_offers_copies tossed M (before ++ report :: after) i = held report seen
    /\ payment report = owed report seen.
  Proof.
    unfold last_offers_copies, last_offers_payment, reaching_in, bidder_at.
    now rewrite nth_middle, (offers_ignore_report _ _ _ report truth),
      (reaching_ignores_later _ report truth).
  Qed.

  Lemma utility_of_report report :
    utility report = sum (firstn (held report seen) (values_of truth)) - owed report seen.
  Proof. unfold last_offers_utility. now destruct (outcome_of_report report) as [-> ->]. Qed.

  Theorem last_offers_is_truthful report :
    affords truth (payment report) = true -> utility report <= utility truth.
  Proof.
    rewrite !utility_of_report, (proj2 (outcome_of_report report)). intros Hbudget.
    apply held_is_best; auto using held_at_most.
  Qed.

  Theorem last_offers_never_worse_off : 0 <= utility truth.
  Proof.
    rewrite utility_of_report, <- (held_is_best truth decreasing_values seen 0); auto with arith. easy.
  Qed.

  Theorem last_offers_keeps_budget budget :
    budget_of truth = Some budget -> 0 <= budget -> payment truth <= budget.
  Proof.
    intros Hbudget. rewrite (proj2 (outcome_of_report truth)), <- !at_most_iff.
    generalize (owed_within_budget truth decreasing_values seen seen_falling). unfold affords.
    now rewrite Hbudget.
  Qed.
End OneBidder.
