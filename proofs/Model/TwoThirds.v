(** The policy "two-thirds". Its waits grow with the real recovery point A_i. *)

From Peakwait Require Export Model.Policy.

Definition two_thirds_policy : policy := {|
  G_corners := [(1 # 5, 73 # 200); (3 # 5, 106 # 200); (1, 161 # 200); (2, 187 # 200); (5, 1)];
  scale_at := A
|}.

Definition two_thirds_run : list Q -> nat -> dist policy_state := policy_run two_thirds_policy.
Definition two_thirds_ALG : list Q -> nat -> Q := policy_ALG two_thirds_policy.
Definition two_thirds_law : list Q -> nat -> list Q := policy_law two_thirds_policy.
Definition two_thirds_waits : list Q -> dist (list nat) := policy_waits two_thirds_policy.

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
