(** In VCG one more copy makes one more bid win, and no other lose. *)

From Peakwait Require Export Theorems.Arithmetic Model.Mechanism.

Lemma vcg_copies_step ranked i : forall sold more, (sold <= more <= sold + 1)%nat ->
  (vcg_copies ranked sold i <= vcg_copies ranked more i <= vcg_copies ranked sold i + 1)%nat.
Proof.
  unfold vcg_copies. induction ranked as [|x ranked IH]; intros sold more H; [rewrite !firstn_nil; lia|].
  destruct more as [|more]; [replace sold with 0%nat by lia; lia|]. destruct sold as [|sold].
  - replace more with 0%nat by lia. simpl. destruct (owned_by i x); simpl; lia.
  - specialize (IH sold more ltac:(lia)). simpl. destruct (owned_by i x); simpl; lia.
Qed.
