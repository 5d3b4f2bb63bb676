(** Section 2 describes the algorithm twice, in prose and in pseudocode. Both
    are written out here, to be compared with Algorithm.v and so with each other. *)

From Peakwait Require Export Model.Algorithm.
Local Open Scope nat_scope.

Definition after_copies {A} (one_copy : A -> dist A) (first : A) (M : nat) : dist A :=
  Nat.iter M (fun before => bind before one_copy) (certain first).

Record counters := Counters { sold : nat; thrown_away : nat; due : nat }.

Record variables := Vars { var_STATE : mode; var_i : nat; var_X : nat; var_Y : nat; var_T : Q }.

Section Descriptions.
  Variable bids : list Q.

  Notation K := (K bids).
  Notation b := (b bids).
  Notation D := (D bids).

  (** ** The prose. It waits while Y is short of T, and for good at the last peak. *)

  Definition prose_wait (i t : nat) : dist nat :=
    if D i =? D (i - 1) then certain t
    else with_probability (D (i - 1) / D i) (certain t) (uniform (D (i - 1) + 1) (D i)).

  Definition prose_copy (c : counters) : dist counters :=
    let 'Counters x y t := c in
    if (x =? b K) || (y <? t) then certain (Counters x (y + 1) t)
    else match find (fun i => x + 1 =? b i) (range 1 (K - 1)) with
         | Some i => bind (prose_wait i t) (fun t' => certain (Counters (x + 1) y t'))
         | None => certain (Counters (x + 1) y t)
         end.

  Definition prose : nat -> dist counters := after_copies prose_copy (Counters 0 0 0).

  (** ** The pseudocode, with "else" at line 12 and Y >= T at line 15

      T need not be whole: line 9 draws the unit interval that it lies in, and
      [within t] is its place in the one that ends at t. The paper is silent on
      the last peak. *)
  Variable within : nat -> Q.

  Definition pseudocode_copy (v : variables) : dist variables :=
    let 'Vars mode i x y t := v in
    match mode with
    | ALLOCATE =>                                                         (* line 3 *)
        let x := x + 1 in                                                 (* lines 4, 5 *)
        if x =? b i then                                                  (* line 6 *)
          let go_on := certain (Vars ALLOCATE (i + 1) x y t) in           (* line 11 *)
          if i =? K then certain (Vars WAIT_FOR_EVER i x y t)
          else if D (i - 1) <? D i then                                   (* line 7 *)
            with_probability (1 - D (i - 1)%nat / D i)                    (* line 8 *)
              (bind (uniform (D (i - 1) + 1) (D i)) (fun t =>             (* line 9 *)
                 certain (Vars WAIT (i + 1) x y (within t))))             (* lines 10, 11 *)
              go_on
          else go_on
        else certain (Vars ALLOCATE i x y t)
    | WAIT =>                                                             (* line 12 *)
        let y := y + 1 in                                                 (* lines 13, 14 *)
        certain (Vars (if (t <=? y)%Q then ALLOCATE else WAIT) i x y t)   (* lines 15, 16 *)
    | WAIT_FOR_EVER => certain (Vars WAIT_FOR_EVER i x (y + 1) t)
    end.

  Definition mended_pseudocode : nat -> dist variables :=
    after_copies pseudocode_copy (Vars (if K =? 0 then WAIT_FOR_EVER else ALLOCATE) 1 0 0 0%Q).
End Descriptions.
