(** Compares answers from another program with the model that the theorems
    are about. [proofs/agree] turns a file of cases into values of [case]. *)

From Peakwait Require Export Model.Mechanism.

Inductive decision := Allocated | Discarded.

Inductive case :=
| Allocate (bids : list Q) (supply : nat) (waits : list nat) (decisions : list decision)
| Revenue (bids : list Q) (supply : nat) (expected_revenue : Q)
| Auction (bidders : list (list Q)) (side_S : list nat) (gamma : Q) (supply : nat)
          (waits_S waits_T : list nat) (copies : list nat) (payments : list Q).

Fixpoint same_list {A} (same : A -> A -> bool) (xs ys : list A) : bool :=
  match xs, ys with
  | [], [] => true
  | x :: xs, y :: ys => same x y && same_list same xs ys
  | _, _ => false
  end.

Definition same_decision (x y : decision) : bool :=
  match x, y with Allocated, Allocated | Discarded, Discarded => true | _, _ => false end.

(** A case outside the theorems' hypotheses counts as a disagreement. *)
Fixpoint legal_bids (bids : list Q) : bool :=
  match bids with
  | [] => true
  | x :: rest => (0 <? x) && (hd 0 rest <=? x) && legal_bids rest
  end.

Definition legal_waits (bids : list Q) (waits : list nat) : bool :=
  0 <? Pr (all_waits bids) (same_list Nat.eqb waits).

Definition decisions_of (bids : list Q) (waits : list nat) (M : nat) : list decision :=
  let after := replay bids waits in
  map (fun j => if (X (after j) <? X (after (S j)))%nat then Allocated else Discarded) (seq 0 M).

Definition agrees (c : case) : bool :=
  match c with
  | Allocate bids M waits decisions =>
      legal_bids bids && legal_waits bids waits
      && same_list same_decision (decisions_of bids waits M) decisions
  | Revenue bids M expected => legal_bids bids && Qeq_bool (ALG bids M) expected
  | Auction bidders side_S gamma M waits_S waits_T won paid =>
      let world := Setting gamma M (split_of side_S) (section_2 waits_S) (section_2 waits_T) in
      let ids := seq 0 (length bidders) in
      (0 <=? gamma) && (gamma <? 1 / 6)
      && forallb (fun i => (i <? length bidders)%nat) side_S
      && legal_waits (map price (bids_in world bidders Side_S)) waits_S
      && legal_waits (map price (bids_in world bidders Side_T)) waits_T
      && same_list Nat.eqb (map (copies world bidders) ids) won
      && same_list Qeq_bool (map (payment world bidders) ids) paid
  end.
