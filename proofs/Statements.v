(** * The main results

    Statements/ has every statement, in the paper's order, and these few are
    repeated from there. Their words are defined in Model/, and Examples/
    applies each one to an instance.

    Numbers are exact rationals, and [%nat] marks arithmetic on counts.
    [run bids M] is the law of the algorithm's state after M whole copies;
    [X] and [Y] count the copies allocated and discarded; [f bids l] is l * u_l. *)

From Coq Require Import Reals.
From Peakwait Require Import Model.TwoThirds Model.LongTail Model.Revenue Model.UnitDemand.
From Peakwait Require Import Model.LastOffers Model.NoConstantRatio Model.PrintedRevenue.
From Peakwait Require Statements.Section1 Statements.Section4 Statements.Appendix Statements.TwoThirds.
From Peakwait Require Statements.UnitDemand Statements.LongTail.
From Peakwait Require Statements.LastOffers Statements.NoConstantRatio Statements.PrintedRevenue.

(** On any bids and any supply, the algorithm expects at least half of the best
    single-price revenue. *)
Theorem thm_1_5 : forall bids, sorted_positive bids -> forall M, OPT bids M / 2 <= ALG bids M.
Proof. exact Section1.thm_1_5. Qed.

(** In the auction no report gives a bidder more than her true values, whatever
    the supply, the split, the coins and the others' reports. *)
Theorem thm_4_2_truthful : forall world before after values, non_increasing values ->
  forall report, utility world (before ++ report :: after) (length before) values
              <= utility world (before ++ values :: after) (length before) values.
Proof. exact Section4.thm_4_2_truthful. Qed.

(** If no bidder dominates the market, then on all but a share delta of the
    splits the auction expects (1 - eps) * OPT / 2. Only the logarithm is real. *)
Theorem thm_4_2_revenue : forall reports M, 0 < OPT (all_bids reports) M ->
  forall eps delta, 0 < eps < 1 -> 0 < delta <= 1 ->
  (ln (Q2R (2 * length (prices reports) / delta)) / Q2R ((eps / 8) ^ 2 * (1 - 2 * (eps / 8)))
   <= Q2R (1 / eta reports M))%R ->
  1 - delta <= Pr (random_split reports) (fun split =>
    (1 - eps) * OPT (all_bids reports) M / 2
    <=? expected_revenue reports section_2_algorithm (eps / 8) M split).
Proof. exact Appendix.thm_4_2_revenue. Qed.

(** The paper's conjecture is true: another law for the waits expects two thirds. *)
Theorem two_thirds : forall bids, sorted_positive bids ->
  forall M, 2 / 3 * OPT bids M <= two_thirds_ALG bids M.
Proof. exact TwoThirds.two_thirds. Qed.

(** From bidders with one bid each, a truthful auction expects a twentieth of
    OPT2, which is OPT with the highest bid lowered to the second highest. *)
Theorem unit_demand_ratio : forall reports, one_bid_each reports ->
  forall M, 1 / 20 * OPT2 (all_bids reports) M <= unit_demand_revenue section_2_algorithm reports M.
Proof. exact Statements.UnitDemand.unit_demand_ratio. Qed.

(** Waits that grow only with the valleys, but have a long tail, expect 0.68. *)
Theorem long_tail : forall bids, sorted_positive bids ->
  forall M, 17 / 25 * OPT bids M <= long_tail_ALG bids M.
Proof. exact Statements.LongTail.long_tail. Qed.

(** In our auction for budgets, no report that she can afford gives a bidder more
    than her true values and budget. Statements/LastOffers.v has its revenue. *)
Theorem last_offers_truthful : forall tossed M before after truth, non_increasing (values_of truth) ->
  let with_her report := before ++ report :: after in
  let gain report := last_offers_utility tossed M (with_her report) (length before) (values_of truth) in
  forall report, affords truth (last_offers_payment tossed M (with_her report) (length before)) = true ->
  gain report <= gain truth.
Proof. exact Statements.LastOffers.last_offers_truthful. Qed.

(** If bidders want several copies, every online auction that is truthful for all
    its coins expects less than 2/m of OPT on some market with eta = 1/n. *)
Theorem no_constant_ratio : forall m n M, (1 <= m)%nat -> (1 <= n)%nat -> (ample_supply m n <= M)%nat ->
  forall expects, admissible_for_all_coins n expects ->
  exists reports, In reports (hard_markets m n)
    /\ length reports = n /\ eta reports M == 1 / n /\ (length (prices reports) <= m ^ n)%nat
    /\ expects reports M < 2 / m * OPT (all_bids reports) M.
Proof. exact Statements.NoConstantRatio.no_constant_ratio. Qed.

(** Theorem 4.2 holds for Section 2's algorithm, by [thm_4_2_revenue]. For [gambler],
    which also has the ratio 1/2, no constant C in its Omega(1/eps^2) will do. *)
Theorem thm_4_2_printed_fails : forall C, exists reports M eps, let delta := 1 / 10 in
  0 < eps < 1 /\ 0 < OPT (all_bids reports) M /\ length (prices reports) = 2%nat
  /\ C * (length (prices reports) / delta) / eps ^ 2 <= 1 / eta reports M
  /\ forall gamma, 0 <= gamma < 1 / 6 -> promise_kept gambler reports M eps gamma < 1 - delta.
Proof. exact Statements.PrintedRevenue.thm_4_2_printed_fails. Qed.
