(** Section 2's machine, with another law for the waits.

    A policy is a polygon G and a scale for each peak. The wait at peak i is
    T_i = floor(tau * scale_i + U), where tau has the distribution function G
    and U is uniform on [0, 1). All the waits of a run are the same quantile of
    their laws. *)

From Coq Require Export Qround.
From Peakwait Require Export Model.Algorithm Model.Polygon.

(** G begins at (0, 0). The scale is read from the bids and the number of the peak. *)
Record policy := Policy { G_corners : list corner; scale_at : list Q -> nat -> Q }.

(** The real recovery point: at the price of a_(i+1), so many copies earn f(b_i). *)
Definition A (bids : list Q) (i : nat) : Q := f bids (b bids i) / u bids (a bids (i + 1)).

(** ** The law of a wait *)

Section Wait.
  Variable rule : policy.

  Definition G : Q -> Q := height (0, 0) (G_corners rule).
  Definition G_integral : Q -> Q := area (0, 0) (G_corners rule).

  Definition largest_tau : Q := fst (last_corner (0, 0) (G_corners rule)).

  (** E[tau], which is the integral of 1 - G. *)
  Definition mean_tau : Q := largest_tau - G_integral largest_tau.

  (** Pr[T <= t], for a peak with this scale. It is the mean of G from t / scale
      to (t + 1) / scale. *)
  Definition P (scale : Q) (t : nat) : Q :=
    Qred (scale * (G_integral ((t + 1) / scale) - G_integral (t / scale))).

  (** Pr[T < t]. *)
  Definition P_before (scale : Q) (t : nat) : Q :=
    match t with O => 0 | S before => P scale before end.

  Definition longest_wait (scale : Q) : nat := Z.to_nat (Qceiling (largest_tau * scale)).
End Wait.

(** ** Drawing a wait

    The quantile is uniform on (0, 1]. It is never drawn in full: a run knows
    only the span (low, high] of the quantiles that fit its waits so far. *)

Record span := Span { low : Q; high : Q }.

Definition any_quantile : span := Span 0 1.

Definition width (known : span) : Q := high known - low known.

Definition overlap (one other : span) : span :=
  Span (Qmax (low one) (low other)) (Qmin (high one) (high other)).

(** The law of a wait: each value, with the quantiles that give it. *)
Definition wait_spans (rule : policy) (scale : Q) : list (nat * span) :=
  map (fun t => (t, Span (P_before rule scale t) (P rule scale t))) (range 0 (longest_wait rule scale)).

(** That law at each peak. The table only saves computing it again in every run. *)
Definition spans_at_peak (rule : policy) (bids : list Q) : nat -> list (nat * span) :=
  let table := map (fun i => wait_spans rule (scale_at rule bids i)) (seq 0 (K bids)) in
  fun i => nth i table [].

(** The next wait, and what is then known. *)
Definition draw_wait (known : span) (spans : list (nat * span)) : dist (nat * span) :=
  flat_map (fun '(t, quantiles) =>
              let part := overlap known quantiles in
              if low part <? high part then [(Qred (width part / width known), (t, part))] else [])
           spans.

(** ** The machine *)

Record policy_state := Policy_state { counters : state; quantile : span }.

(** [start], [draws] and [step] are those of Section 2. *)
Section Machine.
  Variables (K : nat) (b : nat -> nat) (spans : nat -> list (nat * span)).

  (** One copy. The machine is not told how many are to come. *)
  Definition policy_arrive (now : policy_state) : dist policy_state :=
    let s := counters now in
    if draws K b s
    then bind (draw_wait (quantile now) (spans (phase s))) (fun '(t, known) =>
         certain (Policy_state (step K b s t) known))
    else certain (Policy_state (step K b s (T s)) (quantile now)).

  Fixpoint policy_from (now : policy_state) (copies : nat) : dist policy_state :=
    match copies with
    | O => certain now
    | S rest => bind (policy_arrive now) (fun next => policy_from next rest)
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
Definition policy_run (rule : policy) (bids : list Q) (M : nat) : dist policy_state :=
  policy_from (K bids) (b bids) (spans_at_peak rule bids) (Policy_state (start (K bids)) any_quantile) M.

Definition copies_sold (now : policy_state) : nat := X (counters now).

(** The expected revenue. *)
Definition policy_ALG (rule : policy) (bids : list Q) (M : nat) : Q :=
  E (policy_run rule bids M) (fun now => f bids (copies_sold now)).

(** Pr[X = 0], ..., Pr[X = M], in lowest terms. *)
Definition policy_law (rule : policy) (bids : list Q) (M : nat) : list Q :=
  let final := policy_run rule bids M in
  map (fun x => Qred (sum (map fst (filter (fun outcome => copies_sold (snd outcome) =? x)%nat final))))
      (range 0 M).

(** The law of the whole list T_1, ..., T_(K-1). [replay] follows such a list. *)
Definition policy_waits (rule : policy) (bids : list Q) : dist (list nat) :=
  quantile_waits (spans_at_peak rule bids) (K bids - 1) 1 any_quantile.
