(** An instance of each theorem of Statements/Caps.v, and a market of such
    bidders that meets the hypothesis of [last_offers_ratio]. *)

From Coq Require Import Reals Qreals.
From Peakwait Require Import Theorems.LastOffers.Caps Theorems.LastOffers.Guarantee.
From Peakwait Require Import Examples.Instances Statements.LastOffers Statements.Caps.

Definition two_budgets := [Budgeted 10 10; Budgeted 1 20].

Example caps_have_falling_values_example := caps_have_falling_values 20 two_budgets.
Example caps_same_hypothesis_example := caps_same_hypothesis two_budgets 2 20 checked.
Example caps_same_revenue_example := caps_same_revenue two_budgets 2 checked.

Example twenty_will_do : Forall (spends_within 20) two_budgets.
Proof. repeat (constructor; try discriminate). Qed.

(** A cap of M is not enough for eta. *)
Example small_cap_lowers_eta :
  eta (capped_reports 2 two_budgets) 2 == 1 /\ eta (capped_reports 20 two_budgets) 2 == 2.
Proof. evaluate. Qed.

(** ** 8,000 bidders of value 1 and budget 1, with 8,000 copies, by argument *)

(** Since 640,000 <= (5/4)^60, and 5/4 <= exp(1/4). *)
Lemma ln_at_most_15 : (ln 640000 <= 15)%R.
Proof.
  assert (Hstep : (ln (5 / 4) <= / 4)%R).
  { rewrite <- (ln_exp (/ 4)). pose proof (exp_ineq1_le (/ 4)). apply ln_monotone; real_lra. }
  assert (Hpower : (ln 640000 <= ln ((5 / 4) ^ 60))%R) by (apply ln_monotone; real_lra).
  rewrite ln_pow, INR_IZR_INZ in Hpower by real_lra. change (Z.of_nat 60) with 60%Z in Hpower. real_lra.
Qed.

Section Equal_budgets.
  Variables n cap : nat.
  Hypotheses (size : of_count n = 8000) (large : (n <= cap)%nat).

  Notation her := (Budgeted 1 1).
  Notation market := (repeat her n).
  Notation reports := (capped_reports cap market).
  Notation best := (OPT (all_bids reports) n).

  Let some : (1 <= n)%nat.
  Proof. apply count_le. now rewrite size. Qed.

  Lemma each_buys_one : 8000 <= best.
  Proof.
    rewrite <- (OPT_at_least _ (all_bids_valid _) n 1 n), size; try easy. apply count_le.
    rewrite (n_all_is_sum reports 1), capped_length, repeat_length by easy.
    rewrite <- (Qmult_1_r n), <- first_terms_constant. apply first_terms_le. intros i Hi.
    rewrite capped_bidder, nth_error_repeat by assumption. apply (count_le 1), capped_demand; [easy|].
    split; [lia|now right].
  Qed.

  Lemma equal_budgets_have_value : 0 < best.
  Proof. pose proof each_buys_one. lra. Qed.

  Lemma eta_is_tiny : 8000 <= 1 / eta reports n.
  Proof.
    pose proof each_buys_one. pose proof (eta_positive _ _ equal_budgets_have_value).
    pose proof (eta_times_OPT _ _ equal_budgets_have_value).
    enough (largest_stake reports <= 1) by (apply Qle_shift_div_l; nra).
    apply max_at_most; [easy|]. rewrite capped_reports_are.
    intros stake (own & (who & <- & ->%repeat_spec)%in_map_iff & (p & <- & _)%in_map_iff)%in_flat_map.
    now apply (stake_within_budget cap her).
  Qed.

  (** They all bid 1, 1/2, 1/3, .... The bound n * M would be too coarse here. *)
  Lemma shared_prices : (length (leading_prices reports n) <= n)%nat.
  Proof.
    rewrite capped_prices, capped_reports_are by assumption.
    rewrite <- (BudgetBids.budget_bids_length n her) at 3. apply distinct_at_most.
    intros p [i Hp]%bid_has_an_owner. exists p. split; [|reflexivity].
    destruct (nth_in_or_default i (map (budget_bids n) market) []) as [Hown|Hnone];
      [|now rewrite Hnone in Hp].
    apply in_map_iff in Hown as (who & Hown & ->%repeat_spec). now rewrite Hown.
  Qed.

  Lemma equal_budgets_are_many :
    (ln (Q2R (8 * length (leading_prices reports n) / (1 / 10))) / Q2R (2 * (1 / 32) ^ 2)
     <= Q2R (1 / eta reports n))%R.
  Proof.
    apply (last_offers_fewer_prices _ n); [split; [|exact shared_prices]|easy..|].
    { apply last_offers_prices; [apply caps_have_falling_values|exact equal_budgets_have_value]. }
    rewrite size, (Qeq_eqR (8 * _ / _) 640000), (Qeq_eqR (2 * _) (1 # 512)) by reflexivity.
    pose proof eta_is_tiny as Heta%Qle_Rle. pose proof ln_at_most_15. rewrite Q2R_integer in *.
    unfold Q2R at 1. cbn [Qnum Qden]. real_lra.
  Qed.

  (** With probability 9/10 the auction expects a quarter of OPT, whatever the cap. *)
  Example a_quarter_from_equal_budgets :
    1 - 1 / 10 <= Pr (random_split reports) (fun split =>
      (1 / 2 - 8 * (1 / 32)) * best
      <=? last_offers_revenue_on section_2_algorithm (map (capped cap) market) n split).
  Proof.
    apply last_offers_ratio;
      [apply caps_have_falling_values|exact equal_budgets_have_value|easy..
      |apply section_2_algorithm_is_online|intros; apply section_2_is_competitive
      |exact equal_budgets_are_many].
  Qed.
End Equal_budgets.

Example there_is_such_a_count : of_count (Z.to_nat 8000) = 8000.
Proof. unfold of_count. now rewrite Z2Nat.id. Qed.
