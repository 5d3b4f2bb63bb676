(** The algorithm "two-thirds": Section 2's machine, with another law for the waits.

    The wait at peak i is T_i = floor(tau * A_i + U), where tau has the
    distribution function G and U is uniform on [0, 1). All the waits of a run
    are the same quantile of their laws. *)

From Coq Require Export Qround.
From Peakwait Require Export Model.Algorithm Model.Polygon.

(** ** The law of a wait *)

Definition G_corners : list corner :=
  [(1 # 5, 73 # 200); (3 # 5, 106 # 200); (1, 161 # 200); (2, 187 # 200); (5, 1)].

Definition G : Q -> Q := height (0, 0) G_corners.
Definition G_integral : Q -> Q := area (0, 0) G_corners.

(** The real recovery point: at the price of a_(i+1), so many copies earn f(b_i). *)
Definition A (bids : list Q) (i : nat) : Q := f bids (b bids i) / u bids (a bids (i + 1)).

(** Pr[T <= t], for a peak with this real recovery point. It is the mean of G
    from t / recovery to (t + 1) / recovery. *)
Definition P (recovery : Q) (t : nat) : Q :=
  Qred (recovery * (G_integral ((t + 1) / recovery) - G_integral (t / recovery))).

(** Pr[T < t]. *)
Definition P_before (recovery : Q) (t : nat) : Q :=
  match t with O => 0 | S before => P recovery before end.

Definition longest_wait (recovery : Q) : nat := Z.to_nat (Qceiling (5 * recovery)).

(** ** Drawing a wait

    The quantile is uniform on (0, 1]. It is never drawn in full: a run knows
    only the span (low, high] of the quantiles that fit its waits so far. *)

Record span := Span { low : Q; high : Q }.

Definition any_quantile : span := Span 0 1.

Definition width (known : span) : Q := high known - low known.

Definition overlap (one other : span) : span :=
  Span (Qmax (low one) (low other)) (Qmin (high one) (high other)).

(** The law of a wait: each value, with the quantiles that give it. *)
Definition wait_spans (recovery : Q) : list (nat * span) :=
  map (fun t => (t, Span (P_before recovery t) (P recovery t))) (range 0 (longest_wait recovery)).

(** That law at each peak. The table only saves computing it again in every run. *)
Definition spans_at_peak (bids : list Q) : nat -> list (nat * span) :=
  let table := map (fun i => wait_spans (A bids i)) (seq 0 (K bids)) in fun i => nth i table [].

(** The next wait, and what is then known. *)
Definition draw_wait (known : span) (spans : list (nat * span)) : dist (nat * span) :=
  flat_map (fun '(t, quantiles) =>
              let part := overlap known quantiles in
              if low part <? high part then [(Qred (width part / width known), (t, part))] else [])
           spans.

(** ** The machine *)

Record two_thirds_state := Two_thirds_state { counters : state; quantile : span }.

(** [start], [draws] and [step] are those of Section 2. *)
Section Machine.
  Variables (K : nat) (b : nat -> nat) (spans : nat -> list (nat * span)).

  (** One copy. The machine is not told how many are to come. *)
  Definition two_thirds_arrive (now : two_thirds_state) : dist two_thirds_state :=
    let s := counters now in
    if draws K b s
    then bind (draw_wait (quantile now) (spans (phase s))) (fun '(t, known) =>
         certain (Two_thirds_state (step K b s t) known))
    else certain (Two_thirds_state (step K b s (T s)) (quantile now)).

  Fixpoint two_thirds_from (now : two_thirds_state) (copies : nat) : dist two_thirds_state :=
    match copies with
    | O => certain now
    | S rest => bind (two_thirds_arrive now) (fun next => two_thirds_from next rest)
    end.

  (** [count] waits from T_i on, drawn in advance. *)
  Fixpoint quantile_waits (count i : nat) (known : span) : dist (list nat) :=
    match count with
    | O => certain []
    | S rest => bind (draw_wait known (spans i)) (fun '(t, part) =>
                bind (quantile_waits rest (i + 1) part) (fun later => certain (t :: later)))
    end.
End Machine.

(** The state after M copies. *)
Definition two_thirds_run (bids : list Q) (M : nat) : dist two_thirds_state :=
  two_thirds_from (K bids) (b bids) (spans_at_peak bids)
    (Two_thirds_state (start (K bids)) any_quantile) M.

Definition copies_sold (now : two_thirds_state) : nat := X (counters now).

(** The expected revenue. *)
Definition two_thirds_ALG (bids : list Q) (M : nat) : Q :=
  E (two_thirds_run bids M) (fun now => f bids (copies_sold now)).

(** Pr[X = 0], ..., Pr[X = M], in lowest terms. *)
Definition two_thirds_law (bids : list Q) (M : nat) : list Q :=
  let final := two_thirds_run bids M in
  map (fun x => Qred (sum (map fst (filter (fun outcome => copies_sold (snd outcome) =? x)%nat final))))
      (range 0 M).

(** The law of the whole list T_1, ..., T_(K-1). [replay] follows such a list. *)
Definition two_thirds_waits (bids : list Q) : dist (list nat) :=
  quantile_waits (spans_at_peak bids) (K bids - 1) 1 any_quantile.

(** ** The potential of the proof

    When the revenue reaches a record at a share x of the supply, the algorithm
    has secured a share psi(x) of that record. *)

Definition phi'_corners : list corner :=
  [(1 # 12, 1); (2 # 12, 972 # 1000); (3 # 12, 954 # 1000); (4 # 12, 933 # 1000);
   (5 # 12, 846 # 1000); (6 # 12, 804 # 1000); (7 # 12, 573 # 1000); (8 # 12, 486 # 1000);
   (9 # 12, 418 # 1000); (10 # 12, 363 # 1000); (11 # 12, 152 # 1000); (1, 0)].

Definition phi' : Q -> Q := height (0, 1) phi'_corners.
Definition phi : Q -> Q := area (0, 1) phi'_corners.
Definition psi (x : Q) : Q := phi x / x.
