(** * Corollary 1.6: a truthful auction with a constant ratio

    The auction is defined in Model/UnitDemand.v. It is not in the paper. A
    [plan] is one outcome of all its coins, with any subroutine. The bidder in
    question comes after those in [before], and may have several bids. *)

From Peakwait Require Import Model.UnitDemand Theorems.UnitDemand.Truthful Theorems.UnitDemand.Subroutines.
From Peakwait Require Import Theorems.UnitDemand.Online Model.OneCopyEach Theorems.UnitDemand.NoRatio.

(** Whatever the others report, no report gives her more than her true values. *)
(* @claim cor-1.6 *)
Theorem unit_demand_truthful : forall plan M before after values, non_increasing values ->
  forall report, unit_demand_utility plan M (before ++ report :: after) (length before) values
              <= unit_demand_utility plan M (before ++ values :: after) (length before) values.
Proof. exact unit_demand_is_truthful. Qed.

(** A truthful bidder never pays more than her copies are worth to her. *)
(* @claim cor-1.6 *)
Theorem unit_demand_individually_rational : forall plan M before after values, non_increasing values ->
  0 <= unit_demand_utility plan M (before ++ values :: after) (length before) values.
Proof. exact unit_demand_never_worse_off. Qed.

(** If its subroutine is online, so is the auction: each bidder starts with
    nothing, and a further copy leaves her with as many or one more. *)
(* @claim cor-1.6 *)
Theorem unit_demand_online : forall plan, online_plan plan -> forall reports i,
  let held M := unit_demand_copies plan M reports i in
  (held 0 = 0 /\ forall M, held M <= held (S M) <= held M + 1)%nat.
Proof. exact unit_demand_is_online. Qed.

(** Each copy goes to at most one bidder, so no more than M are sold. *)
(* @claim cor-1.6 *)
Theorem unit_demand_within_supply : forall plan, online_plan plan -> forall reports M,
  let sold M := sum_over_bidders reports (unit_demand_copies plan M reports) in
  sold (S M) <= sold M + 1 /\ sold M <= M.
Proof. exact unit_demand_keeps_to_supply. Qed.

(** The coins are a distribution over such plans. They do not depend on M. *)
(* @claim cor-1.6 *)
Theorem unit_demand_coins : forall algorithm, online_algorithm algorithm ->
  forall reports, proper_coins (random_plan algorithm reports).
Proof. exact coins_with_any. Qed.

(* @claim cor-1.6 *)
Theorem unit_demand_coins_of_both : forall reports,
  proper_coins (random_plan section_2_algorithm reports)
  /\ proper_coins (random_plan two_thirds_algorithm reports).
Proof. exact coins_with_both. Qed.

Section Market.
Variable reports : list (list Q).
Hypothesis unit_demand : one_bid_each reports.
Variable M : nat.

Notation OPT2 := (OPT2 (all_bids reports) M).

(** The auction keeps a tenth of its subroutine's ratio. The subroutine need be
    competitive only on the samples of this market. *)
(* @claim cor-1.6 *)
Theorem unit_demand_any_subroutine : forall algorithm alpha, 0 <= alpha <= 2 / 3 ->
  (forall bids, is_distribution (algorithm bids)) ->
  (forall sides, competitive alpha algorithm (half sides reports Side_S)) ->
  alpha / 10 * OPT2 <= unit_demand_revenue algorithm reports M.
Proof. exact (share_with_any reports unit_demand M). Qed.

(* @claim cor-1.6 *)
Theorem unit_demand_ratio : 1 / 20 * OPT2 <= unit_demand_revenue section_2_algorithm reports M.
Proof. exact (share_with_section_2 reports unit_demand M). Qed.

(* @claim cor-1.6 *)
Theorem unit_demand_two_thirds : 1 / 15 * OPT2 <= unit_demand_revenue two_thirds_algorithm reports M.
Proof. exact (share_with_two_thirds reports unit_demand M). Qed.
End Market.

(** ** Why the benchmark is not OPT *)

(** Take any auction that is truthful in expectation, any rivals and any ratio.
    Then some bid holds the auction below that ratio of Definition 1.4's OPT. *)
(* @claim cor-1.6 *)
Theorem cor_1_6_printed_fails : forall rules rivals ratio,
  truthful_on_average rules -> Forall (Qlt 0) rivals -> 0 < ratio -> forall M, (1 <= M)%nat ->
  exists bid, 0 < bid
    /\ mean_receipts rules (bid :: rivals) < ratio * OPT (all_bids (one_each (bid :: rivals))) M.
Proof. exact one_bid_outruns. Qed.
