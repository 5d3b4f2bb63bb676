(** The algorithm as Section 3 analyses it: T is a real number, and a copy can
    be discarded in part and sold in part.

    Three things are defined here, and all else is proved from them.
    - The waits are drawn by lines 7 to 9 of the pseudocode.
    - The supply flows in, and is sold or discarded as the prose says.
    - A mean over a uniform real number is a Riemann integral. Each unit
      interval is cut into [n] equal parts, whose midpoints stand for them.
      The theorems hold for every n >= 1, and the means that they speak of are
      proved not to depend on n. So each equals its limit, the integral.

    Neither the uniformity of T_i nor any formula for the law of X is assumed. *)

From Coq Require Export Qround.
From Peakwait Require Export Model.Bids.

Definition floor (x : Q) : nat := Z.to_nat (Qfloor x).
Definition ceiling (x : Q) : nat := Z.to_nat (Qceiling x).

(** ** The waits *)

(** Uniform on [0, 1]. *)
Definition unit_interval (n : nat) : dist Q :=
  bind (uniform 1 n) (fun part => certain ((part - 1 / 2) / n)).

(** Uniform on [lo, hi]: first a unit interval, then a point of it. *)
Definition interval (n lo hi : nat) : dist Q :=
  bind (uniform (lo + 1) hi) (fun top =>
  bind (unit_interval n) (fun back => certain (top - back))).

Section Waits.
  Variables (n : nat) (D : nat -> nat).

  (** The law of T_i, given that T_(i-1) is [t]. *)
  Definition next_real_wait (i : nat) (t : Q) : dist Q :=
    if (D (i - 1) <? D i)%nat                                 (* line 7 *)
    then with_probability (1 - D (i - 1)%nat / D i)           (* line 8 *)
           (interval n (D (i - 1)%nat) (D i))                 (* line 9 *)
           (certain t)
    else certain t.

  (** [count] waits from T_i on, given that T_(i-1) is [t]. *)
  Fixpoint real_waits_from (count i : nat) (t : Q) : dist (list Q) :=
    match count with
    | O => certain []
    | S rest => bind (next_real_wait i t) (fun t' =>
                bind (real_waits_from rest (i + 1) t') (fun later => certain (t' :: later)))
    end.
End Waits.

(** The law of the list T_1, ..., T_(K-1). *)
Definition real_waits (n : nat) (bids : list Q) : dist (list Q) :=
  real_waits_from n (D bids) (K bids - 1) 1 0.

(** T_i in such a list. T_0 is 0. *)
Definition wait (waits : list Q) (i : nat) : Q := nth i (0 :: waits) 0.

(** 0 <= T_1 <= ... <= T_(K-1). Every list that can be drawn is so. *)
Definition in_order (bids waits : list Q) : Prop :=
  forall i j, (i <= j < K bids)%nat -> wait waits i <= wait waits j.

(** ** One run *)

(** Where a supply of M ends, for a run that has come to peak i. It discards
    until T_i is gone in all, and then sells until it comes to the next peak. *)
Fixpoint flow (b : nat -> nat) (T : nat -> Q) (M i peaks_ahead : nat) : Q :=
  match peaks_ahead with
  | O => b i                                        (* the last peak is never left *)
  | S rest =>
      if M <=? b i + T i then b i                   (* it ends during the wait *)
      else if M <=? b (i + 1)%nat + T i then M - T i (* it ends on the way on *)
      else flow b T M (i + 1) rest
  end.

(** X. A run starts at b_0 = 0, where it does not wait. *)
Definition fractional_X (bids waits : list Q) (M : nat) : Q :=
  flow (b bids) (wait waits) M 0 (K bids).

(** A bidder who gets part of a copy is a winner, and so sets the price. *)
Definition fractional_revenue (bids : list Q) (x : Q) : Q := x * u bids (ceiling x).

(** ** The law of X *)

Definition fractional_run (n : nat) (bids : list Q) (M : nat) : dist Q :=
  bind (real_waits n bids) (fun waits => certain (fractional_X bids waits M)).

(** A cell (x, x) is a point, and a cell (x, x + 1) is a unit interval. *)
Definition cell_of (x : Q) : nat * nat := (floor x, ceiling x).

(** The point that lies the share [along] of the way through a cell. *)
Definition point_of (cell : nat * nat) (along : Q) : Q :=
  fst cell + (snd cell - fst cell) * along.

(** The chance of each cell, and the expected revenue. These are computed with
    n = 1, which is proved to be exact. A cell may be listed many times. *)
Definition fractional_law (bids : list Q) (M : nat) : dist (nat * nat) :=
  bind (fractional_run 1 bids M) (fun x => certain (cell_of x)).

Definition fractional_ALG (bids : list Q) (M : nat) : Q :=
  E (fractional_run 1 bids M) (fractional_revenue bids).

(** The three events of Section 3. *)
Definition less_than (c x : Q) : bool := x <? c.
Definition equal_to (c x : Q) : bool := (x <=? c) && (c <=? x).
Definition more_than (c x : Q) : bool := c <? x.

(** The right side of equation (1), for a law of X, a peak and its recovery point. *)
Definition fractional_bound (d : dist Q) (peak recovery : nat) : Q :=
  Pr d (less_than peak) * E_given d (fun x => x) (less_than peak) / peak
  + Pr d (equal_to peak)
  + Pr d (more_than peak) * E_given d (fun x => x) (more_than peak) / recovery.
