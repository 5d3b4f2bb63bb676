(** * Section 5: one high bid and many low ones

    [one_high_bid_of k] is one bid of k and 3k - 1 bids of 1. For k < 3 its
    revenue never falls before the last bid. Model/BestRatio.v has the definitions. *)

From Coq Require Import Reals.
From Peakwait Require Import Model.BestRatio Theorems.OneHighBid.Mixture Theorems.OneHighBid.Limit.
From Peakwait Require Theorems.OneHighBid.RealLimit.

Section One_high_bid.
Variable k : nat.
Hypothesis high : (3 <= k)%nat.

Notation bids := (one_high_bid_of k).
Notation f := (f bids).
Notation OPT := (OPT bids).

(** The mixture expects 2/3 of OPT at every supply, and no more from k + 1 to 3k. *)
(* @claim mixture *)
Theorem mixture :
  (forall M, 2 / 3 * OPT M <= E (mixture_run bids M) f)
  /\ forall M, (k < M <= 3 * k)%nat -> E (mixture_run bids M) f / OPT M == 2 / 3.
Proof. exact (mixture_has_two_thirds k high). Qed.

(** The best ratio of all online algorithms is [best_ratio k]. It is above
    e/(e+1), by at most 1/(2k). Here e is the number between (1 + 1/n)^n and
    (1 + 1/n)^(n+1), and each side takes the harder of the two. *)
(* @claim upper-bound *)
Theorem upper_bound :
  is_best_ratio bids (best_ratio k)
  /\ exists n, (1 <= n)%nat
       /\ e_from_above n / (e_from_above n + 1) < best_ratio k
       /\ best_ratio k <= e_from_below n / (e_from_below n + 1) + 1 / (2 * k).
Proof. exact (conj (best_ratio_is_best k high) (best_ratio_near_limit k high)). Qed.

(** One law of the supply holds every path to that ratio. So the bound is also
    that of algorithms whose coins are irrational, or infinitely many. *)
(* @claim upper-bound *)
Theorem upper_bound_for_any_coins : exists supply : dist nat,
  is_distribution supply /\ 0 < E supply OPT
  /\ forall x, is_path x -> E supply (fun M => f (x M)) <= best_ratio k * E supply OPT.
Proof. exact (hard_supply_exists k high). Qed.
End One_high_bid.

(** The same with the real number e, and as a limit. *)
(* @claim upper-bound *)
Theorem upper_bound_exp : let limit := (exp 1 / (exp 1 + 1))%R in
  (forall k, (3 <= k)%nat ->
     is_best_ratio (one_high_bid_of k) (best_ratio k)
     /\ (limit < Q2R (best_ratio k) <= limit + 1 / (2 * INR k))%R)
  /\ Un_cv (fun k => Q2R (best_ratio k)) limit.
Proof.
  exact (conj (fun k high => conj (best_ratio_is_best k high) (RealLimit.best_ratio_near_exp k high))
              RealLimit.best_ratio_converges).
Qed.
