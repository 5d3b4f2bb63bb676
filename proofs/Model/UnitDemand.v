(** The auction "unit-demand", which gives Corollary 1.6 its constant ratio. It
    is not in the paper. It uses the ranking and the VCG prices of Section 4,
    with S for the sample and T for the market. *)

From Peakwait Require Export Model.Revenue.
From Peakwait Require Model.TwoThirds.

(** What the coins decide: to sell only the first copy, or to sell the market
    as many copies as a run on the sample sells. *)
Inductive plan := Single_sale | Follow (sample : list nat) (run : subroutine).

Definition online_plan (chosen : plan) : Prop :=
  match chosen with Single_sale => True | Follow _ run => online run end.

Section Outcome.
  Variables (chosen : plan) (M : nat) (reports : list (list Q)).

  Definition sampled : list nat := match chosen with Single_sale => [] | Follow sample _ => sample end.

  Definition market_bids : list bid := half (split_of sampled) reports Side_T.

  Definition on_offer : nat :=
    match chosen with
    | Single_sale => Nat.min 1 M
    | Follow sample run => run (half (split_of sample) reports Side_S) M
    end.

  Definition unit_demand_sold : nat := Nat.min on_offer (length market_bids).

  (** A sampled bidder has no bid in the market, so she gets and pays nothing. *)
  Definition unit_demand_copies : nat -> nat := vcg_copies market_bids unit_demand_sold.
  Definition unit_demand_payment : nat -> Q := vcg_payment market_bids unit_demand_sold.

  Definition unit_demand_utility (i : nat) (values : list Q) : Q :=
    sum (firstn (unit_demand_copies i) values) - unit_demand_payment i.
End Outcome.

(** Each of [n] bidders is sampled with probability 1/4. *)
Fixpoint random_sample (n : nat) : dist (list nat) :=
  match n with
  | O => certain []
  | S id => bind (random_sample id) (fun ids =>
            with_probability (1 / 4) (certain (id :: ids)) (certain ids))
  end.

Definition random_plan (algorithm : randomised) (reports : list (list Q)) : dist plan :=
  with_probability (1 / 5) (certain Single_sale)
    (bind (random_sample (length reports)) (fun sample =>
     bind (algorithm (half (split_of sample) reports Side_S)) (fun run => certain (Follow sample run)))).

(** These coins are a distribution, and pick only online plans. *)
Definition proper_coins (coins : dist plan) : Prop :=
  is_distribution coins /\ forall chosen, possible coins chosen -> online_plan chosen.

(** The sum of the payments, averaged over all the coins. *)
Definition unit_demand_revenue (algorithm : randomised) (reports : list (list Q)) (M : nat) : Q :=
  E (random_plan algorithm reports) (fun chosen =>
    sum_over_bidders reports (unit_demand_payment chosen M reports)).

Definition one_bid_each : list (list Q) -> Prop := Forall (fun report => length report <= 1)%nat.

(** OPT after the highest bid is lowered to the second highest, or to 0 if it
    is the only one. No truthful auction competes with one outstanding bid. *)
Definition OPT2 (bids : list Q) : nat -> Q := OPT (u bids 2 :: tl bids).

(** Section 2's machine with the waits of "two-thirds". *)
Definition two_thirds_algorithm : randomised :=
  fun bids => bind (TwoThirds.two_thirds_waits (map price bids)) (fun waits => certain (section_2 waits)).
