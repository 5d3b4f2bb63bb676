(** An instance of each theorem of Statements.v. *)

From Peakwait Require Import Examples.Instances Examples.Appendix Examples.UnitDemand.
From Peakwait Require Import Model.LastOffers Examples.LastOffers Examples.NoConstantRatio Statements.

Example thm_1_5_example := thm_1_5 level_gaps checked 6.
Example thm_4_2_truthful_example := thm_4_2_truthful world [] [[2]; [4]] [3; 1] checked [1].
Example thm_4_2_revenue_example :=
  thm_4_2_revenue market (6 * many) worth_selling (1 / 2) (1 / 10) evident evident small_eta.
Example two_thirds_example := two_thirds level_gaps checked 6.
Example unit_demand_ratio_example := unit_demand_ratio six_bidders each_bids_once 5.
Example long_tail_example := long_tail level_gaps checked 6.
Example last_offers_truthful_example :=
  last_offers_truthful three_in_S 11 [] behind_her first_in_line checked (Bidder [9; 9; 9] (Some 8)) checked.
Example no_constant_ratio_example :=
  no_constant_ratio 10 100 supply positive positive (le_n supply) _ (with_section_2 (1 / 16) 100).
Example thm_4_2_printed_fails_example := thm_4_2_printed_fails 1000.
