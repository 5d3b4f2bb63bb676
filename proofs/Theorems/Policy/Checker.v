(** A checker for piecewise polynomial inequalities in two variables x and a.

    It cuts a triangle along the lines between pieces. A point of a triangle is
    a sum of its vertices with weights that are not negative, so it is enough
    that the polynomial, written in those weights, has no negative coefficient.
    Where that fails, the triangle is cut in two and both parts are tried.

    A vertex (x, a, w) stands for the point (x/w, a/w). So all arithmetic is on
    whole numbers, and w = 0 gives a vertex at infinity. *)

From Peakwait Require Export Theorems.Policy.Polygons Theorems.Policy.Polynomials.

(** ** The checker *)

(** A vertex, or the linear form with these coefficients of x, a and w. *)
Record vector := Vector { of_x : Z; of_a : Z; of_w : Z }.

Definition dot (l p : vector) : Z := of_x l * of_x p + of_a l * of_a p + of_w l * of_w p.

Definition mix (j : Z) (p : vector) (k : Z) (q : vector) : vector :=
  Vector (j * of_x p + k * of_x q) (j * of_a p + k * of_a q) (j * of_w p + k * of_w q).

Definition common_factor (p : vector) : Z := Z.gcd (of_x p) (Z.gcd (of_a p) (of_w p)).

Definition lowest_terms (p : vector) : vector :=
  let g := common_factor p in Vector (of_x p / g) (of_a p / g) (of_w p / g).

Definition triangle : Type := vector * vector * vector.
Definition test : Type := triangle -> bool.

(** A homogeneous polynomial in x, a and w, built from linear forms. *)
Inductive expression :=
| Constant (c : Q)
| Plus (e e' : expression)
| Times (l : vector) (e : expression).

Fixpoint whole_constants (e : expression) : bool :=
  match e with
  | Constant c => (Qden c =? 1)%positive
  | Plus e e' => whole_constants e && whole_constants e'
  | Times _ e => whole_constants e
  end.

(** The expression at w1 p + w2 q + w3 r, if its constants are whole. *)
Fixpoint expand (p q r : vector) (e : expression) : polynomial :=
  match e with
  | Constant c => Node (Qnum c) Zero Zero Zero
  | Plus e e' => add (expand p q r e) (expand p q r e')
  | Times l e => let g := expand p q r e in
                 add (times_w1 (multiple (dot l p) g))
                     (add (times_w2 (multiple (dot l q) g)) (times_w3 (multiple (dot l r) g)))
  end.

(** Cuts the edge pq at j p + k q. The new vertex goes last, so that the next
    cut is on another edge. *)
Definition on_both_parts (j k : Z) (check : test) : test := fun '(p, q, r) =>
  let m := lowest_terms (mix j p k q) in check (r, p, m) && check (q, r, m).

(** Cutting at p + q would creep towards a vertex with large entries. Weighing
    each end by the other's size cuts in the middle. *)
Definition size (p : vector) : Z := Z.max 1 (of_x p + of_a p + of_w p).

Fixpoint never_negative (depth : nat) (e : expression) (t : triangle) : bool :=
  let '(p, q, r) := t in
  if whole_constants e && no_negative_coefficient (expand p q r e) then true
  else match depth with
       | O => false
       | S depth => on_both_parts (size q) (size p) (never_negative depth e) t
       end.

(** Applies [below] where l <= 0, and [above] where l >= 0. *)
Fixpoint by_sign (fuel : nat) (l : vector) (below above : test) (t : triangle) : bool :=
  let '(p, q, r) := t in
  let (at_p, at_q) := (dot l p, dot l q) in let at_r := dot l r in
  if ((at_p <=? 0) && (at_q <=? 0) && (at_r <=? 0))%Z then below t
  else if ((0 <=? at_p) && (0 <=? at_q) && (0 <=? at_r))%Z then above t
  else match fuel with
       | O => false
       | S fuel => if (at_p * at_q <? 0)%Z
                   then on_both_parts (Z.abs at_q) (Z.abs at_p) (by_sign fuel l below above) t
                   else by_sign fuel l below above (q, r, p)
       end.

(** Applies [below] where [top / bottom] is at most the knot, and [above] where
    it is at least that. A line needs two cuts at most, each after two turns at most. *)
Definition by_knot (knot : Q) (top bottom : vector) : test -> test -> test :=
  by_sign 6 (mix (Zpos (Qden knot)) top (- Qnum knot) bottom).

(** Applies [check q] where the argument [top / bottom] lies on the piece q. *)
Fixpoint on_pieces (table : piecewise) (top bottom : vector) (check : quadratic -> test) : test :=
  match table with
  | Until knot q rest => by_knot knot top bottom (check q) (on_pieces rest top bottom check)
  | Ever_after q => check q
  end.

(** ** What it shows about one point *)

Section Soundness.
  Variables x a : Q.

  Definition linear (l : vector) : Q :=
    inject_Z (of_x l) * x + inject_Z (of_a l) * a + inject_Z (of_w l).

  Fixpoint value (e : expression) : Q :=
    match e with
    | Constant c => c
    | Plus e e' => value e + value e'
    | Times l e => linear l * value e
    end.

  (** The point is w1 p + w2 q + w3 r, as seen by every linear form. *)
  Definition has_weights (p q r : vector) (w1 w2 w3 : Q) : Prop :=
    forall l, linear l == w1 * inject_Z (dot l p) + w2 * inject_Z (dot l q) + w3 * inject_Z (dot l r).

  Definition inside (t : triangle) : Prop :=
    let '(p, q, r) := t in
    exists w1 w2 w3, 0 <= w1 /\ 0 <= w2 /\ 0 <= w3 /\ has_weights p q r w1 w2 w3.

  Definition passes (check : test) : Prop := exists t, inside t /\ check t = true.

  Lemma expand_correct p q r w1 w2 w3 e : has_weights p q r w1 w2 w3 -> whole_constants e = true ->
    at_weights w1 w2 w3 (expand p q r e) == value e.
  Proof.
    intros Hweights. induction e as [[n d]|e IH e' IH'|l e IH]; cbn [whole_constants expand value].
    - intros Hwhole%Pos.eqb_eq. simpl in *. rewrite Hwhole. unfold inject_Z. ring.
    - intros [H H']%andb_true_iff. now rewrite add_correct, IH, IH'.
    - intros H. rewrite !add_correct, times_w1_correct, times_w2_correct, times_w3_correct.
      rewrite !multiple_correct, (IH H), (Hweights l). ring.
  Qed.

  Lemma lowest_terms_correct l p : (common_factor p * dot l (lowest_terms p) = dot l p)%Z.
  Proof.
    assert (Hexact : forall n, (common_factor p | n)%Z -> (common_factor p * (n / common_factor p) = n)%Z).
    { intros n [k ->]. destruct (Z.eq_dec (common_factor p) 0) as [->|]; [|rewrite Z.div_mul]; lia. }
    unfold dot at 2. rewrite <- (Hexact (of_x p)), <- (Hexact (of_a p)), <- (Hexact (of_w p)).
    - unfold dot. simpl. ring.
    - eapply Z.divide_trans; apply Z.gcd_divide_r.
    - eapply Z.divide_trans; [apply Z.gcd_divide_r|apply Z.gcd_divide_l].
    - apply Z.gcd_divide_l.
  Qed.

  Lemma on_both_parts_sound j k check :
    (0 < j)%Z -> (0 < k)%Z -> passes (on_both_parts j k check) -> passes check.
  Proof.
    rewrite !Zlt_Qlt. change (inject_Z 0) with 0.
    intros Hj Hk ([[p q] r] & (w1 & w2 & w3 & H1 & H2 & H3 & Hweights) & [Hnear_p Hnear_q]%andb_true_iff).
    set (m := lowest_terms (mix j p k q)) in *. set (g := inject_Z (common_factor (mix j p k q))).
    assert (Hg : 0 <= g) by (unfold g; rewrite <- (Zle_Qle 0); apply Z.gcd_nonneg).
    assert (Hm : forall l, g * inject_Z (dot l m)
                           == inject_Z j * inject_Z (dot l p) + inject_Z k * inject_Z (dot l q)).
    { intros l. unfold g, m. rewrite <- !inject_Z_mult, <- inject_Z_plus, lowest_terms_correct.
      apply inject_Z_injective. unfold dot. simpl. ring. }
    pose proof (div_times w1 _ Hj). pose proof (div_nonneg w1 (inject_Z j) H1 ltac:(lra)).
    pose proof (div_times w2 _ Hk). pose proof (div_nonneg w2 (inject_Z k) H2 ltac:(lra)).
    destruct (Qlt_le_dec (w2 / inject_Z k) (w1 / inject_Z j)).
    - exists (r, p, m). split; [|assumption].
      exists w3, (w1 - w2 / inject_Z k * inject_Z j), (w2 / inject_Z k * g). split_all; try nra.
      intros l. rewrite <- (Qmult_assoc _ g), Hm, (Hweights l). field. lra.
    - exists (q, r, m). split; [|assumption].
      exists (w2 - w1 / inject_Z j * inject_Z k), w3, (w1 / inject_Z j * g). split_all; try nra.
      intros l. rewrite <- (Qmult_assoc _ g), Hm, (Hweights l). field. lra.
  Qed.

  Theorem never_negative_sound depth e : passes (never_negative depth e) -> 0 <= value e.
  Proof.
    induction depth as [|depth IH]; intros ([[p q] r] & Hinside & Hcheck); cbn [never_negative] in Hcheck;
      destruct (whole_constants e && _) eqn:Hplain; try discriminate.
    3: { apply IH, (on_both_parts_sound (size q) (size p)); try (unfold size; lia). now exists (p, q, r). }
    all: apply andb_true_iff in Hplain as [Hwhole Hsigns].
    all: destruct Hinside as (w1 & w2 & w3 & H1 & H2 & H3 & Hweights).
    all: rewrite <- (expand_correct p q r w1 w2 w3 e Hweights Hwhole).
    all: now apply no_negative_coefficient_sound.
  Qed.

  Lemma sign_of_vertices l p q r : inside (p, q, r) ->
    (((dot l p <=? 0) && (dot l q <=? 0) && (dot l r <=? 0))%Z = true -> linear l <= 0)
    /\ (((0 <=? dot l p) && (0 <=? dot l q) && (0 <=? dot l r))%Z = true -> 0 <= linear l).
  Proof.
    intros (w1 & w2 & w3 & H1 & H2 & H3 & Hweights).
    rewrite (Hweights l), !andb_true_iff, !Z.leb_le, !Zle_Qle. change (inject_Z 0) with 0.
    split; intros [[? ?] ?]; nra.
  Qed.

  Lemma inside_turned p q r : inside (p, q, r) -> inside (q, r, p).
  Proof.
    intros (w1 & w2 & w3 & H1 & H2 & H3 & Hweights). exists w2, w3, w1. split_all; trivial.
    intros l. rewrite (Hweights l). ring.
  Qed.

  Lemma by_sign_sound fuel l below above : passes (by_sign fuel l below above) ->
    (linear l <= 0 /\ passes below) \/ (0 <= linear l /\ passes above).
  Proof.
    induction fuel as [fuel IH] using lt_wf_ind. intros ([[p q] r] & Hinside & Hcheck).
    destruct (sign_of_vertices l p q r Hinside) as [Hbelow Habove].
    destruct fuel as [|fuel]; cbn [by_sign] in Hcheck.
    all: destruct (_ && (dot l r <=? 0)%Z); [left; split; [auto|now exists (p, q, r)]|].
    all: destruct (_ && (0 <=? dot l r)%Z); [right; split; [auto|now exists (p, q, r)]|].
    - discriminate.
    - apply (IH fuel); [lia|]. destruct (Z.ltb_spec (dot l p * dot l q) 0).
      + apply (on_both_parts_sound (Z.abs (dot l q)) (Z.abs (dot l p))); [nia|nia|now exists (p, q, r)].
      + exists (q, r, p). auto using inside_turned.
  Qed.

  Lemma by_knot_sound knot top bottom below above s :
    0 < linear bottom -> linear top == s * linear bottom -> passes (by_knot knot top bottom below above) ->
    (s <= knot /\ passes below) \/ (knot <= s /\ passes above).
  Proof.
    intros Hbottom Htop. unfold by_knot. set (l := mix _ top _ bottom).
    set (stretch := inject_Z (Zpos (Qden knot)) * linear bottom).
    assert (Hstretch : 0 < stretch) by now apply Qmult_lt_0_compat.
    assert (Hl : linear l == (s - knot) * stretch).
    { transitivity (inject_Z (Zpos (Qden knot)) * linear top - inject_Z (Qnum knot) * linear bottom).
      - unfold linear. cbn [l mix of_x of_a of_w]. rewrite !inject_Z_plus, !inject_Z_mult, inject_Z_opp. ring.
      - unfold stretch. destruct knot as [n d]. cbn [Qnum Qden]. rewrite Htop, (Qmake_Qdiv n d). now field. }
    clearbody stretch.
    intros [[Hside ?]|[Hside ?]]%by_sign_sound; rewrite Hl in Hside; [left|right]; (split; [nra|assumption]).
  Qed.

  Theorem on_pieces_sound factor F F' top bottom check s :
    0 < linear bottom -> linear top == s * linear bottom ->
    forall table first, describes factor F F' table first -> first <= s ->
    passes (on_pieces table top bottom check) -> exists q, agrees factor F F' q s /\ passes (check q).
  Proof.
    intros Hbottom Htop. induction table as [knot q rest IH|q]; intros first Htable Hs Hpasses; [|eauto].
    destruct Htable as [Hfirst Hrest].
    destruct (by_knot_sound _ _ _ _ _ s Hbottom Htop Hpasses) as [[? ?]|[? ?]]; eauto.
  Qed.
End Soundness.
