(** An instance of each theorem of Statements/PrintedRevenue.v. *)

From Peakwait Require Import Examples.Instances Model.PrintedRevenue Statements.PrintedRevenue.

Example gambler_is_a_subroutine_example := gambler_is_a_subroutine.
Example thm_4_2_printed_fails_example := thm_4_2_printed_fails 1000.

(** 2,592 bidders, of whom 144 bid 2. With eps = 1/18 the printed gamma is 1/144. *)
Example gambler_market_shape_example := gambler_market_shape 6 (le_n 6).
Example gambler_breaks_promise_example := gambler_breaks_promise 6 (le_n 6) (1 / 144) checked.
Example with_the_repaired_gamma := gambler_breaks_promise 6 (le_n 6) (1 / 180) checked.
Example gambler_breaks_promise_at_any_gamma_example :=
  gambler_breaks_promise_at_any_gamma 6 (le_n 6) 0 checked.

(** On one high bid among six it stops three times in four, and expects exactly half of OPT. *)
Example one_gamble : let bids := label 0 (two_price_market 1 6) in let amounts := map price bids in
  Pr (gambler bids) (fun x => x bids 6 =? 1)%nat == 3 / 4
  /\ E (gambler bids) (fun x => f amounts (x bids 6%nat)) == 3 /\ OPT amounts 6 == 6.
Proof. evaluate. Qed.
