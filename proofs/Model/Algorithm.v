(** The allocation algorithm of Section 2, one whole copy at a time.

    Line numbers are those of the paper's pseudocode. It is repaired in four
    ways: line 12 is an "else"; line 15 tests Y >= T; T is a whole number; and
    the last peak, which has no recovery point, is never left. *)

From Peakwait Require Export Model.Bids.
Local Open Scope nat_scope.

Inductive mode := ALLOCATE | WAIT | WAIT_FOR_EVER.

Record state := State {
  STATE : mode;
  phase : nat; (* the pseudocode's i: the next peak is b_i *)
  X : nat;     (* copies allocated *)
  Y : nat;     (* copies discarded *)
  T : nat      (* the value of Y at which the wait ends *)
}.

(** The machine sees the bids only through their critical points. *)
Section Machine.
  Variables (K : nat) (b D : nat -> nat).

  (** Line 1. With no bids there is no peak, and nothing is allocated. *)
  Definition start : state := State (if K =? 0 then WAIT_FOR_EVER else ALLOCATE) 1 0 0 0.

  (** The law of T_i, given that T_(i-1) is [t]. *)
  Definition next_wait (i t : nat) : dist nat :=
    if D (i - 1) <? D i                                       (* line 7 *)
    then with_probability (1 - D (i - 1)%nat / D i)           (* line 8 *)
           (uniform (D (i - 1) + 1) (D i))                    (* line 9 *)
           (certain t)
    else certain t.

  (** One copy. [t] is what lines 7 to 9 give, should this copy reach them. *)
  Definition step (s : state) (t : nat) : state :=
    let i := phase s in
    match STATE s with
    | ALLOCATE =>                                             (* line 3 *)
        let x := X s + 1 in                                   (* lines 4, 5 *)
        if x =? b i then                                      (* line 6 *)
          if i <? K
          then State (if Y s <? t then WAIT else ALLOCATE)    (* line 10 *)
                     (i + 1) x (Y s) t                        (* line 11 *)
          else State WAIT_FOR_EVER i x (Y s) (T s)
        else State ALLOCATE i x (Y s) (T s)
    | WAIT =>                                                 (* line 12 *)
        let y := Y s + 1 in                                   (* lines 13, 14 *)
        State (if T s <=? y then ALLOCATE else WAIT)          (* lines 15, 16 *)
              i (X s) y (T s)
    | WAIT_FOR_EVER => State WAIT_FOR_EVER i (X s) (Y s + 1) (T s)
    end.

  (** Whether the next copy brings X to a peak other than the last. *)
  Definition draws (s : state) : bool :=
    match STATE s with
    | ALLOCATE => (X s + 1 =? b (phase s)) && (phase s <? K)
    | _ => false
    end.

  (** One copy, with the coins tossed only when they are needed. *)
  Definition arrive (s : state) : dist state :=
    if draws s
    then bind (next_wait (phase s) (T s)) (fun t => certain (step s t))
    else certain (step s (T s)).

  (** Lines 2 and 17. *)
  Fixpoint run_from (s : state) (copies : nat) : dist state :=
    match copies with
    | O => certain s
    | S rest => bind (arrive s) (fun s' => run_from s' rest)
    end.

  (** The same steps, with the waits read from a list. *)
  Definition replay_from (s : state) (waits : list nat) (copies : nat) : state :=
    Nat.iter copies (fun s => step s (entry waits (phase s))) s.

  (** [count] waits from T_i on, drawn in advance, given that T_(i-1) is [t]. *)
  Fixpoint waits_from (count i t : nat) : dist (list nat) :=
    match count with
    | O => certain []
    | S rest => bind (next_wait i t) (fun t' =>
                bind (waits_from rest (i + 1) t') (fun later => certain (t' :: later)))
    end.
End Machine.

(** The state after M copies, and after one more. *)
Definition run (bids : list Q) (M : nat) : dist state :=
  run_from (K bids) (b bids) (D bids) (start (K bids)) M.

Definition next_copy (bids : list Q) : state -> dist state :=
  arrive (K bids) (b bids) (D bids).

(** The expected revenue: X copies are sold at the X-th highest bid. *)
Definition ALG (bids : list Q) (M : nat) : Q := E (run bids M) (fun s => f bids (X s)).

(** The analysis speaks of T_i even in runs that never reach b_i. So it needs
    the law of the whole list T_1, ..., T_(K-1), and the run on a given list. *)
Definition all_waits (bids : list Q) : dist (list nat) :=
  waits_from (D bids) (K bids - 1) 1 0.

Definition replay (bids : list Q) : list nat -> nat -> state :=
  replay_from (K bids) (b bids) (start (K bids)).

(** The three events of Section 3. *)
Definition X_below (n : nat) (s : state) : bool := X s <? n.
Definition X_equals (n : nat) (s : state) : bool := X s =? n.
Definition X_above (n : nat) (s : state) : bool := n <? X s.

(** The right side of equation (1), for a peak and its recovery point. *)
Definition ratio_bound (d : dist state) (peak recovery : nat) : Q :=
  (Pr d (X_below peak) * E_given d X (X_below peak) / peak
   + Pr d (X_equals peak)
   + Pr d (X_above peak) * E_given d X (X_above peak) / recovery)%Q.
