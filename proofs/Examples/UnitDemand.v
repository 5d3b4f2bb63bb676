(** An instance of each theorem of Statements/UnitDemand.v. *)

From Peakwait Require Import Model.OneCopyEach.
From Peakwait Require Import Examples.Instances Model.UnitDemand Theorems.Revenue.Payments.
From Peakwait Require Import Statements.UnitDemand.

(** The first two bidders are the market, and the run on the third sells one copy. *)
Definition third_is_sampled := Follow [2%nat] (section_2 []).

Example unit_demand_truthful_example :=
  unit_demand_truthful third_is_sampled 3 [] [[2]; [4]] [3; 1] checked [1].
Example unit_demand_individually_rational_example :=
  unit_demand_individually_rational third_is_sampled 3 [] [[2]; [4]] [3; 1] checked.

(** The report matters in that instance: the truth wins a copy worth 3 for 2,
    and the lie wins nothing. *)
Example lying_loses_the_copy :
  unit_demand_utility third_is_sampled 3 reports 0 [3; 1] == 1
  /\ unit_demand_utility third_is_sampled 3 [[1]; [2]; [4]] 0 [3; 1] == 0.
Proof. evaluate. Qed.

Example unit_demand_online_example := unit_demand_online third_is_sampled (section_2_is_online []) reports 0.
Example unit_demand_within_supply_example :=
  unit_demand_within_supply third_is_sampled (section_2_is_online []) reports 3.
Example unit_demand_coins_example :=
  unit_demand_coins section_2_algorithm section_2_algorithm_is_online reports.
Example unit_demand_coins_of_both_example := unit_demand_coins_of_both reports.

(** The subroutine must be online: this one sells copies that never came. *)
Example overselling : unit_demand_copies (Follow [] (fun _ _ => 2%nat)) 1 [[3; 1]] 0 = 2%nat.
Proof. evaluate. Qed.

Definition six_bidders := [[2]; [9]; [2]; [2]; [7]; [2]].

Lemma each_bids_once : one_bid_each six_bidders.
Proof. repeat constructor. Qed.

Example unit_demand_any_subroutine_example :=
  unit_demand_any_subroutine six_bidders each_bids_once 5 section_2_algorithm (1 / 2) checked
    (fun bids => proj1 (section_2_algorithm_is_online bids))
    (fun sides => section_2_is_competitive sides six_bidders Side_S).
Example unit_demand_ratio_example := unit_demand_ratio six_bidders each_bids_once 5.
Example unit_demand_two_thirds_example := unit_demand_two_thirds six_bidders each_bids_once 5.

(** Known values, from running the auction under every outcome. *)
Example two_bidders : let reports := [[5]; [3]] in
  OPT2 (all_bids reports) 2 == 6 /\ unit_demand_revenue section_2_algorithm reports 2 == 3 / 5
  /\ unit_demand_revenue two_thirds_algorithm reports 2 == 3 / 5.
Proof. evaluate. Qed.

Example equal_bidders : let reports := repeat [4] 4 in
  OPT2 (all_bids reports) 4 == 16 /\ unit_demand_revenue section_2_algorithm reports 4 == 43 / 20.
Proof. evaluate. Qed.

Example samples_with_valleys :
  OPT2 (all_bids six_bidders) 5 == 14 /\ unit_demand_revenue section_2_algorithm six_bidders 5 == 983 / 256.
Proof. evaluate. Qed.

(** The guarantee needs one bid each: a lone bidder pays nothing, however many she makes. *)
Example several_bids_earn_nothing : let reports := [[1; 1]] in
  OPT2 (all_bids reports) 2 == 2 /\ unit_demand_revenue section_2_algorithm reports 2 == 0.
Proof. evaluate. Qed.

(** ** A posted price of 2, with copies for all *)

Definition posted_price : lottery :=
  Lottery (fun bids i => if 2 <=? nth i bids 0 then 1 else 0)
          (fun bids i => if 2 <=? nth i bids 0 then 2 else 0).

Lemma posted_price_is_truthful : truthful_on_average posted_price.
Proof.
  intros before value after _. unfold mean_gain. cbn [posted_price chance_of_copy mean_payment].
  split_all; intros; rewrite !nth_middle; split_tests; lra.
Qed.

Example cor_1_6_printed_fails_example :=
  cor_1_6_printed_fails posted_price [3; 2] (1 / 100) posted_price_is_truthful checked checked 3 checked.
