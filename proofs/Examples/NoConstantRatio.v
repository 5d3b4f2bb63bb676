(** An instance of each theorem of Statements/NoConstantRatio.v. *)

From Peakwait Require Import Examples.Instances Model.NoConstantRatio Theorems.Revenue.Payments.
From Peakwait Require Import Statements.NoConstantRatio.

(** The first two bidders are in S, and the run on the others decides their copies. *)
Definition paper := section_4 0 (split_of [0; 1]%nat) (section_2 []) (section_2 []).

Lemma paper_admissible : admissible paper.
Proof. apply section_4_admissible. Qed.

Example section_4_admissible_example :=
  section_4_admissible 0 (split_of [0; 1]%nat) (section_2 []) (section_2 []) [] [[2]; [4]]
    (Forall_nil _) ltac:(repeat constructor).

(** ** One bidder *)

Definition first_bidder := menu_of paper [] [[2; 2]; [4; 4]].

Lemma first_bidder_admissible : admissible_menu first_bidder.
Proof. apply paper_admissible; repeat (constructor || discriminate). Qed.

Example own_bid_decides_example :=
  own_bid_decides first_bidder first_bidder_admissible 3 2 [9; 3] checked checked [4; 4] checked checked.
Example no_discount_for_bulk_example :=
  no_discount_for_bulk first_bidder first_bidder_admissible 3 [3; 1] [5; 2] checked checked checked.

(** Lemma 2 is tight in that instance. *)
Example same_rate :
  won first_bidder [3; 1] 3 = 1%nat /\ won first_bidder [5; 2] 3 = 2%nat /\ paid first_bidder [3; 1] 3 == 2.
Proof. evaluate. Qed.

(** ** The markets *)

Example smallest_markets :
  scales 2 2 0 0 = [1; 2]%nat /\ scales 2 2 0 1 = [3; 4]%nat /\ scales 2 2 1 0 = [1; 3]%nat
  /\ nth 0 (hard_markets 2 2) [] = [[1 # 2; 1 # 2; 1 # 4; 1 # 4]; [1 # 2; 1 # 2] ++ repeat (1 # 8) 6].
Proof. evaluate. Qed.

(** Ten types and a hundred bidders: a fifth of OPT, with eta = 1/100. *)
Notation supply := (ample_supply 10 100).
Notation positive := ltac:(lia) (only parsing).

Example hard_markets_mean_example := hard_markets_mean 10 100 supply positive paper paper_admissible.
Example hard_markets_shape_example := hard_markets_shape 10 100 supply positive positive (le_n supply).

Lemma with_section_2 gamma n :
  admissible_for_all_coins n (fun reports => overall_revenue reports section_2_algorithm gamma).
Proof. apply section_4_admissible_for_all_coins, section_2_algorithm_is_online. Qed.

(** The bound holds of the paper's own auction, with Section 2's algorithm. *)
Example no_constant_ratio_example :=
  no_constant_ratio 10 100 supply positive positive (le_n supply) _ (with_section_2 (1 / 16) 100).

Notation two_bidders := (hard_markets 2 2).

Example section_4_admissible_for_all_coins_example :=
  section_4_admissible_for_all_coins section_2_algorithm
    (fun bids => proj1 (section_2_algorithm_is_online bids)) (1 / 16) 2 two_bidders 32%nat checked.

Example mixture_is_admissible_example :=
  mixture_is_admissible (certain paper) 2 (certain_is_distribution _)
    ltac:(intros rules ->%possible_certain; exact paper_admissible) two_bidders 32%nat checked.
