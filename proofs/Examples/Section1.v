(** An instance of each theorem of Statements/Section1.v. *)

From Peakwait Require Import Model.Introduction Examples.Instances Statements.Section1.

Example thm_1_5_example := thm_1_5 level_gaps checked 6.
Example run_is_distribution_example := run_is_distribution growing_gaps 6.

(** One bid of 20 and many of 1 come close to the ratio 1/2. *)
Example nearly_tight : let bids := 20 :: repeat 1 30 in ALG bids 21 / OPT bids 21 == 11 / 21.
Proof. evaluate. Qed.

Example intro_deterministic_example := intro_deterministic 10 (fun _ j => Nat.odd j) checked.

(** One for the first copy, and a quarter for each if there are more. *)
Definition dip (n : nat) : Q := if (n =? 1)%nat then 1 else n * (1 # 4).

Lemma dip_is_sublinear : sublinear dip.
Proof.
  split; intros n; unfold dip; [pose proof (count_nonneg n); split_tests; lra|].
  intros Hn. destruct n as [|[|n]]; [lia|discriminate|]. cbn [Nat.eqb].
  lift (1 <= S (S n))%nat. lift (1 <= S (S (S n)))%nat. apply Qle_lteq. right. field. lra.
Qed.

Example intro_sublinear_example := intro_sublinear dip 8 dip_is_sublinear 6 5 checked checked.
Example intro_example_example := intro_example 4 11 checked.

Example intro_example_printed_fails_example := intro_example_printed_fails.
Example intro_wait_revenue_example := intro_wait_revenue 4 11 checked 8 checked.
Example intro_wait_printed_fails_example := intro_wait_printed_fails.
Example no_ratio_from_a_lone_bidder_example := no_ratio_from_a_lone_bidder world [3].
