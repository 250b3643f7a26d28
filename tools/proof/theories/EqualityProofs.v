(** * The operations on the table do what the operations on trees do *)

From Coq Require Import List ZArith Lia.
From Signet Require Import Statement Types Conversion Table Equality Kinding TableProofs.

Lemma rename_zero t : rename (plus 0) t = t.
Proof. rewrite rename_is_sub. apply sub_id. variables. Qed.

Lemma at_depth_zero s t : sub (at_depth 0 s) t = sub s t.
Proof. apply sub_ext. intros [i|x]; cbn [at_depth]; rewrite ?Nat.sub_0_r; apply rename_zero. Qed.

Lemma at_depth_up depth s t : sub (up (at_depth depth s)) t = sub (at_depth (S depth) s) t.
Proof.
  assert (Twice : forall t, rename S (rename (plus depth) t) = rename (plus (S depth)) t).
  { intros u. rewrite (rename_is_sub _ S), sub_rename, rename_is_sub. apply sub_ext. variables. }
  apply sub_ext. intros [[|i]|x]; unfold up, scons, at_depth; auto.
  change (S i <? S depth) with (i <? depth). now destruct (i <? depth).
Qed.

Section Meaning.
  Variable I : id -> ty.

  Lemma skipped op depth e t : needs e = loose t -> latest e = newest t -> skips op depth e = true ->
    t = sub (at_depth depth (meaning I op)) t.
  Proof.
    unfold skips. intros -> -> [Needs%Nat.leb_le Latest]%andb_prop.
    rewrite <- (sub_id t TVar) at 1 by auto. apply sub_agree; cbn [at_depth].
    - intros i ?. destruct (Nat.ltb_spec i depth); auto; lia.
    - intros y ?. destruct op as [| |x]; cbn; auto. apply N.ltb_lt in Latest. destruct (Pos.eqb_spec y x); auto; lia.
  Qed.

  Lemma spec_substitute fuel : forall op depth t,
    spec I (substitute fuel op depth t) (fun r => I r = sub (at_depth depth (meaning I op)) (I t)).
  Proof.
    induction fuel as [|fuel IH]; intros op depth t; cbn [substitute]; [steps|].
    eapply spec_bind; [apply spec_look|]. intros e (Shape & ? & ?).
    destruct (skips op depth e) eqn:Skips; [eauto using spec_ret, skipped|].
    apply (spec_memo I (QSubstitute op depth t)). unfold is_answer. rewrite Shape.
    destruct (shape e) as [[i|y]| | | |]; cbn [build sub at_depth] in *.
    - destruct (Nat.ltb_spec i depth); [now steps|].
      destruct op; [destruct (Nat.eqb_spec i depth) as [->|]|..]; steps;
        match goal with E : I _ = _ |- _ => rewrite E end.
      + now rewrite Nat.sub_diag, at_depth_zero, rename_is_sub.
      + destruct (i - depth) eqn:?; [lia|]. cbn. do 2 f_equal. lia.
      + cbn. do 2 f_equal. lia.
      + cbn. do 2 f_equal. lia.
    - destruct op; cbn [meaning]; steps; auto. cbn. now rewrite Nat.add_0_r.
    - now steps.
    - steps. congruence.
    - steps. congruence.
    - steps. rewrite at_depth_up. congruence.
  Qed.

  Lemma spec_rewrite_with fuel op t : spec I (rewrite_with fuel op t) (fun r => I r = sub (meaning I op) (I t)).
  Proof. rewrite <- at_depth_zero. apply (spec_memo I (QSubstitute op 0 t)), spec_forgetting, spec_substitute. Qed.

  Lemma spec_instantiate fuel body a : spec I (instantiate fuel body a) (fun r => I r = open (I body) (I a)).
  Proof. apply spec_rewrite_with. Qed.

  Lemma spec_index_row fuel whole : forall after rest,
    (forall l, (after < Npos l)%N -> get l (I whole) = get l (I rest)) ->
    spec I (index_row fuel whole after rest) (fun _ => True).
  Proof.
    induction fuel as [|fuel IH]; intros after rest Same; cbn [index_row]; [steps|].
    eapply spec_bind; [apply spec_view|]. intros [| | |[| | |l|] a rest'|] E; try now apply spec_ret.
    eapply spec_bind; [apply spec_require|]. intros _ ?%N.ltb_lt. rewrite E in Same. cbn in Same.
    eapply spec_bind; [apply spec_memo, spec_ret|intros _ _; apply IH; intros k ?]; cbn; rewrite Same by lia.
    - now rewrite Pos.eqb_refl.
    - destruct (Pos.eqb_spec k l); [lia|auto].
  Qed.

  Notation finds l r := (fun x => forall a, x = Some a -> get l (I r) = Some (I a)).

  Lemma spec_scan_row fuel l few : forall r, spec I (scan_row fuel few l r) (finds l r).
  Proof.
    induction few as [|few IH]; intros r; cbn [scan_row].
    - eapply spec_bind; [now apply spec_memo, spec_index_row|]. intros _ _. apply spec_recalled.
    - steps; try discriminate;
        match goal with E : I r = _, L : Pos.eqb _ _ = _ |- _ => rewrite E; cbn; rewrite L end; auto. congruence.
  Qed.

  Lemma spec_find_field fuel l r : spec I (find_field fuel l r) (finds l r).
  Proof. apply spec_scan_row. Qed.
  #[local] Hint Resolve spec_instantiate spec_find_field : spec.

  Lemma spec_field fuel l r reason : spec I (field fuel l r reason) (fun a => get l (I r) = Some (I a)).
  Proof. unfold field. steps. auto. Qed.

  Ltac unfold_ids := repeat match goal with E : I _ = _ |- _ => rewrite E in *; clear E end.

  Lemma spec_reduce fuel : forall t, spec I (reduce fuel t) (fun r => conv (I t) (I r)).
  Proof.
    induction fuel as [|fuel IH]; intros t; cbn [reduce]; steps; try apply conv_refl;
      apply (spec_memo I (QReduce t)); steps; unfold_ids; auto using conv_un, conv_bin, conv_refl.
    - eapply conv_trans; [eapply conv_un; eassumption|]. eapply conv_trans; [eapply conv_get|]; eauto.
    - eapply conv_trans; [eapply conv_bin; [eassumption|apply conv_refl]|]. eapply conv_trans; [apply conv_beta|auto].
  Qed.
  #[local] Hint Resolve spec_reduce : spec.

  Lemma spec_head_form fuel t : spec I (head_form fuel t) (fun n => conv (I t) (build I n)).
  Proof. unfold head_form. steps. congruence. Qed.

  Lemma spec_unrolled fuel : forall t, spec I (unrolled fuel t) (fun u => unroll (I t) = Some (I u)).
  Proof.
    induction fuel as [|fuel IH]; intros t; cbn [unrolled]; steps; unfold_ids; cbn; auto;
      match goal with E : unroll _ = _ |- _ => now rewrite E end.
  Qed.

  Notation decides a b := (fun same : bool => same = true -> conv a b).

  Section Compare.
    Variable equal : id -> id -> M bool.
    Hypothesis spec_equal : forall a b, spec I (equal a b) (decides (I a) (I b)).

    Lemma spec_same_call fuel : forall a b, spec I (same_call equal fuel a b) (decides (I a) (I b)).
    Proof.
      induction fuel as [|fuel IH]; intros a b; cbn [same_call]; steps; try discriminate.
      match goal with |- context [Pos.eqb ?f ?g] => apply spec_bind with (P := decides (I f) (I g)); [destruct (Pos.eqb_spec f g)|] end;
        intros; steps; try discriminate; subst; unfold_ids; auto using conv_refl, conv_bin.
    Qed.

    Lemma spec_same_form m n : spec I (same_form equal m n) (decides (build I m) (build I n)).
    Proof. unfold same_form. steps; try discriminate; subst; auto using conv_un, conv_bin, conv_bind. Qed.
  End Compare.

  Lemma spec_equal fuel : forall a b, spec I (equal fuel a b) (decides (I a) (I b)).
  Proof.
    induction fuel as [|fuel IH]; intros a b; cbn [equal]; [steps|].
    pose proof (spec_same_call _ IH). pose proof (spec_same_form _ IH).
    destruct (Pos.eqb_spec a b) as [->|]; [auto using spec_ret, conv_refl|].
    eapply spec_bind; [apply spec_memo|intros r Answer; apply spec_ret; now intros ?%Pos.eqb_eq%Answer].
    steps; auto; intros Yes; (eapply conv_trans; [eassumption|]); apply conv_sym; (eapply conv_trans; [eassumption|]).
    - match goal with E : Pos.eqb _ _ = true |- _ => apply Pos.eqb_eq in E as -> end. apply conv_refl.
    - apply conv_sym. unfold_ids. match type of Yes with encode ?same = _ => now destruct same; auto end.
  Qed.
  #[local] Hint Resolve spec_equal spec_field : spec.

  Lemma spec_same fuel a b : spec I (same fuel a b) (fun _ => conv (I a) (I b)).
  Proof. unfold same. steps. auto. Qed.

  (** ** Kinding spoils nothing *)

  Notation harmless m := (spec I m (fun _ => True)).

  Lemma harmless_bind {A B} (m : M A) (k : A -> M B) : harmless m -> (forall a, harmless (k a)) -> harmless (bind m k).
  Proof. eauto using spec_bind. Qed.

  Ltac harmless :=
    repeat lazymatch goal with
    | |- True => exact Logic.I
    | |- spec _ (bind _ _) _ => apply harmless_bind; [|intros ?]
    | |- spec _ (memo _ _) _ => eapply spec_weaken; [apply spec_memo; unfold is_answer|easy]
    | _ => step
    end.

  Lemma spec_star : harmless star.
  Proof. unfold star. harmless. Qed.

  Lemma spec_expect_kind a b : harmless (expect_kind a b).
  Proof. unfold expect_kind. harmless. Qed.

  Lemma spec_is_row after r : harmless (is_row after r).
  Proof. unfold is_row. harmless. Qed.
  #[local] Hint Resolve spec_star spec_expect_kind spec_is_row : spec.

  Lemma spec_is_kind fuel : forall k, harmless (is_kind fuel k).
  Proof. induction fuel; intros; cbn [is_kind]; harmless. Qed.

  Lemma spec_all_are fuel wanted : forall kinds, harmless (all_are fuel wanted kinds).
  Proof. induction fuel; intros; cbn [all_are]; harmless. Qed.
  #[local] Hint Resolve spec_is_kind spec_all_are : spec.

  Lemma spec_kind_of names fuel : forall binders t, harmless (kind_of names fuel binders t).
  Proof. induction fuel; intros; cbn [kind_of]; unfold kind_of_name; harmless. Qed.

  Lemma spec_declare a : harmless (declare a).
  Proof. eapply spec_bind; [apply spec_inspect|intros]. harmless. Qed.
End Meaning.

#[export] Hint Resolve spec_rewrite_with spec_instantiate spec_field spec_reduce spec_head_form spec_unrolled spec_same
  spec_star spec_expect_kind spec_is_kind spec_kind_of spec_declare : spec.
