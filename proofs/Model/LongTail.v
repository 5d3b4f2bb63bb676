(** The policy "long-tail". Its waits grow with the widest valley so far, as
    the paper's do, but may be up to eight times as long. *)

From Peakwait Require Export Model.Policy.

(** W_i, the widest of the first i real gaps A_j - b_j. *)
Fixpoint W (bids : list Q) (i : nat) : Q :=
  match i with
  | O => 0
  | S before => Qmax (W bids before) (Qred (A bids i - b bids i))
  end.

Definition long_tail_policy : policy := {|
  G_corners := [(1 # 50, 10 # 200); (1 # 4, 56 # 200); (1, 143 # 200);
                (2, 150 # 200); (3, 163 # 200); (8, 1)];
  scale_at := W
|}.

Definition long_tail_run : list Q -> nat -> dist policy_state := policy_run long_tail_policy.
Definition long_tail_ALG : list Q -> nat -> Q := policy_ALG long_tail_policy.
Definition long_tail_waits : list Q -> dist (list nat) := policy_waits long_tail_policy.

(** ** The potential of the proof

    When the revenue reaches a record at a share x of the supply, the algorithm
    has secured a share psi(x) of that record. *)

Definition phi_corners : list corner :=
  [(1 # 10, 1000 # 10000); (2 # 10, 1906 # 10000); (3 # 10, 2797 # 10000); (4 # 10, 3628 # 10000);
   (5 # 10, 4408 # 10000); (6 # 10, 5150 # 10000); (7 # 10, 5876 # 10000); (8 # 10, 6461 # 10000);
   (9 # 10, 6821 # 10000); (1, 6933 # 10000)].

Definition phi : Q -> Q := height (0, 0) phi_corners.
Definition psi (x : Q) : Q := phi x / x.
