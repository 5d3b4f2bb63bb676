(** Any online truthful auction for bidders who want several copies, and the
    markets that hold all of them to a small ratio. None of this is in the paper. *)

From Peakwait Require Export Model.Revenue.

(** ** An auction with its coins fixed *)

(** From the reports, a supply and a bidder's id to what she wins and pays. *)
Record auction := Auction {
  wins : list (list Q) -> nat -> nat -> nat;
  pays : list (list Q) -> nat -> nat -> Q
}.

Definition receipts (rules : auction) (reports : list (list Q)) (M : nat) : Q :=
  sum_over_bidders reports (pays rules reports M).

(** All that one bidder can choose from: her copies and her payment, for each
    report of hers and each supply. *)
Record menu := Menu { won : list Q -> nat -> nat; paid : list Q -> nat -> Q }.

Definition menu_of (rules : auction) (before after : list (list Q)) : menu :=
  Menu (fun report M => wins rules (before ++ report :: after) M (length before))
       (fun report M => pays rules (before ++ report :: after) M (length before)).

Definition gain (choices : menu) (values report : list Q) (M : nat) : Q :=
  sum (firstn (won choices report M) values) - paid choices report M.

(** Nothing is asked about reports that are not positive and non-increasing.
    Payments may be negative, and may fall as copies come. *)
Record admissible_menu (choices : menu) : Prop := {
  starts_with_none : forall report, sorted_positive report -> won choices report 0 = 0%nat;
  one_at_a_time : forall report M, sorted_positive report ->
    (won choices report M <= won choices report (S M) <= won choices report M + 1)%nat;
  truth_is_best : forall values report M, sorted_positive values -> sorted_positive report ->
    gain choices values report M <= gain choices values values M;
  within_her_bids : forall values M, sorted_positive values -> 0 <= gain choices values values M
}.

(** Online, truthful at every supply, and nobody pays more than she bid. The
    auction need not even keep to the supply: each bidder may get every copy. *)
Definition admissible (rules : auction) : Prop :=
  forall before after, Forall sorted_positive before -> Forall sorted_positive after ->
    admissible_menu (menu_of rules before after).

(** ** An auction with coins

    It is known here only by its expected revenue on each market and supply.
    The paper's coins depend on the bids, so no one finite distribution serves
    all markets. It is enough that one serves any finitely many. *)
Definition admissible_for_all_coins (bidders : nat) (expects : list (list Q) -> nat -> Q) : Prop :=
  forall markets M, Forall (fun reports => length reports = bidders) markets ->
  exists coins : dist auction,
    is_distribution coins /\ (forall rules, possible coins rules -> admissible rules)
    /\ forall reports, In reports markets ->
         expects reports M == E coins (fun rules => receipts rules reports M).

(** Section 4's auction, for one split and one outcome of each half's coins. *)
Definition section_4 (gamma : Q) (sides : nat -> side) (on_S on_T : subroutine) : auction :=
  Auction (fun reports M => copies (Setting gamma M sides on_S on_T) reports)
          (fun reports M => payment (Setting gamma M sides on_S on_T) reports).

(** ** The hard markets *)

(** For each of the rising [sizes] c, bids of 1/c until there are c in all. *)
Fixpoint staircase (so_far : nat) (sizes : list nat) : list Q :=
  match sizes with
  | [] => []
  | size :: larger => repeat (1 / size) (size - so_far) ++ staircase size larger
  end.

(** The numerals of n digits in base m, in order. *)
Fixpoint numerals (m n : nat) : list (list nat) :=
  match n with
  | O => [[]]
  | S shorter => flat_map (fun digit => map (cons digit) (numerals m shorter)) (seq 0 m)
  end.

Section Markets.
  Variables m n : nat.

  (** Bidder i has the scale s if digit i of s - 1 is her type. *)
  Definition scales (i type : nat) : list nat :=
    filter (fun s => nth i (nth (s - 1) (numerals m n) []) 0 =? type)%nat (seq 1 (m ^ n)).

  Definition hard_report (i type : nat) : list Q := staircase 0 (map (Nat.pow m) (scales i type)).

  Fixpoint hard_reports (first_id : nat) (types : list nat) : list (list Q) :=
    match types with
    | [] => []
    | type :: rest => hard_report first_id type :: hard_reports (S first_id) rest
    end.

  (** One market for each way to give the n bidders types below m. *)
  Definition hard_markets : list (list (list Q)) := map (hard_reports 0) (numerals m n).

  (** A copy for every bid. *)
  Definition ample_supply : nat := n * m ^ (m ^ n).
End Markets.
