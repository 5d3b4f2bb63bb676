(** The values that a case is written in, and how a kind of case reads them. *)

From Peakwait Require Export Model.Mechanism.

Inductive value := Number (x : Q) | Items (items : list value) | Law (law : dist value).

Definition of_counts (counts : list nat) : value := Items (map (fun n : nat => Number n) counts).

Definition law_of {A} (d : dist A) (view : A -> value) : value :=
  Law (map (fun wx => (fst wx, view (snd wx))) d).

(** ** Readers. An input outside the theorems' hypotheses is not read. *)

Definition reader (A : Type) : Type := value -> option A.

Definition such_that {A} (read : reader A) (legal : A -> bool) : reader A :=
  fun v => match read v with Some x => if legal x then Some x else None | None => None end.

Definition amount : reader Q := fun v => match v with Number x => Some x | _ => None end.

(** Counts are unary in the model, so a large one would exhaust the stack. *)
Definition count : reader nat := fun v =>
  match v with
  | Number (n # 1) => if ((0 <=? n) && (n <=? 5000))%Z then Some (Z.to_nat n) else None
  | _ => None
  end.

Definition list_of {A} (read : reader A) : reader (list A) := fun v =>
  let add item rest := match read item, rest with Some x, Some xs => Some (x :: xs) | _, _ => None end in
  match v with Items items => fold_right add (Some []) items | _ => None end.

Fixpoint is_profile (bids : list Q) : bool :=
  match bids with
  | [] => true
  | x :: rest => (0 <? x) && (hd 0 rest <=? x) && is_profile rest
  end.

Definition profile : reader (list Q) := such_that (list_of amount) is_profile.

Definition discount_rate : reader Q := such_that amount (fun gamma => (0 <=? gamma) && (gamma <? 1 / 6)).

Definition ids_below (n : nat) : reader (list nat) := list_of (such_that count (fun id => id <? n)%nat).

Definition drawn_from (waits : dist (list nat)) : reader (list nat) :=
  such_that (list_of count) (fun w =>
    0 <? Pr waits (fun other => if list_eq_dec Nat.eq_dec w other then true else false)).

(** ** Kinds of case. Each reads its inputs in order, and then answers. *)

Definition kind : Type := list value -> option value.

Definition given {A} (read : reader A) (rest : A -> kind) : kind := fun inputs =>
  match inputs with
  | v :: others => match read v with Some x => rest x others | None => None end
  | [] => None
  end.

Definition answer (v : value) : kind := fun inputs => match inputs with [] => Some v | _ => None end.

Notation "x <- read ;; rest" := (given read (fun x => rest))
  (at level 61, read at next level, right associativity).
