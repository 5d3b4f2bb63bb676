(** An instance of each theorem of Statements/LastOffers.v. *)

From Coq Require Import Reals Qreals.
From Peakwait Require Import Theorems.Revenue.Guarantee Theorems.Revenue.Valley.
From Peakwait Require Import Examples.Instances Examples.Appendix Model.LastOffers Statements.LastOffers.

(** ** Three bidders in S, whose offers are the bids of a fourth *)

Definition sells_everything : subroutine := fun _ supply => supply.
Definition three_in_S := Coins [0; 1; 2]%nat sells_everything sells_everything.

Definition first_in_line := Bidder [9; 9; 9] (Some 10).
Definition behind_her := [Bidder [8; 5; 5] None; Bidder [4] None; Bidder [7; 6; 4; 4; 3; 3] None].
Notation line := (first_in_line :: behind_her).

(** S is offered the odd copies. *)
Example after_each_offer :
  let table {A} (view : nat -> nat -> A) :=
    map (fun M => map (view M) [0; 1; 2]%nat) [1; 3; 5; 7; 9; 11]%nat in
  offers_to three_in_S 11 line Side_S = rev [7; 6; 4; 4; 3; 3]
  /\ table (fun M => last_offers_copies three_in_S M line)
     = [[1; 0; 0]; [1; 1; 0]; [2; 1; 0]; [2; 1; 1]; [2; 2; 1]; [3; 2; 1]]%nat
  /\ table (fun M => last_offers_payment three_in_S M line)
     = [[7; 0; 0]; [6; 6; 0]; [10; 6; 0]; [8; 4; 4]; [7; 7; 4]; [10; 7; 4]].
Proof. evaluate. Qed.

Example last_offers_online_example := last_offers_online three_in_S line.
Example last_offers_within_supply_example := last_offers_within_supply three_in_S line 11.
Example last_offers_quota_example :=
  last_offers_quota (Coins [0; 1; 2]%nat (section_2 []) (section_2 [])) 11 line
    (section_2_is_online []) (section_2_is_online []).
Example last_offers_distribution_example :=
  last_offers_distribution section_2_algorithm line (fun bids => proj1 (section_2_algorithm_is_online bids)).

Example last_offers_truthful_example :=
  last_offers_truthful three_in_S 11 [] behind_her first_in_line checked (Bidder [9; 9; 9] (Some 8)) checked.
Example last_offers_individually_rational_example :=
  last_offers_individually_rational three_in_S 11 [] behind_her first_in_line checked.
Example last_offers_within_budget_example :=
  last_offers_within_budget three_in_S 11 [] behind_her first_in_line checked 10 eq_refl checked.
Example last_offers_bids_example := last_offers_bids first_in_line checked 5 1 checked.

(** The reported budget matters. A lower one loses her a copy. After four offers,
    hiding it would gain her one, but for more than she has. *)
Example lies_about_the_budget :
  let utility M budget :=
    last_offers_utility three_in_S M (Bidder [9; 9; 9] budget :: behind_her) 0 [9; 9; 9] in
  utility 11%nat (Some 10) == 17 /\ utility 11%nat (Some 8) == 12
  /\ utility 7%nat (Some 10) == 10 /\ utility 7%nat None == 13
  /\ last_offers_payment three_in_S 7 (Bidder [9; 9; 9] None :: behind_her) 0 == 14.
Proof. evaluate. Qed.

(** ** A copy that goes unsold although demand never falls short *)

(** Each bids 6, 3, 2. The offers 6 and 3 are together over the budget. *)
Definition twins := repeat (Bidder [6; 6; 6] (Some 6)) 2.
Definition one_in_S := Coins [0%nat] sells_everything sells_everything.

Example second_copy_is_unsold :
  offer_count one_in_S 5 twins Side_S = 3%nat /\ unsold one_in_S 5 twins Side_S = 1%nat.
Proof. evaluate. Qed.

Lemma twins_decrease : Forall (fun who => non_increasing (values_of who)) twins.
Proof. repeat (constructor || discriminate). Qed.

Example last_offers_unsold_example :=
  last_offers_unsold twins 5 twins_decrease one_in_S Side_S 3 0 checked
    ltac:(intros [|i]; [evaluate|discriminate]) checked
    ltac:(change (offer_count _ _ _ _) with 3%nat; intros [|[|[|[|j]]]] ?; lia || evaluate).

(** ** A large market, by argument *)

(** Its bids are those of [valley_market]. *)
Definition crowd (n : nat) := repeat (Bidder valley_report (Some 6)) n.

Lemma crowd_bids n : map bids_of (crowd n) = valley_market n.
Proof. induction n as [|n IH]; [reflexivity|]. exact (f_equal (cons valley_report) IH). Qed.

Lemma crowd_decreases n : Forall (fun who => non_increasing (values_of who)) (crowd n).
Proof. apply Forall_forall. intros who ->%repeat_spec. fits. Qed.

Notation crowd_reports := (map bids_of (crowd many)).

Lemma crowd_has_value : 0 < OPT (all_bids crowd_reports) (6 * many).
Proof. rewrite crowd_bids. exact worth_selling. Qed.

Lemma crowd_is_large :
  (ln (Q2R (8 * length (prices crowd_reports) / (2 / 5))) / Q2R (2 * (1 / 100) ^ 2)
   <= Q2R (1 / eta crowd_reports (6 * many)))%R.
Proof.
  rewrite crowd_bids. apply (enough_bidders many by_size _ 6); [|easy|now rewrite many_is].
  rewrite Q2R_integer. pose proof (logarithm_at_most many by_size) as Hlogarithm. revert Hlogarithm.
  generalize (of_count (length (prices market))). intros count.
  now rewrite (Qeq_eqR (8 * count / (2 / 5)) (2 * count / (1 / 10))) by field.
Qed.

Example last_offers_prices_example :=
  last_offers_prices (crowd many) (6 * many) (crowd_decreases many) crowd_has_value.

Example last_offers_fewer_prices_example :=
  last_offers_fewer_prices _ _ (1 / 100) (2 / 5) _
    (conj (proj1 last_offers_prices_example) (proj2 (proj2 last_offers_prices_example)))
    evident evident crowd_is_large.

(** With probability 3/5 it expects 0.42 of OPT. *)
Example last_offers_ratio_example :=
  last_offers_ratio (crowd many) (6 * many) (crowd_decreases many) crowd_has_value
    section_2_algorithm (1 / 2) (1 / 100) (2 / 5) evident evident evident section_2_algorithm_is_online
    (fun sides => section_2_is_competitive sides crowd_reports) last_offers_fewer_prices_example.

(** ** Known values, from running the auction under every outcome *)

Definition earns (bidders : list bidder) (M : nat) (best revenue : Q) : Prop :=
  OPT (all_bids (map bids_of bidders)) M == best
  /\ last_offers_revenue section_2_algorithm bidders M == revenue.

Example no_budgets : earns [Bidder [3; 1] None; Bidder [2] None; Bidder [4] None] 3 6 (17 / 8).
Proof. split; evaluate. Qed.

Example one_budget :
  earns [Bidder [8; 6; 3] None; Bidder [9; 9; 9] (Some 10); Bidder [7; 5; 4; 4] None] 8 32 (43 / 3).
Proof. split; evaluate. Qed.

Example three_budgets :
  earns [Bidder [10] None; Bidder (repeat 1 12) (Some 6);
         Bidder (repeat 2 12) (Some 9); Bidder (repeat 3 12) (Some 8)] 12 18 (2647 / 420).
Proof. split; evaluate. Qed.
