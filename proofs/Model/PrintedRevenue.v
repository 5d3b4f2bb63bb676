(** A subroutine and a family of markets on which Theorem 4.2 fails as printed. *)

From Peakwait Require Export Model.Revenue.

Definition sell_up_to (most : nat) : subroutine := fun _ supply => Nat.min supply most.

Definition ones_and_twos : list Q -> bool := forallb (fun p => Qeq_bool p 1 || Qeq_bool p 2).

(** With this chance of stopping, an ample supply earns exactly half of OPT. *)
Definition stop_chance (high count : nat) : Q := 1 / (2 - 4 * high / count).

(** If all bids are 1 or 2, and at most a quarter are 2, it either stops after
    the high ones or sells to all. On other bids it is Section 2's algorithm. *)
Definition gambler : randomised := fun bids =>
  let amounts := map price bids in
  let high := bids_at_least amounts 2 in
  let count := length amounts in
  if ones_and_twos amounts && (4 * high <=? count)%nat
  then with_probability (stop_chance high count) (certain (sell_up_to high)) (certain (sell_up_to count))
  else section_2_algorithm bids.

(** n bidders with one bid each. The first [high] of them bid 2, and the rest 1. *)
Definition two_price_market (high n : nat) : list (list Q) :=
  map (fun i => if (i <? high)%nat then [2] else [1]) (seq 0 n).

Definition gambler_market (k : nat) : list (list Q) := two_price_market (4 * k ^ 2) (12 * k ^ 3).

(** Each half's run sees a copy for every bidder. *)
Definition gambler_supply (k : nat) : nat := 2 * (12 * k ^ 3).

(** The chance over the split that the auction expects what Theorem 4.2
    promises of a subroutine with the ratio 1/2. *)
Definition promise_kept (algorithm : randomised) (reports : list (list Q)) (M : nat) (eps gamma : Q) : Q :=
  Pr (random_split reports) (fun split =>
    1 / 2 * (1 - eps) * OPT (all_bids reports) M <=? expected_revenue reports algorithm gamma M split).
