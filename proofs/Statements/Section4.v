(** * Section 4: the truthful auction

    A [world] fixes gamma, the supply, the split, and any two subroutines with
    their coins. The bidder in question comes after those in [before], so her
    id is [length before]. Reports are any lists of rationals. *)

From Peakwait Require Import Model.Mechanism Theorems.LemmaL Theorems.Truthful Theorems.Errata.

(** Whatever the others report, no report gives her more than her true values. *)
(* @claim thm-4.2-truthful *)
Theorem thm_4_2_truthful : forall world before after values, non_increasing values ->
  forall report, utility world (before ++ report :: after) (length before) values
              <= utility world (before ++ values :: after) (length before) values.
Proof. exact truthful. Qed.

(** A truthful bidder never pays more than her copies are worth to her. *)
Theorem individually_rational : forall world before after values, non_increasing values ->
  0 <= utility world (before ++ values :: after) (length before) values.
Proof. exact never_worse_off. Qed.

(** S gets the discounted result of T's run on ceil(M/2) copies, rounded up, and
    T that of S's run on floor(M/2). Neither gets more copies than it has bids. *)
(* @claim quota *)
Theorem quota : forall world reports,
  0 <= gamma world < 1 / 6 -> online (run_on_S world) -> online (run_on_T world) ->
  let S := bids_in world reports Side_S in
  let T := bids_in world reports Side_T in
  let discounted (x : nat) := Z.to_nat (Qceiling ((1 - 6 * gamma world) * x)) in
  sold_to world reports Side_S
    = Nat.min (discounted (run_on_T world T ((supply world + 1) / 2)%nat)) (length S)
  /\ sold_to world reports Side_T
    = Nat.min (discounted (run_on_S world S (supply world / 2)%nat)) (length T).
Proof. exact quota_holds. Qed.

(** Section 2's algorithm meets that hypothesis, whatever its coins. *)
Theorem section_2_online : forall waits, online (section_2 waits).
Proof. exact section_2_is_online. Qed.

(** The bids of a half always meet the hypothesis of Theorem 1.5. *)
Theorem halves_sorted_positive : forall side_of reports h,
  sorted_positive (map price (half side_of reports h)).
Proof. exact half_is_sorted_positive. Qed.

(** Each run has a price q, no higher than its own, at which demand is worth OPT
    or more. Charging only q still yields half of OPT. *)
(* @claim lemma-l *)
Theorem lemma_l : forall bids, sorted_positive bids -> forall M, exists q : nat -> Q,
  (forall s, possible (run bids M) s ->
     q (X s) <= u bids (X s) /\ OPT bids M <= q (X s) * bids_at_least bids (q (X s))
     /\ (0 < OPT bids M -> In (q (X s)) bids))
  /\ OPT bids M / 2 <= E (run bids M) (fun s => X s * q (X s)).
Proof. exact lemma_l_always. Qed.

(** ** Counterexamples to the printed text *)

(** With one copy T gets nothing, although x(S, ceil(M/2)) is 1. *)
(* @claim quota *)
Theorem quota_printed_fails :
  let world := Setting (1 / 16) 1 (split_of [0%nat]) (section_2 []) (section_2 []) in
  let reports := [[1]; [1]] in
  sold_to world reports Side_T = 0%nat /\ run_on_S world (bids_in world reports Side_S) 1%nat = 1%nat.
Proof. exact first_copy_goes_to_S. Qed.

(** One run in four earns less than half of OPT. *)
(* @claim per-run-ratio *)
Theorem per_run_ratio_printed_fails : let bids := [5; 1; 1; 1; 1] in
  Pr (run bids 3) (fun s => f bids (X s) <? OPT bids 3 / 2) == 1 / 4.
Proof. exact one_poor_run. Qed.

(** With one bid and gamma = 1/16 the event of equation (3) is certain. Its
    printed bound is exp of a negative number, which is less than 1. *)
(* @claim eq-3 *)
Theorem eq_3_printed_fails :
  let in_S ids := bids_at_least (map price (half (split_of ids) [[1]] Side_S)) 1 in
  Pr (random_side_S 1) (fun ids => 1 / 16 <? Qabs (1 / 2 - in_S ids)) == 1.
Proof. exact one_bid_always_strays. Qed.
