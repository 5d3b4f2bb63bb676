(** The pseudocode with none of its repairs, kept only to show that they are
    needed. T is any rational, and is given for the first peak alone. *)

From Peakwait Require Export Model.Bids.

Record printed_state := Printed { waiting : bool; allocated : nat; discarded : nat }.

Section Printed.
  Variables (first_peak : nat) (wait : Q).

  Definition lines_3_to_11 (s : printed_state) : printed_state :=
    if waiting s then s
    else Printed (S (allocated s) =? first_peak)%nat (S (allocated s)) (discarded s).

  Definition lines_12_to_16 (s : printed_state) : printed_state :=
    if waiting s
    then Printed (negb (Qeq_bool (S (discarded s)) wait)) (allocated s) (S (discarded s))
    else s.

  (** No "else" separates the two blocks, so one copy can pass through both. *)
  Definition printed_run (copies : nat) : printed_state :=
    Nat.iter copies (fun s => lines_12_to_16 (lines_3_to_11 s)) (Printed false 0 0).
End Printed.
