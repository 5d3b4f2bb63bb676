(** A function that is linear between given corners, and constant after the last. *)

From Peakwait Require Export Model.Distribution.

(** An argument, and the value there. *)
Definition corner : Type := Q * Q.

Definition slope (from to : corner) : Q := (snd to - snd from) / (fst to - fst from).

Definition along (from to : corner) (s : Q) : Q := snd from + slope from to * (s - fst from).

Definition trapezoid (from to : corner) : Q := (fst to - fst from) * (snd from + snd to) / 2.

(** The value at s, for the polygon that begins at [from]. *)
Fixpoint height (from : corner) (later : list corner) (s : Q) : Q :=
  match later with
  | [] => snd from
  | to :: rest => if s <=? fst to then along from to s else height to rest s
  end.

(** Its integral from the first corner to s. Lowest terms only keep the numbers short. *)
Fixpoint area (from : corner) (later : list corner) (s : Q) : Q :=
  match later with
  | [] => (s - fst from) * snd from
  | to :: rest => if s <=? fst to then Qred (trapezoid from (s, along from to s))
                  else Qred (trapezoid from to + area to rest s)
  end.

Fixpoint last_corner (from : corner) (later : list corner) : corner :=
  match later with [] => from | to :: rest => last_corner to rest end.
