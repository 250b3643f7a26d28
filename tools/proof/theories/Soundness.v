(** * The theorem

    [check] and [implements] each build a table of their own. They agree on the type that the program
    assumes, since both give it the meaning that [denote] does. *)

From Coq Require Import List ZArith FMapPositive.
From Signet Require Import Statement Types Conversion Typing Safety Table Checker TableProofs EqualityProofs CheckerProofs.
Import ListNotations.

Fixpoint denote (table : list node) (i : id) (earlier : id -> ty) : id -> ty :=
  match table with
  | [] => earlier
  | n :: rest => denote rest (Pos.succ i) (fun j => if Pos.eqb j i then build earlier n else earlier j)
  end.

Definition assumed_type (P : program) : ty := denote (types P) 1%positive (fun _ => unit_type) (assumed P).

Section Meaning.
  Variable I : id -> ty.
  #[local] Hint Resolve spec_entry_of spec_proper : spec.

  Definition loaded_as (written : Map.t id) (D : id -> ty) := forall i t, Map.find i written = Some t -> I t = D i.

  Lemma spec_load_node written D n : loaded_as written D -> spec I (load_node written n) (fun t => I t = build D n).
  Proof.
    intros L. destruct n; cbn [load_node]; steps;
      repeat match goal with F : Map.find _ _ = _ |- _ => apply L in F end; congruence.
  Qed.

  Lemma spec_load table : forall i written D, loaded_as written D ->
    spec I (load table i written) (fun loaded => loaded_as (snd loaded) (denote table i D)).
  Proof.
    induction table as [|n rest IH]; intros i written D L; cbn [load denote]; [now apply spec_ret|].
    eapply spec_bind; [apply spec_load_node, L|]. intros t E. apply IH. intros j u.
    rewrite PositiveMapAdditionalFacts.gsspec. destruct (Map.E.eq_dec j i), (Pos.eqb_spec j i); auto; congruence.
  Qed.

  Lemma nothing_loaded : loaded_as (Map.empty _) (fun _ => unit_type).
  Proof. intros i t. now rewrite Map.gempty. Qed.

  Lemma closed e A : has_type I Partial empty_scope e A -> typed Partial [] e A.
  Proof. intros H. rewrite <- (sub_id A TVar) by auto. apply H. intros x t. cbn. now rewrite Map.gempty. Qed.

  Lemma spec_check_program fuel P :
    spec I (check_program fuel P) (fun _ => exists t B, typed Partial [] (main P) (Bin (Arrow t) (assumed_type P) B)).
  Proof.
    eapply spec_bind; [apply spec_load, nothing_loaded|]. intros loaded L.
    eapply spec_bind; [apply spec_proper|]. intros wanted Wanted%L.
    eapply spec_bind; [apply spec_form_of, spec_infer|]. intros n Main%closed. steps.
    unfold assumed_type. rewrite <- Wanted. eauto 6 using t_conv, conv_bin, conv_refl, conv_sym.
  Qed.

  Lemma spec_check_library fuel L P : spec I (check_library fuel L P) (fun _ => typed Partial [] (package L) (assumed_type P)).
  Proof.
    eapply spec_bind; [apply spec_load, nothing_loaded|]. intros loaded Loaded.
    eapply spec_bind; [apply spec_proper|]. intros wanted Wanted%Loaded.
    eapply spec_bind; [apply spec_load, Loaded|]. intros more _.
    unfold assumed_type. rewrite <- Wanted. eapply spec_weaken; [apply spec_against, spec_infer|]. intros ?. apply closed.
  Qed.
End Meaning.

Lemma accepted m (Q : Prop) : (forall I, spec I m (fun _ => Q)) -> (if refusal m then false else true) = true -> Q.
Proof.
  unfold refusal. intros Spec. destruct (exec m empty_state) as [a s|] eqn:E; [intros _|discriminate].
  assert (Empty : forall t e (Q : Prop), Map.find t (entries empty_state) = Some e -> Q) by (intros t e R; cbn; now rewrite Map.gempty).
  assert (C : consistent empty_state) by (split; [exists (fun _ => unit_type)|]; intros t e; apply Empty).
  destruct (exec_grows _ _ _ _ E C) as (((I & Models) & _) & _). apply (Spec I _ _ _ E C Models).
  split; [intros t e; apply Empty|split; apply right_empty].
Qed.

Theorem soundness : sound check implements.
Proof.
  intros fuel P Checked fuel' L Implements n.
  destruct (accepted _ _ (fun I => spec_check_program I fuel P) Checked) as (t & B & Main).
  pose proof (accepted _ _ (fun I => spec_check_library I fuel' L P) Implements) as Package.
  eapply typed_is_not_stuck, t_app; eauto. now right.
Qed.
