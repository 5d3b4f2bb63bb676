(** The market as a whole, and what the mechanism earns in it (Section 4 and
    the Appendix). *)

From Coq Require Export Qabs.
From Peakwait Require Export Model.Mechanism.

(** One of each value. 1/2 and 2/4 are the same value. *)
Fixpoint distinct (values : list Q) : list Q :=
  match values with
  | [] => []
  | p :: rest => if existsb (Qeq_bool p) rest then distinct rest else p :: distinct rest
  end.

(** ** Allocation algorithms with coins *)

(** From a half's bids to the law of the subroutine that the coins pick. *)
Definition randomised : Type := list bid -> dist subroutine.

Definition section_2_algorithm : randomised :=
  fun bids => bind (all_waits (map price bids)) (fun waits => certain (section_2 waits)).

Definition online_algorithm (algorithm : randomised) : Prop :=
  forall bids, is_distribution (algorithm bids) /\ forall x, possible (algorithm bids) x -> online x.

(** On these bids it expects alpha * OPT, whatever the supply. *)
Definition competitive (alpha : Q) (algorithm : randomised) (bids : list bid) : Prop :=
  let amounts := map price bids in
  forall m, alpha * OPT amounts m <= E (algorithm bids) (fun x => f amounts (x bids m)).

(** ** The market *)

Definition opposite (h : side) : side := match h with Side_S => Side_T | Side_T => Side_S end.

(** The supply that the run on a half has seen after M copies. *)
Definition share (M : nat) (h : side) : nat :=
  match h with Side_S => M / 2 | Side_T => (M + 1) / 2 end.

Section Market.
  Variable reports : list (list Q).

  Definition sum_over_bidders (g : nat -> Q) : Q := sum (map g (seq 0 (length reports))).

  (** The bids of B, and of one half, from the highest down. A split is given
      as the list of those in S. *)
  Definition all_bids : list Q :=
    map price (rank (filter (fun x => 0 <? price x) (label 0 reports))).

  Definition half_bids (split : list nat) (h : side) : list Q :=
    map price (half (split_of split) reports h).

  Definition random_split : dist (list nat) := random_side_S (length reports).

  (** The paper's n(i, p), n(B, p), and n(S, p) or n(T, p). *)
  Definition n_bidder (i : nat) : Q -> nat := bids_at_least (nth i reports []).
  Definition n_all : Q -> nat := bids_at_least all_bids.
  Definition n_half (split : list nat) (h : side) : Q -> nat := bids_at_least (half_bids split h).

  (** The paper's set Q. *)
  Definition prices : list Q := distinct all_bids.

  (** The largest p * n(i, p). It is reached at one of bidder i's own bids. *)
  Definition largest_stake : Q :=
    fold_right Qmax 0 (flat_map (fun own => map (fun p => p * bids_at_least own p) own) reports).

  (** The bidder dominance parameter. It has a meaning only if OPT > 0. *)
  Definition eta (M : nat) : Q := largest_stake / OPT all_bids M.

  (** The event of equation (3). *)
  Definition strays (gamma p : Q) (split : list nat) : bool :=
    gamma * n_all p <? Qabs (n_all p / 2 - n_half split Side_S p).

  Definition revenue (world : setting) : Q := sum_over_bidders (payment world reports).

  (** On one split, over the coins. Each half tosses its own. *)
  Definition expected_revenue (algorithm : randomised) (gamma : Q) (M : nat) (split : list nat) : Q :=
    let sides := split_of split in
    E (algorithm (half sides reports Side_S)) (fun on_S =>
    E (algorithm (half sides reports Side_T)) (fun on_T =>
      revenue (Setting gamma M sides on_S on_T))).

  (** Over the split as well. *)
  Definition overall_revenue (algorithm : randomised) (gamma : Q) (M : nat) : Q :=
    E random_split (expected_revenue algorithm gamma M).
End Market.

(** [fact] holds throughout some event of probability [chance] or more. Unlike
    the argument of [Pr], it need not be a test that can be computed. *)
Definition holds_with_probability {A} (d : dist A) (chance : Q) (fact : A -> Prop) : Prop :=
  exists event, chance <= Pr d event /\ forall x, event x = true -> fact x.
