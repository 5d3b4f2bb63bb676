(** * Section 5: an online auction for bidders with budgets

    The auction is defined in Model/LastOffers.v. It is not in the paper.
    [tossed] is one outcome of all its coins: the split, and any two
    subroutines. A bidder's id is her position in the list, and a report gives
    both values and a budget. *)

From Coq Require Import Reals.
From Peakwait Require Import Model.LastOffers.
From Peakwait Require Import Theorems.LastOffers.Online Theorems.LastOffers.Truthful.
From Peakwait Require Import Theorems.LastOffers.Guarantee.

(** Everyone starts with nothing. A further copy leaves each bidder with as many
    copies or one more, and all of them together with at most one more. *)
(* @claim last-offers *)
Theorem last_offers_online : forall tossed bidders,
  let copies M := last_offers_copies tossed M bidders in
  let sold M := last_offers_sold tossed M bidders in
  (forall i, copies 0 i = 0 /\ forall M, copies M i <= copies (S M) i <= copies M i + 1)%nat
  /\ forall M, sold (S M) <= sold M + 1.
Proof. exact last_offers_is_online. Qed.

(* @claim last-offers *)
Theorem last_offers_within_supply : forall tossed bidders M, last_offers_sold tossed M bidders <= M.
Proof. exact last_offers_sells_at_most. Qed.

(** A half gets one offer for each sale of the run on the other half. *)
(* @claim last-offers *)
Theorem last_offers_quota : forall tossed M bidders,
  online (subroutine_S tossed) -> online (subroutine_T tossed) ->
  let S := half (split_of (ids_in_S tossed)) (map bids_of bidders) Side_S in
  let T := half (split_of (ids_in_S tossed)) (map bids_of bidders) Side_T in
  offer_count tossed M bidders Side_S = Nat.min (subroutine_T tossed T ((M + 1) / 2)%nat) (length T)
  /\ offer_count tossed M bidders Side_T = Nat.min (subroutine_S tossed S (M / 2)%nat) (length S).
Proof. exact an_offer_for_each_sale. Qed.

(** The coins are a distribution, and so are those on any one split. *)
(* @claim last-offers *)
Theorem last_offers_distribution : forall algorithm bidders,
  (forall bids, is_distribution (algorithm bids)) ->
  is_distribution (random_coins algorithm bidders)
  /\ forall split, is_distribution (coins_on algorithm bidders split).
Proof. exact coins_are_a_distribution. Qed.

(** ** One bidder, whatever the others report *)
Section Bidder.
Variables (tossed : coins) (M : nat) (before after : list bidder) (truth : bidder).
Hypothesis decreasing_values : non_increasing (values_of truth).

Notation payment report := (last_offers_payment tossed M (before ++ report :: after) (length before)).
Notation utility report :=
  (last_offers_utility tossed M (before ++ report :: after) (length before) (values_of truth)).

(** A report either costs more than her true budget, or gives her no more than the truth. *)
(* @claim last-offers *)
Theorem last_offers_truthful : forall report,
  affords truth (payment report) = true -> utility report <= utility truth.
Proof. exact (last_offers_is_truthful tossed M before after truth decreasing_values). Qed.

(** She never pays more than her copies are worth to her. *)
(* @claim last-offers *)
Theorem last_offers_individually_rational : 0 <= utility truth.
Proof. exact (last_offers_never_worse_off tossed M before after truth decreasing_values). Qed.

(* @claim last-offers *)
Theorem last_offers_within_budget : forall budget,
  budget_of truth = Some budget -> 0 <= budget -> payment truth <= budget.
Proof. exact (last_offers_keeps_budget tossed M before after truth decreasing_values). Qed.

(** She has k + 1 bids of p or more exactly when she is willing and able to buy
    k + 1 copies at p. So the bids' OPT is that of a sale at one price. *)
(* @claim last-offers *)
Theorem last_offers_bids : forall p k, 0 < p ->
  (S k <= bids_at_least (bids_of truth) p)%nat
  <-> p <= u (values_of truth) (S k) /\ affords truth (S k * p) = true.
Proof. exact (demand_iff truth decreasing_values). Qed.
End Bidder.

(** ** The revenue *)
Section Market.
Variables (bidders : list bidder) (M : nat).
Hypothesis decreasing_values : Forall (fun who => non_increasing (values_of who)) bidders.

Notation reports := (map bids_of bidders).
Notation OPT_B := (OPT (all_bids reports) M).

(** Half [h] gets the offers r_1, ..., r_X. None of its bidders has more than D
    bids of r_X or more, and at each r_j its demand is at least j - Delta. Then
    at most Delta + sqrt(2 * (D - 1) * X) copies go unsold. *)
(* @claim last-offers *)
Theorem last_offers_unsold : forall tossed h (D : nat) Delta,
  let split := ids_in_S tossed in
  let r := u (half_bids reports split (opposite h)) in
  let X := offer_count tossed M bidders h in
  let W := unsold tossed M bidders h in
  (1 <= D)%nat -> (forall i, split_of split i = h -> n_bidder reports i (r X) <= D)%nat ->
  0 <= Delta -> (forall j, (1 <= j <= X)%nat -> j - n_half reports split h (r j) <= Delta) ->
  W <= Delta \/ (W - Delta) ^ 2 <= 2 * (D - 1) * X.
Proof. exact (few_unsold bidders M decreasing_values). Qed.

(** Otherwise eta is not defined. *)
Hypothesis worth_selling : 0 < OPT_B.

(** However long the lists are, Q has at most n * M prices. *)
(* @claim last-offers *)
Theorem last_offers_prices : let count := length (leading_prices reports M) in
  (1 <= count /\ count <= length bidders * M /\ count <= length (prices reports))%nat.
Proof. exact (leading_prices_are_few bidders M decreasing_values worth_selling). Qed.

(** On all but a share delta of the splits, the auction expects (alpha - 8 * gamma) * OPT.
    The subroutine need be competitive only on the halves of this market. Only Q is
    cut at M bids a bidder: eta and the runs use the whole lists. *)
(* @claim last-offers *)
Theorem last_offers_ratio : forall algorithm alpha gamma delta, alpha <= 1 -> 0 < gamma -> 0 < delta <= 1 ->
  online_algorithm algorithm -> (forall sides h, competitive alpha algorithm (half sides reports h)) ->
  (ln (Q2R (8 * length (leading_prices reports M) / delta)) / Q2R (2 * gamma ^ 2)
   <= Q2R (1 / eta reports M))%R ->
  1 - delta <= Pr (random_split reports) (fun split =>
    (alpha - 8 * gamma) * OPT_B <=? last_offers_revenue_on algorithm bidders M split).
Proof. exact (last_offers_guarantee bidders M worth_selling decreasing_values). Qed.
End Market.

(** So a bound on |Q| can stand for it in that hypothesis, and the prices need not be counted. *)
(* @claim last-offers *)
Theorem last_offers_fewer_prices : forall (count bound : nat) gamma delta size,
  (1 <= count <= bound)%nat -> 0 < gamma -> 0 < delta ->
  (ln (Q2R (8 * bound / delta)) / Q2R (2 * gamma ^ 2) <= size)%R ->
  (ln (Q2R (8 * count / delta)) / Q2R (2 * gamma ^ 2) <= size)%R.
Proof. exact fewer_prices_will_do. Qed.
