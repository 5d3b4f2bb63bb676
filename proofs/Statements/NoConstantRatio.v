(** * No constant ratio for bidders who want several copies

    Section 5 asks for one, or for a proof that there is none. These theorems
    are not in the paper. Model/NoConstantRatio.v has the definitions.

    An auction with its coins fixed is [admissible] if it is online, truthful at
    every supply, and charges nobody more than she bid. [u report k] is the
    k-th bid of a report, or 0 past its end. *)

From Peakwait Require Import Model.NoConstantRatio Theorems.NoConstantRatio.Section4.

(** ** One bidder, with the coins and her rivals' reports fixed *)
Section One_bidder.
Variable choices : menu.
Hypothesis online_and_truthful : admissible_menu choices.

Notation won := (won choices).
Notation paid := (paid choices).

(** Lemma 1. If v wins a k-th copy, so does any report with a higher k-th bid. *)
(* @claim no-constant-ratio *)
Theorem own_bid_decides : forall M k v, sorted_positive v -> (1 <= k <= won v M)%nat ->
  forall w, sorted_positive w -> u v k < u w k -> (k <= won w M)%nat.
Proof. exact (own_bid_decides_holds choices online_and_truthful). Qed.

(** Lemma 2. If w wins as many copies as v, then v pays no more a copy than w's
    last winning bid. *)
(* @claim no-constant-ratio *)
Theorem no_discount_for_bulk : forall M v w, sorted_positive v -> sorted_positive w ->
  (won v M <= won w M)%nat -> paid v M <= won v M * u w (won w M).
Proof. exact (no_discount choices online_and_truthful). Qed.
End One_bidder.

(** ** The bound *)
Section Hard_markets.
Variables m n M : nat.
Hypothesis some_type : (1 <= m)%nat.

Notation markets := (hard_markets m n).

(** Whatever the coins, the mean revenue over the markets is below 2n/m. So
    it is for the expected revenue too, under any distribution of the coins. *)
(* @claim no-constant-ratio *)
Theorem hard_markets_mean : forall rules, admissible rules ->
  sum (map (fun reports => receipts rules reports M) markets) <= (m ^ n)%nat * ((2 - 1 / m) / m * n).
Proof. exact (mean_over_hard_markets m n M some_type). Qed.

Hypothesis some_bidder : (1 <= n)%nat.
Hypothesis ample : (ample_supply m n <= M)%nat.

(** In each of the m^n markets OPT is n, and no bidder matters more than another. *)
(* @claim no-constant-ratio *)
Theorem hard_markets_shape : length markets = (m ^ n)%nat /\ forall reports, In reports markets ->
  length reports = n /\ Forall sorted_positive reports /\ OPT (all_bids reports) M == n
  /\ eta reports M == 1 / n /\ (length (prices reports) <= m ^ n)%nat.
Proof. exact (hard_markets_are m n some_type M some_bidder ample). Qed.

(** Every auction that is admissible for all its coins expects less than 2/m of
    OPT on one of them. *)
(* @claim no-constant-ratio *)
Theorem no_constant_ratio : forall expects, admissible_for_all_coins n expects ->
  exists reports, In reports markets
    /\ length reports = n /\ eta reports M == 1 / n /\ (length (prices reports) <= m ^ n)%nat
    /\ expects reports M < 2 / m * OPT (all_bids reports) M.
Proof. exact (some_market_is_hard m n M some_type some_bidder ample). Qed.
End Hard_markets.

(** ** Auctions that meet the hypothesis *)

(** Any finite distribution over admissible auctions does. *)
(* @claim no-constant-ratio *)
Theorem mixture_is_admissible : forall coins n,
  is_distribution coins -> (forall rules, possible coins rules -> admissible rules) ->
  admissible_for_all_coins n (fun reports M => E coins (fun rules => receipts rules reports M)).
Proof. exact fixed_coins_are_covered. Qed.

(** Section 4's auction is online and truthful, whatever the split and the runs. *)
(* @claim no-constant-ratio *)
Theorem section_4_admissible : forall gamma sides on_S on_T, admissible (section_4 gamma sides on_S on_T).
Proof. exact section_4_is_admissible. Qed.

(** So it meets the hypothesis, with any gamma and any algorithm as its subroutine. *)
(* @claim no-constant-ratio *)
Theorem section_4_admissible_for_all_coins : forall algorithm,
  (forall bids, is_distribution (algorithm bids)) ->
  forall gamma n, admissible_for_all_coins n (fun reports => overall_revenue reports algorithm gamma).
Proof. exact section_4_is_covered. Qed.
