(** An instance of each theorem of Statements/Appendix.v.

    The hypotheses on eta need thousands of bidders, so they are met by
    argument: [valley_market n] has two prices and 1/eta >= n. *)

From Coq Require Import Reals Qreals.
From Peakwait Require Import Theorems.Revenue.Guarantee Theorems.Revenue.Valley.
From Peakwait Require Import Examples.Instances Statements.Appendix.

Notation evident := ltac:(easy) (only parsing).

(** ** A small market, by computation *)

(** The auction of spec/mechanism.md. *)
Example small_market :
  prices reports = [4; 3; 2; 1] /\ OPT (all_bids reports) 3 == 6 /\ eta reports 3 == 2 / 3
  /\ expected_revenue reports section_2_algorithm (1 / 16) 3 [0; 1]%nat == 2.
Proof. now vm_compute. Qed.

Example eq_3_example := eq_3 reports 3 evident (1 / 16) 2 evident evident.

(** Sixteen equal bids, of which the first eight are in S. *)
Notation level_market := (repeat [1] 16).
Notation first_eight := (seq 0 8).

Example half_optimum_example :=
  half_optimum level_market 16 checked (1 / 8) first_eight checked checked Side_T 8 checked.

Example split_is_even :
  prices level_market = [1] /\ n_all level_market 1 / 2 == n_half level_market first_eight Side_S 1.
Proof. evaluate. Qed.

Example half_optimum_printed_fails_example := half_optimum_printed_fails.

Example winner_pays_example :=
  winner_pays level_market 16 (1 / 8) first_eight (fun _ => section_2 []) Side_S 8
    checked (fun _ => section_2_is_online []) checked checked checked.

Example she_does_win :
  copies (Setting (1 / 8) 16 (split_of first_eight) (section_2 []) (section_2 [])) level_market 8 = 1%nat.
Proof. evaluate. Qed.

(** ** Large markets *)

Section Large_market.
  Variable n : nat.
  Hypothesis some_bidder : 0 < n.

  Notation market := (valley_market n).
  Notation logarithm := (ln (Q2R (2 * length (prices market) / (1 / 10)))).

  Lemma has_value : 0 < OPT (all_bids market) (6 * n).
  Proof. now apply valley_eta. Qed.

  (** ln 40 <= 6, since 40 <= 2^6 and 2 <= e. *)
  Lemma logarithm_at_most : (logarithm <= 6)%R.
  Proof.
    pose proof (some_price _ _ has_value). pose proof (valley_prices n) as Hprices%count_le.
    change (of_count 2) with 2 in Hprices.
    assert (0 < 2 * length (prices market) / (1 / 10) <= 40) as [Hlow%Qlt_Rlt Hhigh%Qle_Rle]
      by (unfold Qdiv at 1 3; change (/ (1 / 10)) with 10; lra).
    rewrite Q2R_integer in *. rewrite <- (ln_exp 6). apply ln_monotone; [assumption|].
    replace 6%R with (1 + 1 + 1 + (1 + 1 + 1))%R by ring. rewrite !exp_plus.
    pose proof (exp_ineq1_le 1). assert (8 <= exp 1 * exp 1 * exp 1)%R by real_nra. real_nra.
  Qed.

  Lemma enough_bidders z bound divisor : (z <= Q2R bound)%R -> 0 < divisor -> bound / divisor <= n ->
    (z / Q2R divisor <= Q2R (1 / eta market (6 * n)))%R.
  Proof.
    intros Hz Hdivisor Hn. rewrite (proj2 (valley_eta n some_bidder)) in Hn.
    apply Qle_Rle in Hn. rewrite Q2R_div in Hn by lra. eapply Rle_trans; [|exact Hn].
    apply Qlt_Rlt in Hdivisor. rewrite Q2R_integer in Hdivisor.
    apply Rmult_le_compat_r; [left; now apply Rinv_0_lt_compat|assumption].
  Qed.

  Lemma small_for_section_2 : 1800 <= n -> let gamma := 1 / 2 / 8 in
    (logarithm / Q2R (gamma ^ 2 * (1 - 2 * gamma)) <= Q2R (1 / eta market (6 * n)))%R.
  Proof.
    intros Hn. apply (enough_bidders _ 6); [|easy|now rewrite <- Hn].
    rewrite Q2R_integer. apply logarithm_at_most.
  Qed.

  Lemma small_for_any : 48000 <= n ->
    (500 * logarithm / Q2R (1 / 2 * (1 / 2) ^ 3) <= Q2R (1 / eta market (6 * n)))%R.
  Proof.
    intros Hn. apply (enough_bidders _ 3000); [|easy|now rewrite <- Hn].
    rewrite Q2R_integer. pose proof logarithm_at_most. real_lra.
  Qed.
End Large_market.

Definition many : nat := Z.to_nat 48000.

Lemma many_is : of_count many = 48000.
Proof. unfold many, of_count. now rewrite Z2Nat.id. Qed.

Notation by_size := ltac:(now rewrite many_is) (only parsing).

Notation market := (valley_market many).
Notation worth_selling := (has_value many by_size) (only parsing).
Notation small_eta := (small_for_section_2 many by_size by_size) (only parsing).

(** Here eps = 1/2 and delta = 1/10. *)
Example lemma_a_2_example := lemma_a_2 market (6 * many) worth_selling (1 / 16) evident.
Example thm_4_2_revenue_example :=
  thm_4_2_revenue market (6 * many) worth_selling (1 / 2) (1 / 10) evident evident small_eta.
Example eq_4_example := eq_4 market (6 * many) worth_selling (1 / 2) (1 / 10) evident evident small_eta.
Example thm_4_2_mean_example :=
  thm_4_2_mean market (6 * many) worth_selling (1 / 2) (1 / 10) evident evident small_eta.
Example thm_4_2_any_subroutine_example :=
  thm_4_2_any_subroutine market (6 * many) worth_selling (1 / 2) (1 / 10) evident evident
    section_2_algorithm (1 / 2) evident section_2_algorithm_is_online
    (fun sides => section_2_is_competitive sides market) (small_for_any many by_size by_size).

(** ** The limit *)

Example intro_auction_limit_example := intro_auction_limit (1 / 2) 2 (1 / 100) evident evident.
Example intro_auction_limit_printed_fails_example := intro_auction_limit_printed_fails (1 / 1000) evident.

(** Whatever its threshold, some market meets the hypotheses inside the limit. *)
Example limit_is_approached : exists gamma reports M, let best := OPT (all_bids reports) M in
  0 < best /\ (1 / 2 - 1 / 100) * best <= overall_revenue reports section_2_algorithm gamma M.
Proof.
  destruct intro_auction_limit_example as (gamma & threshold & _ & Hthreshold & Hguarantee).
  destruct (intro_auction_limit_printed_fails threshold Hthreshold) as (bidders & M & ? & ? & ? & _).
  exists gamma, bidders, M. split; auto using section_2_algorithm_is_online, section_2_is_competitive.
Qed.
