(** * The Appendix: what the truthful auction earns

    [reports] has one list of bids for each bidder, and a [split] lists those
    in S. [expected_revenue] is the sum of the mechanism's payments on one
    split, averaged over both halves' coins, and [overall_revenue] averages
    that over the split. Model/Revenue.v has the definitions, and
    spec/revenue-theorem.md the argument in words.

    All numbers are rational but for exp and ln. [Q2R] reads a rational as a
    real, and [%R] marks real arithmetic. *)

From Coq Require Import Reals.
From Peakwait Require Import Model.Revenue.
From Peakwait Require Import Theorems.Revenue.Guarantee Theorems.Revenue.Limit Theorems.Revenue.Valley.
From Peakwait Require Import Theorems.Revenue.Halves.

Section Market.
Variables (reports : list (list Q)) (M : nat).

Notation OPT_B := (OPT (all_bids reports) M).
Notation OPT_half split h := (OPT (half_bids reports split h)).
Notation eta := (eta reports M).
Notation price_count := (length (prices reports)).
Notation n_all := (n_all reports).
Notation n_half := (n_half reports).
Notation n_bidder := (n_bidder reports).
Notation splits := (random_split reports).

(** The run on half [h] ends at the price p, and bidder i is in the other half.
    If that half has enough bids of p or more, and few of them are hers, then she
    pays at least p for each copy. *)
(* @claim winner-pays *)
Theorem winner_pays : forall gamma split (run : side -> subroutine) h i,
  0 <= gamma < 1 / 6 -> (forall h, online (run h)) -> split_of split i <> h ->
  let world := Setting gamma M (split_of split) (run Side_S) (run Side_T) in
  let p := u (half_bids reports split h) (run h (bids_in world reports h) (share M h)) in
  (1 - 6 * gamma) * n_half split h p + 2 * gamma * n_half split h p < n_half split (split_of split i) p ->
  n_bidder i p <= gamma * n_half split h p ->
  copies world reports i * p <= payment world reports i.
Proof. exact (winner_pays_holds reports M). Qed.

(** Otherwise eta is not defined. *)
Hypothesis worth_selling : 0 < OPT_B.

(** The bids that reach a price divide evenly. Two tails need the factor 2. *)
(* @claim eq-3 *)
Theorem eq_3 : forall gamma p, 0 <= gamma -> 0 < p ->
  let chance := Q2R (Pr splits (fun split =>
    gamma * n_all p <? Qabs (n_all p / 2 - n_half split Side_S p))) in
  let squares := sum_over_bidders reports (fun i => n_bidder i p ^ 2) in
  (chance <= 2 * exp (Q2R (- (2 * gamma ^ 2 * n_all p ^ 2) / squares)))%R
  /\ squares <= eta * OPT_B * n_all p / p
  /\ (chance <= 2 * exp (Q2R (- (2 * gamma ^ 2 * p * n_all p) / (eta * OPT_B))))%R.
Proof. exact (eq_3_holds reports M worth_selling). Qed.

(** Let the bids divide evenly at each price where demand is worth OPT. Then
    either half, with half the supply rounded either way, has nearly half of OPT.
    The printed ">" needs the division to be strictly within gamma. *)
(* @claim half-optimum *)
Theorem half_optimum : forall gamma split, 0 < gamma < 1 / 6 -> eta <= gamma ->
  let heavy := filter (fun p => OPT_B <=? p * n_all p) (all_bids reports) in
  let error p := Qabs (n_all p / 2 - n_half split Side_S p) in
  forall h m, (M / 2 <= m)%nat ->
  (Forall (fun p => error p <= gamma * n_all p) heavy -> (1 / 2 - gamma) * OPT_B <= OPT_half split h m)
  /\ (Forall (fun p => error p < gamma * n_all p) heavy -> (1 / 2 - gamma) * OPT_B < OPT_half split h m).
Proof. exact (half_optimum_holds reports M worth_selling). Qed.

(** The optima of the halves add up to nearly OPT, exactly as printed. *)
(* @claim lemma-a.2 *)
Theorem lemma_a_2 : forall gamma, 0 < gamma < 1 / 6 ->
  let nearly_OPT split :=
    (1 - 2 * gamma) * OPT_B <? OPT_half split Side_S ((M + 1) / 2) + OPT_half split Side_T (M / 2) in
  (1 - Q2R (2 * price_count) * exp (Q2R (- (2 * gamma ^ 2) / eta)) <= Q2R (Pr splits nearly_OPT))%R.
Proof. exact (lemma_a_2_holds reports M worth_selling). Qed.

Variables eps delta : Q.
Hypothesis eps_range : 0 < eps < 1.
Hypothesis delta_range : 0 < delta <= 1.

(** ** With Section 2's algorithm *)
Section With_section_2.
Notation gamma := (eps / 8).

Hypothesis small_eta :
  (ln (Q2R (2 * price_count / delta)) / Q2R (gamma ^ 2 * (1 - 2 * gamma)) <= Q2R (1 / eta))%R.

(** On all but a share delta of the splits, the auction expects (1 - eps) * OPT / 2. *)
(* @claim thm-4.2-revenue *)
Theorem thm_4_2_revenue :
  1 - delta <= Pr splits (fun split =>
    (1 - eps) * OPT_B / 2 <=? expected_revenue reports section_2_algorithm gamma M split).
Proof. exact (revenue_theorem reports M worth_selling eps delta eps_range delta_range small_eta). Qed.

(** At a price where a half's demand is worth its optimum, no bidder has much
    of that demand. Every price that [lemma_l] gives to a run is such a price. *)
(* @claim eq-4 *)
Theorem eq_4 :
  holds_with_probability splits (1 - delta) (fun split => forall h q i,
    OPT_half split h (share M h) <= q * n_half split h q -> n_bidder i q <= gamma * n_half split h q).
Proof. exact (eq_4_holds reports M worth_selling eps delta eps_range delta_range small_eta). Qed.

(** Over the split as well as the coins, the ratio is a constant. *)
(* @claim thm-4.2-mean *)
Theorem thm_4_2_mean :
  (1 - delta) * (1 - eps) / 2 * OPT_B <= overall_revenue reports section_2_algorithm gamma M.
Proof. exact (constant_ratio reports M worth_selling eps delta eps_range delta_range small_eta). Qed.
End With_section_2.

(** ** With any online algorithm

    It need be competitive only on the halves of this market. *)
(* @claim thm-4.2-any-subroutine *)
Theorem thm_4_2_any_subroutine : forall algorithm alpha, 0 < alpha <= 1 -> online_algorithm algorithm ->
  (forall sides h, competitive alpha algorithm (half sides reports h)) ->
  (500 * ln (Q2R (2 * price_count / delta)) / Q2R (alpha * eps ^ 3) <= Q2R (1 / eta))%R ->
  1 - delta <= Pr splits (fun split =>
    alpha * (1 - eps) * OPT_B <=? expected_revenue reports algorithm (eps / 10) M split).
Proof. exact (any_subroutine_theorem reports M worth_selling eps delta eps_range delta_range). Qed.
End Market.

(** ** As eta tends to 0 *)

(** With a bounded number of prices, the guarantee comes as near to alpha as
    one likes. Neither gamma nor the threshold depends on the market. *)
(* @claim intro-auction-limit *)
Theorem intro_auction_limit : forall alpha (most_prices : nat) slack, 0 < alpha <= 1 -> 0 < slack ->
  exists gamma threshold, 0 < gamma < 1 / 6 /\ 0 < threshold /\
    forall algorithm reports M,
      online_algorithm algorithm -> (forall sides h, competitive alpha algorithm (half sides reports h)) ->
      (length (prices reports) <= most_prices)%nat -> 0 < OPT (all_bids reports) M ->
      eta reports M <= threshold ->
      (alpha - slack) * OPT (all_bids reports) M <= overall_revenue reports algorithm gamma M.
Proof. exact guarantee_tends_to_alpha. Qed.

(** The ratio does not tend to 1. However small eta must be, some market with
    two prices holds it to 5/6, whatever gamma is. *)
(* @claim intro-auction-limit *)
Theorem intro_auction_limit_printed_fails : forall threshold, 0 < threshold ->
  exists reports M,
    (length (prices reports) <= 2)%nat /\ 0 < OPT (all_bids reports) M /\ eta reports M <= threshold
    /\ forall gamma, 0 <= gamma < 1 / 6 ->
         overall_revenue reports section_2_algorithm gamma M <= 5 / 6 * OPT (all_bids reports) M.
Proof. exact ratio_stays_below_one. Qed.

(** ** A counterexample to the printed text *)

(** Three of eight equal bids are in S. That does not stray by more than
    gamma = 1/8, and yet S has exactly (1/2 - gamma) * OPT. *)
(* @claim half-optimum *)
Theorem half_optimum_printed_fails : let reports := repeat [1] 8 in let split := [0; 1; 2]%nat in
  eta reports 8 == 1 / 8 /\ strays reports (1 / 8) 1 split = false
  /\ OPT (half_bids reports split Side_S) 4 == (1 / 2 - 1 / 8) * OPT (all_bids reports) 8.
Proof. exact half_optimum_on_the_edge. Qed.
