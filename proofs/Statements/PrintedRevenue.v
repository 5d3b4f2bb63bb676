(** * Theorem 4.2 fails, as printed, for some subroutine

    It holds for Section 2's algorithm, and for any subroutine once 1/eta is of
    order 1/eps^3 (Statements/Appendix.v). No constant in its Omega(1/eps^2)
    will do for all subroutines. Model/PrintedRevenue.v has the definitions.

    [promise_kept] is the chance over the split that the expected revenue is at
    least (1 - eps) * OPT / 2. The theorem says that it is above 1 - delta. *)

From Peakwait Require Import Model.PrintedRevenue Theorems.PrintedRevenue.Family.

(** The subroutine is online, and has the ratio 1/2 on all bids and supplies. *)
(* @claim thm-4.2-printed *)
Theorem gambler_is_a_subroutine : online_algorithm gambler
  /\ forall bids, sorted_positive (map price bids) -> competitive (1 / 2) gambler bids.
Proof. exact (conj gambler_is_online gambler_is_competitive). Qed.

(** Whatever the constant C, some market meets the printed hypothesis, and no
    gamma keeps the promise there. |Q|/delta stands for its logarithm, which is
    smaller; so the hypothesis is met with room to spare, and without the reals. *)
(* @claim thm-4.2-printed *)
Theorem thm_4_2_printed_fails : forall C, exists reports M eps, let delta := 1 / 10 in
  0 < eps < 1 /\ 0 < OPT (all_bids reports) M /\ length (prices reports) = 2%nat
  /\ C * (length (prices reports) / delta) / eps ^ 2 <= 1 / eta reports M
  /\ forall gamma, 0 <= gamma < 1 / 6 -> promise_kept gambler reports M eps gamma < 1 - delta.
Proof. exact no_constant_will_do. Qed.

(** ** The markets that show it *)
Section Family.
Variable k : nat.
Hypothesis large_k : (6 <= k)%nat.

Notation reports := (gambler_market k).
Notation M := (gambler_supply k).

(** Below, eps is of order 1/k. So 1/eta is of order 1/eps^3, as in the repair. *)
(* @claim thm-4.2-printed *)
Theorem gambler_market_shape :
  length reports = (12 * k ^ 3)%nat /\ length (prices reports) = 2%nat
  /\ OPT (all_bids reports) M == 12 * k ^ 3 /\ 1 / eta reports M == 6 * k ^ 3.
Proof. exact (gambler_market_is k large_k). Qed.

(** The promise fails on a sixth of the splits or more, with the printed
    gamma = eps/8, the repair's eps/10, and all between. *)
(* @claim thm-4.2-printed *)
Theorem gambler_breaks_promise : forall gamma, let eps := 1 / (3 * k) in eps / 10 <= gamma <= eps / 8 ->
  promise_kept gambler reports M eps gamma <= 5 / 6.
Proof. exact (fails_at_printed_gamma k large_k). Qed.

(** With a quarter of that eps, it does so whatever gamma is. *)
(* @claim thm-4.2-printed *)
Theorem gambler_breaks_promise_at_any_gamma : forall gamma, 0 <= gamma < 1 / 6 ->
  promise_kept gambler reports M (1 / (12 * k)) gamma <= 5 / 6.
Proof. exact (fails_at_any_gamma k large_k). Qed.
End Family.
