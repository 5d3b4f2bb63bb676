(** The questions on which another program is compared with the model. This
    file is extracted to OCaml, and [proofs/agree] runs it on a file of cases. *)

From Coq Require String DecimalString ExtrOcamlBasic ExtrOcamlString.
From Peakwait Require Import Comparison.Values.
From Peakwait Require Model.Fractional Model.Revenue Model.TwoThirds Model.LongTail Model.UnitDemand.
From Peakwait Require Model.LastOffers.
Import String.StringSyntax.

Definition points : kind :=
  bids <- profile ;;
  answer (Items (map (fun i => of_counts [a bids i; b bids i; D bids (i - 1)]) (range 1 (K bids)))).

Definition optimum : kind := bids <- profile ;; M <- count ;; answer (Number (OPT bids M)).

Definition law_of_waits : kind := bids <- profile ;; answer (law_of (all_waits bids) of_counts).

Definition law_of_X : kind :=
  bids <- profile ;; M <- count ;; answer (law_of (run bids M) (fun s => Number (X s))).

Definition expected_revenue : kind := bids <- profile ;; M <- count ;; answer (Number (ALG bids M)).

(** An outcome is a point (x x) or a unit interval (x x+1). *)
Definition fractional_law : kind :=
  bids <- profile ;; M <- count ;;
  answer (law_of (Fractional.fractional_law bids M) (fun '(from, to) => of_counts [from; to])).

Definition fractional_revenue : kind :=
  bids <- profile ;; M <- count ;; answer (Number (Fractional.fractional_ALG bids M)).

(** X after each copy. *)
Definition one_run : kind :=
  bids <- profile ;; M <- count ;; waits <- drawn_from (all_waits bids) ;;
  let after := replay bids waits in answer (of_counts (map (fun j => X (after j)) (range 1 M))).

Definition waits_under (rule : Policy.policy) : kind :=
  bids <- profile ;; answer (law_of (Policy.policy_waits rule bids) of_counts).

Definition sold_under (rule : Policy.policy) : kind :=
  bids <- profile ;; M <- count ;;
  answer (law_of (Policy.policy_run rule bids M) (fun s => Number (Policy.copies_sold s))).

Section Auction.
  Variables (reports : list (list Q)) (gamma : Q) (M : nat).

  Definition waits_in (side_S : list nat) (h : side) : dist (list nat) :=
    all_waits (map price (half (split_of side_S) reports h)).

  Definition world_with (side_S waits_S waits_T : list nat) : setting :=
    Setting gamma M (split_of side_S) (section_2 waits_S) (section_2 waits_T).

  Definition world_on (side_S : list nat) : dist setting :=
    bind (waits_in side_S Side_S) (fun waits_S =>
    bind (waits_in side_S Side_T) (fun waits_T => certain (world_with side_S waits_S waits_T))).

  Definition random_world : dist setting := bind (random_side_S (length reports)) world_on.

  Definition outcome (world : setting) : value :=
    let ids := seq 0 (length reports) in
    Items [of_counts (map (copies world reports) ids); Items (map Number (map (payment world reports) ids))].
End Auction.

Definition law_of_outcomes : kind :=
  reports <- list_of profile ;; gamma <- discount_rate ;; M <- count ;;
  answer (law_of (random_world reports gamma M) (outcome reports)).

Definition outcomes_on_a_split : kind :=
  reports <- list_of profile ;; gamma <- discount_rate ;; M <- count ;;
  side_S <- ids_below (length reports) ;;
  answer (law_of (world_on reports gamma M side_S) (outcome reports)).

Definition auction_revenue : kind :=
  reports <- list_of profile ;; gamma <- discount_rate ;; M <- count ;;
  answer (Number (Revenue.overall_revenue reports Revenue.section_2_algorithm gamma M)).

Definition one_auction : kind :=
  reports <- list_of profile ;; gamma <- discount_rate ;; M <- count ;;
  side_S <- ids_below (length reports) ;;
  waits_S <- drawn_from (waits_in reports side_S Side_S) ;;
  waits_T <- drawn_from (waits_in reports side_S Side_T) ;;
  answer (outcome reports (world_with gamma M side_S waits_S waits_T)).

Definition unit_demand_outcome (reports : list (list Q)) (M : nat) (plan : UnitDemand.plan) : value :=
  let ids := seq 0 (length reports) in
  Items [of_counts (map (UnitDemand.unit_demand_copies plan M reports) ids);
         Items (map Number (map (UnitDemand.unit_demand_payment plan M reports) ids))].

Definition unit_demand_law : kind :=
  reports <- list_of profile ;; M <- count ;;
  answer (law_of (UnitDemand.random_plan Revenue.section_2_algorithm reports) (unit_demand_outcome reports M)).

Definition unit_demand_mean : kind :=
  reports <- list_of profile ;; M <- count ;;
  answer (Number (UnitDemand.unit_demand_revenue Revenue.section_2_algorithm reports M)).

(** () is no budget, and (b) a budget of b. *)
Definition budget : reader (option Q) := fun v =>
  match list_of (such_that amount (Qle_bool 0)) v with
  | Some [] => Some None
  | Some [limit] => Some (Some limit)
  | _ => None
  end.

(** Reads everyone's values, and then as many budgets. *)
Definition with_bidders (rest : list LastOffers.bidder -> kind) : kind :=
  values <- list_of profile ;;
  budgets <- such_that (list_of budget) (fun budgets => length budgets =? length values) ;;
  rest (map (fun '(own, limit) => LastOffers.Bidder own limit) (combine values budgets)).

Definition last_offers_outcome (bidders : list LastOffers.bidder) (M : nat)
    (tossed : LastOffers.coins) : value :=
  let ids := seq 0 (length bidders) in
  Items [of_counts (map (LastOffers.last_offers_copies tossed M bidders) ids);
         Items (map Number (map (LastOffers.last_offers_payment tossed M bidders) ids))].

Definition last_offers_law : kind := with_bidders (fun bidders =>
  M <- count ;;
  answer (law_of (LastOffers.random_coins Revenue.section_2_algorithm bidders)
            (last_offers_outcome bidders M))).

Definition last_offers_mean : kind := with_bidders (fun bidders =>
  M <- count ;; answer (Number (LastOffers.last_offers_revenue Revenue.section_2_algorithm bidders M))).

(** The model keeps a bid of zero in her list, and drops it from the market. *)
Definition positive_bids : kind := with_bidders (fun bidders =>
  let bids who := filter (fun p => 0 <? p) (LastOffers.bids_of who) in
  answer (Items (map (fun who => Items (map Number (bids who))) bidders))).

(** It has a meaning only if OPT > 0. *)
Definition dominance : kind := with_bidders (fun bidders =>
  let reports := map LastOffers.bids_of bidders in
  M <- such_that count (fun M => 0 <? OPT (Revenue.all_bids reports) M) ;;
  answer (Number (Revenue.eta reports M))).

Local Open Scope string_scope.

(** Where the C++ has two ways to an answer, each has a name of its own. *)
Definition kinds : list (String.string * kind) := [
  ("points", points);
  ("opt", optimum);
  ("waits-of-runs", law_of_waits);
  ("waits-in-advance", law_of_waits);
  ("sold-by-runs", law_of_X);
  ("sold-by-formula", law_of_X);
  ("revenue", expected_revenue);
  ("fractional-by-runs", fractional_law);
  ("fractional-by-formula", fractional_law);
  ("fractional-revenue", fractional_revenue);
  ("run", one_run);
  ("two-thirds-waits", waits_under TwoThirds.two_thirds_policy);
  ("two-thirds-by-runs", sold_under TwoThirds.two_thirds_policy);
  ("two-thirds-by-formula", sold_under TwoThirds.two_thirds_policy);
  ("unit-demand-law", unit_demand_law);
  ("unit-demand-revenue", unit_demand_mean);
  ("last-offers-law", last_offers_law);
  ("last-offers-revenue", last_offers_mean);
  ("long-tail-waits", waits_under LongTail.long_tail_policy);
  ("long-tail-by-runs", sold_under LongTail.long_tail_policy);
  ("long-tail-by-formula", sold_under LongTail.long_tail_policy);
  ("auction-law", law_of_outcomes);
  ("auction-revenue", auction_revenue);
  ("auction-run", one_auction);
  ("eta", dominance);
  ("paper-points", points);
  ("paper-opt", optimum);
  ("paper-waits", law_of_waits);
  ("paper-run", one_run);
  ("paper-revenue", expected_revenue);
  ("paper-auction", outcomes_on_a_split);
  ("paper-bids", positive_bids);
  ("paper-eta", dominance)
].

(** The OCaml side has no arithmetic of its own, so nothing can overflow there. *)
Definition read_integer (text : String.string) : option Z :=
  option_map Z.of_int (DecimalString.NilZero.int_of_string text).
Definition show_integer (n : Z) : String.string := DecimalString.NilZero.string_of_int (Z.to_int n).

Extraction "model.ml" kinds read_integer show_integer Qred Qplus.
